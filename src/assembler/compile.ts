/** Turns a statement into its action, once: a label, an instruction, a directive or a macro's use. */
import { closestName } from '../common/suggest';
import { MNEMONICS } from '../z80/instructions';
import { Cursor } from './cursor';
import { Fault } from './diagnostics';
import { COMPILERS } from './directives';
import { compileInstruction } from './instruction';
import { UNSUPPORTED } from './keywords';
import { defineLabel, labelDoubts, whyUnknown } from './labels';
import type { Token } from './token';
import { findMacro, useMacro, type Macro } from './macros';
import { STATEMENT_START } from './mistakes/syntax';
import { operationMeant } from './mistakes/words';
import type { Action, Pass } from './pass';
import { isDefining, type Statement } from './statements';
import { findStructure, placeSjasmplusInstance } from './structures';

/** In the first column an unknown word is likely to be a label, and the word after it the stranger. */
function refuseUnknown(pass: Pass, tokens: Token[], at: number): never {
  const [word, next, third] = tokens.slice(at, at + 3);
  const isLabel =
    word.column === 1 &&
    next?.kind === 'word' &&
    !UNSUPPORTED.has(word.key) &&
    !pass.macros.has(word.key) &&
    !closestName(word.text, MNEMONICS) &&
    !operationMeant(word.key) &&
    third?.text !== ',';
  if (isLabel) defineLabel(pass, word, false, false);
  const stranger = isLabel ? next : word;
  throw new Fault(stranger.column, whyUnknown(pass, stranger));
}

/** A statement that no keyword explains. Which macros there are is only known as the pass runs. */
function compileUnknown({ tokens }: Statement, at: number, cursor: Cursor): Action {
  const word = tokens[at];
  if (word.kind !== 'word') {
    throw new Cursor(tokens, at, cursor.rules).unexpected(STATEMENT_START);
  }
  if (at === 0) cursor.doubts |= labelDoubts(word, tokens.length === 1);
  cursor.rest();
  return (pass) => {
    const structure = findStructure(pass, word);
    if (structure) return placeSjasmplusInstance(pass, structure, at + 1);
    const named = at > 0 ? findMacro(pass, word) : undefined;
    if (named) return useMacro(pass, named, word, at + 1);
    const macro = findMacro(pass, tokens[1]);
    if (at > 0 || (tokens.length > 1 && !macro)) refuseUnknown(pass, tokens, at);
    defineLabel(pass, word, false, !macro);
    if (macro) useMacro(pass, macro, tokens[1], 2);
  };
}

function compileOperation(statement: Statement, pass: Pass): Action | undefined {
  const { tokens, start, directive } = statement;
  if (start >= tokens.length) return undefined;
  const cursor = pass.cursorFor(statement);
  let action: Action;
  try {
    if (directive) action = COMPILERS[directive](cursor, statement);
    else if (tokens[start].keyword) action = compileInstruction(tokens[start], cursor);
    else action = compileUnknown(statement, start, cursor);
    cursor.expectEnd();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return reporting(error);
  }
  pass.shared.doubts |= cursor.doubts;
  return cursor.warnings ? withWarnings(action, cursor.warnings) : action;
}

function reporting(fault: Fault): Action {
  return (pass) => pass.report(fault);
}

function withWarnings(action: Action, warnings: Fault[]): Action {
  return (pass) => {
    for (const { column, message } of warnings) pass.say('warning', column, message);
    action(pass);
  };
}

/**
 * The macro that a statement begins by using, if it does. In the first column, a word that could
 * be a label is one, unless it has no colon and is spelt exactly as a macro is or stands alone.
 * But to RASM and WinAPE a macro's name is never a label, and to sjasmplus it always is there.
 */
function leadingMacro(pass: Pass, { tokens, start }: Statement): Macro | undefined {
  const first = tokens[0];
  const macro = findMacro(pass, first);
  if (!macro || pass.rules.ignoresCase) return macro;
  const isIndented = first.column > 1;
  if (pass.rules.dialect === 'sjasmplus') return isIndented ? macro : undefined;
  const isExact = macro.name === first.text;
  if (start === 2) return isExact && isIndented ? macro : undefined;
  return start === 0 || isExact || isIndented || tokens.length === 1 ? macro : undefined;
}

/** Runs a statement in which a directive's word proves to be a struct, or a label before a macro. */
function usedAsName(pass: Pass, { tokens, start }: Statement): boolean {
  const word = tokens[start];
  const isSjasmplus = pass.rules.dialect === 'sjasmplus';
  const own = isSjasmplus ? findStructure(pass, word) : undefined;
  if (own) placeSjasmplusInstance(pass, own, start + 1);
  const mayBeLabel = isSjasmplus ? word.column === 1 : word.keyword?.isLabelAlone === 'always';
  if (own || start > 0 || !mayBeLabel || tokens.length === 1) return own !== undefined;
  const macro = findMacro(pass, tokens[1]);
  const structure = isSjasmplus ? findStructure(pass, tokens[1]) : undefined;
  if (macro ?? structure) defineLabel(pass, word, false, false);
  if (macro) useMacro(pass, macro, tokens[1], 2);
  else if (structure) placeSjasmplusInstance(pass, structure, 2);
  return (macro ?? structure) !== undefined;
}

/** A statement whose first word, or whose directive, may turn out to be a macro. */
function withLabelOrMacro(statement: Statement, operation: Action | undefined): Action {
  const { tokens, start, directive, body } = statement;
  const hasColon = start === 2;
  return (pass) => {
    const macro = body ? undefined : leadingMacro(pass, statement);
    if (macro) return useMacro(pass, macro, tokens[0], hasColon ? 2 : 1);
    if (start > 0) defineLabel(pass, tokens[0], hasColon, !operation);
    if (directive && !body && pass.rules.dialect !== 'cpc' && usedAsName(pass, statement)) return;
    // A macro may have the name of a directive, and then takes its place.
    const override = start > 0 && directive && !body ? findMacro(pass, tokens[start]) : undefined;
    if (override) useMacro(pass, override, tokens[start], start + 1);
    else operation?.(pass);
  };
}

const MAX_REMEMBERED = 4096;

/** Lines that are alike share their tokens, and if they are instructions, their action too. */
export function compile(statement: Statement, pass: Pass): Action {
  const { tokens, start, directive } = statement;
  const { instructions, reached } = pass.shared;
  reached.push(statement);
  const mayRecur =
    start === 0 && !directive && tokens[0].keyword && !tokens[tokens.length - 1].origin;
  if (!mayRecur) return compileAnew(statement, pass);
  let action = instructions.get(tokens);
  if (action) return action;
  if (instructions.size === MAX_REMEMBERED) instructions.clear();
  instructions.set(tokens, (action = compileAnew(statement, pass)));
  return action;
}

function compileAnew(statement: Statement, pass: Pass): Action {
  const { tokens, start, directive, body } = statement;
  const { shared } = pass;
  const first = tokens[0];
  if (start > 0 || (first.column === 1 && tokens.length === 1)) {
    shared.doubts |= labelDoubts(first, start >= tokens.length || start === 0);
  }
  const operation = compileOperation(statement, pass);
  const isMnemonic = first.keyword !== undefined && !directive;
  const isPlain = start === 0 && (body !== undefined || isMnemonic);
  const hasOwnLabel = isDefining(directive) || directive === 'offset-label';
  return operation && (isPlain || hasOwnLabel) ? operation : withLabelOrMacro(statement, operation);
}
