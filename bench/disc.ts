/**
 * How long it takes to read and list a full disc, and whether the cost grows in step with its size.
 * Run `npx tsx bench/disc.ts`. It fails if 180K takes 2 ms, or a kilobyte of a larger disc costs
 * twice as much as one of that.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blankDisc } from '../src/disc/blank';
import { parseDisc, serializeDisc } from '../src/disc/container';
import { withFormat } from '../src/disc/detect-format';
import type { Disc } from '../src/disc/disc';
import type { DiscFormat } from '../src/disc/disc-format';
import { capacityOf, formatNamed } from '../src/disc/disc-format';
import { FILE_TYPES, HEADER_SIZE, withHeader } from '../src/disc/header';
import { listDisc } from '../src/disc/listing';
import type { NewFile } from '../src/disc/put';
import { putFiles } from '../src/disc/put';
import { readDiscFile } from '../src/disc/read-file';
import { parseXpb } from '../src/disc/xpb';

const LIMIT_MS = 2;
const MOST_GROWTH = 2;
const BATCHES = 11;
const RUNS = 100;
/** Extracting and filling are shown, but have no limit. */
const FEWER_RUNS = 5;

const FORMATS = [
  ...['data', 'parados80', 'romdos-d20'].map(formatNamed),
  parseXpb('order=alternate tracks=100 sectors=32 bsh=4 drm=1023'),
];

/**
 * Processor time for one run, garbage collection included, in the median batch. The first batches
 * also pay for the compiler's threads, by an amount that varies with how busy the computer is.
 */
function cpuTime(runs: number, action: () => unknown): number {
  const times = Array.from({ length: BATCHES }, () => {
    const start = process.cpuUsage();
    for (let run = 0; run < runs; run++) action();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / runs;
  });
  return times.sort((a, b) => a - b)[BATCHES >> 1];
}

/** By the clock, since another program's processor time is not ours to read. */
function bestTime(action: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** A file for every directory entry, each with a header, which listing has to read. No block is left. */
function filesFilling(format: DiscFormat): NewFile[] {
  const { blockSize, directoryEntries } = format;
  return Array.from({ length: directoryEntries }, (_, index) => {
    const blocks = Math.floor((capacityOf(format) / blockSize + index) / directoryEntries);
    const body = new Uint8Array(blocks * blockSize - HEADER_SIZE).map((_, at) => at);
    const name = { user: 0, name: `FILE${index}.BIN` };
    return {
      ...name,
      bytes: withHeader(name, { type: FILE_TYPES.binary, load: 0, entry: 0 }, body),
    };
  });
}

function measure(format: DiscFormat): { image: Uint8Array; list: number } {
  const [blank, files] = [blankDisc(format), filesFilling(format)];
  const image = serializeDisc(putFiles(blank, files));
  const open = (): Disc => withFormat(parseDisc(image), blank.format);
  const list = cpuTime(RUNS, () => listDisc(open()));
  const extract = cpuTime(FEWER_RUNS, () => {
    const disc = open();
    return listDisc(disc).files.map((file) => readDiscFile(disc, file));
  });
  const fill = cpuTime(FEWER_RUNS, () => serializeDisc(putFiles(blank, files)));
  const times = [list, extract, fill].map((time) => `${time.toFixed(2)} ms`.padStart(10));
  const size = `${Math.round(image.length / 1024)}K`.padStart(6);
  console.log(format.name.padEnd(10), size, String(files.length).padStart(6), ...times);
  return { image, list };
}

/** cpmls is a program, so what it takes just to start is measured too, and taken off. */
function compareWithCpmtools(image: Uint8Array): void {
  const folder = mkdtempSync(join(tmpdir(), 'cpc-bench-'));
  try {
    const file = join(folder, 'full.dsk');
    writeFileSync(file, image);
    const args = ['-f', 'cpcdata', '-T', 'edsk', '-l', file];
    if (spawnSync('cpmls', args).status !== 0) return console.log('cpmtools is not installed.');
    const peer = bestTime(() => spawnSync('cpmls', args)) - bestTime(() => spawnSync('cpmls'));
    const ours = bestTime(() => listDisc(parseDisc(readFileSync(file))));
    console.log(
      `From a file: ${ours.toFixed(2)} ms; cpmls -l, less its start, ${peer.toFixed(2)} ms.`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

console.log('format      image  files       list    extract       fill');
const results = FORMATS.map(measure);
const costs = results.map(({ image, list }) => list / image.length);
const growth = Math.max(...costs) / costs[0];
console.log(`Listing a kilobyte costs at most ${growth.toFixed(2)} times what it does on DATA.`);
compareWithCpmtools(results[0].image);
if (results[0].list >= LIMIT_MS || growth >= MOST_GROWTH) process.exitCode = 1;
