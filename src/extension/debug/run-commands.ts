/** Starting a disc, and recording a run. */
import * as path from 'node:path';
import * as vscode from 'vscode';
import { baseName } from '../../common/files';
import { showName } from '../../disc/names';
import { resolveTarget } from '../disc/commands/target';
import { filesWithKeys } from '../disc/items';
import { readDisc } from '../disc/open-documents';
import { answered } from '../prompts';
import { showStatus } from '../report';
import { localPath } from '../storage';
import { discPathOf } from './disc-path';
import { activeCpc, command, DEBUG_TYPE } from './session';

/** A disc is started as it most likely expects; a file on it, by its kind. */
async function runDisc(first: unknown, selection: unknown): Promise<void> {
  const target = await resolveTarget(first, selection);
  const { image, keys } = target;
  const program = discPathOf(target);
  const { disc } = await readDisc(target);
  const [file] = filesWithKeys(disc, keys);
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(image), {
    type: DEBUG_TYPE,
    request: 'launch',
    name: file?.name ?? baseName(program),
    program,
    discFile: file && showName(file),
  });
}

async function toggleConsoleText(): Promise<void> {
  const { enabled } = await activeCpc()<{ enabled: boolean }>('cpc/consoleText');
  const text = `The CPC's text ${enabled ? 'goes' : 'no longer goes'} to the Debug Console`;
  showStatus(text);
}

async function startRecording(): Promise<void> {
  await activeCpc()('cpc/startRecording');
  showStatus('Recording a profile and coverage');
}

function askWhereToSave(title: string, name: string): Promise<vscode.Uri> {
  const folder = vscode.debug.activeDebugSession?.workspaceFolder?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  return answered(vscode.window.showSaveDialog({ title, defaultUri }));
}

async function saveSnapshot(): Promise<void> {
  const request = activeCpc();
  const uri = await askWhereToSave('Save a snapshot of the CPC', 'cpc.sna');
  await request('cpc/saveSnapshot', { file: localPath(uri) });
}

/** The coverage goes beside the profile, with its name. */
async function stopRecording(): Promise<void> {
  const request = activeCpc();
  const title = 'Save the profile, with the coverage beside it as .lcov';
  const uri = await askWhereToSave(title, 'cpc.cpuprofile');
  const profile = localPath(uri);
  const { dir, name } = path.parse(profile);
  await request('cpc/stopRecording', { profile, coverage: path.join(dir, `${name}.lcov`) });
  await vscode.commands.executeCommand('vscode.open', uri, vscode.ViewColumn.One);
}

export function registerRunCommands(): vscode.Disposable[] {
  return [
    command('cpc.disc.run', 'Nothing was run.', runDisc),
    command('cpc.toggleConsoleText', 'Nothing was changed.', toggleConsoleText),
    command('cpc.saveSnapshot', 'Nothing was saved.', saveSnapshot),
    command('cpc.startRecording', 'Recording has not begun.', startRecording),
    command('cpc.stopRecording', 'Nothing was saved.', stopRecording),
  ];
}
