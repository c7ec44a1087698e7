/** z88dk's map. With `-debug`, lines and CDB records are in it too, spelt as symbols. */
import { ADDRESS_SPACE } from '../common/z80';
import { CdbVariables, type Linking } from './cdb-variables';
import type { DebugFunction } from './debug-info';
import type { Place } from './program-bytes';
import { badLine, BASE_PAGES, emptyReading, MAX_PAGES } from './reading';
import type { ReadContext, Reading } from './reading';
import { addLines, correctCalls, type LineMark } from './z88dk-lines';

/** The name, the value, and then its type, scope, a flag, module, section and place in the source. */
const ENTRY = /^(\S+)\s*= \$([\dA-F]+) ; (\w+), (\w*),[^,]*, ?([^,]*), ?([^,]*), ?(.*)$/i;
/** `main.c::function::level::block:line`, or `file:line` */
const PLACE = /^(.*?)(?:::(\w*)::\d+::\d+)?:(\d+)$/;
const LINE_MARK = /^__(C|ASM)_LINE_/;
const CDB_MARK = '__CDBINFO__';
const SECTION_LIMIT = /^__(?:(\w+)_)?(head|tail|size)$/;

interface Entry {
  name: string;
  value: number;
  isAddress: boolean;
  isPublic: boolean;
  module: string;
  section: string;
  source: string;
  owner: string | undefined;
  line: number;
}

export function isZ88dkMap(lines: string[]): boolean {
  return ENTRY.test(lines[0].trimEnd());
}

function parse(lines: string[], context: ReadContext): Entry[] {
  return lines.flatMap((text, index) => {
    if (text.trim() === '') return [];
    const match = ENTRY.exec(text.trimEnd());
    if (!match) throw badLine(context, index, "is not a symbol as z88dk's map has them");
    const [, name, value, type, scope, module, section, place] = match;
    const [, source = '', owner, line] = PLACE.exec(place) ?? [];
    const kind = { isAddress: type !== 'const', isPublic: scope !== 'local' };
    return {
      name,
      value: parseInt(value, 16),
      ...kind,
      module,
      section,
      source,
      owner,
      line: Number(line),
    };
  });
}

/** A bank's number is above the 16 bits of an address. */
function placeOf(value: number): Place {
  const page = Math.floor(value / ADDRESS_SPACE);
  const address = value % ADDRESS_SPACE;
  return page >= BASE_PAGES && page < MAX_PAGES ? { address, page } : { address };
}

function isCode({ section }: Entry): boolean {
  return section !== '' && !/^(bss|data|rodata)_/i.test(section);
}

/** The functions of C by address: the labels of C modules that stand where a line starts. */
function functionLabels(entries: Entry[], labels: Entry[]): Entry[] {
  const lines = entries.filter((entry) => entry.name.startsWith('__C_LINE_') && isCode(entry));
  const starts = new Set(lines.map(({ module, value }) => `${module} ${value}`));
  return labels
    .filter(({ name, module, value }) => /^_/.test(name) && starts.has(`${module} ${value}`))
    .sort((a, b) => a.value - b.value);
}

/** Nothing says where the last thing in a bank ends. */
function sizeUpTo(next: number | undefined, value: number): number {
  const bankEnd = value - (value % ADDRESS_SPACE) + ADDRESS_SPACE;
  return next !== undefined && next <= bankEnd ? next - value : 1;
}

function marksOf(entries: Entry[], heads: Entry[], context: ReadContext): LineMark[] {
  const { sources } = context;
  const tails = entries.filter(({ name }) => SECTION_LIMIT.exec(name)?.[2] === 'tail');
  const lines = entries.filter((entry) => {
    const kind = LINE_MARK.exec(entry.name)?.[1];
    return entry.line > 0 && (kind === 'ASM' || (kind === 'C' && isCode(entry)));
  });
  // Code without marks, as a library's is, ends the line before it at its first label.
  const others = entries.filter(({ isAddress, isPublic }) => isAddress && isPublic);
  const limits = [...new Set([...lines, ...tails, ...others].map(({ value }) => value))].sort(
    (a, b) => a - b,
  );
  const sizes = new Map(limits.map((value, index) => [value, sizeUpTo(limits[index + 1], value)]));
  const ownerAt = (value: number): Entry | undefined =>
    heads.findLast((head) => head.value <= value);
  // Of the lines that start at one address, the last has the code, unless it is another module's end.
  const starting = new Set(others.concat(heads).map(({ module, value }) => `${module} ${value}`));
  const rank = ({ module, value }: Entry): number => Number(starting.has(`${module} ${value}`));
  lines.sort((a, b) => a.value - b.value || rank(a) - rank(b) || a.line - b.line);
  return lines.map(({ name, value, source, line }, index) => {
    const isC = name.startsWith('__C_');
    const size = lines[index + 1]?.value === value ? 0 : (sizes.get(value) ?? 0);
    const owner = isC ? ownerAt(value)?.name.slice(1) : undefined;
    return { ...placeOf(value), isC, file: sources.find(source), line, owner, size };
  });
}

function readVariables(entries: Entry[]): CdbVariables {
  const variables = new CdbVariables();
  for (const { name, module } of entries) {
    if (!name.startsWith(CDB_MARK)) continue;
    const record = name
      .slice(CDB_MARK.length)
      .replace(/_([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    variables.add(module, record);
  }
  return variables;
}

function linkingOf(labels: Entry[], { sources }: ReadContext): Linking {
  const byName = new Map<string, Entry>();
  for (const label of labels)
    byName.set(label.isPublic ? label.name : `${label.module} ${label.name}`, label);
  return {
    addressOf({ module, name }) {
      const label = byName.get(`${module} _${name}`) ?? byName.get(`_${name}`);
      return label && placeOf(label.value);
    },
    fileOf(module) {
      const label = labels.find((each) => each.module === module && /\.c$/i.test(each.source));
      return label && sources.find(label.source);
    },
    // With `-debug`, every function starts by pushing a frame.
    hasFrame: () => true,
  };
}

export function readZ88dkMap(lines: string[], context: ReadContext): Reading {
  const { sources } = context;
  const entries = parse(lines, context);
  const reading: Reading = {
    ...emptyReading(),
    hasCNames: true,
    hasInlineData: true,
    namesLibraries: true,
  };
  const named = entries.filter(({ name }) => !LINE_MARK.test(name) && !name.startsWith(CDB_MARK));
  const labels = named.filter(({ isAddress }) => isAddress);
  const heads = functionLabels(entries, labels);
  const hasLines = entries.some(({ name }) => LINE_MARK.test(name));
  for (const entry of named) {
    const { name, value, source, line, isPublic } = entry;
    if (!entry.isAddress) {
      reading.symbols.push({ name, value, kind: 'constant' });
      continue;
    }
    // The compiler defines its data after the last line, and its own labels anywhere.
    const isInC = /\.c$/i.test(source) || entry.owner !== undefined;
    const anchor = { line, text: name.replace(/^_/, '') };
    const file =
      hasLines && (!isInC || heads.includes(entry)) ? sources.find(source, anchor) : undefined;
    if (file !== undefined) reading.anchors.push({ file, ...anchor });
    const { address, ...paged } = placeOf(value);
    const kind = isInC && !isPublic && !name.startsWith('_') ? 'local' : 'label';
    const definedAt = file === undefined ? undefined : { file, line };
    reading.symbols.push({ name, value: address, ...paged, kind, definedAt });
  }
  const marks = marksOf(entries, heads, context);
  correctCalls(marks, context);
  addLines(marks, reading, context);
  const variables = readVariables(entries);
  const linking = linkingOf(labels, context);
  const ends = new Map<string | undefined, number>();
  for (const { owner, address, size } of marks) if (size > 0) ends.set(owner, address + size);
  const functions = heads.map(({ name: label, value, module }): DebugFunction => {
    const owner = { name: label.slice(1), ...placeOf(value) };
    const { definedAt } =
      reading.symbols.find((each) => each.name === label && each.value === owner.address) ?? {};
    const size = Math.max(1, (ends.get(owner.name) ?? 0) - owner.address);
    return { ...owner, size, definedAt, locals: variables.linkLocals(module, owner, linking) };
  });
  reading.origin = named
    .filter(({ name, value }) => SECTION_LIMIT.exec(name)?.[2] === 'head' && value > 0)
    .map(({ value }) => value)
    .sort((a, b) => a - b)
    .at(0);
  return { ...reading, functions, globals: variables.linkGlobals(linking) };
}
