/** The Gate Array's registers and its interrupt counter. Painter turns its colours into pixels. */
import type { Memory } from './memory';

export const BORDER = 16;
/** The hardware colour number of black. */
export const BLACK = 20;

/** Bits 7 and 6 of a write choose the register. */
const SELECT_PEN = 0;
const SET_INK = 1;
const SET_MODE_AND_ROMS = 2;
/** Those two as a program writes them. */
export const INK = SET_INK << 6;
export const MODE_AND_ROMS = SET_MODE_AND_ROMS << 6;

const COLOUR_MASK = 0x1f;
const MODE_MASK = 0x03;
export const LOWER_ROM_OFF = 0x04;
export const UPPER_ROM_OFF = 0x08;
const RESET_COUNTER = 0x10;

export const LINES_PER_INTERRUPT = 52;
/** An interrupt clears this bit of the counter, so that the next is at least 32 lines away. */
const COUNTER_TOP_BIT = 0x20;
/** Lines from the start of VSYNC until the counter is brought into step with it. */
export const VSYNC_DELAY = 2;
/** Lines for which the picture is black from the start of VSYNC. */
export const VSYNC_BLANKING = 26;

export interface InterruptLine {
  interruptRequested: boolean;
}

export interface GateArrayState {
  readonly inks: Uint8Array;
  readonly pen: number;
  readonly mode: number;
  readonly nextMode: number;
  readonly lineCounter: number;
  readonly linesSinceVsync: number;
  readonly interruptRequested: boolean;
}

export class GateArray {
  /** Hardware colour numbers for the 16 pens and the border. */
  readonly inks = new Uint8Array(17).fill(BLACK);
  pen = 0;
  mode = 0;
  /** A new mode waits for the next HSYNC. */
  nextMode = 0;
  lineCounter = 0;
  /** Set when a pen's ink or the mode changes, and cleared by whoever draws with them. */
  hasNewColours = true;
  private linesSinceVsync = VSYNC_BLANKING;

  constructor(
    private readonly memory: Memory,
    private readonly cpu: InterruptLine,
  ) {}

  get isBlanking(): boolean {
    return this.linesSinceVsync < VSYNC_BLANKING;
  }

  /** How many HSYNCs must end before an interrupt can come, unless a VSYNC starts. */
  get hsyncsToInterrupt(): number {
    const count = Math.max(LINES_PER_INTERRUPT - this.lineCounter, 1);
    const toVsyncDelay = VSYNC_DELAY - this.linesSinceVsync;
    return toVsyncDelay > 0 ? Math.min(count, toVsyncDelay) : count;
  }

  /** Whether writing this would change an ink. */
  isNewInk(value: number): boolean {
    return value >> 6 === SET_INK && (value & COLOUR_MASK) !== this.inks[this.pen];
  }

  /** Whether writing this would change what an HSYNC does. Most such writes only page the ROMs. */
  affectsHsync(value: number): boolean {
    const isControl = value >> 6 === SET_MODE_AND_ROMS;
    return isControl && (value & (RESET_COUNTER | MODE_MASK)) !== this.nextMode;
  }

  write(value: number): void {
    switch (value >> 6) {
      case SELECT_PEN:
        this.pen = value & BORDER ? BORDER : value & 15;
        break;
      case SET_INK:
        if (this.pen !== BORDER && this.isNewInk(value)) this.hasNewColours = true;
        this.inks[this.pen] = value & COLOUR_MASK;
        break;
      case SET_MODE_AND_ROMS:
        this.nextMode = value & MODE_MASK;
        this.memory.enableRoms(!(value & LOWER_ROM_OFF), !(value & UPPER_ROM_OFF));
        if (value & RESET_COUNTER) this.resetCounter();
        break;
    }
  }

  takeNextMode(): void {
    if (this.mode === this.nextMode) return;
    this.mode = this.nextMode;
    this.hasNewColours = true;
  }

  /** Counts a line. Returns true if the monitor's vertical pulse starts now. */
  hsyncEnded(): boolean {
    this.lineCounter++;
    const isInStep = this.isBlanking && ++this.linesSinceVsync === VSYNC_DELAY;
    if (!isInStep && this.lineCounter < LINES_PER_INTERRUPT) return false;
    if (this.lineCounter & COUNTER_TOP_BIT) this.cpu.interruptRequested = true;
    this.lineCounter = 0;
    return isInStep;
  }

  vsyncStarted(): void {
    this.linesSinceVsync = 0;
  }

  acknowledgeInterrupt(): void {
    this.lineCounter &= ~COUNTER_TOP_BIT;
    this.cpu.interruptRequested = false;
  }

  reset(): void {
    this.nextMode = 0;
    this.resetCounter();
  }

  save(): GateArrayState {
    const { pen, mode, nextMode, lineCounter, linesSinceVsync } = this;
    const { interruptRequested } = this.cpu;
    const inks = this.inks.slice();
    return { inks, pen, mode, nextMode, lineCounter, linesSinceVsync, interruptRequested };
  }

  restore({ inks, interruptRequested, ...registers }: GateArrayState): void {
    Object.assign(this, registers);
    this.inks.set(inks);
    this.cpu.interruptRequested = interruptRequested;
    this.hasNewColours = true;
  }

  private resetCounter(): void {
    this.lineCounter = 0;
    this.cpu.interruptRequested = false;
  }
}
