/** A source as one dialect reads it: passes, until the symbols have settled. */
import { compile } from './compile';
import { Runaway, type Reports } from './diagnostics';
import type { Dialect } from './dialect';
import { PI } from './dialects/functions';
import { rulesOf } from './dialects/rules';
import { closeStream } from './directives/saving';
import { NameIndex } from './name-index';
import { asTyped, Symbols } from './names';
import { Pass, type Shared } from './pass';
import { Sources, type Files } from './sources';
import type { Definition } from './symbol-table';

export interface ReadingOptions {
  /** Constants that are defined before the first line. */
  defines?: Record<string, number>;
  /** Whether to make `Assembly.index` and `Assembly.emitted`. */
  index?: boolean;
}

/** Passes go on while each gives more symbols a value, and for this many that do not. */
const MAX_IDLE_PASSES = 16;
/** No further pass begins after the work of so many full ones, unless there have only been a few. */
const FULL_PASSES = 5;
const FEW_PASSES = 6;
const FREE_WORK = 4_000_000;
/** What a pass costs even if it has no statements. */
const PASS_WORK = 10_000;
const MAX_UNSETTLED_SHOWN = 5;

/** The variables that RASM begins with. */
export const RASM_VARIABLES = { PI, ASSEMBLER_RASM: 1 };

function runPass(number: number, shared: Shared, options: ReadingOptions): Pass {
  const { sources, symbols } = shared;
  const pass = new Pass(number, shared);
  if (options.index && number > 1) pass.names.index = new NameIndex();
  const isRasm = pass.rules.dialect === 'rasm';
  for (const [name, value] of Object.entries({
    ...(isRasm && RASM_VARIABLES),
    ...options.defines,
  })) {
    const symbol = symbols.own.get(name) ?? symbols.own.add(name, isRasm ? 'variable' : 'constant');
    symbol.value = value;
    symbol.pass = number;
  }
  try {
    pass.run(sources.statements(sources.files.main));
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    // What else the pass has to say is about names that it did not live to see.
    pass.reports.clear();
    pass.reports.add('error', pass.place, error.column, error.message);
    pass.hasRunAway = true;
  }
  return pass;
}

function blame(reports: Reports, symbols: Definition[], problem: string): void {
  for (const { at, column, name } of symbols.slice(0, MAX_UNSETTLED_SHOWN)) {
    if (at) reports.add('error', at, column, `${asTyped(name)} ${problem}`);
  }
}

/** What can only be judged, or done, once the symbols have settled. */
function finish(pass: Pass): void {
  const { reports, enumeration, phase, rules } = pass;
  if (enumeration)
    reports.add('error', enumeration.place, enumeration.column, 'enum has no endenum');
  if (phase && rules.dialect !== 'sjasmplus') {
    reports.add('error', phase.place, phase.column, 'phase has no dephase');
  }
  closeStream(pass);
  if (pass.saves.list.length > 0) pass.output.memory.entry = pass.entry;
  for (const check of pass.lastChecks) check();
  // A symbol is unknown either because of an error that is reported, or because it is in a circle.
  if (reports.hasErrors || !pass.firstUnknown) return;
  const { place, name } = pass.firstUnknown;
  const unknown = [...pass.shared.symbols.own.all()].filter(({ value }) => Number.isNaN(value));
  blame(reports, unknown, 'has no value, since it depends on itself or on a symbol that does');
  if (!reports.hasErrors)
    reports.add('error', place, name.column, `${name.text} has no value here`);
}

/** Runs passes until every value that one read proves to be final. That pass's bytes are right. */
export function readAs(
  dialect: Dialect,
  files: Files,
  options: ReadingOptions,
  freeWork = FREE_WORK,
): Pass {
  const rules = rulesOf(dialect);
  const symbols = new Symbols(rules);
  const sources = new Sources(files, rules);
  const shared: Shared = {
    sources,
    symbols,
    compile,
    freeWork,
    instructions: new Map(),
    reached: [],
    doubts: 0,
  };
  let mostKnown = 0;
  let idlePasses = 0;
  let work = 0;
  for (let number = 1; ; number++) {
    const pass = runPass(number, shared, options);
    if (pass.hasRunAway) return pass;
    if (number === 1) pass.retryPostponed();
    const { unsettled, known } = symbols.own.endPass(number);
    if (unsettled.length === 0 && number > 1) {
      finish(pass);
      return pass;
    }
    if (known <= mostKnown) idlePasses++;
    mostKnown = Math.max(known, mostKnown);
    work += pass.work + PASS_WORK;
    if (idlePasses > MAX_IDLE_PASSES || (work > freeWork * FULL_PASSES && number >= FEW_PASSES)) {
      pass.reports.clear();
      const problem = `never settles: after ${number} passes its value still changes`;
      blame(pass.reports, unsettled, problem);
      return pass;
    }
  }
}
