/** The workspace as the language service sees it, on whatever file system it is. */
import * as vscode from 'vscode';
import { isDialect, type Dialect } from '../../assembler/dialect';
import { SOURCE_TYPES } from '../../assembler/source-names';
import { messageOf } from '../../common/errors';
import { parseNumber } from '../../common/numbers';
import type { FolderEntry, Launch } from '../../language/workspace';
import { readUri } from '../storage';
import type { AsyncWorkspace } from './client';
import { openDocument, pathOf, uriOf } from './places';

export const MANIFEST_GLOB = '**/{cpc,*.cpc}.json';
export const SOURCE_GLOB = `**/*.{${SOURCE_TYPES.flatMap((type) => [type.toLowerCase(), type])}}`;

const MOST_SOURCES = 5000;
/** Milliseconds. A virtual workspace that cannot be searched never answers. */
const SEARCH_PATIENCE = 10_000;

export async function findFiles(glob: vscode.GlobPattern, most: number): Promise<vscode.Uri[]> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<vscode.Uri[]>(
    (resolve) => (timer = setTimeout(resolve, SEARCH_PATIENCE, [])),
  );
  const found = vscode.workspace.findFiles(glob, '**/{node_modules,.git}/**', most);
  return Promise.race([found, late]).finally(() => clearTimeout(timer));
}

export function dialectSetting(scope: vscode.Uri | undefined): Dialect | undefined {
  const dialect = vscode.workspace.getConfiguration('cpc.assembler', scope).get('dialect');
  return isDialect(dialect) ? dialect : undefined;
}

/** Those of launch.json that are ours. Users write it, so nothing about its fields is assumed. */
export function launchConfigurations(folder: vscode.WorkspaceFolder): Record<string, unknown>[] {
  const all = vscode.workspace.getConfiguration('launch', folder).get('configurations');
  return Array.isArray(all) ? all.filter((each) => each?.type === 'cpc') : [];
}

function launchesOf(folder: vscode.WorkspaceFolder): Launch[] {
  return launchConfigurations(folder).flatMap(
    ({ program, cwd, dialect, defines, includePaths }) => {
      const fromFolder = (name: unknown): string => {
        const rooted = String(name).replace(/^\$\{workspace(Folder|Root)\}/, '.');
        const isRelative = rooted === name && !/^([a-z]:)?[\\/]/i.test(rooted);
        return isRelative && cwd && name !== cwd ? `${fromFolder(cwd)}/${rooted}` : rooted;
      };
      if (typeof program !== 'string') return [];
      const numbers = Object.entries(defines ?? {}).map(([name, value]) => [
        name,
        typeof value === 'number' ? value : (parseNumber(String(value)) ?? 0),
      ]);
      return {
        folder: pathOf(folder.uri),
        program: fromFolder(program),
        dialect: isDialect(dialect) ? dialect : undefined,
        defines: Object.fromEntries(numbers),
        includePaths: Array.isArray(includePaths) ? includePaths.map(fromFolder) : undefined,
      };
    },
  );
}

export const workspace: AsyncWorkspace = {
  async read(path) {
    const document = openDocument(path);
    // An untouched file is read as a build will read it, whatever encoding the editor has guessed.
    // `isDirty` alone will not do: a save that ends after the next keystroke clears it.
    if (document && (document.isDirty || document.version > 1 || document.uri.scheme !== 'file')) {
      return new TextEncoder().encode(document.getText());
    }
    return readUri(uriOf(path)).catch(messageOf);
  },

  async entries(folder): Promise<FolderEntry[]> {
    try {
      const entries = await vscode.workspace.fs.readDirectory(uriOf(folder));
      return entries.map(([name, type]) => ({
        name,
        isFolder: (type & vscode.FileType.Directory) !== 0,
      }));
    } catch {
      return [];
    }
  },

  async projectFiles() {
    const found = [SOURCE_GLOB, MANIFEST_GLOB].map((glob) => findFiles(glob, MOST_SOURCES));
    return (await Promise.all(found)).flat().map(pathOf);
  },

  launches: () => vscode.workspace.workspaceFolders?.flatMap(launchesOf) ?? [],

  settings(path) {
    const uri = uriOf(path);
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    return {
      folder: folder && pathOf(folder.uri),
      dialect: dialectSetting(uri),
      errors: vscode.workspace.getConfiguration('cpc.editing', uri).get('errors', 'auto'),
    };
  },
};
