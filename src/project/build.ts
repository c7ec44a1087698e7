/** Builds a manifest's disc, in memory. The same files always give the same bytes. */
import { errorsOf, type Diagnostic } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import type { FileReader } from '../common/files';
import { didYouMean } from '../common/suggest';
import { blankDisc } from '../disc/blank';
import type { Disc } from '../disc/disc';
import { writeSector } from '../disc/disc-edits';
import { formatNamed } from '../disc/disc-format';
import { findFile, listDisc } from '../disc/listing';
import { showName } from '../disc/names';
import { putFiles } from '../disc/put';
import { systemDisc, type FreeCpm } from '../roms/cpm-disc';
import type { DebugInfo } from '../symbols/debug-info';
import { Contents } from './contents';
import { filesOf, isAssembled, PlacedError, refuseAssemblyFields, type WantedFile } from './files';
import type { Place } from './json';
import { readManifest, type Manifest } from './manifest';
import { ownersOn, reserveSectors, sectorsOf, type WantedSector } from './sectors';

/** What "run" says to start a disc by its boot sector. */
export const BOOT_COMMAND = '|CPM';

export interface BuiltDisc {
  manifest: Manifest;
  disc: Disc;
  /** Of every source that was assembled, and of the BASIC listings. */
  debugInfo: DebugInfo[];
  /** The files that came from no source of ours, whose own toolchains may have left debug files. */
  prebuilt: string[];
  /** A file's name as the disc has it, or `BOOT_COMMAND`. */
  run: string | undefined;
}

export interface Build {
  /** Of the manifest and of its sources. */
  diagnostics: Diagnostic[];
  /** Every file that was read. */
  inputs: string[];
  /** Absent if there is an error. */
  built?: BuiltDisc;
}

class Builder {
  private disc: Disc;

  constructor(
    private readonly manifest: Manifest,
    private readonly contents: Contents,
    readonly diagnostics: Diagnostic[],
    cpm: FreeCpm,
  ) {
    const { format, utilities, places } = manifest;
    const isSystem = format === formatNamed('system');
    this.disc = isSystem ? systemDisc(cpm, { utilities }) : blankDisc(format);
    if (utilities && !isSystem && places.utilities) {
      this.report(places.utilities, '"utilities": needs "format": "system"');
    }
  }

  build(): BuiltDisc | undefined {
    const { manifest, contents } = this;
    const files = manifest.files.flatMap(
      (item) => this.trying(item.at, () => filesOf(item, contents)) ?? [],
    );
    const sectors = this.wantedSectors();
    contents.checkPages();
    this.diagnostics.push(...contents.diagnostics);
    const isIncomplete = errorsOf(this).length > 0;
    this.disc = reserveSectors(this.disc, sectors);
    this.putAll(files);
    const ownerOf = ownersOn(this.disc);
    const clashes = new Map<Place, string>();
    for (const { place, title, bytes, at } of sectors) {
      const owner = ownerOf(place);
      if (owner && !clashes.has(at))
        clashes.set(at, `the disc is full: ${title} is needed for ${owner}`);
      this.disc = writeSector(this.disc, place, bytes);
    }
    clashes.forEach((message, at) => this.report(at, message));
    const run = isIncomplete ? undefined : this.fileToRun();
    if (errorsOf(this).length > 0) return undefined;
    const basicListings = [...new Set(files.flatMap(({ listing }) => listing ?? []))];
    const listings = basicListings.length > 0 ? [{ spans: [], symbols: [], basicListings }] : [];
    const prebuilt = files
      .filter((file) => !file.isAssembled && !file.listing)
      .map(({ user = 0, name }) => showName({ user, name }));
    return {
      manifest,
      disc: this.disc,
      debugInfo: [...contents.debugInfo, ...listings],
      prebuilt,
      run,
    };
  }

  private report(at: Place, message: string): void {
    this.diagnostics.push({ ...at, message, severity: 'error' });
  }

  private trying<T>(at: Place, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      const faults =
        error instanceof PlacedError ? error.faults : [{ ...at, message: error.message }];
      for (const { message, ...place } of faults) this.report(place, message);
      return undefined;
    }
  }

  /** One at a time, so that they lie in the manifest's order and a fault has its line. */
  private putAll(files: readonly WantedFile[]): void {
    const names = new Map<string, Place>();
    for (const file of files) {
      const { at, user = 0 } = file;
      const name = showName({ user, name: file.name });
      const twin = names.get(name);
      names.set(name, twin ?? at);
      if (twin) {
        const where = twin.file === at.file ? `line ${twin.line}` : `${twin.file}:${twin.line}`;
        this.report(at, `${name} is already the name of the file at ${where}`);
      } else {
        // One of CP/M's utilities gives way to a file of its name.
        const put = (): Disc => putFiles(this.disc, [file], { replace: true });
        this.disc = this.trying(at, put) ?? this.disc;
      }
    }
  }

  private wantedSectors(): (WantedSector & { at: Place })[] {
    const { manifest, contents, disc } = this;
    const taken = new Map<string, Place>();
    const ownerOf = ownersOn(disc);
    return manifest.sectors.flatMap((item) => {
      const read = (): WantedSector[] => {
        const isOurs = isAssembled(item);
        if (!isOurs) refuseAssemblyFields(item);
        else if (!contents.assembled(item)) return [];
        const { bytes } = isOurs ? contents.machineCode(item) : contents.plain(item, true);
        const sectors = sectorsOf(item, bytes, disc, manifest.format);
        for (const { title, place } of sectors) {
          const other = taken.get(title);
          const owner = other ? `the sectors at line ${other.line}` : ownerOf(place);
          if (owner) throw new CpcError(`${title} belongs to ${owner}`);
          taken.set(title, item.at);
        }
        return sectors;
      };
      return (this.trying(item.at, read) ?? []).map((sector) => ({ ...sector, at: item.at }));
    });
  }

  private fileToRun(): string | undefined {
    const { run, places } = this.manifest;
    if (run === undefined || !places.run) return undefined;
    if (run.toUpperCase() === BOOT_COMMAND) return BOOT_COMMAND;
    const file = this.trying(places.run, () => findFile(this.disc, run));
    if (file) return showName(file);
    const names = listDisc(this.disc).files.map(showName);
    const typed = names.find((name) => name.split('.')[0] === run.toUpperCase());
    const hint = typed ? `; did you mean ${typed}?` : didYouMean(run, names);
    this.report(places.run, `"run": the disc has no ${run}${hint}`);
    return undefined;
  }
}

/** Throws a CpcError only if the manifest itself cannot be read. */
export function buildManifest(path: string, host: { files: FileReader; freeCpm: FreeCpm }): Build {
  const inputs = new Set<string>();
  const read = (file: string): Uint8Array => {
    inputs.add(file);
    return host.files.read(file);
  };
  const files = { ...host.files, read };
  const { manifest, diagnostics } = readManifest(path, files);
  const canBuild = manifest && diagnostics.length === 0;
  const contents = new Contents(files, host.files);
  const built = canBuild
    ? new Builder(manifest, contents, diagnostics, host.freeCpm).build()
    : undefined;
  return { diagnostics, inputs: [...inputs], built };
}
