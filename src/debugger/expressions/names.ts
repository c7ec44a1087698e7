/** What the names in an expression mean: registers, a call's arguments, variables, labels and calls. */
import { findCall } from '../../calls/table';
import { CpcError } from '../../common/errors';
import { didYouMean } from '../../common/suggest';
import { PAGE_SIZE } from '../../common/z80';
import { compileBasic } from '../basic/expression';
import { spellingsIn } from '../basic/variables';
import type { Place } from '../c/places';
import { datumOf, storeAtIn, visibleAt, type Activation } from '../c/variables';
import { ALL_REGISTERS, findRegister, FLAG_WORDS, type CpuRegister } from '../cpu-registers';
import type { Label } from '../module-map';
import type { DecodedCall } from '../stop';
import type { MachineView } from '../view';
import { compileExpression, type Environment, type Evaluator } from './compile';

export interface NameContext {
  /** The location that local labels are seen from. */
  location?: number;
  /** The call whose locals are meant, if it is not the one that is running. */
  call?: Activation;
  /** The expression is written in BASIC. */
  isBasic?: boolean;
  /** The names of a call's arguments, and a way to get their values when the expression runs. */
  arguments?: { names: readonly string[]; values(): DecodedCall['values'] };
}

/** The program's symbols come first, then those of the ROM that is running, the calls, and the rest. */
function addressOf({ code }: MachineView, name: string, location = 0): number | undefined {
  if (name.startsWith('.')) {
    const routine = code.routineAt(location);
    return routine && code.findSymbol(routine.symbol.name + name, [routine.module])?.symbol.value;
  }
  const own = code.findSymbol(name, code.programs);
  if (own) return own.symbol.value;
  const here = code.statementAt(location)?.module;
  const near = here && code.findSymbol(name, [here]);
  if (near) return near.symbol.value;
  const site = findCall(name)?.sites.find((other) => 'address' in other);
  return site?.address ?? code.findSymbol(name)?.symbol.value;
}

export function knownNames(view: MachineView, context: NameContext): string[] {
  const { code, basic } = view;
  if (basic && context.isBasic) return [...spellingsIn(basic).values()];
  return [
    ...visibleAt(view, context.location).map(({ name }) => name),
    ...ALL_REGISTERS.map(({ name }) => name),
    ...(context.arguments?.names ?? []),
    ...code.programs.flatMap(({ info }) => info.symbols.map(({ name }) => name)),
  ];
}

/** Also a flag by its word, unless the program has a label of that name. */
export function registerNamed({ code }: MachineView, name: string): CpuRegister | undefined {
  const word = name.toLowerCase();
  const isFlag = Object.hasOwn(FLAG_WORDS, word) && !code.findSymbol(name, code.programs);
  return findRegister(isFlag ? FLAG_WORDS[word] : name);
}

function lookUp(view: MachineView, name: string, context: NameContext): Evaluator {
  const { cpu } = view.cpc;
  const lowerCase = name.toLowerCase();
  const register = findRegister(name);
  if (register) return () => register.get(cpu);
  if (context.arguments?.names.includes(lowerCase)) {
    const { values } = context.arguments;
    return () => {
      const argument = values().find((other) => other.name === lowerCase);
      if (!argument) throw new CpcError(`this call has no ${name}`);
      return argument.value;
    };
  }
  const flag = registerNamed(view, name);
  if (flag) return () => flag.get(cpu);
  const address = addressOf(view, name, context.location);
  if (address !== undefined) return () => address;
  const hint = didYouMean(name, knownNames(view, context));
  throw new CpcError(`${name} is not a register, a label or an argument of this call${hint}`);
}

/** In compiled code a variable hides a register of its name. Elsewhere the register comes first. */
function variableNamed(view: MachineView, name: string, context: NameContext): Place | undefined {
  const { location, call } = context;
  const declared = visibleAt(view, location).find((each) => each.name === name);
  if (!declared) return undefined;
  const isCompiled = location !== undefined && view.code.functionAt(location) !== undefined;
  const isTaken = findRegister(name) ?? context.arguments?.names.includes(name.toLowerCase());
  if (isTaken && !isCompiled) return undefined;
  return {
    type: declared.type,
    storeAt: storeAtIn(view),
    datum: () => datumOf(view, declared, call),
  };
}

export interface MachineEnvironment extends Environment {
  /** Where an address is, if the names that were looked up say so. */
  locate(address: number): number | undefined;
}

export function environmentFor(view: MachineView, context: NameContext): MachineEnvironment {
  const { memory } = view.cpc;
  let label: Label | undefined;
  // An address that is worked out from the program's labels is in RAM, even under a ROM; and in
  // the label's page, whichever is paged in.
  const locate = (address: number): number | undefined => {
    if (label?.symbol.page === undefined || label.location >= memory.ramSize) return undefined;
    const isNear = Math.floor(address / PAGE_SIZE) === Math.floor(label.symbol.value / PAGE_SIZE);
    return isNear ? label.location + address - label.symbol.value : undefined;
  };
  return {
    lookUp(name) {
      const own = findRegister(name) ? undefined : view.code.findSymbol(name, view.code.programs);
      if (own && label?.symbol.page === undefined) label = own;
      return lookUp(view, name, context);
    },
    locate,
    peek: (address) =>
      label ? memory.bytes[locate(address) ?? memory.locateRam(address)] : memory.peek(address),
    variable: (name) => variableNamed(view, name, context),
  };
}

/** Throws a CpcError for a fault of syntax or a name that means nothing. */
export function compileFor(view: MachineView, text: string, context: NameContext = {}): Evaluator {
  if (context.isBasic && view.basic) return compileBasic(view.basic, text);
  return compileExpression(text, environmentFor(view, context));
}
