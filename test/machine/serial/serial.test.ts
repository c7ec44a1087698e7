import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Serial } from '../../../src/machine/serial/serial';

const [A_DATA, A_CONTROL, B_DATA, B_CONTROL] = [0xfadc, 0xfadd, 0xfade, 0xfadf];
const [COUNTER_0, TIMER_MODE] = [0xfbdc, 0xfbdf];
/** Ten bits of 16 clocks of 13 ticks at 2 MHz: 9600 baud, near enough. */
const CHARACTER = 1040;

class Bench {
  serial = new Serial();
  now = 0;
  sent = [];

  constructor() {
    this.serial.channels.forEach((channel, index) => {
      channel.onTransmit = (byte, time) => this.sent.push(['AB'[index], byte, time]);
    });
  }

  out(port, ...values) {
    for (const value of values) this.serial.write(port, value, this.now);
    return this;
  }

  in(port) {
    return this.serial.read(port, this.now);
  }

  wait(time) {
    this.serial.catchUp((this.now += time));
    return this;
  }

  setUp({ wr4 = 0x44, wr5 = 0xea, wr3 = 0xc1, divisors = [13, 13, 13] } = {}) {
    for (const port of [A_CONTROL, B_CONTROL]) this.out(port, 0x18, 4, wr4, 5, wr5, 3, wr3);
    divisors.forEach((divisor, counter) => {
      this.out(TIMER_MODE, (counter << 6) | 0x36).out(
        COUNTER_0 + counter,
        divisor & 255,
        divisor >> 8,
      );
    });
    return this;
  }

  feed(text, channel = 0) {
    this.serial.channels[channel].receive(Buffer.from(text, 'latin1'), this.now);
    return this;
  }

  /** What channel A has ready. */
  drain() {
    let text = '';
    while (this.in(A_CONTROL) & 1) text += String.fromCharCode(this.in(A_DATA));
    return text;
  }

  get rr1() {
    return this.out(A_CONTROL, 1).in(A_CONTROL);
  }
}

describe('the serial interface', () => {
  it('sends from a buffer and a shift register, back to back', () => {
    const bench = new Bench().setUp().out(A_DATA, 65);
    const state = () => [bench.in(A_CONTROL) & 4, bench.rr1 & 1];
    assert.deepEqual(state(), [4, 0]);
    bench.out(A_DATA, 66).wait(CHARACTER - 1);
    assert.deepEqual(state(), [0, 0]);
    bench.wait(1);
    assert.deepEqual(state(), [4, 0]);
    bench.wait(5000);
    assert.deepEqual(state(), [4, 1]);
    assert.deepEqual(bench.sent, [
      ['A', 65, CHARACTER],
      ['A', 66, 2 * CHARACTER],
    ]);
  });

  it('takes the time of a character from its bits, the clock mode and the right counter', () => {
    // Seven bits, parity and two stop bits, at 64 clocks a bit.
    const bench = new Bench().setUp({ wr4: 0xcd, wr5: 0x28, wr3: 0x41, divisors: [2, 4, 0x100] });
    bench.out(A_DATA, 0xc1).out(B_DATA, 2).feed('x');
    assert.equal(bench.wait(11 * 64 * 2 - 1).in(A_CONTROL) & 1, 0);
    assert.equal(bench.wait(1).in(A_CONTROL) & 1, 1);
    assert.deepEqual(bench.wait(1e6).sent, [
      ['A', 0x41, 11 * 64],
      ['B', 2, 11 * 64 * 128],
    ]);
  });

  it('fills a short character with its parity bit and ones', () => {
    const read = (wr4, wr3) => new Bench().setUp({ wr4, wr3 }).feed('AC').wait(1e4).drain();
    assert.equal(read(0x47, 0x41), '\x41\xc3');
    assert.equal(read(0x45, 0x41), '\xc1\x43');
    assert.equal(read(0x44, 0x01), '\xe1\xe3');
  });

  it('moves nothing until it has a clock and is enabled', () => {
    const bench = new Bench().setUp({ divisors: [] }).out(A_DATA, 1).feed('x').wait(1e6);
    assert.deepEqual([bench.sent, bench.drain()], [[], '']);
    bench.out(A_CONTROL, 5, 0x60).out(TIMER_MODE, 0x16).out(COUNTER_0, 13).wait(1e6);
    assert.deepEqual(bench.sent, []);
    bench.out(A_CONTROL, 5, 0x68).wait(1e6);
    assert.deepEqual(bench.sent, [['A', 1, 2e6 + CHARACTER]]);
  });

  it('loses nothing to a slow reader, even across a reset', () => {
    const bench = new Bench().feed('abcdefg').wait(1e6).setUp().wait(1e6);
    assert.equal(bench.drain(), 'abc');
    assert.equal(bench.wait(1e6).setUp().wait(1e6).drain(), 'def');
    assert.equal(bench.wait(CHARACTER).drain(), 'g');
  });

  it("reads back the 8253's counts, latched or not, in binary or decimal", () => {
    const countAfter = (mode, time) => {
      const bench = new Bench().out(TIMER_MODE, mode).out(COUNTER_0, 0x00, 0x10).wait(time);
      bench.out(TIMER_MODE, 0).wait(7);
      return bench.in(COUNTER_0) | (bench.in(COUNTER_0) << 8);
    };
    assert.equal(countAfter(0x30, 0x801), 0xfffe);
    assert.equal(countAfter(0x32, 100), 0x1000);
    assert.equal(countAfter(0x34, 0x801), 0x0ffe);
    assert.equal(countAfter(0x36, 0x401), 0x0ffc);
    assert.equal(countAfter(0x35, 6), 0x0988);
    assert.equal(new Bench().out(TIMER_MODE, 0x14).out(COUNTER_0, 50).wait(5).in(COUNTER_0), 40);
  });

  it('does the same after a restore, however often it is caught up, whatever is written', () => {
    const port = fc.constantFrom(...[0, 1, 2, 3].flatMap((n) => [A_DATA + n, COUNTER_0 + n]));
    const step = fc.tuple(port, fc.option(fc.nat(255), { freq: 2 }), fc.nat(3000));
    const property = fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const bench = new Bench().setUp().feed('some text').feed('more', 1);
      const start = bench.serial.save();
      const play = (isPolled) => {
        Object.assign(bench, { now: 0, sent: [] }).serial.restore(start);
        const read = steps.map(([address, value, time]) => {
          if (isPolled) bench.wait(time >> 1).wait(time - (time >> 1));
          else bench.now += time;
          return value === null ? bench.in(address) : bench.out(address, value).now;
        });
        assert.ok(read.every(Number.isInteger));
        return [read, bench.wait(1).sent.sort(), bench.serial.save()];
      };
      assert.deepEqual(play(true), play(false));
    });
    fc.assert(property, { seed: 158 });
  });
});
