/**
 * Spans as the free ROMs ship theirs. Each is told by its distance from the one before, which makes
 * the package smaller, and the debugger's start quicker.
 */
import type { CodeSpan } from './debug-info';

/** `others` has the fields that differ from those of an instruction in the last span's file. */
export type PackedSpan = [lines: number, gap: number, size: number, others?: Partial<CodeSpan>];

const START = { file: '', line: 0, address: 0, size: 0 };

export function packSpans(spans: readonly CodeSpan[]): PackedSpan[] {
  return spans.map(({ file, line, address, size, isCode, ...rest }, index) => {
    const last = spans[index - 1] ?? START;
    const others = { ...(file !== last.file && { file }), ...(!isCode && { isCode }), ...rest };
    const steps = [line - last.line, address - last.address - last.size, size] as const;
    return Object.keys(others).length > 0 ? [...steps, others] : [...steps];
  });
}

export function unpackSpans(packed: readonly PackedSpan[]): CodeSpan[] {
  let last = START;
  return packed.map(([lines, gap, size, others]) => {
    const address = last.address + last.size + gap;
    const span = { file: last.file, line: last.line + lines, address, size, isCode: true };
    last = span;
    return Object.assign(span, others);
  });
}
