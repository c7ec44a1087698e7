/** Checks a launch.json configuration, and turns it into options. */
import * as path from 'node:path';
import { DIALECTS } from '../assembler/assemble';
import { CpcError, naming } from '../common/errors';
import { parseNumber } from '../common/numbers';
import { didYouMean } from '../common/suggest';
import { SERIAL_CHANNELS, START_METHODS, type LaunchOptions } from '../launch/options';
import { MODELS } from '../machine/model';
import { CRTC_TYPES } from '../machine/crtc';
import { RAM_SIZES } from '../machine/memory';
import { parseRomSlot, type RomChoice } from '../roms/rom-set';
import { fromClientPath } from './client';

const WRITE_BACK_CHOICES = ['ask', 'always', 'never'] as const;

export interface DebugLaunchOptions extends LaunchOptions {
  writeBack: (typeof WRITE_BACK_CHOICES)[number];
  printer?: string;
  consoleText?: boolean;
  profile?: string;
  coverage?: string;
  stopOnEntry?: boolean;
  noDebug?: boolean;
}

/** Fields that editors put in every configuration. So are those that begin with two underscores. */
const EDITOR_FIELDS = [
  ...['type', 'request', 'name', 'preLaunchTask', 'postDebugTask', 'presentation', 'debugServer'],
  ...['internalConsoleOptions', 'serverReadyAction', 'suppressMultipleSessionWarning'],
  ...['windows', 'osx', 'linux'],
];

type Reader<T> = (value: unknown, folder: string) => T;

function refuse(value: unknown, wanted: string): never {
  throw new CpcError(`must be ${wanted}, not ${JSON.stringify(value)}`);
}

const text = (value: unknown): string =>
  typeof value === 'string' ? value : refuse(value, 'text');

const flag = (value: unknown): boolean =>
  typeof value === 'boolean' ? value : refuse(value, 'true or false');

const file: Reader<string> = (value, folder) =>
  typeof value === 'string' && value !== ''
    ? path.resolve(folder, fromClientPath(value))
    : refuse(value, 'a path');

const output: Reader<string> = (value, folder) => (value === '-' ? value : file(value, folder));

function address(value: unknown): number {
  const number = typeof value === 'object' ? undefined : parseNumber(String(value));
  return number !== undefined && number <= 0xffff
    ? number
    : refuse(value, 'an address, such as "&4000"');
}

function oneOf<T extends string | number>(choices: readonly T[]): Reader<T> {
  const listed = choices.map((choice) => JSON.stringify(choice));
  const wanted = `${listed.slice(0, -1).join(', ')} or ${listed.at(-1)}`;
  return (value) =>
    choices.find((choice) => typeof value !== 'object' && String(choice) === String(value)) ??
    refuse(value, wanted);
}

const paths: Reader<string[]> = (value, folder) => [value].flat().map((name) => file(name, folder));

function defines(value: unknown): Record<string, number> {
  if (typeof value !== 'object' || Array.isArray(value)) refuse(value, 'an object of constants');
  const constant = (given: unknown): number =>
    (typeof given === 'string' ? parseNumber(given) : undefined) ??
    (Number.isSafeInteger(given) || typeof given === 'boolean'
      ? Number(given)
      : refuse(given, 'a whole number'));
  return Object.fromEntries(
    Object.entries(value as object).map(([name, given]) => [
      name,
      naming(name, () => constant(given)),
    ]),
  );
}

const roms: Reader<RomChoice> = (value, folder) => {
  if (typeof value === 'string') return value === '' ? {} : { folder: file(value, folder) };
  if (typeof value !== 'object' || Array.isArray(value)) {
    refuse(value, 'a folder, or an object that gives a file for each slot');
  }
  const { folder: originals, ...slots } = value as Record<string, unknown>;
  return {
    folder: originals === undefined ? undefined : naming('folder', () => file(originals, folder)),
    files: new Map(
      Object.entries(slots).map(([slot, name]) => [
        parseRomSlot(slot),
        naming(slot, () => file(name, folder)),
      ]),
    ),
  };
};

const FIELDS: { [Name in keyof DebugLaunchOptions]-?: Reader<DebugLaunchOptions[Name]> } = {
  program: file,
  start: oneOf(START_METHODS),
  args: (value) => [value].flat().map(text).join(' '),
  model: oneOf(MODELS),
  ram: oneOf(RAM_SIZES),
  crtc: oneOf(CRTC_TYPES),
  load: address,
  entry: address,
  dialect: oneOf(DIALECTS),
  defines,
  includePaths: paths,
  discFile: text,
  discA: file,
  discB: file,
  writeBack: oneOf(WRITE_BACK_CHOICES),
  autoType: text,
  roms,
  printer: output,
  tape: file,
  serial: flag,
  serialIn: file,
  serialOut: output,
  serialChannel: oneOf(SERIAL_CHANNELS),
  consoleText: flag,
  profile: file,
  coverage: file,
  stopOnEntry: flag,
  debugInfo: paths,
  noDebug: flag,
};

export const LAUNCH_FIELDS = Object.keys(FIELDS);

/** Paths are relative to the `cwd` field, or else to the current folder. */
export function parseLaunchArguments(configuration: object): DebugLaunchOptions {
  const { cwd, ...fields } = configuration as Record<string, unknown>;
  const folder = naming('launch.json: "cwd"', () => file(cwd ?? '.', '.'));
  const options: DebugLaunchOptions = {
    start: 'call',
    model: '6128',
    writeBack: 'never',
    roms: {},
  };
  for (const [name, value] of Object.entries(fields)) {
    const isAbsent = value === undefined || value === null;
    if (isAbsent || name.startsWith('__') || EDITOR_FIELDS.includes(name)) continue;
    if (!Object.hasOwn(FIELDS, name)) {
      const hint = didYouMean(name, [...LAUNCH_FIELDS, ...EDITOR_FIELDS]);
      throw new CpcError(`launch.json: "${name}" is not a field of a CPC launch${hint}`);
    }
    const read = FIELDS[name as keyof typeof FIELDS];
    Object.assign(options, { [name]: naming(`launch.json: "${name}"`, () => read(value, folder)) });
  }
  return options;
}
