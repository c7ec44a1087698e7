/** Finds the programs that a file is a part of, so that an include is never judged on its own. */
import type { AssemblyOptions } from '../../assembler/assemble';
import { isSourceName } from '../../assembler/source-names';
import { baseName } from '../../common/files';
import { remembered } from '../../common/remembered';
import { isManifestName } from '../../project/find';
import { readManifest } from '../../project/manifest';
import { folderOf, type Files } from '../workspace';
import { Program } from './program';
import { includedNames } from './scan';

/** A main source, with the options that it is assembled with. */
export interface Root {
  main: string;
  options: AssemblyOptions;
  /** The manifest that lists it. */
  manifest?: string;
  /** A manifest or a launch configuration gives it to our assembler. */
  isDeclared: boolean;
}

const MOST_KEPT = 32;

const nameOf = (path: string): string => baseName(path).toLowerCase();

export class Programs {
  /** The most recently used is the last. */
  private readonly kept = new Map<string, Program | undefined>();
  private declared: Root[] | undefined;
  /** From a file's name in lower case to those that include a file of that name. */
  private includers: Map<string, { file: string; name: string }[]> | undefined;

  constructor(private readonly files: Files) {}

  /** The program that a file is judged in. One that `mayBeStale` is not assembled again. */
  first(file: string, mayBeStale = false): Program | undefined {
    for (const root of this.rootsOf(file)) {
      const program = this.assembled(root, mayBeStale);
      if (program?.includes(file)) return program;
    }
    return this.assembled(this.plainRoot(file), mayBeStale);
  }

  all(file: string): Program[] {
    const programs = this.rootsOf(file).flatMap((root) => this.assembled(root) ?? []);
    const including = programs.filter((program) => program.includes(file));
    return including.length > 0 ? including : [this.first(file) ?? []].flat();
  }

  /** The main sources that may lead to a file: declared ones first, and then the nearest. */
  rootsOf(file: string): Root[] {
    const above = new Set([file]);
    const tops: string[] = [];
    for (const each of above) {
      const includers = this.includersOf(each);
      if (includers.length === 0) tops.push(each);
      for (const includer of includers) above.add(includer);
    }
    const declared = this.declaredRoots().filter(({ main }) => above.has(main));
    const others = tops.filter((top) => !declared.some(({ main }) => main === top));
    const isNear = (main: string): number => Number(file.startsWith(`${folderOf(main)}/`));
    others.sort((a, b) => isNear(b) - isNear(a));
    return [...declared, ...others.map((main) => this.plainRoot(main))];
  }

  changed(file: string): void {
    for (const program of this.kept.values()) if (program?.includes(file)) program.isStale = true;
    for (const [key, program] of this.kept) if (!program) this.kept.delete(key);
    if (isManifestName(file)) this.declared = undefined;
    this.includers = undefined;
  }

  forget(): void {
    this.kept.clear();
    this.declared = this.includers = undefined;
  }

  private plainRoot(main: string): Root {
    return { main, options: { dialect: this.files.settings(main).dialect }, isDeclared: false };
  }

  private assembled({ main, options }: Root, mayBeStale = false): Program | undefined {
    const key = JSON.stringify([main, options]);
    const old = this.kept.get(key);
    const isGood = this.kept.delete(key) && (mayBeStale || !old?.isStale);
    const program = isGood ? old : Program.assemble(main, this.files, options);
    this.kept.set(key, program);
    if (this.kept.size > MOST_KEPT) this.kept.delete([...this.kept.keys()][0]);
    return program;
  }

  private includersOf(file: string): string[] {
    if (!this.includers) {
      this.includers = new Map();
      for (const source of this.files.projectFiles().filter(isSourceName)) {
        for (const name of this.files.parsed(source, includedNames)) {
          remembered(this.includers, nameOf(name), () => []).push({ file: source, name });
        }
      }
    }
    // A file outside the workspace has only its neighbours.
    const outside = this.files.settings(file).folder === undefined ? this.neighbours(file) : [];
    // A name that is not found beside its source may be found through the main source's folders.
    return [...(this.includers.get(nameOf(file)) ?? []), ...outside]
      .filter((by) => by.file !== file && (this.files.resolve(by.name, by.file) ?? file) === file)
      .map((by) => by.file);
  }

  private neighbours(file: string): { file: string; name: string }[] {
    const near = [folderOf(file), folderOf(folderOf(file))].flatMap((at) => this.files.list(at));
    return near.filter(isSourceName).flatMap((source) => {
      const names = this.files.parsed(source, includedNames);
      return names
        .filter((name) => nameOf(name) === nameOf(file))
        .map((name) => ({ file: source, name }));
    });
  }

  private declaredRoots(): Root[] {
    return (this.declared ??= [
      ...this.files.projectFiles().filter(isManifestName).flatMap(this.listedIn, this),
      ...this.launched(),
    ]);
  }

  private listedIn(manifest: string): Root[] {
    const read = readManifest(manifest, this.files).manifest;
    return [...(read?.files ?? []), ...(read?.sectors ?? [])].map(
      ({ source, dialect, defines, includePaths }) => {
        const options = { dialect, defines, includePaths };
        return { main: source, options, manifest, isDeclared: true };
      },
    );
  }

  private launched(): Root[] {
    return this.files.launches().flatMap(({ folder, program, dialect, defines, includePaths }) => {
      const find = (name: string): string | undefined => this.files.resolve(name, `${folder}/-`);
      const main = find(program);
      if (main === undefined) return [];
      const options = {
        dialect: dialect ?? this.files.settings(main).dialect,
        defines,
        includePaths: includePaths?.flatMap((name) => find(name) ?? []),
      };
      return { main, options, isDeclared: true };
    });
  }
}
