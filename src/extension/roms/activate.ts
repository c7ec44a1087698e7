/** The commands that switch between the free ROMs and the originals. */
import * as vscode from 'vscode';
import { inform, reporting } from '../report';
import { chooseRomFolder } from './choose';
import { summaryOf } from './search';
import { setRomsSetting } from './setting';

async function useOriginalRoms(storage: string): Promise<void> {
  const folder = await chooseRomFolder(storage);
  if (!folder) return;
  await setRomsSetting(folder.path);
  const hasAmsdos = folder.found.some((rom) => rom.part === 'disc');
  inform(
    `New runs use the original ROMs (${summaryOf(folder)}).` +
      (hasAmsdos ? '' : ' The folder has no AMSDOS, so the free disc ROM stays.'),
  );
}

async function useFreeRoms(): Promise<void> {
  await setRomsSetting(undefined);
  inform('New runs use the free ROMs.');
}

export function activateRoms(context: vscode.ExtensionContext): void {
  const storage = vscode.Uri.joinPath(context.globalStorageUri, 'original-roms').fsPath;
  context.subscriptions.push(
    vscode.commands.registerCommand('cpc.useOriginalRoms', () =>
      reporting('The ROMs were not changed.', () => useOriginalRoms(storage)),
    ),
    vscode.commands.registerCommand('cpc.useFreeRoms', useFreeRoms),
  );
}
