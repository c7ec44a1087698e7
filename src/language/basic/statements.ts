/**
 * Finds the statements that the CPC would stop at with Syntax error, Operand missing or Type
 * mismatch. Where it is not sure, it says nothing.
 */
import { closestName } from '../../common/suggest';
import { ExpressionReader, Slip } from './expressions';
import { WORDS, type Word } from './scan';
import { COMMANDS, type ValueType } from './signatures';

/** What follows these is not checked. */
const UNCHECKED = /^(DATA|DEF(INT|REAL|STR)|AUTO|DELETE|EDIT|LIST|RENUM|ENT|ENV|CHAIN|SAVE)$/;
/** The rest of the line does not run, up to an ELSE. */
const LEAVES_LINE = /^(GOTO|RETURN|END|RUN|NEW|RESUME|CHAIN)$/;
/** Either of their two values may be left out, but not both. */
const NEED_A_VALUE = /^(PEN|GRAPHICS PEN|MASK|CURSOR)$/;
const SECOND_WORDS: Record<string, string[] | undefined> = {
  GRAPHICS: ['PEN', 'PAPER'],
  SPEED: ['INK', 'KEY', 'WRITE'],
};

/** `GOTO10` and `FORi`, which other BASICs allow. */
function keywordBeginning({ text }: Word): string | undefined {
  const fitting = [...WORDS].filter((word) => word.length > 1 && text.startsWith(word));
  return fitting.sort((a, b) => b.length - a.length)[0];
}

function notAKeyword(name: Word): Slip {
  const joined = keywordBeginning(name);
  const isNumbered = joined && /^\d/.test(name.text.slice(joined.length));
  const meant = isNumbered ? undefined : closestName(name.text, WORDS);
  const hint = meant ? `; did you mean ${meant}?` : joined && `; a space must follow ${joined}`;
  return new Slip(name, `${name.typed} is not a command${hint ?? ', and no = follows it'}`);
}

class LineChecker extends ExpressionReader {
  /** The IFs so far that have had no ELSE. */
  private openIfs = 0;

  /** Throws the line's first Slip. */
  check(): void {
    for (let isReached = true; this.at < this.words.length;) {
      const { kind, text } = this.words[this.at];
      if (kind === 'comment') return;
      if (text === 'ELSE') {
        // Without an IF, it hides the rest of the line.
        if (this.openIfs-- === 0) return;
        this.at++;
        isReached = !this.skipsJump();
      } else if (text === ':' || !isReached) {
        if (text === 'IF') this.openIfs++;
        this.at++;
      } else if (this.accept('IF')) {
        this.openIfs++;
        this.value('number');
        if (this.next?.text !== 'GOTO') this.expect('THEN');
        isReached = !this.skipsJump();
      } else {
        this.statement(this.words[this.at]);
        isReached = !LEAVES_LINE.test(text);
        if (this.next) throw this.afterStatement(this.next);
      }
    }
  }

  /** The number after THEN or ELSE. */
  private skipsJump(): boolean {
    if (this.next?.kind !== 'target') return false;
    this.at++;
    if (this.next) throw this.afterStatement(this.next);
    return true;
  }

  private afterStatement(word: Word): Slip {
    if (word.text === ')') return new Slip(word, 'this ) has no opening bracket');
    if (COMMANDS.has(word.text) || /^(PRINT|GOTO|GOSUB|NEXT|FOR|IF|INPUT)$/.test(word.text)) {
      return new Slip(word, `a colon is missing before ${word.text}`);
    }
    return this.unexpected('the end of the statement');
  }

  private statement(first: Word): void {
    if (first.kind === 'name') return this.assignment();
    this.at++;
    if (first.kind === 'command') {
      while (this.accept(',')) this.value('any');
    } else if (UNCHECKED.test(first.text)) {
      this.skipRest();
    } else if (first.kind === 'keyword' && /^[=$%!]$/.test(this.next?.text ?? '')) {
      throw new Slip(first, `${first.text} is a keyword, so it cannot name a variable`);
    } else if (!this.special(first) && !this.plain(first)) {
      throw new Slip(first, `a statement cannot begin with ${first.typed}`);
    }
  }

  private skipRest(): void {
    while (this.next) this.at++;
  }

  private assignment(): void {
    const name = this.words[this.at];
    const after = this.words.at(this.at + 1)?.text ?? '';
    const rest = this.words.slice(this.at);
    if (after !== '=' && !(/^[([]$/.test(after) && rest.some(({ text }) => text === '='))) {
      throw name?.kind === 'name' ? notAKeyword(name) : this.unexpected('a variable');
    }
    const type = this.variable();
    this.expect('=');
    this.value(type);
    const joined = this.next && keywordBeginning(name);
    if (joined === 'FOR' || joined === 'IF') throw new Slip(name, `a space must follow ${joined}`);
  }

  /** A command that takes a plain list. Gives whether it is one. */
  private plain(first: Word): boolean {
    const isPair = COMMANDS.has(`${first.text} ${this.next?.text}`);
    const text = isPair ? `${first.text} ${this.words[this.at++].text}` : first.text;
    const signature = COMMANDS.get(text);
    const seconds = SECOND_WORDS[text];
    if (seconds) this.expect(...seconds);
    if (!signature) return false;
    if (signature.hasStream) this.stream();
    if (NEED_A_VALUE.test(text) && !this.next) throw this.unexpected('a value');
    if (signature.types.length > 0) this.list({ ...first, text }, signature);
    return true;
  }

  private stream(): void {
    if (!this.accept('#')) return;
    this.value('number');
    this.accept(',');
  }

  private lineNumber(): void {
    if (this.next?.kind !== 'target' && this.next?.kind !== 'number') {
      throw this.unexpected('a line number');
    }
    this.at++;
  }

  /** A command that has a form of its own. Gives whether it is one. */
  private special(first: Word): boolean {
    const variables = (): void => this.commas(() => this.variable());
    switch (first.text) {
      case '?':
      case 'PRINT':
      case 'WRITE':
        this.print();
        break;
      case 'LET':
        this.assignment();
        break;
      case 'FOR':
        this.loop();
        break;
      case 'NEXT':
        if (this.next) variables();
        break;
      case 'DIM':
      case 'READ':
      case 'ERASE':
        variables();
        break;
      case 'LINE':
      case 'INPUT':
        if (first.text === 'LINE') this.expect('INPUT');
        this.prompt();
        variables();
        break;
      case 'GOTO':
      case 'GOSUB':
        this.lineNumber();
        break;
      case 'RESUME':
      case 'RESTORE':
        if (this.next && !this.accept('NEXT')) this.lineNumber();
        break;
      case 'AFTER':
      case 'EVERY':
        this.commas(() => this.value('number'));
        this.expect('GOSUB');
        this.lineNumber();
        break;
      case 'ON':
        this.on();
        break;
      case 'DEF':
        this.definition();
        break;
      case 'MID$':
        this.midAssignment();
        break;
      default:
        if (first.text !== 'WINDOW' || !this.accept('SWAP')) return false;
        this.skipRest();
    }
    return true;
  }

  private print(): void {
    this.stream();
    while (this.next) {
      if (this.accept(';', ',')) continue;
      if (this.next.text === ')' || COMMANDS.has(this.next.text)) return;
      if (this.accept('SPC', 'TAB')) {
        if (!this.bracketed(() => this.value('number'))) throw this.unexpected('(');
      } else {
        this.value(this.accept('USING') ? 'string' : 'any');
      }
    }
  }

  private loop(): void {
    const counter = this.words[this.at];
    if (this.variable() === 'string') throw new Slip(counter, 'FOR cannot count with a string');
    this.expect('=');
    this.value('number');
    this.expect('TO');
    this.value('number');
    if (this.accept('STEP')) this.value('number');
  }

  private prompt(): void {
    this.stream();
    this.accept(';');
    if (this.next?.kind !== 'text') return;
    this.at++;
    this.expect(';', ',');
  }

  private on(): void {
    if (this.accept('BREAK')) {
      if (this.accept('CONT', 'STOP')) return;
    } else if (!this.accept('ERROR')) {
      this.value('number');
    }
    this.expect('GOTO', 'GOSUB');
    // An entry is only looked at when it is chosen.
    this.skipRest();
  }

  private definition(): void {
    this.expect('FN');
    const name = this.name();
    this.bracketed(() => this.commas(() => this.name()));
    this.expect('=');
    this.value(this.typeOf(name));
  }

  private midAssignment(): void {
    if (!this.bracketed(() => this.commas(() => this.value('any')))) throw this.unexpected('(');
    this.expect('=');
    this.value('string');
  }
}

/** The first fault of each line, given without its number. */
export function findSlips(lines: Word[][]): Slip[] {
  // DEFSTR also holds for a program that is chained, and such a one often chains another.
  const mayBeStrings = lines.some((words) =>
    words.some(({ text }) => /^(DEFSTR|CHAIN)$/.test(text)),
  );
  const plainType: ValueType = mayBeStrings ? 'any' : 'number';
  return lines.flatMap((words) => {
    try {
      new LineChecker(words, plainType).check();
      return [];
    } catch (error) {
      if (error instanceof Slip) return error;
      throw error;
    }
  });
}
