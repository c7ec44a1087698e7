/**
 * A document's unsaved edits, kept for hot exit as a plain image. Each backup replaces the last in
 * one file: a window that ends abruptly may come back with the ID of an earlier one.
 */
import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { tried } from '../../host/lock';
import { folderOf, statOf, uriKey, writeUri } from '../storage';
import { bytesOfImage, type Image } from './image';

/** An ID's fragment is this if the file had changed on disk, and otherwise the file's digest. */
const IN_CONFLICT = 'conflict';

function digestOf(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

function digestOfImage(image: Image): string {
  return digestOf((image.source ?? image.disc) ? bytesOfImage(image) : '');
}

export class Backup {
  private file: vscode.Uri | undefined;
  private version = 0;

  /** `uri` is the document's. */
  constructor(private readonly uri: vscode.Uri) {}

  /** `base` is what the edits were made to, unless the file has changed since. */
  async write(
    destination: vscode.Uri,
    image: Image,
    base: Image | undefined,
  ): Promise<vscode.CustomDocumentBackup> {
    // The extension's storage is on this computer, whatever its scheme.
    const folder = vscode.Uri.file(folderOf(destination).fsPath);
    const file = vscode.Uri.joinPath(folder, digestOf(uriKey(this.uri)));
    const version = ++this.version;
    await writeUri(file, bytesOfImage(image));
    this.file = file;
    return {
      id: file.with({ fragment: base ? digestOfImage(base) : IN_CONFLICT }).toString(),
      delete: () => version === this.version && this.delete(),
    };
  }

  /** Takes over the backup of an earlier window. Says whether the file has changed under it. */
  async adopt(id: string, onDisk: Image): Promise<{ file: vscode.Uri; isOutdated: boolean }> {
    const parsed = vscode.Uri.parse(id);
    const file = (this.file = parsed.with({ fragment: '' }));
    if (parsed.fragment) return { file, isOutdated: parsed.fragment !== digestOfImage(onDisk) };
    // An ID may also have no fragment, which leaves the files' times to go by.
    const [image, backup] = await Promise.all(
      [this.uri, file].map((uri) => statOf(uri).catch(() => undefined)),
    );
    return { file, isOutdated: !!image && !!backup && image.mtime > backup.mtime };
  }

  /** VS Code asks for this only of backups that this window has made. */
  delete(): void {
    const { file } = this;
    if (file) tried(() => rmSync(file.fsPath));
    this.file = undefined;
  }
}
