/** What Windows does, as seen with its Node under Wine, is played here by mocks. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { posix, win32 } from 'node:path';
import { mock } from 'node:test';
import { SavePlan } from '../../src/cli/saves';
import { hostFiles, replaceFile } from '../../src/host/files';
import { spelledAs } from '../../src/host/resolve';
import { expandWildcards } from '../../src/host/wildcards';
import { windowsDevice } from '../../src/host/windows';
import { temporaryFolder } from '../support/cli';

const NEW = Buffer.from('new');

describe('files on Windows', () => {
  const folder = temporaryFolder();
  const { platform } = process;
  const bePlatform = (value) => Object.defineProperty(process, 'platform', { value });
  beforeEach(() => bePlatform('win32'));
  afterEach(() => {
    bePlatform(platform);
    mock.restoreAll();
  });

  function holdOpen(times) {
    fs.writeFileSync(folder.file('a.dsk'), 'old');
    const { renameSync } = fs;
    mock.method(Atomics, 'wait', () => {});
    mock.method(fs, 'renameSync', (from, to) => {
      if (times-- > 0) throw Object.assign(new Error(), { code: 'EPERM', syscall: 'rename' });
      renameSync(from, to);
    });
  }

  it('are saved once a virus scanner has let go of them', () => {
    holdOpen(3);
    replaceFile(folder.file('a.dsk'), NEW);
    assert.equal(fs.readFileSync(folder.file('a.dsk'), 'utf8'), 'new');
  });

  it('are left as they are, with the cause, while another program has them open', () => {
    holdOpen(Infinity);
    assert.throws(() => replaceFile(folder.file('a.dsk'), NEW), /a\.dsk: is open in another/);
    assert.equal(fs.readFileSync(folder.file('a.dsk'), 'utf8'), 'old');
    assert.deepEqual(fs.readdirSync(folder.path), ['a.dsk']);
  });

  it('are not given a name that Windows cannot use', () => {
    for (const [name, cause] of [
      ['CON.BAS', /keeps the name CON for a device/],
      ['nul', /keeps the name NUL/],
      ['com1 .bin', /keeps the name COM1/],
      ['what?.bin', /allows no \? in a name/],
      ['game.bin:2', /allows no : in a name/],
      ['GAME.', /no dot or space at the end/],
    ]) {
      assert.throws(() => replaceFile(folder.file(name), NEW), cause);
    }
    replaceFile(folder.file('CONFIG.BAS'), NEW);
    assert.deepEqual(fs.readdirSync(folder.path), ['CONFIG.BAS']);
  });

  it('are not saved by a source under such a name, nor in such a folder', () => {
    const saves = ['lpt1', 'aux\\game.bin'].map((name) => ({ name }));
    const { refusals } = new SavePlan({ saves, sources: [folder.file('main.asm')] }, {});
    assert.deepEqual(
      refusals.map(({ reason }) => /name (\w+) for a device/.exec(reason)[1]),
      ['LPT1', 'AUX'],
    );
  });

  it("are devices if they have nothing but a device's name", () => {
    assert.deepEqual(['NUL', 'lpt1:', 'nul.bin'].map(windowsDevice), [
      '\\\\.\\NUL',
      '\\\\.\\lpt1',
      undefined,
    ]);
    bePlatform('linux');
    assert.equal(windowsDevice('NUL'), undefined);
  });

  it('are found under their own letter case, however a source spells them', () => {
    mock.method(fs, 'existsSync', () => true);
    mock.method(fs.realpathSync, 'native', () => folder.file('Lib', 'Part.asm'));
    const found = hostFiles.resolve('lib\\PART.ASM', folder.file('main.asm'));
    assert.equal(found, folder.file('Lib', 'Part.asm'));
  });

  it('keep their own letter case when they are saved under another', () => {
    fs.writeFileSync(folder.file('GAME.DSK'), 'old');
    mock.method(fs.realpathSync, 'native', (file) => file.replace('GAME.DSK', 'Game.dsk'));
    replaceFile(folder.file('GAME.DSK'), NEW);
    assert.equal(fs.readFileSync(folder.file('Game.dsk'), 'utf8'), 'new');
  });

  it('keep the drive, the share or the link that they were reached by', () => {
    for (const [file, real, expected, system = win32] of [
      ['c:\\my games\\A.ASM', 'C:\\My Games\\a.asm', 'c:\\My Games\\a.asm'],
      ['Z:\\SRC\\A.ASM', '\\\\nas\\cpc\\src\\a.asm', 'Z:\\src\\a.asm'],
      ['\\\\NAS\\cpc\\A.ASM', '\\\\nas\\cpc\\a.asm', '\\\\NAS\\cpc\\a.asm'],
      ['c:\\', 'C:\\', 'c:\\'],
      ['/x/link/A.ASM', '/X/real/a.asm', '/x/link/a.asm', posix],
    ]) {
      assert.equal(spelledAs(file, real, system), expected);
    }
  });

  it('are matched by the wildcards that its shells leave alone', () => {
    for (const name of ['a.bas', 'B.BAS', 'a(1).bin', 'README', '.hidden.bas']) {
      fs.writeFileSync(folder.file(name), '');
    }
    const matching = (pattern) =>
      expandWildcards(folder.file(pattern)).map((f) => win32.basename(f));
    assert.deepEqual(matching('*.bas'), ['B.BAS', 'a.bas']);
    assert.deepEqual(matching('a(?).*'), ['a(1).bin']);
    assert.deepEqual(matching('*.*'), ['B.BAS', 'README', 'a(1).bin', 'a.bas']);
    assert.throws(() => matching('*.asm'), /\*\.asm: no file matches/);
  });
});
