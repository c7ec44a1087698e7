import type { Command } from 'commander';
import type { Attributes } from '../../disc/directory';
import { setAttributes } from '../../disc/file-edits';
import { showAttributes, showName } from '../../disc/names';
import { imageCommand } from './arguments';
import type { ImageOptions } from './image-file';
import { editImage, selectFiles, withImage } from './image-file';
import { printLines, table } from './output';

export function addAttrCommand(program: Command): void {
  imageCommand(program, 'attr', 'set, clear or show the R/O and SYS attributes')
    .argument('<names...>', 'names, with * and ? as wildcards')
    .option('--read-only', 'set R/O')
    .option('--no-read-only', 'clear R/O')
    .option('--system', 'set SYS, which hides a file from CAT')
    .option('--no-system', 'clear SYS')
    .action((image: string, names: string[], options: ImageOptions & Attributes) => {
      if ((options.readOnly ?? options.system) === undefined) {
        const files = withImage(image, options, (disc) => selectFiles(disc, names));
        return printLines(
          table(files.map((file) => [showName(file), showAttributes(file) || 'none'])),
        );
      }
      editImage(image, options, (disc) =>
        selectFiles(disc, names).reduce(
          (edited, file) => setAttributes(edited, file, options),
          disc,
        ),
      );
    });
}
