/** JSON with comments, read value by value so that every fault is reported at its place. */
// The package's main file loads its parts in a way that a bundler cannot follow.
import { parseTree, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import type { Node, ParseError } from 'jsonc-parser/lib/esm/main.js';
import type { Diagnostic } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import { didYouMean } from '../common/suggest';

const LONGEST_SHOWN = 40;
export const LONE_BACKSLASH = 'a backslash must be doubled in JSON; in a path, / does as well';

const SYNTAX_ERRORS: Record<string, string | undefined> = {
  PropertyNameExpected: 'a name in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is expected here',
  CommaExpected: 'a comma is expected before this',
  CloseBraceExpected: 'a closing } is expected here',
  CloseBracketExpected: 'a closing ] is expected here',
  EndOfFileExpected: 'nothing may follow the last }',
  UnexpectedEndOfComment: 'this comment has no end',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidEscapeCharacter: LONE_BACKSLASH,
  InvalidUnicode: LONE_BACKSLASH,
};
const NOT_JSON = 'this is not JSON: names, paths and addresses such as "&4000" need double quotes';

export type { Node };
export type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>;
/** Throws a CpcError if the value will not do. */
export type ValueReader<T> = (node: Node, json: JsonFile) => T;
export type Fields<T> = { [Name in keyof T]-?: ValueReader<T[Name]> };
/** An object's fields, with where it is and where the value of each is. */
export type Placed<T> = Partial<T> & { at: Place; places: Partial<Record<keyof T, Place>> };

export function refuse({ type, value }: Node, wanted: string): never {
  const shown = { object: 'an object', array: 'a list' }[type as string] ?? JSON.stringify(value);
  const short = shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}...` : shown;
  throw new CpcError(`must be ${wanted}, not ${short}`);
}

export class JsonFile {
  readonly diagnostics: Diagnostic[] = [];
  /** Undefined if the text is not JSON. */
  readonly root: Node | undefined;
  private readonly lineStarts: number[];

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    if (text.trim() === '') {
      this.report({ offset: 0 }, 'is empty; the least that will do is { "files": [] }');
      return;
    }
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { allowTrailingComma: true });
    } catch (error) {
      // The parser recurses.
      if (!(error instanceof RangeError)) throw error;
      this.report({ offset: 0 }, 'has lists or objects inside one another too deeply');
      return;
    }
    // What follows the first fault of syntax is mostly its echo.
    const first = errors.at(0);
    if (first) this.report(first, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? NOT_JSON);
    else this.root = root;
  }

  placeOf({ offset }: { offset: number }): Place {
    const line = this.lineStarts.findLastIndex((start) => start <= offset);
    return { file: this.path, line: line + 1, column: offset - this.lineStarts[line] + 1 };
  }

  report(node: { offset: number }, message: string): void {
    this.diagnostics.push({ ...this.placeOf(node), message, severity: 'error' });
  }

  /** Undefined, and reported after `what`, if the value will not do. */
  read<T>(node: Node, what: string, reader: ValueReader<T>): T | undefined {
    try {
      return reader(node, this);
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      this.report(node, `${what}: ${error.message}`);
      return undefined;
    }
  }

  /** The names and values of an object. A name that is there twice is reported. */
  entries(node: Node): [key: Node, value: Node][] {
    if (node.type !== 'object') refuse(node, 'an object');
    const seen = new Set<string>();
    return (node.children ?? []).flatMap(({ children: [key, value] = [] }): [Node, Node][] => {
      if (seen.has(key.value)) this.report(key, `${JSON.stringify(key.value)} is given twice`);
      seen.add(key.value);
      return [[key, value]];
    });
  }

  /** `what` is the kind of object, as in "a file". */
  object<T>(node: Node, what: string, fields: Fields<T>): Placed<T> {
    const values: Partial<T> = {};
    const places: Partial<Record<keyof T, Place>> = {};
    for (const [key, value] of this.entries(node)) {
      const name = key.value as keyof T & string;
      const shown = JSON.stringify(name);
      if (Object.hasOwn(fields, name)) {
        values[name] = this.read(value, shown, fields[name]);
        places[name] = this.placeOf(value);
      } else {
        this.report(
          key,
          `${shown} is not a field of ${what}${didYouMean(name, Object.keys(fields))}`,
        );
      }
    }
    return { ...values, at: this.placeOf(node), places };
  }

  list<T>(node: Node, what: string, reader: ValueReader<T | undefined>): T[] {
    if (node.type !== 'array') refuse(node, 'a list');
    return (node.children ?? []).flatMap((child) => this.read(child, what, reader) ?? []);
  }
}
