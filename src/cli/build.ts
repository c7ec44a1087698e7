import type { Command } from 'commander';
import { formatDiagnostic } from '../assembler/assemble';
import { buildDisc, manifestMeantBy } from '../host/build-disc';
import { shownPath } from './shown-path';

function build(given: string, options: { output?: string }): void {
  const { diagnostics, output, summary } = buildDisc(manifestMeantBy(given), options.output);
  for (const diagnostic of diagnostics) {
    process.stderr.write(
      `${formatDiagnostic({ ...diagnostic, file: shownPath(diagnostic.file) })}\n`,
    );
  }
  if (output === undefined) process.exitCode = 1;
  else process.stdout.write(`${shownPath(output)}: ${summary}\n`);
}

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('build a disc image from a manifest')
    .argument('[manifest]', 'a manifest, or a folder in or above which there is one', '.')
    .option('-o, --output <image>', "the image to write, in place of the manifest's own")
    .action(build);
}
