/** Putting files on a disc: all of them or, with a CpcError that says why, none. */
import { CpcError } from '../common/errors';
import { count } from '../common/wording';
import { bytesOfPiece, piecesOfBlock, writeAt } from './blocks';
import { isUniform, resized, roundUp } from './bytes';
import type { Attributes } from './directory';
import {
  blocksFor,
  changeEntries,
  encodeExtent,
  ENTRY,
  ERASED,
  isUnused,
  setAttributeBits,
  setName,
  writeEntry,
} from './directory';
import type { Disc } from './disc';
import type { DiscFormat } from './disc-format';
import { RECORD_SIZE, recordsPerEntry } from './disc-format';
import { END_MARK } from './end-mark';
import { parseHeader } from './header';
import type { DiscFile, FileSystem } from './listing';
import {
  allEntriesOf,
  blocksOfOthers,
  claimedBlocks,
  editableFileSystemOf,
  fileNamed,
  isWritableBlock,
} from './listing';
import type { FileName } from './names';
import { legalName, padName, showName, unpadName } from './names';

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
  if (file.readOnly && !force) throw new CpcError(`${showName(file)} is read-only`);
}

function recordsFor({ bytes }: Placement): number {
  return Math.ceil(bytes.length / RECORD_SIZE);
}

function entriesFor(format: DiscFormat, placement: Placement): number {
  return Math.max(1, Math.ceil(recordsFor(placement) / recordsPerEntry(format)));
}

function isBlank(disc: Disc, format: DiscFormat, block: number): boolean {
  return piecesOfBlock(disc, format, block).map(bytesOfPiece).every(isUniform);
}

/**
 * The free blocks and entries, those whose loss would matter least first: a loader may keep data
 * in blocks that no entry claims, and an erased file can be undeleted until it is written over.
 */
function freeSpace(disc: Disc, fileSystem: FileSystem): { blocks: number[]; slots: number[] } {
  const { format, freeBlocks, directory } = fileSystem;
  const free = directory.entries.filter((entry) => entry.user === ERASED);
  const erased = free.filter((entry) => !isUnused(entry));
  const wanted = claimedBlocks(erased);
  const tiers: number[][] = [[], [], []];
  for (const block of freeBlocks) {
    tiers[wanted.has(block) ? 2 : isBlank(disc, format, block) ? 0 : 1].push(block);
  }
  return { blocks: tiers.flat(), slots: [...free.filter(isUnused), ...erased].map((e) => e.slot) };
}

/** For each placement, the blocks and entries that its old file gives up. */
function releasedSpace(
  disc: Disc,
  fileSystem: FileSystem,
  placements: readonly Placement[],
): { blocks: number[]; slots: number[] }[] {
  const olds = placements.map(({ old }) => (old ? allEntriesOf(old) : []));
  const taken = blocksOfOthers(fileSystem, olds.flat());
  return olds.map((entries) => {
    const blocks = [...claimedBlocks(entries)].filter(
      (block) => !taken.has(block) && isWritableBlock(disc, fileSystem.format, block),
    );
    for (const block of blocks) taken.add(block);
    return { blocks, slots: entries.map(({ slot }) => slot) };
  });
}

/** Gives each placement its share: first what it had, then what others leave, then what is free. */
function share(needs: number[], own: number[][], free: number[]): number[][] {
  const pool = [...own.flatMap((items, index) => items.slice(needs[index])), ...free];
  return needs.map((need, index) => [
    ...own[index].slice(0, need),
    ...pool.splice(0, Math.max(0, need - own[index].length)),
  ]);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function isCpmProgram(paddedName: Placement['paddedName']): boolean {
  return unpadName(paddedName).endsWith('.COM');
}

function writeFile(
  disc: Disc,
  format: DiscFormat,
  placement: Placement,
  blocks: number[],
  slots: number[],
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

function refuseTwins(placements: readonly Placement[]): void {
  const names = new Set<string>();
  for (const { user, paddedName } of placements) {
    const name = showName({ user, name: unpadName(paddedName) });
    if (names.has(name)) throw new CpcError(`two files would be named ${name}`);
    names.add(name);
  }
}

/** Writes files, never over a block that an entry other than their old files' claims. */
export function placeFiles(disc: Disc, placements: readonly Placement[]): Disc {
  refuseTwins(placements);
  const fileSystem = editableFileSystemOf(disc);
  const { format } = fileSystem;
  const free = freeSpace(disc, fileSystem);
  const released = releasedSpace(disc, fileSystem, placements);
  const ownBlocks = released.map(({ blocks }) => blocks);
  const ownSlots = released.map(({ slots }) => slots);
  const blockNeeds = placements.map((placement) => blocksFor(format, recordsFor(placement)));
  const slotNeeds = placements.map((placement) => entriesFor(format, placement));

  const kilobytes = (blocks: number): string => `${(blocks * format.blockSize) / 1024}K`;
  const [blocksNeeded, blocksFree] = [
    sum(blockNeeds),
    free.blocks.length + ownBlocks.flat().length,
  ];
  if (blocksNeeded > blocksFree) {
    const figures = `${kilobytes(blocksNeeded)} needed, ${kilobytes(blocksFree)} free`;
    throw new CpcError(`the disc is full, by ${kilobytes(blocksNeeded - blocksFree)}: ${figures}`);
  }
  const [slotsNeeded, slotsFree] = [sum(slotNeeds), free.slots.length + ownSlots.flat().length];
  if (slotsNeeded > slotsFree) {
    const figures = `${slotsNeeded} needed, ${slotsFree} free`;
    const entries = count(slotsNeeded - slotsFree, 'entry', 'entries');
    throw new CpcError(`the directory is full, by ${entries}: ${figures}`);
  }

  const blocks = share(blockNeeds, ownBlocks, free.blocks);
  const slots = share(slotNeeds, ownSlots, free.slots);
  const reused = new Set(slots.flat());
  const surplus = placements
    .flatMap(({ old }) => (old ? allEntriesOf(old) : []))
    .filter(({ slot }) => !reused.has(slot));
  return placements.reduce(
    (edited, placement, index) => writeFile(edited, format, placement, blocks[index], slots[index]),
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
  if (old && !options.replace) throw new CpcError(`${showName(name)} is already on the disc`);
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
