/** What the language features answer with. Lines and columns count from 1. */
import type { Diagnostic, Occurrence } from '../assembler/assemble';
import { distinctBy } from '../common/distinct';

/** A stretch of one line. */
export type Span = Omit<Occurrence, 'file'>;
export type Place = Occurrence;
export type Cursor = Omit<Occurrence, 'length'>;

export type Problem = Diagnostic & { length: number };

export type NameKind = 'label' | 'local' | 'constant' | 'variable' | 'macro' | 'module' | 'struct';

export interface OutlineItem extends Span {
  name: string;
  kind: NameKind;
  detail?: string;
  lastLine: number;
  children: OutlineItem[];
}

export interface Hover extends Span {
  markdown: string;
}

export interface Completion {
  label: string;
  kind: NameKind | 'keyword' | 'register' | 'call' | 'file' | 'folder';
  detail?: string;
  markdown?: string;
  /** A line that must be put in with it, before the line of that number. */
  needs?: { line: number; text: string };
}

/** Each replaces the text from `column` to the cursor. */
export interface Completions {
  column: number;
  items: Completion[];
}

export interface Edit extends Place {
  oldText: string;
  newText: string;
}

/** A cursor just after a word is still at that word. */
export function covers({ column, length }: Omit<Span, 'line'>, at: number): boolean {
  return at >= column && at <= column + length;
}

export function keyOf({ file, line, column }: Cursor): string {
  return `${line}:${column}:${file}`;
}

export function distinct<T extends Cursor>(places: T[]): T[] {
  return distinctBy(places, keyOf);
}
