/** How the user hears of what was done, or of what went wrong. */
import * as vscode from 'vscode';
import { CpcError } from '../common/errors';
import { sentence } from '../common/wording';

/** VS Code makes a link, which may run a command, of `[text](target)` in a notification. */
export function plainText(text: string): string {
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

const LONGEST_LIST = 12;

/** The first few of many, and how many more there are. */
export function shortList(items: readonly string[], separator = ', '): string {
  const more = items.length - LONGEST_LIST;
  return [...items.slice(0, LONGEST_LIST), ...(more > 0 ? [`and ${more} more`] : [])].join(
    separator,
  );
}
