/** The values of a compiled program's variables: reading, changing and showing them by their types. */
import { CpcError } from '../../common/errors';
import { hexByte, hexWord } from '../../common/numbers';
import { glyphsOf } from '../../formats/characters';
import type { DataType, Member } from '../../symbols/debug-info';
import { FLOAT_DIGITS, otherSpellings } from '../expressions/format';
import { firstParts, type Variable } from '../scopes/scope';

const LONGEST_TEXT = 80;

/** Bytes in memory or in registers, by their offset. */
export interface Store {
  /** Undefined for registers. */
  address?: number;
  /** The location of the first byte, where it is not simply what is paged in at `address`. */
  location?: number;
  get(offset: number): number;
  set(offset: number, byte: number): void;
}

export interface Datum {
  type: DataType;
  store: Store;
  bits?: Member['bits'];
}

/** The memory that a pointer's value leads to. */
export type StoreAt = (address: number) => Store;

function shifted(store: Store, by: number): Store {
  const { address, location } = store;
  return {
    address: address === undefined ? undefined : (address + by) & 0xffff,
    location: location === undefined ? undefined : location + by,
    get: (offset) => store.get(offset + by),
    set: (offset, byte) => store.set(offset + by, byte),
  };
}

function bytesIn(store: Store, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, offset) => store.get(offset));
}

/** How many bytes and which bits of them hold a whole number. */
function fieldOf({ type, bits }: Datum): { size: number; shift: bigint; width: number } {
  const { shift = 0, width = 8 * type.size } = bits ?? {};
  return { size: Math.ceil((shift + width) / 8), shift: BigInt(shift), width };
}

function rawIn(store: Store, size: number): bigint {
  return bytesIn(store, size).reduceRight((high, byte) => (high << 8n) | BigInt(byte), 0n);
}

function wholeIn(datum: Datum): bigint {
  const { size, shift, width } = fieldOf(datum);
  const isSigned = datum.type.kind === 'integer' && datum.type.isSigned;
  return (isSigned ? BigInt.asIntN : BigInt.asUintN)(width, rawIn(datum.store, size) >> shift);
}

export function addressOf({ store, type }: Datum): number {
  if (store.address === undefined) throw new CpcError(`this ${type.name} is kept in registers`);
  return store.address;
}

/** As in C, an array stands for its address. */
export function numberIn(datum: Datum): number {
  const { type, store } = datum;
  if (type.kind === 'float') return new DataView(bytesIn(store, 4).buffer).getFloat32(0, true);
  if (type.kind === 'integer' || type.kind === 'pointer') return Number(wholeIn(datum));
  return addressOf(datum);
}

function change(datum: Datum, value: number): void {
  const { type, store } = datum;
  if (type.kind === 'float') {
    const view = new DataView(new ArrayBuffer(type.size));
    view.setFloat32(0, value, true);
    return new Uint8Array(view.buffer).forEach((byte, offset) => store.set(offset, byte));
  }
  const { size, shift, width } = fieldOf(datum);
  if (!Number.isInteger(value) || value >= 2 ** width || value < -(2 ** (width - 1))) {
    throw new CpcError(`${value} does not fit in this ${type.name}`);
  }
  const mask = BigInt.asUintN(width, -1n) << shift;
  const raw = (rawIn(store, size) & ~mask) | ((BigInt(value) << shift) & mask);
  for (let at = 0; at < size; at++) store.set(at, Number((raw >> BigInt(8 * at)) & 0xffn));
}

export function memberOf({ store }: Datum, { type, offset, bits }: Member): Datum {
  return { type, store: shifted(store, offset), bits };
}

/** The type that an array or a pointer leads to. */
export function targetOf(type: DataType): DataType | undefined {
  return type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.target : undefined;
}

export function elementOf(datum: Datum, type: DataType, index: number, storeAt: StoreAt): Datum {
  const first = datum.type.kind === 'array' ? datum.store : storeAt(numberIn(datum));
  return { type, store: shifted(first, index * type.size) };
}

function isCharacter(type: DataType | undefined): boolean {
  return type?.kind === 'integer' && type.isCharacter === true;
}

/** Characters up to a zero, if they read as text: most arrays of `unsigned char` are not. */
function textIn(store: Store, most: number): string | undefined {
  const bytes = bytesIn(store, Math.min(most, LONGEST_TEXT));
  const text = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : undefined);
  const isPlain = (code: number): boolean => /[ -~\r\n]/.test(String.fromCharCode(code));
  if (text.length === 0 || !text.every(isPlain)) return undefined;
  return `"${glyphsOf(text)}${text.length === LONGEST_TEXT ? '…' : ''}"`;
}

function listed(count: number, partAt: (index: number) => string): string {
  return `{${firstParts(count, partAt)}}`;
}

/** As a part of an array or a struct. */
function brief(datum: Datum, storeAt: StoreAt): string {
  const { type, store } = datum;
  switch (type.kind) {
    case 'integer':
      return String(wholeIn(datum));
    case 'float':
      return String(Number(numberIn(datum).toPrecision(FLOAT_DIGITS)));
    case 'pointer':
      return hexWord(numberIn(datum));
    case 'array':
      return (
        (isCharacter(type.element) ? textIn(store, type.length) : undefined) ??
        listed(type.length, (at) => brief(elementOf(datum, type.element, at, storeAt), storeAt))
      );
    case 'struct':
      return listed(type.members.length, (at) => {
        const member = type.members[at];
        return `${member.name}: ${brief(memberOf(datum, member), storeAt)}`;
      });
    case 'bytes':
      return listed(type.size, (at) => hexByte(store.get(at)));
  }
}

function shown(datum: Datum, storeAt: StoreAt): string {
  const { type } = datum;
  if (type.kind === 'integer') {
    const whole = wholeIn(datum);
    const hex = BigInt.asUintN(8 * type.size, whole)
      .toString(16)
      .toUpperCase()
      .padStart(2 * type.size, '0');
    return `&${hex} ${type.isCharacter ? otherSpellings(Number(whole)) : `(${whole})`}`;
  }
  const isText = type.kind === 'pointer' && isCharacter(type.target) && numberIn(datum) !== 0;
  const text = isText ? textIn(storeAt(numberIn(datum)), Infinity) : undefined;
  return brief(datum, storeAt) + (text ? ` ${text}` : '');
}

/** `path` is an expression for it. */
export function variableOf(name: string, path: string, datum: Datum, storeAt: StoreAt): Variable {
  const { type, store } = datum;
  const variable: Variable = {
    name,
    value: shown(datum, storeAt),
    type: type.name,
    expression: path,
    address: store.address,
    location: store.location,
    size: type.size,
  };
  const members = (struct: Datum, prefix: string): Variable[] =>
    (struct.type.kind === 'struct' ? struct.type.members : []).map((member) =>
      variableOf(member.name, prefix + member.name, memberOf(struct, member), storeAt),
    );
  const operand = path.startsWith('*') ? `(${path})` : path;
  if (type.kind === 'struct') return { ...variable, children: () => members(datum, `${operand}.`) };
  if (type.kind === 'bytes') return variable;
  if (type.kind === 'array') {
    const at = (index: number): Variable =>
      variableOf(
        `[${index}]`,
        `${operand}[${index}]`,
        elementOf(datum, type.element, index, storeAt),
        storeAt,
      );
    return { ...variable, elements: { count: type.length, at } };
  }
  variable.set = (value) => change(datum, value);
  if (type.kind === 'pointer' && type.target && numberIn(datum) !== 0) {
    const target = elementOf(datum, type.target, 0, storeAt);
    variable.children = () =>
      target.type.kind === 'struct'
        ? members(target, `${operand}->`)
        : [variableOf(`*${name}`, `*${path}`, target, storeAt)];
  }
  return variable;
}
