/** Bringing host files into an image: the Add button, the Explorer's menu and drops. */
import * as vscode from 'vscode';
import { MAX_DROP_BYTES, MAX_DROP_FILES } from '../../../../webview/disc/protocol';
import { CpcError } from '../../../common/errors';
import { editableFileSystemOf } from '../../../disc/listing';
import { showName } from '../../../disc/names';
import { putFiles } from '../../../disc/put';
import type { HostFile, ImportOptions, PlannedFile, StoreMode } from '../../../formats/import';
import { planImports } from '../../../formats/import';
import { withProgress, type Step } from '../../progress';
import { answered, pick } from '../../prompts';
import { inform, shortList } from '../../report';
import { folderOf, nameOf, onUri, readUri, statOf } from '../../storage';
import { parseFileAddress } from '../file-uri';
import { showForEditing } from '../open-documents';
import { copyInto } from './copy';
import { createImage } from './disc';
import { pickImage } from './pick-image';
import { askHeader, settleClashes } from './questions';
import { describeFiles, selectFiles, type Target, targetOn } from './target';

const STORE_MODES: (vscode.QuickPickItem & { as: StoreMode })[] = [
  { as: 'binary', label: 'Binary', description: 'with an AMSDOS header that you give' },
  { as: 'text', label: 'Text', description: 'with CR LF line ends and the end mark' },
  { as: 'basic', label: 'BASIC', description: 'a listing, to be tokenised' },
  { as: 'raw', label: 'Raw', description: 'the bytes as they are' },
];

/** Within folders, hidden files are left out, and so are links to folders, which may loop. */
async function collect(uri: vscode.Uri, files: HostFile[], step: Step): Promise<void> {
  step(nameOf(uri));
  if (((await statOf(uri))?.type ?? 0) & vscode.FileType.Directory) {
    const entries = await onUri(uri, () => vscode.workspace.fs.readDirectory(uri));
    for (const [name, type] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const isWanted = type & vscode.FileType.File || type === vscode.FileType.Directory;
      if (isWanted && !name.startsWith('.'))
        await collect(vscode.Uri.joinPath(uri, name), files, step);
    }
    return;
  }
  files.push({ hostName: nameOf(uri), bytes: await readUri(uri) });
  if (files.length > MAX_DROP_FILES) throw new CpcError(`there are over ${MAX_DROP_FILES} files`);
  if (files.reduce((sum, { bytes }) => sum + bytes.length, 0) > MAX_DROP_BYTES) {
    throw new CpcError('the files are larger than 32 MB, far more than any CPC disc holds');
  }
}

function tellOfNames(plans: readonly PlannedFile[]): void {
  const renamed = plans.filter(({ nameChanges }) => nameChanges.length > 0);
  const changes = renamed.map((plan) => `${plan.hostName} is ${showName(plan)}`);
  if (renamed.length === 1) {
    inform(`${changes[0]} on the disc (${renamed[0].nameChanges.join(', ')}).`);
  } else if (renamed.length > 1) {
    inform(`${renamed.length} names had to change: ${shortList(changes)}.`);
  }
}

/** All of them in one edit, or none. */
export async function addHostFiles(
  { image, user }: Target,
  files: readonly HostFile[],
  options: ImportOptions = {},
): Promise<void> {
  if (files.length === 0) throw new CpcError('there are no files in what was given');
  const document = await showForEditing(image);
  editableFileSystemOf(document.disc);
  const wanted = planImports(files, { ...options, user });
  const plans = await settleClashes(document.disc, wanted, (plan) => plan);
  const label = `Add ${describeFiles(plans)}`;
  document.edit(label, (disc) => putFiles(disc, plans, { replace: true, force: true }));
  selectFiles(image, plans);
  tellOfNames(plans);
}

/** Files and folders of the host; or files of an image, which are copied as they are stored. */
export async function addUris(
  target: Target,
  uris: readonly vscode.Uri[],
  options?: ImportOptions,
): Promise<void> {
  const onDiscs = uris.flatMap((uri) => parseFileAddress(uri) ?? []);
  if (onDiscs.length > 0 && onDiscs.length === uris.length) return copyInto(target, onDiscs);
  const files: HostFile[] = [];
  // A folder may be selected together with something in it.
  const isInside = (uri: vscode.Uri, folder: vscode.Uri): boolean =>
    uri.toString().startsWith(`${folder.toString()}/`);
  await withProgress(`Adding to ${nameOf(target.image)}`, async (step) => {
    for (const uri of uris) {
      if (!uris.some((other) => isInside(uri, other))) await collect(uri, files, step);
    }
  });
  await addHostFiles(target, files, options);
}

function askForFiles({ image, user }: Target): Promise<vscode.Uri[]> {
  const title = `Add to ${nameOf(image)}${user ? `, user ${user}` : ''}`;
  const options = { title, openLabel: 'Add', canSelectMany: true, defaultUri: folderOf(image) };
  return answered(vscode.window.showOpenDialog(options));
}

export async function addFiles(target: Target): Promise<void> {
  await addUris(target, await askForFiles(target));
}

export async function addFilesAs(target: Target): Promise<void> {
  const uris = await askForFiles(target);
  const { as } = await pick(STORE_MODES, { title: 'Store as' });
  const fields = as === 'binary' ? await askHeader('Header') : {};
  await addUris(target, uris, { as, ...fields });
}

/** From the Explorer's menu; from the palette, the file in the active editor. */
export async function addToImage(clicked: unknown, selection: unknown): Promise<void> {
  const given = Array.isArray(selection) && selection.length > 0 ? selection : [clicked];
  const uris = given.filter((each) => each instanceof vscode.Uri);
  const active = vscode.window.activeTextEditor?.document.uri;
  if (uris.length === 0 && active) uris.push(active);
  const image = await pickImage('Add to which disc image?', { create: createImage });
  await (uris.length > 0 ? addUris(targetOn(image), uris) : addFiles(targetOn(image)));
}
