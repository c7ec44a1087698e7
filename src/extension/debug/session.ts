/** Commands that act on the CPC that is being debugged. */
import * as vscode from 'vscode';
import { CpcError, messageOf } from '../../common/errors';
import { complain, reporting } from '../report';

export const DEBUG_TYPE = 'cpc';

/** Sends one of our own requests. A refusal is a CpcError. */
export type Request = <Body>(command: string, args?: object) => Promise<Body>;

/** The CPC that has the focus now. While a question is open, another may stop and take it. */
export function activeCpc(): Request {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== DEBUG_TYPE) throw new CpcError('no CPC is running');
  return async (command, args = {}) => {
    try {
      return await session.customRequest(command, args);
    } catch (error) {
      throw new CpcError(messageOf(error));
    }
  };
}

function obstacleToRunning(folder: vscode.WorkspaceFolder | undefined): string | undefined {
  if (!vscode.workspace.isTrusted) return 'The workspace is not trusted.';
  // Its paths would be taken for those of local files.
  if (folder && folder.uri.scheme !== 'file') {
    return `The CPC needs files that are on a disk, and ${folder.name} is a virtual folder.`;
  }
  return undefined;
}

/** Goes before any other provider, since those read, build and save what a launch names. */
export const launchGuard: vscode.DebugConfigurationProvider = {
  resolveDebugConfiguration(folder, configuration) {
    const obstacle = obstacleToRunning(folder);
    if (obstacle) complain(`Nothing was run. ${obstacle}`);
    return obstacle ? undefined : configuration;
  },
};

/** `failure` is the sentence that goes before the cause, if the action throws a CpcError. */
export function command(
  id: string,
  failure: string,
  action: (...args: unknown[]) => Promise<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, (...args) =>
    reporting(failure, () => action(...args)),
  );
}
