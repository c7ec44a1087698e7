import type { Command } from 'commander';
import { InvalidArgumentError, Option } from 'commander';
import { CpcError } from '../../common/errors';
import type { Disc } from '../../disc/disc';
import { requireFile } from '../../disc/listing';
import { showName } from '../../disc/names';
import type { FileContent } from '../../disc/read-file';
import { basicText, listBasic } from '../../formats/basic';
import { disassemblyText } from '../../formats/disassembly';
import { hexDump } from '../../formats/hex';
import { encodePng } from '../../formats/png';
import type { ScreenMode } from '../../formats/screen';
import { atMonitorShape, COLOURS, decodeScreen, DEFAULT_INKS } from '../../formats/screen';
import { decodeCpcText } from '../../formats/text';
import type { View } from '../../formats/views';
import {
  guessView,
  hasText,
  loadAddressOf,
  readPalette,
  screenSettingsFor,
  VIEWS,
} from '../../formats/views';
import { imageCommand, numberUpTo, parseAddress } from './arguments';
import { contentOf } from './get';
import type { ImageOptions } from './image-file';
import { withImage } from './image-file';
import { warn, writeOutput } from './output';

interface Options extends ImageOptions {
  as?: View;
  output?: string;
  load?: number;
  mode?: ScreenMode;
  palette?: string;
  inks?: number[];
  native?: boolean;
  salvage?: boolean;
}

function parseInks(text: string): number[] {
  const inks = text.split(',').map(numberUpTo(COLOURS - 1));
  if (inks.length > DEFAULT_INKS.length) throw new InvalidArgumentError('There are only 16 inks.');
  return inks;
}

function asPng(disc: Disc, content: FileContent, options: Options): Uint8Array {
  if (options.output === undefined) {
    throw new CpcError(`${showName(content.file)} is shown as a screen; name a PNG file with -o`);
  }
  const found = options.palette
    ? readPalette(disc, options.palette)
    : screenSettingsFor(disc, content);
  const { mode = found.mode, inks = found.inks } = options;
  const image = decodeScreen(content.plain, { mode, inks });
  return encodePng(options.native ? image : atMonitorShape(image));
}

function asListing({ file, plain }: FileContent): string {
  const listing = listBasic(plain);
  if (listing.fault) warn(`${showName(file)}: ${listing.fault}`);
  return basicText(listing);
}

/** A script may give colours with every file, so they make no picture of what can be read. */
function viewFor(content: FileContent, { mode, inks, palette, output = '' }: Options): View {
  if (mode !== undefined || /\.png$/i.test(output)) return 'screen';
  return (inks ?? palette) !== undefined && !hasText(content) ? 'screen' : guessView(content);
}

function render(disc: Disc, content: FileContent, options: Options): Uint8Array | string {
  const { file, plain } = content;
  const load = options.load ?? loadAddressOf(file);
  switch (options.as ?? viewFor(content, options)) {
    case 'basic':
      return asListing(content);
    case 'text':
      return decodeCpcText(plain);
    case 'screen':
      return asPng(disc, content, options);
    case 'disassembly':
      return disassemblyText(plain, load, file.header?.entry);
    case 'hex':
      return hexDump(plain, load);
  }
}

export function addViewCommand(program: Command): void {
  imageCommand(program, 'view', 'show a file as BASIC, text, a screen (PNG), disassembly or hex')
    .argument('<name>', 'NAME.EXT or 5:NAME.EXT')
    .addOption(new Option('--as <view>', 'the view (default: what suits the file)').choices(VIEWS))
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .option(
      '--load <address>',
      "the address of its first byte (default: the header's)",
      parseAddress,
    )
    .option('--mode <mode>', "a screen's mode: 0, 1 or 2", numberUpTo(2))
    .option('--palette <name>', "an OCP palette on the disc (default: the screen's own .PAL)")
    .option('--inks <colours>', "a screen's inks as firmware colours, such as 0,26,6", parseInks)
    .option('--native', "one pixel for each of the CPC's, not 640 by 400")
    .option('--salvage', 'show what is left of a damaged file')
    .action((image: string, name: string, options: Options) => {
      const data = withImage(image, options, (disc) => {
        const content = contentOf(disc, requireFile(disc, name), 'body', options.salvage);
        return render(disc, content, options);
      });
      writeOutput(image, options.output, data);
    });
}
