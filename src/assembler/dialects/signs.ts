/** What statements, as our own dialect reads them, show of the assembler that they were written for. */
import { FIRMWARE_INCLUDE } from '../../calls/firmware-include';
import { ALL_PEERS, MAXAM, PASMO, RASM, SJASMPLUS, type Peers } from '../dialect';
import { DIRECTIVES, OWNERS } from '../keywords';
import type { Token } from '../token';
import type { Statement } from '../statements';
import { FUNCTIONS } from './functions';

/** The assemblers that have each operator, where not all do. */
const OPERATORS = new Map<string, Peers>([
  ...'<< >> & | ^ && ||'.split(' ').map((sign) => [sign, ALL_PEERS & ~MAXAM] as const),
  ...'~ high low not shl shr'.split(' ').map((sign) => [sign, PASMO | SJASMPLUS] as const),
  ['==', ALL_PEERS & ~PASMO],
]);

function ownersOf({ key }: Token): Peers | undefined {
  return (
    OWNERS.get(key) ?? (key[0] === '.' ? (OWNERS.get(key.slice(1)) ?? 0) & SJASMPLUS : undefined)
  );
}

function acceptorsOfOperand(token: Token, previous: Token, next: Token | undefined): Peers {
  if (token.kind === 'string' && /[^\0-~]/.test(token.text)) return ALL_PEERS & ~RASM;
  if (token.kind === 'number') {
    if (token.key.startsWith('0x')) return ALL_PEERS & ~MAXAM;
    const isPrefix = previous.kind === 'sign' || previous.keyword !== undefined;
    return token.text[0] === '&' && isPrefix ? PASMO | MAXAM : ALL_PEERS;
  }
  if (token.kind === 'word' && (!next || (next.kind === 'sign' && next.text !== '(')))
    return ALL_PEERS;
  return OPERATORS.get(token.key) ?? ALL_PEERS;
}

/** sjasmplus's `.3 nop`, or `.n nop` in a macro, looks to us like a label. */
function mayRepeat({ tokens, start }: Statement): boolean {
  return tokens[0].text[0] === '.' && tokens[0].column > 1 && start < 2 && tokens.length > 1;
}

/** Whether what follows the directive is any text. */
function takesText({ directive }: Statement): boolean {
  return /^(error|warning|nolist|print|dg|include|incbin|assert)$/.test(directive ?? '');
}

/** The assemblers, with their usual options, to which nothing in a statement is foreign. */
function acceptorsOf(statement: Statement, previous: Statement | undefined): Peers {
  const { tokens, start, directive, expansion } = statement;
  const [first] = tokens;
  const operation = tokens.at(start);
  // It may have been added to anyone's source.
  if (directive === 'include' && tokens.at(-1)?.text.includes(FIRMWARE_INCLUDE)) return ALL_PEERS;
  let peers = ALL_PEERS;
  if (operation && directive && !expansion) peers &= ownersOf(operation) ?? 0;
  // To an assembler that lacks it, an `end` or a `list` by itself is a label.
  if (tokens.length === 1 && first.keyword?.isLabelLike) peers = ALL_PEERS;
  if (directive === 'save' && tokens.some(({ key }) => /^(dsk|amsdos)$/.test(key))) peers &= RASM;
  if (directive === 'macro' && start > 0) peers &= ~RASM;
  const isTwofoldOrg = directive === 'org' && tokens.some(({ text }) => text === ',');
  if (operation?.text === '=' || isTwofoldOrg) peers &= ~PASMO;
  const isIndentedLabel = start > 0 && first.column > 1 && !expansion && !mayRepeat(statement);
  const isUnindented = start === 0 && first.column === 1 && first.keyword && !directive;
  if (isIndentedLabel || (isUnindented && tokens.length > 1)) peers &= ~SJASMPLUS;
  const sharesLine = previous?.line === statement.line && previous.file === statement.file;
  if (
    sharesLine &&
    previous.start < previous.tokens.length &&
    previous.tokens[0].column < first.column
  ) {
    peers &= ~PASMO;
  }
  if (takesText(statement)) return peers;
  for (let at = start + 1; at < tokens.length; at++) {
    peers &= acceptorsOfOperand(tokens[at], tokens[at - 1], tokens[at + 1]);
  }
  return peers;
}

/** The assemblers that could have taken all of these statements. */
export function possiblePeers(statements: readonly Statement[]): Peers {
  let peers = ALL_PEERS;
  for (let at = 0; at < statements.length && peers !== 0; at++) {
    peers &= acceptorsOf(statements[at], statements[at - 1]);
  }
  return peers;
}

/** Those of them that the source may well be for: nobody writes `"\x41"` to get its letters. */
export function plausiblePeers(statements: readonly Statement[]): Peers {
  const isHexEscape = ({ kind, text }: Token): boolean =>
    kind === 'string' && /\\x[\da-f]{2}/i.test(text);
  const hasEscape = statements.some((each) => each.tokens.some(isHexEscape) && !takesText(each));
  return possiblePeers(statements) & (hasEscape ? PASMO | RASM : ALL_PEERS);
}

/** The assemblers that a statement points to, or 0. */
type Sign = (statement: Statement) => Peers;

function directiveSign(list: string): Sign {
  const words = new Set(list.split(' '));
  return ({ directive, tokens, start }) =>
    directive && words.has(tokens[start].key) ? (OWNERS.get(tokens[start].key) ?? 0) : 0;
}

/** We accept these, but nobody writes them unless for the assemblers that have them. */
export const tellingSign = directiveSign(
  'nolist read write limit save savebin savesna display rmem',
);

/** These say which other assembler it would be, though they do not prove that it is not ours. */
export const faintSign = directiveSign('repeat dup let disp enum');

/** The assemblers that have something in a statement that our own dialect lacks, if it has any such. */
export function foreignSign(statement: Statement): Peers {
  const { tokens, start, directive } = statement;
  if (mayRepeat(statement) && /^\.\d*$/.test(tokens[0].text)) return SJASMPLUS;
  const [first, second, third] = tokens;
  if (!directive) {
    const word = [tokens.at(start), start === 0 && first.column === 1 ? second : undefined].find(
      (token) => token && !DIRECTIVES.has(token.key) && ownersOf(token),
    );
    if (word) return ownersOf(word) ?? 0;
    if (first.column === 1 && /^\d+$/.test(first.text)) return SJASMPLUS | PASMO;
    if (third?.text === '=' && second.kind === 'sign') return RASM;
  }
  const isRasms = tokens.some(
    ({ key }, at) =>
      (FUNCTIONS.has(key) && tokens[at + 1]?.text === '(') ||
      (key === '{' && tokens[at + 2]?.text === '}'),
  );
  if (!isRasms) return 0;
  return tokens.some(({ key }) => key === 'abs') ? RASM | SJASMPLUS : RASM;
}

/**
 * The assemblers that the source shows signs of: those that all the signs fit, or else all that
 * some sign fits.
 */
export function signedPeers(statements: readonly Statement[], signs: Sign[]): Peers {
  let [all, some] = [ALL_PEERS, 0];
  for (const statement of statements) {
    // A macro may have any name.
    if (statement.expansion) continue;
    let peers = 0;
    for (const sign of signs) peers ||= sign(statement);
    all &= peers || ALL_PEERS;
    some |= peers;
  }
  return all & some || some;
}
