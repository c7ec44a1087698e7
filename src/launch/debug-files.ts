/** Gathers a launch's debug information: from its sources, from named files, or from nearby ones. */
import { AssemblyError, assembleOrThrow } from '../assembler/assemble';
import { isMainSourceName } from '../assembler/source-names';
import { attempt, CpcError, naming } from '../common/errors';
import { typeOfName } from '../disc/names';
import { parseSnapshot, type Snapshot } from '../formats/snapshot';
import { buildManifest } from '../project/build';
import { isManifestName } from '../project/find';
import { debugFilesBelow } from '../symbols/candidates';
import type { DebugInfo } from '../symbols/debug-info';
import { candidatesNear, stemsOf } from '../symbols/find';
import { stemOf } from '../symbols/folders';
import { loadDebugFiles, type Candidate, type LoadedFiles } from '../symbols/load';
import { offsetIn, ProgramBytes, type Image } from '../symbols/program-bytes';
import { CHUNK_READERS } from '../symbols/rasm-chunks';
import { summaryOf } from '../symbols/summary';
import { nearbySources } from './nearby-sources';
import type { LaunchOptions, ProgramHost } from './options';
import type { Program } from './program';
import { imagesOfProgram, mediaOf } from './program-images';

/** The program, or a disc or a tape that goes in with it. */
interface Subject {
  path: string;
  images: Image[];
}

export interface LaunchDebugInfo {
  debugInfo: DebugInfo[];
  /** Lines for the user: what was loaded, and what was found and passed over. */
  notes: string[];
  /** About files that the user named. */
  warnings: string[];
  /** The files that it came from. */
  inputs: string[];
}

/** A chunk that is damaged spoils nothing else, so it is only noted. */
function chunksOf(path: string, { chunks }: Snapshot, notes: string[]): Candidate[] {
  return Object.entries(CHUNK_READERS).flatMap(([name, read]): Candidate[] => {
    const chunk = chunks.find((each) => each.name === name);
    try {
      return chunk ? [{ path, standing: 'own', reading: read(chunk.data) }] : [];
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      notes.push(`${path}: ${error.message}; it is not loaded`);
      return [];
    }
  });
}

class Gatherer implements LaunchDebugInfo {
  readonly debugInfo: DebugInfo[] = [];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly inputs: string[] = [];
  private readonly candidates: Candidate[] = [];

  constructor(
    private readonly program: Program | undefined,
    private readonly options: LaunchOptions,
    private readonly host: ProgramHost,
  ) {}

  gather(): this {
    const { program, options } = this;
    if (program?.kind === 'code' && program.debugInfo) this.debugInfo.push(program.debugInfo);
    if (program?.kind === 'disc' && program.built) this.debugInfo.push(...program.built.debugInfo);
    if (program?.kind === 'snapshot') {
      this.candidates.push(...chunksOf(program.path, program.snapshot, this.notes));
    }
    const loaded = options.debugInfo ? this.loadNamed(options.debugInfo) : this.search();
    this.notes.push(...summaryOf(loaded, this.debugInfo.length > 0), ...loaded.notes);
    this.debugInfo.push(...loaded.debugInfo);
    this.inputs.push(...loaded.paths);
    (options.debugInfo ? this.warnings : this.notes).push(...loaded.warnings);
    return this;
  }

  /** A disc may hold an older build of the program itself, which is not the one that runs. */
  private subjects(): Subject[] {
    const { program, options, host } = this;
    const media = mediaOf(options).map((medium) => ({
      path: medium.path,
      images: imagesOfProgram(medium, host.files).filter(
        ({ name = '' }) => !program || stemOf(name) !== stemOf(program.path),
      ),
    }));
    if (!program) return media;
    return [{ path: program.path, images: imagesOfProgram(program, host.files) }, ...media];
  }

  private load(subjects: Subject[]): LoadedFiles {
    const isPartial = [undefined, 'disc', 'tape', 'basic'].includes(this.program?.kind);
    const bytes = new ProgramBytes(
      subjects.flatMap(({ images }) => images),
      isPartial,
    );
    return loadDebugFiles(this.candidates, { path: subjects.at(0)?.path, bytes }, this.host.files);
  }

  private search(): LoadedFiles {
    const { program, options, candidates } = this;
    const { files } = this.host;
    const isOurs = program?.kind === 'basic' || (program?.kind === 'code' && !!program.debugInfo);
    const isManifest = program?.kind === 'disc' && program.built !== undefined;
    // A file is taken on trust only for a program that was built elsewhere.
    const isTrusted = ({ path }: Subject): boolean =>
      !program || (path === program.path && !isManifest);
    const subjects = this.subjects()
      .slice(isOurs ? 1 : 0)
      .filter((subject) => subject.images.length > 0 || isTrusted(subject));
    const add = (more: Candidate[]): void => {
      const known = new Set(candidates.map(({ path }) => path));
      candidates.push(...more.filter(({ path }) => !known.has(path)));
    };
    for (const subject of subjects) {
      const near = candidatesNear(subject.path, subject, files);
      add(isTrusted(subject) ? near : near.map(({ path }) => ({ path, standing: 'stranger' })));
    }
    const loaded = this.load(subjects);
    if (loaded.debugInfo.some(({ spans }) => spans.length > 0)) return loaded;
    const before = candidates.length;
    for (const subject of subjects.filter(({ images }) => images.length > 0)) {
      const sources = nearbySources(subject, stemsOf(subject.path, subject.images), options, files);
      add(sources.filter(({ path }) => !isOurs || stemOf(path) !== stemOf(program.path)));
    }
    return candidates.length > before ? this.load(subjects) : loaded;
  }

  private loadNamed(paths: readonly string[]): LoadedFiles {
    const subjects = this.subjects();
    for (const path of paths) this.addNamed(path, subjects);
    return this.load(subjects);
  }

  /** Unless it is where the program itself is, it is for something that is loaded later. */
  private addSource(path: string, subjects: Subject[]): void {
    const { debugInfo, segments, sources } = assembleOrThrow(path, this.host.files, this.options);
    const resident = subjects
      .flatMap(({ images }) => images)
      .filter(({ name }) => name === undefined);
    const isResident = segments.some((segment) =>
      resident.some((image) => offsetIn(image, segment) !== undefined),
    );
    const loadedLater = segments.map(({ address, bytes }) => ({ address, bytes }));
    this.debugInfo.push(isResident ? debugInfo : { ...debugInfo, loadedLater });
    this.inputs.push(...sources);
  }

  private addNamed(path: string, subjects: Subject[]): void {
    const { host, debugInfo, candidates } = this;
    const { files } = host;
    this.inputs.push(path);
    if (attempt(() => files.list(path))) {
      const found = debugFilesBelow(path, files);
      if (found.length === 0) throw new CpcError(`${path}: has no debug files in it`);
      candidates.push(...found.map((file): Candidate => ({ path: file, standing: 'namesake' })));
    } else if (isMainSourceName(path)) {
      this.addSource(path, subjects);
    } else if (isManifestName(path)) {
      const { built, diagnostics, inputs } = buildManifest(path, host);
      if (!built) throw new AssemblyError(diagnostics);
      debugInfo.push(...built.debugInfo);
      this.inputs.push(...inputs);
    } else if (typeOfName(path) === 'BAS') {
      files.read(path);
      debugInfo.push({ spans: [], symbols: [], basicListings: [path] });
    } else if (typeOfName(path) === 'SNA') {
      const bytes = files.read(path);
      const found = chunksOf(
        path,
        naming(path, () => parseSnapshot(bytes)),
        this.warnings,
      );
      if (found.length === 0) throw new CpcError(`${path}: holds no symbols`);
      candidates.push(...found);
    } else candidates.push({ path, standing: 'named' });
  }
}

/** Throws a CpcError only for a file that `debugInfo` names. */
export function gatherDebugInfo(
  program: Program | undefined,
  options: LaunchOptions,
  host: ProgramHost,
): LaunchDebugInfo {
  return new Gatherer(program, options, host).gather();
}
