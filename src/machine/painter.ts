/**
 * Draws runs of characters into the monitor's picture, at the beam.
 *
 * The Gate Array shows a character a microsecond after the CRTC addresses it, but blanking and
 * inks act at once. So those reach back into the character that was drawn last.
 */
import { HORIZONTAL_DISPLAYED, type Crtc } from './crtc';
import { BLACK, BORDER, type GateArray } from './gate-array';
import { PICTURE_HEIGHT, PICTURE_WIDTH, PIXELS_PER_CHARACTER, type Monitor } from './monitor';
import { screenAddress } from './pixels';
import { Raster } from './raster';

/** In the picture's pixels, whatever the mode. */
const BYTE_WIDTH = PIXELS_PER_CHARACTER / 2;
const CHARACTER_SHIFT = 4;
/** The screen address wraps or changes page after this many characters. */
const BLOCK_CHARACTERS = 0x400;

/** What is shown in place of a screen byte. */
const BORDER_SHOWN = -1;
const BLANKED = -2;

export class Painter {
  private readonly raster: Raster;
  /** What lies just behind the beam. */
  private lastByte = BLANKED;

  constructor(
    private readonly ram: Uint8Array,
    private readonly crtc: Crtc,
    private readonly gateArray: GateArray,
    private readonly monitor: Monitor,
  ) {
    this.raster = new Raster(monitor.picture, ram, gateArray);
  }

  /** Draws `count` characters, with the chips as they are now. */
  paint(count: number): void {
    const { crtc, monitor } = this;
    const x = monitor.pixel;
    const end = x + count * PIXELS_PER_CHARACTER;
    if (end <= 0 || !this.isOnPicture) return;
    if (this.gateArray.isBlanking) return this.fill(x, end, BLANKED);
    // The last character of an HSYNC is seen.
    const blanked = crtc.hsyncLeft > 0 ? Math.min(count, crtc.hsyncLeft - 1) : 0;
    const start = x + blanked * PIXELS_PER_CHARACTER;
    if (blanked > 0) this.fill(x, start, BLANKED);
    if (blanked === count) return;
    if (crtc.isDisplaying) this.paintScreen(start, crtc.address + blanked, count - blanked);
    else this.fill(start, end, BORDER_SHOWN);
  }

  /** Draws the row of a plain line up to `x`, where the CRTC's next line starts. */
  paintLeftBorder(x: number): void {
    if (this.isOnPicture) this.fill(0, x, this.gateArray.isBlanking ? BLANKED : BORDER_SHOWN);
  }

  /** Draws the rest of that row. */
  paintPlainLine(x: number): void {
    const { crtc } = this;
    if (!this.isOnPicture) return;
    if (this.gateArray.isBlanking) return this.fill(x, PICTURE_WIDTH, BLANKED);
    const count = crtc.isDisplaying ? crtc.registers[HORIZONTAL_DISPLAYED] : 0;
    const end = x + count * PIXELS_PER_CHARACTER;
    const { address } = crtc;
    const wraps = (address & (BLOCK_CHARACTERS - 1)) + count > BLOCK_CHARACTERS;
    if (wraps || x < 0 || end > PICTURE_WIDTH) {
      this.paintScreen(x, address, count);
    } else if (count > 0) {
      const at = this.monitor.y * PICTURE_WIDTH + x;
      this.raster.drawCharacters(at, screenAddress(address, crtc.raster), count);
    }
    this.fill(end, PICTURE_WIDTH, BORDER_SHOWN);
  }

  /** An HSYNC hides the character before it. */
  blankLastCharacter(): void {
    const x = this.monitor.pixel;
    if (x > 0 && this.isOnPicture) this.fill(x - PIXELS_PER_CHARACTER, x, BLANKED);
  }

  /** A new ink shows from the middle of the last character. */
  recolourLastByte(): void {
    const x = this.monitor.pixel;
    if (x <= 0 || !this.isOnPicture) return;
    if (this.lastByte < 0) return this.fill(x - BYTE_WIDTH, x, this.lastByte);
    this.paintByte(x - BYTE_WIDTH, this.lastByte);
  }

  /** Puts border in place of the last screen byte. */
  hideLastByte(): void {
    if (this.lastByte < 0) return;
    this.lastByte = BORDER_SHOWN;
    this.recolourLastByte();
  }

  private get isOnPicture(): boolean {
    return this.monitor.y >= 0 && this.monitor.y < PICTURE_HEIGHT;
  }

  private fill(from: number, to: number, shown: number): void {
    const row = this.monitor.y * PICTURE_WIDTH;
    const start = row + Math.max(from, 0);
    const end = row + Math.min(to, PICTURE_WIDTH);
    const colour = shown === BLANKED ? BLACK : this.gateArray.inks[BORDER];
    if (start < end) this.raster.fill(start, end, colour);
    this.lastByte = shown;
  }

  private paintScreen(x: number, crtcAddress: number, count: number): void {
    const { ram } = this;
    const line = this.crtc.raster;
    this.lastByte = ram[screenAddress(crtcAddress + count - 1, line) + 1];
    while (count > 0 && x < PICTURE_WIDTH) {
      const address = screenAddress(crtcAddress, line);
      const inBlock = BLOCK_CHARACTERS - (crtcAddress & (BLOCK_CHARACTERS - 1));
      const inPicture = x < 0 ? 0 : (PICTURE_WIDTH - x) >> CHARACTER_SHIFT;
      let done = Math.min(count, inBlock, inPicture);
      if (done > 0) {
        this.raster.drawCharacters(this.monitor.y * PICTURE_WIDTH + x, address, done);
      } else {
        done = 1;
        this.paintByte(x, ram[address]);
        this.paintByte(x + BYTE_WIDTH, ram[address + 1]);
      }
      x += done * PIXELS_PER_CHARACTER;
      crtcAddress += done;
      count -= done;
    }
  }

  /** One byte, which may lie over an edge of the picture. */
  private paintByte(x: number, byte: number): void {
    const at = this.monitor.y * PICTURE_WIDTH + x;
    const end = Math.min(BYTE_WIDTH, PICTURE_WIDTH - x);
    this.raster.drawPartOfByte(at, byte, x < 0 ? -x : 0, end);
  }
}
