/** Compares two discs in a tab, from which each changed file opens in VS Code's diff editor. */
import * as vscode from 'vscode';
import { count } from '../../common/wording';
import { type Change, describeDifference, diffDiscs, type FileDifference } from '../../disc/diff';
import type { Disc } from '../../disc/disc';
import { requireFile } from '../../disc/listing';
import { showName } from '../../disc/names';
import { salvageFile } from '../../disc/read-file';
import { guessView } from '../../formats/views';
import { nameOf, sameUri } from '../storage';
import { pickImage } from './commands/pick-image';
import type { Target } from './commands/target';
import { fileUri } from './file-uri';
import { type DiscAddress, onDidChangeDisc, readDisc } from './open-documents';

const SCHEME = 'cpc-disc-comparison';
/** The signs of a diff, which VS Code colours. */
const SIGNS: Record<Change, string> = { added: '+', removed: '-', changed: '!' };
/** The lines of the report above its first file. */
const HEAD_LINES = 4;

const changed = new vscode.EventEmitter<vscode.Uri>();

function sidesOf(uri: vscode.Uri): DiscAddress[] {
  const query = new URLSearchParams(uri.query);
  return ['a', 'b'].map((side) => ({
    image: vscode.Uri.parse(query.get(side) ?? ''),
    member: query.get(`${side}Member`) ?? undefined,
  }));
}

function discsOf(sides: DiscAddress[]): Promise<Disc[]> {
  return Promise.all(sides.map(async (side) => (await readDisc(side)).disc));
}

async function report(uri: vscode.Uri): Promise<string> {
  const sides = sidesOf(uri);
  const [a, b] = await discsOf(sides);
  const { files, sectors } = diffDiscs(a, b);
  const section = (noun: string, list: typeof files | typeof sectors): string[] => [
    '',
    list.length > 0
      ? `${count(list.length, `${noun} differs`, `${noun}s differ`)}:`
      : `The ${noun}s are the same.`,
    ...list.map((each) => `${SIGNS[each.change]} ${describeDifference(each)}`),
  ];
  const [from, to] = sides.map(({ image }) => vscode.workspace.asRelativePath(image));
  const lines = [
    `--- ${from}`,
    `+++ ${to}`,
    ...section('file', files),
    ...section('sector', sectors),
  ];
  return `${lines.join('\n')}\n`;
}

async function lenses({ uri }: vscode.TextDocument): Promise<vscode.CodeLens[]> {
  const sides = sidesOf(uri);
  const [a, b] = await discsOf(sides);
  const lensFor = ({ user, name }: FileDifference, line: number): vscode.CodeLens => {
    const viewer = guessView(salvageFile(b, requireFile(b, { user, name })));
    const uris = sides.map((side) =>
      fileUri({ ...side, user, name, viewer: viewer === 'screen' ? 'hex' : viewer }),
    );
    const title = `${showName({ user, name })} (${sides.map(({ image }) => nameOf(image)).join(' ↔ ')})`;
    const command = { title: 'Show Changes', command: 'vscode.diff', arguments: [...uris, title] };
    return new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command);
  };
  return diffDiscs(a, b).files.flatMap((file, index) =>
    file.change === 'changed' ? lensFor(file, HEAD_LINES + index) : [],
  );
}

export async function compare({ image, member }: Target): Promise<void> {
  const other = await pickImage(`Compare ${nameOf(image)} with`, { except: image });
  const query = new URLSearchParams({ a: image.toString(), b: other.toString() });
  if (member !== undefined) query.set('aMember', member);
  const path = `/${nameOf(image)} ↔ ${nameOf(other)}.diff`;
  const uri = vscode.Uri.from({ scheme: SCHEME, path, query: query.toString() });
  // A failure here is reported as ours; inside the tab it would be VS Code's, without the cause.
  await discsOf(sidesOf(uri));
  await vscode.window.showTextDocument(uri, { preview: false });
  changed.fire(uri);
}

export function registerComparisons(): vscode.Disposable[] {
  const provider = { onDidChange: changed.event, provideTextDocumentContent: report };
  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, provider),
    vscode.languages.registerCodeLensProvider({ scheme: SCHEME }, { provideCodeLenses: lenses }),
    onDidChangeDisc((image) => {
      for (const { uri } of vscode.workspace.textDocuments) {
        const isShown = uri.scheme === SCHEME && sidesOf(uri).some((s) => sameUri(s.image, image));
        if (isShown) changed.fire(uri);
      }
    }),
  ];
}
