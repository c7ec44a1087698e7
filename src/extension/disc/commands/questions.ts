/** The questions that several edits share. */
import { CpcError } from '../../../common/errors';
import { hexByte, hexWord, parseNumber } from '../../../common/numbers';
import type { Disc } from '../../../disc/disc';
import { describeType, FILE_TYPES, type HeaderFields } from '../../../disc/header';
import { type DiscFile, fileNamed } from '../../../disc/listing';
import { type FileName, showName } from '../../../disc/names';
import { ask, confirm, pick } from '../../prompts';
import { shortList } from '../../report';
import { describeFiles } from './target';

const PROTECTED = FILE_TYPES.protected;
const USUAL_TYPES = [
  ...[FILE_TYPES.binary, FILE_TYPES.binary | PROTECTED],
  ...[FILE_TYPES.basic, FILE_TYPES.basic | PROTECTED],
  ...[FILE_TYPES.screen, FILE_TYPES.ascii],
];
const FIRST_HEADER: HeaderFields = { type: FILE_TYPES.binary, load: 0x4000, entry: 0x4000 };

function are(files: readonly FileName[]): string {
  return `${describeFiles(files)} ${files.length === 1 ? 'is' : 'are'}`;
}

/** Asks before `verb` is done to any read-only file. */
export async function confirmReadOnly(files: readonly DiscFile[], verb: string): Promise<void> {
  const locked = files.filter((file) => file.readOnly);
  if (locked.length === 0) return;
  const detail = locked.length > 1 ? shortList(locked.map(showName)) : 'A CPC would refuse.';
  await confirm(`${are(locked)} read-only. ${verb} anyway?`, detail, verb);
}

/** Asks about names that are taken on the disc. Gives the items to go on with. */
export async function settleClashes<T>(
  disc: Disc,
  items: readonly T[],
  nameFor: (item: T) => FileName,
): Promise<readonly T[]> {
  const names = items.map((item) => showName(nameFor(item)));
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new CpcError(`two files would be named ${twice}`);
  const clashes = items.flatMap((item) => fileNamed(disc, nameFor(item)) ?? []);
  if (clashes.length === 0) return items;
  const free = items.filter((item) => !fileNamed(disc, nameFor(item)));
  const lines = clashes.map((file) => {
    return `${showName(file)}, ${file.length} bytes${file.readOnly ? ', read-only' : ''}`;
  });
  const question = `${are(clashes)} already on the disc. Replace ${clashes.length > 1 ? 'them' : 'it'}?`;
  const buttons = free.length > 0 ? ['Replace', 'Skip'] : ['Replace'];
  return (await confirm(question, shortList(lines, '\n'), ...buttons)) === 'Skip' ? free : items;
}

export function numberUpTo(most: number, shown: string): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value === undefined || value > most) throw new CpcError(`give a number from 0 to ${shown}`);
    return value;
  };
}

async function askType(title: string, current: number): Promise<number> {
  const items = [...new Set([current, ...USUAL_TYPES])].map((type) => ({
    label: describeType(type),
    description: hexByte(type),
    type: type as number | undefined,
  }));
  items.push({ label: 'Other...', description: '', type: undefined });
  const picked = pick(items, { title, placeHolder: 'File type' });
  const other = { title, prompt: 'File type', value: hexByte(current) };
  return (await picked).type ?? ask(other, numberUpTo(0xff, '&FF'));
}

/** Three steps, each of which Enter passes with the value that it has. */
export async function askHeader(title: string, current = FIRST_HEADER): Promise<HeaderFields> {
  const address = (step: number, prompt: string, value: number): Promise<number> =>
    ask(
      { title: `${title} (${step}/3)`, prompt, value: hexWord(value) },
      numberUpTo(0xffff, '&FFFF'),
    );
  const type = await askType(`${title} (1/3)`, current.type);
  const load = await address(2, 'Load address', current.load);
  const entry = await address(
    3,
    'Entry address',
    current.entry === current.load ? load : current.entry,
  );
  return { type, load, entry };
}
