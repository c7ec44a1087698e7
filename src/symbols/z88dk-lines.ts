/** Turns the marks in z88dk's map, each the start of a line, into spans. */
import type { SourceLine } from './debug-info';
import { addHighLevel, isDataDirective, operationOf } from './reading';
import type { ReadContext, Reading } from './reading';
import type { Place } from './program-bytes';

const CALL_WITH_ARGUMENTS = /\b(?!(?:if|for|while|switch|return|sizeof)\b)[a-z_]\w*\s*\(\s*[^\s)]/i;
const NO_BYTES = /^(|public|extern|global|section|module|defc|equ|org|c_line|line)$/i;
/** How far below a label its first statement is looked for. */
const LINES_TO_STATEMENT = 16;

export interface LineMark extends Place {
  isC: boolean;
  file: string | undefined;
  line: number;
  /** The function that a line of C is in. */
  owner: string | undefined;
  /** The bytes up to the next mark or label, or to the end of the section. */
  size: number;
}

/**
 * sccz80 marks the arguments of a call as the line after theirs, and so loses that line's true
 * start. It shows where a line with a call seems to have no code. The code goes to its own line.
 */
export function correctCalls(marks: LineMark[], { sources }: ReadContext): void {
  const isPhantom = (mark: LineMark, index: number): boolean => {
    const before = marks[index - 1] as LineMark | undefined;
    if (!mark.isC || mark.file === undefined || before?.file !== mark.file) return false;
    const text = sources.text(mark.file, mark.line - 1).replace(/\/\/.*|\/\*.*?(\*\/|$)/g, '');
    return (
      before.owner === mark.owner &&
      CALL_WITH_ARGUMENTS.test(text) &&
      !text.includes(`${mark.owner}(`)
    );
  };
  const phantoms = marks.filter(isPhantom);
  const empty = new Set(
    marks
      .filter(({ size }) => size === 0)
      .map(({ file, line, address }) => [file, line, address].join()),
  );
  const shows = ({ file, line, address }: LineMark): boolean =>
    empty.has([file, line - 1, address].join());
  const files = new Set(phantoms.filter(shows).map(({ file }) => file));
  const done = new Set<string>();
  for (const mark of phantoms) {
    // The same line may be marked again in another block, and that mark is true.
    const key = [mark.file, mark.line].join();
    if (files.has(mark.file) && !done.has(key)) mark.line--;
    done.add(key);
  }
}

/**
 * From version 2.3, only lines with a label are marked. The instructions on the lines that follow
 * are counted off, and are believed if they end just where the mark's bytes do.
 */
function countOff(
  at: SourceLine,
  mark: LineMark,
  { sources, program }: ReadContext,
): [number, number][] | undefined {
  const lines = sources.lines(at.file);
  const found: [line: number, size: number][] = [];
  let used = 0;
  for (let { line } = at; used < mark.size && line <= lines.length; line++) {
    const operation = operationOf(lines[line - 1]);
    if (NO_BYTES.test(operation)) continue;
    const length = program.lengthAt({ address: mark.address + used, page: mark.page });
    if (length === undefined || isDataDirective(operation)) return undefined;
    found.push([line, length]);
    used += length;
  }
  return used === mark.size ? found : undefined;
}

export function addLines(marks: LineMark[], reading: Reading, context: ReadContext): void {
  marks.forEach((mark, index) => {
    const { file, line, address, page, size, isC, owner } = mark;
    if (size === 0) return;
    // What follows a function's last line may be its strings.
    if (isC && marks[index + 1]?.owner === owner)
      reading.checks.push({ address, page, length: size });
    if (file === undefined) return;
    const paged = page !== undefined && { page };
    if (isC) {
      addHighLevel(reading.spans, { file, line }, address, size);
      Object.assign(reading.spans[reading.spans.length - 1], paged);
      return;
    }
    const counted = countOff({ file, line }, mark, context);
    const operations = context.sources
      .lines(file)
      .slice(line - 1, line + LINES_TO_STATEMENT)
      .map(operationOf);
    const isCode = !isDataDirective(operations.find((each) => !NO_BYTES.test(each)) ?? '');
    let at = address;
    for (const [ownLine, ownSize] of counted ?? [[line, size]]) {
      reading.spans.push({ file, line: ownLine, address: at, ...paged, size: ownSize, isCode });
      at += ownSize;
    }
  });
}
