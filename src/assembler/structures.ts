/** Structs: a layout of named fields with default bytes, and its instances. */
import type { Cursor } from './cursor';
import { Fault } from './diagnostics';
import { parseBytes, bytesOf } from './directives/data';
import { BYTE, evaluateIn, evaluateWhole, WORD } from './evaluate';
import { parseExpression, type Expression } from './expression';
import { isString, type Token } from './token';
import { MEMORY_SIZE } from './memory';
import type { Pass } from './pass';
import type { Definition } from './symbol-table';

interface Field {
  name: string;
  offset: number;
}

/** What one statement of the declaration reserves. An instance may give values to the first two. */
interface Member {
  kind: 'number' | 'text' | 'fixed' | Structure;
  offset: number;
  size: number;
}

const NUMBERS = new Set(['db', 'dw', 'd24', 'dd']);
const WORK_PER_FIELD = 20;

export class Structure {
  readonly fields: Field[] = [];
  readonly members: Member[] = [];
  readonly bytes: number[] = [];
  size = 0;
  /** The fields' symbols that are not instances of other structs, with their places in `fields`. */
  readonly plainFields = new Map<Definition, number>();

  /** `name` is the full one. */
  constructor(readonly name: string) {}

  /** As Pass.claim, while the struct is declared. */
  claim(size: number, pass: Pass): number {
    this.collect(pass);
    if (this.size + size > MEMORY_SIZE) throw new Fault(pass.column, 'the struct is over 64K long');
    const isNumber = NUMBERS.has(pass.statement.directive ?? '');
    const kind = pass.operation.key === 'text' ? 'text' : isNumber ? 'number' : 'fixed';
    this.members.push({ kind, offset: this.size, size });
    pass.output.address = this.size += size;
    return pass.output.scratch(size);
  }

  addField(
    { text, column }: Pick<Token, 'text' | 'column'>,
    pass: Pass,
    offset = this.size,
  ): Definition {
    const name = text.replace(/^\./, '');
    const symbol = pass.names.defineFully(
      `${this.name}.${name}`,
      'constant',
      offset,
      pass.statement,
      column,
    );
    this.plainFields.set(symbol, this.fields.push({ name, offset }) - 1);
    return (pass.lastLabel = symbol);
  }

  /** A field reaches to the next. */
  sizeOf(index: number): number {
    return (this.fields[index + 1]?.offset ?? this.size) - this.fields[index].offset;
  }

  finish(pass: Pass): void {
    this.collect(pass);
    this.plainFields.forEach((index, symbol) => (symbol.size = this.sizeOf(index)));
  }

  /** Takes the bytes that the last member's statement has written. */
  private collect({ output }: Pass): void {
    for (let at = output.length; this.bytes.length < this.size; at++)
      this.bytes.push(output.bytes[at]);
  }
}

export function findStructure(pass: Pass, name: Token): Structure | undefined {
  const symbol = pass.structures.size > 0 ? pass.names.find(name) : undefined;
  const structure = symbol && pass.structures.get(symbol);
  if (structure) pass.symbolOf(name);
  return structure;
}

/** Gives an instance, whose label this is, a label for each field. */
export function labelFields(pass: Pass, structure: Structure, label: Definition): void {
  const { structure: outer, names, statement } = pass;
  label.size = structure.size;
  outer?.plainFields.delete(label);
  pass.spend(structure.fields.length * WORK_PER_FIELD);
  for (const { name, offset } of structure.fields) {
    const value = label.value + offset;
    const { column } = label;
    if (outer) {
      outer.addField(
        { text: `${label.name.slice(outer.name.length + 1)}.${name}`, column },
        pass,
        value,
      );
    } else {
      names.defineFully(`${label.name}.${name}`, 'local', value, statement, column).page =
        label.page;
    }
  }
}

export function putInstance(pass: Pass, structure: Structure, bytes: readonly number[]): void {
  pass.put(bytes);
  const member = pass.structure?.members.at(-1);
  if (member) member.kind = structure;
}

function setNumber(bytes: number[], at: number, size: number, from: Expression, pass: Pass): void {
  if (size > 4) throw new Fault(from.column, `a number cannot fill a field of ${size} bytes`);
  const value =
    size > 2 ? evaluateWhole(from, pass) : evaluateIn(size === 1 ? BYTE : WORD, from, pass);
  for (let byte = 0; byte < size; byte++) bytes[at + byte] = (value >> (8 * byte)) & 0xff;
}

function setText(bytes: number[], at: number, size: number, text: number[], column: number): void {
  if (text.length > size) throw new Fault(column, `this is too long for a field of ${size} bytes`);
  text.forEach((byte, index) => (bytes[at + index] = byte));
}

/** RASM's values go to the fields in turn. The cursor is at the comma before the first. */
export function rasmInstance(pass: Pass, structure: Structure, cursor: Cursor): number[] {
  const bytes = [...structure.bytes];
  structure.fields.forEach(({ offset }, index) => {
    const size = structure.sizeOf(index);
    if (size === 0 || !cursor.accept(',')) return;
    const { column } = cursor;
    if (isString(cursor.peek()) && cursor.endsOperand(1)) {
      setText(bytes, offset, size, bytesOf(parseBytes(cursor, 'one item'), pass), column);
    } else {
      setNumber(bytes, offset, size, parseExpression(cursor), pass);
    }
  });
  cursor.expectEnd();
  return bytes;
}

/**
 * sjasmplus's values go to the members in turn. A brace may open where a struct begins, and close
 * where any ends. Gives how many are then open.
 */
function fillMembers(
  pass: Pass,
  { members }: Structure,
  cursor: Cursor,
  into: { bytes: number[]; base: number; braces: number },
): number {
  const { bytes, base } = into;
  let braces = into.braces + Number(cursor.accept('{'));
  const endsGroup = (): boolean => cursor.atEnd || cursor.peek()?.text === '}';
  for (const { kind, offset, size } of members) {
    const { column } = cursor;
    if (kind instanceof Structure) {
      braces = fillMembers(pass, kind, cursor, { bytes, base: base + offset, braces });
    }
    if (kind instanceof Structure || kind === 'fixed' || endsGroup()) continue;
    if (kind === 'text' && cursor.accept('{')) {
      setText(bytes, base + offset, size, bytesOf(parseBytes(cursor, 'list'), pass), column);
      cursor.expect('}');
    } else if (kind === 'number' && !cursor.endsOperand(0)) {
      setNumber(bytes, base + offset, size, parseExpression(cursor), pass);
    }
    if (!endsGroup()) cursor.expect(',');
  }
  if (braces === 0 || !cursor.accept('}')) return braces;
  cursor.accept(',');
  return braces - 1;
}

/** `label name values`, or `label name = address`, which only makes the labels. */
export function placeSjasmplusInstance(pass: Pass, structure: Structure, from: number): void {
  const cursor = pass.cursorFor(pass.statement);
  const label = pass.ownLabel;
  pass.lastLabel = undefined;
  cursor.at = from;
  if (label && cursor.accept('=')) {
    label.value = evaluateWhole(parseExpression(cursor), pass);
    labelFields(pass, structure, label);
  } else {
    if (label) labelFields(pass, structure, label);
    const bytes = [...structure.bytes];
    let braces = fillMembers(pass, structure, cursor, { bytes, base: 0, braces: 0 });
    while (braces-- > 0) cursor.expect('}');
    putInstance(pass, structure, bytes);
  }
  pass.lastLabel = undefined;
  cursor.expectEnd();
}
