/** Parses expressions, by the grammar of the cursor's dialect. */
import type { Cursor } from './cursor';
import { Fault } from './diagnostics';
import { ALL_PEERS, MAXAM, PASMO, RASM, SJASMPLUS } from './dialect';
import { givesTruth } from './dialects/arithmetic';
import { groupOtherwise, TIGHTEST, type BinaryOperator } from './dialects/grammars';
import { dialectTerm } from './dialects/terms';
import { RESERVED_NAMES } from './keywords';
import { tokenizeAs } from './lexer';
import { isString, type Token } from './token';
import { numberValue, takeString } from './literals';
import { whyRegister } from './mistakes/syntax';
import type { Pass } from './pass';

export type UnaryOperator = '-' | '~' | '!' | 'high' | 'low' | 'abs';

/** `column` is where it starts. */
export type Expression = { column: number } & (
  | { kind: 'number' | 'character'; value: number }
  | { kind: 'symbol' | 'defined'; name: Token }
  | { kind: 'here' }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'choice'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** A term that only some dialect has. */
  | { kind: 'special'; valueIn: (pass: Pass) => number }
);

const BYTE_FUNCTIONS = new Map<string, UnaryOperator>([
  ['high', 'high'],
  ['hi', 'high'],
  ['low', 'low'],
  ['lo', 'low'],
]);

/** Keeps the parser and the evaluator, which recurse, far from the end of the stack. */
const MAX_TERMS = 256;

/** The assemblers to which true is 1. */
const TRUE_AS_ONE = RASM | MAXAM;

export function constant(value: number, column: number): Expression {
  return { kind: 'number', column, value };
}

function isTruth(expression: Expression): boolean {
  if (expression.kind === 'binary') return givesTruth(expression.operator);
  return (
    expression.kind === 'defined' || (expression.kind === 'unary' && expression.operator === '!')
  );
}

/** The bytes of sjasmplus's `"AB"`, or the one character of anyone's. */
function stringValue(cursor: Cursor, { text, column }: Token): Expression {
  const codes = takeString(cursor);
  if (codes.length === 1) return { kind: 'character', column, value: codes[0] };
  if (codes.length === 0 && cursor.rules.isMaxam) return constant(0, column);
  if (cursor.rules.dialect !== 'sjasmplus' || codes.length === 0 || codes.length > 4) {
    throw new Fault(column, `a string is a value only if it has one character: ${text}`);
  }
  return constant(
    codes.reduce((value, code) => (value << 8) | (code & 0xff), 0),
    column,
  );
}

export class Parser {
  private terms = 0;
  /** The operators so far between the innermost brackets. */
  private chain: BinaryOperator[] | undefined;
  /** The assemblers in which a prefix so far between those brackets may reach elsewhere. */
  private reachDoubts = 0;

  /** `first` is the first term, if the caller has read it. */
  constructor(
    readonly cursor: Cursor,
    private first?: Expression,
  ) {}

  expression(): Expression {
    const { chain, reachDoubts } = this;
    this.chain = undefined;
    this.reachDoubts = 0;
    const condition = this.binary(0);
    this.chain = chain;
    this.reachDoubts = reachDoubts;
    if (!this.cursor.accept('?')) return condition;
    const whenTrue = this.expression();
    this.cursor.expect(':');
    const whenFalse = this.expression();
    return { kind: 'choice', column: condition.column, condition, whenTrue, whenFalse };
  }

  /** A term that no operator to its right can reach into. */
  tightTerm(): Expression {
    return this.term(TIGHTEST);
  }

  private binary(lowest: number): Expression {
    const { cursor } = this;
    let left = this.first ?? this.term(lowest);
    this.first = undefined;
    for (let token = this.nextOperator(); token; token = this.nextOperator()) {
      const found = cursor.rules.grammar.binary.get(token.key);
      if (!found || found.level < lowest) break;
      const { operator, level } = found;
      cursor.take();
      this.noteOperator(operator);
      const right = this.binary(level + 1);
      const isLogical = operator === '&&' || operator === '||';
      if (!isLogical && (isTruth(left) || isTruth(right))) cursor.doubts |= TRUE_AS_ONE;
      left = { kind: 'binary', column: left.column, operator, left, right };
    }
    return left;
  }

  private noteOperator(operator: BinaryOperator): void {
    const { cursor, chain } = this;
    cursor.doubts |= this.reachDoubts;
    if (!chain) return void (this.chain = [operator]);
    for (const earlier of chain) cursor.doubts |= groupOtherwise(earlier, operator);
    if (!chain.includes(operator)) chain.push(operator);
  }

  /** In `x &15` and `x %10`, what looked like a number is an operator and its operand. */
  private nextOperator(): Token | undefined {
    const { cursor } = this;
    const token = cursor.peek();
    if (token?.kind !== 'number' || !'&%'.includes(token.text[0])) return token;
    const spaced = `${token.text[0]} ${token.text.slice(1)}`;
    const [operator, operand] = tokenizeAs(spaced, token, cursor.rules);
    cursor.splitNext(operator, operand);
    return cursor.peek();
  }

  /** `lowest` is the loosest level that the term may take in, if it begins with a prefix. */
  private term(lowest: number): Expression {
    const { cursor } = this;
    const token = cursor.peek();
    if (++this.terms > MAX_TERMS) {
      throw new Fault(cursor.column, `the expression has more than ${MAX_TERMS} terms`);
    }
    if (!token) throw cursor.unexpected('a value');
    const special = cursor.rules.dialect !== 'cpc' && dialectTerm(this, token);
    if (special) return special;
    if (token.kind === 'number') return constant(numberValue(cursor.take(), cursor), token.column);
    if (token.kind === 'word') return this.word(cursor.take(), lowest);
    if (token.kind === 'sign') return this.signed(token, lowest);
    if (!isString(token)) throw cursor.unexpected('a value');
    return stringValue(cursor, token);
  }

  private prefixed(operator: UnaryOperator, column: number, reach: number): Expression {
    const operand = reach >= TIGHTEST ? this.tightTerm() : this.binary(reach);
    if (operator !== '!' && isTruth(operand)) this.cursor.doubts |= TRUE_AS_ONE;
    return { kind: 'unary', column, operator, operand };
  }

  private signed({ text, column }: Token, lowest: number): Expression {
    const { cursor } = this;
    if (cursor.accept('$')) return { kind: 'here', column };
    if (cursor.accept('+')) return this.term(lowest);
    if (text === '-' || text === '~' || text === '!') {
      cursor.take();
      this.reachDoubts |= PASMO;
      if (cursor.peek(1)?.text === '(') cursor.doubts |= RASM;
      return this.prefixed(text, column, Math.max(lowest, cursor.rules.grammar.signReach));
    }
    if (!cursor.accept('(')) throw cursor.unexpected('a value');
    const inner = this.expression();
    cursor.expect(')');
    return inner;
  }

  private word(name: Token, lowest: number): Expression {
    const { cursor } = this;
    const { key, column } = name;
    if (key.length <= 3 && RESERVED_NAMES.has(key) && !cursor.rules.sharesRegisterNames) {
      cursor.at--;
      throw whyRegister(cursor);
    }
    const next = cursor.peek();
    const takesOperand =
      next !== undefined &&
      (next.kind === 'sign'
        ? '($~'.includes(next.text)
        : !cursor.rules.grammar.binary.has(next.key));
    if (key === 'nul' && (takesOperand || !next)) {
      const isEmpty = cursor.rest().every((token) => token.kind === 'missing');
      return constant(isEmpty ? cursor.rules.arithmetic.truth : 0, column);
    }
    // Where these words are reserved, a sign after one begins its operand.
    const isReserved = cursor.rules.dialect === 'pasmo' || cursor.rules.dialect === 'sjasmplus';
    const isSigned = next?.kind === 'sign' && '+-!'.includes(next.text);
    if (takesOperand || (isSigned && isReserved && /^(high|low|not)$/.test(key))) {
      const operation = this.namedOperator(name, lowest, next?.text === '(');
      if (operation) return operation;
    } else if (isSigned && /^(high|low|not|abs)$/.test(key)) {
      cursor.doubts |= PASMO | SJASMPLUS;
    }
    return { kind: 'symbol', column, name };
  }

  private namedOperator(name: Token, lowest: number, isBracketed: boolean): Expression | undefined {
    const { cursor } = this;
    const { key, column } = name;
    const { dialect, grammar } = cursor.rules;
    const operator = BYTE_FUNCTIONS.get(key);
    if (operator) {
      this.reachDoubts |= ALL_PEERS;
      if (dialect === 'pasmo') return this.prefixed(operator, column, lowest);
      const byte = this.prefixed(operator, column, isBracketed ? TIGHTEST : grammar.byteReach);
      if (!isBracketed && byte.kind === 'unary' && byte.operand.kind === 'binary') {
        const message = `assemblers differ on how far ${name.text} reaches; here it takes the whole sum`;
        cursor.warn(new Fault(column, message));
      }
      return byte;
    }
    if (key === 'not') {
      cursor.doubts |= SJASMPLUS;
      this.reachDoubts |= ALL_PEERS;
      return this.prefixed(dialect === 'sjasmplus' ? '!' : '~', column, grammar.notReach);
    }
    if (key === 'defined') {
      cursor.accept('(');
      const symbol = cursor.expectWord('a symbol');
      if (isBracketed) cursor.expect(')');
      return { kind: 'defined', column, name: symbol };
    }
    if (isBracketed) throw new Fault(column, `the function ${name.text} is not supported`);
    return undefined;
  }
}

export function parseExpression(cursor: Cursor, firstTerm?: Expression): Expression {
  const expression = new Parser(cursor, firstTerm).expression();
  if (isTruth(expression)) cursor.doubts |= TRUE_AS_ONE;
  return expression;
}

/** An expression of which it only matters whether it is 0. */
export function parseCondition(cursor: Cursor): Expression {
  return new Parser(cursor).expression();
}

/** The expression after a comma, if there is a comma. */
export function parseOptional(cursor: Cursor): Expression | undefined {
  return cursor.accept(',') ? parseExpression(cursor) : undefined;
}
