/** The CP/M directory: 32-byte entries, each for one or more 16K extents of a file. */
import { bytesOfPiece, faultOfPiece, piecesAt, writeAt } from './blocks';
import { isUniform, setWord, wordAt } from './bytes';
import type { Disc } from './disc';
import { FILLER } from './disc';
import type { DiscFormat } from './disc-format';
import { ENTRY_SIZE, EXTENT_SIZE, RECORD_SIZE, recordsPerEntry } from './disc-format';
import { PADDED_NAME_LENGTH } from './names';

/** In place of a user number: the entry is free. */
export const ERASED = FILLER;
export const RECORDS_PER_EXTENT = EXTENT_SIZE / RECORD_SIZE;

/** Offsets in an entry. The attributes are the top bits of the file type's first two letters. */
export const ENTRY = {
  user: 0,
  name: 1,
  readOnly: 9,
  system: 10,
  extentLow: 12,
  lastRecordBytes: 13,
  extentHigh: 14,
  recordCount: 15,
  blocks: 16,
};
const ATTRIBUTE = 0x80;
const EXTENTS_PER_MODULE = 32;
/** CP/M keeps a flag in the top bit of the extent's high byte. */
const EXTENT_HIGH_MASK = 0x7f;
const MAX_8_BIT_BLOCKS = 256;

export interface DirectoryEntry {
  /** Its position in the directory, from 0. */
  readonly slot: number;
  readonly user: number;
  /** Eleven characters, without their attribute bits. */
  readonly paddedName: string;
  /** Which of its file's entries this is, from 0. */
  readonly part: number;
  /** As stored: the records in its last extent. Above 128 it is impossible. */
  readonly recordCount: number;
  /** The records in the whole entry. */
  readonly records: number;
  /** Every block number, in place; 0 is none. */
  readonly blocks: readonly number[];
  readonly bytes: Uint8Array;
}

export interface Directory {
  /** Those that could be read. */
  readonly entries: readonly DirectoryEntry[];
  /** What is wrong with the directory's sectors. */
  readonly faults: readonly string[];
}

function hasWideBlocks(format: DiscFormat): boolean {
  return format.blocks > MAX_8_BIT_BLOCKS;
}

function decodeEntry(bytes: Uint8Array, slot: number, format: DiscFormat): DirectoryEntry {
  const codes: number[] = [];
  for (let at = ENTRY.name; at < ENTRY.extentLow; at++) codes.push(bytes[at] & ~ATTRIBUTE);
  const paddedName = String.fromCharCode(...codes);
  const isWide = hasWideBlocks(format);
  const blocks: number[] = [];
  for (let offset = ENTRY.blocks; offset < ENTRY_SIZE; offset += isWide ? 2 : 1) {
    blocks.push(isWide ? wordAt(bytes, offset) : bytes[offset]);
  }
  const extent =
    bytes[ENTRY.extentLow] + EXTENTS_PER_MODULE * (bytes[ENTRY.extentHigh] & EXTENT_HIGH_MASK);
  const recordCount = bytes[ENTRY.recordCount];
  const records =
    (extent & format.extentMask) * RECORDS_PER_EXTENT + Math.min(recordCount, RECORDS_PER_EXTENT);
  const part = Math.floor(extent / (format.extentMask + 1));
  return { slot, user: bytes[ENTRY.user], paddedName, part, recordCount, records, blocks, bytes };
}

export function readDirectory(disc: Disc, format: DiscFormat): Directory {
  const entries: DirectoryEntry[] = [];
  const faults: string[] = [];
  let firstSlot = 0;
  for (const piece of piecesAt(disc, format, 0, format.directoryEntries * ENTRY_SIZE)) {
    const fault = faultOfPiece(piece);
    if (fault) faults.push(fault);
    const bytes = bytesOfPiece(piece);
    for (let index = 0; (index + 1) * ENTRY_SIZE <= bytes.length; index++) {
      const entry = bytes.subarray(index * ENTRY_SIZE, (index + 1) * ENTRY_SIZE);
      entries.push(decodeEntry(entry, firstSlot + index, format));
    }
    firstSlot += piece.length / ENTRY_SIZE;
  }
  return { entries, faults };
}

/** Whether no file has had this entry since the disc was formatted. */
export function isUnused({ bytes }: DirectoryEntry): boolean {
  return bytes[ENTRY.user] === ERASED && isUniform(bytes.subarray(ENTRY.name));
}

export function hasAttribute(entry: DirectoryEntry, attribute: 'readOnly' | 'system'): boolean {
  return (entry.bytes[ENTRY[attribute]] & ATTRIBUTE) !== 0;
}

export function blocksFor(format: DiscFormat, records: number): number {
  return Math.ceil((records * RECORD_SIZE) / format.blockSize);
}

/** The second half of an entry, which says what it holds. The name and user are left as zeros. */
export function encodeExtent(
  format: DiscFormat,
  { part, records, blocks }: Pick<DirectoryEntry, 'part' | 'records' | 'blocks'>,
): Uint8Array {
  const bytes = new Uint8Array(ENTRY_SIZE);
  const fullExtents = Math.max(0, Math.ceil(records / RECORDS_PER_EXTENT) - 1);
  const extent = (part * recordsPerEntry(format)) / RECORDS_PER_EXTENT + fullExtents;
  bytes[ENTRY.extentLow] = extent % EXTENTS_PER_MODULE;
  bytes[ENTRY.extentHigh] = Math.floor(extent / EXTENTS_PER_MODULE);
  bytes[ENTRY.recordCount] = records - fullExtents * RECORDS_PER_EXTENT;
  blocks.forEach((block, index) => {
    if (hasWideBlocks(format)) setWord(bytes, ENTRY.blocks + 2 * index, block);
    else bytes[ENTRY.blocks + index] = block;
  });
  return bytes;
}

/** Sets an entry's user and name, keeping its attribute bits. */
export function setName(bytes: Uint8Array, user: number, paddedName: string): void {
  bytes[ENTRY.user] = user;
  for (let index = 0; index < PADDED_NAME_LENGTH; index++) {
    const offset = ENTRY.name + index;
    bytes[offset] = (bytes[offset] & ATTRIBUTE) | paddedName.charCodeAt(index);
  }
}

export interface Attributes {
  readonly readOnly?: boolean;
  readonly system?: boolean;
}

/** Sets those attributes that are given. */
export function setAttributeBits(bytes: Uint8Array, attributes: Attributes): void {
  for (const attribute of ['readOnly', 'system'] as const) {
    if (attributes[attribute] === true) bytes[ENTRY[attribute]] |= ATTRIBUTE;
    if (attributes[attribute] === false) bytes[ENTRY[attribute]] &= ~ATTRIBUTE;
  }
}

export function writeEntry(disc: Disc, format: DiscFormat, slot: number, bytes: Uint8Array): Disc {
  return writeAt(disc, format, slot * ENTRY_SIZE, bytes);
}

/** Rewrites entries, each with what `change` makes of a copy of its bytes. */
export function changeEntries(
  disc: Disc,
  format: DiscFormat,
  entries: readonly DirectoryEntry[],
  change: (bytes: Uint8Array) => void,
): Disc {
  return entries.reduce((edited, entry) => {
    const bytes = entry.bytes.slice();
    change(bytes);
    return writeEntry(edited, format, entry.slot, bytes);
  }, disc);
}
