/**
 * The listings of SDCC's assembler. Those of compiled C carry each line as a comment, even without
 * `--debug`, which CPCtelera leaves off.
 */
import { baseName } from '../common/files';
import { parseNumber } from '../common/numbers';
import { unknownType } from './cdb-types';
import type { DataType, DebugFunction, GlobalVariable, SourceLine } from './debug-info';
import { addHighLevel, emptyReading, isAddress, type ReadContext, type Reading } from './reading';
import { looseName } from './source-finder';
import { SdasLines } from './sdas-lines';
import { finishRelocating, relocate, rowsOf, type Row } from './sdas-rows';

const C_LINE = /^;(.+?):(\d+): ?(.*)$/;
const FUNCTION = /^; Function (\w+)/;
/** The compiler's own data: strings, and the first values of variables. */
const HIDDEN = /^(___str_|__xinit_|__str_)/;
/** `_function_name_level_block` */
const LOCAL_STATIC = /^(\w+)_\d+_\d+$/;
const NUMBER_SIZES = [1, 2, 4];

type PlacedRow = Row & { address: number };

function isPlaced(row: Row): row is PlacedRow {
  return row.address !== undefined && isAddress(row.address);
}

function isInstruction({ bytes, operation }: Row): boolean {
  return bytes.length > 0 && !operation.startsWith('.');
}

function sizeOf({ bytes, operation, operands }: Row): number {
  return operation === '.ds' ? (parseNumber(operands) ?? 0) : bytes.length;
}

/** Labels such as `00101$` are used again and again. */
function labelOf({ label }: Row): string | undefined {
  return label?.includes('$') ? undefined : label;
}

/** A listing has only sizes. */
function typeOf(size: number, isText: boolean): DataType {
  const unknown = unknownType(size);
  const character = { kind: 'integer', name: 'char', size: 1, isSigned: false } as const;
  if (isText) {
    const element = { ...character, isCharacter: true };
    return { kind: 'array', name: `char[${size}]`, size, element, length: size };
  }
  return NUMBER_SIZES.includes(size) ? { ...character, name: unknown.name, size } : unknown;
}

/** A variable is a label with nothing but data up to the next one. */
function variablesOf(rows: Row[], file: string | undefined): GlobalVariable[] {
  const found: { head: PlacedRow; name: string; size: number; isText?: boolean }[] = [];
  let open: (typeof found)[number] | undefined;
  for (const row of rows) {
    if (row.label !== undefined || row.operation === '.area' || isInstruction(row))
      open = undefined;
    const label = labelOf(row);
    if (label?.startsWith('_') && !HIDDEN.test(label) && isPlaced(row)) {
      found.push((open = { head: row, name: label.slice(1), size: 0 }));
    }
    if (open && sizeOf(row) > 0 && !isInstruction(row)) {
      open.size += sizeOf(row);
      open.isText ??= row.operation === '.ascii';
    }
  }
  return found
    .filter(({ size }) => size > 0)
    .map(({ head: { address, isGlobal }, name, size, isText = false }) => ({
      name,
      type: typeOf(size, isText),
      storage: { kind: 'memory', address },
      ...(!isGlobal && file !== undefined && { file }),
    }));
}

/** Gives a function's statics to it, and returns the rest. */
function takeStatics(variables: GlobalVariable[], functions: DebugFunction[]): GlobalVariable[] {
  const longestFirst = functions.toSorted((a, b) => b.name.length - a.name.length);
  return variables.filter(({ name, type, storage }) => {
    const [, qualified = ''] = LOCAL_STATIC.exec(name) ?? [];
    const owner = longestFirst.find((each) => qualified.startsWith(`${each.name}_`));
    owner?.locals.push({ name: qualified.slice(owner.name.length + 1), type, storage });
    return !owner;
  });
}

function readCompiled(rows: Row[], reading: Reading, { sources }: ReadContext): Reading {
  const functions: DebugFunction[] = [];
  let at: SourceLine | undefined;
  let heading: string | undefined;
  let owner: DebugFunction | undefined;
  for (const row of rows) {
    const [, name, number, text] = C_LINE.exec(row.text) ?? [];
    if (name !== undefined) {
      const anchor = { line: Number(number), text };
      const file = sources.find(name, anchor);
      at = file === undefined ? undefined : { file, line: anchor.line };
      if (at) reading.anchors.push({ ...at, text });
    }
    heading = FUNCTION.exec(row.text)?.[1] ?? heading;
    if (row.operation === '.area') owner = undefined;
    if (!isPlaced(row)) continue;
    const { address, bytes } = row;
    const label = labelOf(row);
    const isFunction = heading !== undefined && label === `_${heading}`;
    if (label !== undefined && !HIDDEN.test(label)) {
      const definedAt = isFunction ? at : undefined;
      reading.symbols.push({ name: label, value: address, kind: 'label', definedAt });
    }
    if (isFunction) {
      functions.push(
        (owner = { name: label.slice(1), address, size: 0, definedAt: at, locals: [] }),
      );
    }
    if (!isInstruction(row)) continue;
    if (owner) owner.size = Math.max(owner.size, address + bytes.length - owner.address);
    if (at) addHighLevel(reading.spans, at, address, bytes.length);
  }
  const own = `${rows.find(({ operation }) => operation === '.module')?.operands}.c`;
  const isOwn = ({ file }: SourceLine): boolean => looseName(file) === looseName(own);
  const file = reading.spans.find(isOwn)?.file ?? sources.search([own]);
  return { ...reading, functions, globals: takeStatics(variablesOf(rows, file), functions) };
}

function readWritten(rows: Row[], reading: Reading, { path, sources }: ReadContext): Reading {
  // The source has the listing's name, in a folder that may mirror the listing's.
  const tail = /([^\\/]+[\\/])?[^\\/]*$/.exec(path)?.[0] ?? path;
  const [inFolder, bare] = [tail, baseName(path)].map((name) =>
    ['.s', '.asm', '.z80'].map((type) => name.replace(/\.\w+$/, type)),
  );
  const first = rows.find(({ text }) => text.trim() !== '');
  const main = sources.search([...inFolder, ...bare], first);
  if (main === undefined && rows.some(isInstruction)) sources.missing.add(bare[0]);
  const lines = new SdasLines(main, sources);
  for (const row of rows) {
    const origin = lines.next(row);
    if (!isPlaced(row)) continue;
    const { address } = row;
    const [label, size, isCode] = [labelOf(row), sizeOf(row), isInstruction(row)];
    if (label !== undefined) {
      const definedAt = origin && { file: origin.file, line: origin.line };
      reading.symbols.push({ name: label, value: address, kind: 'label', definedAt });
    }
    if (!origin || size === 0) continue;
    reading.spans.push({ ...origin, address, size, isCode });
    if (lines.isVerbatim) reading.anchors.push({ ...origin, text: row.text });
  }
  return reading;
}

export function readSdasListing(lines: string[], context: ReadContext): Reading {
  const rows = rowsOf(lines);
  // Nothing in them tells the two apart for certain.
  if (/\.lst$/i.test(context.path)) relocate(rows, context);
  else finishRelocating(rows);
  const reading: Reading = { ...emptyReading(), hasCNames: true };
  for (const { address, bytes } of rows.filter(isInstruction).filter(isPlaced)) {
    reading.checks.push({ address, opcode: bytes[0] });
  }
  const isCompiled = rows.slice(0, 4).some(({ text }) => text.includes('File Created by SDCC'));
  return (isCompiled ? readCompiled : readWritten)(rows, reading, context);
}
