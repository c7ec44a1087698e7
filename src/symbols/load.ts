/** Reads the debug files of one launch, keeps those that are the program's, and says what it did. */
import { attempt, CpcError } from '../common/errors';
import { baseName, type FileReader } from '../common/files';
import { DEBUG_FORMATS, recognise, type DebugFile } from './debug-file';
import type { DebugInfo } from './debug-info';
import { DIFFERS, judgeCode, type Verdict } from './evidence';
import { stemOf } from './folders';
import { agreesWith, judgeLabels, seemsOutdated } from './label-evidence';
import { merge } from './merge';
import type { Image, ProgramBytes } from './program-bytes';
import type { Reading } from './reading';
import { SourceCache, SourceFinder } from './source-finder';

/** A file that has not the program's name must be borne out by so many checks or labels. */
const LEAST_WEIGHT = 4;
/** Above this share of lines that are not as they were, a source is said to have changed. */
const MOST_CHANGED = 0.25;

/** In milliseconds. */
const LONGEST_BUILD = 5 * 60 * 1000;
const STANDINGS = ['own', 'named', 'namesake', 'stranger'] as const;
const MISMATCH = "does not match the program, so it is stale or another program's";
const OUTDATED =
  'some of its labels are not where the code goes, so it seems to be of an older build';

export interface Candidate {
  path: string;
  /**
   * A snapshot's `own` chunks, and a file that the user has `named`, are always loaded. A file that
   * was found has the program's name or another.
   */
  standing: (typeof STANDINGS)[number];
  /** For what is not read from a text file: a snapshot's chunks, or a source that was assembled. */
  reading?: Reading;
}

export interface LoadedFiles {
  debugInfo: DebugInfo[];
  /** Every file that was loaded. */
  paths: string[];
  /** Found files that were passed over, and why. */
  notes: string[];
  /** About files that were loaded. */
  warnings: string[];
  /** Sources that are nowhere to be found, a library's aside. */
  missing: string[];
  /** Where a bare binary begins, by each file that says. */
  origins: number[];
}

interface Opened {
  candidate: Candidate;
  file?: DebugFile;
}

interface Read extends Candidate {
  reading: Reading;
  rank: number;
  sources?: SourceFinder;
  verdict: Verdict;
}

/** Files that tell of one program: a disc may have several. */
interface Group {
  key: Image | string;
  members: Read[];
}

function isFile({ name }: Image): boolean {
  return name !== undefined;
}

class Loader {
  readonly groups: Group[] = [];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private readonly stale: Read[] = [];
  private readonly cache: SourceCache;
  private readonly linked = new Map<string, number>();

  constructor(
    private readonly programPath: string | undefined,
    private readonly program: ProgramBytes,
    private readonly files: FileReader,
  ) {
    this.cache = new SourceCache(files);
  }

  load(candidates: readonly Candidate[]): void {
    const opened = candidates.flatMap((candidate) => {
      const { path, reading } = candidate;
      if (reading) return { candidate };
      const open = (): DebugFile => recognise(path, this.files.read(path));
      if (candidate.standing === 'named') return { candidate, file: open() };
      // Many files have these names and are something else.
      const file = attempt(open);
      return file?.isRecognised ? { candidate, file } : [];
    });
    const inTurn = [false, true].flatMap((isLate) =>
      opened.filter(({ file }: Opened) => !!file?.format.needsLinked === isLate),
    );
    const reads = inTurn.flatMap(
      (each) => this.trying(each.candidate, () => this.read(each)) ?? [],
    );
    // Code is the better witness, so files with only labels are judged by those that have it.
    const proof = ({ verdict }: Read): number => Number(verdict.kind !== 'unknown');
    const trust = ({ standing }: Read): number => STANDINGS.indexOf(standing);
    reads.sort((a, b) => proof(b) - proof(a) || trust(a) - trust(b) || a.rank - b.rank);
    reads.forEach((read) => this.place(read));
  }

  /** Only a file that the user named may stop the launch. */
  private trying<T>({ standing, path }: Candidate, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CpcError) || standing === 'named') throw error;
      // Every module leaves a listing, even one that has no globals to be placed by.
      if (standing === 'namesake' && !/\.lst$/i.test(path)) {
        this.notes.push(`${error.message}; it is not loaded`);
      }
      return undefined;
    }
  }

  private read({ candidate, file }: Opened): Read | undefined {
    const { path, standing } = candidate;
    const { program, linked, programPath = path } = this;
    const sources = new SourceFinder(this.cache, [path, programPath]);
    const reading =
      file?.format.read(file.lines, { path, sources, program, linked }) ?? candidate.reading;
    if (!reading) return undefined;
    // A damaged file may have a value of hundreds of digits.
    reading.symbols = reading.symbols.filter(({ value }) => Number.isFinite(value));
    if (reading.hasCNames && !file?.format.needsLinked && standing !== 'stranger') {
      for (const { name, value } of reading.symbols) if (!linked.has(name)) linked.set(name, value);
    }
    const ownRank = reading.spans.length > 0 ? -1 : DEBUG_FORMATS.length;
    const rank = file ? DEBUG_FORMATS.indexOf(file.format) : ownRank;
    return { ...candidate, reading, rank, sources, verdict: judgeCode(reading, program) };
  }

  private place(read: Read): void {
    const { path, standing, reading } = read;
    const { images: all, isPartial } = this.program;
    if (standing === 'own') return this.join(all.at(0) ?? stemOf(path), read);
    const opinionOf = (others: Read[]): boolean | undefined =>
      others.map((other) => agreesWith(reading, other.reading)).find((each) => each !== undefined);
    const opinions = this.groups.map(({ members }) => opinionOf(members));
    const ally = this.groups[opinions.indexOf(true)] as Group | undefined;
    const hasOnlyLabels = read.verdict.kind === 'unknown';
    if (hasOnlyLabels) {
      if (ally) return void ally.members.push(read);
      // The programs of one disc may well use the same names.
      const isContradicted = opinions.includes(false) && !isPartial && !all.some(isFile);
      const isStale = isContradicted || opinionOf(this.stale) === true || this.isOld(path);
      read.verdict = isStale
        ? DIFFERS
        : judgeLabels(reading, this.program, standing !== 'stranger');
    }
    const { kind, images, weight } = read.verdict;
    if (kind === 'differs') this.stale.push(read);
    const isLikely = kind === 'matches' || (kind === 'unknown' && isPartial);
    const isProven = kind === 'matches' && (weight >= LEAST_WEIGHT || ally !== undefined);
    if (standing === 'named' && kind === 'differs') {
      this.warnings.push(`${path}: warning: it ${MISMATCH}`);
    }
    if (standing === 'named' || (standing === 'namesake' ? isLikely : isProven)) {
      this.join(images.at(0) ?? stemOf(path), read);
      if (hasOnlyLabels && kind === 'matches' && seemsOutdated(reading, images[0])) {
        this.warnings.push(`${path}: warning: ${OUTDATED}`);
      }
    } else if (standing === 'namesake' && reading.symbols.length + reading.checks.length > 0) {
      this.notes.push(`${path}: ${MISMATCH}; it is not loaded unless "debugInfo" names it`);
    }
  }

  /** A build writes a binary and its symbols together. A disc or a snapshot may be saved later. */
  private isOld(path: string): boolean {
    const { files, programPath, program } = this;
    const isBinary =
      !program.isPartial && !program.images.some((each) => isFile(each) || each.isMemory);
    if (!isBinary || programPath === undefined) return false;
    const [own, built] = [path, programPath].map((each) => files.modifiedAt?.(each) ?? NaN);
    return own + LONGEST_BUILD < built;
  }

  /** Only the files of a disc or a tape are programs apart; the segments of one are not. */
  private join(wanted: Group['key'], read: Read): void {
    const key = typeof wanted === 'string' || isFile(wanted) ? wanted : this.program.images[0];
    const group = this.groups.find((each) => each.key === key);
    if (group) group.members.push(read);
    else this.groups.push({ key, members: [read] });
  }
}

function changedSources({ reading, sources }: Read): string[] {
  const counts = new Map<string, { all: number; changed: number }>();
  for (const anchor of reading.anchors) {
    const count = counts.get(anchor.file) ?? { all: 0, changed: 0 };
    count.all++;
    if (sources && !sources.has(anchor.file, anchor)) count.changed++;
    counts.set(anchor.file, count);
  }
  return [...counts]
    .filter(([, { all, changed }]) => changed > all * MOST_CHANGED)
    .map(([file]) => file);
}

/** Throws a CpcError only for a file that is `named`. */
export function loadDebugFiles(
  candidates: readonly Candidate[],
  program: { path: string | undefined; bytes: ProgramBytes },
  files: FileReader,
): LoadedFiles {
  const loader = new Loader(program.path, program.bytes, files);
  loader.load(candidates);
  const debugInfo = loader.groups.map(({ key, members }) => {
    members.sort((a, b) => a.rank - b.rank);
    const info = merge(members.map(({ reading }) => reading));
    const images = [...new Set(members.flatMap(({ verdict }) => verdict.images))];
    if (typeof key === 'string' || !isFile(key)) return info;
    return { ...info, loadedLater: images.map(({ address, bytes }) => ({ address, bytes })) };
  });
  const reads = loader.groups.flatMap(({ members }) => members);
  const changed = [...new Set(reads.flatMap(changedSources))].map(
    (file) =>
      `${file}: warning: it has changed since the program was built, so its lines may be wrong`,
  );
  const lacking = reads.filter(
    ({ reading }) => reading.spans.length === 0 || !reading.namesLibraries,
  );
  return {
    debugInfo,
    paths: [...new Set(reads.map(({ path }) => path))],
    notes: loader.notes,
    warnings: [...loader.warnings, ...changed],
    missing: [
      ...new Set(lacking.flatMap(({ sources }) => [...(sources?.missing ?? [])].map(baseName))),
    ],
    origins: reads.flatMap(({ reading }) => reading.origin ?? []),
  };
}
