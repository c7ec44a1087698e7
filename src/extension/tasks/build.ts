/** The build task: `cpc build` for a manifest, and `cpc asm` for a source. */
import * as vscode from 'vscode';
import { isSourceName } from '../../assembler/source-names';
import { languageClient } from '../language/connection';
import { pathOf, uriOf, Z80 } from '../language/places';
import { dialectSetting, findFiles, MANIFEST_GLOB } from '../language/workspace';

const TYPE = 'cpc';
/**
 * `$cpc` alone would do, but VS Code asks the file system about each of its paths, and drops the
 * problems for which the answer comes after the task has ended.
 */
const MATCHERS = ['$cpc-relative', '$cpc'];
const MOST_MANIFESTS = 100;

interface Definition extends vscode.TaskDefinition {
  /** From the workspace folder. */
  file: string;
  output?: string;
}

function argumentsOf({ file, output }: Definition, folder: vscode.WorkspaceFolder): string[] {
  // After `--`, a name that begins with a dash is still a name.
  if (/\.json$/i.test(file))
    return ['build', ...(output ? [`--output=${output}`] : []), '--', file];
  const dialect = dialectSetting(folder.uri);
  const binary = output ?? `${file.replace(/\.[^./\\]*$/, '')}.bin`;
  return ['asm', `--output=${binary}`, ...(dialect ? [`--dialect=${dialect}`] : []), '--', file];
}

export function registerBuildTasks(extensionUri: vscode.Uri): vscode.Disposable {
  const command = vscode.Uri.joinPath(extensionUri, 'dist', 'cli.js').fsPath;

  const taskFor = (definition: Definition, folder: vscode.WorkspaceFolder): vscode.Task => {
    // VS Code's own executable serves as Node, which the user need not have.
    const execution = new vscode.ProcessExecution(
      process.execPath,
      [command, ...argumentsOf(definition, folder)],
      { cwd: folder.uri.fsPath, env: { ELECTRON_RUN_AS_NODE: '1' } },
    );
    const task = new vscode.Task(
      definition,
      folder,
      `build ${definition.file}`,
      TYPE,
      execution,
      MATCHERS,
    );
    task.group = vscode.TaskGroup.Build;
    task.presentationOptions = { echo: false, clear: true };
    return task;
  };

  /** The manifests, and the program of the source that is being edited if none of them lists it. */
  const buildable = async (): Promise<vscode.Uri[]> => {
    const manifests = await findFiles(MANIFEST_GLOB, MOST_MANIFESTS);
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== Z80) return manifests;
    const { program, builder } = await languageClient().ask('runnable', pathOf(document.uri), true);
    return builder || !isSourceName(program) ? manifests : [...manifests, uriOf(program)];
  };

  return vscode.tasks.registerTaskProvider(TYPE, {
    async provideTasks() {
      if (!vscode.workspace.isTrusted) return [];
      return (await buildable()).flatMap((uri) => {
        const folder = vscode.workspace.getWorkspaceFolder(uri);
        if (folder?.uri.scheme !== 'file') return [];
        return taskFor({ type: TYPE, file: vscode.workspace.asRelativePath(uri, false) }, folder);
      });
    },

    resolveTask({ definition, scope }) {
      const folder = typeof scope === 'object' ? scope : vscode.workspace.workspaceFolders?.[0];
      const canRun = vscode.workspace.isTrusted && typeof definition.file === 'string';
      return canRun && folder?.uri.scheme === 'file'
        ? taskFor(definition as Definition, folder)
        : undefined;
    },
  });
}
