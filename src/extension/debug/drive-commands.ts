/** Changing discs while the CPC runs. */
import * as vscode from 'vscode';
import { baseName } from '../../common/files';
import type { DriveInfo } from '../../dap/requests/cpc';
import { pickImage } from '../disc/commands/pick-image';
import { readImage } from '../disc/image';
import { findDocument } from '../disc/open-documents';
import { pick } from '../prompts';
import { plainLabel, showStatus } from '../report';
import { nameOf, readUri } from '../storage';
import { discPathOf } from './disc-path';
import { activeCpc, command, type Request } from './session';

function contentsOf({ image, writeProtected }: DriveInfo): string {
  return (image ? baseName(image) : 'empty') + (writeProtected ? ', write-protected' : '');
}

async function pickDrive(request: Request, title: string): Promise<DriveInfo> {
  const { drives } = await request<{ drives: DriveInfo[] }>('cpc/drives');
  const items = drives.map((info) => ({
    label: `Drive ${info.drive}`,
    description: plainLabel(contentsOf(info)),
    info,
  }));
  return (await pick(items, { title })).info;
}

async function change(request: Request, name: string, args?: object): Promise<void> {
  const { drives } = await request<{ drives: DriveInfo[] }>(name, args);
  const summary = drives.map((info) => `${info.drive}: ${contentsOf(info)}`).join('; ');
  showStatus(summary);
}

/** Asks only of an archive that has several images. */
async function pickMember(uri: vscode.Uri): Promise<string | undefined> {
  const members = readImage(nameOf(uri), await readUri(uri)).archive?.members ?? [];
  if (members.length <= 1) return members[0];
  const items = members.map((member) => ({ label: plainLabel(member), member }));
  return (await pick(items, { title: `Which disc of ${nameOf(uri)}?` })).member;
}

async function insertDisc(request: Request): Promise<void> {
  const { drive } = await pickDrive(request, 'Insert a disc in which drive?');
  const uri = await pickImage(`Which disc goes in drive ${drive}?`);
  const image = discPathOf({ image: uri, member: await pickMember(uri) });
  const document = findDocument(uri);
  if (document?.isDirty && !(await document.save())) return;
  await change(request, 'cpc/insertDisc', { drive, image });
}

async function ejectDisc(request: Request): Promise<void> {
  await change(request, 'cpc/ejectDisc', await pickDrive(request, 'Eject which disc?'));
}

async function toggleWriteProtection(request: Request): Promise<void> {
  const title = "Toggle which drive's write protection?";
  const { drive, writeProtected } = await pickDrive(request, title);
  await change(request, 'cpc/writeProtect', { drive, writeProtected: !writeProtected });
}

export function registerDriveCommands(): vscode.Disposable[] {
  const failure = 'The drives are as they were.';
  return [
    command('cpc.insertDisc', failure, () => insertDisc(activeCpc())),
    command('cpc.ejectDisc', failure, () => ejectDisc(activeCpc())),
    command('cpc.swapDiscs', failure, () => change(activeCpc(), 'cpc/swapDiscs')),
    command('cpc.toggleWriteProtection', failure, () => toggleWriteProtection(activeCpc())),
  ];
}
