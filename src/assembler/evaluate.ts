/** Gives expressions their values. NaN is a value that is not known, or not yet. */
import { hexWord } from '../common/numbers';
import { withHint } from './diagnostics';
import { ALL_PEERS, MAXAM, PASMO, RASM } from './dialect';
import { keepsLowBits } from './dialects/arithmetic';
import { isDefined } from './dialects/defined';
import type { Expression } from './expression';
import { ESCAPED, MAX_VALUE } from './literals';
import type { Pass } from './pass';

const MAX_SHIFT = 31;

const fits16Bits = (value: number): boolean => value >= 0 && value <= 0xffff;

function refuse(pass: Pass, at: Expression, message: string): number {
  pass.say('error', at.column, message);
  return NaN;
}

/** Here the outcome depends on how many bits an assembler has, and on whether they have a sign. */
function doubtWidth(pass: Pass, at: Expression): void {
  pass.doubts |= ALL_PEERS;
  if (pass.rules.dialect !== 'winape') return;
  const message = 'this value is taken as 16 bits without a sign, as in Maxam; WinAPE may differ';
  pass.say('warning', at.column, message);
}

function binary(expression: Expression & { kind: 'binary' }, pass: Pass): number {
  const { operator, left, right } = expression;
  const { arithmetic, dialect } = pass.rules;
  const a = evaluate(left, pass);
  if ((operator === '&&' || operator === '||') && !Number.isNaN(a)) {
    if (a < -1 || a > 0xffff) pass.doubts |= ALL_PEERS;
    if (operator === '&&' && arithmetic.whole(a) === 0) return 0;
    if (operator === '||' && arithmetic.whole(a) !== 0) return arithmetic.truth;
  }
  const b = evaluate(right, pass);
  if (Number.isNaN(a + b)) return NaN;
  if (!keepsLowBits(operator)) {
    const isShift = operator === '<<' || operator === '>>';
    const isLogical = operator === '&&' || operator === '||';
    const isWide = !fits16Bits(b) || (!fits16Bits(a) && operator !== '<<');
    if (isLogical ? b < -1 || b > 0xffff : isWide) doubtWidth(pass, expression);
    if (isShift && b > MAX_SHIFT) pass.doubts |= ALL_PEERS;
    if (isShift && b < 0 && dialect === 'cpc') {
      return refuse(pass, right, `cannot shift by ${b} places`);
    }
    if (operator === '/' || operator === '%') {
      const divisor = operator === '/' && dialect === 'rasm' ? b : arithmetic.whole(b);
      if (divisor === 0) return refuse(pass, right, 'division by zero');
      if (operator === '/' && a % b !== 0) pass.doubts |= RASM;
    }
  }
  // Adding 0 turns -0 into 0.
  const result = arithmetic.binary(operator, a, b) + 0;
  if (Math.abs(result) <= MAX_VALUE || (dialect === 'rasm' && Number.isFinite(result)))
    return result;
  return refuse(pass, expression, 'the result has more than 32 bits');
}

function unary({ operator, operand }: Expression & { kind: 'unary' }, pass: Pass): number {
  if (operator === '!') {
    const isTrue = test(operand, pass);
    return isTrue === undefined ? NaN : isTrue ? 0 : pass.rules.arithmetic.truth;
  }
  const value = evaluate(operand, pass);
  if (operator === '-' || Number.isNaN(value)) return 0 - value;
  if (operator === '~') return ~value;
  const whole = pass.rules.arithmetic.whole(value);
  if (operator === 'abs') return Math.abs(whole);
  return (operator === 'high' ? whole >> 8 : whole) & 0xff;
}

/** The byte that a character of a string gives. */
export function characterCode(code: number, { charset }: Pass): number {
  return charset && code < ESCAPED ? charset[code] : code & 0xff;
}

/** In RASM the value may have a fraction. */
export function evaluate(expression: Expression, pass: Pass): number {
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'symbol':
      return pass.valueOf(expression.name);
    case 'binary':
      return binary(expression, pass);
    case 'character':
      return characterCode(expression.value, pass);
    case 'here':
      return pass.here;
    case 'unary':
      return unary(expression, pass);
    case 'defined':
      return isDefined(expression.name, pass) ? pass.rules.arithmetic.truth : 0;
    case 'special':
      return expression.valueIn(pass);
    case 'choice': {
      const isTrue = test(expression.condition, pass);
      if (isTrue === undefined) return NaN;
      return evaluate(isTrue ? expression.whenTrue : expression.whenFalse, pass);
    }
  }
}

export function evaluateWhole(expression: Expression, pass: Pass): number {
  const value = evaluate(expression, pass);
  return Number.isNaN(value) ? value : pass.rules.arithmetic.whole(value);
}

/** Whether a condition holds; undefined while that is not known. */
export function test(condition: Expression, pass: Pass): boolean | undefined {
  const value = evaluateWhole(condition, pass);
  if (Number.isNaN(value)) return undefined;
  if (value !== 0 && (value & 0xffff) === 0) pass.doubts |= PASMO | MAXAM;
  return value !== 0;
}

/** Whether it is a complement, such as `~&80`: as a number that is -129, yet it means a byte. */
export function isMask(expression: Expression, pass: Pass): boolean {
  if (expression.kind === 'symbol') return pass.names.find(expression.name)?.isMask ?? false;
  if (expression.kind === 'unary') return expression.operator === '~';
  if (expression.kind !== 'binary' || !'&|^'.includes(expression.operator)) return false;
  return isMask(expression.left, pass) || isMask(expression.right, pass);
}

export interface Range {
  min: number;
  max: number;
  /** Ends the sentence "300 is out of range for ...". */
  name: string;
  hint?: string;
  /** The other assemblers keep the low bits of a value that is too big. */
  isCut?: boolean;
}

export const BYTE: Range = { min: -128, max: 0xff, name: 'a byte', isCut: true };
/** `ld de,-buffer` is how an address is subtracted, so every address may be negated. */
export const WORD: Range = { min: -0x10000, max: 0xffff, name: 'a word', isCut: true };
export const ADDRESS: Range = { min: 0, max: 0xffff, name: 'an address' };
export const SIZE: Range = { min: 0, max: 0x10000, name: 'a size' };

/** The value; or NaN, with an error, if it is outside the range and is not cut to fit. */
export function evaluateIn(range: Range, expression: Expression, pass: Pass): number {
  let value = evaluateWhole(expression, pass);
  if (!(value < range.min || value > range.max)) return value;
  if (pass.rules.has16Bits && value >= 0x8000) {
    if (value - 0x10000 >= range.min) return value - 0x10000;
    if (value >= 0xff00) value -= 0x10000;
  }
  if (
    range.max === BYTE.max &&
    range.isCut &&
    value < 0 &&
    value >= -0x100 &&
    isMask(expression, pass)
  )
    return value;
  const shown = value > 0xff ? `${value} (${hexWord(value)})` : value;
  const message = `${shown} is out of range for ${range.name} (${range.min} to ${range.max})`;
  if (!range.isCut || pass.rules.dialect === 'cpc') {
    return refuse(pass, expression, withHint(message, range.hint));
  }
  pass.say('warning', expression.column, `${message}, so only its low bits are kept`);
  return value;
}
