import * as vscode from 'vscode';
import { plainText } from './report';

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
