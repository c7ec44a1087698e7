import assert from 'node:assert/strict';
import { checkDisc } from '../../src/disc/check';
import { parseDisc } from '../../src/disc/container';
import { describeDifference, diffDiscs } from '../../src/disc/diff';
import { findFile, listDisc, matchFiles } from '../../src/disc/listing';
import { readDiscFile, salvageFile } from '../../src/disc/read-file';
import { mapDisc } from '../../src/disc/sector-map';
import {
  assertRefused,
  dataDisc,
  dataTracks,
  entry,
  headerRecord,
  imageOf,
  noise,
  range,
  sectorOfBlock,
} from './images';

const names = (files) => files.map(({ user, name }) => `${user}:${name}`);
/** `dataDisc` fills each block with its number, so this shows which blocks were read. */
const blocksRead = (bytes) => [...bytes.filter((_, offset) => offset % 1024 === 0)];
const withFirstRecord = (record, records = 2) =>
  dataDisc([entry('A          ', [2], records)], (tracks) =>
    sectorOfBlock(tracks, 2).data.set(record),
  );

describe('listing a disc', () => {
  it('gives users, names and the attributes of extent 0, in order of first entry', () => {
    const disc = dataDisc([
      entry('BIG     BIN', [30], 3, { extent: 1 }),
      entry('\xceOTES      ', [31], 1, { user: 15 }),
      entry('BIG     \xc2\xc9N', range(2, 16), 128),
      entry('gone    bak', [32], 1, { user: 0xe5 }),
    ]);
    const { files, freeBytes, freeEntries } = listDisc(disc);
    const facts = files.map((file) => [
      file.user,
      file.name,
      file.readOnly,
      file.system,
      file.records,
    ]);
    assert.deepEqual(facts, [
      [0, 'BIG.BIN', true, true, 131],
      [15, 'NOTES', false, false, 1],
    ]);
    assert.deepEqual([freeBytes / 1024, freeEntries], [160, 61]);
    assert.deepEqual(blocksRead(readDiscFile(disc, 'big.bin').raw), [...range(2, 16), 30]);
  });

  it('sets catalogue art, high users and headless files apart, and still reads them', () => {
    const disc = dataDisc([
      entry('\x04\x01HELLO\x15   ', [], 0),
      entry('SECRET     ', [2], 8, { user: 99 }),
      entry('TAIL       ', [3], 8, { extent: 1 }),
      entry('REAL       ', [4], 8),
    ]);
    const { files, oddFiles } = listDisc(disc);
    assert.deepEqual(names(files), ['0:REAL']);
    assert.deepEqual(names(oddFiles), ['0:\\x04\\x01HELLO\\x15', '99:SECRET', '0:TAIL']);
    assert.deepEqual(blocksRead(readDiscFile(disc, '99:secret').raw), [2]);
  });

  it('tells names apart that differ only in case, and matches wildcards', () => {
    const disc = dataDisc(
      ['nem     BAS', 'NEM     BAS', 'NEW        '].map((name) => entry(name, [], 0)),
    );
    assert.deepEqual(
      ['nem.BAS', 'nem.bas'].map((name) => findFile(disc, name).name),
      ['nem.BAS', 'NEM.BAS'],
    );
    const counts = ['*', '*.*', '*.bas', 'NE?', '*:*.'].map(
      (each) => matchFiles(disc, each).length,
    );
    assert.deepEqual(counts, [3, 3, 2, 1, 1]);
    assertRefused(() => readDiscFile(disc, '3:NEW'), /3:NEW is not on the disc; there is 0:NEW/);
  });

  it('says which file a name that is not on the disc may have meant', () => {
    const disc = dataDisc([entry('LOADER  BAS', [2], 1), entry('LOADER  BIN', [3], 1)]);
    const hints = {
      loader: /; did you mean LOADER.BAS or LOADER.BIN\?$/,
      'laoder.bin': /; did you mean LOADER.BIN\?$/,
      '*.bas': /without wildcards$/,
      'a:loader.bas': /; leave out the drive letter$/,
      other: /is not on the disc$/,
    };
    for (const [name, hint] of Object.entries(hints))
      assertRefused(() => readDiscFile(disc, name), hint);
  });

  it('takes the 24-bit length, or the logical one if that is zero', () => {
    const lengthOf = (fields) =>
      listDisc(withFirstRecord(headerRecord(fields))).files[0].header.length;
    assert.deepEqual(
      [lengthOf({ length: 5, length24: 70000 }), lengthOf({ length: 5, length24: 0 })],
      [70000, 5],
    );
  });

  it("believes a count of the last record's bytes only if the rest is padding", () => {
    const lengthOf = (record) => {
      const fill = (tracks) => sectorOfBlock(tracks, 2).data.set(record);
      return readDiscFile(dataDisc([entry('A          ', [2], 1, { s1: 5 })], fill), 'A').body
        .length;
    };
    assert.equal(lengthOf(new Uint8Array(128).fill(0xff)), 128);
    assert.deepEqual([lengthOf(noise(128).fill(0, 5)), lengthOf(noise(128))], [5, 128]);
  });
});

describe('a damaged disc', () => {
  const file = [entry('A          ', [2, 3], 16)];
  const spoil = (change) =>
    dataDisc(file, (tracks) => Object.assign(sectorOfBlock(tracks, 3), change));
  const unreadable = {
    'sector &C7 is missing': spoil({ r: 1 }),
    'sector &C7 has a read error': spoil({ st1: 0x20, st2: 0x20 }),
    'sector &C7 is cut short': spoil({ data: noise(100) }),
    'sector &C7 is weak': spoil({ data: noise(1024) }),
    'extent 0 has records without a block': dataDisc([entry('A          ', [2], 16)]),
    'extent 0 claims 200 records': dataDisc([
      entry('A          ', range(2, 16), 200),
      entry('B          ', [], 0),
    ]),
    'extent 1 is missing': dataDisc([
      entry('A          ', range(2, 16), 128),
      entry('A          ', [20], 1, { extent: 2 }),
    ]),
  };
  for (const [fault, disc] of Object.entries(unreadable)) {
    it(`refuses, explains and salvages a file when ${fault}`, () => {
      assertRefused(() => readDiscFile(disc, 'A'), new RegExp(`A is damaged: .*${fault}`));
      assert.match(
        checkDisc(disc).find(({ code }) => code === 'damaged-file').message,
        new RegExp(fault),
      );
      assert.deepEqual(
        salvageFile(disc, findFile(disc, 'A')).raw.subarray(0, 1024),
        new Uint8Array(1024).fill(2),
      );
    });
  }

  it('reads deleted and misnumbered sectors, and blocks beyond track 39', () => {
    for (const disc of [spoil({ st2: 0x40 }), spoil({ c: 77 })]) {
      assert.deepEqual(blocksRead(readDiscFile(disc, 'A').raw), [2, 3]);
    }
    const tracks = dataTracks([entry('A          ', [185], 1)], { cylinders: 42 });
    sectorOfBlock(tracks, 185).data.fill(9);
    assert.deepEqual(blocksRead(readDiscFile(parseDisc(imageOf(tracks)), 'A').raw), [9]);
  });

  it('gives a body that ends before the damage', () => {
    const disc = withFirstRecord(headerRecord({ length: 3 }), 100);
    assert.deepEqual([...readDiscFile(disc, 'A').body], [2, 2, 2]);
    assertRefused(() => readDiscFile(disc, 'A', 'raw'), /damaged/);
  });

  const findings = {
    '': dataDisc(file),
    'cross-linked': dataDisc([...file, entry('B          ', [3], 1)]),
    'duplicate-extent': dataDisc([...file, entry('A          ', [4], 1)]),
    'directory-block': dataDisc([...file, entry('B          ', [1], 1)]),
    'surplus-blocks': dataDisc([entry('A          ', [2, 3], 1)]),
    'orphan-extents': dataDisc([entry('A          ', [2], 1, { extent: 1 })]),
    'short-extent,mixed-attributes': dataDisc([
      ...file,
      entry('A       \xa0  ', [4], 1, { extent: 1 }),
    ]),
    'illegal-name': dataDisc([entry('A_B        ', [], 0)]),
    'header-too-long': withFirstRecord(headerRecord({ length: 129 })),
    'header-too-short': withFirstRecord(headerRecord({ length: 128 }), 3),
    'truncated,unusable-blocks': parseDisc(imageOf(dataTracks(file)).subarray(0, 50000)),
    'bad-directory,bad-sectors': dataDisc(file, (tracks) => (tracks[0][3].st1 = 0x20)),
    'no-directory': parseDisc(imageOf([])),
  };
  for (const [codes, disc] of Object.entries(findings)) {
    it(`check finds ${codes || 'nothing on a sound disc'}`, () => {
      assert.equal(
        checkDisc(disc)
          .map(({ code }) => code)
          .join(),
        codes,
      );
    });
  }

  it('maps each sector to its use, its files and its marks', () => {
    const disc = dataDisc([...file, entry('B          ', [3], 1)], (tracks) => {
      Object.assign(tracks[0][8], { st1: 0x20, st2: 0x60, data: noise(1024) });
      tracks[1][0].r = 0x77;
    });
    const [first, second] = mapDisc(disc);
    const cells = first.sectors.map(
      ({ use, files }) => files.map(({ name }) => name).join('') || use,
    );
    assert.deepEqual(cells, [...Array(4).fill('directory'), 'A', 'A', 'AB', 'AB', 'free']);
    assert.deepEqual(first.sectors[8].marks, ['bad', 'weak', 'deleted']);
    assert.equal(second.sectors[0].use, 'outside');
  });
});

describe('comparing discs', () => {
  const before = [entry('A          ', [2], 8), entry('B          ', [3], 1)];

  it('takes no notice of the container or the interleave', () => {
    const tracks = dataTracks(before).map((track) => track.toReversed());
    const other = parseDisc(imageOf(tracks, { standard: true }));
    assert.deepEqual(diffDiscs(dataDisc(before), other), { files: [], sectors: [] });
  });

  it('names the files and sectors that differ, and how', () => {
    const after = dataDisc(
      [entry('A       \xa0  ', [2], 8), entry('C          ', [3], 1)],
      (tracks) => {
        sectorOfBlock(tracks, 2, 1).data[4] = 0;
        tracks[39].pop();
      },
    );
    const { files, sectors } = diffDiscs(dataDisc(before), after);
    assert.deepEqual([...files, ...sectors].map(describeDifference), [
      'changed A: 1 byte differs from offset &0204, R/O set',
      'removed B',
      'added C',
      'changed track 0, sector &C1: 2 bytes differ from offset &0009',
      'changed track 0, sector &C6: 1 byte differs from offset &0004',
      'removed track 39, sector &C9',
    ]);
  });
});
