/** Names of files on a disc: by the disc ROM's rules, from host names, and back to safe ones. */
import { CpcError } from '../common/errors';
import { baseName } from '../common/files';
import { hexDigits } from '../common/numbers';

export const MAX_USER = 15;
const STEM_LENGTH = 8;
const TYPE_LENGTH = 3;
export const PADDED_NAME_LENGTH = STEM_LENGTH + TYPE_LENGTH;

/** The ROM takes less punctuation than its manual lists: not `%`, `\`, `_` or `|`. */
const ILLEGAL = /[^A-Z0-9!"#$&'+\-@^`{}~]/gu;
const PUNCTUATION = '! " # $ & \' + - @ ^ ` { } ~';

export interface FileName {
  readonly user: number;
  /** `NAME.EXT`, with no padding, and no dot if there is no type. */
  readonly name: string;
}

/** A file as users type it (`NAME.EXT`, `5:NAME.EXT`), or anything with its user and name. */
export type FileRef = string | FileName;

/** `NAME.EXT`, or `5:NAME.EXT` outside user 0. */
export function showName({ user, name }: FileName): string {
  return user === 0 ? name : `${user}:${name}`;
}

/** Splits off the user number, checking nothing: discs hold names that the ROM would refuse. */
export function splitUser(ref: FileRef, defaultUser = 0): FileName {
  if (typeof ref !== 'string') return ref;
  const match = /^\s*(\d{1,3})\s*:(.*)$/s.exec(ref);
  return match ? { user: Number(match[1]), name: match[2] } : { user: defaultUser, name: ref };
}

function upperCase(text: string): string {
  return text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
}

function joinName(stem: string, type: string): string {
  return type ? `${stem}.${type}` : stem;
}

function faultOfName(stem: string, type: string, more: string[]): string | undefined {
  const [illegal] = (stem + type).match(ILLEGAL) ?? [];
  if (more.length > 0) return 'it has more than one dot';
  if (illegal) {
    const shown = illegal === ' ' ? 'a space' : `"${illegal}"`;
    return `it has ${shown}; use letters, digits and ${PUNCTUATION}`;
  }
  if (stem === '') return type === '' ? 'it has no characters' : 'it has nothing before the dot';
  if (stem.length > STEM_LENGTH) return 'it has more than 8 characters before the dot';
  return type.length > TYPE_LENGTH ? 'it has more than 3 characters after the dot' : undefined;
}

/** Whether the CPC could open a file that is stored under this name. */
export function isLegalName(name: string): boolean {
  const [stem, type = '', ...more] = name.split('.');
  return faultOfName(stem, type, more) === undefined;
}

export function legalUser(user: number): number {
  if (Number.isInteger(user) && user >= 0 && user <= MAX_USER) return user;
  throw new CpcError(`there is no user ${user}; users go from 0 to ${MAX_USER}`);
}

/** A name for a new file, in capitals. Throws a CpcError that says why the CPC would refuse it. */
export function legalName(ref: FileRef, defaultUser = 0): FileName {
  const { user, name } = splitUser(ref, defaultUser);
  const [stem, type = '', ...more] = name.split('.').map((part) => upperCase(part.trim()));
  const fault = faultOfName(stem, type, more);
  if (fault) throw new CpcError(`"${name}" is not a legal CPC file name: ${fault}`);
  return { user: legalUser(user), name: joinName(stem, type) };
}

/** The eleven characters that a directory entry has for a legal name. */
export function padName(name: string): string {
  const [stem, type = ''] = name.split('.');
  return (
    stem.padEnd(STEM_LENGTH).slice(0, STEM_LENGTH) + type.padEnd(TYPE_LENGTH).slice(0, TYPE_LENGTH)
  );
}

function withoutPadding(padded: string, start: number, end: number): string {
  while (end > start && padded[end - 1] === ' ') end--;
  return padded.slice(start, end);
}

/** The name in a directory entry, with any control character written as `\x07`. */
export function unpadName(padded: string): string {
  const stem = withoutPadding(padded, 0, STEM_LENGTH);
  const name = joinName(stem, withoutPadding(padded, STEM_LENGTH, PADDED_NAME_LENGTH));
  if (isPrintableName(name)) return name;
  return (name || ' ').replace(/[^ -~]|^ $/g, (c) => `\\x${hexDigits(c.charCodeAt(0), 2)}`);
}

export function isPrintableName(padded: string): boolean {
  return /^[ -~]+$/.test(padded) && padded.trim() !== '';
}

/** What follows the last dot, in capitals. */
export function typeOfName(name: string): string {
  return upperCase(/\.([^./\\]*)$/.exec(name)?.[1] ?? '');
}

export interface ConvertedName {
  readonly name: string;
  /** What had to change, other than letter case, as phrases for the user. Often empty. */
  readonly changes: readonly string[];
}

/** The legal 8.3 name nearest to a host file's name or path. */
export function nameFromHost(hostName: string): ConvertedName {
  const original = baseName(hostName).normalize('NFC');
  const changes = new Set<string>();
  const plain = original.normalize('NFKD').replace(/\p{M}/gu, '');
  if (plain !== original) changes.add('accents dropped');
  const convert = (part: string, length: number): string => {
    const legal = part.toUpperCase().replace(ILLEGAL, (character) => {
      const isSpace = character.trim() === '';
      changes.add(isSpace ? 'spaces dropped' : `"${character}" replaced by "-"`);
      return isSpace ? '' : '-';
    });
    if (legal.length > length) changes.add('shortened to 8.3');
    return legal.slice(0, length);
  };
  const dot = plain.lastIndexOf('.');
  const stem = convert(dot > 0 ? plain.slice(0, dot) : plain, STEM_LENGTH);
  const type = convert(dot > 0 ? plain.slice(dot + 1) : '', TYPE_LENGTH);
  if (stem === '') changes.add('given a name');
  return { name: joinName(stem || 'NONAME', type), changes: [...changes] };
}

/** A name that any host accepts as one file inside a folder, whatever the disc calls the file. */
export function hostNameFor(name: string): string {
  const safe = name.replace(/[^ -~]|[<>:"/\\|?*]|^[. ]|[. ]$/g, '_') || '_';
  return /^(con|prn|aux|nul|com\d|lpt\d|con(in|out)\$) *(\.|$)/i.test(safe) ? `_${safe}` : safe;
}

/**
 * A relative path for each file, with `/`: files outside user 0 go in `user5/`. No two are the
 * same, even on a host that ignores letter case.
 */
export function hostPathsFor(files: readonly FileName[]): string[] {
  const folderOf = (user: number): string => (user === 0 ? '' : `user${user}/`);
  const taken = new Set(files.map(({ user }) => folderOf(user).slice(0, -1)));
  return files.map(({ user, name }) => {
    const safe = hostNameFor(name);
    let path = folderOf(user) + safe;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) {
      path = folderOf(user) + safe.replace(/(\.[^.]*)?$/, `~${copy}$1`);
    }
    taken.add(path.toLowerCase());
    return path;
  });
}

/** `R/O`, `SYS`, both, or nothing. */
export function showAttributes(file: { readOnly?: boolean; system?: boolean }): string {
  return [file.readOnly && 'R/O', file.system && 'SYS'].filter(Boolean).join(' ');
}
