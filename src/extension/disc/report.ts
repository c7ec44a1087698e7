/** How the user hears of what went wrong, and is asked before anything is overwritten. */
import * as vscode from 'vscode';
import { sentence } from '../../../webview/disc/wording';
import { CpcError } from '../../common/errors';

/** VS Code makes a link, which may run a command, of `[text](target)` in a notification. */
function plainText(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** And in a quick pick, it makes an icon of `$(name)`. */
export function plainLabel(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(plainText(message));
}

/** Milliseconds. */
const STATUS_TIME = 5000;

/** Confirms, in the status bar, what would otherwise have no visible effect. */
export function showStatus(message: string): void {
  vscode.window.setStatusBarMessage(plainLabel(message), STATUS_TIME);
}

export function complain(message: string): void {
  void vscode.window.showErrorMessage(plainText(message));
}

/** Runs what the user asked for. If it fails, says `outcome` and then why. */
export async function reporting(outcome: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (error instanceof vscode.CancellationError) return;
    if (!(error instanceof CpcError)) throw error;
    complain(`${outcome} ${sentence(error.message)}`);
  }
}

/** Milliseconds of work after which it is worth showing. */
const PROGRESS_DELAY = 500;

/** Says what is being worked on; or ends the command, if the user has cancelled it. */
export type Step = (message: string) => void;

/** Work that proves to be long is shown in a notification, where it can be cancelled. */
export async function withProgress<T>(
  title: string,
  work: (step: Step, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const cancel = new AbortController();
  let shown: vscode.Progress<{ message: string }> | undefined;
  const step: Step = (message) => {
    cancel.signal.throwIfAborted();
    shown?.report({ message: plainText(message) });
  };
  const result = work(step, cancel.signal);
  const location = vscode.ProgressLocation.Notification;
  const options = { location, title: plainText(title), cancellable: true };
  const timer = setTimeout(() => {
    void vscode.window.withProgress(options, (progress, token) => {
      shown = progress;
      token.onCancellationRequested(() => cancel.abort(new vscode.CancellationError()));
      return result.catch(() => undefined);
    });
  }, PROGRESS_DELAY);
  try {
    const value = await result;
    cancel.signal.throwIfAborted();
    return value;
  } finally {
    clearTimeout(timer);
  }
}

/** The answer to a prompt. If the user dismissed it, the command ends quietly. */
export async function answered<T>(prompt: Thenable<T | undefined>): Promise<T> {
  const answer = await prompt;
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}

/** Asks in a dialog, and gives the button that was pressed. Cancel ends the command. */
export function confirm(question: string, detail: string, ...buttons: string[]): Promise<string> {
  return answered(vscode.window.showWarningMessage(question, { modal: true, detail }, ...buttons));
}

/** Asks for a line of text, showing the CpcError that `parse` throws for a wrong one. */
export async function ask<T>(
  options: vscode.InputBoxOptions,
  parse: (text: string) => T,
): Promise<T> {
  const validateInput = (text: string): string | undefined => {
    try {
      parse(text);
      return undefined;
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      return plainText(sentence(error.message));
    }
  };
  const box = vscode.window.showInputBox({ ignoreFocusOut: true, ...options, validateInput });
  return parse(await answered(box));
}

const LONGEST_LIST = 12;

/** The first few of many, and how many more there are. */
export function shortList(items: readonly string[], separator = ', '): string {
  const more = items.length - LONGEST_LIST;
  return [...items.slice(0, LONGEST_LIST), ...(more > 0 ? [`and ${more} more`] : [])].join(
    separator,
  );
}

/** It stays open without the focus, which a disc editor may take back as its menu closes. */
export function pick<T extends vscode.QuickPickItem>(
  items: readonly T[] | Thenable<readonly T[]>,
  options: Omit<vscode.QuickPickOptions, 'canPickMany'>,
): Promise<T> {
  return answered(vscode.window.showQuickPick(items, { ...options, ignoreFocusOut: true }));
}
