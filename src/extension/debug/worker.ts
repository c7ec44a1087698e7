/** The worker thread: one debug adapter with its machine, so that the editor never waits for it. */
import { parentPort, type MessagePort } from 'node:worker_threads';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ScreenOptions } from '../../../webview/screen/protocol';
import { CpcSession } from '../../dap/session';
import { warmUp } from '../../dap/warm-up';
import { hostFiles } from '../../host/files';
import { shippedCpm, shippedRoms } from '../../host/free-roms';
import type { FromWorker, ToWorker } from './messages';
import { ScreenLink } from './screen-link';
import { WriteWatch } from './write-watch';

const port = parentPort as MessagePort;
const post = (message: FromWorker): void => port.postMessage(message);

/** They arrive before the first request. */
const options = {} as ScreenOptions;
let foldsMistakes = false;
let screen: ScreenLink | undefined;
let writes: WriteWatch | undefined;
const host = {
  files: hostFiles,
  freeRoms: shippedRoms(),
  freeCpm: shippedCpm(),
};
const session = new CpcSession({
  ...host,
  get foldsMistakes() {
    return foldsMistakes;
  },
  openScreen(target) {
    post({ type: 'launched', model: target.cpc.model });
    const link = new ScreenLink(target, options, (update) => post({ type: 'screen', update }));
    const watch = new WriteWatch(target, (discs) => post({ type: 'unsaved', discs }));
    [screen, writes] = [link, watch];
    return {
      get wantsFullSpeed() {
        return link.wantsFullSpeed;
      },
      update(state) {
        watch.update(state);
        link.update(state);
      },
    };
  },
  showDiagnostics: (diagnostics) => post({ type: 'diagnostics', diagnostics }),
  showDisc: (path, image) => post({ type: 'disc', path, image }),
  askToKeep: (discs) => post({ type: 'written', discs }),
});

session.onDidSendMessage((message) =>
  post({ type: 'dap', message: message as DebugProtocol.ProtocolMessage }),
);
// With its port closed the thread has nothing left to wait for, and ends.
session.once('shutdown', () => port.close());
process.on('uncaughtExceptionMonitor', () => writes?.report());

port.on('message', (message: ToWorker) => {
  switch (message.type) {
    case 'dap':
      return session.handleMessage(message.message);
    case 'screen':
      return screen?.receive(message.input);
    case 'options':
      Object.assign(options, message.options);
      return screen?.update();
    case 'fold mistakes':
      return void (foldsMistakes = true);
    case 'warm up':
      warmUp(host);
      return post({ type: 'warm' });
    case 'shutdown':
      return session.shutdown();
  }
});
