/** Bytes as rows of hexadecimal, with their addresses and characters. */
import { hexDigits } from '../common/numbers';

export interface HexRow {
  /** `4000` */
  readonly address: string;
  /** `48 69 ...`, padded to the width of a whole row. */
  readonly bytes: string;
  /** A dot stands for anything but printable ASCII. */
  readonly characters: string;
}

/** `start` is the address of the first byte. */
export function hexRows(bytes: Uint8Array, start = 0, perRow = 16): HexRow[] {
  const digits = hexDigits(Math.max(0, start + bytes.length - 1), 4).length;
  return Array.from({ length: Math.ceil(bytes.length / perRow) }, (_, index) => {
    const row = bytes.subarray(index * perRow, (index + 1) * perRow);
    return {
      address: hexDigits(start + index * perRow, digits),
      bytes: hexBytes(row).padEnd(perRow * 3 - 1),
      characters: String.fromCharCode(...row).replace(/[^ -~]/g, '.'),
    };
  });
}

/** `CD 5A BB` */
export function hexBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hexDigits(byte, 2)).join(' ');
}

export function hexDump(bytes: Uint8Array, start = 0): string {
  return hexRows(bytes, start)
    .map((row) => `${row.address}  ${row.bytes}  ${row.characters}\n`)
    .join('');
}
