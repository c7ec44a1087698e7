/** Saves among links, other users and other writers. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { mock } from 'node:test';
import { assemble } from '../../src/assembler/assemble';
import { SavePlan } from '../../src/cli/saves';
import { blankDisc } from '../../src/disc/blank';
import { parseDisc, serializeDisc } from '../../src/disc/container';
import { listDisc } from '../../src/disc/listing';
import { putFiles } from '../../src/disc/put';
import { hostFiles, replaceFile, replaceIfUnchanged, whileChanging } from '../../src/host/files';
import { clearUpAfterKill } from '../../src/host/lock';
import { temporaryFolder } from '../support/cli';

const [OLD, NEW] = ['old', 'new'].map((text) => Buffer.from(text));
const [OWNER, TEAM, MEMBER] = [1, 50, 65534];

describe('replacing a file', () => {
  const folder = temporaryFolder();
  const textOf = (name) => fs.readFileSync(folder.file(name), 'utf8');
  beforeEach(() => fs.writeFileSync(folder.file('a'), OLD));
  afterEach(() => mock.restoreAll());

  /** Calls `action` once, when a file whose path matches has just been written. */
  function afterWriting(pattern, action) {
    const { writeFileSync } = fs;
    const method = mock.method(fs, 'writeFileSync', (file, ...rest) => {
      writeFileSync(file, ...rest);
      if (!pattern.test(file)) return;
      method.mock.restore();
      action();
    });
  }

  function asMember(test, action) {
    if (process.getuid?.() !== 0) {
      test.test.title += ' (SKIPPED: only root can be another user)';
      test.skip();
    }
    const groups = process.getgroups();
    process.setgroups([TEAM]);
    process.seteuid(MEMBER);
    try {
      action();
    } finally {
      process.seteuid(0);
      process.setgroups(groups);
    }
  }

  it('keeps its group, though another member cannot keep its owner', function () {
    if (process.getuid?.() === 0) fs.chownSync(folder.file('a'), OWNER, TEAM);
    fs.chmodSync(folder.file('a'), 0o660);
    fs.chmodSync(folder.path, 0o777);
    asMember(this, () => replaceFile(folder.file('a'), NEW));
    const { gid, mode } = fs.statSync(folder.file('a'));
    assert.deepEqual([textOf('a'), gid, mode & 0o777], ['new', TEAM, 0o660]);
  });

  it('names the folder as the cause, if it is', function () {
    assert.throws(() => replaceFile(folder.file('no', 'a'), NEW), /a: its folder does not exist/);
    fs.chmodSync(folder.file('a'), 0o666);
    fs.chmodSync(folder.path, 0o755);
    asMember(this, () =>
      assert.throws(() => replaceFile(folder.file('a'), NEW), /a: permission denied in its folder/),
    );
  });

  it('keeps a link that leads nowhere', () => {
    fs.symlinkSync('stick/a', folder.file('link'));
    assert.throws(() => replaceFile(folder.file('link'), NEW), /link to stick\/a, which does not/);
    assert.equal(replaceIfUnchanged(folder.file('link'), undefined, NEW), false);
    assert.equal(fs.readlinkSync(folder.file('link')), 'stick/a');
  });

  it('leaves the old bytes under another hard link', () => {
    fs.linkSync(folder.file('a'), folder.file('b'));
    replaceFile(folder.file('a'), NEW);
    assert.deepEqual([textOf('a'), textOf('b')], ['new', 'old']);
  });

  it('adds to a file that the shell has opened, and does not replace it', () => {
    const descriptor = fs.openSync(folder.file('a'), 'a');
    replaceFile(`/dev/fd/${descriptor}`, NEW);
    fs.closeSync(descriptor);
    assert.equal(textOf('a'), 'oldnew');
  });

  it('keeps a change that comes while the new bytes are being written', () => {
    afterWriting(/\.tmp$/, () => fs.writeFileSync(folder.file('a'), 'theirs'));
    assert.equal(replaceIfUnchanged(folder.file('a'), OLD, NEW), false);
    assert.equal(textOf('a'), 'theirs');
    assert.deepEqual(fs.readdirSync(folder.path), ['a']);
  });

  it('takes a lock even for the longest name', () => {
    const names = whileChanging(folder.file('é'.repeat(127)), () => fs.readdirSync(folder.path));
    assert.match(names.join(), /\.cpc-lock/);
  });

  it('saves into an image that a parallel build has just made', () => {
    fs.writeFileSync(folder.file('b.asm'), "org #4000\nret\nsave 'B.BIN',#4000,1,DSK,'n.dsk'");
    const plan = new SavePlan(assemble(folder.file('b.asm'), hostFiles), {});
    const theirs = putFiles(blankDisc(), [{ name: 'A.BIN', bytes: OLD }]);
    afterWriting(/lock$/, () => fs.writeFileSync(folder.file('n.dsk'), serializeDisc(theirs)));
    plan.carryOut();
    const { files } = listDisc(parseDisc(fs.readFileSync(folder.file('n.dsk'))));
    assert.deepEqual(
      files.map(({ name }) => name),
      ['A.BIN', 'B.BIN'],
    );
  });

  it('can be cleared up after, once its lock is stale and not before', () => {
    whileChanging(folder.file('a'), (scratch) => {
      fs.writeFileSync(scratch, NEW);
      clearUpAfterKill(folder.file('a'));
      assert.equal(fs.readdirSync(folder.path).length, 3);
      fs.utimesSync(folder.file('.a.cpc-lock'), 0, 0);
      clearUpAfterKill(folder.file('a'));
      assert.deepEqual(fs.readdirSync(folder.path), ['a']);
    });
  });
});
