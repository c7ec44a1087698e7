/**
 * Chooses the reading of a source. With no dialect set it is our own, unless the source shows signs
 * of another assembler. Each assembler that it could be for, and that might read it otherwise, is
 * tried as well, so that a difference in the bytes never goes unreported.
 */
import { CONDITIONS } from '../../z80/instructions';
import {
  askFor,
  DIALECTS,
  dialectsOf,
  isDialect,
  MAXAM,
  NAMING_COMMENT,
  RASM,
  type Dialect,
  type Peers,
} from '../dialect';
import { isMnemonic, RESERVED_NAMES } from '../keywords';
import { RARE_REGISTERS } from '../operands';
import type { Pass } from '../pass';
import { readAs, type ReadingOptions } from '../reading';
import type { Files } from '../sources';
import { giveSameBytes, reportDifferences, reportStringSums } from './differences';
import {
  faintSign,
  foreignSign,
  plausiblePeers,
  possiblePeers,
  signedPeers,
  tellingSign,
} from './signs';

/** Other dialects are tried merely for a hint only if that is cheap: this much work in a pass. */
const HINT_WORK = 500_000;
const MAX_HINTED_PASSES = 6;

/** A mnemonic, and perhaps its operands, after the first colon of a comment with one semicolon. */
const CODE_IN_COMMENT = /^([^;"']*;(?!;)[^:;]*):[ \t]*([a-z]+)(?:[ \t]+[^\s;:]+)?[ \t]*(?:[;:]|$)/i;

/** Reads the source in the dialect of each of these assemblers. */
type Attempt = (peers: Peers, freeWork?: number) => Pass[];

const dialectOf = (pass: Pass): Dialect => pass.rules.dialect;
const succeeds = ({ reports }: Pass): boolean => !reports.hasErrors;

/** Variables whose names differ only in case are one variable to RASM and WinAPE. */
function hasTwinVariables({ shared }: Pass): boolean {
  const names = [...shared.symbols.own.all()].filter(({ kind }) => kind === 'variable');
  return new Set(names.map(({ name }) => name.toLowerCase())).size < names.length;
}

/** The assemblers that may match names otherwise than we do. */
function doubtsOfNames(pass: Pass): Peers {
  if (hasTwinVariables(pass)) return RASM | MAXAM;
  // RASM has only `macro name`.
  const macros = [...pass.macros.values()].flat().filter(({ head }) => head.start === 0);
  const isName = (key: string): boolean =>
    RESERVED_NAMES.has(key) ||
    RARE_REGISTERS.has(key) ||
    CONDITIONS.includes(key) ||
    pass.shared.symbols.own.getInAnyCase(key).length > 0;
  // To RASM a parameter without braces is whatever else has that name.
  return macros.some(({ unbraced }) => [...unbraced].some(isName)) ? RASM : 0;
}

/** Our own dialect has assembled the source. */
function confirm(ours: Pass, attempt: Attempt): Pass {
  const { reached, doubts, symbols, sources } = ours.shared;
  const signed = signedPeers(reached, [tellingSign]);
  // No other assembler has firmware.inc.
  const isOurs = symbols.builtIn !== undefined;
  if (signed === 0 && isOurs) return ours;
  const doubted = doubts | ours.doubts | doubtsOfNames(ours);
  if (signed === 0 && doubted === 0) return ours;
  const plausible = plausiblePeers(reached);
  const likely = signed & plausible;
  if (isOurs && likely === 0) return ours;
  const unsigned = signed === 0 ? doubted & (plausible || possiblePeers(reached)) : 0;
  if (unsigned & RASM) reportStringSums(ours);
  const readings = attempt(likely || signed || unsigned).filter(succeeds);
  const [first] = readings;
  const isAgreed = first && readings.every((other) => giveSameBytes(first, other));
  if (likely && isAgreed && !isOurs) return first;
  reportDifferences(ours, readings, 'warning');
  if (!first && likely & doubted) {
    const message = `this looks like another assembler's source, and its bytes may differ there; to see why it is not read so, ${askFor(dialectsOf(likely))}`;
    ours.reports.add('warning', { file: sources.files.main, line: 1 }, 1, message);
  }
  return ours;
}

/** Our own dialect has failed on a source that shows no sure sign of another. */
function advise(ours: Pass, attempt: Attempt, wantsHint: boolean): Pass {
  const { reached, symbols } = ours.shared;
  if (ours.hasRunAway || ours.number > MAX_HINTED_PASSES) return ours;
  const plausible = plausiblePeers(reached);
  const faint = symbols.builtIn ? 0 : signedPeers(reached, [faintSign]) & plausible;
  if (faint === 0 && !(wantsHint && ours.work < HINT_WORK)) return ours;
  const readings = (faint ? attempt(faint) : attempt(plausible, HINT_WORK)).filter(succeeds);
  const [first, ...others] = readings;
  // What we refuse must be plainly right there, and not only tolerated.
  if (faint && first?.reports.isEmpty) {
    reportDifferences(first, others, 'error');
    return first;
  }
  // It is no cure that another assembler only warns of the same mistake.
  const cures = readings.filter(({ reports }) => !reports.sharesFirstError(ours.reports));
  if (cures.length > 0) ours.reports.addHint(`it assembles if you ${askFor(cures.map(dialectOf))}`);
  return ours;
}

/** Our own dialect has failed on the source. If the others do too, the fewest errors are shown. */
function rescue(ours: Pass, attempt: Attempt, wantsHint: boolean): Pass {
  const { reached, symbols } = ours.shared;
  const signed = signedPeers(reached, symbols.builtIn ? [foreignSign] : [foreignSign, tellingSign]);
  if (signed === 0) return advise(ours, attempt, wantsHint);
  const likely = signed & plausiblePeers(reached);
  const tried = attempt(likely & signedPeers(reached, [faintSign]) || likely || signed);
  const [first, ...others] = tried.filter(succeeds);
  if (first) reportDifferences(first, others, 'error');
  const fewest = (best: Pass, other: Pass): Pass =>
    other.reports.errors < best.reports.errors ? other : best;
  return first ?? [...tried, ours].reduce(fewest);
}

/** Maxam and WinAPE may end a comment at a colon, unless it begins with two semicolons. */
function doubtComments({ sources, reports }: Pass): void {
  const message = 'this is taken as part of the comment, but Maxam and WinAPE may assemble it';
  for (const file of sources.parsed.keys()) {
    for (const [index, text] of sources.files.text(file).split('\n').entries()) {
      const [, before, word = ''] = CODE_IN_COMMENT.exec(text) ?? [];
      if (!isMnemonic(word.toLowerCase())) continue;
      reports.add('warning', { file, line: index + 1 }, before.length + 1, message);
    }
  }
}

function choose(files: Files, options: ReadingOptions): Pass {
  const ours = readAs('cpc', files, options);
  const attempt: Attempt = (peers, freeWork) =>
    dialectsOf(peers).map((dialect) => readAs(dialect, files, options, freeWork));
  return succeeds(ours) ? confirm(ours, attempt) : rescue(ours, attempt, !options.index);
}

/** The last pass of the chosen reading, and its dialect if that was set, named or recognised. */
export function chooseReading(
  files: Files,
  options: ReadingOptions & { dialect?: Dialect },
): { pass: Pass; dialect: Dialect | undefined } {
  const text = files.text(files.main);
  const comment = /dialect/i.test(text) ? NAMING_COMMENT.exec(text) : null;
  const named = comment?.[1].toLowerCase();
  const given = isDialect(named) ? named : options.dialect;
  const pass = given ? readAs(given, files, options) : choose(files, options);
  if (comment && !isDialect(named)) {
    const lines = text.slice(0, comment.index).split('\n');
    const message = `there is no dialect ${comment[1]}; there are ${DIALECTS.join(', ')}`;
    pass.reports.add(
      'warning',
      { file: files.main, line: lines.length },
      comment[0].lastIndexOf(comment[1]) + 1,
      message,
    );
  }
  if (pass.rules.isMaxam) doubtComments(pass);
  return { pass, dialect: given ?? (dialectOf(pass) === 'cpc' ? undefined : dialectOf(pass)) };
}
