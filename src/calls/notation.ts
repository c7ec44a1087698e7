/**
 * Reads the notation in which entries/ lists the calls:
 *
 *     BC77 CAS IN OPEN = OTHER NAME: What it does, in one line.
 *       HL/B filename:string, DE buffer -> carry ok, +HL header:header, -A error:file-error
 *       ! AF BC DE HL IX
 *
 * The first word places the call, in a way that each list chooses. The indented lines give the
 * values on entry and, after the arrow, on exit, each as `HOLDER name:type`. Without a type, a flag
 * is a flag, a register is a number and a pair is an address. `/B` says where a length is. `+`
 * marks a result that holds only with carry true, and `-` one that holds only with carry false.
 * After `!` come the registers that may be corrupt, or `none`.
 */
import {
  VALUE_TYPES,
  type Call,
  type CallSite,
  type Holder,
  type Parameter,
  type Register8,
  type ValueType,
} from './call';

const ENTRY = /^(\S+) (.+?): (.+)((?:\n {2}.+)*)$/;
const HOLDERS = '[ABCDEHL]|BC|DE|HL|IX|IY|DEHL|carry|zero|inline|parameter';
const PARAMETER = new RegExp(
  `^([+-]?)(${HOLDERS})(?:/([BC]))? ([a-z]\\w*)(?::(${VALUE_TYPES.join('|')}))?$`,
);
const CORRUPTS = /^(?:(?:[AFBCDEHL]|AF|BC|DE|HL|IX|IY)(?: |$))+$/;

function defaultType(holder: string): ValueType {
  if (holder === 'carry' || holder === 'zero') return 'flag';
  return holder.length === 1 ? 'number' : 'address';
}

function parseParameter(text: string): Parameter {
  const found = PARAMETER.exec(text);
  if (!found) throw new Error(`The table of calls has a bad parameter: ${text}`);
  const [, condition, holder, length, name, type = defaultType(holder)] = found;
  const parameter: Parameter = { name, register: holder as Holder, type: type as ValueType };
  if (length) parameter.lengthRegister = length as Register8;
  if (condition) parameter.whenCarry = condition === '+';
  return parameter;
}

function parseCorrupts(text: string): Call['corrupts'] {
  if (text === 'none') return [];
  if (!CORRUPTS.test(text)) throw new Error(`The table of calls has bad registers: ${text}`);
  return text.split(' ') as Call['corrupts'];
}

/** Entries in the notation, and where the first word of each places it. */
export interface CallList {
  text: string;
  sitesOf(place: string): CallSite[];
}

export function parseCalls({ text, sitesOf }: CallList): Call[] {
  return text
    .trim()
    .split(/\n+(?=\S)/)
    .map((block) => {
      const found = ENTRY.exec(block);
      if (!found) throw new Error(`The table of calls has a bad entry: ${block}`);
      const [, place, names, description, details] = found;
      const [values, corrupts] = details.split('!');
      const [name, ...aliases] = names.split(' = ');
      const [entry, exit = []] = values.split('->').map((list) =>
        list
          .split(',')
          .map((item) => item.trim())
          .filter(Boolean)
          .map(parseParameter),
      );
      const call: Call = { name, aliases, sites: sitesOf(place), entry, exit, description };
      if (corrupts !== undefined) call.corrupts = parseCorrupts(corrupts.trim());
      return call;
    });
}

/** Calls that are placed by their address, in hex. */
export function firmwareCalls(text: string): CallList {
  return { text, sitesOf: (place) => [{ kind: 'firmware', address: parseInt(place, 16) }] };
}
