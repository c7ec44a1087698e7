/** Edits of files that are on the disc: their names, users, attributes and headers. */
import * as vscode from 'vscode';
import { CpcError } from '../../../common/errors';
import type { Disc } from '../../../disc/disc';
import * as edits from '../../../disc/file-edits';
import { type DiscFile, fileNamed, requireFile } from '../../../disc/listing';
import { type FileName, isLegalName, legalName, MAX_USER, showName } from '../../../disc/names';
import { type ErasedFile, listErased, undeleteFile } from '../../../disc/undelete';
import { ask, pick } from '../../prompts';
import { inform, plainLabel, shortList } from '../../report';
import type { DiscDocument } from '../document';
import { filesWithKeys, isErased } from '../items';
import { frontEditorOf, showForEditing } from '../open-documents';
import { askHeader, confirmReadOnly, numberUpTo, settleClashes } from './questions';
import { chosenFiles, describeFiles, selectFiles, type Target } from './target';

/** By the time that this is used, the user has been asked. */
const CONFIRMED = { replace: true, force: true };

async function filesToEdit(target: Target): Promise<[DiscDocument, DiscFile[]]> {
  const document = await showForEditing(target.image);
  return [document, await chosenFiles(document.disc, target)];
}

/** One step to undo, for all the files or none. */
function editEach<File extends FileName>(
  document: DiscDocument,
  verb: string,
  files: readonly File[],
  change: (disc: Disc, file: File) => Disc,
): void {
  document.edit(`${verb} ${describeFiles(files)}`, (disc) => files.reduce(change, disc));
  // A context menu leaves the focus outside the page.
  frontEditorOf(document.uri)?.reveal(false);
}

export async function deleteFiles(target: Target): Promise<void> {
  const [document, files] = await filesToEdit(target);
  await confirmReadOnly(files, 'Delete');
  editEach(document, 'Delete', files, (disc, file) => edits.deleteFile(disc, file, CONFIRMED));
}

export async function rename(target: Target): Promise<void> {
  const [document, [file]] = await filesToEdit(target);
  const options: vscode.InputBoxOptions = {
    title: `Rename ${showName(file)}`,
    prompt: 'Up to 8 characters, a dot and up to 3 more. 5:NAME.EXT also moves it to user 5.',
    value: file.name,
    valueSelection: [0, file.name.split('.')[0].length],
  };
  const to = await ask(options, (text) => legalName(text, file.user));
  if (showName(to) === showName(file)) return;
  await confirmReadOnly([file], 'Rename');
  await settleClashes(document.disc, [to], () => to);
  editEach(document, 'Rename', [file], (disc) => edits.renameFile(disc, file, to, CONFIRMED));
  selectFiles(target.image, [to]);
}

export async function moveFiles(
  target: Target,
  names: readonly FileName[],
  user: number,
): Promise<void> {
  const document = await showForEditing(target.image);
  const wanted = names.filter((n) => n.user !== user).map((n) => requireFile(document.disc, n));
  if (wanted.length === 0) return;
  const nameFor = ({ name }: FileName): FileName => ({ user, name });
  await confirmReadOnly(wanted, 'Move');
  const files = await settleClashes(document.disc, wanted, nameFor);
  editEach(document, 'Move', files, (disc, file) => edits.moveToUser(disc, file, user, CONFIRMED));
  selectFiles(target.image, files.map(nameFor));
}

export async function moveToUser(target: Target): Promise<void> {
  const [, files] = await filesToEdit(target);
  const options = { title: `Move ${describeFiles(files)}`, prompt: `To user (0 to ${MAX_USER})` };
  await moveFiles(target, files, await ask(options, numberUpTo(MAX_USER, String(MAX_USER))));
}

/** Sets the attribute on all the files, or clears it if they all have it. */
export function toggleAttribute(name: 'readOnly' | 'system'): (target: Target) => Promise<void> {
  return async (target) => {
    const [document, files] = await filesToEdit(target);
    const attributes = { [name]: !files.every((file) => file[name]) };
    editEach(document, 'Change Attributes of', files, (disc, file) =>
      edits.setAttributes(disc, file, attributes),
    );
  };
}

/** Edits the file's header, or gives it one. */
export async function editHeader(target: Target): Promise<void> {
  const [document, [file]] = await filesToEdit(target);
  const fields = await askHeader(`Header of ${showName(file)}`, file.header);
  await confirmReadOnly([file], 'Change');
  const change = file.header ? edits.editHeader : edits.addHeader;
  editEach(document, 'Change Header of', [file], (disc) => change(disc, file, fields, CONFIRMED));
}

export async function stripHeader(target: Target): Promise<void> {
  const [document, chosen] = await filesToEdit(target);
  const files = chosen.some(({ header }) => header)
    ? chosen.filter(({ header }) => header)
    : chosen;
  await confirmReadOnly(files, 'Change');
  editEach(document, 'Strip Header of', files, (disc, file) =>
    edits.stripHeader(disc, file, CONFIRMED),
  );
}

async function chosenErased(disc: Disc, { keys }: Target): Promise<ErasedFile[]> {
  const selected = filesWithKeys(disc, keys).filter((file) => isErased(file));
  if (selected.length > 0) return selected;
  const items = listErased(disc).map((file) => {
    return { label: plainLabel(file.name), description: file.explanation, file };
  });
  if (items.length === 0) throw new CpcError('the disc has no erased files');
  return [(await pick(items, { title: 'Undelete' })).file];
}

/** An erased file has lost its user, so it comes back in user 0, unless its name is taken there. */
export async function undelete(target: Target): Promise<void> {
  const document = await showForEditing(target.image);
  const files = await chosenErased(document.disc, target);
  const names = new Map<ErasedFile, FileName | undefined>();
  const taken = new Set<string>();
  const isTaken = (name: FileName): boolean =>
    taken.has(showName(name)) || fileNamed(document.disc, name) !== undefined;
  const parseFree = (text: string): FileName => {
    const name = legalName(text);
    if (isTaken(name)) throw new CpcError(`${showName(name)} is already on the disc`);
    return name;
  };
  for (const file of files) {
    const prompt =
      'Its name is in use. Give it another, or put it in another user with 5:NAME.EXT.';
    const value = isLegalName(file.name) ? file.name : '';
    const options = { title: `Undelete ${file.name}`, prompt, value };
    const name = file.canUndelete && isTaken(file) ? await ask(options, parseFree) : undefined;
    names.set(file, name);
    taken.add(showName(name ?? file));
  }
  editEach(document, 'Undelete', files, (disc, file) =>
    undeleteFile(disc, file.slot, names.get(file)),
  );
  const restored = files.map((file) => names.get(file) ?? { user: 0, name: file.name });
  selectFiles(target.image, restored);
  inform(
    shortList(
      files.map((file, i) => `${showName(restored[i])} is back: ${file.explanation}.`),
      ' ',
    ),
  );
}
