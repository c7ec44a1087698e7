/** The extension's end of a worker thread. However the thread ends, its run ends in good order. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../common/errors';
import type { ChangedImage } from '../../launch/loaded-disc';
import type { FromWorker, ToWorker } from './messages';

/** Milliseconds that a thread is given to stop, before it is taken to be stuck. */
const PATIENCE = 10_000;
const ENDING_REQUESTS = ['terminate', 'disconnect'];
/** An answer of which the editor says nothing. */
const CANCELLED = {
  message: 'cancelled',
  body: { error: { id: 0, format: 'cancelled', showUser: false } },
};

export interface ThreadListener {
  receive(message: FromWorker): void;
  /** The thread is gone. `unsaved` is what its CPC was last known to have written. */
  failed(cause: string, unsaved: ChangedImage[]): void;
}

function causeOf(error: unknown): string {
  const isFull = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY';
  return isFull ? 'it ran out of memory' : messageOf(error);
}

export class MachineThread {
  /** Settles when the thread has ended, and so has written back whatever it was to. */
  readonly exited: Promise<void>;
  /** Settles when the launch has a machine, or has failed. */
  readonly built: Promise<void>;
  private onBuilt?: () => void;
  private readonly unanswered = new Map<number, Dap.Request>();
  private readonly shownDiscs = new Set<string>();
  private readonly deadlines: NodeJS.Timeout[] = [];
  private unsaved: ChangedImage[] = [];
  private failure: string | undefined;
  /** From the launch request until there is a machine, or a refusal. */
  private isBuilding = false;
  private isCancelled = false;
  private isStopping = false;
  private hasExited = false;
  private lastSeq = 0;

  constructor(
    private readonly worker: Worker,
    private readonly listener: ThreadListener,
    private readonly patience = PATIENCE,
  ) {
    this.built = new Promise((resolve) => (this.onBuilt = resolve));
    worker.on('message', (message: FromWorker) => this.receive(message));
    worker.on('error', (error) => (this.failure ??= causeOf(error)));
    // Every message that the thread sent has arrived by then, which is not so at its error.
    this.exited = new Promise<number>((resolve) => worker.once('exit', resolve)).then((code) =>
      this.end(code),
    );
  }

  post(message: ToWorker): void {
    if (message.type === 'dap' && message.message.type === 'request') {
      const request = message.message as Dap.Request;
      if (this.hasExited) return void queueMicrotask(() => this.answer(request));
      this.unanswered.set(request.seq, request);
      this.isBuilding ||= request.command === 'launch';
      if (ENDING_REQUESTS.includes(request.command)) this.setDeadline(this.patience);
    }
    this.worker.postMessage(message);
  }

  /** Asks the thread to end, and ends it if it has not within `patience` milliseconds. */
  stop(patience = this.patience): void {
    if (this.hasExited) return;
    this.isStopping = true;
    this.post({ type: 'shutdown' });
    this.setDeadline(patience);
  }

  /** A build hears no message until it is done, and has nothing to lose. So its thread is ended. */
  cancelBuild(): void {
    if (!this.isBuilding) return;
    this.isCancelled = true;
    void this.worker.terminate();
  }

  private endBuild(): void {
    this.isBuilding = false;
    this.onBuilt?.();
  }

  private setDeadline(patience: number): void {
    this.cancelBuild();
    const giveUp = (): void => {
      this.failure ??= 'it did not stop when it was asked to';
      void this.worker.terminate();
    };
    this.deadlines.push(setTimeout(giveUp, patience));
  }

  private clearDeadlines(): void {
    this.deadlines.splice(0).forEach(clearTimeout);
  }

  private receive(message: FromWorker): void {
    if (message.type === 'unsaved') return void (this.unsaved = message.discs);
    if (message.type === 'disc') this.shownDiscs[message.image ? 'add' : 'delete'](message.path);
    if (message.type === 'launched') this.endBuild();
    if (message.type === 'dap') this.note(message.message);
    this.listener.receive(message);
  }

  private note(message: Dap.ProtocolMessage): void {
    this.lastSeq = message.seq;
    if (message.type !== 'response') return;
    const { request_seq, command } = message as Dap.Response;
    this.unanswered.delete(request_seq);
    if (command === 'launch') this.endBuild();
    // The run is over, but the session may go on.
    if (command === 'terminate' && !this.isStopping) this.clearDeadlines();
  }

  private end(code: number): void {
    this.hasExited = true;
    this.endBuild();
    this.clearDeadlines();
    if (code !== 0 && !this.isCancelled) this.failure ??= `it ended with status ${code}`;
    for (const path of this.shownDiscs) {
      this.listener.receive({ type: 'disc', path, image: undefined });
    }
    for (const request of this.unanswered.values()) this.answer(request);
    if (this.failure === undefined && !this.isCancelled) return;
    this.send<Dap.Event>({ type: 'event', event: 'terminated' });
    if (this.failure !== undefined) this.listener.failed(this.failure, this.unsaved.splice(0));
  }

  /** In place of the thread, so that the editor does not wait for it. */
  private answer({ seq, command }: Dap.Request): void {
    const success = ENDING_REQUESTS.includes(command);
    const refusal = this.isCancelled ? CANCELLED : { message: 'the emulator has stopped' };
    const outcome = success ? { success } : { success, ...refusal };
    this.send<Dap.Response>({ type: 'response', request_seq: seq, command, ...outcome });
  }

  private send<Message extends Dap.ProtocolMessage>(message: Omit<Message, 'seq'>): void {
    this.listener.receive({ type: 'dap', message: { ...message, seq: ++this.lastSeq } });
  }
}
