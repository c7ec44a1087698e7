/** The arguments that the protocol requires of each request, so that a lack is named. */
import { CpcError } from '../common/errors';

const KINDS = {
  text: (value: unknown) => typeof value === 'string',
  'a whole number': Number.isInteger,
  'a count': (value: unknown) => Number.isInteger(value) && (value as number) >= 0,
  'true or false': (value: unknown) => typeof value === 'boolean',
  base64: (value: unknown) => typeof value === 'string' && /^[\w+/\s-]*=*\s*$/.test(value),
  'an object': (value: unknown) => typeof value === 'object' && value !== null,
};

/** A name that ends in `?` may be left out. A list is given by the shape of its items. */
interface Shape {
  [name: string]: keyof typeof KINDS | Shape | [Shape | keyof typeof KINDS];
}

const TRIGGER: Shape = { 'condition?': 'text', 'hitCondition?': 'text', 'logMessage?': 'text' };
const MEMORY: Shape = { memoryReference: 'text', 'offset?': 'a whole number' };
const SOURCE: Shape = { 'path?': 'text', 'sourceReference?': 'a count' };
const FRAME: Shape = { 'frameId?': 'a whole number' };

const SHAPES: Record<string, Shape> = {
  restart: { 'arguments?': 'an object' },
  source: { 'source?': SOURCE, 'sourceReference?': 'a count' },
  setBreakpoints: {
    source: SOURCE,
    'breakpoints?': [{ line: 'a count', ...TRIGGER }],
    'lines?': ['a count'],
  },
  setFunctionBreakpoints: { breakpoints: [{ name: 'text', ...TRIGGER }] },
  setInstructionBreakpoints: {
    breakpoints: [{ instructionReference: 'text', 'offset?': 'a whole number', ...TRIGGER }],
  },
  setDataBreakpoints: { breakpoints: [{ dataId: 'text', ...TRIGGER }] },
  setExceptionBreakpoints: { 'filters?': ['text'] },
  dataBreakpointInfo: { name: 'text', 'bytes?': 'a count', ...FRAME },
  stackTrace: { 'startFrame?': 'a count', 'levels?': 'a count' },
  scopes: FRAME,
  variables: { variablesReference: 'a count', 'start?': 'a count', 'count?': 'a count' },
  setVariable: { variablesReference: 'a count', name: 'text', value: 'text' },
  setExpression: { expression: 'text', value: 'text', ...FRAME },
  evaluate: { expression: 'text', ...FRAME },
  completions: { text: 'text', column: 'a count', 'line?': 'a count', ...FRAME },
  gotoTargets: { source: SOURCE, line: 'a count' },
  goto: { targetId: 'a count' },
  readMemory: { ...MEMORY, count: 'a count' },
  writeMemory: { ...MEMORY, data: 'base64' },
  disassemble: { ...MEMORY, instructionCount: 'a count', 'instructionOffset?': 'a whole number' },
  'cpc/writeProtect': { 'writeProtected?': 'true or false' },
  'cpc/consoleText': { 'enabled?': 'true or false' },
  'cpc/serialInput': { text: 'text' },
};

function check(value: unknown, wanted: Shape[string], name: string): void {
  const refuse = (kind: string): never => {
    const found = value === undefined ? 'is missing' : `must be ${kind}`;
    throw new CpcError(`the request's "${name}" ${found}`);
  };
  if (typeof wanted === 'string') return KINDS[wanted](value) ? undefined : refuse(wanted);
  if (Array.isArray(wanted)) {
    if (!Array.isArray(value)) return refuse('a list');
    return value.forEach((item) => check(item, wanted[0], name));
  }
  check(value, 'an object', name);
  const fields = value as Record<string, unknown>;
  for (const [key, kind] of Object.entries(wanted)) {
    const field = key.replace('?', '');
    // Some clients send null for what they leave out.
    if (fields[field] === null) fields[field] = undefined;
    if (field === key || fields[field] !== undefined) check(fields[field], kind, field);
  }
}

/** Throws a CpcError. */
export function checkArguments(command: string, args: unknown): void {
  check(args, Object.hasOwn(SHAPES, command) ? SHAPES[command] : {}, 'arguments');
}
