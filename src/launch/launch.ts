/** A machine that is set up as a launch asks: ROMs, discs, a program, and text to type. */
import { formatDiagnostic } from '../assembler/assemble';
import { CpcError, naming } from '../common/errors';
import { samePath } from '../common/files';
import { decodeHostText } from '../common/host-text';
import { Cpc } from '../machine/cpc';
import type { Channel } from '../machine/serial/channel';
import { type FreeCpm } from '../roms/cpm-disc';
import { chooseRoms, imagesOf, type RomSet } from '../roms/rom-set';
import type { DebugInfo } from '../symbols/debug-info';
import { BasicRam } from './basic-ram';
import { gatherDebugInfo } from './debug-files';
import { DiscShelf } from './disc-shelf';
import { KeyDemand } from './key-demand';
import { LiveKeyboard } from './live-keyboard';
import { LoadedDisc, type ChangedImage } from './loaded-disc';
import { LoadedTape } from './loaded-tape';
import { SERIAL_CHANNELS, type LaunchHost, type LaunchOptions } from './options';
import { readProgram, warningsOf, type Program } from './program';
import { checkPages, putSaves } from './program-parts';
import { RomGuard } from './rom-guard';
import { machineFor } from './snapshot';
import { startProgram } from './starts';
import { Typist } from './typist';

/**
 * `booting` lasts until the program is entered, and `returned` follows its end. The machine stops at
 * each change. A disc, a tape or a snapshot is `running` from power-on.
 */
export type LaunchPhase = 'booting' | 'running' | 'returned';

export class Launch {
  readonly program: Program | undefined;
  readonly roms: RomSet;
  readonly freeCpm: FreeCpm;
  readonly cpc: Cpc;
  readonly demand: KeyDemand;
  readonly typist: Typist;
  readonly liveKeyboard: LiveKeyboard;
  /** What is known of the program's labels and lines. */
  readonly debugInfo: DebugInfo[];
  /** The text of each host file that is a BASIC program which the CPC may run. */
  readonly listings = new Map<string, string>();
  readonly discs: DiscShelf;
  /** Undefined if ROM 0 is not a BASIC that we know. */
  readonly basic: BasicRam | undefined;
  readonly romGuard: RomGuard;
  private readonly tape: LoadedTape | undefined;
  /** The channel of the serial interface that the host is joined to. */
  readonly serial: Channel | undefined;
  /** Lines for the user, about a launch that goes ahead all the same. */
  readonly warnings: string[] = [];
  /** Lines for someone who is debugging: where the labels and lines came from, and the like. */
  readonly notes: string[];
  /** Every file that was read. */
  readonly inputs: string[] = [];
  phase: LaunchPhase = 'running';
  /** What is typed for the launch runs a BASIC program. */
  startsBasic = false;
  /** The error with which a BASIC program has ended. */
  failure: string | undefined;
  /** Called at the end of the booting phase. */
  onEntry: (() => void) | undefined;

  constructor(
    readonly options: LaunchOptions,
    host: LaunchHost,
  ) {
    const read = (path: string): Uint8Array => {
      this.inputs.push(path);
      return host.files.read(path);
    };
    const files = { ...host.files, read };
    const program =
      options.program === undefined
        ? undefined
        : readProgram(options.program, options, files, host);
    this.program = program;
    this.freeCpm = host.freeCpm;
    const machine = program?.kind === 'snapshot' ? machineFor(program.snapshot, options) : options;
    const serial = options.serial || (options.serialIn ?? options.serialOut) !== undefined;
    this.roms = chooseRoms(options.roms, machine.model, host.freeRoms, files);
    this.cpc = new Cpc(machine.model, imagesOf(this.roms), { ...machine, serial });
    this.serial = this.cpc.serial?.channels[SERIAL_CHANNELS.indexOf(options.serialChannel ?? 'A')];
    if (options.serialIn !== undefined) this.serial?.receive(files.read(options.serialIn), 0);
    this.basic = BasicRam.of(this.cpc, this.roms);
    this.romGuard = new RomGuard(this.cpc, this.roms);
    this.demand = new KeyDemand(this.cpc);
    this.typist = new Typist(this.cpc, this.demand);
    this.liveKeyboard = new LiveKeyboard(this.cpc, this.demand);
    const gathered = gatherDebugInfo(program, options, host);
    this.debugInfo = gathered.debugInfo;
    this.notes = gathered.notes;
    this.warnings.push(...gathered.warnings);
    this.inputs.push(...gathered.inputs);
    for (const path of this.debugInfo.flatMap(({ basicListings = [] }) => basicListings)) {
      this.listings.set(path, decodeHostText(files.read(path)));
    }
    this.discs = new DiscShelf(this.cpc, files);
    discPaths(options, program).forEach((path, drive) => {
      const built = drive === 0 && program?.kind === 'disc' ? program.built : undefined;
      if (built) this.discs.putAfresh(0, LoadedDisc.made(built.disc));
      else if (path !== undefined) this.discs.insert(drive, path);
    });
    if (program?.kind === 'code') {
      checkPages(program, options, this.cpc.memory);
      putSaves(program, this.discs, files).forEach((loaded, drive) =>
        this.discs.putAfresh(drive, loaded),
      );
    }
    const isTape = program?.kind === 'tape';
    const tape = isTape ? program.path : options.tape;
    this.tape = tape === undefined ? undefined : new LoadedTape(this.cpc, tape, files, !isTape);

    this.warnings.push(...warningsOf(program).map(formatDiagnostic));
    startProgram(this);
    naming('the text to type', () => this.typist.type(options.autoType ?? ''));
  }

  /** What is being started, for a message. */
  get name(): string {
    return this.options.program ?? this.options.discA ?? 'the CPC';
  }

  /** The discs and the tape that the CPC has written to. */
  changes(): ChangedImage[] {
    return [...this.discs.changes(), ...(this.tape?.changes() ?? [])];
  }
}

function discPaths(options: LaunchOptions, program: Program | undefined): (string | undefined)[] {
  const { discA, discB } = options;
  if (program?.kind !== 'disc') return [discA, discB];
  if (discA !== undefined && !samePath(discA, program.path)) {
    throw new CpcError(`${program.path}: a disc that is run goes in drive A, which has ${discA}`);
  }
  return [program.path, discB];
}
