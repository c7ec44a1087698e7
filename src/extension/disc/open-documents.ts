/** The disc images that are open in editors, and the way to those that are not. */
import * as vscode from 'vscode';
import { CpcError } from '../../common/errors';
import { withFormat } from '../../disc/detect-format';
import type { Disc, SectorPlace } from '../../disc/disc';
import { nameOf, sameUri } from '../storage';
import { chosenFormat } from './chosen-formats';
import { type DiscDocument, loadImage, readOnlyReason } from './document';
import { discOf } from './image';
import { MACHINE_DISC_NOTICE, machineDiscOf, setMachineDisc } from './machine-discs';

export const DISC_EDITOR = 'cpc.discEditor';
/** The same editor, offered for .zip and .gz files without becoming their default. */
export const ARCHIVE_EDITOR = 'cpc.discArchiveEditor';

/** What the rest of the extension may do with an editor. */
export interface Editor {
  readonly document: DiscDocument;
  readonly isActive: boolean;
  readonly isVisible: boolean;
  readonly selectedKeys: readonly string[];
  reveal(preserveFocus: boolean): void;
  select(keys: string[], sector?: SectorPlace): void;
}

const editors = new Set<Editor>();
const changed = new vscode.EventEmitter<vscode.Uri>();

/** Gives the URI of an image that has been opened, edited, reloaded or closed. */
export const onDidChangeDisc = changed.event;

export function announceChange(uri: vscode.Uri): void {
  changed.fire(uri);
}

export function registerEditor(editor: Editor): vscode.Disposable {
  editors.add(editor);
  announceChange(editor.document.uri);
  return new vscode.Disposable(() => {
    editors.delete(editor);
    announceChange(editor.document.uri);
  });
}

function editorsOf(uri: vscode.Uri): Editor[] {
  return [...editors].filter(({ document }) => sameUri(document.uri, uri));
}

export function activeEditor(): Editor | undefined {
  return [...editors].find((editor) => editor.isActive);
}

/** Each has its `uri`, `isDirty` and `save()`, and its `disc` with any unsaved edits. */
export function openDiscDocuments(): DiscDocument[] {
  return [...new Set([...editors].map(({ document }) => document))];
}

export function findDocument(uri: vscode.Uri): DiscDocument | undefined {
  return editorsOf(uri)[0]?.document;
}

export function isArchiveName(uri: vscode.Uri): boolean {
  return /\.(zip|gz)$/i.test(uri.path);
}

/** Throws a CpcError if a plain image would pass for an archive under this name. */
export function refuseArchiveName(uri: vscode.Uri): void {
  if (!isArchiveName(uri)) return;
  throw new CpcError(`${nameOf(uri)} would not be an archive; name it .dsk`);
}

/** Of an image's editors, the one that the user is most likely looking at. */
export function frontEditorOf(uri: vscode.Uri): Editor | undefined {
  const open = editorsOf(uri);
  return open.find((each) => each.isActive) ?? open.find((each) => each.isVisible) ?? open[0];
}

/**
 * Makes sure that an editor shows the image. Edits go through one, so that they can be undone.
 * It does not take the focus, which would close a prompt that follows.
 */
export async function showDocument(
  uri: vscode.Uri,
  viewColumn?: vscode.ViewColumn,
): Promise<DiscDocument> {
  const editor = frontEditorOf(uri);
  if (!editor) {
    const viewType = isArchiveName(uri) ? ARCHIVE_EDITOR : DISC_EDITOR;
    const options = { preview: false, preserveFocus: true, viewColumn };
    await vscode.commands.executeCommand('vscode.openWith', uri, viewType, options);
  } else if (!editor.isActive) {
    editor.reveal(true);
  }
  const document = findDocument(uri);
  if (!document) throw new CpcError(`${nameOf(uri)} could not be opened`);
  return document;
}

/** As `showDocument`, for an edit. Throws a CpcError if the image is read-only. */
export async function showForEditing(uri: vscode.Uri): Promise<DiscDocument> {
  const document = await showDocument(uri);
  document.requireWritable();
  return document;
}

/** Shows a sector as a click on the map does. A new editor opens in the first column. */
export async function revealSector(uri: vscode.Uri, place: SectorPlace): Promise<void> {
  await showDocument(uri, vscode.ViewColumn.One);
  const { cylinder, side, index } = place;
  frontEditorOf(uri)?.select([], { cylinder, side, index });
}

/**
 * Shows `disc`, read-only, wherever the image is shown, until that run gives none. The document
 * and its unsaved edits stay as they are underneath, and are what saving writes.
 */
export function showMachineDisc(uri: vscode.Uri, run: object, disc: Disc | undefined): void {
  setMachineDisc(uri, run, disc);
  announceChange(uri);
}

/** An image, and if it is an archive of several, which of them. */
export interface DiscAddress {
  readonly image: vscode.Uri;
  readonly member?: string;
}

export interface FoundDisc {
  disc: Disc;
  /** Why it cannot be edited. */
  readOnly?: string;
  /** The image file, if it had to be read. */
  source?: Uint8Array;
}

/** The disc as a running CPC or its editor has it, or else as it is on disk. */
export async function readDisc(address: DiscAddress): Promise<FoundDisc> {
  const { image: uri, member } = address;
  const running = machineDiscOf(uri);
  if (running) return { disc: running, readOnly: MACHINE_DISC_NOTICE };
  const document = findDocument(uri);
  if (document && (member === undefined || member === document.image.archive?.member)) {
    return { disc: document.disc, readOnly: document.readOnlyReason };
  }
  const image = await loadImage(uri, member);
  const disc = withFormat(discOf(image), chosenFormat(uri));
  return { disc, readOnly: readOnlyReason(uri, image), source: image.source };
}
