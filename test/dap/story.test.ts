import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cpc } from '../support/cli';
import { OWN_PROCESS, withDebugClient } from '../support/debug-client';
import { PROJECT } from '../support/outside';
import { describeWithBothRoms } from '../support/rom-sets';

describeWithBothRoms('the example under cpc dap', (roms) => {
  let client;
  const folder = withDebugClient((made) => (client = made), OWN_PROCESS);
  const lineWith = (text, file = folder.file('main.asm')) =>
    readFileSync(file, 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text)) + 1;

  async function startExample(names) {
    cpSync(join(PROJECT, 'examples', 'load-file'), folder.path, { recursive: true });
    assert.equal(cpc(folder.path, 'put', 'disc.dsk', 'message.txt').status, 0);
    await client.prepare({ program: 'main.asm', discA: 'disc.dsk', roms, autoType: 'k\x1b' });
    await client.breakAtNames(names);
    return client.start();
  }

  it('stops on CAS IN OPEN with the file name, above the line that called it', async () => {
    const stop = await startExample(['CAS IN OPEN']);
    assert.equal(stop.reason, 'function breakpoint');
    assert.equal(stop.description, 'CAS IN OPEN "MESSAGE.TXT"');
    assert.equal((await client.scope('Call')).filename, '"MESSAGE.TXT"');
    assert.equal(await client.value('pc'), 0xbc77);
    const frames = await client.frames();
    assert.deepEqual(
      frames.map(({ name }) => name),
      ['CAS IN OPEN', 'start'],
    );
    assert.equal(frames[1].line, lineWith('call CAS_IN_OPEN'));
  });

  it("stops on READ SECTOR for the directory and then for the file's sector", async () => {
    let stop = await startExample(['read_sector']);
    assert.deepEqual(await client.scope('Call'), {
      drive: 'A',
      track: '0',
      sector: '&C1',
      buffer: '&A9B0',
    });
    const names = (await client.frames()).map(({ name }) => name);
    assert.equal(names.at(-1), 'start');
    const seen = [];
    for (; stop.reason !== 'ended'; stop = await client.move('continue'))
      seen.push(stop.description);
    // The directory is blocks 0 and 1, HELLO.BIN has block 2, and so the message has block 3.
    assert.equal(seen.at(-1), 'READ SECTOR drive A, track 0, sector &C7, buffer &A9B0');
    assert.equal(seen.filter((text) => text.includes('&C7')).length, 1);
  });

  it('steps out of the call to the next line, and shows what it returned', async () => {
    await startExample(['CAS IN OPEN']);
    await client.move('stepOut');
    assert.equal((await client.frames())[0].line, lineWith('jr nc,missing'));
    assert.equal((await client.scope('Flags')).C, '1');
    assert.match((await client.scope('Result')).type, /&16/);
  });

  it('sends the dropped file to the screen', async () => {
    let stop = await startExample([{ name: 'TXT OUTPUT', logMessage: '{a}' }]);
    while (stop.reason !== 'ended') stop = await client.move('continue');
    const codes = client.output.match(/&\w\w/g).map((code) => parseInt(code.slice(1), 16));
    const shown = String.fromCharCode(...codes).replaceAll('\r', '');
    assert.ok(shown.includes(readFileSync(folder.file('message.txt'), 'utf8')), shown);
    assert.ok(shown.endsWith('k'), shown);
  });

  if (roms) {
    it('steps into the call as a disassembly', async () => {
      await startExample(['CAS IN OPEN']);
      await client.move('stepIn');
      assert.equal(await client.value('pc'), 0x18);
      assert.ok((await client.frames())[0].source.sourceReference > 0);
    });
  } else {
    it("steps into the disc ROM's source, and out again to the program", async () => {
      await startExample(['CAS IN OPEN']);
      await client.move('stepIn');
      const frames = await client.frames();
      const [{ name, source, line }] = frames;
      assert.equal(name, 'cas_in_open');
      assert.match(source.path, /disc-rom/);
      assert.ok([0, 1].includes(line - lineWith('cas_in_open:', source.path)));
      assert.equal(frames.at(-1).line, lineWith('call CAS_IN_OPEN'));
      await client.move('stepOut');
      assert.equal((await client.frames())[0].line, lineWith('jr nc,missing'));
    });
  }
});
