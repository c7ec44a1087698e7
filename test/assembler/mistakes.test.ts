import assert from 'node:assert/strict';
import { bytesOf, itReports, messagesOf } from './support';

describe('The assembler names the cause of', () => {
  describe('a bracket or a quote without its partner', () => {
    itReports([
      [' ld a,(de', '1:7: this ( has no closing )'],
      [' ld (ix+1,a', '1:5: this ( has no closing )'],
      [' db 1,2*(3+(4),5', '1:9: this ( has no closing )'],
      [' if (1 |  endif', '1:5: this ( has no closing )'],
      [' ld hl),a', '1:7: this ) has no opening ('],
      [' ld a,[hl)', '1:10: [ is closed by ], not by )'],
      [' ld a,("a)', '1:8: the string has no closing "'],
      [` db 'it's'`, `1:8: this ' ends the string`],
      [' include "x.asm', '1:10: the string has no closing "'],
      [' ld a,–1', '1:7: unexpected character –; type - in its place'],
    ]);
  });

  describe('a missing comma, colon or semicolon', () => {
    itReports([
      [' ld a 5', '1:7: a comma is missing before 5'],
      [' ld a (hl)', '1:7: a comma is missing before ('],
      [' ld (ix+1) a', '1:12: a comma is missing before a'],
      ['go: jp nz go', '1:11: a comma is missing before go'],
      [' ld a=5', '1:6: expected a comma, but found ='],
      [' ld a,,b', '1:7: an operand is missing between the commas'],
      [' inc a inc b', '1:8: a colon or a new line is missing before inc'],
      [' ld a,5 # five', '1:9: expected the end of the statement, but found #; a comment begins'],
      [' ld a,1 2', '1:9: expected the end of the statement, but found 2'],
    ]);
  });

  describe('operands that the Z80 does not take', () => {
    itReports(
      [
        [' ld a', '1:5: ld needs two operands'],
        [' ld a,b,c', '1:9: ld takes only two operands'],
        [' neg a', '1:6: neg takes no operand'],
        [' jp nz', '1:5: the condition nz needs a comma and an address'],
        [' call c', '1:7: the condition c needs a comma and an address'],
        [' jr zn,$', '1:5: zn is not a condition; jr takes nz, z, nc or c'],
        [' add ix,hl', '1:6: the Z80 has no add ix,hl; after ix it takes only bc, de, ix or sp'],
        [' push sp', '1:7: the Z80 has no push sp; push takes bc, de, hl, af, ix or iy'],
        [' ld 5,a', '1:5: the Z80 has no ld value,a; to store at an address, put it in brackets'],
        [' out (bc),a', '1:6: the Z80 has no out (bc),a; the port in bc is written (c)'],
        [' ld a,(hl+1)', '1:8: the register hl cannot be part of an expression; only ix and iy'],
      ],
      { dialect: 'cpc' },
    );

    it('with advice that assembles', () => {
      for (const source of ['ld bc,hl', 'ld ix,de', 'ld iy,sp', 'ld de,a', 'cp hl,bc', 'jp (de)']) {
        const [, advice] = messagesOf(` ${source}`)[0].split('`');
        assert.notEqual(bytesOf(` ${advice}`), '', source);
      }
    });

    it('but takes a label that is named as a condition is', () => {
      assert.equal(bytesOf(' jp nz\nnz: call p\np:'), 'C3 03 00 CD 06 00');
    });
  });

  describe('a word that it does not know', () => {
    for (const [source, hint] of [
      [' jrnz $', 'did you mean jr nz?'],
      [' ldhl,5', 'did you mean ld hl?'],
      [' jsr 0', 'did you mean call?'],
      [' .byt 1', 'did you mean byte?'],
      ['my-label: nop', 'a name cannot hold -'],
      [' ld hl,C000', 'in hexadecimal it is written &C000'],
      [' ld a,&1O', 'O is no hexadecimal digit'],
      [' call TXT OUTPUT', 'TXT OUTPUT is written TXT_OUTPUT'],
      [' call TXT_OUPUT', 'include "firmware.inc" defines TXT_OUTPUT'],
      ['one:\n.x: nop\ntwo: jr .x', 'did you mean one.x?'],
      [' include "firmwar.inc"', 'did you mean "firmware.inc"?'],
      [' include "sprites"', 'did you mean "sprites.asm"?'],
      [' incbin "font.bni"', 'did you mean "font.bin"?'],
      [' incbin "firmwar.inc"', 'there is no file "firmwar.inc"'],
      [' rst 38', 'did you mean &38?'],
      [' ld a,256', 'for a byte (-128 to 255)'],
    ]) {
      it(source.trim(), () => {
        const [message] = messagesOf(source, { 'sprites.asm': '', 'font.bin': '' });
        assert.equal(message.slice(-hint.length), hint);
      });
    }
  });

  describe('a block that does not end', () => {
    itReports([
      [' if 1 |  nop |  end if', '3:2: end if is written endif'],
      [' macro m |  nop |  endmac', '1:2: macro has no endm; is endmac on line 3 meant as one?'],
      [' if 0 |  else if 1 |  endif', '2:2: else takes no operand, but if follows; did you mean'],
      [' while 1 |  nop', '1:2: while has no wend'],
      [' rept 2 | x: nop |  endm', '2:1: x is already defined at main.asm:2; to have one for each'],
    ]);
  });
});
