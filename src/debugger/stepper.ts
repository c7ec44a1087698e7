/** One step forwards. Interrupts run unseen, and so do the calls that it steps over. */
import { BDOS } from '../common/z80';
import type { Unwatch } from '../machine/watches';
import type { Frame } from './call-stack';
import { isStartOf, sharedDepth, type Statement } from './module-map';
import { isGlue, isHelperCall, isJumpblock } from './glue';
import { returnPointHere, watchReturn, type ReturnPoint } from './returns';
import type { MachineView } from './view';

export type StepKind = 'in' | 'over' | 'out';
export type Granularity = 'line' | 'instruction';

/** The depth of a statement's path at which to show it: a macro's first is shown at its use. */
export function usualDepth(statement: Statement | undefined): number {
  return statement ? Math.min(statement.startsAt, statement.path.length - 1) : 0;
}

export class Step {
  private readonly start: number;
  private readonly statement: Statement | undefined;
  private readonly skipsGlue: boolean;
  private readonly stopListening: Unwatch;
  private unwatch: Unwatch = () => undefined;
  private isSkipping = false;
  /** An interrupt has come before the first instruction, which is still to run. */
  private isAtStart: boolean;
  /** It has gone into a call or come out of one, so even the same line is a new place. */
  private hasChangedFrame = false;
  private readonly frame: Frame | undefined;

  /** `depth` is the depth of macros at which the start is shown; `done` gets that of the end. */
  constructor(
    private readonly view: MachineView,
    private readonly kind: StepKind,
    private readonly granularity: Granularity,
    private readonly depth: number,
    private readonly done: (depth: number) => void,
  ) {
    const { cpc, stack, code } = view;
    const { cpu } = cpc;
    this.start = cpc.location;
    this.frame = stack.current;
    this.statement = granularity === 'line' ? code.statementAt(this.start) : undefined;
    const isAtEntry = isJumpblock(this.start) || this.start === BDOS;
    this.skipsGlue = granularity === 'line' && (isAtEntry || !isGlue(code, this.start));
    this.isAtStart = cpu.interruptRequested && cpu.acceptsInterrupt && !cpu.halted;
    this.stopListening = stack.listen({ called: (frame) => this.called(frame) });
    if (kind === 'out' && (depth === 0 || !this.statement)) {
      this.hasChangedFrame = true;
      this.isAtStart = false;
      this.skip(stack.current ?? returnPointHere(cpc));
    } else {
      this.look();
    }
  }

  cancel(): void {
    this.stopListening();
    this.unwatch();
  }

  private called(frame: Frame): void {
    if (this.isSkipping) return;
    const isHelper = this.skipsGlue && isHelperCall(this.view.code, frame);
    // A call to the next instruction is a way to read PC, and need never return.
    const isPassedOver = this.kind !== 'in' && frame.target !== frame.returnAddress;
    if (frame.isInterrupt || isHelper || isPassedOver) this.skip(frame);
    else this.hasChangedFrame = true;
  }

  private skip(call: ReturnPoint): void {
    const { cpc, stack } = this.view;
    this.unwatch();
    this.isSkipping = true;
    this.unwatch = watchReturn(cpc, stack, call, () => this.look());
  }

  private look(): void {
    this.isSkipping = false;
    this.unwatch = this.view.cpc.watches.everywhere((location) => {
      const depth = this.depthToStopAt(location);
      if (depth !== undefined) this.done(depth);
      return false;
    });
  }

  /** Undefined to go on. */
  private depthToStopAt(location: number): number | undefined {
    const { stack, code } = this.view;
    const wasAtStart = this.isAtStart;
    this.isAtStart = false;
    const statement = code.statementAt(location);
    const ownDepth = statement ? statement.path.length - 1 : 0;
    if (location === this.start) {
      const isByRound = this.kind === 'in' && this.granularity === 'instruction';
      if (wasAtStart || (!isByRound && stack.isResuming)) return undefined;
    }
    if (this.skipsGlue && isGlue(code, location)) return undefined;
    if (this.granularity === 'instruction') return ownDepth;
    if (this.statement?.span.isHighLevel) {
      return statement && this.endsCompiledLine(this.statement, statement, location)
        ? usualDepth(statement)
        : undefined;
    }
    if (!this.statement || !statement || this.hasChangedFrame) return usualDepth(statement);

    const shared = sharedDepth(this.statement.path, statement.path);
    const depth = this.kind === 'out' ? this.depth - 1 : this.depth;
    if (shared <= depth) return Math.min(Math.max(shared, statement.startsAt), ownDepth);
    // Still on the same line, or in the same use of a macro. A line may loop to itself.
    const isLoop = depth === ownDepth && location <= this.start && !stack.isResuming;
    return isLoop ? depth : undefined;
  }

  /** Libraries and the firmware are passed through, and so is the rest of a line that is returned to. */
  private endsCompiledLine(from: Statement, to: Statement, location: number): boolean {
    if (to.module.slot !== undefined) return false;
    if (this.kind === 'out' || !to.span.isHighLevel) return true;
    const isSameLine =
      sharedDepth(from.path, to.path) > 0 && this.view.stack.current?.time === this.frame?.time;
    return isStartOf(to, location) && !isSameLine;
  }
}
