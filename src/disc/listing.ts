/** What is on a disc: its format, its files and its free space. */
import { CpcError } from '../common/errors';
import { didYouMean } from '../common/suggest';
import { isSound, piecesOfBlock } from './blocks';
import { isUniform } from './bytes';
import { findDirectory } from './detect-format';
import type { Directory, DirectoryEntry } from './directory';
import { ENTRY, ERASED, hasAttribute } from './directory';
import type { Disc } from './disc';
import { FILLER, isUnformatted } from './disc';
import type { DiscFormat } from './disc-format';
import { RECORD_SIZE } from './disc-format';
import { END_MARK } from './end-mark';
import type { Header } from './header';
import { HEADER_SIZE, parseHeader } from './header';
import type { FileName, FileRef } from './names';
import { isPrintableName, MAX_USER, showName, splitUser, unpadName } from './names';
import { firstRecord, layoutOf, readLayout } from './records';
import { Refusal } from './refusal';

export interface DiscFile extends FileName {
  readonly readOnly: boolean;
  readonly system: boolean;
  /** The header's record included. */
  readonly records: number;
  readonly header: Header | undefined;
  /** Bytes of content: without the header, and without padding where the length is known. */
  readonly length: number;
  /** Bytes of disc that it takes, as CAT shows them. */
  readonly size: number;
  /** The directory entries that it is read from, in order. */
  readonly entries: readonly DirectoryEntry[];
  /** Later entries for extents that it already has. They are not read, but claim their blocks. */
  readonly duplicates: readonly DirectoryEntry[];
}

export interface Listing {
  /** Undefined if the disc has no directory; then everything else is empty. */
  readonly format: DiscFormat | undefined;
  /** In directory order. */
  readonly files: readonly DiscFile[];
  /**
   * Entries that make no ordinary file: catalogue art, users above 15, extents without an extent 0.
   * They can be read, renamed and deleted like files.
   */
  readonly oddFiles: readonly DiscFile[];
  readonly directory: Directory;
  /** Blocks that no entry claims and that can be written. */
  readonly freeBlocks: readonly number[];
  readonly freeBytes: number;
  readonly freeEntries: number;
}

export type FileSystem = Listing & { readonly format: DiscFormat };

/** What programs fill a last record with: zeros, end marks, or the formatting that was there. */
const PADDING = [0x00, END_MARK, FILLER];

const NO_LISTING: Listing = {
  format: undefined,
  files: [],
  oddFiles: [],
  directory: { entries: [], faults: [] },
  freeBlocks: [],
  freeBytes: 0,
  freeEntries: 0,
};

export function claimedBlocks(entries: readonly DirectoryEntry[]): Set<number> {
  const claimed = new Set<number>();
  for (const entry of entries) for (const block of entry.blocks) if (block) claimed.add(block);
  return claimed;
}

/** The blocks that live entries other than these claim. */
export function blocksOfOthers(listing: Listing, entries: readonly DirectoryEntry[]): Set<number> {
  const slots = new Set(entries.map(({ slot }) => slot));
  return claimedBlocks(
    listing.directory.entries.filter(({ user, slot }) => user !== ERASED && !slots.has(slot)),
  );
}

export function allEntriesOf(file: DiscFile): DirectoryEntry[] {
  return [...file.entries, ...file.duplicates];
}

/**
 * CP/M Plus and cpmtools note how many bytes of the last record count. Other software leaves
 * rubbish in that place, so it is believed only if what it would cut off is plain padding.
 */
function paddingOf(disc: Disc, format: DiscFormat, last: DirectoryEntry): number {
  const used = last.bytes[ENTRY.lastRecordBytes];
  if (used === 0 || used >= RECORD_SIZE || last.records === 0) return 0;
  const tail = readLayout(layoutOf(disc, format, [last])).subarray(used - RECORD_SIZE);
  return isUniform(tail) && PADDING.includes(tail[0]) ? tail.length : 0;
}

/** The file that some entries of one name make. */
export function fileOf(disc: Disc, format: DiscFormat, all: readonly DirectoryEntry[]): DiscFile {
  const entries: DirectoryEntry[] = [];
  const duplicates: DirectoryEntry[] = [];
  for (const entry of all.length > 1 ? all.toSorted((a, b) => a.part - b.part) : all) {
    (entry.part === entries.at(-1)?.part ? duplicates : entries).push(entry);
  }
  const [first] = entries;
  const records = entries.reduce((sum, entry) => sum + entry.records, 0);
  const header = first.part === 0 ? parseHeader(firstRecord(disc, format, entries)) : undefined;
  const stored = records * RECORD_SIZE;
  return {
    user: first.user,
    name: unpadName(first.paddedName),
    readOnly: hasAttribute(first, 'readOnly'),
    system: hasAttribute(first, 'system'),
    records,
    header,
    length: header
      ? Math.min(header.length, stored - HEADER_SIZE)
      : stored - paddingOf(disc, format, entries[entries.length - 1]),
    size: claimedBlocks(all).size * format.blockSize,
    entries,
    duplicates,
  };
}

/** Entries of the same user and name, in order of each name's first entry. */
export function groupByName(entries: readonly DirectoryEntry[]): DirectoryEntry[][] {
  const groups = new Map<string, DirectoryEntry[]>();
  for (const entry of entries) {
    const key = `${entry.user}:${entry.paddedName}`;
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return [...groups.values()];
}

function isOrdinary({ entries: [first] }: DiscFile): boolean {
  return first.user <= MAX_USER && first.part === 0 && isPrintableName(first.paddedName);
}

export function isWritableBlock(disc: Disc, format: DiscFormat, block: number): boolean {
  if (block < format.directoryBlocks || block >= format.blocks) return false;
  return piecesOfBlock(disc, format, block).every((piece) => isSound(piece, format));
}

function list(disc: Disc): Listing {
  const found = findDirectory(disc);
  if (!found) return NO_LISTING;
  const { format, directory } = found;
  const live = directory.entries.filter((entry) => entry.user !== ERASED);
  const all = groupByName(live).map((entries) => fileOf(disc, format, entries));
  const claimed = claimedBlocks(live);
  const freeBlocks: number[] = [];
  for (let block = 0; block < format.blocks; block++) {
    if (!claimed.has(block) && isWritableBlock(disc, format, block)) freeBlocks.push(block);
  }
  return {
    format,
    files: all.filter(isOrdinary),
    oddFiles: all.filter((file) => !isOrdinary(file)),
    directory,
    freeBlocks,
    freeBytes: freeBlocks.length * format.blockSize,
    freeEntries: directory.entries.length - live.length,
  };
}

const listings = new WeakMap<Disc, Listing>();

/** Never fails. The same Disc always gives the same Listing, and it is worked out only once. */
export function listDisc(disc: Disc): Listing {
  const listing = listings.get(disc) ?? list(disc);
  listings.set(disc, listing);
  return listing;
}

/** The listing of a disc that must have a directory. */
export function fileSystemOf(disc: Disc): FileSystem {
  const listing = listDisc(disc);
  if (listing.format) return { ...listing, format: listing.format };
  throw isUnformatted(disc)
    ? new Refusal('unformatted', 'the disc is not formatted, so it cannot hold files')
    : new Refusal('unknown-format', 'the disc has no directory in any known format');
}

/** The listing of a disc whose directory is about to be changed. */
export function editableFileSystemOf(disc: Disc): FileSystem {
  const fileSystem = fileSystemOf(disc);
  const [fault] = fileSystem.directory.faults;
  if (fault) throw new CpcError(`the directory cannot safely be changed, because ${fault}`);
  return fileSystem;
}

/** The file of exactly this user and name, if there is one. */
export function fileNamed(disc: Disc, { user, name }: FileName): DiscFile | undefined {
  const { files, oddFiles } = listDisc(disc);
  const isIt = (file: DiscFile): boolean => file.user === user && file.name === name;
  return files.find(isIt) ?? oddFiles.find(isIt);
}

/** Prefers the name as it is written, then in capitals, then in any letter case. */
export function findFile(disc: Disc, ref: FileRef): DiscFile | undefined {
  const { user, name } = splitUser(ref);
  const { files, oddFiles } = listDisc(disc);
  const capitals = name.trim().replace(/\.$/, '').toUpperCase();
  return (
    fileNamed(disc, { user, name }) ??
    fileNamed(disc, { user, name: capitals }) ??
    [...files, ...oddFiles].find(
      (file) => file.user === user && file.name.toUpperCase() === capitals,
    )
  );
}

/** The end of a message: the file that a name which is not on the disc may have meant. */
function hintAt(wanted: FileName, files: readonly DiscFile[]): string {
  const capitals = wanted.name.toUpperCase();
  const other = files.find(({ name }) => name.toUpperCase() === capitals);
  if (other) return `; there is ${other.user}:${other.name}`;
  if (/[*?]/.test(capitals)) return '; one file must be named here, without wildcards';
  if (/^[A-Z]:/.test(capitals)) return '; leave out the drive letter';
  const typed = files.filter(({ name }) => name.toUpperCase().startsWith(`${capitals}.`));
  if (typed.length > 0) return `; did you mean ${typed.map(showName).join(' or ')}?`;
  return didYouMean(showName(wanted), files.map(showName));
}

/** As `findFile`, but throws a CpcError if there is no such file. */
export function requireFile(disc: Disc, ref: FileRef): DiscFile {
  const { files } = fileSystemOf(disc);
  const file = findFile(disc, ref);
  if (file) return file;
  const wanted = splitUser(ref);
  throw new CpcError(`${showName(wanted)} is not on the disc${hintAt(wanted, files)}`);
}

/** The files that a name means, in which `*` and `?` are wildcards and `*:` is every user. */
export function matchFiles(disc: Disc, pattern: string): DiscFile[] {
  if (!/[*?]/.test(pattern) || findFile(disc, pattern)) return [requireFile(disc, pattern)];
  const isAnyUser = pattern.startsWith('*:');
  const { user, name } = splitUser(isAnyUser ? pattern.slice(2) : pattern);
  const source = name
    .replace(/[^\w*?]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const wildcard = new RegExp(`^${source}$`, 'i');
  const matches = fileSystemOf(disc).files.filter(
    (file) =>
      (isAnyUser || file.user === user) &&
      (wildcard.test(file.name) || (!file.name.includes('.') && wildcard.test(`${file.name}.`))),
  );
  if (matches.length === 0) throw new CpcError(`no file on the disc matches ${pattern}`);
  return matches;
}
