/** Finds an instruction in the table, and makes its bytes. */
import { count } from '../common/wording';
import { CONDITIONS, INSTRUCTIONS, OPERAND_SIZES, type Instruction } from '../z80/instructions';
import { Fault, withHint } from './diagnostics';
import { PASMO } from './dialect';
import type { Rules } from './dialects/rules';
import { ADDRESS, BYTE, evaluateWhole, evaluateIn, WORD, type Range } from './evaluate';
import type { Expression } from './expression';
import type { Token } from './token';
import { lacksAddress, whyNoSuchForm } from './mistakes/operands';
import {
  ARITHMETIC,
  CONDITIONAL_JUMP,
  isConstant,
  MEMORY,
  RARE_REGISTERS,
  shapeOf,
  VALUE,
  type Operand,
} from './operands';
import type { Action, Pass } from './pass';

const DISPLACEMENT: Range = { min: -128, max: 127, name: 'an index displacement' };
/** pasmo also takes the byte as it is stored. */
const PASMO_DISPLACEMENT: Range = { ...DISPLACEMENT, max: 0xff };
const PORT: Range = { ...BYTE, hint: 'for a port of 16 bits, put it in bc and use (c)' };

/** A mnemonic and the shapes so far. Its instructions differ in a constant. */
interface Form {
  rows: Instruction[];
  next: Map<string, Form>;
}

function formAt(path: readonly string[]): Form {
  return path.reduce((form, step) => {
    const next = form.next.get(step) ?? { rows: [], next: new Map<string, Form>() };
    form.next.set(step, next);
    return next;
  }, FORMS);
}

const FORMS: Form = { rows: [], next: new Map() };
for (const row of INSTRUCTIONS.filter(({ isDuplicate }) => !isDuplicate)) {
  formAt([row.mnemonic, ...row.operands.map(shapeOf)]).rows.push(row);
}

/** Other spellings, of instructions that have no value in them. */
const ALIASES = new Map([
  ['ex af,af', "ex af,af'"],
  ["ex af',af", "ex af,af'"],
  ['ex hl,de', 'ex de,hl'],
  ['ex hl,(sp)', 'ex (sp),hl'],
  ['ex ix,(sp)', 'ex (sp),ix'],
  ['ex iy,(sp)', 'ex (sp),iy'],
  ['jp hl', 'jp (hl)'],
  ['jp ix', 'jp (ix)'],
  ['jp iy', 'jp (iy)'],
  ['in (c)', 'in f,(c)'],
]);

for (const [alias, usual] of ALIASES) {
  formAt(alias.split(/[ ,]/)).rows = formAt(usual.split(/[ ,]/)).rows;
}

interface Match {
  rows: Instruction[];
  /** In step with the rows' operands. */
  operands: Operand[];
}

function lookUp(mnemonic: string, operands: Operand[]): Match | undefined {
  let form = FORMS.next.get(mnemonic);
  for (let at = 0; at < operands.length; at++) form = form?.next.get(operands[at].shape);
  return form && form.rows.length > 0 ? { rows: form.rows, operands } : undefined;
}

/** Also takes `add b` for `add a,b`, `sub a,b` for `sub b`, and `jp (ix)`. */
function match(mnemonic: string, operands: Operand[]): Match | undefined {
  const exact = lookUp(mnemonic, operands);
  if (exact || operands.length === 0) return exact;
  const [first] = operands;
  if (mnemonic === 'jp' && operands.length === 1 && first.value?.kind === 'number') {
    return lookUp(mnemonic, [{ ...first, shape: first.shape.replace('+d', '') }]);
  }
  if (!ARITHMETIC.test(mnemonic)) return undefined;
  if (operands.length === 1)
    return lookUp(mnemonic, [{ ...first, shape: 'a', value: undefined }, first]);
  return first.shape === 'a' && operands.length === 2
    ? lookUp(mnemonic, operands.slice(1))
    : undefined;
}

function isRareRegister({ token, value }: Operand): boolean {
  return !value && RARE_REGISTERS.has(token.key);
}

/** The second reading of an operand: `r` as a symbol, and `(width*2)` as a value. */
function asValue(operand: Operand, isLoose: boolean): Operand {
  const { shape, value, token } = operand;
  if (isRareRegister(operand)) {
    return { shape: VALUE, value: { kind: 'symbol', column: token.column, name: token }, token };
  }
  const isProduct = value?.kind === 'binary' && value.operator !== '+' && value.operator !== '-';
  const isGrouping = isProduct || (isLoose && token.text === '(');
  return shape === MEMORY && isGrouping ? { ...operand, shape: VALUE } : operand;
}

function noSuchForm(name: Token, mnemonic: string, operands: Operand[]): Fault {
  const unbracketed = operands.map((operand) =>
    operand.shape === MEMORY ? { ...operand, shape: VALUE } : operand,
  );
  return whyNoSuchForm(name, mnemonic, operands, match(mnemonic, unbracketed) !== undefined);
}

/** The row whose constant the operand gives: a bit, a restart, an interrupt mode. */
function choose(pass: Pass, { rows, operands }: Match, index: number): Instruction {
  const { value: expression, token } = operands[index];
  let value = expression ? evaluateWhole(expression, pass) : NaN;
  // Amstrad's manuals and Maxam number the restarts from 0 to 7.
  if (rows[0].flow === 'rst' && value < 8 && value > 0) value *= 8;
  const row = rows.find((candidate) => Number(candidate.operands[index]) === value);
  if (!row && !Number.isNaN(value)) {
    const allowed = rows.map((candidate) => candidate.operands[index]).join(', ');
    const problem = `${rows[0].mnemonic} cannot take ${value}, only ${allowed}`;
    const asHex = /^\d\d$/.test(token.text) ? parseInt(token.text, 16) : NaN;
    const isHex = rows.some((each) => Number(each.operands[index]) === asHex);
    pass.say(
      'error',
      token.column,
      withHint(problem, isHex ? `did you mean &${token.text}?` : undefined),
    );
  }
  return row ?? rows[0];
}

function relativeJump(pass: Pass, target: Expression, row: Instruction): number {
  const from = pass.output.address;
  // The program counter wraps round, so the distance is taken in 16 bits.
  const address = evaluateIn(target.kind === 'binary' ? WORD : ADDRESS, target, pass);
  const distance = ((address - from) << 16) >> 16;
  const excess = Math.max(distance - DISPLACEMENT.max, DISPLACEMENT.min - distance);
  if (excess > 0) {
    const problem = `the target is ${count(excess, 'byte')} too far for ${row.mnemonic}`;
    const hint = row.mnemonic === 'djnz' ? '`dec b : jp nz` has no limit' : 'jp has no limit';
    pass.say('error', target.column, `${problem}; ${hint}`);
  }
  return distance;
}

function emit(pass: Pass, row: Instruction, operands: Operand[]): void {
  const { opcode } = row;
  const start = pass.claim(row.length, true);
  const memory = pass.output.bytes;
  const displacement = pass.rules.dialect === 'pasmo' ? PASMO_DISPLACEMENT : DISPLACEMENT;
  let at = start;
  memory[at++] = opcode[0];
  if (opcode.length > 1) memory[at++] = opcode[1];
  for (let index = 0; index < operands.length; index++) {
    const pattern = row.operands[index];
    const { value } = operands[index];
    const size = value && OPERAND_SIZES[pattern];
    if (!value || !size) continue;
    if (pass.operandLabel && !pattern.endsWith('+d)')) {
      pass.operandLabel.value += at - start;
      pass.operandLabel = undefined;
    }
    if (size === 2) {
      at = pass.output.putWord(at, evaluateIn(WORD, value, pass));
    } else if (pattern === 'rel') {
      memory[at++] = relativeJump(pass, value, row);
    } else if (pattern === '(n)') {
      memory[at++] = evaluateIn(PORT, value, pass);
    } else {
      memory[at++] = evaluateIn(pattern.endsWith('+d)') ? displacement : BYTE, value, pass);
    }
  }
  if (opcode.length > 2) memory[at] = opcode[2];
  if (!pass.operandLabel) return;
  pass.operandLabel = undefined;
  throw new Fault(pass.column, 'this instruction has no operand for the label before it to mark');
}

function emitting(row: Instruction, operands: Operand[]): Action {
  return (pass) => emit(pass, row, operands);
}

/** Instructions that have no value in them are many and alike, so they share their actions. */
const FIXED = new Map<Instruction, Action>();

function encoder(found: Match): Action {
  const { rows, operands } = found;
  const row = rows[0];
  if (!operands.some(({ value }) => value)) {
    if (!FIXED.has(row)) FIXED.set(row, emitting(row, []));
    return FIXED.get(row) as Action;
  }
  const constantAt = row.operands.findIndex(isConstant);
  if (constantAt < 0) return emitting(row, operands);
  return (pass) => emit(pass, choose(pass, found, constantAt), operands);
}

/** One of the Z80's own instructions. */
export function compileForm(
  name: Token,
  mnemonic: string,
  operands: Operand[],
  rules: Rules,
): Action {
  const asWritten = match(mnemonic, operands);
  const isLoose = rules.hasLooseBrackets || (rules.dialect === 'rasm' && mnemonic === 'call');
  const reread = (isMeant: (operand: Operand) => boolean): Match | undefined =>
    match(
      mnemonic,
      operands.map((each) => (isMeant(each) ? asValue(each, isLoose) : each)),
    );
  const withRegisters = asWritten ?? reread((operand) => !isRareRegister(operand));
  const found = withRegisters ?? reread(isRareRegister) ?? reread(() => true);
  if (!found) throw noSuchForm(name, mnemonic, operands);
  const encode = encoder(found);
  const rare = operands.find(isRareRegister)?.token;
  if (rare) {
    const unlessSymbol = withRegisters ? undefined : noSuchForm(name, mnemonic, operands);
    return withRareRegister(encode, rare, unlessSymbol);
  }
  const target = operands.length === 1 ? operands[0].value : undefined;
  const mayBeCondition = target?.kind === 'symbol' && CONDITIONS.includes(target.name.key);
  return mayBeCondition && CONDITIONAL_JUMP.test(mnemonic)
    ? withLoneCondition(encode, target.name)
    : encode;
}

/** `jp nz` is right only if there is a label of that name. */
function withLoneCondition(encode: Action, word: Token): Action {
  return (pass) => {
    // Only the first message about a column is kept, so this stands in for "is not defined".
    if (!pass.names.find(word)) pass.report(lacksAddress(word));
    encode(pass);
  };
}

/** `unlessSymbol` is given if the word has been taken as a symbol, since no register fits. */
function withRareRegister(encode: Action, rare: Token, unlessSymbol: Fault | undefined): Action {
  return (pass) => {
    if (unlessSymbol && !pass.names.find(rare)) throw unlessSymbol;
    if (!unlessSymbol && pass.names.symbols.own.get(rare.text)) {
      const message = `${rare.text} is the register here; write +${rare.text} for the symbol`;
      pass.say('warning', rare.column, message);
      pass.doubts |= PASMO;
    }
    encode(pass);
  };
}
