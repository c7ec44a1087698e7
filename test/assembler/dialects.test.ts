import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { bareBytes, errorsOf, formatDiagnostic } from '../../src/assembler/assemble';
import { temporaryFolder } from '../support/cli';
import { describeWithTool } from '../support/outside';
import { MAXAM } from './recorded/maxam';
import { PASMO } from './recorded/pasmo';
import { RASM } from './recorded/rasm';
import { SJASMPLUS } from './recorded/sjasmplus';
import { assembleText, bytesOf, hex, itReports } from './support';

const BINARY = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);

const PEERS = [
  { dialect: 'pasmo', rows: PASMO, command: 'pasmo --bin main.asm out' },
  { dialect: 'maxam', rows: MAXAM, command: 'rasm main.asm -m -amper -ob out' },
  { dialect: 'rasm', rows: RASM, command: 'rasm main.asm -ob out' },
  { dialect: 'sjasmplus', rows: SJASMPLUS, command: 'sjasmplus --raw=out main.asm' },
];

const lines = (source) => `${source.replaceAll(' | ', '\n')}\n`;
const read = (source, dialect) => assembleText(lines(source), { 'x.bin': BINARY }, { dialect });

for (const { dialect, rows, command } of PEERS) {
  describe(`The dialect ${dialect} reads`, () => {
    for (const [behaviour, source, bytes] of rows) {
      it(behaviour, () => {
        const assembly = read(source, dialect);
        assert.deepEqual(errorsOf(assembly).map(formatDiagnostic), []);
        assert.equal(hex(bareBytes(assembly).bytes), bytes);
      });
    }

    it('none of these to other bytes in silence, when it is not set', () => {
      const silent = rows.filter(([, source, bytes]) => {
        const assembly = read(source, undefined);
        const isTold = assembly.diagnostics.some(
          ({ severity, message }) => severity === 'error' || message.includes('set the dialect'),
        );
        return !isTold && hex(bareBytes(assembly).bytes) !== bytes;
      });
      assert.deepEqual(silent, []);
    });

    const [tool, ...args] = command.split(' ');
    describeWithTool(tool)(`as ${tool} itself does`, () => {
      const folder = temporaryFolder();

      it('every one of them', () => {
        writeFileSync(folder.file('x.bin'), BINARY);
        for (const [behaviour, source, bytes] of rows) {
          writeFileSync(folder.file('main.asm'), lines(source));
          execFileSync(tool, args, { cwd: folder.path, stdio: 'pipe' });
          assert.equal(hex(readFileSync(folder.file('out'))), bytes, behaviour);
        }
      });
    });
  });
}

/** RASM's Maxam mode has none of these, so the bytes are worked out from the Z80's opcodes. */
describe("WinAPE's dialect reads", () => {
  const winape = (source) => bytesOf(lines(source), {}, { dialect: 'winape' });

  it('a backslash as itself', () => assert.equal(winape(String.raw` db "a\n",'\'`), '61 5C 6E 5C'));

  it('a dot as the mark of any label', () => {
    assert.equal(winape('.byte nop | .end |  dw BYTE,end'), '00 00 00 01 00');
  });

  it('parameters without braces, in any case', () => {
    assert.equal(winape('macro mm Size | @x: db size*2,@x | mend | MM 1+2 | mm 4'), '06 00 08 02');
  });

  it("Maxam's names of directives", () => {
    assert.equal(winape('byte 1:word 2:text "a":rmem 1:brk:print "x"'), '01 02 00 61 00 F7');
  });

  it('a constant that let changes, and an empty string as 0', () => {
    assert.equal(winape("n equ 1 | db n | let n=2 | db n | if n='' | nop | endif"), '01 02');
  });

  it('a comma after djnz', () => assert.equal(winape('go djnz,go'), '10 FE'));

  describe('with a warning, what Maxam and WinAPE may not', () => {
    itReports(
      [
        [' if 1-2 : endif', '1:5: warning: this negative value is taken as true'],
        [' dw 1,$', '1:7: warning: this $ is taken as the start of the statement'],
        [' dw &10000/2', '1:5: warning: this value is taken as 16 bits'],
        [
          ' nop ;ld a,1:ld b,2 |  nop ;;a:nop |  nop ; in: a byte here',
          '1:13: warning: this is taken as part',
        ],
      ],
      { dialect: 'winape' },
    );
  });
});

describe('In a dialect, the assembler refuses', () => {
  describe("of RASM's", () => {
    itReports(
      [
        [
          ' buildcpr |  ticker start,t',
          '1:2: the directive buildcpr is not',
          '2:2: the directive ticker is not',
        ],
        [' incbin "main.asm",vtiles,8', "1:20: incbin's option vtiles is not supported"],
        [
          ' device none',
          '1:2: the directive device is not supported in the rasm dialect; set the dialect to sjasmplus',
        ],
        [
          ' ld b,(5) |  dw "ab"',
          '1:5: the Z80 has no ld b,(address)',
          '2:5: a string is a value only',
        ],
        [' db sqrt(-1) |  db pow(1)', '1:5: sqrt(-1) has no value', '2:5: pow takes 2'],
        [' db 1 |  org 0 |  db 2', '3:2: this overlaps the bytes that main.asm:1 put at &0000'],
        [' protect 4,7 |  ds 5', '2:2: this lies in the protected range from &0004 to &0007'],
        [
          ' jr _+ |  break |  struct s v',
          '1:5: there is no label _ after this',
          '2:2: break belongs',
          '3:9: there is no struct s',
        ],
        [' repeat |  until 0', '2:2: this expands to far more'],
        [' while 1 | @turn |  wend', '1:2: this expands to far more'],
        [' while 1 |  bank |  nop |  wend', '2:2: this expands to far more'],
        [' macro mm x |  mm {x}{x} |  mend |  mm a', '2:2: the arguments of mm grow without end'],
      ],
      { dialect: 'rasm' },
    );
  });

  describe("of sjasmplus's", () => {
    itReports(
      [
        [
          ' defarray q 1,2 |  opt --zxnext',
          '1:2: the directive defarray is not',
          '2:6: the option --zxnext is not',
        ],
        [' device zxspectrum128', '1:9: the device zxspectrum128 is not supported'],
        [' page 1', '1:2: page needs a device before it'],
        [
          ' device amstradcpc464 |  page 4 |  slot 5',
          '2:7: 4 is out of range for a page',
          '3:7: there is no slot 5',
        ],
        ['go: jp GO', '1:8: GO is not defined'],
        ['x+*: ret', '1:6: this instruction has no operand'],
        [' endmodule', '1:2: there is no module to end'],
        [
          ' define x y+y |  define y x+x |  db x',
          '3:2: the defines here replace each other without end',
        ],
        [' .60000 .60000 org 0', '1:9: this expands to far more'],
      ],
      { dialect: 'sjasmplus' },
    );
  });
});

describe("pasmo's org", () => {
  it('stores where it runs, whatever follows, and says so', () => {
    const assembly = read(' org 5,9 |  nop', 'pasmo');
    assert.equal(bareBytes(assembly).address, 5);
    assert.match(assembly.diagnostics[0].message, /^pasmo ignores a second operand/);
  });
});
