/** A file as Z80 instructions at its load address, with firmware calls named. */
import type { Call } from '../calls/call';
import { callAt, symbolOf } from '../calls/table';
import { hexByte, hexDigits } from '../common/numbers';
import { BDOS, TPA, WARM_BOOT } from '../common/z80';
import type { Disassembly, DisassemblyOptions } from '../z80/disassembler';
import { disassemble } from '../z80/disassembler';
import { hexBytes } from './hex';

const CPM_NAMES = new Map([
  [WARM_BOOT, 'WARM_BOOT'],
  [BDOS, 'BDOS'],
]);
const ADDRESS_MASK = 0xffff;
export const BYTES_WIDTH = 11;
const TEXT_WIDTH = 24;

export interface DisassemblyLine {
  readonly address: number;
  readonly bytes: Uint8Array;
  /** `entry`, or `L4010` for a place that the file jumps to or calls. */
  readonly label: string | undefined;
  /** `call TXT_OUTPUT` */
  readonly text: string;
  /** What the firmware call does, or what an undocumented opcode is. */
  readonly comment: string | undefined;
}

type Decoded = Pick<Disassembly, 'text' | 'comment' | 'length' | 'target'> & { offset: number };

/** From start to end; an instruction that would run over the entry or the end is left as bytes. */
function sweep(
  bytes: Uint8Array,
  load: number,
  entry: number,
  options: DisassemblyOptions,
): Decoded[] {
  const decoded: Decoded[] = [];
  for (let offset = 0; offset < bytes.length; offset += decoded[decoded.length - 1].length) {
    const address = (load + offset) & ADDRESS_MASK;
    const peek = (at: number): number => bytes[offset + ((at - address) & ADDRESS_MASK)] ?? 0;
    const { text, comment, length, target } = disassemble(peek, address, options);
    const room =
      (offset < entry - load ? Math.min(entry - load, bytes.length) : bytes.length) - offset;
    const rest = Array.from(bytes.subarray(offset, offset + Math.min(length, room)), hexByte);
    if (length > room) decoded.push({ offset, length: room, text: `db ${rest.join()}` });
    else
      decoded.push({
        offset,
        length,
        text,
        comment,
        target: /^rst/.test(text) ? undefined : target,
      });
  }
  return decoded;
}

/** A file at &0100 with no entry address is taken to be a CP/M program. */
export function disassemblyLines(
  bytes: Uint8Array,
  load: number,
  entry?: number,
): DisassemblyLine[] {
  const isCpm = load === TPA && entry === undefined;
  const firmwareRestarts = !isCpm;
  const first = sweep(bytes, load, entry ?? load, { firmwareRestarts });
  const starts = new Set(first.map(({ offset }) => load + offset));
  const labels = new Map<number, string>();
  for (const { target } of first) {
    if (target !== undefined && starts.has(target)) labels.set(target, `L${hexDigits(target, 4)}`);
  }
  if (entry && starts.has(entry)) labels.set(entry, 'entry');

  const callFor = (address: number | undefined): Call | undefined => {
    if (address === undefined || (isCpm && address < TPA)) return undefined;
    return address >= load && address < load + bytes.length ? undefined : callAt(address, isCpm);
  };
  const nameOf: DisassemblyOptions['nameOf'] = (address, use) => {
    if (use !== 'code') return undefined;
    const call = callFor(address);
    return call
      ? symbolOf(call.name)
      : (labels.get(address) ?? (isCpm ? CPM_NAMES.get(address) : undefined));
  };
  return sweep(bytes, load, entry ?? load, { firmwareRestarts, nameOf }).map((each) => ({
    address: (load + each.offset) & ADDRESS_MASK,
    bytes: bytes.subarray(each.offset, each.offset + each.length),
    label: labels.get(load + each.offset),
    text: each.text,
    comment: each.comment ?? callFor(each.target)?.description,
  }));
}

export function disassemblyText(bytes: Uint8Array, load: number, entry?: number): string {
  const lines = disassemblyLines(bytes, load, entry).map((line) => {
    const text = line.comment ? `${line.text.padEnd(TEXT_WIDTH)} ; ${line.comment}` : line.text;
    const row = `${hexDigits(line.address, 4)}  ${hexBytes(line.bytes).padEnd(BYTES_WIDTH)}  ${text}\n`;
    return line.label ? `${line.label}:\n${row}` : row;
  });
  return lines.join('');
}
