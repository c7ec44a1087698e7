/** An expression of the user's, as something that the Watch view can show and edit. */
import { CpcError } from '../common/errors';
import { hexByte, hexWord } from '../common/numbers';
import { glyphsOf } from '../formats/characters';
import { evaluateBasic } from './basic/expression';
import { numberIn } from './basic/operations';
import { variableOf } from './c/values';
import { compileExpression, numberOf, placeOf } from './expressions/compile';
import { showValue } from './expressions/format';
import { compileFor, environmentFor, registerNamed, type NameContext } from './expressions/names';
import { parseExpression } from './expressions/parse';
import { setRegister, showRegister } from './scopes/cpu';
import type { Variable } from './scopes/scope';
import { valuesOf, type Stop } from './stop';
import type { MachineView } from './view';

const BYTES_SHOWN = 16;

/** Some bytes of RAM. With no location, they are in whatever is paged in. */
export interface Extent {
  address: number;
  size: number;
  location?: number;
}

export function nameContextAt({ cpc }: MachineView, stop: Stop | undefined): NameContext {
  const values = valuesOf(stop);
  return {
    location: cpc.location,
    arguments: { names: values.map(({ name }) => name), values: () => values },
  };
}

function store(
  { cpc: { memory } }: MachineView,
  { address, location, size }: Extent,
  value: number,
): void {
  const most = 0x100 ** size - 1;
  if (!Number.isInteger(value) || value > most || value < -(most + 1) / 2) {
    throw new CpcError(
      `a ${size === 1 ? 'byte' : 'word'} holds at most ${size === 1 ? '&FF' : '&FFFF'}`,
    );
  }
  const bytes = [value, value >> 8].slice(0, size);
  if (location === undefined) memory.poke(address, bytes);
  else memory.bytes.set(bytes, location);
}

/** What an address holds. */
function contentsAt(view: MachineView, address: number, location?: number): Variable[] {
  const { memory } = view.cpc;
  const setter = (size: number) => (value: number) =>
    store(view, { address, location, size }, value);
  const bytes = Uint8Array.from({ length: BYTES_SHOWN }, (_, i) =>
    location === undefined ? memory.peek(address + i) : memory.bytes[location + i],
  );
  return [
    { name: 'byte', value: showValue(bytes[0]), address, location, set: setter(1) },
    {
      name: 'word',
      value: hexWord(bytes[0] | (bytes[1] << 8)),
      address,
      size: 2,
      location,
      set: setter(2),
    },
    { name: 'bytes', value: Array.from(bytes, hexByte).join(' '), address },
    { name: 'text', value: `"${glyphsOf(bytes)}"`, address },
  ];
}

export function evaluateNumber(view: MachineView, text: string, context: NameContext): number {
  return (context.isBasic ? numberIn : numberOf)(compileFor(view, text, context)());
}

export function evaluateText(view: MachineView, text: string, context: NameContext): string {
  const value = compileFor(view, text, context)();
  if (typeof value !== 'string') throw new CpcError(`${text.trim()} is not a string`);
  return value;
}

/** The bytes of the variable that an expression names, or else the byte at its value. */
export function extentOf(view: MachineView, text: string, context: NameContext): Extent {
  const variable = evaluate(view, text, context);
  const { address, size, location } = variable;
  if (size === undefined)
    return { address: evaluateNumber(view, text, context), size: 1, location };
  if (address === undefined) throw new CpcError(`${text} is not in memory`);
  return { ...variable, address, size };
}

/** A variable or a register can be set, and so can `peek(a)` and `peekw(a)`. */
export function evaluate(view: MachineView, text: string, context: NameContext): Variable {
  if (context.isBasic && view.basic) return evaluateBasic(view.basic, text);
  const environment = environmentFor(view, context);
  const expression = parseExpression(text);
  const place = placeOf(expression, environment);
  if (place) return variableOf(text, text, place.datum(), place.storeAt);
  const value = compileExpression(text, environment)();
  const variable: Variable = { name: text, value: showValue(value) };
  if (typeof value === 'string' || !Number.isInteger(value)) return variable;

  const register = expression.kind === 'name' ? registerNamed(view, expression.name) : undefined;
  if (register) {
    if (register.most >= 0xff) variable.value = showRegister(register, value);
    variable.set = (changed) => setRegister(view.cpc.cpu, register, changed);
  } else if (expression.kind === 'call') {
    const inside = text.replace(expression.name, '');
    const size = expression.name.toLowerCase() === 'peek' ? 1 : 2;
    variable.set = (changed) => {
      const address = evaluateNumber(view, inside, context);
      store(view, { address, size, location: environment.locate(address) }, changed);
    };
  }
  if (value >= 0 && value <= 0xffff && (register ? register.most === 0xffff : value > 0xff)) {
    const location = expression.kind === 'call' ? undefined : environment.locate(value);
    Object.assign(variable, { address: value, location });
    variable.children = () => contentsAt(view, value, location);
  }
  return variable;
}
