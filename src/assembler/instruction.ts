/** A statement that begins with a mnemonic: one instruction, or the several that it stands for. */
import { CONDITIONS } from '../z80/instructions';
import type { Cursor } from './cursor';
import { Fault } from './diagnostics';
import { SJASMPLUS } from './dialect';
import { madeUp, type Step } from './dialects/made-up';
import { temporaryLabel } from './dialects/terms';
import { compileForm } from './encode';
import { evaluateIn, evaluateWhole, SIZE, WORD } from './evaluate';
import type { Expression } from './expression';
import { MNEMONIC_ALIASES } from './keywords';
import type { Token } from './token';
import { MEMORY, parseOperand, VALUE, type Operand } from './operands';
import type { Action, Pass } from './pass';

const OTHER_NAMES = new Map([
  ...MNEMONIC_ALIASES,
  ['shl', 'sla'],
  ['shr', 'srl'],
  ['otd', 'outd'],
  ['oti', 'outi'],
]);

const LAST_RESTART = 0x38;
const BRANCHES = new Set(['jp', 'jr', 'call', 'djnz']);
/** In RASM these take a count. */
const REPEATABLE = /^(nop|halt|ldi|ldd|outi|outd|ini|ind|rlca|rrca)$/;
/** These name the accumulator in other assemblers, but to sjasmplus `sub a,b` is two instructions. */
const ON_ACCUMULATOR = new Set(['sub', 'and', 'or', 'xor', 'cp']);

function inTurn(actions: Action[]): Action {
  if (actions.length === 1) return actions[0];
  return (pass) => {
    for (const action of actions) {
      pass.here = pass.output.address;
      action(pass);
    }
  };
}

/** Maxam's `rst 3,address`: the firmware's restarts take a word that follows them. */
function withInlineWord(restart: Action, value: Expression): Action {
  return (pass) => {
    restart(pass);
    const at = pass.claim(2, false);
    pass.output.putWord(at, evaluateIn(WORD, value, pass));
  };
}

function repeated(action: Action, count: Expression): Action {
  return (pass) => {
    const times = evaluateIn(SIZE, count, pass);
    pass.spend(times || 0);
    for (let done = 0; done < times; done++) action(pass);
  };
}

/** One instruction, real or made up. */
function compileOne(name: Token, mnemonic: string, operands: Operand[], cursor: Cursor): Action {
  const { rules } = cursor;
  const steps = madeUp(rules.dialect, mnemonic, operands, name);
  if (!steps) return compileForm(name, mnemonic, operands, rules);
  const actions = steps.map((step: Step) => compileForm(name, step.mnemonic, step.operands, rules));
  return (pass) => actions.forEach((action) => action(pass));
}

/** How many of the operands from `at` on make one instruction, where a statement may have several. */
function groupSize(mnemonic: string, operands: Operand[], at: number, isSplit: boolean): number {
  const { shape } = operands[at];
  const isIndexed = (offset: number): boolean => operands[at + offset]?.shape.endsWith('+d)');
  if (ON_ACCUMULATOR.has(mnemonic))
    return shape.length === 2 || (shape === 'a' && !isSplit) ? 2 : 1;
  if (/^(add|adc|sbc)$/.test(mnemonic)) return /^(a|hl|de|ix|iy)$/.test(shape) ? 2 : 1;
  if (/^(res|set)$/.test(mnemonic))
    return isIndexed(1) && operands[at + 2]?.shape.length === 1 && operands[at + 2].shape !== VALUE
      ? 3
      : 2;
  if (/^(r[lr]c?|s[lr][al])$/.test(mnemonic)) return isIndexed(0) ? 2 : 1;
  if (/^(inc|dec|push|pop|rst|djnz)$/.test(mnemonic)) return 1;
  return BRANCHES.has(mnemonic) && (shape === VALUE || shape === MEMORY) ? 1 : 2;
}

/** sjasmplus: `ld b,1,c,2`. What `sub a,b` and `pop bc,de` mean depends on `opt`. */
function compileGroups(name: Token, mnemonic: string, operands: Operand[], cursor: Cursor): Action {
  const compileAll = (isSplit: boolean): Action[] => {
    const actions: Action[] = [];
    for (let at = 0; at < operands.length;) {
      const end = at + groupSize(mnemonic, operands, at, isSplit);
      actions.push(compileOne(name, mnemonic, operands.slice(at, end), cursor));
      at = end;
    }
    return actions;
  };
  const actions = compileAll(true);
  const all = inTurn(actions);
  if (mnemonic === 'pop') {
    const reversed = inTurn(actions.toReversed());
    return (pass) => (pass.settings.syntax.reversesPop ? reversed : all)(pass);
  }
  if (!ON_ACCUMULATOR.has(mnemonic) || operands[0].shape !== 'a') return all;
  const joined = inTurn(compileAll(false));
  return (pass) => {
    if (pass.settings.syntax.hasDoubleCommas) return joined(pass);
    const message = `sjasmplus makes this \`${mnemonic} a\` and another ${mnemonic}, unless it is given \`opt --syntax=a\``;
    pass.say('warning', name.column, message);
    all(pass);
  };
}

function compileList(name: Token, mnemonic: string, operands: Operand[], cursor: Cursor): Action {
  const { dialect } = cursor.rules;
  const first = operands[0];
  if (operands.length > 1) {
    const second = operands[1];
    if (dialect === 'sjasmplus') return compileGroups(name, mnemonic, operands, cursor);
    if (ON_ACCUMULATOR.has(mnemonic) || mnemonic === 'rst') cursor.doubts |= SJASMPLUS;
    const isStepping = dialect === 'rasm' && (mnemonic === 'inc' || mnemonic === 'dec');
    if (mnemonic === 'push' || mnemonic === 'pop' || isStepping) {
      return inTurn(operands.map((operand) => compileOne(name, mnemonic, [operand], cursor)));
    }
    if (
      mnemonic === 'rst' &&
      operands.length === 2 &&
      first.value &&
      second.shape === VALUE &&
      second.value
    ) {
      return withInlineWord(compileOne(name, mnemonic, [first], cursor), second.value);
    }
  } else if (dialect === 'rasm' && first?.value && REPEATABLE.test(mnemonic)) {
    if (first.shape.endsWith('+d)')) throw new Fault(first.token.column, 'expected a count');
    return repeated(compileOne(name, mnemonic, [], cursor), first.value);
  }
  return compileOne(name, mnemonic, operands, cursor);
}

/** In a branch, sjasmplus reads `1b` and `1f` as temporary labels. */
function parseTarget(cursor: Cursor): Operand | undefined {
  const [, number, direction] = /^(\d+)([bf])$/.exec(cursor.peek()?.key ?? '') ?? [];
  if (number === undefined) return undefined;
  cursor.doubts |= SJASMPLUS;
  if (cursor.rules.dialect !== 'sjasmplus') return undefined;
  const token = cursor.take();
  return { shape: VALUE, value: temporaryLabel(token, number, direction === 'f'), token };
}

/** As far as the end, or a double comma. */
function parseOperands(cursor: Cursor, mnemonic: string): Operand[] {
  if (cursor.atEnd) return [];
  const isBranch = BRANCHES.has(mnemonic);
  const takesCondition =
    mnemonic === 'ret' || (isBranch && mnemonic !== 'djnz' && cursor.peek(1)?.text === ',');
  const operands: Operand[] = [];
  do {
    const target = isBranch && cursor.peek()?.kind === 'number' ? parseTarget(cursor) : undefined;
    operands.push(target ?? parseOperand(cursor, takesCondition && operands.length === 0));
  } while (cursor.peek(1)?.text !== ',' && cursor.accept(','));
  return operands.length === 1 ? [operands[0]] : operands.slice();
}

/** RASM's `rst z,#38` is a relative jump onto its own second byte, which is that restart's opcode. */
function conditionalRestart(name: Token, cursor: Cursor): Action {
  const condition = parseOperand(cursor, true);
  cursor.expect(',');
  const { token, value } = parseOperand(cursor, false);
  const secondByte = (pass: Pass): number => {
    if (value && evaluateWhole(value, pass) === LAST_RESTART) return pass.here + 1;
    throw new Fault(token.column, 'only rst #38 can have a condition');
  };
  const target: Expression = { kind: 'special', column: token.column, valueIn: secondByte };
  return compileForm(name, 'jr', [condition, { shape: VALUE, value: target, token }], cursor.rules);
}

/** The cursor is after the mnemonic. */
export function compileInstruction(name: Token, cursor: Cursor): Action {
  const mnemonic = OTHER_NAMES.get(name.key) ?? name.key;
  if (mnemonic === 'rst' && cursor.rules.dialect === 'rasm' && cursor.peek(1)?.text === ',') {
    if (CONDITIONS.includes(cursor.peek()?.key ?? '')) return conditionalRestart(name, cursor);
  }
  if (mnemonic === 'djnz' && cursor.rules.isMaxam) cursor.accept(',');
  const operands = parseOperands(cursor, mnemonic);
  if (cursor.atEnd) return compileList(name, mnemonic, operands, cursor);
  const lists = [operands];
  while (cursor.rules.dialect === 'sjasmplus' && cursor.accept(',') && cursor.accept(',')) {
    lists.push(parseOperands(cursor, mnemonic));
  }
  cursor.expectEnd();
  const actions = lists.map((list) => compileList(name, mnemonic, list, cursor));
  const [forwards, backwards] = [inTurn(actions), inTurn(actions.toReversed())];
  return (pass) =>
    (mnemonic === 'pop' && pass.settings.syntax.reversesPop ? backwards : forwards)(pass);
}
