import assert from 'node:assert/strict';
import { blankDisc } from '../../src/disc/blank';
import { parseDisc, serializeDisc } from '../../src/disc/container';
import { copyDisc, copyFiles } from '../../src/disc/copy';
import { diffDiscs } from '../../src/disc/diff';
import { formatNamed } from '../../src/disc/disc-format';
import {
  addHeader,
  deleteFile,
  editHeader,
  moveToUser,
  renameFile,
  setAttributes,
  stripHeader,
} from '../../src/disc/file-edits';
import { withHeader } from '../../src/disc/header';
import { findFile, listDisc } from '../../src/disc/listing';
import { clashesWith, putFile, putFiles } from '../../src/disc/put';
import { readDiscFile } from '../../src/disc/read-file';
import { listErased, undeleteFile } from '../../src/disc/undelete';
import {
  ascii,
  assertRefused,
  changedOffsets,
  dataDisc,
  entry,
  headerRecord,
  join,
  noise,
  range,
  sectorOfBlock,
} from './images';

const blank = blankDisc();
const entriesOf = (disc, name) => findFile(disc, name).entries.map(({ bytes }) => bytes);
const blocksOf = (disc, name) =>
  entriesOf(disc, name).flatMap((bytes) => [...bytes.subarray(16)].filter(Boolean));
const changedSectors = (a, b) =>
  diffDiscs(a, b).sectors.map(({ cylinder, r }) => `${cylinder}:${r.toString(16)}`);
const binary = (body, type = 2) =>
  withHeader({ user: 0, name: 'A' }, { type, load: 0x100, entry: 0 }, body);

describe('putting files', () => {
  it("writes the header and the extents that the ROM's CAS OUT DIRECT writes", () => {
    const file = withHeader(
      { user: 0, name: 'CODE.BIN' },
      { type: 2, load: 0x100, entry: 0x1234 },
      noise(300),
    );
    const start = '00434f44452020202042494e000000000000020000000100' + '2c013412';
    assert.equal(Buffer.from(file).toString('hex', 0, 28), start);
    assert.deepEqual([...file.subarray(64, 67)], [0x2c, 0x01, 0x00]);
    const disc = putFile(blank, 'two.ext', binary(noise(0x4321)));
    assert.deepEqual(entriesOf(disc, 'TWO.EXT'), [
      entry('TWO     EXT', range(2, 16), 0x80),
      entry('TWO     EXT', [18], 8, { extent: 1 }),
    ]);
  });

  it('gives a full extent one entry, and an empty file one with no block', () => {
    const disc = putFiles(blank, [
      { name: 'FULL', bytes: noise(16384) },
      { name: '3:NONE', bytes: noise(0) },
    ]);
    assert.equal(entriesOf(disc, 'FULL').length, 1);
    assert.deepEqual(entriesOf(disc, '3:NONE'), [entry('NONE       ', [], 0, { user: 3 })]);
  });

  it('changes only the sectors that it must', () => {
    const disc = putFile(blank, 'A', noise(2000));
    assert.deepEqual(changedSectors(blank, putFile(blank, 'A', noise(100))), ['0:c1', '0:c5']);
    const replaced = putFile(disc, 'A', noise(2000).with(1500, 0), { replace: true });
    assert.equal(changedOffsets(serializeDisc(disc), serializeDisc(replaced)).length, 1);
  });

  it('says by how much files do not fit, counting what they replace', () => {
    const disc = putFile(blank, 'A', noise(170 * 1024));
    const files = [
      { name: 'B', bytes: noise(8192) },
      { name: 'C', bytes: noise(2049) },
    ];
    assertRefused(
      () => putFiles(disc, files),
      /^the disc is too full for the 2 files, by 3K: 11K needed, 8K free$/,
    );
    assert.equal(listDisc(putFile(disc, 'A', noise(178 * 1024), { replace: true })).freeBytes, 0);
    const many = range(0, 66).map((number) => ({ name: `F${number}`, bytes: noise(1) }));
    assertRefused(
      () => putFiles(blank, many),
      /^the 66 files do not fit, by 2 entries: they need 66 entries, and the directory holds 64/,
    );
    assertRefused(
      () => putFile(putFiles(blank, many.slice(3)), '5:LONG', noise(16385)),
      /^the directory is too full for 5:LONG, by 1 entry: 2 entries needed, 1 entry free$/,
    );
    assertRefused(
      () => putFile(putFile(disc, 'B', noise(1)), 'A', noise(178 * 1024), { replace: true }),
      /^the disc is too full for A, by 1K: 178K needed, 177K free counting what is replaced$/,
    );
  });

  it('counts the room that faulty sectors take', () => {
    const cut = parseDisc(serializeDisc(blank).subarray(0, 0x100 + 10 * 0x1300));
    assertRefused(
      () => putFile(cut, 'A', noise(44 * 1024)),
      /holds 43K when full; 135K is lost to missing or faulty sectors$/,
    );
  });

  it('does not blame the other files for one that no empty disc would take', () => {
    const put = (disc) => () => putFile(disc, 'BIG', new Uint8Array(181 * 1024));
    assertRefused(
      put(blank),
      /^BIG does not fit, by 3K: it needs 181K, and the disc holds 178K when full$/,
    );
    assertRefused(
      put(putFile(blank, 'A', noise(1))),
      /by 4K: .* 178K when full and has 177K free$/,
    );
  });

  it('replaces only when told to, and a read-only file only when forced', () => {
    const disc = putFiles(blank, [{ name: 'A', bytes: noise(5), readOnly: true }]);
    assert.deepEqual(clashesWith(disc, [{ name: 'a' }, { name: 'a', user: 1 }]), [
      findFile(disc, 'A'),
    ]);
    assertRefused(() => putFile(disc, 'a', noise(9)), /A is already on the disc/);
    assertRefused(() => putFile(disc, 'a', noise(9), { replace: true }), /A is read-only/);
    const { file, body } = readDiscFile(
      putFile(disc, 'a', noise(9), { replace: true, force: true }),
      'A',
    );
    assert.deepEqual([file.readOnly, body], [true, noise(9)]);
    assertRefused(
      () =>
        putFiles(
          blank,
          ['a', 'A'].map((name) => ({ name, bytes: noise(1) })),
        ),
      /two files/,
    );
  });

  it('keeps off blocks that any entry claims, faulty sectors, and data that nothing claims', () => {
    const entries = [
      entry('\x01ART       ', [2], 0),
      entry('HIDDEN     ', [3], 8, { user: 200 }),
      entry('A          ', [4, 5], 1),
      entry('A          ', [6], 1),
    ];
    const disc = dataDisc(entries, (tracks) => {
      const faults = [{ st1: 0x20 }, { st2: 0x40 }, { c: 70 }, { r: 1 }, { data: noise(512) }];
      faults.forEach((fault, index) => Object.assign(sectorOfBlock(tracks, 7 + index, 1), fault));
    });
    assert.deepEqual(blocksOf(putFile(disc, 'NEW', noise(2048)), 'NEW'), [12, 13]);
  });

  it('leaves the other file whole when a cross-linked one is replaced or its header edited', () => {
    const disc = dataDisc([entry('A          ', [2], 8), entry('B          ', [2], 8)], (tracks) =>
      sectorOfBlock(tracks, 2).data.set(headerRecord({ length: 500 })),
    );
    const edits = [
      putFile(disc, 'A', noise(1024), { replace: true }),
      editHeader(disc, 'A', { load: 9 }),
    ];
    for (const edited of edits) {
      assert.deepEqual(readDiscFile(edited, 'B').raw, readDiscFile(disc, 'B').raw);
      assert.deepEqual(blocksOf(edited, 'A'), [3]);
    }
  });

  it('refuses to edit a directory that it cannot read whole', () => {
    const disc = dataDisc([entry('A          ', [2], 8)], (tracks) => tracks[0].splice(2, 1));
    assert.equal(readDiscFile(disc, 'A').raw.length, 1024);
    assertRefused(() => putFile(disc, 'B', noise(1)), /cannot safely be changed.*&C3 is missing/);
  });
});

describe('changing a file', () => {
  const disc = putFiles(blank, [
    { name: 'BIG', bytes: noise(20000), system: true },
    { name: 'B', bytes: noise(5) },
  ]);

  it('renames and moves every extent, keeping the attributes', () => {
    const moved = moveToUser(renameFile(disc, 'big', 'new.x'), 'NEW.X', 5);
    const heads = entriesOf(moved, '5:NEW.X').map((bytes) => bytes.subarray(0, 12));
    assert.deepEqual(heads, Array(2).fill(ascii('\x05NEW     X\xa0 ')));
    assert.deepEqual(changedSectors(disc, moved), ['0:c1']);
    assert.ok(findFile(renameFile(moved, '5:NEW.X', 'Y'), '5:Y'));
    assert.ok(findFile(renameFile(moved, '5:NEW.X', '0:'), 'NEW.X'));
  });

  it('refuses a name that is taken or illegal, and a read-only file', () => {
    assertRefused(() => renameFile(disc, 'BIG', 'b'), /B is already on the disc/);
    assertRefused(() => renameFile(disc, 'BIG', 'A_B'), /not a legal/);
    assertRefused(() => moveToUser(disc, 'BIG', 16), /no user 16/);
    const locked = setAttributes(disc, 'BIG', { readOnly: true });
    assert.deepEqual(
      entriesOf(locked, 'BIG').map((bytes) => [bytes[9], bytes[10]]),
      Array(2).fill([0xa0, 0xa0]),
    );
    assertRefused(() => deleteFile(locked, 'BIG'), /read-only/);
    assertRefused(() => renameFile(locked, 'BIG', 'C'), /read-only/);
    assert.equal(listDisc(renameFile(disc, 'BIG', 'B', { replace: true })).files.length, 1);
  });

  it('edits a header in place, and keeps what it does not know about', () => {
    const record = headerRecord({ length: 300, load: 0x1111 }).fill(0x77, 69);
    const before = putFile(blank, 'A', join(record, noise(300)));
    const after = editHeader(before, 'A', { load: 0x2222 });
    const expected = headerRecord({ length: 300, load: 0x2222 }).fill(0x77, 69);
    assert.deepEqual(readDiscFile(after, 'A').raw.subarray(0, 428), join(expected, noise(300)));
    assert.deepEqual(changedSectors(before, after), ['0:c5']);
    assertRefused(() => editHeader(before, 'A', { load: 65536 }), /load address must be/);
    assertRefused(() => editHeader(disc, 'B', { load: 1 }), /B has no header/);
  });

  it('protects the body as the ROM does when the type asks for it, and back', () => {
    const plain = putFile(blank, 'A', binary(ascii('UUUU')));
    const locked = editHeader(plain, 'A', { type: 3 });
    assert.deepEqual(
      [...readDiscFile(locked, 'A').raw.subarray(128, 133)],
      [0xfe, 0x79, 0xb8, 0xbf, 0x76],
    );
    assert.deepEqual(serializeDisc(editHeader(locked, 'A', { type: 2 })), serializeDisc(plain));
    assert.deepEqual(readDiscFile(stripHeader(locked, 'A'), 'A').body, ascii('UUUU'));
  });

  it('adds a header and strips it again', () => {
    const headed = addHeader(disc, 'BIG', { type: 2, load: 0x4000, entry: 0x4001 });
    assert.deepEqual(findFile(headed, 'BIG').header, {
      type: 2,
      load: 0x4000,
      entry: 0x4001,
      length: 20000,
    });
    assertRefused(() => addHeader(headed, 'BIG', { type: 2, load: 0, entry: 0 }), /already has/);
    const { file, body } = readDiscFile(stripHeader(headed, 'BIG'), 'BIG');
    assert.deepEqual([file.header, file.system, body], [undefined, true, noise(20000)]);
  });

  it('keeps the records beyond the length in a header that it strips, unless they are blank', () => {
    const stripped = (length, rest) => {
      const headed = putFile(blank, 'A', join(headerRecord({ length }), rest));
      return readDiscFile(stripHeader(headed, 'A'), 'A').body;
    };
    assert.deepEqual(stripped(0, noise(1024)), noise(1024));
    assert.deepEqual(stripped(200, noise(384)), noise(384));
    assert.deepEqual(stripped(200, join(noise(256), new Uint8Array(128))), noise(200));
  });

  it("copies a last record's padding as it is, and the count of its bytes", () => {
    const record = join(noise(5), new Uint8Array(123));
    const fill = (tracks) => sectorOfBlock(tracks, 2).data.set(record);
    const from = dataDisc([entry('A          ', [2], 1, { s1: 5 })], fill);
    const { raw, body } = readDiscFile(copyFiles(from, ['A'], blank), 'A');
    assert.deepEqual([raw, body], [record, noise(5)]);
  });

  it('copies files to another format with their attributes and odd names', () => {
    const odd = dataDisc([entry('a_b     \xa0  ', [2], 8, { user: 7 })]);
    const copy = copyFiles(odd, ['7:a_b'], copyDisc(disc, formatNamed('vortex')));
    assert.deepEqual(
      diffDiscs(disc, copy).files.map(({ change }) => change),
      ['added'],
    );
    assert.deepEqual(
      diffDiscs(odd, copy).files.map(({ name }) => name),
      ['BIG', 'B'],
    );
  });
});

describe('undeleting', () => {
  const erased = (name, blocks, records, extent = 0) =>
    entry(name, blocks, records, { user: 0xe5, extent });
  const states = (disc) => listErased(disc).map(({ state }) => state);

  it('brings a file back exactly, even after others were added', () => {
    const disc = putFile(blank, 'A', noise(40000));
    assert.deepEqual(serializeDisc(undeleteFile(deleteFile(disc, 'A'), 'a')), serializeDisc(disc));
    const later = putFile(deleteFile(disc, 'A'), 'A', noise(99));
    assertRefused(() => undeleteFile(later, 'A'), /already on the disc/);
    assert.deepEqual(readDiscFile(undeleteFile(later, 0, '2:OLD'), '2:OLD').body, noise(40000));
  });

  it('does not give a file the tail of the longer one that it replaced', () => {
    const disc = putFile(putFile(blank, 'A', noise(20000)), 'A', noise(16384), { replace: true });
    assert.equal(findFile(undeleteFile(deleteFile(disc, 'A'), 'A'), 'A').records, 128);
  });

  it('refuses a file whose blocks or entries have been reused', () => {
    const reused = dataDisc([erased('A          ', [2, 3], 16), entry('B          ', [3], 1)]);
    assertRefused(() => undeleteFile(reused, 'A'), /other files now have 1 of its 2 blocks/);
    assert.deepEqual(states(dataDisc([erased('A          ', [2], 1, 1)])), ['incomplete']);
    const cut = dataDisc([erased('A          ', range(2, 16), 128)], (tracks) =>
      sectorOfBlock(tracks, 2).data.set(headerRecord({ length: 20000 })),
    );
    assert.deepEqual(states(cut), ['incomplete']);
  });

  it('is uncertain when two erased files had one block', () => {
    const disc = dataDisc([
      erased('A          ', [2], 1),
      erased('B          ', [2], 1),
      erased('C          ', [3], 1),
    ]);
    assert.deepEqual(states(disc), ['uncertain', 'uncertain', 'intact']);
  });

  it('keeps two erased versions of one name apart', () => {
    const version = (first) => [
      erased('A          ', range(first, 16), 128),
      erased('A          ', [first + 16], 1, 1),
    ];
    const disc = dataDisc([...version(2), ...version(30)]);
    assert.deepEqual(blocksOf(undeleteFile(disc, 0), 'A'), range(2, 17));
    assert.deepEqual(blocksOf(undeleteFile(disc, 2), 'A'), range(30, 17));
  });
});
