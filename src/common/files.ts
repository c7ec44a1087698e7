/** How the core reads the host's files without knowing the host. */
export interface FileReader {
  /** The file's bytes. Throws a CpcError that names the file and the cause. */
  read(path: string): Uint8Array;

  /**
   * The path of the file that `name` means when the file `from` mentions it, or undefined if there
   * is none. `name` may use either kind of slash and another letter case.
   */
  resolve(name: string, from: string): string | undefined;

  /** The paths of the files directly inside a folder, sorted. Throws a CpcError. */
  list(folder: string): string[];

  /** Likewise for the folders inside it. Without it, nothing is looked for in subfolders. */
  folders?(folder: string): string[];

  /** When a file last changed, in milliseconds; undefined if that is not known. */
  modifiedAt?(path: string): number | undefined;
}

/** The last part of a path, whichever slashes it uses. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** A path as far as its last slash. */
export function folderPart(path: string): string {
  return path.slice(0, path.length - baseName(path).length);
}

/** The same for all the spellings of a Windows path, whose letter case and slashes may vary. */
export function pathKey(path: string): string {
  const isWindows = /^([a-z]:[\\/]|\\\\)/i.test(path);
  return isWindows ? path.replaceAll('/', '\\').toLowerCase() : path;
}

export function samePath(a: string | undefined, b: string): boolean {
  return a !== undefined && pathKey(a) === pathKey(b);
}
