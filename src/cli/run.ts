import { InvalidArgumentError, Option, type Command } from 'commander';
import { setImmediate } from 'node:timers/promises';
import { CpcError, messageOf } from '../common/errors';
import { parseNumber } from '../common/numbers';
import { serializeSnapshot } from '../formats/snapshot';
import { encodeWav } from '../formats/wav';
import { hostFiles, refuseToOverwrite, replaceFile } from '../host/files';
import { shippedCpm, shippedRoms } from '../host/free-roms';
import { PortOutputs, type PortFiles } from '../host/ports';
import { writeBack } from '../host/write-back';
import { AwaitedLine } from '../launch/awaited-line';
import { Launch } from '../launch/launch';
import { SERIAL_CHANNELS, START_METHODS, type LaunchOptions } from '../launch/options';
import { ScreenReader } from '../launch/screen-text';
import { screenshotOf } from '../launch/screenshot';
import { settledPicture } from '../launch/settled-picture';
import { takeSnapshot } from '../launch/snapshot';
import { SECOND } from '../machine/cpc';
import { MODELS } from '../machine/model';
import { CRTC_TYPES } from '../machine/crtc';
import { RAM_SIZES, type RomSlot } from '../machine/memory';
import { SAMPLE_RATE, SoundOutput } from '../machine/sound';
import { parseRomSlot } from '../roms/rom-set';
import {
  addPath,
  assemblyOptionsOf,
  withAssemblyFlags,
  type AssemblyFlags,
} from './assembly-options';
import { parseAddress } from './disc/arguments';
import { Instruments } from './instruments';

/** Emulated time between two chances for output to leave and for Ctrl-C to arrive. */
const SLICE = SECOND / 2;

interface RunOptions extends Omit<LaunchOptions, 'roms'>, PortFiles, AssemblyFlags {
  type?: string;
  roms?: string;
  rom?: Map<RomSlot, string>;
  writeBack?: boolean;
  seconds?: number;
  until?: string;
  saveSnapshot?: string;
  sound?: string;
  screenText?: boolean;
  screenshot?: string;
  render?: boolean;
  trace?: 'disc';
  profile?: string;
  coverage?: string;
}

/** Why a run ended, worded to follow "before". */
const ENDINGS = {
  seen: '',
  returned: 'the program returned',
  time: 'time ran out',
  stuck: 'the CPC came to wait for a key, with nothing left to type',
  halted: 'the Z80 came to HALT with interrupts off',
  interrupted: 'the run was interrupted',
  unread: 'its output was closed',
};
type Ending = keyof typeof ENDINGS;

function addRom(text: string, roms = new Map<RomSlot, string>()): Map<RomSlot, string> {
  const [, slot, file] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  if (file === undefined) throw new InvalidArgumentError('Give SLOT=FILE.');
  try {
    return roms.set(parseRomSlot(slot), file);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function numberOf(choices: readonly number[]): (text: string) => number {
  return (text) => {
    const number = choices.find((choice) => choice === parseNumber(text));
    if (number === undefined) throw new InvalidArgumentError(`Give one of ${choices.join(', ')}.`);
    return number;
  };
}

function parseSeconds(text: string): number {
  const seconds = parseNumber(text) ?? (/^\d*\.\d+$/.test(text) ? Number(text) : undefined);
  if (seconds === undefined) throw new InvalidArgumentError('Give a number of seconds.');
  return seconds;
}

async function runToEnd(
  launch: Launch,
  { seconds }: RunOptions,
  awaited: AwaitedLine | undefined,
  flush: () => void,
): Promise<Ending> {
  const { cpc, demand, typist } = launch;
  const end = (seconds ?? Infinity) * SECOND;
  let cutShort: Ending | undefined;
  const interrupt = (): void => void (cutShort = 'interrupted');
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  process.stdout.once('error', () => (cutShort ??= 'unread'));
  try {
    for (;;) {
      cpc.run(Math.min(end, cpc.now + SLICE));
      flush();
      await setImmediate();
      if (awaited?.wasSeen) return 'seen';
      if (launch.phase === 'returned') return 'returned';
      if (cpc.now >= end) return 'time';
      if (seconds === undefined && typist.isDone && demand.isStuck) return 'stuck';
      if (seconds === undefined && cpc.cpu.halted && !cpc.cpu.iff1) return 'halted';
      if (cutShort) return cutShort;
    }
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

async function run(program: string | undefined, options: RunOptions): Promise<void> {
  const roms = { folder: options.roms, files: options.rom };
  const launch = new Launch(
    { ...options, ...assemblyOptionsOf(options), program, roms, autoType: options.type },
    { files: hostFiles, freeRoms: shippedRoms(), freeCpm: shippedCpm() },
  );
  const { cpc } = launch;
  for (const warning of launch.warnings) console.error(warning);
  const { screenshot, profile, coverage, saveSnapshot, sound: soundFile } = options;
  for (const output of [screenshot, profile, coverage, saveSnapshot, soundFile]) {
    if (output !== undefined) refuseToOverwrite(output, launch.inputs);
  }
  const awaited = options.until === undefined ? undefined : new AwaitedLine(cpc, options.until);
  const ports = new PortOutputs(launch, options, {
    console: (bytes) => process.stdout.write(bytes),
    onPrinted: awaited?.print,
  });
  cpc.video.isDrawing = options.render === true;
  const sound = options.render || soundFile !== undefined ? new SoundOutput(cpc) : undefined;
  const samples: Float32Array[] = [];
  const room = soundFile === undefined ? new Float32Array(2 * SAMPLE_RATE) : undefined;

  const instruments = new Instruments(launch, options);
  launch.romGuard.onStray = (description) => {
    launch.romGuard.onStray = undefined;
    const place = program === undefined ? '' : `${program}: `;
    console.error(`${place}warning: ${description}, so it needs the original ROMs: give --roms`);
  };
  const ending = await runToEnd(launch, options, awaited, () => {
    ports.flush();
    const taken = sound?.take(room);
    if (taken && !room) samples.push(taken);
    instruments.flush();
  }).finally(() => options.writeBack && writeBack(launch.changes()));
  if (launch.failure) console.error(launch.failure);
  ports.close();
  instruments.finish();
  if (soundFile !== undefined) replaceFile(soundFile, encodeWav(samples, SAMPLE_RATE));
  if (saveSnapshot !== undefined) replaceFile(saveSnapshot, serializeSnapshot(takeSnapshot(cpc)));
  const isLineMissing = awaited && !awaited.hasAppeared();
  if (options.screenText) console.log(new ScreenReader(cpc).rows().join('\n').trimEnd());
  if (options.screenshot) replaceFile(options.screenshot, screenshotOf(settledPicture(cpc)));

  const when = `after ${(cpc.now / SECOND).toFixed(1)} emulated seconds`;
  if (isLineMissing) {
    throw new CpcError(`the line "${options.until}" did not appear: ${when}, ${ENDINGS[ending]}`);
  }
  if (ending === 'interrupted') throw new CpcError(`${when}, ${ENDINGS[ending]}`);
  if (ending === 'stuck' && launch.phase === 'booting') {
    throw new CpcError(`${launch.name}: did not start; the screen says why (--screen-text)`);
  }
  if ((ending === 'time' || ending === 'halted') && launch.phase === 'booting') {
    throw new CpcError(`${launch.name}: had not started when ${ENDINGS[ending]}, ${when}`);
  }
  if (ending === 'halted') console.error(`${launch.name}: warning: ${when}, ${ENDINGS[ending]}`);
}

export function addRunCommand(program: Command): void {
  const choice = (flags: string, help: string, choices: readonly string[], usual: string): Option =>
    new Option(flags, help).choices(choices).default(usual);
  withAssemblyFlags(program.command('run'))
    .description('run an emulated CPC without a window, as fast as it can go')
    .argument(
      '[program]',
      'an assembly source, a binary, a BASIC file, a .COM, or a disc, tape or snapshot',
    )
    .addOption(
      choice(
        '--start <how>',
        'call it, RUN" it, run it under CP/M, or boot it',
        START_METHODS,
        'call',
      ),
    )
    .option('--args <text>', "what follows a CP/M program's name on its command line")
    .addOption(choice('--model <model>', 'the computer', MODELS, '6128'))
    .option('--ram <kilobytes>', 'RAM, in steps of 64 up to 576', numberOf(RAM_SIZES))
    .option('--crtc <type>', 'the CRTC: 0 (the default) or 1', numberOf(CRTC_TYPES))
    .option('--load <address>', 'where a binary goes, if it has no header', parseAddress)
    .option('--entry <address>', 'where the program starts', parseAddress)
    .option('--disc-file <name>', 'the file to start, when the program is a disc')
    .option('--disc-a <image>', 'the disc in drive A')
    .option('--disc-b <image>', 'the disc in drive B')
    .option('--tape <cdt>', 'the tape in the deck')
    .option('--write-back', "let the CPC's writes reach the image files")
    .option('--type <text>', 'text to type; \\n is Enter')
    .option('--roms <folder>', 'use the original ROMs that are in this folder')
    .option('--rom <slot=file>', 'a ROM for one slot: lower, or 0 to 31', addRom)
    .option('--seconds <n>', 'emulated seconds at most', parseSeconds)
    .option('--until <line>', 'stop when this whole line is printed or is on the screen')
    .option('--printer <file>', "receives the printer port's bytes; - is standard output")
    .option('--serial-in <file>', 'bytes for the serial interface to receive')
    .option('--serial-out <file>', 'receives what the serial interface sends; - is standard output')
    .addOption(choice('--serial-channel <channel>', 'the channel for those', SERIAL_CHANNELS, 'A'))
    .option('--sound <wav>', 'save the sound')
    .option('--save-snapshot <sna>', 'save the final state')
    .option('--screen-text', "print the final screen's text")
    .option('--screenshot <png>', 'save the final screen')
    .option('--render', 'draw every frame and make the sound, as the screen panel does')
    .addOption(new Option('--trace <what>', 'log calls to standard output').choices(['disc']))
    .option('--profile <cpuprofile>', 'save the time spent in each routine')
    .option('--coverage <lcov>', 'save how often each line ran')
    .option('--debug-info <file>', 'labels and lines for those, if they are not found', addPath)
    .action(run);
}
