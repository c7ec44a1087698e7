/** The Discs view: the workspace's images and their files. It takes drops without Shift. */
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { FileRow } from '../../../webview/disc/protocol';
import { distinctBy } from '../../common/distinct';
import { CpcError } from '../../common/errors';
import { hexWord } from '../../common/numbers';
import { listDisc } from '../../disc/listing';
import { showName } from '../../disc/names';
import type { HostFile } from '../../formats/import';
import { reporting } from '../report';
import { nameOf, uriKey } from '../storage';
import { addHostFiles, addUris } from './commands/add';
import { placeOf } from './commands/pick-image';
import { NOT_ADDED } from './commands/register';
import { type Target, targetOn } from './commands/target';
import { fileUri } from './file-uri';
import { describeFile } from './model';
import { findDocument, onDidChangeDisc, openDiscDocuments, readDisc } from './open-documents';
import { findImages, IMAGE_GLOB } from './workspace-images';

const VIEW = 'cpc.discs';
const HAS_IMAGES = 'cpc.hasDiscImages';
const WAS_SHOWN = 'cpc.discsViewWasShown';
const OWN_ROWS = `application/vnd.code.tree.${VIEW}`;
const URI_LIST = 'text/uri-list';
/** Changes that come within this many milliseconds, as a build's do, make one refresh. */
const REFRESH_DELAY = 100;

const ICONS = {
  basic: 'file-code',
  text: 'file-text',
  screen: 'file-media',
  disassembly: 'file-binary',
  hex: 'file-binary',
};

/** An image; or one of its files; or the reason why it has none to show. */
interface Row extends Target {
  readonly file?: FileRow & { uri: string };
  readonly isReadOnly?: boolean;
  readonly problem?: string;
}

async function rowsOn(image: Row): Promise<Row[]> {
  try {
    const { disc, readOnly } = await readDisc(image);
    if (!listDisc(disc).format) return [{ ...image, problem: 'No directory' }];
    const files = listDisc(disc).files.toSorted(
      (a, b) => a.user - b.user || a.name.localeCompare(b.name),
    );
    return files.map((each) => {
      const { user, name } = each;
      const file = describeFile(disc, each);
      const uri = fileUri({ ...image, user, name, viewer: file.viewers[0] }).toString();
      return { ...image, keys: [file.key], user, isReadOnly: !!readOnly, file: { ...file, uri } };
    });
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    return [{ ...image, problem: error.message }];
  }
}

function imageItem({ image }: Row): vscode.TreeItem {
  const document = findDocument(image);
  return {
    id: image.toString(),
    label: nameOf(image),
    description: [placeOf(image), document?.isDirty && 'unsaved'].filter(Boolean).join(' • '),
    iconPath: new vscode.ThemeIcon('save'),
    collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
    contextValue: document?.readOnlyReason ? 'cpcDisc' : 'cpcDiscWritable',
  };
}

function fileItem(row: Row, file: FileRow & { uri: string }): vscode.TreeItem {
  const load = file.load === undefined ? '' : ` at ${hexWord(file.load)}`;
  return {
    id: `${row.image.toString()} ${file.key}`,
    label: showName({ user: row.user ?? 0, name: file.name }),
    description: `${file.kilobytes}K, ${file.type}${load}`,
    tooltip: file.damage,
    iconPath: new vscode.ThemeIcon(file.damage ? 'warning' : ICONS[file.viewers[0]]),
    contextValue: row.isReadOnly ? 'cpcFile' : 'cpcFileWritable',
    command: { command: 'vscode.open', title: 'Open', arguments: [vscode.Uri.parse(file.uri)] },
  };
}

async function drop(target: Row | undefined, transfer: vscode.DataTransfer): Promise<void> {
  if (!target) throw new CpcError('drop files on one of the discs');
  const own: unknown = transfer.get(OWN_ROWS)?.value;
  const ownUris = Array.isArray(own) ? own.flatMap((row: Row) => row.file?.uri ?? []) : undefined;
  const list = ownUris ?? (await transfer.get(URI_LIST)?.asString())?.split(/\r?\n/) ?? [];
  const uris = list.filter((line) => /^[a-z]/i.test(line)).map((line) => vscode.Uri.parse(line));
  if (uris.length > 0) return addUris(target, uris);
  if (ownUris) return undefined;

  // In a browser, files from the desktop come without a place, and folders without their content.
  const files: HostFile[] = [];
  for (const file of [...transfer].flatMap(([, item]) => item.asFile() ?? [])) {
    const bytes = await file.data().then(undefined, () => {
      throw new CpcError(`${file.name} cannot be read here; drop it on the editor, with Shift`);
    });
    files.push({ hostName: file.name, bytes: new Uint8Array(bytes) });
  }
  return addHostFiles(target, files);
}

class DiscTree implements vscode.TreeDataProvider<Row>, vscode.TreeDragAndDropController<Row> {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly dropMimeTypes = [OWN_ROWS, URI_LIST, 'files'];
  readonly dragMimeTypes = [URI_LIST];
  private searching = new vscode.CancellationTokenSource();
  private inWorkspace = findImages(this.searching.token);
  private timer?: NodeJS.Timeout;

  search(): void {
    this.searching.cancel();
    this.searching = new vscode.CancellationTokenSource();
    const { token } = this.searching;
    // Unpacking a collection asks for a search with each image; only the last is begun.
    this.inWorkspace = delay(REFRESH_DELAY).then(() =>
      token.isCancellationRequested ? [] : findImages(token),
    );
    this.refresh();
  }

  refresh(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      const hasImages = (await this.images()).length > 0;
      await vscode.commands.executeCommand('setContext', HAS_IMAGES, hasImages);
      this.changed.fire(undefined);
    }, REFRESH_DELAY);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.searching.cancel();
    this.changed.dispose();
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    return parent ? rowsOn(parent) : (await this.images()).map((image) => targetOn(image));
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (row.problem) return { label: row.problem, iconPath: new vscode.ThemeIcon('info') };
    return row.file ? fileItem(row, row.file) : imageItem(row);
  }

  handleDrag(rows: readonly Row[], transfer: vscode.DataTransfer): void {
    const uris = rows.flatMap(({ file }) => file?.uri ?? []);
    transfer.set(OWN_ROWS, new vscode.DataTransferItem(rows));
    transfer.set(URI_LIST, new vscode.DataTransferItem(uris.join('\r\n')));
  }

  handleDrop(target: Row | undefined, transfer: vscode.DataTransfer): Promise<void> {
    return reporting(NOT_ADDED, () => drop(target, transfer));
  }

  private async images(): Promise<vscode.Uri[]> {
    const open = openDiscDocuments().flatMap(({ uri }) => (uri.scheme === 'git' ? [] : uri));
    let search: Promise<vscode.Uri[]>;
    // A search that is overtaken is cancelled, and gives only some.
    do await (search = this.inWorkspace);
    while (search !== this.inWorkspace);
    return distinctBy([...(await search), ...open], uriKey);
  }
}

export async function showDiscsView(): Promise<void> {
  await vscode.commands.executeCommand('setContext', HAS_IMAGES, true);
  await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
}

/**
 * VS Code collapses an extension's views in the Explorer, whatever its manifest says. So this one
 * opens with a workspace's first disc editor, unless that would take the debug view away.
 */
function showOnce(state: vscode.Memento, image: vscode.Uri): void {
  if (state.get(WAS_SHOWN) || !findDocument(image) || vscode.debug.activeDebugSession) return;
  void state.update(WAS_SHOWN, true);
  void showDiscsView();
}

export function registerDiscTree(workspaceState: vscode.Memento): vscode.Disposable[] {
  const tree = new DiscTree();
  const watcher = vscode.workspace.createFileSystemWatcher(IMAGE_GLOB);
  const search = (): void => tree.search();
  const refresh = (): void => tree.refresh();
  refresh();
  return [
    tree,
    watcher,
    vscode.window.createTreeView(VIEW, {
      treeDataProvider: tree,
      dragAndDropController: tree,
      canSelectMany: true,
    }),
    watcher.onDidCreate(search),
    watcher.onDidDelete(search),
    watcher.onDidChange(refresh),
    onDidChangeDisc(refresh),
    onDidChangeDisc((image) => showOnce(workspaceState, image)),
    vscode.workspace.onDidChangeWorkspaceFolders(search),
    // The watcher says nothing of the images in a folder that is renamed or deleted whole.
    vscode.workspace.onDidRenameFiles(search),
    vscode.workspace.onDidDeleteFiles(search),
    vscode.commands.registerCommand('cpc.disc.refresh', search),
  ];
}
