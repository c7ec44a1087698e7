/**
 * The 6845 CRTC, types 0 and 1: counters that make the video address and the syncs, one character a
 * microsecond. It moves in runs of characters over which none of its outputs but the address change.
 *
 * Left out: the cursor and the light pen, which a plain CPC does not connect; and type 1's faults
 * when R5 or R8 is written on the last character of a line.
 */
import { FLOATING_BUS } from '../z80/bus';
import {
  CURSOR_HIGH,
  HORIZONTAL_DISPLAYED,
  HORIZONTAL_TOTAL,
  HSYNC_POSITION,
  INTERLACE_AND_SKEW,
  MAX_RASTER,
  REGISTER_MASKS,
  SKEW_SHIFT,
  START_HIGH,
  SYNC_WIDTHS,
  VERTICAL_DISPLAYED,
  VERTICAL_TOTAL,
  VSYNC_POSITION,
} from './crtc-registers';
import { Counters, VerticalCounters } from './crtc-vertical';

export * from './crtc-registers';

const ADDRESS_MASK = 0x3fff;
const SHOWN_LATELY = 0b110;
const STATUS_VERTICAL_BLANKING = 0x20;
/** On type 1 this register leaves the bus floating, where the others that cannot be read give 0. */
const DUMMY_REGISTER = 31;

const COUNTER_NAMES = Object.keys(new Counters()) as (keyof Counters)[];

export interface CrtcState {
  readonly registers: Uint8Array;
  readonly counters: Readonly<Partial<Counters>>;
}

export class Crtc extends VerticalCounters {
  select(value: number): void {
    this.selected = value & 0x1f;
  }

  write(value: number): void {
    const { registers, selected } = this;
    if (selected >= registers.length) return;
    const old = registers[selected];
    registers[selected] = value & REGISTER_MASKS[this.type][selected];
    if (registers[selected] === old) return;
    if (selected === HORIZONTAL_DISPLAYED) this.compareDisplayEnd();
    if (selected === HSYNC_POSITION && this.hsyncLeft === 0) this.compareHsync();
    if (selected === SYNC_WIDTHS && this.hsyncLeft > 0) this.resizeHsync();
    if (selected >= SYNC_WIDTHS && selected <= MAX_RASTER) this.compareAgain(selected, old);
  }

  read(): number {
    const { selected, registers } = this;
    if (this.type === 1 && selected === DUMMY_REGISTER) return FLOATING_BUS;
    const first = this.type === 0 ? START_HIGH : CURSOR_HIGH;
    return selected >= first && selected < registers.length ? registers[selected] : 0;
  }

  readStatus(): number {
    if (this.type === 0) return FLOATING_BUS;
    return this.isRowShown ? 0 : STATUS_VERTICAL_BLANKING;
  }

  /** The display enable pin, which R8 can delay by one or two characters, or turn off. */
  get isDisplaying(): boolean {
    const skew = this.skew;
    if (skew > 0) return ((this.shownBefore >> skew) & 1) !== 0;
    const isHidden = this.type === 1 && this.registers[VERTICAL_DISPLAYED] === 0;
    return this.isColumnShown && this.isRowShown && !isHidden;
  }

  /** Characters until the column counter starts again. It overflows if it has missed R0. */
  get untilLineEnd(): number {
    return ((this.registers[HORIZONTAL_TOTAL] - this.column) & 0xff) + 1;
  }

  /** Characters for which the display and sync outputs stay as they are: at least one. */
  get untilChange(): number {
    const { registers, column, hsyncLeft, vsyncDelay } = this;
    if (this.skew > 0 && this.shownBefore !== this.steadyHistory) return 1;
    const count = Math.min(
      this.untilLineEnd,
      ((registers[HORIZONTAL_DISPLAYED] - column - 1) & 0xff) + 1,
      hsyncLeft > 0 ? hsyncLeft : ((registers[HSYNC_POSITION] - column - 1) & 0xff) + 1,
    );
    return vsyncDelay > 0 && vsyncDelay < count ? vsyncDelay : count;
  }

  /** Characters until the start of the line that is `count` on, if R0 does not change. */
  untilLine(count: number): number {
    return this.untilLineEnd + (count - 1) * (this.registers[HORIZONTAL_TOTAL] + 1);
  }

  /**
   * Characters that surely belong to this row, if no register changes. Until then no VSYNC starts,
   * and every line starts at the same address.
   */
  get untilRowEnd(): number {
    if (this.vsyncDelay > 0) return Math.min(this.untilLineEnd, this.vsyncDelay);
    if (!this.isInPlainRow || this.lineStart !== this.lineAddress) return this.untilLineEnd;
    return this.untilLine(this.registers[MAX_RASTER] - this.raster + 1);
  }

  /** Characters in which surely no VSYNC and no frame starts, if no register changes. */
  get untilVerticalEvent(): number {
    if (this.vsyncDelay > 0 || !this.isInPlainRow) return this.untilRowEnd;
    const { registers, row } = this;
    const rows = Math.min(
      (registers[VERTICAL_TOTAL] - row) & 0x7f,
      (registers[VSYNC_POSITION] - row - 1) & 0x7f,
    );
    return this.untilLine((rows + 1) * (registers[MAX_RASTER] + 1) - this.raster);
  }

  /** MA at the start of the present line. */
  get lineStart(): number {
    return (this.address - this.column) & ADDRESS_MASK;
  }

  /** How many addresses from `lineStart` on can be displayed until the row ends. */
  get displayedSpan(): number {
    if (!this.isRowShown && this.shownBefore === 0) return 0;
    const total = this.registers[HORIZONTAL_TOTAL];
    const displayed = this.registers[HORIZONTAL_DISPLAYED];
    if (this.column > total) return 2 * 256;
    const endsAtR1 = this.skew === 0 && !(this.isColumnShown && this.column > displayed);
    return endsAtR1 ? Math.min(displayed, total + 1) : total + 1;
  }

  /** The fewest characters in which `count` HSYNCs can end, if no register changes. */
  untilHsyncs(count: number): number {
    const { registers, hsyncLeft } = this;
    if (hsyncLeft > 0 && count === 1) return hsyncLeft;
    const position = registers[HSYNC_POSITION];
    const untilStart = Math.min(
      ((position - this.column - 1) & 0xff) + 1,
      this.untilLineEnd + position,
    );
    const lines = count - (hsyncLeft > 0 ? 2 : 1);
    return untilStart + (registers[SYNC_WIDTHS] & 15) + lines * (registers[HORIZONTAL_TOTAL] + 1);
  }

  /** Moves on by no more than `untilChange` characters. */
  advance(count: number): void {
    const history = this.steadyHistory;
    this.shownBefore = count > 1 ? history : ((this.shownBefore << 1) & 0b100) | (history & 0b010);
    if (this.vsyncDelay > 0 && (this.vsyncDelay -= count) === 0) this.startVsync();
    // An HSYNC that ends as a VSYNC starts comes first, and the next cannot start at once.
    const wasInHsync = this.hsyncLeft > 0;
    if (wasInHsync) this.countHsync(count);
    if (count === this.untilLineEnd) {
      this.column = this.registers[HORIZONTAL_TOTAL];
      this.startLine();
    } else {
      this.column = (this.column + count) & 0xff;
      this.address = (this.address + count) & ADDRESS_MASK;
    }
    this.compareDisplayEnd();
    if (!wasInHsync) this.compareHsync();
  }

  /**
   * Whether an HSYNC has just begun, and the next `length` characters are a plain line: the pulse,
   * border, display and border again.
   */
  isBeforePlainLine(length: number): boolean {
    const { registers, column } = this;
    return (
      column === registers[HSYNC_POSITION] &&
      this.hsyncDone === 0 &&
      this.hsyncLeft === (registers[SYNC_WIDTHS] & 15) &&
      registers[HORIZONTAL_TOTAL] === length - 1 &&
      registers[INTERLACE_AND_SKEW] === 0 &&
      registers[HORIZONTAL_DISPLAYED] + 1 < column &&
      column < length &&
      !this.isColumnShown &&
      this.vsyncDelay === 0
    );
  }

  /** Skips to the display of a plain line. The listener is not told of its HSYNC. */
  startPlainLine(): void {
    this.column = this.registers[HORIZONTAL_TOTAL];
    this.startLine();
  }

  /** Skips from there to the start of the next HSYNC. */
  finishPlainLine(): void {
    const { registers, address } = this;
    if (this.isLastRaster) {
      this.rowAddress = (address + registers[HORIZONTAL_DISPLAYED]) & ADDRESS_MASK;
    }
    this.column = registers[HSYNC_POSITION];
    this.address = (address + this.column) & ADDRESS_MASK;
    this.isColumnShown = false;
    this.shownBefore = 0;
  }

  save(): CrtcState {
    const counters = Object.fromEntries(COUNTER_NAMES.map((name) => [name, this[name]]));
    return { registers: this.registers.slice(), counters };
  }

  restore(state: CrtcState): void {
    this.registers.set(state.registers);
    Object.assign(this, state.counters);
  }

  /** Whether the rasters will count up to R9 one by one. */
  private get isInPlainRow(): boolean {
    const isSpecial = this.adjust >= 0 || this.isLastLine || this.isInterlacingVideo;
    const isFrozen = this.registers[HORIZONTAL_TOTAL] === 0;
    return !isSpecial && !isFrozen && this.raster <= this.registers[MAX_RASTER];
  }

  private get skew(): number {
    return (this.registers[INTERLACE_AND_SKEW] >> SKEW_SHIFT) & 3;
  }

  /** What `shownBefore` comes to if nothing changes. */
  private get steadyHistory(): number {
    return this.isColumnShown && this.isRowShown ? SHOWN_LATELY : 0;
  }

  private startLine(): void {
    if (this.isColumnShown && this.type === 0) this.listener.displayInterrupted();
    this.countLine();
    this.column = 0;
    this.address = this.lineAddress;
    this.isColumnShown = true;
  }

  private compareDisplayEnd(): void {
    if (this.column !== this.registers[HORIZONTAL_DISPLAYED]) return;
    this.isColumnShown = false;
    if (this.isLastRaster) this.rowAddress = this.address;
  }

  private compareHsync(): void {
    if (this.column !== this.registers[HSYNC_POSITION]) return;
    this.hsyncDone = 0;
    this.hsyncLeft = this.registers[SYNC_WIDTHS] & 15;
    if (this.hsyncLeft > 0) this.listener.hsyncStarted();
  }

  private countHsync(count: number): void {
    this.hsyncDone += count;
    if ((this.hsyncLeft -= count) === 0) this.listener.hsyncEnded(this.hsyncDone);
  }

  /** The width counter has four bits, and overflows if it has passed the new width. */
  private resizeHsync(): void {
    const width = this.registers[SYNC_WIDTHS] & 15;
    this.hsyncLeft = width === 0 && this.type === 1 ? 0 : (width - this.hsyncDone) & 15;
    if (this.hsyncLeft === 0) this.listener.hsyncEnded(this.hsyncDone);
  }
}
