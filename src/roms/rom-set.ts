/** Chooses what goes into each ROM slot: the free ROMs, the originals, or single files. */
import { CpcError } from '../common/errors';
import type { FileReader } from '../common/files';
import type { Model } from '../machine/model';
import { UPPER_ROM_SLOTS, type RomSlot } from '../machine/memory';
import type { DebugInfo } from '../symbols/debug-info';
import { findOriginalRoms, readRomImages } from './originals';

export const BASIC_SLOT = 0;
export const DISC_SLOT = 7;

/** The free ROMs by name, which is also the folder and the main file of each one's source. */
export const FREE_ROM_SLOTS = { os: 'lower', basic: BASIC_SLOT, 'disc-rom': DISC_SLOT } as const;
export type FreeRomName = keyof typeof FREE_ROM_SLOTS;

export interface Rom {
  image: Uint8Array;
  /** Only the free ROMs have any. It is large, so it is loaded when it is asked for. */
  debugInfo?: () => DebugInfo;
}

export type FreeRoms = (name: FreeRomName) => Rom;
export type RomSet = ReadonlyMap<RomSlot, Rom>;

export interface RomChoice {
  /** A folder of original ROMs. */
  folder?: string;
  /** Files for single slots, which come before the folder's. */
  files?: ReadonlyMap<RomSlot, string>;
}

export function parseRomSlot(text: string): RomSlot {
  if (text.toLowerCase() === 'lower') return 'lower';
  if (/^\d+$/.test(text) && Number(text) < UPPER_ROM_SLOTS) return Number(text);
  throw new CpcError(`"${text}" is not a ROM slot: use lower, or 0 to ${UPPER_ROM_SLOTS - 1}`);
}

export function chooseRoms(
  choice: RomChoice,
  model: Model,
  freeRoms: FreeRoms,
  files: FileReader,
): RomSet {
  const roms = new Map<RomSlot, Rom>();
  if (choice.folder !== undefined) {
    const { lower, basic, disc } = findOriginalRoms(choice.folder, model, files);
    roms.set('lower', { image: lower }).set(BASIC_SLOT, { image: basic });
    if (disc) roms.set(DISC_SLOT, { image: disc });
  }
  for (const [slot, path] of choice.files ?? []) {
    const [first, second] = readRomImages(path, files);
    if (second && slot !== 'lower' && slot !== BASIC_SLOT) {
      throw new CpcError(`${path}: holds two ROMs, and slot ${slot} takes one of 16K`);
    }
    // A pair is the firmware, then BASIC.
    roms.set(slot, { image: second && slot === BASIC_SLOT ? second : first });
    if (second && !choice.files?.has(BASIC_SLOT)) roms.set(BASIC_SLOT, { image: second });
  }
  for (const [name, slot] of Object.entries(FREE_ROM_SLOTS)) {
    if (!roms.has(slot)) roms.set(slot, freeRoms(name as FreeRomName));
  }
  return roms;
}

export function imagesOf(roms: RomSet): Map<RomSlot, Uint8Array> {
  return new Map([...roms].map(([slot, { image }]) => [slot, image]));
}
