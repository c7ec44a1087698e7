/** The CRTC, the Gate Array and the monitor, wired together. They run only when caught up. */
import type { Z80 } from '../z80/z80';
import { Crtc, START_HIGH, type CrtcState, type CrtcType } from './crtc';
import type { SyncListener } from './crtc-vertical';
import { GateArray, type GateArrayState } from './gate-array';
import { BASE_RAM_SIZE, type Memory } from './memory';
import { LINE_CHARACTERS, Monitor, PICTURE_HEIGHT, PIXELS_PER_CHARACTER } from './monitor';
import type { MonitorState } from './monitor';
import { Painter } from './painter';
import { rasterOf } from './pixels';
import { RasterEffects } from './raster-effects';

/** Microseconds in the usual frame: 312 lines of 64. */
export const FRAME_TIME = 19968;

/** The monitor's pulse starts two characters into the CRTC's HSYNC, and lasts at most four. */
const PULSE_START = 2;
const PULSE_END = 6;
/** Characters from the start of HSYNC to the picture, when the monitor is in step. */
const PICTURE_START = 14;

export interface VideoState {
  readonly time: number;
  readonly crtc: CrtcState;
  readonly gateArray: GateArrayState;
  readonly monitor: MonitorState;
}

export class Video implements SyncListener {
  readonly crtc: Crtc;
  readonly gateArray: GateArray;
  readonly monitor = new Monitor();
  /** Whether pixels are drawn. The machine behaves the same either way. */
  isDrawing = false;
  private readonly painter: Painter;
  private readonly effects = new RasterEffects();
  private time = 0;
  /** What `lookAhead` last gave. No VSYNC starts before it. */
  private horizon = 0;

  constructor(
    memory: Memory,
    private readonly cpu: Z80,
    crtcType: CrtcType,
  ) {
    this.crtc = new Crtc(crtcType, this);
    this.gateArray = new GateArray(memory, cpu);
    this.painter = new Painter(memory.bytes, this.crtc, this.gateArray, this.monitor);
  }

  /** Of the frames that have just been drawn: `stillPicture` would not look like them. */
  get hasRasterEffects(): boolean {
    return this.effects.areOnAt(this.time);
  }

  catchUp(time: number): void {
    let left = (time - this.time) | 0;
    if (left <= 0) return;
    this.time = time;
    while (left > 0) {
      const isPlain = left >= LINE_CHARACTERS && this.isBeforePlainLine();
      left -= isPlain ? this.runPlainLines(left) : this.runToChange(left);
    }
  }

  /**
   * Gives the time until which the CPU may run with no catching up: no interrupt comes before it.
   * Until then the CPU traps the writes that could change what is being drawn.
   */
  lookAhead(): number {
    const { crtc } = this;
    const span = this.isDrawing ? crtc.displayedSpan : 0;
    const steady = span > 0 ? crtc.untilRowEnd : crtc.untilVerticalEvent;
    this.cpu.trapWrites(2 * crtc.lineStart, 2 * span);
    this.horizon = this.time + Math.min(steady, crtc.untilHsyncs(this.gateArray.hsyncsToInterrupt));
    return this.horizon;
  }

  /** Catches up, unless the beam cannot have passed this location since it last did. */
  beforeWrite(location: number, time: number): void {
    const { crtc } = this;
    if (!this.isDrawing || location >= BASE_RAM_SIZE) return;
    if (time < this.horizon) {
      const lines = (rasterOf(location) - crtc.raster) & 7;
      if (lines > 0 && time - this.time < crtc.untilLine(lines)) return;
    }
    this.catchUp(time);
  }

  isInVsync(time: number): boolean {
    if (this.crtc.vsyncLeft > 0 || time >= this.horizon) this.catchUp(time);
    return this.crtc.vsyncLeft > 0;
  }

  writeGateArray(value: number, time: number): void {
    const { gateArray } = this;
    const recolours = this.isDrawing && gateArray.isNewInk(value);
    if (recolours || gateArray.affectsHsync(value)) {
      this.catchUp(time);
      this.noteChange();
    }
    gateArray.write(value);
    if (recolours) this.painter.recolourLastByte();
  }

  writeCrtc(value: number, time: number): void {
    this.catchUp(time);
    const { registers, selected } = this.crtc;
    // A new start address waits for the next frame.
    if (selected < START_HIGH && value !== registers[selected]) this.noteChange();
    this.crtc.write(value);
    const horizon = this.lookAhead();
    // Cutting an HSYNC short can itself raise the interrupt.
    this.cpu.shortenRun(this.cpu.interruptRequested ? time : horizon);
  }

  /** The picture that the monitor would settle on if the CPU stood still. Nothing changes. */
  stillPicture(): Uint8Array {
    const { monitor, isDrawing } = this;
    const { onFrame } = monitor;
    const state = this.save();
    const frameSoFar = monitor.picture.slice();
    monitor.onFrame = undefined;
    this.isDrawing = true;
    this.catchUp(this.time + 3 * FRAME_TIME);
    const picture = monitor.picture.slice();
    this.isDrawing = isDrawing;
    monitor.onFrame = onFrame;
    monitor.picture.set(frameSoFar);
    this.restore(state);
    return picture;
  }

  hsyncStarted(): void {
    if (this.isDrawing) this.painter.blankLastCharacter();
  }

  hsyncEnded(width: number): void {
    const pulse = Math.min(width, PULSE_END) - PULSE_START;
    if (pulse > 0) this.monitor.hsync(width - PULSE_START, pulse);
    this.countHsync();
  }

  vsyncStarted(): void {
    this.gateArray.vsyncStarted();
  }

  displayInterrupted(): void {
    if (this.isDrawing) this.painter.hideLastByte();
  }

  save(): VideoState {
    const { time, crtc, gateArray, monitor } = this;
    return { time, crtc: crtc.save(), gateArray: gateArray.save(), monitor: monitor.save() };
  }

  restore(state: VideoState): void {
    this.time = state.time;
    this.crtc.restore(state.crtc);
    this.gateArray.restore(state.gateArray);
    this.monitor.restore(state.monitor);
    this.horizon = 0;
  }

  /** Runs at most `time` characters, in which no signal changes, and says how many. */
  private runToChange(time: number): number {
    const { crtc, monitor } = this;
    const count = Math.min(time, crtc.untilChange, monitor.untilFlyback);
    if (crtc.hsyncLeft > 0 && crtc.hsyncDone < PULSE_END) this.followPulse(count);
    if (this.isDrawing) this.painter.paint(count);
    monitor.advance(count);
    crtc.advance(count);
    return count;
  }

  private isBeforePlainLine(): boolean {
    const { crtc } = this;
    const isUsualWidth = crtc.hsyncLeft >= PULSE_END && crtc.hsyncLeft <= PICTURE_START;
    return isUsualWidth && this.monitor.isInStep && crtc.isBeforePlainLine(LINE_CHARACTERS);
  }

  /** The same result, sooner, for whole lines of the usual shape, from one HSYNC to the next. */
  private runPlainLines(time: number): number {
    const { crtc, monitor, painter, isDrawing } = this;
    const x = (crtc.untilLineEnd - PICTURE_START) * PIXELS_PER_CHARACTER;
    const doesHsyncEndFirst = crtc.hsyncLeft <= crtc.untilLineEnd;
    let done = 0;
    this.gateArray.takeNextMode();
    for (; done + LINE_CHARACTERS <= time; done += LINE_CHARACTERS) {
      if (doesHsyncEndFirst) this.countHsync();
      if (isDrawing) painter.paintLeftBorder(x);
      crtc.startPlainLine();
      if (!doesHsyncEndFirst) this.countHsync();
      if (isDrawing) painter.paintPlainLine(x);
      crtc.finishPlainLine();
      monitor.moveDown();
    }
    return done;
  }

  private noteChange(): void {
    const { y } = this.monitor;
    if (y >= 0 && y < PICTURE_HEIGHT) this.effects.changed(this.time);
  }

  private countHsync(): void {
    if (this.gateArray.hsyncEnded()) this.monitor.vsync();
  }

  /** A new mode takes hold as the monitor's pulse ends, if that is within `count` characters. */
  private followPulse(count: number): void {
    const { hsyncDone, hsyncLeft } = this.crtc;
    const end = Math.min(hsyncDone + hsyncLeft, PULSE_END);
    if (end >= PULSE_START && hsyncDone + count >= end) this.gateArray.takeNextMode();
  }
}
