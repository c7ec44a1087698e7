/** Every command about discs. package.json gives their titles and menus. */
import * as vscode from 'vscode';
import { reporting } from '../../report';
import { compare } from '../compare';
import { addFiles, addFilesAs, addToImage } from './add';
import { copy, copyTo, paste } from './copy';
import { check, createImage, format, openImage, readAs, copyWholeDisc } from './disc';
import { extract, open } from './extract';
import * as files from './files';
import { resolveTarget, type Target } from './target';

export const NOT_ADDED = 'Nothing was added.';
export const NOT_CHANGED = 'Nothing was changed.';
export const NOT_OPENED = 'It could not be opened.';
const NOT_COPIED = 'Nothing was copied.';

/** By the last part of its id: what to say if it fails, and what it does. */
const COMMANDS: Record<string, [string, (target: Target) => Promise<unknown>]> = {
  addFiles: [NOT_ADDED, addFiles],
  addFilesAs: [NOT_ADDED, addFilesAs],
  open: [NOT_OPENED, open],
  extract: ['Extracting stopped.', extract],
  rename: [NOT_CHANGED, files.rename],
  delete: [NOT_CHANGED, files.deleteFiles],
  undelete: [NOT_CHANGED, files.undelete],
  moveToUser: [NOT_CHANGED, files.moveToUser],
  toggleReadOnly: [NOT_CHANGED, files.toggleAttribute('readOnly')],
  toggleSystem: [NOT_CHANGED, files.toggleAttribute('system')],
  editHeader: [NOT_CHANGED, files.editHeader],
  addHeader: [NOT_CHANGED, files.editHeader],
  stripHeader: [NOT_CHANGED, files.stripHeader],
  copy: [NOT_COPIED, copy],
  paste: [NOT_COPIED, paste],
  copyTo: [NOT_COPIED, copyTo],
  copyDisc: [NOT_COPIED, copyWholeDisc],
  format: [NOT_CHANGED, format],
  readAs: [NOT_CHANGED, readAs],
  check: ['The disc could not be checked.', check],
  compare: ['The discs could not be compared.', compare],
  openImage: [NOT_OPENED, ({ image }) => openImage(image)],
};

function register(
  name: string,
  outcome: string,
  run: (first: unknown, second: unknown) => Promise<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(`cpc.disc.${name}`, (first: unknown, second: unknown) =>
    reporting(outcome, () => run(first, second)),
  );
}

export function registerCommands(): vscode.Disposable[] {
  return [
    register('new', 'No disc was made.', async (folder) => openImage(await createImage(folder))),
    register('addToImage', NOT_ADDED, addToImage),
    ...Object.entries(COMMANDS).map(([name, [outcome, run]]) =>
      register(name, outcome, async (...args) => run(await resolveTarget(...args))),
    ),
  ];
}
