/** The dialogs that lead a user to a folder of original ROMs. */
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { distinctBy } from '../../common/distinct';
import { describeRoms } from '../../roms/originals';
import { withProgress } from '../progress';
import { pick } from '../prompts';
import { plainLabel } from '../report';
import { localPath } from '../storage';
import { downloadRoms } from './download';
import { OWNERSHIP_NOTICE, PINNED_ROMS } from './pinned';
import { installFolders, romFoldersUnder, searchEmulators, summaryOf } from './search';
import type { RomFolder } from './search';
import { romsSetting } from './setting';

interface Choice extends vscode.QuickPickItem {
  /** Gives undefined if the user changes their mind. */
  choose?: () => Promise<RomFolder | undefined>;
}

async function pickFolder(): Promise<RomFolder | undefined> {
  const picked = await vscode.window.showOpenDialog({
    title: 'Folder of Original ROMs',
    openLabel: 'Use These ROMs',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  if (!picked) return undefined;
  const top = localPath(picked[0]);
  const folders = await withProgress('Looking for ROMs', (step) =>
    romFoldersUnder(top, undefined, step),
  );
  const usable = folders.find(({ models }) => models.length > 0);
  if (usable) return usable;
  const again = await vscode.window.showErrorMessage(
    "This folder lacks a CPC's firmware and BASIC",
    {
      modal: true,
      detail:
        `${top} holds ${describeRoms(folders.flatMap(({ found }) => found))}.\n\nThe firmware ` +
        'and BASIC of one model must be in one folder, as one 32K file or two 16K files.',
    },
    'Choose Another',
  );
  return again ? pickFolder() : undefined;
}

async function askAndDownload(storage: string): Promise<RomFolder | undefined> {
  const consent = await vscode.window.showWarningMessage(
    'Download the original ROMs?',
    { modal: true, detail: OWNERSHIP_NOTICE },
    'Download',
  );
  if (!consent) return undefined;
  await withProgress('Downloading the original ROMs', (onFileStart, signal) =>
    downloadRoms(PINNED_ROMS, storage, { signal, onFileStart }),
  );
  return (await romFoldersUnder(storage, 0))[0];
}

async function choices(storage: string): Promise<Choice[]> {
  const current = romsSetting();
  const folders = [
    ...(current ? await romFoldersUnder(current, 0) : []),
    ...(await romFoldersUnder(storage, 0)),
    ...(await searchEmulators(installFolders(process.platform, homedir(), process.env))),
  ].filter(({ models }) => models.length > 0);
  const found = distinctBy(folders, ({ path }) => path).map((folder): Choice => ({
    label: `$(folder) CPC ${summaryOf(folder)}`,
    description: folder.path === current ? 'in use' : undefined,
    detail: folder.path === storage ? 'Downloaded earlier' : plainLabel(folder.path),
    choose: async () => folder,
  }));
  const kind = vscode.QuickPickItemKind.Separator;
  return [
    { label: 'found on this computer', kind },
    ...found,
    { label: found.length > 0 ? 'elsewhere' : 'none found in installed emulators', kind },
    {
      label: '$(folder-opened) Choose a Folder...',
      detail: 'The ROMs are recognised by content, whatever their names',
      choose: pickFolder,
    },
    {
      label: '$(cloud-download) Download...',
      detail: 'Shows who owns them, and asks first',
      choose: () => askAndDownload(storage),
    },
  ];
}

/** `storage` is the folder for downloaded ROMs. Gives undefined if the user cancels. */
export async function chooseRomFolder(storage: string): Promise<RomFolder | undefined> {
  const choice = await pick(choices(storage), {
    title: 'Use Original ROMs',
    placeHolder: "Where are Amstrad's ROMs to come from?",
    matchOnDetail: true,
  });
  return choice.choose?.();
}
