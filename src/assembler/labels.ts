/** Words that are taken as labels, and the chance that they were meant as something else. */
import { closestName, didYouMean } from '../common/suggest';
import { MNEMONICS } from '../z80/instructions';
import { describePlace, Fault, withHint, type Message } from './diagnostics';
import { ALL_PEERS, askFor, dialectsOf, RASM, SJASMPLUS, type Peers } from './dialect';
import { rulesOf } from './dialects/rules';
import { COMPLETE_WORDS, DIRECTIVES, isCompleteElsewhere, OWNERS, UNSUPPORTED } from './keywords';
import type { Token } from './token';
import { NUMERIC_WORD } from './literals';
import { findMacro } from './macros';
import { operationMeant, statementHint } from './mistakes/words';
import type { Pass } from './pass';
import type { Definition } from './symbol-table';

/** These stand alone in other dialects, but are so often labels that they prove nothing. */
const EVERYDAY = new Set('break close code default inf module stop exa exd otd oti'.split(' '));

/** A longer word is not taken for a mistyped instruction. */
const SHORT_WORD = 5;

/** The assemblers that may take the first word of a statement otherwise than we do. */
export function labelDoubts({ key, keyword, column }: Token, isAlone: boolean): Peers {
  if (isAlone && keyword && column === 1) return SJASMPLUS | (keyword.directive ? ALL_PEERS : 0);
  if (key[0] === '.' && column > 1 && /^\.\d+$/.test(key)) return SJASMPLUS;
  if (isAlone && isCompleteElsewhere(key)) return OWNERS.get(key) ?? 0;
  return (key.endsWith('h') || key[0] === '@') && NUMERIC_WORD.test(key) ? RASM : 0;
}

function whyForeign(pass: Pass, word: Token, key: string): string {
  const owners = dialectsOf(OWNERS.get(key) ?? 0).filter(
    (dialect) => rulesOf(dialect).words.get(key)?.directive !== 'unsupported',
  );
  if (owners.length === 0) return `the directive ${word.text} is not supported`;
  const where = pass.rules.dialect === 'cpc' ? 'our own' : `the ${pass.rules.dialect}`;
  return `the directive ${word.text} is not supported in ${where} dialect; ${askFor(owners)}`;
}

export function whyUnknown(pass: Pass, word: Token): Message {
  const { tokens } = pass.statement;
  return (maySuggest) => {
    const later = pass.macros.get(word.key)?.[0];
    if (later && findMacro(pass, word)) {
      return `the macro ${word.text} is used before its definition at ${describePlace(later.head)}`;
    }
    const key = word.key.replace(/^\./, '');
    if (UNSUPPORTED.has(key)) return whyForeign(pass, word, key);
    const problem = `${word.text} is not an instruction, a directive or a macro`;
    const meant = operationMeant(key);
    const hint = meant ? `did you mean ${meant}?` : statementHint(tokens, word);
    if (hint || !maySuggest) return withHint(problem, hint);
    const macros = [...pass.macros.values()].flat().map(({ name }) => name);
    const isDotted = key !== word.key;
    const others = isDotted ? [] : [...macros, ...MNEMONICS];
    return problem + didYouMean(key, [...others, ...DIRECTIVES.keys()]);
  };
}

/**
 * A word that stands alone may be a label without a colon, or a mistyped instruction. It is surely
 * a label if something uses it. If nothing does, it is an error when indented or another
 * assembler's directive, and worth a warning when it is much like an instruction. In
 * `name:name`, the first may likewise have been meant as a macro. In the dialects that take any
 * such word for a label, there are only warnings.
 */
function doubtLabel(pass: Pass, word: Token, hasColon: boolean, symbol: Definition): void {
  const { place, reports } = pass;
  const { dialect } = pass.rules;
  const { text, key, column } = word;
  const unused = `${text} is taken as a label, which nothing uses`;
  const warn = (message: string): void => reports.add('warning', place, column, message);
  pass.lastChecks.push(() => {
    if (symbol.readIn === pass.number) return;
    const isForeign = UNSUPPORTED.has(key) && isCompleteElsewhere(key) && !EVERYDAY.has(key);
    const isLenient = dialect !== 'cpc' && (dialect !== 'sjasmplus' || column === 1);
    if (hasColon || (dialect === 'sjasmplus' && column === 1 && findMacro(pass, word))) {
      warn(`${unused}; indent it to use the macro`);
    } else if (column > 1 || isForeign || findMacro(pass, word)) {
      if (!isLenient) reports.add('error', place, column, whyUnknown(pass, word));
      else if (isForeign || findMacro(pass, word)) warn(unused);
      else if (word.text.length <= SHORT_WORD) warn(unused + didYouMean(text, [...COMPLETE_WORDS]));
    } else if (word.keyword && dialect === 'sjasmplus') {
      if (word.keyword.isComplete) warn(`${unused}, since it is in the first column`);
    } else if (text.length <= SHORT_WORD && word.kind === 'word') {
      const meant = closestName(text, COMPLETE_WORDS);
      if (meant) warn(`${unused}; did you mean ${meant}?`);
    }
  });
}

export function defineLabel(pass: Pass, word: Token, hasColon: boolean, isAlone: boolean): void {
  try {
    const symbol = pass.defineLabel(word);
    const macro = findMacro(pass, word);
    if (macro) pass.doubts |= ALL_PEERS;
    if (!hasColon && word.text[0] === '.') pass.names.addDotted(word, symbol);
    else if (
      pass.number > 1 &&
      !pass.structure &&
      (hasColon ? macro?.name === word.text : isAlone)
    ) {
      doubtLabel(pass, word, hasColon, symbol);
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // The same slip on a second line is still a slip, not a label that is defined twice.
    const isSlip = isAlone && !hasColon && word.column > 1 && word.text[0] !== '.';
    pass.report(isSlip ? new Fault(word.column, whyUnknown(pass, word)) : error);
  }
}
