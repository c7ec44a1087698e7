/** Finds a disc's faults and explains them. */
import { count, numbered } from '../common/wording';
import { isCutOff } from './container';
import { blocksFor, hasAttribute } from './directory';
import type { Disc } from './disc';
import { RECORD_SIZE, recordsPerEntry } from './disc-format';
import { HEADER_SIZE } from './header';
import type { DiscFile, FileSystem } from './listing';
import { allEntriesOf, blocksOfOthers, claimedBlocks, fileSystemOf, listDisc } from './listing';
import type { FileName } from './names';
import { isLegalName, MAX_USER, showName } from './names';
import { layoutOf } from './records';
import type { SectorMark } from './sector-map';
import { marksOf } from './sector-map';
import { isGarbled } from './track-block';

/** `error`: data is lost, or an edit on a CPC would lose it. `warning`: odd. `note`: harmless. */
export type Severity = 'error' | 'warning' | 'note';

export interface Finding {
  readonly severity: Severity;
  /** A lasting name for the kind of fault, for scripts. */
  readonly code: string;
  /** What is wrong and where. */
  readonly message: string;
  /** What that means for the user. */
  readonly explanation: string;
  readonly file?: FileName;
}

const KINDS = {
  truncated: ['error', 'The image file was cut off, probably while it was being copied.'],
  'bad-directory': ['error', 'Files may be missing from the listing, so edits are refused.'],
  'damaged-file': ['error', 'It cannot be read whole, though what is left can be salvaged.'],
  'cross-linked': ['error', 'Unless they are meant as aliases, one has overwritten the other.'],
  'duplicate-extent': ['error', 'Only the first is read; two files may have been given one name.'],
  'directory-block': ['error', 'Writing to the file on a CPC would destroy the directory.'],
  'no-directory': ['warning', 'It is blank, has a loader of its own, or needs its XPB given.'],
  'garbled-tracks': ['warning', 'The image file is damaged, so they are read as unformatted.'],
  'block-out-of-range': ['warning', 'It was written as a longer format; no new data goes there.'],
  'header-too-long': ['warning', 'Its end is missing, or its header was altered.'],
  'short-extent': ['warning', 'We read on past it, but a CPC may take it for the end.'],
  'orphan-extents': ['warning', 'The start of the file is gone, but the rest still takes space.'],
  'surplus-blocks': ['warning', 'They take space, and a loader may keep data in them.'],
  'mixed-attributes': ['warning', 'Those of the first extent count; setting them mends this.'],
  'bad-sectors': ['warning', 'This is damage or copy protection; no new data goes there.'],
  'weak-sectors': ['warning', 'This is usually copy protection; saving keeps every copy.'],
  'short-sectors': ['warning', 'This is usually copy protection: a sector longer than its track.'],
  'unusable-blocks': ['warning', 'CAT counts them as free, but a CPC could not save there.'],
  'deleted-sectors': ['note', 'This is usually copy protection; no new data goes there.'],
  'illegal-name': ['note', 'It shows in a catalogue, but cannot be typed to AMSDOS.'],
  'header-too-short': ['note', 'A CPC loads only what the header says; raw extraction gets all.'],
  'odd-entries': ['note', 'This is usually catalogue art or a hidden file; their blocks are kept.'],
} satisfies Record<string, [Severity, string]>;

function finding(code: keyof typeof KINDS, message: string, file?: DiscFile): Finding {
  const [severity, explanation] = KINDS[code];
  if (!file) return { severity, code, message, explanation };
  const { user, name } = file;
  return {
    severity,
    code,
    message: `${showName(file)}: ${message}`,
    explanation,
    file: { user, name },
  };
}

function* checkImage(disc: Disc): Generator<Finding> {
  const cylinderOf = (position: number): number => Math.floor(position / disc.sides);
  const cut = disc.tracks.findIndex((_, position) => isCutOff(disc, position));
  if (cut >= 0) {
    const message = `the image ends at track ${cylinderOf(cut)}, but declares ${disc.cylinders} tracks`;
    yield finding('truncated', message);
  }
  const garbled = disc.tracks.flatMap((track, at) => (isGarbled(track) ? cylinderOf(at) : []));
  if (garbled.length > 0) {
    const message = `no "Track-Info" is where the image should have ${numbered('track', garbled)}`;
    yield finding('garbled-tracks', message);
  }
  const kinds: [SectorMark, keyof typeof KINDS, string][] = [
    ['bad', 'bad-sectors', 'with a read error'],
    ['weak', 'weak-sectors', 'with differing copies'],
    ['short', 'short-sectors', 'stored only in part'],
    ['deleted', 'deleted-sectors', 'with the deleted-data mark'],
  ];
  const marked = disc.tracks.flatMap(({ sectors }, position) =>
    position === cut ? [] : sectors.map((each) => ({ marks: marksOf(each), position })),
  );
  for (const [mark, code, phrase] of kinds) {
    const tracks = marked
      .filter(({ marks }) => marks.includes(mark))
      .map((each) => cylinderOf(each.position));
    if (tracks.length > 0) {
      yield finding(
        code,
        `${count(tracks.length, 'sector')} ${phrase}, on ${numbered('track', tracks)}`,
      );
    }
  }
}

function* checkBlocks({ format }: FileSystem, file: DiscFile): Generator<Finding> {
  const blocks = [...claimedBlocks(allEntriesOf(file))];
  const inDirectory = blocks.filter((block) => block < format.directoryBlocks);
  if (inDirectory.length > 0) {
    yield finding(
      'directory-block',
      `claims the directory's ${numbered('block', inDirectory)}`,
      file,
    );
  }
  const beyond = blocks.filter((block) => block >= format.blocks);
  if (beyond.length > 0) {
    const message = `has ${numbered('block', beyond)}, past the format's last, ${format.blocks - 1}`;
    yield finding('block-out-of-range', message, file);
  }
  const surplus = file.entries
    .flatMap((entry) => entry.blocks.slice(blocksFor(format, entry.records)))
    .filter((block) => block !== 0);
  if (surplus.length > 0) {
    yield finding(
      'surplus-blocks',
      `claims ${count(surplus.length, 'block')} more than it needs`,
      file,
    );
  }
  const used = file.entries.flatMap((entry) =>
    entry.blocks.slice(0, blocksFor(format, entry.records)),
  );
  const twice = used.filter((block, index) => block !== 0 && used.indexOf(block) !== index);
  if (twice.length > 0)
    yield finding('cross-linked', `uses ${numbered('block', twice)} twice`, file);
}

function* checkEntries({ format }: FileSystem, file: DiscFile): Generator<Finding> {
  if (file.duplicates.length > 0) {
    const slots = file.duplicates.map(({ slot }) => slot);
    yield finding(
      'duplicate-extent',
      `has an extent twice; see directory ${numbered('slot', slots)}`,
      file,
    );
  }
  if (file.entries.slice(0, -1).some(({ records }) => records < recordsPerEntry(format))) {
    yield finding('short-extent', 'an extent before the last is not full', file);
  }
  const isMixed = file.entries.some(
    (entry) =>
      hasAttribute(entry, 'readOnly') !== file.readOnly ||
      hasAttribute(entry, 'system') !== file.system,
  );
  if (isMixed) yield finding('mixed-attributes', 'its extents differ in R/O or SYS', file);
  if (!isLegalName(file.name)) yield finding('illegal-name', 'the name is not legal', file);
}

function* checkContent(disc: Disc, { format }: FileSystem, file: DiscFile): Generator<Finding> {
  const damage = new Set(layoutOf(disc, format, file.entries).damage.map(({ message }) => message));
  if (damage.size > 0) {
    const more = damage.size > 1 ? `, and ${count(damage.size - 1, 'more fault')}` : '';
    yield finding('damaged-file', `${[...damage][0]}${more}`, file);
  }
  if (!file.header) return;
  const stored = file.records * RECORD_SIZE - HEADER_SIZE;
  const message = `its header says ${file.header.length} bytes, and its records hold ${stored}`;
  if (file.header.length > stored) yield finding('header-too-long', message, file);
  if (file.header.length <= stored - RECORD_SIZE) yield finding('header-too-short', message, file);
}

/** One finding for each file that shares blocks with an earlier one. */
function* checkCrossLinks(files: readonly DiscFile[]): Generator<Finding> {
  const owners = new Map<number, DiscFile>();
  for (const file of files) {
    const shared = new Map<DiscFile, number[]>();
    for (const block of claimedBlocks(file.entries)) {
      const owner = owners.get(block);
      if (owner) shared.set(owner, [...(shared.get(owner) ?? []), block]);
      else owners.set(block, file);
    }
    for (const [owner, blocks] of shared) {
      yield finding(
        'cross-linked',
        `shares ${numbered('block', blocks)} with ${showName(owner)}`,
        file,
      );
    }
  }
}

function* checkFileSystem(disc: Disc, fileSystem: FileSystem): Generator<Finding> {
  const { format, directory, files, oddFiles, freeBlocks } = fileSystem;
  for (const fault of directory.faults)
    yield finding('bad-directory', `in the directory, ${fault}`);
  for (const file of files) {
    yield* checkContent(disc, fileSystem, file);
    yield* checkEntries(fileSystem, file);
    yield* checkBlocks(fileSystem, file);
  }
  yield* checkCrossLinks(files);

  const orphans = oddFiles.filter(({ user, name }) => user <= MAX_USER && isLegalName(name));
  for (const file of orphans) yield finding('orphan-extents', 'has no extent 0', file);
  const odd = oddFiles.filter((file) => !orphans.includes(file)).flatMap(allEntriesOf).length;
  if (odd > 0) {
    yield finding(
      'odd-entries',
      `${count(odd, 'directory entry is', 'directory entries are')} no ordinary file`,
    );
  }
  const accounted = new Set([...blocksOfOthers(fileSystem, []), ...freeBlocks]);
  const unusable = Array.from({ length: format.blocks }, (_, block) => block).filter(
    (block) => block >= format.directoryBlocks && !accounted.has(block),
  );
  if (unusable.length > 0) {
    yield finding(
      'unusable-blocks',
      `missing or faulty sectors spoil free ${numbered('block', unusable)}`,
    );
  }
}

/** Everything that is wrong or odd, the gravest first. A sound disc has no findings. */
export function checkDisc(disc: Disc): Finding[] {
  const findings = [...checkImage(disc)];
  if (listDisc(disc).format) findings.push(...checkFileSystem(disc, fileSystemOf(disc)));
  else findings.push(finding('no-directory', 'the disc has no directory in any known format'));
  const order: Severity[] = ['error', 'warning', 'note'];
  return findings.sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity));
}
