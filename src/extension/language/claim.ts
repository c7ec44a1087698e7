/** Gives our languages to the files that are CPC work, and that nobody else has given one. */
import * as vscode from 'vscode';
import { isListingName, isSourceName } from '../../assembler/source-names';
import { decodeHostText } from '../../common/host-text';
import * as evidence from '../../language/evidence';
import { DEBUG_TYPE } from '../debug/session';
import { FILE_SCHEME } from '../disc/file-uri';
import { IMAGE_GLOB } from '../disc/workspace-images';
import { nameOf, readUri } from '../storage';
import { isShipped } from './connection';
import { BASIC, Z80 } from './places';
import { findFiles, launchConfigurations, MANIFEST_GLOB, SOURCE_GLOB } from './workspace';

const OTHER_CPC_FILES = '**/{*.cdt,*.CDT,*.cpr,firmware.inc,build_config.mk}';
/** How many of a folder's sources and images are looked into. */
const MOST_SAMPLES = 40;

/** A change of language opens a document again; the user's own choice must then stand. */
const decided = new WeakSet<vscode.TextDocument>();
/** By workspace folder. */
const verdicts = new Map<string, Promise<boolean>>();

function claimSetting(scope: vscode.Uri | undefined): unknown {
  return vscode.workspace.getConfiguration('cpc.editing', scope).get('claimFiles');
}

async function hasEvidence(folder: vscode.WorkspaceFolder): Promise<boolean> {
  if (launchConfigurations(folder).length > 0) return true;
  const find = (glob: string): Promise<vscode.Uri[]> =>
    findFiles(new vscode.RelativePattern(folder, glob), MOST_SAMPLES);
  const [manifests, others, images, sources] = await Promise.all(
    [MANIFEST_GLOB, OTHER_CPC_FILES, IMAGE_GLOB, SOURCE_GLOB].map(find),
  );
  if (manifests.length > 0) return true;
  const read = (uri: vscode.Uri): Promise<Uint8Array> =>
    readUri(uri).then(
      (bytes) => bytes.subarray(0, evidence.SAMPLE_SIZE),
      () => new Uint8Array(),
    );
  const found: evidence.Verdict[] = [];
  for (const uri of sources) found.push(evidence.judgeSource(decodeHostText(await read(uri))));
  if (found.includes('cpc')) return true;
  // The Spectrum +3 has the same disc images.
  if (found.some((verdict) => verdict !== 'unsure')) return false;
  for (const uri of images) if (evidence.isCpcImage(await read(uri))) return true;
  return others.length > 0;
}

function isCpcFolder(uri: vscode.Uri): Promise<boolean> | boolean {
  // An old version of a file, as in a comparison, has its path but another scheme.
  const folder =
    vscode.workspace.getWorkspaceFolder(uri) ??
    vscode.workspace.workspaceFolders?.find((each) => uri.path.startsWith(`${each.uri.path}/`));
  if (!folder) return isCpcWork();
  const key = folder.uri.toString();
  const verdict = verdicts.get(key) ?? hasEvidence(folder);
  verdicts.set(key, verdict);
  return verdict;
}

/** The language that a file could have from us: it has only the one that VS Code falls back on. */
function candidateLanguage({ uri, languageId, isClosed }: vscode.TextDocument): string | undefined {
  if (isClosed) return undefined;
  if (languageId === 'plaintext' && isSourceName(uri.path)) return Z80;
  return languageId === 'vb' && isListingName(uri.path) ? BASIC : undefined;
}

function isAssociated(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration('files', document).get('associations', {});
  return Object.entries(associations).some(([glob, language]) => {
    const pattern = glob.includes('/') ? glob : `**/${glob}`;
    const isNamed =
      glob.toLowerCase() === `*.${nameOf(document.uri).split('.').pop()}`.toLowerCase();
    return (
      language === document.languageId &&
      (isNamed || vscode.languages.match({ pattern }, document) > 0)
    );
  });
}

async function isCpcFile(document: vscode.TextDocument, language: string): Promise<boolean> {
  const { uri } = document;
  if (uri.scheme === FILE_SCHEME || isShipped(uri)) return true;
  const choice = claimSetting(uri);
  if (choice === 'always' || choice === 'never') return choice === 'always';
  const verdict = (language === Z80 ? evidence.judgeSource : evidence.judgeListing)(
    document.getText(),
  );
  if (verdict === 'cpc' || verdict === 'other') return verdict === 'cpc';
  return vscode.debug.activeDebugSession?.type === DEBUG_TYPE || isCpcFolder(uri);
}

/** `isSure`: the user has just run it on the CPC. */
export async function claim(document: vscode.TextDocument, isSure = false): Promise<void> {
  const language = candidateLanguage(document);
  // If VS Code or another extension has given it a language, a later plain text is the user's choice.
  if (!language) return void decided.add(document);
  if (decided.has(document) || isAssociated(document)) return;
  const isRefused = claimSetting(document.uri) === 'never';
  const isOurs = (isSure && !isRefused) || (await isCpcFile(document, language));
  if (!isOurs || decided.has(document) || !candidateLanguage(document)) return;
  decided.add(document);
  await vscode.languages.setTextDocumentLanguage(document, language);
}

export async function isCpcWork(): Promise<boolean> {
  if (claimSetting(undefined) === 'always') return true;
  const folders = vscode.workspace.workspaceFolders ?? [];
  return (await Promise.all(folders.map(({ uri }) => isCpcFolder(uri)))).includes(true);
}

/** Allows breakpoints in C and in other extensions' assembly languages. */
async function noteCpcWork(): Promise<void> {
  await vscode.commands.executeCommand('setContext', 'cpc.isCpcWork', await isCpcWork());
}

export function registerClaims(): vscode.Disposable[] {
  const reconsider = (): void => {
    verdicts.clear();
    for (const document of vscode.workspace.textDocuments) void claim(document);
    void noteCpcWork();
  };
  const watchers = [MANIFEST_GLOB, IMAGE_GLOB].map((glob) =>
    vscode.workspace.createFileSystemWatcher(glob, false, true, true),
  );
  reconsider();
  return [
    ...watchers,
    ...watchers.map((watcher) => watcher.onDidCreate(reconsider)),
    vscode.workspace.onDidChangeWorkspaceFolders(reconsider),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (['cpc.editing', 'launch'].some((name) => event.affectsConfiguration(name))) reconsider();
    }),
    vscode.workspace.onDidOpenTextDocument((document) => claim(document)),
    vscode.workspace.onDidSaveTextDocument((document) => claim(document)),
  ];
}
