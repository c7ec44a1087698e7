/** sjasmplus's listing: the only source of lines for a program that names no `device`. */
import type { CodeSpan } from './debug-info';
import { emptyReading, isDataDirective, operationOf } from './reading';
import type { ReadContext, Reading } from './reading';

const OPENED = /^# file opened: (.*)$/;
const CLOSED = /^# file closed: /;
/** The line, a plus for each include, the address, and then a field of bytes of fixed width. */
const ROW = /^ *(\d+)\+* *([\dA-F]{4})(?: (.{0,13})(.*))?$/;
const BYTES = /^(?:[\dA-F]{2} ?)+/;
const STRUCT = /^\s+struct\s+(\w+)/i;

export function isSjasmplusListing(lines: string[]): boolean {
  return OPENED.test(lines[0]);
}

export function readSjasmplusListing(lines: string[], { sources }: ReadContext): Reading {
  const reading = emptyReading();
  const names: string[] = [];
  /** A struct's name stores data, as a directive does. */
  const structs = new Set<string>();
  let last: CodeSpan | undefined;
  for (const row of lines) {
    const opened = OPENED.exec(row);
    if (opened) names.push(opened[1]);
    else if (CLOSED.test(row)) names.pop();
    const [, number, hex, field = '', text = ''] = ROW.exec(row) ?? [];
    const struct = STRUCT.exec(text)?.[1];
    if (struct) structs.add(struct);
    const bytes = BYTES.exec(field)?.[0].match(/\w\w/g);
    const name = names.at(-1);
    if (!bytes || name === undefined) continue;
    if (text.trim() === '') {
      if (last) last.size += bytes.length;
      continue;
    }
    const [line, address] = [Number(number), parseInt(hex, 16)];
    // What a macro or a repeat gives is marked, and has the number of the line that uses it.
    const anchor = field.endsWith('>') ? undefined : { line, text };
    const operation = operationOf(text);
    const isData = isDataDirective(operation) || structs.has(operation.replace(/.*\./, ''));
    const isCode = !field.includes('...') && !isData;
    if (isCode) reading.checks.push({ address, opcode: parseInt(bytes[0], 16) });
    const file = sources.find(name, anchor);
    last = file === undefined ? undefined : { file, line, address, size: bytes.length, isCode };
    if (last) reading.spans.push(last);
    if (file && anchor) reading.anchors.push({ file, ...anchor });
  }
  return reading;
}
