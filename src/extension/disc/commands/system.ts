/** Changing a disc's system tracks. */
import * as vscode from 'vscode';
import { naming } from '../../../common/errors';
import { configureDisc, type Settings } from '../../../disc/configuration-edit';
import { partsLostTo, readSystem, type SystemCopy, writeSystem } from '../../../disc/system-tracks';
import { shippedCpm } from '../../../host/free-roms';
import { systemDisc } from '../../../roms/cpm-disc';
import { confirm, pick } from '../../prompts';
import { nameOf } from '../../storage';
import type { DiscDocument } from '../document';
import { readDisc } from '../open-documents';
import { pickImage } from './pick-image';
import { targetOn } from './target';

async function systemOfAnother(except: vscode.Uri): Promise<SystemCopy> {
  const image = await pickImage('Copy the system tracks of', { except });
  const { disc } = await readDisc(targetOn(image));
  return naming(nameOf(image), () => readSystem(disc));
}

/** What BOOTGEN and SYSGEN do. */
export async function copySystem(document: DiscDocument): Promise<void> {
  document.requireWritable();
  const items = [
    { label: 'The Free CP/M 2.2', choose: async () => readSystem(systemDisc(shippedCpm())) },
    { label: 'Another Disc...', choose: () => systemOfAnother(document.uri) },
  ];
  const title = `Copy system tracks to ${document.name} from`;
  const system = await (await pick(items, { title })).choose();
  const lost = partsLostTo(document.disc, system);
  if (lost.length > 0) {
    const detail = `It has another ${lost.join(', ')}. Its files stay as they are.`;
    await confirm(`Replace the system tracks of ${document.name}?`, detail, 'Replace');
  }
  document.edit('Copy System Tracks', (disc) => writeSystem(disc, system));
}

/** What SETUP does. */
export function configure(document: DiscDocument, changes: Settings): void {
  document.edit('Change Configuration', (disc) => configureDisc(disc, changes));
}
