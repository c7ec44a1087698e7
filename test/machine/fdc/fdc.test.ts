import assert from 'node:assert/strict';
import fc from 'fast-check';
import { serializeDisc } from '../../../src/disc/container';
import { FDC_COMMANDS } from '../../../src/machine/fdc/commands';
import { Bench, discOf, filled, plainDisc, range, READ_DATA, READ_ID, sector } from './bench';

describe('FDC: commands and seeks', () => {
  it('answers an unknown code, and a sense with nothing to tell, with &80', () => {
    const bench = new Bench();
    for (const code of [0x00, 0x10, 0x1f, 0x4f, 0x08]) {
      assert.deepEqual(bench.run([code]).result, [0x80]);
    }
    assert.equal(bench.status(), 0x80);
  });

  it('is busy from the first byte of a command', () => {
    const bench = new Bench();
    bench.send([0x0f]);
    assert.deepEqual([bench.status(), bench.poll()], [0x10, 0x90]);
  });

  it('begins the execution phase when the head has loaded', () => {
    const bench = new Bench();
    bench.send([READ_ID, 0]);
    const statuses = [4000, 4300].map((delay) => bench.fdc.readStatus(bench.now + delay));
    assert.deepEqual(statuses, [0x10, 0x70]);
  });

  it('leaves the head down for the unload time, but loads none for a drive that is not ready', () => {
    const loadsHeadAfter = (unit, pause) => {
      const bench = new Bench();
      bench.run([READ_ID, unit]);
      bench.now += pause;
      bench.send([READ_ID, 0]);
      return bench.fdc.readStatus(bench.now + 200) === 0x10;
    };
    assert.equal(loadsHeadAfter(0, 32_000), false);
    assert.equal(loadsHeadAfter(0, 33_000), true);
    assert.equal(loadsHeadAfter(1, 0), true);
  });

  it('ends a recalibration with Equipment Check if the disc stops on the way', () => {
    const bench = new Bench();
    bench.seek(30);
    bench.send([0x07, 0]);
    bench.fdc.setMotor(false, bench.now + 30_000);
    bench.now += 100_000;
    assert.deepEqual(bench.sense(), [0x78, 0]);
    assert.equal(bench.fdc.drives[0].cylinder, 27);
  });

  it('keeps the drive busy after a seek until SENSE INTERRUPT STATUS', () => {
    const bench = new Bench();
    bench.send([0x0f, 0, 5]);
    bench.now += 5_000_000;
    assert.equal(bench.status(), 0x81);
    assert.deepEqual(bench.run([0x08]).result, [0x20, 5]);
    assert.equal(bench.status(), 0x80);
  });

  it('steps at the specified rate, in units of twice 1.024 ms', () => {
    const bench = new Bench();
    bench.send([0x03, 0xd1, 0x03]);
    bench.send([0x0f, 0, 20]);
    const time = bench.time(() => bench.sense());
    assert.equal(Math.round(time / 20 / 3), 2048);
  });

  it('steps no faster for being told to seek again and again', () => {
    const bench = new Bench();
    for (let count = 0; count < 20; count++, bench.now += 500) bench.send([0x0f, 0, 39]);
    assert.equal(bench.fdc.drives[0].cylinder, 1);
  });

  it('stays busy for about 40 µs after the last byte of a seek, as real machines measure', () => {
    const bench = new Bench();
    bench.send([0x0f, 0, 39]);
    const statuses = [38, 49].map((delay) => bench.fdc.readStatus(bench.now + delay) & 0x1f);
    assert.deepEqual(statuses, [0x11, 0x01]);
  });

  it('raises no interrupt for a drive that stops while a result waits, on real machines', () => {
    const bench = new Bench();
    bench.send([READ_ID, 0]);
    bench.poll();
    bench.fdc.setMotor(false, bench.now);
    bench.finish();
    assert.deepEqual(bench.run([0x08]).result, [0x80]);
  });

  it("shows READ ID's execution phase even in DMA mode, on real machines", () => {
    const bench = new Bench();
    bench.send([0x03, 0xa1, 0x02, READ_ID, 0]);
    assert.equal(bench.fdc.readStatus(bench.now + 4500) & 0x20, 0x20);
  });

  it('seeks on two drives at once', () => {
    const bench = new Bench();
    bench.fdc.drives[1].insert(plainDisc());
    bench.send([0x0f, 0, 30]);
    const start = bench.now;
    bench.send([0x0f, 1, 10]);
    assert.equal(bench.status() & 0x0f, 0x03);
    assert.deepEqual([...bench.sense(), ...bench.sense()], [0x21, 10, 0x20, 30]);
    assert.equal(Math.round((bench.now - start) / 1024), 30 * 12);
  });

  it('takes units 2 and 3 for drives 0 and 1', () => {
    const bench = new Bench();
    assert.deepEqual(bench.seek(7, 2), [0x22, 7]);
    assert.equal(bench.run([READ_ID, 0]).result[3], 7);
    assert.equal(bench.run([READ_ID, 3]).result[0], 0x4b);
  });

  it('gives up recalibrating after 77 steps', () => {
    const bench = new Bench();
    bench.seek(80);
    for (const st0 of [0x70, 0x20]) {
      bench.send([0x07, 0]);
      assert.deepEqual(bench.sense(), [st0, 0]);
    }
    assert.equal(bench.run([0x04, 0]).result[0], 0x30);
  });

  it('is not ready without a disc, or until the motor is at speed', () => {
    const bench = new Bench();
    assert.deepEqual(bench.seek(3, 1), [0x69, 0]);
    bench.fdc.setMotor(false, bench.now);
    assert.deepEqual(bench.sense(), [0xc8, 0]);
    bench.now += 2_000_000;
    bench.fdc.setMotor(true, bench.now);
    assert.deepEqual(bench.transfer(READ_DATA, 1).result, [0x48, 0, 0, 0, 0, 1, 2]);
    assert.equal(
      bench.time(() => assert.deepEqual(bench.sense(), [0xc0, 0])),
      400_000,
    );
  });

  it('tells an observer of each command and result', () => {
    const bench = new Bench();
    const log = [];
    bench.fdc.observer = {
      command: ({ name, parameters }) => log.push([name, parameters.R]),
      result: ({ name }, result) => log.push([name, result[1]]),
    };
    bench.transfer(READ_DATA, 7);
    assert.deepEqual(log.flat(), ['READ DATA', 7, 'READ DATA', 0x80]);
  });
});

describe('FDC: any use at all', () => {
  const small = fc.constantFrom(0, 0, 1, 2, 2, 3, 6, 255);
  const command = fc
    .tuple(fc.constantFrom(...FDC_COMMANDS), fc.array(small, { minLength: 8, maxLength: 8 }))
    .chain(([{ code, usesDisc, parameters }, values]) =>
      fc.constantFrom(values, [0, 0, 0, 1, 2, 3, 42, 1]).map((bytes) => ({
        send: [usesDisc ? code | 0x40 : code, ...bytes.slice(0, parameters.length)],
      })),
    );
  const action = fc.oneof(
    { weight: 3, arbitrary: command },
    { weight: 4, arbitrary: fc.record({ serve: fc.nat(9000) }) },
    fc.record({ wait: fc.nat(500_000) }),
    fc.record({ send: fc.array(fc.nat(255), { maxLength: 3 }) }),
    fc.record({ motor: fc.constantFrom(true, true, false) }),
  );

  /** Returns all that the processor saw. `peek` adds accesses that should change nothing. */
  function play(bench, actions, peek) {
    const { fdc } = bench;
    const seen = [];
    for (const { send = [], serve = 0, wait = 0, motor } of actions) {
      for (const byte of send) fdc.writeData(byte, bench.now++);
      for (let count = 0; count < serve; count++) {
        const status = fdc.readStatus((bench.now += 20));
        if ((status & 0xe0) === 0xa0) fdc.writeData(count & 3, bench.now);
        seen.push(status, fdc.readData(bench.now));
      }
      if (peek) for (let part = 0; part < wait; part += 9973) fdc.catchUp(bench.now + part);
      bench.now += wait;
      if (motor !== undefined) fdc.setMotor(motor, bench.now);
    }
    fdc.catchUp(bench.now);
    return [Buffer.from(seen), serializeDisc(bench.disc)];
  }

  it('never throws, and replays from a saved state however often it is polled', () => {
    const weak = sector(3, { copies: [filled(512, 1), filled(512, 2)] });
    const disc = discOf(range(0, 3).map(() => [sector(1), sector(2, { st2: 0x40 }), weak]));
    const actions = fc.array(action, { maxLength: 14, size: 'max' });
    const property = fc.property(actions, actions, (before, after) => {
      const bench = new Bench(disc);
      play(bench, before, false);
      const [state, now] = [bench.fdc.save(), bench.now];
      const expected = play(bench, after, false);
      bench.fdc.restore(state);
      bench.now = now;
      assert.deepEqual(play(bench, after, true), expected);
    });
    fc.assert(property, { seed: 765, numRuns: 200 });
  });
});
