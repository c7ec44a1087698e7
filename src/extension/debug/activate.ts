import * as vscode from 'vscode';
import { registerActivityView } from './activity-view';
import { WorkerAdapter } from './adapter';
import { pickCallBreakpoint } from './call-picker';
import { configurationProvider } from './configuration';
import { registerDriveCommands } from './drive-commands';
import { claimAndStart } from './guess-launch';
import { keepUndecidedDiscs } from './keep-discs';
import { registerRunCommands } from './run-commands';
import { registerSerialTerminals } from './serial-terminal';
import { DEBUG_TYPE, launchGuard } from './session';
import { SpareWorker } from './spare-worker';

/** Milliseconds. VS Code gives extensions five seconds to close. */
const CLOSING_PATIENCE = 3000;

const adapters = new Map<string, WorkerAdapter>();

export function activateDebugging(context: vscode.ExtensionContext): void {
  const spare = new SpareWorker(
    vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').fsPath,
  );
  const prepare = (): void => {
    const isSource = vscode.window.activeTextEditor?.document.languageId === 'cpc-z80';
    if (isSource && adapters.size === 0 && vscode.workspace.isTrusted) spare.prepare();
  };
  prepare();
  context.subscriptions.push(
    spare,
    vscode.window.onDidChangeActiveTextEditor(prepare),
    vscode.workspace.onDidSaveTextDocument(prepare),
    // A source is given its language a moment after its editor opens.
    vscode.workspace.onDidOpenTextDocument(prepare),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, launchGuard),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurationProvider),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor({ id, name }) {
        const adapter = new WorkerAdapter(spare.take(), name, context.extensionUri);
        adapters.set(id, adapter);
        void adapter.thread.exited.then(() => {
          adapters.delete(id);
          prepare();
        });
        return new vscode.DebugAdapterInlineImplementation(adapter);
      },
    }),
    ...registerActivityView(),
    ...registerDriveCommands(),
    ...registerRunCommands(),
    registerSerialTerminals(),
    vscode.commands.registerCommand('cpc.addCallBreakpoint', pickCallBreakpoint),
    vscode.commands.registerCommand('cpc.claimAndStart', claimAndStart),
    vscode.commands.registerCommand('cpc.showScreen', () =>
      adapters.get(vscode.debug.activeDebugSession?.id ?? '')?.showScreen(),
    ),
  );
}

/** Waits for every machine to end, so that none is cut off while it writes a disc back. */
export async function deactivateDebugging(): Promise<void> {
  const threads = [...adapters.values()].map(({ thread }) => thread);
  for (const thread of threads) thread.stop(CLOSING_PATIENCE);
  await Promise.all(threads.map(({ exited }) => exited));
  keepUndecidedDiscs();
}
