/** The bytes of CP/M's configuration sector, as SOFT 158A 2.13 lays them out. */
import { CpcError } from '../common/errors';
import { count } from '../common/wording';
import { concatBytes, wordAt } from './bytes';
import { SECTOR_SIZE } from './disc-format';

/** Offsets of the fields that have a fixed place. */
export const MOTOR_ON_DELAY = 2;
export const MOTOR_OFF_DELAY = 4;
export const STEP_RATE = 6;
export const IOBYTE = 7;
export const NO_MESSAGES = 8;
export const NO_REGISTER_SAVING = 9;
/** Each channel has the SIO's write registers 4, 5 and 3. */
export const CHANNEL_A = 10;
export const CHANNEL_B = 13;
export const A_TRANSMIT_DIVISOR = 16;
export const A_RECEIVE_DIVISOR = 18;
export const B_DIVISOR = 20;
export const KEEPS_COMMANDS = 22;

const SIGNATURE = 0x1235;
const FIXED_SIZE = 100;
export const SIGN_ON_END = 0x24;
/** Normal, shift and control. */
export const KEY_TABLES = 3;

export interface Translation {
  readonly key: number;
  readonly code: number;
}

export interface Expansion {
  /** From 0. */
  readonly token: number;
  readonly text: Uint8Array;
}

/** Each call that returns one makes a new one, which its caller may change. */
export interface Configuration {
  fixed: Uint8Array;
  signOn: Uint8Array;
  printerString: Uint8Array;
  translations: Translation[][];
  expansions: Expansion[];
  /** The initial command buffer. The manual omits it; SETUP writes it last. */
  commands: Uint8Array;
}

/** What SETUP begins with when a sector is not valid. */
export function defaultConfiguration(): Configuration {
  const fixed = new Uint8Array(FIXED_SIZE);
  const eightBitsNoParity = [0x44, 0x6a, 0xe1];
  const baud9600 = [13, 0];
  fixed.set([SIGNATURE & 0xff, SIGNATURE >> 8, 50, 0, 250, 0, 12, 0x81]);
  fixed.set([...eightBitsNoParity, ...eightBitsNoParity], CHANNEL_A);
  fixed.set([...baud9600, ...baud9600, ...baud9600], A_TRANSMIT_DIVISOR);
  const none = new Uint8Array(0);
  const translations = Array.from({ length: KEY_TABLES }, () => []);
  return { fixed, signOn: none, printerString: none, translations, expansions: [], commands: none };
}

/** Undefined if the signature is missing, or the fields run past the sector's end. */
export function parseConfiguration(sector: Uint8Array): Configuration | undefined {
  const signOnEnd = sector.indexOf(SIGN_ON_END, FIXED_SIZE);
  if (wordAt(sector, 0) !== SIGNATURE || signOnEnd < 0) return undefined;
  let at = signOnEnd + 1;
  const byte = (): number => sector[at++] ?? 0;
  const list = <T>(item: () => T): T[] => Array.from({ length: byte() }, item);
  const string = (): Uint8Array => Uint8Array.from(list(byte));
  const configuration = {
    fixed: Uint8Array.from(sector.subarray(0, FIXED_SIZE)),
    signOn: Uint8Array.from(sector.subarray(FIXED_SIZE, signOnEnd)),
    printerString: string(),
    translations: Array.from({ length: KEY_TABLES }, () =>
      list(() => ({ code: byte(), key: byte() })),
    ),
    expansions: list(() => ({ token: byte(), text: string() })),
    commands: string(),
  };
  return at <= SECTOR_SIZE ? configuration : undefined;
}

function bytesOfFields(configuration: Configuration): Uint8Array {
  const { fixed, signOn, printerString, translations, expansions, commands } = configuration;
  const variable = [
    ...[...signOn, SIGN_ON_END],
    ...[printerString.length, ...printerString],
    ...translations.flatMap((table) => [table.length, ...table.flatMap((t) => [t.code, t.key])]),
    expansions.length,
    ...expansions.flatMap(({ token, text }) => [token, text.length, ...text]),
    ...[commands.length, ...commands],
  ];
  return concatBytes([fixed, Uint8Array.from(variable)]);
}

/** Negative if it does not fit. */
export function bytesFreeIn(configuration: Configuration): number {
  return SECTOR_SIZE - bytesOfFields(configuration).length;
}

/** The whole sector. What the fields leave over is as in `old`, or else zeros. */
export function encodeConfiguration(configuration: Configuration, old?: Uint8Array): Uint8Array {
  const excess = -bytesFreeIn(configuration);
  if (excess > 0) {
    throw new CpcError(
      `the strings and tables are ${count(excess, 'byte')} too long for the configuration sector`,
    );
  }
  const sector = old ? Uint8Array.from(old) : new Uint8Array(SECTOR_SIZE);
  sector.set(bytesOfFields(configuration));
  return sector;
}
