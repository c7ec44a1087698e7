/** Tokens to statements: where each ends, and which word is its label and which its operation. */
import type { SourceLine } from '../symbols/debug-info';
import type { Rules } from './dialects/rules';
import type { Directive } from './keywords';
import type { Token } from './token';
import type { Action } from './pass';

export interface Statement extends SourceLine {
  tokens: Token[];
  /** Where the operation is among the tokens: 0, or 1 after a label, or 2 after its colon. */
  start: number;
  directive: Directive | undefined;
  /** For the head of a block: the statements up to its end, or up to its next branch. */
  body: Statement[] | undefined;
  /** The `elseif`s and `else` of a conditional, the cases of a switch, or a repeat's `until`. */
  branches: Statement[] | undefined;
  /** What it does: worked out when it is first reached, and kept for every pass. */
  action: Action | undefined;
  /** What it last turned into, by a macro or by defines. `key` says when that still holds. */
  expansion: { key: unknown; body: Statement[] } | undefined;
}

/** Whether the directive's label is the name of what it defines. */
export function isDefining(directive: Directive | undefined): boolean {
  return (
    directive === 'equ' || directive === 'defl' || directive === 'macro' || directive === 'update'
  );
}

/** Even sjasmplus could make no sense of a source in which these were labels. */
const CLOSERS = new Set<Directive | undefined>(['endif', 'endm', 'rend', 'wend', 'endstruct']);

const UPDATING_SIGNS = new Set(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']);

/** sjasmplus's `.3` or `.`, which repeats the rest of the statement. */
const isRepeater = (text: string): boolean => text[0] === '.' && /^\.\d*$/.test(text);

function isOperation({ keyword }: Token): boolean {
  return keyword !== undefined && !keyword.hasPrefix;
}

/** sjasmplus takes whatever is in the first column for a label. */
function isColumnLabel(first: Token, second: Token | undefined, rules: Rules): boolean {
  if (first.column > 1 || rules.dialect !== 'sjasmplus') return false;
  if (first.kind === 'number') return !first.keyword;
  const { keyword } = first;
  if (!keyword || first.kind !== 'word') return first.kind === 'word';
  // Where that could only be an error, the source was written for its option --dirbol.
  if (!second || second.text === ':') return keyword.hasPrefix || !CLOSERS.has(keyword.directive);
  return keyword.isLabelLike && isOperation(second);
}

function hasColonLabel(first: Token, second: Token | undefined, rules: Rules): boolean {
  if (second?.text !== ':') return false;
  if (isColumnLabel(first, second, rules)) return true;
  if (first.kind !== 'word') return false;
  return second.isJoined ? !first.keyword?.isComplete : !isOperation(first);
}

/** Whether a statement begins with a label that has no colon, as far as keywords can tell. */
function hasBareLabel(tokens: Token[], rules: Rules): boolean {
  const first = tokens[0];
  const second = tokens.length > 1 ? tokens[1] : undefined;
  if (isColumnLabel(first, second, rules)) return true;
  if (first.kind !== 'word' || (isRepeater(first.text) && rules.dialect === 'sjasmplus'))
    return false;
  const { keyword } = first;
  // `opt push`
  const isOwnWord = rules.dialect === 'sjasmplus' && keyword && keyword.isLabelAlone !== 'always';
  if (isOwnWord && first.column > 1) return false;
  const next = second?.keyword;
  if (next?.directive === 'equ' || next?.directive === 'defl') return true;
  if (keyword && !keyword.directive) return false;
  if (!second) {
    const where = keyword?.isLabelAlone ?? 'in the first column';
    return where === 'always' || (where !== 'never' && first.column === 1);
  }
  if (!next) return false;
  if (next.directive === 'macro') return true;
  // `call print`, where `call` is a macro or a directive.
  const mayBeOperand = tokens.length === 2 && next.isLabelLike && !next.hasPrefix;
  if (keyword && !keyword.hasPrefix) {
    return keyword.isLabelLike && isOperation(second) && !mayBeOperand;
  }
  if (first.column > 1 && mayBeOperand && !rules.ignoresCase && !next.isComplete) return false;
  return !next.hasPrefix || (first.column === 1 && tokens.length > 2);
}

/** Statements of RASM and sjasmplus that are known by their form, not by a word. */
function formOf(tokens: Token[], start: number, { dialect }: Rules): Directive | undefined {
  if (start >= tokens.length) return undefined;
  const { text, keyword, isJoined } = tokens[start];
  if (dialect === 'rasm') {
    const isUpdate =
      tokens.length > 2 && tokens[2].text === '=' && UPDATING_SIGNS.has(tokens[1].text);
    if (isUpdate && tokens[0].kind === 'word') return 'update';
    return keyword?.directive === 'struct' && tokens.length > start + 2 ? 'instance' : undefined;
  }
  if (start === 1 && text === '+' && isJoined) return 'offset-label';
  return isRepeater(text) ? 'times' : undefined;
}

/** `tokens` are those of one statement. */
export function makeStatement(
  tokens: Token[],
  file: string,
  line: number,
  rules: Rules,
): Statement {
  const second = tokens.length > 1 ? tokens[1] : undefined;
  const start = hasColonLabel(tokens[0], second, rules) ? 2 : hasBareLabel(tokens, rules) ? 1 : 0;
  const hasForms = rules.dialect === 'rasm' || rules.dialect === 'sjasmplus';
  const form = hasForms ? formOf(tokens, start, rules) : undefined;
  return {
    file,
    line,
    tokens,
    start: form === 'update' ? 1 : start,
    directive: form ?? (start < tokens.length ? tokens[start].keyword?.directive : undefined),
    body: undefined,
    branches: undefined,
    action: undefined,
    expansion: undefined,
  };
}

/** Where the statement that begins at `from` ends: at a colon that is no label's and no `?`'s. */
function statementEnd(tokens: Token[], from: number, rules: Rules): number {
  const { length } = tokens;
  let at = from;
  if (at + 1 < length && hasColonLabel(tokens[at], tokens[at + 1], rules)) {
    // The label is a statement of its own, unless it names what the rest defines.
    at += 2;
    if (at === length || !isDefining(tokens[at].keyword?.directive)) return at;
    if (tokens[at + 1]?.text === ':') return at;
  } else if (rules.dialect === 'sjasmplus' && tokens[at].column === 1) {
    if (length > 3 && tokens[1].text === '+') return 3;
  }
  for (let questions = 0; at < length; at++) {
    const { kind, text } = tokens[at];
    if (kind !== 'sign') continue;
    if (text === '?') questions++;
    else if (text === ':' && questions-- === 0) break;
  }
  return at;
}

/** pasmo's lines may have numbers, and sjasmplus's labels may be indented after a `>`. */
function withoutMargin(tokens: Token[], { dialect }: Rules): Token[] {
  if (dialect === 'pasmo' && /^\d+$/.test(tokens[0].text)) return tokens.slice(1);
  if (dialect !== 'sjasmplus' || tokens[0].text !== '>' || !tokens[1]?.isJoined) return tokens;
  return [{ ...tokens[1], column: 1 }, ...tokens.slice(2)];
}

/** Adds the statements of one line. */
export function splitLine(
  lineTokens: Token[],
  file: string,
  line: number,
  into: { add(statement: Statement): void },
  rules: Rules,
): void {
  const tokens = withoutMargin(lineTokens, rules);
  for (let from = 0; from < tokens.length;) {
    if (tokens[from].text === ':') {
      from++;
      continue;
    }
    const end = statementEnd(tokens, from, rules);
    const own = end - from === tokens.length ? tokens : tokens.slice(from, end);
    into.add(makeStatement(own, file, line, rules));
    from = end;
  }
}
