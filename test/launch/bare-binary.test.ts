import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { ignoredOptions } from '../../src/launch/ignored-options';
import { placeOf, spanAt, workingCopy } from '../symbols/support';

describe('A binary with no header', () => {
  const folder = workingCopy();
  const remove = (...names) => names.forEach((name) => rmSync(folder.file(name)));
  const move = (from, to) => renameSync(folder.file(from), folder.file(to));
  const placing = (name, more?) => {
    const { segments, entry } = folder.load(name, undefined, more).program;
    return [segments[0].address, entry];
  };
  /** What pasmo writes with no option is what follows the header that it writes with --amsdos. */
  const takePasmos = () => {
    folder.take('pasmo');
    writeFileSync(folder.file('game.bin'), readFileSync(folder.file('game.bin')).subarray(128));
  };

  for (const other of ['game.lst', 'game.sld.txt']) {
    it(`loads at its data and starts at its code, without ${other}`, () => {
      folder.take('data-first');
      remove(other);
      folder.edit('game.asm', (text) => `${text} lua\n endlua\n`);
      assert.deepEqual(placing('game.bin'), [0x4003, 0x4006]);
    });
  }

  it('takes a load address in silence, where a source or a listing says that it is ignored', () => {
    folder.take('data-first');
    writeFileSync(folder.file('a.asm'), ' org &4000\n ret\n');
    writeFileSync(folder.file('a.bas'), '10 END\n');
    const more = { load: 0x4003 };
    const isIgnored = (name) =>
      /load address is ignored/.test(
        ignoredOptions(folder.load(name, undefined, more).program, more).join(),
      );
    assert.deepEqual(['game.bin', 'a.asm', 'a.bas'].map(isIgnored), [false, true, true]);
  });

  it('starts at its first byte if the user gives the address', () => {
    folder.take('data-first');
    assert.deepEqual(placing('game.bin', { load: 0x4003 }), [0x4003, 0x4003]);
  });

  it("is placed by a map that has not its name, as RASM's rasmoutput.bin is", () => {
    folder.take('rasm-loop');
    writeFileSync(folder.file('copy.asm'), ' ticker\n'.repeat(9));
    assert.deepEqual(placing('rasmoutput.bin'), [0x4000, 0x4000]);
  });

  it('is placed by its Intel HEX in another folder', () => {
    folder.take('cpctelera');
    remove('obj/game.map', 'obj/game.noi', 'obj/main.rst', 'obj/video/screen.rst');
    mkdirSync(folder.file('bin'));
    move('obj/game.bin', 'bin/game.bin');
    assert.equal(placing('bin/game.bin')[0], 0x4000);
  });

  it('is placed, started and given lines by a source of any name that gives its bytes', () => {
    takePasmos();
    move('game.asm', 'main.asm');
    folder.edit('main.asm', (text) => text.replace(/^\s+end\b.*|$(?![^])/m, '\n end print'));
    assert.deepEqual(placing('game.bin'), [0x8000, 0x8007]);
    assert.match(placeOf(spanAt(folder.load('game.bin').info, 0x8007)), /^main\.asm:/);
  });

  it('is refused if a source gives other bytes', () => {
    takePasmos();
    folder.edit('game.asm', (text) => text.replace('or a', 'and a'));
    assert.throws(() => placing('game.bin'), /has no AMSDOS header to say where it loads/);
  });
});
