/**
 * Starts real discs on the free ROMs and on the originals, and compares the screens:
 * `npx tsx scripts/compare-discs.ts ORIGINAL_ROMS OUTPUT_FOLDER IMAGE...`. It prints a line for each
 * disc, and writes both screens side by side, the originals' on the left, for someone to judge.
 * What the originals showed is kept in the folder, so that a second run takes half the time; empty
 * it after a change to the emulator.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { deflateSync, inflateSync } from 'node:zlib';
import { HARDWARE_COLOURS } from '../src/common/colours';
import { messageOf } from '../src/common/errors';
import { parseDisc } from '../src/disc/container';
import type { Disc } from '../src/disc/disc';
import { encodePng } from '../src/formats/png';
import { hostFiles } from '../src/host/files';
import { shippedRoms } from '../src/host/free-roms';
import { isBasicFile, startCommandOf, startFileOf } from '../src/launch/disc-start';
import { KeyDemand } from '../src/launch/key-demand';
import { RomGuard } from '../src/launch/rom-guard';
import { keystrokesOf, Typist } from '../src/launch/typist';
import { Cpc, SECOND } from '../src/machine/cpc';
import { PICTURE_HEIGHT, PICTURE_WIDTH } from '../src/machine/monitor';
import { FRAME_TIME } from '../src/machine/video';
import { chooseRoms, imagesOf } from '../src/roms/rom-set';

const FONT_ADDRESS = 0x3800;
/** Each stage presses its keys, waits, and then watches the screen. Times are seconds. */
const STAGES = [
  { keys: '', wait: 22 },
  { keys: ' 1\n', wait: 10 },
];
const KEY_TIME = 0.3;
const LOOKS = 12;
const TIME_BETWEEN_LOOKS = 0.2;
/** Drawing starts in the middle of one frame, so the next is the first whole one. */
const FRAMES_TO_A_LOOK = 3;

interface Seen {
  digests: Set<string>;
  last: Uint8Array;
}

function digestOf(...parts: Uint8Array[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1')).digest('hex');
}

/** A frame as the monitor shows it while the program runs, with its raster effects. */
function look(cpc: Cpc): Uint8Array {
  const { video } = cpc;
  let frame = video.monitor.picture;
  video.monitor.onFrame = () => (frame = video.monitor.picture.slice());
  video.isDrawing = true;
  cpc.run(cpc.now + FRAMES_TO_A_LOOK * FRAME_TIME);
  video.isDrawing = false;
  video.monitor.onFrame = undefined;
  return frame;
}

function watchDisc(cpc: Cpc, disc: Disc, command: string): Seen[] {
  const run = (seconds: number): unknown => cpc.run(cpc.now + Math.round(seconds * SECOND));
  const typist = new Typist(cpc, new KeyDemand(cpc));
  cpc.fdc.drives[0].insert(disc);
  // The sign-on messages differ.
  typist.type(`CLS\n${command}`);
  while (!typist.isDone && cpc.now < 10 * SECOND) run(0.1);
  return STAGES.map(({ keys, wait }) => {
    for (const [key] of keystrokesOf(keys)) {
      for (const isDown of [true, false]) {
        cpc.keyboard.setKey(key, isDown);
        run(isDown ? KEY_TIME : 1);
      }
    }
    run(wait);
    const pictures = Array.from({ length: LOOKS }, () => {
      run(TIME_BETWEEN_LOOKS);
      return look(cpc);
    });
    const digests = pictures.map((picture) => digestOf(picture));
    return { digests: new Set(digests), last: pictures[LOOKS - 1] };
  });
}

function remembered(file: string, watch: () => Seen[]): Seen[] {
  if (!existsSync(file)) writeFileSync(file, deflateSync(serialize(watch())));
  return deserialize(inflateSync(readFileSync(file))) as Seen[];
}

function sideBySide(rows: Uint8Array[][]): Uint8Array {
  const width = 2 * PICTURE_WIDTH;
  const height = rows.length * PICTURE_HEIGHT;
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (y % PICTURE_HEIGHT) * PICTURE_WIDTH;
    rows[Math.floor(y / PICTURE_HEIGHT)].forEach((picture, side) =>
      pixels.set(picture.subarray(start, start + PICTURE_WIDTH), y * width + side * PICTURE_WIDTH),
    );
  }
  return encodePng({ width, height, pixels, palette: HARDWARE_COLOURS });
}

function main([romFolder, output, ...images]: string[]): void {
  if (images.length === 0) throw new Error('Give ORIGINAL_ROMS OUTPUT_FOLDER IMAGE...');
  const freeRoms = shippedRoms(path.join(__dirname, '..', 'dist', 'firmware'));
  const free = chooseRoms({}, '6128', freeRoms, hostFiles);
  const originals = imagesOf(chooseRoms({ folder: romFolder }, '6128', freeRoms, hostFiles));
  // With our font in both, text can be compared by pixels.
  const firmware = Uint8Array.from(originals.get('lower') ?? []);
  firmware.set(freeRoms('os').image.subarray(FONT_ADDRESS), FONT_ADDRESS);
  originals.set('lower', firmware);

  mkdirSync(output, { recursive: true });
  for (const image of images) {
    const name = path.parse(image).name;
    try {
      const bytes = hostFiles.read(image);
      const disc = parseDisc(bytes);
      const command = startCommandOf(disc);
      const inputs = digestOf(bytes, Buffer.from(command), ...originals.values());
      const theirs = remembered(path.join(output, `${inputs}.originals`), () =>
        watchDisc(new Cpc('6128', originals), disc, command),
      );
      const cpc = new Cpc('6128', imagesOf(free));
      let notice = '';
      new RomGuard(cpc, free).onStray = (description) => (notice ||= description);
      const ours = watchDisc(cpc, disc, command);
      // Ours load sooner, so they may have gone on from the picture that the originals end with.
      const verdicts = theirs.map(({ last }, stage) =>
        ours[stage].digests.has(digestOf(last)) ? 'same' : 'differs',
      );
      const rows = theirs.map(({ last }, stage) => [last, ours[stage].last]);
      writeFileSync(path.join(output, `${name}.png`), sideBySide(rows));
      const file = startFileOf(disc);
      const kind = file && isBasicFile(file) ? 'BASIC' : 'other';
      console.log([name, kind, ...verdicts, command.trim(), notice].join('\t'));
    } catch (error) {
      console.log(`${name}\t${messageOf(error)}`);
    }
  }
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
