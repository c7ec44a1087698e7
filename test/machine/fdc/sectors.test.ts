import assert from 'node:assert/strict';
import {
  makeTrack,
  parseDisc,
  serializeDisc,
  unformattedDisc,
  withTracks,
} from '../../../src/disc/container';
import { trackAt } from '../../../src/disc/disc';
import {
  Bench,
  discOf,
  filled,
  MULTI_TRACK,
  range,
  READ_DATA,
  READ_DELETED,
  READ_ID,
  READ_TRACK,
  sector,
  SKIP,
  WRITE_DATA,
  WRITE_DELETED,
} from './bench';

const firstBytes = (data) => [...data].filter((_, at) => at % 512 === 0);
const withDeleted = () => new Bench(discOf([[sector(1), sector(2, { st2: 0x40 }), sector(3)]]));

describe('FDC: reading', () => {
  it('goes on to sector EOT and ends with End of Cylinder, having no terminal count', () => {
    const { data, result } = new Bench().transfer(READ_DATA, 3, { eot: 5 });
    assert.equal(data.length, 1536);
    assert.deepEqual(firstBytes(data), [3, 4, 5]);
    assert.deepEqual(result, [0x40, 0x80, 0, 0, 0, 5, 2]);
  });

  it('sets No Data for an absent sector, after two index holes, and not for passing others', () => {
    const bench = new Bench();
    assert.deepEqual(bench.transfer(READ_DATA, 10).result, [0x40, 0x04, 0, 0, 0, 10, 2]);
    assert.equal(Math.round(bench.now / 1000), 1400);
    assert.equal(bench.transfer(READ_DATA, 9).result[1], 0x80);
  });

  it('compares all four bytes of the ID, and tells wrong cylinders from bad ones', () => {
    const status = (onDisc, r, id) =>
      new Bench(discOf([[onDisc]])).transfer(READ_DATA, r, id).result.slice(1, 3);
    assert.deepEqual(status(sector(1), 1, { h: 1 }), [0x04, 0]);
    assert.deepEqual(status(sector(1), 1, { n: 1 }), [0x04, 0]);
    assert.deepEqual(status(sector(1), 1, { c: 1 }), [0x04, 0x10]);
    assert.deepEqual(status(sector(1), 2, { c: 1 }), [0x04, 0x10]);
    assert.deepEqual(status(sector(1, { c: 0xff }), 1, {}), [0x04, 0x02]);
  });

  it('has its result about 14 polls of 11 µs after the last byte, as real machines measure', () => {
    const bench = new Bench();
    bench.send([READ_DATA, 0, 0, 0, 1, 2, 1, 0x2a, 0xff]);
    for (let count = 0; count < 512; count++) {
      bench.poll();
      bench.fdc.readData(bench.now);
    }
    const statuses = [130, 155, 180].map((delay) => bench.fdc.readStatus(bench.now + delay));
    assert.deepEqual(statuses, [0x70, 0x10, 0xd0]);
  });

  it('takes a write to the data register as an answer to its request', () => {
    const bench = new Bench();
    bench.send([READ_DATA, 0, 0, 0, 1, 2, 1, 0x2a, 0xff]);
    while (bench.poll() & 0x20) bench.fdc.writeData(0, bench.now);
    assert.deepEqual(bench.finish().result.slice(0, 2), [0x40, 0x80]);
  });

  it('keeps a gap 3 that fits only because the last sector needs none', () => {
    const track = makeTrack(
      { sectors: range(1, 9).map((r) => sector(r)), n: 2, gap3: 114, filler: 0 },
      0,
      0,
    );
    const bench = new Bench(withTracks(unformattedDisc(), [track], 1));
    assert.equal(bench.transfer(READ_TRACK, 1, { n: 3 }).data.indexOf(0, 514) - 514, 114);
  });

  it('finds no address mark on an unformatted track, or in single density', () => {
    const bench = new Bench();
    assert.deepEqual(bench.transfer(READ_DATA & ~0x40, 1).result.slice(0, 3), [0x40, 1, 0]);
    bench.seek(41);
    assert.deepEqual(bench.run([READ_ID, 0]).result.slice(0, 3), [0x40, 1, 0]);
  });

  it('gives up on an unformatted track at the second index hole, with READ TRACK too', () => {
    for (const code of [READ_DATA, READ_TRACK]) {
      const bench = new Bench(discOf([[]]));
      bench.now = 1_050_000;
      assert.deepEqual(bench.transfer(code, 1).result.slice(0, 3), [0x40, 1, 0]);
      assert.equal(Math.round(bench.now / 1000), 1400);
    }
  });

  it('does not find a sector for which the image records No Data, but reads its ID', () => {
    const bench = new Bench(discOf([[sector(1, { st1: 0x04 })]]));
    assert.deepEqual(bench.transfer(READ_DATA, 1).result.slice(0, 3), [0x40, 0x04, 0]);
    assert.deepEqual(bench.run([READ_ID, 0]).result, [0, 0, 0, 0, 0, 1, 2]);
  });

  it('meets the IDs in physical order, once in each 200 ms', () => {
    const order = [1, 6, 2, 7, 3];
    const bench = new Bench(discOf([order.map((r) => sector(r))]));
    const readIds = () => order.map(() => bench.run([READ_ID, 0]).result[5]);
    assert.deepEqual(readIds(), order);
    assert.ok(Math.abs(bench.time(readIds) - 200_000) < 10);
  });

  it('tells sectors with the same ID apart by their place', () => {
    const bench = new Bench(discOf([[sector(1), sector(1, { copies: [filled(512, 9)] })]]));
    assert.deepEqual(
      range(0, 3).map(() => bench.transfer(READ_DATA, 1).data[0]),
      [1, 9, 1],
    );
  });

  it('offers a byte every 32 µs, and overruns if one waits for more than 27', () => {
    for (const [delay, st1] of [
      [27, 0x80],
      [28, 0x10],
    ]) {
      const bench = new Bench();
      bench.send([READ_DATA, 0, 0, 0, 1, 2, 1, 0x2a, 0xff]);
      while (bench.status() !== 0xf0) bench.now++;
      bench.fdc.readData(bench.now);
      assert.equal(bench.fdc.readStatus(bench.now + 31), 0x70);
      assert.equal(bench.fdc.readStatus(bench.now + 32), 0xf0);
      bench.now += 32 + delay;
      assert.deepEqual(bench.finish().result.slice(0, 2), [0x40, st1]);
    }
  });

  it('meets every ID in a turn, though dumps of oversize sectors run over their neighbours', () => {
    const oversize = (n) => {
      const copies = [filled(n < 8 ? 128 << n : 0, n)];
      return sector(n, { n, st1: 0x20, st2: 0x20, copies });
    };
    const bench = new Bench(discOf([range(0, 16).map(oversize)]));
    const numbers = range(0, 16).map(() => {
      bench.now += 600;
      return bench.run([READ_ID, 0]).result[5];
    });
    assert.deepEqual(new Set(numbers), new Set(range(0, 16)));
    assert.equal(bench.transfer(READ_DATA, 7, { n: 7 }).data.length, 16384);
  });

  it('finds the drive still ready after the motor was off for a moment', () => {
    const bench = new Bench();
    bench.fdc.setMotor(false, bench.now);
    bench.fdc.setMotor(true, (bench.now += 100));
    assert.deepEqual(firstBytes(bench.transfer(READ_DATA, 3).data), [3]);
  });

  it('does not show the execution phase at once, even with the head loaded', () => {
    const bench = new Bench();
    bench.transfer(READ_DATA, 1);
    bench.send([READ_DATA, 0, 0, 0, 5, 2, 5, 0x2a, 0xff]);
    bench.now += 80;
    assert.equal(bench.status(), 0x10);
    assert.deepEqual(firstBytes(bench.finish().data), [5]);
  });

  it('loses a command byte that another follows at once, as stray palette writes need', () => {
    const bench = new Bench();
    bench.fdc.writeData(0x03, bench.now);
    bench.fdc.writeData(0x55, (bench.now += 4));
    assert.deepEqual(bench.finish().result, [0x80]);
  });

  it('overruns in DMA mode', () => {
    const bench = new Bench();
    bench.send([0x03, 0xa1, 0x02]);
    const { data, result } = bench.transfer(READ_DATA, 1);
    assert.deepEqual([data.length, result[1]], [0, 0x10]);
  });

  it('stops after a sector with the other data mark, or skips it', () => {
    const bench = withDeleted();
    const read = (code, r) => {
      const { data, result } = bench.transfer(code, r, { eot: 3 });
      return [firstBytes(data), result.slice(0, 3)];
    };
    assert.deepEqual(read(READ_DATA, 1), [range(1, 2), [0, 0, 0x40]]);
    assert.deepEqual(read(READ_DELETED, 2), [range(2, 2), [0, 0, 0x40]]);
    assert.deepEqual(read(READ_DATA | SKIP, 1)[0], [1, 3]);
    assert.deepEqual(read(READ_DELETED | SKIP, 1), [[2], [0x40, 0x80, 0x40]]);
  });

  it('gives the data before a CRC error, but none after a bad ID or a missing mark', () => {
    const faults = [
      sector(1, { st1: 0x20, st2: 0x20 }),
      sector(2, { st1: 0x20 }),
      sector(3, { st1: 1, st2: 1 }),
    ];
    const bench = new Bench(discOf([faults]));
    for (const { r, st1, st2 } of faults) {
      const { data, result } = bench.transfer(READ_DATA, r, { eot: 9 });
      assert.deepEqual([data.length, result], [r === 1 ? 512 : 0, [0x40, st1, st2, 0, 0, r, 2]]);
    }
  });

  it('reads a weak sector differently each time, and the image keeps all its copies', () => {
    const copies = [1, 2, 3].map((value) => filled(512, value));
    const bench = new Bench(discOf([[sector(1, { copies }), sector(2)]]));
    assert.equal(new Set(copies.map(() => bench.transfer(READ_DATA, 1).data[0])).size, 3);
    bench.transfer(WRITE_DATA, 2, { given: filled(512, 7) });
    assert.deepEqual(trackAt(parseDisc(serializeDisc(bench.disc)), 0, 0).sectors[0].copies, copies);
  });

  it('reads an oversize sector on through the CRC, the gap and the next ID', () => {
    const oversize = sector(1, { n: 3, copies: [filled(512, 0xe5)] });
    const bench = new Bench(discOf([[oversize, sector(2)]]));
    const { data, result } = bench.transfer(READ_DATA, 1, { n: 3 });
    assert.deepEqual([data.length, result[1], result[2]], [1024, 0x20, 0x20]);
    // The CRCs are Python's binascii.crc_hqx of the mark and the field.
    assert.deepEqual([...data.subarray(511, 515)], [0xe5, 0xc4, 0x0b, 0x4e]);
    const id = [0xa1, 0xa1, 0xa1, 0xfe, 0, 0, 2, 2, 0x9f, 0x3c];
    assert.deepEqual([...data.subarray(514 + 0x52 + 12).subarray(0, 10)], id);
  });

  it('moves DTL bytes when N is 0', () => {
    const bench = new Bench(discOf([[sector(1, { n: 0, copies: [filled(128, 1)] })]]));
    const lengths = [20, 255].map(
      (last) => bench.transfer(READ_DATA, 1, { n: 0, last }).data.length,
    );
    assert.deepEqual(lengths, [20, 128]);
  });

  it('goes on to sector 1 of the second side with MT', () => {
    const back = [1, 2].map((r) => sector(r, { h: 1, copies: [filled(512, 10 + r)] }));
    const bench = new Bench(discOf([[sector(1), sector(2)], back], 2));
    const { data, result } = bench.transfer(READ_DATA | MULTI_TRACK, 2);
    assert.deepEqual([firstBytes(data), result[0]], [[2, 11, 12], 0x44]);
  });

  it('READ TRACK takes EOT sectors from the index hole, whatever their IDs and errors', () => {
    const bench = new Bench(discOf([[sector(5), sector(1, { st1: 0x20, st2: 0x20 }), sector(9)]]));
    bench.run([READ_ID, 0]);
    const { data, result } = bench.transfer(READ_TRACK, 1, { eot: 3 });
    assert.deepEqual(firstBytes(data), [5, 1, 9]);
    assert.deepEqual(result.slice(0, 3), [0x40, 0xa4, 0x20]);
  });

  it('READ TRACK counts R from 1 whatever it is given, on real machines', () => {
    const bench = new Bench(discOf([[sector(0xc1), sector(0xc2)]]));
    const { result } = bench.transfer(READ_TRACK, 0xc1, { eot: 2 });
    assert.deepEqual(result, [0x40, 0x84, 0, 0, 0, 2, 2]);
  });

  it('READ TRACK reports a CRC error in an ID, and reads on', () => {
    const bench = new Bench(discOf([[sector(1, { st1: 0x20 }), sector(2)]]));
    const { data, result } = bench.transfer(READ_TRACK, 1, { eot: 2 });
    assert.deepEqual(
      [firstBytes(data), result.slice(0, 3)],
      [
        [1, 2],
        [0x40, 0xa0, 0],
      ],
    );
  });

  it('READ TRACK reads through deleted data, or with SK skips it, on real machines', () => {
    const read = (code) => withDeleted().transfer(code, 1, { eot: 3 });
    assert.deepEqual(firstBytes(read(READ_TRACK).data), [1, 2, 3]);
    assert.deepEqual(firstBytes(read(READ_TRACK | SKIP).data), [1, 3]);
    assert.deepEqual(read(READ_TRACK | SKIP).result, [0x40, 0x80, 0x40, 0, 0, 3, 2]);
  });
});

describe('FDC: writing', () => {
  it('offers seven result bytes after the last byte, and leaves the old Disc alone', () => {
    const bench = new Bench();
    const before = bench.disc;
    const given = Uint8Array.from(range(0, 512), (value) => value * 7);
    bench.send([WRITE_DATA, 0, 0, 0, 4, 2, 4, 0x2a, 0xff]);
    for (const byte of given) {
      assert.equal(bench.poll(), 0xb0);
      bench.fdc.writeData(byte, bench.now);
    }
    assert.equal(bench.poll(), 0xd0);
    assert.deepEqual(bench.finish().result, [0x40, 0x80, 0, 0, 0, 4, 2]);
    assert.deepEqual(bench.transfer(READ_DATA, 4).data, given);
    assert.deepEqual(trackAt(before, 0, 0).sectors[3].copies[0], filled(512, 4));
  });

  it('sets the data mark, and mends a CRC error', () => {
    const bench = new Bench(discOf([[sector(1, { st1: 0x20, st2: 0x20 })]]));
    for (const [code, st2] of [
      [WRITE_DELETED, 0x40],
      [WRITE_DATA, 0],
    ]) {
      bench.transfer(code, 1, { given: filled(512, 0) });
      assert.equal(bench.transfer(READ_DATA, 1).result[2], st2);
    }
  });

  it('refuses a write-protected disc', () => {
    const bench = new Bench();
    const before = bench.disc;
    bench.fdc.drives[0].writeProtected = true;
    assert.deepEqual(bench.transfer(WRITE_DATA, 1).result, [0x40, 0x02, 0, 0, 0, 1, 2]);
    assert.equal(bench.run([0x04, 0]).result[0], 0x70);
    assert.equal(bench.disc, before);
  });

  it('completes the sector after an overrun with the last byte, as a real UM8272 does', () => {
    const bench = new Bench();
    const { result } = bench.transfer(WRITE_DATA, 1, { eot: 2, given: [7, 8], limit: 2 });
    assert.deepEqual(result, [0x40, 0x10, 0, 0, 0, 1, 2]);
    assert.deepEqual(bench.transfer(READ_DATA, 1).data, filled(512, 8).with(0, 7));
  });

  it('never writes to a disc that was put in during the sector', () => {
    const bench = new Bench();
    bench.send([WRITE_DATA, 0, 0, 0, 1, 2, 1, 0x2a, 0xff]);
    bench.poll();
    const other = discOf([[sector(1)]]);
    bench.fdc.drives[0].insert(other);
    assert.equal(bench.finish(filled(512, 0)).result[1], 0x02);
    assert.equal(bench.disc, other);
  });
});
