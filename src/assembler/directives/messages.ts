/** Directives that speak to the user, and those that only mean something to other assemblers. */
import { Fault, type Severity } from '../diagnostics';
import { DEFAULT_SYNTAX } from '../dialects/settings';
import { ADDRESS, evaluateIn, test } from '../evaluate';
import { parseCondition, parseExpression } from '../expression';
import { isString, textOf, type Token } from '../token';
import { rawText } from '../literals';
import type { Compiler, Compilers } from './compiler';

/** Tokens as text, without the quotes of strings. */
function asText(tokens: Token[]): string {
  return tokens
    .map((token) => (token.isJoined ? '' : ' ') + (isString(token) ? rawText(token) : token.text))
    .join('')
    .trim();
}

function say(severity: Severity): Compiler {
  return (cursor) => {
    const text = asText(cursor.rest()) || `the source asks for this ${severity}`;
    return (pass) => pass.say(severity, pass.column, text);
  };
}

export const ignored: Compiler = (cursor, { tokens, start }) => {
  cursor.rest();
  return (pass) =>
    pass.say('warning', pass.column, `the directive ${tokens[start].text} is ignored`);
};

const unsupported: Compiler = (_, { tokens, start }) => {
  throw new Fault(tokens[start].column, `the directive ${tokens[start].text} is not supported`);
};

const BREAKPOINT_OPTION = /^([=,]|mem|io|exec|rw|read|write|readwrite|stop|stopper|watch|watcher)$/;
const MAXAM_BREAK = [0xf7];
const RASM_BREAK = [0xed, 0xff];

export const MESSAGES = {
  assert(cursor, { tokens, start }) {
    const condition = parseCondition(cursor);
    const text = asText(cursor.accept(',') ? cursor.rest() : tokens.slice(start + 1));
    return (pass) => {
      if (test(condition, pass) === false)
        throw new Fault(condition.column, `assertion failed: ${text}`);
    };
  },

  error: say('error'),
  warning: say('warning'),

  nolist(cursor, { tokens, start }) {
    // Anything more than a title or a switch is more likely a statement after a label.
    if (tokens[start].key === 'title' || /^(on|off)$/.test(cursor.peek()?.key ?? '')) cursor.rest();
    return () => undefined;
  },

  print: ignored,
  ignored,

  /** It only concerns what an assembler prints. */
  harmless(cursor) {
    cursor.rest();
    return () => undefined;
  },

  unsupported,
  lua: unsupported,

  /** A stop for the debugger, here or at an address. One with conditions is ignored. */
  breakpoint(cursor, statement) {
    const isPlain = cursor.tokens
      .slice(cursor.at)
      .every((token) => !isString(token) && !BREAKPOINT_OPTION.test(token.key));
    const address = isPlain && !cursor.atEnd ? parseExpression(cursor) : undefined;
    if (!isPlain) return ignored(cursor, statement);
    return (pass) => {
      const { output, breakpoints } = pass;
      const page = output.runningPage;
      if (address) breakpoints.push({ address: evaluateIn(ADDRESS, address, pass) });
      else breakpoints.push({ address: output.address, ...(page === undefined ? {} : { page }) });
    };
  },

  /** Maxam's is a restart, and RASM's is an opcode that emulators stop at. */
  brk: () => (pass) => {
    const isRasm = pass.rules.dialect === 'rasm';
    if (isRasm) pass.breakpoints.push({ address: pass.output.address });
    const bytes = isRasm ? RASM_BREAK : MAXAM_BREAK;
    const at = pass.claim(bytes.length, true);
    pass.output.bytes.set(bytes, at);
  },

  /** sjasmplus's options. Those that only decide what is refused, or listed, make no difference. */
  opt(cursor) {
    const { column } = cursor;
    const words = textOf(cursor.rest()).split(' ');
    const other = words.find((word) => /^--(zxnext|i8080|lr35902)/.test(word));
    if (other) throw new Fault(column, `the option ${other} is not supported`);
    return ({ settings }) => {
      settings.defineChanges++;
      for (const word of words) {
        const letters = /^--syntax=(\w*)/.exec(word)?.[1] ?? '';
        if (word === 'push') settings.pushedSyntaxes.push(settings.syntax);
        if (word === 'pop') settings.syntax = settings.pushedSyntaxes.pop() ?? settings.syntax;
        if (word === 'reset') settings.syntax = DEFAULT_SYNTAX;
        const { hasDoubleCommas, reversesPop, replacesWholeWords } = settings.syntax;
        settings.syntax = {
          hasDoubleCommas: hasDoubleCommas || letters.includes('a'),
          reversesPop: reversesPop || word === '--reversepop',
          replacesWholeWords: replacesWholeWords || letters.includes('s'),
        };
      }
    };
  },
} satisfies Compilers;
