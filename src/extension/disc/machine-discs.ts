/** Discs that a running CPC has written to. They are shown in place of their images. */
import * as vscode from 'vscode';
import { withFormat } from '../../disc/detect-format';
import type { Disc } from '../../disc/disc';
import { sameUri } from '../storage';
import { chosenFormat } from './chosen-formats';

export const MACHINE_DISC_NOTICE =
  'Showing what the running CPC has written. ' +
  'The image file is unchanged, and cannot be edited until the run ends.';

/** Several runs may have one image. The latest to write comes last, and is the one shown. */
let discs: { uri: vscode.Uri; run: object; disc: Disc }[] = [];
const changed = new vscode.EventEmitter<vscode.Uri>();

export const onDidChangeMachineDisc = changed.event;

export function machineDiscOf(uri: vscode.Uri): Disc | undefined {
  const disc = discs.findLast((each) => sameUri(each.uri, uri))?.disc;
  return disc && withFormat(disc, chosenFormat(uri));
}

export function setMachineDisc(uri: vscode.Uri, run: object, disc: Disc | undefined): void {
  discs = discs.filter((each) => each.run !== run || !sameUri(each.uri, uri));
  if (disc) discs.push({ uri, run, disc });
  changed.fire(uri);
}
