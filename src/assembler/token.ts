/** Tokens. They are never changed, so one may stand in many statements. */
import type { SourceLine } from '../symbols/debug-info';
import type { Keyword, Vocabulary } from './keywords';

export type TokenKind =
  | 'word'
  | 'number'
  | 'string'
  /** A string in which a backslash is an ordinary character, or else it would have no end. */
  | 'raw-string'
  | 'sign'
  /** `key` says what is wrong. */
  | 'invalid'
  /** Stands for a macro's argument that was left out. */
  | 'missing';

/** Where a token was typed, if that is not in the statement that it is now in. */
export interface Origin extends SourceLine {
  column: number;
  /** How many macros it was passed into. A local label belongs that many uses further out. */
  passed: number;
}

/** The origin of a token that was put together, and so is typed nowhere. */
export const PASTED: Origin = { file: '', line: 0, column: 0, passed: 0 };

export interface Token {
  kind: TokenKind;
  text: string;
  /** The text in lower case; but for a string, the text as it is. */
  key: string;
  keyword: Keyword | undefined;
  /** From 1. */
  column: number;
  /** No space lies between it and the token before. */
  isJoined: boolean;
  origin: Origin | undefined;
}

type StringToken = Token & { kind: 'string' | 'raw-string' };

export function isString(token: Token | undefined): token is StringToken {
  return token?.kind === 'string' || token?.kind === 'raw-string';
}

export const CLOSING_BRACKETS: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
]);

/** Tokens as they would be typed. */
export function textOf(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, isJoined }, at) => (isJoined || at === 0 ? text : ` ${text}`))
    .join('');
}

const LONGEST_KEYWORD = 16;

/**
 * Most tokens, and many whole lines, are the same as one that came shortly before. Using that one
 * again saves memory, and so time. Each is remembered in one place, chosen by a hash.
 */
export class TokenMaker {
  private readonly tokens: (Token | undefined)[];
  private readonly lines: (Token[] | undefined)[];
  private readonly mask: number;
  private lineHash = 0;

  constructor(
    private readonly source: string,
    private readonly words: Vocabulary,
  ) {
    const places = 2 ** Math.min(12, 32 - Math.clz32(source.length >> 4));
    this.tokens = new Array<undefined>(places).fill(undefined);
    this.lines = new Array<undefined>(places).fill(undefined);
    this.mask = places - 1;
  }

  /** The token for a part of the source. */
  token(kind: TokenKind, start: number, end: number, column: number, isJoined: boolean): Token {
    const { source } = this;
    let hash = column;
    for (let at = start; at < end; at++) hash = (hash * 31 + source.charCodeAt(at)) & 0xffffff;
    this.lineHash = (this.lineHash * 31 + hash) & 0xffffff;
    const text = source.slice(start, end);
    const known = this.tokens[hash & this.mask];
    if (
      known?.column === column &&
      known.text === text &&
      known.kind === kind &&
      known.isJoined === isJoined
    ) {
      return known;
    }
    const isString = kind === 'string' || kind === 'raw-string';
    const key = isString ? text : text.toLowerCase();
    const keyword = key.length <= LONGEST_KEYWORD ? this.words.get(key) : undefined;
    const token = { kind, text, key, keyword, column, isJoined, origin: undefined };
    return (this.tokens[hash & this.mask] = token);
  }

  /** A lasting copy of the first `count` tokens, which are those made since the last line. */
  line(tokens: Token[], count: number): Token[] {
    const place = this.lineHash & this.mask;
    const known = this.lines[place];
    this.lineHash = 0;
    let same = 0;
    if (known?.length === count) while (same < count && known[same] === tokens[same]) same++;
    return known && same === count ? known : (this.lines[place] = tokens.slice(0, count));
  }
}
