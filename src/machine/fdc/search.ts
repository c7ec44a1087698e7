/** The hunt for a sector's ID field as the disc turns. */
import { hasDataError, type Sector, type SectorId, type Track } from '../../disc/disc';
import { TURN_TIME } from '../../disc/encoding';
import {
  ST1_DATA_ERROR,
  ST1_MISSING_ADDRESS_MARK,
  ST1_NO_DATA,
  ST2_BAD_CYLINDER,
  ST2_WRONG_CYLINDER,
} from './registers';
import { nextIndex, nextSector } from './track-layout';

const BAD_CYLINDER = 0xff;

/** How a search will end, and when: at the end of the ID field, or at the second index hole. */
export type Search =
  | { readonly found: true; readonly endsAt: number; readonly index: number }
  | { readonly found: false; readonly endsAt: number; readonly st1: number; readonly st2: number };

export function sameId(a: SectorId, b: SectorId): boolean {
  return a.c === b.c && a.h === b.h && a.r === b.r && a.n === b.n;
}

/** A CRC error that is not in the data field is in the ID. */
export function hasBadId(sector: Sector): boolean {
  return (sector.st1 & ST1_DATA_ERROR) !== 0 && !hasDataError(sector);
}

/** An image can record that a sector was not found, although its ID is on the track. */
function isLost(sector: Sector): boolean {
  return (sector.st1 & (ST1_NO_DATA | ST1_DATA_ERROR | ST1_MISSING_ADDRESS_MARK)) === ST1_NO_DATA;
}

/** The first sector after `from` that is `wanted`. Index holes are counted from `now`. */
export function searchFor(
  track: Track,
  now: number,
  wanted: (sector: Sector) => boolean,
  from = now,
): Search {
  const { sectors } = track;
  let at = from;
  for (let passed = 0; passed < sectors.length; passed++) {
    const { index, idEndsAt } = nextSector(track, at);
    at = idEndsAt;
    if (wanted(sectors[index])) return { found: true, endsAt: at, index };
  }
  const st1 = sectors.length > 0 ? ST1_NO_DATA : ST1_MISSING_ADDRESS_MARK;
  return { found: false, endsAt: nextIndex(now + 1) + TURN_TIME, st1, st2: 0 };
}

/** The sector with this ID. A failure tells whether IDs of another cylinder passed. */
export function searchForId(track: Track, now: number, id: SectorId): Search {
  const search = searchFor(track, now, (sector) => sameId(sector, id) && !isLost(sector));
  if (search.found) return search;
  let st2 = 0;
  for (const sector of track.sectors) {
    if (sector.c === id.c || hasBadId(sector)) continue;
    st2 |= sector.c === BAD_CYLINDER ? ST2_BAD_CYLINDER : ST2_WRONG_CYLINDER;
  }
  return { ...search, st2 };
}
