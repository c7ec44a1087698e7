/** One run of the machine under a debug adapter, from its launch to its end. */
import { AssemblyError, formatDiagnostic } from '../assembler/assemble';
import { CpcError, messageOf } from '../common/errors';
import { Debugger, type Halt } from '../debugger/debugger';
import type { Disc } from '../disc/disc';
import { serializeDisc } from '../disc/container';
import { saveCopy, writeBack } from '../host/write-back';
import { Launch } from '../launch/launch';
import type { LoadedDisc } from '../launch/loaded-disc';
import { warningsOf } from '../launch/program';
import { ScreenReader } from '../launch/screen-text';
import type { AdapterHost, Screen } from './host';
import type { DebugLaunchOptions } from './launch-arguments';
import { Outputs } from './outputs';
import { Pump } from './pump';

/** As DAP has them. The editor shows `important` as a notification. */
export type OutputCategory = 'console' | 'stdout' | 'stderr' | 'important';

/** Milliseconds between two looks for discs that the CPC has written to. */
const DISC_INTERVAL = 500;

export interface RunListener {
  output(text: string, category: OutputCategory): void;
  halted(halt: Halt): void;
  /** One of our own events. */
  announce(event: string, body: object): void;
  ended(exitCode: number): void;
}

function launchFor(options: DebugLaunchOptions, host: AdapterHost, listener: RunListener): Launch {
  const say = (lines: string[]): void =>
    lines.forEach((line) => listener.output(`${line}\n`, 'stderr'));
  try {
    const launch = new Launch(options, host);
    host.showDiagnostics?.(warningsOf(launch.program));
    say(launch.warnings);
    for (const note of launch.notes) listener.output(`${note}\n`, 'console');
    return launch;
  } catch (error) {
    if (error instanceof AssemblyError) {
      host.showDiagnostics?.(error.diagnostics);
      say(error.diagnostics.map(formatDiagnostic));
    }
    throw error;
  }
}

export class Run {
  readonly debugger: Debugger;
  readonly outputs: Outputs;
  isClosed = false;
  private readonly launch: Launch;
  private readonly screen: Screen | undefined;
  private readonly pump: Pump;
  private readonly shownDiscs = new Map<LoadedDisc, Disc>();
  private discsDue = 0;

  /** Throws a CpcError if the launch is not possible. The machine waits for `go`. */
  constructor(
    private readonly options: DebugLaunchOptions,
    private readonly host: AdapterHost,
    private readonly listener: RunListener,
  ) {
    const launch = launchFor(options, host, listener);
    const log = (text: string): void => listener.output(`${text}\n`, 'console');
    const warn = (text: string): void => listener.output(`${text}\n`, 'important');
    const needsOriginals = (description: string): void => {
      listener.output(`${description}, so it needs the original ROMs.\n`, 'stderr');
      listener.announce('cpc/needsOriginalRoms', { description });
    };
    this.launch = launch;
    this.debugger = new Debugger(launch, { ...options, log, warn, needsOriginals });
    this.outputs = new Outputs(this.debugger, options, {
      print: (text) => listener.output(text, 'stdout'),
      discActivity: (rows) => listener.announce('cpc/discActivity', { rows }),
      serialOutput: (text) => listener.announce('cpc/serialOutput', { text }),
    });
    this.screen = host.openScreen?.(this.debugger);
    this.pump = new Pump(this.debugger, {
      // With no screen it runs flat out, unless all it does is wait for a key that cannot come.
      isPaced: () => (this.screen ? !this.screen.wantsFullSpeed : launch.demand.isStuck),
      sliceDone: () => this.sliceDone(),
      failed: (error) => this.fail(error),
    });
  }

  /** The debugger, for a request that moves or changes the machine, or needs it stopped. */
  get live(): Debugger {
    if (this.isClosed) throw new CpcError('the run has ended');
    return this.debugger;
  }

  /** Lets the machine run, or reports that it has halted, once the present request is answered. */
  go(): void {
    if (this.isClosed) return;
    if (!this.debugger.halt) this.refreshScreen();
    this.pump.start();
  }

  refreshScreen(): void {
    this.screen?.update(this.debugger.halt ? 'paused' : 'running');
  }

  /** Stops the machine for good, and sees to what it has written. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.pump.stop();
    this.debugger.halt = undefined;
    // After a crash any of these may fail too, which must not cost the user the others.
    const steps = [
      () => this.debugger.returnToPresent(),
      () => this.outputs.close(),
      () => this.keepDiscs(),
      () => this.shownDiscs.forEach((_, { path }) => path && this.host.showDisc?.(path, undefined)),
      () => this.screen?.update('ended'),
    ];
    for (const step of steps) {
      try {
        step();
      } catch (error) {
        this.report(error);
      }
    }
  }

  fail(error: unknown): void {
    this.report(error);
    if (this.isClosed) return;
    this.close();
    this.listener.ended(1);
  }

  private sliceDone(): void {
    const { launch } = this;
    const { halt, hasEnded } = this.debugger;
    this.outputs.flush(halt !== undefined);
    if (halt || performance.now() >= this.discsDue) this.showDiscs();
    if (!hasEnded) this.refreshScreen();
    if (hasEnded) {
      this.close();
      const ending = `The program has ${launch.startsBasic ? 'ended' : 'returned'}.`;
      this.listener.output(`${launch.failure ?? ending}\n`, launch.failure ? 'stderr' : 'console');
      this.listener.ended(launch.failure ? 1 : 0);
    } else if (halt) {
      this.listener.halted(halt);
    } else if (launch.phase === 'booting' && launch.demand.isStuck) {
      const screen = new ScreenReader(launch.cpc).rows().join('\n').trim();
      this.listener.output(`${screen}\n`, 'console');
      throw new CpcError(`${launch.name}: did not start; the CPC's screen says why`);
    }
  }

  private showDiscs(): void {
    this.discsDue = performance.now() + DISC_INTERVAL;
    for (const [loaded, disc] of this.launch.discs.all()) {
      if (loaded.path === undefined || disc === (this.shownDiscs.get(loaded) ?? loaded.disc))
        continue;
      this.shownDiscs.set(loaded, disc);
      this.host.showDisc?.(loaded.path, disc === loaded.disc ? undefined : serializeDisc(disc));
    }
  }

  private report(error: unknown): void {
    const isOurs = error instanceof CpcError;
    const message = isOurs ? error.message : `The emulator has failed: ${messageOf(error)}`;
    if (!isOurs && error instanceof Error) this.listener.output(`${error.stack}\n`, 'stderr');
    this.listener.output(`${message}\n`, 'important');
  }

  private keepDiscs(): void {
    const { host, listener, options } = this;
    const discs = this.launch.changes();
    if (discs.length === 0) return;
    if (options.writeBack === 'always') return writeBack(discs);
    if (options.writeBack === 'ask' && host.askToKeep) return host.askToKeep(discs);
    for (const disc of discs) {
      const fate =
        options.writeBack === 'ask' ? `are in ${saveCopy(disc)}` : 'are dropped (see "writeBack")';
      listener.output(`The CPC's writes to ${disc.path} ${fate}.\n`, 'console');
    }
  }
}
