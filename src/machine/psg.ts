/** The registers of the AY-3-8912 sound chip. Its I/O port reads the keyboard. */
import { FLOATING_BUS } from '../z80/bus';

/** Each channel has a pair of tone registers, low byte first, and a volume register. */
export const TONE_PERIOD = 0;
export const NOISE_PERIOD = 6;
export const MIXER = 7;
export const VOLUME = 8;
export const ENVELOPE_PERIOD = 11;
export const ENVELOPE_SHAPE = 13;
const IO_PORT = 14;
const MIXER_PORT_IS_OUTPUT = 0x40;

// prettier-ignore
const REGISTER_MASKS = [
  0xff, 0x0f, 0xff, 0x0f, 0xff, 0x0f, 0x1f, 0xff, 0x1f, 0x1f, 0x1f, 0xff, 0xff, 0x0f, 0xff, 0xff,
];

export interface PsgState {
  readonly registers: Uint8Array;
  readonly selected: number;
}

/** What makes sound from the registers. It is told of each change once that has happened. */
export interface PsgListener {
  written(register: number, time: number): void;
  wasReset(): void;
  /** The machine is now at another time, with other registers. */
  wasRestored(): void;
}

export class Psg {
  readonly registers = new Uint8Array(16);
  /** Above 15 the chip does not answer. */
  selected = 0;
  listener: PsgListener | undefined = undefined;
  /** Told of each write before it happens. */
  onWrite: ((register: number, value: number, time: number) => void) | undefined = undefined;

  get isPortSelected(): boolean {
    return this.selected === IO_PORT;
  }

  write(value: number, time: number): void {
    if (this.selected >= this.registers.length) return;
    const masked = value & REGISTER_MASKS[this.selected];
    this.onWrite?.(this.selected, masked, time);
    this.registers[this.selected] = masked;
    this.listener?.written(this.selected, time);
  }

  /** `pins` is what the keyboard puts on the I/O port. */
  read(pins: number): number {
    if (!this.isPortSelected) return this.registers[this.selected] ?? FLOATING_BUS;
    return this.registers[MIXER] & MIXER_PORT_IS_OUTPUT ? pins & this.registers[IO_PORT] : pins;
  }

  reset(): void {
    this.registers.fill(0);
    this.listener?.wasReset();
  }

  /** Like `restore`, for values from outside, which may have bits that the chip lacks. */
  load(registers: Uint8Array, selected: number): void {
    this.restore({ registers: registers.map((value, n) => value & REGISTER_MASKS[n]), selected });
  }

  save(): PsgState {
    return { registers: this.registers.slice(), selected: this.selected };
  }

  restore(state: PsgState): void {
    this.registers.set(state.registers);
    this.selected = state.selected;
    this.listener?.wasRestored();
  }
}
