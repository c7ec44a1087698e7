/** Whether a debug file is the program's own, by its labels. */
import { JP } from '../common/z80';
import { DIFFERS, UNKNOWN, verdictOf, type Verdict } from './evidence';
import { haveMoved } from './moved-labels';
import { offsetIn, type Image, type ProgramBytes } from './program-bytes';
import { BASE_PAGES, type Reading } from './reading';

/** How far from chance towards certainty the share of labels that the code bears out must be. */
const LEAST_SCORE = { expected: 0.4, unexpected: 0.7 };
/** How many of the labels that two files share must be at the same addresses. */
const LEAST_AGREEMENT = 0.9;
/** From here up, a snapshot has the firmware's variables and the screen. */
const FIRMWARE_RAM = 0xb100;

const [RET, JR, JP_HL] = [0xc9, 0x18, 0xe9];
const RELATIVE_JUMPS = [0x10, 0x18, 0x20, 0x28, 0x30, 0x38];

/** For each offset, whether a word or a relative jump points to it, or a routine ends before it. */
function plausibleLabels({ bytes, address, entry = address }: Image): Uint8Array {
  const plausible = new Uint8Array(bytes.length);
  plausible[0] = plausible[entry - address] = 1;
  bytes.forEach((byte, at) => {
    const next = bytes[at + 1] ?? 0;
    plausible[(byte | (next << 8)) - address] = 1;
    if (RELATIVE_JUMPS.includes(byte)) plausible[at + 2 + ((next << 24) >> 24)] = 1;
    if (byte === RET || byte === JP_HL) plausible[at + 1] = 1;
    if (byte === JR || byte === JP) plausible[at + (byte === JR ? 2 : 3)] = 1;
  });
  return plausible;
}

function offsetsIn(image: Image, { symbols }: Reading): number[] {
  const labels = symbols.filter(({ kind, page = 0 }) => kind !== 'constant' && page < BASE_PAGES);
  return [...new Set(labels.map(({ value }) => value))]
    .flatMap((address) => offsetIn(image, { address }) ?? [])
    .filter((at) => !image.isMemory || (at < FIRMWARE_RAM && image.bytes[at] !== 0));
}

/**
 * For a file that has nothing but labels: by whether the code seems to use them. This tells another
 * program's file, but often not one from before a small edit.
 */
export function judgeLabels(
  reading: Reading,
  { images }: ProgramBytes,
  isExpected: boolean,
): Verdict {
  const least = LEAST_SCORE[isExpected ? 'expected' : 'unexpected'];
  const weights = new Map<Image, number>();
  let isCovered = false;
  for (const image of images) {
    const offsets = offsetsIn(image, reading);
    if (offsets.length === 0) continue;
    isCovered = true;
    const plausible = plausibleLabels(image);
    const used = offsets.filter((at) => plausible[at]).length;
    const chance = plausible.reduce((sum, each) => sum + each, 0) / image.bytes.length;
    if (used / offsets.length >= chance + (1 - chance) * least) weights.set(image, used);
  }
  if (!isCovered) return UNKNOWN;
  return weights.size > 0 ? verdictOf(weights) : DIFFERS;
}

/** Whether a file of labels that an image bears out on the whole is from before a small edit. */
export function seemsOutdated(reading: Reading, image: Image): boolean {
  return haveMoved(offsetsIn(image, reading), image);
}

const labelTables = new WeakMap<Reading, Map<string, number[]>>();

/** By name, in lower case. Each module of a project is compared with the others, so it is kept. */
function labelsOf(reading: Reading): Map<string, number[]> {
  let table = labelTables.get(reading);
  if (table) return table;
  labelTables.set(reading, (table = new Map()));
  for (const { name, value, kind } of reading.symbols) {
    const key = name.toLowerCase();
    if (kind !== 'constant') table.set(key, [...(table.get(key) ?? []), value]);
  }
  return table;
}

/** Whether the labels that a file shares with another are at the same addresses, if it shares any. */
export function agreesWith(reading: Reading, other: Reading): boolean | undefined {
  const [few, many] = [labelsOf(reading), labelsOf(other)].sort((a, b) => a.size - b.size);
  const shared = [...few].flatMap(
    ([name, values]) => many.get(name)?.some((value) => values.includes(value)) ?? [],
  );
  if (shared.length === 0) return undefined;
  return shared.filter(Boolean).length >= shared.length * LEAST_AGREEMENT;
}
