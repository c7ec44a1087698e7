/** What the Z80 is wired to. */

/** The address space is four slots of 16K. */
export const SLOT_SHIFT = 14;

/** What is read when nothing drives the data bus. */
export const FLOATING_BUS = 0xff;

/**
 * Memory as the CPU sees it. All RAM and ROM lie in one array, and an index into that array is a
 * "location": an address that carries its bank or ROM.
 */
export interface MemoryMap {
  readonly bytes: Uint8Array;
  /** For each slot, what to add to an address to get the location that is read. */
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;
}

export interface Bus {
  /** `time` is the microsecond of the access, which may lie inside the instruction. */
  input(port: number, time: number): number;
  output(port: number, value: number, time: number): void;
  /** A location that the CPU's write trap matches is about to change. */
  beforeWrite(location: number, value: number): void;
  /** Data is being read, while the CPU traps all reads. Fetching an instruction does not count. */
  beforeRead(location: number): void;
}

/** Told of the jumps that make or end a call, once they are taken. */
export interface FlowObserver {
  /** CALL or RST at address `from`, or an interrupt before it. The return address is at SP. */
  called(from: number, isInterrupt: boolean): void;
  /** RET of any kind. */
  returned(): void;
  /** JP (HL), JP (IX) or JP (IY), with which routines that take inline data return. */
  jumpedIndirectly(): void;
}
