/**
 * The machine's speed, in emulated seconds per CPU second, with picture and sound: `npm run bench`.
 * It times the whole of `cpc run --render`, so start-up and V8's compiler threads count. A peer runs
 * in turn with it, and each figure is a median. It needs a POSIX shell, whose `times` does the timing.
 */
import { Command, InvalidArgumentError } from 'commander';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { assembleOrThrow, bareBytes } from '../src/assembler/assemble';
import { messageOf } from '../src/common/errors';
import { blankDisc } from '../src/disc/blank';
import { serializeDisc } from '../src/disc/container';
import { FILE_TYPES, withHeader } from '../src/disc/header';
import { putFiles, type NewFile } from '../src/disc/put';
import { hostFiles } from '../src/host/files';

const CLI = join(__dirname, '..', 'dist', 'cli.js');
const BUSY = join(__dirname, '..', '..', 'shared', 'probes', 'disc-rom', 'busy.dsk');
const START = 'RUN"PROBE\n';
const HOUR = 3600;

interface Options {
  peer?: string;
  roms?: string;
  seconds: number;
  runs: number;
  memory?: boolean;
}

interface Workload {
  title: string;
  disc: string;
  type: string;
}

function workloadsIn(folder: string): Workload[] {
  const binary = (name: string, body: Uint8Array, load: number): NewFile => {
    const fields = { type: FILE_TYPES.binary, load, entry: load };
    return { name, bytes: withHeader({ user: 0, name }, fields, body) };
  };
  const loader = bareBytes(assembleOrThrow(join(__dirname, 'machine-load.asm'), hostFiles));
  const files = [
    binary('PROBE.BIN', loader.bytes, loader.address),
    binary('DATA.BIN', new Uint8Array(24 * 1024).fill(1), 0),
  ];
  const disc = join(folder, 'load.dsk');
  writeFileSync(disc, serializeDisc(putFiles(blankDisc(), files)));
  if (!existsSync(BUSY)) console.log(`busy.dsk is left out: ${BUSY} is absent.\n`);
  return [
    ...(existsSync(BUSY) ? [{ title: 'busy.dsk', disc: BUSY, type: START }] : []),
    { title: 'Idle prompt', disc, type: '' },
    { title: 'Disc load', disc, type: START },
  ];
}

function ourArguments({ disc, type }: Workload, seconds: number, roms?: string): string[] {
  const work = ['--disc-a', disc, '--type', type, '--seconds', String(seconds)];
  return [CLI, 'run', '--render', ...work, ...(roms ? ['--roms', roms] : [])];
}

/** The CPU seconds that a shell command takes, given its positional parameters. */
function cpuTime(command: string, parameters: string[]): number {
  const script = `(${command}\n) >/dev/null && times`;
  const run = spawnSync('sh', ['-c', script, 'sh', ...parameters], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(`${command} failed: ${run.error?.message ?? run.stderr}`);
  const times = [...run.stdout.matchAll(/(\d+)m([\d.,]+)s/g)].slice(-2);
  return times.reduce((sum, [, m, s]) => sum + 60 * Number(m) + Number(s.replace(',', '.')), 0);
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function reportSpeed(workloads: Workload[], { peer, roms, seconds, runs }: Options): void {
  const peerCommand = peer
    ?.replaceAll('{disc}', '"$1"')
    .replaceAll('{type}', '"$2"')
    .replaceAll('{seconds}', '"$3"');
  const headings = ['Workload', 'Ours', ...(peer ? ['Peer', 'Ratio'] : [])];
  console.log(`| ${headings.join(' | ')} |\n${'|---'.repeat(headings.length)}|`);
  for (const workload of workloads) {
    const ours: number[] = [];
    const theirs: number[] = [];
    for (let run = 0; run < runs; run++) {
      const command = [process.execPath, ...ourArguments(workload, seconds, roms)];
      ours.push(seconds / cpuTime('"$@"', command));
      const parameters = [workload.disc, workload.type, String(seconds)];
      if (peerCommand) theirs.push(seconds / cpuTime(peerCommand, parameters));
    }
    const cells = [workload.title, median(ours).toFixed(0)];
    if (peer) cells.push(median(theirs).toFixed(0), (median(ours) / median(theirs)).toFixed(2));
    console.log(`| ${cells.join(' | ')} |`);
  }
}

/** The process's peak resident size, over a minute and over an hour. */
function reportMemory(workload: Workload, folder: string, { roms }: Options): void {
  const probe = join(folder, 'peak.cjs');
  writeFileSync(probe, "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");
  for (const seconds of [60, HOUR]) {
    const parameters = ['--require', probe, ...ourArguments(workload, seconds, roms)];
    const run = spawnSync(process.execPath, parameters, { encoding: 'utf8' });
    if (run.status !== 0) throw new Error(`cpc run failed: ${run.stderr}`);
    const mebibytes = (Number(run.stdout) / 1024).toFixed(0);
    console.log(`${workload.title}, ${seconds} emulated seconds: at most ${mebibytes} MiB`);
  }
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

const options = new Command('npm run bench --')
  .option(
    '--peer <command>',
    'a shell command, in which {disc}, {type} and {seconds} are filled in',
  )
  .option('--roms <folder>', 'use the original ROMs', process.env.CPC_ROMS)
  .option('--seconds <n>', 'emulated seconds in a run', parseCount, 300)
  .option('--runs <n>', 'runs of each workload', parseCount, 5)
  .option('--memory', 'measure memory over an emulated hour instead')
  .parse()
  .opts<Options>();

const folder = mkdtempSync(join(tmpdir(), 'cpc-bench-'));
try {
  console.log(`${cpus()[0].model}, Node ${process.version}\n`);
  const workloads = workloadsIn(folder);
  if (options.memory) reportMemory(workloads[0], folder, options);
  else reportSpeed(workloads, options);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
