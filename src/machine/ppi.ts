/** The 8255: three ports of eight pins. Left out: the handshakes of modes 1 and 2. */
import { FLOATING_BUS } from '../z80/bus';

export const PORT_A = 0;
export const PORT_B = 1;
export const PORT_C = 2;
const CONTROL = 3;

export const SET_MODE = 0x80;
const A_MODE = 0x60;
const A_IS_INPUT = 0x10;
const C_HIGH_IS_INPUT = 0x08;
const B_MODE = 0x04;
const B_IS_INPUT = 0x02;
const C_LOW_IS_INPUT = 0x01;
const ALL_INPUTS = SET_MODE | A_IS_INPUT | B_IS_INPUT | C_HIGH_IS_INPUT | C_LOW_IS_INPUT;

/** The pins of port C that belong to each group. */
const A_PINS = 0xf8;
const B_PINS = 0x07;

export interface PpiState {
  readonly latches: Uint8Array;
  readonly control: number;
}

export class Ppi {
  private readonly latches = new Uint8Array(3);
  private control = ALL_INPUTS;

  write(port: number, value: number): void {
    if (port === PORT_C) {
      // Outside mode 0, a group's pins of port C answer only to the setting of single bits.
      const kept = (this.control & A_MODE ? A_PINS : 0) | (this.control & B_MODE ? B_PINS : 0);
      this.latches[port] = (this.latches[port] & kept) | (value & ~kept);
    } else if (port !== CONTROL) {
      this.latches[port] = value;
    } else if (value & SET_MODE) {
      this.control = value;
      this.latches.fill(0);
    } else {
      const bit = 1 << ((value >> 1) & 7);
      this.latches[PORT_C] = value & 1 ? this.latches[PORT_C] | bit : this.latches[PORT_C] & ~bit;
    }
  }

  /** A port's pins: the latch where they are outputs, and `outside` where they are inputs. */
  read(port: number, outside: number): number {
    if (port === CONTROL) return FLOATING_BUS;
    const inputs = this.inputMask(port);
    return (this.latches[port] & ~inputs) | (outside & inputs);
  }

  reset(): void {
    this.write(CONTROL, ALL_INPUTS);
  }

  save(): PpiState {
    return { latches: this.latches.slice(), control: this.control };
  }

  restore(state: PpiState): void {
    this.latches.set(state.latches);
    this.control = state.control;
  }

  private inputMask(port: number): number {
    if (port === PORT_A) return this.control & A_IS_INPUT ? 0xff : 0;
    if (port === PORT_B) return this.control & B_IS_INPUT ? 0xff : 0;
    return (this.control & C_HIGH_IS_INPUT ? 0xf0 : 0) | (this.control & C_LOW_IS_INPUT ? 0x0f : 0);
  }
}
