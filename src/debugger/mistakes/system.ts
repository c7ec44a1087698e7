/** Mistakes that bring the whole machine down. */
import { ENTRY_OPCODES } from '../../calls/entry-opcodes';
import { allCalls } from '../../calls/table';
import { hexWord } from '../../common/numbers';
import { JP } from '../../common/z80';
import { entryOf, HIGH_KERNEL, INTERRUPT_ENTRY, JUMPBLOCKS_END } from '../../launch/entries';
import { MODE_AND_ROMS } from '../../machine/gate-array';
import { romLocation, romSlotOf } from '../../machine/memory';
import { unwatchAll } from '../breakpoints/target';
import { framesOf, type Frame } from '../call-stack';
import type { MachineView } from '../view';
import type { Mistake } from './mistake';

const GATE_ARRAY = 0x7f;
/** The top three bits of C' are those of the Gate Array's command for mode and ROMs. */
const COMMAND_MASK = 0xe0;
/** The high kernel's entries up to KL LDDR change the ROM state. */
const ROM_SWITCHES_END = entryOf('KL POLL SYNCHRONOUS');
const KERNEL = { start: HIGH_KERNEL, end: JUMPBLOCKS_END };
/** The restart at 0 in RAM reaches the one in ROM within this many microseconds. */
const RESET_TIME = 100;
/** Microseconds from the end of an instruction to the start of the interrupt handler, at most. */
const INTERRUPT_RESPONSE = 7;

const MAIN_ENTRIES = allCalls().flatMap(({ sites }) =>
  sites.flatMap((site) => (site.kind === 'firmware' && isKernel(site.address) ? site.address : [])),
);

function isKernel(address: number): boolean {
  return address >= KERNEL.start && address < KERNEL.end;
}

/** A plain JP in the main jumpblock is a program's patch, but in the high kernel it is the ROM switch. */
function usesAlternates(opcode: number, address: number): boolean {
  return ENTRY_OPCODES.includes(opcode) && (opcode !== JP || address < ROM_SWITCHES_END);
}

/** The firmware swaps the registers itself, so only what a program does outside interrupts counts. */
function isFromProgram(frames: Frame[]): boolean {
  const [frame, ...outer] = frames;
  if (outer.some(({ isInterrupt }) => isInterrupt)) return false;
  return !frame || (romSlotOf(frame.fromLocation) === undefined && !isKernel(frame.fromLocation));
}

export const ALTERNATE_BC: Mistake = {
  id: 'alternateBc',
  label: "Firmware entered with BC' destroyed",
  description: "The firmware is called, or takes an interrupt, when BC' is not as it left it.",
  isDefault: true,
  watch({ cpc, stack, sites }, report) {
    const { cpu, memory, watches } = cpc;
    const check =
      (isFirmware: () => boolean) =>
      (location: number): boolean => {
        const isSound = cpu.bc2 >> 8 === GATE_ARRAY && (cpu.bc2 & COMMAND_MASK) === MODE_AND_ROMS;
        if (isSound || !isFirmware() || !isFromProgram(framesOf(stack.current))) return false;
        const name =
          location === INTERRUPT_ENTRY ? "The firmware's interrupt" : sites.callAt(location)?.name;
        report(
          `${name} is entered with BC' = ${hexWord(cpu.bc2)}`,
          "The firmware keeps the Gate Array's port in B' and the ROM state in C', and will now send " +
            "nonsense to the hardware. Disable interrupts around EXX, and put BC' back afterwards.",
        );
        return false;
      };
    const isEntry = (): boolean =>
      usesAlternates(memory.peek(cpu.pc), cpu.pc) && !!sites.callAt(cpu.pc);
    const isInterrupt = (): boolean =>
      stack.top?.isInterrupt === true &&
      !!sites.callAt(cpu.pc) &&
      isKernel(memory.peekRamWord(cpu.pc + 1));
    return unwatchAll([
      ...MAIN_ENTRIES.map((address) => watches.at(address, check(isEntry))),
      watches.at(INTERRUPT_ENTRY, check(isInterrupt)),
    ]);
  },
};

export const DEAD_HALT: Mistake = {
  id: 'halt',
  label: 'HALT with interrupts off',
  description: 'The Z80 waits for an interrupt that it will not take.',
  isDefault: true,
  watch: (view, report) =>
    view.watchBetweenRuns(() => {
      const { halted, iff1, pc } = view.cpc.cpu;
      if (!halted || iff1) return;
      report(
        `HALT at ${hexWord((pc - 1) & 0xffff)} with interrupts off`,
        'Only an interrupt ends HALT, so the CPC has stopped for good. Put EI before it.',
      );
    }),
};

/** How the CPU came to address 0 at `arrivedAt`; undefined if the program went there on purpose. */
function routeToReset(
  { cpc, code, stack, basic }: MachineView,
  arrivedAt: number,
  hasJustReturned: boolean,
): string | undefined {
  const { cpu } = cpc;
  const frame = stack.current;
  if (basic?.mayReset && !framesOf(frame).some(({ fromLocation }) => !basic.isSystem(fromLocation)))
    return undefined;
  if (hasJustReturned) return 'A RET or JP (HL) has found 0: a PUSH and a POP may not match.';
  if (frame?.target === 0 && frame.time >= arrivedAt) {
    const caller = code.statementAt(frame.fromLocation);
    if (caller?.span.isCode && caller.module.slot === undefined) return undefined;
    if (romSlotOf(frame.fromLocation) === undefined)
      return `It was called from ${hexWord(frame.from)}.`;
  }
  if (cpu.wz !== 0) return 'The CPU has run off the end of memory.';
  if (romSlotOf(cpc.location) === undefined) return undefined;
  return 'The firmware has jumped here, as it does when a program that RUN" started returns.';
}

export const RESET: Mistake = {
  id: 'reset',
  label: 'Unintended reset',
  description: 'The CPU comes to address 0 other than by a JP 0 or RST 0 of the program.',
  isDefault: true,
  watch(view, report) {
    const { cpc, stack, sites } = view;
    let returnedAt = -1;
    let resetAt = -Infinity;
    /** An interrupt that came between the transfer to 0 and the instruction there. */
    let detour: { arrivedAt: number; returnedAt: number } | undefined;
    const check = (location: number): boolean => {
      const arrival = detour ?? { arrivedAt: cpc.now, returnedAt };
      detour = undefined;
      const isSameReset = cpc.now > resetAt && cpc.now - resetAt <= RESET_TIME;
      if (cpc.now === 0 || isSameReset || !sites.callAt(location)) return false;
      resetAt = cpc.now;
      const route = routeToReset(view, arrival.arrivedAt, arrival.returnedAt >= arrival.arrivedAt);
      if (route) report('The CPC is about to reset', `${route} Step back to see how it came here.`);
      return false;
    };
    return unwatchAll([
      stack.listen({
        transferred: () => void (returnedAt = cpc.now),
        called({ isInterrupt, from, time }) {
          if (isInterrupt && from === 0)
            detour ??= { arrivedAt: time - INTERRUPT_RESPONSE, returnedAt };
        },
        rewound: () => (detour = undefined),
      }),
      cpc.watches.at(0, check),
      cpc.watches.at(romLocation('lower', 0), check),
    ]);
  },
};
