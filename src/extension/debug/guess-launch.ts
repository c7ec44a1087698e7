/** Works out what F5 is to run when there is no launch.json. */
import * as path from 'node:path';
import * as vscode from 'vscode';
import { isSourceName } from '../../assembler/source-names';
import { baseName, samePath } from '../../common/files';
import { isImageName } from '../../disc/archive';
import { typeOfName } from '../../disc/names';
import { hostFiles } from '../../host/files';
import type { Runnable } from '../../language/service';
import { isDiscPath } from '../../launch/disc-path';
import { isManifestName } from '../../project/find';
import { targetOn } from '../disc/commands/target';
import { parseFileAddress } from '../disc/file-uri';
import { openDiscDocuments } from '../disc/open-documents';
import { claim } from '../language/claim';
import { languageClient } from '../language/connection';
import { openDocument, pathOf, uriOf, Z80 } from '../language/places';
import { withProgress } from '../progress';
import { plainLabel } from '../report';
import { discPathOf } from './disc-path';
import { DEBUG_TYPE } from './session';

const NO_DISC = 'No disc';

type Fields = { program: string } & Record<string, unknown>;

function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  // A tape or a snapshot has a tab, but no text editor.
  if (input instanceof vscode.TabInputCustom || input instanceof vscode.TabInputText)
    return input.uri;
  return (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document.uri;
}

function discsIn(folder: string): string[] {
  return hostFiles.list(folder).filter(isImageName);
}

/**
 * The images that a source may mean: the one of its own name, else those that are open and near it,
 * else all that are beside it, open, or at the top of the workspace folder.
 */
function discsFor(program: string, workspace: string | undefined): string[] {
  const { dir, name } = path.parse(program);
  const beside = discsIn(dir);
  const open = openDiscDocuments().flatMap(({ uri }) => (uri.scheme === 'file' ? uri.fsPath : []));
  const choices = [
    beside.filter((file) => path.parse(file).name.toLowerCase() === name.toLowerCase()),
    beside.filter((file) => open.some((each) => samePath(each, file))),
    beside,
    open,
    workspace === undefined ? [] : discsIn(workspace),
  ];
  return choices.find((files) => files.length > 0) ?? [];
}

/** `null` if the user would rather not go on. */
async function chooseDisc(discs: string[], mayBeNone: boolean): Promise<string | undefined | null> {
  if (discs.length <= 1) return discs[0];
  const items = discs.map((file) => ({
    label: plainLabel(vscode.workspace.asRelativePath(file)),
    file,
  }));
  const picked = await vscode.window.showQuickPick<{ label: string; file?: string }>(
    mayBeNone ? [...items, { label: NO_DISC }] : items,
    {
      title: 'Which disc goes in drive A?',
      placeHolder: `To be asked no more, set ${mayBeNone ? 'discA' : 'program'} in launch.json`,
      ignoreFocusOut: true,
    },
  );
  return picked ? picked.file : null;
}

function refuse(advice: string): undefined {
  void vscode.window.showErrorMessage(`${advice} first, then press F5 to run it on the CPC.`);
}

/** A large source is long in the reading. Undefined if the user cancels that, or stops the run. */
async function runnableOf(
  uri: vscode.Uri,
  isSource: boolean,
  token: vscode.CancellationToken | undefined,
): Promise<Runnable | undefined> {
  const asking = { isCancellationRequested: false };
  const answer = (signal: AbortSignal): Promise<Runnable | undefined> =>
    new Promise((resolve, reject) => {
      signal.onabort = () => resolve(undefined);
      token?.onCancellationRequested(() => resolve(undefined));
      languageClient().askUnless(asking, 'runnable', pathOf(uri), isSource).then(resolve, reject);
    });
  try {
    return await withProgress(`Starting ${baseName(uri.path)}`, (_, signal) => answer(signal));
  } catch (error) {
    if (error instanceof vscode.CancellationError) return undefined;
    throw error;
  } finally {
    // The next F5 does not wait behind a question that was given up.
    asking.isCancellationRequested = true;
  }
}

/** An included source runs as a part of its program, and a program as a part of its manifest's disc. */
async function fieldsFor(
  uri: vscode.Uri | undefined,
  workspace: string | undefined,
  token?: vscode.CancellationToken,
): Promise<Fields | undefined> {
  const onDisc = uri && parseFileAddress(uri);
  if (onDisc?.image.scheme === 'file' && onDisc.name !== undefined) {
    return {
      program: discPathOf(onDisc),
      discFile: onDisc.user ? `${onDisc.user}:${onDisc.name}` : onDisc.name,
    };
  }
  if (uri?.scheme !== 'file') {
    return refuse(
      uri?.scheme === 'untitled' ? 'Save the source' : 'Open a source, a listing or a disc',
    );
  }
  if (isDiscPath(uri.path)) return { program: discPathOf(targetOn(uri)) };
  const type = typeOfName(uri.path);
  if (type === 'CDT') return { program: uri.fsPath };
  if (type === 'C' || type === 'H') {
    const program = await chooseDisc(discsFor(uri.fsPath, workspace), false);
    return program === undefined ? refuse('Build a disc image') : program ? { program } : undefined;
  }
  const document = openDocument(pathOf(uri));
  const isSource = isSourceName(uri.path) || document?.languageId === Z80;
  if (document) await claim(document, true);
  const found = await runnableOf(uri, isSource, token);
  if (!found) return undefined;
  const program = uriOf(found.program).fsPath;
  if (isManifestName(program)) return { program };
  const discA = await chooseDisc(discsFor(program, workspace), true);
  return discA === null ? undefined : { program, discA, ...(found.isForCpm && { start: 'cpm' }) };
}

function launchOf(fields: Fields): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: 'launch', name: baseName(fields.program), ...fields };
}

export async function guessLaunch(
  folder: vscode.WorkspaceFolder | undefined,
  token?: vscode.CancellationToken,
): Promise<vscode.DebugConfiguration | undefined> {
  const fields = await fieldsFor(activeFile(), folder?.uri.fsPath, token);
  return fields && launchOf(fields);
}

/**
 * F5 with no launch.json, where VS Code would know of no debugger: on a disc, a tape, a snapshot or
 * a manifest, or in a text that has yet to be judged. One that is not the CPC's gets what F5 would
 * have done.
 */
export async function claimAndStart(): Promise<unknown> {
  const document = vscode.window.activeTextEditor?.document;
  const uri = activeFile();
  if (!uri || (document && !isManifestName(uri.path))) {
    if (document) await claim(document);
    return vscode.commands.executeCommand('workbench.action.debug.start');
  }
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const launch = document ? launchOf({ program: uri.fsPath }) : await guessLaunch(folder);
  return launch && vscode.debug.startDebugging(folder, launch);
}
