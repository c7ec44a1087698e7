import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { temporaryFolder } from '../support/cli';
import { findDisc, openDisc, save } from './support/disc-editor';
import {
  headed,
  imageWith,
  listedByCpmtools,
  pattern,
  readByCpmtools,
  withEmptyFolder,
  writeFiles,
} from './support/disc-folder';
import { drag } from './support/drag';
import type { Workbench } from './support/workbench';

describe('the disc editor: adding files', () => {
  let code: Workbench;
  withEmptyFolder((workbench) => (code = workbench));
  const desktop = temporaryFolder();

  it('takes a drag from the Explorer, which can be undone, redone and saved', async () => {
    writeFiles(code.folder, { 'game.dsk': imageWith(), 'level1.bin': pattern(3000) });
    const disc = await openDisc(code, 'game.dsk');
    await disc.expectText('178K free');
    await code.dragFromExplorer(['level1.bin'], disc.body);
    assert.deepEqual(await disc.cells('LEVEL1.BIN'), [
      'LEVEL1.BIN',
      '3,000',
      '',
      'binary',
      '&4000',
      '&4000',
    ]);
    await disc.expectText('174K free');
    await code.tab('game.dsk', '.dirty').waitFor();
    assert.deepEqual(listedByCpmtools(code.file('game.dsk')), []);

    // In the Explorer, where the drag began, Undo would take back the last file operation.
    await disc.frame.locator('.files:focus').waitFor();
    await code.page.keyboard.press('ControlOrMeta+z');
    await disc.expectFiles([]);
    await code.tab('game.dsk', ':not(.dirty)').waitFor();
    await code.page.keyboard.press('ControlOrMeta+Shift+z');
    await disc.expectFiles(['LEVEL1.BIN']);
    await save(code, 'game.dsk');
    const stored = readByCpmtools(code.file('game.dsk'), '0:LEVEL1.BIN');
    assert.deepEqual(stored.subarray(128, 128 + 3000), pattern(3000));
  });

  it('takes files and folders from the desktop, and says how names were changed', async () => {
    writeFiles(code.folder, { 'game.dsk': imageWith() });
    writeFiles(desktop.path, {
      'read me first.txt': Buffer.from('\ufeffOne\nTwo\n', 'utf16le'),
      'levels/a.dat': pattern(10),
      'levels/more/b.dat': pattern(20),
      'levels/.hidden': 'x',
    });
    const disc = await openDisc(code, 'game.dsk');
    await code.dropFromDesktop(
      [desktop.file('read me first.txt'), desktop.file('levels')],
      disc.body,
    );
    await disc.expectFiles(['A.DAT', 'B.DAT', 'READMEFI.TXT']);
    await code.notification('read me first.txt is READMEFI.TXT on the disc').waitFor();
    await save(code, 'game.dsk');
    const text = readByCpmtools(code.file('game.dsk'), '0:READMEFI.TXT');
    assert.equal(text.toString('latin1'), 'One\r\nTwo\r\n\x1a');
  });

  it('puts a drop in the user that it lands on, and asks before replacing', async () => {
    writeFiles(code.folder, {
      'game.dsk': imageWith({ '5:A.BIN': headed([1]) }),
      'a.bin': pattern(200),
      'data/b.bin': pattern(300),
    });
    const disc = await openDisc(code, 'game.dsk');
    await code.dragFromExplorer(['a.bin', 'data'], disc.row('User 5'));
    await code.answerDialog('5:A.BIN is already on the disc', 'Skip');
    await disc.expectText('User 52 files');
    assert.equal((await disc.cells('A.BIN'))[1], '1');

    await code.dropFromDesktop([code.file('a.bin')], disc.row('User 5'));
    await code.answerDialog('5:A.BIN is already on the disc', 'Replace');
    await disc.row('A.BIN').filter({ hasText: '200' }).waitFor();
  });

  it('changes nothing when a drop does not fit or cannot be stored, and says why', async () => {
    writeFiles(code.folder, { 'game.dsk': imageWith() });
    writeFiles(desktop.path, {
      'small.bin': pattern(100),
      'large.bin': pattern(180 * 1024 - 128),
      'huge.bin': Buffer.alloc(33 * 1024 * 1024),
      'euro.txt': 'Price:\n5 \u20ac\n',
    });
    const disc = await openDisc(code, 'game.dsk');
    for (const [name, reason] of [
      ['large.bin', 'The 2 files do not fit, by 3K'],
      ['huge.bin', 'larger than 32 MB'],
      ['euro.txt', /euro.txt: line 2, column 3: the CPC has no character "\u20ac"/],
    ]) {
      await code.dropFromDesktop(
        [desktop.file('small.bin'), desktop.file(name)],
        disc.row('User 0'),
      );
      await code.notification(reason).filter({ hasText: 'Nothing was added' }).waitFor();
    }
    await disc.expectFiles([]);
    await code.tab('game.dsk', ':not(.dirty)').waitFor();
  });

  it("has three ways that need no Shift: the Explorer's menu, a button and the Discs view", async () => {
    const files = { 'a.bin': pattern(1), 'b.bin': pattern(2), 'c.bin': pattern(3) };
    writeFiles(code.folder, { 'game.dsk': imageWith(), ...files });
    writeFiles(desktop.path, { 'd.bin': pattern(4) });
    const image = await code.viewRow('Discs', 'game.dsk');

    await code.contextMenu(code.explorerRow('a.bin'), 'Add to Disc Image...');
    await code.pick('game.dsk');
    const disc = await findDisc(code, 'game.dsk');
    await disc.expectFiles(['A.BIN']);
    await disc.frame.getByRole('row', { name: 'A.BIN', selected: true }).waitFor();
    await disc.expectText('Hold Shift to drop');

    await disc.button('Add Files...').click();
    await code.choosePath('Add to game.dsk', code.file('b.bin'));
    await disc.expectFiles(['A.BIN', 'B.BIN']);

    await code.dragFromExplorer(['c.bin'], image, { shift: false });
    await disc.expectFiles(['A.BIN', 'B.BIN', 'C.BIN']);
    await code.dropFromDesktop([desktop.file('d.bin')], image, { shift: false });
    await disc.expectFiles(['A.BIN', 'B.BIN', 'C.BIN', 'D.BIN']);
    assert.deepEqual(readFileSync(code.file('c.bin')), pattern(3));
  });

  it('copies between images by paste and by drag, keeping headers and attributes', async () => {
    const program = headed(pattern(500), { load: 0x8000, entry: 0x8003 });
    writeFiles(code.folder, {
      'from.dsk': imageWith({ 'ONE.BIN': program, 'TWO.TXT': 'two', 'THREE.TXT': 'three' }),
      'to.dsk': imageWith(),
    });
    const from = await openDisc(code, 'from.dsk');
    await code.contextMenu(from.row('ONE.BIN'), 'Toggle System (SYS)');
    await from.row('ONE.BIN').filter({ hasText: 'SYS' }).waitFor();
    await code.contextMenu(code.explorerRow('to.dsk'), 'Open to the Side');
    const to = await findDisc(code, 'to.dsk');

    await from.row('ONE.BIN').click();
    await code.page.keyboard.press('ControlOrMeta+c');
    await code.contextMenu(to.row('User 0'), 'Paste');
    assert.deepEqual(await to.cells('ONE.BIN'), [
      'ONE.BIN',
      '500',
      'SYS',
      'binary',
      '&8000',
      '&8003',
    ]);

    await drag(code.page, from.row('TWO.TXT'), to.row('User 0'));
    await to.expectFiles(['ONE.BIN', 'TWO.TXT']);
    await (await code.viewRow('Discs', 'from.dsk')).click();
    const [three, image] = [
      await code.viewRow('Discs', 'THREE.TXT'),
      await code.viewRow('Discs', 'to.dsk'),
    ];
    await drag(code.page, three, image, { shift: false });
    await to.expectFiles(['ONE.BIN', 'THREE.TXT', 'TWO.TXT']);
    await from.expectFiles(['ONE.BIN', 'THREE.TXT', 'TWO.TXT']);
  });
});
