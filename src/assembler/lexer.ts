/** Source text to tokens. It never fails: what it cannot read becomes a token that says so. */
import { withHint } from './diagnostics';
import type { Rules } from './dialects/rules';
import { characterHint } from './mistakes/words';
import { PASTED, TokenMaker, type Token, type TokenKind } from './token';

const enum Class {
  Other,
  Space,
  Letter,
  Digit,
  Sign,
  Quote,
  LineEnd,
}

const MAX_FORMULA_LENGTH = 256;
const LONG_SIGNS = /<<|>>|<=|>=|==|!=|<>|&&|\|\||##/y;
const SJASMPLUS_LONG_SIGNS = new RegExp(`>>>|<\\?|>\\?|\\$\\$+|${LONG_SIGNS.source}`, 'y');
const RASM_LONG_SIGNS = new RegExp(`\\$\\$|${LONG_SIGNS.source}`, 'y');
const CONTINUATION = /\\[ \t]*(?:;.*)?\n/y;

const [NEWLINE, STAR, SLASH, SEMICOLON, BACKSLASH, APOSTROPHE, OPEN_BRACE] = Array.from(
  "\n*/;\\'{",
  (character) => character.charCodeAt(0),
);

function classTable(nameSigns: string): Uint8Array {
  const table = new Uint8Array(0x80);
  const mark = (characters: string, kind: Class): void => {
    for (const character of characters) table[character.charCodeAt(0)] = kind;
  };
  mark(' \t\f', Class.Space);
  mark('+-*/%&|^~!<>=?:,()[]{}$#', Class.Sign);
  mark('0123456789', Class.Digit);
  mark(`abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.@${nameSigns}`, Class.Letter);
  mark(`"'`, Class.Quote);
  mark('\n', Class.LineEnd);
  return table;
}

const CLASSES = classTable('');
const NAME_CLASSES = new Map(['', '?', '?$'].map((signs) => [signs, classTable(signs)]));

function wideClass(code: number): Class {
  const character = String.fromCharCode(code);
  return /\p{L}/u.test(character) ? Class.Letter : /\s/.test(character) ? Class.Space : Class.Other;
}

/** `&` and `%` are operators after a value. Where that is in doubt, the parser thinks again. */
function isNumberPrefix(sign: string, previous: Token | undefined, isJoined: boolean): boolean {
  if (sign !== '&' && sign !== '%') return sign === '#' || sign === '$';
  if (!previous) return true;
  if (previous.kind === 'word') return !isJoined || previous.keyword?.hasPrefix === false;
  return previous.kind === 'sign' && !')]}$'.includes(previous.text);
}

function describeCharacter(code: number): string {
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const character = String.fromCodePoint(code);
  return /\p{C}/u.test(character) ? name : character;
}

class Lexer {
  private at = 0;
  private line = 1;
  private lineStart = 0;
  /** Backslashes have been found to be ordinary characters on this line. */
  private isRaw = false;
  private readonly nameClasses: Uint8Array;
  private readonly longSigns: RegExp;
  private readonly maker: TokenMaker;

  constructor(
    private readonly text: string,
    private readonly rules: Rules,
  ) {
    const { dialect, nameSigns } = rules;
    this.maker = new TokenMaker(text, rules.words);
    this.nameClasses = NAME_CLASSES.get(nameSigns) ?? CLASSES;
    const signs = dialect === 'rasm' ? RASM_LONG_SIGNS : LONG_SIGNS;
    this.longSigns = dialect === 'sjasmplus' ? SJASMPLUS_LONG_SIGNS : signs;
  }

  run(onLine: (tokens: Token[], line: number) => void): void {
    const { text } = this;
    const tokens: Token[] = [];
    let count = 0;
    let first = 1;
    let previousEnd = -1;
    const endLine = (): void => {
      if (count > 0) onLine(this.maker.line(tokens, count), first);
      count = 0;
      this.isRaw = false;
    };
    while (this.at < text.length) {
      const { at } = this;
      const code = text.charCodeAt(at);
      const kind = code < 0x80 ? (CLASSES[code] as Class) : wideClass(code);
      if (kind === Class.Space) {
        this.at++;
      } else if (kind === Class.LineEnd) {
        endLine();
        this.startLine(at + 1);
      } else if (code === SEMICOLON || (code === SLASH && text.charCodeAt(at + 1) === SLASH)) {
        this.at = this.lineEnd();
      } else if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
        const { line } = this;
        const unclosed = this.skipComment();
        if (unclosed || this.line > line) endLine();
        if (unclosed) onLine([unclosed], line);
      } else if (code !== BACKSLASH || !this.skipContinuation()) {
        if (count === 0) first = this.line;
        const previous = count > 0 ? tokens[count - 1] : undefined;
        tokens[count++] = this.read(kind, previous, at === previousEnd);
        previousEnd = this.at;
      }
    }
    endLine();
  }

  private startLine(at: number): void {
    this.at = this.lineStart = at;
    this.line++;
  }

  private lineEnd(): number {
    const end = this.text.indexOf('\n', this.at);
    return end < 0 ? this.text.length : end;
  }

  private skipContinuation(): boolean {
    CONTINUATION.lastIndex = this.at;
    if (!this.rules.joinsLines || !CONTINUATION.test(this.text)) return false;
    this.startLine(CONTINUATION.lastIndex);
    return true;
  }

  /** Gives a token that says so, if the comment has no end. Only sjasmplus's can be nested. */
  private skipComment(): Token | undefined {
    const { text } = this;
    const unclosed = this.invalid(this.at + 2, 'the comment has no closing */', false);
    for (let depth = 1; depth > 0;) {
      if (this.at >= text.length) return unclosed;
      const opens = this.rules.dialect === 'sjasmplus' && text.startsWith('/*', this.at);
      if (opens || text.startsWith('*/', this.at)) {
        depth += opens ? 1 : -1;
        this.at += 2;
      } else if (text.charCodeAt(this.at++) === NEWLINE) {
        this.startLine(this.at);
      }
    }
    return undefined;
  }

  private read(kind: Class, previous: Token | undefined, isJoined: boolean): Token {
    const { text, at, rules } = this;
    if (kind === Class.Letter) return this.word(isJoined);
    if (kind === Class.Digit) return this.token('number', this.numberEnd(at), isJoined);
    if (kind === Class.Quote) return this.string(isJoined);
    if (kind === Class.Other) {
      const character = describeCharacter(text.codePointAt(at) ?? 0);
      const problem = withHint(`unexpected character ${character}`, characterHint(character));
      return this.invalid(at + 1, problem, isJoined);
    }
    const sign = text[at];
    if (sign === ',' || sign === ':' || sign === '(' || sign === ')' || sign === '+') {
      return this.token('sign', at + 1, isJoined);
    }
    const opensName = sign === '{' ? rules.dialect === 'rasm' : sign === '?' && rules.nameSigns;
    if (opensName && this.wordEnd(at) > at + 1) return this.word(isJoined);
    this.longSigns.lastIndex = at;
    if (this.longSigns.test(text)) return this.token('sign', this.longSigns.lastIndex, isJoined);
    const end = isNumberPrefix(sign, previous, isJoined) ? this.numberEnd(at + 1) : at + 1;
    return this.token(end > at + 1 ? 'number' : 'sign', end, isJoined);
  }

  /** In RASM, a formula in braces is part of the name that it touches. */
  private wordEnd(from: number): number {
    const { text, nameClasses } = this;
    let end = from;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      const kind = code < 0x80 ? (nameClasses[code] as Class) : wideClass(code);
      if (kind === Class.Letter || kind === Class.Digit) continue;
      const close = code === OPEN_BRACE && this.rules.dialect === 'rasm' ? this.braceEnd(end) : -1;
      if (close < 0) break;
      end = close;
    }
    return end;
  }

  private braceEnd(open: number): number {
    const { text } = this;
    const limit = Math.min(text.length, open + MAX_FORMULA_LENGTH);
    for (let at = open, depth = 0; at < limit && text[at] !== '\n'; at++) {
      if (text[at] === '{') depth++;
      else if (text[at] === '}' && --depth === 0) return at;
    }
    return -1;
  }

  /** sjasmplus may have `'` between digits. */
  private numberEnd(from: number): number {
    const { text } = this;
    let end = this.wordEnd(from);
    if (this.rules.dialect !== 'sjasmplus') return end;
    while (end > from && text[end] === "'" && /[\da-f]/i.test(text.charAt(end + 1))) {
      end = this.wordEnd(end + 1);
    }
    return end;
  }

  private word(isJoined: boolean): Token {
    const { text, at } = this;
    let end = this.wordEnd(at);
    const isPrimed = end === at + 2 && end < text.length && text.charCodeAt(end) === APOSTROPHE;
    if (isPrimed && text.slice(at, end).toLowerCase() === 'af') end++;
    return this.token('word', end, isJoined);
  }

  private string(isJoined: boolean): Token {
    const { text, at, rules } = this;
    const quote = text[at];
    const lineEnd = this.lineEnd();
    /** The index after the closing quote, or -1. `escape` makes the character after it ordinary. */
    const endWith = (escape: string): number => {
      for (let next = at + 1; next < lineEnd; next++) {
        if (text[next] === escape && (escape !== quote || text[next + 1] === quote)) next++;
        else if (text[next] === quote) return next + 1;
      }
      return -1;
    };
    const hasEscapes = rules.escapingQuotes.includes(quote);
    let end = hasEscapes && this.isRaw ? -1 : endWith(hasEscapes ? '\\' : quote === "'" ? "'" : '');
    const kind = end < 0 ? 'raw-string' : 'string';
    this.isRaw ||= end < 0;
    if (end < 0 && hasEscapes) end = endWith('');
    if (end < 0) return this.invalid(lineEnd, `the string has no closing ${quote}`, isJoined);
    return this.token(kind, end, isJoined);
  }

  private invalid(end: number, problem: string, isJoined: boolean): Token {
    return { ...this.token('invalid', end, isJoined), key: problem, keyword: undefined };
  }

  /** Makes the token that begins here, and moves past it. */
  private token(kind: TokenKind, end: number, isJoined: boolean): Token {
    const { at } = this;
    this.at = end;
    return this.maker.token(kind, at, end, at - this.lineStart + 1, isJoined);
  }
}

/** The tokens of a piece of one line, all placed where `like` is. */
export function tokenizeAs(text: string, like: Token, rules: Rules): Token[] {
  const { column, isJoined } = like;
  const origin = { ...PASTED, passed: like.origin?.passed ?? 0 };
  let all: Token[] = [];
  new Lexer(text, rules).run((tokens) => (all = tokens));
  return all.map((token, index) => ({
    ...token,
    column,
    isJoined: index === 0 ? isJoined : token.isJoined,
    origin,
  }));
}

/** Hands over the tokens of each line that has any. Lines count from 1. */
export function tokenizeSource(
  text: string,
  onLine: (tokens: Token[], line: number) => void,
  rules: Rules,
): void {
  new Lexer(text, rules).run(onLine);
}
