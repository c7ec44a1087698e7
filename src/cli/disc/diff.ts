import type { Command } from 'commander';
import { Option } from 'commander';
import { count, numbered } from '../../common/wording';
import { describeDifference, diffDiscs } from '../../disc/diff';
import type { Disc } from '../../disc/disc';
import type { DiscFormat } from '../../disc/disc-format';
import { imageCommand, parseFormat } from './arguments';
import type { ImageOptions } from './image-file';
import { readImage } from './image-file';
import { printJson, printLines } from './output';

interface Options extends ImageOptions {
  toFormat?: DiscFormat;
  files?: boolean;
  sectors?: boolean;
  json?: boolean;
}

export function addDiffCommand(program: Command): void {
  imageCommand(program, 'diff', 'compare two discs; status 1 if they differ')
    .argument('<to>', 'the image to compare it with')
    .option(
      '--to-format <format>',
      'the format or XPB of <to> (default: as for <image>)',
      parseFormat,
    )
    .addOption(new Option('--files', 'compare only the files').conflicts('sectors'))
    .option('--sectors', 'list every sector that differs')
    .option('--json', 'print JSON')
    .action((image: string, to: string, options: Options) => {
      const { format, toFormat = format, member } = options;
      const read = (path: string, as: DiscFormat | undefined): Disc =>
        readImage(path, { format: as, member, isMemberShared: true });
      const { files, sectors: all } = diffDiscs(read(image, format), read(to, toFormat));
      const sectors = options.files ? [] : all;
      if (files.length + sectors.length > 0) process.exitCode = 1;
      if (options.json) return printJson({ files, sectors });
      printLines([...files, ...(options.sectors ? sectors : [])].map(describeDifference));
      if (sectors.length > 0 && !options.sectors) {
        const tracks = numbered(
          'track',
          sectors.map(({ cylinder }) => cylinder),
        );
        printLines([`${count(sectors.length, 'sector differs', 'sectors differ')}, on ${tracks}`]);
      }
    });
}
