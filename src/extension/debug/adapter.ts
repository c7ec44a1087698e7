/** A debug adapter as VS Code sees it. The real one is in a worker thread. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { Diagnostic } from '../../assembler/assemble';
import { parseDisc } from '../../disc/container';
import type { ChangedImage } from '../../launch/loaded-disc';
import { showMachineDisc } from '../disc/open-documents';
import { showLaunchProblems } from '../language/problems';
import { withProgress } from '../progress';
import { complain, reporting } from '../report';
import { leadToErrors } from './build-failure';
import { askToKeepDiscs } from './keep-discs';
import { MachineThread } from './machine-thread';
import type { FromWorker } from './messages';
import { ScreenPanel, screenOptions } from './screen-panel';

const AFTER_CRASH =
  'The emulator failed, so its last writes may be missing, or a file half written.';

export class WorkerAdapter implements vscode.DebugAdapter {
  private readonly emitter = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  readonly onDidSendMessage = this.emitter.event;
  readonly thread: MachineThread;
  private screen: ScreenPanel | undefined;
  private diagnostics: Diagnostic[] = [];

  /** `name` is the launch configuration's. */
  constructor(
    worker: Worker,
    private readonly name: string,
    private readonly extensionUri: vscode.Uri,
  ) {
    this.thread = new MachineThread(worker, {
      receive: (message) => this.receive(message),
      failed: (cause, unsaved) => this.failed(cause, unsaved),
    });
    this.thread.post({ type: 'options', options: screenOptions(false) });
    // A row for each would fill the Breakpoints view, above the user's own.
    if (!vscode.workspace.getConfiguration('cpc.debug').get('listEachMistake')) {
      this.thread.post({ type: 'fold mistakes' });
    }
    void this.thread.exited.then(() => this.screen?.release());
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    const request = message as DebugProtocol.Request;
    this.thread.post({ type: 'dap', message: request });
    if (request.command === 'launch') this.showBuild();
  }

  showScreen(): void {
    this.screen?.reveal();
  }

  dispose(): void {
    this.thread.stop();
    this.emitter.dispose();
  }

  private showBuild(): void {
    void reporting('Nothing was run.', () =>
      withProgress(`Starting ${this.name}`, (_, signal) => {
        signal.onabort = () => this.thread.cancelBuild();
        return this.thread.built;
      }),
    );
  }

  private failed(cause: string, unsaved: ChangedImage[]): void {
    complain(`The CPC emulator has failed: ${cause}.`);
    void askToKeepDiscs(unsaved, AFTER_CRASH);
  }

  private receive(message: FromWorker): void {
    switch (message.type) {
      case 'dap':
        return this.emitter.fire(leadToErrors(message.message, this.diagnostics));
      case 'launched':
        this.screen ??= ScreenPanel.take(this.extensionUri, (request) => this.thread.post(request));
        return this.screen.open(`CPC ${message.model}`, this.name);
      case 'screen':
        return this.screen?.update(message.update);
      case 'diagnostics':
        this.diagnostics = message.diagnostics;
        return showLaunchProblems(message.diagnostics);
      case 'disc':
        return showMachineDisc(
          vscode.Uri.file(message.path),
          this,
          message.image && parseDisc(message.image),
        );
      case 'written':
        return void askToKeepDiscs(message.discs);
    }
  }
}
