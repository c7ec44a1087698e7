/**
 * Tells labels from before an edit. An edit moves all that follows it by one distance, so label
 * after label then lies just that far from a place which the code jumps to and no label names.
 */
import { CALL, JP } from '../common/z80';
import type { Image } from './program-bytes';

/** A longer move is not looked for. */
const LONGEST_MOVE = 0x100;
/** The share of a program's labels that are taken to be jumped to. */
const JUMPED_TO = 0.4;
/** Jumps crowd together, so a hit is never taken to be less likely than this. */
const LEAST_CHANCE = 0.01;
/** How much likelier than chance a run of hits must be, for all the runs and moves that are tried. */
const LEAST_ODDS = 100;

/** Without its three bits of condition, the opcode of JP cc and of CALL cc. */
const [CONDITION, JP_IF, CALL_IF] = [0x38, 0xc2, 0xc4];

/** Marks where each JP and CALL goes. Too much data looks like a relative jump to count those. */
function targetsIn({ bytes, address }: Image): Uint8Array {
  const isTarget = new Uint8Array(bytes.length);
  bytes.forEach((opcode, at) => {
    const family = opcode & ~CONDITION;
    if (opcode === JP || opcode === CALL || family === JP_IF || family === CALL_IF) {
      isTarget[(bytes[at + 1] | (bytes[at + 2] << 8)) - address] = 1;
    }
  });
  return isTarget;
}

/** `offsets` are the labels' places in the image. */
export function haveMoved(offsets: readonly number[], image: Image): boolean {
  const isTarget = targetsIn(image);
  const isUnnamed = isTarget.slice();
  for (const at of offsets) isUnnamed[at] = 0;
  const sorted = offsets.toSorted((a, b) => a - b);
  const near = isUnnamed.subarray(sorted[0], sorted[sorted.length - 1] + LONGEST_MOVE);
  const chance = Math.max(LEAST_CHANCE, near.reduce((sum, each) => sum + each, 0) / near.length);
  if (chance >= JUMPED_TO) return false;
  // Logarithms of odds, which add up along a run of labels.
  const hit = Math.log(JUMPED_TO / chance);
  const miss = Math.log((1 - JUMPED_TO) / (1 - chance));
  const needed = Math.log(LEAST_ODDS * sorted.length * 2 * LONGEST_MOVE);
  const gaps = new Set<number>();
  for (let move = -LONGEST_MOVE; move <= LONGEST_MOVE; move++) {
    let [odds, previous] = [0, 0];
    for (const at of sorted) {
      if (odds === 0 && gaps.size > 0) gaps.clear();
      // A label that is jumped to where it stands speaks against any move.
      if (isTarget[at]) odds -= hit;
      if (!isUnnamed[at + move]) odds += miss;
      else {
        // Sprites, jump tables and what a macro makes come at even steps, and hit again and again.
        if (!gaps.has(at - previous)) odds += hit;
        gaps.add(at - previous);
        previous = at;
      }
      if (odds >= needed) return true;
      odds = Math.max(0, odds);
    }
  }
  return false;
}
