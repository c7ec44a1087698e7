/**
 * A CPC with a disc interface. Its future follows from its state and its inputs alone: neither
 * watching it, nor drawing, nor how `run` is sliced, changes what it does.
 */
import { CpcError } from '../common/errors';
import { Z80, type Z80State } from '../z80/z80';
import { CRTC_TYPES, type CrtcType } from './crtc';
import { Fdc, type FdcState } from './fdc/fdc';
import { Keyboard } from './keyboard';
import { Memory, RAM_SIZES, type MemoryState, type RomImages } from './memory';
import type { Model } from './model';
import { Ports } from './ports';
import { Ppi, type PpiState } from './ppi';
import { Printer } from './printer';
import { Psg, type PsgState } from './psg';
import { Serial, type SerialState } from './serial/serial';
import { TapeDeck, type TapeDeckState } from './tape';
import { FRAME_TIME, Video, type VideoState } from './video';
import { Watches } from './watches';

/** The machine's clock counts microseconds. */
export const SECOND = 1_000_000;

export interface CpcOptions {
  /** Kilobytes of RAM: one of RAM_SIZES. By default, what the model came with. */
  ram?: number;
  /** Which maker's CRTC is fitted. By default, type 0. */
  crtc?: CrtcType;
  /** Whether the serial interface is fitted. By default it is not. */
  serial?: boolean;
}

export interface CpcState {
  readonly cpu: Z80State;
  readonly memory: MemoryState;
  readonly video: VideoState;
  readonly ppi: PpiState;
  readonly psg: PsgState;
  readonly keyboard: Uint8Array;
  readonly printer: number;
  readonly fdc: FdcState;
  readonly tape: TapeDeckState;
  readonly serial: SerialState | undefined;
}

export class Cpc {
  readonly memory: Memory;
  readonly cpu: Z80;
  readonly video: Video;
  readonly ppi = new Ppi();
  readonly psg = new Psg();
  readonly keyboard = new Keyboard();
  readonly printer = new Printer();
  readonly fdc: Fdc;
  readonly tape = new TapeDeck();
  readonly serial: Serial | undefined;
  readonly watches: Watches;

  /** When and where the watchers were last called, so that they hear of an instruction once. */
  private watchedTime = -1;
  private watchedLocation = -1;
  private isStopRequested = false;

  constructor(
    readonly model: Model,
    roms: RomImages,
    { ram = model === '6128' ? 128 : 64, crtc = 0, serial = false }: CpcOptions = {},
  ) {
    if (!RAM_SIZES.includes(ram)) {
      throw new CpcError(`the RAM cannot be ${ram}K: choose from ${RAM_SIZES.join(', ')}`);
    }
    if (!CRTC_TYPES.includes(crtc)) {
      throw new CpcError(`CRTC type ${crtc} is not emulated: choose ${CRTC_TYPES.join(' or ')}`);
    }
    this.memory = new Memory(ram * 1024, roms);
    this.cpu = new Z80(this.memory, new Ports(this));
    this.video = new Video(this.memory, this.cpu, crtc);
    // Of the three disc interfaces, only the DDI-1 is known to read single density.
    this.fdc = new Fdc(model === '464');
    this.serial = serial ? new Serial() : undefined;
    this.watches = new Watches(this.cpu);
    this.reset();
  }

  get now(): number {
    return this.cpu.now;
  }

  /** The location of the next instruction. */
  get location(): number {
    return this.memory.locate(this.cpu.pc);
  }

  /** Runs whole instructions until `time`. Returns true if it was stopped before then. */
  run(time: number): boolean {
    while (this.now < time && !this.isStopRequested) {
      const tick = (Math.floor(this.now / FRAME_TIME) + 1) * FRAME_TIME;
      this.runSlice(Math.min(Math.ceil(time), tick));
      if (this.now >= tick) this.watches.tick();
    }
    this.fdc.catchUp(this.now);
    this.serial?.catchUp(this.now);
    const wasStopped = this.isStopRequested;
    this.isStopRequested = false;
    return wasStopped;
  }

  private runSlice(end: number): void {
    const { cpu, video } = this;
    while (cpu.now < end && !this.isStopRequested) {
      if (cpu.interruptRequested && cpu.acceptsInterrupt) {
        video.catchUp(cpu.acknowledgeTime);
        video.gateArray.acknowledgeInterrupt();
        cpu.interrupt();
      } else {
        let isAtMark = cpu.run(Math.min(end, video.lookAhead()), this.isWatchedAlready());
        while (isAtMark && this.callWatchers()) isAtMark = cpu.resume(this.isWatchedAlready());
      }
      this.catchUpVideo();
    }
  }

  /** Returns whether the machine may run on. Video is left behind: some watchers are called often. */
  private callWatchers(): boolean {
    this.passWatches();
    if (this.watches.notify(this.watchedLocation)) this.isStopRequested = true;
    return !this.isStopRequested;
  }

  private catchUpVideo(): void {
    const { cpu, video } = this;
    if (!cpu.endedEarly) return video.catchUp(cpu.now);
    video.catchUp(cpu.now - 1);
    const wasRequested = cpu.interruptRequested;
    video.catchUp(cpu.now);
    if (cpu.interruptRequested && !wasRequested) cpu.missInterrupt();
  }

  /** For a device's listener: makes `run` return when the present instruction is done. */
  requestStop(): void {
    this.isStopRequested = true;
    this.cpu.shortenRun(this.cpu.now);
  }

  /** Between runs: calls the next instruction's watchers, if it is next and they have not been. */
  notifyWatches(): void {
    const { halted, interruptRequested, acceptsInterrupt } = this.cpu;
    if (halted || (interruptRequested && acceptsInterrupt) || this.isWatchedAlready()) return;
    this.passWatches();
    this.watches.notify(this.location);
    this.isStopRequested = false;
  }

  /** Lets the next instruction run without its watchers being called. */
  passWatches(): void {
    this.watchedTime = this.now;
    this.watchedLocation = this.location;
  }

  /** The reset line. RAM, the CRTC and the inks keep their contents, and the motors stop. */
  reset(): void {
    this.cpu.reset();
    this.memory.reset();
    this.video.gateArray.reset();
    this.ppi.reset();
    this.psg.reset();
    this.fdc.reset();
    this.serial?.reset(this.now);
    this.tape.setMotor(false, this.now);
  }

  save(): CpcState {
    this.video.catchUp(this.now);
    return {
      cpu: this.cpu.save(),
      memory: this.memory.save(),
      video: this.video.save(),
      ppi: this.ppi.save(),
      psg: this.psg.save(),
      keyboard: this.keyboard.save(),
      printer: this.printer.save(),
      fdc: this.fdc.save(),
      tape: this.tape.save(),
      serial: this.serial?.save(),
    };
  }

  restore(state: CpcState): void {
    this.cpu.restore(state.cpu);
    this.memory.restore(state.memory);
    this.video.restore(state.video);
    this.ppi.restore(state.ppi);
    this.psg.restore(state.psg);
    this.keyboard.restore(state.keyboard);
    this.printer.restore(state.printer);
    this.fdc.restore(state.fdc);
    this.tape.restore(state.tape);
    if (state.serial) this.serial?.restore(state.serial);
    this.watchedTime = -1;
  }

  private isWatchedAlready(): boolean {
    return this.watchedTime === this.now && this.watchedLocation === this.location;
  }
}
