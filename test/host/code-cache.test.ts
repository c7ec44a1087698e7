import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { CLI, temporaryFolder } from '../support/cli';

describe("the command's cache of compiled code", () => {
  const folder = temporaryFolder();
  const say = (word) => writeFileSync(folder.file('commands.js'), `console.log('${word}')`);
  const run = () => execFileSync(process.execPath, [folder.file('cli.js'), 'ls']).toString();
  beforeEach(() => {
    copyFileSync(CLI, folder.file('cli.js'));
    say('old');
  });

  it('is written once, and again when it is cut short or the bundle has changed', () => {
    const cache = folder.file('cache/ls.bin');
    run();
    const { ino, size } = statSync(cache);
    assert.deepEqual([run(), statSync(cache).ino], ['old\n', ino]);
    truncateSync(cache, size - 16);
    assert.deepEqual([run(), statSync(cache).size], ['old\n', size]);
    say('new');
    assert.deepEqual([run(), readdirSync(folder.file('cache'))], ['new\n', ['ls.bin']]);
  });

  it('is not run when it is damaged, and is written again', () => {
    const cache = folder.file('cache/ls.bin');
    run();
    writeFileSync(cache, readFileSync(cache, 'latin1').replace('old', 'odd'), 'latin1');
    const { ino } = statSync(cache);
    assert.equal(run(), 'old\n');
    assert.notEqual(statSync(cache).ino, ino);
  });

  it('is done without where it cannot be written', () => {
    writeFileSync(folder.file('cache'), '');
    assert.equal(run(), 'old\n');
  });
});
