/** The custom editor as VS Code sees it. */
import * as vscode from 'vscode';
import { serializeDisc } from '../../disc/container';
import { writeUri } from '../storage';
import { chooseFormat, chosenFormat } from './chosen-formats';
import { DiscDocument } from './document';
import { bytesOfImage } from './image';
import {
  announceChange,
  ARCHIVE_EDITOR,
  DISC_EDITOR,
  isArchiveName,
  refuseArchiveName,
} from './open-documents';
import { DiscPanel } from './panel';

class DiscEditorProvider implements vscode.CustomEditorProvider<DiscDocument> {
  private readonly edited = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<DiscDocument>>();
  readonly onDidChangeCustomDocument = this.edited.event;

  constructor(private readonly extensionUri: vscode.Uri) {}

  async openCustomDocument(
    uri: vscode.Uri,
    context: vscode.CustomDocumentOpenContext,
  ): Promise<DiscDocument> {
    const document = await DiscDocument.open(uri, context, chosenFormat(uri));
    document.onDidEdit((edit) => this.edited.fire(edit));
    document.onDidChange(() => announceChange(uri));
    return document;
  }

  resolveCustomEditor(document: DiscDocument, panel: vscode.WebviewPanel): void {
    new DiscPanel(document, panel).load(this.extensionUri);
  }

  saveCustomDocument(document: DiscDocument): Promise<void> {
    return document.write();
  }

  /** The disc in an archive is saved unpacked, unless it is the archive that is being copied. */
  async saveCustomDocumentAs({ uri, image }: DiscDocument, destination: vscode.Uri): Promise<void> {
    if (!image.archive) refuseArchiveName(destination);
    const unpacked = isArchiveName(destination) ? undefined : image.disc;
    await writeUri(destination, unpacked ? serializeDisc(unpacked) : bytesOfImage(image));
    await chooseFormat(destination, chosenFormat(uri));
  }

  revertCustomDocument(document: DiscDocument): Promise<void> {
    return document.revert();
  }

  backupCustomDocument(
    document: DiscDocument,
    { destination }: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    return document.backUp(destination);
  }
}

export function registerDiscEditors(extensionUri: vscode.Uri): vscode.Disposable[] {
  return [DISC_EDITOR, ARCHIVE_EDITOR].map((viewType) =>
    vscode.window.registerCustomEditorProvider(viewType, new DiscEditorProvider(extensionUri), {
      supportsMultipleEditorsPerDocument: true,
    }),
  );
}
