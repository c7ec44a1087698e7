/** C's types as the CDB records of SDCC and z88dk spell them: `{10}DA2d,STshape:S`. */
import { count } from '../common/wording';
import { ADDRESS_SPACE } from '../common/z80';
import type { DataType, Member } from './debug-info';

const POINTER_SIZE = 2;
const FLOAT_SIZE = 4;
/** No real type has more pointers, dimensions or structs inside one another. */
const MAX_DEPTH = 32;
const WIDEST_INTEGER = 64;
const MEMBER = /\(\{(\d+)\}S:S\$([^$]*)\$[^(]*\(\{(\d+)\}([^)]*)\)/g;
const INTEGER_NAMES: Record<number, string> = { 1: 'char', 2: 'int', 4: 'long', 8: 'long long' };
/** For what a pointer points to, whose size is not given. */
const SIZES: Record<string, number> = { SC: 1, SI: 2, SS: 2, SL: 4, SF: 4, '': 1 };

interface Field {
  offset: number;
  name: string;
  size: number;
  chain: string;
}

export function unknownType(size: number): DataType {
  return { kind: 'bytes', name: count(size, 'byte'), size };
}

export class CdbTypes {
  /** By tag, and by module and tag. */
  private readonly structs = new Map<string, Field[]>();
  private readonly built = new Map<Field[], DataType>();

  /** `record` is what follows `T:`. */
  addStruct(module: string, record: string): void {
    const [, tag] = /^F[^$]*\$([^[]*)\[/.exec(record) ?? [];
    const fields = [...record.matchAll(MEMBER)].map(([, offset, name, size, chain]) => ({
      offset: Number(offset),
      name,
      size: Number(size),
      chain,
    }));
    const isTooLarge = fields.some(({ offset, size }) => offset + size > ADDRESS_SPACE);
    if (tag === undefined || fields.length === 0 || isTooLarge) return;
    this.structs.set(`${module}$${tag}`, fields).set(tag, fields);
  }

  /** Call it once all structs are added. */
  parse(module: string, chain: string, size: number | undefined, depth = 0): DataType {
    const [, first, rest] = /^([^,:]*)[,:]?(.*)$/s.exec(chain) ?? [];
    if (size !== undefined && size > ADDRESS_SPACE) return unknownType(0);
    if (depth > MAX_DEPTH) return unknownType(size ?? 0);
    const length = Number(/^DA(\d+)/.exec(first)?.[1]);
    if (length >= 0) {
      const each = size && length > 0 ? Math.floor(size / length) : undefined;
      const element = this.parse(module, rest, each, depth + 1);
      if (Math.max(1, element.size) * length > ADDRESS_SPACE) return unknownType(size ?? 0);
      const name = element.name.replace(/(?=\[)|$/, `[${length}]`);
      return { kind: 'array', name, size: element.size * length, element, length };
    }
    if (/^D[GCXDPI]$/.test(first)) return this.pointerTo(module, rest, depth);
    if (first.startsWith('ST')) return this.struct(module, first.slice(2), size, depth);
    return simpleType(first, rest === 'U', size ?? SIZES[first] ?? 0);
  }

  /** The target is made when it is asked for, since a struct may point to its own kind. */
  private pointerTo(module: string, chain: string, depth: number): DataType {
    const pointer = { kind: 'pointer', size: POINTER_SIZE } as const;
    if (chain.startsWith('DF')) return { ...pointer, name: 'function *' };
    if (/^[SD]V/.test(chain)) return { ...pointer, name: 'void *' };
    const target = (from: number): DataType => this.parse(module, chain, undefined, from);
    const tag = /^ST([^:]*)/.exec(chain)?.[1];
    const name = tag === undefined ? target(depth + 1).name : this.structName(module, tag);
    return {
      ...pointer,
      name: name.endsWith('*') ? `${name}*` : `${name} *`,
      get target() {
        return target(0);
      },
    };
  }

  private fieldsOf(module: string, tag: string): Field[] | undefined {
    return this.structs.get(`${module}$${tag}`) ?? this.structs.get(tag);
  }

  /** A struct with no tag is given a number for one. */
  private structName(module: string, tag: string): string {
    const fields = this.fieldsOf(module, tag) ?? [];
    const isUnion =
      fields.length > 1 && fields.every(({ offset, chain }) => offset === 0 && !/^SB/.test(chain));
    return `${isUnion ? 'union' : 'struct'}${/^(__)?\d/.test(tag) ? '' : ` ${tag}`}`;
  }

  private struct(module: string, tag: string, size: number | undefined, depth: number): DataType {
    const fields = this.fieldsOf(module, tag);
    const name = this.structName(module, tag);
    if (!fields) return { ...unknownType(size ?? 0), name };
    const known = this.built.get(fields);
    if (known) return known;
    const whole = fields.reduce((end, field) => Math.max(end, field.offset + field.size), 0);
    // Only a damaged record has a struct inside itself.
    this.built.set(fields, unknownType(whole));
    const members = fields.map(({ name, offset, size, chain }): Member => {
      const [, shift, width] = /^SB(\d+)\$(\d+)/.exec(chain)?.map(Number) ?? [];
      const type = this.parse(module, chain, size, depth + 1);
      const isBitField = width > 0 && shift + width <= WIDEST_INTEGER;
      return { name, offset, type, ...(isBitField && { bits: { shift, width } }) };
    });
    const type: DataType = { kind: 'struct', name, size: whole, members };
    this.built.set(fields, type);
    return type;
  }
}

/** SDCC gives `_Bool` no letters at all, and z88dk has floats of other sizes and forms. */
function simpleType(code: string, isUnsigned: boolean, size: number): DataType {
  if (code === 'SF' && size === FLOAT_SIZE) return { kind: 'float', name: 'float', size };
  if (code === '' && size === 1) return { kind: 'integer', name: 'bool', size, isSigned: false };
  if (!/^S[CISLB]/.test(code) || !(size in INTEGER_NAMES)) return unknownType(size);
  const name = `${isUnsigned ? 'unsigned ' : ''}${INTEGER_NAMES[size]}`;
  return { kind: 'integer', name, size, isSigned: !isUnsigned, isCharacter: code === 'SC' };
}
