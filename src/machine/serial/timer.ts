/** The 8253 timer as the serial interface has it: clocked at 2 MHz, with every gate tied high. */
import { FLOATING_BUS } from '../../z80/bus';

const TICKS_PER_MICROSECOND = 2;
const MODE_PORT = 3;

/** Fields of the mode word. */
const COUNTER_SHIFT = 6;
const LOW_BYTE = 0x10;
const HIGH_BYTE = 0x20;
const BOTH_BYTES = LOW_BYTE | HIGH_BYTE;
const MODE_SHIFT = 1;
const DECIMAL = 0x01;

/** The low two bits of a mode. Modes 1 and 5 wait for the gate to rise, which it never does. */
const GATE_TRIGGERED = 1;
const RATE_GENERATOR = 2;
const SQUARE_WAVE = 3;

interface Counter {
  modeWord: number;
  /** The count that was loaded, or 0 until there is one. */
  divisor: number;
  loadedAt: number;
  /** The first of two bytes that are being written. */
  lowByte: number | undefined;
  isHighByteNext: boolean;
  latched: number | undefined;
}

export type TimerState = readonly Readonly<Counter>[];

function unloaded(modeWord: number): Counter {
  const nothing = { lowByte: undefined, isHighByteNext: false, latched: undefined };
  return { modeWord, divisor: 0, loadedAt: 0, ...nothing };
}

const modeOf = (counter: Counter): number => (counter.modeWord >> MODE_SHIFT) & 3;
const rangeOf = (counter: Counter): number => (counter.modeWord & DECIMAL ? 10_000 : 0x10000);

function fromDecimalDigits(word: number): number {
  return [12, 8, 4, 0].reduce((sum, shift) => 10 * sum + ((word >> shift) & 15), 0);
}

/** The count as it reads. In a square wave it goes down in twos, once for each half. */
function countOf(counter: Counter, now: number): number {
  const { divisor } = counter;
  const mode = modeOf(counter);
  const range = rangeOf(counter);
  const isCounting = divisor > 0 && mode !== GATE_TRIGGERED;
  let passed = isCounting ? (now - counter.loadedAt) * TICKS_PER_MICROSECOND : 0;
  passed %= isCounting && mode >= RATE_GENERATOR ? divisor : range;
  if (isCounting && mode === SQUARE_WAVE) passed = 2 * (passed % Math.ceil(divisor / 2));
  const count = (divisor - passed + range) % range;
  return counter.modeWord & DECIMAL ? parseInt(String(count), 16) : count;
}

export class Timer {
  private counters = [0, 1, 2].map(() => unloaded(BOTH_BYTES));

  /** Microseconds from one pulse of a counter's output to the next; Infinity if it makes none. */
  period(number: number): number {
    const counter = this.counters[number];
    const repeats = counter.divisor > 0 && modeOf(counter) >= RATE_GENERATOR;
    return repeats ? counter.divisor / TICKS_PER_MICROSECOND : Infinity;
  }

  read(port: number, now: number): number {
    if (port === MODE_PORT) return FLOATING_BUS;
    const counter = this.counters[port];
    const count = counter.latched ?? countOf(counter, now);
    const access = counter.modeWord & BOTH_BYTES;
    const isHigh = access === HIGH_BYTE || counter.isHighByteNext;
    counter.isHighByteNext = access === BOTH_BYTES && !isHigh;
    if (!counter.isHighByteNext) counter.latched = undefined;
    return isHigh ? count >> 8 : count & 0xff;
  }

  write(port: number, value: number, now: number): void {
    if (port === MODE_PORT) return this.writeMode(value, now);
    const counter = this.counters[port];
    const access = counter.modeWord & BOTH_BYTES;
    if (access === BOTH_BYTES && counter.lowByte === undefined) {
      counter.lowByte = value;
      return;
    }
    const word = access === LOW_BYTE ? value : (value << 8) | (counter.lowByte ?? 0);
    const count = counter.modeWord & DECIMAL ? fromDecimalDigits(word) : word;
    counter.divisor = count || rangeOf(counter);
    counter.loadedAt = now;
    counter.lowByte = undefined;
  }

  save(): TimerState {
    return this.counters.map((counter) => ({ ...counter }));
  }

  restore(state: TimerState): void {
    this.counters = state.map((counter) => ({ ...counter }));
  }

  /** A word that names neither byte latches the count. */
  private writeMode(value: number, now: number): void {
    const number = value >> COUNTER_SHIFT;
    if (number === MODE_PORT) return;
    if (value & BOTH_BYTES) this.counters[number] = unloaded(value);
    else this.counters[number].latched ??= countOf(this.counters[number], now);
  }
}
