/** Asks which disc image. */
import * as vscode from 'vscode';
import { distinctBy } from '../../../common/distinct';
import { answered, pick } from '../../prompts';
import { plainLabel } from '../../report';
import { folderOf, nameOf, sameUri, uriKey } from '../../storage';
import { openDiscDocuments } from '../open-documents';
import { findImages } from '../workspace-images';

export const IMAGE_FILTER = { 'Disc images': ['dsk', 'DSK', 'edsk'] };

interface Item extends vscode.QuickPickItem {
  choose(): Promise<vscode.Uri>;
}

interface PickOptions {
  except?: vscode.Uri;
  /** Offers a new image, which this makes. */
  create?: () => Promise<vscode.Uri>;
}

async function browse(title: string): Promise<vscode.Uri> {
  const filters = { ...IMAGE_FILTER, Archives: ['zip', 'gz'], 'All files': ['*'] };
  return (await answered(vscode.window.showOpenDialog({ title, filters })))[0];
}

/** Offers the open images first, then the others in the workspace. */
async function choices(
  title: string,
  options: PickOptions,
  token: vscode.CancellationToken,
): Promise<Item[]> {
  const { except, create } = options;
  const known = [...openDiscDocuments().map(({ uri }) => uri), ...(await findImages(token))];
  const items = distinctBy(known, uriKey)
    .filter((uri) => !except || !sameUri(uri, except))
    .map((uri): Item => ({
      label: plainLabel(nameOf(uri)),
      description: placeOf(uri),
      choose: async () => uri,
    }));
  items.push({ label: 'Browse...', alwaysShow: true, choose: () => browse(title) });
  if (create) items.push({ label: 'New Disc Image...', alwaysShow: true, choose: create });
  return items;
}

/** The list opens at once, busy while the workspace is searched; closing it ends the search. */
export async function pickImage(title: string, options: PickOptions = {}): Promise<vscode.Uri> {
  const search = new vscode.CancellationTokenSource();
  const items = choices(title, options, search.token);
  const picked = pick(items, { title, matchOnDescription: true });
  return (await picked.finally(() => search.cancel())).choose();
}

/** The image's folder, as short as the workspace allows. */
export function placeOf(image: vscode.Uri): string {
  const folder = folderOf(image);
  const root = vscode.workspace.getWorkspaceFolder(image);
  if (!root || !sameUri(root.uri, folder)) return vscode.workspace.asRelativePath(folder);
  return vscode.workspace.workspaceFolders?.length === 1 ? '' : root.name;
}
