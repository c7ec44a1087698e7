/** The Debug Adapter Protocol: a session's life, and the way from a request to its handler. */
import {
  BreakpointEvent,
  ContinuedEvent,
  DebugSession,
  Event,
  ExitedEvent,
  InitializedEvent,
  OutputEvent,
  Response,
  TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CpcError, messageOf } from '../common/errors';
import { Breakpoints } from '../debugger/breakpoints/breakpoints';
import type { Halt } from '../debugger/debugger';
import { capabilitiesOf } from './capabilities';
import { Client } from './client';
import { announceMemory, THREAD_ID, type Context, type Handlers } from './context';
import type { AdapterHost } from './host';
import { parseLaunchArguments } from './launch-arguments';
import { Listings } from './listings';
import { checkArguments } from './request-arguments';
import { breakpointHandlers, describeBreakpoint, reportBadNames } from './requests/breakpoints';
import { cpcHandlers } from './requests/cpc';
import { executionHandlers } from './requests/execution';
import { memoryHandlers } from './requests/memory';
import { stackHandlers } from './requests/stack';
import { variableHandlers } from './requests/variables';
import { Run } from './run';

/**
 * Breakpoints are asked for after the launch, when they can be verified at once. A client that will
 * not launch until it is asked for them is asked after this many milliseconds.
 */
const LAUNCH_PATIENCE = 250;
const ERROR_ID = 1;
const NO_LAUNCH = 'nothing has been launched';
/** How the library's error begins when it is a message that is at fault, and not a stream. */
const BAD_MESSAGE = 'Error handling data: ';
/** A failure of these gets a dialog; the editor shows that of any other where it was asked for. */
const SHOWN_FAILURES = ['launch', 'attach', 'restart'];

export class CpcSession extends DebugSession implements Context {
  readonly breakpoints = new Breakpoints();
  readonly listings = new Listings();
  readonly frameLocations = new Map<number, number>();
  readReferences: string[] = [];
  client = new Client();
  private readonly handlers: Handlers;
  private current: Run | undefined;
  private configuration: object | undefined;
  private isInitialized = false;
  private isConfigured = false;
  private heldEvents: Dap.Event[] | undefined;
  private initializedTimer: NodeJS.Timeout | undefined;

  constructor(private readonly host: AdapterHost) {
    super();
    this.removeAllListeners('error').on('error', ({ body }: Dap.Event) => this.misread(`${body}`));
    this.handlers = {
      ...this.lifeHandlers(),
      ...breakpointHandlers(this),
      ...executionHandlers(this),
      ...stackHandlers(this),
      ...variableHandlers(this),
      ...memoryHandlers(this),
      ...cpcHandlers(this),
    };
  }

  get run(): Run {
    if (!this.current) throw new CpcError(NO_LAUNCH);
    return this.current;
  }

  /** Ends the run for a fault that was met outside any request, and sees to what it has written. */
  fail(error: unknown): void {
    this.current?.fail(error);
  }

  /** An event that a request causes follows its response. Output may explain the response. */
  override sendEvent(event: Dap.Event): void {
    if (this.heldEvents && event.event !== 'output') this.heldEvents.push(event);
    else super.sendEvent(event);
  }

  /** Also when the client goes away without a word. */
  override shutdown(): void {
    clearTimeout(this.initializedTimer);
    this.current?.close();
    this.emit('shutdown');
  }

  protected override dispatchRequest(request: Dap.Request): void {
    const { command } = request;
    const args: unknown = request.arguments ?? {};
    const response: Dap.Response = new Response(request);
    const events = (this.heldEvents = []);
    try {
      if (!Object.hasOwn(this.handlers, command)) throw new CpcError(`${command} is not supported`);
      checkArguments(command, args);
      response.body = this.handlers[command](args as never);
    } catch (error) {
      const isOurs = error instanceof CpcError;
      const message = isOurs ? error.message : `${command} failed: ${messageOf(error)}`;
      const showUser = SHOWN_FAILURES.includes(command);
      // As a variable, braces in the message are not taken for placeholders.
      const detail = { id: ERROR_ID, format: '{message}', variables: { message }, showUser };
      Object.assign(response, { success: false, message, body: { error: detail } });
    }
    this.heldEvents = undefined;
    this.sendResponse(response);
    for (const event of events) this.sendEvent(event);
    if (command === 'disconnect') this.shutdown();
  }

  /** The library would end the session, and so the run, for one message that is not JSON. */
  private misread(cause: string): void {
    if (!cause.startsWith(BAD_MESSAGE)) return this.shutdown();
    const text = `A message could not be read: ${cause.slice(BAD_MESSAGE.length)}\n`;
    if (this.isInitialized) this.sendEvent(new OutputEvent(text, 'stderr'));
  }

  private lifeHandlers(): Handlers {
    return {
      initialize: (args: Dap.InitializeRequestArguments) => {
        if (this.isInitialized) throw new CpcError('this session has been initialized already');
        this.client = new Client(args);
        this.isInitialized = true;
        this.initializedTimer = setTimeout(() => this.askForBreakpoints(), LAUNCH_PATIENCE);
        return capabilitiesOf(this.host);
      },
      // Each request is answered before the next is read, so there is never one to cancel.
      cancel: () => undefined,
      launch: (args: object) => this.launch(args),
      attach: () => {
        throw new CpcError('launch.json: "request" must be "launch": there is no CPC to attach to');
      },
      restart: (args: Dap.RestartArguments) => {
        const configuration = args.arguments ?? this.configuration;
        if (!configuration) throw new CpcError(NO_LAUNCH);
        this.launch(configuration);
        this.sendEvent(new ContinuedEvent(THREAD_ID, true));
      },
      configurationDone: () => {
        this.isConfigured = true;
        this.current?.go();
      },
      terminate: () => {
        if (this.current?.isClosed) return;
        this.current?.close();
        this.sendEvent(new TerminatedEvent());
      },
      disconnect: () => this.current?.close(),
    };
  }

  private launch(configuration: object): void {
    const isRestart = this.current !== undefined;
    this.current?.close();
    try {
      this.current = new Run(parseLaunchArguments(configuration), this.host, {
        output: (text, category) => this.sendEvent(new OutputEvent(text, category)),
        halted: (halt) => this.sendStopped(halt),
        announce: (event, body) => this.sendEvent(new Event(event, body)),
        ended: (exitCode) => {
          this.sendEvent(new ExitedEvent(exitCode));
          this.sendEvent(new TerminatedEvent());
        },
      });
    } catch (error) {
      clearTimeout(this.initializedTimer);
      if (isRestart) this.sendEvent(new TerminatedEvent());
      throw error;
    }
    this.configuration = configuration;
    this.frameLocations.clear();
    this.breakpoints.attach(this.current.debugger);
    for (const breakpoint of this.breakpoints.all) {
      this.sendEvent(new BreakpointEvent('changed', describeBreakpoint(this, breakpoint)));
    }
    reportBadNames(this);
    this.askForBreakpoints();
    if (this.isConfigured) this.current.go();
  }

  private askForBreakpoints(): void {
    if (this.initializedTimer === undefined) return;
    clearTimeout(this.initializedTimer);
    this.initializedTimer = undefined;
    this.sendEvent(new InitializedEvent());
  }

  private sendStopped({ reason, description, explanation, breakpointIds }: Halt): void {
    const body: Dap.StoppedEvent['body'] = {
      reason,
      description,
      text: explanation?.text,
      threadId: THREAD_ID,
      allThreadsStopped: true,
      hitBreakpointIds: breakpointIds,
    };
    this.sendEvent(new Event('stopped', body));
    announceMemory(this);
  }
}
