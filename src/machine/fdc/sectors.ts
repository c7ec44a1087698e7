/**
 * The execution phase of the commands that read, write or scan sectors, and of READ ID. The CPC
 * has no terminal count, so a transfer goes on until sector EOT and ends with End of Cylinder.
 */
import {
  DATA_RATES,
  hasDataError,
  isDeleted,
  isShort,
  type Sector,
  sectorSize,
  type Track,
  UNFORMATTED,
} from '../../disc/disc';
import { CRC_LENGTH, encodingOf, FM, MFM } from '../../disc/encoding';
import { type FdcCommand, isScan, isWrite, takesData } from './commands';
import { enter, fail, failNotReady, finish, type Progress, type Surroundings } from './progress';
import {
  ST1_DATA_ERROR,
  ST1_END_OF_CYLINDER,
  ST1_MISSING_ADDRESS_MARK,
  ST1_NO_DATA,
  ST1_NOT_WRITABLE,
  ST1_OVERRUN,
  ST2_CONTROL_MARK,
  ST2_DATA_ERROR,
  ST2_MISSING_DATA_MARK,
  ST2_SCAN_NOT_SATISFIED,
} from './registers';
import { scan } from './scan';
import { hasBadId, sameId, type Search, searchFor, searchForId } from './search';
import { readOn } from './track-bytes';
import { nextIndex, sectorsUnder } from './track-layout';
import { askFor, offer, reportsOverrun } from './transfer';

/** The track under the head. At another density or rate than the command's, it has no marks. */
function trackSeen({ command, head }: Progress, { drive, readsFm }: Surroundings): Track {
  const track = drive.track(head);
  const isTooFast = track.dataRate === DATA_RATES.high || track.dataRate === DATA_RATES.extended;
  const isReadable = command.mfm ? encodingOf(track) === MFM : encodingOf(track) === FM && readsFm;
  return isReadable && !isTooFast ? track : UNFORMATTED;
}

/** Starts to look for the next sector. */
export function startSearch(progress: Progress, surroundings: Surroundings): void {
  const { command, endsAt: now } = progress;
  if (!surroundings.drive.isReady(now)) return failNotReady(progress);
  const track = trackSeen(progress, surroundings);
  let search: Search;
  if (command.name === 'READ ID') {
    search = searchFor(track, now, (sector) => !hasBadId(sector));
  } else if (command.name === 'READ TRACK') {
    search = searchFor(track, now, () => true, progress.sectorsDone === 0 ? nextIndex(now) : now);
  } else {
    search = searchForId(track, now, progress.id);
  }
  enter(progress, { kind: 'id', track, search }, search.endsAt);
}

/** The search is over: starts on the sector's data field, if there is to be one. */
export function endSearch(
  progress: Progress,
  track: Track,
  search: Search,
  surroundings: Surroundings,
): void {
  const { command } = progress;
  if (!surroundings.drive.isReady(progress.endsAt)) return failNotReady(progress);
  if (trackSeen(progress, surroundings) !== track) {
    return startSearch(progress, surroundings); // The disc was changed meanwhile.
  }
  if (!search.found) return fail(progress, search.st1, search.st2);
  const sector = track.sectors[search.index];
  if (command.name === 'READ ID') {
    progress.id = { c: sector.c, h: sector.h, r: sector.r, n: sector.n };
    return finish(progress);
  }
  if (command.name === 'READ TRACK') {
    if (!sameId(sector, progress.id)) progress.st1 |= ST1_NO_DATA;
    if (hasBadId(sector)) progress.st1 |= ST1_DATA_ERROR;
  } else if (hasBadId(sector)) {
    return fail(progress, ST1_DATA_ERROR);
  }
  if (!isWrite(command) && !hasDataField(sector)) {
    return fail(progress, ST1_MISSING_ADDRESS_MARK, ST2_MISSING_DATA_MARK);
  }
  startData(progress, track, search.index, surroundings);
}

function hasDataField({ st1, st2 }: Sector): boolean {
  return (st1 & ST1_MISSING_ADDRESS_MARK) === 0 && (st2 & ST2_MISSING_DATA_MARK) === 0;
}

/** Whether the sector's data mark is not the kind that the command reads. */
function hasOtherMark(command: FdcCommand, sector: Sector): boolean {
  return !isWrite(command) && isDeleted(sector) !== (command.name === 'READ DELETED DATA');
}

function startData(progress: Progress, track: Track, index: number, around: Surroundings): void {
  const { command, id } = progress;
  const sector = track.sectors[index];
  const stage = { kind: 'data', track, index } as const;
  const encoding = encodingOf(track);
  const { byteTime, toData, toIdEnd } = encoding;
  const dataAt = progress.endsAt + (toData - toIdEnd) * byteTime;
  if (hasOtherMark(command, sector)) {
    progress.st2 |= ST2_CONTROL_MARK;
    if (command.skip) return enter(progress, stage, dataAt);
  }
  const size = sectorSize(id.n);
  const length = id.n === 0 ? Math.min(command.parameters.DTL ?? size, size) : size;
  // A byte is asked for before it is written, and offered after it has been read.
  const transfer = takesData(command)
    ? askFor(length, dataAt - byteTime, encoding)
    : offer(
        readOn(track, index, around.pickCopy(sector.copies), length),
        dataAt + byteTime,
        encoding,
      );
  enter(progress, stage, dataAt + (size + CRC_LENGTH) * byteTime, transfer);
}

/** The data field has passed: ends the command, or goes on to the next sector. */
export function endData(
  progress: Progress,
  track: Track,
  index: number,
  surroundings: Surroundings,
): void {
  const { command, transfer } = progress;
  const sector = track.sectors[index];
  if (!transfer) return goOn(progress, surroundings);
  if (isWrite(command)) {
    if (!write(progress, track, index, surroundings)) return fail(progress, ST1_NOT_WRITABLE);
  } else if (hasBadData(track, sector, progress.id.n)) {
    progress.st1 |= ST1_DATA_ERROR;
    progress.st2 |= ST2_DATA_ERROR;
    if (command.name !== 'READ TRACK') return fail(progress, 0);
  }
  if (isScan(command) ? transfer.overrun : reportsOverrun(transfer)) {
    return fail(progress, ST1_OVERRUN);
  }
  if (isScan(command)) {
    const data = readOn(track, index, surroundings.pickCopy(sector.copies), transfer.bytes.length);
    const hit = scan(command, data, transfer.bytes);
    if (hit !== undefined) return endScan(progress, hit);
    if (hasOtherMark(command, sector)) return endScan(progress, ST2_SCAN_NOT_SATISFIED);
  }
  if (hasOtherMark(command, sector) && command.name !== 'READ TRACK') return finish(progress);
  goOn(progress, surroundings);
}

function endScan(progress: Progress, st2: number): void {
  progress.st2 |= st2;
  finish(progress);
}

/** Whether its data field is shorter than its ID says, so that it runs on over its neighbours. */
function wasFormattedSmaller(track: Track, sector: Sector): boolean {
  return track.n < sector.n && isShort(sector);
}

/** The CRC also fails if the field is read at another length than it was written with. */
function hasBadData(track: Track, sector: Sector, n: number): boolean {
  const isOtherSize = sectorSize(n) !== sectorSize(sector.n);
  return hasDataError(sector) || isOtherSize || wasFormattedSmaller(track, sector);
}

/** Bytes that lie beyond DTL are written as zeros. */
function write(progress: Progress, track: Track, index: number, { drive }: Surroundings): boolean {
  const data = new Uint8Array(sectorSize(progress.id.n));
  data.set(progress.transfer?.bytes ?? []);
  const deleted = progress.command.name === 'WRITE DELETED DATA';
  const isSameDisc = drive.track(progress.head) === track;
  if (!isSameDisc || !drive.writeSector(progress.head, index, data, deleted)) return false;
  if (wasFormattedSmaller(track, track.sectors[index])) {
    drive.removeSectors(progress.head, sectorsUnder(track, index));
  }
  return true;
}

/** Moves the ID register to the next sector, unless that one was the last. */
function goOn(progress: Progress, surroundings: Surroundings): void {
  const { command, id } = progress;
  const { EOT: last, STP: step = 1 } = command.parameters;
  progress.sectorsDone++;
  if (id.r !== last) {
    progress.id = { ...id, r: (id.r + step) & 0xff };
  } else if (command.multiTrack && progress.head === 0 && command.name !== 'READ TRACK') {
    progress.head = 1;
    progress.id = { ...id, h: id.h ^ 1, r: 1 };
  } else if (isScan(command)) {
    return endScan(progress, ST2_SCAN_NOT_SATISFIED);
  } else {
    return fail(progress, ST1_END_OF_CYLINDER);
  }
  startSearch(progress, surroundings);
}
