import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { CpcError } from '../../src/common/errors';
import { appendToCdt, parseCdt } from '../../src/formats/cdt';
import { readBlocks } from '../../src/formats/cdt-blocks';
import { DATA_SYNC, record } from '../firmware/os/cassette/signal';

const word = (value) => [value & 255, (value >> 8) & 255];
const long = (value) => [...word(value), ...word(value >> 16)];
/** Microseconds, as the format's 3.5 MHz cycles. */
const times = (...lengths) => lengths.flatMap((length) => word(length * 3.5));
const sized = (id, ...body) => [id, ...long(body.flat().length), ...body.flat()];
const file = (...blocks) =>
  Uint8Array.from([...Buffer.from('ZXTape!\x1a\x01\x14'), ...blocks.flat(2)]);

const HIGH = sized(0x2b, 1);
const pulse = (length) => [0x13, 1, times(length)];
/** The pulses that blocks make when they start high, just after the lead-in. */
const play = (...blocks) => parseCdt(file(HIGH, ...blocks)).slice(1);

const TURBO = [0x11, times(40, 10, 12, 20, 30), word(3), 2, word(5), 1, 0, 0, 0b0100_0000];
const DIRECT = [0x15, times(20), word(0), 3, 2, 0, 0, 0b1100_0111, 0b1011_1111];
const RUNS = [5, 0, ...long(300), 7];
const squareWave = (packing, data) => sized(0x18, word(0), [0xa0, 0x86, 1, packing], long(3), data);
const GENERALIZED = sized(
  0x19,
  [...word(0), ...long(2), 2, 2, ...long(4), 1, 3],
  [0, ...times(40, 0), 0, ...times(10, 12), 0, ...word(2), 1, ...word(1)],
  [0, ...times(20), 1, ...times(30), 2, ...times(50), 0b00_01_10_00],
);
const NOTES = [
  [0x21, 1, 65],
  [0x22],
  [0x28, word(4), 1, word(1), 0],
  sized(0x2a),
  [0x30, 2, 65, 66],
  [0x31, 5, 1, 65],
  [0x32, word(4), 1, 0, 1, 65],
  [0x33, 1, 0, 0, 0],
  [0x34, Array(8).fill(0)],
  [0x35, Array(16).fill(32), long(1), 0],
  [0x40, 0, 1, 0, 0, 9],
  [0x5a, [...Buffer.from('XTape!\x1a\x01\x14')]],
  sized(0x77, 1, 2, 3),
];
const ORDER = [
  [0x26, word(2), word(5), word(7)],
  [0x24, word(3)],
  pulse(10),
  [0x25],
  [0x23, word(5)],
  pulse(20),
  [0x27],
  pulse(30),
  [0x27],
  pulse(40),
];

describe('reading .cdt tapes', () => {
  it('plays turbo data, and ends its last pulse before the pause', () => {
    assert.deepEqual(play(TURBO), [40, 40, 40, 10, 12, 20, 20, 30, 30, 5000]);
    assert.deepEqual(play(pulse(2), TURBO).slice(-4), [30, 30, 1000, 4000]);
  });

  it("plays standard data at the Spectrum's speed, with a longer pilot for a header", () => {
    const header = play([0x10, word(0), word(1), 0x00]);
    const data = play([0x10, word(0), word(1), 0xff]);
    assert.deepEqual([header.length, data.length], [8063 + 18, 3223 + 18]);
    const exact = (3223 * 2168 + 667 + 735 + 16 * 1710) / 3.5;
    assert.equal(
      data.reduce((sum, length) => sum + length),
      Math.round(exact),
    );
  });

  it('plays tones, pulses and pure data, and ignores a pause of 0', () => {
    const blocks = [
      [0x12, times(50), word(2)],
      [0x20, word(0)],
      [0x13, 2, times(2, 4)],
      [0x14, times(20, 30), 1, word(0), 1, 0, 0, 0x80],
    ];
    assert.deepEqual(play(...blocks), [50, 50, 2, 4, 30, 30, 1000]);
  });

  it('plays recordings, and leaves the level as their last sample has it', () => {
    assert.deepEqual(play(DIRECT, pulse(2)), [40, 60, 80, 20, 22]);
    assert.deepEqual(play(squareWave(1, RUNS), pulse(2)), [50, 3000, 72]);
    assert.deepEqual(play(squareWave(2, [...deflateSync(Buffer.from(RUNS))])), [50, 3000, 70]);
  });

  it("plays a generalized block's symbols, each with its own kind of start", () => {
    assert.deepEqual(play(GENERALIZED), [40, 40, 10, 12, 50, 50, 20]);
  });

  it('follows calls, loops and jumps', () => {
    assert.deepEqual(play(...ORDER), [20, 30, 10, 10, 10, 40, 1000]);
  });

  it('passes over blocks that make no signal, known or not', () => {
    assert.deepEqual(play(...NOTES, pulse(10)), [10]);
  });

  it('ends the last pulse of a tape with an edge, even with no pause after it', () => {
    assert.deepEqual(play(pulse(10)), [10]);
    assert.deepEqual(play(pulse(10), pulse(20)), [10, 20, 1000]);
  });

  it('leaves the motor three seconds to start', () => {
    assert.deepEqual(parseCdt(file([0x20, word(500)], HIGH, pulse(2))), [3_000_000, 2]);
    assert.deepEqual(parseCdt(file([0x20, word(4000)], HIGH, pulse(2))), [4_000_000, 2]);
  });

  it('says what is wrong, and where', () => {
    const cases = [
      [Buffer.from('RIFF....WAVE'), /^is not a \.cdt tape/],
      [Buffer.from('ZXTape!\x1a\x02\x00'), /version 2/],
      [file(HIGH, TURBO).slice(0, -1), /^block 2 \(type &11\) is cut short$/],
      [file([0x23, word(-1)]), /^block 1 .* leads off the tape$/],
      [file([0x23, word(0)]), /leads to itself/],
      [file([0x22], [0x23, word(-1)]), /too long to play/],
      [
        file([0x24, word(60_000)], squareWave(2, [...deflateSync(Uint8Array.of(1))]), [0x25]),
        /too long to play/,
      ],
      [file(squareWave(2, [1, 2, 3, 4, 5, 6, 7])), /is damaged/],
    ];
    for (const [bytes, message] of cases) assert.throws(() => parseCdt(bytes), { message });
  });

  it('gives a signal or one of our errors, however a file is damaged', () => {
    const packed = squareWave(2, [...deflateSync(Buffer.from(RUNS))]);
    const sound = file(TURBO, DIRECT, squareWave(1, RUNS), packed, GENERALIZED, ...ORDER, ...NOTES);
    const changes = fc.array(fc.tuple(fc.integer({ min: 8, max: sound.length - 1 }), fc.nat(255)));
    const property = fc.property(changes, (list) => {
      const bytes = sound.slice();
      for (const [offset, value] of list.slice(0, 3)) bytes[offset] = value;
      try {
        return parseCdt(bytes).every((length) => Number.isInteger(length) && length >= 0);
      } catch (error) {
        return error instanceof CpcError;
      }
    });
    fc.assert(property, { seed: 464, numRuns: 1000 });
  });
});

describe('writing .cdt tapes', () => {
  const data = Buffer.from('Some bytes');
  const ids = (bytes) => readBlocks(bytes).blocks.map(({ id }) => id);

  it('stores a record as its bytes, and plays it back at the same levels', () => {
    const recording = record(DATA_SYNC, data, { half: 200, gap: 3_500_000 });
    const bytes = appendToCdt(undefined, [...recording.slice(0, -1), 2_000_000]);
    assert.deepEqual(ids(bytes), [0x20, 0x11]);
    assert.deepEqual([...readBlocks(bytes).blocks[1].items.slice(0, 11)], [DATA_SYNC, ...data]);
    assert.deepEqual(parseCdt(bytes).slice(1, recording.length - 1), recording.slice(1, -1));
  });

  it('samples any other signal, with every edge within a sample of its time', () => {
    const pulses = fc.array(fc.integer({ min: 50, max: 20_000 }), { minLength: 2, size: 'medium' });
    const property = fc.property(pulses, (lengths) => {
      const played = parseCdt(appendToCdt(undefined, [4_000_000, ...lengths, 70_000_000]));
      let error = 0;
      lengths.forEach((length, index) => {
        error += played[index + 1] - length;
        assert.ok(Math.abs(error) < 23);
      });
      assert.ok(played.at(-1) > 69_990_000);
    });
    fc.assert(property, { seed: 664 });
  });

  it('adds to a file without changing it, unless it is damaged', () => {
    const old = file(...NOTES, TURBO);
    const recording = record(DATA_SYNC, data);
    const bytes = appendToCdt(old, recording);
    assert.deepEqual(bytes.slice(0, old.length), old);
    assert.deepEqual(ids(bytes), [...ids(old), 0x20, 0x11]);
    assert.throws(() => appendToCdt(old.slice(0, -1), recording), /is cut short/);
  });

  it('keeps the text that an archive has put after the blocks', () => {
    const signed = file(TURBO, [...Buffer.from('From an archive')]);
    const bytes = appendToCdt(signed, record(DATA_SYNC, data));
    assert.deepEqual(ids(bytes), [0x11, 0x20, 0x11]);
    assert.deepEqual(bytes.slice(-15), signed.slice(-15));
  });

  it('adds nothing for silence and clicks', () => {
    assert.equal(appendToCdt(undefined, []), undefined);
    assert.equal(appendToCdt(undefined, [5e6, 0, 5e6, 12, 5e6]), undefined);
  });
});
