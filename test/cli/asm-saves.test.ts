import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { assemble } from '../../src/assembler/assemble';
import { SavePlan } from '../../src/cli/saves';
import { blankDisc } from '../../src/disc/blank';
import { serializeDisc } from '../../src/disc/container';
import { putFile } from '../../src/disc/put';
import { hostFiles } from '../../src/host/files';
import { cpc, temporaryFolder } from '../support/cli';

describe("cpc asm, with a source's saves", () => {
  const folder = temporaryFolder();
  let count = 0;
  let file;

  beforeEach(() => {
    const name = `project${++count}`;
    file = (...parts) => folder.file(name, ...parts);
    mkdirSync(file('src'), { recursive: true });
  });

  function asm(source, ...args) {
    writeFileSync(file('src', 'main.asm'), source);
    return cpc(file(), 'asm', 'src/main.asm', ...args);
  }

  function plan(source, options = {}) {
    writeFileSync(file('src', 'main.asm'), source);
    return new SavePlan(assemble(file('src', 'main.asm'), hostFiles), options);
  }

  const listing = (image) => JSON.parse(cpc(file(), 'ls', image, '--json').stdout).files;

  it('needs no -o, makes folders and a disc, and gives the same bytes every time', () => {
    const source =
      ' org #4000\n run #4001\n db 1,2\n save "..\\out\\a.bin",#4000,2\n save "game.bin",#4000,2,DSK,"g.dsk"';
    const { status, stderr } = asm(source);
    assert.deepEqual([status, stderr], [0, '']);
    assert.deepEqual([...readFileSync(file('out', 'a.bin'))], [1, 2]);
    const [{ name, header }] = listing('src/g.dsk');
    assert.deepEqual(
      [name, header.load, header.entry, header.length],
      ['GAME.BIN', 0x4000, 0x4001, 2],
    );
    const first = readFileSync(file('src', 'g.dsk'));
    asm(source);
    assert.deepEqual(readFileSync(file('src', 'g.dsk')), first);
  });

  it("puts WinAPE's files in the image that is given, and keeps the others there", () => {
    writeFileSync(file('a.dsk'), serializeDisc(putFile(blankDisc(), 'OLD.TXT', Uint8Array.of(7))));
    assert.equal(asm('write direct "a:new.bin"\norg &4000\nret', '--disc-a', 'a.dsk').status, 0);
    assert.deepEqual(
      listing('a.dsk')
        .map(({ name }) => name)
        .sort(),
      ['NEW.BIN', 'OLD.TXT'],
    );
  });

  it('is wrong usage with neither a save nor -o', () => {
    const { status, stderr } = asm(' ret');
    assert.equal(status, 2);
    assert.match(stderr, /saves no file by itself, so it needs '-o/);
  });

  it('fails on a save that is not allowed, or only warns of it if there is -o', () => {
    const source = ' ret\n save "ok.bin",0,1\n save "../../far.bin",0,1';
    const { status, stderr } = asm(source);
    assert.match(
      stderr,
      /^src.main\.asm:3:2: "\.\.\/\.\.\/far\.bin" is not written, since it lies outside/,
    );
    assert.deepEqual([status, existsSync(file('src', 'ok.bin'))], [1, false]);
    assert.equal(asm(source, '-o', 'out.bin').status, 0);
    assert.deepEqual(
      [existsSync(file('src', 'ok.bin')), existsSync(folder.file('far.bin'))],
      [true, false],
    );
  });

  it('warns that -o lacks other pages', () => {
    const { stderr } = asm(' buildsna\n bank 0\n ret\n bank 5\n ret', '-o', 'out.bin');
    assert.match(stderr, /warning: the output lacks what is in page 5/);
    assert.deepEqual([...readFileSync(file('out.bin'))], [0xc9]);
  });

  it('allows no way out, no hidden file, and no source or image to be replaced', () => {
    symlinkSync(folder.path, file('src', 'link'));
    for (const name of ['Makefile', 'other.asm', 'x.dsk']) writeFileSync(file('src', name), 'text');
    for (const [name, reason] of [
      [folder.file('far.bin'), /lies outside/],
      ['link/far.bin', /lies outside/],
      ['.git/config', /is hidden/],
      ['MAIN.ASM', /is one of the files that are read/],
      ['Makefile', /would replace a source/],
      ['other.asm', /would replace a source/],
      ['x.dsk', /would replace a source/],
      ['link/..', /not an ordinary file/],
    ]) {
      assert.match(plan(` ret\n save "${name}",0,1`).refusals[0]?.reason ?? name, reason);
    }
  });

  it('writes nothing if a disc is full, or is no disc', () => {
    const big = [1, 2, 3, 4].map((n) => ` save "f${n}",0,60000,DSK,"full.dsk"`).join('\n');
    assert.throws(() => plan(` save "a.bin",0,1\n${big}`).carryOut(), /full\.dsk: .* full/);
    writeFileSync(file('src', 'notes.txt'), 'my notes');
    assert.throws(
      () => plan(' save "a.bin",0,1\n save "f",0,1,DSK,"notes.txt"').carryOut(),
      /notes\.txt: /,
    );
    assert.deepEqual(
      ['a.bin', 'full.dsk'].filter((name) => existsSync(file('src', name))),
      [],
    );
    assert.equal(readFileSync(file('src', 'notes.txt'), 'utf8'), 'my notes');
  });

  it('begins paths at --save-dir, and gives a file for no drive its header', () => {
    plan('write direct "a:x.bin"\norg &4000\nret', { saveDir: file('build') }).carryOut();
    assert.equal(readFileSync(file('build', 'x.bin')).length, 129);
  });
});
