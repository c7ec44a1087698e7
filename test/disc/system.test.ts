import assert from 'node:assert/strict';
import fc from 'fast-check';
import { blankDisc } from '../../src/disc/blank';
import { configureDisc, reviewChanges } from '../../src/disc/configuration-edit';
import { parseString, showString } from '../../src/disc/configuration-text';
import { parseDisc, serializeDisc } from '../../src/disc/container';
import {
  describeSystem,
  hasSystemTracks,
  partsLostTo,
  readSystem,
  readSystemPart,
  writeSystem,
} from '../../src/disc/system-tracks';
import { ascii, assertRefused, changedOffsets, formatted, imageOf, join, noise } from './images';
import { DEFAULT_START, FIELDS, sectorOf, SERIAL } from './recorded-setup';

const DEFAULTS = sectorOf(DEFAULT_START, ascii('$'));
const CONFIGURED = sectorOf(join(DEFAULT_START.subarray(0, 10), SERIAL), FIELDS);
const ANSWERS = {
  ...{ signOn: 'SIGN', printerString: 'PRN', commands: 'DIR^M' },
  ...{ translations: '69 1 2 3\n54 7\n50,9', expansions: '1 ab c,d\n31 X^M' },
  ...{ aTransmitBaud: '110', aReceiveBaud: '19200', aDataBits: '5', aParity: 'odd' },
  ...{ aStopBits: '1.5', bBaud: '3600', bDataBits: '7', bParity: 'even', bStopBits: '2' },
};

/** Laid out as SOFT 158A 2.11 says, with a CCP at &9700. */
function systemTracks() {
  const tracks = formatted({ first: 0x41 });
  const sectors = [...tracks[0], ...tracks[1]];
  [0, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17].forEach(
    (at) => (sectors[at].data = noise(512, at + 1)),
  );
  sectors[1].data = CONFIGURED;
  sectors[7].data.set([0xc3, 0x5c, 0x9a]);
  return tracks;
}

const discOf = (tracks) => parseDisc(imageOf(tracks));

describe('system tracks', () => {
  it('places the parts as the store map does', () => {
    const { size, parts } = describeSystem(discOf(systemTracks()));
    assert.equal(size, 179);
    assert.deepEqual(
      parts.map(({ state, length, address }) => [state, length, address]),
      [
        ['present', 512, 0x100],
        ['present', 512, undefined],
        ['present', 0x800, 0x9700],
        ['present', 0xe00, 0x9f00],
      ],
    );
  });

  it('tells blank, foreign and unreadable parts apart', () => {
    const tracks = formatted({ first: 0x41 });
    tracks[0][1].data = tracks[0][7].data = noise(512);
    tracks[1].pop();
    const states = describeSystem(discOf(tracks)).parts.map(({ state }) => state);
    assert.deepEqual(states, ['blank', 'other', 'other', 'unreadable']);
    assertRefused(() => readSystem(discOf(tracks)), /track 1.*&49, of the BDOS, is missing/);
  });

  it('makes a system disc of a vendor disc, and leaves its other sectors alone', () => {
    const [vendor, expected] = [formatted({ first: 0x41 }), systemTracks()];
    vendor[0][3].data = expected[0][3].data = noise(512, 99);
    const copy = readSystem(discOf(systemTracks()));
    assert.deepEqual(partsLostTo(discOf(vendor), copy), []);
    assert.deepEqual(serializeDisc(writeSystem(discOf(vendor), copy)), imageOf(expected));
  });

  it('names the parts that a copy would overwrite', () => {
    const tracks = systemTracks();
    tracks[1][8].data = noise(512, 99);
    assert.deepEqual(partsLostTo(discOf(tracks), readSystem(discOf(systemTracks()))), ['BDOS']);
  });

  it('copies neither from a blank system nor to a disc without the tracks', () => {
    assertRefused(() => readSystem(blankDisc('vendor')), /system tracks are blank/);
    assert.equal(hasSystemTracks(blankDisc('ibm')), false);
    const copy = readSystem(discOf(systemTracks()));
    assertRefused(() => writeSystem(blankDisc('data'), copy), /DATA disc has no system tracks/);
  });
});

describe('the configuration sector', () => {
  const errorsFor = (changes, sector = DEFAULTS) =>
    reviewChanges(sector, changes).errors.map(({ field, message }) => `${field}: ${message}`);

  it('is what the original SETUP writes for the same answers', () => {
    assert.deepEqual(reviewChanges(DEFAULTS, ANSWERS).sector, CONFIGURED);
  });

  it('reads what the original SETUP wrote', () => {
    const { settings } = reviewChanges(CONFIGURED, {});
    const translations = '50 9 - -\n54 7 - -\n69 1 2 3';
    assert.deepEqual(settings, {
      ...{ ...ANSWERS, translations, motorOn: '50', motorOff: '250', stepRate: '12' },
      ...{ console: 'CRT:', reader: 'TTY:', punch: 'TTY:', list: 'LPT:' },
      ...{ keyClearsCommands: 'yes', discMessages: 'yes', saveRegisters: 'yes' },
    });
  });

  it("begins with SETUP's defaults on a disc that has none", () => {
    const disc = configureDisc(blankDisc('vendor'), {});
    assert.deepEqual(readSystemPart(disc, 'configuration'), DEFAULTS);
  });

  it('puts the switches and devices where the manual does', () => {
    const { sector } = reviewChanges(DEFAULTS, {
      ...{ discMessages: 'no', saveRegisters: 'NO', keyClearsCommands: 'no', motorOff: '&1234' },
      ...{ console: 'uc1', reader: 'UR1:', punch: 'PTP:', list: 'TTY:', stepRate: '32' },
    });
    assert.deepEqual(
      [...sector.subarray(4, 10), sector[22]],
      [0x34, 0x12, 32, 0x1b, 255, 255, 255],
    );
  });

  it('changes only the bytes of what is changed, even among values that it would not write', () => {
    const odd = join(CONFIGURED.subarray(0, 300), noise(212));
    odd.set([7], 6);
    odd.set([99, 0], 16);
    const { settings } = reviewChanges(odd, {});
    const { sector } = reviewChanges(odd, { ...settings, motorOn: '60' });
    assert.deepEqual(changedOffsets(odd, sector), [2]);
  });

  it('refuses what would lock the machine', () => {
    assert.match(errorsFor({ motorOn: '0' }).join(), /^motorOn: .*lock/);
    assert.match(errorsFor({ console: 'BAT:', reader: 'PTR:' }).join(), /^console: .*lock/);
  });

  it('warns of a console on the serial interface', () => {
    const { warnings, sector } = reviewChanges(DEFAULTS, { console: 'TTY:' });
    assert.match(warnings[0].message, /serial interface/);
    assert.equal(sector[7], 0x80);
  });

  it('takes 412 bytes of strings and tables, and no more', () => {
    const signOn = 'x'.repeat(253);
    assert.equal(reviewChanges(DEFAULTS, { signOn, printerString: 'y'.repeat(152) }).bytesFree, 0);
    assert.match(errorsFor({ signOn, printerString: 'y'.repeat(153) }).join(), /1 byte too long/);
  });

  for (const [field, value, reason] of [
    ['signOn', 'US$', /cannot have a \$/],
    ['signOn', '^(36)', /cannot have a \$/],
    ['signOn', 'é', /by its code/],
    ['signOn', 'a^', /must follow/],
    ['commands', 'x'.repeat(129), /128 characters/],
    ['stepRate', '7', /even/],
    ['stepRate', '34', /2 to 32/],
    ['motorOff', '65536', /0 to 65535/],
    ['list', 'UC1:', /one of TTY:, CRT:, LPT:, UL1:/],
    ['bBaud', '38400', /one of 19200/],
    ['translations', '80 1', /0 to 79/],
    ['translations', '1 256', /0 to 255/],
    ['translations', '1 2\n1 3', /twice/],
    ['expansions', '32 A', /0 to 31/],
    ['expansions', `1 ${'x'.repeat(31)}`, /30 characters/],
    ['expansions', [0, 1, 2, 3].map((token) => `${token} ${'x'.repeat(26)}`).join('\n'), /103/],
  ]) {
    it(`refuses ${JSON.stringify(value.slice(0, 12))} for ${field}`, () => {
      const { errors, sector } = reviewChanges(DEFAULTS, { [field]: value });
      assert.deepEqual([errors[0].field, sector], [field, undefined]);
      assert.match(errors[0].message, reason);
    });
  }

  it('shows any bytes as text that gives them back', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...ascii('^(1)\x08\x1e')));
    fc.assert(
      fc.property(fc.array(byte), (bytes) => {
        assert.deepEqual([...parseString(showString(Uint8Array.from(bytes)), Infinity)], bytes);
      }),
      { seed: 464 },
    );
  });
});
