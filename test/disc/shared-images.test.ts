import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parseDisc, serializeDisc } from '../../src/disc/container';
import { ERASED, isUnused } from '../../src/disc/directory';
import { sectorAt } from '../../src/disc/disc';
import { listDisc } from '../../src/disc/listing';
import { putFile } from '../../src/disc/put';
import { readDiscFile, salvageFile } from '../../src/disc/read-file';
import { mapDisc } from '../../src/disc/sector-map';
import { describeWithShared, sharedPath } from '../support/outside';
import { assertRefused, noise } from './images';

function hashOf(...parts) {
  return createHash('sha256').update(Buffer.concat(parts)).digest('hex');
}

function sha256({ raw, damage }) {
  return damage.length > 0 ? null : hashOf(raw);
}

describeWithShared('the shared disc images', () => {
  for (const folder of ['real', 'constructed']) {
    const images = JSON.parse(readFileSync(sharedPath('discs', folder, 'expected.json'), 'utf8'));
    for (const [name, expected] of Object.entries(images)) {
      const open = () => parseDisc(readFileSync(sharedPath('discs', folder, name)));

      it(`${name} lists, extracts and saves as expected`, () => {
        const disc = open();
        const { format, files, oddFiles, directory } = listDisc(disc);
        assert.deepEqual(
          [disc.container, disc.cylinders, disc.sides, format?.name ?? null],
          [expected.container, expected.tracks, expected.sides, expected.format],
        );
        const found = files.map((file) => {
          const { user, name, readOnly, system, records, header = null } = file;
          const hash = sha256(salvageFile(disc, file));
          return { user, name, readOnly, system, records, header, sha256: hash };
        });
        assert.deepEqual(found, expected.files);
        const others = oddFiles.flatMap((file) => [...file.entries, ...file.duplicates]);
        const erased = directory.entries.filter((e) => e.user === ERASED && !isUnused(e));
        assert.deepEqual(
          [others.length, erased.length],
          [expected.otherEntries, expected.erasedEntries],
        );
        const file = readFileSync(sharedPath('discs', folder, name));
        assert.ok(file.equals(serializeDisc(disc)));
      });

      if (!expected.format) continue;
      it(`${name} loses nothing when its free space is filled`, () => {
        const disc = open();
        const { files, oddFiles, freeBytes, freeEntries } = listDisc(disc);
        const bytes = noise(Math.min(freeBytes, freeEntries * 16384));
        const put = () => parseDisc(serializeDisc(putFile(disc, '9:FILLER', bytes)));
        if (freeEntries === 0) return assertRefused(put, /directory is too full/);
        const filled = put();
        assert.ok(Buffer.from(bytes).equals(readDiscFile(filled, '9:FILLER').raw));
        const claimed = (each) =>
          mapDisc(each)
            .flatMap(({ sectors }) => sectors)
            .filter(({ use }) => use !== 'directory' && use !== 'free')
            .filter((sector) => !sector.files.some((file) => file.name === 'FILLER'))
            .map((sector) => [sector.st1, sector.st2, hashOf(...sectorAt(each, sector).copies)]);
        assert.deepEqual(claimed(filled), claimed(disc));
        const after = listDisc(filled);
        assert.equal(
          after.files.length + after.oddFiles.length,
          files.length + oddFiles.length + 1,
        );
      });
    }
  }
});
