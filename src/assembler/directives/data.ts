/** Bytes, words and strings. */
import type { Cursor } from '../cursor';
import { Fault } from '../diagnostics';
import { ALL_PEERS, RASM } from '../dialect';
import { BYTE, characterCode, evaluateIn, evaluateWhole, SIZE, WORD } from '../evaluate';
import { parseExpression, type Expression } from '../expression';
import { isString, type Token } from '../token';
import { ESCAPED, rawText, takeString } from '../literals';
import type { Action, Pass } from '../pass';
import type { Compiler, Compilers } from './compiler';

/** A character of a string, or a value. */
type Item = number | Expression;

/** Added to a character that is to have bit 7 set. */
const MARKED = 0x200;
const LAST_CHARACTER_MARK = 0x80;
const CHARACTERS = 0x100;

/** `$` in a list: most assemblers keep it at the start of the statement, but RASM moves it on. */
function doubtHere(cursor: Cursor, from: number): void {
  for (let at = from; at < cursor.at; at++) {
    const { text, column } = cursor.tokens[at];
    if (text !== '$') continue;
    cursor.doubts |= RASM;
    if (!cursor.rules.isMaxam) continue;
    cursor.warn(
      new Fault(column, 'this $ is taken as the start of the statement; RASM moves it on'),
    );
  }
}

/** Whether `str` or `dc` sets bit 7 at the end of the string that has just been read. */
function takesMark(cursor: Cursor, string: Token, length: number): boolean {
  const { dialect } = cursor.rules;
  if (dialect === 'rasm') return cursor.atEnd || isString(cursor.peek(1));
  return dialect !== 'sjasmplus' || length > 1 || string.text[0] === '"';
}

/** Adds a string. As in Maxam, `"TEXT"+&80` works on its last character. */
function parseString(cursor: Cursor, string: Token, items: Item[], marksEnd: boolean): void {
  const { dialect } = cursor.rules;
  const isWhole = cursor.endsOperand(1) || cursor.peek(1)?.text === '}';
  const codes = takeString(cursor, isWhole && !marksEnd);
  const suffix = dialect === 'sjasmplus' && cursor.peek()?.isJoined ? cursor.peek()?.text : '';
  if (suffix === 'Z' || suffix === 'C') cursor.take();
  if (suffix === 'Z') codes.push(ESCAPED);
  const last = codes.pop();
  for (const code of codes) items.push(code);
  if (last === undefined) return;
  if (isWhole || suffix === 'Z' || suffix === 'C') {
    const isMarked = suffix === 'C' || (marksEnd && takesMark(cursor, string, codes.length + 1));
    items.push(isMarked ? last + MARKED : last);
  } else if (codes.length > 0 && (dialect === 'rasm' || dialect === 'sjasmplus')) {
    throw new Fault(
      string.column,
      `a string is a value only if it has one character: ${string.text}`,
    );
  } else {
    if (codes.length > 0) cursor.doubts |= RASM;
    items.push(parseExpression(cursor, { kind: 'character', column: string.column, value: last }));
  }
}

/** RASM allows a comma at the end. */
function hasMore(cursor: Cursor): boolean {
  return cursor.accept(',') && !(cursor.atEnd && cursor.rules.dialect === 'rasm');
}

export function parseBytes(cursor: Cursor, form: 'list' | 'marked list' | 'one item'): Item[] {
  const items: Item[] = [];
  let afterFirst: number | undefined;
  do {
    const token = cursor.peek();
    if (isString(token)) parseString(cursor, token, items, form === 'marked list');
    else items.push(parseExpression(cursor));
    afterFirst ??= cursor.at;
  } while (form !== 'one item' && hasMore(cursor));
  doubtHere(cursor, afterFirst);
  return items.slice();
}

function byteOf(item: Item, pass: Pass): number {
  if (typeof item !== 'number') return evaluateIn(BYTE, item, pass);
  if (item < MARKED) return characterCode(item, pass);
  return characterCode(item - MARKED, pass) | LAST_CHARACTER_MARK;
}

export function bytesOf(items: readonly Item[], pass: Pass): number[] {
  return items.map((item) => byteOf(item, pass));
}

function emitBytes(items: Item[]): Action {
  return (pass) => {
    const at = pass.claim(items.length, false);
    const { bytes } = pass.output;
    const movesHere = pass.rules.dialect === 'rasm';
    for (let index = 0; index < items.length; index++) {
      bytes[at + index] = byteOf(items[index], pass);
      if (movesHere) pass.here++;
    }
  };
}

/** A field of a struct needs no value. */
function blankField(cursor: Cursor, size: number): Action {
  const fault = cursor.unexpected('a value');
  return (pass) => {
    if (!pass.structure) throw fault;
    pass.put(new Uint8Array(size));
  };
}

/** `size` bytes: these, and then the last of them again and again. */
export function filledWith(bytes: number[], size: number, column: number, pass: Pass): Uint8Array {
  if (bytes.length > Math.max(size, 1))
    pass.say('warning', column, 'there are more values than bytes');
  const filled = new Uint8Array(size).fill(bytes.at(-1) ?? 0);
  filled.set(bytes.slice(0, size));
  return filled;
}

/** In a struct of sjasmplus: `text length,{bytes}`. */
function textField(cursor: Cursor): Action {
  const length = parseExpression(cursor);
  let items: Item[] = [];
  if (cursor.accept(',')) {
    cursor.expect('{');
    items = parseBytes(cursor, 'list');
    cursor.expect('}');
  }
  return (pass) => {
    if (!pass.structure) throw new Fault(pass.column, 'text belongs inside a struct');
    const size = evaluateIn(SIZE, length, pass) || 0;
    pass.put(filledWith(bytesOf(items, pass), size, length.column, pass));
  };
}

function numbers(size: number): Compiler {
  return (cursor) => {
    if (cursor.atEnd) return blankField(cursor, size);
    const items = [parseExpression(cursor)];
    const afterFirst = cursor.at;
    while (hasMore(cursor)) items.push(parseExpression(cursor));
    doubtHere(cursor, afterFirst);
    return (pass) => {
      let at = pass.claim(items.length * size, false);
      const { bytes } = pass.output;
      for (const item of items) {
        const value = size === 2 ? evaluateIn(WORD, item, pass) : evaluateWhole(item, pass);
        for (let byte = 0; byte < size; byte++) bytes[at++] = value >> (8 * byte);
        if (pass.rules.dialect === 'rasm') pass.here += size;
      }
    };
  };
}

/** The rest of the statement as one text, without quotes or spaces. */
function bareText(cursor: Cursor, what: string): string {
  const parts: string[] = [];
  while (!cursor.atEnd) {
    if (cursor.peek()?.kind === 'missing') throw cursor.unexpected(what);
    const token = cursor.take();
    parts.push(isString(token) ? rawText(token) : token.text);
  }
  return parts.join('').replace(/\s/g, '');
}

/** sjasmplus's pictures: a bit for each character, 0 for `.`, `-` and `_`. */
function parsePicture(cursor: Cursor): number[] {
  const { column } = cursor;
  const bits = bareText(cursor, 'a picture').replace(/./gu, (dot) =>
    '.-_'.includes(dot) ? '0' : '1',
  );
  if (bits.length === 0 || bits.length % 8 !== 0) {
    const message = `a picture needs 8 characters for each byte, but this has ${bits.length}`;
    throw new Fault(column, message);
  }
  return (bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2) + ESCAPED);
}

function parseHexadecimal(cursor: Cursor): number[] {
  const { column } = cursor;
  const digits = bareText(cursor, 'hexadecimal digits').replaceAll(',', '');
  if (!/^([\da-f]{2})+$/i.test(digits))
    throw new Fault(column, 'expected pairs of hexadecimal digits');
  return (digits.match(/../g) ?? []).map((byte) => parseInt(byte, 16) + ESCAPED);
}

/** A string gives its own characters, whatever the character set is by now. */
function parseCharacters(cursor: Cursor): Item[] {
  if (!isString(cursor.peek()) || !cursor.endsOperand(1)) return [parseExpression(cursor)];
  return takeString(cursor).map((code) => code | ESCAPED);
}

/** `"characters",first`, `"characters","others"`, `character,code` or `from,to,first`. */
const charset: Compiler = (cursor) => {
  const operands = cursor.atEnd ? [] : cursor.list(() => parseCharacters(cursor));
  if (operands.length === 1 || operands.length > 3) {
    throw new Fault(cursor.column, 'charset takes two or three operands, or none');
  }
  return (pass) => {
    if (operands.length === 0) return void (pass.charset = undefined);
    const [from, ...others] = operands.map((items) => bytesOf(items, pass));
    const codes = others[others.length - 1];
    const length = others.length === 2 ? others[0][0] - from[0] + 1 : from.length;
    if (codes.length > 1 && codes.length !== length) {
      throw new Fault(pass.column, 'the two strings of charset differ in length');
    }
    if (length < 1 && others.length === 2)
      throw new Fault(pass.column, 'the range ends before it begins');
    pass.charset ??= Uint8Array.from({ length: CHARACTERS }, (_, code) => code);
    for (let at = 0; at < length; at++) {
      pass.charset[from[at] ?? from[0] + at] = codes[at] ?? codes[0] + at;
    }
  };
};

export const DATA = {
  db(cursor, { tokens, start }) {
    if (cursor.atEnd) return blankField(cursor, 1);
    if (cursor.rules.dialect === 'sjasmplus' && tokens[start].key === 'text')
      return textField(cursor);
    return emitBytes(parseBytes(cursor, 'list'));
  },

  dz: (cursor) => emitBytes([...parseBytes(cursor, 'list'), ESCAPED]),
  dg: (cursor) => emitBytes(parsePicture(cursor)),
  dh: (cursor) => emitBytes(parseHexadecimal(cursor)),
  dw: numbers(2),
  d24: numbers(3),
  dd: numbers(4),
  charset,

  str(cursor) {
    const items = parseBytes(cursor, 'marked list');
    const isOneString = cursor.tokens.every(({ text }) => text !== ',' && text[0] !== "'");
    if (!isOneString) cursor.doubts |= ALL_PEERS;
    return emitBytes(items);
  },

  /** `abyte offset bytes`. `abytec` marks the ends of strings, and `abytez` adds a 0. */
  abyte(cursor, { tokens, start }) {
    const ending = tokens[start].key.at(-1);
    const offset = parseExpression(cursor);
    const items = parseBytes(cursor, ending === 'c' ? 'marked list' : 'list');
    return (pass) => {
      const by = evaluateWhole(offset, pass);
      const bytes = items.map((item) => {
        const isMarked = typeof item === 'number' && item >= MARKED;
        return isMarked ? (item + by) | LAST_CHARACTER_MARK : byteOf(item, pass) + by;
      });
      pass.put(ending === 'z' ? [...bytes, 0] : bytes);
    };
  },
} satisfies Compilers;
