/** The main job from end to end, from the packaged extension. */
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hostFiles } from '../../src/host/files';
import { findOriginalRoms } from '../../src/roms/originals';
import { freeRom } from '../support/free-roms';
import { PROJECT } from '../support/outside';
import { SAVER } from '../support/programs';
import { describeWithBothRoms } from '../support/rom-sets';
import { Debugging } from './support/debugging';
import { findDisc, openDisc, save } from './support/disc-editor';
import { listedByCpmtools, readByCpmtools } from './support/disc-folder';
import { withVsCode } from './support/vscode';
import { eventually } from './support/wait';
import type { Workbench } from './support/workbench';

const EXAMPLE = join(PROJECT, 'examples', 'load-file');
const MESSAGE = readFileSync(join(EXAMPLE, 'message.txt'), 'utf8');
const SHOWN = `Loading MESSAGE.TXT...\n\n${MESSAGE.trimEnd()}`;
const SOURCE = readFileSync(join(EXAMPLE, 'main.asm'), 'utf8');

describeWithBothRoms('the story', (roms) => {
  let code: Workbench;
  let debug: Debugging;
  // A remote window does not read this setting from the user's own file.
  const prepare = (folder) =>
    writeFileSync(join(folder, '.vscode', 'settings.json'), JSON.stringify({ 'cpc.roms': roms }));
  withVsCode(
    { folder: EXAMPLE, prepare, settings: { 'cpc.screen.showBeam': false } },
    (workbench) => {
      code = workbench;
      debug = new Debugging(code);
    },
  );
  const press = (key) => code.page.keyboard.press(key);
  const lowerRom = () =>
    roms ? findOriginalRoms(roms, '6128', hostFiles).lower : freeRom('os').image;
  const expectScreen = (check) => eventually(async () => check(await debug.screenText(lowerRom())));

  it('opens the disc, and takes a file that is dragged into it', async () => {
    const disc = await openDisc(code, 'disc.dsk');
    assert.deepEqual((await disc.cells('HELLO.BIN')).slice(3), ['binary', '&8000', '&8000']);
    await disc.expectText('177K free');
    await code.dragFromExplorer(['message.txt'], disc.body);
    await disc.expectFiles(['HELLO.BIN', 'MESSAGE.TXT']);
    await code.tab('disc.dsk', '.dirty').waitFor();
    await press('ControlOrMeta+z');
    await disc.expectFiles(['HELLO.BIN']);
    await press('ControlOrMeta+Shift+z');
    await disc.expectFiles(['HELLO.BIN', 'MESSAGE.TXT']);
    await save(code, 'disc.dsk');
    const stored = Buffer.from(readByCpmtools(code.file('disc.dsk'), '0:MESSAGE.TXT')).toString();
    assert.equal(stored.split('\x1a')[0], MESSAGE.replaceAll('\n', '\r\n'));
  });

  it('stops on CAS IN OPEN after F5, showing the file name and the line that called', async () => {
    await code.openFile('main.asm');
    await debug.addFunctionBreakpoint('CAS IN OPEN');
    await debug.addFunctionBreakpoint('READ SECTOR');
    await press('F5');
    await debug.expectStop('CAS IN OPEN "MESSAGE.TXT"');
    await debug.expectVariables({ filename: '"MESSAGE.TXT"' });
    await debug.expectFrames(['CAS IN OPEN', 'start']);
    await debug.expectLine('main.asm', /call CAS_IN_OPEN/);
  });

  if (!roms) {
    it("steps into the disc ROM's source", async () => {
      await press('F11');
      await debug.expectFrames(['cas_in_open']);
      await debug.expectLine('input.asm', /call/);
    });
  }

  it('stops on READ SECTOR, showing the drive, track, sector and buffer', async () => {
    await press('F5');
    await debug.expectStop('READ SECTOR drive A, track 0, sector &C1');
    await debug.expectVariables({ drive: 'A', track: '0', sector: '&C1', buffer: '&A9B0' });
    await press('F5');
    await debug.expectStop('READ SECTOR drive A, track 0, sector &C2');
  });

  it('stops on a line, and steps in, over and out with registers and flags in view', async () => {
    await code.runCommand('Remove All Breakpoints');
    await code.tab('main.asm').click();
    await debug.toggleBreakpoint(
      SOURCE.split('\n').findIndex((line) => /call show_file/.test(line)) + 1,
    );
    await press('F5');
    await debug.expectLine('main.asm', /call show_file/);
    await press('F11');
    await debug.expectFrames(['show_file', 'start']);
    await press('F10');
    await debug.expectLine('main.asm', /ret nc/);
    await debug.openScope('Registers');
    await debug.expectVariables({ A: "&48 (72, 'H')" });
    await debug.openScope('Flags');
    await debug.expectVariables({ C: '1' });
    await press('Shift+F11');
    await debug.expectLine('main.asm', /call CAS_IN_CLOSE/);
    await expectScreen((text) => assert.equal(text, SHOWN));
  });

  it('takes the keyboard, pauses, and ends when the program returns', async () => {
    await code.runCommand('Remove All Breakpoints');
    await press('F5');
    await expectScreen((text) => assert.match(text, /press Escape\.$/));
    await (await debug.screen()).click();
    await code.page.keyboard.type('Hello, "CPC" |@ 6128!');
    await expectScreen((text) => assert.match(text, /\nHello, "CPC" \|@ 6128!$/));
    await press('F6');
    await debug.expectStop(/paused/i);
    await press('F5');
    await (await code.webview('canvas[role=application]')).getByText('Running').waitFor();
    await (await debug.screen()).click();
    await press('Escape');
    await debug.expectEnded();
  });

  it('runs the open source with the disc beside it when there is no launch.json', async () => {
    rmSync(code.file('.vscode', 'launch.json'));
    await code.page.locator('.debug-viewlet').getByText('create a launch.json file').waitFor();
    await code.openFile('main.asm');
    await debug.addFunctionBreakpoint('cas in close');
    await code.tab('main.asm').click();
    await press('F5');
    await debug.expectStop('CAS IN CLOSE');
    await expectScreen((text) => assert.equal(text, SHOWN));
    await press('Shift+F5');
    await debug.expectEnded();
    await code.runCommand('Remove All Breakpoints');
  });

  if (roms) return;

  it('runs the disc whose editor is in front', async () => {
    await debug.addFunctionBreakpoint('CAS IN OPEN');
    await code.tab('disc.dsk').click();
    await (await findDisc(code, 'disc.dsk')).row('HELLO.BIN').click();
    await press('F5');
    await debug.expectStop('CAS IN OPEN "HELLO.BIN"');
    await press('Shift+F5');
    await debug.expectEnded();
    await code.runCommand('Remove All Breakpoints');
  });

  it('takes a source that starts at &100 for a CP/M program', async () => {
    writeFileSync(code.file('tool.asm'), ' org &100\n ld c,2\n ld e,"*"\n call 5\n rst 0\n');
    await code.openFile('tool.asm');
    await debug.addFunctionBreakpoint('BDOS 2');
    await code.tab('tool.asm').click();
    await press('F5');
    await debug.expectStop(/BDOS 2.*"\*"/);
    await press('F5');
    await debug.expectEnded();
    await code.runCommand('Remove All Breakpoints');
  });

  it('asks whether to keep what the CPC has written', async () => {
    writeFileSync(code.file('saver.asm'), SAVER);
    await code.openFile('saver.asm');
    await press('F5');
    await code.dialog('The CPC has written to disc.dsk').waitFor();
    assert.doesNotMatch(listedByCpmtools(code.file('disc.dsk')).join(), /score/i);
    await code.answerDialog('The CPC has written to disc.dsk', 'Save');
    await eventually(() => assert.equal(readByCpmtools(code.file('disc.dsk'), '0:SCORE')[0], 0x21));
  });

  it('names the place of an assembly error, and marks it in the source', async () => {
    writeFileSync(code.file('broken.asm'), '        org &4000\n        call nowhere\n');
    await code.openFile('broken.asm');
    await press('F5');
    await code.answerDialog(/(?<!\/)broken\.asm:2:14: .*nowhere/, 'Show Errors');
    await code.page.locator('.markers-panel').waitFor();
    await code.page.locator('.squiggly-error').waitFor();
  });
});
