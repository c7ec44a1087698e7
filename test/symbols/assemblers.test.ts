/** Addresses are those of the tools' own listings; lines are checked against the sources' text. */
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parseSnapshot, serializeSnapshot } from '../../src/formats/snapshot';
import { fixture, named, placeOf, spanAt, textOf, workingCopy } from './support';

describe("sjasmplus's SLD", () => {
  const { info } = fixture('sjasmplus', 'game.sna', ['game.sld.txt']);

  it('gives each instruction its line and size, in an include that is named without its folder', () => {
    assert.equal(textOf(spanAt(info, 0x8016)), 'ldir');
    assert.equal(textOf(spanAt(info, 0x8031)), 'or a');
    assert.deepEqual(
      [0x8016, 0x8031, 0x8037].map((at) => spanAt(info, at).size),
      [2, 1, 2],
    );
    assert.equal(spanAt(info, 0x8039), undefined);
  });

  it("gives a macro's body, and tells its uses apart", () => {
    const [a, rest, b] = [0x8000, 0x8002, 0x8005].map((at) => spanAt(info, at));
    assert.equal(textOf(a), 'ld a,letter');
    assert.deepEqual(
      [a, b].map(({ usedAt }) => textOf(usedAt[0])),
      ["start:  show 'A'", "show 'B'"],
    );
    assert.equal(a.usedAt[0].id, rest.usedAt[0].id);
    assert.notEqual(a.usedAt[0].id, b.usedAt[0].id);
  });

  it('has displaced code where it runs, and pages', () => {
    assert.equal(textOf(spanAt(info, 0x9000)), 'moved:  ld e,7');
    assert.equal(textOf(spanAt(info, 0x4000, 1)), 'ld d,1');
    assert.equal(textOf(spanAt(info, 0x4000, 4)), 'banked: ld d,4');
    assert.equal(named(info.symbols, 'banked').page, 4);
  });

  it('names labels with their module and owner, as the .sym does', () => {
    const values = ({ symbols }) =>
      Object.fromEntries(symbols.map(({ name, value }) => [name, value]));
    assert.deepEqual(values(info), values(fixture('sjasmplus', 'game.sna', ['game.sym']).info));
    const kinds = ['text.print', 'text.print.next', 'SCREEN'].map(
      (name) => named(info.symbols, name).kind,
    );
    assert.deepEqual(kinds, ['label', 'local', 'constant']);
  });

  describe('for another device', () => {
    const folder = workingCopy();

    it("has no pages, since they are not the CPC's", () => {
      folder.take('sjasmplus');
      folder.edit('game.asm', (text) => text.replace('amstradcpc6128', 'zxspectrum128'));
      const { spans } = folder.load('game.sna', ['game.sld.txt']).info;
      assert.deepEqual([...new Set(spans.map(({ page }) => page))], [undefined]);
    });
  });
});

describe("sjasmplus's listing", () => {
  it('gives instructions and data', () => {
    const { info } = fixture('sjasmplus', 'game.bin', ['game.lst']);
    assert.equal(textOf(spanAt(info, 0x8005)), "show 'B'");
    assert.equal(textOf(spanAt(info, 0x8031)), 'or a');
    assert.equal(textOf(spanAt(info, 0x9002)), 'ret');
    const data = spanAt(info, 0x8039);
    assert.deepEqual([textOf(data), data.size, data.isCode], ['message: db "Hello",0', 6, false]);
  });

  const folder = workingCopy();

  it("takes a struct's instance for data", () => {
    writeFileSync(folder.file('a.asm'), ' struct pt\nx byte\n ends\npos pt 1\n ret');
    const rows = [
      '# file opened: a.asm',
      ' 1    0000               struct pt',
      ' 2    0000 ~            x byte',
      ' 3    0000               ends',
      ' 4    4000 01           pos pt 1',
      ' 5    4001 C9            ret',
    ];
    writeFileSync(folder.file('a.lst'), rows.join('\n'));
    writeFileSync(folder.file('a.bin'), Uint8Array.of(1, 0xc9));
    const { spans } = folder.load('a.bin', ['a.lst'], { load: 0x4000 }).info;
    assert.deepEqual(
      spans.map(({ isCode }) => isCode),
      [false, true],
    );
  });
});

describe("RASM's map", () => {
  const scratch = workingCopy();

  it("names a struct's instance, which has no row of its own", () => {
    const rows = [
      'Bnk|Real|Logic',
      '000|400F     | 00 00 00    [03]     STRUCT PT,POS                  (L19:a.asm)',
    ];
    writeFileSync(scratch.file('a.map'), rows.join('\n'));
    writeFileSync(scratch.file('a.bin'), new Uint8Array(3));
    const { symbols } = scratch.load('a.bin', ['a.map'], { load: 0x400f }).info;
    assert.equal(named(symbols, 'POS').value, 0x400f);
  });

  it('has the true lines of like instructions in every turn of a loop', () => {
    const { spans } = fixture('rasm-loop', 'rasmoutput.bin').info;
    assert.deepEqual(
      spans.map(({ line }) => line),
      [2, 4, 5, 4, 5, 7, 7, 8, 9],
    );
  });

  const { info } = fixture('rasm', 'game.sna', ['game.map']);

  it('puts a statement with no operand on its own line, though RASM gives the one before', () => {
    const places = [[0x8016], [0x9002], [0x4002, 1], [0x4003, 1], [0x4002, 4]];
    assert.deepEqual(
      places.map(([address, page]) => textOf(spanAt(info, address, page))),
      ['ldir', 'ret', 'nop', 'ret', 'ret'],
    );
    assert.equal(spanAt(info, 0x4003, 1).line, spanAt(info, 0x4002, 1).line + 1);
  });

  it('joins the rows of long data', () => {
    const data = spanAt(info, 0x8042);
    assert.deepEqual(
      [textOf(data), data.size, data.isCode],
      ['table:  db 1,2,3,4,5,6,7,8,9', 9, false],
    );
  });

  it('gives includes, uses of macros, displaced code and banks', () => {
    assert.equal(placeOf(spanAt(info, 0x8031)), 'text.asm:4');
    assert.equal(textOf(spanAt(info, 0x8007)), "show 'B'");
    assert.equal(spanAt(info, 0x9000).storedAt, named(info.symbols, 'STORED').value);
    assert.equal(textOf(spanAt(info, 0x4000, 4)), 'banked: ld d,4');
  });
});

describe("RASM's symbols", () => {
  for (const file of ['game.map', 'game.sym', 'game.rasm', 'winape.sym', 'pasmo.sym', 'zx.sym']) {
    it(`are read from ${file}`, () => {
      const { symbols } = fixture('pasmo', 'game.bin', [`../rasm/${file}`]).info;
      const names = ['START', 'PRINTTEXT.NEXT', 'MOVED', 'BANKED'];
      assert.deepEqual(
        names.map((name) => named(symbols, name).value),
        [0x8000, 0x8030, 0x9000, 0x4000],
      );
      const hasBanks = !['winape.sym', 'pasmo.sym'].includes(file);
      assert.equal(named(symbols, 'BANKED').page, hasBanks ? 4 : undefined);
    });
  }

  describe('in a snapshot', () => {
    const folder = workingCopy();
    const withChunks = (change) => {
      folder.take('rasm');
      const snapshot = parseSnapshot(readFileSync(folder.file('game.sna')));
      writeFileSync(
        folder.file('game.sna'),
        serializeSnapshot({ ...snapshot, chunks: change(snapshot.chunks) }),
      );
      return folder.load('game.sna', []);
    };

    it('are read from REMU, with the breakpoint', () => {
      const { info } = withChunks((all) => all.filter(({ name }) => name === 'REMU'));
      assert.equal(named(info.symbols, 'BANKED').page, 4);
      assert.equal(named(info.symbols, 'SCREEN').kind, 'constant');
      assert.deepEqual(info.breakpoints, [{ address: 0x8028 }]);
    });

    it('have the breakpoint in BRKS too', () => {
      const { info } = withChunks((all) => all.filter(({ name }) => name === 'BRKS'));
      assert.deepEqual(info.breakpoints, [{ address: 0x8028 }]);
    });

    // RASM 3.2.7 no longer writes this chunk, so it is made here by its documented layout.
    const symb = Uint8Array.of(2, ...Buffer.from('GO'), 0, 0, 0, 0, 0, 0, 0x80, 0x2d);

    it('are read from SYMB, whose values have the high byte first', () => {
      const { info } = withChunks(() => [{ name: 'SYMB', data: symb }]);
      assert.deepEqual(info.symbols, [{ name: 'GO', value: 0x802d, kind: 'label' }]);
    });

    it('do not stop the launch if they are damaged', () => {
      const { debugInfo, notes } = withChunks(() => [{ name: 'SYMB', data: symb.subarray(0, -1) }]);
      assert.deepEqual(debugInfo, []);
      assert.match(notes[0], /game\.sna: its SYMB chunk is cut short/);
    });
  });
});

describe("basm's listing", () => {
  const folder = workingCopy();

  // Written in basm's layout, with its habit of giving some instructions the address of their end.
  const row = (address, bytes, line, text) =>
    `${address}        ${bytes.padEnd(24)} ${String(line).padStart(4)} ${text}`;
  const LISTING = [
    'Context: game.asm',
    `BB5A ????? ${'TXT_OUTPUT'.padEnd(25)}    2 TXT_OUTPUT equ #BB5A`,
    row('8000', '', 3, '        org #8000'),
    `8000 08000 ${'start'.padEnd(25)}    4 start:  ld hl,message`,
    row('8003', '21 10 80', 4, 'start:  ld hl,message'),
    row('8006', 'CD 07 80', 5, '        call print'),
    row('8006', 'C9', 6, '        ret'),
    `8010 08010 ${'message'.padEnd(25)}   13 message: db "Hello",0`,
    row('8010', '48 65 6C 6C', 13, 'message: db "Hello",0'),
    '            6F 00',
  ].join('\n');

  it('gives lines and labels', () => {
    folder.take('pasmo');
    rmSync(folder.file('game.sym'));
    writeFileSync(folder.file('game.lst'), LISTING);
    const { info } = folder.load('game.bin');
    assert.deepEqual(
      info.spans.map(({ address, size, line, isCode }) => [address, size, line, isCode]),
      [
        [0x8000, 3, 4, true],
        [0x8003, 3, 5, true],
        [0x8006, 1, 6, true],
        [0x8010, 6, 13, false],
      ],
    );
    assert.deepEqual(
      info.symbols.map(({ name, kind }) => `${name} ${kind}`),
      ['TXT_OUTPUT constant', 'start label', 'message label'],
    );
  });
});
