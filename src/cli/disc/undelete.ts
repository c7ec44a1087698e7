import type { Command } from 'commander';
import type { Disc } from '../../disc/disc';
import type { ErasedFile } from '../../disc/undelete';
import { listErased, requireErased, undeleteFile } from '../../disc/undelete';
import { imageCommand, numberUpTo } from './arguments';
import type { ImageOptions } from './image-file';
import { editImage, withImage } from './image-file';
import { printJson, printLines, table } from './output';

interface Options extends ImageOptions {
  slot?: number;
  name?: string;
  json?: boolean;
}

function list(files: ErasedFile[], json: boolean | undefined): void {
  if (json) {
    return printJson({
      files: files.map(({ slot, name, records, header, state, explanation }) => {
        return { slot, name, records, header, state, explanation };
      }),
    });
  }
  if (files.length === 0) return printLines(['There are no erased files.']);
  const rows = files.map((file) => [
    String(file.slot),
    file.name,
    String(file.length),
    `${file.state}: ${file.explanation}`,
  ]);
  printLines(table([['Slot', 'Name', 'Bytes', 'State'], ...rows], [0, 2]));
}

export function addUndeleteCommand(program: Command): void {
  const command = imageCommand(program, 'undelete', 'bring back an erased file, or list them');
  command
    .argument('[name]', 'NAME.EXT, or 5:NAME.EXT to bring it back in user 5')
    .option('--slot <number>', 'choose by the slot in the list, not by name', numberUpTo(2047))
    .option('--name <name>', 'bring it back under another name')
    .option('--json', 'print the list as JSON')
    .action((image: string, name: string | undefined, options: Options) => {
      if (name !== undefined && options.slot !== undefined)
        command.error('give a name or --slot, not both');
      const which = options.slot ?? name;
      if (which === undefined && options.name !== undefined) {
        command.error('--name needs the name or the --slot of an erased file');
      }
      if (which === undefined) return list(withImage(image, options, listErased), options.json);
      let report = '';
      const undelete = (disc: Disc): Disc => {
        const file = requireErased(disc, which);
        const as = options.name === undefined ? '' : ` as ${options.name.toUpperCase()}`;
        report = `${file.name} is back${as}: ${file.explanation}`;
        return undeleteFile(disc, which, options.name);
      };
      editImage(image, options, undelete, { 'name-taken': '--name gives the erased one another' });
      printLines([report]);
    });
}
