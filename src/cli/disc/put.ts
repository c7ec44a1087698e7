import type { Command } from 'commander';
import { Option } from 'commander';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { CpcError } from '../../common/errors';
import { fileNamed } from '../../disc/listing';
import { showName } from '../../disc/names';
import { putFiles } from '../../disc/put';
import type { ImportOptions, PlannedFile } from '../../formats/import';
import { planImports, STORE_MODES } from '../../formats/import';
import { isSameFile, onFile, readFile } from '../../host/files';
import { expandWildcards } from '../../host/wildcards';
import { imageCommand, parseUser, withHeaderOptions } from './arguments';
import type { ImageOptions } from './image-file';
import { editImage } from './image-file';
import { printLines } from './output';

interface Options extends ImageOptions, ImportOptions {
  replace: boolean;
  force?: boolean;
}

/** The files in a folder and its subfolders, but for hidden ones and linked folders. */
function filesIn(folder: string): string[] {
  return onFile(folder, () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(file);
      return onFile(file, () => fs.statSync(file)).isFile() ? [file] : [];
    });
}

function expand(source: string, image: string): string[] {
  const matches = expandWildcards(source);
  const isPlain = matches[0] === source;
  if (isPlain && !onFile(source, () => fs.statSync(source)).isDirectory()) return matches;
  const files = (isPlain ? filesIn(source) : matches).filter((file) => !isSameFile(file, image));
  if (files.length === 0) throw new CpcError(`${source}: has no files in it`);
  return files;
}

function report(plan: PlannedFile, isReplacing: boolean): string {
  const changes = plan.nameChanges.length > 0 ? ` (${plan.nameChanges.join(', ')})` : '';
  const verb = isReplacing ? 'replaces' : 'is';
  return `${plan.hostName} ${verb} ${showName(plan)}${changes}: ${plan.description}`;
}

export function addPutCommand(program: Command): void {
  const command = imageCommand(program, 'put', 'put host files on a disc')
    .argument('<files...>', 'files, with * and ? as wildcards, or folders of files')
    .option('--name <name>', 'the name on the disc, NAME.EXT or 5:NAME.EXT')
    .option('--user <number>', 'the user that the files go to (default: 0)', parseUser)
    .addOption(
      new Option('--as <how>', 'how to store them (default: by name and content)').choices(
        STORE_MODES,
      ),
    );
  withHeaderOptions(command)
    .option('--no-replace', 'fail if a file of the same name is on the disc')
    .option('-f, --force', 'replace read-only files too')
    .action((image: string, sources: string[], options: Options) => {
      const hasFields = (options.type ?? options.load ?? options.entry) !== undefined;
      if (hasFields && (options.as === 'text' || options.as === 'raw')) {
        command.error(
          `--type, --load and --entry need a header, which --as ${options.as} does not add`,
        );
      }
      const paths = sources.flatMap((source) => expand(source, image));
      if (options.name !== undefined && paths.length > 1) {
        command.error(`--name names one file, but there are ${paths.length}`);
      }
      const hostFiles = paths.map((hostName) => ({ hostName, bytes: readFile(hostName) }));
      const plans = planImports(hostFiles, options);
      let lines: string[] = [];
      editImage(image, options, (disc) => {
        lines = plans.map((plan) => report(plan, fileNamed(disc, plan) !== undefined));
        return putFiles(disc, plans, options);
      });
      printLines(lines);
    });
}
