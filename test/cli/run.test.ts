import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzlibSync } from 'fflate';
import { CLI, cpc, temporaryFolder } from '../support/cli';
import { PROJECT } from '../support/outside';
import { SAVER } from '../support/programs';
import { describeWithBothRoms } from '../support/rom-sets';

/** Sends text to a firmware entry, a character at a time, and then does `after`. */
const sending = (entry, text, after = 'ret') => `
        org &4000
        ld hl,text
next:   ld a,(hl)
        or a
        jr z,done
        call ${entry}
        inc hl
        jr next
done:   ${after}
text:   db ${text},0`;

const TXT_OUTPUT = '&BB5A';
const MC_PRINT_CHAR = '&BD2B';

describe('cpc run', () => {
  const folder = temporaryFolder();
  const run = (source, ...args) => {
    writeFileSync(folder.file('main.asm'), source);
    return cpc(folder.path, 'run', 'main.asm', ...args);
  };

  it("ends at the program's final RET, with the printer's bytes untouched", () => {
    const { status, bytes } = run(sending(MC_PRINT_CHAR, '"A",13,10,27,1'), '--printer', '-');
    assert.deepEqual([status, [...bytes]], [0, [65, 13, 10, 27, 1]]);
  });

  it('does not take a firmware call on a stack of any depth for the final RET', () => {
    const source = ` org &4000\n ld hl,&BFFE\nnext: ld sp,hl\n ld a,"."\n call &BD2B\n rst &18\n dw far\n dec l\n jp m,next\n ld a,10\n call &BD2B\n jr $\nfar: dw own\n db &FF\nown: ret`;
    assert.equal(run(source, '--until', '.'.repeat(127), '--seconds', '3').stderr, '');
  });

  it('stops at a whole line on the printer, and prints nothing after it', () => {
    const source = sending(MC_PRINT_CHAR, '"ENDING",10,"END",13,10,"more"', 'jr $');
    const { status } = run(source, '--until', 'END', '--printer', 'out');
    assert.deepEqual([status, readFileSync(folder.file('out'), 'utf8')], [0, 'ENDING\nEND\r\n']);
  });

  it('stops at a line on the screen, whether it is wiped at once or never ended', () => {
    for (const text of ['"DONE",13,10,12', '12,"DONE"']) {
      assert.equal(
        run(sending(TXT_OUTPUT, text, 'jr $'), '--until', 'DONE', '--seconds', '5').status,
        0,
      );
    }
  });

  it('fails, saying why, if the line does not come', () => {
    const endings = { 'jr $': /time ran out/, ret: /the program returned/ };
    for (const [after, message] of Object.entries(endings)) {
      const { status, stderr } = run(
        sending(TXT_OUTPUT, '"ENDS",13,10', after),
        '--until',
        'END',
        '--seconds',
        '2.5',
      );
      assert.equal(status, 1);
      assert.match(stderr, /^cpc: the line "END" did not appear: [^\n]*\n$/);
      assert.match(stderr, message);
    }
  });

  it('ends, with a warning, at a HALT that nothing can end', () => {
    const { status, stdout, stderr } = run(
      sending(TXT_OUTPUT, '12,"A"', 'di\n halt'),
      '--screen-text',
    );
    assert.deepEqual([status, stdout], [0, 'A\n']);
    assert.match(stderr, /warning: .* HALT with interrupts off/);
  });

  it('reads the text of the screen in each mode and in any inks', () => {
    for (const mode of [0, 1, 2]) {
      const source = sending(TXT_OUTPUT, `4,${mode + 4},31,3,2,"Ab",24,"1|",24,15,3,"~"`);
      assert.equal(run(source, '--screen-text').stdout, '\n  Ab1|~\n');
    }
  });

  it('saves a screenshot with the border and the inks that the program set last', () => {
    run(sending(TXT_OUTPUT, '12,29,6,6,28,16,18,18'), '--screenshot', 'shot.png');
    const png = readFileSync(folder.file('shot.png'));
    const chunk = (type) =>
      png.subarray(png.indexOf(type) + 4).subarray(0, png.readUInt32BE(png.indexOf(type) - 4));
    const rows = unzlibSync(chunk('IDAT'));
    const colourAt = (x, y) => chunk('PLTE').readUIntBE(3 * rows[y * 769 + 1 + x], 3);
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [768, 544]);
    assert.deepEqual(
      [colourAt(63, 272), colourAt(64, 272), colourAt(704, 272)],
      [0xff0000, 0x00ff00, 0xff0000],
    );
  });

  it('writes to the image only with --write-back', () => {
    cpc(folder.path, 'new', 'a.dsk');
    const before = readFileSync(folder.file('a.dsk'));
    assert.equal(run(SAVER, '--disc-a', 'a.dsk', '--printer', '-').stdout, '!');
    assert.deepEqual(readFileSync(folder.file('a.dsk')), before);
    run(SAVER, '--disc-a', 'a.dsk', '--write-back');
    assert.equal(cpc(folder.path, 'get', 'a.dsk', 'score', '--as', 'text').stdout, '!');
  });

  it('leaves a program that it RUNs out of the image that is written back', () => {
    cpc(folder.path, 'new', 'a.dsk');
    const restartAmsdos = 'org &4000\n ld c,7\n ld de,&40\n ld hl,&ABFF\n call &BCCE';
    run(
      SAVER.replace('org &4000', restartAmsdos),
      '--disc-a',
      'a.dsk',
      '--start',
      'run',
      '--write-back',
    );
    const { files } = JSON.parse(cpc(folder.path, 'ls', 'a.dsk', '--json').stdout);
    assert.deepEqual(
      files.map(({ name }) => name),
      ['SCORE'],
    );
  });

  it('takes a printed line to end at a carriage return, and waits for its line feed', () => {
    for (const [ending, printed] of [
      ['13', 'END\r'],
      ['13,10,"X"', 'END\r\n'],
    ]) {
      const source = sending(MC_PRINT_CHAR, `"END",${ending}`, 'jr $');
      const { status, stdout } = run(source, '--until', 'END', '--seconds', '9', '--printer', '-');
      assert.deepEqual([status, stdout], [0, printed]);
    }
  });

  it('fails if time runs out before the program has started', () => {
    const { status, stderr } = run('org &4000\n ret', '--seconds', '0.01');
    assert.equal(status, 1);
    assert.match(stderr, /main.asm: had not started when time ran out/);
  });

  it('writes back even if the reader of its output has gone', async () => {
    cpc(folder.path, 'new', 'a.dsk');
    const forEver = 'again: ld a,"!"\n call MC_PRINT_CHAR\n jr again';
    writeFileSync(
      folder.file('main.asm'),
      SAVER.replace('jp MC_PRINT_CHAR', () => `\n${forEver}`),
    );
    const args = ['run', 'main.asm', '--disc-a', 'a.dsk', '--write-back', '--printer', '-'];
    const child = spawn(process.execPath, [CLI, ...args], { cwd: folder.path });
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    assert.match(cpc(folder.path, 'ls', 'a.dsk').stdout, /SCORE/);
  });

  it('runs a binary by its header, or by --load', () => {
    writeFileSync(folder.file('main.asm'), sending(MC_PRINT_CHAR, '"ok"'));
    cpc(folder.path, 'asm', 'main.asm', '-o', 'bare.bin');
    cpc(folder.path, 'new', 'a.dsk');
    cpc(folder.path, 'put', 'a.dsk', 'bare.bin', '--load', '#4000', '--entry', '#4000');
    cpc(folder.path, 'get', 'a.dsk', 'bare.bin', '--as', 'raw', '-o', 'headed.bin');
    for (const args of [['headed.bin'], ['bare.bin', '--load', '4000h'], ['a.dsk']]) {
      assert.equal(cpc(folder.path, 'run', ...args, '--printer', '-').stdout, 'ok', args[0]);
    }
  });

  it('takes a ROM for a slot', () => {
    const rom = ` org &C000\n db 1,1,0,0\n dw names\n scf : ret : nop\n ld a,"R"\n jp &BD2B\nnames: str "TEST ROM"\n str "HI"\n db 0`;
    writeFileSync(folder.file('rom.asm'), rom);
    cpc(folder.path, 'asm', 'rom.asm', '-o', 'test.rom');
    assert.equal(
      cpc(folder.path, 'run', '--rom', '5=test.rom', '--type', '|hi\\n', '--printer', '-').stdout,
      'R',
    );
  });

  it('gives one line, with status 2 for wrong usage and 1 for a failure', () => {
    writeFileSync(folder.file('text.dsk'), 'Not a disc at all.');
    writeFileSync(folder.file('bad.asm'), ' org &4000\n ld a,nothing\n');
    const cases = [
      [['--model', '128'], 2, /--model/],
      [['--seconds', 'ten'], 2, /number of seconds/],
      [['--rom', 'upper=x.rom'], 2, /not a ROM slot/],
      [['absent.asm'], 1, /absent\.asm: no such file/],
      [['bad.asm'], 1, /bad\.asm:2:7: .*nothing/],
      [['--disc-b', 'text.dsk'], 1, /text\.dsk: is not a disc image/],
      [['--printer', 'no/such/folder'], 1, /no\/such\/folder: its folder does not exist/],
    ];
    for (const [args, expected, message] of cases) {
      const { status, stderr } = cpc(folder.path, 'run', ...args);
      assert.equal(status, expected, stderr);
      assert.match(stderr, /^cpc: [^\n]+\n$/);
      assert.match(stderr, message);
    }
  });
});

describeWithBothRoms('cpc run on the example', (roms) => {
  const folder = temporaryFolder();
  const run = (...args) =>
    cpc(folder.path, 'run', ...args, ...(roms ? ['--roms', roms] : []), '--screen-text').stdout;
  beforeEach(() =>
    cpSync(join(PROJECT, 'examples', 'load-file'), folder.path, { recursive: true }),
  );

  it('says what to do while the file is missing, and shows it once it is there', () => {
    assert.match(run('main.asm', '--disc-a', 'disc.dsk'), /not found[^]*Drop message\.txt/);
    cpc(folder.path, 'put', 'disc.dsk', 'message.txt');
    assert.ok(
      run('main.asm', '--disc-a', 'disc.dsk').includes(
        readFileSync(folder.file('message.txt'), 'utf8'),
      ),
    );
  });

  it('has on its disc the program of hello.asm', () => {
    cpc(folder.path, 'asm', 'hello.asm', '-o', 'hello.bin');
    assert.deepEqual(
      cpc(folder.path, 'get', 'disc.dsk', 'HELLO.BIN').bytes,
      readFileSync(folder.file('hello.bin')),
    );
  });

  for (const model of ['464', '664', '6128']) {
    it(`types |DIR and RUN" on the ${model}, losing no key while the disc turns`, () => {
      const typed = '|DIR\\nCAT\\nRUN"HELLO\\n';
      const screen = run('--model', model, '--disc-a', 'disc.dsk', '--type', typed.slice(0, 11));
      assert.match(screen, /\|DIR\n[^]*HELLO {3}\.BIN[^]*\nCAT\n[^]*177K free/);
      assert.match(
        run('--model', model, '--disc-a', 'disc.dsk', '--type', typed),
        /Hello! Press a key\./,
      );
    });
  }
});
