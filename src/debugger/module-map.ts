/** From locations to source lines and labels, for one program or one ROM. */
import { RESTARTS_END } from '../calls/entry-opcodes';
import { PAGE_SIZE } from '../common/z80';
import type { Memory, RomSlot } from '../machine/memory';
import { BASE_RAM_SIZE, romLocation, romSlotOf } from '../machine/memory';
import type { BuiltBytes, CodeSpan, DebugFunction, DebugInfo } from '../symbols/debug-info';
import type { DebugSymbol, SourceLine } from '../symbols/debug-info';
import { copiesOf, likeness, type Copy } from './copies';

/** Further than this from any label, code with no source is not taken to belong to one. */
const LONGEST_ROUTINE = 0x400;
const SLOTS = [0x0000, 0x4000, 0x8000, 0xc000];
/** The likeness of code whose bytes are not known, and that does not seem to be there. */
const PRESUMED = 0.01;
/** CP/M puts its own jumps over the first restart and keeps the others, so it is judged alone. */
const RESET_ENTRY_END = 8;

/** A program; a ROM with its slot; or, in slot `ram`, a part of CP/M, which may not be loaded. */
export interface CodeModule {
  /** The system's is large, and is not read until it is asked for. */
  readonly info: DebugInfo;
  readonly slot?: RomSlot | 'ram';
  /** Its bytes as assembled, where those are known and are not a ROM's. */
  readonly built?: readonly BuiltBytes[];
  /** Whether it may have code at a location. */
  reaches(location: number): boolean;
}

/** The bytes of one statement, where they run. */
export interface Statement {
  span: CodeSpan;
  module: CodeModule;
  location: number;
  /** The lines that used a macro, outermost first, and last the statement's own line. */
  path: (SourceLine & { id?: number })[];
  /** From which depth of `path` on this is the first statement of the line or the macro's use. */
  startsAt: number;
  /** Present if it is at `location` only while it has been copied or loaded there. */
  copy?: Copy;
}

export interface Label {
  symbol: DebugSymbol;
  module: CodeModule;
  location: number;
}

/** How many steps of their paths two statements share. */
export function sharedDepth(a: Statement['path'], b: Statement['path']): number {
  let depth = 0;
  for (; depth < a.length && depth < b.length; depth++) {
    const one = a[depth];
    const other = b[depth];
    if (one.line !== other.line || one.id !== other.id || one.file !== other.file) break;
  }
  return depth;
}

/** With no page, it is in the base 64K. */
export function ramLocation(address: number, page: number | undefined): number {
  return page === undefined ? address : page * PAGE_SIZE + (address % PAGE_SIZE);
}

/** The program can put it in any bank. */
export function isMovable({ copy, module, span }: Statement): boolean {
  return copy !== undefined && module.slot === undefined && span.page === undefined;
}

/** Whether a location, in whichever bank, is that of the statement's first byte. */
export function isStartOf(statement: Statement, location: number): boolean {
  return location % PAGE_SIZE === statement.location % PAGE_SIZE;
}

/** A ROM's label outside the ROM's own addresses is in RAM. */
export function labelOf(module: CodeModule, symbol: DebugSymbol): Label {
  const address = symbol.value & 0xffff;
  const isInRom = Math.floor(address / PAGE_SIZE) === (module.slot === 'lower' ? 0 : 3);
  const location = locate(isInRom ? module.slot : undefined, address, symbol.page);
  return { symbol, module, location };
}

function locate(slot: CodeModule['slot'], address: number, page?: number): number {
  const isRam = slot === undefined || slot === 'ram';
  return isRam ? ramLocation(address, page) : romLocation(slot, address);
}

function holds({ address, bytes, page }: BuiltBytes, start: number, wanted?: number): boolean {
  const isInside = start >= address && start < address + bytes.length;
  return isInside && ramLocation(start, page) === ramLocation(start, wanted);
}

export class ModuleMap {
  readonly statements: Statement[] = [];
  /** Every source file that gave any bytes. */
  readonly files = new Set<string>();
  /** For each page, and each byte in it: 1 + the index of its statement. */
  private readonly index: (Int32Array | undefined)[] = [];
  /** Links statements that begin at the same location. */
  private readonly covered = new Map<Statement, Statement>();
  /** By location. */
  private readonly labels: Label[] = [];

  constructor(
    readonly module: CodeModule,
    private readonly memory: Memory,
  ) {
    this.addSpans();
    for (const symbol of module.info.symbols) {
      if (symbol.kind !== 'label' || !this.isFitted(symbol)) continue;
      this.labels.push(labelOf(module, symbol));
      if (module.slot === 'lower' && symbol.value < RESTARTS_END) {
        this.labels.push({ symbol, module, location: symbol.value });
      }
    }
    this.labels.sort((a, b) => a.location - b.location);
  }

  /** The statement whose bytes include a location, and from 0 to 1 how surely it is there. */
  find(location: number): { statement: Statement; likeness: number } | undefined {
    const isInBank = location >= BASE_RAM_SIZE && romSlotOf(location) === undefined;
    const homes = isInBank ? SLOTS.map((slot) => slot + (location % PAGE_SIZE)) : [];
    let best: Statement | undefined;
    let most = 0;
    for (const place of [location, ...homes]) {
      for (let found = this.at(place); found && most < 1; found = this.covered.get(found)) {
        if (place !== location && !isMovable(found)) continue;
        if (place >= found.location + found.span.size) continue;
        const { copy, span } = found;
        const start = location - place + found.location;
        const seen = copy ? likeness(copy, span.address, this.memory.bytes, start) : 1;
        const like = seen || (copy?.isGuess && place === location ? PRESUMED : 0);
        if (like > most) [best, most] = [found, like];
      }
    }
    return best && { statement: best, likeness: most };
  }

  /** The compiled function that a statement is part of. */
  functionOf({ location }: Statement): DebugFunction | undefined {
    return this.module.info.functions?.find(({ address, page, size }) => {
      const offset = location - ramLocation(address, page);
      return offset >= 0 && offset < size;
    });
  }

  /** The label of the routine that a statement is in. */
  routineOf(statement: Statement): Label | undefined {
    const { module } = this;
    const compiled = this.functionOf(statement);
    if (compiled) return labelOf(module, { ...compiled, value: compiled.address, kind: 'label' });
    const isOverlay = module.slot === undefined && statement.span.storedAt !== undefined;
    const label = (isOverlay && this.labelAbove(statement)) || this.labelUpTo(statement.location);
    const page = Math.floor(statement.location / PAGE_SIZE);
    return label && Math.floor(label.location / PAGE_SIZE) >= page - 1 ? label : undefined;
  }

  /** The label of code that has no lines: all of a bare binary, or a compiler's library. */
  routineNear(location: number): Label | undefined {
    const { spans, functions } = this.module.info;
    const label = spans.length === 0 || functions ? this.labelUpTo(location) : undefined;
    const isNear = label && location - label.location < LONGEST_ROUTINE;
    return isNear && !this.at(label.location) ? label : undefined;
  }

  private at(location: number): Statement | undefined {
    const page = this.index[Math.floor(location / PAGE_SIZE)];
    return page && this.statements[page[location % PAGE_SIZE] - 1];
  }

  /** A page that this machine lacks would have the locations of others, or of a ROM. */
  private isFitted({ page = 0 }: { page?: number }): boolean {
    return page * PAGE_SIZE < this.memory.ramSize;
  }

  /** Overlays have labels at the same addresses, so the order of the source decides. */
  private labelAbove({ location, path: [{ file, line }] }: Statement): Label | undefined {
    const lineOf = ({ symbol }: Label): number => symbol.definedAt?.line ?? 0;
    return this.labels
      .filter((label) => label.symbol.definedAt?.file === file)
      .filter((label) => lineOf(label) <= line && label.location <= location)
      .reduce<Label | undefined>((a, b) => (a && lineOf(a) > lineOf(b) ? a : b), undefined);
  }

  private labelUpTo(location: number): Label | undefined {
    let [low, high] = [0, this.labels.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.labels[middle].location <= location) low = middle + 1;
      else high = middle;
    }
    return this.labels[low - 1];
  }

  /** Where nothing says what was built, whatever memory holds there at the time has to do. */
  private stored(address: number, length: number, page?: number): Omit<Copy, 'address'> {
    const { slot, built = [], info } = this.module;
    const runs = [...(info.loadedLater ?? []), ...built];
    const run = runs.find((each) => holds(each, address, page) || holds(each, address));
    const start = run ? address - run.address : locate(slot, address);
    const bytes = (run?.bytes ?? this.memory.bytes).subarray(start, start + length);
    return { bytes, isGuess: !run && slot === undefined };
  }

  /** The bytes that come with a span, if they are loaded while the machine runs. */
  private loadedWith({ address, page }: CodeSpan): BuiltBytes | undefined {
    const { slot, built, info } = this.module;
    const loaded = slot === 'ram' ? built : info.loadedLater;
    const runs = loaded?.filter((run) => holds(run, address)) ?? [];
    // Files for several pages may share their addresses, and do not say which is for which.
    const isInDoubt = runs.length > 1 && page !== undefined;
    return isInDoubt ? built?.find((run) => holds(run, address, page)) : runs.at(0);
  }

  private addSpans(): void {
    const { module } = this;
    const { slot, info } = module;
    const spans = info.spans.filter((span) => this.isFitted(span));
    const copies = copiesOf(spans, (...where) => this.stored(...where));
    let previous: Statement['path'] = [];
    for (const span of spans) {
      const { address, page, storedAt, usedAt } = span;
      const path = usedAt ? [...usedAt, span] : [span];
      const startsAt = span.isHighLevel ? 0 : sharedDepth(path, previous);
      const location = locate(storedAt === undefined ? slot : undefined, address, page);
      const copy = copies.get(span) ?? this.loadedWith(span);
      this.add({ span, module, location, path, startsAt, copy });
      if (slot === 'lower' && address < RESTARTS_END && location !== address) {
        const end = address < RESET_ENTRY_END ? RESET_ENTRY_END : RESTARTS_END;
        const restarts = { address: 0, ...this.stored(0, end) };
        this.add({ span, module, location: address, path, startsAt, copy: restarts });
      }
      if (usedAt || span.file !== previous[0]?.file)
        for (const { file } of path) this.files.add(file);
      previous = path;
    }
  }

  private add(statement: Statement): void {
    const { location, span } = statement;
    const under = this.at(location);
    if (under) this.covered.set(statement, under);
    const number = this.statements.push(statement);
    const end = location + span.size;
    for (let start = location - (location % PAGE_SIZE); start < end; start += PAGE_SIZE) {
      const page = (this.index[start / PAGE_SIZE] ??= new Int32Array(PAGE_SIZE));
      page.fill(number, Math.max(location - start, 0), end - start);
    }
  }
}
