/** Commands about a whole disc. */
import * as vscode from 'vscode';
import { count } from '../../../common/wording';
import { blankDisc } from '../../../disc/blank';
import { checkDisc } from '../../../disc/check';
import { serializeDisc } from '../../../disc/container';
import { copyDisc } from '../../../disc/copy';
import type { Disc } from '../../../disc/disc';
import {
  capacityOf,
  DISC_FORMATS,
  type DiscFormat,
  formatNamed,
  isTwoSided,
} from '../../../disc/disc-format';
import { listDisc } from '../../../disc/listing';
import { describeXpb, parseXpb } from '../../../disc/xpb';
import { shippedCpm } from '../../../host/free-roms';
import { systemDisc } from '../../../roms/cpm-disc';
import { answered, ask, confirm, pick } from '../../prompts';
import { inform } from '../../report';
import { folderOf, nameOf, writeUri } from '../../storage';
import { chooseFormat, chosenFormat } from '../chosen-formats';
import { holdsNothing } from '../image';
import {
  findDocument,
  frontEditorOf,
  readDisc,
  refuseArchiveName,
  showDocument,
  showForEditing,
} from '../open-documents';
import { IMAGE_FILTER } from './pick-image';
import { selectFiles, type Target } from './target';

interface FormatItem<Choice> extends vscode.QuickPickItem {
  choose(): Promise<Choice>;
}

function formatItems(start = DISC_FORMATS[0]): FormatItem<DiscFormat>[] {
  const xpb = {
    title: 'Extended disc parameter block',
    prompt: "Values as name=number, or the XPB's 25 bytes in hexadecimal.",
    value: describeXpb(start),
  };
  return [
    ...DISC_FORMATS.map((format) => {
      const sides = isTwoSided(format) ? ', two sides' : '';
      const description = `${capacityOf(format) / 1024}K, ${format.cylinders} tracks${sides}`;
      return { label: format.title, description, choose: async () => format };
    }),
    { label: 'Your Own XPB...', choose: () => ask(xpb, (text) => parseXpb(text)) },
  ];
}

/** As `formatItems`, but each makes a disc; a SYSTEM disc boots the free CP/M. */
function newDiscItems(): FormatItem<Disc>[] {
  return formatItems().flatMap((item): FormatItem<Disc> | FormatItem<Disc>[] => {
    if (item.label !== formatNamed('system').title) {
      return { ...item, choose: async () => blankDisc(await item.choose()) };
    }
    return [false, true].map((utilities) => ({
      label: utilities ? `${item.label} with Utilities` : item.label,
      description: utilities ? 'FORMAT, SETUP and the rest' : `${item.description}, with CP/M`,
      choose: async () => systemDisc(shippedCpm(), { utilities }),
    }));
  });
}

async function pickFormat<Choice>(title: string, items: FormatItem<Choice>[]): Promise<Choice> {
  return (await pick(items, { title })).choose();
}

/** Writes a disc to a file that the user names, and opens it. */
async function saveNewImage(title: string, disc: Disc, near?: vscode.Uri): Promise<vscode.Uri> {
  const options = { title, defaultUri: near, filters: IMAGE_FILTER };
  const uri = await answered(vscode.window.showSaveDialog(options));
  refuseArchiveName(uri);
  await writeUri(uri, serializeDisc(disc));
  await chooseFormat(uri, disc.format);
  findDocument(uri)?.readAs(disc.format);
  findDocument(uri)?.refresh();
  await showDocument(uri);
  return uri;
}

/** `folder` is the one that was clicked in the Explorer. */
export async function createImage(folder?: unknown): Promise<vscode.Uri> {
  const disc = await pickFormat('Format of the new disc', newDiscItems());
  const start =
    folder instanceof vscode.Uri ? folder : vscode.workspace.workspaceFolders?.at(0)?.uri;
  const near = start && vscode.Uri.joinPath(start, 'disc.dsk');
  return saveNewImage('New Disc Image', disc, near);
}

export async function openImage(image: vscode.Uri): Promise<void> {
  await showDocument(image);
  frontEditorOf(image)?.reveal(false);
}

export async function copyWholeDisc(target: Target): Promise<void> {
  const { disc } = await readDisc(target);
  const exact = { label: 'Exact Copy', description: 'every sector', choose: async () => undefined };
  const { format: current } = listDisc(disc);
  const title = 'Copy the disc exactly, or its files to another format';
  const format =
    current && (await pickFormat<DiscFormat | undefined>(title, [exact, ...formatItems(current)]));
  const stem = nameOf(target.image).replace(/(\.(e?dsk|zip|gz))+$/i, '');
  const near = vscode.Uri.joinPath(folderOf(target.image), `${stem} copy.dsk`);
  await saveNewImage(
    'Copy Disc',
    copyDisc(disc, format),
    vscode.workspace.fs.isWritableFileSystem(near.scheme) ? near : undefined,
  );
}

export async function format({ image }: Target): Promise<void> {
  const document = await showForEditing(image);
  const disc = await pickFormat(`Format ${document.name} as`, newDiscItems());
  if (!holdsNothing(document.image)) {
    const question = `Format ${document.name}? Everything on it will be erased.`;
    await confirm(question, 'Undo brings it back while the editor is open.', 'Format');
  }
  document.replace('Format', { disc });
  await chooseFormat(image, disc.format);
  document.readAs(disc.format);
}

/** Changes how the disc is read, and nothing on it. */
export async function readAs({ image }: Target): Promise<void> {
  const document = await showDocument(image);
  const detect = { label: 'Detect', description: 'the default', choose: async () => undefined };
  const items = [detect, ...formatItems(chosenFormat(image) ?? listDisc(document.disc).format)];
  const chosen = await pickFormat<DiscFormat | undefined>(`Read ${document.name} as`, items);
  await chooseFormat(image, chosen);
  document.readAs(chosen);
}

export async function check({ image }: Target): Promise<void> {
  const document = await showDocument(image);
  const findings = checkDisc(document.shownDisc ?? document.disc);
  const counts = (['error', 'warning', 'note'] as const).flatMap((kind) => {
    const found = findings.filter(({ severity }) => severity === kind).length;
    return found > 0 ? count(found, kind) : [];
  });
  selectFiles(image, []);
  inform(`${document.name}: ${counts.join(', ') || 'no faults'}.`);
}
