/** Disc formats, each a row of the values that an extended disc parameter block (XPB) holds. */
import { CpcError } from '../common/errors';

export const RECORD_SIZE = 128;
/** Of a sector in any of Amstrad's formats. */
export const SECTOR_SIZE = 512;
export const EXTENT_SIZE = 16384;
export const ENTRY_SIZE = 32;

/**
 * Where the format's tracks lie. `side-0` and `side-1` use one side only; `alternate` goes
 * 0/0, 0/1, 1/0...; the last two fill side 0, then side 1 from the outside or from the inside.
 */
export const SIDE_ORDERS = ['side-0', 'side-1', 'alternate', 'out-out', 'out-back'] as const;
export type SideOrder = (typeof SIDE_ORDERS)[number];

export interface DiscFormat {
  /** For `--format` and in JSON. */
  readonly name: string;
  /** For people. */
  readonly title: string;
  readonly firstSector: number;
  readonly sectorsPerTrack: number;
  /** The sectors' size code. */
  readonly n: number;
  readonly cylinders: number;
  readonly order: SideOrder;
  /** OFF */
  readonly reservedTracks: number;
  readonly blockSize: number;
  /** DSM + 1. Above 256, block numbers take 16 bits. */
  readonly blocks: number;
  /** DRM + 1 */
  readonly directoryEntries: number;
  /** The number of bits set in AL0 and AL1. */
  readonly directoryBlocks: number;
  /** EXM: how many 16K extents one directory entry covers, less one. */
  readonly extentMask: number;
  readonly gap3: number;
  /** How many places apart formatting puts consecutive sector numbers. */
  readonly interleave: number;
  /** What a PCW expects at the start of the first sector. */
  readonly specification?: readonly number[];
}

// prettier-ignore
const ROWS = [
  // name, title, first sector, sectors, cylinders, order,
  // OFF, block size, DSM, DRM, EXM, gap 3, interleave
  ['data',        'DATA',        0xc1,  9, 40, 'side-0',    0, 1024, 179,  63, 0, 0x52, 2],
  ['system',      'SYSTEM',      0x41,  9, 40, 'side-0',    2, 1024, 170,  63, 0, 0x52, 2],
  ['vendor',      'VENDOR',      0x41,  9, 40, 'side-0',    2, 1024, 170,  63, 0, 0x52, 2],
  ['ibm',         'IBM',         0x01,  8, 40, 'side-0',    1, 1024, 155,  63, 0, 0x50, 1],
  ['pcw180',      'PCW 180K',    0x01,  9, 40, 'side-0',    1, 1024, 174,  63, 0, 0x52, 2],
  ['parados80',   'ParaDOS 80',  0x91, 10, 80, 'side-0',    0, 2048, 199, 127, 1, 0x10, 2],
  ['parados41',   'ParaDOS 41',  0x81, 10, 41, 'side-0',    0, 1024, 204,  63, 0, 0x10, 2],
  ['parados40d',  'ParaDOS 40D', 0xa1, 10, 40, 'alternate', 0, 2048, 199, 127, 1, 0x10, 2],
  ['romdos-d1',   'ROMDOS D1',   0x01,  9, 80, 'alternate', 0, 2048, 359, 127, 0, 0x52, 2],
  ['romdos-d2',   'ROMDOS D2',   0x21,  9, 80, 'alternate', 0, 2048, 359, 255, 0, 0x52, 2],
  ['romdos-d10',  'ROMDOS D10',  0x11, 10, 80, 'alternate', 0, 2048, 399, 127, 0, 0x10, 2],
  ['romdos-d20',  'ROMDOS D20',  0x31, 10, 80, 'alternate', 0, 2048, 399, 255, 0, 0x10, 2],
  ['romdos-d40',  'ROMDOS D40',  0x51, 10, 40, 'alternate', 0, 2048, 199, 127, 0, 0x10, 2],
  ['romdos-d80',  'ROMDOS D80',  0x71, 10, 80, 'side-0',    0, 2048, 199, 127, 0, 0x10, 2],
  ['vortex',      'Vortex',      0x01,  9, 80, 'alternate', 2, 4096, 176, 127, 3, 0x52, 5],
  ['pcw720',      'PCW 720K',    0x01,  9, 80, 'alternate', 1, 2048, 356, 255, 0, 0x52, 2],
] as const;

const SPECIFICATIONS: Record<string, number[] | undefined> = {
  pcw720: [3, 0x81, 80, 9, 2, 1, 4, 4, 0x2a, 0x52, 0, 0, 0, 0, 0, 0],
};

export const DISC_FORMATS: readonly DiscFormat[] = ROWS.map((row) => {
  const [name, title, firstSector, sectorsPerTrack, cylinders, order, ...parameters] = row;
  const [reservedTracks, blockSize, dsm, drm, extentMask, gap3, interleave] = parameters;
  return {
    ...{ name, title, firstSector, sectorsPerTrack, n: 2, cylinders, order, reservedTracks },
    ...{ blockSize, extentMask, gap3, interleave, specification: SPECIFICATIONS[name] },
    blocks: dsm + 1,
    directoryEntries: drm + 1,
    directoryBlocks: Math.ceil(((drm + 1) * ENTRY_SIZE) / blockSize),
  };
});

/** In any letter case. Throws a CpcError that lists the names. */
export function formatNamed(name: string): DiscFormat {
  const format = DISC_FORMATS.find((each) => each.name === name.toLowerCase());
  if (format) return format;
  const names = DISC_FORMATS.map((each) => each.name).join(', ');
  throw new CpcError(`there is no format "${name}"; choose from ${names}`);
}

export function isTwoSided({ order }: DiscFormat): boolean {
  return order !== 'side-0' && order !== 'side-1';
}

/** The bytes that files can take on an empty disc. */
export function capacityOf(format: DiscFormat): number {
  return (format.blocks - format.directoryBlocks) * format.blockSize;
}

export function recordsPerEntry(format: DiscFormat): number {
  return ((format.extentMask + 1) * EXTENT_SIZE) / RECORD_SIZE;
}

/** Where the format's track `track` lies; the reserved tracks are counted. */
export function placeOfTrack(
  { order, cylinders }: DiscFormat,
  track: number,
): { cylinder: number; side: number } {
  if (order === 'alternate') return { cylinder: track >> 1, side: track & 1 };
  if (order === 'side-1') return { cylinder: track, side: 1 };
  if (order === 'side-0' || track < cylinders) return { cylinder: track, side: 0 };
  return { cylinder: order === 'out-out' ? track - cylinders : 2 * cylinders - 1 - track, side: 1 };
}

/** The sector numbers of a track in the order that formatting lays them down. */
export function sectorOrder({ firstSector, sectorsPerTrack, interleave }: DiscFormat): number[] {
  const order = new Array<number>(sectorsPerTrack).fill(-1);
  let place = 0;
  for (let sector = 0; sector < sectorsPerTrack; sector++) {
    while (order[place] >= 0) place = (place + 1) % sectorsPerTrack;
    order[place] = firstSector + sector;
    place = (place + interleave) % sectorsPerTrack;
  }
  return order;
}
