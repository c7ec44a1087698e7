/** The files on a .cdt that are in the firmware's own format. */
import { HEADER } from '../common/file-header';
import { concatBytes, wordAt } from '../disc/bytes';
import { readBlocks } from './cdt-blocks';

const SYNC = { header: 0x2c, data: 0x16 };
/** Those fields of a block's header that a disc file's header has no use for. */
const FIELD = { name: 0, length: 19, isFirst: 23 };
const NAME_LENGTH = 16;
/** A record is segments of this size, each followed by a CRC. */
const SEGMENT_SIZE = 0x100;
const CRC_SIZE = 2;

export interface TapeFile {
  name: string;
  address: number;
  entry: number;
  bytes: Uint8Array;
}

function withoutCrcs(record: Uint8Array): Uint8Array {
  const step = SEGMENT_SIZE + CRC_SIZE;
  return concatBytes(
    Array.from({ length: Math.ceil(record.length / step) }, (_, index) =>
      record.subarray(index * step, index * step + SEGMENT_SIZE),
    ),
  );
}

/** CRCs are not checked. Throws a CpcError if it is no tape. */
export function filesOnTape(cdt: Uint8Array): TapeFile[] {
  const files: (Omit<TapeFile, 'bytes'> & { parts: Uint8Array[] })[] = [];
  let length = 0;
  for (const { items } of readBlocks(cdt).blocks) {
    const record = items.subarray(1);
    if (items[0] === SYNC.data && length > 0) {
      files.at(-1)?.parts.push(withoutCrcs(record).subarray(0, length));
      length = 0;
    }
    if (items[0] !== SYNC.header || record.length < SEGMENT_SIZE) continue;
    length = wordAt(record, FIELD.length);
    if (record[FIELD.isFirst] === 0) continue;
    files.push({
      name: String.fromCharCode(...record.subarray(FIELD.name, NAME_LENGTH)).replace(/[\0 ]+$/, ''),
      address: wordAt(record, HEADER.load),
      entry: wordAt(record, HEADER.entry),
      parts: [],
    });
  }
  return files.map(({ parts, ...file }) => ({ ...file, bytes: concatBytes(parts) }));
}
