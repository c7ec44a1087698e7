/** What the µPD765A keeps from one access to the next, apart from its seeks and its progress. */
import type { SectorId } from '../../disc/disc';

// SPECIFY's units in microseconds. The data sheet's millisecond is 1,024, at twice our clock.
const STEP_UNIT = 2_048;
const HEAD_LOAD_UNIT = 2 * STEP_UNIT;
const HEAD_UNLOAD_UNIT = 16 * STEP_UNIT;

export interface Latches {
  /** The bytes so far of the command that is arriving. */
  commandBytes: readonly number[];
  /** When the last of them leaves the data register. */
  takenAt: number;
  /** When a seek's command phase is over. */
  busyUntil: number;
  /** The bytes of the result that have not been read. */
  result: readonly number[];
  /** Whether that result is of a command that used the disc. */
  usedDisc: boolean;
  /** The last byte to pass through the data register. */
  data: number;
  lastId: SectorId;
  stepTime: number;
  headLoadTime: number;
  headUnloadTime: number;
  /** Nothing answers a DMA request, so in that mode every transfer overruns. */
  usesDma: boolean;
  /** Infinity during a command that has loaded the head. */
  headUnloadsAt: number;
  /** How many reads of weak sectors there have been, which chooses the next copy. */
  weakReads: number;
}

/** The times are those that AMSDOS specifies, so that a program loaded from a snapshot has them. */
export const POWER_ON: Readonly<Latches> = {
  commandBytes: [],
  takenAt: 0,
  busyUntil: 0,
  result: [],
  usedDisc: false,
  data: 0,
  lastId: { c: 0, h: 0, r: 0, n: 0 },
  stepTime: 6 * STEP_UNIT,
  headLoadTime: HEAD_LOAD_UNIT,
  headUnloadTime: HEAD_UNLOAD_UNIT,
  usesDma: false,
  headUnloadsAt: 0,
  weakReads: 0,
};

/** Takes SPECIFY's two bytes. A time of zero stands for the longest. */
export function specify(latches: Latches, first: number, second: number): void {
  latches.stepTime = (16 - (first >> 4)) * STEP_UNIT;
  latches.headUnloadTime = (first & 0x0f || 16) * HEAD_UNLOAD_UNIT;
  latches.headLoadTime = (second >> 1 || 128) * HEAD_LOAD_UNIT;
  latches.usesDma = (second & 1) === 0;
}
