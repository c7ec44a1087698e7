import assert from 'node:assert/strict';
import { existsSync, linkSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import Ajv from 'ajv';
import { DIALECTS } from '../../src/assembler/assemble';
import { trackAt } from '../../src/disc/disc';
import { DISC_FORMATS } from '../../src/disc/disc-format';
import { findFile, listDisc } from '../../src/disc/listing';
import { salvageFile } from '../../src/disc/read-file';
import { STORE_MODES } from '../../src/formats/import';
import { buildDisc, manifestMeantBy } from '../../src/host/build-disc';
import { hostFiles } from '../../src/host/files';
import { shippedCpm } from '../../src/host/free-roms';
import { buildManifest } from '../../src/project/build';
import { manifestFields, readManifest } from '../../src/project/manifest';
import { cpc, temporaryFolder } from '../support/cli';
import { PROJECT } from '../support/outside';
import { FIXTURES } from '../symbols/support';

const SCHEMA = JSON.parse(readFileSync(join(PROJECT, 'syntaxes', 'manifest.schema.json'), 'utf8'));
const SOURCES = {
  'src/main.asm': ' org &8000\n db 1\nstart: ld a,LEVEL\n ret\n',
  'src/tool.asm': ' org &100\n ret\n',
  'src/loader.bas': '10 PRINT 1\n',
  'notes.txt': 'one\ntwo\n',
  'level.dat': Buffer.alloc(700, 7),
};
const GAME = {
  defines: { LEVEL: 1 },
  files: [
    { source: 'src/loader.bas', name: 'disc.bas' },
    { source: 'SRC\\Main.asm', defines: { LEVEL: '&2A' }, readOnly: true },
    { source: 'level.dat', load: '&6000', entry: 0, user: 5, system: true },
    { source: 'src/tool.asm', name: 'TOOL.COM' },
    'notes.txt',
  ],
  run: 'disc.bas',
};

describe('A manifest', () => {
  const folder = temporaryFolder();
  const write = (name, content) => {
    mkdirSync(dirname(folder.file(name)), { recursive: true });
    const isData = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(folder.file(name), isData ? content : JSON.stringify(content));
    return folder.file(name);
  };
  const build = (manifest) =>
    buildManifest(write('cpc.json', manifest), { files: hostFiles, freeCpm: shippedCpm() });
  const faults = (manifest) =>
    build(manifest).diagnostics.map(({ file, line, column, message }) =>
      `${relative(folder.path, file)}:${line}:${column}: ${message}`.replaceAll(
        `${folder.path}/`,
        '',
      ),
    );
  const contentOf = (disc, name) => salvageFile(disc, findFile(disc, name));
  beforeEach(() => Object.entries(SOURCES).forEach(([name, content]) => write(name, content)));

  it("moves a source's entry with its bytes, if only its load address is given", () => {
    const file = { source: 'src/main.asm', defines: { LEVEL: 1 }, load: '&5000' };
    const entries = [file, { ...file, entry: '&8001' }].map(
      (each) => findFile(build({ files: [each] }).built.disc, 'MAIN.BIN').header.entry,
    );
    assert.deepEqual(entries, [0x5001, 0x8001]);
  });

  it('assembles, tokenises and stores its files', () => {
    const { disc, run } = build(GAME).built;
    const main = contentOf(disc, 'MAIN.BIN');
    assert.deepEqual(main.file.header, { type: 2, load: 0x8000, entry: 0x8001, length: 4 });
    assert.deepEqual([...main.body], [1, 0x3e, 0x2a, 0xc9]);
    // The length, the line's number, PRINT, a space, the constant 1, and the ends of line and program.
    assert.deepEqual(
      [...contentOf(disc, 'DISC.BAS').body],
      [8, 0, 10, 0, 0xbf, 0x20, 0x0f, 0, 0, 0],
    );
    const level = findFile(disc, '5:LEVEL.DAT');
    assert.deepEqual(level.header, { type: 2, load: 0x6000, entry: 0, length: 700 });
    assert.deepEqual([main.file.readOnly, level.readOnly, level.system], [true, false, true]);
    assert.deepEqual(
      [findFile(disc, 'TOOL.COM').header, contentOf(disc, 'TOOL.COM').raw[0]],
      [undefined, 0xc9],
    );
    assert.match(Buffer.from(contentOf(disc, 'NOTES.TXT').raw).toString(), /^one\r\ntwo\r\n/);
    assert.equal(run, 'DISC.BAS');
  });

  it('may have comments, trailing commas and a byte-order mark', () => {
    const { built } = build('\ufeff// A disc\r\n{ "files": [ "notes.txt", /* more */ ], }');
    assert.equal(listDisc(built.disc).files.length, 1);
  });

  it('stores a source as text if it is asked to, and assembles any name if it is asked to', () => {
    write('code.txt', ' org 0\n nop\n');
    const files = [
      { source: 'src/tool.asm', as: 'text' },
      { source: 'code.txt', assemble: true },
    ];
    const { disc } = build({ files }).built;
    assert.match(Buffer.from(contentOf(disc, 'TOOL.ASM').raw).toString(), /^ org &100\r\n/);
    assert.equal(findFile(disc, 'CODE.BIN').header.length, 1);
  });

  it("makes a binary of SDCC's .ihx, which starts at main", () => {
    const { disc } = build({ files: [join(FIXTURES, 'cpctelera/obj/game.ihx')] }).built;
    const { file, body } = contentOf(disc, 'GAME.BIN');
    assert.deepEqual([file.header.load, file.header.entry], [0x4000, 0x400e]);
    assert.deepEqual(Buffer.from(body), readFileSync(join(FIXTURES, 'cpctelera/obj/game.bin')));
  });

  it('fills sectors by their numbers, on to the next track, and keeps files out of them', () => {
    write('big.dat', Buffer.alloc(20_000, 9));
    const sectors = [{ source: 'level.dat', track: 1, sector: '&C9' }];
    const { disc } = build({ files: ['big.dat'], sectors }).built;
    const sector = (track, id) =>
      trackAt(disc, track, 0).sectors.find(({ r }) => r === id).copies[0];
    assert.deepEqual(
      Buffer.concat([sector(1, 0xc9), sector(2, 0xc1)]),
      Buffer.concat([SOURCES['level.dat'], Buffer.alloc(324)]),
    );
    assert.deepEqual(Buffer.from(contentOf(disc, 'BIG.DAT').body), Buffer.alloc(20_000, 9));
  });

  it("gives every source's lines, with the bytes that show it is loaded, and its listings", () => {
    const [main, tool, listings] = build(GAME).built.debugInfo;
    assert.deepEqual(
      [main, tool].map(({ loadedLater }) => loadedLater.map(({ address }) => address)),
      [[0x8000], [0x100]],
    );
    assert.equal(main.spans[0].file, folder.file('src/main.asm'));
    assert.deepEqual(listings.basicListings, [folder.file('src/loader.bas')]);
  });

  for (const [text, expected] of [
    ['[]', 'cpc.json:1:1: a manifest: must be an object, not a list'],
    ['{\n "run": "A"\n "files": []\n}', 'cpc.json:3:2: a comma is expected before this'],
    ['{"files": ["src\\main.asm"]}', /^cpc\.json:1:12: a backslash must be doubled/],
    ['{"files": ["art\\title.scr"]}', /^cpc\.json:1:12: "files": a backslash must be doubled/],
    ['{"output": "out\\test.dsk"}', /^cpc\.json:1:12: "output": a backslash must be doubled/],
    ['\n', /^cpc\.json:1:1: is empty/],
    ['['.repeat(100_000), /too deeply$/],
    ['["]",'.repeat(20_000), /too deeply$/],
    [
      '{"version": 2, "tracks": 1}',
      /^cpc\.json:1:13: this manifest is of version 2, and needs a newer/,
    ],
    [
      '{"fromat": "data"}',
      'cpc.json:1:2: "fromat" is not a field of a manifest; did you mean format?',
    ],
    ['{"__proto__": {}}', 'cpc.json:1:2: "__proto__" is not a field of a manifest'],
    ['{"files": [], "files": []}', 'cpc.json:1:15: "files" is given twice'],
    ['{"files": ["none.asm"]}', 'cpc.json:1:12: "files": none.asm: no such file or folder'],
    ['{"files": ["src"]}', 'cpc.json:1:12: src: is a folder, not a file'],
    ['{"files": [{"name": "A"}]}', 'cpc.json:1:12: "files": "source" is missing'],
    [
      '{"files": [{"source": "level.dat", "name": "a_b"}]}',
      /^cpc\.json:1:44: "name": "a_b" is not a legal/,
    ],
    [
      '{"files": [{"source": "level.dat", "load": 65536}]}',
      /^cpc\.json:1:44: "load": must be an address/,
    ],
    [
      '{"files": [{"source": "level.dat", "load": "&FF00"}]}',
      /^cpc\.json:1:44: the 700 bytes of level\.dat do not fit/,
    ],
    [
      '{"files": [{"source": "level.dat", "load": 0, "as": "raw"}]}',
      /^cpc\.json:1:44: "load": is only for a binary/,
    ],
    [
      '{"files": [{"source": "level.dat", "page": 4}]}',
      /^cpc\.json:1:44: "page": is only for a source/,
    ],
    ['{"files": [{"source": "src/tool.asm", "page": 4}]}', /tool\.asm: gives no bytes in page 4$/],
    [
      '{"files": [{"source": "src/main.asm", "name": "A.COM"}], "defines": {"LEVEL": 1}}',
      /starts at &8000, but a \.COM is loaded at &0100$/,
    ],
    [
      '{"files": ["notes.txt",\n"notes.txt"]}',
      'cpc.json:2:1: NOTES.TXT is already the name of the file at line 1',
    ],
    [
      '{"files": ["src/loader.bas"], "run": "loader"}',
      'cpc.json:1:38: "run": the disc has no loader; did you mean LOADER.BAS?',
    ],
    ['{"utilities": true}', 'cpc.json:1:15: "utilities": needs "format": "system"'],
    ['{"output": "src/main.asm"}', /^cpc\.json:1:12: "output": must be a path that ends in \.dsk/],
    [
      '{"sectors": [{"source": "level.dat", "track": 0}]}',
      'cpc.json:1:14: track 0, sector &C1 belongs to the directory',
    ],
    [
      '{"sectors": [{"source": "level.dat", "track": 9, "sector": 1}]}',
      /"sector": this format has sectors &C1 to &C9$/,
    ],
    [
      '{"sectors": [{"source": "level.dat", "track": 39, "sector": 201}]}',
      /needs 2 sectors, and the disc ends after 1$/,
    ],
  ]) {
    it(`refuses ${text.slice(0, 70).replaceAll('\n', ' ')}`, () => {
      const [fault, ...others] = faults(text);
      (typeof expected === 'string' ? assert.equal : assert.match)(fault, expected);
      assert.deepEqual([others, build(text).built], [[], undefined]);
    });
  }

  it('reports the faults of all its sources at once, each at its own place', () => {
    write('src/loader.bas', '10 PRINT 1\nPRINT 2\n');
    write('huge.dat', Buffer.alloc(200_000, 1));
    const found = faults({ files: ['src/loader.bas', 'src/main.asm', 'huge.dat'] });
    assert.deepEqual(
      found.map((fault) => fault.split(': ')[0]),
      ['src/loader.bas:2:1', 'src/main.asm:3:13', 'cpc.json:1:43'],
    );
    assert.match(found[2], /HUGE\.DAT does not fit/);
  });

  it('refuses sectors that its files need', () => {
    write('big.dat', Buffer.alloc(177 * 1024, 1));
    const manifest = { files: ['big.dat'], sectors: [{ source: 'level.dat', track: 20 }] };
    assert.match(faults(manifest)[0], /track 20, sector &C1 is needed for BIG\.DAT$/);
  });

  describe('that is written to an image', () => {
    it('gives the same bytes wherever and whenever it is built, and then leaves the image alone', () => {
      const { output } = buildDisc(write('cpc.json', GAME));
      assert.equal(output, folder.file('build/disc.dsk'));
      Object.entries(SOURCES)
        .reverse()
        .forEach(([name, content]) => write(`copy/${name}`, content));
      const copy = buildDisc(write('copy/side-a.cpc.json', GAME)).output;
      assert.equal(copy, folder.file('copy/build/side-a.dsk'));
      assert.deepEqual(readFileSync(copy), readFileSync(output));
      utimesSync(output, 1000, 1000);
      buildDisc(folder.file('cpc.json'));
      assert.equal(statSync(output).mtimeMs, 1_000_000);
    });

    it('never overwrites what it reads, by any name, or a file that is no disc', () => {
      const image = readFileSync(buildDisc(write('cpc.json', { output: 'old.dsk' })).output);
      symlinkSync('old.dsk', folder.file('soft.dsk'));
      linkSync(folder.file('old.dsk'), folder.file('hard.dsk'));
      write('part.asm', ' org 0\n incbin "old.dsk",0,16\n');
      for (const output of ['old.dsk', 'src/../old.dsk', 'soft.dsk', 'hard.dsk']) {
        const manifest = write('cpc.json', { output, files: ['part.asm'] });
        assert.throws(() => buildDisc(manifest), /is one of the files that are read/);
      }
      assert.deepEqual(readFileSync(folder.file('old.dsk')), image);
      assert.throws(
        () => buildDisc(folder.file('cpc.json'), folder.file('cpc.json')),
        /is one of the files/,
      );
      assert.throws(
        () => buildDisc(folder.file('cpc.json'), folder.file('notes.txt')),
        /is not a disc image/,
      );
    });

    it('is found from a folder below it, unless there are several to choose from', () => {
      write('a.cpc.json', {});
      assert.equal(manifestMeantBy(folder.file('src')), folder.file('a.cpc.json'));
      write('b.cpc.json', {});
      assert.throws(() => manifestMeantBy(folder.path), /name one of a\.cpc\.json, b\.cpc\.json$/);
    });

    it('is not taken to be a source that is named in its place', () => {
      assert.throws(() => manifestMeantBy(folder.file('src', 'main.asm')), /is a source, not a/);
    });

    it('is built by cpc build, which writes nothing if there is an error', () => {
      write('cpc.json', { files: ['src/main.asm'] });
      const failed = cpc(folder.path, 'build');
      assert.deepEqual([failed.status, existsSync(folder.file('build'))], [1, false]);
      assert.match(failed.stderr, /^src\/main\.asm:3:13: .*LEVEL.*\n$/);
      write('cpc.json', GAME);
      const { status, stdout } = cpc(folder.path, 'build', '-o', 'out/game.dsk');
      assert.deepEqual([status, stdout], [0, 'out/game.dsk: 5 files, 173K free\n']);
    });

    it('boots the free CP/M, if it is a system disc, and runs a .COM there', () => {
      write('hi.asm', ' org &100\n ld c,9\n ld de,text\n jp 5\ntext: db "Built$"\n');
      const files = [{ source: 'hi.asm', name: 'HI.COM' }];
      write('cpc.json', { format: 'system', utilities: true, files, run: 'hi.com' });
      const { status, stderr } = cpc(folder.path, 'run', 'cpc.json', '--until', 'Built');
      assert.deepEqual([status, stderr], [0, '']);
    });
  });

  describe("'s schema", () => {
    const isValid = new Ajv({ strict: false }).compile(SCHEMA);
    const { file, sectors, dialect } = SCHEMA.definitions;

    it('has the fields and the choices that the reader has', () => {
      const names = (object) => Object.keys(object).sort();
      const fields = manifestFields(hostFiles);
      assert.deepEqual(
        [SCHEMA, file, sectors].map(({ properties }) => names(properties)),
        [fields.manifest, fields.file, fields.sectors].map(names),
      );
      assert.deepEqual(
        SCHEMA.properties.format.enum,
        DISC_FORMATS.map(({ name }) => name),
      );
      assert.deepEqual(file.properties.as.enum, STORE_MODES);
      assert.deepEqual(
        DIALECTS.filter((name) => !dialect.enum.includes(name)),
        [],
      );
    });

    it('takes and refuses the values that the reader does', () => {
      const values = [
        null,
        true,
        1,
        -1,
        1.5,
        70_000,
        '',
        '&F',
        'raw',
        'a.dsk',
        [],
        {},
        { A: '7h' },
        { '1': 1 },
      ];
      const freeText = ['source', 'name', 'includePaths'];
      const cases = values.flatMap((value) => [
        ...Object.keys(SCHEMA.properties).map((name) => ({ [name]: value })),
        ...Object.keys(file.properties)
          .filter((name) => !freeText.includes(name))
          .map((name) => ({ files: [{ source: 'notes.txt', [name]: value }] })),
      ]);
      const isRead = (manifest) =>
        readManifest(write('cpc.json', manifest), hostFiles).diagnostics.length === 0;
      assert.deepEqual(
        [GAME, ...cases].filter((manifest) => isValid(manifest) !== isRead(manifest)),
        [],
      );
    });
  });
});
