/** What RASM prints with `-map`. It is made before expressions are, so most operands are zeros. */
import { CpcError } from '../common/errors';
import { PAGE_SIZE } from '../common/z80';
import type { SourceLine } from './debug-info';
import { RasmLines } from './rasm-lines';
import { BASE_PAGES, dropIdlePages, emptyReading, isDataDirective, MAX_PAGES } from './reading';
import type { ReadContext, Reading } from './reading';

const HEADING = 'Bnk|Real|Logic';
/** RASM's own messages come first, and in a log so may a make's. */
const LINES_TO_HEADING = 200;
/** Control-[ is matched as any control character. */
const COLOUR = /\p{Cc}\[[\d;]*m/gu;
/** The bank, where the bytes are stored, where they run if that differs, and the rest. */
const ROW = /^[\dA-F]{3}\|([\dA-F]{4})(?:\|([\dA-F]{4}))? *\| (.*)$/;
const BYTES = /^(?:[\dA-F]{2}(?: |$))+/;
const STATEMENT = /^ *(?:\[\d+\] +)?(\S+)(.*) \(L(\d+):(.*)\)$/;
const LABEL = /^ +(\S+):$/;
const ORG = /^ +ORG #[\dA-F,#]+ ; (?:bank (\d+)|in memory)/;
const BANK = /^ +(BANKSET|BANK)\b *(\d+$)?/;
const MODULE = /^ +MODULE\b *(\S*)/;
const MACRO_USE = /^; Macro (\S+) expansion/;

interface Place {
  address: number;
  page?: number;
  storedAt?: number;
}

interface Statement extends Place {
  size: number;
  opcode: number;
  word: string;
  hasOperands: boolean;
  name: string;
  line: number;
  /** The macro whose first statement this is. */
  macro: string | undefined;
  /** The last of one turn of a loop. */
  endsTurn?: boolean;
}

export function isRasmMap(lines: string[]): boolean {
  return lines.slice(0, LINES_TO_HEADING).some((line) => line.includes(HEADING));
}

/** Follows the directives that the map echoes, to know where statements and labels go. */
class MapParser {
  readonly statements: Statement[] = [];
  readonly reading = emptyReading();
  private bank: number | undefined;
  private isBankSet = false;
  private module = '';
  private owner = '';
  private isInStruct = false;
  private macro: string | undefined;
  /** A statement of more than four bytes takes several rows, and only the last has its text. */
  private open: (Place & { size: number; opcode: number }) | undefined;

  /** Only in a snapshot are banks RAM. */
  constructor(private readonly isSnapshot: boolean) {}

  add(text: string): void {
    const row = ROW.exec(text);
    if (!row) return this.addDirective(text);
    if (this.isInStruct) return;
    const place = this.placeOf(parseInt(row[1], 16), parseInt(row[2] ?? row[1], 16));
    const bytes = BYTES.exec(row[3])?.[0];
    if (bytes === undefined) return this.addLabel(LABEL.exec(row[3])?.[1], place);
    this.open ??= { ...place, size: 0, opcode: parseInt(bytes, 16) };
    this.open.size += Math.ceil(bytes.length / 3);
    const [, word, operands, line, name] = STATEMENT.exec(row[3].slice(bytes.length)) ?? [];
    if (word === undefined) return;
    const { open, macro } = this;
    // `STRUCT type,name` has no row for its label.
    if (word === 'STRUCT') this.addLabel(operands.split(',')[1]?.trim(), open, false);
    const hasOperands = operands.trim() !== '';
    this.statements.push({ ...open, word, hasOperands, name, line: Number(line), macro });
    this.open = this.macro = undefined;
  }

  private addDirective(text: string): void {
    const [org, bank, module] = [ORG, BANK, MODULE].map((form) => form.exec(text));
    if (org) this.bank = org[1] === undefined ? undefined : Number(org[1]);
    if (bank) {
      this.isBankSet = bank[1] === 'BANKSET';
      this.bank = bank[2] ? Number(bank[2]) * (this.isBankSet ? BASE_PAGES : 1) : undefined;
    }
    if (module) this.module = ['', 'OFF'].includes(module[1]) ? '' : `${module[1]}_`;
    if (/^ +STRUCT [^,]*$/.test(text)) this.isInStruct = true;
    if (/^ +(ENDSTRUCT|ENDS)\b/.test(text)) this.isInStruct = false;
    this.macro ??= MACRO_USE.exec(text)?.[1];
    const last = this.statements.at(-1);
    if (last && text.includes('loop again')) last.endsTurn = true;
  }

  private placeOf(stored: number, address: number): Place {
    const { bank, isBankSet } = this;
    const isRam = this.isSnapshot && bank !== undefined && bank < MAX_PAGES;
    // One bank is 16K wherever it is paged in.
    if (isRam && !isBankSet && (stored - address) % PAGE_SIZE === 0) return { address, page: bank };
    if (stored !== address) return { address, storedAt: stored };
    if (!isRam) return { address };
    return { address, page: bank + Math.floor(address / PAGE_SIZE) };
  }

  private addLabel(label: string | undefined, { address, page }: Place, isOwner = true): void {
    // A label with @ is made anew for each use of a macro or turn of a loop, and so has no one value.
    if (label === undefined || label.startsWith('@') || label.includes('{')) return;
    const isLocal = label.startsWith('.');
    const name = isLocal ? this.owner + label : this.module + label;
    if (isOwner && !isLocal) this.owner = name;
    const kind = isLocal ? 'local' : 'label';
    this.reading.symbols.push({ name, value: address, kind, ...(page !== undefined && { page }) });
  }
}

/** Only the last of the statements that are given one line can be from the line after it. */
function trueLine(
  statement: Statement,
  next: Statement | undefined,
  given: SourceLine,
  lines: RasmLines,
): SourceLine {
  const { word, macro, hasOperands, endsTurn } = statement;
  const isShared = next?.name === statement.name && next.line === statement.line;
  if (hasOperands || (endsTurn ? lines.endsLoop(given) : isShared)) return given;
  const isWanted = (text: string): boolean =>
    macro === undefined ? text === word : text.split(/[\s(]/)[0] === macro;
  return lines.after(given, isWanted) ?? given;
}

export function readRasmMap(rows: string[], { path, sources }: ReadContext): Reading {
  const plain = rows.map((row) => row.replace(COLOUR, '').trimEnd());
  const parser = new MapParser(plain.some((row) => /^ +BUILDSNA\b|^WriteSNA/.test(row)));
  plain.forEach((row) => parser.add(row));
  const { statements, reading } = parser;
  if (statements.length === 0) throw new CpcError(`${path}: is a map from RASM that has no code`);
  for (const { name, line, word, hasOperands, macro } of statements) {
    if (hasOperands) sources.find(name, { line, text: macro ?? word });
  }
  const files = new Set(statements.flatMap(({ name }) => sources.find(name) ?? []));
  const lines = new RasmLines(sources, [...files]);
  let macroAt: SourceLine | undefined;
  statements.forEach((statement, index) => {
    const { address, page, storedAt, size, opcode, word, name, line, macro } = statement;
    const isCode = !isDataDirective(word);
    const paged = page !== undefined && { page };
    if (isCode && opcode !== 0) reading.checks.push({ address: storedAt ?? address, page, opcode });
    const file = sources.find(name);
    if (file === undefined) return;
    const at = trueLine(statement, statements[index + 1], { file, line }, lines);
    if (macro !== undefined) macroAt = at;
    const isInMacro = macroAt?.file === at.file && macroAt.line === at.line;
    if (isCode && !isInMacro) reading.anchors.push({ ...at, text: word });
    const moved = storedAt !== undefined && { storedAt };
    reading.spans.push({ ...at, address, ...paged, ...moved, size, isCode });
  });
  reading.origin = statements.reduce(
    (lowest, { address, storedAt }) => Math.min(lowest, storedAt ?? address),
    Infinity,
  );
  dropIdlePages(reading);
  return reading;
}
