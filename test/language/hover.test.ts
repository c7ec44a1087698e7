import assert from 'node:assert/strict';
import { allCalls } from '../../src/calls/table';
import { describeCall } from '../../src/language/call-text';
import { Editor, lines, ROOT } from './support';

const hover = (...text) => new Editor(lines(...text)).hover();

describe('Hovers', () => {
  // The times are those of the published tables of the CPC's NOP timings.
  for (const [statement, expected] of Object.entries({
    'ld a,(ix+offset)': /\n5 µs · 3 bytes/,
    'ld a,(size+1)*2': /\n2 µs · 2 bytes/,
    'LD HL,(unknown)': /\n5 µs · 3 bytes/,
    'ld a,-2(ix)': /\n5 µs/,
    'push de': /\n4 µs · 1 byte · 11 T/,
    'out (c),c': /\n4 µs/,
    'jr nz,far': /3 µs if taken, 2 µs if not/,
    'djnz $': /4 µs if taken, 3 µs if not/,
    'ret c': /4 µs if taken, 2 µs if not/,
    'call p,x': /5 µs if taken, 3 µs if not/,
    'jp c,x': /3 µs, taken or not/,
    'bit n,(hl)': /\n3 µs/,
    'cp ","': /\n2 µs/,
    ldir: /6 µs each time that it repeats, 5 µs the last/,
  })) {
    it(`give the time of ${statement}`, () =>
      assert.match(hover(` nop : ‸${statement}`), expected));
  }

  it('give the flags', () => {
    assert.match(hover(' ‸xor a'), /Flags: S Z by the result · P\/V parity · H N C cleared$/);
    assert.match(hover(' ‸inc hl'), /No flag changes/);
  });

  it("know from its uses which instruction a macro's body holds", () => {
    assert.match(hover(' macro M reg', ' ‸ld reg,0', ' endm', ' M hl'), /ld hl,nn.*3 µs/s);
  });

  it("know a dialect's own instructions", () => {
    assert.match(hover('; dialect: rasm', ' ‸ld hl,de'), /ld h,d.*ld l,e|ld l,e.*ld h,d/s);
    assert.match(hover('; dialect: rasm', ' ‸exa'), /ex af,af'/);
  });

  it("give a symbol's value and comment, which stays text", () => {
    assert.match(
      hover('N equ 6*7 ; the answer', ' db ‸N'),
      /constant N &2A · 42 · %00101010\n\nthe answer/,
    );
    const { service, cursor } = new Editor(
      lines(' org &4000', '; <b>[x](command:y)', 'go: jr ‸go'),
    );
    const { markdown } = service.hover('z80', cursor);
    assert.match(markdown, /&4000/);
    assert.ok(markdown.endsWith(String.raw`\<b\>\[x\]\(command\:y\)`), markdown);
    assert.match(hover(' db ‸%101010'), /&2A · 42/);
  });

  for (const text of [
    ' call ‸&BC77',
    ' jp z,#bc‸77',
    ' call 0BC77h‸',
    ' call ‸48247',
    ' include "firmware.inc"\n call ‸cas_in_open',
    'open equ &BC77\n call ‸open',
    ' call ‸CAS_IN_OPEN',
  ]) {
    it(`give a call's conditions at ${JSON.stringify(text)}`, () => {
      const shown = hover(text);
      assert.match(shown, /CAS IN OPEN · &BC77/);
      assert.match(shown, /Entry: HL filename \(its address\), B its length, DE buffer/);
      assert.match(
        shown,
        /If carry: HL header.*\n- If no carry: A error\n- Corrupt: flags, IX\n- Preserved: IY/,
      );
    });
  }

  it('do not take a port, an origin or a small number for a call', () => {
    assert.match(hover(' rst ‸&18'), /FAR CALL/);
    assert.match(hover(' rst ‸3'), /FAR CALL/);
    assert.match(hover(' call ‸&1B'), /KL FAR PCHL/);
    assert.doesNotMatch(hover(' ld bc,‸&BC0E'), /SCR/);
    assert.doesNotMatch(hover(' org ‸&BB00'), /KM/);
    assert.doesNotMatch(hover(' ld a,‸&18'), /FAR CALL/);
    assert.doesNotMatch(hover(' org &100', ' rst ‸0'), /RESET/);
  });

  it("do not take the program's own routine for the call whose name it has", () => {
    assert.doesNotMatch(hover('txt_output: ret', ' call ‸txt_output'), /Entry/);
  });

  it('tell which function a call of the BDOS is, if C is certain', () => {
    assert.match(hover(' ld c,9', ' ld de,0', ' call ‸5'), /BDOS 9 PRINT STRING/);
    assert.match(
      hover(' include "firmware.inc"', ' ld c,BDOS_OPEN_FILE', ' call ‸BDOS'),
      /BDOS 15/,
    );
    assert.doesNotMatch(hover(' ld c,9', ' inc c', ' call ‸5'), /PRINT/);
    assert.doesNotMatch(hover(' ld c,9', 'other: call ‸5'), /PRINT/);
  });

  it('describe every call', () => {
    for (const call of allCalls()) assert.doesNotMatch(describeCall(call), /undefined/, call.name);
  });
});

describe('The sum of the selected lines', () => {
  const sum = (text, ...ranges) => new Editor(text).service.cost(`${ROOT}/main.asm`, ranges)?.text;
  const MACRO = lines(
    ' macro COPY n',
    ' rept n',
    ' ldi',
    ' endm',
    ' endm',
    ' COPY 2',
    ' COPY 3',
    ' ret',
  );

  it('adds times and bytes, with and without the branches', () => {
    const text = lines('top: ld b,8', '.x: inc hl : nop', ' djnz .x', ' db 1,2,3', '; nothing');
    assert.equal(sum(text, [1, 2]), '5 µs, 4 bytes');
    assert.equal(sum(text, [1, 5]), '8–9 µs, 9 bytes');
    assert.equal(sum(text, [1, 1], [3, 3], [1, 1]), '5–6 µs, 4 bytes');
    assert.equal(sum(text, [4, 4]), '3 bytes');
    assert.equal(sum(text, [5, 5]), undefined);
  });

  it('counts a macro at each selected use, and its body once if no use is selected', () => {
    assert.equal(sum(MACRO, [7, 7]), '15 µs, 6 bytes');
    assert.equal(sum(MACRO, [1, 8]), '28 µs, 11 bytes');
    assert.equal(sum(MACRO, [1, 5]), '10 µs, 4 bytes');
  });

  it('counts macros although the program has an error elsewhere', () => {
    assert.equal(sum(`${MACRO}\n call nowhere\n frob 1`, [6, 9]), '33 µs, 14 bytes');
  });

  it('counts only the branch that is assembled, unless only the other is selected', () => {
    const text = lines(' if 1', ' nop', ' else', ' push hl', ' endif');
    assert.equal(sum(text, [1, 5]), '1 µs, 1 byte');
    assert.equal(sum(text, [4, 4]), '4 µs, 1 byte');
  });

  it("reads SDCC's operands, and says when it could not count a line", () => {
    assert.equal(
      sum(lines(' .area _CODE', ' ld hl,#_table', ' ld a,4(ix)'), [1, 3]),
      '8 µs, 6 bytes',
    );
    assert.equal(sum(lines(' nop', ' ld (bc),hl'), [1, 2]), '1 µs, 1 byte or more');
  });
});
