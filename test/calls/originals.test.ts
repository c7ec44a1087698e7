/** The table's registers are right if the original ROMs answer as the table says they will. */
import assert from 'node:assert/strict';
import { decodeResults, listArguments } from '../../src/calls/decode';
import { findCall } from '../../src/calls/table';
import { describeWithOriginalRoms } from '../support/outside';
import { TestMachine } from '../support/test-machine';

const [FIRST, SECOND] = [0x4000, 0x4010];
const TWO = [0, 0, 0, 0, 0x82];
const MINUS_TWO_AND_THREE_QUARTERS = [0, 0, 0, 0xb0, 0x82];
const EIGHT = [0, 0, 0, 0, 0x84];

describeWithOriginalRoms('The table of calls, on the original ROMs', () => {
  let machine;
  before(
    () => (machine = new TestMachine({ firmware: 'original', discRom: 'original' }).takeOver()),
  );

  /** Calls an entry with its arguments by name, and decodes what comes back. */
  function call(name, values = {}) {
    const entry = findCall(name);
    const given = entry.entry.map((each) => [each.register.toLowerCase(), values[each.name]]);
    const registers = machine.call(entry.sites[0].address, Object.fromEntries(given));
    return decodeResults(entry, registers, (address) => machine.peek(address, 1)[0]);
  }

  const shown = (name, values) => listArguments(call(name, values));

  for (const [name, expected] of Object.entries({
    'MOVE REAL': 2,
    'REAL ADDITION': 10,
    'REAL REVERSE SUBTRACTION': -6,
    'REAL MULTIPLICATION': 16,
    'REAL DIVISION': 4,
    'REAL COMPARISON': 1,
    'REAL POWER': 64,
    'REAL SCALE': 0.8,
    'REAL UNARY MINUS': -8,
    'REAL SIGNUM': 1,
    'REAL PI': Math.PI,
    'REAL SQR': Math.sqrt(8),
    'REAL LOG': Math.log(8),
    'REAL LOG 10': Math.log10(8),
    'REAL EXP': Math.exp(8),
    'REAL SINE': Math.sin(8),
    'REAL COSINE': Math.cos(8),
    'REAL TANGENT': Math.tan(8),
    'REAL ARCTANGENT': Math.atan(8),
    'INTEGER TO REAL': -300,
  })) {
    it(`${name} gives ${expected}`, () => {
      machine.poke(FIRST, EIGHT).poke(SECOND, TWO);
      const reals = {
        first: FIRST,
        value: FIRST,
        angle: FIRST,
        destination: FIRST,
        second: SECOND,
        source: SECOND,
      };
      const results = call(name, { ...reals, power: 0xff, magnitude: 300, sign: 0x80 });
      const { value } = results.find((result) => result.name !== 'ok');
      assert.ok(Math.abs(value / expected - 1) < 1e-6, `${value}`);
    });
  }

  it('the three roundings differ as described', () => {
    const magnitudes = (real) =>
      ['REAL TO BINARY', 'REAL FIX', 'REAL INT'].map((name) => {
        machine.poke(FIRST, real);
        call(name, { value: FIRST });
        return machine.peek(FIRST, 1)[0];
      });
    assert.deepEqual(magnitudes(MINUS_TWO_AND_THREE_QUARTERS), [3, 2, 3]);
    assert.deepEqual(magnitudes(MINUS_TWO_AND_THREE_QUARTERS.with(3, 0x30)), [3, 2, 2]);
    machine.poke(FIRST, MINUS_TWO_AND_THREE_QUARTERS);
    assert.match(shown('REAL TO INTEGER', { value: FIRST }), /^ok yes, magnitude 3, sign &[89A-F]/);
  });

  it('the random numbers start again after a reset, and otherwise after a seed', () => {
    const next = (name = 'REAL RND') => call(name, { destination: FIRST })[0].value;
    call('REAL RND RESET');
    const first = next();
    assert.equal(next('REAL LAST RND'), first);
    assert.notEqual(next(), first);
    call('REAL RND RESET');
    assert.equal(next(), first);
    const seeded = [TWO, MINUS_TWO_AND_THREE_QUARTERS, TWO].map((seed) => {
      machine.poke(SECOND, seed);
      call('REAL RND SEED', { seed: SECOND });
      return next();
    });
    assert.deepEqual(
      seeded.map((value) => seeded.indexOf(value)),
      [0, 1, 0],
    );
  });

  for (const [setter, getter, values] of [
    ['KM SET DELAY', 'KM GET DELAY', { delay: 20, interval: 3 }],
    ['KM SET LOCKS', 'KM GET STATE', { caps_lock: 0xff, shift_lock: 0 }],
    ['TXT WIN ENABLE', 'TXT GET WINDOW', { left: 1, right: 30, top: 2, bottom: 20 }],
    ['TXT SET CURSOR', 'TXT GET CURSOR', { column: 5, row: 7 }],
    ['GRA SET ORIGIN', 'GRA GET ORIGIN', { x: 100, y: 50 }],
    ['GRA WIN WIDTH', 'GRA GET W WIDTH', { left: 16, right: 319 }],
    ['GRA WIN HEIGHT', 'GRA GET W HEIGHT', { top: 300, bottom: 21 }],
    ['SCR SET INK', 'SCR GET INK', { ink: 2, colour1: 6, colour2: 9 }],
    ['SCR SET FLASHING', 'SCR GET FLASHING', { period1: 4, period2: 9 }],
  ]) {
    it(`${getter} gives back what ${setter} was given`, () => {
      call(setter, values);
      const results = call(getter, values).filter(({ name }) => name in values);
      assert.ok(results.length >= 2);
      for (const { name, value } of results) assert.equal(value, values[name], name);
    });
  }

  it('flags mean what they are named', () => {
    assert.match(shown('KM TEST KEY', { key: 47 }), /^released yes/);
    assert.equal(shown('KL POLL SYNCHRONOUS'), 'pending no');
    assert.equal(shown('SCR GET MODE'), 'mode 1, mode0 no, mode1 yes');
    assert.equal(shown('CAS IN CHAR'), 'ok no, error &0E (the stream is not in the right state)');
  });
});
