/** The signal that each kind of block in a .cdt tape makes. */
import { Unzlib } from 'fflate';
import { CpcError, messageOf } from '../common/errors';
import { concatBytes } from '../disc/bytes';
import { BLOCK, CYCLES_PER_MICROSECOND, Fields, type Block } from './cdt-blocks';

/** About an hour at 2000 baud. Loops could otherwise make a small file fill any memory. */
const MOST_STEPS = 20_000_000;
const CYCLES_PER_MILLISECOND = 1000 * CYCLES_PER_MICROSECOND;

/** Pulses in microseconds, low and high in turn, made from pulses in cycles. */
export class Signal {
  readonly pulses = [0];
  /** The level of the next pulse. */
  level = 0;
  /** What rounding has left over, so that the tape keeps time. */
  private owed = 0;
  private steps = 0;

  /** Accounts for work that is about to be done. */
  spend(steps: number): void {
    if ((this.steps += steps) > MOST_STEPS) throw new CpcError('makes the tape too long to play');
  }

  hold(cycles: number): void {
    const { pulses } = this;
    this.spend(1);
    if (cycles === 0) return;
    const exact = cycles / CYCLES_PER_MICROSECOND + this.owed;
    const length = Math.max(Math.round(exact), 0);
    this.owed = exact - length;
    if (pulses.length % 2 === this.level) pulses.push(length);
    else pulses[pulses.length - 1] += length;
  }

  /** A pulse ends with an edge. */
  pulse(cycles: number, count = 1): void {
    for (let done = 0; done < count; done++) {
      this.hold(cycles);
      this.level ^= 1;
    }
  }

  /** Its first millisecond lets the last pulse end with an edge, and the rest is low. */
  pause(milliseconds: number): void {
    if (milliseconds === 0) return;
    this.hold(CYCLES_PER_MILLISECOND);
    this.level = 0;
    this.hold((milliseconds - 1) * CYCLES_PER_MILLISECOND);
  }

  /** After its end a tape is low, so a last pulse that is low too would have no edge to end it. */
  finish(): void {
    if (this.level === 1 && this.pulses.length % 2 === 1) this.pause(1);
  }
}

/** The timings of the Spectrum's ROM. Its headers, whose first byte is small, have a long pilot. */
const STANDARD = { pilot: 2168, sync: [667, 735], bits: [855, 1710], pilotCounts: [8063, 3223] };

function bitAt(bytes: Uint8Array, index: number): number {
  return (bytes[Math.floor(index / 8)] >> (7 - (index % 8))) & 1;
}

function bitCount(bytes: Uint8Array, bitsInLast: number): number {
  return 8 * (bytes.length - 1) + Math.min(bitsInLast, 8);
}

/** Each bit is two equal pulses. */
function playData(signal: Signal, data: Uint8Array, lengths: number[], bitsInLast: number): void {
  const count = bitCount(data, bitsInLast);
  for (let index = 0; index < count; index++) signal.pulse(lengths[bitAt(data, index)], 2);
}

const RUN_LENGTHS = 1;
const DEFLATED_RUN_LENGTHS = 2;
/** Deflate expands at most a thousandfold, so a piece of this size cannot go far past the limit. */
const PIECE_SIZE = 1024;
/** Setting up to inflate takes as long as this many pulses, and a loop may do it again and again. */
const STEPS_TO_INFLATE = 10_000;

function inflate(signal: Signal, packed: Uint8Array): Uint8Array {
  signal.spend(STEPS_TO_INFLATE);
  const parts: Uint8Array[] = [];
  const stream = new Unzlib((part) => {
    signal.spend(part.length / 4);
    parts.push(part);
  });
  try {
    for (let start = 0; start < packed.length; start += PIECE_SIZE) {
      stream.push(packed.subarray(start, start + PIECE_SIZE), start + PIECE_SIZE >= packed.length);
    }
  } catch (error) {
    throw error instanceof CpcError ? error : new CpcError(`is damaged: ${messageOf(error)}`);
  }
  return concatBytes(parts);
}

/** A CSW recording: each pulse is a count of samples, in one byte or in four after a zero. */
function playSquareWave(signal: Signal, fields: Fields): void {
  const [pause, rate, packing] = [2, 3, 1, 4].map((size) => fields.number(size));
  if (rate === 0) throw new CpcError('has a sample rate of 0');
  if (packing !== RUN_LENGTHS && packing !== DEFLATED_RUN_LENGTHS) {
    throw new CpcError(`has unknown compression ${packing}`);
  }
  const stored = fields.bytes(fields.left);
  const runs = new Fields(packing === RUN_LENGTHS ? stored : inflate(signal, stored));
  while (runs.left > 0) {
    signal.hold(((runs.number(1) || runs.number(4)) * 1000 * CYCLES_PER_MILLISECOND) / rate);
    if (runs.left > 0 || pause > 0) signal.level ^= 1;
  }
  signal.pause(pause);
}

/** How a symbol of a generalized block starts, if not with an edge. */
const SAME_LEVEL = 1;
const FORCE_LOW = 2;

/** Reads a table of symbols, and returns what plays one of them. */
function readSymbols(
  signal: Signal,
  fields: Fields,
  size: number,
  mostPulses: number,
): (number: number) => void {
  signal.spend(size * mostPulses);
  const symbols = Array.from({ length: size }, () => {
    const start = fields.number(1) & 3;
    const lengths = Array.from({ length: mostPulses }, () => fields.number(2));
    return { start, lengths: lengths.slice(0, [...lengths, 0].indexOf(0)) };
  });
  return (number) => {
    if (number >= size) throw new CpcError(`uses symbol ${number}, and defines only ${size}`);
    const { start, lengths } = symbols[number];
    if (lengths.length === 0) signal.spend(1);
    if (start === SAME_LEVEL) signal.level ^= 1;
    else if (start >= FORCE_LOW) signal.level = start - FORCE_LOW;
    for (const length of lengths) signal.pulse(length);
  };
}

function playGeneralized(signal: Signal, fields: Fields): void {
  const pause = fields.number(2);
  const [pilot, data] = [0, 1].map(() => {
    return { count: fields.number(4), mostPulses: fields.number(1), size: fields.number(1) || 256 };
  });
  if (pilot.count > 0) {
    const play = readSymbols(signal, fields, pilot.size, pilot.mostPulses);
    for (let run = 0; run < pilot.count; run++) {
      const symbol = fields.number(1);
      signal.spend(1);
      for (let left = fields.number(2); left > 0; left--) play(symbol);
    }
  }
  if (data.count > 0) {
    const play = readSymbols(signal, fields, data.size, data.mostPulses);
    const width = Math.ceil(Math.log2(data.size));
    const stream = fields.bytes(Math.ceil((width * data.count) / 8));
    for (let index = 0; index < data.count; index++) {
      let symbol = 0;
      for (let bit = 0; bit < width; bit++)
        symbol = 2 * symbol + bitAt(stream, index * width + bit);
      play(symbol);
    }
  }
  signal.pause(pause);
}

/** A block that only describes the tape adds nothing. */
export function playBlock(signal: Signal, { id, fixed, items }: Block): void {
  const head = new Fields(fixed);
  const read = (...sizes: number[]): number[] => sizes.map((size) => head.number(size));
  const body = new Fields(items);
  switch (id) {
    case BLOCK.standard:
      signal.pulse(STANDARD.pilot, STANDARD.pilotCounts[items[0] >> 7]);
      for (const length of STANDARD.sync) signal.pulse(length);
      playData(signal, items, STANDARD.bits, 8);
      return signal.pause(head.number(2));
    case BLOCK.turbo: {
      const [pilot, first, second, zero, one, count] = read(2, 2, 2, 2, 2, 2);
      signal.pulse(pilot, count);
      signal.pulse(first);
      signal.pulse(second);
      playData(signal, items, [zero, one], head.number(1));
      return signal.pause(head.number(2));
    }
    case BLOCK.tone:
      return signal.pulse(head.number(2), head.number(2));
    case BLOCK.pulses:
      while (body.left > 0) signal.pulse(body.number(2));
      return;
    case BLOCK.data:
      playData(signal, items, read(2, 2), head.number(1));
      return signal.pause(head.number(2));
    case BLOCK.direct: {
      const [cycles, pause, bitsInLast] = read(2, 2, 1);
      const count = bitCount(items, bitsInLast);
      for (let start = 0, end = 1; start < count; start = end++) {
        signal.level = bitAt(items, start);
        while (end < count && bitAt(items, end) === signal.level) end++;
        signal.spend((end - start) / 16);
        signal.hold(cycles * (end - start));
      }
      return signal.pause(pause);
    }
    case BLOCK.squareWave:
      return playSquareWave(signal, body);
    case BLOCK.generalized:
      return playGeneralized(signal, body);
    case BLOCK.pause:
      // On a Spectrum 0 stops the tape. A CPC stops the motor itself.
      return signal.pause(head.number(2));
    case BLOCK.level:
      signal.level = body.number(1) & 1;
  }
}
