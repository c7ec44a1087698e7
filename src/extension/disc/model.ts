/** A disc as the page shows it. */
import type { DiscModel, FileRow, MapSector, SectorDetail } from '../../../webview/disc/protocol';
import { describeSectorStatus } from '../../debugger/controller-status';
import { piecesOfBlock } from '../../disc/blocks';
import { checkDisc } from '../../disc/check';
import { type Disc, sectorAt, type SectorPlace } from '../../disc/disc';
import { capacityOf } from '../../disc/disc-format';
import { describeType } from '../../disc/header';
import { claimedBlocks, type DiscFile, listDisc } from '../../disc/listing';
import { damageTo, salvageFile } from '../../disc/read-file';
import { mapDisc } from '../../disc/sector-map';
import { describeSystem, hasSystemTracks } from '../../disc/system-tracks';
import { allFiles, isErased, keyOf } from './items';
import { viewersFor } from './views';

export function describeFile(disc: Disc, file: DiscFile): FileRow {
  const content = salvageFile(disc, file);
  const viewers = viewersFor(content);
  const { name, header, readOnly, system } = file;
  const erased = isErased(file) ? file : undefined;
  const headerless = file.length === 0 ? 'empty' : viewers[0] === 'text' ? 'text' : 'no header';
  const damage = damageTo(content, 'body');
  return {
    ...{ key: keyOf(file), name, readOnly, system, viewers },
    user: erased ? undefined : file.user,
    size: file.length,
    kilobytes: file.size / 1024,
    type: header ? describeType(header.type) : headerless,
    load: header?.load,
    entry: header?.entry,
    isOdd: listDisc(disc).oddFiles.includes(file),
    erased: erased && { state: erased.state, explanation: erased.explanation },
    damage: erased ? undefined : damage,
  };
}

function describeMap(disc: Disc, files: DiscFile[]): MapSector[][][] {
  const map = Array.from({ length: disc.sides }, (): MapSector[][] => []);
  for (const { side, sectors } of mapDisc(disc)) {
    map[side].push(
      sectors.map(({ r, size, marks, use, files, isBlank }) => {
        return { r, size, marks, use, isBlank, files: files.map(keyOf) };
      }),
    );
  }
  const { format } = listDisc(disc);
  if (!format) return map;
  for (const file of files.filter(isErased)) {
    for (const block of claimedBlocks(file.entries)) {
      for (const { side, cylinder, index, sector } of piecesOfBlock(disc, format, block)) {
        if (sector) map[side][cylinder][index].files.push(keyOf(file));
      }
    }
  }
  return map;
}

export function describeDisc(disc: Disc): DiscModel {
  const { format, freeBytes, freeEntries } = listDisc(disc);
  const files = allFiles(disc);
  return {
    container: disc.container,
    cylinders: disc.cylinders,
    sides: disc.sides,
    fileSystem: format && {
      format: format.title,
      capacity: capacityOf(format),
      freeBytes,
      freeEntries,
    },
    system: hasSystemTracks(disc) ? describeSystem(disc) : undefined,
    files: files.map((file) => describeFile(disc, file)),
    map: describeMap(disc, files),
    faults: checkDisc(disc).map(({ severity, message, explanation }) => {
      return { severity, message, explanation };
    }),
  };
}

export function describeSectorAt(disc: Disc, place: SectorPlace): SectorDetail | undefined {
  const sector = sectorAt(disc, place);
  if (!sector) return undefined;
  // The copies are views of the whole image, all of which a message would carry.
  const copies = sector.copies.map((copy) => Uint8Array.from(copy));
  return { ...sector, ...describeSectorStatus(sector.st1, sector.st2), copies };
}
