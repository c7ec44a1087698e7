/** Putting files on a disc: all of them or, with a CpcError that says why, none. */
import { CpcError } from '../common/errors';
import { writeAt } from './blocks';
import { resized, roundUp } from './bytes';
import type { Attributes } from './directory';
import {
  blocksFor,
  changeEntries,
  encodeExtent,
  ENTRY,
  ERASED,
  setAttributeBits,
  setName,
  writeEntry,
} from './directory';
import type { Disc } from './disc';
import type { DiscFormat } from './disc-format';
import { RECORD_SIZE, recordsPerEntry } from './disc-format';
import { END_MARK } from './end-mark';
import { parseHeader } from './header';
import type { DiscFile } from './listing';
import { allEntriesOf, editableFileSystemOf, fileNamed } from './listing';
import type { FileName } from './names';
import { legalName, padName, showName, unpadName } from './names';
import { Refusal } from './refusal';
import { findSpace, type Need, type Space } from './space';

export interface NewFile extends Attributes {
  /** `NAME.EXT`, or `5:NAME.EXT`. */
  readonly name: string;
  /** Unless the name gives one. Default 0. */
  readonly user?: number;
  /** Stored as they are: with the header, if there is to be one. */
  readonly bytes: Uint8Array;
}

export interface PutOptions {
  /** Replace files of the same name, which keep their attributes unless others are given. */
  readonly replace?: boolean;
  /** Replace them even if they are read-only. */
  readonly force?: boolean;
}

/** A file to be written under a name that need not be legal, perhaps in place of `old`. */
export interface Placement {
  readonly user: number;
  readonly paddedName: string;
  readonly bytes: Uint8Array;
  /** Of the content, if `bytes` brings its own padding. */
  readonly length?: number;
  readonly attributes: Attributes;
  readonly old: DiscFile | undefined;
}

export function refuseReadOnly(file: DiscFile, force: boolean | undefined): void {
  if (file.readOnly && !force) throw new Refusal('read-only', `${showName(file)} is read-only`);
}

function recordsFor({ bytes }: Placement): number {
  return Math.ceil(bytes.length / RECORD_SIZE);
}

function isCpmProgram(paddedName: string): boolean {
  return unpadName(paddedName).endsWith('.COM');
}

function writeFile(
  disc: Disc,
  format: DiscFormat,
  placement: Placement,
  { blocks, slots }: Space,
): Disc {
  const { user, paddedName, bytes, length = bytes.length, attributes, old } = placement;
  const { blockSize } = format;
  const padded = resized(bytes, roundUp(bytes.length, RECORD_SIZE), END_MARK);
  let edited = blocks.reduce((before, block, index) => {
    const data = padded.subarray(index * blockSize, (index + 1) * blockSize);
    return writeAt(before, format, block * blockSize, data);
  }, disc);
  const most = recordsPerEntry(format);
  slots.forEach((slot, part) => {
    const records = Math.min(most, recordsFor(placement) - part * most);
    const first = blocksFor(format, part * most);
    const own = blocks.slice(first, first + blocksFor(format, records));
    const entry = encodeExtent(format, { part, records, blocks: own });
    if (old) entry.set(old.entries[0].bytes.subarray(0, ENTRY.extentLow));
    setName(entry, user, paddedName);
    setAttributeBits(entry, attributes);
    // With no header, the only place for the exact length is where CP/M Plus keeps it.
    // A .COM is loaded by whole records, so its entry is left as CP/M 2.2 would write it.
    if (part === slots.length - 1 && !parseHeader(bytes) && !isCpmProgram(paddedName)) {
      entry[ENTRY.lastRecordBytes] = length % RECORD_SIZE;
    }
    edited = writeEntry(edited, format, slot, entry);
  });
  return edited;
}

function needOf(placement: Placement): Need {
  const { user, paddedName, old } = placement;
  const name = showName({ user, name: unpadName(paddedName) });
  return { name, records: recordsFor(placement), old };
}

function refuseTwins(needs: readonly Need[]): void {
  const names = new Set<string>();
  for (const { name } of needs) {
    if (names.has(name)) throw new CpcError(`two files would be named ${name}`);
    names.add(name);
  }
}

/** Writes files, never over a block that an entry other than their old files' claims. */
export function placeFiles(disc: Disc, placements: readonly Placement[]): Disc {
  const needs = placements.map(needOf);
  refuseTwins(needs);
  const fileSystem = editableFileSystemOf(disc);
  const { format } = fileSystem;
  const spaces = findSpace(disc, fileSystem, needs);
  const reused = new Set(spaces.flatMap(({ slots }) => slots));
  const surplus = placements
    .flatMap(({ old }) => (old ? allEntriesOf(old) : []))
    .filter(({ slot }) => !reused.has(slot));
  return placements.reduce(
    (edited, placement, index) => writeFile(edited, format, placement, spaces[index]),
    // Wiped, or undeleting the new file would one day bring back the old one's tail with it.
    changeEntries(disc, format, surplus, (bytes) => bytes.fill(ERASED)),
  );
}

/** The file that a new one of this name would replace. Throws a CpcError if it may not. */
export function fileToReplace(
  disc: Disc,
  name: FileName,
  options: PutOptions,
): DiscFile | undefined {
  const old = fileNamed(disc, name);
  if (old && !options.replace) {
    throw new Refusal('name-taken', `${showName(name)} is already on the disc`);
  }
  if (old) refuseReadOnly(old, options.force);
  return old;
}

/** The files on the disc that `files` would replace: ask the user about these. */
export function clashesWith(
  disc: Disc,
  files: readonly Pick<NewFile, 'name' | 'user'>[],
): DiscFile[] {
  return files.flatMap(({ name, user }) => fileNamed(disc, legalName(name, user)) ?? []);
}

export function putFiles(disc: Disc, files: readonly NewFile[], options: PutOptions = {}): Disc {
  const placements = files.map((file) => {
    const name = legalName(file.name, file.user);
    const old = fileToReplace(disc, name, options);
    const paddedName = padName(name.name);
    return { user: name.user, paddedName, bytes: file.bytes, attributes: file, old };
  });
  return placeFiles(disc, placements);
}

/** Puts one file, whose name is `NAME.EXT` or `5:NAME.EXT`. */
export function putFile(disc: Disc, name: string, bytes: Uint8Array, options?: PutOptions): Disc {
  return putFiles(disc, [{ name, bytes }], options);
}
