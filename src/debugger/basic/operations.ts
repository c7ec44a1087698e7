/** BASIC's operators, and those of its functions that change nothing. */
import { CpcError } from '../../common/errors';
import { hexDigits } from '../../common/numbers';
import { codeOf, glyphOf } from '../../formats/characters';
import type { BasicRam } from '../../launch/basic-ram';
import { divisor, type Value } from '../expressions/compile';

export function numberIn(value: Value | undefined): number {
  if (typeof value === 'number') return value;
  throw new CpcError(value === undefined ? 'an argument is missing' : `"${value}" is not a number`);
}

/** The CPC's characters, some of which take two of JavaScript's. */
function charactersIn(value: Value | undefined): string[] {
  if (typeof value === 'string') return [...value];
  throw new CpcError(value === undefined ? 'an argument is missing' : `${value} is not a string`);
}

export function wholeIn(value: Value | undefined): number {
  const number = numberIn(value);
  return Math.sign(number) * Math.round(Math.abs(number));
}

/** Negative, zero or positive. Strings go by their characters' codes. */
function compare(a: Value, b: Value): number {
  if (typeof a === 'number') {
    // What BASIC holds has 32 bits, so the 0.1 in a variable is not quite the 0.1 that is typed.
    const difference = a - numberIn(b);
    return Math.abs(difference) <= Math.abs(a) * 2 ** -32 ? 0 : difference;
  }
  const [left, right] = [a, b].map((text) =>
    String.fromCharCode(...charactersIn(text).map((character) => codeOf(character) ?? 0)),
  );
  return left === right ? 0 : left < right ? -1 : 1;
}

type Operator = (a: Value, b: Value) => Value;

function comparison(isTrue: (order: number) => boolean): Operator {
  return (a, b) => (isTrue(compare(a, b)) ? -1 : 0);
}

/** The loosest first. NOT binds between AND and the comparisons, and a sign just below `^`. */
export const LEVELS: Record<string, Operator | undefined>[] = [
  { XOR: (a, b) => wholeIn(a) ^ wholeIn(b) },
  { OR: (a, b) => wholeIn(a) | wholeIn(b) },
  { AND: (a, b) => wholeIn(a) & wholeIn(b) },
  {
    '=': comparison((order) => order === 0),
    '<>': comparison((order) => order !== 0),
    '<': comparison((order) => order < 0),
    '<=': comparison((order) => order <= 0),
    '>': comparison((order) => order > 0),
    '>=': comparison((order) => order >= 0),
  },
  {
    '+': (a, b) => (typeof a === 'string' ? a + charactersIn(b).join('') : a + numberIn(b)),
    '-': (a, b) => numberIn(a) - numberIn(b),
  },
  { MOD: (a, b) => wholeIn(a) % divisor(wholeIn(b)) },
  { '\\': (a, b) => Math.trunc(wholeIn(a) / divisor(wholeIn(b))) },
  {
    '*': (a, b) => numberIn(a) * numberIn(b),
    '/': (a, b) => numberIn(a) / divisor(numberIn(b)),
  },
  { '^': (a, b) => numberIn(a) ** numberIn(b) },
];
export const NOT_LEVEL = LEVELS.findIndex((level) => '=' in level);
export const SIGN_LEVEL = LEVELS.length - 1;

const MOST_DIGITS = 16;

/** Outside these bounds, BASIC too has an Improper argument. */
function within(value: Value | undefined, least: number, most = 0xff): number {
  const whole = wholeIn(value);
  if (whole >= least && whole <= most) return whole;
  throw new CpcError(`the argument ${whole} is not from ${least} to ${most}`);
}

type BasicFunction = (values: (Value | undefined)[], ram: BasicRam) => Value;

export const FUNCTIONS: Record<string, BasicFunction | undefined> = {
  ABS: ([a]) => Math.abs(numberIn(a)),
  ASC: ([a]) => codeOf(charactersIn(a)[0] ?? '') ?? 0,
  CHR$: ([a]) => glyphOf(within(a, 0)),
  FIX: ([a]) => Math.trunc(numberIn(a)),
  HEX$: ([a, width = 1]) => hexDigits(wholeIn(a) & 0xffff, within(width, 0, MOST_DIGITS)),
  INT: ([a]) => Math.floor(numberIn(a)),
  LEFT$: ([a, count]) => charactersIn(a).slice(0, within(count, 0)).join(''),
  LEN: ([a]) => charactersIn(a).length,
  MID$: ([a, start, count = 0xff]) =>
    charactersIn(a)
      .slice(within(start, 1) - 1)
      .slice(0, within(count, 0))
      .join(''),
  PEEK: ([a], { cpc }) => cpc.memory.peekRam(wholeIn(a)),
  RIGHT$: ([a, count]) => charactersIn(a).reverse().slice(0, within(count, 0)).reverse().join(''),
  SGN: ([a]) => Math.sign(numberIn(a)),
  SQR: ([a]) => Math.sqrt(numberIn(a)),
  ERR: (_, ram) => ram.byte('error'),
  ERL: (_, ram) => ram.placeAt(ram.word('errorLine'), 0)?.number ?? 0,
  HIMEM: (_, ram) => ram.word('himem'),
  PI: () => Math.PI,
};
