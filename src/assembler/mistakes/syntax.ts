/**
 * Why a statement cannot be parsed. The parser only knows where it stopped, and the cause is often
 * elsewhere: in `ld a,(de` it stops at a register that has no place in a sum.
 */
import { firmwareSymbols } from '../../calls/firmware-include';
import { Fault, withHint } from '../diagnostics';
import { CLOSING_BRACKETS, isString, type Token } from '../token';

/** Where the parser stopped, and where the statement's operands begin. */
export interface Stop {
  tokens: readonly Token[];
  at: number;
  firstOperand: number;
}

export const STATEMENT_END = 'the end of the statement';
export const STATEMENT_START = 'a label or an instruction';

const COMMENT_HINT = 'a comment begins with ;';
/** The operations that take a list, and those that may take two operands. */
const LISTS = /^(db|dw|dd|dz|str|local|macro|push|pop)$/;
const PAIRS = /^(ld|ex|ad[dc]|sbc|in|out|bit|res|set|jp|jr|call|incbin|ds)$/;

/** What other assemblers' users write where a value should begin. */
const BEFORE_VALUES = new Map([
  ['#', '# makes a number hexadecimal, and other values need no sign'],
  ['&', 'the digits must follow it without a space'],
  ['%', 'the digits must follow it without a space'],
  ['<', 'low(x) gives a low byte'],
  ['>', 'high(x) gives a high byte'],
]);

const OPENERS = new Map([...CLOSING_BRACKETS].map(([opener, closer]) => [closer, opener]));

function beginsOperand(token: Token | undefined): boolean {
  if (token?.kind === 'sign') return CLOSING_BRACKETS.has(token.text) || token.text === '$';
  return token?.kind === 'word' || token?.kind === 'number' || isString(token);
}

function operationOf({ tokens, firstOperand }: Stop): string {
  const operation = tokens[firstOperand - 1] as Token | undefined;
  return operation?.keyword?.directive ?? operation?.key ?? '';
}

/** A token that is a mistake by itself. */
function inToken(token: Token | undefined): Fault | undefined {
  if (token?.kind === 'invalid') return new Fault(token.column, token.key);
  if (token?.kind !== 'missing') return undefined;
  return new Fault(token.column, `no argument was given for ${token.text}`);
}

/** A bracket without its partner, if it comes no later than the token `last`. */
function inBrackets({ tokens, firstOperand }: Stop, last: number): Fault | undefined {
  const open: number[] = [];
  for (let at = firstOperand; at < tokens.length && (at <= last || open.length > 0); at++) {
    const { kind, text, column } = tokens[at];
    // A string without an end may have swallowed the bracket.
    if (kind === 'invalid') return open.length > 0 ? inToken(tokens[at]) : undefined;
    if (CLOSING_BRACKETS.has(text)) open.push(at);
    if (!OPENERS.has(text)) continue;
    const opener = tokens[open.pop() ?? -1]?.text;
    if (!opener) return new Fault(column, `this ${text} has no opening ${OPENERS.get(text)}`);
    const wanted = CLOSING_BRACKETS.get(opener);
    if (wanted !== text)
      return new Fault(column, `${opener} is closed by ${wanted}, not by ${text}`);
  }
  if (open.length === 0) return undefined;
  const { text, column } = tokens[open[open.length - 1]];
  return new Fault(column, `this ${text} has no closing ${CLOSING_BRACKETS.get(text)}`);
}

/** `"it"s"`: a quote that was meant as a character. */
function inQuotes({ tokens, at }: Stop): Fault | undefined {
  const [string, next] = [tokens[at - 1], tokens[at]];
  if (!isString(string) || !next.isJoined || next.kind === 'sign' || isString(next))
    return undefined;
  const [quote] = string.text;
  if (!tokens.slice(at).some(({ text }) => text.includes(quote))) return undefined;
  const spelling = quote === '"' ? `'"'` : `"'"`;
  return new Fault(next.column - 1, `this ${quote} ends the string; write ${spelling} for a quote`);
}

/** `call TXT OUTPUT`, as the firmware's manual spells it. */
function inCallName({ tokens, at }: Stop): Fault | undefined {
  const words = tokens.slice(at - 1).map(({ text }) => text);
  const name = words.join('_').toUpperCase();
  if (!firmwareSymbols().some((symbol) => symbol.name === name)) return undefined;
  return new Fault(tokens[at - 1].column, `${words.join(' ')} is written ${name}`);
}

/** An operand has ended, and what follows is no comma. */
function afterOperand(stop: Stop): Fault | undefined {
  const { tokens, at, firstOperand } = stop;
  const [token, next] = [tokens[at], tokens.at(at + 1)];
  const { text, key, column, keyword } = token;
  const operation = operationOf(stop);
  if (text === ',' && next?.text === ',') {
    return new Fault(next.column, 'an operand is missing between the commas');
  }
  if (key === 'dup' && LISTS.test(operation)) {
    return new Fault(column, 'dup cannot repeat a value; write ds count,byte');
  }
  const known = inQuotes(stop) ?? inCallName(stop);
  if (known || at === firstOperand) return known;
  if (keyword && !keyword.isLabelLike && !token.isJoined) {
    return new Fault(column, `a colon or a new line is missing before ${text}`);
  }
  const hasComma = tokens.slice(firstOperand, at).some((each) => each.text === ',');
  const wantsComma = LISTS.test(operation) || (PAIRS.test(operation) && !hasComma);
  if (wantsComma && beginsOperand(token) && !(token.kind === 'word' && next?.kind === 'word')) {
    return new Fault(column, `a comma is missing before ${text}`);
  }
  return wantsComma && text === '='
    ? new Fault(column, 'expected a comma, but found =')
    : undefined;
}

function hintAt({ tokens, at }: Stop, wanted: string): string | undefined {
  const [{ kind, text, key }, next] = [tokens[at], tokens.at(at + 1)];
  if (wanted === 'a value') return BEFORE_VALUES.get(text);
  if (wanted === "a parameter's name" && text === '(') return 'parameters have no brackets';
  if (wanted === STATEMENT_END) {
    return next?.kind === 'word' && (kind === 'word' || text === '#') ? COMMENT_HINT : undefined;
  }
  if (wanted !== STATEMENT_START) return undefined;
  if (key === '#define') return 'a constant is written name equ value';
  if (/^\d+[a-z_]{2}/.test(key)) return 'a name cannot begin with a digit';
  return /^[#*!-]/.test(text) ? COMMENT_HINT : undefined;
}

/** The parser wanted something else than what it has come to. */
export function whyUnexpected(stop: Stop, wanted: string): Fault {
  const { tokens, at } = stop;
  const token = tokens.at(at);
  const cause =
    inToken(token) ??
    (wanted === STATEMENT_START ? undefined : inBrackets(stop, at)) ??
    (token && at > 0 && wanted === STATEMENT_END ? afterOperand(stop) : undefined);
  if (cause) return cause;
  if (!token) {
    const { column, text } = tokens[tokens.length - 1];
    return new Fault(column + text.length, `expected ${wanted}, but the statement ends`);
  }
  const message = `expected ${wanted}, but found ${token.text}`;
  return new Fault(token.column, withHint(message, hintAt(stop, wanted)));
}

/** Where an operand ends that is a register, a register in brackets, or `(ix+d)`. */
function endOfRegisterOperand({ tokens, at, firstOperand }: Stop): number | undefined {
  const isFirst = (index: number): boolean =>
    index === firstOperand || tokens[index - 1]?.text === ',';
  if (isFirst(at)) return at + 1;
  if (!CLOSING_BRACKETS.has(tokens[at - 1]?.text) || !isFirst(at - 1)) return undefined;
  const closer = tokens.findIndex(({ text }, index) => index > at && OPENERS.has(text));
  return closer === at + 1 || /^i[xy]$/.test(tokens[at].key) ? closer + 1 : undefined;
}

function registerHint(stop: Stop): string {
  const { tokens, at } = stop;
  const [before, { key }, after] = [tokens[at - 1]?.text, tokens[at], tokens[at + 1]?.text];
  const hasOffset = after === '+' || after === '-';
  if (hasOffset && /^i[xy]$/.test(key)) return `; the whole operand must be (${key}${after}d)`;
  if (before === '(' && hasOffset) return '; only ix and iy take a displacement';
  if (before === '(' && after === ')' && key.length === 1) return '; only a pair holds an address';
  return ', which is worked out before the program runs';
}

/** The parser has come to a register where it wanted a value. */
export function whyRegister(stop: Stop): Fault {
  const { tokens, at } = stop;
  const { text, column } = tokens[at];
  const end = endOfRegisterOperand(stop);
  const next = end === undefined ? undefined : tokens.at(end);
  const cause = inBrackets(stop, end ?? at) ?? inToken(next);
  if (cause) return cause;
  const isInstruction = tokens[stop.firstOperand - 1]?.keyword?.directive === undefined;
  if (end && isInstruction && (beginsOperand(next) || next?.text === '=')) {
    return whyUnexpected({ ...stop, at: end }, STATEMENT_END);
  }
  const problem = `the register ${text} cannot be part of an expression`;
  return new Fault(column, problem + registerHint(stop));
}
