/** Parses an instruction's operands into the shapes that the instruction table is searched by. */
import { CONDITIONS } from '../z80/instructions';
import type { Cursor } from './cursor';
import { PASMO } from './dialect';
import { constant, parseExpression, type Expression } from './expression';
import { RESERVED_NAMES } from './keywords';
import { CLOSING_BRACKETS, type Token } from './token';

/** The instructions in which the accumulator may be named or left out. */
export const ARITHMETIC = /^(add|adc|sub|sbc|and|xor|or|cp)$/;
/** Those in which a condition may come before the address. */
export const CONDITIONAL_JUMP = /^(jp|jr|call)$/;

export const VALUE = '*';
export const MEMORY = '(*)';

/** Whether an operand in the instruction table is a bit, a restart or an interrupt mode. */
export const isConstant = (pattern: string): boolean => pattern[0] >= '0' && pattern[0] <= '9';

/** The shape of an operand in the instruction table. */
export function shapeOf(pattern: string): string {
  if (pattern === '(n)' || pattern === '(nn)') return MEMORY;
  const isValue = pattern === 'n' || pattern === 'nn' || pattern === 'rel' || isConstant(pattern);
  return isValue ? VALUE : pattern;
}

export interface Operand {
  /** A register or a condition as the table spells it; `(ix+d)`; VALUE; or MEMORY. */
  shape: string;
  value: Expression | undefined;
  /** Its first token. */
  token: Token;
}

/** Registers that are seldom used, so that a symbol may have the name of one. */
export const RARE_REGISTERS: ReadonlyMap<string, string> = new Map([
  ...['i', 'r', 'f'].map((name) => [name, name] as const),
  ...['xh', 'xl', 'yh', 'yl'].flatMap(([index, half]) =>
    [`i${index}${half}`, index + half, half + index].map(
      (name) => [name, `i${index}${half}`] as const,
    ),
  ),
]);

const POINTERS = new Set(['bc', 'de', 'hl', 'sp', 'c']);

/** Whether the bracket at the cursor encloses the whole operand: `(1+2)`, but not `(1+2)*3`. */
function enclosesOperand(cursor: Cursor): boolean {
  let depth = 0;
  for (let ahead = 0, token = cursor.peek(); token; token = cursor.peek(++ahead)) {
    if (token.text === '(' || token.text === '[') depth++;
    else if ((token.text === ')' || token.text === ']') && --depth === 0) {
      return cursor.endsOperand(ahead + 1);
    }
  }
  return true;
}

/** What follows the index register. In pasmo, a minus there applies to all the rest. */
function parseDisplacement(cursor: Cursor, column: number): Expression {
  const isNegative = cursor.peek()?.text === '-';
  if (cursor.rules.dialect === 'pasmo' && (cursor.accept('-') || cursor.accept('+'))) {
    const operand = parseExpression(cursor);
    return isNegative ? { kind: 'unary', column, operator: '-', operand } : operand;
  }
  const start = cursor.at;
  const value = parseExpression(cursor, constant(0, column));
  if (isNegative && cursor.at > start + 2) cursor.doubts |= PASMO;
  return value;
}

function parseBracketed(cursor: Cursor, closing: string): Operand {
  const token = cursor.take();
  const key = cursor.peek()?.key ?? '';
  const after = cursor.peek(1)?.text;
  let shape = MEMORY;
  let value: Expression | undefined;
  if (key === 'ix' || key === 'iy') {
    const { column } = cursor.take();
    if (after !== '+' && after !== '-' && after !== closing)
      throw cursor.unexpected(`+, - or ${closing}`);
    shape = `(${key}+d)`;
    value = parseDisplacement(cursor, column);
  } else if (POINTERS.has(key) && after === closing) {
    shape = `(${cursor.take().key})`;
  } else {
    value = parseExpression(cursor);
  }
  cursor.expect(closing);
  return { shape, value, token };
}

/** `takesCondition`: the instruction is one of those that may begin with a condition. */
export function parseOperand(cursor: Cursor, takesCondition: boolean): Operand {
  const token = cursor.peek();
  if (!token) throw cursor.unexpected('an operand');
  if (token.kind === 'word' && cursor.endsOperand(1)) {
    const { key } = token;
    const isName = RESERVED_NAMES.has(key) || (takesCondition && CONDITIONS.includes(key));
    const shape = isName ? key : RARE_REGISTERS.get(key);
    // pasmo has `ixh`, but no `hx` or `xh`.
    const isSymbol = !isName && key.length === 2 && cursor.rules.dialect === 'pasmo';
    if (shape && !isSymbol) return { shape, value: undefined, token: cursor.take() };
  }
  const closing = token.kind === 'sign' ? CLOSING_BRACKETS.get(token.text) : undefined;
  if (closing && enclosesOperand(cursor)) return parseBracketed(cursor, closing);
  return { shape: VALUE, value: parseExpression(cursor), token };
}
