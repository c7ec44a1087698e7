/** Counts, lists and sentences as they are written in messages. */

/** `1 block`, `2 blocks` */
export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}

/** `3-5, 9` */
function ranges(numbers: Iterable<number>): string {
  const runs: [number, number][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && run[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}

/** `block 7`, `blocks 3-5, 9` */
export function numbered(what: string, numbers: Iterable<number>): string {
  const distinct = new Set(numbers);
  return `${what}${distinct.size === 1 ? '' : 's'} ${ranges(distinct)}`;
}

/** A phrase such as a CpcError's as a sentence. A name at its start keeps its letter case. */
export function sentence(text: string): string {
  const capitalised = text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
  return capitalised.endsWith('.') ? capitalised : `${capitalised}.`;
}
