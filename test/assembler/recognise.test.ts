import assert from 'node:assert/strict';
import { bareBytes } from '../../src/assembler/assemble';
import { assembleText, hex, itReports } from './support';

function outcome(source, options = {}, others = {}) {
  const assembly = assembleText(source.replaceAll(' | ', '\n'), others, options);
  const messages = assembly.diagnostics.map(({ message }) => message);
  return [assembly.dialect, hex(bareBytes(assembly).bytes), ...messages];
}

describe('With no dialect set, the assembler', () => {
  describe('recognises', () => {
    for (const [sign, source, dialect, bytes] of [
      ["WinAPE's nolist, with its numbers", 'nolist | org &4000 | db 1+2*3', 'winape', '09'],
      ["WinAPE's write", 'write "a.bin" | db 1+2*3', 'winape', '09'],
      ["RASM's snapshots", ' buildsna |  bankset 0 |  db 7/2', 'rasm', '04'],
      ["RASM's functions", ' db 10*sin(30),7/2', 'rasm', '05 04'],
      [
        "RASM's repeat, with what only it allows",
        ' repeat 2 |  ld hl,de |  rend',
        'rasm',
        '62 6B 62 6B',
      ],
      [
        "sjasmplus's devices",
        ' device amstradcpc6128 | n equ 1 |  ifdef n |  nop |  endif |  ret',
        'sjasmplus',
        'C9',
      ],
      ["sjasmplus's modules", ' module aa | x: nop |  endmodule |  db aa.x', 'sjasmplus', '00 00'],
      ["RASM's enum", ' enum p,1,2 |  aa |  bb |  mend |  db p_bb', 'rasm', '03'],
      ["RASM's modules", ' module aa | x: nop |  endmodule |  db aa_x', 'rasm', '00 00'],
    ]) {
      it(sign, () => assert.deepEqual(outcome(source), [dialect, bytes]));
    }

    it('a sign in an included file', () => {
      const others = { 'x.asm': ' buildsna' };
      assert.deepEqual(outcome(' include "x.asm" |  db 7/2', {}, others), ['rasm', '04']);
    });

    it('a comment that names the dialect, before the setting', () => {
      const source = '; Dialect: Maxam |  db 1+2*3';
      assert.deepEqual(outcome(source, { dialect: 'rasm' }), ['maxam', '09']);
      assert.deepEqual(outcome(source.replace('Maxam', 'cpc')), ['cpc', '07']);
    });
  });

  describe('says nothing', () => {
    for (const [reason, source, bytes] of [
      [
        'where all readings agree',
        ' db 2*3+1,1+(2*3),8/2 |  if 1=1 |  ld a,-1 |  endif',
        '07 07 04 3E FF',
      ],
      ['where the source could not be for the one that differs', ' db &10/3,(1<<2)+2*3', '05 0A'],
      [
        'of a source that includes firmware.inc',
        ' include "firmware.inc" |  db 1+2*3,7/2',
        '07 03',
      ],
      ['of an escape that pasmo and RASM have too', String.raw` db "\x41"`, '41'],
      ['of a sum that RASM reads as we do', String.raw` db "a"+#80,"\x41"+1`, 'E1 42'],
      ['of a parameter that RASM would refuse', ' macro mm n |  db n |  endm |  mm 1', '01'],
      ['of a difference that reaches no byte', 'x equ 9/4 |  db x', '02'],
      [
        "of labels that are others' directives",
        'bank: nop | page: db bank,page | stop: ret',
        '00 00 01 C9',
      ],
    ]) {
      it(reason, () => assert.deepEqual(outcome(source), [undefined, bytes]));
    }
  });

  describe('names the setting where the readings differ', () => {
    itReports([
      [
        ' ld a,&1+2*3',
        '1:2: warning: Maxam and WinAPE would give &3E &09 here, not &3E &07; set the dialect to maxam or winape if the source is for that, or to cpc to keep these',
      ],
      [
        ' nop | x equ 7/2 |  db x',
        '2:1: warning: RASM would make x 3.5, not 3, and so give other bytes; set the dialect to rasm',
      ],
      [' db -1+2', '1:2: warning: pasmo would give &FD here, not &01; set the dialect to pasmo'],
      [' jp go |  sub a,b | go:', '2:2: warning: sjasmplus would give &97 &90 here, not &90'],
      [
        String.raw` db &1,"\n"`,
        '1:2: warning: Maxam and WinAPE would give &01 &5C &6E here, not &01 &0A',
      ],
      [' nolist |  db 1+2*3', '2:2: warning: Maxam and WinAPE would give &09 here, not &07'],
      [
        ' struct s | p db 1 |  ends |  db 7/2',
        '4:2: sjasmplus would give &03 here, not &04; set the dialect to sjasmplus',
      ],
      [
        ' ld hl,de',
        '1:5: the Z80 has no ld hl,de; write `ld h,d : ld l,e`; it assembles if you set the dialect to rasm or sjasmplus',
      ],
      [' .3 inc a', '1:5: warning: sjasmplus would give &3C &3C &3C here, not &3C'],
      [' macro mm n |  .n nop |  endm |  mm 2', '2:5: warning: sjasmplus would give &00 &00 here'],
      [String.raw` dz "\x41"`, '1:2: warning: sjasmplus would give &5C &78 &34 &31 &00 here'],
      [' db "abc"+#80', '1:5: warning: RASM would take "abc" as 0 here; set the dialect to cpc'],
      [
        'n equ 7 |  macro mm n |  db n |  endm |  mm 1',
        '3:2: warning: RASM would give &07 here, not &01',
      ],
      [' macro mm b |  ld a,b |  endm |  mm c', '2:2: warning: RASM would give &78 here, not &79'],
      ['q: org 9 |  db q', '2:2: warning: pasmo would give &09 here, not &00'],
      [' jp list | list', '1:5: list is not defined; it assembles if you set the dialect to'],
      ['; dialect: zeus', '1:12: warning: there is no dialect zeus; there are cpc, pasmo'],
    ]);
  });

  describe('only warns', () => {
    itReports([
      [
        ' include "firmware.inc" |  nolist |  db &1+2*3',
        '3:2: warning: Maxam and WinAPE would give &09',
      ],
      [' nolist | n: | N: db &1+2*3', "1:1: warning: this looks like another assembler's source"],
      [
        ' save "x",0,size |  nop',
        '1:2: warning: save is ignored',
        '1:13: warning: size is not defined',
      ],
    ]);
  });

  describe('keeps its own errors', () => {
    itReports([
      [' rept 2 |  ld a,256 |  endm', '2:7: 256 (&0100) is out of range for a byte'],
      [' repeat 2 |  ld a,256 |  rend', '2:7: 256 (&0100) is out of range for a byte'],
      [
        ' include "firmware.inc" |  nolist |  ld a,256',
        '3:7: 256 (&0100) is out of range for a byte',
      ],
      [' buildsna |  jp nowhere', '2:5: nowhere is not defined'],
    ]);
  });
});
