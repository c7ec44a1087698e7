/** A file as Z80 code: in columns for the page, and as a source for a tab. */
import type { Span } from '../../../webview/disc/protocol';
import { hexDigits, hexWord } from '../../common/numbers';
import { sameBytes } from '../../disc/bytes';
import type { FileContent } from '../../disc/read-file';
import { BYTES_WIDTH, disassemblyLines, type DisassemblyLine } from '../../formats/disassembly';
import { hexBytes } from '../../formats/hex';
import { loadAddressOf } from '../../formats/views';

const INSTRUCTION_WIDTH = 27;
const RECENT_SOURCES = 8;
const INDENT = ' '.repeat(8);

function linesOf({ file, plain }: FileContent): DisassemblyLine[] {
  return disassemblyLines(plain, loadAddressOf(file), file.header?.entry);
}

function placeOf({ address, bytes }: DisassemblyLine): Span[] {
  return [
    { kind: 'address', text: `${hexDigits(address, 4)}  ` },
    { kind: 'bytes', text: `${hexBytes(bytes).padEnd(BYTES_WIDTH)}  ` },
  ];
}

function instructionSpans(text: string): Span[] {
  // Splitting at a group leaves what it matched at the odd places.
  return text.split(/(^\w+|&[\dA-F]+|\b[A-Z]\w+)/).map((part, index) => {
    if (index % 2 === 0) return { text: part };
    return { text: part, kind: index === 1 ? 'keyword' : part[0] === '&' ? 'number' : 'label' };
  });
}

export function codeSpans(content: FileContent): Span[][] {
  return spansOfLines(linesOf(content));
}

export function spansOfLines(lines: DisassemblyLine[]): Span[][] {
  return lines.flatMap((line) => {
    const spans = [...placeOf(line), ...instructionSpans(line.text)];
    if (line.comment) spans.push({ kind: 'comment', text: `  ; ${line.comment}` });
    return line.label ? [[{ kind: 'label', text: `${line.label}:` }], spans] : [spans];
  });
}

/** Addresses and bytes are in comments, so that lines can be copied into a program. */
function writeSource(content: FileContent): string {
  const body = linesOf(content).flatMap((line) => {
    const place = placeOf(line).map(({ text }) => text);
    const comment = `; ${place.join('')}${line.comment ?? ''}`.trimEnd();
    const row = `${INDENT}${line.text.padEnd(INSTRUCTION_WIDTH)} ${comment}`;
    return line.label ? [`${line.label}:`, row] : [row];
  });
  const origin = `${INDENT}org ${hexWord(loadAddressOf(content.file))}`;
  return [`${INDENT}include "firmware.inc"`, origin, '', ...body, ''].join('\n');
}

/** VS Code asks for an open tab's content again and again, and a long file takes a while. */
let recent: { content: FileContent; source: string }[] = [];

export function codeSource(content: FileContent): string {
  const known = recent.find(
    ({ content: { file, raw } }) =>
      file.name === content.file.name &&
      file.length === content.file.length &&
      sameBytes(raw, content.raw),
  );
  const entry = known ?? { content, source: writeSource(content) };
  recent = [entry, ...recent.filter((each) => each !== entry)].slice(0, RECENT_SOURCES);
  return entry.source;
}
