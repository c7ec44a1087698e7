/** Errors and warnings, and where in the source they belong. */
import { baseName } from '../common/files';
import type { SourceLine } from '../symbols/debug-info';

export type Severity = 'error' | 'warning';

export interface Diagnostic extends SourceLine {
  /** From 1, in UTF-16 code units. */
  column: number;
  message: string;
  severity: Severity;
}

/**
 * A message that is costly to word is a function: only those of the last pass are called. Comparing
 * an unknown name with every known one is slow, so only the first few `maySuggest`.
 */
export type Message = string | ((maySuggest: boolean) => string);

/** Abandons the current statement. Not an Error, since a stack trace for each would be slow. */
export class Fault {
  constructor(
    readonly column: number,
    readonly message: Message,
  ) {}
}

/** Abandons the whole assembly: something has run away. */
export class Runaway extends Fault {}

/** One use of a macro. */
export interface MacroUse extends SourceLine {
  id: number;
}

/** A statement, and the macro uses that led to it, outermost first. */
export interface Place extends SourceLine {
  usedAt?: MacroUse[];
}

interface Report {
  place: Place;
  column: number;
  message: Message;
  severity: Severity;
}

/** More than this many are of use to nobody. */
const MAX_DIAGNOSTICS = 1000;
const MAX_SUGGESTIONS = 30;

/** A problem, and what to do about it if that is known. */
export function withHint(problem: string, hint: string | undefined): string {
  return hint ? `${problem}; ${hint}` : problem;
}

/** A place, as a message mentions it. */
export function describePlace({ file, line }: SourceLine): string {
  return `${baseName(file)}:${line}`;
}

/** `file:line:column: message` */
export function formatDiagnostic({ file, line, column, message, severity }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`;
}

/** What one pass has to say. A place in a repeated block is reported once. */
export class Reports {
  private readonly reports = new Map<string, Report>();
  private readonly counts = { error: 0, warning: 0 };

  get hasErrors(): boolean {
    return this.counts.error > 0;
  }

  get isEmpty(): boolean {
    return this.reports.size === 0;
  }

  get errors(): number {
    return this.counts.error;
  }

  /** Whether anything is said of the line of the first error in `other`. */
  sharesFirstError(other: Reports): boolean {
    const { file, line } = other.firstError()?.place ?? {};
    return [...this.reports.values()].some(
      ({ place }) => place.line === line && place.file === file,
    );
  }

  /** Adds to the first error, unless that is about a word that may only be mistyped. */
  addHint(hint: string): void {
    const first = this.firstError();
    if (!first) return;
    const { message } = first;
    first.message = (maySuggest) => {
      const text = typeof message === 'string' ? message : message(maySuggest);
      return /did you mean|set the dialect/.test(text) ? text : `${text}; ${hint}`;
    };
  }

  clear(): void {
    this.reports.clear();
    this.counts.error = this.counts.warning = 0;
  }

  add(severity: Severity, place: Place, column: number, message: Message): void {
    if (this.counts[severity] > MAX_DIAGNOSTICS) return;
    const use = place.usedAt?.[0];
    const key = [severity, place.file, place.line, column, use?.file, use?.line].join(':');
    if (this.reports.has(key)) return;
    if (++this.counts[severity] > MAX_DIAGNOSTICS) {
      message = `more than ${MAX_DIAGNOSTICS} ${severity}s; the rest are not shown`;
    }
    this.reports.set(key, { place, column, message, severity });
  }

  /** File by file, in the order of `files`, and then by line. */
  toDiagnostics(files: string[]): Diagnostic[] {
    const diagnostics = [...this.reports.values()].map(
      ({ place, column, message, severity }, index) => {
        const use = place.usedAt?.[0];
        const suffix = use ? ` (in the macro used at ${describePlace(use)})` : '';
        const text = typeof message === 'string' ? message : message(index < MAX_SUGGESTIONS);
        return { file: place.file, line: place.line, column, message: text + suffix, severity };
      },
    );
    return diagnostics.sort(
      (a, b) =>
        files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  private firstError(): Report | undefined {
    return [...this.reports.values()].find(({ severity }) => severity === 'error');
  }
}
