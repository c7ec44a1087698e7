/** Nests a file's statements into blocks: macros, repeats and conditionals. */
import { closestName } from '../common/suggest';
import { Fault, withHint } from './diagnostics';
import type { Rules } from './dialects/rules';
import type { Directive } from './keywords';
import { tokenizeSource } from './lexer';
import { operationMeant } from './mistakes/words';
import type { Token } from './token';
import { makeStatement, splitLine, type Statement } from './statements';

/** What may close each kind of block. The first is the one that messages ask for. */
const CLOSERS = new Map<Directive | undefined, Directive[]>([
  ['macro', ['endm']],
  ['rept', ['endm', 'rend', 'wend']],
  ['repeat', ['rend', 'endm', 'until']],
  ['irp', ['endm']],
  ['while', ['wend', 'rend']],
  ['struct', ['endstruct']],
  ['switch', ['endswitch']],
  ['counting', ['endm']],
  ['lua', ['endlua']],
  ['proc', ['endp']],
  ['if', ['endif']],
  ['ifnot', ['endif']],
  ['ifdef', ['endif']],
  ['ifndef', ['endif']],
  ['ifused', ['endif']],
  ['ifnused', ['endif']],
]);

/** The words that divide a block, and what closes the blocks that they divide. */
const DIVIDERS = new Map<Directive | undefined, Directive>([
  ['else', 'endif'],
  ['elseif', 'endif'],
  ['elseifnot', 'endif'],
  ['case', 'endswitch'],
  ['default', 'endswitch'],
]);

const TAKE_OPERANDS = new Set<Directive | undefined>(['elseif', 'elseifnot', 'case', 'until']);

/** What each word that divides or closes a block needs before it. */
const OPENERS = new Map<Directive | undefined, string>([
  ['endm', 'macro or rept'],
  ['rend', 'repeat'],
  ['wend', 'while'],
  ['endp', 'proc'],
  ['endif', 'if'],
  ['else', 'if'],
  ['elseif', 'if'],
  ['elseifnot', 'if'],
  ['until', 'repeat'],
  ['endstruct', 'struct'],
  ['endswitch', 'switch'],
  ['case', 'switch'],
  ['default', 'switch'],
  ['endlua', 'lua'],
]);

const MAX_NESTING = 100;

/** A statement that reports a fault in how `statement` nests. */
function faulty(statement: Statement, problem: string): Statement {
  const { column, text } = statement.tokens[statement.start];
  const fault = new Fault(column, `${text} ${problem}`);
  return {
    ...statement,
    start: 0,
    body: undefined,
    directive: 'error',
    action: (pass) => pass.report(fault),
  };
}

function isSpacedEndif({ tokens, start, directive }: Statement): boolean {
  return directive === 'if' && start === 1 && tokens.length === 2 && tokens[0].key === 'end';
}

/** Says that a block has no end, and points to a word in it that may have been meant as one. */
function unclosed(head: Statement): Statement {
  const closer = CLOSERS.get(head.directive)?.[0] ?? '';
  const slip = (head.branches?.at(-1) ?? head).body?.find(({ tokens, directive }) => {
    const { key } = tokens[0];
    if (directive || tokens.length > 1) return false;
    return operationMeant(key) === closer || closestName(key, [closer]) !== undefined;
  });
  const hint = slip && `is ${slip.tokens[0].text} on line ${slip.line} meant as one?`;
  return faulty(head, withHint(`has no ${closer}`, hint));
}

class Nester {
  private readonly top: Statement[] = [];
  private readonly open: Statement[] = [];
  /** Faults go at the top level, where no false condition can hide them. */
  private readonly faults: Statement[] = [];
  private list = this.top;

  private isInLua = false;

  constructor(private readonly rules: Rules) {}

  add(statement: Statement): void {
    const { directive } = statement;
    if (this.isInLua && directive !== 'endlua') return;
    this.isInLua = directive === 'lua';
    if (!directive) return void this.list.push(statement);
    if (isSpacedEndif(statement)) {
      const closer = { ...statement, tokens: statement.tokens.slice(0, 1), start: 0 };
      this.faults.push(faulty(closer, 'if is written endif'));
      return this.divideOrClose(closer, 'endif');
    }
    if (OPENERS.has(statement.directive)) return this.divideOrClose(statement, directive);
    if (!CLOSERS.has(statement.directive)) return void this.list.push(statement);
    if (this.open.length >= MAX_NESTING) {
      return void this.faults.push(faulty(statement, `is nested more than ${MAX_NESTING} deep`));
    }
    this.list.push(statement);
    this.open.push(statement);
    this.list = statement.body = [];
  }

  finish(): Statement[] {
    this.closeDownTo(0);
    return this.faults.length > 0 ? [...this.faults, ...this.top] : this.top;
  }

  private divideOrClose(statement: Statement, directive: Directive): void {
    const { tokens, start, file, line } = statement;
    const isBranch = DIVIDERS.has(directive);
    const closer = DIVIDERS.get(directive) ?? directive;
    let depth = this.open.length - 1;
    while (depth >= 0 && !CLOSERS.get(this.open[depth].directive)?.includes(closer)) depth--;
    if (start > 0) {
      this.list.push({
        ...makeStatement(tokens.slice(0, start), file, line, this.rules),
        start,
        directive: undefined,
      });
    }
    if (depth < 0) {
      return void this.faults.push(faulty(statement, `has no ${OPENERS.get(directive)} before it`));
    }
    if (!TAKE_OPERANDS.has(directive) && tokens.length > start + 1) {
      const { text, key } = tokens[start + 1];
      const hint = directive === 'else' && key === 'if' ? 'did you mean elseif?' : undefined;
      this.faults.push(faulty(statement, withHint(`takes no operand, but ${text} follows`, hint)));
    }
    // pasmo's endm also ends the conditionals that are open inside it.
    while (this.rules.dialect === 'pasmo' && this.open.length > depth + 1) {
      if (this.open[this.open.length - 1].directive !== 'if') break;
      this.open.pop();
    }
    if (this.open.length > depth + 1) this.closeDownTo(depth + 1);
    const head = this.open[depth];
    if (isBranch) {
      head.branches ??= [];
      if (head.branches.at(-1)?.directive === 'else')
        this.faults.push(faulty(statement, 'follows an else'));
      head.branches.push(statement);
      this.list = statement.body = [];
    } else {
      if (directive === 'until') head.branches = [statement];
      this.open.pop();
      const outer = this.open.at(-1);
      this.list = (outer?.branches?.at(-1) ?? outer)?.body ?? this.top;
    }
  }

  private closeDownTo(depth: number): void {
    for (const head of this.open.splice(depth)) {
      this.faults.push(unclosed(head));
      // With the rest of the file in it, it might run away, and so hide the fault.
      if (head.directive === 'while') head.action = (pass) => pass.run(head.body ?? []);
    }
  }
}

/** In sjasmplus the values in braces may go on over lines, whose ends then count as commas. */
class BraceJoiner {
  private tokens: Token[] = [];
  private line = 0;
  private depth = 0;

  constructor(private readonly onLine: (tokens: Token[], line: number) => void) {}

  add(tokens: Token[], line: number): void {
    const last = this.tokens.at(-1);
    if (!last) this.line = line;
    else if (!'{,'.includes(last.text) && !',}'.includes(tokens[0].text)) {
      this.tokens.push({ ...last, kind: 'sign', text: ',', key: ',', keyword: undefined });
    }
    for (const token of tokens) {
      this.tokens.push(token);
      if (token.text === '{') this.depth++;
      else if (token.text === '}') this.depth--;
    }
    if (this.depth <= 0) this.flush();
  }

  flush(): void {
    if (this.tokens.length > 0) this.onLine(this.tokens.slice(), this.line);
    this.tokens = [];
    this.depth = 0;
  }
}

/** The statements of a file, and how many tokens they hold. */
export function parseSource(
  text: string,
  file: string,
  rules: Rules,
): { statements: Statement[]; size: number } {
  const nester = new Nester(rules);
  const addLine = (tokens: Token[], line: number): void =>
    splitLine(tokens, file, line, nester, rules);
  const joiner = new BraceJoiner(addLine);
  let size = 0;
  tokenizeSource(
    text,
    (tokens, line) => {
      size += tokens.length;
      if (rules.dialect === 'sjasmplus') joiner.add(tokens, line);
      else addLine(tokens, line);
    },
    rules,
  );
  joiner.flush();
  return { statements: nester.finish(), size };
}
