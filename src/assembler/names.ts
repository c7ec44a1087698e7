/** What a name means where it stands: local labels, private labels, modules, letter case. */
import { firmwareSymbols } from '../calls/firmware-include';
import type { SourceLine } from '../symbols/debug-info';
import { describePlace, Fault, withHint, type Message } from './diagnostics';
import { NAMINGS, type Context, type Naming, type Scope } from './dialects/naming';
import type { Rules } from './dialects/rules';
import { RESERVED_NAMES } from './keywords';
import type { Token } from './token';
import { hintForName, hintForRepeatedLabel } from './mistakes/names';
import type { NameIndex } from './name-index';
import { SymbolTable, type Definition } from './symbol-table';

/** What is known of names from one pass to the next. */
export class Symbols {
  readonly own: SymbolTable;
  /** Those of firmware.inc, once it is included. The program's own come first. */
  builtIn: SymbolTable | undefined;
  /** The last pass that included it. */
  builtInPass = 0;
  /** With no dialect, Maxam's `.name` also defines `name`. From that in lower case to full names. */
  readonly dotted = new Map<string, Set<string>>();
  /** The last pass that looked in vain for each full name. */
  readonly missed = new Map<string, number>();

  constructor({ ignoresCase }: Rules) {
    this.own = new SymbolTable(ignoresCase);
  }

  includeFirmware(pass: number): void {
    this.builtInPass = pass;
    if (this.builtIn) return;
    this.builtIn = new SymbolTable();
    for (const { name, value } of firmwareSymbols()) {
      this.builtIn.add(name, 'constant').value = value;
    }
  }
}

/** A name with more meanings than this is ambiguous, whatever the rest are. */
const MAX_MEANINGS = 4;

/** Begins the full names of temporary labels, which no source can spell. */
const TEMPORARY = '##';

export const isTemporary = (fullName: string): boolean => fullName.startsWith(TEMPORARY);

/** A full name, without the part that makes it private. */
export const asTyped = (fullName: string): string => fullName.replace(/^.*#\d+:?/, '');

export class Names implements Context {
  scope: Scope | undefined;
  owner = '';
  module = '';
  index: NameIndex | undefined;
  private readonly naming: Naming;
  private readonly unset = new Set<Definition>();
  /** How many temporary labels of each name there have been. */
  private readonly temporaries = new Map<string, number>();

  constructor(
    readonly symbols: Symbols,
    private readonly rules: Rules,
    private readonly pass: number,
  ) {
    this.naming = NAMINGS[rules.dialect];
  }

  /** The symbol that a name means, unless it is unknown or ambiguous. */
  find(name: Token): Definition | undefined {
    if (this.isGlobal(name)) {
      const exact = this.symbols.own.get(name.text, name.key);
      if (exact) return exact;
    }
    const found = this.meanings(name);
    return found.length === 1 ? found[0] : undefined;
  }

  /** The symbol that a name means, noted as used; or why there is none. */
  read(name: Token, at: SourceLine): Definition | Fault {
    const symbol = this.find(name);
    if (!symbol) {
      if (this.rules.hasIfUsed) this.symbols.missed.set(this.missedKey(name), this.pass);
      return new Fault(name.column, this.pass === 1 ? '' : this.whyUnknown(name));
    }
    symbol.readIn = this.pass;
    this.index?.note('uses', symbol, name, at);
    if (symbol.varies && symbol.pass !== this.pass) {
      return new Fault(name.column, `the variable ${name.text} is used before it is set`);
    }
    return symbol;
  }

  /** Whether a name has been used in the pass `since`, or a later one. */
  isUsed(name: Token, since: number): boolean {
    const missedIn = this.symbols.missed.get(this.missedKey(name)) ?? 0;
    return Math.max(missedIn, this.find(name)?.readIn ?? 0) >= Math.max(since, 1);
  }

  /** The symbol, if this pass has come past its definition. */
  definedSoFar(name: Token): Definition | undefined {
    const { own, builtInPass } = this.symbols;
    const isSet = (symbol: Definition): boolean =>
      (symbol.pass || builtInPass) === this.pass && !this.unset.has(symbol);
    return this.meanings(name).find(isSet) ?? own.getInAnyCase(name.text).find(isSet);
  }

  define(name: Token, kind: Definition['kind'], value: number, at: SourceLine): Definition {
    const { text, key, column } = name;
    if (key.length <= 3 && RESERVED_NAMES.has(key) && !this.rules.sharesRegisterNames) {
      throw new Fault(column, `${text} is a register, so it cannot name a symbol`);
    }
    const { naming } = this;
    const isPlain = this.isGlobal(name);
    const fullName = isPlain ? text : this.nameToDefine(name, kind);
    const owner = naming.ownerAfter(name, fullName, kind, this);
    if (owner !== undefined) this.owner = owner;
    const isLocal = kind === 'label' && !isPlain && naming.isLocal(name, fullName);
    const symbol = this.defineFully(fullName, isLocal ? 'local' : kind, value, at, column);
    this.index?.note('definitions', symbol, name, at);
    return symbol;
  }

  /** Defines a symbol by its full name. */
  defineFully(
    fullName: string,
    kind: Definition['kind'],
    value: number,
    at: SourceLine,
    column: number,
  ): Definition {
    const { own } = this.symbols;
    const symbol = own.get(fullName) ?? own.add(fullName, kind);
    if (symbol.pass !== this.pass) {
      symbol.kind = kind;
      symbol.at = at;
      symbol.column = column;
      symbol.pass = this.pass;
      symbol.isReadEarly = symbol.readIn === this.pass;
      symbol.varies = false;
    } else if (kind === 'variable' && (symbol.kind === 'variable' || this.rules.isMaxam)) {
      // Maxam's `let` may change any symbol.
      symbol.varies = true;
      this.unset.delete(symbol);
    } else if (kind !== 'constant' || symbol.kind !== kind || !Object.is(value, symbol.value)) {
      const where = symbol.at ? `at ${describePlace(symbol.at)}` : 'from outside the source';
      const isRepeated = kind === 'label' && this.scope && symbol.at?.line === at.line;
      const hint = isRepeated ? hintForRepeatedLabel(this.rules.dialect) : undefined;
      throw new Fault(column, withHint(`${asTyped(fullName)} is already defined ${where}`, hint));
    }
    symbol.value = value;
    return symbol;
  }

  /** Makes a variable count as not yet set. */
  undefine(name: Token): void {
    const symbol = this.find(name);
    if (symbol?.kind === 'variable' && symbol.pass === this.pass) this.unset.add(symbol);
  }

  /** Defines one more of the labels that share a name, such as `1` or `_`. */
  defineTemporary({ text, column }: Token, value: number, at: SourceLine): Definition {
    const name = text.replace(/^0+(?=.)/, '');
    const count = (this.temporaries.get(name) ?? 0) + 1;
    this.temporaries.set(name, count);
    return this.defineFully(`${TEMPORARY}${count}:${name}`, 'local', value, at, column);
  }

  /** The value of the next or the last of those. */
  temporary(text: string, isAhead: boolean): number | undefined {
    const name = text.replace(/^0+(?=.)/, '');
    const count = (this.temporaries.get(name) ?? 0) + (isAhead ? 1 : 0);
    const symbol = this.symbols.own.get(`${TEMPORARY}${count}:${name}`);
    if (symbol) symbol.readIn = this.pass;
    return symbol?.value;
  }

  /** Lets a `.name` that has no colon be called `name`, as in Maxam. */
  addDotted(name: Token, symbol: Definition): void {
    if (this.rules.dialect !== 'cpc') return;
    const { dotted } = this.symbols;
    const key = name.key.slice(1);
    dotted.set(key, (dotted.get(key) ?? new Set<string>()).add(symbol.name));
  }

  /** Whether a name is its own full name, as most are. */
  private isGlobal({ text }: Token): boolean {
    if (this.module || text[0] === '.' || text[0] === '@') return false;
    for (let { scope } = this; scope; scope = scope.parent) if (scope.locals) return false;
    return this.rules.dialect !== 'pasmo' || !text.includes('$');
  }

  /** The symbols that a name could mean. */
  private meanings(name: Token): readonly Definition[] {
    const { own, builtIn } = this.symbols;
    const fullNames = this.naming.fullNames(name, this);
    for (const fullName of fullNames) {
      const exact = own.get(fullName);
      if (exact) return [exact];
    }
    const dotted = this.findDotted(name);
    if (dotted) return dotted;
    const given = builtIn?.get(name.text);
    if (given) return [given];
    // In the first pass, the exact name may yet come.
    if (this.pass === 1) return [];
    for (const fullName of this.rules.dialect === 'sjasmplus' ? [] : fullNames) {
      const others = own.getInAnyCase(fullName);
      if (others.length > 0) return others;
    }
    return builtIn?.getInAnyCase(name.text) ?? [];
  }

  private findDotted({ key, text }: Token): Definition[] | undefined {
    const fullNames = this.symbols.dotted.get(key);
    if (!fullNames) return undefined;
    const found: Definition[] = [];
    for (const fullName of fullNames) {
      const symbol = this.symbols.own.get(fullName);
      if (symbol && found.push(symbol) > MAX_MEANINGS) return found;
    }
    const exact = found.filter(({ name }) => name.endsWith(`.${text}`));
    return [exact, found].find(({ length }) => length > 0);
  }

  /** An assignment changes a variable that is in sight, but in sjasmplus; RASM's have no module. */
  private nameToDefine(name: Token, kind: Definition['kind']): string {
    const fullNames = this.naming.fullNames(name, this);
    const { dialect } = this.rules;
    if (kind !== 'variable' || dialect === 'sjasmplus') return fullNames[0];
    const isSet = (fullName: string): boolean => {
      const symbol = this.symbols.own.get(fullName);
      return symbol?.kind === 'variable' && symbol.pass === this.pass;
    };
    return fullNames.find(isSet) ?? (dialect === 'rasm' ? name.text : fullNames[0]);
  }

  private missedKey(name: Token): string {
    return this.rules.ignoresCase ? name.key : this.naming.fullNames(name, this)[0];
  }

  private whyUnknown(name: Token): Message {
    const { owner, symbols } = this;
    const { text } = name;
    const found = this.meanings(name);
    return (maySuggest) => {
      if (found.length > 1) {
        const names = found.slice(0, MAX_MEANINGS).map((symbol) => symbol.name);
        return `${text} could mean ${names.join(' or ')}`;
      }
      const problem = `${text} is not defined${text[0] === '.' && owner ? ` under ${owner}` : ''}`;
      if (!maySuggest) return problem;
      return withHint(problem, hintForName(name, owner, symbols));
    };
  }
}
