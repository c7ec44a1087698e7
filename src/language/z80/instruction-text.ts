/** An instruction's hover: what it does, its time on a CPC, and its flags. */
import { count } from '../../common/wording';
import type { Instruction } from '../../z80/instructions';
import { codeBlock, paragraphs, plain } from '../markdown';
import { FLAG_NAMES, noteOn, spellingOf } from './instruction-notes';

/** In the order in which they are told. */
const EFFECTS = [
  ['*', 'by the result'],
  ['P', 'parity'],
  ['V', 'overflow'],
  ['1', 'set'],
  ['0', 'cleared'],
  ['?', 'corrupt'],
  ['-', 'kept'],
];

function describeTime({ time, timeTaken = time, flow }: Instruction): string {
  const [once, taken] = [time, timeTaken].map(({ microseconds }) => `**${microseconds} µs**`);
  if (flow === 'halt') return `at least ${once}`;
  if (flow === 'repeat') return `${taken} each time that it repeats, ${once} the last time`;
  if (timeTaken === time) return once;
  return once === taken ? `${once}, taken or not` : `${taken} if taken, ${once} if not`;
}

function describeFlags(flags: string): string {
  if (/^-+$/.test(flags)) return 'No flag changes.';
  const groups = EFFECTS.flatMap(([mark, words]) => {
    const names = FLAG_NAMES.filter((_, index) => flags[index] === mark);
    return names.length > 0 ? `**${names.join(' ')}** ${words}` : [];
  });
  return `Flags: ${groups.join(' · ')}`;
}

/** The form, with a letter for any number that is part of the opcode. */
function formOf(instruction: Instruction): string {
  const spelling = spellingOf(instruction).replace('rel', 'address');
  return instruction.mnemonic === 'out' ? spelling : spelling.replace(/ \d+/, ' n');
}

/** One statement may stand for several instructions, as `push bc,de` does. */
export function describeInstructions(instructions: Instruction[]): string {
  const described = instructions.map((instruction) => {
    const { time, timeTaken = time, length } = instruction;
    const states = [...new Set([timeTaken.tStates, time.tStates])].join(' or ');
    const note = noteOn(spellingOf(instruction));
    return paragraphs(
      codeBlock(` ${formOf(instruction)}`, 'cpc-z80'),
      note && plain(note.summary),
      `${describeTime(instruction)} · ${count(length, 'byte')} · ${states} T-states on a bare Z80`,
      note && describeFlags(note.flags),
    );
  });
  return [...new Set(described)].join('\n\n---\n\n');
}
