/**
 * The Z80 in a CPC: whole instructions against a microsecond clock. The Gate Array stretches every
 * machine cycle to a microsecond, so T-states play no part.
 *
 * Left out: the non-maskable interrupt, which nothing in a plain CPC raises.
 */
import { FLOATING_BUS, SLOT_SHIFT, type Bus, type FlowObserver, type MemoryMap } from './bus';
import { PARITY } from './flags';
import { OPCODES } from './opcodes';
import { Registers } from './registers';
import { TIMES } from './times';
import { DEFERS_INTERRUPT, ENDS_EARLY, PREFIXED, READS_IFF2, REPEATS, TRAITS } from './traits';

const REGISTER_NAMES = Object.keys(new Registers()) as (keyof Registers)[];
/** Nothing drives the data bus during an acknowledge, so mode 0 reads RST &38 as well. */
const RST_38 = 0x38;
const TRAP_BLOCK = 0x800;
/** Microseconds until the handler starts, by mode. */
const RESPONSE_TIME = [5, 5, 7];

export interface Z80State {
  readonly registers: Readonly<Partial<Registers>>;
  readonly now: number;
}

export class Z80 extends Registers {
  readonly bytes: Uint8Array;
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;

  /** Microseconds until `deadline`. Kept apart so that the hot path counts in small integers. */
  left = 0;
  private deadline = 0;

  /** The INT line. */
  interruptRequested = false;

  trapsAllReads = false;
  /** It takes effect at the next `trapWrites`. */
  trapsAllWrites = false;
  private trapStart = 0;
  private trapLength = 0;

  /** `run` stops before an instruction whose location is not zero here. */
  marks: Uint8Array | undefined = undefined;
  flow: FlowObserver | undefined = undefined;

  constructor(
    memory: MemoryMap,
    readonly bus: Bus,
  ) {
    super();
    this.bytes = memory.bytes;
    this.readOffsets = memory.readOffsets;
    this.writeOffsets = memory.writeOffsets;
  }

  /** Microseconds since power-on. During an instruction, the time at which it will end. */
  get now(): number {
    return this.deadline - this.left;
  }

  /** The location of the byte at PC. */
  get location(): number {
    return this.readOffsets[this.pc >> SLOT_SHIFT] + this.pc;
  }

  get acceptsInterrupt(): boolean {
    return this.iff1 && !(TRAITS[this.last] & DEFERS_INTERRUPT);
  }

  /** Whether the next instruction is another round of the block instruction that ran last. */
  get isRepeating(): boolean {
    return (TRAITS[this.last] & REPEATS) !== 0;
  }

  /**
   * Runs until `deadline`, or less if an interrupt may be due. Returns true if it stopped at a
   * marked location instead; `passMark` lets the first instruction run even so.
   */
  run(deadline: number, passMark: boolean): boolean {
    this.left = (deadline - this.now) | 0;
    this.deadline = deadline;
    if (this.interruptRequested && this.iff1) this.shortenRun(this.now + 1);
    if (!this.halted) return this.resume(passMark);
    this.fetches = (this.fetches + this.left) & 0x7f;
    this.left = 0;
    return false;
  }

  /** Goes on towards the same deadline after stopping at a mark. */
  resume(passMark: boolean): boolean {
    const { marks, readOffsets } = this;
    const operations = OPCODES;
    while (this.left > 0) {
      const { pc, last } = this;
      const location = readOffsets[pc >> SLOT_SHIFT] + pc;
      if (marks !== undefined && marks[location] !== 0 && !passMark) return true;
      passMark = false;
      const operation = operations[this.fetch(location)];
      operation(this, last);
    }
    return false;
  }

  /** Takes the opcode at PC, which is at `location`, and counts its time. */
  fetch(location: number): number {
    const opcode = this.bytes[location];
    this.pc = (this.pc + 1) & 0xffff;
    this.fetches = (this.fetches + 1) & 0x7f;
    this.left -= TIMES[opcode];
    return (this.last = opcode);
  }

  /** Makes `run` return once `time` has come, if that is before its deadline. */
  shortenRun(time: number): void {
    if (time >= this.deadline) return;
    this.left -= (this.deadline - time) | 0;
    this.deadline = time;
  }

  /** Whether the last instruction looked at INT before its last microsecond had begun. */
  get endedEarly(): boolean {
    return (TRAITS[this.last] & ENDS_EARLY) !== 0;
  }

  /** If the interrupt is taken now, when the bus shows that it is. */
  get acknowledgeTime(): number {
    return this.now + (this.endedEarly ? 1 : 2);
  }

  /** INT came just too late for that instruction, so one more runs first. */
  missInterrupt(): void {
    this.last = PREFIXED | TRAITS[this.last] | DEFERS_INTERRUPT;
  }

  /** Takes the maskable interrupt. */
  interrupt(): void {
    const from = this.pc;
    if (TRAITS[this.last] & READS_IFF2) this.f &= ~PARITY;
    this.left -= RESPONSE_TIME[this.im] - (this.endedEarly ? 1 : 0);
    this.iff1 = this.iff2 = this.halted = false;
    this.fetches++;
    this.push(from);
    this.pc = this.wz = this.im === 2 ? this.readWord((this.i << 8) | FLOATING_BUS) : RST_38;
    this.flow?.called(from, true);
    this.last = 0;
  }

  /**
   * Makes writes go through `Bus.beforeWrite`: those to `length` locations from `start` in every
   * block of 2K, and those of an instruction that runs past the deadline.
   */
  trapWrites(start: number, length: number): void {
    this.trapStart = start;
    this.trapLength = this.trapsAllWrites ? TRAP_BLOCK : length;
  }

  isTrapped(location: number): boolean {
    return ((location - this.trapStart) & (TRAP_BLOCK - 1)) < this.trapLength || this.left < 0;
  }

  read(address: number): number {
    const location = this.readOffsets[address >> SLOT_SHIFT] + address;
    if (this.trapsAllReads) this.bus.beforeRead(location);
    return this.bytes[location];
  }

  write(address: number, value: number): void {
    const location = this.writeOffsets[address >> SLOT_SHIFT] + address;
    if (this.isTrapped(location)) this.bus.beforeWrite(location, value);
    this.bytes[location] = value;
  }

  readWord(address: number): number {
    return this.read(address) | (this.read((address + 1) & 0xffff) << 8);
  }

  /** LD rr,(nn), with nn at PC. */
  loadWord(): number {
    const address = this.nextWord();
    this.wz = (address + 1) & 0xffff;
    return this.readWord(address);
  }

  /** LD (nn),rr, with nn at PC. */
  storeWord(value: number): void {
    const address = this.nextWord();
    this.wz = (address + 1) & 0xffff;
    this.write(address, value & 0xff);
    this.write(this.wz, value >> 8);
  }

  nextByte(): number {
    const pc = this.pc;
    this.pc = (pc + 1) & 0xffff;
    return this.bytes[this.readOffsets[pc >> SLOT_SHIFT] + pc];
  }

  nextWord(): number {
    return this.nextByte() | (this.nextByte() << 8);
  }

  push(value: number): void {
    this.write((this.sp - 1) & 0xffff, value >> 8);
    this.write((this.sp = (this.sp - 2) & 0xffff), value & 0xff);
  }

  pop(): number {
    const sp = this.sp;
    this.sp = (sp + 2) & 0xffff;
    return this.readWord(sp);
  }

  /** EX (SP),rr: returns what was on the stack. */
  exchangeWithStack(value: number): number {
    this.wz = this.pop();
    this.push(value);
    return this.wz;
  }

  return(): void {
    this.pc = this.wz = this.pop();
    this.flow?.returned();
  }

  /** What the RESET pin does. */
  reset(): void {
    this.pc = this.i = this.r = this.im = this.last = 0;
    this.af = this.sp = 0xffff;
    this.iff1 = this.iff2 = this.halted = false;
  }

  save(): Z80State {
    const registers = Object.fromEntries(REGISTER_NAMES.map((name) => [name, this[name]]));
    return { registers: { ...registers, fetches: this.fetches & 0x7f }, now: this.now };
  }

  restore(state: Z80State): void {
    Object.assign(this, state.registers);
    this.deadline = state.now;
    this.left = 0;
  }
}
