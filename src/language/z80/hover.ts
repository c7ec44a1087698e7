/** What is under the pointer: an instruction, a symbol, a number, or a call by name or address. */
import type { IndexEntry } from '../../assembler/assemble';
import type { Call } from '../../calls/call';
import { firmwareSymbols } from '../../calls/firmware-include';
import { callAt, findCall } from '../../calls/table';
import { parseNumber } from '../../common/numbers';
import { BDOS } from '../../common/z80';
import type { Cursor, Hover } from '../answers';
import { describeCall, jumpblockCall } from '../call-text';
import { allBases, codeBlock, paragraphs, plain } from '../markdown';
import { formsOf, instructionsIn, valueOf } from './forms';
import { describeInstructions } from './instruction-text';
import { namedAt } from './navigation';
import type { Program } from './program';
import { commentOf, type Statement, type Token } from './scan';
import type { Sources } from './sources';
import { costOf, describeCost } from './timing';

/** How many statements before a call of the BDOS may set its function's number. */
const BDOS_REACH = 6;
const BRANCHES = /^(call|jp|jr|djnz|rst|ret[in]?)$/;
const MOST_COMMENT_LINES = 20;

/** The call whose name a symbol has, as firmware.inc spells them. */
export function callNamed(name: string): { call?: Call; value: number } | undefined {
  const wanted = name.toUpperCase();
  return firmwareSymbols().find((symbol) => symbol.name === wanted);
}

function describeComment(sources: Sources, { definitions: [at] }: IndexEntry): string {
  const comment = at ? commentOf(sources.lines(at.file), at.line) : [];
  return comment.slice(-MOST_COMMENT_LINES).map(plain).join('  \n');
}

class Hoverer {
  private readonly program: Program | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly cursor: Cursor,
    private readonly statement: Statement,
  ) {
    this.program = sources.programs.first(cursor.file);
  }

  describe(token: Token): string | undefined {
    const { statement, program } = this;
    const [named] = program ? namedAt(this.sources, program, this.cursor) : [];
    if (named) return this.describeEntry(named.entry, token);
    if (token === statement.operation) return this.describeOperation(token);
    if (token.kind === 'number') {
      const value = valueOf(token, program?.assembly.dialect);
      if (value === undefined) return undefined;
      const call = this.callAt(value);
      return call ? describeCall(call) : allBases(value);
    }
    // C's names gain an underscore.
    const call = callNamed(token.text.replace(/^_/, ''))?.call;
    return call && describeCall(call);
  }

  private describeOperation({ column }: Token): string | undefined {
    const { cursor, statement, program } = this;
    const own = (program?.emitted ?? []).filter(
      ({ span, column: at }) =>
        span.isCode && at === column && span.line === cursor.line && span.file === cursor.file,
    );
    // Only the program knows which of a macro's operands are registers, and a dialect's mnemonics.
    const isRead = own.length > 0 && !this.sources.isMisread(program);
    const instructions = isRead
      ? [...new Set(own.flatMap(({ bytes }) => instructionsIn(bytes)))]
      : formsOf(statement, program?.assembly.dialect);
    return describeInstructions(instructions) || undefined;
  }

  private describeEntry(entry: IndexEntry, token: Token): string {
    const { name, kind, value, definitions } = entry;
    const { sources, cursor } = this;
    const comment = describeComment(sources, entry);
    if (kind === 'macro') {
      const [at] = definitions;
      const head =
        at &&
        sources
          .line(at)
          ?.text.replace(/\s*;.*/, '')
          .trim();
      const isUse = token === this.statement.operation;
      const cost =
        isUse && describeCost(costOf(sources, cursor.file, [[cursor.line, cursor.line]]));
      return paragraphs(
        codeBlock(head || name, 'cpc-z80'),
        comment,
        cost && `This line: ${cost.text}`,
      );
    }
    const known = callNamed(name);
    const byName = known?.value === value ? known?.call : undefined;
    const byValue = value !== undefined && kind === 'constant' ? this.callAt(value) : undefined;
    const call = byName ?? byValue;
    const shown = value === undefined ? ', with no single value' : ` ${allBases(value)}`;
    const isBuiltIn = definitions.length === 0 && byName?.sites[0].kind === 'firmware';
    const head = isBuiltIn ? '' : `${kind === 'local' ? 'label' : kind} **${plain(name)}**${shown}`;
    return paragraphs(head, comment, call && describeCall(call));
  }

  /** The call that a value in this statement leads to. */
  private callAt(value: number): Call | undefined {
    const { key, operands } = this.statement;
    // BC is loaded with the CRTC's ports and values, such as &BC0E, which look like entries.
    const isPort = key === 'ld' && operands[0]?.text.toLowerCase() === 'bc';
    if (isPort || /^(org|limit|phase|disp|ds|defs)$/.test(key)) return undefined;
    if (!BRANCHES.test(key)) return jumpblockCall(value);
    if (value === BDOS && key !== 'rst') return this.bdosFunction();
    if (this.program?.isForCpm) return jumpblockCall(value);
    const isWholeOperand = operands.length === 1 || operands.at(-2)?.text === ',';
    if (key !== 'rst') return isWholeOperand ? callAt(value, true) : jumpblockCall(value);
    return value <= 0x38 ? callAt(value < 8 ? value * 8 : value) : undefined;
  }

  /** By the `ld c,n` that comes before, if nothing between can have changed C. */
  private bdosFunction(): Call | undefined {
    const { file, line } = this.cursor;
    const near = this.sources.lines(file).slice(Math.max(0, line - BDOS_REACH), line);
    const before = near.flatMap(({ number, statements }) =>
      statements.map((statement) => ({ line: number, statement })),
    );
    const end = before.findIndex(({ statement }) => statement === this.statement);
    for (let at = end - 1; at >= 0 && !before[at + 1].statement.label; at--) {
      const { key, operands } = before[at].statement;
      const target = operands[0]?.text.toLowerCase();
      if (key === 'ld' && target === 'c' && operands.length === 3) {
        const { text, column } = operands[2];
        const [named] = this.program?.namedAt({ file, line: before[at].line, column }) ?? [];
        return findCall(`BDOS ${named?.entry.value ?? parseNumber(text)}`);
      }
      if (key !== 'push' && (key !== 'ld' || target === 'c' || target === 'bc')) break;
    }
    return undefined;
  }
}

export function hover(sources: Sources, cursor: Cursor): Hover | undefined {
  const { token, statement } = sources.at(cursor);
  if (!token || !statement || token.kind === 'sign' || token.kind === 'string') return undefined;
  const markdown = new Hoverer(sources, cursor, statement).describe(token);
  return markdown
    ? { line: cursor.line, column: token.column, length: token.length, markdown }
    : undefined;
}
