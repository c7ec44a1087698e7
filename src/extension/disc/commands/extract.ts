/** Getting files out of an image: into tabs, or onto the host. */
import * as vscode from 'vscode';
import { CpcError } from '../../../common/errors';
import { count } from '../../../common/wording';
import type { Disc } from '../../../disc/disc';
import { isProtected } from '../../../disc/header';
import { type DiscFile, fileSystemOf } from '../../../disc/listing';
import { hostNameFor, hostPathsFor } from '../../../disc/names';
import { damageTo, type FileContent, lengthMismatch, salvageFile } from '../../../disc/read-file';
import { guessView, hasText, textOf } from '../../../formats/views';
import { withProgress } from '../../progress';
import { answered, confirm, pick } from '../../prompts';
import { inform, shortList } from '../../report';
import { folderOf, nameOf, sameUri, statOf, writeUri } from '../../storage';
import { fileUri } from '../file-uri';
import { filesWithKeys, isErased } from '../items';
import { readDisc } from '../open-documents';
import { bytesOfView, type View } from '../views';
import { chosenFiles, describeFiles, type Target } from './target';

/** As `cpc get --as` has them; `plain` is its `--unprotect`. */
type Form = 'body' | 'plain' | 'text' | 'raw';

const FORMS: (vscode.QuickPickItem & { form: Form })[] = [
  { form: 'body', label: 'Content', description: 'the exact bytes, without the header' },
  { form: 'plain', label: 'Unprotected', description: 'the content as a CPC loads it' },
  { form: 'text', label: 'Text', description: 'UTF-8, with BASIC listed' },
  { form: 'raw', label: 'As stored', description: 'every record, with the header' },
];

function suits(form: Form, content: FileContent): boolean {
  if (form === 'plain') return isProtected(content.file.header?.type ?? 0);
  return form !== 'text' || hasText(content);
}

/** Among several files, those that are not text come out as their content. */
function bytesOf(content: FileContent, form: Form): Uint8Array {
  if (form !== 'text') return content[form];
  return hasText(content) ? new TextEncoder().encode(textOf(content)) : content.body;
}

async function confirmDamage(contents: FileContent[], form: Form): Promise<void> {
  const faults = contents.flatMap((content) => {
    const { file } = content;
    if (isErased(file) && file.state !== 'intact') return `${file.name}: ${file.explanation}`;
    if (form === 'raw') return damageTo(content, 'raw') ?? [];
    return damageTo(content, 'body') ?? lengthMismatch(content) ?? [];
  });
  if (faults.length === 0) return;
  const question = `${count(faults.length, 'file')} may not be whole. Extract what is there?`;
  await confirm(question, shortList(faults, '\n'), 'Extract');
}

/** The folder of the image, if files can be written there. */
function startFolder({ image }: Target): vscode.Uri | undefined {
  const isWritable = vscode.workspace.fs.isWritableFileSystem(image.scheme);
  return isWritable ? folderOf(image) : vscode.workspace.workspaceFolders?.at(0)?.uri;
}

/**
 * Whether there is a file to replace. As for `cpc extract`, a link would lead out of the folder
 * that the user chose, so one is never followed.
 */
async function isTaken({ image }: Target, folder: vscode.Uri, path: string): Promise<boolean> {
  const { File, SymbolicLink } = vscode.FileType;
  let uri = folder;
  let type: vscode.FileType | undefined;
  for (const part of path.split('/')) {
    uri = vscode.Uri.joinPath(uri, part);
    type = (await statOf(uri))?.type;
    if (type === undefined) return false;
    if (type & SymbolicLink) throw new CpcError(`${part}: is a link, which is not followed`);
  }
  if (type !== File) throw new CpcError(`${path}: is in the way, and is not a file`);
  if (sameUri(uri, image)) throw new CpcError(`${path}: is the disc image itself`);
  return true;
}

async function askForPath(target: Target, title: string, name: string): Promise<vscode.Uri> {
  const folder = startFolder(target);
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const uri = await answered(vscode.window.showSaveDialog({ title, defaultUri }));
  // The dialog has asked about replacing.
  await isTaken(target, folderOf(uri), nameOf(uri));
  return uri;
}

async function askForPaths(target: Target, files: readonly DiscFile[]): Promise<vscode.Uri[]> {
  const title = `Extract ${describeFiles(files)}`;
  if (files.length === 1) return [await askForPath(target, title, hostNameFor(files[0].name))];
  const [folder] = await answered(
    vscode.window.showOpenDialog({
      ...{ title, openLabel: 'Extract Here', defaultUri: startFolder(target) },
      ...{ canSelectFiles: false, canSelectFolders: true },
    }),
  );
  const paths = hostPathsFor(files);
  const uris = paths.map((path) => vscode.Uri.joinPath(folder, path));
  const taken = await Promise.all(paths.map((path) => isTaken(target, folder, path)));
  const existing = paths.filter((_, index) => taken[index]);
  if (existing.length > 0) {
    const question = `Replace ${count(existing.length, 'file')} in ${nameOf(folder)}?`;
    await confirm(question, shortList(existing), 'Replace');
  }
  return uris;
}

function filesOrAll(disc: Disc, { keys }: Target): readonly DiscFile[] {
  const files = keys.length > 0 ? filesWithKeys(disc, keys) : fileSystemOf(disc).files;
  if (files.length === 0) throw new CpcError('there are no files to extract');
  return files;
}

/** With no file chosen, it extracts them all. */
export async function extract(target: Target): Promise<void> {
  const { disc } = await readDisc(target);
  const files = filesOrAll(disc, target);
  const contents = files.map((file) => salvageFile(disc, file));
  const forms = FORMS.filter(({ form }) => contents.some((content) => suits(form, content)));
  const title = `Extract ${describeFiles(files)} as`;
  const { form } = await pick(forms, { title });
  await confirmDamage(contents, form);
  const uris = await askForPaths(target, files);
  let done = 0;
  try {
    await withProgress(`Extracting ${describeFiles(files)}`, async (step) => {
      for (; done < uris.length; done++) {
        step(nameOf(uris[done]));
        await writeUri(uris[done], bytesOf(contents[done], form));
      }
    });
  } finally {
    // Those that were written before a failure, or before Cancel, stay.
    const share = done < files.length ? `${done} of ` : '';
    if (done > 0) inform(`Extracted ${share}${describeFiles(files)}.`);
  }
}

export async function exportPicture(target: Target, view: View): Promise<void> {
  const { disc } = await readDisc(target);
  const [file] = filesOrAll(disc, target);
  const name = `${hostNameFor(file.name).replace(/\.[^.]*$/, '')}.png`;
  await writeUri(await askForPath(target, 'Export PNG', name), bytesOfView(disc, file, view));
}

/** Opens each file in a tab: in `view`, or else in the viewer that suits it. */
export async function open(target: Target, view?: View): Promise<void> {
  const { disc } = await readDisc(target);
  for (const file of await chosenFiles(disc, target)) {
    const { user, name } = file;
    const shown = view ?? { viewer: guessView(salvageFile(disc, file)) };
    const uri = fileUri({ ...target, user, name, ...shown });
    await vscode.commands.executeCommand('vscode.open', uri, { preview: false });
  }
}
