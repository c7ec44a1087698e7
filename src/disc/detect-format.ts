/** Tells a disc's format by its sector numbers and, where formats share them, by its directory. */
import { isUniform, sameBytes } from './bytes';
import type { Directory, DirectoryEntry } from './directory';
import { blocksFor, ERASED, isUnused, readDirectory, RECORDS_PER_EXTENT } from './directory';
import type { Disc } from './disc';
import { trackAt } from './disc';
import type { DiscFormat } from './disc-format';
import { DISC_FORMATS, isTwoSided, placeOfTrack, sectorOrder } from './disc-format';
import { isPrintableName, MAX_USER } from './names';

/** The first bytes above the users that CP/M Plus has a use for: passwords, label, time stamps. */
const LAST_ENTRY_KIND = 0x21;
/** With no file in it, a directory that has this many impossible entries is something else. */
const TOO_MUCH_JUNK = 8;
/** A 40-track drive reaches a few tracks further. */
const MOST_CYLINDERS_OF_40 = 45;

interface FoundDirectory {
  readonly format: DiscFormat;
  readonly directory: Directory;
}

interface Candidate extends FoundDirectory {
  /** Reasons to believe in the format, weightiest first. */
  readonly evidence: number[];
}

function isSaneFile(entry: DirectoryEntry, format: DiscFormat): boolean {
  const needed = blocksFor(format, entry.records);
  return (
    (entry.user <= MAX_USER || entry.user === ERASED) &&
    entry.recordCount <= RECORDS_PER_EXTENT &&
    !isUnused(entry) &&
    isPrintableName(entry.paddedName) &&
    entry.part < format.directoryEntries &&
    entry.blocks.slice(0, needed).every((block) => block >= format.directoryBlocks) &&
    (needed > 0 || entry.blocks[0] === 0)
  );
}

function isJunk({ user, bytes }: DirectoryEntry): boolean {
  return user !== ERASED && (user > LAST_ENTRY_KIND || isUniform(bytes));
}

function hasSpecification(disc: Disc, { specification, firstSector }: DiscFormat): boolean {
  const first = trackAt(disc, 0, 0).sectors.find(({ r }) => r === firstSector);
  if (!specification || !first) return false;
  // The gap lengths and the checksum that follow these values vary.
  const geometry = Uint8Array.from(specification.slice(0, 8));
  return sameBytes(first.copies[0].subarray(0, geometry.length), geometry);
}

/** Undefined if the disc cannot have the format. */
function tryFormat(disc: Disc, format: DiscFormat): Candidate | undefined {
  const { cylinder, side } = placeOfTrack(format, format.reservedTracks);
  const { sectors } = trackAt(disc, cylinder, side);
  if (!sectors.some(({ r }) => r === format.firstSector)) return undefined;
  if (isTwoSided(format) && trackAt(disc, 0, 1).sectors.length === 0) return undefined;

  const directory = readDirectory(disc, format);
  const { entries, faults } = directory;
  const files = entries.filter((entry) => isSaneFile(entry, format)).length;
  const junk = entries.filter(isJunk).length;
  if (files === 0 && (faults.length > 0 || junk >= TOO_MUCH_JUNK)) return undefined;

  const numbers = sectors.map(({ r }) => r);
  const order = sectorOrder(format);
  const present = order.filter((r) => numbers.includes(r)).length;
  const hasMore = numbers.includes(format.firstSector + format.sectorsPerTrack);
  const evidence = [
    files > 0,
    present === order.length && !hasMore,
    disc.cylinders > MOST_CYLINDERS_OF_40 === format.cylinders > MOST_CYLINDERS_OF_40,
    hasSpecification(disc, format),
    // Where another format has its directory, a file may hold something like one.
    files > 0 && junk === 0 && format.reservedTracks === 0,
    files - junk,
    // Blank ROMDOS D1 and Vortex discs differ in nothing else.
    order.join() === numbers.join(),
  ].map(Number);
  return { format, directory, evidence };
}

function outweighs(a: number[], b: number[]): boolean {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index >= 0 && a[index] > b[index];
}

/**
 * In the format that the user chose, or else in the likeliest; undefined if there is none. A VENDOR
 * disc is a SYSTEM disc to the file system.
 */
export function findDirectory(disc: Disc): FoundDirectory | undefined {
  if (disc.format) return { format: disc.format, directory: readDirectory(disc, disc.format) };
  let best: Candidate | undefined;
  for (const format of DISC_FORMATS) {
    const candidate = tryFormat(disc, format);
    if (candidate && (!best || outweighs(candidate.evidence, best.evidence))) best = candidate;
  }
  return best;
}

/** The same disc, read and edited as `format` from now on; or, given none, as detected. */
export function withFormat(disc: Disc, format: DiscFormat | undefined): Disc {
  return format === disc.format ? disc : { ...disc, format };
}
