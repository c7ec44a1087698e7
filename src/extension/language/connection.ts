/** The one language service of a window, kept up to date with the editor and the file system. */
import * as vscode from 'vscode';
import { isSourceName } from '../../assembler/source-names';
import { baseName } from '../../common/files';
import { folderOf } from '../../language/workspace';
import { isManifestName } from '../../project/find';
import { LanguageClient } from './client';
import { BUILT_IN_SCHEME, pathOf } from './places';
import { workspace } from './workspace';

let client: LanguageClient;
let shippedFolder: string;
const changes = new vscode.EventEmitter<void>();

/** Something has happened after which an answer may be different. */
export const onDidChangeSources = changes.event;

export function languageClient(): LanguageClient {
  return client;
}

/** The built-in include, or one of the ROMs' sources that the debugger steps into. */
export function isShipped(uri: vscode.Uri): boolean {
  return uri.scheme === BUILT_IN_SCHEME || pathOf(uri).startsWith(`${shippedFolder}/`);
}

export function connect(extensionUri: vscode.Uri): vscode.Disposable[] {
  shippedFolder = pathOf(vscode.Uri.joinPath(extensionUri, 'dist'));
  const script = vscode.Uri.joinPath(extensionUri, 'dist', 'language.js').fsPath;
  client = new LanguageClient(script, workspace);
  const changed = (uri: vscode.Uri | undefined, layout = false): void => {
    const path = uri && pathOf(uri);
    // A log that grows without end must not keep the errors from being worked out.
    if (path !== undefined && !client.hasSeen(path) && !(layout && mayMatter(path))) return;
    client.changed(path, layout);
    changes.fire();
  };
  const watcher = vscode.workspace.createFileSystemWatcher('**');
  return [
    client,
    watcher,
    watcher.onDidChange((uri) => changed(uri)),
    watcher.onDidCreate((uri) => changed(uri, true)),
    watcher.onDidDelete((uri) => changed(uri, true)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => changed(uri)),
    // Nothing watches the files outside the workspace.
    vscode.workspace.onDidOpenTextDocument(({ uri }) => changed(uri, isOutside(uri))),
    vscode.workspace.onDidSaveTextDocument(({ uri }) => changed(uri, isOutside(uri))),
    vscode.workspace.onDidChangeWorkspaceFolders(() => changed(undefined, true)),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (['cpc', 'launch'].some((name) => event.affectsConfiguration(name)))
        changed(undefined, true);
    }),
  ];
}

function isOutside(uri: vscode.Uri): boolean {
  return uri.scheme === 'file' && !vscode.workspace.getWorkspaceFolder(uri);
}

/** Whether a file's coming or going may change an answer. A name with no type may be a folder's. */
function mayMatter(path: string): boolean {
  const isFolder = !baseName(path).includes('.') && !path.includes('/.git/');
  return isFolder || isSourceName(path) || isManifestName(path) || client.hasSeen(folderOf(path));
}
