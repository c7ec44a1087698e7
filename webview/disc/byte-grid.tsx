/** A sector's bytes in hex and as characters, with a cursor that can overtype either. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { hexDigits, hexWord } from '../../src/common/numbers';
import { consume } from './controls';
import { useBytesPerRow } from './row-width';

const ROWS_PER_PAGE = 16;

interface ByteGridProps {
  bytes: Uint8Array;
  /** Another reading of a weak sector: bytes that differ from it are marked. */
  other?: Uint8Array;
  /** Absent while the bytes may only be looked at. */
  onWrite?(offset: number, value: number): void;
}

interface Cursor {
  offset: number;
  area: 'hex' | 'text';
  /** The first digit of a byte, until the second is typed. */
  digit?: string;
}

function isPrintable(code: number): boolean {
  return code >= 0x20 && code < 0x7f;
}

export function ByteGrid({ bytes, other, onWrite }: ByteGridProps): VNode {
  const [cursor, setCursor] = useState<Cursor>({ offset: 0, area: 'hex' });
  const grid = useRef<HTMLDivElement>(null);
  const perRow = useBytesPerRow(grid);
  const isEditing = onWrite !== undefined;
  useEffect(() => void (isEditing && grid.current?.focus()), [isEditing]);

  function moveTo(wanted: number, area = cursor.area): void {
    const offset = Math.max(0, Math.min(wanted, bytes.length - 1));
    setCursor({ offset, area });
    document.getElementById(`hex-${offset}`)?.scrollIntoView({ block: 'nearest' });
  }

  function write(value: number): void {
    onWrite?.(cursor.offset, value);
    moveTo(cursor.offset + 1);
  }

  function type(key: string): void {
    if (cursor.area === 'text') {
      if (isPrintable(key.charCodeAt(0))) write(key.charCodeAt(0));
    } else if (/^[0-9a-f]$/i.test(key)) {
      if (cursor.digit === undefined) setCursor({ ...cursor, digit: key.toUpperCase() });
      else write(parseInt(cursor.digit + key, 16));
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph')) {
      return;
    }
    const steps: Record<string, number | undefined> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -perRow,
      ArrowDown: perRow,
      PageUp: -perRow * ROWS_PER_PAGE,
      PageDown: perRow * ROWS_PER_PAGE,
      Home: -(cursor.offset % perRow),
      End: perRow - 1 - (cursor.offset % perRow),
      Escape: 0,
    };
    const step = steps[key];
    if (step !== undefined) moveTo(cursor.offset + step);
    else if (key === 'Enter') moveTo(cursor.offset, cursor.area === 'hex' ? 'text' : 'hex');
    else if (key.length === 1 && isEditing) type(key);
    else return;
    consume(event);
  }

  function cell(area: Cursor['area'], offset: number): VNode {
    const byte = bytes[offset];
    const isHere = offset === cursor.offset;
    const hex = isHere && cursor.digit ? `${cursor.digit}_` : hexDigits(byte, 2);
    const classes = [area, other && other[offset] !== byte && 'differs', isHere && 'here'];
    return (
      <span
        key={offset}
        id={`${area}-${offset}`}
        role="gridcell"
        class={classes.filter(Boolean).join(' ')}
        aria-label={isHere ? `${hex} at ${hexWord(offset)}` : undefined}
        aria-selected={isHere && area === cursor.area}
        onClick={() => moveTo(offset, area)}
      >
        {area === 'hex' ? hex : isPrintable(byte) ? String.fromCharCode(byte) : '·'}
      </span>
    );
  }

  const starts = Array.from({ length: Math.ceil(bytes.length / perRow) }, (_, i) => i * perRow);
  return (
    <div
      ref={grid}
      class="bytes content"
      style={{ '--per-row': perRow }}
      role="grid"
      aria-label="Bytes of the sector. Enter changes between hex and characters."
      aria-readonly={!isEditing}
      aria-activedescendant={`${cursor.area}-${cursor.offset}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {starts.map((start) => {
        const offsets = Array.from(bytes.subarray(start, start + perRow), (_, i) => start + i);
        return (
          <div key={start} role="row">
            <span role="rowheader">{hexDigits(start, 4)}</span>
            <span class="hex-area">{offsets.map((offset) => cell('hex', offset))}</span>
            <span>{offsets.map((offset) => cell('text', offset))}</span>
          </div>
        );
      })}
    </div>
  );
}
