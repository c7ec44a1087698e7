/** The workspace's Z80 sources, as every feature sees them: their lines, and their programs. */
import { errorsOf } from '../../assembler/assemble';
import { NAMING_COMMENT } from '../../assembler/dialect';
import type { SourceLine } from '../../symbols/debug-info';
import type { Cursor, OutlineItem, Problem } from '../answers';
import type { Files } from '../workspace';
import { otherBuilder } from './builder';
import { outlineOf } from './outline';
import type { Program } from './program';
import { Programs } from './programs';
import { scanSource, statementOf, tokenAt, type Line, type Statement, type Token } from './scan';

export class Sources {
  readonly programs: Programs;

  constructor(readonly files: Files) {
    this.programs = new Programs(files);
  }

  lines(file: string): Line[] {
    return this.files.parsed(file, scanSource);
  }

  /** Undefined beyond the end of the file. */
  line({ file, line }: SourceLine): Line | undefined {
    return this.lines(file)[line - 1];
  }

  outline(file: string): OutlineItem[] {
    return outlineOf(this.lines(file));
  }

  at({ file, line, column }: Cursor): { token?: Token; statement?: Statement } {
    const scanned = this.lines(file)[line - 1];
    const token = tokenAt(scanned, column);
    return { token, statement: token && statementOf(scanned, token) };
  }

  /** The other assembler that builds a program, unless the user has also given it to ours. */
  builderOf({ main, options }: Program): string | undefined {
    const isOurs =
      options.dialect !== undefined ||
      this.programs.rootsOf(main).some((root) => root.main === main && root.isDeclared) ||
      NAMING_COMMENT.test(this.files.text(main));
    return isOurs ? undefined : otherBuilder(main, this.files);
  }

  /** It is written for another assembler, and what ours makes of it cannot be relied on. */
  isMisread(program: Program | undefined): boolean {
    return !program || (errorsOf(program.assembly).length > 0 && !!this.builderOf(program));
  }

  /** Those of the whole program that the file is a part of. */
  problems(file: string): Problem[] {
    const { errors } = this.files.settings(file);
    const program = errors === 'off' ? undefined : this.programs.first(file);
    if (!program || (errors === 'auto' && this.builderOf(program))) return [];
    // A part that its program leaves out for now would be blamed for all the names that it lacks.
    const roots = this.programs.rootsOf(file);
    if (roots.length > 0 && !roots.some(({ main }) => main === program.main)) return [];
    return program.assembly.diagnostics.map((diagnostic) => {
      const { tokens = [] } = this.line(diagnostic) ?? {};
      const token = tokens.find(({ column }) => column === diagnostic.column);
      return { ...diagnostic, length: token?.length ?? 1 };
    });
  }
}
