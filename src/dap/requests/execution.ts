/** Requests that make the machine move. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { checkedAddress } from '../../debugger/breakpoints/address';
import { hexWord } from '../../common/numbers';
import type { Debugger } from '../../debugger/debugger';
import type { Granularity } from '../../debugger/stepper';
import { BASE_RAM_SIZE } from '../../machine/memory';
import { memoryReference, THREAD_ID, type Context, type Handlers } from '../context';
import { sourceLineTarget } from './breakpoints';

function granularityOf({ granularity }: Dap.NextArguments): Granularity {
  return granularity === 'instruction' ? 'instruction' : 'line';
}

export function executionHandlers(context: Context): Handlers {
  const moving = (action: (target: Debugger) => void): void => {
    action(context.run.live);
    context.run.go();
  };
  return {
    threads: () => ({ threads: [{ id: THREAD_ID, name: 'Z80' }] }),
    continue: () => {
      moving((target) => target.resume());
      return { allThreadsContinued: true };
    },
    pause: () => moving((target) => target.pause()),
    next: (args: Dap.NextArguments) => moving((target) => target.step('over', granularityOf(args))),
    stepIn: (args: Dap.StepInArguments) =>
      moving((target) => target.step('in', granularityOf(args))),
    stepOut: (args: Dap.StepOutArguments) =>
      moving((target) => target.step('out', granularityOf(args))),
    stepBack: (args: Dap.StepBackArguments) =>
      moving((target) => target.stepBack(granularityOf(args))),
    reverseContinue: () => moving((target) => target.reverseContinue()),

    // A target's id is its address.
    gotoTargets: (args: Dap.GotoTargetsArguments): Dap.GotoTargetsResponse['body'] => {
      const { view } = context.run.debugger;
      const {
        address,
        location = 0,
        line = 1,
      } = sourceLineTarget(context, view, args.source, args.line);
      // A line of BASIC has no address, and one in a ROM or a bank has none unless that is paged in.
      if (address === undefined) return { targets: [] };
      if (location >= BASE_RAM_SIZE && view.cpc.memory.locate(address) !== location)
        return { targets: [] };
      const target = {
        id: address,
        label: hexWord(address),
        line: context.client.toLine(line),
        instructionPointerReference: memoryReference(address),
      };
      return { targets: [target] };
    },
    goto: (args: Dap.GotoArguments) =>
      moving((target) => target.jumpTo(checkedAddress(args.targetId))),
  };
}
