/** The terms of expressions that only RASM, sjasmplus or Maxam has. */
import { count } from '../../common/wording';
import { PAGE_SIZE } from '../../common/z80';
import { Fault } from '../diagnostics';
import { NamedFile } from '../directives/files';
import { evaluate } from '../evaluate';
import type { Expression, Parser } from '../expression';
import { isString, type Token } from '../token';
import { NUMERIC_WORD, numberValue } from '../literals';
import { ramConfigurationFor } from '../memory';
import type { Pass } from '../pass';
import type { Definition } from '../symbol-table';
import { FUNCTIONS } from './functions';

function special({ column }: Token, valueIn: (pass: Pass) => number): Expression {
  return { kind: 'special', column, valueIn };
}

/** Where `$` is stored. In RASM's `org`, that is what `$` already is. */
function storedHere({ output, here, statement, rules }: Pass): number {
  const isStored = rules.dialect === 'rasm' && statement.directive === 'org';
  return isStored ? here : here + output.storedAt - output.address;
}

/** Something that is known of a symbol besides its value. */
function property(
  name: Token,
  what: string,
  of: (symbol: Definition, pass: Pass) => number | undefined,
): Expression {
  return special(name, (pass) => {
    const symbol = pass.symbolOf(name);
    const value = symbol && of(symbol, pass);
    if (symbol && value === undefined)
      pass.say('error', name.column, `${name.text} has no ${what}`);
    return value ?? NaN;
  });
}

/** The next or the last of the labels that share a name, such as `1` or `_`. */
export function temporaryLabel(token: Token, name: string, isAhead: boolean): Expression {
  return special(token, (pass) => {
    const value = pass.names.temporary(name, isAhead);
    if (value !== undefined) return value;
    pass.say(
      'error',
      token.column,
      `there is no label ${name} ${isAhead ? 'after' : 'before'} this`,
    );
    return NaN;
  });
}

const GATE_ARRAY_PORT = 0x7f00;

const RASM_PROPERTIES = new Map<string, (symbol: Definition, pass: Pass) => number | undefined>([
  ['sizeof', ({ size }) => size],
  ['bank', ({ page }, { output }) => (page === undefined ? page : output.memory.bankOf(page))],
  ['page', ({ page }) => (page === undefined ? page : paging(page, false))],
  ['pageset', ({ page }) => (page === undefined ? page : paging(page, true))],
]);

function paging(page: number, isWholeSet: boolean): number {
  const { configuration, block } = ramConfigurationFor(page, isWholeSet);
  return GATE_ARRAY_PORT - (block << 8) + configuration;
}

function call(parser: Parser, name: Token, compute: (...values: number[]) => number): Expression {
  const { cursor } = parser;
  cursor.expect('(');
  const operands = cursor.list(() => parser.expression());
  cursor.expect(')');
  if (operands.length !== compute.length) {
    const wanted = count(compute.length, 'value');
    throw new Fault(name.column, `${name.text} takes ${wanted}, not ${operands.length}`);
  }
  return special(name, (pass) => {
    const values = operands.map((operand) => evaluate(operand, pass));
    if (values.some(Number.isNaN)) return NaN;
    const result = compute(...values);
    if (Number.isFinite(result)) return result;
    pass.say('error', name.column, `${name.text}(${values.join()}) has no value`);
    return NaN;
  });
}

function fileSize({ cursor }: Parser): Expression {
  cursor.expect('(');
  const token = cursor.peek();
  if (!isString(token)) throw cursor.unexpected('a file name');
  const file = new NamedFile(cursor);
  cursor.expect(')');
  return special(token, (pass) => file.read(pass, (path) => pass.sources.bytes(path).length));
}

function rasmTerm(parser: Parser, token: Token): Expression | undefined {
  const { cursor } = parser;
  const { key, column } = token;
  if (cursor.accept('$$')) return special(token, storedHere);
  const isNegatedCall =
    key === '-' && cursor.peek(1)?.kind === 'word' && cursor.peek(2)?.text === '(';
  if (isNegatedCall) {
    cursor.take();
    cursor.warn(
      new Fault(column, 'RASM drops a minus sign before a function, and so do we; 0- keeps it'),
    );
    return parser.tightTerm();
  }
  if (token.kind !== 'word') return undefined;
  const next = cursor.peek(1)?.text;
  if (NUMERIC_WORD.test(key)) {
    return { kind: 'number', column, value: numberValue(cursor.take(), cursor) };
  }
  if (key === '_' && (next === '+' || next === '-')) {
    cursor.at += 2;
    return temporaryLabel(token, key, next === '+');
  }
  const compute = next === '(' && FUNCTIONS.get(key);
  if (compute) return call(parser, cursor.take(), compute);
  if (next === '(' && cursor.acceptWord('filesize')) return fileSize(parser);
  if (key[0] !== '{') return undefined;
  const [prefix, what] = /^\{(\w+)\}/.exec(key) ?? [];
  if (prefix === undefined) return undefined;
  const of = RASM_PROPERTIES.get(what);
  if (!of) throw new Fault(column, `${prefix} is no parameter here, and no prefix that we support`);
  const { length } = prefix;
  cursor.take();
  const name =
    key === prefix
      ? cursor.expectWord('a name')
      : {
          ...token,
          text: token.text.slice(length),
          key: key.slice(length),
          column: column + length,
        };
  return property(name, what === 'sizeof' ? 'size' : 'bank', of);
}

function sjasmplusTerm(parser: Parser, token: Token): Expression | undefined {
  const { cursor } = parser;
  const { key, column } = token;
  const next = cursor.peek(1);
  if (token.kind === 'number') {
    const isTemporary = /^\d+_[bf]$/.test(key);
    return isTemporary
      ? temporaryLabel(cursor.take(), key.slice(0, -2), key.endsWith('f'))
      : undefined;
  }
  const isOfLabel = next?.kind === 'word' && next.isJoined;
  if (cursor.accept('$$')) {
    if (isOfLabel) return property(cursor.take(), 'page', ({ page }) => page);
    return special(token, ({ output }) => output.page ?? Math.floor(output.storedAt / PAGE_SIZE));
  }
  if (!isOfLabel && cursor.accept('$$$')) return special(token, storedHere);
  if (key === '{') throw new Fault(column, 'reading memory with { } is not supported');
  if (!next || next.text === ',') return undefined;
  if (cursor.acceptWord('abs')) {
    return { kind: 'unary', column, operator: 'abs', operand: parser.tightTerm() };
  }
  if (!cursor.acceptWord('exist')) return undefined;
  const isBracketed = cursor.accept('(');
  const name = cursor.expectWord('a label');
  if (isBracketed) cursor.expect(')');
  return special(token, ({ names }) => (names.find(name) ? -1 : 0));
}

/** Reads the term that begins with `token`, if it is one of the dialect's own. */
export function dialectTerm(parser: Parser, token: Token): Expression | undefined {
  const { cursor } = parser;
  if (cursor.rules.dialect === 'rasm') return rasmTerm(parser, token);
  if (cursor.rules.dialect === 'sjasmplus') return sjasmplusTerm(parser, token);
  const isStorage = cursor.rules.isMaxam && cursor.acceptWord('@');
  return isStorage ? special(token, storedHere) : undefined;
}
