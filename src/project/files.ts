/** Turns each file of a manifest into what goes on the disc. */
import type { Diagnostic } from '../assembler/assemble';
import { isMainSourceName } from '../assembler/source-names';
import { CpcError } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { hexWord } from '../common/numbers';
import { ADDRESS_SPACE, TPA } from '../common/z80';
import { FILE_TYPES, parseHeader, withHeader } from '../disc/header';
import { legalName, nameFromHost, typeOfName, type FileName } from '../disc/names';
import type { NewFile } from '../disc/put';
import { looksLikeBasic } from '../formats/basic';
import { checkBasic } from '../formats/basic-tokeniser';
import { planImport, type StoreMode } from '../formats/import';
import { type Content, type Contents } from './contents';
import type { Place } from './json';
import type { ManifestContent, ManifestFile } from './manifest';
import { fileOfSave } from '../assembler/save-files';

/** A file for the disc, and the line that asks for it. */
export interface WantedFile extends NewFile {
  at: Place;
  isAssembled: boolean;
  /** The host file, if it is a BASIC listing. */
  listing?: string;
}

/** A fault at a place of its own, rather than at the start of a manifest's entry. */
export class PlacedError extends CpcError {
  constructor(readonly faults: (Place & Pick<Diagnostic, 'message'>)[]) {
    super(faults[0].message);
  }
}

export function isAssembled(item: ManifestContent & { as?: StoreMode }): boolean {
  return (
    item.assemble ?? (isMainSourceName(item.source) && item.as !== 'text' && item.as !== 'basic')
  );
}

/** Refuses any of these fields that is given. */
export function refuseFields<T extends ManifestContent>(
  item: T,
  names: string[],
  why: string,
): void {
  const places: Record<string, Place | undefined> = item.places;
  const faults = names.flatMap((name) => {
    const place = places[name];
    return place ? { ...place, message: `"${name}": ${why}` } : [];
  });
  if (faults.length > 0) throw new PlacedError(faults);
}

export function refuseAssemblyFields(item: ManifestContent): void {
  const names = ['page', 'dialect', 'defines', 'includePaths'];
  refuseFields(item, names, 'is only for a source that is assembled');
}

function nameOf(item: ManifestFile, isCode: boolean): FileName {
  const { name: own } = nameFromHost(item.source);
  const name = legalName(item.name ?? (isCode ? `${own.split('.')[0]}.BIN` : own), item.user);
  if (item.user !== undefined && name.user !== item.user) {
    refuseFields(item, ['user'], `is not the user that "name" gives, ${name.user}`);
  }
  return name;
}

/** Code that is loaded elsewhere than it was assembled for takes its entry with it. */
function entryAt(load: number, code: NonNullable<Content['code']>, length: number): number {
  if (code.entry === undefined) return 0;
  const offset = code.entry - code.load;
  return offset >= 0 && offset < length ? (load + offset) % ADDRESS_SPACE : code.entry;
}

function storeCode(
  item: ManifestFile,
  name: FileName,
  bytes: Uint8Array,
  code: NonNullable<Content['code']>,
): Uint8Array {
  const isCom = typeOfName(name.name) === 'COM';
  const as = item.as ?? (isCom ? 'raw' : 'binary');
  if (as === 'text' || as === 'basic') refuseFields(item, ['as'], `machine code cannot be "${as}"`);
  if (as === 'binary') {
    const { load = code.load, entry = entryAt(load, code, bytes.length) } = item;
    return withHeader(name, { type: FILE_TYPES.binary, load, entry }, bytes);
  }
  refuseFields(item, ['load', 'entry'], 'needs a header, and this file is stored without one');
  if (isCom && code.load !== TPA) {
    const where = `${hexWord(code.load)}, but a .COM is loaded at ${hexWord(TPA)}`;
    throw new CpcError(`${item.source}: starts at ${where}`);
  }
  return bytes;
}

function isListing(item: ManifestFile, name: FileName, bytes: Uint8Array): boolean {
  const isNamedSo = [item.source, name.name].some((each) => typeOfName(each) === 'BAS');
  const isText = !parseHeader(bytes) && !looksLikeBasic(bytes);
  return item.as === 'basic' || (isNamedSo && isText && (item.as ?? 'text') === 'text');
}

function storePlain(item: ManifestFile, name: FileName, bytes: Uint8Array): Uint8Array {
  const { source, load, entry } = item;
  const as = item.as ?? (isListing(item, name, bytes) ? 'basic' : undefined);
  if (as !== undefined && as !== 'binary') {
    refuseFields(
      item,
      ['load', 'entry'],
      `is only for a binary, and this file is stored as "${as}"`,
    );
  }
  const faults = as === 'basic' ? checkBasic(decodeHostText(bytes)).faults : [];
  if (faults.length > 0) throw new PlacedError(faults.map((fault) => ({ file: source, ...fault })));
  return planImport({ hostName: source, bytes }, { ...name, as, load, entry }).bytes;
}

function checkFits({ source, places }: ManifestFile, stored: Uint8Array): void {
  const header = parseHeader(stored);
  // Without an address of its own, it may be data that is read a part at a time.
  if (!header || !places.load || header.load + header.length <= ADDRESS_SPACE) return;
  const message = `the ${header.length} bytes of ${source} do not fit in memory from ${hexWord(header.load)}`;
  throw new PlacedError([{ ...places.load, message }]);
}

/** None if its source has errors. Throws a CpcError. */
export function filesOf(item: ManifestFile, contents: Contents): WantedFile[] {
  const { readOnly, system, at, source } = item;
  const isOurs = isAssembled(item);
  const common = { readOnly, system, isAssembled: isOurs };
  const wanted: WantedFile[] = [];
  if (isOurs) {
    const assembly = contents.assembled(item);
    if (!assembly) return [];
    for (const save of contents.takeSaves(assembly)) {
      wanted.push({
        ...fileOfSave(save),
        ...common,
        at: { file: save.file, line: save.line, column: save.column },
      });
    }
    if (assembly.saves.some(({ disc }) => disc) && item.name === undefined) {
      refuseFields(
        item,
        ['user', 'as', 'load', 'entry', 'page'],
        'needs a "name", since the source saves its own files',
      );
      return wanted;
    }
  } else refuseAssemblyFields(item);
  const { bytes, code } = isOurs
    ? contents.machineCode(item)
    : contents.plain(item, item.as !== 'text');
  const name = nameOf(item, code !== undefined);
  const stored = code ? storeCode(item, name, bytes, code) : storePlain(item, name, bytes);
  checkFits(item, stored);
  const listing = !code && isListing(item, name, bytes) ? source : undefined;
  return [...wanted, { ...name, ...common, bytes: stored, at, listing }];
}
