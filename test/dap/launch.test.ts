import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { cpc } from '../support/cli';
import { OWN_PROCESS, withDebugClient } from '../support/debug-client';
import { SAVER } from '../support/programs';

describe('launching under cpc dap', () => {
  let client;
  const folder = withDebugClient((made) => (client = made), OWN_PROCESS);
  const score = (image) => cpc(folder.path, 'get', image, 'SCORE', '--as', 'text').stdout;

  it('names the field or the file, and the cause, of a launch that cannot be made', async () => {
    client.write('main.asm', ' org &4000\n ret');
    client.write('text.dsk', 'Not a disc at all.');
    client.write('bad.asm', ' org &4000\n ld a,nothing\n frob b\n');
    client.write('bare.bin', Uint8Array.of(0xaf, 0xc9));
    const failures = [
      [
        { programme: 'main.asm' },
        /^launch\.json: "programme" is not a field.*did you mean program\?/,
      ],
      [{ model: '6129' }, /^launch\.json: "model": must be "464", "664" or "6128", not "6129"/],
      [{ stopOnEntry: 'yes' }, /"stopOnEntry": must be true or false/],
      [{ discA: 5 }, /"discA": must be a path/],
      [{ roms: { 40: 'x.rom' } }, /"roms": "40" is not a ROM slot/],
      [{ autoType: 'café' }, /no key for "é"/],
      [{ program: 'absent.asm' }, /absent\.asm: no such file/],
      [{ program: 'main.asm', discA: 'text.dsk' }, /text\.dsk: is not a disc image/],
      [{ program: 'bare.bin' }, /bare\.bin: has no AMSDOS header/],
      [
        { program: 'main.asm', printer: 'main.asm' },
        /main\.asm: is one of the files that are read/,
      ],
      [{ roms: '.' }, /lacks the 6128's firmware/],
      [{ program: 'bad.asm' }, /bad\.asm:2:7: .*nothing.*and 1 more error/],
    ];
    await client.initializeRequest();
    for (const [configuration, message] of failures) {
      await assert.rejects(client.launchRequest({ cwd: folder.path, ...configuration }), {
        message,
      });
    }
    assert.match(client.output, /bad\.asm:3:/);
  });

  it('answers a request that it cannot serve with an error, and goes on', async () => {
    await client.initializeRequest();
    await assert.rejects(client.stackTraceRequest({ threadId: 1 }), /nothing has been launched/);
    await assert.rejects(client.send('constructor'), /not supported/);
    assert.equal((await client.threadsRequest()).body.threads.length, 1);
  });

  it('stops at the entry of a program that is started with RUN", where AMSDOS is shut down', async () => {
    await client.debug(' org &4000\n nop ; @first\n jr $', { start: 'run', model: 464 });
    assert.equal(await client.where(), 'first');
    assert.equal(await client.value('peek(&BC77)'), 0xcf);
  });

  describe('what the CPC writes', () => {
    beforeEach(() => void cpc(folder.path, 'new', 'a.dsk'));

    it('is read back by the CPC, and leaves the image alone by default', async () => {
      const before = readFileSync(folder.file('a.dsk'));
      await client.debug(SAVER, { discA: 'a.dsk', printer: 'out.txt' });
      await client.move('continue');
      assert.equal(readFileSync(folder.file('out.txt'), 'utf8'), '!');
      assert.deepEqual(readFileSync(folder.file('a.dsk')), before);
      assert.match(client.output, /writes to .*a\.dsk are dropped/);
    });

    it('reaches the image with "always", even if the client just goes away', async () => {
      await client.debug(SAVER, { discA: 'a.dsk', writeBack: 'always', lines: ['saved'] });
      await client.finish();
      assert.equal(score('a.dsk'), '!');
    });

    it('is kept when the run is stopped during a visit to its past', async () => {
      await client.debug(SAVER, { discA: 'a.dsk', writeBack: 'always', lines: ['saved'] });
      await client.move('reverseContinue');
      await client.disconnectRequest();
      assert.equal(score('a.dsk'), '!');
    });

    it('goes to a copy if the image has been changed meanwhile', async () => {
      await client.debug(SAVER, { discA: 'a.dsk', writeBack: 'always', lines: ['saved'] });
      cpc(folder.path, 'put', 'a.dsk', 'main.asm');
      const changed = readFileSync(folder.file('a.dsk'));
      await client.move('continue');
      assert.deepEqual(readFileSync(folder.file('a.dsk')), changed);
      assert.match(client.output, /a\.dsk: was changed .*a\.cpc-1\.dsk/);
      assert.equal(score('a.cpc-1.dsk'), '!');
    });

    it('goes to a copy with "ask", since there is no one to ask', async () => {
      await client.debug(SAVER, { discA: 'a.dsk', writeBack: 'ask' });
      await client.move('continue');
      assert.deepEqual(readdirSync(folder.path), ['a.cpc-1.dsk', 'a.dsk', 'main.asm']);
      assert.equal(score('a.cpc-1.dsk'), '!');
    });
  });
});
