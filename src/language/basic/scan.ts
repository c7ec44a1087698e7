/** Reads a listing into its words, and tells which of its numbers are line numbers. */
import { AMPERSAND, DECIMAL } from '../../formats/basic-tokeniser';
import { FUNCTIONS, KEYWORDS } from '../../formats/basic-tokens';
import type { Span } from '../answers';

export interface Word extends Span {
  /** `line` begins a line, and a `target` names one. */
  kind: 'line' | 'target' | 'number' | 'keyword' | 'name' | 'command' | 'comment' | 'text' | 'sign';
  typed: string;
  /** In upper case and without spaces, unless it is a text or a comment. */
  text: string;
}

export const WORDS: ReadonlySet<string> = new Set(
  [...KEYWORDS.values(), ...FUNCTIONS.values()].join(' ').match(/[A-Z]\S*/g),
);

const NEXT = new RegExp(
  [
    String.raw`(?<line>(?<=^\s*)\d+)`,
    String.raw`(?<comment>(?:rem(?![a-z\d.])|').*)`,
    String.raw`(?<text>"[^"]*"?)`,
    String.raw`(?<command>\|[a-z\d.]*)`,
    String.raw`(?<name>go *(?:to|sub)(?![a-z\d.])|fn|[a-z][a-z\d.]*[%$!]?)`,
    `(?<number>${AMPERSAND.source}|${DECIMAL.source})`,
    // Ctrl-Z and zeros may end a text that was saved on a CPC.
    String.raw`(?<sign>[<>] *=|= *[<>]|< *>|[^\s\cZ\0])`,
  ].join('|'),
  'gi',
);
/** What follows DATA. */
const ITEMS = /(?<text>(?:"[^"]*"?|[^":])+)/y;

/** A line that these name must exist. LIST and DELETE take any numbers. */
const BEFORE_TARGETS = /^(GOTO|GOSUB|THEN|ELSE|RESTORE|RESUME|RUN)$/;

export const spanOf = ({ line, column, length }: Word): Span => ({ line, column, length });

export function valueOf({ text }: Word): number {
  if (text[0] !== '&') return Number(text);
  return parseInt(text.replace(/^&[HX]?/, ''), text[1] === 'X' ? 2 : 16);
}

function isTarget(number: string, last: Word | undefined, beforeLast: Word | undefined): boolean {
  // ON ERROR GOTO 0 and RESUME 0 name no line.
  if (!last || !/^0*[1-9]\d*$/.test(number)) return false;
  if (last.text === ',') return beforeLast?.kind === 'target';
  return last.kind === 'keyword' && BEFORE_TARGETS.test(last.text);
}

/** To BASIC, `time$` is the keyword TIME and a sign. */
function withoutStraySuffix(name: string): string {
  const stem = name.replace(/[%$!]$/, '');
  return WORDS.has(stem.toUpperCase()) && !WORDS.has(name.toUpperCase()) ? stem : name;
}

function scanLine(source: string, line: number): Word[] {
  const words: Word[] = [];
  for (let at = 0; ;) {
    const last = words.at(-1);
    ITEMS.lastIndex = NEXT.lastIndex = at;
    const found = (last?.text === 'DATA' && ITEMS.exec(source)) || NEXT.exec(source);
    if (!found) return words;
    const { groups = {}, index } = found;
    let kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Word['kind'];
    const typed = kind === 'name' ? withoutStraySuffix(found[0]) : found[0];
    const isFree = kind === 'text' || kind === 'comment';
    let text = isFree ? typed : typed.toUpperCase().replaceAll(' ', '');
    if (kind === 'name' && WORDS.has(text)) kind = 'keyword';
    else if (kind === 'name' && last?.text === 'FN') text = `FN${text}`;
    else if (kind === 'number' && isTarget(text, last, words.at(-2))) kind = 'target';
    words.push({ kind, typed, text, line, column: index + 1, length: typed.length });
    at = index + typed.length;
  }
}

/** The words of each line of the text. */
export function scanListing(listing: string): Word[][] {
  return listing.split('\n').map((source, index) => scanLine(source, index + 1));
}
