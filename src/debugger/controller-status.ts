/** The µPD765A's status registers, in words. */
import { hexByte } from '../common/numbers';
import type { FdcCommand } from '../machine/fdc/commands';
import * as bits from '../machine/fdc/registers';

type BitNames = [number, string][];

const MAIN_STATUS: BitNames = [
  [bits.MSR_REQUEST, 'ready'],
  [bits.MSR_TO_PROCESSOR, 'has a byte to give'],
  [bits.MSR_EXECUTION, 'executing'],
  [bits.MSR_BUSY, 'busy'],
  [0x01, 'A is seeking'],
  [0x02, 'B is seeking'],
];
const ST0: BitNames = [
  [bits.ST0_SEEK_END, 'seek end'],
  [bits.ST0_EQUIPMENT_CHECK, 'equipment check'],
  [bits.ST0_NOT_READY, 'not ready'],
];
const ST1: BitNames = [
  [bits.ST1_END_OF_CYLINDER, 'end of cylinder'],
  [bits.ST1_DATA_ERROR, 'CRC error'],
  [bits.ST1_OVERRUN, 'overrun'],
  [bits.ST1_NO_DATA, 'no data'],
  [bits.ST1_NOT_WRITABLE, 'not writable'],
  [bits.ST1_MISSING_ADDRESS_MARK, 'missing address mark'],
];
const ST2: BitNames = [
  [bits.ST2_CONTROL_MARK, 'control mark'],
  [bits.ST2_DATA_ERROR, 'CRC error in data'],
  [bits.ST2_WRONG_CYLINDER, 'wrong cylinder'],
  [bits.ST2_SCAN_EQUAL_HIT, 'scan hit'],
  [bits.ST2_SCAN_NOT_SATISFIED, 'scan not satisfied'],
  [bits.ST2_BAD_CYLINDER, 'bad cylinder'],
  [bits.ST2_MISSING_DATA_MARK, 'missing data mark'],
];
const ST3: BitNames = [
  [bits.ST3_WRITE_PROTECTED, 'write protected'],
  [bits.ST3_READY, 'ready'],
  [bits.ST3_TRACK_0, 'track 0'],
  [bits.ST3_TWO_SIDE, 'two sides'],
];

/** A command that uses the disc ends with ST0, ST1, ST2, C, H, R and N. */
const FULL_RESULT = 7;

function inWords(value: number, names: BitNames): string {
  const set = names.filter(([bit]) => value & bit).map(([, name]) => name);
  return hexByte(value) + (set.length > 0 ? ` (${set.join(', ')})` : '');
}

export function describeMainStatus(status: number): string {
  return inWords(status, MAIN_STATUS);
}

export function describeSectorStatus(st1: number, st2: number): { st1: string; st2: string } {
  return { st1: inWords(st1, ST1), st2: inWords(st2, ST2) };
}

/** With no terminal count, a good transfer ends abnormally, at the end of the cylinder. */
export function hasControllerFailed(result: readonly number[]): boolean {
  const [st0, st1] = result;
  if (result.length !== FULL_RESULT) return false;
  return (st0 & bits.ST0_NOT_READY) !== 0 || (st1 & ~bits.ST1_END_OF_CYLINDER) !== 0;
}

export function hasOverrun(result: readonly number[]): boolean {
  return result.length === FULL_RESULT && (result[1] & bits.ST1_OVERRUN) !== 0;
}

export function describeControllerResult({ name }: FdcCommand, result: readonly number[]): string {
  const [st0, st1, st2, track, , sector] = result;
  if (name === 'SENSE DRIVE STATUS') return `ST3 ${inWords(st0, ST3)}`;
  if (result.length === 1) return name === 'INVALID' ? 'invalid command' : 'nothing to report';
  if (result.length < FULL_RESULT) return `ST0 ${inWords(st0, ST0)}, track ${st1}`;
  const status = `ST0 ${inWords(st0, ST0)}, ST1 ${inWords(st1, ST1)}, ST2 ${inWords(st2, ST2)}`;
  if (hasControllerFailed(result)) return `failed: ${status}`;
  return `ok: ${name === 'READ ID' ? `track ${track}, sector ${hexByte(sector)}` : status}`;
}
