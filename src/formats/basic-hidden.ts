/** What a tokenised program holds that its listing does not, and that an edit would lose or move. */
import { parseNumber } from '../common/numbers';
import { count } from '../common/wording';
import { END_MARK } from '../disc/end-mark';
import { BASIC_START, lineText, listBasic, type BasicLine } from './basic';
import { checkBasic } from './basic-tokeniser';
import { codeOf, DELETE, SPACE } from './characters';

const FILLERS = [0, END_MARK];

/** People put either control codes or graphics in a remark. Machine code has both. */
function hasCodeInRemark({ spans }: BasicLine): boolean {
  const remark = spans.flatMap(({ kind, text }) => (kind === 'comment' ? [...text] : []));
  const codes = remark.map((character) => codeOf(character) ?? SPACE);
  return codes.some((code) => code < SPACE) && codes.some((code) => code > DELETE);
}

function callsInto({ spans }: BasicLine, programSize: number): boolean {
  const words = spans.filter(({ text }) => text.trim() !== '');
  return words.some(({ kind, text }, index) => {
    if (kind !== 'keyword' || text !== 'CALL') return false;
    const offset = (parseNumber(words.at(index + 1)?.text ?? '') ?? 0) - BASIC_START;
    return offset >= 0 && offset < programSize;
  });
}

/** A line that holds other lines' addresses cannot keep its tokens, so its text must do. */
function needsItsAddresses(line: BasicLine): boolean {
  if (line.tokens) return false;
  const hasStray = line.spans.some(({ kind, text }) => kind === 'number' && text.includes('{'));
  return hasStray || checkBasic(lineText(line)).faults.length > 0;
}

function hiddenInLine(line: BasicLine, before: BasicLine | undefined): string | undefined {
  if (before && line.number <= before.number) return 'is out of order';
  if (line.hiddenBytes > 0) return `hides ${count(line.hiddenBytes, 'byte')} after its text`;
  if (line.hiddenBytes < 0) return 'runs into the next line';
  if (line.spans.some(({ kind }) => kind === 'invalid')) return 'has bytes that are not BASIC';
  if (hasCodeInRemark(line)) return 'has machine code or data in a remark';
  return needsItsAddresses(line) ? 'jumps to an address that is not a line' : undefined;
}

/** A clause that says what it is, if there is any. Filling after the program's end is not. */
export function hiddenInBasic(program: Uint8Array, isLengthKnown: boolean): string | undefined {
  const { lines, fault, trailingBytes } = listBasic(program);
  if (fault) return fault;
  const size = program.length - trailingBytes;
  const isFilling =
    !isLengthKnown || program.subarray(size).every((byte) => FILLERS.includes(byte));
  if (!isFilling) return `it has ${count(trailingBytes, 'byte')} of code or data after its end`;
  for (const [index, line] of lines.entries()) {
    const hidden = callsInto(line, size)
      ? 'calls machine code that lies among the lines'
      : hiddenInLine(line, lines[index - 1]);
    if (hidden) return `line ${line.number} ${hidden}`;
  }
  return undefined;
}
