import assert from 'node:assert/strict';
import { formatDiagnostic } from '../../src/assembler/assemble';
import { assembleText, hex, itReports } from './support';

function assembled(source, dialect = undefined) {
  const assembly = assembleText(source.replaceAll(' | ', '\n'), {}, { dialect });
  assert.deepEqual(assembly.diagnostics.map(formatDiagnostic), []);
  return assembly;
}

const segmentsOf = (source) =>
  assembled(source).segments.map(({ page, address, bytes }) => [page, address, hex(bytes)]);

const savesOf = (source, dialect = undefined) =>
  assembled(source, dialect).saves.map(({ name, disc, address, bytes, entry, hasHeader }) => [
    name,
    disc,
    address,
    hex(bytes),
    entry,
    hasHeader,
  ]);

/** RASM's and sjasmplus's are as in their snapshots; WinAPE's follow from the Gate Array's table. */
describe('The assembler stores in pages', () => {
  it("RASM's banks, each going on where it was left", () => {
    const source =
      ' buildsna |  bank 4 |  org #4000 |  db 1 |  bank 0 |  db 2 |  bank 4 |  db 3 |  bank next |  org #4000 |  db 4';
    assert.deepEqual(segmentsOf(source), [
      [undefined, 0, '02'],
      [4, 0x4000, '01 03'],
      [5, 0x4000, '04'],
    ]);
  });

  it("RASM's sets of banks, across the end of a page", () => {
    assert.deepEqual(segmentsOf(' bankset 1 |  org #3fff |  db 1,2'), [
      [4, 0x3fff, '01'],
      [5, 0x4000, '02'],
    ]);
  });

  it("what RASM says of a label's bank", () => {
    const source =
      ' buildsna |  bank 0 |  dw {bank}x,{page}x,{pageset}x,{page}y |  bank 6 |  org #4000 | x: |  bankset 2 |  org #c000 | y:';
    assert.deepEqual(segmentsOf(source), [[undefined, 0, '06 00 C6 7F C2 7F CF 7F']]);
  });

  it("sjasmplus's slots and pages", () => {
    const source =
      ' device amstradcpc6128 |  page 7 |  org #c000 |  db $$ |  slot 1 |  page 4 |  org #4000 | x: db $$x |  mmu 1,3,#4001 |  db 1 |  org #4002,1 |  db 2';
    assert.deepEqual(segmentsOf(source), [
      [undefined, 0x4002, '02'],
      [3, 0x4001, '01'],
      [4, 0x4000, '04'],
      [7, 0xc000, '07'],
    ]);
  });

  it("WinAPE's RAM configurations", () => {
    const source =
      'write direct -1,-1,&c5 | org &4000 | db 1 | write direct -1,-1,&c1 | org &c000 | db 2 | write direct -1,-1,&c0 | org &4000 | db 3';
    assert.deepEqual(segmentsOf(source), [
      [undefined, 0x4000, '03'],
      [5, 0x4000, '01'],
      [7, 0xc000, '02'],
    ]);
  });

  it('and tells the debugger of pages and breakpoints', () => {
    const { spans, symbols, breakpoints } = assembled(
      ' buildsna |  bank 5 |  org #4000 | go: nop |  breakpoint | _ ret',
    ).debugInfo;
    assert.deepEqual(
      spans.map(({ page }) => page),
      [5, 5],
    );
    assert.deepEqual(
      symbols.map(({ name, page }) => [name, page]),
      [['go', 5]],
    );
    assert.deepEqual(breakpoints, [{ address: 0x4001, page: 5 }]);
  });

  describe('but reports', () => {
    itReports([
      [
        ' buildsna |  bank 4 |  ds #4001',
        '2:2: bank 4 reaches from &0000 to &4000, which is more than 16K',
      ],
      [
        ' buildsna |  bank 4 |  org #4100 |  nop',
        "2:2: warning: as in RASM, the page begins with the bank's lowest address",
      ],
      [' bank 4 |  nop', '1:2: warning: without buildsna, RASM makes a cartridge of this'],
      [' bank -1 |  ds #4001', '1:7: '],
      [' bankset 1 |  bank 5', '2:2: bankset has already taken bank 5'],
    ]);
    itReports([[' write direct 0,-1', '1:15: writing to a ROM is not supported']], {
      dialect: 'winape',
    });
  });
});

describe('The assembler lists as saves', () => {
  it("RASM's, with the bytes as they are at the end, and the last image", () => {
    const source =
      ' org 8 |  run 9 |  save "a",8,2,dsk,"d.dsk" |  save "b",9,2,dsk |  save "c",8,1 |  db 1,2';
    assert.deepEqual(savesOf(source), [
      ['a', { image: 'd.dsk' }, 8, '01 02', 9, true],
      ['b', { image: 'd.dsk' }, 9, '02 00', 9, true],
      ['c', undefined, 8, '01', 9, false],
    ]);
  });

  it("each of RASM's workspaces, of which the program is the one that it starts in", () => {
    const source =
      ' org 8 |  run 8 |  ret |  save "a",8,1 |  bank |  org 16 |  db 2 | n=1 |  save "b{n}",16,1';
    const { segments, saves, debugInfo } = assembled(source);
    assert.deepEqual(
      saves.map(({ name, bytes }) => [name, hex(bytes)]),
      [
        ['a', 'C9'],
        ['b1', '02'],
      ],
    );
    assert.deepEqual([segments.map(({ address }) => address), debugInfo.spans.length], [[8], 1]);
  });

  it("sjasmplus's, with the bytes as they are then", () => {
    const source =
      ' device amstradcpc464 |  db 1 |  savebin "a",0,2 |  org 0 |  db 2 |  saveamsdos "b",0,1,5';
    assert.deepEqual(savesOf(source), [
      ['a', undefined, 0, '01 00', undefined, false],
      ['b', undefined, 0, '02', 5, true],
    ]);
  });

  it("sjasmplus's outputs, in the order of the source", () => {
    const source =
      ' output "a" |  org 9 |  db 1 |  org 4 |  db 2 |  outend |  db 3 |  output "a",a |  db 4';
    assert.deepEqual(savesOf(source), [['a', undefined, 9, '01 02 04', undefined, false]]);
  });

  it("WinAPE's, on the host and in a drive, which may share addresses", () => {
    const source =
      'write "a" | org 8 | db 1 | write direct "b:b",9 | org 8 | db 2,3 | close | db 4 | save direct "c",8,1,10,1,7';
    assert.deepEqual(savesOf(source), [
      ['a', undefined, 8, '01', undefined, false],
      ['b', { drive: 'B' }, 8, '02 03', 9, true],
      ['c', { drive: 'A' }, 8, '02 04', 7, true],
    ]);
  });

  it("Maxam's write, on the disc", () => {
    assert.deepEqual(savesOf('write "a" | org 8 | ret', 'maxam'), [
      ['a', { drive: 'A' }, 8, 'C9', undefined, true],
    ]);
  });
});
