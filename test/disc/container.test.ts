import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { imagesInZip, openImage } from '../../src/disc/archive';
import { checkDisc } from '../../src/disc/check';
import { needsFormatting, parseDisc, serializeDisc } from '../../src/disc/container';
import { isBad, isDeleted, isShort, isWeak, trackAt } from '../../src/disc/disc';
import { formatTrack, writeSector } from '../../src/disc/disc-edits';
import { editSector } from '../../src/disc/sector-edit';
import {
  ascii,
  assertRefused,
  changedOffsets,
  formatted,
  imageOf,
  join,
  noise,
  range,
} from './images';

const place = (cylinder, index, side = 0) => ({ cylinder, side, index });
const layout = (numbers, n = 2) => ({
  ids: numbers.map((r) => ({ c: 0, h: 0, r, n })),
  ...{ n, gap3: 0x20, filler: 0x55 },
});
const reopened = (disc) => parseDisc(serializeDisc(disc));

/** Track 1 has a weak, a short, a long and a deleted sector; 2 is unformatted; 3 has 32 sectors. */
function protectedImage() {
  const tracks = formatted({ cylinders: 5 });
  Object.assign(tracks[1][0], { data: noise(1536), st1: 0x20, st2: 0x20 });
  Object.assign(tracks[1][1], { data: noise(100) });
  Object.assign(tracks[1][2], { data: noise(600) });
  Object.assign(tracks[1][3], { st2: 0x40 });
  tracks[2] = null;
  tracks[3] = range(1, 32).map((r) => ({ ...tracks[0][0], r, n: 0, data: noise(128, r) }));
  tracks[4] = [];
  return imageOf(tracks, { trailer: ascii('File downloaded from somewhere') });
}

describe('disc containers', () => {
  const standard = imageOf(formatted(), { standard: true });
  const images = {
    'a protected disc': protectedImage(),
    'a standard image': standard,
    'an odd signature': imageOf(formatted(), { standard: true, signature: 'MV - CPCEMU / 06 Mar' }),
    'two sides of 80 tracks': imageOf(formatted({ cylinders: 80, sides: 2 }), { sides: 2 }),
    'an image cut inside a sector': standard.subarray(0, 10000),
    'an image cut inside a track header': standard.subarray(0, 256 + 4864 + 30),
    'an image with no tracks': imageOf([]),
  };
  for (const [name, image] of Object.entries(images)) {
    it(`saves ${name} as it was opened`, () =>
      assert.deepEqual(serializeDisc(parseDisc(image)), image));
  }

  it('tells weak, short, long and deleted sectors apart', () => {
    const { sectors } = trackAt(parseDisc(protectedImage()), 1, 0);
    const lengths = sectors.slice(0, 4).map(({ copies }) => copies.map((copy) => copy.length));
    assert.deepEqual(lengths, [[512, 512, 512], [100], [600], [512]]);
    const positions = [isWeak, isBad, isShort, isDeleted].map((test) =>
      sectors.findLastIndex(test),
    );
    assert.deepEqual(positions, [0, 0, 1, 3]);
  });

  it('takes No Data in ST1 for a fault, but not End of Cylinder', () => {
    const tracks = formatted({ cylinders: 1 });
    [tracks[0][0].st1, tracks[0][1].st1] = [0x04, 0x80];
    assert.deepEqual(parseDisc(imageOf(tracks)).tracks[0].sectors.slice(0, 2).map(isBad), [
      true,
      false,
    ]);
  });

  it('reports the tracks that a wrong size in the table hides', () => {
    const image = imageOf(formatted({ cylinders: 4 }));
    image[0x34 + 1]--;
    const { message } = checkDisc(parseDisc(image)).find(({ code }) => code === 'garbled-tracks');
    assert.match(message, /tracks 2-3$/);
  });

  it('finds the data behind a list of more than 29 sectors, and after an unformatted track', () => {
    const disc = parseDisc(protectedImage());
    assert.deepEqual(trackAt(disc, 2, 0).sectors, []);
    assert.deepEqual(trackAt(disc, 3, 0).sectors[31].copies, [noise(128, 32)]);
    assert.deepEqual(trackAt(disc, 0, 1).sectors, []);
  });

  it("reads a standard image whose writer left out the track's size or size code", () => {
    const tracks = formatted({ cylinders: 2 });
    tracks[1][8].data = noise(512);
    for (const offset of [0x33, 256 + 4864 + 0x14]) {
      const disc = parseDisc(imageOf(tracks, { standard: true }).with(offset, 0));
      assert.deepEqual(trackAt(disc, 1, 0).sectors[8].copies, [noise(512)]);
    }
  });

  it('is not changed by a change to the bytes that it was read from', () => {
    const bytes = Buffer.from(standard);
    const disc = parseDisc(bytes);
    bytes.fill(0);
    assert.deepEqual(serializeDisc(disc), standard);
  });

  it('says why a file is no image, and offers to format only what holds nothing', () => {
    assertRefused(() => parseDisc(new Uint8Array()), /empty.*format/);
    assertRefused(() => parseDisc(noise(5000)), /not a disc image/);
    assertRefused(() => parseDisc(standard.subarray(0, 100)), /cut off after 100 bytes/);
    const files = [new Uint8Array(), standard.subarray(0, 256), standard, noise(100)];
    assert.deepEqual(files.map(needsFormatting), [true, true, false, false]);
  });
});

describe('writing a sector', () => {
  it('changes only its bytes in the file, and not the disc that it was given', () => {
    const image = imageOf(formatted(), { standard: true });
    const disc = parseDisc(image);
    const written = writeSector(disc, place(2, 3), new Uint8Array(512));
    assert.deepEqual(
      changedOffsets(image, serializeDisc(written)),
      range(256 + 2 * 4864 + 256 + 3 * 512, 512),
    );
    assert.deepEqual(serializeDisc(disc), image);
    assert.equal(written.tracks[1], disc.tracks[1]);
    assert.equal(writeSector(written, place(2, 3), new Uint8Array(512)), written);
  });

  it('keeps all three copies of a weak sector beside it', () => {
    const disc = reopened(writeSector(parseDisc(protectedImage()), place(1, 1), noise(512, 9)));
    const [weak, grown, long] = trackAt(disc, 1, 0).sectors;
    assert.deepEqual(
      [join(...weak.copies), grown.copies, long.copies],
      [noise(1536), [noise(512, 9)], [noise(600)]],
    );
    assert.deepEqual(disc.trailer, ascii('File downloaded from somewhere'));
  });

  it('cures a weak sector, and sets the mark that was asked for', () => {
    const disc = reopened(
      writeSector(parseDisc(protectedImage()), place(1, 0), noise(512, 9), true),
    );
    const [sector] = trackAt(disc, 1, 0).sectors;
    assert.deepEqual([isWeak(sector), sector.st1, sector.st2], [false, 0, 0x40]);
  });

  it("keeps the other bytes and the deleted mark in a user's edit, which must fit", () => {
    const disc = parseDisc(protectedImage());
    const sector = trackAt(editSector(disc, place(1, 3), Uint8Array.of(7), 511), 1, 0).sectors[3];
    assert.deepEqual([...sector.copies[0].subarray(509), sector.st2], [0xe5, 0xe5, 7, 0x40]);
    assertRefused(
      () => editSector(disc, place(1, 3), noise(2), 511),
      /do not fit in a sector of 512/,
    );
  });
});

describe('formatting a track', () => {
  const standard = parseDisc(imageOf(formatted(), { standard: true }));

  it('leaves a standard image standard where it can', () => {
    const disc = reopened(formatTrack(standard, 41, 0, layout(range(1, 8))));
    assert.deepEqual([disc.container, disc.cylinders], ['standard', 42]);
    assert.deepEqual(
      [40, 41].map((track) => trackAt(disc, track, 0).sectors.length),
      [0, 8],
    );
    assert.deepEqual(trackAt(disc, 41, 0).sectors[7].copies, [new Uint8Array(512).fill(0x55)]);
  });

  it('gives each track of a standard image its information block, and no lengths', () => {
    const file = Buffer.from(serializeDisc(formatTrack(standard, 41, 1, layout([7]))));
    const blocks = range(0, 84).map((track) => file.subarray(0x100 + track * 0x1300));
    blocks.forEach((block, track) => {
      assert.equal(block.toString('latin1', 0, 12), 'Track-Info\r\n');
      assert.deepEqual([block[0x10], block[0x11]], [track >> 1, track & 1]);
    });
    assert.deepEqual([...blocks[83].subarray(0x18, 0x20)], [0, 0, 7, 2, 0, 0, 0, 0]);
  });

  it('extends it for ten skewed sectors, and keeps the other tracks', () => {
    const skewed = [1, 6, 2, 7, 3, 8, 4, 9, 5, 10];
    const disc = reopened(
      formatTrack(writeSector(standard, place(3, 0), noise(512)), 2, 0, layout(skewed)),
    );
    assert.equal(disc.container, 'extended');
    assert.deepEqual(
      trackAt(disc, 2, 0).sectors.map(({ r }) => r),
      skewed,
    );
    assert.deepEqual(trackAt(disc, 3, 0).sectors[0].copies, [noise(512)]);
  });

  it('adds a second side', () => {
    const disc = reopened(formatTrack(standard, 1, 1, layout([7])));
    const counts = [
      [1, 0],
      [1, 1],
      [2, 1],
      [39, 0],
    ].map(([c, h]) => trackAt(disc, c, h).sectors.length);
    assert.deepEqual([disc.sides, counts], [2, [9, 1, 0, 9]]);
  });

  it('does not pass off what a cut image lacks as data', () => {
    const cut = parseDisc(serializeDisc(standard).subarray(0, 256 + 256 + 700));
    const disc = reopened(formatTrack(cut, 5, 0, layout([1])));
    const lengths = trackAt(disc, 0, 0).sectors.map(({ copies }) => copies[0].length);
    assert.deepEqual(lengths, [512, 188, 0, 0, 0, 0, 0, 0, 0]);
  });

  it('holds the largest layout that the controller can ask for', () => {
    const disc = formatTrack(standard, 0, 0, layout(range(0, 255), 8));
    assert.equal(
      trackAt(reopened(writeSector(disc, place(0, 9), noise(32768))), 0, 0).sectors.length,
      255,
    );
    assert.equal(trackAt(reopened(disc), 1, 0).sectors.length, 9);
  });

  it("keeps the other tracks' entries in an Offset-Info block", () => {
    const trailer = join(ascii('Offset-Info\r\n\0\0'), [1, 2, 3, 4], [5, 6, 7, 8], ascii('stamp'));
    const disc = parseDisc(imageOf(formatted({ cylinders: 2, sectors: 1 }), { trailer }));
    const after = reopened(formatTrack(disc, 0, 0, layout([1, 2, 3]))).trailer;
    assert.deepEqual(after.subarray(15 + 8), join([5, 6, 7, 8], ascii('stamp')));
  });
});

describe('archives', () => {
  const image = imageOf(formatted());
  const other = imageOf(formatted({ cylinders: 1 }));

  it('opens a .gz, and any image in a .zip', () => {
    assert.deepEqual(serializeDisc(openImage(gzipSync(image)).disc), image);
    const joined = join(gzipSync(image.subarray(0, 999)), gzipSync(image.subarray(999)));
    assert.deepEqual(serializeDisc(openImage(joined).disc), image);
    const zip = zipSync({
      'b.DSK': other,
      'a.dsk': image,
      '__MACOSX/._a.dsk': noise(9),
      notes: noise(9),
    });
    assert.deepEqual(imagesInZip(zip), ['a.dsk', 'b.DSK']);
    assert.deepEqual(serializeDisc(openImage(zip).disc), image);
    assert.deepEqual(serializeDisc(openImage(zip, 'b.dsk').disc), other);
    assertRefused(() => openImage(zip, 'c.dsk'), /no c\.dsk, only a\.dsk, b\.DSK/);
  });

  it('refuses one that has no image, is damaged, or unpacks to more than 32 MB', () => {
    const huge = new Uint8Array(32 * 1024 * 1024 + 1);
    assertRefused(() => openImage(zipSync({ notes: noise(9) })), /no \.dsk/);
    assertRefused(() => openImage(gzipSync(image).subarray(0, 200)), /damaged archive/);
    assertRefused(() => openImage(huge), /larger than 32 MB/);
    assertRefused(() => openImage(gzipSync(huge, { level: 1 })), /unpacks to more than 32 MB/);
    assertRefused(() => openImage(zipSync({ 'a.dsk': huge }, { level: 1 })), /more than 32 MB/);
  });

  it('refuses one whose bytes have changed, which only its checksum shows', () => {
    const [gzip, zip] = [gzipSync(image, { level: 0 }), zipSync({ 'a.dsk': image }, { level: 0 })];
    for (const packed of [gzip, zip]) {
      assertRefused(
        () => openImage(Uint8Array.from(packed).with(3000, 1)),
        /damaged archive.*checksum/,
      );
    }
  });
});
