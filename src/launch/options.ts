import type { AssemblyOptions } from '../assembler/assemble';
import type { FileReader } from '../common/files';
import type { CpcOptions } from '../machine/cpc';
import type { Model } from '../machine/model';
import type { FreeCpm } from '../roms/cpm-disc';
import type { FreeRoms, RomChoice } from '../roms/rom-set';

export const START_METHODS = ['call', 'run', 'cpm', 'boot'] as const;
export const SERIAL_CHANNELS = ['A', 'B'] as const;

/** What `cpc run` and launch.json have in common. */
export interface LaunchOptions
  extends CpcOptions, Pick<AssemblyOptions, 'dialect' | 'defines' | 'includePaths'> {
  program?: string;
  start: (typeof START_METHODS)[number];
  /** A CP/M program's command tail. */
  args?: string;
  model: Model;
  /** The file to start, when the program is a disc. */
  discFile?: string;
  discA?: string;
  discB?: string;
  tape?: string;
  /** Any of these three fits the serial interface. `serialOut` is the host's to open. */
  serial?: boolean;
  serialIn?: string;
  serialOut?: string;
  serialChannel?: (typeof SERIAL_CHANNELS)[number];
  autoType?: string;
  roms: RomChoice;
  /** Where a binary goes and starts, if its header is absent or is to be overruled. */
  load?: number;
  entry?: number;
  /** Files that give a binary's labels or source lines. Left out, those near it are looked for. */
  debugInfo?: string[];
}

/** What a launch needs from the place where it runs. */
export interface LaunchHost {
  files: FileReader;
  freeRoms: FreeRoms;
  freeCpm: FreeCpm;
}

export type ProgramHost = Pick<LaunchHost, 'files' | 'freeCpm'>;
