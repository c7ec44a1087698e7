import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { isScreenInput } from '../../../src/extension/debug/messages';
import { temporaryFolder } from '../../support/cli';
import { runMany } from './many-runs';
import { namesOn, saverIn, ThreadRun, WORKER } from './thread-run';

/** The built worker, which runs `fault` when it is asked for the threads. */
function faultyWorker(fault, resourceLimits = {}) {
  const script = `
    require('node:worker_threads').parentPort.on('message', ({ message }) => {
      if (message?.command === 'threads') { ${fault} }
    });
    require(${JSON.stringify(WORKER)});`;
  return new Worker(script, { eval: true, execArgv: [], resourceLimits });
}

describe('debug runs in worker threads', () => {
  const folder = temporaryFolder();

  it('leave no worker, timer, listener or open file behind, however they end', () =>
    runMany(folder, 4));

  it('keep the writes of both, when two have one image and end together', async () => {
    const runs = [0, 1].map(() => new ThreadRun(new Worker(WORKER, { execArgv: [] })));
    const launches = ['FIRST', 'OTHER'].map((name) => saverIn(folder, name));
    await Promise.all(
      runs.map((run, index) => run.start({ ...launches[index], writeBack: 'always' }, 'idle')),
    );
    await Promise.all(runs.map((run) => run.stop()));
    const images = readdirSync(folder.path).filter((name) => !name.endsWith('.asm'));
    assert.deepEqual(images, ['a.cpc-1.dsk', 'a.dsk']);
    const names = images.flatMap((image) => namesOn(readFileSync(folder.file(image))));
    assert.deepEqual(names.sort(), ['FIRST', 'OTHER']);
    assert.match(runs[0].output + runs[1].output, /was changed while .* is in .*a\.cpc-1\.dsk/);
  });

  it('end at once and with no complaint, if they are stopped during an endless build', async () => {
    const endless = `require('node:worker_threads').parentPort.on('message', ({ message }) => {
      while (message?.command === 'launch');
    });`;
    const run = new ThreadRun(new Worker(endless, { eval: true, execArgv: [] }), 3_600_000);
    const launched = run.request('launch');
    assert.equal((await run.request('disconnect')).success, true);
    const { success, body } = await launched;
    assert.deepEqual([success, body.error.showUser], [false, false]);
    await run.thread.built;
    assert.equal(run.failure, undefined);
  });

  for (const [title, fault, cause, limits] of [
    ['throws', 'throw new TypeError("a bug")', /^a bug$/],
    ['hangs', 'for (;;);', /did not stop/],
    [
      'runs out of memory',
      'for (const all = []; ; ) all.push(new Array(99999).fill(0));',
      /ran out of memory/,
      { maxOldGenerationSizeMb: 96 },
    ],
  ]) {
    it(`end with the cause and the CPC's writes, if the thread ${title}`, async () => {
      const run = new ThreadRun(faultyWorker(fault, limits), 10);
      await run.start(saverIn(folder), 'idle');
      assert.equal(run.shown.size, 1);
      void run.request('threads');
      const unanswered = run.request('stackTrace');
      if (title === 'hangs') assert.ok((await run.request('terminate')).success);
      await run.thread.exited;
      assert.match(run.failure.cause, cause);
      assert.deepEqual(
        run.failure.unsaved.map(({ path, changed }) => [path, namesOn(changed)]),
        [[folder.file('a.dsk'), ['SCORE']]],
      );
      assert.deepEqual([run.events.at(-1), run.shown.size], ['terminated', 0]);
      assert.equal((await unanswered).success, false);
      assert.ok((await run.request('disconnect')).success);
    });
  }

  it('have the writes of a machine that never stopped, unless they were never wanted', async () => {
    for (const writeBack of ['always', 'never']) {
      const run = new ThreadRun(faultyWorker('throw new Error()'));
      await run.start({ ...saverIn(folder), writeBack });
      const shown = () => [...run.shown.values()].flatMap(namesOn);
      while (!shown().includes('SCORE')) await once(run, 'disc');
      await run.request('threads');
      await run.thread.exited;
      const names = run.failure.unsaved.flatMap(({ changed }) => namesOn(changed));
      assert.deepEqual(names, writeBack === 'never' ? [] : ['SCORE']);
    }
  });
});

describe("messages from the screen's page", () => {
  const press = { type: 'press', id: 'KeyA', keys: [0, 79], isCharacter: false };
  const good = [
    ...[press, { type: 'release', id: 'KeyA' }, { type: 'paste', text: '' }],
    ...[{ type: 'toggle', option: 'turbo' }, { type: 'reset' }],
  ];

  it('are refused if any one field is of the wrong kind, or out of range', () => {
    for (const message of good) {
      assert.ok(isScreenInput(message));
      for (const [field, value] of Object.entries(message)) {
        for (const wrong of [null, {}, [value], -1]) {
          assert.ok(!isScreenInput({ ...message, [field]: wrong }), `${message.type}.${field}`);
        }
      }
    }
    const others = [null, { ...press, keys: [80] }, { type: 'toggle', option: 'roms' }];
    assert.deepEqual(others.filter(isScreenInput), []);
  });
});
