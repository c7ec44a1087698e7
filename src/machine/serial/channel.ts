/**
 * One asynchronous channel of the Z80 SIO, and the device at the far end of its line. That device
 * always uses the channel's own speed and framing, holds CTS and DCD on, and holds back what the
 * CPC has no room for, so there are no errors and no overruns.
 *
 * Left out: the synchronous modes and interrupts, which the BIOS's interface does not use.
 */
import { concatBytes } from '../../disc/bytes';

/** A read register. */
const CONDITIONS = 1;
/** Write registers. */
const VECTOR = 2;
const RECEIVER = 3;
const FRAMING = 4;
const TRANSMITTER = 5;

const WR0_POINTER = 0x07;
const WR0_COMMAND = 0x38;
const CHANNEL_RESET = 0x18;
const WR3_ENABLE = 0x01;
const WR3_BITS_SHIFT = 6;
const WR4_PARITY = 0x01;
const WR4_EVEN = 0x02;
const WR4_STOP_SHIFT = 2;
const WR4_CLOCK_SHIFT = 6;
const WR5_ENABLE = 0x08;
const WR5_BREAK = 0x10;
const WR5_BITS_SHIFT = 5;

const RR0_RECEIVED = 0x01;
const RR0_BUFFER_EMPTY = 0x04;
const RR0_DCD = 0x08;
const RR0_CTS = 0x20;
const RR0_UNDERRUN = 0x40;
const RR1_ALL_SENT = 0x01;

/** By the value of each two-bit field. No stop bits means a synchronous mode: nothing moves. */
const DATA_BITS = [5, 7, 6, 8];
const STOP_BITS = [Infinity, 1, 1.5, 2];
const CLOCKS_PER_BIT = [1, 16, 32, 64];

const FIFO_SIZE = 3;

const AT_RESET = {
  registers: [0, 0, 0, 0, 0, 0, 0, 0] as readonly number[],
  pointer: 0,
  /** The byte that waits to be sent, the one that is being sent, and when that will have gone. */
  buffer: undefined as number | undefined,
  sending: 0,
  sentAt: Infinity,
  fifo: [] as readonly number[],
  lastRead: 0,
  /** When the first byte of `incoming` will have arrived; Infinity if it is not on its way. */
  arrivesAt: Infinity,
};

export type ChannelState = Readonly<typeof AT_RESET> & { readonly incoming: Uint8Array };

/** Microseconds in one cycle of each clock input; Infinity while it stands still. */
export interface Clocks {
  transmit(): number;
  receive(): number;
}

export class Channel {
  /** Told of each byte that the CPC has sent, and when its last bit ended. */
  onTransmit: ((byte: number, time: number) => void) | undefined = undefined;
  private state = { ...AT_RESET };
  /** What the far end has yet to send. It is replaced, never changed. */
  private incoming: Uint8Array = new Uint8Array();

  constructor(
    private readonly clocks: Clocks,
    private readonly hasVector: boolean,
  ) {}

  /** Gives the far end bytes to send to the CPC, after any that it still has. */
  receive(bytes: ArrayLike<number>, now: number): void {
    this.catchUp(now);
    this.incoming = concatBytes([this.incoming, Uint8Array.from(bytes)]);
    this.start(now);
  }

  readData(now: number): number {
    const { state } = this;
    this.catchUp(now);
    if (state.fifo.length === 0) return state.lastRead;
    state.lastRead = this.asReceived(state.fifo[0]);
    state.fifo = state.fifo.slice(1);
    this.start(now);
    return state.lastRead;
  }

  writeData(value: number, now: number): void {
    this.catchUp(now);
    this.state.buffer = value;
    this.start(now);
  }

  readControl(now: number): number {
    const { state } = this;
    const { pointer } = state;
    this.catchUp(now);
    state.pointer = 0;
    if (pointer === VECTOR && this.hasVector) return state.registers[VECTOR];
    const isEmpty = state.buffer === undefined;
    if (pointer === CONDITIONS) return isEmpty && state.sentAt === Infinity ? RR1_ALL_SENT : 0;
    const received = state.fifo.length > 0 ? RR0_RECEIVED : 0;
    return received | (isEmpty ? RR0_BUFFER_EMPTY : 0) | RR0_DCD | RR0_CTS | RR0_UNDERRUN;
  }

  writeControl(value: number, now: number): void {
    const { state } = this;
    this.catchUp(now);
    if (state.pointer > 0) {
      state.registers = state.registers.map((old, n) => (n === state.pointer ? value : old));
      state.pointer = 0;
      return this.start(now);
    }
    if ((value & WR0_COMMAND) === CHANNEL_RESET) this.reset(now);
    state.pointer = value & WR0_POINTER;
  }

  /** Finishes the characters that are due. */
  catchUp(now: number): void {
    const { state } = this;
    while (state.sentAt <= now) {
      const time = state.sentAt;
      state.sentAt = Infinity;
      const byte = state.sending;
      this.startSending(time);
      if (!(state.registers[TRANSMITTER] & WR5_BREAK)) this.onTransmit?.(byte, time);
    }
    while (state.arrivesAt <= now) {
      const time = state.arrivesAt;
      state.fifo = [...state.fifo, this.incoming[0]];
      this.incoming = this.incoming.subarray(1);
      state.arrivesAt = Infinity;
      this.startReceiving(time);
    }
  }

  /** Starts whatever has been waiting, for instance for a clock. */
  start(now: number): void {
    this.startSending(now);
    this.startReceiving(now);
  }

  /** The far end sends again what was not read. */
  reset(now: number): void {
    this.catchUp(now);
    const unread = this.state.fifo;
    if (unread.length > 0) this.incoming = concatBytes([Uint8Array.from(unread), this.incoming]);
    Object.assign(this.state, AT_RESET);
  }

  save(): ChannelState {
    return { ...this.state, incoming: this.incoming };
  }

  restore({ incoming, ...state }: ChannelState): void {
    this.state = state;
    this.incoming = incoming;
  }

  private startSending(time: number): void {
    const { state } = this;
    const control = state.registers[TRANSMITTER];
    if (state.buffer === undefined || state.sentAt < Infinity || !(control & WR5_ENABLE)) return;
    const bits = DATA_BITS[(control >> WR5_BITS_SHIFT) & 3];
    state.sentAt = time + this.characterTime(bits, this.clocks.transmit());
    if (state.sentAt === Infinity) return;
    state.sending = state.buffer & ((1 << bits) - 1);
    state.buffer = undefined;
  }

  private startReceiving(time: number): void {
    const { state } = this;
    if (!(state.registers[RECEIVER] & WR3_ENABLE) || state.fifo.length === FIFO_SIZE) {
      state.arrivesAt = Infinity;
    } else if (state.arrivesAt === Infinity && this.incoming.length > 0) {
      state.arrivesAt = time + this.characterTime(this.receivedBits, this.clocks.receive());
    }
  }

  private characterTime(dataBits: number, clockPeriod: number): number {
    const framing = this.state.registers[FRAMING];
    const bits = 1 + dataBits + (framing & WR4_PARITY) + STOP_BITS[(framing >> WR4_STOP_SHIFT) & 3];
    return bits * CLOCKS_PER_BIT[framing >> WR4_CLOCK_SHIFT] * clockPeriod;
  }

  private get receivedBits(): number {
    return DATA_BITS[this.state.registers[RECEIVER] >> WR3_BITS_SHIFT];
  }

  /** Above a short character come its parity bit, if it has one, and then ones. */
  private asReceived(byte: number): number {
    const framing = this.state.registers[FRAMING];
    const bits = this.receivedBits;
    let parity = framing & WR4_EVEN ? 0 : 1;
    for (let bit = 0; bit < bits; bit++) parity ^= (byte >> bit) & 1;
    const above = framing & WR4_PARITY ? 0xfe | parity : 0xff;
    return ((byte & ((1 << bits) - 1)) | (above << bits)) & 0xff;
  }
}
