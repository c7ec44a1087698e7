import assert from 'node:assert/strict';
import {
  decodeArguments,
  decodeResults,
  describeCall,
  listArguments,
} from '../../src/calls/decode';
import { allCalls, findCall } from '../../src/calls/table';

/** The arguments of a decoder: the call, the registers, and memory that holds `contents`. */
function at(name, given, contents = {}) {
  const memory = new Uint8Array(0x10000);
  for (const [address, bytes] of Object.entries(contents)) {
    Buffer.from(bytes, 'latin1').forEach(
      (byte, index) => (memory[(+address + index) & 0xffff] = byte),
    );
  }
  const registers = {
    a: 0,
    f: 0,
    b: 0,
    c: 0,
    d: 0,
    e: 0,
    h: 0,
    l: 0,
    ix: 0,
    iy: 0,
    sp: 0,
    ...given,
  };
  for (const pair of ['bc', 'de', 'hl'].filter((each) => each in given)) {
    registers[pair[0]] = given[pair] >> 8;
    registers[pair[1]] = given[pair] & 0xff;
  }
  return [
    findCall(name),
    registers,
    (address) => memory[address] ?? assert.fail(`read ${address}`),
  ];
}

const line = (...args) => describeCall(...at(...args));
const results = (...args) => listArguments(decodeResults(...at(...args)));
const values = (...args) => decodeArguments(...at(...args)).map(({ name, value }) => [name, value]);

describe('Decoding a call', () => {
  it('shows the file name of CAS IN OPEN, and lists its buffer too', () => {
    const call = ['CAS IN OPEN', { b: 10, hl: 0x4000, de: 0x9000 }, { 0x4000: 'LEVEL1.DATX' }];
    assert.equal(line(...call), 'CAS IN OPEN "LEVEL1.DAT"');
    assert.deepEqual(values(...call), [
      ['filename', 'LEVEL1.DAT'],
      ['buffer', 0x9000],
    ]);
  });

  it('shows the drive, track, sector and buffer of READ SECTOR', () => {
    const call = ['READ SECTOR', { e: 1, d: 39, c: 0xc1, hl: 0xa9b0 }];
    assert.equal(line(...call), 'READ SECTOR drive B, track 39, sector &C1, buffer &A9B0');
    assert.deepEqual(values(...call), [
      ['drive', 1],
      ['track', 39],
      ['sector', 0xc1],
      ['buffer', 0xa9b0],
    ]);
  });

  it('escapes what cannot be printed, and follows a name round the end of memory', () => {
    assert.equal(
      line('CAS OUT OPEN', { b: 6, hl: 0xfffe }, { 0xfffe: 'A\n"\\\xc6\x7f' }),
      String.raw`CAS OUT OPEN "A\x0A\"\\\xC6\x7F"`,
    );
    assert.equal(line('TXT OUTPUT', { a: 13 }), String.raw`TXT OUTPUT character "\x0D"`);
  });

  it("reads a bar command's parameters, which lie last first", () => {
    const memory = { 0x100: [0x03, 0x02, 0x00, 0x02], 0x200: [3, 0, 3, 3, 3, 3], 0x300: 'NEWOLD' };
    assert.equal(line('|REN', { a: 2, ix: 0x100 }, memory), '|REN "NEW", "OLD"');
    assert.equal(line('|DIR', { a: 1, ix: 0x100 }, memory), '|DIR "OLD"');
    assert.equal(line('|DIR', { a: 0, ix: 0x100 }, memory), '|DIR');
    assert.equal(line('|USER', { a: 1, ix: 0x200 }, memory), '|USER user 3');
  });

  it('reads FCBs, command names and ended texts', () => {
    assert.equal(
      line('BDOS 15', { de: 0x5c }, { 0x5c: '\x02PIP     \xc3OM' }),
      'BDOS 15 OPEN FILE "B:PIP.COM"',
    );
    assert.equal(
      line('BDOS 19', { de: 0x5c }, { 0x5c: '\0NOTES      ' }),
      'BDOS 19 DELETE FILE "NOTES"',
    );
    assert.equal(line('BDOS 9', { de: 0x100 }, { 0x100: 'Hi$there' }), 'BDOS 9 PRINT STRING "Hi"');
    assert.equal(
      line('KL FIND COMMAND', { hl: 0x100 }, { 0x100: 'DI\xd2X' }),
      'KL FIND COMMAND "DIR"',
    );
  });

  it('reads signed, long, inline and real values', () => {
    assert.equal(
      line('GRA LINE RELATIVE', { de: 0xfff6, hl: 20 }),
      'GRA LINE RELATIVE dx -10, dy 20',
    );
    assert.equal(line('KL TIME SET', { de: 0x8000, hl: 1 }), 'KL TIME SET time 2147483649');
    const stack = { 0xbff0: [0x00, 0x01], 0x100: [0x5a, 0xbb] };
    assert.equal(line('ENTER FIRMWARE', { sp: 0xbff0 }, stack), 'ENTER FIRMWARE routine &BB5A');
    const reals = { 0x100: [0xa2, 0xda, 0x0f, 0x49, 0x82], 0x200: [0, 0, 0, 0x80, 0x80] };
    assert.equal(
      line('REAL POWER', { hl: 0x100, de: 0x200 }, reals),
      'REAL POWER first 3.14159265, second -0.5',
    );
  });

  it('gives the results that the carry flag vouches for', () => {
    const header = { 0xa767: [2, 0, 0, 0x00, 0x40, 0, 5, 0, 0x01, 0x40] };
    assert.equal(
      results('CAS IN OPEN', { f: 1, hl: 0xa755, de: 0x4000, bc: 5, a: 2 }, header),
      'ok yes, header &A755 (type &02, load &4000, length 5, entry &4001), address &4000, length 5, type &02',
    );
    assert.equal(results('CAS IN OPEN', { a: 0x92 }), 'ok no, error &92 (file not found)');
    assert.equal(results('CAS OUT CLOSE', { a: 0xc2 }), 'ok no, error &C2 (write protected)');
    assert.equal(
      results('READ SECTOR', { a: 0x44, hl: 0xbe4b }),
      'ok no, error &44 (sector not found), status &BE4B',
    );
  });

  it('describes every call in one printable line, whatever the machine holds', () => {
    for (const byte of [0x00, 0x0a, 0xff]) {
      const word = byte * 0x101;
      const [, registers] = at('|A', {
        a: byte,
        f: byte,
        bc: word,
        de: word,
        hl: word,
        ix: word,
        sp: word,
      });
      const peek = (address) => (address >= 0 && address <= 0xffff ? byte : NaN);
      for (const call of allCalls()) {
        const text =
          describeCall(call, registers, peek) + listArguments(decodeResults(call, registers, peek));
        assert.match(text, /^[ -~]+$/);
        assert.doesNotMatch(text, /NaN|undefined/i);
      }
    }
  });
});
