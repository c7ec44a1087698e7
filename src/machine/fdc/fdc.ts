/**
 * The µPD765A floppy disc controller as the DDI-1 wires it: a 4 MHz clock, no DMA, interrupt or
 * terminal count, one motor line for both drives, and units 2 and 3 answering as 0 and 1.
 *
 * It does nothing by itself. Each access first catches up to `now`, and between events the status
 * register is a stored value. Left out: the few microseconds for which the real chip is not ready
 * after each byte of a result.
 */
import { Drive, type DriveState } from '../drive';
import { decodeCommand, type FdcCommand, takesData } from './commands';
import { endStage } from './execution';
import {
  beginCommand,
  copyProgress,
  type Progress,
  resultOf,
  type Surroundings,
  TURNING_TIME,
} from './progress';
import { type Latches, POWER_ON, specify } from './latches';
import {
  HEAD_SHIFT,
  MSR_BUSY,
  MSR_EXECUTION,
  MSR_REQUEST,
  MSR_TO_PROCESSOR,
  ST0_INVALID,
  ST3_READY,
  ST3_TRACK_0,
  ST3_TWO_SIDE,
  ST3_WRITE_PROTECTED,
} from './registers';
import { Seeks, type SeeksState } from './seeks';
import { abandon, overrunTime, requestTime, serve } from './transfer';

/** Told of each command when its last byte arrives, and of its result when that is ready. */
export interface FdcObserver {
  command?(command: FdcCommand, now: number): void;
  result?(command: FdcCommand, result: readonly number[], now: number): void;
}

/** How long a byte of a command lies in the data register, where another can overwrite it. */
const TAKING_TIME = 6;
/** How long the chip stays busy after the last byte of a seek. */
const SEEK_SETUP_TIME = 42;

export interface FdcState {
  readonly latches: Readonly<Latches>;
  readonly progress: Readonly<Progress> | undefined;
  readonly seeks: SeeksState;
  readonly drives: readonly DriveState[];
}

export class Fdc {
  readonly drives: readonly [Drive, Drive] = [new Drive(), new Drive()];
  observer: FdcObserver | undefined;
  private readonly seeks = new Seeks((unit) => this.driveOf(unit));
  private latches: Latches = { ...POWER_ON };
  /** Present during the execution phase. */
  private progress: Progress | undefined;
  /** The main status register, which is right until `statusChangesAt`. */
  private status = 0;
  private statusChangesAt = 0;

  /** `readsFm` says whether the data separator is wired for single density as well. */
  constructor(private readonly readsFm = false) {}

  /** The drive that is being read or written, for its light. */
  get activeDrive(): Drive | undefined {
    return this.progress && this.driveOf(this.progress.command.unit);
  }

  readStatus(now: number): number {
    this.catchUp(now);
    return this.status;
  }

  readData(now: number): number {
    const { latches } = this;
    const status = this.readStatus(now);
    if (!(status & MSR_REQUEST)) return latches.data;
    const transfer = this.progress?.transfer;
    if (transfer) {
      latches.data = serve(transfer, latches.data);
    } else if (status & MSR_TO_PROCESSOR) {
      [latches.data, ...latches.result] = latches.result;
      this.seeks.resume(now);
      if (latches.usedDisc) this.seeks.forgetReadyChanges(now);
    }
    this.statusChangesAt = 0;
    return latches.data;
  }

  writeData(value: number, now: number): void {
    const { latches } = this;
    const isWanted = (this.readStatus(now) & MSR_REQUEST) !== 0 && latches.result.length === 0;
    if (this.isTaking(now)) latches.commandBytes = latches.commandBytes.slice(0, -1);
    else if (!isWanted) return;
    latches.data = value;
    this.statusChangesAt = 0;
    const transfer = this.progress?.transfer;
    if (transfer) {
      serve(transfer, value);
      return;
    }
    latches.commandBytes = [...latches.commandBytes, value];
    latches.takenAt = now + TAKING_TIME;
    latches.busyUntil = 0;
    const command = decodeCommand(latches.commandBytes);
    if (!command) return;
    latches.commandBytes = [];
    this.observer?.command?.(command, now);
    this.run(command, now);
  }

  setMotor(on: boolean, now: number): void {
    this.catchUp(now);
    if (!this.progress) this.seeks.pollReady(now);
    for (const drive of this.drives) drive.setMotor(on, now);
  }

  /** Brings heads and discs up to date. Call it before looking at a drive or changing a disc. */
  catchUp(now: number): void {
    if (now < this.statusChangesAt) return;
    if (this.progress) this.execute(this.progress, now);
    if (this.progress) this.showExecution(this.progress, now);
    else this.showIdle(now);
  }

  /** As at power-on, but the discs and the heads stay where they are. */
  reset(): void {
    this.latches = { ...POWER_ON };
    this.progress = undefined;
    this.statusChangesAt = 0;
    this.seeks.reset();
    for (const drive of this.drives) drive.reset();
  }

  save(): FdcState {
    return {
      latches: { ...this.latches },
      progress: this.progress && copyProgress(this.progress),
      seeks: this.seeks.save(),
      drives: this.drives.map((drive) => drive.save()),
    };
  }

  restore(state: FdcState): void {
    this.latches = { ...state.latches };
    this.progress = state.progress && copyProgress(state.progress);
    this.statusChangesAt = 0;
    this.seeks.restore(state.seeks);
    this.drives.forEach((drive, index) => drive.restore(state.drives[index]));
  }

  private driveOf(unit: number): Drive {
    return this.drives[unit & 1];
  }

  private isTaking(now: number): boolean {
    return this.latches.commandBytes.length > 0 && now < this.latches.takenAt;
  }

  private run(command: FdcCommand, now: number): void {
    const { latches, seeks } = this;
    switch (command.name) {
      case 'SPECIFY':
        return specify(latches, command.bytes[1], command.bytes[2]);
      case 'SEEK':
      case 'RECALIBRATE':
        latches.busyUntil = now + SEEK_SETUP_TIME;
        seeks.forgetReadyChanges(now);
        return seeks.start(command.unit, command.parameters.NCN, now);
      case 'SENSE INTERRUPT STATUS':
        seeks.pollReady(now);
        return this.answer(command, seeks.senseInterrupt() ?? [ST0_INVALID], now);
      case 'SENSE DRIVE STATUS':
        return this.answer(command, [this.driveStatus(command, now)], now);
      case 'INVALID':
        return this.answer(command, [ST0_INVALID], now);
      default:
        this.progress = beginCommand(command, latches.lastId, this.loadHead(command, now));
    }
  }

  /** Lowers the head until the command ends, if the drive is ready. Says when it has settled. */
  private loadHead({ unit }: FdcCommand, now: number): number {
    const { latches } = this;
    if (!this.driveOf(unit).isReady(now)) return now;
    const wait = now < latches.headUnloadsAt ? 0 : latches.headLoadTime;
    latches.headUnloadsAt = Infinity;
    return now + wait;
  }

  private driveStatus({ unit, head }: FdcCommand, now: number): number {
    const drive = this.driveOf(unit);
    return (
      (drive.writeProtected ? ST3_WRITE_PROTECTED : 0) |
      (drive.isReady(now) ? ST3_READY : 0) |
      (drive.cylinder === 0 ? ST3_TRACK_0 : 0) |
      (drive.isTwoSided ? ST3_TWO_SIDE : 0) |
      (head << HEAD_SHIFT) |
      unit
    );
  }

  private answer(command: FdcCommand, result: readonly number[], now: number): void {
    this.latches.result = result;
    this.latches.usedDisc = false;
    this.observer?.result?.(command, result, now);
  }

  /** Takes the execution phase as far as `now`, and into the result phase if it has ended. */
  private execute(progress: Progress, now: number): void {
    const { latches } = this;
    for (;;) {
      const { transfer } = progress;
      if (transfer && now >= overrunTime(transfer)) abandon(transfer, latches.data);
      if (now < progress.endsAt) return;
      if (progress.stage.kind === 'end') break;
      endStage(progress, this.surroundings(progress));
    }
    this.progress = undefined;
    latches.lastId = progress.id;
    const unloadsAt = progress.endsAt + latches.headUnloadTime;
    latches.headUnloadsAt = Math.min(latches.headUnloadsAt, unloadsAt);
    this.answer(progress.command, resultOf(progress), progress.endsAt);
    latches.usedDisc = true;
  }

  private surroundings({ command }: Progress): Surroundings {
    return {
      drive: this.driveOf(command.unit),
      readsFm: this.readsFm,
      pickCopy: (copies) =>
        copies[copies.length > 1 ? this.latches.weakReads++ % copies.length : 0],
    };
  }

  private showExecution(progress: Progress, now: number): void {
    const { command, shownAt, transfer, endsAt } = progress;
    const hiddenAt = progress.stage.kind === 'end' ? endsAt - TURNING_TIME : endsAt;
    this.status = this.seeks.busyBits | MSR_BUSY;
    this.statusChangesAt = now < shownAt ? Math.min(endsAt, shownAt) : endsAt;
    // READ ID moves no data, and shows its execution phase in either mode.
    const isDma = this.latches.usesDma && command.name !== 'READ ID';
    if (isDma || now < shownAt || now >= hiddenAt) return;
    this.statusChangesAt = hiddenAt;
    this.status |= MSR_EXECUTION | (takesData(command) ? 0 : MSR_TO_PROCESSOR);
    if (!transfer) return;
    const requestAt = requestTime(transfer);
    if (now >= requestAt) this.status |= MSR_REQUEST;
    this.statusChangesAt = Math.min(endsAt, now >= requestAt ? overrunTime(transfer) : requestAt);
  }

  /** The command and result phases. */
  private showIdle(now: number): void {
    const { latches, seeks } = this;
    const hasResult = latches.result.length > 0;
    if (!hasResult) seeks.advance(now, latches.stepTime);
    this.status = seeks.busyBits | MSR_REQUEST;
    if (hasResult) this.status |= MSR_BUSY | MSR_TO_PROCESSOR;
    if (latches.commandBytes.length > 0) this.status |= MSR_BUSY;
    this.statusChangesAt = hasResult ? Infinity : seeks.nextStepAt;
    if (now < latches.busyUntil) {
      this.status |= MSR_BUSY;
      this.statusChangesAt = Math.min(this.statusChangesAt, latches.busyUntil);
    }
    if (!this.isTaking(now)) return;
    this.status &= ~MSR_REQUEST;
    this.statusChangesAt = Math.min(this.statusChangesAt, latches.takenAt);
  }
}
