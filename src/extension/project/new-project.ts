/** "CPC: New Project". It only ever adds files. */
import * as vscode from 'vscode';
import { CpcError } from '../../common/errors';
import { answered, pick } from '../prompts';
import { plainLabel, reporting } from '../report';
import { nameOf, onUri, statOf } from '../storage';
import { TEMPLATES } from './templates';

const TITLE = 'New CPC Project';
/** The source to show once the window on its new folder has opened. */
const PENDING_SOURCE = 'cpc.newProject.source';
const { joinPath } = vscode.Uri;

/** Paths from the folder, at any depth. */
async function filesIn(folder: vscode.Uri): Promise<string[]> {
  const entries = await onUri(folder, () => vscode.workspace.fs.readDirectory(folder));
  const lists = entries.map(async ([name, type]) => {
    if (type !== vscode.FileType.Directory) return [name];
    return (await filesIn(joinPath(folder, name))).map((path) => `${name}/${path}`);
  });
  return (await Promise.all(lists)).flat();
}

async function firstInTheWay(folder: vscode.Uri, paths: string[]): Promise<string | undefined> {
  for (const path of paths) if (await statOf(joinPath(folder, path))) return path;
  return undefined;
}

async function askForNewFolder(suggested: string): Promise<vscode.Uri> {
  const [parent] = await answered(
    vscode.window.showOpenDialog({
      title: "Where to Put the Project's Folder",
      openLabel: 'Put It Here',
      canSelectFiles: false,
      canSelectFolders: true,
    }),
  );
  const name = await answered(
    vscode.window.showInputBox({
      title: TITLE,
      prompt: "The name of the project's folder",
      value: suggested,
      ignoreFocusOut: true,
      async validateInput(typed) {
        if (/^[. ]*$|[\\/:*?"<>|]/.test(typed)) return 'Give a name without \\ / : * ? " < > |';
        const isTaken = await statOf(joinPath(parent, typed.trim()));
        return isTaken ? 'There is something of that name already.' : undefined;
      },
    }),
  );
  return joinPath(parent, name.trim());
}

/** An open folder is offered only if it has none of the project's files. */
async function askForFolder(paths: string[], suggested: string): Promise<vscode.Uri> {
  const items: (vscode.QuickPickItem & { uri?: vscode.Uri })[] = [];
  for (const { uri, name } of vscode.workspace.workspaceFolders ?? []) {
    if (await firstInTheWay(uri, paths)) continue;
    items.push({ label: 'In the open folder', description: plainLabel(name), uri });
  }
  if (items.length === 0) return askForNewFolder(suggested);
  items.push({ label: 'In a new folder...' });
  const { uri } = await pick(items, { title: TITLE, placeHolder: 'Where?' });
  return uri ?? askForNewFolder(suggested);
}

async function newProject({ extensionUri, globalState }: vscode.ExtensionContext): Promise<void> {
  const template = await pick(TEMPLATES, { title: TITLE, placeHolder: 'Start from what?' });
  const source = joinPath(extensionUri, 'examples', template.folder);
  const paths = await filesIn(source);
  const folder = await askForFolder(paths, template.folder);
  const taken = await firstInTheWay(folder, paths);
  if (taken) throw new CpcError(`${nameOf(folder)} has ${taken} already.`);
  for (const path of paths) {
    const { fs } = vscode.workspace;
    const target = joinPath(folder, path);
    await onUri(target, async () =>
      fs.writeFile(target, await fs.readFile(joinPath(source, path))),
    );
  }
  await globalState.update(PENDING_SOURCE, joinPath(folder, template.main).toString());
  const open = vscode.workspace.workspaceFolders ?? [];
  if (open.some(({ uri }) => uri.toString() === folder.toString())) return showPending(globalState);
  const options = { forceNewWindow: open.length > 0 };
  await vscode.commands.executeCommand('vscode.openFolder', folder, options);
}

async function showPending(state: vscode.Memento): Promise<void> {
  const pending = state.get<string>(PENDING_SOURCE);
  const uri = pending === undefined ? undefined : vscode.Uri.parse(pending);
  if (!uri || !vscode.workspace.getWorkspaceFolder(uri)) return;
  await state.update(PENDING_SOURCE, undefined);
  await vscode.commands.executeCommand('vscode.open', uri, { preview: false });
}

export function registerNewProject(context: vscode.ExtensionContext): vscode.Disposable {
  void showPending(context.globalState);
  return vscode.commands.registerCommand('cpc.newProject', () =>
    reporting('The project was not made.', () => newProject(context)),
  );
}
