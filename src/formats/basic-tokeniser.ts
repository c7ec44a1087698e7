/** Turns BASIC text into tokens, as the CPC does when a line is typed. */
import { CpcError } from '../common/errors';
import { bytesOf, concatBytes, setWord, wordAt } from '../disc/bytes';
import { withoutEndMark } from '../disc/end-mark';
import { encodeReal } from './basic-real';
import { FUNCTIONS, KEYWORDS, LAST_CHARACTER, TOKEN, VARIABLE_SUFFIXES } from './basic-tokens';
import { LINE_HEAD, LINE_NUMBER } from './basic-tokens';
import { codeOf } from './characters';
import { encodeLine } from './text';

const MAX_LINE_NUMBER = 0xffff;
const MAX_LINE_SIZE = 0xffff;
const MAX_INTEGER = 0x7fff;
const MAX_NAME_LENGTH = 40;

/** BASIC ignores spaces inside a number, but not among the digits that follow E or &. */
export const DECIMAL = /(?:\d(?: *\d)*(?: *\.(?: *\d)*)?|\.(?: *\d)+)(?: *e *(?:[+-] *)?\d+)?/iy;
export const AMPERSAND = /& *(?:x *[01]+|(?:h *)?[\da-f]+)/iy;

/** The numbers that follow these are line numbers. */
const BEFORE_LINE_NUMBERS =
  'AUTO DELETE EDIT ELSE ERL GOSUB GOTO LIST RENUM RESTORE RESUME RUN THEN'.split(' ');
/** The rest of the statement is stored as it was typed. */
const BEFORE_PLAIN_TEXT = ['DATA', 'DEFINT', 'DEFREAL', 'DEFSTR'];

const END_OF_WORD = '(?![a-z\\d.])';

/** Other ways of typing a keyword. */
const SPELLINGS: Record<string, string | undefined> = {
  GOTO: 'GO *TO',
  GOSUB: 'GO *SUB',
  'ON ERROR GOTO 0': 'ON +ERROR +GO *TO +0',
  '>=': '> *=|= *>',
  '<=': '< *=|= *<',
  '<>': '< *>',
  PRINT: `PRINT${END_OF_WORD}|\\?`,
};

interface Keyword {
  readonly word: string;
  readonly tokens: readonly number[];
  readonly pattern: RegExp;
}

function keyword(word: string, tokens: number[]): Keyword {
  const spelling = SPELLINGS[word] ?? word.replace(/[^\w ]/g, '\\$&').replaceAll(' ', ' +');
  const mustEnd = /\w$/.test(word) && word !== 'FN' && word !== 'PRINT';
  return {
    word,
    tokens,
    pattern: new RegExp(`(?:${spelling})${mustEnd ? END_OF_WORD : ''}`, 'iy'),
  };
}

/** Longest first, so that `ON BREAK` wins over `ON`, and `<=` over `<`. */
const ALL_KEYWORDS = [
  ...[...KEYWORDS].map(([token, word]) => keyword(word, [token])),
  ...[...FUNCTIONS].map(([number, word]) => keyword(word, [TOKEN.function, number])),
].sort((a, b) => b.word.length - a.word.length);

/** By the character that they can begin with, in upper case. */
const KEYWORDS_BY_INITIAL = new Map<string, Keyword[]>();

function keywordsAt(character: string): Keyword[] {
  const initial = character.toUpperCase();
  const mayFit = ({ word }: Keyword): boolean => word[0] === initial || !/[A-Z\d ]/.test(initial);
  const keywords = KEYWORDS_BY_INITIAL.get(initial) ?? ALL_KEYWORDS.filter(mayFit);
  KEYWORDS_BY_INITIAL.set(initial, keywords);
  return keywords;
}

export interface TokenisedLine {
  readonly number: number;
  /** As stored, with its length and its number. */
  readonly bytes: Uint8Array;
  /** Its line in the text, from 1. */
  readonly line: number;
  /** The column of each statement that follows a colon, by the colon's offset in `bytes`. */
  readonly columns: ReadonlyMap<number, number>;
}

export interface ListingFault {
  /** Of the text, from 1. A column counts UTF-16 code units. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** How far a line has been read: `at` counts the CPC's characters. */
interface Progress {
  at: number;
  /** Where each statement that follows a colon begins, by the colon's offset among the tokens. */
  readonly statements: Map<number, number>;
}

function withWord(token: number, value: number): number[] {
  return [token, value & 0xff, value >> 8];
}

function nameBytes(name: string): number[] {
  const bytes = [...bytesOf(name || '\0')];
  bytes[bytes.length - 1] |= LAST_CHARACTER;
  return bytes;
}

function decimalTokens(text: string, isLineNumber: boolean): number[] {
  const value = Number(text);
  const isWhole = /^\d+$/.test(text);
  if (isWhole && isLineNumber && value <= MAX_LINE_NUMBER) return withWord(TOKEN.lineNumber, value);
  if (!isWhole || value > MAX_INTEGER) return [TOKEN.real, ...encodeReal(value)];
  if (value < 10) return [TOKEN.zero + value];
  return value <= 0xff ? [TOKEN.byte, value] : withWord(TOKEN.word, value);
}

function ampersandTokens(text: string): number[] {
  const isBinary = /^&x/i.test(text);
  const value = parseInt(text.replace(/^&[xh]?/i, ''), isBinary ? 2 : 16);
  if (value > 0xffff) throw new CpcError(`${text} does not fit in 16 bits`);
  return withWord(isBinary ? TOKEN.binary : TOKEN.hexadecimal, value);
}

function variableTokens(text: string): number[] {
  const suffixed = Object.entries(VARIABLE_SUFFIXES).find(([, suffix]) => suffix === text.at(-1));
  const name = suffixed ? text.slice(0, -1) : text;
  if (name.length > MAX_NAME_LENGTH) throw new CpcError(`${name} is longer than 40 characters`);
  return [suffixed ? Number(suffixed[0]) : TOKEN.lastVariable, 0, 0, ...nameBytes(name)];
}

/** `text` has one character for each of the CPC's. */
function tokeniseStatements(text: string, progress: Progress): number[] {
  const tokens: number[] = [];
  let { at } = progress;
  let expectsLineNumber = false;
  let found = '';
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found !== '';
  };
  const copy = (pattern: RegExp): boolean => {
    if (take(pattern)) for (const code of bytesOf(found)) tokens.push(code);
    return found !== '';
  };

  while (at < text.length) {
    progress.at = at;
    const match = keywordsAt(text[at]).find(({ pattern }) => take(pattern));
    if (match) {
      const { word } = match;
      if (word === 'ELSE' || word === "'") {
        progress.statements.set(tokens.push(TOKEN.colon) - 1, progress.at);
      }
      tokens.push(...match.tokens);
      if (word === 'REM' || word === "'") copy(/.*/sy);
      if (BEFORE_PLAIN_TEXT.includes(word)) copy(/(?:"[^"]*"?|[^":])*/y);
      if (/^\w/.test(word)) expectsLineNumber = BEFORE_LINE_NUMBERS.includes(word);
    } else if (take(/[a-z][a-z\d.]*[%$!]?/iy)) {
      tokens.push(...variableTokens(found));
      expectsLineNumber = false;
    } else if (take(DECIMAL)) {
      tokens.push(...decimalTokens(found.replaceAll(' ', ''), expectsLineNumber));
    } else if (take(AMPERSAND)) {
      tokens.push(...ampersandTokens(found.replaceAll(' ', '')));
    } else if (take(/\|[a-z\d.]*/iy)) {
      tokens.push(TOKEN.bar, 0, ...nameBytes(found.slice(1).toUpperCase()));
      expectsLineNumber = false;
    } else if (take(/: */y)) {
      progress.statements.set(tokens.length, at);
      tokens.push(TOKEN.colon, ...bytesOf(found.slice(1)));
      expectsLineNumber = false;
    } else if (copy(/#/y)) {
      expectsLineNumber = false;
    } else if (take(/\t/y)) {
      tokens.push(...bytesOf(' '));
    } else if (!copy(/"[^"]*"?|[ -~]/y)) {
      throw new CpcError(
        `character ${text.charCodeAt(at)} can only be in a string, a comment or DATA`,
      );
    }
  }
  return tokens;
}

/** `progress.at` is left at whatever a CpcError is about. */
function tokeniseLine(codes: readonly number[], progress: Progress): Uint8Array {
  progress.at = Math.max(codes.indexOf(0), 0);
  if (codes.includes(0)) throw new CpcError('character 0 cannot be in a program');
  if (codes.length > MAX_LINE_SIZE) throw new CpcError('it is too long');
  const text = codes.map((code) => String.fromCharCode(code)).join('');
  const [head = '', digits] = /^[ \t]*(\d+)[ \t]?/.exec(text) ?? [];
  const number = Number(digits);
  if (!(number >= 1 && number <= MAX_LINE_NUMBER)) {
    throw new CpcError('it does not begin with a line number from 1 to 65535');
  }
  progress.at = head.length;
  const tokens = [...tokeniseStatements(text, progress), TOKEN.endOfLine];
  const bytes = new Uint8Array(LINE_HEAD + tokens.length);
  if (bytes.length > MAX_LINE_SIZE) throw new CpcError('it is too long');
  setWord(bytes, 0, bytes.length);
  setWord(bytes, LINE_NUMBER, number);
  bytes.set(tokens, LINE_HEAD);
  return bytes;
}

/**
 * The lines that are good, in the order of their numbers, and the faults of the others. A line whose
 * text is a key of `known` gets the bytes given there.
 */
export function checkBasic(
  text: string,
  known?: ReadonlyMap<string, Uint8Array>,
): { lines: TokenisedLine[]; faults: ListingFault[] } {
  const lines = new Map<number, TokenisedLine>();
  const faults: ListingFault[] = [];
  for (const [index, source] of withoutEndMark(text)
    .split(/\r\n?|\n/)
    .entries()) {
    if (source.trim() === '') continue;
    const line = index + 1;
    const characters = [...source.normalize('NFC')];
    const columnOf = (at: number): number => characters.slice(0, at).join('').length + 1;
    const progress: Progress = { at: 0, statements: new Map() };
    try {
      progress.at = characters.findIndex((character) => codeOf(character) === undefined);
      const codes = encodeLine(source, line);
      const bytes = known?.get(source) ?? tokeniseLine(codes, progress);
      const number = wordAt(bytes, LINE_NUMBER);
      progress.at = 0;
      if (lines.has(number)) throw new CpcError(`there is already a line numbered ${number}`);
      lines.set(number, {
        number,
        bytes,
        line,
        get columns() {
          const { statements } = progress;
          return new Map([...statements].map(([colon, at]) => [LINE_HEAD + colon, columnOf(at)]));
        },
      });
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      const message = error.message.replace(/^line \d+, column \d+: /, '');
      faults.push({ line, column: columnOf(progress.at), message });
    }
  }
  return { lines: [...lines.values()].sort((a, b) => a.number - b.number), faults };
}

/** A program's body. */
export function joinLines(lines: readonly Pick<TokenisedLine, 'bytes'>[]): Uint8Array {
  return concatBytes([...lines.map(({ bytes }) => bytes), new Uint8Array(2)]);
}

/** As `checkBasic`, but gives the program's body, or throws a CpcError for the first fault. */
export function tokeniseBasic(text: string, known?: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const { lines, faults } = checkBasic(text, known);
  if (faults.length === 0) return joinLines(lines);
  const [{ line, column, message }] = faults;
  throw new CpcError(`line ${line}${column > 1 ? `, column ${column}` : ''}: ${message}`);
}
