/** Runs a launch under the user's control: forwards, backwards, and step by step. */
import { CpcError } from '../common/errors';
import type { Launch } from '../launch/launch';
import type { Cpc } from '../machine/cpc';
import { FRAME_TIME } from '../machine/video';
import type { Unwatch } from '../machine/watches';
import { isInterpreter } from './basic/basic-view';
import { IN_BASIC, returnToBasic, stepBackInBasic, stepBasic } from './basic/steps';
import { watchAskedBreakpoints } from './breakpoints/asked';
import type { BreakpointOwner } from './breakpoints/breakpoints';
import { unwatchAll } from './breakpoints/target';
import { History } from './history';
import { runBackwards, type ReverseSearch } from './reverse';
import { stepBackSearch } from './step-back';
import { watchResult } from './step-result';
import { Step, usualDepth, type Granularity, type StepKind } from './stepper';
import type { DecodedCall, Hit, Stop, StopReason } from './stop';
import { MachineView } from './view';

const REDRAW_TIME = 2 * FRAME_TIME;

export interface DebugOptions {
  stopOnEntry?: boolean;
  /** Breakpoints are ignored. */
  noDebug?: boolean;
  log(text: string): void;
  /** For what the user must not miss. */
  warn(text: string): void;
  /** The program has jumped to where only the original ROMs have a routine. Called once. */
  needsOriginals?(description: string): void;
}

/** Where the machine stands still. */
export interface Halt extends Stop {
  depth: number;
  /** Microseconds since the stop before; negative after going back. */
  elapsed: number;
}

export class Debugger implements BreakpointOwner {
  readonly cpc: Cpc;
  readonly view: MachineView;
  /** Undefined while the machine runs. */
  halt: Halt | undefined;
  /** It begins when the program does. */
  private history: History | undefined;
  private pending: Stop | undefined;
  private reversal: Generator<void, Stop | undefined> | undefined;
  /** Undoes the watches of the step that is under way. */
  private endStep: Unwatch | undefined;
  private result: DecodedCall | undefined;
  private isRedrawing = false;
  private lastStopTime = 0;
  /** When the program first jumped astray. What it does after that means nothing. */
  private strayedAt: number | undefined;

  constructor(
    readonly launch: Launch,
    private readonly options: DebugOptions,
  ) {
    this.cpc = launch.cpc;
    this.view = new MachineView(launch);
    launch.romGuard.onStray = (description) => this.strayed(description);
    this.view.stack.listen({ rewound: () => launch.romGuard.resume() });
    watchAskedBreakpoints(this.view, (stop) => this.breakpointMode !== 'off' && this.stopAt(stop));
  }

  get breakpointMode(): BreakpointOwner['breakpointMode'] {
    if (this.options.noDebug || this.isRedrawing || this.launch.phase !== 'running') return 'off';
    return this.reversal ? 'looking back' : 'on';
  }

  /** The machine is doing again what it has done before, so its output is not new. */
  get isReplaying(): boolean {
    return this.history?.isReplaying ?? false;
  }

  /** Nobody is watching the screen for this part, so it need not keep to real time. */
  get isHurrying(): boolean {
    return this.launch.phase === 'booting' || this.reversal !== undefined;
  }

  get hasEnded(): boolean {
    return this.launch.phase === 'returned';
  }

  log(text: string): void {
    this.options.log(text);
  }

  /** Several breakpoints may be hit at once. Any of them says more than the end of a step does. */
  stopAt(stop: Stop): void {
    const { pending } = this;
    const ids = [...new Set([...(pending?.breakpointIds ?? []), ...(stop.breakpointIds ?? [])])];
    const merged = pending?.breakpointIds ? { ...stop, ...pending } : { ...pending, ...stop };
    this.pending = ids.length > 0 ? { ...merged, breakpointIds: ids } : merged;
    this.cpc.requestStop();
  }

  /** Does a slice of work, no further than `time` if it is forwards. Then `halt` may be set. */
  advance(time: number): void {
    if (this.reversal) {
      const { done, value } = this.reversal.next();
      if (done) this.stop(value ?? { reason: 'entry', description: 'Start of recorded history' });
      return;
    }
    while (this.cpc.now < time && !this.halt && !this.hasEnded) {
      if (this.history || this.launch.phase !== 'running') (this.history ?? this.cpc).run(time);
      if (!this.history && this.launch.phase === 'running') this.begin();
      this.view.checkBetweenRuns();
      if (this.pending && !this.hasEnded) this.stopHere(this.pending);
    }
  }

  resume(): void {
    this.halt = undefined;
  }

  pause(): void {
    if (this.reversal) this.stop({ reason: 'pause' });
    else if (!this.halt) this.stopHere({ reason: 'pause' });
  }

  step(kind: StepKind, granularity: Granularity): void {
    const { cpc, view } = this;
    const { depth, isInBasic } = this.stopped();
    const isByLine = granularity === 'line';
    if (isByLine && isInBasic) {
      this.stepInBasic(kind);
      return this.resume();
    }
    const path = view.code.statementAt(cpc.location)?.path ?? [];
    if (kind === 'in' && isByLine && depth < path.length - 1) {
      // Into a macro: the same instruction, shown one level deeper.
      return this.stop({ reason: 'step', depth: depth + 1 });
    }
    const isBackInBasic = returnToBasic(view);
    const step = new Step(view, kind, granularity, depth, (end) => {
      if (isByLine && isBackInBasic()) this.runToStatement('step');
      else this.stopAt({ reason: 'step', depth: end });
    });
    const stopAwaiting = watchResult(view, kind, (result) => (this.result = result));
    this.endStep = unwatchAll([() => step.cancel(), stopAwaiting]);
    this.resume();
  }

  stepBack(granularity: Granularity): void {
    const { view } = this;
    const { depth, isInBasic } = this.stopped();
    const search =
      view.basic && isInBasic && granularity === 'line'
        ? stepBackInBasic(view.basic)
        : stepBackSearch(view, granularity, depth);
    this.reverse(search.skips);
    this.endStep = search.watch((hit) => this.stopAt({ ...hit, reason: 'step' }));
  }

  reverseContinue(): void {
    this.reverse(undefined);
  }

  /** Makes a change from outside, which history must know of. In the past it starts a new future. */
  change(action: () => void): void {
    const { cpc, history } = this;
    const discs = cpc.fdc.drives.map(({ disc }) => disc);
    const { location } = cpc;
    const isAtCall = this.halt?.call && this.halt.call.name === this.callHere()?.name;
    action();
    if (this.halt && isAtCall) this.halt.call = this.callHere();
    if (history?.isReplaying) {
      if (history.latest.state.fdc.drives.some(({ disc }, drive) => disc !== discs[drive])) {
        this.options.warn(
          'The past has been changed, which undoes what happened to the discs after this moment.',
        );
      }
      this.view.stack.announce('branched');
      this.launch.discs.forgetFuture();
      this.launch.typist.forgetFuture();
      // Whoever held a key then has let go of it since.
      cpc.keyboard.releaseAll();
    }
    this.history?.record();
    if (cpc.location !== location) this.launch.romGuard.resume();
    if (this.halt) this.cpc.passWatches();
  }

  /** Ends any visit to the past, so that the discs hold all that the machine has written. */
  returnToPresent(): void {
    this.history?.returnToPresent();
  }

  /** Runs the last frames before this stop again, so that a picture which was not drawn can be. */
  replayLastFrames(): void {
    const { cpc, history } = this;
    if (!history) return;
    this.isRedrawing = true;
    history.travelTo(cpc.now, REDRAW_TIME);
    this.isRedrawing = false;
    cpc.passWatches();
  }

  /** The reset button. */
  reset(): void {
    this.change(() => {
      this.cpc.reset();
      this.view.stack.top = undefined;
    });
    this.cpc.passWatches();
  }

  jumpTo(address: number): void {
    this.stopped();
    this.change(() => Object.assign(this.cpc.cpu, { pc: address, halted: false }));
    this.stop({ reason: 'goto' });
  }

  /** Throws a CpcError if the machine is running. */
  stopped(): Halt {
    if (!this.halt) throw new CpcError('the CPC is running; pause it first');
    return this.halt;
  }

  private callHere(): DecodedCall | undefined {
    const call = this.view.sites.callAt(this.cpc.location);
    return call && this.view.describeEntry(call).call;
  }

  private begin(): void {
    this.history = new History(this.cpc, this.view.stack);
    this.lastStopTime = this.cpc.now;
    if (!this.options.stopOnEntry || this.options.noDebug) return;
    const { startsBasic, basic } = this.launch;
    if (startsBasic && basic && !basic.place) this.runToStatement('entry');
    else if (startsBasic && basic) this.stopHere({ reason: 'entry', ...IN_BASIC });
    else this.stopHere({ reason: 'entry', isInBasic: false });
  }

  private stepInBasic(kind: StepKind): void {
    const { view } = this;
    const done = (hit: Hit): void => this.stopAt({ ...hit, reason: 'step' });
    this.endStep = view.basic && stepBasic(view, view.basic, kind, done);
  }

  /** Takes the place of any step that is under way. */
  private runToStatement(reason: StopReason): void {
    this.endStep?.();
    this.endStep = this.view.basic?.statements.watch(() => this.stopAt({ ...IN_BASIC, reason }));
  }

  private strayed(clause: string): void {
    const description = `T${clause.slice(1)}`;
    if (this.strayedAt === undefined) this.options.needsOriginals?.(description);
    this.strayedAt ??= this.cpc.now;
    if (this.strayedAt !== this.cpc.now || this.options.noDebug || this.isRedrawing) return;
    const text =
      "It relies on what Amstrad's ROM has there, so it needs the original ROMs. " +
      'Run "CPC: Use Original ROMs", or set "roms" in launch.json.';
    const explanation = { title: 'Needs the original ROMs', text };
    this.stopAt({ reason: 'exception', description, explanation, isAstray: true });
  }

  private reverse(skips: ReverseSearch['skips']): void {
    const shown = this.stopped().breakpointIds ?? [];
    if (!this.history) throw new CpcError('history begins when the program does');
    const takeStop = (): Stop | undefined => {
      const { pending } = this;
      this.pending = undefined;
      return pending;
    };
    const isNews = ({ breakpointIds = [] }: Stop): boolean =>
      !skips && breakpointIds.some((id) => !shown.includes(id));
    const { top } = this.view.stack;
    this.reversal = runBackwards(this.cpc, this.history, { top, takeStop, isNews, skips });
    this.resume();
  }

  /** The next instruction will run unwatched, so its watchers hear of it now, and add to this stop. */
  private stopHere(stop: Stop): void {
    this.endStep?.();
    this.cpc.notifyWatches();
    const ids = [...(stop.breakpointIds ?? []), ...(this.pending?.breakpointIds ?? [])];
    const breakpointIds = ids.length > 0 ? [...new Set(ids)] : undefined;
    if (!this.hasEnded) this.stop({ ...stop, breakpointIds });
  }

  /** These stops come wherever the CPU happens to be, which to a BASIC programmer is a line. */
  private isBestShownInBasic({ reason }: Stop): boolean {
    const isAccess = reason === 'data breakpoint' && isInterpreter(this.cpc.location);
    const isAnywhere = reason === 'pause' || (reason === 'entry' && this.reversal !== undefined);
    return (isAccess || isAnywhere) && this.view.basic?.isInCharge === true;
  }

  private stop(stop: Stop): void {
    const { cpc, view, result } = this;
    const isInBasic = stop.isInBasic ?? this.isBestShownInBasic(stop);
    this.halt = {
      ...stop,
      isInBasic,
      call: stop.call ?? (isInBasic ? undefined : this.callHere()),
      result: stop.result ?? (stop.reason === 'step' ? result : undefined),
      depth: stop.depth ?? (isInBasic ? 0 : usualDepth(view.code.statementAt(cpc.location))),
      elapsed: cpc.now - this.lastStopTime,
    };
    this.lastStopTime = cpc.now;
    this.endStep?.();
    this.endStep = this.reversal = this.pending = this.result = undefined;
    cpc.passWatches();
  }
}
