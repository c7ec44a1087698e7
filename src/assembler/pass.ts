/** One trip through the program: what its statements act on, and the limits that they run under. */
import type { SourceBreakpoint } from '../symbols/debug-info';
import { Cursor } from './cursor';
import { Fault, Reports, Runaway } from './diagnostics';
import type { MacroUse, Message, Place, Severity } from './diagnostics';
import { ALL_PEERS, type Peers } from './dialect';
import { withDefines } from './dialects/defines';
import { withFormulas } from './dialects/formulas';
import type { Context, Scope } from './dialects/naming';
import type { Rules } from './dialects/rules';
import { Settings } from './dialects/settings';
import { evaluate } from './evaluate';
import type { Expression } from './expression';
import type { Token } from './token';
import type { Macro } from './macros';
import { Names, type Symbols } from './names';
import { Output } from './output';
import { Saves } from './saves';
import type { Enumeration, Region } from './regions';
import type { Sources } from './sources';
import type { Statement } from './statements';
import type { Structure } from './structures';
import type { Definition } from './symbol-table';

export type Action = (pass: Pass) => void;

/** How deeply macros, includes and blocks may lie inside each other. */
const MAX_DEPTH = 600;
/** Work is counted in tokens. */
const WORK_PER_SOURCE_TOKEN = 20;
const WORK_PER_LABEL = 20;
export const BYTES_PER_WORK = 16;

interface Postponed extends Context {
  symbol: Definition;
  expression: Expression;
  here: number;
}

/** What the passes of one reading share. */
export interface Shared {
  sources: Sources;
  symbols: Symbols;
  compile: (statement: Statement, pass: Pass) => Action;
  /** A pass may do this much work, plus a multiple of the sources' own size. */
  freeWork: number;
  /** The actions of recent instructions. */
  instructions: Map<Token[], Action>;
  /** Every statement that has been compiled. */
  reached: Statement[];
  /** The assemblers that may read those otherwise than we do with no dialect set. */
  doubts: Peers;
}

export class Pass {
  readonly output: Output;
  readonly reports = new Reports();
  readonly saves = new Saves();
  readonly settings = new Settings();
  readonly sources: Sources;
  readonly rules: Rules;
  readonly names: Names;
  /** By name in lower case. */
  readonly macros = new Map<string, Macro[]>();
  readonly structures = new Map<Definition, Structure>();
  /** sjasmplus's replacements of text. */
  readonly defines = new Map<string, Token[]>();
  readonly breakpoints: SourceBreakpoint[] = [];
  /** Checks that need the whole pass to have run. */
  readonly lastChecks: (() => void)[] = [];
  here = 0;
  entry: number | undefined;
  enumeration: Enumeration | undefined;
  phase: Region | undefined;
  /** The struct that is being declared. */
  structure: Structure | undefined;
  /** The byte for each character, once `charset` has changed any. */
  charset: Uint8Array | undefined;
  /** Set by `end`, `exitm` and `break`, to leave the blocks that are running. */
  leaving: 'program' | 'macro' | 'case' | undefined;
  usedAt: MacroUse[] | undefined;
  statement!: Statement;
  lastLabel: Definition | undefined;
  /** sjasmplus's `label+*`, until the next instruction says where its operand is. */
  operandLabel: Definition | undefined;
  /** The first use of a symbol that is defined, but whose value is not known. */
  firstUnknown: { place: Place; name: Token } | undefined;
  /** The assemblers that may make something else of the values in this pass. */
  doubts: Peers = 0;
  work = 0;
  hasRunAway = false;
  /** While this is set, errors are only warnings. It notes whether there were any. */
  excused: { any: boolean } | undefined;
  private readonly postponed: Postponed[] = [];
  private depth = 0;
  private scopes = 0;

  constructor(
    readonly number: number,
    readonly shared: Shared,
  ) {
    this.output = new Output(number === 1);
    this.sources = shared.sources;
    this.rules = shared.sources.rules;
    this.names = new Names(shared.symbols, this.rules, number);
  }

  get place(): Place {
    return { file: this.statement.file, line: this.statement.line, usedAt: this.usedAt };
  }

  /** The current statement's operation, or else its label. */
  get operation(): Token {
    const { tokens, start } = this.statement;
    return tokens[start] ?? tokens[0];
  }

  get column(): number {
    return this.operation.column;
  }

  /** A cursor at the operands of a statement. */
  cursorFor({ tokens, start, file }: Statement): Cursor {
    const isUtf8 = this.rules.dialect !== 'cpc' && this.sources.isUtf8(file);
    return new Cursor(tokens, start + 1, this.rules, isUtf8);
  }

  run(statements: readonly Statement[]): void {
    const outer = this.statement;
    if (++this.depth > MAX_DEPTH) {
      throw new Runaway(
        this.column,
        'macros or includes are nested too deeply; does this one use itself without end?',
      );
    }
    for (let index = 0; index < statements.length && !this.leaving; index++) {
      let statement = (this.statement = statements[index]);
      this.here = this.output.address;
      this.work += statement.tokens.length;
      try {
        if (this.defines.size > 0) statement = this.statement = withDefines(statement, this);
        (statement.action ??= this.shared.compile(statement, this))(this);
      } catch (error) {
        if (error instanceof Runaway || !(error instanceof Fault)) throw error;
        this.report(error);
      }
    }
    this.depth--;
    this.statement = outer ?? this.statement;
    this.spend(1);
  }

  /** A scope inside the current one. */
  newScope(kind: Scope['kind'], name: string, local?: string): Scope {
    const locals = local === undefined ? undefined : new Set([local]);
    // The name may be a private label's of the turn before, and would then grow at every turn.
    const [stem] = name.split('#', 1);
    return { parent: this.names.scope, kind, prefix: `${stem}#${++this.scopes}`, locals };
  }

  /** Runs a macro's body or one turn of a repeat, with private labels of its own. */
  runScoped(kind: Scope['kind'], name: string, statements: readonly Statement[]): void {
    const { names, usedAt, statement } = this;
    const { scope, owner } = names;
    names.scope = this.newScope(kind, name);
    if (kind === 'macro') {
      const use = { file: statement.file, line: statement.line, id: this.scopes };
      this.usedAt = usedAt ? [...usedAt, use] : [use];
    }
    this.work += 4 + this.depth;
    this.run(statements);
    names.scope = scope;
    this.usedAt = usedAt;
    if (names.owner === owner) return;
    // Assemblers differ on whether a label in here still owns the local labels that follow.
    this.doubts |= ALL_PEERS;
    if (this.rules.dialect === 'rasm' && kind === 'macro') names.owner = owner;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > this.shared.freeWork + WORK_PER_SOURCE_TOKEN * this.sources.size) {
      throw new Runaway(
        this.column,
        'this expands to far more than a program can hold; is it a repeat or a macro without end?',
      );
    }
  }

  /** Takes room for the current statement's bytes. Gives where in `output.bytes` they go. */
  claim(size: number, isCode: boolean): number {
    if (this.enumeration) {
      throw new Fault(this.column, 'an enum holds no bytes; only ds and align move on in it');
    }
    if (size > BYTES_PER_WORK) this.spend(size / BYTES_PER_WORK);
    if (this.structure) return this.structure.claim(size, this);
    const { output } = this;
    const at = output.claim(size, isCode, this.statement, this.usedAt);
    if (output.problem !== undefined) {
      const isAllowed = output.isOverlap && this.rules.allowsOverlap;
      this.say(isAllowed ? 'warning' : 'error', this.column, output.problem);
    }
    return at;
  }

  /** Stores bytes that are ready. */
  put(bytes: ArrayLike<number>): void {
    const at = this.claim(bytes.length, false);
    this.output.bytes.set(bytes, at);
  }

  /** Notes a constant whose value needs a symbol that is not known yet. */
  postpone(symbol: Definition, expression: Expression): void {
    const { scope, owner, module } = this.names;
    this.postponed.push({ symbol, expression, scope, owner, module, here: this.here });
  }

  /**
   * Tries those constants again, last first, so that a chain of forward references does not need a
   * pass for each link. It is only a head start: the next pass works every value out afresh.
   */
  retryPostponed(): void {
    for (const { symbol, expression, here, ...context } of this.postponed.toReversed()) {
      Object.assign(this.names, context);
      this.here = here;
      try {
        symbol.value = evaluate(expression, this);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
      }
    }
  }

  /** The name, with RASM's formulas in it worked out. */
  named(name: Token): Token {
    return this.rules.dialect === 'rasm' && name.text.includes('{')
      ? withFormulas(name, this)
      : name;
  }

  define(name: Token, kind: Definition['kind'], value: number): Definition {
    return this.names.define(this.named(name), kind, value, this.statement);
  }

  defineLabel(name: Token, value = this.output.address): Definition {
    const { output } = this;
    this.work += WORK_PER_LABEL;
    if (this.structure) {
      const field = this.structure.addField(this.named(name), this);
      this.names.index?.note('definitions', field, name, this.statement);
      return field;
    }
    const isTemporary =
      name.kind === 'number' || (name.text === '_' && this.rules.dialect === 'rasm');
    const symbol = isTemporary
      ? this.names.defineTemporary(name, value, this.statement)
      : this.define(name, 'label', value);
    // Otherwise the debugger would name the code at the bottom of memory after a record's fields.
    if (this.enumeration?.isOffsets) symbol.kind = 'constant';
    symbol.page = output.page;
    symbol.runsInPage = output.runningPage !== undefined;
    return (this.lastLabel = symbol);
  }

  /** The label that the current statement's line has defined, if it has. */
  get ownLabel(): Definition | undefined {
    const { lastLabel, statement } = this;
    const isOwn = lastLabel?.at?.line === statement.line && lastLabel.at.file === statement.file;
    return isOwn ? lastLabel : undefined;
  }

  /** Reports a name that means no symbol. */
  symbolOf(name: Token): Definition | undefined {
    const found = this.names.read(this.named(name), this.statement);
    if (!(found instanceof Fault)) return found;
    this.report(found);
    return undefined;
  }

  valueOf(name: Token): number {
    const symbol = this.symbolOf(name);
    if (!symbol) return NaN;
    if (Number.isNaN(symbol.value)) this.firstUnknown ??= { place: this.place, name };
    return symbol.value;
  }

  report({ column, message }: Fault): void {
    this.say('error', column, message);
  }

  say(severity: Severity, column: number, message: Message): void {
    this.work += 10;
    if (this.excused && severity === 'error') [severity, this.excused.any] = ['warning', true];
    // There is always a second pass, which has the last word.
    if (this.number > 1) this.reports.add(severity, this.place, column, message);
  }
}
