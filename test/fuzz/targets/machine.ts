/** What goes into a machine besides discs and snapshots: tapes, binaries and ROMs. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { zlibSync } from 'fflate';
import { concatBytes } from '../../../src/disc/bytes';
import { withHeader } from '../../../src/disc/header';
import { appendToCdt, parseCdt } from '../../../src/formats/cdt';
import { BLOCK, CDT_HEADER, littleEndian, writeBlock } from '../../../src/formats/cdt-blocks';
import { filesOnTape } from '../../../src/formats/tape-files';
import { shippedCpm, shippedRoms } from '../../../src/host/free-roms';
import { Launch } from '../../../src/launch/launch';
import { ScreenReader } from '../../../src/launch/screen-text';
import { SECOND } from '../../../src/machine/cpc';
import { SoundOutput } from '../../../src/machine/sound';
import { TapeDeck } from '../../../src/machine/tape';
import { PROJECT } from '../../support/outside';
import { attempt, filesOf } from '../case';
import { spoilBytes } from '../random';

const FIRMWARE = join(PROJECT, 'dist', 'firmware');
export const HOST = { freeRoms: shippedRoms(FIRMWARE), freeCpm: shippedCpm(FIRMWARE) };

export const USUAL_OPTIONS = { start: 'call', model: '6128', roms: {} };

export function launchOf(options, files) {
  return new Launch({ ...USUAL_OPTIONS, ...options }, { ...HOST, files: filesOf(files) });
}

/** Launches as `cpc run` does, runs for a time, and takes all that a run's end takes. */
export function launched(options, files, seconds, isDrawn = false) {
  const launch = launchOf(options, files);
  const { cpc } = launch;
  const sound = isDrawn ? new SoundOutput(cpc) : undefined;
  cpc.video.isDrawing = isDrawn;
  while (cpc.now < seconds * SECOND && launch.phase !== 'returned') cpc.run(seconds * SECOND);
  assert.ok(sound?.take().every(Number.isFinite) ?? true, 'the sound is not a number');
  new ScreenReader(cpc).rows();
  launch.changes();
  return launch;
}

/** One block of each kind, by the format's description. */
function tapeBlocks() {
  const words = (...values) => values.flatMap((value) => littleEndian(value, 2));
  const long = (value) => littleEndian(value, 4);
  const block = (id, fixed, ...items) => writeBlock(id, fixed, Uint8Array.from(items.flat()));
  const runs = Uint8Array.of(5, 0, ...long(300), 7);
  const wave = (packing, data) =>
    block(BLOCK.squareWave, [], words(1), [0xa0, 0x86, 1, packing], long(3), [...data]);
  const symbols = [0, ...words(140, 0), 1, ...words(35, 42), 0, ...words(2), 1, ...words(1)];
  return [
    block(BLOCK.standard, words(10), 0xff, 1, 2),
    block(BLOCK.turbo, [...words(2200, 1100, 1100, 1100, 2200, 64), 8, ...words(5)], 0x2c, 7),
    block(BLOCK.tone, words(700, 9)),
    Uint8Array.of(BLOCK.pulses, 2, ...words(500, 600)),
    block(BLOCK.data, [...words(800, 1600), 3, ...words(0)], 0xa5, 0x40),
    block(BLOCK.direct, [...words(79, 1), 5], 0xc7, 0xbf),
    wave(1, runs),
    wave(2, zlibSync(runs)),
    block(
      BLOCK.generalized,
      [],
      words(0),
      long(2),
      [2, 2],
      long(4),
      [1, 2],
      symbols,
      [0, 70, 0, 2, 99, 0, 0x50],
    ),
    block(BLOCK.pause, words(100)),
    block(BLOCK.level, [], 1),
    block(BLOCK.jump, words(2)),
    block(BLOCK.loopStart, words(3)),
    block(BLOCK.loopEnd, []),
    Uint8Array.of(BLOCK.call, ...words(2, 1, 2)),
    block(BLOCK.return, []),
    block(BLOCK.text, [], 65),
    block(BLOCK.archiveInfo, [], 1, 0, 1, 65),
    block(BLOCK.custom, Array(16).fill(32), 0),
  ];
}

export function tape() {
  const blocks = tapeBlocks();
  return {
    make(random) {
      const chosen = random.some(12, () => random.pick(blocks));
      const spoilt = chosen.map((each) =>
        random.oneIn(chosen.length) ? spoilBytes(random, each) : each,
      );
      const file = concatBytes([CDT_HEADER, ...spoilt]);
      return random.oneIn(10) ? spoilBytes(random, file) : file;
    },
    check(bytes, random) {
      attempt(() => filesOnTape(bytes));
      const pulses = parseCdt(bytes);
      assert.ok(pulses.every((length) => Number.isInteger(length) && length >= 0));
      const deck = new TapeDeck();
      deck.play(pulses, 0);
      deck.setMotor(true, 0);
      deck.readLevel(random.small(2 ** 32));
      // What a program may record is no more regular than this.
      const recording = random.some(30, () => Array(1 + random.small(99)).fill(random.small(1e7)));
      const longer = appendToCdt(bytes, recording.flat());
      if (longer) attempt(() => parseCdt(longer));
    },
  };
}

/** A file with an AMSDOS header, as the program or as a ROM. */
export function binary() {
  return {
    make(random) {
      const word = () => random.byte() * 256 + random.byte();
      const fields = { type: random.small(8), load: word(), entry: word() };
      const file = withHeader({ user: 0, name: 'X' }, fields, random.bytes(random.small(0x9000)));
      const spoilt = Buffer.from(
        spoilBytes(random, file, [
          [18, 10],
          [64, 3],
        ]),
      );
      const checksum = spoilt.subarray(0, 67).reduce((sum, byte) => sum + byte, 0);
      if (spoilt.length > 68) spoilt.writeUInt16LE(checksum, 67);
      return new Uint8Array(spoilt);
    },
    check(bytes, random) {
      const program = random.pick(['/x.bin', '/x.com', '/x.bas']);
      const roms = { files: new Map([[random.pick(['lower', 0, 5, 7]), program]]) };
      const start = random.pick(['call', 'call', 'run', 'cpm', 'boot']);
      launched(random.oneIn(4) ? { roms } : { program, start }, { [program]: bytes }, 1);
    },
  };
}
