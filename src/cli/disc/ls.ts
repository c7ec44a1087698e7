import type { Command } from 'commander';
import { hexWord } from '../../common/numbers';
import { count } from '../../common/wording';
import { checkDisc } from '../../disc/check';
import type { Disc } from '../../disc/disc';
import { describeType } from '../../disc/header';
import type { DiscFile } from '../../disc/listing';
import { listDisc } from '../../disc/listing';
import { showAttributes, showName } from '../../disc/names';
import { imageCommand } from './arguments';
import type { ImageOptions } from './image-file';
import { adviceWithoutDirectory, readImage } from './image-file';
import { printJson, printLines, table } from './output';

interface Options extends ImageOptions {
  json?: boolean;
  all?: boolean;
}

function fileAsJson({ user, name, readOnly, system, records, header }: DiscFile): object {
  return { user, name, readOnly, system, records, header };
}

function asJson(disc: Disc, all: boolean | undefined): object {
  const { format, freeBytes, files, oddFiles } = listDisc(disc);
  return {
    container: disc.container,
    tracks: disc.cylinders,
    sides: disc.sides,
    format: format?.name,
    freeBytes,
    files: files.map(fileAsJson),
    ...(all && { oddFiles: oddFiles.map(fileAsJson) }),
  };
}

function rowOf(file: DiscFile): string[] {
  const { header } = file;
  const fields = header
    ? [describeType(header.type), hexWord(header.load), hexWord(header.entry)]
    : ['no header', '', ''];
  return [
    showName(file),
    `${file.size / 1024}K`,
    String(file.length),
    ...fields,
    showAttributes(file),
  ];
}

function asLines(disc: Disc, all: boolean | undefined): string[] {
  const { format, freeBytes, files, oddFiles } = listDisc(disc);
  const size = `${count(disc.cylinders, 'track')}, ${count(disc.sides, 'side')}`;
  const shape = `${disc.container} image, ${size}`;
  if (!format) return [`No directory (${shape}); ${adviceWithoutDirectory(disc)}.`];
  const damage = checkDisc(disc).find(({ severity }) => severity === 'error');
  const shown = all ? [...files, ...oddFiles] : files;
  const heading = ['Name', 'Size', 'Bytes', 'Type', 'Load', 'Entry', ''];
  const hidden = all ? 0 : oddFiles.length;
  return [
    `${format.title} format (${shape})`,
    ...(shown.length > 0 ? table([heading, ...shown.map(rowOf)], [1, 2]) : []),
    `${count(shown.length, 'file')}, ${freeBytes / 1024}K free` +
      (hidden > 0 ? `; --all shows ${count(hidden, 'odd name')} too` : ''),
    ...(damage ? [`Damaged: ${damage.message}. "cpc check" tells more.`] : []),
  ];
}

export function addLsCommand(program: Command): void {
  imageCommand(program, 'ls', 'list the files on a disc')
    .option('--json', 'print JSON')
    .option('-a, --all', 'include catalogue art, users above 15 and files that lack their start')
    .action((image: string, options: Options) => {
      const disc = readImage(image, options);
      if (options.json) printJson(asJson(disc, options.all));
      else printLines(asLines(disc, options.all));
    });
}
