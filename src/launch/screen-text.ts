/** Reads the text on the screen by matching its pixels against the lower ROM's font. */
import { glyphOf, SPACE } from '../formats/characters';
import type { Cpc } from '../machine/cpc';
import { HORIZONTAL_DISPLAYED, START_HIGH, START_LOW, VERTICAL_DISPLAYED } from '../machine/crtc';
import { romLocation } from '../machine/memory';
import { penOf, PIXELS_PER_BYTE, screenAddress } from '../machine/pixels';

const FONT = romLocation('lower', 0x3800);
const CELL_SIZE = 8;
/** For a cell that holds something other than one of the font's characters. */
const UNKNOWN = '\ufffd';

export class ScreenReader {
  private readonly codes = new Map<string, number>();

  constructor(private readonly cpc: Cpc) {
    for (let code = 0xff; code >= SPACE; code--) {
      const start = FONT + code * CELL_SIZE;
      this.codes.set(cpc.memory.bytes.subarray(start, start + CELL_SIZE).join(), code);
    }
  }

  /** Each row of the screen, without trailing spaces. */
  rows(): string[] {
    const { crtc, gateArray } = this.cpc.video;
    const mode = gateArray.nextMode;
    const width = crtc.registers[HORIZONTAL_DISPLAYED];
    const start = (crtc.registers[START_HIGH] << 8) | crtc.registers[START_LOW];
    const columns = Math.floor((2 * width * PIXELS_PER_BYTE[mode]) / CELL_SIZE);
    return Array.from({ length: crtc.registers[VERTICAL_DISPLAYED] }, (_, row) => {
      let text = '';
      for (let column = 0; column < columns; column++) {
        text += this.characterOf(this.pensAt(mode, start + row * width, column));
      }
      return text.trimEnd();
    });
  }

  /** A cell's 64 pens, row by row. */
  private pensAt(mode: number, rowAddress: number, column: number): number[] {
    const ram = this.cpc.memory.bytes;
    const perByte = PIXELS_PER_BYTE[mode];
    const pens: number[] = [];
    for (let raster = 0; raster < CELL_SIZE; raster++) {
      for (let x = column * CELL_SIZE; x < (column + 1) * CELL_SIZE; x += perByte) {
        const offset = x / perByte;
        const byte = ram[screenAddress(rowAddress + (offset >> 1), raster) + (offset & 1)];
        for (let pixel = 0; pixel < perByte; pixel++) pens.push(penOf(mode, byte, pixel));
      }
    }
    return pens;
  }

  /** Tries each of the cell's pens as the paper, and takes the lowest code that fits. */
  private characterOf(pens: number[]): string {
    if (pens.every((pen) => pen === pens[0])) return ' ';
    let best = Infinity;
    for (const paper of new Set(pens)) {
      const matrix = new Uint8Array(CELL_SIZE);
      pens.forEach((pen, at) => (matrix[at >> 3] |= pen === paper ? 0 : 0x80 >> (at & 7)));
      best = Math.min(best, this.codes.get(matrix.join()) ?? Infinity);
    }
    return best === Infinity ? UNKNOWN : glyphOf(best);
  }
}
