import type { Command } from 'commander';
import { renameFile } from '../../disc/file-edits';
import type { PutOptions } from '../../disc/put';
import { imageCommand } from './arguments';
import type { ImageOptions } from './image-file';
import { editImage } from './image-file';

export function addRenCommand(program: Command): void {
  imageCommand(program, 'ren', 'rename a file, or move it to another user')
    .argument('<old>', 'NAME.EXT or 5:NAME.EXT')
    .argument('<new>', 'NAME.EXT, in the same user; 5:NAME.EXT; or 5: to keep the name')
    .option('--replace', 'erase a file that has the new name')
    .option('-f, --force', 'rename or replace read-only files too')
    .action((image: string, old: string, to: string, options: ImageOptions & PutOptions) => {
      editImage(image, options, (disc) => renameFile(disc, old, to, options), {
        'name-taken': '--replace erases it',
      });
    });
}
