/** `"writeBack": "ask"`. What the CPC wrote is lost only if the user says so. */
import * as vscode from 'vscode';
import { messageOf } from '../../common/errors';
import { baseName } from '../../common/files';
import { replaceImage, saveCopy } from '../../host/write-back';
import type { ChangedImage } from '../../launch/loaded-disc';
import { inform } from '../report';
import { writeUri } from '../storage';

const SAVE = 'Save';
const COPY = 'Save a Copy';
const SAVE_AS = 'Save As...';
const DISCARD = 'Discard';

const undecided = new Set<ChangedImage>();

/** Closing the window keeps a copy too, and also dismisses the question. */
function keepCopy(disc: ChangedImage): void {
  if (!undecided.has(disc)) return;
  inform(`The CPC's version is in ${vscode.workspace.asRelativePath(saveCopy(disc))}.`);
}

/** Until it is saved somewhere or given up. */
async function askWhere(disc: ChangedImage, failure: string): Promise<void> {
  const detail = "The CPC's version is not saved yet.";
  const answer = await vscode.window.showErrorMessage(
    failure,
    { modal: true, detail },
    SAVE_AS,
    DISCARD,
  );
  if (answer === DISCARD) return;
  try {
    if (answer === undefined) return keepCopy(disc);
    const uri = await vscode.window.showSaveDialog({ defaultUri: vscode.Uri.file(disc.path) });
    return await (uri ? writeUri(uri, disc.changed) : askWhere(disc, failure));
  } catch (error) {
    return askWhere(disc, messageOf(error));
  }
}

export async function askToKeepDiscs(discs: ChangedImage[], warning = ''): Promise<void> {
  const detail = `${warning} If you cancel, they are kept in a copy beside the image.`.trim();
  // Enter chooses the first.
  const choices = warning ? [COPY, SAVE] : [SAVE, COPY];
  for (const disc of discs) undecided.add(disc);
  for (const disc of discs) {
    const question = disc.isPacked
      ? ', which is in an archive. Save its changes in a copy?'
      : '. Save its changes in the image?';
    const answer = await vscode.window.showWarningMessage(
      `The CPC has written to ${baseName(disc.path)}${question}`,
      { modal: true, detail },
      ...(disc.isPacked ? [COPY] : choices),
      DISCARD,
    );
    try {
      if (answer === SAVE) replaceImage(disc);
      else if (answer !== DISCARD) keepCopy(disc);
    } catch (error) {
      await askWhere(disc, messageOf(error));
    }
    undecided.delete(disc);
  }
}

/** The window is closing, so nobody will answer. */
export function keepUndecidedDiscs(): void {
  for (const disc of undecided) {
    try {
      saveCopy(disc);
    } catch (error) {
      console.error(`What the CPC wrote is lost: ${messageOf(error)}`);
    }
  }
  undecided.clear();
}
