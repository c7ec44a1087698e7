/** Requests that come at the wrong time or in the wrong shape, and what a change makes stale. */
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { withDebugClient } from '../support/debug-client';

const SOURCE = `
        org &4000
start:  ld a,"x"
        ld (score),a
        call &BB5A
        ld (score+1),a
        di
        halt
after:  nop
        ret
score:  dw 0`;

describe('a request', () => {
  let client;
  const folder = withDebugClient((made) => (client = made));
  const refuses = (command, args, message) => assert.rejects(client.send(command, args), message);

  it('that is no JSON, or no message, is passed over with a word', async () => {
    await client.debug(SOURCE);
    for (const text of ['{"seq":', 'null']) {
      client.adapter.stdin.write(`Content-Length: ${text.length}\r\n\r\n${text}`);
    }
    assert.deepEqual(await client.walk('next'), ['main.asm:4']);
    assert.equal(client.output.match(/could not be read/g).length, 2);
  });

  it('of the wrong shape changes nothing', async () => {
    await client.debug(SOURCE, { serial: true });
    for (const [command, args, message] of [
      ['setBreakpoints', { source: { path: 5 }, lines: [3] }, /"path" must be text/],
      ['source', { sourceReference: 'x' }, /"sourceReference" must be a count/],
      ['restart', { arguments: 'main.asm' }, /"arguments" must be an object/],
      ['writeMemory', { memoryReference: '0x4000', data: '&00' }, /"data" must be base64/],
      ['cpc/serialInput', {}, /"text" is missing/],
      ['cpc/writeProtect', { drive: 'A', writeProtected: 'true' }, /must be true or false/],
      ['evaluate', { expression: 'hl = 1.5', context: 'repl' }, /HL holds only whole numbers/],
      ['evaluate', { expression: 'score = 1', context: 'repl' }, /peek\(score\) = /],
    ]) {
      await refuses(command, args, message);
    }
    assert.deepEqual(await client.walk('next'), ['main.asm:4']);
  });

  it('before the launch or after the end is told so, but can read what the run left', async () => {
    await refuses('restart', {}, /nothing has been launched/);
    await client.debug(SOURCE, { names: ['TXT OUTPUT'] });
    await client.terminateRequest();
    await refuses('stackTrace', { threadId: 1 }, /the run has ended/);
    await refuses('writeMemory', { memoryReference: '0', data: 'AA==' }, /the run has ended/);
    await refuses('evaluate', { expression: 'a = 1', context: 'repl' }, /the run has ended/);
    await refuses('cpc/swapDiscs', {}, /the run has ended/);
    assert.equal(await client.value('peek(score)'), 0x78);
  });

  it('to launch may name its files by URI', async () => {
    client.write('my game.asm', SOURCE);
    const program = pathToFileURL(folder.file('my game.asm')).href;
    await client.prepare({ program, cwd: null, stopOnEntry: true }, { pathFormat: 'uri' });
    await client.start();
    assert.equal((await client.frames())[0].source.path, program);
  });

  it('to launch a program that lies where it cannot work says so', async () => {
    await client.debug(' ld a,65\n call &BB5A\n ret');
    assert.match(client.output, /main\.asm: lies over the firmware's restarts .* ORG/);
    client.write('main.asm', ' org &C000\n ret');
    await client.restartRequest({ arguments: { program: folder.file('main.asm'), start: 'run' } });
    assert.match(client.output, /&C000, in the screen, which RUN" clears/);
  });

  it('to read memory is followed by word of each change, under its own reference', async () => {
    client.write('main.asm', SOURCE);
    await client.prepare({ program: 'main.asm', stopOnEntry: true }, { supportsMemoryEvent: true });
    await client.start();
    const events = [];
    client.on('memory', ({ body }) => events.push(body));
    await client.send('readMemory', { memoryReference: '0x4000', count: 16 });
    await client.move('next');
    await client.show('peek(score) = 1', 'repl');
    await client.threadsRequest();
    const all = { memoryReference: '0x4000', offset: -0x4000, count: 0x10000 };
    assert.deepEqual(events, [all, all]);
  });

  it("to change a register changes the call's arguments, and PC ends a HALT", async () => {
    await client.debug(SOURCE, { names: ['TXT OUTPUT'], filters: ['halt'] });
    await client.show("a = '!'", 'repl');
    assert.match(Object.values(await client.scope('Call')).join(), /!/);
    for (const value of [1, 0]) {
      await client.show(`carry = ${value}`, 'repl');
      assert.equal(await client.value('f & 1'), value);
    }
    await client.move('continue');
    await client.show('pc = after', 'repl');
    assert.equal((await client.move('continue')).reason, 'ended');
  });

  it('to watch a word covers both its bytes', async () => {
    await client.debug(SOURCE);
    const sizeOf = async (variablesReference, name) =>
      (await client.dataBreakpointInfoRequest({ variablesReference, name })).body.description;
    const { body } = await client.evaluateRequest({ expression: 'score' });
    assert.equal(await sizeOf(body.variablesReference, 'word'), '&400F to &4010');
    assert.match(await sizeOf(await client.scopeReference('Stack'), 'SP+0'), / to /);
  });

  it("for a bar command of another ROM gives the command's address", async () => {
    // A background ROM: its header, two jumps, the names ROM and GO, and SCF; RET.
    const names = [0x52, 0x4f, 0xcd, 0x47, 0xcf, 0];
    const rom = new Uint8Array(0x4000);
    rom.set([1, 0, 0, 0, 0x0c, 0xc0, 0xc3, 0x12, 0xc0, 0xc3, 0x12, 0xc0, ...names, 0x37, 0xc9]);
    client.write('go.rom', rom);
    await client.prepare({ roms: { 5: 'go.rom' }, autoType: '|GO\n' });
    assert.equal((await client.breakAtNames(['|go']))[0].instructionReference, '0xC009');
    await client.start();
    assert.equal(await client.value('pc'), 0xc009);
  });
});
