/** The `cpc` command. Exit status: 0 done, 1 failed, 2 wrong usage. */
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { CpcError } from '../common/errors';
import { causeOf } from '../host/files';
import { addCommands } from './commands';

const EXIT_FAILED = 1;
const EXIT_USAGE = 2;

function oneLine(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, ' ');
}

async function createProgram(wanted: string): Promise<Command> {
  const program = new Command('cpc')
    .description('Disc images, an assembler and an emulator for the Amstrad CPC.')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(`cpc: ${oneLine(text.replace(/^error: /, ''))}\n`),
    });
  await addCommands(program, wanted);
  return program;
}

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early; that is no failure of ours, and a command
  // may still have files to save.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || process.exitCode === EXIT_FAILED) return;
    process.stderr.write(`cpc: standard output: ${causeOf(error)}\n`);
    process.exitCode = EXIT_FAILED;
  });
  // If messages cannot be written, nobody can be told so; the exit status still holds.
  process.stderr.on('error', () => {});
  try {
    const program = await createProgram(process.argv[2] ?? '');
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    } else if (error instanceof CpcError) {
      process.stderr.write(`cpc: ${oneLine(error.message)}\n`);
      process.exitCode = EXIT_FAILED;
    } else {
      throw error;
    }
  }
}

void main();
