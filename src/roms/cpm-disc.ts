/** The free CP/M, and the system discs that are made from it. */
import { blankDisc } from '../disc/blank';
import type { Disc } from '../disc/disc';
import { SECTOR_SIZE } from '../disc/disc-format';
import { putFiles } from '../disc/put';
import { writeSystem } from '../disc/system-tracks';
import type { DebugInfo } from '../symbols/debug-info';

const CCP_SIZE = 0x800;

export interface CpmProgram {
  bytes: Uint8Array;
  debugInfo: () => DebugInfo;
}

export interface FreeCpm {
  /** `boot` (with the configuration sector), `system` (the CCP and the BDOS), or a utility. */
  part(name: string): CpmProgram;
  /** Their names, such as `FORMAT.COM`. */
  utilities(): string[];
}

/** A new disc that boots the free CP/M. It has no files, or else only the utilities. */
export function systemDisc(cpm: FreeCpm, { utilities = false } = {}): Disc {
  const [boot, system] = [cpm.part('boot').bytes, cpm.part('system').bytes];
  const disc = writeSystem(blankDisc('system'), [
    { part: 'boot', bytes: boot.subarray(0, SECTOR_SIZE) },
    { part: 'configuration', bytes: boot.subarray(SECTOR_SIZE) },
    { part: 'ccp', bytes: system.subarray(0, CCP_SIZE) },
    { part: 'bdos', bytes: system.subarray(CCP_SIZE) },
  ]);
  if (!utilities) return disc;
  return putFiles(
    disc,
    cpm.utilities().map((name) => ({ name, bytes: cpm.part(name).bytes })),
  );
}
