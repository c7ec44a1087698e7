/** Lists a tokenised BASIC program as LIST does, in spans that can be highlighted. */
import { hexByte, hexDigits, hexWord } from '../common/numbers';
import { wordAt } from '../disc/bytes';
import { RECORD_SIZE } from '../disc/disc-format';
import { decodeReal, formatReal, REAL_SIZE } from './basic-real';
import { FUNCTIONS, KEYWORDS, LAST_CHARACTER, TOKEN, VARIABLE_SUFFIXES } from './basic-tokens';
import { LINE_HEAD, LINE_NUMBER } from './basic-tokens';
import { glyphOf, glyphsOf } from './characters';

/** Where BASIC keeps its program. */
export const BASIC_START = 0x170;
const COLON = 0x3a;

export type SpanKind =
  | 'line-number'
  | 'keyword'
  | 'function'
  | 'operator'
  | 'variable'
  | 'number'
  | 'string'
  | 'comment'
  /** A bar command. */
  | 'command'
  | 'plain'
  /** A byte that is no token, shown as `{&E2}`. */
  | 'invalid';

export interface Span {
  readonly kind: SpanKind;
  readonly text: string;
}

export interface BasicLine {
  readonly number: number;
  /** The whole line, its number included. */
  readonly spans: readonly Span[];
  /** The line as stored; undefined if it holds addresses, which an edit would make wrong. */
  readonly tokens: Uint8Array | undefined;
  /** How many of its bytes follow the zero that ends its text; -1 if there is no such zero. */
  readonly hiddenBytes: number;
}

export interface BasicListing {
  readonly lines: readonly BasicLine[];
  /** What is wrong with the program, if anything. Whatever could be listed has been. */
  readonly fault: string | undefined;
  /** Bytes after the program's end. They are often machine code. */
  readonly trailingBytes: number;
}

/** Reads the tokens of one line. */
class LineReader {
  readonly spans: Span[] = [];
  hasAddresses = false;
  /** Whether the last thing listed would run into a following word or number. */
  private isAfterWord = false;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
    private readonly lineAt: (address: number) => number | undefined,
  ) {}

  /** Gives how many bytes follow the line's closing zero, or -1 if it has none. */
  read(): number {
    while (this.at < this.bytes.length) {
      const token = this.bytes[this.at++];
      if (token === TOKEN.endOfLine) return this.bytes.length - this.at;
      this.readToken(token);
    }
    return -1;
  }

  add(kind: SpanKind, text: string, isWord = false): void {
    if (this.isAfterWord && /^[A-Za-z\d&.]/.test(text)) this.add('plain', ' ');
    this.isAfterWord = isWord && /[A-Za-z\d.]$/.test(text);
    const last = this.spans.at(-1);
    if (last?.kind === kind) this.spans[this.spans.length - 1] = { kind, text: last.text + text };
    else if (text !== '') this.spans.push({ kind, text });
  }

  private take(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    bytes.set(this.bytes.subarray(this.at, (this.at += count)));
    return bytes;
  }

  /** Characters up to, but not including, the end of the line or `stop`. */
  private textUntil(...stops: number[]): string {
    const start = this.at;
    while (this.bytes[this.at] && !stops.includes(this.bytes[this.at])) this.at++;
    return glyphsOf(this.bytes.subarray(start, this.at));
  }

  /** A name, whose last character has its top bit set. */
  private name(): string {
    let name = '';
    while (this.bytes[this.at]) {
      const code = this.bytes[this.at++];
      name += code === LAST_CHARACTER ? '' : glyphOf(code & ~LAST_CHARACTER);
      if (code & LAST_CHARACTER) break;
    }
    return name;
  }

  private readToken(token: number): void {
    if (token === TOKEN.colon) {
      // BASIC stores a colon before these two, and does not list it.
      const next = this.bytes[this.at];
      if (next !== TOKEN.else && next !== TOKEN.apostrophe) this.add('plain', ':');
    } else if (token <= TOKEN.lastVariable) {
      this.take(2);
      this.add('variable', this.name() + (VARIABLE_SUFFIXES[token] ?? ''), true);
    } else if (token <= TOKEN.real) {
      this.add('number', this.number(token), true);
    } else if (token === TOKEN.quote) {
      this.readString();
    } else if (token === TOKEN.bar) {
      this.take(1);
      this.add('command', `|${this.name()}`, true);
    } else if (token < TOKEN.firstKeyword) {
      this.add('plain', glyphOf(token));
    } else if (token === TOKEN.function) {
      const [number] = this.take(1);
      const name = FUNCTIONS.get(number);
      if (name) this.add('function', name, true);
      else this.add('invalid', `{${hexByte(token)}}{${hexByte(number)}}`);
    } else {
      this.readKeyword(token);
    }
  }

  private number(token: number): string {
    if (token <= TOKEN.ten) return String(token - TOKEN.zero);
    if (token === TOKEN.byte) return String(this.take(1)[0]);
    if (token === TOKEN.real) return formatReal(decodeReal(this.take(REAL_SIZE)));
    const value = wordAt(this.take(2), 0);
    if (token === TOKEN.binary) return `&X${value.toString(2)}`;
    if (token === TOKEN.hexadecimal) return `&${hexDigits(value, 1)}`;
    if (token === TOKEN.lineAddress) {
      this.hasAddresses = true;
      return String(this.lineAt(value) ?? `{${hexWord(value)}}`);
    }
    return String(token === TOKEN.word ? (value << 16) >> 16 : value);
  }

  private readString(): void {
    const text = this.textUntil(TOKEN.quote);
    const isClosed = this.bytes[this.at] === TOKEN.quote;
    if (isClosed) this.at++;
    this.add('string', `"${text}${isClosed ? '"' : ''}`);
  }

  private readKeyword(token: number): void {
    const keyword = KEYWORDS.get(token);
    if (!keyword) return this.add('invalid', `{${hexByte(token)}}`);
    const isWord = /^[A-Z]/.test(keyword);
    if (token === TOKEN.rem || token === TOKEN.apostrophe) {
      this.add('comment', keyword, isWord);
      this.isAfterWord = false;
      return this.add('comment', this.textUntil());
    }
    this.add(isWord ? 'keyword' : 'operator', keyword, isWord);
    if (token === TOKEN.fn) this.isAfterWord = false;
    if (token === TOKEN.data) this.readData();
  }

  /** The items of a DATA statement are stored as they were typed. */
  private readData(): void {
    for (;;) {
      this.add('string', this.textUntil(TOKEN.quote, TOKEN.colon, COLON));
      if (this.bytes[this.at] !== TOKEN.quote) return;
      this.at++;
      this.readString();
    }
  }
}

/** Where each line starts, going by the lines' lengths, and where the last one ends. */
function followLines(program: Uint8Array): { starts: number[]; end: number; fault?: string } {
  const starts: number[] = [];
  let at = 0;
  while (at + 2 <= program.length && wordAt(program, at) !== 0) {
    const length = wordAt(program, at);
    const after =
      starts.length > 0
        ? `after line ${wordAt(program, starts[starts.length - 1] + LINE_NUMBER)}`
        : 'at the start';
    if (length <= LINE_HEAD || at + LINE_HEAD > program.length) {
      return { starts, end: at, fault: `the chain of lines breaks ${after}` };
    }
    starts.push(at);
    if (at + length > program.length) {
      const fault = `line ${wordAt(program, at + LINE_NUMBER)} runs past the end of the file`;
      return { starts, end: program.length, fault };
    }
    at += length;
  }
  return { starts, end: Math.min(at + 2, program.length) };
}

/** Never fails. `program` is a file's body, without its protection. */
export function listBasic(program: Uint8Array): BasicListing {
  const { starts, end, fault } = followLines(program);
  // A line's address is that of the zero before it.
  const numbers = new Map(
    starts.map((at) => [BASIC_START + at - 1, wordAt(program, at + LINE_NUMBER)]),
  );
  const lines = starts.map((at) => {
    const bytes = program.subarray(at, at + wordAt(program, at));
    const number = wordAt(bytes, LINE_NUMBER);
    const reader = new LineReader(bytes, LINE_HEAD, (address) => numbers.get(address));
    reader.add('line-number', String(number));
    reader.add('plain', ' ');
    const hiddenBytes = reader.read();
    const tokens = reader.hasAddresses ? undefined : bytes;
    return { number, spans: reader.spans, tokens, hiddenBytes };
  });
  return { lines, fault, trailingBytes: program.length - end };
}

export function lineText({ spans }: BasicLine): string {
  return spans.map(({ text }) => text).join('');
}

/** Each line ends in LF. */
export function basicText({ lines }: BasicListing): string {
  return lines.map((line) => `${lineText(line)}\n`).join('');
}

/** Whether bytes that have no header to say so are a tokenised program, and nothing else. */
export function looksLikeBasic(program: Uint8Array): boolean {
  const { starts, end, fault } = followLines(program);
  const isLine = (at: number, index: number): boolean =>
    program[at + wordAt(program, at) - 1] === TOKEN.endOfLine &&
    (index === 0 ||
      wordAt(program, at + LINE_NUMBER) > wordAt(program, starts[index - 1] + LINE_NUMBER));
  return !fault && starts.length > 0 && program.length - end < RECORD_SIZE && starts.every(isLine);
}
