import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../support/outside';
import { SERIAL_ECHO } from '../support/programs';
import { Debugging } from './support/debugging';
import { withVsCode } from './support/vscode';
import { eventually } from './support/wait';
import type { Workbench } from './support/workbench';

/** Shows each character that is typed, the joystick's too, with a tone sounding. */
const ECHO = `
        include "firmware.inc"
        org &4000
        call SCR_CLEAR
        ld hl,tone
        call SOUND_QUEUE
next:   call KM_WAIT_CHAR
        call TXT_OUTPUT
        jr next
tone:   db 1,0,0,142,0,0,15,&FF,&7F
`;

describe('the screen panel', () => {
  let code: Workbench;
  let debug: Debugging;
  let panel;
  const prepare = (folder) => {
    writeFileSync(join(folder, 'main.asm'), ECHO);
    writeFileSync(join(folder, 'serial.asm'), SERIAL_ECHO);
    const cpc = { type: 'cpc', request: 'launch' };
    const configurations = [
      { ...cpc, name: 'Keys', program: 'main.asm', discA: 'disc.dsk' },
      { ...cpc, name: 'Serial', program: 'serial.asm', serial: true },
    ];
    writeFileSync(join(folder, '.vscode', 'launch.json'), JSON.stringify({ configurations }));
  };
  const settings = { 'terminal.integrated.gpuAcceleration': 'off' };
  withVsCode({ folder: join(PROJECT, 'examples', 'load-file'), prepare, settings }, (workbench) => {
    code = workbench;
    debug = new Debugging(code);
  });
  const inPage = (action) => panel.locator('canvas').evaluate(action);
  const toggle = async (name, isOn) => {
    await panel.getByRole('button', { name }).click();
    await panel.getByRole('button', { name, pressed: isOn }).waitFor();
  };
  /** A key as a French keyboard sends it: A is where an English one has Q. */
  const strikeFrenchA = () =>
    inPage((canvas) => {
      for (const type of ['keydown', 'keyup'])
        canvas.dispatchEvent(new KeyboardEvent(type, { key: 'a', code: 'KeyQ' }));
    });

  it('opens with the keyboard when a program starts', async () => {
    await code.openFile('main.asm');
    await debug.showView();
    await code.page.locator('.start-debug-action-item', { hasText: 'Keys' }).waitFor();
    await code.page.keyboard.press('F5');
    panel = await code.webview('canvas[role=application]');
    await panel.getByText('Running', { exact: true }).waitFor();
    await code.page.keyboard.type('z');
    await debug.expectText(/^\s*z$/);
  });

  it('types by character, or by position', async () => {
    await strikeFrenchA();
    await debug.expectText(/a$/);
    await toggle('Keys by position', true);
    await strikeFrenchA();
    await debug.expectText(/aq$/);
    await toggle('Keys by position', false);
  });

  it('pastes text, and names a character that the CPC has no key for', async () => {
    const paste = async (text) => {
      await code.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await code.page.keyboard.press('ControlOrMeta+v');
    };
    await paste('|"x"');
    await debug.expectText(/aq\|"x"$/);
    await paste('é');
    await panel.getByText('no key for "é"').waitFor();
  });

  it("takes a gamepad's button as the joystick's, which types X", async () => {
    await inPage(() => {
      let polls = 0;
      navigator.getGamepads = () =>
        polls++ < 2 ? [{ buttons: [{ pressed: true }], axes: [0, 0] }] : [];
      window.dispatchEvent(new Event('gamepadconnected'));
    });
    await debug.expectText(/"X$/);
  });

  it("types a dead key's character once, when it has been composed", async () => {
    const session = await code.page.context().newCDPSession(code.page);
    await session.send('Input.imeSetComposition', {
      text: '^',
      selectionStart: 1,
      selectionEnd: 1,
    });
    await session.send('Input.insertText', { text: '^' });
    await debug.expectText(/X\^$/);
    await code.page.keyboard.type('!');
    await debug.expectText(/X\^!$/);
  });

  it('plays the sound at its pitch', async () => {
    const pitch = await inPage(
      () =>
        new Promise((resolve) => {
          const { start } = AudioBufferSourceNode.prototype;
          let [edges, seconds] = [0, 0];
          AudioBufferSourceNode.prototype.start = function (time) {
            const left = this.buffer.getChannelData(0);
            edges += left.filter((sample, at) => at > 0 && sample > 0 !== left[at - 1] > 0).length;
            seconds += this.buffer.duration;
            if (seconds > 1) resolve(edges / 2 / seconds);
            start.call(this, time);
          };
        }),
    );
    // A period of 142 is 62,500 / 142 Hz.
    assert.ok(Math.abs(pitch - 440) < 5, `${pitch} Hz`);
  });

  it('shows where the beam is when paused', async () => {
    await code.page.keyboard.press('F6');
    await panel.getByText(/Paused · beam at -?\d+, -?\d+/).waitFor();
    await debug.expectStop(/paused/i);
    await code.page.keyboard.press('F5');
    await panel.getByText('Running').waitFor();
  });

  it('resets, and lights the drive while it works', async () => {
    await panel.getByRole('button', { name: 'Reset the CPC' }).click();
    await debug.expectText(/Ready/);
    await panel.locator('canvas').click();
    await code.page.keyboard.type('cat\n');
    await panel.locator('.drive.active', { hasText: 'A 00' }).waitFor();
    await toggle('Turbo', true);
    await debug.expectText(/HELLO +\.BIN/);
    await panel.locator('.drive.active').waitFor({ state: 'hidden' });
    await toggle('Turbo', false);
  });

  it('saves a screenshot', async () => {
    await panel.getByRole('button', { name: 'Save a screenshot' }).click();
    await code.answer('Save the screenshot', code.file('screenshot.png'));
    await eventually(() =>
      assert.equal(readFileSync(code.file('screenshot.png')).readUInt32BE(16), 768),
    );
  });

  it('joins the serial interface to a terminal', async () => {
    await code.page.keyboard.press('Shift+F5');
    await debug.expectEnded();
    await debug.showView();
    await code.runCommand('Debug: Select and Start Debugging');
    await code.pick('Serial');
    await panel.getByText('Running').waitFor();
    await code.runCommand('Terminal: Focus Terminal');
    await code.page.keyboard.type('HAL');
    await code.page.locator('.xterm-rows', { hasText: 'IBM' }).waitFor();
  });
});
