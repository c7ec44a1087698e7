import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cpc } from '../support/cli';
import { PROJECT } from '../support/outside';
import { SAVER } from '../support/programs';
import { Debugging } from './support/debugging';
import { findDisc, openDisc } from './support/disc-editor';
import { withVsCode } from './support/vscode';
import { eventually } from './support/wait';
import type { Workbench } from './support/workbench';

const SQUARES = `10 DIM square%(3):name$="Squares"
20 FOR i%=1 TO 3:GOSUB 100:NEXT
30 END
100 square%(i%)=i%*i%
110 RETURN
`;

describe('the debugger in the editor', () => {
  let code: Workbench;
  let debug: Debugging;
  const prepare = (folder) => {
    cpc(folder, 'put', 'disc.dsk', 'message.txt');
    writeFileSync(join(folder, 'saver.asm'), SAVER);
    writeFileSync(join(folder, 'halt.asm'), '        org &4000\n        di\n        halt\n');
    writeFileSync(join(folder, 'squares.bas'), SQUARES);
    writeFileSync(join(folder, 'stray.asm'), ' org &4000\n call &B906\n call &3801\n ret\n');
    const launch = {
      type: 'cpc',
      request: 'launch',
      name: 'File',
      program: '${file}',
      discA: 'disc.dsk',
    };
    writeFileSync(
      join(folder, '.vscode', 'launch.json'),
      JSON.stringify({ configurations: [launch] }),
    );
  };
  const folder = join(PROJECT, 'examples', 'load-file');
  withVsCode(
    {
      folder,
      prepare,
      settings: { 'cpc.screen.showBeam': false },
      viewport: { width: 1400, height: 1100 },
    },
    (workbench) => {
      code = workbench;
      debug = new Debugging(code);
    },
  );
  const press = (key) => code.page.keyboard.press(key);
  const activityRow = (text) =>
    code.page
      .getByRole('tree', { name: 'Disc Activity' })
      .getByRole('treeitem')
      .filter({ hasText: text })
      .first();

  async function pickCall(search, name) {
    await code.runCommand('CPC: Add Breakpoint on a Call...');
    await code.page
      .locator('.quick-input-widget', { hasText: 'Add a breakpoint on a call' })
      .waitFor();
    await code.quickInput.fill(search);
    await code.quickPickRow(name).waitFor();
    await code.pick(name);
  }

  async function stop() {
    await press('Shift+F5');
    await debug.expectEnded();
  }

  it('sets a breakpoint from the picker, which finds a call by its address', async () => {
    await code.openFile('main.asm');
    await debug.showView();
    await pickCall('&BC7A', 'CAS IN CLOSE');
    await debug.breakpoint('CAS IN CLOSE').waitFor();
    await press('F5');
    await debug.expectStop('CAS IN CLOSE');
  });

  it('steps back, and takes the text off the screen again', async () => {
    const stepBack = () => debug.toolbar.getByRole('button', { name: /^Step Back/ }).click();
    const picture = async () => (await debug.screen()).evaluate((canvas) => canvas.toDataURL());
    await debug.expectText(/Hello from the disc/);
    const withText = await picture();
    await stepBack();
    await debug.expectFrames(['start']);
    await debug.expectLine('main.asm', /call CAS_IN_CLOSE/);
    await stepBack();
    await debug.expectLine('main.asm', /call show_file/);
    await debug.expectText(/^Loading MESSAGE\.TXT\.\.\.$/);
    await press('F10');
    await eventually(async () => assert.ok((await picture()) === withText));
  });

  it("lists the disc's activity, and leads from a row to its line and to its sector", async () => {
    await code.runCommand('Disc Activity: Focus on Disc Activity View');
    await activityRow('CAS IN OPEN "MESSAGE.TXT"').click();
    await code.page.locator('.statusbar-item', { hasText: 'Ln 16, Col 1' }).waitFor();
    await press('ArrowRight');
    await eventually(async () => {
      await press('ArrowDown');
      assert.ok(await activityRow('[MESSAGE.TXT]').isVisible());
    });
    await activityRow('[MESSAGE.TXT]').hover();
    await activityRow('[MESSAGE.TXT]')
      .getByRole('button', { name: 'Show Sector in Disc Editor' })
      .click();
    const disc = await findDisc(code, 'disc.dsk');
    await disc.expectText(/Track 0, sector &C7/);
  });

  it('records a profile and coverage, and opens the profile', async () => {
    await debug.toolbar.getByRole('button', { name: /^Continue/ }).click();
    await debug.expectStop('CAS IN CLOSE');
    await code.runCommand('CPC: Start Recording Profile and Coverage');
    await code.page.locator('.statusbar-item', { hasText: 'Recording a profile' }).waitFor();
    await press('F5');
    await debug.expectText(/press Escape/);
    await code.runCommand('CPC: Stop Recording and Show Profile');
    await code.answer('Save the profile', code.file('cpc.cpuprofile'));
    await code.tab('cpc.cpuprofile').waitFor();
    assert.match(readFileSync(code.file('cpc.lcov'), 'utf8'), /DA:19,0\nDA:20,1\n/);
    await stop();
  });

  it('explains a classic mistake at its line', async () => {
    await code.openFile('halt.asm');
    await press('F5');
    await code.page.locator('.exception-widget', { hasText: 'Put EI before it' }).waitFor();
    await debug.expectLine('halt.asm', /halt/);
    await stop();
  });

  it('offers the original ROMs to a program that jumps into the middle of ours', async () => {
    await code.openFile('stray.asm');
    await press('F5');
    const offer = code.notification('an undocumented address in the free firmware');
    await offer.getByRole('button', { name: 'Use Original ROMs' }).waitFor();
    await debug.expectStop('The program jumps to &3801');
    await debug.expectLine('stray.asm', /call &3801/);
    await stop();
  });

  it('stops on a line of BASIC, with its GOSUB and its variables', async () => {
    await code.openFile('squares.bas');
    await debug.toggleBreakpoint(5);
    await press('F5');
    await debug.expectStop(/breakpoint/i);
    await debug.expectFrames(['BASIC line 110', 'BASIC line 20']);
    await debug.expectLine('squares.bas', /110 RETURN/);
    await debug.openScope('BASIC');
    await debug.expectVariables({ 'i%': '1', name$: '"Squares"', 'square%(0..3)': '[0, 1, 0, 0]' });
    await code.page
      .locator('.view-line span span', { hasText: /^name\$/ })
      .first()
      .hover();
    await code.page.locator('.debug-hover-widget', { hasText: '"Squares"' }).waitFor();
    await stop();
  });

  it('shows a file that the CPC saves in the disc editor, while the image stays as it was', async () => {
    const before = readFileSync(code.file('disc.dsk'));
    await code.openFile('saver.asm');
    await pickCall('cas in open', 'CAS IN OPEN');
    await press('F5');
    await debug.expectStop('CAS IN OPEN "SCORE"');
    const disc = await openDisc(code, 'disc.dsk');
    await disc.expectFiles(['HELLO.BIN', 'MESSAGE.TXT', 'SCORE']);
    await code.runCommand('CPC: Eject Disc...');
    await code.pick('Drive A');
    await code.page.locator('.statusbar-item', { hasText: 'A: empty; B: empty' }).waitFor();
    await press('Shift+F5');
    await code.answerDialog('The CPC has written to disc.dsk', 'Discard');
    await disc.expectFiles(['HELLO.BIN', 'MESSAGE.TXT']);
    assert.deepEqual(readFileSync(code.file('disc.dsk')), before);
  });

  it('runs a file of a disc', async () => {
    await code.runCommand('Remove All Breakpoints');
    const disc = await openDisc(code, 'disc.dsk');
    await code.contextMenu(disc.row('HELLO.BIN'), 'Run on the CPC');
    await debug.expectText(/Hello! Press a key\./);
    await stop();
  });
});
