/** Spoils a file of records, one to a line, so that it mostly stays a file of its format. */
import { spoilText, type Random } from './random';

const FIELD = /([\dA-Za-z_]+)/;
const isNumber = (field) => /^(0x)?[\dA-F]+[hH]?$/.test(field) && /\d/.test(field);

/** Another number, mostly as wide and in the same base, so that columns stay where they are. */
function spoilNumber(random: Random, field: string) {
  const [, prefix, digits, suffix] = /^(0x|)([\dA-F]+)(.*)$/.exec(field);
  const base = /^[1-9]\d*$/.test(field) && random.oneIn(2) ? 10 : 16;
  const value = parseInt(digits, base);
  const other = random.pick([
    ...[0, 1, value + 1, value - 1, value ^ (1 << random.below(18)), random.small(0x10000)],
    ...[0x3fff, 0x4000, 0xffff, 0x10000, base ** digits.length - 1, 2 ** 32],
  ]);
  return prefix + other.toString(base).toUpperCase().padStart(digits.length, '0') + suffix;
}

/** Lines by their punctuation, so that a rare kind of record is spoilt as often as a common one. */
function kindsOf(lines: string[]) {
  const kinds = new Map();
  lines.forEach((line, index) => {
    if (!/\d/.test(line)) return;
    const kind = line.replace(/[\w ]+/g, 'w');
    kinds.set(kind, [...(kinds.get(kind) ?? []), index]);
  });
  return [...kinds.values()];
}

/** Gives what makes spoilt copies of `text`. RASM's tags end in a semicolon, and not in a line end. */
export function recordSpoiler(text: string) {
  const original = text.split(text.trim().includes('\n') ? /(?<=\n)/ : /(?<=;)/);
  const kinds = kindsOf(original);
  const words = [...new Set(text.split(FIELD).filter((_, at) => at % 2 === 1))];

  function spoilField(random: Random, line: string, alike: string) {
    const parts = line.split(FIELD);
    const at = 1 + 2 * random.below(parts.length >> 1);
    if (at >= parts.length) return line;
    if (isNumber(parts[at]) && !random.oneIn(4)) parts[at] = spoilNumber(random, parts[at]);
    else parts[at] = random.pick([alike.split(FIELD)[at] ?? '', random.pick(words), '']);
    return parts.join('');
  }

  return (random: Random) => {
    const lines = [...original];
    random.some(6, () => {
      const kind = random.pick(kinds);
      const [at, other] = [random.pick(kind), random.pick(kind)];
      const way = random.below(20);
      if (way < 12) lines[at] = spoilField(random, lines[at], original[other]);
      else if (way < 14) lines[at] += spoilField(random, original[at], original[other]);
      else if (way < 16) lines[at] = '';
      else if (way === 16) for (const each of kind) lines[each] = '';
      else if (way === 17) lines[at] += random.pick(original);
      else if (way === 18) [lines[at], lines[other]] = [lines[other], lines[at]];
      else lines[at] = spoilText(random, original[at], words);
    });
    return lines.join('');
  };
}
