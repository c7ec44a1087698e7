/** The .cdb file that SDCC links with `--debug`: C lines, functions, and variables with types. */
import { CALL, LONGEST_INSTRUCTION } from '../common/z80';
import { CdbVariables, type Declaration, type Linking } from './cdb-variables';
import type { DebugFunction, SourceLine } from './debug-info';
import { addHighLevel, badLine, emptyReading, isAddress } from './reading';
import type { Check, ReadContext, Reading } from './reading';
import { looseName } from './source-finder';

const LINK = /^L:(.+):([\dA-F]+)$/i;
const C_LINE = /^C\$(.+?)\$(\d+)\$/;
const ASM_LINE = /^A\$(.+)\$(\d+)$/;
/** The most data that is taken to lie inside a function: the addresses of a `switch`. */
const LONGEST_TABLE = 0x200;
/** `push ix` and the start of `ld ix,0`; code that is made small calls a routine for them. */
const FRAME_PROLOGUE = [0xdd, 0xe5, 0xdd, 0x21];
const ENTER_FRAME = '___sdcc_enter_ix';

/** The line of an instruction in an assembly source, or of the start of a line of C. */
interface Mark {
  name: string;
  line: number;
  address: number;
}

export function isCdb(lines: string[]): boolean {
  return /^(M:\w|L:[ACGF]\w*\$)/.test(lines[0]);
}

/** SDCC makes a module's name from its file's. */
function moduleOf(name: string): string {
  return looseName(name)
    .replace(/\.[ch]$/, '')
    .replaceAll('.', '_');
}

/** The level and block of a global are spelt in more than one way, and mean nothing. */
function keyOf(scope: string, name: string, block: string): string {
  return scope.startsWith('L') ? `${scope}$${name}$${block}` : `${scope}$${name}`;
}

class Cdb {
  readonly variables = new CdbVariables();
  readonly modules = new Set<string>();
  readonly addresses = new Map<string, number>();
  readonly cLines = new Map<number, Mark[]>();
  readonly instructions: Mark[] = [];

  constructor(lines: string[], context: ReadContext) {
    let module = '';
    lines.forEach((text, index) => {
      const record = text.trim();
      const link = LINK.exec(record);
      if (link) this.addLink(link[1], parseInt(link[2], 16));
      else if (record.startsWith('M:')) this.modules.add((module = record.slice(2)));
      // SDCC writes symbols with no type for things of its own.
      else if (record !== '' && !this.variables.add(module, record) && !/^[SF]:.*\)/.test(record)) {
        throw badLine(context, index, "is not a record of SDCC's .cdb");
      }
    });
    this.instructions.sort((a, b) => a.address - b.address);
  }

  addressOf({ scope, name, block }: Declaration): number | undefined {
    return this.addresses.get(keyOf(scope, name, block));
  }

  /** Those at an address or else the next: a function that is all on one line is marked at its end. */
  marksFrom(address: number): Mark[] | undefined {
    if (this.cLines.has(address)) return this.cLines.get(address);
    const later = [...this.cLines.keys()].filter((each) => each >= address);
    return this.cLines.get(later.reduce((a, b) => Math.min(a, b), Infinity));
  }

  private addLink(symbol: string, address: number): void {
    if (!isAddress(address)) return;
    const [c, asm] = [C_LINE.exec(symbol), ASM_LINE.exec(symbol)];
    if (asm) this.instructions.push({ name: asm[1], line: Number(asm[2]), address });
    else if (c) {
      const mark = { name: c[1], line: Number(c[2]), address };
      this.cLines.set(address, [...(this.cLines.get(address) ?? []), mark]);
    } else {
      const [scope, name, ...block] = symbol.split('$');
      this.addresses.set(keyOf(scope, name, block.join('$')), address);
    }
  }
}

function linkingOf(cdb: Cdb, { sources, program, linked }: ReadContext): Linking {
  const names = new Set([...cdb.cLines.values()].flat().map(({ name }) => name));
  const enter = linked.get(ENTER_FRAME);
  const prologues = [FRAME_PROLOGUE, ...(enter ? [[CALL, enter & 0xff, enter >> 8]] : [])];
  return {
    addressOf(declaration) {
      const address = cdb.addressOf(declaration);
      return address === undefined ? undefined : { address };
    },
    fileOf(module) {
      const isOwn = (name: string): boolean =>
        /\.c$/i.test(name) && moduleOf(name) === moduleOf(module);
      const name = [...names].find(isOwn);
      return name === undefined ? sources.search([`${module}.c`]) : sources.find(name);
    },
    hasFrame(address) {
      const starts = program.bytesAt({ address }, FRAME_PROLOGUE.length);
      const begins = (bytes: Uint8Array): boolean =>
        prologues.some((prologue) => prologue.every((byte, index) => bytes[index] === byte));
      if (starts.some(begins)) return true;
      return starts.length === 0 || starts.some(([first]) => first === CALL) ? undefined : false;
    },
  };
}

/** Of the lines that start at one address, only the last has code; another module's ended there. */
function lineWithCode(marks: Mark[], module: string): Mark {
  const own = marks.filter(({ name }) => moduleOf(name) === module);
  return (own.length > 0 ? own : marks).reduce((a, b) => (b.line > a.line ? b : a));
}

/** Each instruction with its size, which the file does not give. */
function measure(cdb: Cdb, { program }: ReadContext, checks: Check[]): (Mark & { size: number })[] {
  return cdb.instructions.flatMap((mark, index) => {
    const { name, line, address } = mark;
    const next = cdb.instructions.at(index + 1);
    const gap = next ? next.address - address : Infinity;
    const isNear = gap <= LONGEST_INSTRUCTION;
    if (gap === 0) return [];
    if (isNear && next?.name === name && next.line === line + 1) {
      checks.push({ address, length: gap });
      return { ...mark, size: gap };
    }
    return { ...mark, size: Math.min(gap, program.lengthAt({ address }) ?? (isNear ? gap : 1)) };
  });
}

/** Where a function's head is: the line at its address that has its name. */
function headOf(name: string, marks: Mark[], { sources }: ReadContext): SourceLine | undefined {
  for (const mark of marks) {
    const anchor = { line: mark.line, text: name };
    const file = sources.search([mark.name], anchor);
    if (file === undefined || !sources.has(file, anchor)) continue;
    // Files of one name in different folders are not told apart, so the first of them stands.
    return sources.find(mark.name, anchor) === file ? { file, line: mark.line } : undefined;
  }
  return undefined;
}

export function readCdb(lines: string[], context: ReadContext): Reading {
  const { sources } = context;
  const cdb = new Cdb(lines, context);
  const linking = linkingOf(cdb, context);
  // A line whose code is in two places, as a `for`'s is, may have a mark only for the second.
  const reading: Reading = { ...emptyReading(), hasCNames: true, hasRoughLines: true };
  const starts = new Map(cdb.variables.functions.map((each) => [cdb.addressOf(each), each]));
  // The assembly that is made of a module is named after the output, if it is linked in one go.
  const compiled = new Map([...cdb.modules].map((module) => [module, moduleOf(module)]));
  for (const { name, address } of cdb.instructions) {
    const start = starts.get(address);
    if (start) compiled.set(name, moduleOf(start.module));
  }
  const functions: DebugFunction[] = [];
  let current: { module: string; mark?: Mark; owner?: DebugFunction; last?: number } | undefined;
  for (const { name, line, address, size } of measure(cdb, context, reading.checks)) {
    const module = compiled.get(name);
    if (module === undefined) {
      current = undefined;
      const file = sources.search([`${name}.s`, `${name}.asm`]);
      if (file) reading.spans.push({ file, line, address, size, isCode: true });
      continue;
    }
    if (current?.module !== module) current = { module };
    const start = starts.get(address);
    const marks = start ? cdb.marksFrom(address) : cdb.cLines.get(address);
    if (marks) current.mark = lineWithCode(marks, module);
    if (start) {
      const owner = { name: start.name, address };
      const locals = cdb.variables.linkLocals(start.module, owner, linking);
      const definedAt = headOf(start.name, marks ?? [], context);
      current.owner = { ...owner, size, definedAt, locals };
      current.last = cdb.addressOf({ ...start, scope: `X${start.scope}` });
      functions.push(current.owner);
      reading.symbols.push({ name: `_${start.name}`, value: address, kind: 'label', definedAt });
    }
    const { owner, mark, last } = current;
    // The mark of a function's last instruction is lost if that is no `ret`.
    const limit = last ?? (owner ? owner.address + owner.size + LONGEST_TABLE : 0);
    if (owner && address <= limit)
      owner.size = Math.max(owner.size, address + size - owner.address);
    const file = mark && sources.find(mark.name);
    if (!file) continue;
    addHighLevel(reading.spans, { file, line: mark.line }, address, size);
    const head = start && (owner?.definedAt ?? { file, line: mark.line });
    if (head) reading.anchors.push({ ...head, text: start.name });
  }
  const globals = cdb.variables.linkGlobals(linking);
  for (const { name, storage } of globals) {
    if (storage.kind !== 'memory') continue;
    reading.symbols.push({ name: `_${name}`, value: storage.address, kind: 'label' });
  }
  return { ...reading, functions, globals };
}
