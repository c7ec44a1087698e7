/** Other files: sources and binaries. */
import { FIRMWARE_INCLUDE } from '../../calls/firmware-include';
import { CpcError } from '../../common/errors';
import { withoutHeader } from '../../disc/header';
import { closestName } from '../../common/suggest';
import type { Cursor } from '../cursor';
import { Fault, withHint, type Message } from '../diagnostics';
import { MAXAM, RASM } from '../dialect';
import { evaluateIn, type Range } from '../evaluate';
import { parseExpression, type Expression } from '../expression';
import { rawText } from '../literals';
import { MEMORY_SIZE } from '../memory';
import type { Pass } from '../pass';
import { isString, type Token } from '../token';
import type { Compilers } from './compiler';

function isUnclosed(token: Token | undefined): boolean {
  return token?.kind === 'invalid' && /^["']/.test(token.text);
}

/** A file that a statement names. */
export class NamedFile {
  readonly name: string;
  private readonly column: number;
  /** It is in angle brackets, which put the include paths first. */
  private readonly isLibrary: boolean;

  /** The name is in quotes, where a backslash is no escape; or bare, up to a comma or a space. */
  constructor(cursor: Cursor) {
    this.column = cursor.column;
    if (cursor.endsOperand(0) || isUnclosed(cursor.peek())) throw cursor.unexpected('a file name');
    const first = cursor.take();
    let name = isString(first) ? rawText(first) : first.text;
    while (!isString(first) && !cursor.endsOperand(0) && cursor.peek()?.isJoined) {
      name += cursor.take().text;
    }
    this.isLibrary = name[0] === '<';
    this.name = name.replace(/^<(.*)>$/, '$1');
  }

  find(pass: Pass): string | undefined {
    return pass.sources.resolve(this.name, pass.statement.file, this.isLibrary);
  }

  read<T>(pass: Pass, reader: (path: string) => T): T {
    const path = this.find(pass);
    if (path === undefined) throw new Fault(this.column, this.whyMissing(pass));
    try {
      return reader(path);
    } catch (error) {
      throw error instanceof CpcError ? new Fault(this.column, error.message) : error;
    }
  }

  private whyMissing({ sources, statement }: Pass): Message {
    const problem = `there is no file "${this.name}"`;
    return (maySuggest) => {
      if (!maySuggest) return problem;
      const names = sources.files.namesLike(this.name, statement.file);
      if (statement.directive === 'include') names.push(FIRMWARE_INCLUDE);
      const stemOf = (name: string): string => name.replace(/\.[^./\\]*$/, '').toLowerCase();
      const meant =
        closestName(this.name, names) ?? names.find((name) => stemOf(name) === stemOf(this.name));
      return withHint(problem, meant && `did you mean "${meant}"?`);
    };
  }
}

/** What RASM's `incbin` may name after its numbers. Any other word there is a symbol. */
const RASM_OPTIONS = /^(off|exists|skipheader|revert)$/;
const RASM_CONVERSIONS = /^(remap|repack|[giv]tiles|smp|sm2|sm4|dma)$/;

function parseIncbin(cursor: Cursor): {
  numbers: (Expression | undefined)[];
  options: Set<string>;
} {
  const numbers: (Expression | undefined)[] = [];
  const options = new Set<string>();
  const isRasm = cursor.rules.dialect === 'rasm';
  while (numbers.length < (isRasm ? 4 : 2) && cursor.accept(',')) {
    const word = (isRasm && cursor.peek()?.key) || '';
    if (RASM_CONVERSIONS.test(word))
      throw new Fault(cursor.column, `incbin's option ${word} is not supported`);
    if (RASM_OPTIONS.test(word)) options.add(cursor.take().key);
    else numbers.push(cursor.peek()?.text === ',' ? undefined : parseExpression(cursor));
  }
  return { numbers, options };
}

export const FILES = {
  include(cursor) {
    const file = new NamedFile(cursor);
    return (pass) => {
      if (file.name.toLowerCase() === FIRMWARE_INCLUDE && file.find(pass) === undefined) {
        pass.names.symbols.includeFirmware(pass.number);
      } else {
        pass.run(file.read(pass, (path) => pass.sources.statements(path)));
      }
    };
  },

  /**
   * `incbin "file"[,offset[,length]]`. In RASM and sjasmplus a negative number counts from the end.
   * RASM's third number counts 64Ks, and its length of 0 means all.
   */
  incbin(cursor) {
    const file = new NamedFile(cursor);
    const { numbers, options } = parseIncbin(cursor);
    const [offset, length, further] = numbers;
    const { dialect } = cursor.rules;
    return (pass) => {
      if (options.has('exists') && file.find(pass) === undefined) return;
      const all = file.read(pass, (path) => pass.sources.bytes(path));
      let bytes = options.has('skipheader') ? withoutHeader(all) : all;
      const { length: total } = bytes;
      const measure = (name: string, number: Expression): number => {
        const min = dialect === 'rasm' || dialect === 'sjasmplus' ? -bytes.length : 0;
        const range: Range = { min, max: bytes.length, name: `${name} in "${file.name}"` };
        return evaluateIn(range, number, pass);
      };
      if (further) bytes = bytes.subarray(measure('an offset', further) * MEMORY_SIZE);
      if (offset) bytes = bytes.subarray(measure('an offset', offset));
      let size = length ? measure('a length', length) : bytes.length;
      if (size === 0) pass.doubts |= RASM | MAXAM;
      if (size === 0 && pass.rules.isMaxam) size = bytes.length;
      if (dialect === 'rasm' && size <= 0) size = size < 0 ? total + size : bytes.length;
      if (size > bytes.length)
        throw new Fault(pass.column, `this reaches past the end of "${file.name}"`);
      bytes = bytes.subarray(0, size);
      pass.put(options.has('revert') ? bytes.toReversed() : bytes);
    };
  },
} satisfies Compilers;
