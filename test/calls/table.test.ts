import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { firmwareSymbols } from '../../src/calls/firmware-include';
import { allCalls, callAt, findCall, suggestCall } from '../../src/calls/table';
import { describeWithShared, sharedPath } from '../support/outside';

const everyThird = (first, last) =>
  Array.from({ length: (last - first) / 3 + 1 }, (_, index) => first + 3 * index);
const sitesOf = (kind) =>
  allCalls()
    .flatMap(({ sites }) => sites)
    .filter((site) => site.kind === kind);
const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
const SYMBOLS = new Map(firmwareSymbols().map(({ name, value }) => [name, value]));

describe('The table of calls', () => {
  it("has each entry of the 6128's jumpblocks once", () => {
    const low = [
      0, 8, 0xb, 0xe, 0x10, 0x13, 0x16, 0x18, 0x1b, 0x1e, 0x20, 0x23, 0x28, 0x30, 0x38, 0x3b,
    ];
    const high = [...everyThird(0xb900, 0xb921), 0xb92a];
    assert.deepEqual(ascending(sitesOf('firmware').map(({ address }) => address)), [
      ...low,
      ...high,
      ...everyThird(0xbb00, 0xbdbe),
      ...everyThird(0xbdcd, 0xbdf4),
    ]);
  });

  it("has the disc ROM's commands, both BIOS jumpblocks and the BDOS", () => {
    const bars = 'CPM DISC DISC.IN DISC.OUT TAPE TAPE.IN TAPE.OUT A B DRIVE USER DIR ERA REN';
    const numbered = [...'\x01\x02\x03\x04\x05\x06\x07\x08\x09'];
    assert.deepEqual(
      sitesOf('command').map(({ name }) => name),
      [...bars.split(' '), ...numbered],
    );
    assert.deepEqual(
      sitesOf('cpm-extended').map(({ address }) => address),
      everyThird(0xbe80, 0xbebc),
    );
    assert.deepEqual(
      sitesOf('cpm-bios').map(({ offset }) => offset),
      everyThird(0, 48),
    );
    assert.deepEqual(
      sitesOf('bdos').map(({ number }) => number),
      [...Array(38).keys(), 40],
    );
  });

  it('gives every name to one call, and every value of a call its own name', () => {
    for (const call of allCalls()) {
      for (const name of [call.name, ...call.aliases]) assert.equal(findCall(name), call, name);
      for (const values of [call.entry, call.exit]) {
        assert.equal(new Set(values.map(({ name }) => name)).size, values.length, call.name);
      }
    }
  });

  it('finds a call in any case, with spaces or underscores', () => {
    for (const [typed, name] of [
      ['cas_in_open', 'CAS IN OPEN'],
      ['  Cas  In_Open ', 'CAS IN OPEN'],
      ['read_sector', 'READ SECTOR'],
      ['|dir', '|DIR'],
      ['|tape.in', '|TAPE.IN'],
      ['BDOS 15', 'BDOS 15 OPEN FILE'],
      ['bdos &0f', 'BDOS 15 OPEN FILE'],
      ['bdos_open_file', 'BDOS 15 OPEN FILE'],
      ['gra_line_abs', 'GRA LINE ABSOLUTE'],
    ]) {
      assert.equal(findCall(typed)?.name, name);
    }
    for (const typed of ['', 'DIR', 'read', 'BDOS 38', 'constructor'])
      assert.equal(findCall(typed), undefined);
  });

  it('suggests the call that a slip was meant for', () => {
    assert.equal(suggestCall('CAS IN OPNE'), 'CAS IN OPEN');
    assert.equal(suggestCall('readsektor'), 'READ SECTOR');
    assert.equal(suggestCall('dir'), '|DIR');
    assert.equal(suggestCall('draw_the_sprite'), undefined);
  });

  it('knows READ SECTOR as command 4, and at &BE89 only under CP/M', () => {
    assert.equal(findCall('READ SECTOR').sites.find(({ kind }) => kind === 'command').name, '\x04');
    assert.equal(callAt(0xbe89, true)?.name, 'READ SECTOR');
    assert.equal(callAt(0xbe89), undefined);
    assert.equal(callAt(0xbc77)?.name, 'CAS IN OPEN');
  });
});

describe('The built-in firmware.inc', () => {
  it('gives a plain name only to what can be called at that address', () => {
    const names = ['CAS_IN_OPEN', 'READ_SECTOR', 'CPM_READ_SECTOR', 'COMMAND_READ_SECTOR'];
    assert.deepEqual(
      names.map((name) => SYMBOLS.get(name)),
      [0xbc77, undefined, 0xbe89, 0x84],
    );
    const cpm = ['BDOS', 'BDOS_OPEN_FILE', 'BIOS_READ_OFFSET'];
    assert.deepEqual(
      cpm.map((name) => SYMBOLS.get(name)),
      [5, 15, 39],
    );
  });

  it('has only names that a source can spell, each once', () => {
    assert.equal(SYMBOLS.size, firmwareSymbols().length);
    for (const name of SYMBOLS.keys()) assert.match(name, /^[A-Z][A-Z0-9_]+$/);
  });

  describeWithShared('against the probes', () => {
    it('has every address that they call', () => {
      const text = readFileSync(sharedPath('probes', 'firmware', 'names.inc'), 'utf8');
      const rows = [...text.matchAll(/^(\w+) +equ #(\w+)/gm)];
      assert.ok(rows.length > 150);
      for (const [, name, digits] of rows)
        assert.equal(SYMBOLS.get(name), parseInt(digits, 16), name);
    });
  });
});
