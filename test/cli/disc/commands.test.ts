import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { blankDisc } from '../../../src/disc/blank';
import { parseDisc, serializeDisc } from '../../../src/disc/container';
import { listDisc } from '../../../src/disc/listing';
import { showName } from '../../../src/disc/names';
import { readDiscFile } from '../../../src/disc/read-file';
import {
  dataTracks,
  entry,
  formatted,
  headerRecord,
  imageOf,
  join,
  noise,
  sectorOfBlock,
} from '../../disc/images';
import { CLI, cpc, temporaryFolder } from '../../support/cli';

describe('the disc commands', () => {
  const folder = temporaryFolder();
  const write = (name, bytes) => writeFileSync(folder.file(name), bytes);
  const read = (name) => new Uint8Array(readFileSync(folder.file(name)));
  const disc = (name = 'a.dsk') => parseDisc(read(name));
  const names = (name) => listDisc(disc(name)).files.map(showName);
  const run = (line) => cpc(folder.path, ...line.split(' '));

  function ok(line) {
    const result = run(line);
    assert.deepEqual([result.status, result.stderr], [0, '']);
    return result;
  }

  /** Fails with one line, and leaves the image as it was. */
  function fails(line, status, pattern) {
    const before = read('a.dsk');
    const result = run(line);
    assert.equal(result.status, status, result.stderr);
    assert.match(result.stderr, /^cpc: [^\n]+\n$/);
    assert.match(result.stderr, pattern);
    assert.ok(Buffer.from(before).equals(read('a.dsk')));
    return result;
  }

  const twoFiles = () =>
    dataTracks([entry('ONE     BIN', [2], 8), entry('TWO     BIN', [3], 1, { user: 5 })]);
  beforeEach(() => write('a.dsk', imageOf(twoFiles())));

  it('make a disc, put a file on it, list it and get it back', () => {
    write('my game.bin', noise(300));
    ok('new b.dsk --format system');
    const put = cpc(
      folder.path,
      'put',
      'b.dsk',
      'my game.bin',
      '--load',
      '8000h',
      '--entry',
      '&8003',
    );
    assert.match(put.stdout, /my game\.bin is MYGAME\.BIN \(spaces dropped\)/);
    const header = { type: 2, load: 0x8000, entry: 0x8003, length: 300 };
    assert.deepEqual(JSON.parse(ok('ls b.dsk --json').stdout), {
      ...{ container: 'extended', tracks: 40, sides: 1, format: 'system', freeBytes: 168 * 1024 },
      files: [{ user: 0, name: 'MYGAME.BIN', readOnly: false, system: false, records: 4, header }],
    });
    assert.match(
      ok('ls b.dsk').stdout,
      /MYGAME\.BIN +1K +300 +binary +&8000 +&8003\n1 file, 168K free/,
    );
    assert.deepEqual(new Uint8Array(ok('get b.dsk mygame.bin').bytes), noise(300));
    ok('get b.dsk mygame.bin --as raw -o raw');
    assert.equal(read('raw').length, 512);
  });

  it('put a folder, and give text and BASIC back as UTF-8', () => {
    mkdirSync(folder.file('in', 'deep'), { recursive: true });
    write('in/deep/note.txt', '£1\r\n');
    write('in/.hidden', 'x');
    write('p.bas', '10 print "£"\n');
    ok('put a.dsk in --user 2');
    ok('put a.dsk p.bas --as basic --type protected --name 3:q.bas');
    assert.deepEqual(names().slice(2), ['2:NOTE.TXT', '3:Q.BAS']);
    assert.equal(ok('get a.dsk 2:note.txt --as text').stdout, '£1\n');
    assert.equal(ok('view a.dsk 3:q.bas --inks 0,26').stdout, '10 PRINT "£"\n');
  });

  it('fail with status 1, naming the file and the cause', () => {
    write('big', noise(177 * 1024));
    write('one.bin', 'x');
    fails('put a.dsk one.bin big', 1, /a\.dsk: the 2 files do not fit, by 2K/);
    fails('put a.dsk one.bin absent', 1, /absent: no such file/);
    fails('put a.dsk one.bin --no-replace', 1, /ONE\.BIN is already on the disc/);
    fails(
      'rm a.dsk one.bin two.bin',
      1,
      /a\.dsk: two\.bin is not on the disc; there is 5:TWO\.BIN/,
    );
    fails('ls big', 1, /big: is not a disc image/);
    fails('new a.dsk', 1, /a\.dsk: already exists/);
    fails('get a.dsk one.bin -o ./a.dsk', 1, /cannot be the output/);
  });

  it('fail with status 2 on wrong usage', () => {
    fails('new b.dsk --format amiga', 2, /no format "amiga"/);
    fails('ls a.dsk --xpb dsm=x', 2, /dsm must be/);
    fails('put a.dsk a.dsk --load 10000h', 2, /from 0 to &FFFF/);
    fails('put a.dsk a.dsk a.dsk --name X', 2, /--name names one file/);
    fails('put a.dsk a.dsk --as raw --load 1', 2, /need a header/);
  });

  it('offer to format an empty file and a bare disc header', () => {
    write('empty.dsk', '');
    write('bare.dsk', imageOf(formatted()).subarray(0, 256));
    fails('ls empty.dsk', 1, /is empty.*"cpc new" will format it/);
    assert.match(ok('ls bare.dsk').stdout, /No directory.*"cpc new" will format it/);
    assert.deepEqual(JSON.parse(ok('ls bare.dsk --json').stdout).format, null);
    ok('new bare.dsk');
    assert.equal(listDisc(disc('bare.dsk')).freeBytes, 178 * 1024);
  });

  it('say that a disc is damaged as they list it', () => {
    write('cut.dsk', read('a.dsk').subarray(0, 20000));
    assert.match(ok('ls cut.dsk').stdout, /ONE\.BIN[^]*\nDamaged: the image ends at track 4,/);
  });

  it('rename, protect, erase and undelete', () => {
    ok('ren a.dsk one.bin 5:uno.bin');
    ok('attr a.dsk 5:* --read-only --system');
    fails('rm a.dsk 5:uno.bin', 1, /5:UNO\.BIN is read-only; --force/);
    ok('attr a.dsk 5:uno.bin --no-read-only');
    ok('rm a.dsk 5:uno.bin');
    assert.match(ok('undelete a.dsk').stdout, /0 +UNO\.BIN +1024 +intact/);
    assert.match(ok('undelete a.dsk uno.bin').stdout, /blocks are intact/);
    assert.equal(ok('attr a.dsk *:*').stdout, 'UNO.BIN    SYS\n5:TWO.BIN  R/O SYS\n');
  });

  it('take a name that begins with a dash, but not an unknown option', () => {
    ok('ren a.dsk one.bin -VIEW.BIN');
    ok('get a.dsk -VIEW.BIN -o out');
    assert.equal(read('out').length, 1024);
    fails('rm a.dsk -VIEW.BIN -x', 2, /unknown option/);
  });

  it('add, change and strip a header', () => {
    ok('header a.dsk one.bin --add --load 0x100');
    const { stdout } = ok('header a.dsk one.bin --entry 0 --json');
    assert.deepEqual(JSON.parse(stdout), { type: 2, load: 256, entry: 0, length: 1024 });
    ok('header a.dsk one.bin --strip');
    assert.deepEqual(readDiscFile(disc(), 'ONE.BIN').raw, new Uint8Array(1024).fill(2));
  });

  it('show, change, map and compare sectors', () => {
    ok('clone a.dsk b.dsk');
    assert.equal(ok('diff a.dsk b.dsk').stdout, '');
    ok('sector b.dsk 0 0xC5 --set 4869 --offset 16');
    assert.match(
      ok('sector b.dsk 0 4 --position').stdout,
      /R=&C5 N=&02 ST1=&00[^]*\n0010 {2}48 69 02/,
    );
    const { status, stdout } = run('diff a.dsk b.dsk');
    assert.deepEqual(
      [status, stdout],
      [1, 'changed ONE.BIN: 2 bytes differ from offset &0010\n1 sector differs, on track 0\n'],
    );
    assert.match(
      ok('map a.dsk').stdout,
      /^ 0 +C1:## .*C5:a +C6:a +C7:b +C8:b +C9:\.\.\n[^]*\nb +5:TWO\.BIN/,
    );
    fails('sector a.dsk 0 1', 1, /track 0 has no sector &01, only &C1/);
  });

  it('explain damage, and salvage only when asked', () => {
    assert.equal(ok('check a.dsk').stdout, 'No faults.\n');
    const tracks = twoFiles();
    sectorOfBlock(tracks, 2, 1).st1 = 0x20;
    write('a.dsk', imageOf(tracks));
    assert.match(
      fails('check a.dsk', 1, /ONE\.BIN/).stdout,
      /^error: ONE\.BIN: track 0, sector &C6 has a read error/,
    );
    fails('get a.dsk one.bin -o out', 1, /ONE\.BIN is damaged.*--salvage/);
    assert.ok(!existsSync(folder.file('out')));
    assert.equal(run('get a.dsk one.bin --salvage').bytes.length, 1024);
  });

  it('extract into a folder, and nowhere else', () => {
    write(
      'a.dsk',
      imageOf(
        dataTracks([entry('../EVIL    ', [2], 1), entry('TWO     BIN', [3], 1, { user: 5 })]),
      ),
    );
    ok('extract a.dsk -o out');
    assert.deepEqual(readdirSync(folder.path, { recursive: true }).sort(), [
      'a.dsk',
      'out',
      'out/_._EVIL',
      'out/user5',
      'out/user5/TWO.BIN',
    ]);
    fails('extract a.dsk -o out', 1, /already exists/);
    mkdirSync(folder.file('linked'));
    symlinkSync(folder.path, folder.file('linked', 'user5'), 'junction');
    fails('extract a.dsk -o linked --force', 1, /user5: is a link/);
  });

  it('extract as text without cutting the other files short', () => {
    const code = join(noise(99), [0x1a], noise(99));
    write('code.bin', code);
    write('note.txt', 'A line\n');
    ok('new b.dsk');
    ok('put b.dsk code.bin note.txt');
    assert.match(run('extract b.dsk -o out --as text').stderr, /CODE\.BIN does not look like text/);
    assert.deepEqual([read('out/CODE.BIN'), read('out/NOTE.TXT')], [code, read('note.txt')]);
  });

  it('say what they leave out', () => {
    const tracks = dataTracks([
      entry('LOADER     ', [2], 8),
      entry('HIDDEN     ', [3], 1, { user: 20 }),
    ]);
    sectorOfBlock(tracks, 2).data.set(join(headerRecord({ length: 5 }), noise(384)));
    write('b.dsk', imageOf(tracks));
    assert.match(run('get b.dsk loader').stderr, /LOADER has data beyond the length in its header/);
    assert.match(run('clone b.dsk c.dsk --to-format ibm').stderr, /1 odd file was not copied/);
  });

  it('copy files and discs, in formats that the user gives', () => {
    write('own.dsk', imageOf(formatted({ first: 0xd1 })));
    fails('copy a.dsk own.dsk', 1, /own\.dsk: the disc has no directory/);
    ok('copy a.dsk own.dsk 5:two.bin --user 0 --to-format first=0xD1');
    ok('clone own.dsk b.dsk --xpb first=0xD1 --to-format vortex');
    assert.deepEqual(
      [listDisc(disc('b.dsk')).format.name, names('b.dsk')],
      ['vortex', ['TWO.BIN']],
    );
  });

  it('read archives, but never write to them', () => {
    write('two.zip', zipSync({ 'x.dsk': serializeDisc(blankDisc()), 'y.dsk': read('a.dsk') }));
    fails('ls two.zip', 1, /choose one with --member: x\.dsk, y\.dsk/);
    assert.match(ok('ls two.zip --member y.dsk').stdout, /ONE\.BIN/);
    write('one.zip', zipSync({ 'z.dsk': read('a.dsk') }));
    ok('diff one.zip two.zip --member y.dsk');
    write('a.dsk', gzipSync(read('a.dsk')));
    fails('rm a.dsk one.bin', 1, /is an archive, so it is read-only/);
  });

  it('export a screen as a PNG', () => {
    ok('view a.dsk one.bin --mode 0 --inks 0,26 --native -o one.png');
    assert.equal(Buffer.from(read('one.png')).toString('hex', 12, 24), '49484452000000a0000000c8');
  });

  it('lose no file when several put at once', async () => {
    const files = ['p', 'q', 'r', 's'];
    for (const name of files) write(name, noise(9));
    const put = (name) =>
      promisify(execFile)(process.execPath, [CLI, 'put', 'a.dsk', name], { cwd: folder.path });
    await Promise.all(files.map(put));
    assert.deepEqual(names().slice(2).sort(), ['P', 'Q', 'R', 'S']);
    assert.deepEqual(readdirSync(folder.path).sort(), ['a.dsk', ...files]);
  });
});
