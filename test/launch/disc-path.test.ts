import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { gzipSync, zipSync } from 'fflate';
import { blankDisc } from '../../src/disc/blank';
import { serializeDisc } from '../../src/disc/container';
import { listDisc } from '../../src/disc/listing';
import { putFile } from '../../src/disc/put';
import { hostFiles } from '../../src/host/files';
import { readDiscAt } from '../../src/launch/disc-path';
import { cpc, temporaryFolder } from '../support/cli';
import { SAVER } from '../support/programs';

const imageWith = (name) => serializeDisc(putFile(blankDisc(), name, Uint8Array.of(1)));
const ZIP = zipSync({ 'Game/b.dsk': imageWith('SECOND'), 'Game/a.dsk': imageWith('FIRST') });

describe('a disc in an archive', () => {
  const folder = temporaryFolder();
  const nameAt = (path) => listDisc(readDiscAt(folder.file(path), hostFiles).disc).files[0].name;
  beforeEach(() => fs.writeFileSync(folder.file('game.zip'), ZIP));

  it('is the first, or the one that the rest of the path names', () => {
    fs.writeFileSync(folder.file('one.dsk.gz'), gzipSync(imageWith('PACKED')));
    assert.deepEqual(
      ['game.zip', 'game.zip/Game/b.dsk', 'game.zip\\game\\B.DSK', 'one.dsk.gz'].map(nameAt),
      ['FIRST', 'SECOND', 'SECOND', 'PACKED'],
    );
    assert.throws(() => nameAt('game.zip/c.dsk'), /game\.zip: has no c\.dsk, only Game\/a\.dsk/);
  });

  it("is not sought in a folder that has an archive's name", () => {
    fs.mkdirSync(folder.file('unpacked.zip'));
    fs.writeFileSync(folder.file('unpacked.zip/a.dsk'), imageWith('LOOSE'));
    assert.equal(nameAt('unpacked.zip/a.dsk'), 'LOOSE');
  });

  it('gives its own name to a copy, if the path names it', () => {
    const { unpackedPath } = readDiscAt(folder.file('game.zip/Game/b.dsk'), hostFiles);
    assert.equal(unpackedPath, folder.file('b.dsk'));
  });

  it('is refused with the cause, if the archive cannot be read', () => {
    fs.truncateSync(folder.file('game.zip'), 40 * 1024 * 1024);
    assert.throws(() => nameAt('game.zip/Game/b.dsk'), /game\.zip: .*32 MB/);
  });

  it('can be run', () => {
    const args = ['run', 'game.zip/Game/b.dsk', '--seconds', '4', '--screen-text'];
    assert.match(cpc(folder.path, ...args).stdout, /SECOND/);
  });

  it("has the CPC's writes kept in an image beside the archive, which stays as it was", () => {
    fs.writeFileSync(folder.file('saver.asm'), SAVER);
    const { stderr } = cpc(folder.path, 'run', 'saver.asm', '--disc-a', 'game.zip', '--write-back');
    assert.match(stderr, /is in an archive.*game\.cpc-1\.dsk/);
    assert.equal(cpc(folder.path, 'get', 'game.cpc-1.dsk', 'score', '--as', 'text').stdout, '!');
    assert.ok(fs.readFileSync(folder.file('game.zip')).equals(ZIP));
  });
});
