/** A BASIC program's variables and arrays, read from where BASIC keeps them. */
import { CpcError } from '../../common/errors';
import { setWord, wordAt } from '../../disc/bytes';
import { decodeReal, encodeReal, formatReal, REAL_SIZE } from '../../formats/basic-real';
import { LAST_CHARACTER } from '../../formats/basic-tokens';
import { codeOf, glyphsOf } from '../../formats/characters';
import type { BasicRam } from '../../launch/basic-ram';
import type { Value } from '../expressions/compile';
import { firstParts, type Scope, type Variable } from '../scopes/scope';
import type { BasicView } from './basic-view';

/** A value's size is also BASIC's number for its type. A record has one less. */
const SIZES = { '%': 2, $: 3, '!': REAL_SIZE };
type Suffix = keyof typeof SIZES;
const TYPE_NAMES = { '%': 'integer', $: 'string', '!': 'real' };
const SUFFIXES = Object.keys(SIZES) as Suffix[];
const LINK_SIZE = 2;
/** Set in the type of a DEF FN, whose value is the address of its definition. */
const IS_FUNCTION = 0x40;
const FUNCTION_SIZE = 2;
/** Making a name upper case clears this bit of its digits and dots too. */
const LOWER_CASE = 0x20;
const LONGEST_STRING = 255;

/** A variable or one element of an array; with `counts`, an array, or a row of one. */
export interface Cell {
  suffix: Suffix;
  address: number;
  /** For each subscript that is still to be given: how many elements, and how far apart. */
  counts: { count: number; spacing: number }[];
}

/** `name` in upper case, with its suffix, and `(` after that of an array. */
export function keyOf(ram: BasicRam, name: string, isArray: boolean): string {
  const letter = name.toUpperCase().charCodeAt(0) - 'A'.charCodeAt(0);
  const usual = ram.bytes[ram.addressOf('defaultTypes') + letter];
  const suffix = /[%$!]$/.test(name) ? '' : (SUFFIXES.find((each) => SIZES[each] === usual) ?? '!');
  return `${name.toUpperCase()}${suffix}${isArray ? '(' : ''}`;
}

function arrayAt(bytes: Uint8Array, at: number, suffix: Suffix): Cell {
  const dimensions = bytes[at];
  const address = at + 1 + 2 * dimensions;
  let next = SIZES[suffix];
  // The last dimension is stored first, and the first subscript runs fastest.
  const counts = Array.from({ length: dimensions }, (_, index) => {
    const count = wordAt(bytes, address - 2 * (index + 1));
    const spacing = next;
    next *= count;
    return { count, spacing };
  });
  return { suffix, address, counts };
}

/** By their keys. A record is a link, a name, a type and then the value. */
export function cellsOf(ram: BasicRam): Map<string, Cell> {
  const { bytes } = ram;
  const cells = new Map<string, Cell>();
  const [arrays, end] = [ram.word('arrays'), ram.isIntact ? ram.word('arraysEnd') : 0];
  for (let at = ram.word('variables'); at < end;) {
    const isArray = at >= arrays;
    let name = '';
    for (at += LINK_SIZE; at < end;) {
      const code = bytes[at] & ~LAST_CHARACTER;
      name += String.fromCharCode(code < LOWER_CASE ? code | LOWER_CASE : code);
      if (bytes[at++] & LAST_CHARACTER) break;
    }
    const type = bytes[at++];
    const suffix = SUFFIXES.find((each) => SIZES[each] === type + 1);
    if (type & IS_FUNCTION) {
      at += FUNCTION_SIZE;
    } else if (!suffix) {
      break;
    } else if (isArray) {
      cells.set(`${name}${suffix}(`, arrayAt(bytes, at + 2, suffix));
      at += 2 + wordAt(bytes, at);
    } else {
      cells.set(name + suffix, { suffix, address: at, counts: [] });
      at += SIZES[suffix];
    }
  }
  return cells;
}

/** How the program spells each of the variables that it mentions, by their keys. */
export function spellingsIn({ ram, program }: BasicView): Map<string, string> {
  const spellings = program.lines.flatMap(({ spans }) =>
    spans.flatMap(({ kind, text }, index): [string, string][] => {
      if (kind !== 'variable') return [];
      return [[keyOf(ram, text, /^ *[([]/.test(spans.at(index + 1)?.text ?? '')), text]];
    }),
  );
  return new Map(spellings.reverse());
}

export function elementOf(
  { suffix, address, counts: [first, ...counts] }: Cell,
  index: number,
): Cell {
  if (index < 0 || index >= first.count) {
    throw new CpcError(`the subscript ${index} is out of range: it goes up to ${first.count - 1}`);
  }
  return { suffix, address: address + index * first.spacing, counts };
}

export function valueIn({ bytes }: BasicRam, { suffix, address }: Cell): Value {
  if (suffix === '%') return (wordAt(bytes, address) << 16) >> 16;
  if (suffix === '!') return decodeReal(bytes.subarray(address));
  const start = wordAt(bytes, address + 1);
  return glyphsOf(bytes.subarray(start, start + bytes[address]));
}

export function showBasic(value: Value): string {
  return typeof value === 'string' ? `"${value}"` : formatReal(value);
}

function store({ bytes }: BasicRam, { suffix, address }: Cell, value: number): void {
  if (suffix === '!') return bytes.set(encodeReal(value), address);
  const whole = Math.round(value);
  if (whole < -0x8000 || whole > 0x7fff) throw new CpcError('an integer holds -32768 to 32767');
  setWord(bytes, address, whole & 0xffff);
}

function storeText(ram: BasicRam, { address }: Cell, text: string): void {
  const codes = [...text.normalize('NFC')].map((character) => {
    const code = codeOf(character);
    if (code === undefined) throw new CpcError(`the CPC has no character "${character}"`);
    return code;
  });
  if (codes.length > LONGEST_STRING) {
    throw new CpcError(`a string holds at most ${LONGEST_STRING} characters`);
  }
  const start = codes.length > 0 ? ram.allocateString(codes.length) : 0;
  ram.bytes.set(codes, start);
  ram.bytes[address] = codes.length;
  setWord(ram.bytes, address + 1, start);
}

function previewOf(ram: BasicRam, cell: Cell): string {
  if (cell.counts.length === 0) return showBasic(valueIn(ram, cell));
  const [{ count }] = cell.counts;
  return `[${firstParts(count, (index) => previewOf(ram, elementOf(cell, index)))}]`;
}

/** `subscripts` are those that led from the array to the cell. */
export function variableOf(
  ram: BasicRam,
  stem: string,
  cell: Cell,
  subscripts: number[] = [],
): Variable {
  const { suffix, address, counts } = cell;
  const value = previewOf(ram, cell);
  const type = TYPE_NAMES[suffix];
  if (counts.length > 0) {
    const ranges = counts.map(({ count }) => `0..${count - 1}`);
    const at = (index: number): Variable =>
      variableOf(ram, stem, elementOf(cell, index), [...subscripts, index]);
    const name = `${stem}(${[...subscripts, ...ranges].join()})`;
    return { name, value, type, address, elements: { count: counts[0].count, at } };
  }
  const name = subscripts.length > 0 ? `${stem}(${subscripts.join()})` : stem;
  const size = SIZES[suffix];
  const variable = { name, value, type, address, size, expression: name, isBasic: true };
  return suffix === '$'
    ? { ...variable, setText: (changed) => storeText(ram, cell, changed) }
    : { ...variable, set: (changed) => store(ram, cell, changed) };
}

export function basicScope(basic: BasicView): Scope {
  const variables = (): Variable[] => {
    const spellings = spellingsIn(basic);
    return [...cellsOf(basic.ram)]
      .sort(([a], [b]) => Number(a.endsWith('(')) - Number(b.endsWith('(')) || (a < b ? -1 : 1))
      .map(([key, cell]) => {
        const stem = spellings.get(key) ?? key.replace('(', '').toLowerCase();
        return variableOf(basic.ram, stem, cell);
      });
  };
  return { name: 'BASIC', hint: 'locals', variables };
}
