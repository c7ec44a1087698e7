import assert from 'node:assert/strict';
import { assemble, assembleOrThrow } from '../../src/assembler/assemble';
import { CpcError } from '../../src/common/errors';
import { assembleText, bytesOf, itReports, memoryFiles, messagesOf } from './support';

describe('The assembler reports', () => {
  describe('what would give other bytes than were meant', () => {
    itReports([
      [' ld a,256', '1:7: 256 (&0100) is out of range for a byte (-128 to 255)'],
      [' db 1,-129', '1:7: -129 is out of range for a byte'],
      [' dw &10000', '1:5: 65536 (&10000) is out of range for a word'],
      [' ld a,(ix+128)', '1:8: 128 is out of range for an index displacement'],
      [' out (&7F00),a', '1:7: 32512 (&7F00) is out of range for a byte'],
      [' jr $+130', '1:5: the target is 1 byte too far for jr'],
      [' org 200 : djnz $-128', '1:17: the target is 2 bytes too far for djnz'],
      [' jr $+&10002', '1:5: 65538 (&10002) is out of range'],
      [' bit 8,a', '1:6: bit cannot take 8, only 0, 1, 2, 3, 4, 5, 6, 7'],
      [
        ' rst 9 : im 3 : out (c),1',
        '1:6: rst cannot take 9',
        '1:13: im cannot take 3',
        '1:25: out cannot take 1',
      ],
      [' ld b,(count) | count:', '1:5: the Z80 has no ld b,(address); for the value itself'],
      [' jp (ix+1)', '1:5: the Z80 has no jp (ix+d)'],
      [' ld ixh,iyl : ld h,ixl', '1:5: the Z80 has no ld ixh,iyl', '1:18: the Z80 has no ld h,ixl'],
      [' jr po,$', '1:5: the Z80 has no jr po,value'],
      [' ld a,(hl+1)', '1:8: the register hl cannot be part of an expression'],
      [' ld hl,"AB"', '1:8: a string is a value only if it has one character'],
      [' db "café"', '1:9: é is not ASCII'],
      [
        ' db 1/0,1<<40,1<<-1',
        '1:7: division by zero',
        '1:9: the result has more',
        '1:18: cannot shift',
      ],
      [' db 1.5 : db 12x', '1:5: 1.5 is not a whole number', '1:14: 12x is not a number'],
      [' ds -1 : org &10000', '1:5: -1 is out of range for a size', '1:14: 65536'],
      [' dg ..##', '1:5: a picture needs 8 characters for each byte, but this has 4'],
      [
        ' org 8 |  dw 0 |  org 9 |  nop |  nop',
        '4:2: this overlaps the bytes that main.asm:2 put at &0009',
      ],
      [' org &FFFF |  dw 0 |  nop', '2:2: the program runs past &FFFF'],
      [' phase &FFFF : dw 0 : dephase', '1:16: the program runs past &FFFF'],
      [' limit 1 : ds 3', '1:12: the program runs past its limit, &0001'],
      [' enum 0 : nop : endenum', '1:11: an enum holds no bytes'],
      [
        ' assert 1>2,"too big" : assert $ > 0',
        '1:9: assertion failed: too big',
        '1:32: assertion failed: $ > 0',
      ],
      [' .error Too long', '1:2: Too long'],
    ]);
  });

  describe('names that are unknown, ambiguous or unsettled', () => {
    itReports([
      ['print_text: jp print_txet', '1:16: print_txet is not defined; did you mean print_text?'],
      ['go: nop | .loop: jr .lopo', '2:11: .lopo is not defined under go; did you mean .loop?'],
      [' call txt_output', '1:7: txt_output is not defined; include "firmware.inc" defines it'],
      [
        ' include "firmware.inc" |  call CAS_IN_OPN',
        '2:7: CAS_IN_OPN is not defined; did you mean CAS_IN_OPEN?',
      ],
      ['x equ nowhere |  db x,x', '1:7: nowhere is not defined'],
      ['Go: | GO: jp go', '2:8: go could mean Go or GO'],
      ['go: nop | go: nop', '2:1: go is already defined at main.asm:1'],
      ['N equ 1 | N equ 2', '2:1: N is already defined'],
      ['hl: nop', '1:1: hl is a register'],
      [' db n | n=1 | n=2', '1:5: the variable n is used before it is set'],
      [
        'x equ y | y equ x',
        '1:1: x has no value, since it depends on itself',
        '2:1: y has no value',
      ],
      ['n = n+1', '1:1: n has no value'],
      [' ds last+1 | last:', '2:1: last never settles'],
      [' if last=0 : nop : endif | last:', '2:1: last never settles'],
      [' if inner | inner: |  endif', '1:5: inner is not defined'],
    ]);
  });

  describe('statements that it cannot read', () => {
    itReports([
      [' lld a,1', '1:2: lld is not an instruction, a directive or a macro; did you mean ld?'],
      [' rett |  rett', '1:2: rett is not an instruction', '2:2: rett is not an instruction'],
      ['go lld a,1 |  jp go', '1:4: lld is not an instruction'],
      [
        ' lz48 |  nop |  lzclose |  inczx0 "x"',
        '1:2: the directive lz48 is not supported',
        '3:2: the directive lzclose is not supported',
        '4:2: the directive inczx0 is not supported',
      ],
      [' lua |  if x then print(1) end |  endlua', '1:2: the directive lua is not supported'],
      [' db rnd(9)', '1:5: the function rnd is not supported'],
      [
        ' soon |  macro soon : nop : endm',
        '1:2: the macro soon is used before its definition at main.asm:2',
      ],
      [' ld a,', '1:7: expected an operand, but the statement ends'],
      [' inc', '1:2: inc needs an operand'],
      [' db 1 2', '1:7: a comma is missing before 2'],
      [' db "abc', '1:5: the string has no closing "'],
      [' nop /* |  ret', '1:6: the comment has no closing */'],
      [' db “a”', '1:5: unexpected character “'],
      [' equ 1', '1:2: equ needs a name before it'],
      [' include "gone.asm"', '1:10: there is no file "gone.asm"'],
      [' if 0 |  nop', '1:2: if has no endif'],
      [' macro m |  if 1 |  endm', '2:2: if has no endif'],
      [' endm : else', '1:2: endm has no macro or rept before it', '1:9: else has no if before it'],
      [' if 1 : else : else : endif', '1:16: else follows an else'],
      [' enum 0', '1:2: enum has no endenum'],
      [' phase 0 : org 1', '1:2: phase has no dephase', '1:12: org cannot be used inside a phase'],
      [' macro m x : db x : endm |  m 1,2', '2:6: the macro m takes 1 argument, not 2'],
      [
        ' macro m x |  db x+1 |  endm |  m',
        '2:5: no argument was given for x (in the macro used at main.asm:4)',
      ],
    ]);
  });

  describe('as a warning, what another assembler or the author may mean otherwise', () => {
    itReports(
      [
        [' db high 1+2', '1:5: warning: assemblers differ on how far high reaches'],
        [String.raw` db "a\b"`, String.raw`1:7: warning: \b is no escape`],
        [
          ' macro m : nop : endm | m:m',
          '2:1: warning: m is taken as a label, which nothing uses; indent it',
        ],
        ['rett', '1:1: warning: rett is taken as a label, which nothing uses; did you mean ret?'],
        ['i equ 1 |  ld a,i', '2:7: warning: i is the register here'],
        ['debug: ifdef DEBUG : endif', '1:14: warning: DEBUG counts as defined, since debug is'],
        [' save "x",0,1,tape,"x.cdt"', '1:2: warning: saving as tape is not supported'],
        [' save x', '1:2: warning: this form of save is not supported, so it is ignored'],
      ],
      { dialect: 'cpc' },
    );
  });

  describe('and stops, what runs away', () => {
    itReports([
      [' macro m : m : m : endm : m', '1:12: macros or includes are nested too deeply'],
      [' include "main.asm"', '1:2: macros or includes are nested too deeply'],
      [' macro m x : m x+x : endm : m 1', '1:14: the arguments of m grow without end'],
      [' while 1 : wend', '1:2: this expands to far more than a program can hold'],
      [' rept 60000 : rept 60000 : endm : endm', '1:15: this expands to far more'],
      [
        ' rept 1<<30 : nop : endm',
        '1:7: 1073741824 (&40000000) is out of range for a repeat count',
      ],
    ]);

    it('an expression without end', () => {
      for (const part of ['(', '-', '1+', '1?']) {
        assert.match(messagesOf(` db ${part.repeat(50_000)}1`)[0], /has more than 256 terms/);
      }
    });
  });

  it('every error at once, in order, and then gives no bytes', () => {
    const { diagnostics, segments } = assembleText(' include "x.asm"\n jp nowhere\n nop\n db 300', {
      'x.asm': '\n\tld q',
    });
    const places = diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`);
    assert.deepEqual(places, ['main.asm:2:5', 'main.asm:4:5', 'x.asm:2:5']);
    assert.deepEqual(segments, []);
  });

  it('an error in a macro once for each use, and one in a repeat once', () => {
    assert.equal(messagesOf(' macro m x\n db x\n endm\n m 300\n m 1\n m 400').length, 2);
    assert.equal(messagesOf(' rept 50,n\n db n+300\n endm').length, 1);
  });

  it('nothing that only an early pass had doubts about', () => {
    assert.equal(
      bytesOf(' org start\n jr near\n db 1/N\nnear:\nN equ 1\nstart equ &8000'),
      '18 01 01',
    );
    const chain = Array.from({ length: 5000 }, (_, index) => `x${index} equ x${index + 1}+1`);
    assert.equal(bytesOf(` dw x0\n${chain.join('\n')}\nx5000 equ 0`), '88 13');
  });

  it('as a CpcError, a main file that it cannot read, and the first error if asked to', () => {
    const files = memoryFiles({
      'a.asm': '\n db 300\n db 400',
      'a.bin': Uint8Array.of(1, 0, 0, 0, 2),
    });
    const refused = (pattern) => (error) =>
      error instanceof CpcError && pattern.test(error.message);
    assert.throws(() => assemble('b.asm', files), refused(/^b\.asm: no such file/));
    assert.throws(() => assemble('a.bin', files), refused(/^a\.bin: is a binary file/));
    assert.throws(
      () => assembleOrThrow('a.asm', files),
      refused(/^a\.asm:2:5: 300 .* \(and 1 more error\)$/),
    );
  });
});
