/**
 * A disc as the controller sees it. Discs are immutable values: an edit (disc-edits.ts) returns a
 * new Disc that shares whatever it did not change. Never write into their byte arrays.
 */
import { sameBytes } from './bytes';
import type { DiscFormat } from './disc-format';

export const ST1_MISSING_ADDRESS_MARK = 0x01;
export const ST1_NO_DATA = 0x04;
export const ST1_DATA_ERROR = 0x20;
export const ST2_MISSING_DATA_MARK = 0x01;
export const ST2_DATA_ERROR = 0x20;
/** The sector has the deleted-data mark. */
export const ST2_CONTROL_MARK = 0x40;

/** What formatting leaves in every byte, and so also the mark of an unused directory entry. */
export const FILLER = 0xe5;

/** As a track of an extended image declares them. Most images have 0, for unknown. */
export const DATA_RATES = { standard: 1, high: 2, extended: 3 } as const;
export const RECORDING_MODES = { fm: 1, mfm: 2 } as const;

const MAX_SIZE_CODE = 8;

export type Container = 'standard' | 'extended';

/** A sector's ID field: cylinder, head, record (the sector number) and size code. */
export interface SectorId {
  readonly c: number;
  readonly h: number;
  readonly r: number;
  readonly n: number;
}

export interface Sector extends SectorId {
  /** The controller's status registers when the image was made. */
  readonly st1: number;
  readonly st2: number;
  /**
   * The stored data: always one copy at least, and several for a weak sector. A single copy may be
   * shorter than `sectorSize(n)`, even empty, or longer, going on into the CRC and the gap.
   */
  readonly copies: readonly Uint8Array[];
}

/** What was measured when the image was made, in bytes. */
export interface Offsets {
  /** Of a whole turn. */
  readonly length: number;
  /** From the index hole to the last byte of each sector's ID address mark. */
  readonly idMarks: readonly number[];
}

export interface TrackLayout {
  /** In physical order. None if the track is unformatted. */
  readonly sectors: readonly Sector[];
  /** The size code that the track was formatted with. */
  readonly n: number;
  readonly gap3: number;
  readonly filler: number;
  readonly dataRate?: number;
  readonly recordingMode?: number;
  /** Present if the image has an Offset-Info block. */
  readonly offsets?: Offsets;
}

export interface Track extends TrackLayout {
  /** The track's bytes in the image file, of which the sectors' copies are views. */
  readonly block: Uint8Array;
}

export interface Disc {
  readonly container: Container;
  /** As the image declares them, unformatted tracks included. */
  readonly cylinders: number;
  readonly sides: number;
  /** At `cylinder * sides + side`. */
  readonly tracks: readonly Track[];
  /** The image file's disc information block. */
  readonly header: Uint8Array;
  /** Whatever follows the last track in the image file. */
  readonly trailer: Uint8Array;
  /** A format that the user chose in place of the detected one. It outlives edits, not the file. */
  readonly format?: DiscFormat;
}

/** Where a sector lies: `index` is its position in the track, from 0. */
export interface SectorPlace {
  readonly cylinder: number;
  readonly side: number;
  readonly index: number;
}

export const UNFORMATTED: Track = {
  sectors: [],
  n: 0,
  gap3: 0,
  filler: 0,
  block: new Uint8Array(0),
};

/** The track under the head. Beyond the image's last cylinder or side it is unformatted. */
export function trackAt(disc: Disc, cylinder: number, side: number): Track {
  return (side < disc.sides && disc.tracks[cylinder * disc.sides + side]) || UNFORMATTED;
}

export function isUnformatted(disc: Disc): boolean {
  return disc.tracks.every((track) => track.sectors.length === 0);
}

export function sectorAt(disc: Disc, place: SectorPlace): Sector | undefined {
  return trackAt(disc, place.cylinder, place.side).sectors[place.index];
}

/** The bytes that the controller transfers for a size code. */
export function sectorSize(n: number): number {
  return 128 << Math.min(n, MAX_SIZE_CODE);
}

export function isDeleted(sector: Sector): boolean {
  return (sector.st2 & ST2_CONTROL_MARK) !== 0;
}

/** Whether its data field fails the CRC. */
export function hasDataError(sector: Sector): boolean {
  return (sector.st2 & ST2_DATA_ERROR) !== 0;
}

/** Whether reading it gives a CRC error, or finds no data. */
export function isBad(sector: Sector): boolean {
  return (
    (sector.st1 & (ST1_DATA_ERROR | ST1_NO_DATA | ST1_MISSING_ADDRESS_MARK)) !== 0 ||
    (sector.st2 & (ST2_DATA_ERROR | ST2_MISSING_DATA_MARK)) !== 0
  );
}

/** Whether it reads differently from one time to the next. */
export function isWeak({ copies }: Sector): boolean {
  return copies.some((copy, index) => index > 0 && !sameBytes(copy, copies[0]));
}

/** Whether the image holds less of it than its ID promises. */
export function isShort(sector: Sector): boolean {
  return sector.copies[0].length < sectorSize(sector.n);
}
