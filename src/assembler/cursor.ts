/** Reads the tokens of one statement from left to right. */
import type { Peers } from './dialect';
import type { Rules } from './dialects/rules';
import type { Fault } from './diagnostics';
import { STATEMENT_END, whyUnexpected } from './mistakes/syntax';
import { isString, type Token } from './token';

export class Cursor {
  /** Doubts about the spelling, to be shown whenever the statement is assembled. */
  warnings: Fault[] | undefined;
  /** The assemblers that may read these tokens otherwise than we do with no dialect set. */
  doubts: Peers = 0;
  readonly firstOperand: number;
  private copy: Token[] | undefined;

  constructor(
    public tokens: readonly Token[],
    public at: number,
    readonly rules: Rules,
    /** Whether the source's file is in UTF-8. */
    readonly isUtf8 = false,
  ) {
    this.firstOperand = at;
  }

  get atEnd(): boolean {
    return this.at >= this.tokens.length;
  }

  /** The column of the next token, or the one after the last. */
  get column(): number {
    if (!this.atEnd) return this.tokens[this.at].column;
    const last = this.tokens[this.tokens.length - 1];
    return last.column + last.text.length;
  }

  peek(ahead = 0): Token | undefined {
    const at = this.at + ahead;
    return at < this.tokens.length ? this.tokens[at] : undefined;
  }

  /** Whether an operand ends this many tokens ahead. */
  endsOperand(ahead: number): boolean {
    const token = this.peek(ahead);
    return token === undefined || token.text === ',';
  }

  take(): Token {
    return this.tokens[this.at++];
  }

  /** Takes the next token if it is this sign. */
  accept(sign: string): boolean {
    if (this.peek()?.text !== sign) return false;
    this.at++;
    return true;
  }

  /** Takes the next token if it is this word, in any case. */
  acceptWord(key: string): boolean {
    if (this.peek()?.key !== key) return false;
    this.at++;
    return true;
  }

  expect(sign: string): void {
    if (!this.accept(sign)) throw this.unexpected(sign);
  }

  expectWord(what: string): Token {
    if (this.peek()?.kind !== 'word') throw this.unexpected(what);
    return this.take();
  }

  expectString(what: string): Token {
    if (!isString(this.peek())) throw this.unexpected(what);
    return this.take();
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.unexpected(STATEMENT_END);
  }

  /** One or more items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    // A copy has no spare room, which matters since every statement's operands are kept.
    return items.length > 1 ? items.slice() : items;
  }

  /** Takes what is left. */
  rest(): Token[] {
    const rest = this.tokens.slice(this.at);
    this.at = this.tokens.length;
    return rest;
  }

  /** Makes two tokens of the next. The first takes the place of one that has been read. */
  splitNext(first: Token, second: Token): void {
    // The statement's own tokens must stay as they are.
    this.tokens = this.copy ??= [...this.tokens];
    this.copy[this.at] = second;
    this.copy[--this.at] = first;
  }

  warn(fault: Fault): void {
    (this.warnings ??= []).push(fault);
  }

  unexpected(wanted: string): Fault {
    return whyUnexpected(this, wanted);
  }
}
