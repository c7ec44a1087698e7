/** One sector: its ID, status and bytes. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hexByte } from '../../src/common/numbers';
import { count } from '../../src/common/wording';
import { ByteGrid } from './byte-grid';
import { Choice, Facts, Icon, PaneHeader } from './controls';
import { describeUse, trackName } from './disc-map';
import { send, useDetail } from './host';
import type { DiscModel, ImageModel, MapSector, SectorDetail, SectorPlace } from './protocol';

interface SectorPaneProps {
  image: ImageModel;
  disc: DiscModel;
  place: SectorPlace;
  sector: MapSector;
}

function factsOf({ c, h, r, n, st1, st2, copies }: SectorDetail): Record<string, string> {
  const size = count(copies[0].length, 'byte');
  return {
    C: hexByte(c),
    H: hexByte(h),
    R: hexByte(r),
    N: hexByte(n),
    ST1: st1,
    ST2: st2,
    Stored: copies.length > 1 ? `${copies.length} copies of ${size}` : size,
  };
}

export function SectorPane({ image, disc, place, sector }: SectorPaneProps): VNode {
  const detail = useDetail({ kind: 'sector', place }, image);
  const [isEditing, setEditing] = useState(false);
  const [wantedCopy, setCopy] = useState(0);
  const stored = detail?.kind === 'sector' ? detail.sector : undefined;
  const copies = stored?.copies ?? [];
  const copy = wantedCopy < copies.length ? wantedCopy : 0;
  const write = (offset: number, value: number): void =>
    send({ type: 'writeByte', place, offset, value });
  const edit = !image.readOnly && copies[0]?.length > 0 && (
    <button class="toggle" aria-pressed={isEditing} onClick={() => setEditing(!isEditing)}>
      <Icon name="edit" /> Edit
    </button>
  );
  return (
    <section class="detail" aria-label="Sector">
      <PaneHeader title={`${trackName(disc, place)}, sector ${hexByte(sector.r)}`} action={edit}>
        <span class="note">{describeUse(disc, sector)}</span>{' '}
        {copies.length > 1 && (
          <Choice
            label="Stored copy"
            role="radio"
            options={copies.map((_, index) => [index, `Copy ${index + 1}`])}
            value={copy}
            onChange={setCopy}
          />
        )}
      </PaneHeader>
      {stored && <Facts facts={factsOf(stored)} />}
      {stored && (
        <ByteGrid
          bytes={copies[copy]}
          other={copies[copy === 0 ? 1 : 0]}
          onWrite={isEditing ? write : undefined}
        />
      )}
    </section>
  );
}
