/** Finds blocks and directory entries for files that are to be written, or says why it cannot. */
import { CpcError } from '../common/errors';
import { count } from '../common/wording';
import { bytesOfPiece, piecesOfBlock } from './blocks';
import { isUniform } from './bytes';
import { blocksFor, ERASED, isUnused } from './directory';
import type { Disc } from './disc';
import type { DiscFormat } from './disc-format';
import { recordsPerEntry } from './disc-format';
import type { DiscFile, FileSystem } from './listing';
import { allEntriesOf, blocksOfOthers, claimedBlocks, isWritableBlock } from './listing';

/** What a file needs, and the file that it replaces. */
export interface Need {
  /** As messages show it. */
  readonly name: string;
  readonly records: number;
  readonly old: DiscFile | undefined;
}

export interface Space {
  readonly blocks: number[];
  /** Directory entries. */
  readonly slots: number[];
}

/** Blocks, or directory entries. */
interface Supply {
  /** `the disc` */
  readonly holder: string;
  readonly free: number[];
  /** For each file, what its old file gives up. */
  readonly released: number[][];
  /** How many there would be with no file on the disc. */
  whole(): number;
  /** How many more there would be with every sector sound. */
  lost(): number;
  neededFor(records: number): number;
  show(amount: number): string;
}

function isBlank(disc: Disc, format: DiscFormat, block: number): boolean {
  return piecesOfBlock(disc, format, block).map(bytesOfPiece).every(isUniform);
}

/**
 * The free blocks and entries, those whose loss would matter least first: a loader may keep data
 * in blocks that no entry claims, and an erased file can be undeleted until it is written over.
 */
function freeSpace(disc: Disc, fileSystem: FileSystem): Space {
  const { format, freeBlocks, directory } = fileSystem;
  const free = directory.entries.filter((entry) => entry.user === ERASED);
  const erased = free.filter((entry) => !isUnused(entry));
  const wanted = claimedBlocks(erased);
  const tiers: number[][] = [[], [], []];
  for (const block of freeBlocks) {
    tiers[wanted.has(block) ? 2 : isBlank(disc, format, block) ? 0 : 1].push(block);
  }
  return { blocks: tiers.flat(), slots: [...free.filter(isUnused), ...erased].map((e) => e.slot) };
}

/** For each file, the blocks and entries that its old file gives up. */
function releasedSpace(disc: Disc, fileSystem: FileSystem, needs: readonly Need[]): Space[] {
  const olds = needs.map(({ old }) => (old ? allEntriesOf(old) : []));
  const taken = blocksOfOthers(fileSystem, olds.flat());
  return olds.map((entries) => {
    const blocks = [...claimedBlocks(entries)].filter(
      (block) => !taken.has(block) && isWritableBlock(disc, fileSystem.format, block),
    );
    for (const block of blocks) taken.add(block);
    return { blocks, slots: entries.map(({ slot }) => slot) };
  });
}

function countWritable(disc: Disc, format: DiscFormat): number {
  const blocks = Array.from({ length: format.blocks }, (_, block) => block);
  return blocks.filter((block) => isWritableBlock(disc, format, block)).length;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function describeShortage(
  supply: Supply,
  needs: readonly Need[],
  needed: number,
  available: number,
): string {
  const { holder, show } = supply;
  const whole = supply.whole();
  const excess = show(needed - available);
  const isOne = needs.length === 1;
  const files = isOne ? needs[0].name : `the ${needs.length} files`;
  if (needed > whole) {
    const [fit, need] = isOne ? ['does not fit', 'it needs'] : ['do not fit', 'they need'];
    const figures = `${need} ${show(needed)}, and ${holder} holds ${show(whole)} when full`;
    const free = available < whole ? ` and has ${show(available)} free` : '';
    return `${files} ${fit}, by ${excess}: ${figures}${free}`;
  }
  const isReplacing = needs.some(({ old }) => old);
  const free = `${show(available)} free${isReplacing ? ' counting what is replaced' : ''}`;
  const figures = `${show(needed)} needed, ${free}`;
  return `${holder} is too full for ${files}, by ${excess}: ${figures}`;
}

/** Gives each file its share: first what it had, then what others leave, then what is free. */
function share(supply: Supply, needs: readonly Need[]): number[][] {
  const { free, released } = supply;
  const amounts = needs.map(({ records }) => supply.neededFor(records));
  const [needed, available] = [sum(amounts), free.length + released.flat().length];
  if (needed > available) {
    const lost = supply.lost();
    const faults = lost > 0 ? `; ${supply.show(lost)} is lost to missing or faulty sectors` : '';
    throw new CpcError(describeShortage(supply, needs, needed, available) + faults);
  }
  const pool = [...released.flatMap((items, index) => items.slice(amounts[index])), ...free];
  return amounts.map((amount, index) => [
    ...released[index].slice(0, amount),
    ...pool.splice(0, Math.max(0, amount - released[index].length)),
  ]);
}

/** The space for each file. It has no block that an entry other than their old files' claims. */
export function findSpace(disc: Disc, fileSystem: FileSystem, needs: readonly Need[]): Space[] {
  const { format } = fileSystem;
  const free = freeSpace(disc, fileSystem);
  const released = releasedSpace(disc, fileSystem, needs);
  const blockSupply: Supply = {
    holder: 'the disc',
    free: free.blocks,
    released: released.map(({ blocks }) => blocks),
    whole: () => countWritable(disc, format),
    lost: () => format.blocks - format.directoryBlocks - countWritable(disc, format),
    neededFor: (records) => blocksFor(format, records),
    show: (blocks) => `${(blocks * format.blockSize) / 1024}K`,
  };
  const slotSupply: Supply = {
    holder: 'the directory',
    free: free.slots,
    released: released.map(({ slots }) => slots),
    whole: () => format.directoryEntries,
    lost: () => 0,
    neededFor: (records) => Math.max(1, Math.ceil(records / recordsPerEntry(format))),
    show: (slots) => count(slots, 'entry', 'entries'),
  };
  const [blocks, slots] = [share(blockSupply, needs), share(slotSupply, needs)];
  return needs.map((_, index) => ({ blocks: blocks[index], slots: slots[index] }));
}
