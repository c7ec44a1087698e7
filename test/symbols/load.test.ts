import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import fc from 'fast-check';
import { assemble, bareBytes } from '../../src/assembler/assemble';
import { CpcError } from '../../src/common/errors';
import { blankDisc } from '../../src/disc/blank';
import { serializeDisc } from '../../src/disc/container';
import { withHeader } from '../../src/disc/header';
import { putFiles } from '../../src/disc/put';
import { hostFiles } from '../../src/host/files';
import { fixture, named, spanAt, textOf, workingCopy } from './support';

describe('Debug files near a program', () => {
  const folder = workingCopy();
  const remove = (...names) => names.forEach((name) => rmSync(folder.file(name)));
  const binary = (name, load, file) => ({
    name,
    bytes: withHeader(
      { user: 0, name },
      { type: 2, load, entry: load },
      readFileSync(folder.file(file)),
    ),
  });
  const writeDisc = (name, ...files) =>
    writeFileSync(folder.file(name), serializeDisc(putFiles(blankDisc(), files)));

  it('are loaded, and the user is told', () => {
    assert.deepEqual(fixture('cpctelera', 'obj/game.ihx').notes, [
      'Debug information from main.rst, screen.rst, game.noi and game.map: the lines of 4 sources, 9 labels, 4 variables.',
    ]);
  });

  it('are not loaded if debugInfo is an empty list', () => {
    assert.deepEqual(fixture('pasmo', 'game.bin', []).debugInfo, []);
  });

  it('are found in obj/ for a disc, and hold only while its file is in memory', () => {
    folder.take('cpctelera');
    writeDisc('side-a.dsk', binary('GAME.BIN', 0x4000, 'obj/game.bin'));
    const { info } = folder.load('side-a.dsk');
    assert.equal(textOf(spanAt(info, 0x4018)), 'score = 7;');
    assert.deepEqual(
      info.loadedLater.map(({ address, bytes }) => [address, bytes.length]),
      [[0x4000, 85]],
    );
  });

  it('are found for a disc in a drive, whose files a program of ours may load', () => {
    folder.take('cpctelera');
    writeDisc('levels.dsk', binary('LEVEL.BIN', 0x4000, 'obj/game.bin'));
    writeFileSync(folder.file('loader.asm'), ' org &8000\n ret\n');
    const [, level] = folder.load('loader.asm', undefined, {
      discB: folder.file('levels.dsk'),
    }).debugInfo;
    assert.deepEqual([textOf(spanAt(level, 0x4018)), level.loadedLater.length], ['score = 7;', 1]);
  });

  it('are kept apart for two files of a disc that load at one address', () => {
    folder.take('cpctelera');
    folder.take('z88dk', 'build');
    writeDisc(
      'both.dsk',
      binary('ONE.BIN', 0x4000, 'obj/game.bin'),
      binary('TWO.BIN', 0x4000, 'build/game.bin'),
    );
    const mains = folder
      .load('both.dsk')
      .debugInfo.map(({ symbols, loadedLater }) => [
        named(symbols, 'main').value,
        loadedLater[0].bytes.length,
      ]);
    assert.deepEqual(mains.sort(), [
      [0x400e, 85],
      [0x403b, 119],
    ]);
  });

  it('are taken on trust for a disc whose code cannot be seen, if they have its name', () => {
    folder.take('sdcc');
    writeDisc('game.dsk');
    writeDisc('other.dsk');
    assert.equal(textOf(spanAt(folder.load('game.dsk').info, 0x400a)), 'score = 100;');
    assert.deepEqual(folder.load('other.dsk').debugInfo, []);
  });

  it("include the source of a binary or a tape, if our assembler gives the program's code", () => {
    for (const program of ['game.bin', 'game.cdt', 'game.hex']) {
      assert.equal(textOf(spanAt(fixture('pasmo', program).info, 0x8008)), 'or a');
    }
    folder.take('pasmo');
    folder.edit('game.asm', (text) => text.replace('        call print', ' nop\n$&'));
    const { info } = folder.load('game.bin');
    assert.deepEqual([info.spans, named(info.symbols, 'print').value], [[], 0x8007]);
  });

  for (const [tool, program, load, file] of [
    ['sjasmplus', 'game.bin', 0x8000, 'game.sld.txt'],
    ['cpctelera', 'obj/game.bin', 0x4000, 'obj/main.rst'],
    ['z88dk', 'game.bin', 0x4000, 'game.map'],
  ]) {
    it(`are passed over, with a note, if ${tool}'s program has since grown by a byte`, () => {
      folder.take(tool);
      folder.edit(program, (bytes) => `${bytes.slice(0, 10)}\0${bytes.slice(10)}`);
      const { debugInfo, notes } = folder.load(program, undefined, { load });
      assert.deepEqual(debugInfo, []);
      assert.match(notes.join('\n'), /game\.\w+(\.txt)?: does not match the program/);
      const forced = folder.load(program, [file], { load });
      assert.notEqual(forced.info.spans.length, 0);
      assert.match(forced.warnings[0], /warning: it does not match the program/);
    });
  }

  it('are passed over if they have only labels, and are older than the binary', () => {
    folder.take('pasmo');
    remove('game.asm');
    assert.equal(named(folder.load('game.bin').info.symbols, 'print').value, 0x8007);
    const anHourAgo = new Date(Date.now() - 3_600_000);
    utimesSync(folder.file('game.sym'), anHourAgo, anHourAgo);
    assert.deepEqual(folder.load('game.bin').debugInfo, []);
  });

  it('are loaded with a warning if they have only labels, some of which have since moved', () => {
    const sizes = [5, 9, 14, 3, 22, 7, 11, 4, 17, 6, 13, 8, 19, 10, 25, 12, 15, 16, 18, 20];
    const build = (growth) => {
      const routines = sizes.map(
        (size, n) => `r${n}: ds ${size + (n === 12 ? growth : 0)},4\n ret`,
      );
      const calls = sizes.map((_, n) => ` call r${n}`);
      writeFileSync(folder.file('a.asm'), [' org &4000', ...calls, ...routines].join('\n'));
      const assembly = assemble(folder.file('a.asm'), hostFiles);
      remove('a.asm');
      writeFileSync(folder.file('a.bin'), bareBytes(assembly).bytes);
      writeDisc('a.dsk', binary('A.BIN', 0x4000, 'a.bin'));
      return assembly.debugInfo.symbols.map(({ name, value }) => `${name} equ ${value}`);
    };
    writeFileSync(folder.file('a.sym'), build(0).join('\n'));
    assert.doesNotMatch(folder.load('a.dsk').notes.join(), /warning/);
    for (const growth of [2, -3]) {
      build(growth);
      const { info, notes } = folder.load('a.dsk');
      assert.match(notes.join(), /a\.sym: warning: .* an older build/);
      assert.equal(named(info.symbols, 'r0').value, 0x4000 + 3 * sizes.length);
    }
  });

  it("are passed over in silence if they are another program's, or no debug files", () => {
    folder.take('rasm');
    folder.take('sdcc', 'obj');
    cpSync(`${__dirname}/fixtures/pasmo/game.bin`, folder.file('hello.bin'));
    writeFileSync(folder.file('hello.map'), Uint8Array.of(1, 0, 2, 0, 0, 3, 9));
    writeFileSync(folder.file('hello.txt'), 'How to play\n');
    const { debugInfo, notes } = folder.load('hello.bin');
    assert.deepEqual([debugInfo, notes], [[], []]);
  });

  it('do not stop the launch if one is damaged, unless it is named', () => {
    folder.take('sjasmplus');
    folder.edit('game.sld.txt', (text) => text.slice(0, text.indexOf('|32778|')));
    const fault = /game\.sld\.txt:\d+: is not a record of eight fields/;
    assert.match(folder.load('game.sna').notes.join('\n'), fault);
    assert.throws(() => folder.load('game.sna', ['game.sld.txt']), fault);
  });

  it('may be named by their folder', () => {
    folder.take('cpctelera');
    renameSync(folder.file('obj'), folder.file('made'));
    renameSync(folder.file('made/game.ihx'), folder.file('a.ihx'));
    assert.equal(textOf(spanAt(folder.load('a.ihx', ['made']).info, 0x4018)), 'score = 7;');
    assert.throws(() => folder.load('a.ihx', ['src']), /src: has no debug files in it/);
  });

  describe('have their sources found', () => {
    const lineAt8031 = () => textOf(spanAt(folder.load('game.sna', ['game.sld.txt']).info, 0x8031));

    for (const name of [
      'LIB\\Text.ASM',
      'C:\\Users\\me\\game\\lib\\text.asm',
      '/home/me/game/lib/text.asm',
      '../../game/lib/text.asm',
    ]) {
      it(`from ${name}`, () => {
        folder.take('sjasmplus');
        folder.edit('game.sld.txt', (text) => text.replace(/^text\.asm/gm, () => name));
        assert.equal(lineAt8031(), 'or a');
      });
    }

    it('by their labels, where two have one name', () => {
      folder.take('sjasmplus');
      mkdirSync(folder.file('docs'));
      writeFileSync(folder.file('docs/text.asm'), ' nop\n'.repeat(20));
      assert.equal(lineAt8031(), 'or a');
    });

    it('or the user is told which are not', () => {
      folder.take('sjasmplus');
      remove('lib/text.asm');
      assert.equal(
        folder.load('game.sna').notes[1],
        'Not found, and so shown as disassembly: text.asm.',
      );
    });

    it('with a warning if one has been edited since', () => {
      folder.take('cpctelera');
      folder.edit('src/main.c', (text) => `// New\n${text}`);
      assert.match(folder.load('obj/game.ihx').notes[1], /main\.c: warning: it has changed since/);
    });
  });

  const FILES = [
    ['sjasmplus', 'game.bin', 'game.sld.txt'],
    ['sjasmplus', 'game.bin', 'game.lst'],
    ['rasm', 'game.sna', 'game.map'],
    ['rasm', 'game.sna', 'game.rasm'],
    ['sdcc', 'game.ihx', 'game.cdb'],
    ['sdcc', 'game.ihx', 'game.map'],
    ['sdcc', 'game.ihx', 'game.noi'],
    ['cpctelera', 'obj/game.ihx', 'obj/main.rst'],
    ['cpctelera', 'obj/game.ihx', 'obj/video/screen.rst'],
    ['z88dk', 'game.bin', 'game.map'],
  ];

  for (const [tool, program, file] of FILES) {
    const read = () =>
      folder.load(program, [file], { load: tool === 'z88dk' ? 0x4000 : 0x8000, entry: 0 }).info;

    it(`read the same from ${tool}'s ${file} as Windows would save it`, () => {
      folder.take(tool);
      const expected = read();
      const text = readFileSync(folder.file(file), 'utf8');
      writeFileSync(
        folder.file(file),
        Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      );
      const { spans, symbols } = read();
      assert.deepEqual([spans, symbols], [expected.spans, expected.symbols]);
    });

    it(`give sound spans or a clear error for a damaged ${file} from ${tool}`, () => {
      folder.take(tool);
      const text = readFileSync(folder.file(file), 'latin1');
      const edit = fc.tuple(
        fc.nat(text.length),
        fc.nat(30),
        fc.constantFrom('', '\n', '0', '99999999', '|', '$', '(', '-', ':'),
      );
      const property = fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
        const spoil = (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut);
        writeFileSync(folder.file(file), edits.reduce(spoil, text), 'latin1');
        try {
          return read().spans.every(
            ({ address, size, line }) =>
              address >= 0 && size > 0 && address + size <= 0x10000 && line > 0,
          );
        } catch (error) {
          if (!(error instanceof CpcError)) throw error;
          return error.message.includes(folder.path);
        }
      });
      fc.assert(property, { seed: 464, numRuns: Number(process.env.CPC_FUZZ_RUNS ?? 15) });
    });
  }
});
