/** Starts a CP/M program as a user would, or a boot sector, and notices when a program has ended. */
import { bareBytes, type Segment } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import { hexWord } from '../common/numbers';
import { BDOS, TPA, WARM_BOOT } from '../common/z80';
import type { Disc } from '../disc/disc';
import { SECTOR_SIZE } from '../disc/disc-format';
import { listDisc } from '../disc/listing';
import { describeSystem, hasSystemTracks } from '../disc/system-tracks';
import type { Cpc } from '../machine/cpc';
import { isBootable } from './disc-start';
import { entryOf } from './entries';
import { watchEntry, type ProgramEvents } from './starter';

const RESET_DISK_SYSTEM = 13;
const SET_CMND_BUFFER = entryOf('SET CMND BUFFER');
/** Where page zero has the address of the BIOS's warm boot entry. */
const WARM_BOOT_POINTER = WARM_BOOT + 1;
/** The CCP of the largest system loads no further. */
const LARGEST_PROGRAM = 0x9680 - TPA;

function hasCpm22(disc: Disc): boolean {
  return hasSystemTracks(disc) && describeSystem(disc).size !== undefined;
}

/** CP/M 2.2 or CP/M Plus, rather than a game's own loader. */
export function bootsCpm(disc: Disc): boolean {
  if (!isBootable(disc)) return false;
  return hasCpm22(disc) || listDisc(disc).files.some(({ name }) => name.endsWith('.EMS'));
}

/**
 * Empties the initial commands as the boot sector hands them to the BIOS. A program that they
 * started would take the launch's command as its own input.
 */
export function skipInitialCommands({ cpu, memory, watches }: Cpc, disc: Disc): void {
  if (!hasCpm22(disc)) return;
  const stopEmptying = watches.at(SET_CMND_BUFFER, () => {
    memory.poke(cpu.hl, Uint8Array.of(0));
    return false;
  });
  const stopWaiting = watches.at(BDOS, () => {
    stopEmptying();
    stopWaiting();
    return false;
  });
}

/** The bytes of code that is to be loaded at &100 and entered there. */
export function imageAtTpa(code: { segments: Segment[]; entry: number }, what: string): Uint8Array {
  const { address, bytes } = bareBytes(code);
  const start = address === TPA ? code.entry : address;
  if (start !== TPA) {
    throw new CpcError(`starts at ${hexWord(start)}, but ${what} must start at ${hexWord(TPA)}`);
  }
  return bytes;
}

export function checkBootSector(bytes: Uint8Array): Uint8Array {
  if (bytes.length > SECTOR_SIZE) {
    throw new CpcError(`has ${bytes.length} bytes, and a boot sector holds ${SECTOR_SIZE}`);
  }
  return bytes;
}

export function checkFitsFreeCpm(bytes: Uint8Array): void {
  if (bytes.length > LARGEST_PROGRAM) {
    throw new CpcError(`has ${bytes.length} bytes, and CP/M 2.2 loads at most ${LARGEST_PROGRAM}`);
  }
}

/**
 * Follows a program that the CCP is going to load. `changeDisc` is called once it is in memory, and
 * CP/M is then made to log in the new disc before the program starts.
 */
export function watchCpmProgram(
  cpc: Cpc,
  bytes: Uint8Array,
  events: ProgramEvents,
  changeDisc?: () => void,
): void {
  const whenLoaded = (entered: () => void): void =>
    watchEntry(cpc, { address: TPA, bytes }, TPA, { entered });
  const enter = (): void => {
    watchEnd(cpc, events);
    events.entered();
  };
  if (!changeDisc) return whenLoaded(enter);
  whenLoaded(() => {
    changeDisc();
    whenLoaded(enter);
    cpc.cpu.push(TPA);
    cpc.cpu.c = RESET_DISK_SYSTEM;
    cpc.cpu.pc = BDOS;
  });
}

/** The return address is the CCP's, and other calls pass it too: SP tells them apart. */
function watchCcpReturn(cpc: Cpc, events: ProgramEvents): void {
  const { cpu, memory, watches } = cpc;
  const address = memory.peekRamWord(cpu.sp);
  const spAfter = cpu.sp + 2;
  const code = (): string => [0, 1, 2].map((offset) => memory.peek(address + offset)).join();
  const ccpCode = code();
  watches.at(memory.locate(address), () => {
    if (cpu.sp === spAfter && code() === ccpCode) events.returned();
    return false;
  });
}

/** A program ends by returning to the CCP, or by any of the ways to a warm boot. */
function watchEnd(cpc: Cpc, events: ProgramEvents): void {
  const { memory, watches } = cpc;
  watchCcpReturn(cpc, events);
  const entry = memory.peekRamWord(WARM_BOOT_POINTER);
  // The jumpblock's entry can be patched to keep control, so it is the routine behind it that counts.
  watches.at(memory.locate(memory.peekRamWord(entry + 1)), () => {
    events.returned();
    return false;
  });
}
