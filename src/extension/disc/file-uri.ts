/**
 * The address of a file inside an image: `cpc-disc:/game.dsk/0/MAIN.BAS?image=URI&view=basic`.
 * VS Code stores these with its open tabs and their backups, so the form must stay readable.
 */
import * as vscode from 'vscode';
import type { Viewer } from '../../../webview/disc/protocol';
import type { FileName } from '../../disc/names';
import { VIEWS } from '../../formats/views';
import { nameOf } from '../storage';
import type { DiscAddress } from './open-documents';
import type { View } from './views';

export const FILE_SCHEME = 'cpc-disc';

/** What a view adds to the name, so that the right editor and language take it. */
const SUFFIXES: Record<Viewer, string> = {
  basic: '',
  text: '',
  screen: '.png',
  disassembly: '.asm',
  hex: '.hex',
};

export type FileAddress = DiscAddress & FileName & View;

/** A disc's names may hold anything, slashes and `..` included; a path's part may not. */
export function pathPartOf(name: string, viewer: Viewer): string {
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  return name.replace(/[%/\\]|^\./g, escape) + SUFFIXES[viewer];
}

export function fileUri({ image, member, user, name, viewer, mode }: FileAddress): vscode.Uri {
  const query = new URLSearchParams({ image: image.toString(), view: viewer });
  if (member !== undefined) query.set('member', member);
  if (mode !== undefined && viewer === 'screen') query.set('mode', String(mode));
  const path = `/${nameOf(image)}/${user}/${pathPartOf(name, viewer)}`;
  return vscode.Uri.from({ scheme: FILE_SCHEME, path, query: query.toString() });
}

/** The image's folder has no `user`, and a user's folder no `name`. */
export function parseFileUri(
  uri: vscode.Uri,
): (DiscAddress & View & Partial<FileName>) | undefined {
  const query = new URLSearchParams(uri.query);
  const image = query.get('image');
  const viewer = VIEWS.find((each) => each === query.get('view'));
  const [, , user, part, ...more] = uri.path.replace(/\/$/, '').split('/');
  if (uri.scheme !== FILE_SCHEME || !image || !viewer || more.length > 0) return undefined;
  if (!/^\d+$/.test(user ?? '0') || part?.endsWith(SUFFIXES[viewer]) === false) return undefined;
  const unescape = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  return {
    image: vscode.Uri.parse(image),
    member: query.get('member') ?? undefined,
    viewer,
    mode: ([0, 1, 2] as const).find((mode) => String(mode) === query.get('mode')),
    user: user === undefined ? undefined : Number(user),
    name: part?.slice(0, part.length - SUFFIXES[viewer].length).replace(/%([\da-f]{2})/g, unescape),
  };
}

export function parseFileAddress(uri: vscode.Uri): FileAddress | undefined {
  const parsed = parseFileUri(uri);
  if (parsed?.user === undefined || parsed.name === undefined) return undefined;
  return { ...parsed, user: parsed.user, name: parsed.name };
}
