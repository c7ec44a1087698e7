/** How each kind of program is started: what goes on the disc, what is typed, what is watched for. */
import { bareBytes } from '../assembler/assemble';
import { CpcError, naming } from '../common/errors';
import { TPA } from '../common/z80';
import type { Disc } from '../disc/disc';
import { readSystemPart } from '../disc/system-tracks';
import { FILE_TYPES, withHeader } from '../disc/header';
import { requireFile } from '../disc/listing';
import { nameFromHost, typeOfName } from '../disc/names';
import { readDiscFile } from '../disc/read-file';
import { BOOT_COMMAND } from '../project/build';
import { systemDisc } from '../roms/cpm-disc';
import { basicFile, describeFailure, listingOf, watchBasicProgram } from './basic-start';
import {
  bootsCpm,
  checkBootSector,
  checkFitsFreeCpm,
  imageAtTpa,
  skipInitialCommands,
  watchCpmProgram,
} from './cpm-start';
import { cpmCommand, isBasicFile, isBootable, isCpmFile, runCommand } from './disc-start';
import { startCommandFor, startCommandOf, startFileOf } from './disc-start';
import { ignoredOptions } from './ignored-options';
import type { Launch, LaunchPhase } from './launch';
import { LoadedDisc } from './loaded-disc';
import { START_TAPE } from './loaded-tape';
import { notesOnOverlaps, warningsOnRun } from './overlaps';
import type { DiscProgram, MachineCode, Program } from './program';
import { applySnapshot, hasOtherFirmware } from './snapshot';
import { startByCall, watchEntry, type ProgramEvents } from './starter';

function guestName({ path }: Program, type: string): string {
  const [stem] = nameFromHost(path).name.replaceAll('"', '-').split('.');
  return `${stem}.${type}`;
}

/** The one that the launch names, or else its manifest. */
function fileToStart({ options, program }: Launch): string | undefined {
  return options.discFile ?? (program?.kind === 'disc' ? program.built?.run : undefined);
}

/** For a disc or a tape, text to type takes the place of a guess at how it starts. */
function start(launch: Launch, program: Program): void {
  const [{ disc }] = launch.cpc.fdc.drives;
  switch (program.kind) {
    case 'code':
      return startCode(launch, program);
    case 'disc':
      return disc && naming(program.path, () => startDisc(launch, disc, fileToStart(launch)));
    case 'tape':
      return launch.typist.type(launch.options.autoType ? '' : START_TAPE);
    case 'snapshot':
      if (hasOtherFirmware(program.snapshot, launch.cpc)) {
        launch.warnings.push(
          `${program.path}: warning: it was made with other ROMs, and will crash if it calls the firmware`,
        );
      }
      return naming(program.path, () => applySnapshot(launch.cpc, program.snapshot));
    case 'basic':
      return startBasic(launch, program);
    case 'cpm':
      return startUnderCpm(launch, program, program.bytes);
  }
}

/** Begins the booting phase, and gives what ends it. */
function boot(launch: Launch): ProgramEvents {
  const enter = (phase: LaunchPhase) => (): void => {
    launch.phase = phase;
    launch.typist.isHeld = false;
    if (phase === 'running') launch.onEntry?.();
    launch.cpc.requestStop();
  };
  launch.phase = 'booting';
  return { entered: enter('running'), returned: enter('returned') };
}

function startCode(launch: Launch, program: MachineCode): void {
  if (launch.options.start === 'cpm') {
    const bytes = naming(program.path, () => imageAtTpa(program, 'a CP/M program'));
    return startUnderCpm(launch, program, bytes);
  }
  const events = boot(launch);
  launch.notes.push(...notesOnOverlaps(program));
  if (launch.options.start === 'call') {
    launch.typist.isHeld = true;
    startByCall(launch.cpc, launch.demand, program, events);
    return;
  }
  launch.warnings.push(...warningsOnRun(program));
  const image = bareBytes(program);
  const name = { user: 0, name: guestName(program, 'BIN') };
  const fields = { type: FILE_TYPES.binary, load: image.address, entry: program.entry };
  addGuest(launch, name.name, withHeader(name, fields, image.bytes));
  launch.typist.type(runCommand(name));
  watchEntry(launch.cpc, image, program.entry, events);
}

function startBasic(launch: Launch, program: DiscProgram): void {
  const { basic, cpc, demand, typist } = launch;
  const name = guestName(program, 'BAS');
  addGuest(launch, name, basicFile(program, name));
  typist.type(runCommand({ user: 0, name }));
  launch.startsBasic = true;
  const text = listingOf(program);
  if (text !== undefined) launch.listings.set(program.path, text);
  if (!basic) return;
  const { entered, returned } = boot(launch);
  watchBasicProgram(cpc, basic, {
    entered,
    isIdle: () => typist.isDone && demand.isWaiting,
    ended: (error) => {
      launch.failure = error && describeFailure(program, basic, error);
      returned();
    },
  });
}

function startDisc(launch: Launch, disc: Disc, discFile: string | undefined): void {
  if (discFile === undefined && launch.options.autoType) return;
  if (discFile === BOOT_COMMAND) return launch.typist.type(`${BOOT_COMMAND}\n`);
  const file = discFile === undefined ? undefined : requireFile(disc, discFile);
  if (file && isCpmFile(file)) {
    const { body } = readDiscFile(disc, file);
    return startUnderCpm(
      launch,
      { kind: 'cpm', path: file.name, bytes: body },
      body,
      file.user === 0,
    );
  }
  const command = file ? startCommandFor(file) : startCommandOf(disc);
  const started = file ?? startFileOf(disc);
  launch.startsBasic = !!started && isBasicFile(started) && command === runCommand(started);
  launch.typist.type(command);
}

/** A disc in drive A that does not boot CP/M stands aside for ours until the program is loaded. */
function startUnderCpm(
  launch: Launch,
  program: Program,
  bytes: Uint8Array,
  isOnDisc = false,
): void {
  const given = launch.discs.inDrive(0);
  const isOwnSystem = given !== undefined && bootsCpm(given.disc);
  if (isOwnSystem) {
    skipInitialCommands(launch.cpc, given.disc);
  } else {
    naming(program.path, () => checkFitsFreeCpm(bytes));
    launch.discs.put(0, LoadedDisc.made(systemDisc(launch.freeCpm)));
  }
  const name = guestName(program, 'COM');
  if (!isOwnSystem || !isOnDisc) addGuest(launch, name, bytes);
  naming('the arguments', () => launch.typist.type(cpmCommand(name, launch.options.args)));
  const changeDisc = given && !isOwnSystem ? () => launch.discs.put(0, given) : undefined;
  watchCpmProgram(launch.cpc, bytes, boot(launch), changeDisc);
}

/** The program is the boot sector; or, if it is a disc or there is none, drive A has it. */
function startBootSector(launch: Launch, program: Program | undefined): void {
  let loaded = launch.discs.inDrive(0);
  if (program?.kind === 'code') {
    const bytes = naming(program.path, () => checkBootSector(imageAtTpa(program, 'a boot sector')));
    loaded ??= LoadedDisc.made(systemDisc(launch.freeCpm));
    loaded.lendBootSector(bytes);
    launch.discs.putAfresh(0, loaded);
  } else if (program && program.kind !== 'disc') {
    throw new CpcError(`${program.path}: is not machine code or a disc, so it cannot be booted`);
  }
  if (!loaded) throw new CpcError('start "boot" needs a program, or a disc in drive A');
  const { disc, path = program?.path } = loaded;
  if (!isBootable(disc)) throw new CpcError(`${path}: has no boot sector that |CPM would run`);
  launch.typist.type(`${BOOT_COMMAND}\n`);
  watchEntry(launch.cpc, { address: TPA, bytes: readSystemPart(disc, 'boot') }, TPA, boot(launch));
}

/** Puts the program on the disc in drive A, or on a new one if the drive is empty. */
function addGuest(launch: Launch, name: string, bytes: Uint8Array): void {
  const loaded = launch.discs.inDrive(0) ?? LoadedDisc.made();
  loaded.addGuest(name, bytes);
  launch.discs.putAfresh(0, loaded);
}

export function startProgram(launch: Launch): void {
  const { options, program } = launch;
  const isForCpm =
    program?.kind === 'cpm' ||
    (program?.kind === 'code' && options.start === 'cpm') ||
    typeOfName(fileToStart(launch) ?? '') === 'COM';
  if (options.discFile !== undefined && (program?.kind !== 'disc' || options.start === 'boot')) {
    throw new CpcError(
      `${options.discFile}: can be started only if the program is its disc, and is not booted`,
    );
  }
  if (options.args && !isForCpm) {
    throw new CpcError('only a CP/M program takes arguments: a .COM, or a source with start "cpm"');
  }
  if (program) launch.warnings.push(...ignoredOptions(program, options));
  if (options.start === 'boot') startBootSector(launch, program);
  else if (program) start(launch, program);
}
