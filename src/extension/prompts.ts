/** Questions to the user. Dismissing one ends the command that asked it. */
import * as vscode from 'vscode';
import { CpcError } from '../common/errors';
import { sentence } from '../common/wording';
import { plainText } from './report';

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

/** It stays open without the focus, which a disc editor may take back as its menu closes. */
export function pick<T extends vscode.QuickPickItem>(
  items: readonly T[] | Thenable<readonly T[]>,
  options: Omit<vscode.QuickPickOptions, 'canPickMany'>,
): Promise<T> {
  return answered(vscode.window.showQuickPick(items, { ...options, ignoreFocusOut: true }));
}
