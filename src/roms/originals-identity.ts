/** Tells which of Amstrad's ROMs an image is. */
import { crc32 } from '../disc/crc32';
import { MODELS, type Model } from '../machine/model';

export const ROM_SIZE = 0x4000;

export interface RomIdentity {
  part: 'lower' | 'basic' | 'disc';
  /** Undefined for AMSDOS, which is the same in every model. */
  model: Model | undefined;
  /** True if it is known by its structure alone: a localised or patched ROM. */
  isVariant: boolean;
}

/** The English ROMs, by CRC-32. */
const KNOWN = new Map<number, Omit<RomIdentity, 'isVariant'>>([
  [0x815752df, { part: 'lower', model: '464' }],
  [0x7d9a3bac, { part: 'basic', model: '464' }],
  [0x3f5a6dc4, { part: 'lower', model: '664' }],
  [0x32fee492, { part: 'basic', model: '664' }],
  [0x0219bb74, { part: 'lower', model: '6128' }],
  [0xca6af63d, { part: 'basic', model: '6128' }],
  [0x1fe22ecd, { part: 'disc', model: undefined }],
]);

/** The firmware's greeting gives a letter for its language, and 1, 2 or 3 for its model. */
const GREETING = /K Microcomputer +\([a-z]([123])\)/;
const CREDIT = 'Locomotive Software';

/** BASIC's ROM prefix: an on-board foreground ROM, mark 1, then 0, 1 or 2 for its model. */
const BASIC_TYPE = 0x80;
const BASIC_MARK = 1;

function byChecksum(image: Uint8Array): RomIdentity | undefined {
  const known = KNOWN.get(crc32(image));
  return known && { ...known, isVariant: false };
}

function firmwareByGreeting(image: Uint8Array): RomIdentity | undefined {
  const text = String.fromCharCode(...image);
  const version = GREETING.exec(text)?.[1];
  if (version === undefined || !text.includes(CREDIT)) return undefined;
  return { part: 'lower', model: MODELS[Number(version) - 1], isVariant: true };
}

/** Any BASIC may have this prefix, so it counts only in a pair with the matching firmware. */
function basicByPrefix(image: Uint8Array, first: RomIdentity | undefined): RomIdentity | undefined {
  const [type, mark, version] = image;
  if (first?.part !== 'lower' || type !== BASIC_TYPE || mark !== BASIC_MARK) return undefined;
  if (MODELS[version] !== first.model) return undefined;
  return { part: 'basic', model: first.model, isVariant: true };
}

/** What each of the one or two images of a file is. */
export function identifyRoms(images: readonly Uint8Array[]): (RomIdentity | undefined)[] {
  const first = byChecksum(images[0]) ?? firmwareByGreeting(images[0]);
  if (images.length === 1) return [first];
  return [first, byChecksum(images[1]) ?? basicByPrefix(images[1], first)];
}
