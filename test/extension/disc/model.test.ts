import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { assembleOrThrow } from '../../../src/assembler/assemble';
import { blankDisc } from '../../../src/disc/blank';
import { deleteFile } from '../../../src/disc/file-edits';
import { withHeader } from '../../../src/disc/header';
import { requireFile } from '../../../src/disc/listing';
import { putFile } from '../../../src/disc/put';
import { salvageFile } from '../../../src/disc/read-file';
import { bytesOfImage, readImage } from '../../../src/extension/disc/image';
import { filesWithKeys } from '../../../src/extension/disc/items';
import { describeDisc, describeSectorAt } from '../../../src/extension/disc/model';
import { bytesOfView, isEditableAs, previewOf } from '../../../src/extension/disc/views';
import { hostFiles } from '../../../src/host/files';
import { temporaryFolder } from '../../support/cli';
import { describeWithShared, sharedPath } from '../../support/outside';

function discWithCode(code, load = 0x4000) {
  const bytes = withHeader({ user: 0, name: 'A.BIN' }, { type: 2, load, entry: load }, code);
  const disc = putFile(blankDisc(), 'A.BIN', bytes);
  return { disc, file: requireFile(disc, 'A.BIN') };
}

describe("the disc editor's model", () => {
  const folder = temporaryFolder();

  it('tells an erased file from a live one of the same name, on the map too', () => {
    const erased = deleteFile(putFile(blankDisc(), 'A', new Uint8Array(1)), 'A');
    const { files, map } = describeDisc(putFile(erased, 'A', new Uint8Array(1)));
    const sectorsOf = ({ key }) =>
      map
        .flat(2)
        .filter((s) => s.files.includes(key))
        .map((s) => s.r)
        .sort();
    assert.deepEqual(
      files.map((file) => [file.user, file.erased?.state, sectorsOf(file)]),
      [
        [0, undefined, [0xc7, 0xc8]],
        [undefined, 'intact', [0xc5, 0xc6]],
      ],
    );
  });

  it('sends a sector without the image that it is a view of', () => {
    const { copies } = describeSectorAt(blankDisc(), { cylinder: 0, side: 0, index: 0 });
    assert.equal(copies[0].buffer.byteLength, 512);
  });

  it('cuts a long preview short, and says so; a tab has it all', () => {
    const { disc, file } = discWithCode(new Uint8Array(32768));
    const { bytes, start, isCut } = previewOf(disc, file, { viewer: 'hex' });
    assert.ok(isCut && bytes.buffer.byteLength < 32768);
    assert.equal(start, 0x4000);
    const tab = Buffer.from(bytesOfView(disc, file, { viewer: 'hex' })).toString();
    assert.match(tab.trimEnd().split('\n').at(-1), /^BFF0/);
  });

  it('does not let code that is shown as text be saved over', () => {
    const isEditable = (filling) => {
      const { disc, file } = discWithCode(
        Buffer.from('A line\r\n\x1a'.padEnd(128, filling), 'latin1'),
      );
      return isEditableAs(salvageFile(disc, file), 'text');
    };
    assert.deepEqual([isEditable('\0'), isEditable('\0\xc9')], [true, false]);
  });

  it('gives a tab a disassembly that assembles to the same bytes', () => {
    const reassembles = (code) => {
      const { disc, file } = discWithCode(code);
      writeFileSync(folder.file('a.asm'), bytesOfView(disc, file, { viewer: 'disassembly' }));
      const { segments } = assembleOrThrow(folder.file('a.asm'), hostFiles);
      assert.deepEqual(
        segments.map(({ address, bytes }) => [address, [...bytes]]),
        [[0x4000, [...code]]],
      );
    };
    reassembles(Uint8Array.of(0xcd, 0x77, 0xbc, 0x18, 0xfb));
    fc.assert(fc.property(fc.uint8Array({ minLength: 500, maxLength: 600 }), reassembles), {
      seed: 1,
      numRuns: 10,
    });
  });
});

describeWithShared("the disc editor's model of real images", () => {
  for (const set of ['real', 'constructed']) {
    const expected = JSON.parse(readFileSync(sharedPath('discs', set, 'expected.json'), 'utf8'));
    for (const [name, { files, format }] of Object.entries(expected)) {
      it(`shows ${name}, and its odd files in every viewer`, () => {
        const bytes = new Uint8Array(readFileSync(sharedPath('discs', set, name)));
        const { disc } = readImage(name, bytes);
        assert.ok(Buffer.from(bytesOfImage({ disc })).equals(bytes));
        const model = describeDisc(disc);
        assert.equal(model.fileSystem === undefined, format === null);
        const keys = model.files.map(({ key }) => key);
        assert.equal(new Set(keys).size, keys.length);
        for (const { user, name } of files) assert.ok(keys.includes(`${user}:${name}`), name);
        const odd = model.files.filter((file, index) => index === 0 || file.damage || !file.size);
        for (const { key, viewers, size } of odd.slice(0, 5)) {
          const [file] = filesWithKeys(disc, [key]);
          for (const viewer of viewers) {
            const wanted =
              size === 0 ? 'problem' : ({ screen: 'picture', hex: 'bytes' }[viewer] ?? 'text');
            assert.equal(previewOf(disc, file, { viewer, mode: 1 }).kind, wanted);
          }
        }
      });
    }
  }
});
