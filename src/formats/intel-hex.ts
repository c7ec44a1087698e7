/** Intel HEX, in which SDCC's linker writes a program. */
import { CpcError, naming } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { ADDRESS_SPACE } from '../common/z80';

const RECORD = /^:((?:[\da-f]{2}){5,})$/i;
/** The count, the address, the type, and the checksum. */
const OVERHEAD = 5;
const TYPE = { data: 0, end: 1, segment: 2, startSegment: 3, linear: 4, startLinear: 5 };
const SAMPLE_SIZE = 2400;

export interface HexProgram {
  /** By address. */
  segments: { address: number; bytes: Uint8Array }[];
  entry: number | undefined;
}

export function isIntelHex(bytes: Uint8Array): boolean {
  const [first] = decodeHostText(bytes.subarray(0, SAMPLE_SIZE)).trimStart().split('\n');
  return RECORD.test(first.trim());
}

function parseRecord(line: string): { address: number; type: number; data: number[] } {
  const bytes = RECORD.exec(line)?.[1]
    .match(/../g)
    ?.map((digits) => parseInt(digits, 16));
  if (!bytes) throw new CpcError('is not a record of Intel HEX');
  const [count, high, low, type] = bytes;
  if (bytes.length !== count + OVERHEAD) {
    throw new CpcError(`has ${bytes.length - OVERHEAD} bytes of data, and says it has ${count}`);
  }
  if (bytes.reduce((sum, byte) => sum + byte) % 0x100 !== 0)
    throw new CpcError('has a wrong checksum');
  if (type > TYPE.startLinear) throw new CpcError(`is of type ${type}, which Intel HEX lacks`);
  return { address: (high << 8) | low, type, data: bytes.slice(OVERHEAD - 1, -1) };
}

/** Throws a CpcError that names the file and the line. */
export function parseIntelHex(path: string, file: Uint8Array): HexProgram {
  const memory = new Uint8Array(ADDRESS_SPACE);
  const isUsed = new Uint8Array(ADDRESS_SPACE + 1);
  let [base, hasEnded] = [0, false];
  let entry: number | undefined;
  for (const [index, text] of decodeHostText(file).split('\n').entries()) {
    if (hasEnded || text.trim() === '') continue;
    naming(`${path}:${index + 1}`, () => {
      const { address, type, data } = parseRecord(text.trim());
      const value = data.reduce((number, byte) => number * 0x100 + byte, 0);
      hasEnded = type === TYPE.end;
      // The oldest tools give the entry address in the last record.
      if (hasEnded && address !== 0) entry ??= address;
      if (type === TYPE.startLinear || type === TYPE.startSegment) entry = value % ADDRESS_SPACE;
      if (type === TYPE.segment) base = value * 0x10;
      if (type === TYPE.linear) base = value * ADDRESS_SPACE;
      if (type !== TYPE.data) return;
      // CP/M's assemblers end with a data record that has no data.
      hasEnded = data.length === 0;
      const start = base + address;
      if (start + data.length > ADDRESS_SPACE) throw new CpcError('has bytes beyond &FFFF');
      memory.set(data, start);
      isUsed.fill(1, start, start + data.length);
    });
  }
  if (!hasEnded) throw new CpcError(`${path}: is cut short: it has no end record`);
  const segments: HexProgram['segments'] = [];
  for (let address = isUsed.indexOf(1); address >= 0;) {
    const end = isUsed.indexOf(0, address);
    segments.push({ address, bytes: memory.slice(address, end) });
    address = isUsed.indexOf(1, end);
  }
  if (segments.length === 0) throw new CpcError(`${path}: holds no bytes`);
  return { segments, entry };
}
