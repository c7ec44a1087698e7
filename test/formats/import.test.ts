import assert from 'node:assert/strict';
import { blankDisc } from '../../src/disc/blank';
import { parseHeader } from '../../src/disc/header';
import { putFile, putFiles } from '../../src/disc/put';
import { readDiscFile } from '../../src/disc/read-file';
import { planImport, planImports } from '../../src/formats/import';
import { saveBody, saveText } from '../../src/formats/save-back';
import { decodeCpcText, encodeCpcText } from '../../src/formats/text';
import { ascii, assertRefused, headerRecord, join, noise, range } from '../disc/images';
import { describeWithOriginalRoms } from '../support/outside';
import { TestMachine } from '../support/test-machine';

const plan = (hostName, bytes, options) =>
  planImport({ hostName, bytes: Uint8Array.from(bytes) }, options);
const discWith = (...args) => putFiles(blankDisc(), [plan(...args)]);
const imported = (...args) => readDiscFile(discWith(...args), plan(...args));

describe('importing text', () => {
  const text = 'Price £5\r\n\tend\r\n';
  const utf16 = Buffer.from(text, 'utf16le');
  const utf32 = join([0xff, 0xfe, 0, 0], ...[...ascii(text)].map((code) => [code, 0, 0, 0]));
  const variants = {
    'UTF-8': Buffer.from(text),
    'UTF-8 with a mark and LF': Buffer.from(`\ufeff${text.replaceAll('\r', '')}`),
    'lines that end in CR': Buffer.from(text.replaceAll('\n', '')),
    'UTF-16LE': join([0xff, 0xfe], utf16),
    'UTF-16BE': join([0xfe, 0xff], Buffer.from(utf16).swap16()),
    'UTF-32LE': utf32,
    'UTF-32BE': Buffer.from(utf32).swap32(),
    'Windows-1252': Buffer.from(text, 'latin1'),
    'Windows-1252 after a UTF-8 mark': Buffer.from(`\xef\xbb\xbf${text}`, 'latin1'),
    'an end mark and padding': Buffer.from(`${text}\x1a\x1a\0`),
  };
  for (const [name, bytes] of Object.entries(variants)) {
    it(`makes CR LF and the end mark of ${name}`, () => {
      for (const options of [{}, { as: 'text' }]) {
        assert.deepEqual(
          plan('a.txt', bytes, options).bytes,
          ascii('Price \xa35\r\n\tend\r\n\x1a'),
        );
      }
    });
  }

  it('names a character that the CPC lacks, with its line', () => {
    assertRefused(
      () => plan('a.txt', Buffer.from('ok\ncafé')),
      /^a\.txt: line 2, column 4: .*"é" \(U\+00E9\)/,
    );
    assertRefused(
      () => plan('a.txt', ascii('one\x1a\ntwo'), { as: 'text' }),
      /line 1: an end-of-file mark/,
    );
  });

  it("uses the CPC's codes for its own characters, and every code survives the trip", () => {
    assert.deepEqual([...encodeCpcText('©½π♥█')], [0xa4, 0xa9, 0xb8, 0xe4, 0x8f, 0x1a]);
    const codes = Uint8Array.from([
      ...range(0, 256).filter((code) => ![10, 13, 26].includes(code)),
      26,
    ]);
    assert.deepEqual(encodeCpcText(decodeCpcText(codes)), codes);
  });

  it('takes no text for a header, though its first line may pass the checksum', () => {
    const banner = ascii(`${'*'.repeat(50)}${' '.repeat(17)}?\n${'text\n'.repeat(20)}`);
    banner[67] = banner.subarray(0, 67).reduce((sum, byte) => sum + byte) - 0x0a00;
    assert.ok(parseHeader(banner));
    assert.equal(plan('a.asm', banner).description, 'text');
  });

  it('takes a text or a program out of the header that it came in', () => {
    const headed = (bytes) => join(headerRecord({ length: bytes.length }), bytes, [0x1a, 0x1a]);
    const program = Uint8Array.of(6, 0, 10, 0, 0x98, 0, 0, 0);
    assert.deepEqual(plan('a', headed(ascii('a\n')), { as: 'text' }).bytes, ascii('a\r\n\x1a'));
    for (const given of [program, headed(program), headed(ascii('10 END'))]) {
      assert.deepEqual(plan('a', given, { as: 'basic' }).bytes.subarray(128), program);
    }
  });

  it('tells of a file that would run past the end of memory', () => {
    const describe = (length) => plan('a.bin', new Uint8Array(length)).description;
    assert.equal(describe(0xc000), 'binary, load &4000, entry &4000');
    assert.match(describe(0xc001), /past &FFFF$/);
  });

  it("ends a BASIC program's last line", () => {
    assert.deepEqual(plan('a.bas', ascii('10 END')).bytes, ascii('10 END\r\n\x1a'));
  });

  it('saves edited text and bodies back, keeping any header', () => {
    const headed = discWith('a.txt', ascii('old\r\n'), { load: 0x1234 });
    const { file, body } = readDiscFile(saveText(headed, 'A.TXT', Buffer.from('£\n\n')), 'A.TXT');
    assert.deepEqual([file.header.load, body], [0x1234, ascii('\xa3\r\n\r\n')]);
    assert.equal(saveText(headed, 'A.TXT', Buffer.from('old\n')), headed);
    const locked = discWith('a.bin', noise(9), { type: 3 });
    assert.deepEqual(
      readDiscFile(saveBody(locked, 'A.BIN', noise(999)), 'A.BIN').plain,
      noise(999),
    );
  });

  it('keeps the zero that ends a text with a header', () => {
    const saved = saveText(discWith('a.bin', ascii('old\0')), 'A.BIN', Buffer.from('newer'));
    assert.deepEqual(readDiscFile(saved, 'A.BIN').body, ascii('newer\0'));
  });

  it('refuses to save a text over data that it does not show', () => {
    const save = (...parts) =>
      saveText(putFile(blankDisc(), 'A', join(...parts)), 'A', ascii('1 END'));
    const record = join(ascii('A line\r\n\x1a'), noise(119));
    assert.deepEqual(readDiscFile(save(record), 'A').body, ascii('1 END\x1a'));
    assertRefused(() => save(record, noise(128)), /data after its end mark/);
    assertRefused(() => save(headerRecord({ length: 8 }), record, noise(128)), /beyond the length/);
    const lines = [6, 0, 20, 0, 0x98, 0, 6, 0, 10, 0, 0x98, 0, 0, 0];
    assertRefused(
      () => save(headerRecord({ type: 0, length: 14 }), lines),
      /line 10 is out of order/,
    );
  });
});

describe('importing other files', () => {
  it('lets the name and content decide', () => {
    const cases = [
      ['game.bin', ascii('plain\n'), 'binary, load &4000, entry &4000'],
      ['level.dat', noise(99), 'binary, load &4000, entry &4000'],
      ['title.scr', noise(16384), 'binary, load &C000, entry &0000'],
      ['tool.com', noise(99), 'no header'],
      ['short', [0x3e, 0x0a, 0x1a, 0x00], 'binary, load &4000, entry &4000'],
      ['short', [0x21, 0x0d, 0x0a, 0x1a, 0xc9], 'binary, load &4000, entry &4000'],
      ['readme', ascii('plain\n'), 'text'],
      ['cpc.txt', ascii('\xe4\xc0\r\n\x1a\x1a'), 'no header'],
      ['tokens.bas', [6, 0, 10, 0, 0x98, 0, 0, 0], 'BASIC, load &0170, entry &0000'],
    ];
    for (const [name, bytes, description] of cases)
      assert.equal(plan(name, bytes).description, description);
  });

  it('numbers files whose names would come out alike', () => {
    const hostNames = ['leveldata1.bin', 'leveldata2.bin', 'leveld~2.bin', 'b/leveldata1.bin'];
    const plans = planImports(hostNames.map((hostName) => ({ hostName, bytes: noise(1) })));
    assert.deepEqual(
      plans.map(({ name }) => name),
      ['LEVELDAT.BIN', 'LEVELD~3.BIN', 'LEVELD~2.BIN', 'LEVELD~4.BIN'],
    );
  });

  for (const zeros of [68, 69, 127, 128]) {
    it(`takes no file that begins with ${zeros} zeros to have a header`, () => {
      for (const bytes of [new Uint8Array(zeros), join(new Uint8Array(zeros), noise(200))]) {
        const raw = imported('z', bytes, { as: 'raw' });
        assert.deepEqual([raw.file.header, raw.body], [undefined, bytes]);
        const binary = imported('z', bytes);
        assert.deepEqual([binary.file.header.length, binary.body], [bytes.length, bytes]);
      }
    });
  }

  it('changes no byte of 19 KB that holds every value, raw', () => {
    const bytes = Uint8Array.from(range(0, 19 * 1024));
    assert.deepEqual(imported('all.txt', bytes, { as: 'raw' }).raw, bytes);
  });

  it('adds no second header to a file that was exported with its own', () => {
    const { raw } = imported('a.bin', noise(300), { load: 0x1234, entry: 0x1235 });
    for (const options of [{}, { as: 'binary' }]) {
      const { file, body } = imported('b.bin', raw, options);
      assert.deepEqual(
        [file.header, body],
        [{ type: 2, load: 0x1234, entry: 0x1235, length: 300 }, noise(300)],
      );
    }
    assert.equal(
      parseHeader(plan('b.bin', join(headerRecord({ load: 1 })), { load: 7 }).bytes).load,
      7,
    );
  });

  it('gives five bytes a header whose two lengths say 5, and whose checksum holds', () => {
    const raw = Buffer.from(imported('five.bin', noise(5)).raw);
    const sum = raw.subarray(0, 67).reduce((total, byte) => total + byte);
    assert.deepEqual(
      [raw.readUInt16LE(24), raw.readUIntLE(64, 3), raw.readUInt16LE(67)],
      [5, 5, sum],
    );
  });
});

describeWithOriginalRoms('what the original disc ROM makes of imported files', () => {
  const machineWith = (discA) =>
    new TestMachine({ firmware: 'original', discRom: 'original', discA }).waitForPrompt();
  const CAS_IN_OPEN = 0xbc77;

  it('agrees that five bytes are five', () => {
    const machine = machineWith(discWith('five.bin', noise(5)))
      .takeOver()
      .poke(0x8000, 'FIVE');
    const { carry, a, bc, de } = machine.call(CAS_IN_OPEN, { b: 4, hl: 0x8000, de: 0x9000 });
    assert.deepEqual([carry, a, bc, de], [true, 2, 5, 0x4000]);
  });

  it('loads and saves 16,384 random bytes, which come out the same', () => {
    const machine = machineWith(discWith('in.bin', noise(16384)));
    machine
      .command('MEMORY &3FFF:LOAD"IN":SAVE"OUT",B,&4000,&4000:PRINT#8,"END"')
      .runUntilPrinted();
    assert.deepEqual(readDiscFile(machine.disc(), 'OUT.BIN').body, noise(16384));
  });

  it("reads text whose entry holds the last record's byte count", () => {
    const machine = machineWith(putFile(blankDisc(), 'T', encodeCpcText('one\nEND\n')));
    machine.command('OPENIN"T":WHILE NOT EOF:LINE INPUT#9,a$:PRINT#8,a$:WEND');
    assert.equal(machine.runUntilPrinted(), 'one\r\nEND\r\n');
  });
});
