/** The download itself is tested in test/extension/roms. Here, Download is never pressed. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { lookalikeFirmware, lookalikePair } from '../roms/lookalikes';
import { withVsCode } from './support/vscode';
import { eventually } from './support/wait';

describe('choosing ROMs in VS Code', () => {
  let code;

  function put(path, content) {
    mkdirSync(dirname(code.file(path)), { recursive: true });
    writeFileSync(code.file(path), content);
  }

  // The folder above the project is this VS Code's home folder.
  withVsCode({}, (workbench) => {
    code = workbench;
    put('../Emulators/caprice32-4.6/rom/os.rom', lookalikePair('f3'));
    put('mine/inner/a.rom', lookalikePair('v1'));
    put('mine/inner/b.rom', lookalikePair('v2'));
    put('half/os.rom', lookalikeFirmware('v3'));
  });

  const inUse = () =>
    code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'in use' });

  async function pickFolder(name) {
    await code.runCommand('CPC: Use Original ROMs');
    await code.pick('Choose a Folder');
    await code.answer('Folder of Original ROMs', `${code.file(name)}/`);
  }

  async function assertInUse(folder) {
    await code.runCommand('CPC: Use Original ROMs');
    await code.quickPickRow('Choose a Folder').waitFor();
    const rows = await inUse().allTextContents();
    await code.page.keyboard.press('Escape');
    assert.equal(rows.length, folder ? 1 : 0);
    if (folder) assert.ok(rows[0].includes(code.file(folder)), rows[0]);
  }

  it('offers the ROMs of an installed emulator, and uses them', async () => {
    await code.runCommand('CPC: Use Original ROMs');
    await code.page.locator('.quick-input-list').getByText('caprice32-4.6').click();
    await code.notification(/use the original ROMs \(6128\)\. .* no AMSDOS/).waitFor();
    await assertInUse('../Emulators/caprice32-4.6/rom');
  });

  it('finds the ROMs under a folder that the user picks', async () => {
    await pickFolder('mine');
    await code.notification('use the original ROMs (464 and 664).').waitFor();
    await assertInUse('mine/inner');
  });

  it('says what a wrong folder holds, and keeps the setting', async () => {
    await pickFolder('half');
    await code.answerDialog("holds the 6128's firmware (os.rom)", 'Cancel');
    await assertInUse('mine/inner');
  });

  it("goes back to the free ROMs, even from the workspace's own setting", async () => {
    const settings = { 'cpc.roms': code.file('../Emulators/caprice32-4.6/rom'), other: 1 };
    put('.vscode/settings.json', JSON.stringify(settings));
    await eventually(() => assertInUse('../Emulators/caprice32-4.6/rom'));
    await code.runCommand('CPC: Use Free ROMs');
    await code.notification('use the free ROMs').waitFor();
    await assertInUse(undefined);
    const stored = JSON.parse(readFileSync(code.file('.vscode/settings.json'), 'utf8'));
    assert.deepEqual(stored, { other: 1 });
  });

  // Last, so that no other test's Enter could ever reach this dialog.
  it('names the owners before a download, and does nothing if the user declines', async () => {
    await code.runCommand('CPC: Use Original ROMs');
    await code.pick('Download...');

    await code.answerDialog('copyright of Amstrad and Locomotive Software', 'Cancel');
    await assertInUse(undefined);
    assert.equal(await code.notification(/Downloading|not changed/).count(), 0);
  });
});
