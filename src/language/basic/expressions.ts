/** Reads the words of a line as values, and finds their types. What cannot be read is thrown. */
import { FUNCTIONS, type Signature, type ValueType } from './signatures';
import type { Word } from './scan';

/** What the CPC would stop at. Not an Error, since a stack trace is of no use. */
export class Slip {
  constructor(
    readonly word: Word,
    readonly message: string,
  ) {}
}

/** From the loosest to the tightest, as far as that decides a type. */
const LEVELS = [/^(AND|OR|XOR)$/, /^[<=>]+$/, /^[-+]$/, /^([*/\\^]|MOD)$/];
const COMPARISONS = 1;
const SUFFIX_TYPES: Record<string, ValueType | undefined> = {
  $: 'string',
  '%': 'number',
  '!': 'number',
};

/** A line has at most 255 characters, so the CPC never meets more. */
const MAX_DEPTH = 128;

export class ExpressionReader {
  at = 0;
  private depth = 0;

  /** `plainType` is that of a variable without a suffix. */
  constructor(
    protected readonly words: Word[],
    private readonly plainType: ValueType,
  ) {}

  /** The next word of the statement. */
  protected get next(): Word | undefined {
    const word = this.words.at(this.at);
    const endsStatement = word?.kind === 'comment' || word?.text === ':' || word?.text === 'ELSE';
    return endsStatement ? undefined : word;
  }

  protected accept(...texts: string[]): boolean {
    const isThere = texts.includes(this.next?.text ?? '');
    if (isThere) this.at++;
    return isThere;
  }

  protected expect(...texts: string[]): void {
    if (!this.accept(...texts)) throw this.unexpected(texts.join(' or ').replace(',', 'a comma'));
  }

  protected unexpected(wanted: string): Slip {
    const { next } = this;
    if (!next) {
      const last = this.words[this.at - 1];
      return new Slip(last, `expected ${wanted} after ${last.typed}`);
    }
    if (next.text === ')') return new Slip(next, `expected ${wanted} before this )`);
    return new Slip(next, `expected ${wanted}, but found ${next.typed}`);
  }

  protected value(wanted: ValueType): ValueType {
    const first = this.words[this.at];
    const type = this.operands(0);
    this.match(first, type, wanted);
    return type;
  }

  protected variable(): ValueType {
    const name = this.name();
    this.bracketed(() => this.commas(() => this.value('number')));
    return this.typeOf(name);
  }

  protected name(): Word {
    const { next } = this;
    if (next?.kind === 'keyword') {
      throw new Slip(next, `${next.text} is a keyword, so it cannot name a variable`);
    }
    if (next?.kind !== 'name') throw this.unexpected('a variable');
    return this.words[this.at++];
  }

  protected commas(item: () => unknown): void {
    do item();
    while (this.accept(','));
  }

  /** Reads what is in brackets, if any follow. Gives whether they do. */
  protected bracketed(inside: () => unknown): boolean {
    const opener = this.words[this.at];
    if (!this.accept('(', '[')) return false;
    inside();
    if (this.accept(')', ']')) return true;
    const closers = this.words.slice(this.at).filter(({ text }) => text === ')' || text === ']');
    if (this.next && closers.length > 0) throw this.unexpected(')');
    throw new Slip(opener, `this ${opener.text} has no closing bracket`);
  }

  /** The values of a command or a function. Those that are not needed may be left empty. */
  protected list(owner: Word, { types, least, repeats }: Signature): void {
    const isOver = (): boolean => !this.next || this.next.text === ')';
    for (let index = 0; ; index++) {
      const type = types.at(repeats ? Math.min(index, types.length - 1) : index);
      if (!type) throw new Slip(this.words[this.at - 1], `${owner.text} has too many values`);
      const isLeftOut = this.next?.text === ',' || (index === 0 && isOver());
      if (index < least || !isLeftOut) this.value(type);
      if (this.accept(',')) continue;
      if (index + 1 >= least) return;
      if (!isOver()) throw this.unexpected('a comma');
      throw new Slip(owner, `${owner.text} needs ${least} values`);
    }
  }

  protected typeOf({ text }: Word): ValueType {
    return SUFFIX_TYPES[text[text.length - 1]] ?? this.plainType;
  }

  private match(word: Word, type: ValueType, wanted: ValueType): void {
    if (type === wanted || type === 'any' || wanted === 'any') return;
    throw new Slip(word, `a ${wanted} is needed here, not a ${type}`);
  }

  private operands(level: number): ValueType {
    if (level === LEVELS.length) return this.term();
    const first = this.words[this.at];
    let type = this.operands(level + 1);
    while (LEVELS[level].test(this.next?.text ?? '')) {
      const takesStrings = this.words[this.at++].text === '+' || level === COMPARISONS;
      if (!takesStrings) this.match(first, type, 'number');
      const second = this.words[this.at];
      const other = this.operands(level + 1);
      this.match(second, other, takesStrings ? type : 'number');
      if (!takesStrings || level === COMPARISONS) type = 'number';
      else if (type === 'any') type = other;
    }
    return type;
  }

  private term(): ValueType {
    const word = this.next;
    if (!word) throw this.unexpected('a value');
    if (++this.depth > MAX_DEPTH) throw new Slip(word, 'the expression is nested too deeply');
    const type = this.termAt(word);
    this.depth--;
    return type;
  }

  private termAt(word: Word): ValueType {
    const { kind, text } = word;
    if (kind === 'name') return this.variable();
    if (text === '(') {
      let type: ValueType = 'any';
      this.bracketed(() => (type = this.value('any')));
      return type;
    }
    const signature = FUNCTIONS.get(text);
    const isPrefix = /^([-+@]|NOT|FN)$/.test(text);
    if (!signature && !isPrefix && !/number|target|text/.test(kind)) {
      throw this.unexpected('a value');
    }
    this.at++;
    if (signature) return this.call(word, signature);
    if (text === 'FN') {
      const name = this.name();
      this.bracketed(() => this.commas(() => this.value('any')));
      return this.typeOf(name);
    }
    if (text === '+') return this.term();
    if (text === '@') this.term();
    else if (text === '-') this.match(word, this.term(), 'number');
    else if (text === 'NOT') this.value('number');
    return kind === 'text' ? 'string' : 'number';
  }

  private call(name: Word, signature: Signature): ValueType {
    const inside = (): void => {
      if (signature.hasStream) this.expect('#');
      this.list(name, signature);
    };
    const isBracketed = signature.types.length > 0 && this.bracketed(inside);
    if (!isBracketed && signature.least > 0) {
      throw new Slip(name, `${name.text} is a function, so brackets must follow it`);
    }
    if (name.text === 'MAX' || name.text === 'MIN') return 'any';
    return name.text.endsWith('$') ? 'string' : 'number';
  }
}
