/** Expressions as BASIC writes them, on the program's variables. C's `==` and its kin do too. */
import { CpcError } from '../../common/errors';
import { FUNCTIONS as FUNCTION_TOKENS, KEYWORDS } from '../../formats/basic-tokens';
import type { Evaluator } from '../expressions/compile';
import { Scanner } from '../expressions/scanner';
import type { Variable } from '../scopes/scope';
import type { BasicView } from './basic-view';
import { FUNCTIONS, LEVELS, NOT_LEVEL, numberIn, SIGN_LEVEL, wholeIn } from './operations';
import { cellsOf, elementOf, keyOf, showBasic, spellingsIn, valueIn } from './variables';
import { variableOf, type Cell } from './variables';

const OPERATOR = /(?:AND|OR|XOR|MOD)(?![a-z\d.])|[=!<>]=|<>|=[<>]|&&|\|\||[-+*/\\^<>=]/iy;
const SPELLINGS: Record<string, string | undefined> = {
  '==': '=',
  '!=': '<>',
  '=>': '>=',
  '=<': '<=',
  '&&': 'AND',
  '||': 'OR',
};
const NAME = /[a-z][a-z\d.]*(?:[%$]|!(?!=))?/iy;
const DECIMAL = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const AMPERSAND = /&(?:x[01]{1,16}|h?[\da-f]{1,4})(?![\da-f])/iy;
const RESERVED = new Set([...KEYWORDS.values(), ...FUNCTION_TOKENS.values()]);

/** A variable, or an element of an array. */
interface Reference {
  name: string;
  subscripts: Evaluator[];
}

class Compiler extends Scanner {
  /** Set if the whole expression is one. */
  reference: Reference | undefined;
  private readonly references = new Map<Evaluator, Reference>();

  constructor(
    text: string,
    private readonly basic: BasicView,
  ) {
    super(text);
  }

  whole(): Evaluator {
    this.take(/\?|PRINT(?![a-z\d.])/iy);
    const evaluate = this.level(0);
    this.end();
    this.reference = this.references.get(evaluate);
    return evaluate;
  }

  private level(level: number): Evaluator {
    // Past the last level is an exponent, which may have a sign of its own.
    const prefix =
      level === NOT_LEVEL ? /NOT(?![a-z\d.])/iy : level >= SIGN_LEVEL ? /[-+]/y : undefined;
    const unary = prefix && this.take(prefix);
    if (unary) {
      const operand = this.nested(() => this.level(level));
      if (level === NOT_LEVEL) return () => ~wholeIn(operand());
      return () => (unary === '-' ? -1 : 1) * numberIn(operand());
    }
    if (level === LEVELS.length) return this.primary();
    let left = this.level(level + 1);
    for (;;) {
      const before = this.at;
      const word = this.take(OPERATOR)?.toUpperCase() ?? '';
      const operate = LEVELS[level][SPELLINGS[word] ?? word];
      if (!operate) {
        this.at = before;
        return left;
      }
      const [a, b] = [left, this.level(level + 1)];
      left = () => operate(a(), b());
    }
  }

  private primary(): Evaluator {
    if (this.take(/\(/y)) return this.list(1)[0];
    const quoted = this.take(/"[^"]*"?/y);
    if (quoted) return () => quoted.replaceAll('"', '');
    const decimal = this.take(DECIMAL);
    if (decimal) return () => Number(decimal);
    const digits = this.take(AMPERSAND);
    if (digits) {
      const word = parseInt(digits.replace(/^&[xh]?/i, ''), /^&x/i.test(digits) ? 2 : 16);
      return () => (word << 16) >> 16;
    }
    return this.named(this.take(/@/y) !== undefined);
  }

  private named(isAddress: boolean): Evaluator {
    const { basic } = this;
    const name = this.take(NAME) ?? this.expected('a value');
    const subscripts = this.take(/[([]/y) ? this.list(Infinity) : [];
    const call = FUNCTIONS[name.toUpperCase()];
    if (call)
      return () =>
        call(
          subscripts.map((each) => each()),
          basic.ram,
        );
    if (RESERVED.has(name.toUpperCase())) {
      throw new CpcError(`${name} is a word of BASIC's that the debugger does not work out`);
    }
    const reference = { name, subscripts };
    const evaluate: Evaluator = () => {
      const cell = cellAt(basic, reference);
      if (!isAddress) return cell ? valueIn(basic.ram, cell) : unassigned(basic, reference);
      if (!cell) throw new CpcError(`${name} has no address until it has a value`);
      return cell.address;
    };
    if (!isAddress) this.references.set(evaluate, reference);
    return evaluate;
  }

  /** What follows an opening bracket. */
  private list(most: number): Evaluator[] {
    const items: Evaluator[] = [];
    do items.push(this.nested(() => this.level(0)));
    while (items.length < most && this.take(/,/y));
    if (!this.take(/[)\]]/y)) this.expected('")"');
    return items;
  }
}

function cellAt({ ram }: BasicView, { name, subscripts }: Reference): Cell | undefined {
  const cell = cellsOf(ram).get(keyOf(ram, name, subscripts.length > 0));
  if (cell && cell.counts.length !== subscripts.length) {
    throw new CpcError(`${name} has ${cell.counts.length} dimensions, not ${subscripts.length}`);
  }
  return cell && subscripts.reduce((outer, index) => elementOf(outer, wholeIn(index())), cell);
}

/** BASIC would take any name for an empty variable, and so hide a slip. */
function unassigned(basic: BasicView, { name, subscripts }: Reference): string | number {
  const key = keyOf(basic.ram, name, subscripts.length > 0);
  if (!spellingsIn(basic).has(key)) throw new CpcError(`${name} is not a variable of this program`);
  return key.includes('$') ? '' : 0;
}

/** Throws a CpcError for a fault of syntax. Names are looked up each time: variables move. */
export function compileBasic(basic: BasicView, text: string): Evaluator {
  return new Compiler(text, basic).whole();
}

/** A bare name may also stand for an array, or lack its suffix, as it does in some editors' hovers. */
function meantBy(basic: BasicView, name: string): Variable | undefined {
  const { ram } = basic;
  const cells = cellsOf(ram);
  if (spellingsIn(basic).has(keyOf(ram, name, false))) return undefined;
  const suffixes = /[%$!]$/.test(name) ? [''] : ['', '%', '$', '!'];
  for (const stem of suffixes.map((suffix) => name + suffix)) {
    const cell = cells.get(keyOf(ram, stem, false)) ?? cells.get(keyOf(ram, stem, true));
    if (cell) return variableOf(ram, stem, cell);
  }
  return undefined;
}

export function evaluateBasic(basic: BasicView, text: string): Variable {
  const compiler = new Compiler(text.replace(/\(\s*\)$/, ''), basic);
  const evaluate = compiler.whole();
  const { reference } = compiler;
  const cell = reference && cellAt(basic, reference);
  if (cell) return { ...variableOf(basic.ram, text, cell), name: text };
  const meant = reference?.subscripts.length === 0 ? meantBy(basic, reference.name) : undefined;
  if (meant) return meant;
  const value = evaluate();
  if (typeof value === 'number' && !Number.isFinite(value)) throw new CpcError('it has no value');
  return { name: text, value: showBasic(value) };
}
