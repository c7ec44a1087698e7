import assert from 'node:assert/strict';
import { Editor, lines, ROOT } from './support';

const LOCALS = lines('one: nop', '.loop: jr .loop', 'two: nop', '.loop: jr .loop', ' jp one.loop');
const at = (text, line, word) => {
  const all = text.split('\n');
  return all.with(line - 1, all[line - 1].replace(word, `‸${word}`)).join('\n');
};

describe('Go to definition', () => {
  const found = (texts) => new Editor(texts).definitions();

  it('crosses files, in either direction and any letter case', () => {
    const texts = { 'main.asm': lines('Width equ 1', ' include "a.inc"'), 'a.inc': ' db WID‸TH' };
    assert.deepEqual(found(texts), ['main.asm:1 Width']);
  });

  it("finds a local label's own definition, and each part of a qualified name", () => {
    assert.deepEqual(found(at(LOCALS, 4, 'jr .loop').replace('‸jr .', 'jr .‸')), [
      'main.asm:4 .loop',
    ]);
    assert.deepEqual(found(at(LOCALS, 5, 'loop')), ['main.asm:2 .loop']);
    assert.deepEqual(found(at(LOCALS, 5, 'ne.loop')), ['main.asm:1 one']);
  });

  it('finds a macro, a name in its argument, and its parameter', () => {
    const text = lines(' macro SAY what', ' ld hl,what', ' endm', ' SAY hello', 'hello: db 0');
    assert.deepEqual(found(at(text, 4, 'SAY')), ['main.asm:1 SAY']);
    assert.deepEqual(found(at(text, 4, 'hello')), ['main.asm:5 hello']);
    assert.deepEqual(found(at(text, 2, 'what')), ['main.asm:1 what']);
  });

  it("finds a struct's field through an instance", () => {
    const text = lines(
      '; dialect: sjasmplus',
      ' struct point',
      'x db 0',
      ' ends',
      'here point',
      ' dw here.‸x',
    );
    assert.deepEqual(found(text), ['main.asm:3 x']);
  });

  it('opens an included file, and the built-in firmware.inc at a name', () => {
    assert.deepEqual(found({ 'main.asm': ' incbin "G‸FX\\A.BIN"', 'gfx/a.bin': 'x' }), [
      'gfx/a.bin:1',
    ]);
    assert.deepEqual(found(' include "firm‸ware.inc"'), ['built-in/firmware.inc:1']);
    const [place] = found(lines(' include "firmware.inc"', ' call txt_o‸utput'));
    assert.match(place, /^built-in\/firmware\.inc:\d+ TXT_OUTPUT$/);
  });

  it('works in code that is left out, and between the modules of a linked program', () => {
    assert.deepEqual(found(lines(' if 0', ' call l‸og', ' endif', 'log: ret')), ['main.asm:4 log']);
    const modules = { 'a.s': lines(' .globl _draw', ' call _d‸raw'), 'b.s': '_draw:: ret' };
    assert.deepEqual(found(modules), ['b.s:1 _draw']);
  });

  it('shows a firmware.inc that assembles to the built-in values', () => {
    const text = new Editor('').service.builtInInclude();
    const texts = {
      'main.asm': lines(' include "firmware.inc"', ' dw CAS_IN_O‸PEN'),
      'firmware.inc': text,
    };
    const editor = new Editor(texts);
    assert.deepEqual(editor.problems(), []);
    assert.match(editor.hover(), /constant CAS_IN_OPEN &BC77/);
  });
});

describe('References', () => {
  it("keeps each owner's locals apart, and counts an owner in front of one", () => {
    assert.deepEqual(new Editor(at(LOCALS, 2, '.loop')).references(), [
      'main.asm:2 .loop',
      'main.asm:2 .loop',
      'main.asm:5 one.loop',
    ]);
    assert.deepEqual(new Editor(at(LOCALS, 1, 'one')).references(), [
      'main.asm:1 one',
      'main.asm:5 one',
    ]);
  });

  it('covers every program that includes the definition, and no other', () => {
    const user = lines(' call print', ' include "lib.inc"');
    const texts = {
      'a.asm': at(user, 1, 'print'),
      'b.asm': user,
      'lib.inc': 'print: ret',
      'c.asm': 'print: jr print',
    };
    assert.deepEqual(new Editor(texts).references(), [
      'a.asm:1 print',
      'b.asm:1 print',
      'lib.inc:1 print',
    ]);
  });
});

describe('The outline', () => {
  const outline = (text) => {
    const show = ({ name, kind, line, lastLine, children }) =>
      `${kind} ${name} ${line}-${lastLine}${children.length ? ` (${children.map(show).join(', ')})` : ''}`;
    return new Editor(text).service.outline('z80', `${ROOT}/main.asm`).map(show);
  };

  it('nests locals in their owners, and ends a routine at its last statement', () => {
    const text = lines(
      'SIZE equ 4',
      'print ld a,(hl)',
      '.next: inc hl',
      ' ret',
      '; data',
      'text: db "a:b"',
    );
    assert.deepEqual(outline(text), [
      'constant SIZE 1-1',
      'label print 2-4 (local .next 3-4)',
      'label text 6-6',
    ]);
  });

  it('has macros in both spellings, modules and structs, and no use of a macro', () => {
    const text = lines(
      ...['wait macro n', ' rept n', ' nop', ' endm', '.x: nop', ' endm', 'wait'],
      ...[' module gfx', 'clear: ret', ' endmodule', ' struct point', 'x db 0', ' ends'],
    );
    assert.deepEqual(outline(text), [
      'macro wait 1-6 (label .x 5-5)',
      'module gfx 8-10 (label clear 9-9)',
      'struct point 11-13 (label x 12-12)',
    ]);
  });

  it("takes Maxam's dotted labels as equals, and nothing from a comment", () => {
    const text = lines('.start di:ret', '/* no:', 'never: */', '.finish nop:nop');
    assert.deepEqual(outline(text), ['label .start 1-1', 'label .finish 4-4']);
  });

  it('ends after 10,000 names, locals among them', () => {
    const shown = outline(lines(...Array.from({ length: 4000 }, (_, n) => `r${n}:\n.a:\n.b:`)));
    assert.equal(shown.length, 3334);
    assert.equal(shown.at(-1), 'label r3333 10000-10002');
  });

  it('is searched across the workspace', () => {
    const editor = new Editor({
      'a.asm': 'draw_sprite: ret\nother: ret',
      'lib/b.inc': 'DrSpeed equ 1',
    });
    assert.deepEqual(editor.show(editor.service.workspaceSymbols('drsp', [])), [
      'a.asm:1 draw_sprite',
      'lib/b.inc:1 DrSpeed',
    ]);
  });
});

describe('Completion', () => {
  const offered = (texts) => new Editor(texts).completions();
  const has = (items, wanted, unwanted) => {
    assert.deepEqual(
      wanted.filter((label) => !items.includes(label)),
      [],
    );
    assert.deepEqual(
      unwanted.filter((label) => items.includes(label)),
      [],
    );
  };

  it('offers operations and macros where a statement begins, in the case that is typed', () => {
    has(
      offered(lines(' macro SAY', ' endm', 'x: nop : l‸')),
      ['ldir', 'incbin', 'SAY'],
      ['x', 'hl'],
    );
    has(offered(' L‸'), ['LDIR'], ['ldir']);
  });

  it("offers the program's names and this routine's locals, despite errors", () => {
    const main = lines('one: nop', '.first: nop', 'two: jr ‸', '.second: nop', ' include "a.inc"');
    has(
      offered({ 'main.asm': main, 'a.inc': 'FAR equ 1' }),
      ['one', '.second', 'FAR', 'nz'],
      ['.first', 'hl', 'ldir'],
    );
    has(offered(' ld a,(‸'), ['hl', 'ix'], ['nz']);
  });

  it("offers the firmware's names, with the include if it is missing", () => {
    const item = (text) => {
      const { service, cursor } = new Editor(text);
      return service.completions('z80', cursor).items.find(({ label }) => label === 'TXT_OUTPUT');
    };
    assert.match(item(lines('; title', ' call TX‸')).needs.text, /include "firmware.inc"/);
    assert.equal(item(lines('; title', ' call TX‸')).needs.line, 2);
    assert.equal(item(lines(' include "firmware.inc"', ' call TX‸')).needs, undefined);
    assert.match(item(' call ‸').markdown, /&BB5A/);
  });

  it('offers files in an include', () => {
    const texts = { 'lib/a.inc': '', 'b.inc': '' };
    assert.deepEqual(offered({ ...texts, 'main.asm': ' include "‸"' }), [
      'lib',
      'b.inc',
      'firmware.inc',
    ]);
    assert.deepEqual(offered({ ...texts, 'main.asm': ' include "lib/‸' }), ['a.inc']);
  });

  it('offers nothing in a comment, a string, a number or a new label', () => {
    for (const text of [
      ' nop ; l‸',
      ' db "l‸',
      ' ld a,&C‸',
      ' ld a,&‸',
      ' ld a,1‸',
      'lo‸',
      ' macro s‸',
    ]) {
      assert.equal(offered(text), undefined, text);
    }
  });
});
