import * as vscode from 'vscode';
import { isImageName } from '../../disc/archive';

export const IMAGE_GLOB = '**/*.{dsk,DSK,Dsk,edsk,EDSK}';
const LEFT_OUT = 'node_modules';

/** A collection may hold tens of thousands, of which no list of ours is any use. */
const MOST_IMAGES = 2000;
/** In a virtual workspace, each may be a request to a server. */
const MOST_FOLDERS = 500;

/** Nearest first. `findFiles` waits for ever on a file system that has no search of its own. */
async function walk(top: vscode.Uri, token: vscode.CancellationToken): Promise<vscode.Uri[]> {
  const found: vscode.Uri[] = [];
  const folders = [top];
  for (const folder of folders) {
    if (token.isCancellationRequested) break;
    const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
    for (const [name, type] of entries) {
      const uri = vscode.Uri.joinPath(folder, name);
      const isSearched = type === vscode.FileType.Directory && ![LEFT_OUT, '.git'].includes(name);
      if (isSearched && folders.length < MOST_FOLDERS) folders.push(uri);
      if (type & vscode.FileType.File && isImageName(name)) found.push(uri);
    }
  }
  return found;
}

function search(top: vscode.Uri, token: vscode.CancellationToken): Thenable<vscode.Uri[]> {
  const pattern = new vscode.RelativePattern(top, IMAGE_GLOB);
  return vscode.workspace
    .findFiles(pattern, `**/${LEFT_OUT}/**`, MOST_IMAGES, token)
    .then(undefined, () => []);
}

/** The disc images in the workspace, by path. Those that git ignores, as builds are, count too. */
export async function findImages(token: vscode.CancellationToken): Promise<vscode.Uri[]> {
  const searches = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) =>
    uri.scheme === 'file' ? search(uri, token) : walk(uri, token),
  );
  const found = (await Promise.all(searches)).flat().slice(0, MOST_IMAGES);
  return found.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}
