/** One disc image, however many editors show it. */
import * as vscode from 'vscode';
import { CpcError } from '../../common/errors';
import { sameBytes } from '../../disc/bytes';
import { withFormat } from '../../disc/detect-format';
import type { Disc } from '../../disc/disc';
import type { DiscFormat } from '../../disc/disc-format';
import { clearUpAfterKill } from '../../host/lock';
import { confirm } from '../prompts';
import { inform } from '../report';
import { nameOf, readUri, rewriteUri, sameUri, statOf, watchUri } from '../storage';
import { Backup } from './backup';
import { History } from './history';
import { bytesOfImage, discOf, type Image, readImage } from './image';
import { MACHINE_DISC_NOTICE, machineDiscOf, onDidChangeMachineDisc } from './machine-discs';

export async function loadImage(uri: vscode.Uri, member?: string): Promise<Image> {
  try {
    return readImage(nameOf(uri), await readUri(uri), member);
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    return { problem: `${error.message}.` };
  }
}

export class DiscDocument implements vscode.CustomDocument {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<DiscDocument>>();
  private readonly disposed = new vscode.EventEmitter<void>();
  /** Whatever an editor shows may have changed. */
  readonly onDidChange = this.changed.event;
  readonly onDidEdit = this.edited.event;
  readonly onDidDispose = this.disposed.event;

  private readonly history: History<Image>;
  private readonly backup: Backup;
  private readonly watcher: vscode.Disposable;
  /** Reads and writes of the file take turns, so that a save never looks like an outside change. */
  private lastAccess: Promise<unknown> = Promise.resolve();
  private formatted?: { image: Image; format: DiscFormat | undefined; disc: Disc };

  private constructor(
    readonly uri: vscode.Uri,
    onDisk: Image,
    private format: DiscFormat | undefined,
  ) {
    this.history = new History(onDisk);
    this.backup = new Backup(uri);
    this.watcher = vscode.Disposable.from(
      watchUri(uri, () => this.refresh()),
      onDidChangeMachineDisc((image) => sameUri(image, uri) && this.changed.fire()),
    );
  }

  static async open(
    uri: vscode.Uri,
    { backupId, untitledDocumentData }: vscode.CustomDocumentOpenContext,
    format: DiscFormat | undefined,
  ): Promise<DiscDocument> {
    if (uri.scheme === 'file') clearUpAfterKill(uri.fsPath);
    const onDisk =
      uri.scheme === 'untitled'
        ? readImage(nameOf(uri), untitledDocumentData ?? new Uint8Array(0))
        : await loadImage(uri);
    const document = new DiscDocument(uri, onDisk, format);
    if (backupId) await document.restore(backupId);
    return document;
  }

  get name(): string {
    return nameOf(this.uri);
  }

  get image(): Image {
    return this.history.value;
  }

  /** Read in the format that the user chose, if any. Throws a CpcError if there is no disc. */
  get disc(): Disc {
    const { image, format } = this;
    if (this.formatted?.image !== image || this.formatted.format !== format) {
      this.formatted = { image, format, disc: withFormat(discOf(image), format) };
    }
    return this.formatted.disc;
  }

  /** What editors show: `disc`, unless a running CPC has written to it. */
  get shownDisc(): Disc | undefined {
    return machineDiscOf(this.uri) ?? (this.image.disc && this.disc);
  }

  get isDirty(): boolean {
    return this.history.isDirty;
  }

  get hasConflict(): boolean {
    return this.history.hasConflict;
  }

  get readOnlyReason(): string | undefined {
    return readOnlyReason(this.uri, this.image);
  }

  requireWritable(): void {
    if (this.readOnlyReason) throw new CpcError(this.readOnlyReason);
  }

  /** Makes one step that can be undone, unless `change` throws or returns the disc as it was. */
  edit(label: string, change: (disc: Disc) => Disc): void {
    const disc = change(this.disc);
    if (disc !== this.disc) this.replace(label, { disc });
  }

  /** As `edit`, for a change that does not start from the disc, and needs none. */
  replace(label: string, image: Image): void {
    this.requireWritable();
    const step = this.history.edit(image);
    const announcing = (action: () => void) => () => {
      action();
      this.changed.fire();
    };
    const [undo, redo] = [announcing(step.undo), announcing(step.redo)];
    this.edited.fire({ document: this, label, undo, redo });
    this.changed.fire();
  }

  readAs(format: DiscFormat | undefined): void {
    this.format = format;
    this.changed.fire();
  }

  showMember(member: string): void {
    const { source, archive } = this.image;
    if (!source || !archive?.members.includes(member)) return;
    this.history.noteOutsideChange(readImage(this.name, source, member));
    this.changed.fire();
  }

  /** Saves as the user would. False if that failed, or the user backed out of a conflict. */
  async save(): Promise<boolean> {
    await vscode.workspace.save(this.uri).then(undefined, () => undefined);
    return !this.isDirty;
  }

  /** Ends a conflict. Taking the file's version is an edit, so Undo brings the user's back. */
  async resolveConflict(keep: 'mine' | 'disk'): Promise<void> {
    if (!this.hasConflict) return;
    if (keep === 'disk') this.replace('Reload from Disk', this.history.onDisk);
    this.history.keepCurrent();
    this.changed.fire();
    if (keep === 'disk') await this.save();
  }

  /** Looks for a change on disk. A file that cannot be read just now is left for the next look. */
  refresh(): void {
    this.inTurn(() => this.readDisk()).catch(() => undefined);
  }

  /** The provider's half of `save`. */
  write(): Promise<void> {
    return this.inTurn(async () => {
      let onDisk = await this.readDisk();
      if (this.hasConflict) await this.confirmOverwrite();
      // VS Code takes whatever is current when this returns as saved, edits made meanwhile too.
      do {
        const bytes = bytesOfImage(this.image);
        const finishSave = this.history.beginSave();
        if (!onDisk || !sameBytes(bytes, onDisk)) await rewriteUri(this.uri, onDisk, bytes);
        finishSave();
        onDisk = bytes;
      } while (this.isDirty);
      this.backup.delete();
      this.changed.fire();
    });
  }

  revert(): Promise<void> {
    return this.inTurn(async () => {
      // Closing without saving reverts too, and must work whatever has become of the file.
      await this.readDisk().catch(() => undefined);
      this.history.revert();
      this.backup.delete();
      this.changed.fire();
    });
  }

  backUp(destination: vscode.Uri): Promise<vscode.CustomDocumentBackup> {
    const base = this.hasConflict ? undefined : this.history.onDisk;
    return this.backup.write(destination, this.image, base);
  }

  dispose(): void {
    this.disposed.fire();
    for (const part of [this.watcher, this.changed, this.edited, this.disposed]) part.dispose();
  }

  private async restore(id: string): Promise<void> {
    const { onDisk } = this.history;
    const { file, isOutdated } = await this.backup.adopt(id, onDisk);
    const restored = await loadImage(file);
    if (!restored.source) {
      return inform(`The unsaved edits of ${this.name} could not be restored. ${restored.problem}`);
    }
    // The window may have ended just after they were saved.
    if (onDisk.source && sameBytes(restored.source, onDisk.source)) return;
    this.history.edit(readImage(this.name, restored.source));
    if (isOutdated) this.history.noteOutsideChange(onDisk);
  }

  private inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.lastAccess.then(action);
    this.lastAccess = result.catch(() => undefined);
    return result;
  }

  /** Gives the file's bytes, unless it has gone. Our own saves are known by their content. */
  private async readDisk(): Promise<Uint8Array | undefined> {
    if (!(await statOf(this.uri))) return undefined;
    const bytes = await readUri(this.uri);
    const known = this.history.onDisk;
    if (!(known.source ?? known.disc) || !sameBytes(bytes, bytesOfImage(known))) {
      this.history.noteOutsideChange(readImage(this.name, bytes, known.archive?.member));
      this.changed.fire();
    }
    return bytes;
  }

  private async confirmOverwrite(): Promise<void> {
    const detail = 'Saving will replace those changes with your version of the disc.';
    await confirm(`${this.name} has changed on disk. Overwrite it?`, detail, 'Overwrite');
  }
}

export function readOnlyReason(uri: vscode.Uri, image: Image): string | undefined {
  if (machineDiscOf(uri)) return MACHINE_DISC_NOTICE;
  if (image.archive) return 'A disc in an archive is read-only.';
  const isLocked = vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;
  return isLocked ? 'This version of the disc is read-only.' : undefined;
}
