/**
 * Turns a stereo signal that moves in steps into samples. Each step is added as a smooth edge with
 * nothing above half the sample rate, so the work goes with the number of steps, and nothing aliases.
 */

export const SAMPLE_RATE = 48_000;

/** A microsecond is exactly 6/125 of a sample, so a step falls on one of 125 phases. */
const PHASES = 125;
const PHASES_PER_MICROSECOND = 6;
/** Samples over which an edge is spread. The sound is late by half of this. */
const TAPS = 16;
const CUT_OFF = 19_000 / SAMPLE_RATE;
/** A level that stays decays as it does through a coupling capacitor, here one that passes 10 Hz. */
const LEAK = 1 - (2 * Math.PI * 10) / SAMPLE_RATE;
const INAUDIBLE = 1e-7;

/** For each phase, how much of an edge falls in each sample: a sinc in a Blackman window. */
function makeEdges(): Float32Array {
  const length = (TAPS - 1) * PHASES;
  const impulse = Float64Array.from({ length }, (_, index) => {
    const turn = (2 * Math.PI * (index + 0.5)) / length;
    const x = (turn - Math.PI) * (TAPS - 1) * CUT_OFF;
    return (
      (x === 0 ? 1 : Math.sin(x) / x) * (0.42 - Math.cos(turn) / 2 + 0.08 * Math.cos(2 * turn))
    );
  });
  let total = 0;
  const risen = impulse.map((value) => (total += value));
  const heightAt = (index: number): number => (index < 0 ? 0 : (risen[index] ?? total) / total);
  return Float32Array.from({ length: PHASES * TAPS }, (_, index) => {
    const start = (index % TAPS) * PHASES - Math.floor(index / TAPS);
    return heightAt(start + PHASES - 1) - heightAt(start - 1);
  });
}

/** Times are microseconds since the last `take`. */
export class Sampler {
  private readonly edges = makeEdges();
  /** How much each sample differs from the one before, left and right in turn. */
  private changes = new Float32Array(4096);
  /** Beyond this, `changes` is zero. */
  private used = 0;
  /** Where in its sample time 0 lies. */
  private phase = 0;
  private readonly levels = new Float64Array(2);

  /** Makes room for steps until `time`. */
  reserve(time: number): void {
    const length = 2 * (this.samplesBefore(time) + TAPS);
    if (length <= this.changes.length) return;
    const changes = new Float32Array(2 * length);
    changes.set(this.changes);
    this.changes = changes;
  }

  /** Steps come in order of time. */
  addStep(time: number, left: number, right: number): void {
    const { changes, edges } = this;
    const place = time * PHASES_PER_MICROSECOND + this.phase;
    const edge = (place % PHASES) * TAPS;
    let index = 2 * ((place / PHASES) | 0);
    for (let tap = edge; tap < edge + TAPS; tap++, index += 2) {
      changes[index] += left * edges[tap];
      changes[index + 1] += right * edges[tap];
    }
    this.used = index;
  }

  /** The samples before `time`, which becomes time 0. They are put in `room` if they fit. */
  take(time: number, room?: Float32Array): Float32Array {
    const { changes, levels, used } = this;
    const length = 2 * this.samplesBefore(time);
    const samples =
      room && length <= room.length ? room.subarray(0, length).fill(0) : new Float32Array(length);
    this.phase = (time * PHASES_PER_MICROSECOND + this.phase) % PHASES;
    if (used === 0 && levels[0] === 0 && levels[1] === 0) return samples;
    this.integrate(samples);
    this.used = Math.max(used - samples.length, 0);
    changes.copyWithin(0, samples.length, used).fill(0, this.used, used);
    return samples;
  }

  private integrate(samples: Float32Array): void {
    const { changes, levels } = this;
    let left = levels[0];
    let right = levels[1];
    for (let index = 0; index < samples.length; index += 2) {
      samples[index] = left = left * LEAK + changes[index];
      samples[index + 1] = right = right * LEAK + changes[index + 1];
    }
    levels[0] = Math.abs(left) < INAUDIBLE ? 0 : left;
    levels[1] = Math.abs(right) < INAUDIBLE ? 0 : right;
  }

  private samplesBefore(time: number): number {
    return ((time * PHASES_PER_MICROSECOND + this.phase) / PHASES) | 0;
  }
}
