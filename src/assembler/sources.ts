/** The files of one assembly. Each is read once, and parsed once for each dialect that is tried. */
import { attempt, CpcError } from '../common/errors';
import { baseName, folderPart, type FileReader } from '../common/files';
import { decodeHostText } from '../common/host-text';
import { remembered } from '../common/remembered';
import { RECORD_SIZE } from '../disc/disc-format';
import { withoutEndMark } from '../disc/end-mark';
import { withoutHeader } from '../disc/header';
import { parseSource } from './blocks';
import type { Rules } from './dialects/rules';
import type { Statement } from './statements';

/** What does not depend on the dialect. Its methods throw a CpcError if a file cannot be read. */
export class Files {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly texts = new Map<string, string>();
  private readonly found = new Map<string, string | undefined>();

  constructor(
    readonly main: string,
    private readonly reader: FileReader,
    private readonly includePaths: readonly string[] = [],
  ) {}

  /** Looks beside the file that mentions the name, beside the main source, and in the include paths. */
  resolve(name: string, from: string, isPathsFirst: boolean): string | undefined {
    return remembered(this.found, [name, from, isPathsFirst].join('\n'), () => {
      const inPaths = this.includePaths.map((folder) => `${folder}/-`);
      for (const beside of [...(isPathsFirst ? inPaths : []), from, this.main, ...inPaths]) {
        const path = this.reader.resolve(name, beside);
        if (path !== undefined) return path;
      }
      return undefined;
    });
  }

  /** The names that `from` could use for the files in the folders where `name` was looked for. */
  namesLike(name: string, from: string): string[] {
    const inner = folderPart(name).replaceAll('\\', '/');
    const outers = [from, this.main, ...this.includePaths.map((folder) => `${folder}/-`)];
    const folders = new Set(outers.map((beside) => folderPart(beside) + inner));
    const paths = [...folders].flatMap(
      (folder) => attempt(() => this.reader.list(folder.slice(0, -1) || '.')) ?? [],
    );
    return paths.filter((path) => path !== from).map((path) => inner + baseName(path));
  }

  bytes(path: string): Uint8Array {
    return remembered(this.contents, path, () => this.reader.read(path));
  }

  text(path: string): string {
    return remembered(this.texts, path, () => {
      const whole = decodeHostText(withoutHeader(this.bytes(path)));
      const text = withoutEndMark(whole, RECORD_SIZE);
      if (text.includes('\0')) throw new CpcError(`${path}: is a binary file, not a source`);
      return text;
    });
  }
}

/** The files as one dialect reads them. */
export class Sources {
  /** How many tokens the sources hold. */
  size = 0;
  readonly parsed = new Map<string, Statement[]>();
  private readonly read = new Set<string>();
  private readonly utf8 = new Map<string, boolean>();

  constructor(
    readonly files: Files,
    readonly rules: Rules,
  ) {}

  /** Every file that was read, the main source first. */
  get paths(): string[] {
    return [...this.read];
  }

  resolve(name: string, from: string, isPathsFirst = false): string | undefined {
    return this.files.resolve(name, from, isPathsFirst);
  }

  /** Throws a CpcError. */
  bytes(path: string): Uint8Array {
    const bytes = this.files.bytes(path);
    this.read.add(path);
    return bytes;
  }

  /** Throws a CpcError. */
  statements(path: string): Statement[] {
    return remembered(this.parsed, path, () => {
      this.bytes(path);
      const { statements, size } = parseSource(this.files.text(path), path, this.rules);
      this.size += size;
      return statements;
    });
  }

  isUtf8(path: string): boolean {
    return remembered(this.utf8, path, () => {
      return !new TextDecoder().decode(this.files.bytes(path)).includes('\ufffd');
    });
  }
}
