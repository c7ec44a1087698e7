import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { blankDisc } from '../../src/disc/blank';
import { serializeDisc } from '../../src/disc/container';
import { parseXpb } from '../../src/disc/xpb';
import { findDisc, openDisc, save } from './support/disc-editor';
import {
  discWith,
  headed,
  imageWith,
  readByCpmtools,
  withEmptyFolder,
  writeFiles,
} from './support/disc-folder';
import { eventually } from './support/wait';
import type { Workbench } from './support/workbench';

/** 10 PRINT "HI" */
const PROGRAM = [11, 0, 10, 0, 0xbf, 0x20, 0x22, 0x48, 0x49, 0x22, 0, 0, 0];
/** LD A,&2A; CALL &BB5A; RET */
const CODE = [0x3e, 0x2a, 0xcd, 0x5a, 0xbb, 0xc9];
/** &C0 is two pixels of ink 1 in mode 0; in mode 2, two of ink 1 and then six of ink 0. */
const SCREEN = new Uint8Array(0x4000).fill(0xc0);
/** An OCP palette for mode 0, in which ink 1 is bright red (&4C) and the rest are black (&54). */
const PALETTE = new Uint8Array(239).fill(0, 0, 3).fill(0x54, 3, 207).fill(0x4c, 15, 27);

const IMAGE = imageWith({
  'MAIN.BAS': headed(PROGRAM, { type: 1, load: 0x170 }),
  'CODE.BIN': headed(CODE, { load: 0x8000, entry: 0x8000 }),
  'TITLE.SCR': headed(SCREEN, { load: 0xc000 }),
  'TITLE.PAL': headed(PALETTE, { load: 0x8809 }),
  'NOTES.TXT': 'One\r\nTwo\r\n\x1a',
});

describe('the disc editor: seeing', () => {
  let code: Workbench;
  withEmptyFolder((workbench) => (code = workbench));
  const open = (image = IMAGE) => {
    writeFiles(code.folder, { 'game.dsk': image });
    return openDisc(code, 'game.dsk');
  };
  const expectLine = (line: RegExp) =>
    eventually(async () => assert.match((await code.editorLines()).join('\n'), line));

  it('lists protected BASIC, highlighted, in the page and in a tab that saves back', async () => {
    const disc = await open();
    await disc.row('MAIN.BAS').click();
    await disc.expectText('10 PRINT "HI"');
    assert.deepEqual(await disc.frame.locator('.span-keyword').allTextContents(), ['PRINT']);
    await code.page.keyboard.press('Enter');
    await expectLine(/^10 PRINT "HI"\n$/);
    await code.page.locator('.statusbar', { hasText: 'Locomotive BASIC' }).waitFor();
    await code.page.locator('.view-line span span', { hasText: /^PRINT$/ }).waitFor();

    await code.page.keyboard.insertText('5 cls\n');
    await save(code, 'MAIN.BAS');
    await code.tab('game.dsk').click();
    const again = await findDisc(code, 'game.dsk');
    await again.expectText('5 CLS\n10 PRINT');
    assert.deepEqual((await again.cells('MAIN.BAS')).slice(1, 4), ['19', '', 'protected BASIC']);
  });

  it('shows code at its load address with firmware calls named, and as hex', async () => {
    const disc = await open();
    await disc.row('CODE.BIN').click();
    await disc.expectText(/8002\s+CD 5A BB\s+call TXT_OUTPUT/);
    await disc.frame.getByRole('tab', { name: 'Hex' }).click();
    await disc.expectText(/8000\s+3E 2A CD 5A BB C9\s+>\*\.Z\.\./);
    await disc.row('CODE.BIN').dblclick();
    await expectLine(/call TXT_OUTPUT +; 8002/);
  });

  it('shows a screen in the mode and inks of its palette, and exports it', async () => {
    const disc = await open();
    const expectPixels = (expected: string) =>
      eventually(async () => {
        const colours = await disc.frame
          .locator('canvas')
          .evaluate((canvas) =>
            [0, 5].map((x) =>
              canvas.getContext('2d').getImageData(x, 0, 1, 1).data.slice(0, 3).join(),
            ),
          );
        assert.equal(colours.join(' '), expected);
      });
    await disc.row('TITLE.SCR').click();
    await disc.expectText('Inks from TITLE.PAL');
    await expectPixels('255,0,0 255,0,0');
    await disc.frame.getByRole('radio', { name: 'Mode 2' }).click();
    await expectPixels('255,0,0 0,0,0');

    await disc.button('Export PNG...').click();
    await code.choosePath('Export PNG', code.file('title.png'));
    const png = await eventually(() => readFileSync(code.file('title.png')));
    assert.deepEqual(
      [png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)],
      ['PNG', 640, 400],
    );
    await disc.button('Open in a Tab').click();
    await code.page.locator('.statusbar', { hasText: '640x400' }).waitFor();
  });

  it('edits text in a tab and saves it back, whether the disc is open or not', async () => {
    const stored = () => readByCpmtools(code.file('game.dsk'), '0:NOTES.TXT').toString('latin1');
    const disc = await open();
    await disc.row('NOTES.TXT').click();
    await disc.expectText('One\nTwo');
    await disc.row('NOTES.TXT').dblclick();
    await expectLine(/^One\nTwo\n$/);
    await code.page.keyboard.insertText('\u00a31 ');
    await save(code, 'NOTES.TXT');
    assert.equal(stored(), '\xa31 One\r\nTwo\r\n\x1a');
    await code.tab('game.dsk', ':not(.dirty)').waitFor();

    await code.runCommand('View: Close Other Editors in Group');
    await code.page.keyboard.insertText('\u20ac');
    await code.runCommand('File: Save');
    await code.notification('line 1, column 4: the CPC has no character "\u20ac"').waitFor();
    await code.page.keyboard.press('Backspace');
    await code.page.keyboard.insertText('2 ');
    await save(code, 'NOTES.TXT');
    assert.equal(stored(), '\xa31 2 One\r\nTwo\r\n\x1a');

    writeFiles(code.folder, { 'game.dsk': imageWith({ 'NOTES.TXT': 'Rebuilt' }) });
    await expectLine(/^Rebuilt$/);
  });

  it("opens a disc of no known format on its sectors, and reads it by the user's XPB", async () => {
    const xpb = 'first=&E1 sectors=9';
    const disc = await open(
      serializeDisc(discWith({ 'SECRET.TXT': 'x' }, blankDisc(parseXpb(xpb)))),
    );
    await disc.expectText('no directory');
    await disc.sector('Track 0, sector &E1').click();
    await disc.expectText('SECRET  TXT');
    await disc.button('Read As Format...').click();
    await code.quickInput.fill('XPB');
    await code.pick('Your Own XPB...');
    await code.answer('Extended disc parameter block', xpb);
    await disc.expectFiles(['SECRET.TXT']);

    await code.tidyUp();
    const again = await openDisc(code, 'game.dsk');
    await again.expectFiles(['SECRET.TXT']);
    await again.expectText('the format that you chose');
    await again.button('Read As Format...').click();
    await code.pick('Detect');
    await again.expectText('no directory');
  });

  it('marks bad sectors and explains what they spoil', async () => {
    // In the first track's list, the ninth sector is &C5, where the first file begins.
    const image = Buffer.from(IMAGE);
    image.set([0x20, 0x20], 0x118 + 8 * 8 + 4);
    await open(image);
    await code.runCommand('CPC Disc: Check Disc');
    await code.notification('game.dsk: 1 error, 1 warning').waitFor();
    const disc = await findDisc(code, 'game.dsk');
    await disc.frame
      .getByRole('list', { name: 'Faults' })
      .getByText(/MAIN.BAS.*sector &C5/)
      .waitFor();
    await disc.frame.getByRole('gridcell', { name: 'Track 0, sector &C5, MAIN.BAS, bad' }).click();
    await disc.expectText('ST1&20 (CRC error)');
  });
});
