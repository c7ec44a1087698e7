/** `cpc system` shows a disc's system tracks, and copies them from another disc. */
import type { Command } from 'commander';
import { InvalidArgumentError, Option } from 'commander';
import { CpcError } from '../../common/errors';
import type { Disc } from '../../disc/disc';
import type { SystemPart, SystemSummary } from '../../disc/system-tracks';
import {
  describePart,
  describeSystem,
  partsLostTo,
  readSystem,
  readSystemPart,
  SYSTEM_PARTS,
  writeSystem,
} from '../../disc/system-tracks';
import { disassemblyText } from '../../formats/disassembly';
import { hexDump } from '../../formats/hex';
import { imageCommand } from './arguments';
import type { ImageOptions } from './image-file';
import { editImage, withImage } from './image-file';
import { printJson, printLines, table, writeOutput } from './output';

const VIEWS = ['disassembly', 'hex', 'raw'] as const;

interface Options extends ImageOptions {
  as?: (typeof VIEWS)[number];
  output?: string;
  from?: string;
  force?: boolean;
  json?: boolean;
}

function parsePart(text: string, earlier: SystemPart[] = []): SystemPart[] {
  const part = SYSTEM_PARTS.find((each) => each === text.toLowerCase());
  if (part) return [...earlier, part];
  throw new InvalidArgumentError(`The parts are ${SYSTEM_PARTS.join(', ')}.`);
}

function asLines({ parts, size }: SystemSummary): string[] {
  const rows = parts.map((each) => [each.part, `${each.length} bytes`, describePart(each)]);
  return [size === undefined ? 'No CP/M 2.2' : `CP/M 2.2 of size ${size}`, ...table(rows, [1])];
}

function asJson({ parts, size }: SystemSummary): object {
  return {
    size,
    parts: parts.map(({ part, state, length, address }) => ({ part, state, length, address })),
  };
}

function render(disc: Disc, part: SystemPart, { as, output }: Options): Uint8Array | string {
  const bytes = readSystemPart(disc, part);
  const address = describeSystem(disc).parts.find((each) => each.part === part)?.address;
  switch (as ?? (output !== undefined ? 'raw' : address === undefined ? 'hex' : 'disassembly')) {
    case 'raw':
      return bytes;
    case 'hex':
      return hexDump(bytes, address);
    case 'disassembly':
      return disassemblyText(bytes, address ?? 0);
  }
}

function copy(from: string, to: string, parts: SystemPart[], options: Options): void {
  const system = withImage(from, { member: options.member }, (disc) =>
    readSystem(disc, parts[0] && parts),
  );
  editImage(to, options, (disc) => {
    const lost = options.force ? [] : partsLostTo(disc, system);
    if (lost.length === 0) return writeSystem(disc, system);
    throw new CpcError(`already has another ${lost.join(', ')}; --force replaces what is there`);
  });
}

export function addSystemCommand(program: Command): void {
  const command = imageCommand(program, 'system', "show or copy a disc's CP/M system tracks");
  const forOnePart = (option: Option): Option => option.conflicts(['from', 'json']);
  command
    .argument('[parts...]', `one to show, or those to copy: ${SYSTEM_PARTS.join(', ')}`, parsePart)
    .addOption(forOnePart(new Option('--as <view>', 'how to show the part').choices(VIEWS)))
    .addOption(forOnePart(new Option('-o, --output <file>', "write the part's bytes to a file")))
    .option('--from <image>', 'copy the parts (default: all) from this disc')
    .option('-f, --force', 'copy over parts that are not blank')
    .option('--json', 'print JSON')
    .action((image: string, parts: SystemPart[], options: Options) => {
      const { from, as, output, json } = options;
      if (from !== undefined) copy(from, image, parts, options);
      else if (!json && (parts[0] ?? as ?? output) !== undefined) {
        if (parts.length !== 1) command.error(`name one part to show: ${SYSTEM_PARTS.join(', ')}`);
        const data = withImage(image, options, (disc) => render(disc, parts[0], options));
        return writeOutput(image, output, data);
      }
      const summary = withImage(image, options, describeSystem);
      if (json) printJson(asJson(summary));
      else printLines(asLines(summary));
    });
}
