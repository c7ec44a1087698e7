import assert from 'node:assert/strict';
import { CpcError } from '../../src/common/errors';
import { Editor } from './support';

/** `«old»` is where the name must change, and `/` with spaces ends a line. The cursor is at the first. */
function renames(given, newName = 'fresh', settings = {}) {
  const texts = typeof given === 'string' ? { 'main.asm': given } : given;
  const each = (change) =>
    Object.fromEntries(
      Object.entries(texts).map(([name, text], index) => [
        name,
        change(text.replaceAll(' / ', '\n'), index),
      ]),
    );
  const before = each((text, index) => text.replace('«', index ? '' : '‸').replace(/[«»]/g, ''));
  const expected = each((text) => text.replace(/«.*?»/g, newName.replace(/^\./, '')));
  assert.deepEqual(new Editor(before, settings).rename(newName), expected);
}

function refuses(text, newName, reason) {
  const editor = new Editor(text.replaceAll(' / ', '\n'));
  assert.throws(
    () => editor.rename(newName),
    (error) => error instanceof CpcError && Boolean(assert.match(error.message, reason) ?? true),
  );
}

describe('Rename', () => {
  it('changes a name in any letter case, and no comment, string or longer name', () => {
    renames('«Draw»: call «DRAW» ; draw /  db "draw" / draw2: jp «draw»+draw2');
  });

  it('keeps apart names that differ only in case', () =>
    renames('«size» equ 1 / SIZE equ 2 /  db «size»,SIZE'));

  it("changes one owner's local, with or without the dot typed", () => {
    const text = 'one: nop / .«loop»: jr .«loop» / two: nop / .loop: jr .loop /  jp one.«loop»';
    renames(text);
    renames(text, '.again');
  });

  it('changes an owner in front of its locals, but not a name that only looks owned', () => {
    renames('«one»: nop / .loop: jr .loop / two: jp «one».loop / one.end: jp one.end');
  });

  it("changes Maxam's dotted label", () => renames('.«print» ret /  call «print»'));

  it('changes a macro, its private labels, and a name in its argument', () => {
    renames(' macro «WAIT» /  nop /  endm /  «WAIT» /  «wait»');
    renames(' macro W / .«x»: djnz .«x» /  endm / top: W /  W / .x: jr .x');
    renames(' macro W /  local «x» / «x»: djnz «x» /  endm /  W /  W / x: jr x');
    renames('«text»: db 0 /  macro SAY text /  ld hl,text /  endm /  SAY «text»');
  });

  it('changes every assignment of a variable', () => renames('«n» = 1 / «n» = «n»+1 /  db «n»'));

  it('reaches code that is not assembled', () => {
    renames('«log»: ret /  if 0 /  call «log» /  endif /  macro UNUSED /  jp «log» /  endm');
    renames(' if 1 / «MODE» equ 1 /  else / «MODE» equ 2 /  endif /  db «MODE»');
    renames(
      'one: nop / .«x»: nop /  if 0 /  jr .«x» /  endif / two: nop / .x: nop /  if 0 /  jr .x /  endif',
    );
    renames({
      'main.asm': '«log»: ret /  if 0 /  include "a.inc" /  endif',
      'a.inc': ' call «log»',
    });
  });

  it('follows a shared include into each program that defines or uses the name', () => {
    const main = '«BUFFER» equ 1 /  include "lib.inc"';
    renames({ 'a.asm': main, 'b.asm': main, 'lib.inc': ' dw «BUFFER»', 'c.asm': 'BUFFER equ 2' });
  });

  it('keeps modules apart', () => {
    const text =
      ' module gfx / «init»: jr «init» /  endmodule /  module snd / init: jr init /  endmodule /  call gfx.«init» /  call snd.init';
    renames(text, 'fresh', { dialect: 'sjasmplus' });
  });

  it("changes a struct's field, and a label in RASM's module", () => {
    const struct =
      ' struct point / «x» db 0 / y db 0 /  ends / here point /  ld a,(ix+point.«x») /  ld a,(here.«x»)';
    renames(struct, 'fresh', { dialect: 'sjasmplus' });
    renames(
      ' struct «point» / x db 0 /  ends / here «point» /  ld a,(ix+«point».x) /  ld bc,«point»',
      'fresh',
      { dialect: 'sjasmplus' },
    );
    renames(' module gfx / «init»: jr «init» /  module off /  call gfx_«init»', 'fresh', {
      dialect: 'rasm',
    });
  });

  it('refuses what is no name, or is one already', () => {
    refuses('‸one: nop', 'two words', /not a name/);
    refuses('‸one: nop', 'HL', /register/);
    for (const word of ['end', 'List', 'high', 'mod', 'xh']) refuses('‸one: nop', word, /keep for/);
    refuses('‸one: nop', 'ldir', /instruction/);
    refuses('‸one: nop / two: nop', 'TWO', /name already, at main.asm:2/);
    refuses('‸one: nop /  if 0 / two: nop /  endif', 'two', /name already, at main.asm:3/);
    refuses(' include "firmware.inc" / ‸one: jp TXT_OUTPUT', 'txt_output', /name already/);
  });

  it('refuses a built-in name, an instruction, and a program with errors', () => {
    refuses(' include "firmware.inc" /  jp ‸TXT_OUTPUT', 'x', /built in/);
    refuses(' module gfx / init: ret /  endmodule /  jp g‸fx.init', 'x', /module/);
    refuses(' ‸nop', 'x', /Only a label/);
    refuses('‸one: ld (one),(one)', 'x', /that assembles.*main.asm:1/);
  });

  it("refuses a name that a macro's parameter would capture, or that a macro pastes together", () => {
    refuses(
      '‸size equ 5 /  macro M count /  db size,count /  endm /  M 1',
      'count',
      /would change/,
    );
    refuses(
      '‸level1: db 0 /  macro M n /  dw level{n} /  endm /  M 1',
      'first',
      /would make an error/,
    );
  });
});
