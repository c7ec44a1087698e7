/** Macros: a use is the body with the arguments' tokens in the place of the parameters. */
import { count } from '../common/wording';
import { Fault, Runaway } from './diagnostics';
import { ALL_PEERS, MAXAM, PASMO, RASM, SJASMPLUS, type Peers } from './dialect';
import { glued, mayHoldName, replaceParts } from './dialects/defines';
import { tokenizeAs } from './lexer';
import { textOf, type Token } from './token';
import { argumentsOf, evaluatedArguments } from './macro-arguments';
import type { Pass } from './pass';
import { makeStatement, type Statement } from './statements';

/** An argument that is passed on and on, and grows each time, stops here. */
const MAX_EXPANDED_SIZE = 20_000;
/** Making a token costs this much more than running it. */
const WORK_PER_NEW_TOKEN = 8;

/** In a macro, RASM has `{pair}.low` and `{pair}.high`. */
const HALF_OF_PAIR = /^(af|bc|de|hl|ix|iy)\.(high|low)$/i;

function textAt(args: Token[][], index: number | undefined): string | undefined {
  return index === undefined ? index : textOf(args[index] ?? []);
}

function isPastable(token: Token | undefined): token is Token {
  return token?.kind === 'word' || token?.kind === 'number';
}

export class Macro {
  readonly kind = 'macro';
  /** In lower case, the parameters that `doubts` has found without braces. */
  readonly unbraced = new Set<string>();
  /** Which parameter each name is, as it is spelt and in lower case. */
  private readonly exact = new Map<string, number>();
  private readonly folded = new Map<string, number>();

  /** The local labels of an argument belong `hops` macro uses out from the body. */
  constructor(
    readonly name: string,
    readonly head: Statement,
    readonly parameters: Token[],
    private readonly hops: 0 | 1,
  ) {
    parameters.forEach(({ text, key }, index) => {
      this.exact.set(text, index);
      this.folded.set(key, index);
    });
  }

  expand(args: Token[][], pass: Pass): Statement[] {
    const { length } = this.parameters;
    if (args.length > length && pass.rules.dialect !== 'pasmo') {
      const wanted = count(length, 'argument');
      const column = args[length][0]?.column ?? pass.column;
      throw new Fault(column, `the macro ${this.name} takes ${wanted}, not ${args.length}`);
    }
    return this.fillAll(this.head.body ?? [], args, pass);
  }

  /** The assemblers that may find the parameters elsewhere in the body than we do. */
  doubts(): Peers {
    const marked = (name: string): string | undefined => (this.exact.has(name) ? '' : undefined);
    let [doubts, hasBraced] = [0, false];
    const visit = ({ tokens, directive, body = [], branches = [] }: Statement): void => {
      if (directive === 'macro') doubts |= PASMO;
      tokens.forEach((token, at) => {
        const { kind, text, key } = token;
        if (kind === 'string' && text.includes('{')) doubts |= RASM;
        if (!mayHoldName(token)) return;
        if (tokens[at - 1]?.text === '{') hasBraced = true;
        else if (this.exact.has(text)) this.unbraced.add(key);
        else if (this.folded.has(key)) doubts |= MAXAM;
        if (replaceParts(text, marked, false) !== undefined) doubts |= SJASMPLUS;
      });
      [...body, ...branches].forEach(visit);
    };
    this.head.body?.forEach(visit);
    return this.unbraced.size > 0 && hasBraced ? doubts | RASM : doubts;
  }

  private fillAll(statements: Statement[], args: Token[][], pass: Pass): Statement[] {
    return statements.map((statement) => {
      // pasmo leaves the definition of another macro as it is.
      if (statement.directive === 'macro' && pass.rules.dialect === 'pasmo') return statement;
      const tokens = this.fill(statement, args, pass);
      const { body, branches, file, line } = statement;
      const isShared = tokens === statement.tokens && !body;
      pass.spend(tokens.length * (isShared ? 1 : WORK_PER_NEW_TOKEN));
      if (isShared) return statement;
      if (tokens.length === 0) return { ...statement, action: () => undefined };
      const filled = makeStatement(tokens, file, line, pass.rules);
      if (body) {
        // What opens a block was settled when the file was read, whatever the arguments are.
        filled.directive = statement.directive;
        filled.body = this.fillAll(body, args, pass);
        filled.branches = branches && this.fillAll(branches, args, pass);
      }
      return filled;
    });
  }

  /** Which parameter a word is by itself. RASM's are only ever in braces. */
  private indexOf({ kind, text, key }: Token, { rules }: Pass): number | undefined {
    if (kind !== 'word') return undefined;
    if (rules.dialect !== 'rasm')
      return rules.isMaxam ? this.folded.get(key) : this.exact.get(text);
    return key[0] === '{' && key.endsWith('}') ? this.folded.get(key.slice(1, -1)) : undefined;
  }

  /** The text of a token with parameters replaced inside it, as RASM and sjasmplus do. */
  private fillText(token: Token, args: Token[][], { rules, settings }: Pass): string | undefined {
    if (rules.dialect === 'sjasmplus' && mayHoldName(token)) {
      const { replacesWholeWords } = settings.syntax;
      return replaceParts(
        token.text,
        (name) => textAt(args, this.exact.get(name)),
        replacesWholeWords,
      );
    }
    if (rules.dialect !== 'rasm' || !token.text.includes('{')) return undefined;
    const text = token.text.replace(/\{([^{}]+)\}/g, (whole, name: string) => {
      const argument = textAt(args, this.folded.get(name.toLowerCase()));
      // RASM has put all but strings into capitals by now.
      const isShown = token.kind === 'string' && !/^["']/.test(argument ?? '');
      return (isShown ? argument?.toUpperCase().replaceAll(' ', '') : argument) ?? whole;
    });
    if (text === token.text) return undefined;
    return text.replace(HALF_OF_PAIR, (_, pair: string, half: string) => {
      const isHigh = half.length === 'high'.length;
      return /^i/i.test(pair) ? pair + (isHigh ? 'h' : 'l') : pair[isHigh ? 0 : 1];
    });
  }

  /** Replaces `name` and `{name}`. `a ## b` and `a{name}` join tokens into one. */
  private fill({ tokens, directive }: Statement, args: Token[][], pass: Pass): Token[] {
    const filled: Token[] = [];
    let isChanged = false;
    let joinsNext = false;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (token.text === '##' && filled.length > 0 && directive !== 'dg') {
        isChanged = joinsNext = true;
        continue;
      }
      if (token.kind === 'sign' && token.text !== '{') {
        filled.push(token);
        joinsNext = false;
        continue;
      }
      const hasBraces = token.text === '{' && tokens[at + 2]?.text === '}';
      const braced =
        hasBraces && pass.rules.dialect !== 'sjasmplus'
          ? this.folded.get(tokens[at + 1].key)
          : undefined;
      const text = this.fillText(token, args, pass);
      const bare = this.indexOf(token, pass);
      const index =
        braced ?? (text === undefined || pass.rules.dialect === 'rasm' ? bare : undefined);
      if (text !== undefined && text.length > MAX_EXPANDED_SIZE) throw this.tooLong(pass);
      let replacement = [token];
      if (index !== undefined) replacement = this.place(index, args[index], token, pass);
      else if (text !== undefined) replacement = tokenizeAs(text, token, pass.rules);
      const joins = joinsNext || (braced !== undefined && token.isJoined);
      const last = joins ? filled.at(-1) : undefined;
      if (isPastable(last) && isPastable(replacement[0])) {
        const pasted = last.text + replacement[0].text;
        if (pasted.length > MAX_EXPANDED_SIZE) throw this.tooLong(pass);
        filled.pop();
        replacement.splice(0, 1, ...tokenizeAs(pasted, last, pass.rules));
      }
      for (const part of replacement) filled.push(part);
      if (filled.length > tokens.length + MAX_EXPANDED_SIZE) throw this.tooLong(pass);
      if (braced !== undefined) at += 2;
      isChanged ||= index !== undefined || text !== undefined;
      joinsNext = braced !== undefined && tokens[at + 1]?.isJoined === true;
    }
    if (!isChanged) return tokens;
    return pass.rules.dialect === 'sjasmplus' ? glued(filled, pass) : filled.slice();
  }

  /** An argument's tokens, placed where the parameter stands so that errors point at it. */
  private place(index: number, argument: Token[] | undefined, at: Token, pass: Pass): Token[] {
    const { dialect } = pass.rules;
    if (!argument?.length) {
      if (argument && dialect === 'sjasmplus') return [];
      const { text } = this.parameters[index];
      return [{ ...at, kind: 'missing', text, key: '', keyword: undefined }];
    }
    // Elsewhere an argument is only text, and its local labels are those of the body.
    const hops = dialect === 'cpc' ? this.hops : 0;
    const { file, line } = pass.statement;
    return argument.map(({ kind, text, key, keyword, column, isJoined, origin }, position) => {
      if (kind === 'word' && (text[0] === '.' || text[0] === '@')) pass.shared.doubts |= ALL_PEERS;
      return {
        kind,
        text,
        key,
        keyword,
        column: at.column,
        isJoined: position === 0 ? at.isJoined : isJoined,
        origin: {
          file: origin?.file ?? file,
          line: origin?.line ?? line,
          column: origin?.column ?? column,
          passed: (origin?.passed ?? 0) + hops,
        },
      };
    });
  }

  private tooLong(pass: Pass): Runaway {
    return new Runaway(pass.column, `the arguments of ${this.name} grow without end`);
  }
}

/** The macro of that name; or else, unless case always counts, the only one in another case. */
export function findMacro(pass: Pass, name: Token | undefined): Macro | undefined {
  if (name?.kind !== 'word' || pass.macros.size === 0) return undefined;
  const macros = pass.macros.get(name.key);
  if (macros?.length === 1 && (pass.rules.ignoresCase || pass.rules.dialect === 'cpc'))
    return macros[0];
  return macros?.find((macro) => macro.name === name.text);
}

/** The arguments are the current statement's tokens, `from` that one on. */
export function useMacro(pass: Pass, macro: Macro, name: Token, from: number): void {
  const { statement } = pass;
  pass.names.index?.note('uses', macro, name, statement);
  // To some, a word in the first column or in another case is a label, and not the macro.
  if (name.column === 1) pass.doubts |= SJASMPLUS;
  if (name.text !== macro.name) pass.doubts |= PASMO;
  let { expansion } = statement;
  if (expansion?.key !== macro) {
    const written = argumentsOf(statement.tokens.slice(from), macro, pass.rules);
    const evaluated = evaluatedArguments(written, pass);
    expansion = { key: macro, body: macro.expand(evaluated ?? written, pass) };
    if (!evaluated) statement.expansion = expansion;
  }
  pass.runScoped('macro', macro.name, expansion.body);
  if (pass.leaving === 'macro') pass.leaving = undefined;
}
