/** What to tell someone whose program lies where the system is, since the crash itself says little. */
import { RESTARTS_END } from '../calls/entry-opcodes';
import { hexWord } from '../common/numbers';
import { FIRMWARE_VARIABLES, JUMPBLOCKS_END } from './entries';
import type { MachineCode } from './program';

const SCREEN = 0xc000;

/** A name, the first address and the one after the last. */
export type Area = readonly [string, number, number];

export const FIRMWARE_AREAS: readonly Area[] = [
  ["the firmware's variables and jumpblock", FIRMWARE_VARIABLES, JUMPBLOCKS_END],
  ["the firmware's restarts", 0, RESTARTS_END],
];

/** Those that some bytes fall in, in words. The bytes may wrap round the end of memory. */
export function areasUnder(areas: readonly Area[], start: number, size: number): string[] {
  const isUnder = ([, from, to]: Area): boolean =>
    size > 0 && (((from - start) & 0xffff) < size || (start >= from && start < to));
  return areas
    .filter(isUnder)
    .map(([name, from, to]) => `${name} (${hexWord(from)} to ${hexWord(to - 1)})`);
}

/** Not a warning, since a program that takes over the machine may mean it. */
export function notesOnOverlaps({ path, segments }: MachineCode): string[] {
  const unpaged = segments.filter(({ page }) => page === undefined);
  const areas = unpaged.flatMap((each) =>
    areasUnder(FIRMWARE_AREAS, each.address, each.bytes.length),
  );
  return [...new Set(areas)].map(
    (area) => `${path}: lies over ${area}. If it uses the firmware, give it another ORG.`,
  );
}

export function warningsOnRun({ path, entry }: MachineCode): string[] {
  if (entry < SCREEN) return [];
  return [`${path}: warning: it starts at ${hexWord(entry)}, in the screen, which RUN" clears`];
}
