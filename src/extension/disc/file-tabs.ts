/** The tabs of files inside images: their language, and why one is read-only. */
import * as vscode from 'vscode';
import { fileNamed } from '../../disc/listing';
import { salvageFile } from '../../disc/read-file';
import { plainLabel } from '../report';
import { FILE_SCHEME, parseFileAddress } from './file-uri';
import { onDidChangeDisc, readDisc } from './open-documents';
import { isTextViewer, whyNotEditable } from './views';

/** A change of language opens a document again; the user's own choice must then stand. */
const languageChosen = new WeakSet<vscode.TextDocument>();

/** Whatever its name, a listing is BASIC; and VS Code takes .BAS for Visual Basic. */
function chooseLanguage(document: vscode.TextDocument): void {
  const address = parseFileAddress(document.uri);
  const isBasic =
    address?.viewer === 'basic' || (address?.viewer === 'text' && /\.BAS$/i.test(address.name));
  if (isBasic && !languageChosen.has(document)) {
    languageChosen.add(document);
    void vscode.languages.setTextDocumentLanguage(document, 'cpc-basic');
  }
}

async function reasonFor(uri: vscode.Uri): Promise<string | undefined> {
  const address = parseFileAddress(uri);
  if (!address || !isTextViewer(address.viewer)) return undefined;
  const { disc, readOnly } = await readDisc(address);
  const file = fileNamed(disc, address);
  const reason = file && whyNotEditable(salvageFile(disc, file));
  return reason ? `Read-only, because ${reason}.` : readOnly;
}

/** A lens with no command is a line of text above the first. */
async function provideCodeLenses({ uri }: vscode.TextDocument): Promise<vscode.CodeLens[]> {
  const reason = await reasonFor(uri).catch(() => undefined);
  if (!reason) return [];
  const command = { title: `$(lock) ${plainLabel(reason)}`, command: '' };
  return [new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command)];
}

export function registerFileTabs(): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<void>();
  const lenses = { provideCodeLenses, onDidChangeCodeLenses: changed.event };
  vscode.workspace.textDocuments.forEach(chooseLanguage);
  return [
    changed,
    onDidChangeDisc(() => changed.fire()),
    vscode.languages.registerCodeLensProvider({ scheme: FILE_SCHEME }, lenses),
    vscode.workspace.onDidOpenTextDocument(chooseLanguage),
  ];
}
