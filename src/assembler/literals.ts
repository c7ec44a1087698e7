/** The values of numbers and strings. */
import { decodeHostText } from '../common/host-text';
import type { Cursor } from './cursor';
import { Fault, withHint } from './diagnostics';
import { ALL_PEERS, type Dialect } from './dialect';
import { numberHint } from './mistakes/words';
import type { Token } from './token';

/** Values have at most 32 bits, with or without a sign. */
export const MAX_VALUE = 0xffffffff;

/** Most numbers are these, so they are tried first. */
const SHORT_DECIMAL = /^\d{1,9}$/;

const NUMBER_FORMS: [RegExp, number][] = [
  [/^(?:[&#$]|&h|0x)([\da-f]+)$/, 16],
  [/^(\d+)d?$/, 10],
  [/^([\da-f]+)h$/, 16],
  [/^(?:%|&x|0b)([01]+)$/, 2],
  [/^([01]+)b$/, 2],
  [/^(?:&o|0o|0q|@)([0-7]+)$/, 8],
  [/^([0-7]+)[oq]$/, 8],
];

const FRACTION = /^\d+\.\d*$/;

/** RASM takes these words for numbers. */
export const NUMERIC_WORD = /^(?:[a-f][\da-f]*h|@[0-7]+)$/;

export function numberValue(token: Token, cursor: Cursor): number {
  if (SHORT_DECIMAL.test(token.key)) return Number(token.key);
  const text = token.key.replace(/(?!^)[_'$]/g, '');
  for (const [form, radix] of NUMBER_FORMS) {
    const digits = form.exec(text)?.[1];
    if (digits === undefined) continue;
    const value = parseInt(digits, radix);
    if (value > MAX_VALUE) throw new Fault(token.column, `${token.text} has more than 32 bits`);
    return value;
  }
  if (!FRACTION.test(text)) {
    throw new Fault(token.column, withHint(`${token.text} is not a number`, numberHint(token)));
  }
  const { dialect } = cursor.rules;
  if (dialect === 'rasm') return Number(text);
  if (dialect !== 'sjasmplus') throw new Fault(token.column, `${token.text} is not a whole number`);
  cursor.warn(new Fault(token.column, `the fraction of ${token.text} is dropped`));
  return parseInt(text, 10);
}

/** What lies between the quotes, as it is typed: a path, or a message. */
export function rawText(token: Token): string {
  return token.text.slice(1, -1);
}

/** Added to a character that was given by an escape, which no `charset` changes. */
export const ESCAPED = 0x100;

type Escapes = Record<string, number | undefined>;

const QUOTED: Escapes = { '\\': 92, '"': 34, "'": 39 };
const C_ESCAPES: Escapes = { ...QUOTED, a: 7, n: 10, r: 13, t: 9 };
/** RASM has `\a` and `\e` only in the strings of `db`. */
const RASM_ESCAPES: Escapes = { ...QUOTED, 0: 0, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const RASM_DB_ESCAPES: Escapes = { ...RASM_ESCAPES, a: 7, e: 27 };
const SJASMPLUS_ESCAPES: Escapes = { ...RASM_DB_ESCAPES, '?': 63, d: 127 };

/** The code of the escape that `text` begins with, and its length, after the backslash. */
function readEscape(text: string, dialect: Dialect, isInDb: boolean): [number, number] | undefined {
  let code = C_ESCAPES[text[0]];
  if (dialect === 'sjasmplus') {
    code = SJASMPLUS_ESCAPES[text[0].toLowerCase()];
  } else {
    if (dialect === 'rasm') code = (isInDb ? RASM_DB_ESCAPES : RASM_ESCAPES)[text[0]];
    const form = dialect === 'rasm' ? /^x[\da-fA-F]{2}/ : /^(?:x[\da-f]{1,2}|[0-7]{1,3})/i;
    const digits = form.exec(text)?.[0];
    if (digits) {
      const isHex = /^x/i.test(digits);
      return [isHex ? parseInt(digits.slice(1), 16) : parseInt(digits, 8), digits.length];
    }
  }
  return code === undefined ? undefined : [code, 1];
}

/** The only character above ASCII whose code on a CPC is the same as on the host. */
const POUND_SIGN = '£';

const UPPER_HALF = 0x80;
let upperHalf: string | undefined;

/** Other assemblers copy the bytes of the file. Maxam's and WinAPE's files have one for a character. */
function wideBytes(character: string, column: number, cursor: Cursor): number[] {
  cursor.doubts |= ALL_PEERS;
  const isOurs = cursor.rules.dialect === 'cpc';
  if (!isOurs && !cursor.rules.isMaxam && cursor.isUtf8) {
    const bytes = [...new TextEncoder().encode(character)];
    cursor.warn(new Fault(column, `${character} gives its ${bytes.length} bytes of UTF-8`));
    return bytes;
  }
  upperHalf ??= decodeHostText(Uint8Array.from({ length: 0x80 }, (_, at) => UPPER_HALF + at));
  const at = isOurs && character !== POUND_SIGN ? -1 : upperHalf.indexOf(character);
  if (at >= 0) return [UPPER_HALF + at];
  const message = `${character} is not ASCII; give the code that it is to have, as a number`;
  throw new Fault(column, message);
}

/** The characters of the string that the cursor is at, some marked as ESCAPED. */
export function takeString(cursor: Cursor, isInDb = false): number[] {
  const token = cursor.take();
  const text = rawText(token);
  const { dialect, escapingQuotes } = cursor.rules;
  const hasEscapes = token.kind === 'string' && escapingQuotes.includes(token.text[0]);
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const column = token.column + 1 + at;
    if (text[at] === '\\') cursor.doubts |= ALL_PEERS;
    if (hasEscapes && text[at] === '\\') {
      const escape = readEscape(text.slice(at + 1, at + 4), dialect, isInDb);
      if (escape) {
        const [code, length] = escape;
        const spelling = text.slice(at, (at += length) + 1);
        if (code > 0xff) throw new Fault(column, `${spelling} does not fit in a byte`);
        codes.push(spelling === '\\\\' ? code : code | ESCAPED);
        continue;
      }
      const isKept = dialect === 'sjasmplus';
      const fate = isKept ? 'kept' : 'dropped; \\\\ keeps it';
      cursor.warn(new Fault(column, `\\${text[at + 1]} is no escape, so the backslash is ${fate}`));
      if (!isKept) at++;
      if (dialect === 'rasm' && text.charCodeAt(at) < UPPER_HALF) {
        codes.push(text.charCodeAt(at) | ESCAPED);
        continue;
      }
    } else if (!hasEscapes && token.text[0] === "'" && text[at] === "'") {
      at++;
    }
    const code = text.codePointAt(at) ?? 0;
    if (code < UPPER_HALF) codes.push(code);
    else codes.push(...wideBytes(String.fromCodePoint(code), column, cursor));
    if (code > 0xffff) at++;
  }
  return codes;
}
