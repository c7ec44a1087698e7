/**
 * The sound at the CPC's stereo socket. It is made only while one of these is attached, and from
 * edge to edge of the generators that can be heard. Nothing in the machine depends on it.
 */
import {
  ENVELOPE_PERIOD,
  ENVELOPE_SHAPE,
  MIXER,
  NOISE_PERIOD,
  TONE_PERIOD,
  VOLUME,
  type Psg,
  type PsgListener,
} from './psg';
import { Envelope, Noise, Tone, type Generator } from './sound-generators';
import { Sampler } from './sound-sampler';

export { SAMPLE_RATE } from './sound-sampler';

/** The converter's output for each volume, as measured on real chips: roughly 3 dB a step. */
// prettier-ignore
const LEVELS = Int32Array.of(
  0, 836, 1212, 1773, 2619, 3875, 5397, 8823, 10392, 16706, 23339, 29292, 36969, 46421, 55195, 65535,
);

/** A goes left and C right through 10K resistors, and B to both sides through 22K. */
const SIDE_WEIGHT = 22;
const MIDDLE_WEIGHT = 10;
/** It leaves room for the filter's overshoot. */
const SCALE = 0.7 / (LEVELS[15] * (SIDE_WEIGHT + MIDDLE_WEIGHT));

const CHANNELS = 3;
const TONE_OFF = 0x01;
const NOISE_OFF = 0x08;
export const USES_ENVELOPE = 0x10;

/** Microseconds of sound that are kept for `take`. If it waits longer, they are dropped. */
const LONGEST_WAIT = 30_000_000;

export class SoundOutput implements PsgListener {
  private readonly tones = [new Tone(), new Tone(), new Tone()];
  private readonly noise = new Noise();
  private readonly envelope = new Envelope();
  private readonly generators: Generator[] = [...this.tones, this.noise, this.envelope];
  /** The first `heardCount` are the generators whose steps can change the output. */
  private readonly heard = [...this.generators];
  private heardCount = 0;
  /** The chip's registers as they were at `time`. */
  private readonly registers = new Uint8Array(16);
  private readonly sampler = new Sampler();
  /** How far the sound has been made, in microseconds after the machine's time `origin`. */
  private time = 0;
  private origin = 0;
  private left = 0;
  private right = 0;

  /** A machine has one output at a time: this one replaces any other. */
  constructor(private readonly cpc: { readonly psg: Psg; readonly now: number }) {
    cpc.psg.listener = this;
    this.wasRestored();
  }

  /**
   * The sound since the last call: left and right in turn, from -1 to 1, at SAMPLE_RATE. A caller
   * that does not keep it can lend `room`, so that no garbage is made.
   */
  take(room?: Float32Array): Float32Array {
    if (this.isAttached) this.catchUp(this.cpc.now);
    return this.takeMade(room);
  }

  detach(): void {
    if (!this.isAttached) return;
    this.catchUp(this.cpc.now);
    this.cpc.psg.listener = undefined;
  }

  written(register: number, time: number): void {
    const value = this.cpc.psg.registers[register];
    if (value === this.registers[register] && register !== ENVELOPE_SHAPE) return;
    this.catchUp(time);
    this.registers[register] = value;
    if (register === ENVELOPE_SHAPE) this.envelope.start(value, this.time);
    this.followRegisters();
  }

  wasReset(): void {
    this.catchUp(this.cpc.now);
    this.wasRestored();
  }

  /** The sound goes on from where it had got to, with no gap. */
  wasRestored(): void {
    this.origin = this.cpc.now - this.time;
    this.registers.set(this.cpc.psg.registers);
    this.envelope.resume(this.registers[ENVELOPE_SHAPE]);
    this.followRegisters();
  }

  private get isAttached(): boolean {
    return this.cpc.psg.listener === this;
  }

  private takeMade(room?: Float32Array): Float32Array {
    const { time } = this;
    for (const generator of this.generators) generator.next -= time;
    this.origin += time;
    this.time = 0;
    return this.sampler.take(time, room);
  }

  private catchUp(machineTime: number): void {
    if (machineTime - this.origin > LONGEST_WAIT) {
      this.takeMade();
      this.origin = Math.max(this.origin, machineTime - LONGEST_WAIT);
    }
    const end = (machineTime - this.origin) | 0;
    if (end <= this.time) return;
    this.sampler.reserve(end);
    if (this.heardCount > 0) this.play(end);
    for (const generator of this.generators) generator.skipTo(end);
    this.time = end;
  }

  private play(end: number): void {
    const { heard, heardCount } = this;
    for (;;) {
      let first = heard[0];
      for (let i = 1; i < heardCount; i++) if (heard[i].next < first.next) first = heard[i];
      const time = first.next;
      if (time > end) return;
      first.step();
      this.mix(time);
    }
  }

  private followRegisters(): void {
    const { registers, heard, time } = this;
    let count = 0;
    let hasNoise = false;
    let hasEnvelope = false;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const tone = this.tones[channel];
      tone.setPeriod(this.word(TONE_PERIOD + 2 * channel), time);
      const volume = registers[VOLUME + channel];
      if (volume === 0) continue;
      const mixer = registers[MIXER] >> channel;
      if (!(mixer & TONE_OFF) && !tone.isUltrasonic) heard[count++] = tone;
      if (!(mixer & NOISE_OFF)) hasNoise = true;
      if (volume & USES_ENVELOPE) hasEnvelope = true;
    }
    this.noise.setPeriod(registers[NOISE_PERIOD], time);
    this.envelope.setPeriod(this.word(ENVELOPE_PERIOD), time);
    if (hasNoise) heard[count++] = this.noise;
    if (hasEnvelope) heard[count++] = this.envelope;
    this.heardCount = count;
    this.mix(time);
  }

  private word(register: number): number {
    return this.registers[register] | (this.registers[register + 1] << 8);
  }

  private mix(time: number): void {
    const middle = MIDDLE_WEIGHT * this.levelOf(1);
    const left = SIDE_WEIGHT * this.levelOf(0) + middle;
    const right = SIDE_WEIGHT * this.levelOf(2) + middle;
    if (left === this.left && right === this.right) return;
    this.sampler.addStep(time, (left - this.left) * SCALE, (right - this.right) * SCALE);
    this.left = left;
    this.right = right;
  }

  /** A source that the mixer turns off counts as high, which is how samples are played. */
  private levelOf(channel: number): number {
    const mixer = this.registers[MIXER] >> channel;
    if (!(mixer & NOISE_OFF) && this.noise.output === 0) return 0;
    const volume = this.registers[VOLUME + channel];
    const level = LEVELS[volume & USES_ENVELOPE ? this.envelope.output : volume];
    if (mixer & TONE_OFF) return level;
    const tone = this.tones[channel];
    return tone.isUltrasonic ? level >> 1 : level * tone.output;
  }
}
