/**
 * The standard (`MV - CPC`) and extended DSK files. A Disc keeps the file's own bytes, so whatever
 * no edit touched is written back as it was, understood or not.
 */
import { CpcError } from '../common/errors';
import { bytesOf, concatBytes, hasSignature, resized, sameBytes, wordAt } from './bytes';
import type { Container, Disc, Track, TrackLayout } from './disc';
import { withOffsetsRead, withOffsetsWritten } from './offset-info';
import { BLOCK_UNIT, decodeTrack, encodeTrack, impliedBlockSize } from './track-block';

const HEADER_SIZE = 256;
const CYLINDERS = 0x30;
const SIDES = 0x31;
const TRACK_SIZE = 0x32;
const TRACK_SIZES = 0x34;
/** Some writers keep a flag in the top bit of the number of sides. */
const SIDES_MASK = 0x7f;
const MAX_EXTENDED_TRACKS = HEADER_SIZE - TRACK_SIZES;
const MAX_CYLINDERS = 255;

const EXTENDED_SIGNATURE = 'EXTENDED CPC DSK File\r\nDisk-Info\r\n';
const CREATOR = 'CPC Workbench';

/** The container that a file's first bytes announce, if any. */
export function containerOf(bytes: Uint8Array): Container | undefined {
  if (hasSignature(bytes, 'EXTENDED')) return 'extended';
  return hasSignature(bytes, 'MV - CPC') ? 'standard' : undefined;
}

function standardTrackSize(header: Uint8Array, firstBlock: Uint8Array): number {
  return wordAt(header, TRACK_SIZE) || impliedBlockSize(firstBlock);
}

function extendedTrackSize(header: Uint8Array, index: number): number {
  return (header[TRACK_SIZES + index] ?? 0) * BLOCK_UNIT;
}

/** Reads an image file, however damaged its tracks. Throws a CpcError if it is no image. */
export function parseDisc(file: Uint8Array): Disc {
  if (file.length === 0) throw new CpcError('is empty, not a disc image; format it to make one');
  const container = containerOf(file);
  if (!container) {
    throw new CpcError('is not a disc image: it begins with neither "MV - CPC" nor "EXTENDED"');
  }
  if (file.length < HEADER_SIZE) {
    throw new CpcError(`is cut off after ${file.length} bytes, inside the disc information block`);
  }
  const bytes = new Uint8Array(file);
  const header = bytes.subarray(0, HEADER_SIZE);
  const cylinders = header[CYLINDERS];
  const sides = header[SIDES] & SIDES_MASK || 1;
  if (sides > 2) throw new CpcError(`is damaged: it claims to have ${sides} sides`);

  const fixedSize = standardTrackSize(header, bytes.subarray(HEADER_SIZE));
  const tracks: Track[] = [];
  let offset = HEADER_SIZE;
  for (let index = 0; index < cylinders * sides; index++) {
    const size = container === 'standard' ? fixedSize : extendedTrackSize(header, index);
    tracks.push(decodeTrack(bytes.subarray(offset, offset + size), container));
    offset += size;
  }
  const trailer = bytes.subarray(offset);
  return withOffsetsRead({ container, cylinders, sides, tracks, header, trailer });
}

/** Whether a file is empty, or only a disc information block: formatting it would lose nothing. */
export function needsFormatting(file: Uint8Array): boolean {
  return file.length === 0 || (file.length <= HEADER_SIZE && containerOf(file) !== undefined);
}

/** The image file. For a Disc that was only read, these are the bytes that it was read from. */
export function serializeDisc(disc: Disc): Uint8Array {
  return concatBytes([disc.header, ...disc.tracks.map((track) => track.block), disc.trailer]);
}

/** Whether the image file ends before this track does. */
export function isCutOff(disc: Disc, index: number): boolean {
  const declared =
    disc.container === 'standard'
      ? standardTrackSize(disc.header, disc.tracks[0].block)
      : extendedTrackSize(disc.header, index);
  return disc.tracks[index].block.length < declared;
}

/** An extended image with no tracks. */
export function unformattedDisc(): Disc {
  const header = resized(bytesOf(EXTENDED_SIGNATURE + CREATOR), HEADER_SIZE);
  header[SIDES] = 1;
  return parseDisc(header);
}

/** A track as an extended image holds it. */
export function makeTrack(layout: TrackLayout, cylinder: number, side: number): Track {
  const track = decodeTrack(encodeTrack(layout, cylinder, side), 'extended');
  return { ...track, offsets: layout.offsets };
}

function sameData(a: Track, b: Track): boolean {
  return a.sectors.every(({ copies }, index) =>
    sameBytes(concatBytes(copies), concatBytes(b.sectors[index].copies)),
  );
}

/** The tracks in a standard image, or undefined if that cannot hold them. */
function asStandard(disc: Disc, tracks: readonly Track[], sides: number): Track[] | undefined {
  const size = wordAt(disc.header, TRACK_SIZE);
  const held: Track[] = [];
  for (const [index, track] of tracks.entries()) {
    if (disc.tracks.includes(track)) {
      if (track.block.length !== size) return undefined;
      held.push(track);
      continue;
    }
    // Even a track that is not formatted must have its information block.
    const block = encodeTrack(track, Math.floor(index / sides), index % sides, 'standard');
    const fitted = decodeTrack(resized(block, size), 'standard');
    if (block.length > size || track.recordingMode || !sameData(track, fitted)) return undefined;
    held.push(fitted);
  }
  return held;
}

function asExtended(disc: Disc, tracks: readonly Track[], sides: number): Track[] {
  if (tracks.length > MAX_EXTENDED_TRACKS) {
    throw new CpcError(`an extended disc image holds at most ${MAX_EXTENDED_TRACKS} tracks`);
  }
  return tracks.map((track, index) => {
    const oldIndex = disc.tracks.indexOf(track);
    const isFit = oldIndex < 0 || (disc.container === 'extended' && !isCutOff(disc, oldIndex));
    return isFit ? track : makeTrack(track, Math.floor(index / sides), index % sides);
  });
}

/**
 * The disc with other tracks, each either one of its own or from `makeTrack`. A standard image
 * becomes an extended one only if it must.
 */
export function withTracks(disc: Disc, wanted: readonly Track[], sides: number): Disc {
  return withOffsetsWritten(contained(disc, wanted, sides), disc);
}

function contained(disc: Disc, wanted: readonly Track[], sides: number): Disc {
  const cylinders = wanted.length / sides;
  if (cylinders > MAX_CYLINDERS) {
    throw new CpcError(`a disc image holds at most ${MAX_CYLINDERS} cylinders`);
  }
  const header = disc.header.slice();
  header[CYLINDERS] = cylinders;
  header[SIDES] = (header[SIDES] & ~SIDES_MASK) | sides;
  const standard = disc.container === 'standard' && asStandard(disc, wanted, sides);
  if (standard) return { ...disc, cylinders, sides, header, tracks: standard };

  const tracks = asExtended(disc, wanted, sides);
  if (disc.container === 'standard') {
    header.set(bytesOf(EXTENDED_SIGNATURE));
    header.fill(0, TRACK_SIZE);
  }
  tracks.forEach(({ block }, index) => (header[TRACK_SIZES + index] = block.length / BLOCK_UNIT));
  return { ...disc, container: 'extended', cylinders, sides, header, tracks };
}
