import type { Command } from 'commander';
import { CpcSession } from '../dap/session';
import { hostFiles } from '../host/files';
import { shippedCpm, shippedRoms } from '../host/free-roms';

function dap(): void {
  const session = new CpcSession({
    files: hostFiles,
    freeRoms: shippedRoms(),
    freeCpm: shippedCpm(),
  });
  const shutDown = (): void => session.shutdown();
  session.once('shutdown', () => {
    process.off('SIGTERM', shutDown).off('SIGINT', shutDown);
    process.stdin.destroy();
  });
  process.on('SIGTERM', shutDown).on('SIGINT', shutDown);
  process.stdin.on('end', shutDown);
  session.start(process.stdin, process.stdout);
}

export function addDapCommand(program: Command): void {
  program
    .command('dap')
    .description('be a debug adapter on standard input and output, for any DAP client')
    .action(dap);
}
