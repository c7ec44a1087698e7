/** The .sna format, versions 1 to 3: a header of registers, a memory dump, and then chunks. */
import { CpcError, naming } from '../common/errors';
import { bytesOf, concatBytes, hasSignature, roundUp, setWord, wordAt } from '../disc/bytes';
import { BANK_SIZE, packBank, unpackBank } from './snapshot-memory';

const SNAPSHOT_VERSIONS = [1, 2, 3] as const;
export type SnapshotVersion = (typeof SNAPSHOT_VERSIONS)[number];

const SIGNATURE = 'MV - SNA';
const HEADER_SIZE = 0x100;
const VERSION = 0x10;
const DUMP_KILOBYTES = 0x6b;
const MACHINE = 0x6d;
/** Where the fields of each version end. */
const FIELDS_END = { 1: 0x6d, 2: 0x75, 3: HEADER_SIZE };

const CHUNK_HEADER_SIZE = 8;
const MAX_BANKS = 9;
/** Emulators that know no chunks can still load this much. */
const PLAIN_BANKS = 2;

const MACHINES = ['464', '664', '6128', undefined, '6128 Plus', '464 Plus', 'GX4000'] as const;

// prettier-ignore
const WORDS = {
  af: 0x11, bc: 0x13, de: 0x15, hl: 0x17, ix: 0x1d, iy: 0x1f, sp: 0x21, pc: 0x23,
  af2: 0x26, bc2: 0x28, de2: 0x2a, hl2: 0x2c,
};

// prettier-ignore
const BYTES = {
  r: 0x19, i: 0x1a, iff1: 0x1b, iff2: 0x1c, im: 0x25,
  pen: 0x2e, modeAndRoms: 0x40, ramConfiguration: 0x41, crtcSelected: 0x42, upperRom: 0x55,
  ppiControl: 0x59, psgSelected: 0x5a,
  // Version 3. The sync counters count up, and mean something only while their flag is set.
  discMotor: 0x9c, printer: 0xa1, crtcType: 0xa4,
  column: 0xa9, row: 0xab, raster: 0xac, adjustDone: 0xad, hsyncDone: 0xae, vsyncDone: 0xaf,
  crtcFlags: 0xb0, vsyncDelay: 0xb2, lineCounter: 0xb3, interruptRequested: 0xb4,
};

/** Offsets and lengths. */
const ARRAYS = {
  inks: [0x2f, 17],
  crtcRegisters: [0x43, 16],
  ppiPorts: [0x56, 3],
  psgRegisters: [0x5b, 16],
  cylinders: [0x9d, 2],
};

/** Bits of `crtcFlags`. */
export const IN_VSYNC = 0x01;
export const IN_HSYNC = 0x02;
export const IN_ADJUST = 0x80;

/** The header as it is stored, unused bits and all. Fields that its version lacks are 0. */
export type SnapshotFields = Record<keyof typeof WORDS | keyof typeof BYTES, number> &
  Record<keyof typeof ARRAYS, Uint8Array>;

export interface SnapshotChunk {
  readonly name: string;
  readonly data: Uint8Array;
}

export interface Snapshot {
  readonly version: SnapshotVersion;
  /** Version 1 does not say, and the others need not. */
  readonly model: '464' | '664' | '6128' | undefined;
  readonly fields: Readonly<SnapshotFields>;
  /** The base 64K, and then each bank of 64K more. */
  readonly ram: Uint8Array;
  /** All but those of memory: symbols and breakpoints from assemblers, for instance. */
  readonly chunks: readonly SnapshotChunk[];
}

export function isSnapshot(bytes: Uint8Array): boolean {
  return hasSignature(bytes, SIGNATURE);
}

export function parseSnapshot(bytes: Uint8Array): Snapshot {
  if (!isSnapshot(bytes)) {
    throw new CpcError(`is not a CPC snapshot: it does not begin with "${SIGNATURE}"`);
  }
  if (bytes.length < HEADER_SIZE) throw new CpcError("is cut short in the snapshot's header");
  const version = SNAPSHOT_VERSIONS.find((known) => known === bytes[VERSION]);
  if (!version) {
    throw new CpcError(`is a snapshot of version ${bytes[VERSION]}: only 1 to 3 are known`);
  }
  const model = version === 1 ? undefined : modelOf(bytes[MACHINE]);
  const kilobytes = wordAt(bytes, DUMP_KILOBYTES);
  if (kilobytes * 1024 > MAX_BANKS * BANK_SIZE) throw tooMuchRam();
  const end = HEADER_SIZE + kilobytes * 1024;
  if (bytes.length < end) throw new CpcError(`is cut short in its ${kilobytes}K of memory`);
  const chunks = version === 3 ? readChunks(bytes.subarray(end)) : [];
  if (chunks.some(({ name }) => name === 'CPC+')) throw notEmulated('Plus');
  return {
    version,
    model,
    fields: readFields(
      Uint8Array.from(bytes.subarray(0, HEADER_SIZE)).fill(0, FIELDS_END[version]),
    ),
    ram: readRam(bytes.subarray(HEADER_SIZE, end), chunks),
    chunks: chunks.filter((chunk) => bankOf(chunk) === undefined),
  };
}

/**
 * Version 3 stores RAM above 128K in coded chunks; with `packAll` it stores all of it so, which
 * makes a small file that fewer emulators read.
 */
export function serializeSnapshot(snapshot: Snapshot, packAll = false): Uint8Array {
  const { version, ram } = snapshot;
  const header = writeFields(snapshot.fields);
  header.set(bytesOf(SIGNATURE));
  header[VERSION] = version;
  header[MACHINE] = MACHINES.indexOf(snapshot.model);
  header.fill(0, FIELDS_END[version]);
  const dump = version < 3 ? ram : ram.subarray(0, packAll ? 0 : PLAIN_BANKS * BANK_SIZE);
  setWord(header, DUMP_KILOBYTES, dump.length / 1024);
  const banks: SnapshotChunk[] = [];
  for (let start = dump.length; start < ram.length; start += BANK_SIZE) {
    const data = packBank(ram.subarray(start, start + BANK_SIZE));
    banks.push({ name: `MEM${start / BANK_SIZE}`, data });
  }
  const chunks = version === 3 ? [...banks, ...snapshot.chunks] : [];
  return concatBytes([header, dump, ...chunks.map(writeChunk)]);
}

function notEmulated(machine: string): CpcError {
  return new CpcError(`is a snapshot of a ${machine}: only the 464, 664 and 6128 are emulated`);
}

function tooMuchRam(): CpcError {
  return new CpcError(
    `has more than ${MAX_BANKS * 64}K of RAM, which is the most that is emulated`,
  );
}

function modelOf(code: number): Snapshot['model'] {
  const name = MACHINES.at(code);
  if (name === '6128 Plus' || name === '464 Plus' || name === 'GX4000') throw notEmulated(name);
  return name;
}

function readFields(header: Uint8Array): SnapshotFields {
  return Object.fromEntries([
    ...Object.entries(WORDS).map(([name, offset]) => [name, wordAt(header, offset)]),
    ...Object.entries(BYTES).map(([name, offset]) => [name, header[offset]]),
    ...Object.entries(ARRAYS).map(([name, [at, length]]) => [name, header.slice(at, at + length)]),
  ]) as SnapshotFields;
}

function writeFields(fields: SnapshotFields): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  const namesOf = <T extends object>(table: T): (keyof T)[] => Object.keys(table) as (keyof T)[];
  for (const name of namesOf(WORDS)) setWord(header, WORDS[name], fields[name]);
  for (const name of namesOf(BYTES)) header[BYTES[name]] = fields[name];
  for (const name of namesOf(ARRAYS)) header.set(fields[name], ARRAYS[name][0]);
  return header;
}

/** Padding after the last chunk is ignored. */
function readChunks(bytes: Uint8Array): SnapshotChunk[] {
  const chunks: SnapshotChunk[] = [];
  for (let offset = 0; offset + CHUNK_HEADER_SIZE <= bytes.length;) {
    const name = String.fromCharCode(...bytes.subarray(offset, offset + 4));
    if (!/^[ -~]{4}$/.test(name)) break;
    const start = offset + CHUNK_HEADER_SIZE;
    offset = start + wordAt(bytes, offset + 4) + wordAt(bytes, offset + 6) * 0x10000;
    if (offset > bytes.length) throw new CpcError(`is cut short in its ${name} chunk`);
    chunks.push({ name, data: bytes.subarray(start, offset) });
  }
  return chunks;
}

function writeChunk({ name, data }: SnapshotChunk): Uint8Array {
  const header = new Uint8Array(CHUNK_HEADER_SIZE);
  header.set(bytesOf(name));
  new DataView(header.buffer).setUint32(4, data.length, true);
  return concatBytes([header, data]);
}

/** Chunks of memory are MEM0 to MEM8, and then MX09 to MX40. */
function bankOf({ name }: SnapshotChunk): number | undefined {
  const match = /^(?:MEM(\d)|MX([\dA-F]{2}))$/.exec(name);
  return match ? parseInt(match[1] ?? match[2], 16) : undefined;
}

/** A bank that is left out is all zeros. */
function readRam(dump: Uint8Array, chunks: readonly SnapshotChunk[]): Uint8Array {
  const last = chunks.reduce((most, chunk) => Math.max(most, bankOf(chunk) ?? -1), -1);
  if (last >= MAX_BANKS) throw tooMuchRam();
  const ram = new Uint8Array(Math.max(roundUp(dump.length, BANK_SIZE), (last + 1) * BANK_SIZE));
  if (ram.length === 0) throw new CpcError('is a snapshot with no memory in it');
  ram.set(dump);
  for (const chunk of chunks) {
    const bank = bankOf(chunk);
    if (bank === undefined) continue;
    const data = naming(`chunk ${chunk.name}`, () => unpackBank(chunk.data));
    ram.set(data, bank * BANK_SIZE);
  }
  return ram;
}
