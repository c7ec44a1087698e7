/** The AMSDOS header, the first record of most files, and the protection that it can ask for. */
import { CpcError } from '../common/errors';
import { HEADER } from '../common/file-header';
import { hexByte, hexWord } from '../common/numbers';
import { bytesOf, concatBytes, setWord, wordAt } from './bytes';
import type { FileName } from './names';
import { padName } from './names';

export const HEADER_SIZE = 128;

export const FILE_TYPES = { basic: 0, protected: 1, binary: 2, screen: 4, ascii: 0x16 } as const;
const TYPE_PROTECTED = 0x01;
const TYPE_CONTENT = 0x0e;
const CONTENT_NAMES = ['BASIC', 'binary', 'screen', 'ASCII'];

/** The ROM XORs every record after a protected file's header with this. */
const PROTECTION_KEY = Uint8Array.from(
  (
    'AB2CEDEA6C373FEC9BDF7A0C3BD46DF504440311DF598F21737ACC83DD306A30' +
    'D38F02F0606B94E4B7F303A86088F043E88E43A0CA843153F31FC9E8ADC0BA6D' +
    '9308D46A2CB20727C099EE89AFC353AB2B345C2F13EEAA2CD9F4BC12B3C51C68' +
    '01202CFA77A6B5A4FC9BF1325BC370778536BE5B8CC8B5C2F00B980F369DD896'
  ).match(/../g) ?? [],
  (digits) => parseInt(digits, 16),
);

/** The fields that a user may set. */
export interface HeaderFields {
  readonly type: number;
  readonly load: number;
  readonly entry: number;
}

export interface Header extends HeaderFields {
  /** Of what follows the header. */
  readonly length: number;
}

function checksumOf(record: Uint8Array): number {
  let sum = 0;
  for (let offset = 0; offset < HEADER.checksum; offset++) sum += record[offset];
  return sum;
}

/** The header that `bytes` begins with, if any. Zeros pass the checksum, but are no header. */
export function parseHeader(bytes: Uint8Array): Header | undefined {
  if (bytes.length < HEADER_SIZE) return undefined;
  const checksum = checksumOf(bytes);
  if (checksum === 0 || checksum !== wordAt(bytes, HEADER.checksum)) return undefined;
  const length = wordAt(bytes, HEADER.length) | (bytes[HEADER.length + 2] << 16);
  return {
    type: bytes[HEADER.type],
    load: wordAt(bytes, HEADER.load),
    entry: wordAt(bytes, HEADER.entry),
    length: length || wordAt(bytes, HEADER.logicalLength),
  };
}

/** As `parseHeader`, for a host's file: a text can pass the checksum by chance, but has no zeros. */
export function parseHostHeader(bytes: Uint8Array): Header | undefined {
  return bytes.subarray(0, HEADER_SIZE).includes(0) ? parseHeader(bytes) : undefined;
}

/** What follows the header of a host file, without padding; all of it if it has no header. */
export function withoutHeader(bytes: Uint8Array): Uint8Array {
  const header = parseHostHeader(bytes);
  if (!header || header.length > bytes.length) return bytes;
  return bytes.subarray(HEADER_SIZE).subarray(0, header.length || undefined);
}

function checked(value: number, most: number, what: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new CpcError(`${what} must be from 0 to ${most > 0xff ? hexWord(most) : hexByte(most)}`);
}

/** A copy of a header record with the given fields set, and its checksum put right. */
export function patchHeader(record: Uint8Array, fields: Partial<Header>): Uint8Array {
  const { type, load, entry, length } = fields;
  const bytes = new Uint8Array(record.subarray(0, HEADER_SIZE));
  if (type !== undefined) bytes[HEADER.type] = checked(type, 0xff, 'the file type');
  if (load !== undefined) setWord(bytes, HEADER.load, checked(load, 0xffff, 'the load address'));
  if (entry !== undefined)
    setWord(bytes, HEADER.entry, checked(entry, 0xffff, 'the entry address'));
  if (length !== undefined) {
    setWord(bytes, HEADER.logicalLength, length);
    setWord(bytes, HEADER.length, length);
    bytes[HEADER.length + 2] = checked(length, 0xffffff, 'the length') >> 16;
  }
  setWord(bytes, HEADER.checksum, checksumOf(bytes));
  return bytes;
}

export function isProtected(type: number): boolean {
  return (type & TYPE_PROTECTED) !== 0;
}

export function isBasicType(type: number): boolean {
  return (type & TYPE_CONTENT) === FILE_TYPES.basic;
}

/** Protects a file's body, or takes the protection off: the two are the same operation. */
export function toggleProtection(body: Uint8Array): Uint8Array {
  return Uint8Array.from(body, (byte, index) => byte ^ PROTECTION_KEY[index % HEADER_SIZE]);
}

/** A whole file as the ROM would save it: a header, then `body`, protected if the type says so. */
export function withHeader(name: FileName, fields: HeaderFields, body: Uint8Array): Uint8Array {
  const record = new Uint8Array(HEADER_SIZE);
  record[HEADER.user] = name.user;
  record.set(bytesOf(padName(name.name)), HEADER.name);
  const header = patchHeader(record, { ...fields, length: body.length });
  return concatBytes([header, isProtected(fields.type) ? toggleProtection(body) : body]);
}

/** A whole file with fields of its header changed. It loads as the same bytes, protected or not. */
export function withFields(file: Uint8Array, fields: Partial<HeaderFields>): Uint8Array {
  const { type, load, entry } = fields;
  const header = patchHeader(file, { type, load, entry });
  const body = file.subarray(HEADER_SIZE);
  const isToggled = isProtected(header[HEADER.type]) !== isProtected(file[HEADER.type]);
  return concatBytes([header, isToggled ? toggleProtection(body) : body]);
}

/** `BASIC`, `protected binary`, `type &0C`... */
export function describeType(type: number): string {
  const content = CONTENT_NAMES[(type & TYPE_CONTENT) >> 1];
  if (!content) return `type ${hexByte(type)}`;
  return isProtected(type) ? `protected ${content}` : content;
}
