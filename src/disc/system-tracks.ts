/** The two reserved tracks of a system disc: boot sector, configuration sector, CCP and BDOS. */
import { CpcError } from '../common/errors';
import { hexWord } from '../common/numbers';
import { JP } from '../common/z80';
import { describePlace } from './blocks';
import { concatBytes, isUniform, sameBytes, wordAt } from './bytes';
import { parseConfiguration } from './configuration';
import type { Disc, Sector, SectorPlace } from './disc';
import { isBad, isShort, trackAt } from './disc';
import { writeSector } from './disc-edits';
import { formatNamed, SECTOR_SIZE } from './disc-format';
import { listDisc } from './listing';

export const SYSTEM_PARTS = ['boot', 'configuration', 'ccp', 'bdos'] as const;
export type SystemPart = (typeof SYSTEM_PARTS)[number];

const SYSTEM = formatNamed('system');
/** Sectors are counted from the first of track 0, in the order of their numbers. */
const LAYOUT: Record<SystemPart, { title: string; first: number; sectors: number }> = {
  boot: { title: 'boot sector', first: 0, sectors: 1 },
  configuration: { title: 'configuration sector', first: 1, sectors: 1 },
  ccp: { title: 'CCP', first: 7, sectors: 4 },
  bdos: { title: 'BDOS', first: 11, sectors: 7 },
};

const BOOT_ADDRESS = 0x0100;
/** From the CCP's origin to where its first jump goes. */
const CCP_ENTRY_OFFSET = 0x035c;
const CCP_SIZE = LAYOUT.ccp.sectors * SECTOR_SIZE;
/** MOVCPM's size is the number of the BDOS's first page, and this many more. */
const PAGES_ABOVE_BDOS = 20;

export interface PartSummary {
  readonly part: SystemPart;
  readonly title: string;
  /** `other`: it holds something, but not what CP/M 2.2 keeps there. */
  readonly state: 'present' | 'blank' | 'other' | 'unreadable';
  readonly length: number;
  /** Where it runs, if it is code. */
  readonly address: number | undefined;
}

export interface SystemSummary {
  readonly parts: readonly PartSummary[];
  /** The size that MOVCPM was given, if the disc has CP/M 2.2. */
  readonly size: number | undefined;
}

interface Slot {
  readonly place: SectorPlace;
  readonly r: number;
  /** Undefined if the track lacks it. */
  readonly sector: Sector | undefined;
}

function slotsOf(disc: Disc, part: SystemPart): Slot[] {
  const { first, sectors } = LAYOUT[part];
  return Array.from({ length: sectors }, (_, at) => {
    const cylinder = Math.floor((first + at) / SYSTEM.sectorsPerTrack);
    const r = SYSTEM.firstSector + ((first + at) % SYSTEM.sectorsPerTrack);
    const track = trackAt(disc, cylinder, 0).sectors;
    const index = track.findIndex((sector) => sector.r === r && sector.n === SYSTEM.n);
    return { place: { cylinder, side: 0, index }, r, sector: track[index] };
  });
}

function isReadable({ sector }: Slot): boolean {
  return sector !== undefined && !isBad(sector) && !isShort(sector);
}

function faultIn({ place, r, sector }: Slot, part: SystemPart): CpcError {
  const fault = sector ? 'cannot be read' : 'is missing';
  return new CpcError(`${describePlace({ ...place, r })}, of the ${LAYOUT[part].title}, ${fault}`);
}

/** Whether |CPM would find a boot sector, and no file could be where the system goes. */
export function hasSystemTracks(disc: Disc): boolean {
  const { reservedTracks } = listDisc(disc).format ?? SYSTEM;
  return reservedTracks >= SYSTEM.reservedTracks && slotsOf(disc, 'boot')[0].sector !== undefined;
}

function requireSystemTracks(disc: Disc): void {
  if (hasSystemTracks(disc)) return;
  const { format } = listDisc(disc);
  const what = format && format !== SYSTEM ? `a ${format.title} disc` : 'the disc';
  throw new CpcError(`${what} has no system tracks; SYSTEM and VENDOR discs do`);
}

export function readSystemPart(disc: Disc, part: SystemPart): Uint8Array {
  requireSystemTracks(disc);
  const sectors = slotsOf(disc, part).map((slot) => {
    if (!slot.sector || !isReadable(slot)) throw faultIn(slot, part);
    return slot.sector.copies[0].subarray(0, SECTOR_SIZE);
  });
  return concatBytes(sectors);
}

/** `bytes` must be the whole part. */
export function writeSystemPart(disc: Disc, part: SystemPart, bytes: Uint8Array): Disc {
  requireSystemTracks(disc);
  return slotsOf(disc, part).reduce((edited, slot, at) => {
    if (!slot.sector) throw faultIn(slot, part);
    const data = bytes.subarray(at * SECTOR_SIZE, (at + 1) * SECTOR_SIZE);
    return writeSector(edited, slot.place, data);
  }, disc);
}

function tryToRead(disc: Disc, part: SystemPart): Uint8Array | undefined {
  return slotsOf(disc, part).every(isReadable) ? readSystemPart(disc, part) : undefined;
}

/** Where a warm boot would put the CCP. */
function originOf(ccp: Uint8Array | undefined): number | undefined {
  if (ccp?.[0] !== JP) return undefined;
  const origin = wordAt(ccp, 1) - CCP_ENTRY_OFFSET;
  return origin > 0 && origin % 0x100 === 0 ? origin : undefined;
}

export function describeSystem(disc: Disc): SystemSummary {
  requireSystemTracks(disc);
  const origin = originOf(tryToRead(disc, 'ccp'));
  const bdos = origin === undefined ? undefined : origin + CCP_SIZE;
  const addresses = { boot: BOOT_ADDRESS, configuration: undefined, ccp: origin, bdos };
  const stateOf = (part: SystemPart): PartSummary['state'] => {
    const bytes = tryToRead(disc, part);
    if (!bytes) return 'unreadable';
    if (isUniform(bytes)) return 'blank';
    const meaning = part === 'configuration' ? parseConfiguration(bytes) : addresses[part];
    return meaning === undefined ? 'other' : 'present';
  };
  const parts = SYSTEM_PARTS.map((part) => {
    const { title, sectors } = LAYOUT[part];
    const state = stateOf(part);
    const address = state === 'present' ? addresses[part] : undefined;
    return { part, title, state, length: sectors * SECTOR_SIZE, address };
  });
  return { parts, size: bdos === undefined ? undefined : (bdos >> 8) + PAGES_ABOVE_BDOS };
}

/** `runs at &9700`, `blank` */
export function describePart({ state, address }: PartSummary): string {
  if (address !== undefined) return `runs at ${hexWord(address)}`;
  return state === 'other' ? "data that is not CP/M 2.2's" : state;
}

/** Parts that have been read from a disc, to be written to others. */
export type SystemCopy = readonly { readonly part: SystemPart; readonly bytes: Uint8Array }[];

/** Refuses a disc that has nothing there, since a copy of it could only erase. */
export function readSystem(disc: Disc, parts: readonly SystemPart[] = SYSTEM_PARTS): SystemCopy {
  const copy = parts.map((part) => ({ part, bytes: readSystemPart(disc, part) }));
  if (copy.some(({ bytes }) => !isUniform(bytes))) return copy;
  const what = parts.length === 1 ? `${LAYOUT[parts[0]].title} is` : 'system tracks are';
  throw new CpcError(`the ${what} blank, so there is nothing to copy`);
}

/** The titles of the parts whose present contents writing `copy` would lose. */
export function partsLostTo(disc: Disc, copy: SystemCopy): string[] {
  requireSystemTracks(disc);
  const lost = copy.filter(({ part, bytes }) => {
    const stored = concatBytes(
      slotsOf(disc, part).flatMap(({ sector }) => sector?.copies[0] ?? []),
    );
    return !isUniform(stored) && !sameBytes(stored, bytes);
  });
  return lost.map(({ part }) => LAYOUT[part].title);
}

export function writeSystem(disc: Disc, copy: SystemCopy): Disc {
  return copy.reduce((edited, { part, bytes }) => writeSystemPart(edited, part, bytes), disc);
}
