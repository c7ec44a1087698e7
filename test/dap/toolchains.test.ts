/** Programs that other toolchains built, launched with nothing said about their debug files. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withDebugClient } from '../support/debug-client';
import { describeWithTool } from '../support/outside';
import { FIXTURES, textOf } from '../symbols/support';

/** RUN" has shut AMSDOS down, so it is started again before the two files are loaded and called. */
const LOADER = `
        include "firmware.inc"
        org &8000
        ld c,7
        ld de,&40
        ld hl,&ABFF
        call KL_INIT_BACK
        ld hl,one
        call overlay
        ld hl,two
overlay: ld b,7
        ld de,&9000
        call CAS_IN_OPEN
        ex de,hl
        call CAS_IN_DIRECT
        call CAS_IN_CLOSE
        jp &6000
one:    db "ONE.BIN"
two:    db "TWO.BIN"
`;

describe('Debugging what a toolchain built', () => {
  let client;
  const folder = withDebugClient((made) => (client = made));
  const take = (tool) => cpSync(join(FIXTURES, tool), folder.path, { recursive: true });

  /** A line is named by its text. */
  async function breakAt(name, ...texts) {
    const path = folder.file(name);
    const lines = readFileSync(path, 'utf8').split('\n');
    const breakpoints = texts.map((text) => ({
      line: lines.findIndex((line) => line.trim() === text) + 1,
    }));
    const { body } = await client.setBreakpointsRequest({ source: { path }, breakpoints });
    assert.ok(body.breakpoints.every(({ verified }) => verified));
  }

  /** Sends each command in turn, and gives the text of the line that each stops on. */
  async function walk(...commands) {
    const texts = [];
    for (const command of commands) {
      assert.notEqual((await client.move(command)).reason, 'ended');
      const [{ source, line }] = await client.frames();
      texts.push(textOf({ file: source.path, line }));
    }
    return texts;
  }

  for (const [tool, print] of [
    ['sjasmplus', 'print:  ld hl,message'],
    ['rasm', 'ld hl,message'],
  ]) {
    it(`stops in an include, in displaced code and in each bank, for ${tool}`, async () => {
      take(tool);
      await client.prepare({ program: 'game.sna' });
      await breakAt('lib/text.asm', print);
      await breakAt('game.asm', 'moved:  ld e,7', 'ld d,1', 'banked: ld d,4');
      // RASM's source asks for a breakpoint of its own.
      const asked = tool === 'rasm' ? ['call unbanked'] : [];
      const stops = [print, 'moved:  ld e,7', 'banked: ld d,4', ...asked, 'ld d,1'];
      const moves = stops.map((_, index) => (index === 0 ? 'configurationDone' : 'continue'));
      assert.deepEqual(await walk(...moves), stops);
      assert.match(client.output, /Debug information from game\.(sld|map)/);
    });
  }

  it("stops in pasmo's program once it has come off its tape", async () => {
    take('pasmo');
    await client.prepare({ program: 'game.cdt' });
    await breakAt('game.asm', 'call print');
    assert.deepEqual(await walk('configurationDone'), ['call print']);
    assert.equal(await client.value('hl'), await client.value('message'));
  });

  it("steps through z88dk's C, and into its assembly", async () => {
    take('z88dk');
    await client.prepare({ program: 'game.bin' });
    await breakAt('main.c', 'score = twice(score);');
    assert.deepEqual(await walk('configurationDone', 'next'), [
      'score = twice(score);',
      "show('A');",
    ]);
    assert.equal(await client.value('score'), 200);
    assert.deepEqual(await walk('stepIn'), ['_show:  ld a,l']);
  });

  it("steps through a CPCtelera project's C and assembly, from a disc", async () => {
    take('cpctelera');
    client.write('cpc.json', '{ "files": ["obj/game.ihx"] }');
    await client.prepare({ program: 'cpc.json' });
    await breakAt('src/main.c', 'bonus();');
    await breakAt('src/video/screen.s', 'jr done');
    assert.deepEqual(await walk('configurationDone', 'stepIn', 'continue'), [
      'bonus();',
      'score += 100;',
      'jr done',
    ]);
    assert.equal(await client.value('score'), 107);
  });

  it("runs a manifest's loader, and tells its overlays apart", async () => {
    client.write('loader.asm', LOADER);
    client.write('one.asm', ' org &6000\n ld a,1\n ld b,a\n ret\n');
    client.write('two.asm', ' org &6000\n xor a\n inc a\n ld c,a\n ret\n');
    client.write(
      'cpc.json',
      '{ "files": ["one.asm", "two.asm", "loader.asm"], "run": "loader.bin" }',
    );
    await client.prepare({ program: 'cpc.json' });
    await breakAt('two.asm', 'xor a');
    await breakAt('one.asm', 'ld b,a');
    assert.deepEqual(await walk('configurationDone', 'continue'), ['ld b,a', 'xor a']);
  });

  it("stops in a manifest's BASIC loader, and in the code that it loads", async () => {
    client.write('disc.bas', '10 MEMORY &5FFF\n20 LOAD "GAME.BIN"\n30 CALL &6000\n');
    client.write('game.asm', ' org &6000\n ld a,1\n ret\n');
    client.write('cpc.json', '{ "files": ["disc.bas", "game.asm"] }');
    await client.prepare({ program: 'cpc.json' });
    await breakAt('disc.bas', '30 CALL &6000');
    await breakAt('game.asm', 'ret');
    assert.deepEqual(await walk('configurationDone', 'continue'), ['30 CALL &6000', 'ret']);
  });

  describeWithTool('sdcc')('with SDCC', () => {
    it('builds a C program, stops on a line, steps, and reads variables', async () => {
      for (const name of ['main.c', 'shapes.c', 'shapes.h']) {
        cpSync(join(FIXTURES, 'sdcc', name), folder.file(name));
      }
      const sdcc = (args) =>
        execFileSync('sdcc', `-mz80 --debug ${args}`.split(' '), { cwd: folder.path });
      sdcc('-c shapes.c');
      sdcc('--no-std-crt0 --code-loc 0x4000 --data-loc 0 main.c shapes.rel -o game.ihx');
      await client.prepare({ program: 'game.ihx' });
      await breakAt('main.c', 'score = 100;');
      await breakAt('shapes.c', 'calls++;');
      assert.deepEqual(await walk('configurationDone', 'next'), ['score = 100;', 'step = -2;']);
      assert.equal(await client.value('score'), 100);
      assert.deepEqual(await walk('continue'), ['calls++;']);
      assert.equal(await client.value('score'), 110);
      assert.equal(await client.value('height'), 4);
      assert.deepEqual(
        (await client.frames()).slice(0, 2).map(({ name }) => name),
        ['area', 'main'],
      );
    });
  });
});
