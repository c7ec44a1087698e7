/** Why the Z80 has no instruction with these operands, and what it has instead. */
import { CONDITIONS, instructionTable } from '../../z80/instructions';
import { Fault, withHint } from '../diagnostics';
import { ARITHMETIC, CONDITIONAL_JUMP, MEMORY, shapeOf, VALUE, type Operand } from '../operands';
import type { Token } from '../token';

/** More choices than these are no help. */
const MOST_LISTED = 8;
const COUNTS = ['no operand', 'one operand', 'two operands', 'three operands'];

const PAIR = '(?:bc|de|hl|ix|iy)';
const BYTE = '[a-ehl]';
const PLACE = String.raw`\((?:bc|de|hl|i[xy]\+d|address)\)`;
const THROUGH_A = 'move the byte through the accumulator';

/** A pattern for an instruction as the message shows it, and advice that may use its groups. */
const ADVICE: [pattern: string, advice: string][] = [
  ['ld ([bdh])([cel]),([bdh])([cel])', 'write `ld $1,$3 : ld $2,$4`'],
  [`ld (${PAIR}|af),(${PAIR}|af)`, 'write `push $2 : pop $1`'],
  ['ld (hl|ix|iy),sp', 'write `ld $1,0 : add $1,sp`'],
  [`ld ([bdh])([cel]),(${BYTE})`, 'write `ld $2,$3 : ld $1,0`'],
  [`ld ${BYTE},(${PAIR}|sp)`, '$1 holds two bytes'],
  [`ld value,(?:a|${PAIR}|sp)`, 'to store at an address, put it in brackets'],
  [
    String.raw`ld (?:${PAIR},\((?:hl|bc|de|i[xy]\+d)\)|\((?:hl|bc|de|i[xy]\+d)\),${PAIR})`,
    'move one byte at a time',
  ],
  [String.raw`ld (?:${BYTE},${PLACE}|${PLACE},(?:${BYTE}|value|${PLACE}))`, THROUGH_A],
  ['ld (?:[hl],i[xy][hl]|i[xy][hl],(?:[hl]|i[xy][hl]))', THROUGH_A],
  ['(?:sub|cp) hl,(bc|de|hl|sp)', 'write `or a : sbc hl,$1`'],
  ['(add|adc|sbc) hl,value', 'write `ld de,value : $1 hl,de`'],
  [`(add|adc|sub|sbc|and|or|xor|cp) (?:[b-ehl],.*|${PAIR})`, 'it works on the accumulator'],
  [String.raw`(?:inc|dec) \((?:address|bc|de)\)`, 'put the address in hl, and use (hl)'],
  ['(push|pop) [af]', 'the stack holds pairs: write $1 af'],
  ['(push|pop) [b-ehl]', 'the stack holds pairs'],
  [
    String.raw`(?:call|jr) \(?(hl|ix|iy)(?:\+d)?\)?`,
    'only jp ($1) goes to the address in a register',
  ],
  [String.raw`jp \(?(bc|de)\)?`, 'write `push $1 : ret`'],
  [String.raw`jp \w+,\(?(hl|ix|iy)(?:\+d)?\)?`, 'jp ($1) takes no condition'],
  ['jr (po|pe|p|m),value', 'write jp $1'],
  [String.raw`(?:out (?:c|bc|\(bc\)),.*|in .*,(?:c|bc|\(bc\)))`, 'the port in bc is written (c)'],
  [`(bit|res|set) (${BYTE}|${PLACE}),value`, "the bit's number comes first"],
  [`(?:r[lr]c?|s[lr][al]) ${PAIR}|(?:bit|res|set) value,${PAIR}`, 'it works on one byte at a time'],
  [String.raw`(?:out \(c\),${PAIR}|in ${PAIR},.*)`, 'a port takes one byte at a time'],
  [String.raw`ld (?:\(c\),.*|.*,\(c\))`, '(c) is a port, for in and out'],
  [String.raw`ld (?:\(sp\),.*|.*,\(sp\))`, 'only push, pop and ex reach the stack'],
  ['ld (?:af?,f|f,.*|af,.*)', 'only push af and pop af reach the flags'],
  ['ex .*', "it has ex de,hl, ex af,af' and ex (sp),hl"],
];

const shown = (shape: string): string => shape.replace(MEMORY, '(address)').replace(VALUE, 'value');

function either(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
}

/** The shapes of the operands of each of a mnemonic's instructions. */
function formsOf(mnemonic: string): string[][] {
  const rows = instructionTable().filter((row) => row.mnemonic === mnemonic);
  return rows.map(({ operands }) => operands.map(shapeOf));
}

function adviceOn(instruction: string): string | undefined {
  for (const [source, advice] of ADVICE) {
    const pattern = new RegExp(`^${source}$`);
    if (pattern.test(instruction)) return instruction.replace(pattern, advice);
  }
  return undefined;
}

function inCount(name: Token, operands: Operand[], forms: string[][]): Fault | undefined {
  // The accumulator may be named or left out.
  const counts = ARITHMETIC.test(name.key) ? [1, 2] : forms.map(({ length }) => length);
  const most = Math.max(...counts);
  const [first] = operands;
  if (operands.length > most) {
    const limit = most === 0 ? '' : 'only ';
    return new Fault(operands[most].token.column, `${name.key} takes ${limit}${COUNTS[most]}`);
  }
  if (!first && !counts.includes(1))
    return new Fault(name.column, `${name.key} needs two operands`);
  if (!first) return new Fault(name.column, `${name.key} needs an operand`);
  if (operands.length > 1 || counts.includes(1)) return undefined;
  const hint = /^\w{1,2}\./.test(first.token.text) ? '; is the . meant as a comma?' : '';
  return new Fault(first.token.column, `${name.key} needs two operands${hint}`);
}

export function lacksAddress({ text, column }: Token): Fault {
  return new Fault(column, `the condition ${text} needs a comma and an address after it`);
}

function inCondition(mnemonic: string, operands: Operand[], forms: string[][]): Fault | undefined {
  const [{ shape, token }] = operands;
  if (CONDITIONAL_JUMP.test(mnemonic) && operands.length === 1 && shape === 'c') {
    return lacksAddress(token);
  }
  const conditional = forms.filter(({ length }) => length === operands.length);
  const conditions = CONDITIONS.filter((each) => conditional.some(([first]) => first === each));
  if (!/^(jp|jr|call|ret)$/.test(mnemonic) || conditions.length === 0) return undefined;
  if (CONDITIONS.includes(shape)) return undefined;
  const message = `${token.text} is not a condition; ${mnemonic} takes ${either(conditions)}`;
  return new Fault(token.column, message);
}

/** What the first operand that fits no instruction could be. */
function choices(mnemonic: string, operands: Operand[], forms: string[][]): string | undefined {
  let fitting = forms.filter(({ length }) => length === operands.length);
  for (const [at, { shape }] of operands.entries()) {
    const shapes = [...new Set(fitting.map((form) => form[at]))];
    fitting = fitting.filter((form) => form[at] === shape);
    if (fitting.length > 0) continue;
    if (shapes.length === 0) return undefined;
    if (shapes.length > MOST_LISTED) {
      return shape === VALUE ? 'it needs a register there' : undefined;
    }
    const list = either(shapes.map(shown));
    if (at > 0) return `after ${shown(operands[at - 1].shape)} it takes only ${list}`;
    return `${mnemonic} takes ${list}${operands.length > 1 ? ' first' : ''}`;
  }
  return undefined;
}

/** `fitsUnbracketed`: there is such an instruction with a value in place of the address. */
export function whyNoSuchForm(
  name: Token,
  mnemonic: string,
  operands: Operand[],
  fitsUnbracketed: boolean,
): Fault {
  const forms = formsOf(mnemonic);
  const instruction = `${mnemonic} ${operands.map(({ shape }) => shown(shape)).join()}`;
  const cause = forms.length > 0 ? inCount(name, operands, forms) : undefined;
  if (cause) return cause;
  if (operands.length === 0) return new Fault(name.column, `${mnemonic} needs an operand`);
  const advice = adviceOn(instruction);
  const condition = inCondition(mnemonic, operands, forms);
  if (condition) return condition;
  const hint = fitsUnbracketed
    ? `for the value itself, leave out the brackets${advice ? `; to read memory, ${advice}` : ''}`
    : (advice ?? choices(mnemonic, operands, forms));
  return new Fault(operands[0].token.column, withHint(`the Z80 has no ${instruction}`, hint));
}
