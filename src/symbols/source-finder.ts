/**
 * Finds the sources that debug files name. A name may be relative to wherever the tool ran, be a
 * bare file name, have backslashes or another letter case, or be a path on another machine.
 */
import { attempt } from '../common/errors';
import { baseName, type FileReader } from '../common/files';
import { decodeHostText } from '../common/host-text';
import { filesBelow, folderOf, projectFolderOf, resolveIn } from './folders';
import type { Anchor } from './reading';

/** How many folders above a debug file the tool may have run. */
const MAX_ANCESTORS = 4;

function partsOf(path: string): string[] {
  return path.split(/[\\/]+/).filter((part) => !['', '.', '..'].includes(part));
}

/** SDCC puts underscores in place of whatever a symbol's name may not have. */
export function looseName(path: string): string {
  return baseName(path)
    .toLowerCase()
    .replace(/[^\w.]/g, '_');
}

/** How many parts two paths share at their ends. */
function sharedTail(a: string, b: string): number {
  const [one, other] = [a, b].map((path) => partsOf(path.toLowerCase()).reverse());
  const index = one.findIndex((part, at) => part !== other[at]);
  return index < 0 ? one.length : index;
}

function isBelow(file: string, folder: string): boolean {
  const parts = partsOf(file);
  return partsOf(folder).every((part, at) => part === parts[at]);
}

/** What all the debug files of one launch share, so that nothing is listed or read twice. */
export class SourceCache {
  private readonly texts = new Map<string, string[] | undefined>();
  private readonly trees = new Map<string, Map<string, string[]>>();

  constructor(readonly files: FileReader) {}

  /** Undefined if it is no file that can be read. */
  lines(file: string): string[] | undefined {
    if (!this.texts.has(file)) {
      const bytes = attempt(() => this.files.read(file));
      this.texts.set(file, bytes && decodeHostText(bytes).split('\n'));
    }
    return this.texts.get(file);
  }

  /** The files of a loose name in or below a folder. */
  named(name: string, root: string): string[] {
    let tree = this.trees.get(root);
    if (!tree) {
      tree = new Map();
      for (const file of filesBelow(root, this.files)) {
        const key = looseName(file);
        tree.set(key, [...(tree.get(key) ?? []), file]);
      }
      this.trees.set(root, tree);
    }
    return tree.get(looseName(name)) ?? [];
  }
}

export class SourceFinder {
  /** The names that were asked for in vain. */
  readonly missing = new Set<string>();
  private readonly candidates = new Map<string, { file: string; isSure: boolean }[]>();
  private readonly chosen = new Map<string, string | undefined>();
  /** Where a relative name may start, the likeliest first. */
  private readonly starts: string[] = [];
  private readonly roots: string[];

  /** `near` are the debug file, and then the program. */
  constructor(
    private readonly cache: SourceCache,
    near: readonly string[],
  ) {
    const { files } = cache;
    this.roots = [...new Set(near.flatMap((path) => projectFolderOf(path, files) ?? []))];
    let folders = near;
    for (let depth = 0; depth <= MAX_ANCESTORS; depth++) {
      folders = folders.flatMap((path) => folderOf(path, files) ?? []);
      this.starts.push(...folders.filter((folder) => !this.starts.includes(folder)));
    }
  }

  /** `anchor` decides between files of one name. The first answer for a name stands. */
  find(name: string, anchor?: Anchor): string | undefined {
    if (!this.chosen.has(name)) this.chosen.set(name, this.search([name], anchor));
    const file = this.chosen.get(name);
    if (file === undefined) this.missing.add(name);
    return file;
  }

  /** Any one of several names, for a source that is only guessed at and may well be absent. */
  search(names: readonly string[], anchor?: Anchor): string | undefined {
    const all = names.flatMap((name) => this.candidatesFor(name));
    const anchored = anchor && all.find(({ file }) => this.has(file, anchor));
    return (anchored ?? all.find(({ isSure }) => isSure || !anchor))?.file;
  }

  lines(file: string): string[] {
    return this.cache.lines(file) ?? [];
  }

  /** A line of a file, from 1. */
  text(file: string, line: number): string {
    return this.lines(file)[line - 1] ?? '';
  }

  has(file: string, { line, text }: Anchor): boolean {
    const plain = (each: string): string => each.replace(/\s+|\P{ASCII}/gu, '').toLowerCase();
    return plain(this.text(file, line)).includes(plain(text));
  }

  /** A file that shares only its last part with a longer name may be another's namesake. */
  private candidatesFor(name: string): { file: string; isSure: boolean }[] {
    const known = this.candidates.get(name);
    if (known) return known;
    const { cache } = this;
    const direct = this.starts.flatMap((start) => resolveIn(start, name, cache.files) ?? []);
    const isInside = (file: string): boolean => this.roots.some((root) => isBelow(file, root));
    const isBare = partsOf(name).length === 1;
    const below = this.roots
      .flatMap((root) => cache.named(name, root))
      .sort((a, b) => sharedTail(name, b) - sharedTail(name, a));
    // A bare name means a file of the project sooner than one in a folder above it.
    const all = [...direct.filter((file) => !isBare || isInside(file)), ...below, ...direct];
    const found = [...new Set(all)]
      .filter((file) => cache.lines(file))
      .map((file) => ({
        file,
        isSure: isBare || direct.includes(file) || sharedTail(name, file) > 1,
      }));
    this.candidates.set(name, found);
    return found;
  }
}
