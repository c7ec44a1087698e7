import { InvalidatedEvent, MemoryEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { CpcError } from '../common/errors';
import { hexDigits, parseNumber } from '../common/numbers';
import { ADDRESS_SPACE } from '../common/z80';
import type { Breakpoints } from '../debugger/breakpoints/breakpoints';
import type { Halt } from '../debugger/debugger';
import type { MachineView } from '../debugger/view';
import type { Client } from './client';
import type { Listings } from './listings';
import type { Run } from './run';

export const THREAD_ID = 1;

/** What the handlers of requests share. */
export interface Context {
  /** Throws a CpcError if nothing has been launched. */
  readonly run: Run;
  readonly breakpoints: Breakpoints;
  readonly listings: Listings;
  /** The location that each address had when it was last given out as a frame's. */
  readonly frameLocations: Map<number, number>;
  /** The memory references that the client has lately read from. */
  readReferences: string[];
  readonly client: Client;
  sendEvent(event: DebugProtocol.Event): void;
}

/** By command. Each takes the request's arguments and gives the response's body, or a CpcError. */
export type Handlers = Record<string, (args: never) => unknown>;

export function haltOf({ run }: Context): Halt {
  return run.live.stopped();
}

/** A client need not know that references overlap, so it is told of each that it has read from. */
export function announceMemory(context: Context, references = context.readReferences): void {
  if (!context.client.said.supportsMemoryEvent) return;
  for (const reference of references) {
    context.sendEvent(new MemoryEvent(reference, 0 - addressOf(reference), ADDRESS_SPACE));
  }
}

/** After a request has changed the machine: shows it, and tells a client that can be told. */
export function announceChange(context: Context, area: DebugProtocol.InvalidatedAreas): void {
  const { client, readReferences } = context;
  context.run.refreshScreen();
  if (client.said.supportsInvalidatedEvent) context.sendEvent(new InvalidatedEvent([area]));
  announceMemory(context, readReferences.length > 0 ? readReferences : [memoryReference(0)]);
}

/** Clients do arithmetic on these, so they are plain numbers. */
export function memoryReference(address: number): string {
  return `0x${hexDigits(address, 4)}`;
}

export function addressOf(reference: string, offset = 0): number {
  const address = parseNumber(String(reference));
  if (address === undefined) throw new CpcError(`"${reference}" is not an address`);
  return address + offset;
}

/**
 * Runs `look` with memory paged as it is for a reference: a frame's own ROM or RAM, else what a
 * stopped CPU sees, else RAM.
 */
export function seeingReference<T>(
  context: Context,
  view: MachineView,
  reference: string,
  look: () => T,
): T {
  const address = addressOf(reference) & 0xffff;
  const location =
    context.frameLocations.get(address) ?? (context.run.debugger.halt ? undefined : address);
  return location === undefined ? look() : view.seeing({ address, location }, look);
}
