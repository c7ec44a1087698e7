/** `cpc copy` copies files from one image to another, and `cpc clone` a whole disc. */
import type { Command } from 'commander';
import { count } from '../../common/wording';
import type { CopyOptions } from '../../disc/copy';
import { copyDisc, copyFiles } from '../../disc/copy';
import type { Disc } from '../../disc/disc';
import type { DiscFormat } from '../../disc/disc-format';
import { listDisc, type DiscFile } from '../../disc/listing';
import { readDiscFile } from '../../disc/read-file';
import { imageCommand, parseFormat, parseUser } from './arguments';
import type { ImageOptions } from './image-file';
import { createImage, editImage, onImage, readImage, selectFiles } from './image-file';
import { warn } from './output';

interface Options extends ImageOptions, CopyOptions {
  toFormat?: DiscFormat;
}

/** They are read before they are copied, so that an error names the image that has the fault. */
function readableFiles(image: string, disc: Disc, names: string[]): DiscFile[] {
  return onImage(image, () =>
    selectFiles(disc, names).map((file) => readDiscFile(disc, file, 'raw').file),
  );
}

export function addCopyCommand(program: Command): void {
  const command = imageCommand(program, 'copy', 'copy files from one image to another');
  command
    .argument('<to>', 'the image that gets them')
    .argument('[names...]', 'names, with * and ? as wildcards (default: every file)')
    .option('--to-format <format>', 'the format or XPB of <to> (default: detected)', parseFormat)
    .option('--name <name>', 'the name of the copy, if there is one file')
    .option('--user <number>', "the user that they go to (default: each file's own)", parseUser)
    .option('--replace', 'replace files of the same name')
    .option('-f, --force', 'replace read-only files too')
    .action((image: string, to: string, names: string[], options: Options) => {
      const from = readImage(image, options);
      const files = readableFiles(image, from, names);
      if (options.name !== undefined && files.length > 1) {
        command.error(`--name names one file, but there are ${files.length}`);
      }
      editImage(to, { format: options.toFormat }, (disc) => copyFiles(from, files, disc, options), {
        'name-taken': '--replace replaces it',
        'unknown-format': '--to-format can give its layout',
      });
    });
}

export function addCloneCommand(program: Command): void {
  imageCommand(program, 'clone', 'copy a whole disc to a new image, unpacking any archive')
    .argument('<to>', 'the file to make')
    .option(
      '--to-format <format>',
      'copy the files to a new disc of this format or XPB',
      parseFormat,
    )
    .option('-f, --force', 'replace the file if it exists')
    .action((image: string, to: string, options: Options) => {
      const from = readImage(image, options);
      if (options.toFormat) readableFiles(image, from, []);
      const copy = onImage(to, () => copyDisc(from, options.toFormat));
      createImage(to, copy, options.force);
      const left = options.toFormat ? listDisc(from).oddFiles.length : 0;
      if (left > 0)
        warn(`${count(left, 'odd file was', 'odd files were')} not copied; see "cpc ls --all"`);
    });
}
