/** One track in an image file: a track information block, then the sectors' data. */
import {
  bytesOf,
  concatBytes,
  hasSignature,
  isUniform,
  resized,
  roundUp,
  setWord,
  wordAt,
} from './bytes';
import type { Container, Sector, Track, TrackLayout } from './disc';
import { sectorSize, UNFORMATTED } from './disc';

/** Blocks and their headers are multiples of this. */
export const BLOCK_UNIT = 256;
/** An extended image gives each track's size as one byte of such units. */
export const MAX_BLOCK_SIZE = 255 * BLOCK_UNIT;

const SIGNATURE = 'Track-Info';
const TRACK = {
  cylinder: 0x10,
  side: 0x11,
  dataRate: 0x12,
  recordingMode: 0x13,
  n: 0x14,
  count: 0x15,
  gap3: 0x16,
  filler: 0x17,
};
const SECTOR_LIST = 0x18;
const SECTOR_INFO_SIZE = 8;
const INFO = { c: 0, h: 1, r: 2, n: 3, st1: 4, st2: 5, length: 6 };

/** All that a standard image keeps of a sector that is longer than a track. */
export const LONGEST_STORED_SECTOR = 0x1800;

function infoOffset(index: number): number {
  return SECTOR_LIST + index * SECTOR_INFO_SIZE;
}

/** A list of more than 29 sectors spills over, and pushes the data back. */
export function trackHeaderSize(sectorCount: number): number {
  return roundUp(infoOffset(sectorCount), BLOCK_UNIT);
}

/** The room that each sector has in a standard image. */
function slotSize(block: Uint8Array): number {
  const count = block[TRACK.count];
  const room = block.length - trackHeaderSize(count);
  const declared = sectorSize(block[TRACK.n]);
  // Some writers leave the track's size code at zero, and set only those of the sectors.
  const first = sectorSize(block[SECTOR_LIST + INFO.n]);
  if (block[TRACK.n] === 0 && first * count <= room) return first;
  return declared * count > room ? Math.min(declared, LONGEST_STORED_SECTOR) : declared;
}

/** The size of the block that begins `bytes` in a standard image, judging by its own header. */
export function impliedBlockSize(bytes: Uint8Array): number {
  const count = bytes[TRACK.count] ?? 0;
  return trackHeaderSize(count) + count * sectorSize(bytes[TRACK.n] ?? 0);
}

function splitCopies(data: Uint8Array, size: number): Uint8Array[] {
  if (data.length <= size || data.length % size !== 0) return [data];
  return Array.from({ length: data.length / size }, (_, copy) =>
    data.subarray(copy * size, (copy + 1) * size),
  );
}

/** Whether the image has bytes for a track that are neither a track nor mere filling. */
export function isGarbled({ block }: Track): boolean {
  return block.length >= BLOCK_UNIT && !hasSignature(block, SIGNATURE) && !isUniform(block);
}

/** Never fails: a block that is no track is unformatted, and one cut off has short sectors. */
export function decodeTrack(block: Uint8Array, container: Container): Track {
  if (block.length < BLOCK_UNIT || !hasSignature(block, SIGNATURE)) {
    return { ...UNFORMATTED, block };
  }
  const count = block[TRACK.count];
  const slot = container === 'standard' ? slotSize(block) : undefined;
  const sectors: Sector[] = [];
  let offset = trackHeaderSize(count);
  for (let index = 0; index < count && infoOffset(index + 1) <= block.length; index++) {
    const info = infoOffset(index);
    const n = block[info + INFO.n];
    const length = slot ?? wordAt(block, info + INFO.length);
    const data = block.subarray(offset, offset + (slot ? Math.min(slot, sectorSize(n)) : length));
    sectors.push({
      c: block[info + INFO.c],
      h: block[info + INFO.h],
      r: block[info + INFO.r],
      n,
      st1: block[info + INFO.st1],
      st2: block[info + INFO.st2],
      copies: splitCopies(data, sectorSize(n)),
    });
    offset += length;
  }
  return {
    sectors,
    n: block[TRACK.n],
    gap3: block[TRACK.gap3],
    filler: block[TRACK.filler],
    // The standard container leaves these two bytes unused, so they may hold anything.
    dataRate: container === 'extended' ? block[TRACK.dataRate] : 0,
    recordingMode: container === 'extended' ? block[TRACK.recordingMode] : 0,
    block,
  };
}

/** An extended image can hold any layout. A standard one's sectors must all have the track's size. */
export function encodeTrack(
  layout: TrackLayout,
  cylinder: number,
  side: number,
  container: Container = 'extended',
): Uint8Array {
  const header = resized(bytesOf(`${SIGNATURE}\r\n`), trackHeaderSize(layout.sectors.length));
  header[TRACK.cylinder] = cylinder;
  header[TRACK.side] = side;
  header[TRACK.dataRate] = layout.dataRate ?? 0;
  header[TRACK.recordingMode] = layout.recordingMode ?? 0;
  header[TRACK.n] = layout.n;
  header[TRACK.count] = layout.sectors.length;
  header[TRACK.gap3] = Math.min(layout.gap3, 0xff);
  header[TRACK.filler] = layout.filler;
  const data = layout.sectors.map(({ c, h, r, n, st1, st2, copies }, index) => {
    const stored = concatBytes(copies);
    header.set([c, h, r, n, st1, st2], infoOffset(index));
    if (container === 'extended') setWord(header, infoOffset(index) + INFO.length, stored.length);
    return stored;
  });
  const block = concatBytes([header, ...data]);
  return resized(block, roundUp(block.length, BLOCK_UNIT));
}

/** A copy of the track's block with one sector's status set and `data` over each of its copies. */
export function patchSector(
  track: Track,
  index: number,
  { st1, st2 }: Pick<Sector, 'st1' | 'st2'>,
  data: Uint8Array,
): Uint8Array {
  const block = track.block.slice();
  block[infoOffset(index) + INFO.st1] = st1;
  block[infoOffset(index) + INFO.st2] = st2;
  for (const copy of track.sectors[index].copies) {
    block.set(data, copy.byteOffset - track.block.byteOffset);
  }
  return block;
}
