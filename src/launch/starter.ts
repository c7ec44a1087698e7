/** Starts machine code by the firmware's own means, and notices its entry and its final return. */
import type { Segment } from '../assembler/assemble';
import type { Cpc } from '../machine/cpc';
import { BASE_RAM_SIZE } from '../machine/memory';
import { entryOf } from './entries';
import type { KeyDemand } from './key-demand';
import type { MachineCode } from './program';
import { loadSegments } from './program-parts';

const KL_FAR_PCHL = entryOf('KL FAR PCHL');
const TXT_CUR_OFF = entryOf('TXT CUR OFF');
const BOTH_ROMS_OFF = 0xff;
/** The far call is diverted here, and the program returns here. No code can be at the stack's top. */
const LANDING = 0xbffe;
/** How many bytes at the entry address must be the program's for it to count as loaded. */
const SIGNATURE_LENGTH = 16;

export interface ProgramEvents {
  /** The program's first instruction is next. */
  entered(): void;
  returned(): void;
}

/**
 * Once the prompt is waiting, makes it call the program as BASIC's CALL would: cursor off, both
 * ROMs off, AMSDOS active.
 */
export function startByCall(
  cpc: Cpc,
  demand: KeyDemand,
  program: MachineCode,
  events: ProgramEvents,
): void {
  const { cpu, memory, watches } = cpc;
  const stopWaiting = demand.watchReads(() => {
    if (!demand.isWaiting) return false;
    stopWaiting();
    cpu.push(cpu.pc);
    cpu.push(KL_FAR_PCHL);
    cpu.pc = TXT_CUR_OFF;
    cpu.hl = LANDING;
    cpu.c = BOTH_ROMS_OFF;
    const stopLanding = watches.at(LANDING, () => {
      stopLanding();
      // The firmware's own return address is shared by every far call, so the program gets this one.
      const { sp } = cpu;
      cpu.push(LANDING);
      watches.at(LANDING, () => {
        if (cpu.sp !== sp) return false;
        cpu.pc = cpu.pop();
        events.returned();
        return false;
      });
      loadSegments(memory, program.segments);
      cpu.pc = program.entry;
      demand.forget();
      events.entered();
      return false;
    });
    return false;
  });
}

/** Notices when a program that the CPC loads by itself is about to run. */
export function watchEntry(
  cpc: Cpc,
  image: Segment,
  entry: number,
  events: Pick<ProgramEvents, 'entered'>,
): void {
  const offset = entry - image.address;
  const signature = offset < 0 ? [] : image.bytes.subarray(offset, offset + SIGNATURE_LENGTH);
  let isEntered = false;
  // CP/M Plus runs programs in the second 64K.
  for (const location of [entry, BASE_RAM_SIZE + entry]) {
    const unwatch = cpc.watches.at(location, () => {
      if (signature.some((byte, index) => cpc.memory.peek(entry + index) !== byte)) return false;
      unwatch();
      if (!isEntered) events.entered();
      isEntered = true;
      return false;
    });
  }
}
