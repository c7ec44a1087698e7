/** Arguments that several disc commands take. A wrong one is wrong usage, with exit status 2. */
import type { Command } from 'commander';
import { InvalidArgumentError } from 'commander';
import { CpcError } from '../../common/errors';
import { hexWord, parseNumber } from '../../common/numbers';
import type { DiscFormat } from '../../disc/disc-format';
import { formatNamed } from '../../disc/disc-format';
import { FILE_TYPES } from '../../disc/header';
import { MAX_USER } from '../../disc/names';
import { parseXpb } from '../../disc/xpb';

export function numberUpTo(most: number): (text: string) => number {
  return (text) => {
    const number = parseNumber(text);
    if (number !== undefined && number <= most) return number;
    const shown = most > 0xff ? hexWord(most) : most;
    const hint =
      number === undefined && /^[\da-f]+$/i.test(text) ? `; in hexadecimal, 0x${text}` : '';
    throw new InvalidArgumentError(`It must be a number from 0 to ${shown}${hint}.`);
  };
}

export const parseAddress = numberUpTo(0xffff);
export const parseUser = numberUpTo(MAX_USER);

function parseFileType(text: string): number {
  const named = Object.entries(FILE_TYPES).find(([name]) => name === text.toLowerCase());
  const type = named?.[1] ?? parseNumber(text);
  if (type !== undefined && type <= 0xff) return type;
  throw new InvalidArgumentError(
    `It must be a byte, or one of ${Object.keys(FILE_TYPES).join(', ')}.`,
  );
}

function asUsage(parse: () => DiscFormat): DiscFormat {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    throw new InvalidArgumentError(`${error.message.replace(/^t/, 'T')}.`);
  }
}

/** A format's name, or an XPB. */
export function parseFormat(text: string): DiscFormat {
  return asUsage(() => (/[\s,=]/.test(text) ? parseXpb(text) : formatNamed(text)));
}

export interface FormatOptions {
  format?: DiscFormat;
  xpb?: string;
}

export function withFormatOptions(command: Command, defaultFormat: string): Command {
  return command
    .option(
      '--format <name>',
      `the format; see "cpc formats" (default: ${defaultFormat})`,
      parseFormat,
    )
    .option('--xpb <values>', 'a format of your own, such as "first=&11 sectors=10 tracks=42"')
    .hook('preAction', () => {
      const { format, xpb } = command.opts<FormatOptions>();
      try {
        if (xpb !== undefined) command.setOptionValue('format', parseXpb(xpb, format));
      } catch (error) {
        if (error instanceof CpcError) command.error(error.message);
        throw error;
      }
    });
}

/** Many discs put a dash before a name, to list it first: `-GAME` is no option of ours. */
function allowDashedNames(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const { operands, unknown } = parseOptions(args);
    if (unknown.some((arg) => /^--|^-[a-z]$/.test(arg))) return { operands, unknown };
    return { operands: [...operands, ...unknown], unknown: [] };
  };
}

/** A command whose first argument is an image, with the options that say how to read it. */
export function imageCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<image>', 'a disc image');
  allowDashedNames(command);
  return withFormatOptions(command, 'detected').option(
    '--member <name>',
    'which image to read, in a .zip that has several',
  );
}

export function withHeaderOptions(command: Command): Command {
  return command
    .option(
      '--type <type>',
      `the file type: ${Object.keys(FILE_TYPES).join(', ')} or a number`,
      parseFileType,
    )
    .option('--load <address>', 'the load address', parseAddress)
    .option('--entry <address>', 'the entry address', parseAddress);
}
