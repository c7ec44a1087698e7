/** A function breakpoint: a label, an address, a call, a controller command, a port or a BASIC line. */
import type { Call } from '../../calls/call';
import { findCall, suggestCall } from '../../calls/table';
import { CpcError } from '../../common/errors';
import { hexWord, parseNumber } from '../../common/numbers';
import { closestName } from '../../common/suggest';
import { PAGE_SIZE } from '../../common/z80';
import { UPPER_ROM_ADDRESS } from '../../machine/memory';
import { basicTargetNamed } from '../basic/targets';
import type { Label } from '../module-map';
import { describeResult, followCalls } from '../disc-calls';
import { romCommands } from '../rom-commands';
import type { MachineView } from '../view';
import { accessTargetNamed } from './access';
import { addressTarget, locationTarget } from './address';
import { CONTROLLER_BREAKPOINTS, controllerTargetNamed } from './controller';
import { watchStatement, type Target } from './target';

function callTarget(view: MachineView, call: Call): Target {
  if (!view.sites.exists(call)) throw new CpcError(`none of this machine's ROMs has ${call.name}`);
  return {
    reason: 'function breakpoint',
    message: `${call.name}: ${call.description}`,
    argumentNames: call.entry.map(({ name }) => name),
    watch: (onHit) => view.sites.watch(call, () => onHit(view.describeEntry(call))),
  };
}

/** `after CAS IN OPEN` stops when the call has returned. Its conditions see the results too. */
function returnTarget(view: MachineView, name: string): Target | undefined {
  const call = findCall(/^after[\s_]+(.*)$/is.exec(name)?.[1] ?? '');
  if (!call) return undefined;
  return {
    ...callTarget(view, call),
    argumentNames: [...call.exit, ...call.entry].map(({ name }) => name),
    watch: (onHit) =>
      followCalls(view, [call], () => {
        const entry = view.describeEntry(call);
        return (result) =>
          onHit({
            ...entry,
            description: `${entry.description} ${describeResult(result)}`,
            result,
          });
      }),
  };
}

function labelTarget(view: MachineView, label: Label): Target {
  const { symbol, location } = label;
  if (symbol.page !== undefined && location >= view.cpc.memory.ramSize) {
    throw new CpcError(`${symbol.name} is in page ${symbol.page}, which this CPC's RAM lacks`);
  }
  const target = locationTarget(view, 'function breakpoint', symbol.value & 0xffff, location);
  const statement = view.code.statementOf(label);
  return {
    ...target,
    watch: statement ? (onHit) => watchStatement(view, statement, () => onHit({})) : target.watch,
    message: `The label ${symbol.name}, at ${hexWord(symbol.value)}`,
  };
}

/** A bar command of a ROM that the table of calls does not know. */
function commandTarget(view: MachineView, name: string): Target | undefined {
  const found = romCommands(view.cpc.memory).find((other) => `|${other.name}` === name);
  if (!found) return undefined;
  const address = UPPER_ROM_ADDRESS + (found.entry % PAGE_SIZE);
  return locationTarget(view, 'function breakpoint', address, found.entry);
}

function unknown({ code }: MachineView, name: string): CpcError {
  const labels = code.programs.flatMap(({ info }) => info.symbols.map((symbol) => symbol.name));
  const meant = suggestCall(name) ?? closestName(name, [...labels, ...CONTROLLER_BREAKPOINTS]);
  const hint = meant === undefined ? ', such as CAS IN OPEN' : `; did you mean ${meant}?`;
  return new CpcError(`"${name}" is not a label, an address or the name of a call${hint}`);
}

/** A routine of the program's that is spelt just so comes before a call of the same name. */
export function namedTarget(view: MachineView, text: string): Target {
  const { code } = view;
  const name = text.trim();
  const own = code.findSymbol(name, code.programs);
  const isOwnRoutine = own?.symbol.kind !== 'constant' && own?.symbol.name === name;
  if (isOwnRoutine && (code.statementOf(own)?.span.isCode ?? !findCall(name))) {
    return labelTarget(view, own);
  }
  const call = findCall(name);
  if (call) return callTarget(view, call);
  if (own) return labelTarget(view, own);
  const address = parseNumber(name);
  if (address !== undefined) return addressTarget(view, address);
  const inRom = /\s/.test(name) ? undefined : code.findSymbol(name);
  if (inRom && inRom.symbol.kind !== 'constant') return labelTarget(view, inRom);
  const target =
    basicTargetNamed(view, name) ??
    returnTarget(view, name) ??
    controllerTargetNamed(view, name) ??
    accessTargetNamed(view, name) ??
    commandTarget(view, name.toUpperCase());
  if (!target) throw unknown(view, name);
  return target;
}
