import type { Command } from 'commander';
import { assemble, bareBytes, errorsOf, formatDiagnostic } from '../assembler/assemble';
import type { Assembly, Diagnostic } from '../assembler/assemble';
import { areInSequence } from '../assembler/saves';
import { CpcError } from '../common/errors';
import { hostFiles, refuseToOverwrite, replaceFile } from '../host/files';
import { assemblyOptionsOf, withAssemblyFlags, type AssemblyFlags } from './assembly-options';
import { SavePlan, type SaveOptions } from './saves';
import { shownPath } from './shown-path';

interface AsmOptions extends AssemblyFlags, SaveOptions {
  output?: string;
}

/** How the file of `-o` falls short of the program, or of what its own assembler would write. */
function shortfallOf({ segments, saves, dialect, debugInfo }: Assembly): string | undefined {
  if (saves.length > 0) return undefined;
  if (segments.length === 0) return 'it gives no bytes';
  const pages = new Set(segments.flatMap(({ page }) => page ?? []));
  if (pages.size > 0)
    return `the output lacks what is in page ${[...pages].join(', ')}; a save can write that`;
  if (dialect !== 'sjasmplus' || areInSequence(debugInfo.spans)) return undefined;
  return 'the output has the bytes by address, where sjasmplus --raw has them in the order of the source';
}

function asm(source: string, options: AsmOptions, command: Command): void {
  const { output } = options;
  const assembly = assemble(source, hostFiles, assemblyOptionsOf(options));
  const plan = new SavePlan(assembly, options);
  // With -o the assembly is still of use, so a save that is not allowed is only a warning.
  const refusals = plan.refusals.map(({ save: { file, line, column }, reason }): Diagnostic => {
    return {
      file,
      line,
      column,
      message: reason,
      severity: output === undefined ? 'error' : 'warning',
    };
  });
  const diagnostics = [...assembly.diagnostics, ...refusals];
  for (const diagnostic of diagnostics) {
    const file = diagnostic.file === source ? source : shownPath(diagnostic.file);
    process.stderr.write(`${formatDiagnostic({ ...diagnostic, file })}\n`);
  }
  if (errorsOf({ diagnostics }).length > 0) return void (process.exitCode = 1);
  if (output === undefined) {
    if (assembly.saves.length > 0) return plan.carryOut();
    command.error(`error: ${source} saves no file by itself, so it needs '-o, --output <file>'`);
  }
  const shortfall = shortfallOf(assembly);
  if (shortfall) process.stderr.write(`${source}: warning: ${shortfall}\n`);
  refuseToOverwrite(output, assembly.sources);
  const { bytes } = bareBytes(assembly);
  if (plan.savesInto(output)) {
    throw new CpcError(
      `${output}: is a disc image that the source saves to, so it cannot be the output`,
    );
  }
  plan.carryOut();
  replaceFile(output, bytes);
}

export function addAsmCommand(program: Command): void {
  const command = program
    .command('asm')
    .description('assemble a Z80 source, and write the files that it asks to save')
    .argument('<source>', 'the main source file')
    .option('-o, --output <file>', 'receives the bytes, from the lowest address to the highest');
  withAssemblyFlags(command)
    .option(
      '--save-dir <folder>',
      "where the paths of the source's saves begin (default: its own folder)",
    )
    .option('--disc-a <image>', 'receives what the source writes to drive A')
    .option('--disc-b <image>', 'receives what the source writes to drive B')
    .action(asm);
}
