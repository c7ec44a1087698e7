/** Works out what a command is to act on, from wherever it was given. */
import * as vscode from 'vscode';
import type { MenuContext } from '../../../../webview/disc/protocol';
import { CpcError } from '../../../common/errors';
import { count } from '../../../common/wording';
import type { Disc } from '../../../disc/disc';
import type { DiscFile } from '../../../disc/listing';
import { type FileName, showName } from '../../../disc/names';
import { pick } from '../../prompts';
import { plainLabel } from '../../report';
import { sameUri } from '../../storage';
import { filesWithKeys, isErased, keyOf, liveFiles } from '../items';
import { activeEditor, type DiscAddress, findDocument, frontEditorOf } from '../open-documents';
import { pickImage } from './pick-image';

/** An image and some of its files. The rows of the Discs view are Targets too. */
export interface Target extends DiscAddress {
  readonly keys: readonly string[];
  /** Where new files go. */
  readonly user?: number;
}

export function targetOn(image: vscode.Uri, keys: readonly string[] = [], user?: number): Target {
  return { image, member: findDocument(image)?.image.archive?.member, keys, user };
}

function isTarget(value: unknown): value is Target {
  return (value as Partial<Target> | undefined)?.image instanceof vscode.Uri;
}

/** The page writes this, so it is believed only about an image that is open. */
function fromMenu({ cpcImage, cpcKeys, cpcUser }: Partial<MenuContext>): Target {
  const image = vscode.Uri.parse(String(cpcImage));
  if (!findDocument(image)) throw new CpcError('the disc is no longer open');
  const keys = Array.isArray(cpcKeys) ? cpcKeys.map(String) : [];
  return targetOn(image, keys, typeof cpcUser === 'number' ? cpcUser : undefined);
}

/** From a command's arguments; with none, the active disc editor, or else the user's choice. */
export async function resolveTarget(first: unknown, selection: unknown): Promise<Target> {
  if (first instanceof vscode.Uri) return targetOn(first);
  if (isTarget(first)) {
    const rows = Array.isArray(selection) ? selection.filter(isTarget) : [];
    const ofImage = rows.filter(({ image }) => sameUri(image, first.image));
    if (first.keys.length === 0 || !rows.includes(first)) return first;
    return { ...first, keys: ofImage.flatMap(({ keys }) => keys) };
  }
  if (typeof first === 'object' && first !== null && 'cpcImage' in first) {
    return fromMenu(first as Partial<MenuContext>);
  }
  const editor = activeEditor();
  if (editor) return targetOn(editor.document.uri, editor.selectedKeys);
  return targetOn(await pickImage('Which disc image?'));
}

/** The target's files that are not erased. If it names none at all, the user is asked for one. */
export async function chosenFiles(disc: Disc, { keys }: Target): Promise<DiscFile[]> {
  if (keys.length > 0) {
    const found = filesWithKeys(disc, keys);
    if (found.length === 0) throw new CpcError('no file of the disc is selected');
    const files = found.filter((file) => !isErased(file));
    if (files.length === 0) throw new CpcError('the file is erased; undelete it first');
    return files;
  }
  const items = liveFiles(disc).map((file) => ({ label: plainLabel(showName(file)), file }));
  if (items.length === 0) throw new CpcError('there are no files on the disc');
  return [(await pick(items, { title: 'Which file?' })).file];
}

/** `GAME.BIN`, `3 files` */
export function describeFiles(files: readonly FileName[]): string {
  return files.length === 1 ? showName(files[0]) : count(files.length, 'file');
}

/** Shows the result of a command, and takes the focus there so that Undo and Save mean the disc. */
export function selectFiles(image: vscode.Uri, files: readonly FileName[]): void {
  const editor = frontEditorOf(image);
  editor?.reveal(false);
  editor?.select(files.map(keyOf));
}
