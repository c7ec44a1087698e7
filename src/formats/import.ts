/** Turns host files into files for a disc: a legal name, and a header or CPC line ends. */
import { naming } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { hexWord } from '../common/numbers';
import { ADDRESS_SPACE } from '../common/z80';
import { RECORD_SIZE } from '../disc/disc-format';
import { END_MARK, withoutEndMark } from '../disc/end-mark';
import type { HeaderFields } from '../disc/header';
import {
  describeType,
  FILE_TYPES,
  isBasicType,
  parseHostHeader,
  withFields,
  withHeader,
  withoutHeader,
} from '../disc/header';
import type { FileName } from '../disc/names';
import { legalName, legalUser, nameFromHost, showName, typeOfName } from '../disc/names';
import type { NewFile } from '../disc/put';
import { BASIC_START, looksLikeBasic } from './basic';
import { tokeniseBasic } from './basic-tokeniser';
import { SCREEN_ADDRESS } from './screen';
import { CONVINCING_LENGTH, endsAsText, hostTextToCpc } from './text';
import { isScreenSized } from './views';

/**
 * `binary` adds a header unless there is one; `text` makes CR LF and the end mark; `raw` stores the
 * bytes; `basic` tokenises text.
 */
export const STORE_MODES = ['binary', 'text', 'raw', 'basic'] as const;
export type StoreMode = (typeof STORE_MODES)[number];

export interface HostFile {
  /** Its name or path. */
  readonly hostName: string;
  readonly bytes: Uint8Array;
}

/** A header's fields imply `binary`. What is left out is decided by the name and content. */
export interface ImportOptions extends Partial<HeaderFields> {
  /** `NAME.EXT` or `5:NAME.EXT`, which must be legal. */
  readonly name?: string;
  readonly user?: number;
  readonly as?: StoreMode;
}

/** Ready for `clashesWith` and `putFiles`. */
export interface PlannedFile extends NewFile, FileName {
  readonly user: number;
  readonly hostName: string;
  /** What had to change in the name, other than letter case. Tell the user if there is any. */
  readonly nameChanges: readonly string[];
  readonly as: StoreMode;
  /** How it is stored, in words: `text`, `binary, load &4000, entry &4000`. */
  readonly description: string;
}

const DEFAULT_LOAD = 0x4000;
const TEXT_TYPES = 'ASC ASM BAS C CSV DOC H INC MAC MD PAS S SUB TXT Z80'.split(' ');
const BINARY_TYPES = 'BIN FNT PAL ROM SCR SPR WIN'.split(' ');
/** CP/M loads these from their first byte, so a header would break them. */
const CPM_TYPES = 'COM EMS OVL OVR PRL REL RSX'.split(' ');

/** Text that has its end mark came from a CPC or CP/M, and is in the CPC's characters already. */
function isCpcText(bytes: Uint8Array): boolean {
  const mark = bytes.indexOf(END_MARK);
  if (mark <= 0 || mark < bytes.length - RECORD_SIZE || !endsAsText(bytes)) return false;
  const text = new TextDecoder().decode(bytes.subarray(0, mark));
  const isUtf8 = text.length < mark && !text.includes('\ufffd');
  return text.includes('\r\n') && !text.includes('\0') && !isUtf8;
}

function isHostText(bytes: Uint8Array, isNamedAsText: boolean): boolean {
  const text = withoutEndMark(decodeHostText(bytes));
  const controls = text.replace(/[\t\n\f]|\P{Cc}/gu, '');
  if (isNamedAsText) return !controls.includes('\0') && controls.length <= 1 + text.length / 10;
  if (bytes.includes(END_MARK) && text.length < CONVINCING_LENGTH) return false;
  const foreign = text.replace(/\p{ASCII}/gu, '');
  return controls === '' && text.includes('\n') && foreign.length <= text.length / 10;
}

function chooseMode(types: string[], bytes: Uint8Array): StoreMode {
  const isOneOf = (known: string[]): boolean => types.some((type) => known.includes(type));
  if (parseHostHeader(bytes) || isOneOf(CPM_TYPES)) return 'raw';
  if (isOneOf(BINARY_TYPES) || looksLikeBasic(bytes)) return 'binary';
  if (isCpcText(bytes)) return 'raw';
  return isHostText(bytes, isOneOf(TEXT_TYPES)) ? 'text' : 'binary';
}

/** The fields for a new header: those that are given, and for the others what suits the file. */
export function headerFieldsFor(
  name: string,
  body: Uint8Array,
  given: Partial<HeaderFields> = {},
): HeaderFields {
  const fileType = typeOfName(name);
  const isProgram = fileType === 'BAS' && given.load === undefined && looksLikeBasic(body);
  const type = given.type ?? (isProgram ? FILE_TYPES.basic : FILE_TYPES.binary);
  if (isBasicType(type)) return { type, load: given.load ?? BASIC_START, entry: given.entry ?? 0 };
  const isScreen = fileType === 'SCR' && isScreenSized(body.length);
  const load = given.load ?? (isScreen ? SCREEN_ADDRESS : DEFAULT_LOAD);
  return { type, load, entry: given.entry ?? (isScreen ? 0 : load) };
}

function asBinary(name: FileName, bytes: Uint8Array, given: Partial<HeaderFields>): Uint8Array {
  if (parseHostHeader(bytes)) return withFields(bytes, given);
  return withHeader(name, headerFieldsFor(name.name, bytes, given), bytes);
}

function asBasic(name: FileName, bytes: Uint8Array, given: Partial<HeaderFields>): Uint8Array {
  const { type = FILE_TYPES.basic } = given;
  const program = looksLikeBasic(bytes) ? bytes : tokeniseBasic(decodeHostText(bytes));
  return withHeader(name, headerFieldsFor(name.name, program, { ...given, type }), program);
}

function describe(as: StoreMode, stored: Uint8Array): string {
  const header = parseHostHeader(stored);
  if (!header) return as === 'text' ? 'text' : 'no header';
  const { type, load, entry, length } = header;
  const excess = load + length > ADDRESS_SPACE ? '; loaded whole, it would run past &FFFF' : '';
  return `${describeType(type)}, load ${hexWord(load)}, entry ${hexWord(entry)}${excess}`;
}

/** Throws a CpcError that names the host file, such as for a character that the CPC lacks. */
export function planImport(
  { hostName, bytes }: HostFile,
  options: ImportOptions = {},
): PlannedFile {
  const converted = nameFromHost(hostName);
  const user = legalUser(options.user ?? 0);
  const name =
    options.name === undefined ? { user, name: converted.name } : legalName(options.name, user);
  const hasFields = (options.type ?? options.load ?? options.entry) !== undefined;
  const types = [name.name, hostName].map(typeOfName);
  const as = options.as ?? (hasFields ? 'binary' : chooseMode(types, bytes));
  const stored = naming(hostName, () => {
    if (as === 'binary') return asBinary(name, bytes, options);
    if (as === 'basic') return asBasic(name, withoutHeader(bytes), options);
    return as === 'raw'
      ? bytes
      : hostTextToCpc(withoutHeader(bytes), typeOfName(name.name) === 'BAS');
  });
  const nameChanges = options.name === undefined ? converted.changes : [];
  return { ...name, hostName, nameChanges, as, bytes: stored, description: describe(as, stored) };
}

/** Plans several files at once. Those whose names would come out alike are numbered: `LEVELD~2`. */
export function planImports(
  files: readonly HostFile[],
  options: ImportOptions = {},
): PlannedFile[] {
  const plans = files.map((file) => planImport(file, options));
  const wanted = new Set(plans.map(showName));
  const given = new Set<string>();
  return plans.map((plan, index) => {
    const isFirst = !given.has(showName(plan));
    given.add(showName(plan));
    if (isFirst) return plan;
    let name = plan.name;
    for (let copy = 2; wanted.has(showName({ user: plan.user, name })); copy++) {
      name = plan.name.replace(
        /^[^.]*/,
        (stem) => `${stem.slice(0, 7 - String(copy).length)}~${copy}`,
      );
    }
    wanted.add(showName({ user: plan.user, name }));
    const nameChanges = [...plan.nameChanges, `numbered, since another file is ${plan.name}`];
    return { ...planImport(files[index], { ...options, name, user: plan.user }), nameChanges };
  });
}
