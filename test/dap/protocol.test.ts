/** What the protocol's specification asks of any adapter, and how a run ends when things go wrong. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { capabilitiesOf } from '../../src/dap/capabilities';
import { blankDisc } from '../../src/disc/blank';
import { parseDisc, serializeDisc } from '../../src/disc/container';
import { putFile } from '../../src/disc/put';
import { readDiscFile } from '../../src/disc/read-file';
import { withDebugClient } from '../support/debug-client';
import { SAVER } from '../support/programs';

const SOURCE = ` org &4000
start:  call inner
        ret
inner:  nop
        ret
`;
const STRAY = ' org &4000\n rst &18\n dw far\n ret\nfar: dw &C001\n db 7\n';

describe('the debug adapter', () => {
  let client;
  let sent;
  const host = {};
  const folder = withDebugClient((made) => {
    client = made;
    sent = [];
    client.adapter.session.onDidSendMessage(({ event, command }) =>
      sent.push(event ?? `${command}!`),
    );
  }, host);

  /** The response to a request, which ends in `!`, and the events round it. */
  async function sentFor(command, args) {
    sent.length = 0;
    await client.send(command, args);
    await client.threadsRequest();
    return sent.slice(0, sent.indexOf('threads!')).filter((name) => name !== 'output');
  }

  it('counts from 0 and names files by URI for a client that does', async () => {
    client.write('my main.asm', SOURCE);
    const source = { path: pathToFileURL(folder.file('my main.asm')).href };
    const abilities = { linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' };
    await client.prepare({ program: 'my main.asm' }, abilities);
    const { body } = await client.setBreakpointsRequest({ source, breakpoints: [{ line: 3 }] });
    await client.start();
    const [{ source: shown, line, column }] = await client.frames();
    assert.deepEqual([body.breakpoints[0].line, shown.path, line, column], [3, source.path, 3, 0]);
    assert.equal((await client.sourceRequest({ source, sourceReference: 0 })).body.content, SOURCE);
    const offered = await client.completionsRequest({ text: '1+\ninne+1', line: 1, column: 4 });
    assert.deepEqual(offered.body.targets, [{ label: 'inner', start: 0, length: 4 }]);
  });

  it('sends an event after the response that causes it, and only one that the client takes', async () => {
    await client.debug(SOURCE);
    const change = { expression: 'hl = 1', context: 'repl' };
    assert.deepEqual(await sentFor('evaluate', change), ['evaluate!']);
    assert.deepEqual((await sentFor('restart', {})).slice(0, 2), ['restart!', 'continued']);
    assert.deepEqual((await sentFor('terminate', {})).slice(-2), ['terminate!', 'terminated']);
    assert.deepEqual(await sentFor('terminate', {}), ['terminate!']);
    await assert.rejects(client.continueRequest({ threadId: 1 }), /the run has ended/);
  });

  it('lists each exception filter, or folds those that are on at first into one', async () => {
    const filtersOf = (host) => capabilitiesOf(host).exceptionBreakpointFilters;
    const { body } = await client.initializeRequest();
    assert.equal(body.exceptionBreakpointFilters.length, 9);
    assert.deepEqual(
      filtersOf({ foldsMistakes: true }).map((each) => [each.filter, each.default]),
      [
        ['mistakes', true],
        ['discError', false],
      ],
    );
    client.write('main.asm', ' org &4000\n ld b,0\n call &BC77\n di\n halt');
    await client.launchRequest({ cwd: folder.path, program: 'main.asm' });
    await client.setExceptionBreakpointsRequest({ filters: ['mistakes'] });
    await client.start();
    const { exceptionId } = (await client.exceptionInfoRequest({ threadId: 1 })).body;
    assert.equal(exceptionId, 'HALT with interrupts off');
  });

  it('tells a client that asked of changes to memory', async () => {
    client.write('main.asm', SOURCE);
    const abilities = { supportsInvalidatedEvent: true, supportsMemoryEvent: true };
    await client.prepare({ program: 'main.asm', stopOnEntry: true }, abilities);
    await client.start();
    const events = await sentFor('evaluate', { expression: 'peek(9) = 1', context: 'repl' });
    assert.deepEqual(events, ['evaluate!', 'invalidated', 'memory']);
  });

  it('gives pages of frames and variables, whose references lapse when the machine moves', async () => {
    await client.debug(SOURCE, { names: ['inner'] });
    const { body } = await client.stackTraceRequest({ threadId: 1, startFrame: 1, levels: 5 });
    assert.deepEqual([body.totalFrames, body.stackFrames.map(({ name }) => name)], [2, ['start']]);
    const variablesReference = await client.scopeReference('Registers');
    const names = async (page) =>
      (await client.variablesRequest({ variablesReference, ...page })).body.variables.map(
        ({ name }) => name,
      );
    assert.deepEqual(await names({ start: 1, count: 2 }), ['BC', 'DE']);
    assert.deepEqual(await names({ filter: 'indexed' }), []);
    await assert.rejects(client.scopesRequest({ frameId: 3 }), /no frame 3/);
    await client.move('next');
    await client.scopeReference('Registers');
    await assert.rejects(names({}), /not from the present stop/);
  });

  it('names what is wrong with a request, and goes on', async () => {
    await assert.rejects(client.initializeRequest({ pathFormat: 'dos' }), /"path" or "uri"/);
    await client.debug(SOURCE);
    for (const [command, args, message] of [
      ['initialize', {}, /initialized already/],
      ['evaluate', {}, /"expression" is missing/],
      ['readMemory', { memoryReference: '0', count: -1 }, /"count" must be a count/],
      ['setBreakpoints', { source: {}, breakpoints: [{ line: '2' }] }, /"line" must be/],
      ['setFunctionBreakpoints', { breakpoints: 'start' }, /"breakpoints" must be a list/],
      ['restartFrame', { frameId: 1 }, /restartFrame is not supported/],
    ]) {
      await assert.rejects(client.send(command, args), message);
    }
    await client.send('cancel', { requestId: 1 });
    assert.equal(await client.value('pc'), 0x4000);
  });

  it('ends the run with a message when the machine crashes, and keeps what was written', async () => {
    client.write('a.dsk', serializeDisc(blankDisc()));
    await client.debug(SAVER, { lines: ['saved'], discA: 'a.dsk', writeBack: 'always' });
    await client.move('stepBack');
    const { cpc } = client.adapter.session.run.debugger;
    await client.move('next');
    const crash = () => assert.fail('a broken chip');
    Object.assign(cpc, { run: crash, restore: crash });
    client.adapter.session.run.outputs.close = crash;
    assert.equal((await client.move('continue')).reason, 'ended');
    assert.match(client.output, /The emulator has failed: a broken chip/);
    assert.equal(
      readDiscFile(parseDisc(readFileSync(folder.file('a.dsk'))), 'SCORE').body[0],
      0x21,
    );
  });

  it('stops once where a program needs the original ROMs, and again when it comes back there', async () => {
    const stop = await client.debug(STRAY, { filters: ['halt'] });
    assert.equal(
      stop.description,
      'The program jumps to &C001, an undocumented address in the free disc ROM',
    );
    const { body } = await client.exceptionInfoRequest({ threadId: 1 });
    assert.match(body.description, /needs the original ROMs/);
    const frames = (await client.frames()).map(({ name, source }) => source?.name ?? name);
    assert.deepEqual(frames, ['&C001 in ROM 7', 'main.asm']);
    await client.move('stepBack');
    assert.equal((await client.move('continue')).description, stop.description);
    assert.equal(sent.filter((name) => name === 'cpc/needsOriginalRoms').length, 1);
  });

  it('says so without debugging too', async () => {
    client.write('main.asm', STRAY);
    await client.prepare({ program: 'main.asm', noDebug: true });
    await Promise.all([
      client.waitForEvent('cpc/needsOriginalRoms', 20000),
      client.configurationDoneRequest(),
    ]);
    assert.match(client.output, /&C001, .*, so it needs the original ROMs/);
    assert.ok(!sent.includes('stopped'));
  });

  it('starts a .COM that lies on a disc which does not boot CP/M', async () => {
    // LD E,"!"; LD C,2; JP 5
    const program = Uint8Array.of(0x1e, 0x21, 0x0e, 2, 0xc3, 5, 0);
    client.write('a.dsk', serializeDisc(putFile(blankDisc(), 'SAY.COM', program)));
    await client.prepare({
      program: 'a.dsk',
      discFile: 'say.com',
      consoleText: true,
      stopOnEntry: true,
    });
    await client.start();
    assert.equal(await client.value('pc'), 0x100);
    assert.match((await client.send('cpc/drives')).body.drives[0].image, /a\.dsk$/);
    assert.equal((await client.move('continue')).reason, 'ended');
    assert.match(client.output, /^!/);
  });
});
