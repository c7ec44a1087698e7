/** The time and the size of some lines, with each instruction counted once. */
import type { Emitted } from '../../assembler/assemble';
import { count } from '../../common/wording';
import type { SourceLine } from '../../symbols/debug-info';
import type { Instruction } from '../../z80/instructions';
import { paragraphs } from '../markdown';
import { formsOf, instructionsIn } from './forms';
import { isDirective, type Statement } from './scan';
import type { Sources } from './sources';

/** From the first line to the last, both included. */
export type LineRange = [first: number, last: number];

export interface Cost {
  bytes: number;
  /** Microseconds with no branch taken and no block instruction repeating. */
  least: number;
  /** With every branch taken, and every block instruction as when it repeats. */
  most: number;
  instructions: number;
  hasBlockInstruction: boolean;
  /** Bytes of data that are all 0, which demos run as NOPs to wait. */
  zeros: number;
  /** Statements that could not be assembled. */
  uncounted: number;
}

const SCAN_LINE = 64;
const DATA = /^(d[bcdgmswz]|def[bdgmrsw]|byte|word|text|block|rmem|str|inc.+)$/;

function add(cost: Cost, { time, timeTaken = time, flow }: Instruction): void {
  cost.least += time.microseconds;
  cost.most += timeTaken.microseconds;
  cost.instructions++;
  cost.hasBlockInstruction ||= flow === 'repeat';
}

/** What the lines give. A macro's body counts at each selected use; if none is selected, once. */
function emittedBy(all: Emitted[], isSelected: (at: SourceLine) => boolean): Emitted[] {
  const direct = all.filter(({ span }) => isSelected(span.usedAt?.[0] ?? span));
  const isCounted = new Set(direct);
  const countedLines = new Set(
    direct
      .flatMap(({ span }) => [span, ...(span.usedAt ?? [])])
      .filter(isSelected)
      .map(({ line }) => line),
  );
  /** For each line of a body, the use at which it was first met. */
  const firstUses = new Map<number, number>();
  const inBodies = all.filter((emitted) => {
    const chain = [...(emitted.span.usedAt ?? []), emitted.span];
    const depth = isCounted.has(emitted) ? -1 : chain.findIndex(isSelected);
    if (depth < 1 || countedLines.has(chain[depth].line)) return false;
    const use = emitted.span.usedAt?.[depth - 1].id ?? 0;
    if (!firstUses.has(chain[depth].line)) firstUses.set(chain[depth].line, use);
    return firstUses.get(chain[depth].line) === use;
  });
  return [...direct, ...inBodies];
}

function mayGiveBytes({ operation, key }: Statement): boolean {
  return isDirective(key) || operation?.text[0] === '.' ? DATA.test(key) : operation !== undefined;
}

export function costOf(sources: Sources, file: string, ranges: LineRange[]): Cost {
  const isInRange = (line: number): boolean =>
    ranges.some(([first, last]) => first <= line && line <= last);
  const isSelected = (at: SourceLine): boolean => at.file === file && isInRange(at.line);
  const program = sources.programs.first(file);
  const { diagnostics = [], dialect } = program?.assembly ?? {};
  const faults = diagnostics.filter((each) => each.severity === 'error');
  const emitted =
    program && !sources.isMisread(program) ? emittedBy(program.emitted, isSelected) : [];
  const cost: Cost = {
    bytes: 0,
    least: 0,
    most: 0,
    instructions: 0,
    hasBlockInstruction: false,
    zeros: 0,
    uncounted: 0,
  };
  for (const { span, bytes } of emitted) {
    cost.bytes += span.size;
    if (span.isCode) for (const instruction of instructionsIn(bytes)) add(cost, instruction);
    else if (bytes.every((byte) => byte === 0)) cost.zeros += span.size;
  }
  if (emitted.length > 0) {
    const given = new Set(
      emitted
        .map(({ span }) => span)
        .filter(isSelected)
        .map(({ line }) => line),
    );
    const faulty = faults.filter(isSelected).map(({ line }) => line);
    cost.uncounted = new Set(faulty.filter((line) => !given.has(line))).size;
    return cost;
  }
  // Code that a condition leaves out, or that only another assembler takes, is read line by line.
  const lines = sources.lines(file).filter(({ number }) => isInRange(number));
  for (const statement of lines.flatMap(({ statements }) => statements)) {
    const forms = formsOf(statement, dialect);
    for (const form of forms) add(cost, form);
    cost.bytes += forms.reduce((sum, { length }) => sum + length, 0);
    if (forms.length === 0 && mayGiveBytes(statement)) cost.uncounted++;
  }
  return cost;
}

/** For the status bar. Undefined if the lines give nothing. */
export function describeCost(cost: Cost): { text: string; markdown: string } | undefined {
  const { bytes, least, most, instructions, zeros, uncounted } = cost;
  if (bytes === 0) return undefined;
  const time = `${least === most ? least : `${least}–${most}`} µs`;
  const size = count(bytes, 'byte');
  const lines = Math.floor(least / SCAN_LINE);
  return {
    text: (instructions > 0 ? `${time}, ${size}` : size) + (uncounted > 0 ? ' or more' : ''),
    markdown: paragraphs(
      instructions === 0
        ? `${size} of data.`
        : `${count(instructions, 'instruction')}, each run once, on a CPC. A microsecond is one NOP.`,
      least !== most && `${least} µs if no branch is taken, and ${most} µs if each is.`,
      cost.hasBlockInstruction && 'A repeating instruction, such as LDIR, counts for one byte.',
      lines > 0 && `${least} µs is ${count(lines, 'scan line')} and ${least % SCAN_LINE} µs.`,
      zeros > 0 && `Run as NOPs, the ${count(zeros, 'byte')} of zeros would add ${zeros} µs.`,
      uncounted > 0 && `${count(uncounted, 'statement')} could not be counted.`,
    ),
  };
}
