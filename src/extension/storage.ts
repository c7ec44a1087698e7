/** Files by URI, on whatever file system, with the care that someone's only copy deserves. */
import { statSync } from 'node:fs';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { CpcError, messageOf } from '../common/errors';
import { sameBytes } from '../disc/bytes';
import { MAX_FILE_SIZE, onFile, readFile, replaceFile, replaceIfUnchanged } from '../host/files';

export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

/** One for each file. Like VS Code, it takes letter case to matter in local paths on Linux alone. */
export function uriKey(uri: vscode.Uri): string {
  const hasAnyCase = uri.scheme === 'file' && process.platform !== 'linux';
  return (hasAnyCase ? uri.with({ path: uri.path.toLowerCase() }) : uri).toString();
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return uriKey(a) === uriKey(b);
}

/** For what works by paths. The `fsPath` of any other kind of URI would name another file. */
export function localPath(uri: vscode.Uri): string {
  if (uri.scheme === 'file') return uri.fsPath;
  throw new CpcError(`${nameOf(uri)} is not on a disk of this computer, as it must be for that`);
}

/** Runs an operation of VS Code's file system, turning its failure into a CpcError. */
export async function onUri<T>(uri: vscode.Uri, action: () => Thenable<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new CpcError(`${nameOf(uri)}: ${messageOf(error)}`, { cause: error });
  }
}

/** Undefined if there is no such file. */
export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  return onUri(uri, async () => {
    try {
      return await vscode.workspace.fs.stat(uri);
    } catch (error) {
      const { code } = error as vscode.FileSystemError;
      if (code === 'FileNotFound' || code === 'FileNotADirectory') return undefined;
      throw error;
    }
  });
}

export async function readUri(uri: vscode.Uri): Promise<Uint8Array> {
  if (uri.scheme === 'file') {
    // Reading a pipe or a terminal would stop every extension until something came.
    const stats = onFile(uri.fsPath, () => statSync(uri.fsPath));
    if (stats.isFile() || stats.isDirectory()) return readFile(uri.fsPath);
    throw new CpcError(`${uri.fsPath}: is a device or a pipe, not a file`);
  }
  return onUri(uri, async () => {
    const { size } = await vscode.workspace.fs.stat(uri);
    if (size > MAX_FILE_SIZE) throw new Error('is larger than 32 MB, far more than any CPC disc');
    return new Uint8Array(await vscode.workspace.fs.readFile(uri));
  });
}

/** Makes the folder too, if it is missing. */
export async function writeUri(uri: vscode.Uri, bytes: Uint8Array): Promise<void> {
  if (uri.scheme === 'file') {
    await onUri(uri, () => vscode.workspace.fs.createDirectory(folderOf(uri)));
    return replaceFile(uri.fsPath, bytes);
  }
  if (((await statOf(uri))?.permissions ?? 0) & vscode.FilePermission.Readonly) {
    throw new CpcError(`${nameOf(uri)}: is read-only`);
  }
  await onUri(uri, () => vscode.workspace.fs.writeFile(uri, bytes));
}

/** As `writeUri`, for a file that was read as `old`, if at all. Another's change since is kept. */
export async function rewriteUri(
  uri: vscode.Uri,
  old: Uint8Array | undefined,
  bytes: Uint8Array,
): Promise<void> {
  if (old && uri.scheme === 'file') {
    if (replaceIfUnchanged(uri.fsPath, old, bytes)) return;
  } else if (!old || sameBytes(await readUri(uri), old)) {
    return writeUri(uri, bytes);
  }
  throw new CpcError(`${nameOf(uri)}: was changed by another program meanwhile, and is left so`);
}

/** Calls `listener` when the file is changed, made or deleted, inside the workspace or not. */
export function watchUri(uri: vscode.Uri, listener: () => void): vscode.Disposable {
  // The name cannot be the pattern: `Game (UK) [a].dsk` would be read as a glob.
  const pattern = new vscode.RelativePattern(folderOf(uri), '*');
  const watcher = vscode.workspace.createFileSystemWatcher(pattern);
  const onEvent = (changed: vscode.Uri): void => {
    if (nameOf(changed).toLowerCase() === nameOf(uri).toLowerCase()) listener();
  };
  watcher.onDidChange(onEvent);
  watcher.onDidCreate(onEvent);
  watcher.onDidDelete(onEvent);
  return watcher;
}
