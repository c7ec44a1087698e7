/** Seeded property tests, on guest code that is random but rich in what disturbs the hardware. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { blankDisc } from '../../src/disc/blank';
import { FRAME_TIME } from '../../src/machine/video';
import { BareCpc, ORIGIN } from './bare-cpc';

const SEED = Number(process.env.SEED ?? 6128);
const RUNS = Number(process.env.RUNS ?? 25);
const LENGTH = 3 * FRAME_TIME;

const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const word = fc.tuple(byte, byte);
const small = fc.integer({ min: 0, max: 70 });
/** ld bc,nn : out (c),c */
const out = (high, value) => [0x01, value, high, 0xed, 0x49];
const port = fc.constantFrom(0x7f, 0xdf, 0xef, 0xf4, 0xf5, 0xf6, 0xf7, 0xfa, 0xfb, 0xbe, 0xbf);

const step = fc.oneof(
  fc.tuple(fc.nat(13), fc.oneof(small, byte)).map(([n, v]) => [...out(0xbc, n), ...out(0xbd, v)]),
  fc.nat(0x9f).map((value) => out(0x7f, value)),
  fc.tuple(port, byte).map(([high, value]) => out(high, value)),
  // ld bc,nn : ld a,n : out (c),a, to the serial interface
  fc
    .tuple(fc.nat(3), fc.constantFrom(0xfa, 0xfb), fc.oneof(fc.nat(5), byte))
    .map(([low, high, value]) => [0x01, 0xdc + low, high, 0x3e, value, 0xed, 0x79]),
  // ld bc,nn : in a,(c) : ld (hl),a : inc hl
  fc.tuple(byte, port).map((address) => [0x01, ...address, 0xed, 0x78, 0x77, 0x23]),
  // ld hl,nn : ld de,nn : ld bc,nn : ldir or lddr
  fc
    .tuple(word, word, byte, fc.nat(3), fc.constantFrom(0xb0, 0xb8))
    .map(([hl, de, c, b, code]) => [
      0x21,
      ...hl,
      0x11,
      de[0],
      de[1] | 0xc0,
      0x01,
      c,
      b,
      0xed,
      code,
    ]),
  // ld b,n : inc (hl) : inc hl : djnz
  byte.map((count) => [0x06, count, 0x34, 0x23, 0x10, 0xfc]),
  fc.constantFrom([0xfb], [0xf3], [0xfb, 0x76], [0x00]),
);

/** Steps that leave the CRTC making its usual frame, so that the short cuts for that are taken. */
const isGentle = (bytes) => bytes[2] !== 0xbc;

const guest = fc.record({
  crtc: fc.constantFrom(0, 1),
  ram: fc.constantFrom(64, 128, 576),
  serial: fc.boolean(),
  fill: fc.integer(),
  steps: fc
    .constantFrom(step, step.filter(isGentle))
    .chain((kind) => fc.array(kind, { minLength: 1, maxLength: 40, size: 'max' })),
});

function noise(seed, length) {
  let state = seed;
  return Uint8Array.from({ length }, () => (state = Math.imul(state, 1664525) + 1013904223) >>> 24);
}

/** The steps run in a loop, with an interrupt handler of EI and RET. */
function machineFor({ fill, steps, ...options }) {
  const cpc = new BareCpc(options).numberInks();
  cpc.fdc.drives[0].insert(blankDisc());
  cpc.tape.play([...noise(fill, 500)], 0);
  cpc.serial?.channels[0].receive(noise(fill, 9), 0);
  cpc.memory.poke(0, noise(fill, 0x10000));
  cpc.memory.poke(0x38, [0xfb, 0xc9]);
  cpc.memory.poke(ORIGIN, [...steps.flat(), 0xc3, ORIGIN & 0xff, ORIGIN >> 8]);
  cpc.cpu.hl = 0xc000;
  return cpc;
}

function runInSlices(cpc, end, slices) {
  for (let i = 0; cpc.now < end; i++) cpc.run(Math.min(end, cpc.now + slices[i % slices.length]));
  return cpc;
}

function film(cpc) {
  const frames = [];
  cpc.video.isDrawing = true;
  cpc.video.monitor.onFrame = () => frames.push(Buffer.from(cpc.video.monitor.picture));
  return frames;
}

const slices = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1 });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: SEED, numRuns: RUNS });

describe('the machine', () => {
  it('replays from a saved state to the same bytes, even as another machine', () => {
    check(guest, fc.nat(LENGTH), (program, time) => {
      const cpc = machineFor(program).wait(time);
      const saved = cpc.save();
      const end = cpc.wait(LENGTH).save();
      for (const replayer of [cpc, new BareCpc(program)]) {
        replayer.restore(saved);
        assert.deepEqual(replayer.wait(LENGTH).save(), end);
      }
    });
  });

  it('does the same however it is sliced, drawn or watched', () => {
    check(guest, slices, fc.subarray([0, 1, 2, 3, 4]), (program, lengths, options) => {
      const cpc = machineFor(program);
      const disturbances = [
        () => film(cpc),
        () => cpc.watches.everywhere(() => false),
        () => cpc.watches.at(ORIGIN, () => true),
        () => ['read', 'write'].forEach((kind) => cpc.watches.everyAccess(kind, () => undefined)),
        () => cpc.watches.everyTick(() => cpc.video.stillPicture()),
      ];
      for (const option of options) disturbances[option]();
      assert.deepEqual(
        runInSlices(cpc, LENGTH, lengths).save(),
        machineFor(program).wait(LENGTH).save(),
      );
    });
  });

  it('draws the same frames in one run as when video is caught up at every step and write', () => {
    check(guest, (program) => {
      const [lazy, eager] = [machineFor(program), machineFor(program)];
      const [frames, expected] = [film(lazy), film(eager)];
      eager.watches.everyAccess('write', () => eager.video.catchUp(eager.now - 1));
      lazy.wait(LENGTH);
      runInSlices(eager, LENGTH, [1]);
      assert.ok(expected.length >= 2);
      assert.equal(frames.length, expected.length);
      frames.forEach((frame, index) => assert.ok(frame.equals(expected[index]), `frame ${index}`));
    });
  });

  it('neither throws nor hangs on random bytes, and keeps time', () => {
    check(guest, (program) => {
      const cpc = machineFor({ ...program, steps: [] });
      cpc.video.isDrawing = true;
      for (const high of noise(program.fill, 20)) {
        Object.assign(cpc.cpu, { pc: high * 0x101, halted: false });
        const start = cpc.now;
        const taken = cpc.wait(5000).now - start;
        assert.ok(taken >= 5000 && taken < 5008, `${taken} µs`);
      }
    });
  });
});
