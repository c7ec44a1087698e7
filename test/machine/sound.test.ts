import assert from 'node:assert/strict';
import { SAMPLE_RATE, SoundOutput } from '../../src/machine/sound';
import { Envelope, Noise } from '../../src/machine/sound-generators';
import { BareCpc } from './bare-cpc';

const CLOCK = 1_000_000;
const ALL_OFF = 0x3f;
const TONE_A = { 0: 125, 7: 0x3e, 8: 15 };

function write(cpc, registers) {
  for (const [register, value] of Object.entries(registers)) {
    cpc.psg.selected = Number(register);
    cpc.psg.write(value, cpc.now);
  }
}

function listen(registers) {
  const cpc = new BareCpc();
  const sound = new SoundOutput(cpc);
  write(cpc, registers);
  return { cpc, sound };
}

const side = (samples, which) => samples.filter((_, index) => index % 2 === which);

/** A tenth of a second of each side, once the level has settled. */
function record(registers) {
  const { cpc, sound } = listen(registers);
  cpc.wait(200_000);
  sound.take();
  cpc.wait(100_000);
  const samples = sound.take();
  return { left: side(samples, 0), right: side(samples, 1) };
}

/** The amplitude at one frequency, through a Hann window. */
function strength(samples, hertz) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, index) => {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * index) / samples.length));
    real += weighted * Math.cos((2 * Math.PI * hertz * index) / SAMPLE_RATE);
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * index) / SAMPLE_RATE);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

const rises = (samples) => samples.filter((value, i) => value >= 0 && samples[i - 1] < 0).length;
const peak = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

describe('sound', () => {
  it('gives a tone the clock divided by 16 times its period', () => {
    for (const period of [5, 71, 142, 0x3bc]) {
      const { left } = record({ ...TONE_A, 0: period & 0xff, 1: period >> 8 });
      assertNear(rises(left), CLOCK / (16 * period) / 10, 1);
    }
  });

  it('puts A on the left, C on the right, and B more quietly on both', () => {
    const { left, right } = record({ 0: 125, 2: 100, 4: 50, 7: 0x38, 8: 15, 9: 15, 10: 15 });
    const heard = (samples) =>
      [500, 625, 1250].map((hertz) => (strength(samples, hertz) / strength(left, 500)).toFixed(2));
    assert.deepEqual(heard(left), ['1.00', '0.45', '0.00']);
    assert.deepEqual(heard(right), ['0.00', '0.45', '1.00']);
  });

  it('has logarithmic volumes, and silence at 0', () => {
    const levels = Array.from({ length: 16 }, (_, n) => peak(record({ ...TONE_A, 8: n }).left));
    assert.equal(levels[0], 0);
    for (let n = 2; n < 16; n++) assertNear(20 * Math.log10(levels[n] / levels[n - 1]), 3, 1.7);
  });

  it('lets no harmonic alias, and no ultrasonic tone be heard', () => {
    const { left } = record({ ...TONE_A, 0: 5 });
    for (const alias of [48_000 - 3 * 12_500, 5 * 12_500 - 48_000, 96_000 - 7 * 12_500]) {
      assert.ok(strength(left, alias) < strength(left, 12_500) / 1000);
    }
    for (const period of [0, 1, 2]) assert.ok(peak(record({ ...TONE_A, 0: period }).left) < 1e-4);
  });

  it('removes a steady level, and stays within full scale', () => {
    assert.ok(peak(record({ 7: ALL_OFF, 8: 15 }).left) < 1e-4);
    const { cpc, sound } = listen({ 7: ALL_OFF, 8: 15, 9: 15 });
    cpc.wait(1000);
    assertNear(peak(sound.take()), 0.8, 0.2);
  });

  it('plays samples through a volume register, to the microsecond', () => {
    const { cpc, sound } = listen({ 7: ALL_OFF });
    for (let step = 0; step < 2000; step++) write(cpc.wait(53), { 8: step % 2 ? 0 : 15 });
    const left = side(sound.take(), 0);
    const hertz = CLOCK / 106;
    assert.ok(strength(left, hertz) > 0.28);
    assert.ok(strength(left, SAMPLE_RATE - 4 * hertz) < 1e-4);
  });

  it('does not restart a tone whose period is written again and again', () => {
    const { cpc, sound } = listen(TONE_A);
    for (let step = 0; step < 1000; step++) write(cpc.wait(100), { 0: 125 - (step % 2) });
    assertNear(rises(side(sound.take(), 0)), 50, 2);
  });

  it('has noise that repeats after 2^17 - 1 steps, half of them high', () => {
    const noise = new Noise();
    const period = 2 ** 17 - 1;
    const bits = Array.from({ length: period + 100 }, () => (noise.step(), noise.output));
    assert.deepEqual(bits.slice(period), bits.slice(0, 100));
    assert.equal(bits.slice(0, period).filter(Boolean).length, 2 ** 16);
  });

  it('clocks noise at the clock divided by 16 times its period', () => {
    const { left } = record({ 6: 10, 7: 0x37, 8: 15 });
    const band = (hertz) => [-20, 0, 20].reduce((sum, off) => sum + strength(left, hertz + off), 0);
    assert.ok(band(6250) < band(3125) / 20);
  });

  it("has the data sheet's envelope shapes", () => {
    const up = Array.from({ length: 16 }, (_, level) => level);
    const ramps = { u: up, d: [...up].reverse(), L: up.map(() => 0), H: up.map(() => 15) };
    const shapes = 'dLLLL '.repeat(4) + 'uLLLL '.repeat(4);
    `${shapes}ddddd dLLLL dudud dHHHH uuuuu uHHHH ududu uLLLL`.split(' ').forEach((text, shape) => {
      const envelope = new Envelope();
      envelope.start(shape, 0);
      const levels = Array.from(
        { length: 80 },
        (_, n) => (envelope.skipTo(16 * n), envelope.output),
      );
      assert.deepEqual(
        levels,
        [...text].flatMap((ramp) => ramps[ramp]),
      );
    });
  });

  it('repeats an envelope at the clock divided by 256 times its period', () => {
    const { left } = record({ 7: ALL_OFF, 8: 16, 11: 10, 13: 12 });
    assertNear(rises(left), CLOCK / (256 * 10) / 10, 1);
  });

  it('starts the envelope again when its shape is written, even unchanged', () => {
    const { cpc, sound } = listen({ ...TONE_A, 8: 16, 11: 20, 13: 0 });
    const next = (time) => (cpc.wait(time), peak(sound.take()));
    next(200_000);
    assert.ok(next(10_000) < 1e-4);
    write(cpc, { 13: 0 });
    assert.ok(next(10_000) > 0.1);
  });

  it('gives the same samples however often they are taken, and leaves the machine alone', () => {
    const busy = { 0: 77, 2: 201, 4: 13, 6: 9, 7: 0x18, 8: 13, 9: 11, 10: 16, 11: 9, 13: 14 };
    const [once, often] = [listen(busy), listen(busy)];
    const room = new Float32Array(2);
    const parts = Array.from(
      { length: 1000 },
      () => (often.cpc.wait(37), [...often.sound.take(room)]),
    );
    once.cpc.wait(37_000);
    assert.deepEqual(parts.flat(), [...once.sound.take()]);
    assert.equal(parts.flat().length, 2 * 0.037 * SAMPLE_RATE);
    const unheard = new BareCpc();
    write(unheard, busy);
    assert.deepEqual(once.cpc.save(), unheard.wait(37_000).save());
  });

  it('follows the machine back and forth in time, and through a reset', () => {
    const { cpc, sound } = listen(TONE_A);
    const early = cpc.save();
    write(cpc.wait(500_000), { 0: 50 });
    const late = cpc.save();
    for (const [state, hertz] of [
      [early, 500],
      [late, 1250],
    ]) {
      sound.take();
      cpc.restore(state);
      cpc.wait(100_000);
      const left = side(sound.take(), 0);
      assert.equal(left.length, SAMPLE_RATE / 10);
      assert.ok(strength(left, hertz) > 0.25);
    }
    cpc.psg.reset();
    cpc.wait(200_000);
    assert.ok(peak(sound.take().slice(-1000)) < 1e-4);
  });

  it('keeps at most half a minute for a listener who never takes it', () => {
    const cpc = { psg: new BareCpc().psg, now: 0 };
    const sound = new SoundOutput(cpc);
    cpc.now = 3_600_000_000;
    assert.equal(sound.take().length, 2 * 30 * SAMPLE_RATE);
  });

  it('makes no more once it is detached', () => {
    const { cpc, sound } = listen(TONE_A);
    cpc.wait(1000);
    sound.detach();
    cpc.wait(1000);
    assert.equal(sound.take().length, (2 * SAMPLE_RATE) / 1000);
    assert.equal(cpc.psg.listener, undefined);
  });
});
