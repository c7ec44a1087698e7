/** What is wrong with a listing: errors in one line, and warnings of how its lines fit together. */
import type { ListingFault } from '../../formats/basic-tokeniser';
import type { Problem } from '../answers';
import { Slip } from './expressions';
import { spanOf, valueOf, type Word } from './scan';
import { findSlips } from './statements';

function outOfOrder(numbers: Word[]): Slip[] {
  const seen = new Set<number>();
  return numbers.flatMap((word, at) => {
    const [number, previous] = [valueOf(word), at > 0 ? valueOf(numbers[at - 1]) : 0];
    // A number that is used twice, or 0, is an error already.
    const isNew = number > 0 && !seen.has(number);
    seen.add(number);
    if (!isNew || number >= previous) return [];
    return new Slip(word, `line ${number} is out of order: it will come before line ${previous}`);
  });
}

function missingLines(words: Word[], numbers: Word[]): Slip[] {
  const known = new Set(numbers.map(valueOf));
  return words
    .filter((word) => word.kind === 'target' && !known.has(valueOf(word)))
    .map((word) => new Slip(word, `there is no line ${valueOf(word)}`));
}

/** As a loop begins, BASIC looks ahead for its end, and counts the loops that it passes. */
function unendedLoops(words: Word[], opener: string, closer: string): Slip[] {
  const open: Word[] = [];
  let isClosing = false;
  for (const word of words) {
    const { kind, text } = word;
    // NEXT i,j ends two.
    isClosing = text === closer || (isClosing && (kind === 'name' || text === ','));
    if (text === opener) open.push(word);
    else if (isClosing && kind !== 'name') open.pop();
  }
  return open.map((word) => new Slip(word, `this ${opener} has no ${closer}`));
}

/** `faults` are those of the lines that cannot be tokenised. */
export function problemsOf(file: string, lines: Word[][], faults: ListingFault[]): Problem[] {
  const mark =
    (severity: Problem['severity']) =>
    ({ word, message }: Slip): Problem => ({ file, ...spanOf(word), message, severity });
  const untokenised = faults.map(({ line, column, message }): Problem => {
    const length = lines[line - 1]?.find((word) => word.column === column)?.length ?? 1;
    return { file, line, column, length, message, severity: 'error' };
  });
  const numbered = lines.filter(([first]) => first?.kind === 'line');
  const numbers = numbered.map(([first]) => first);
  const faulty = new Set(faults.map(({ line }) => line));
  const statements = numbered
    .filter(([{ line }]) => !faulty.has(line))
    .map((words) => words.slice(1));
  const words = numbered.toSorted(([a], [b]) => valueOf(a) - valueOf(b)).flat();
  // MERGE brings lines from another file.
  const isWhole = !words.some(({ text }) => text === 'MERGE');
  const missing = (): Slip[] => [
    ...missingLines(words, numbers),
    ...unendedLoops(words, 'FOR', 'NEXT'),
    ...unendedLoops(words, 'WHILE', 'WEND'),
  ];
  return [
    ...untokenised,
    ...findSlips(statements).map(mark('error')),
    ...[...outOfOrder(numbers), ...(isWhole ? missing() : [])].map(mark('warning')),
  ].sort((a, b) => a.line - b.line || a.column - b.column);
}
