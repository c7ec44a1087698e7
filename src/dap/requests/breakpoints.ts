/** Requests that set breakpoints. */
import { OutputEvent } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CpcError } from '../../common/errors';
import { basicLineTarget } from '../../debugger/basic/targets';
import { memoryTarget, ramLocations } from '../../debugger/breakpoints/access';
import { checkedAddress, locationTarget } from '../../debugger/breakpoints/address';
import type { Breakpoint } from '../../debugger/breakpoints/breakpoints';
import { lineTarget } from '../../debugger/breakpoints/line';
import { namedTarget } from '../../debugger/breakpoints/named';
import type { Target } from '../../debugger/breakpoints/target';
import type { TriggerOptions } from '../../debugger/breakpoints/trigger';
import { mistakeTarget } from '../../debugger/mistakes/mistakes';
import type { MachineView } from '../../debugger/view';
import type { Access } from '../../machine/watches';
import { fromClientPath } from '../client';
import {
  addressOf,
  memoryReference,
  seeingReference,
  type Context,
  type Handlers,
} from '../context';
import { basicSourceAt, knownFile } from '../sources';

const FUNCTION_GROUP = 'function';
const ACCESSES: Record<Dap.DataBreakpointAccessType, Access[]> = {
  read: ['read'],
  write: ['write'],
  readWrite: ['read', 'write'],
};

export function describeBreakpoint(context: Context, breakpoint: Breakpoint): Dap.Breakpoint {
  const { id, target, error } = breakpoint;
  if (!target) return { id, verified: false, reason: error ? 'failed' : 'pending', message: error };
  return {
    id,
    verified: true,
    message: target.message,
    line: target.line === undefined ? undefined : context.client.toLine(target.line),
    instructionReference:
      target.address === undefined ? undefined : memoryReference(target.address),
  };
}

/** The editor shows a breakpoint's error only in a tooltip, which is easily missed. */
export function reportBadNames(context: Context): void {
  for (const { error } of context.breakpoints.takeNewFailures(FUNCTION_GROUP)) {
    context.sendEvent(new OutputEvent(`Breakpoint not set: ${error}\n`, 'stderr'));
  }
}

export function sourceLineTarget(
  context: Context,
  view: MachineView,
  source: Dap.Source,
  clientLine: number,
): Target {
  const { client, listings } = context;
  const line = client.fromLine(clientLine);
  if (!source.sourceReference) {
    const path = fromClientPath(source.path);
    const listing = basicSourceAt(context.run.debugger.launch, path);
    if (listing) return basicLineTarget(view, listings.ofFile(listing), line);
    return lineTarget(view, knownFile(view, path), line);
  }
  const { rows, basic } = listings.get(source.sourceReference);
  if (basic) return basicLineTarget(view, basic, line);
  const row = line > 0 ? rows.at(line - 1) : undefined;
  if (!row) throw new CpcError(`the disassembly has no line ${line}`);
  return { ...locationTarget(view, 'breakpoint', row.address, row.location), line };
}

export function breakpointHandlers(context: Context): Handlers {
  function replace<Wanted extends TriggerOptions>(
    group: string,
    list: Wanted[],
    resolve: (view: MachineView, wanted: Wanted) => Target,
  ): { breakpoints: Dap.Breakpoint[] } {
    const requests = list.map((wanted) => ({
      ...wanted,
      key: JSON.stringify(wanted),
      resolve: (view: MachineView) => resolve(view, wanted),
    }));
    const breakpoints = context.breakpoints.replace(group, requests);
    reportBadNames(context);
    return { breakpoints: breakpoints.map((each) => describeBreakpoint(context, each)) };
  }

  return {
    setBreakpoints: (args: Dap.SetBreakpointsArguments) => {
      const { source, breakpoints, lines = [], sourceModified } = args;
      const group = `source ${source.sourceReference || source.path}`;
      // The same line of an edited text may be another line of BASIC.
      if (sourceModified) context.breakpoints.replace(group, []);
      return replace<Dap.SourceBreakpoint>(
        group,
        breakpoints ?? lines.map((line) => ({ line })),
        (view, { line }) => sourceLineTarget(context, view, source, line),
      );
    },

    setFunctionBreakpoints: (args: Dap.SetFunctionBreakpointsArguments) =>
      replace(FUNCTION_GROUP, args.breakpoints, (view, { name }) => namedTarget(view, name)),

    setInstructionBreakpoints: (args: Dap.SetInstructionBreakpointsArguments) =>
      replace('instruction', args.breakpoints, (view, { instructionReference, offset }) => {
        const address = checkedAddress(addressOf(instructionReference, offset));
        const location = seeingReference(context, view, instructionReference, () =>
          view.cpc.memory.locate(address),
        );
        return locationTarget(view, 'instruction breakpoint', address, location);
      }),

    // A data id is as dataBreakpointInfo gives it.
    setDataBreakpoints: (args: Dap.SetDataBreakpointsArguments) =>
      replace('data', args.breakpoints, (view, { dataId, accessType = 'write' }) => {
        const [start, ...numbers] = dataId.split(':');
        const [size = 1, location] = numbers.map((number) => addressOf(number));
        const address = addressOf(start);
        if (!Object.hasOwn(ACCESSES, accessType)) {
          throw new CpcError(`${JSON.stringify(accessType)} is not read, write or readWrite`);
        }
        const locations = ramLocations(view, { address, size, location });
        return memoryTarget(view, ACCESSES[accessType], address, locations);
      }),

    setExceptionBreakpoints: ({ filters = [] }: Dap.SetExceptionBreakpointsArguments) =>
      replace<TriggerOptions & { id: string }>(
        'exception',
        filters.map((id) => ({ id })),
        (view, { id }) => mistakeTarget(view, id),
      ),
  };
}
