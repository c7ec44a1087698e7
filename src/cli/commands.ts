/** The commands. Each is loaded only if it is wanted, since loading takes longer than most do. */
import type { Command } from 'commander';

type Commands = Record<string, () => Promise<(program: Command) => void>>;

const DISC_COMMANDS: Commands = {
  new: async () => (await import('./disc/new')).addNewCommand,
  ls: async () => (await import('./disc/ls')).addLsCommand,
  put: async () => (await import('./disc/put')).addPutCommand,
  get: async () => (await import('./disc/get')).addGetCommand,
  extract: async () => (await import('./disc/get')).addExtractCommand,
  view: async () => (await import('./disc/view')).addViewCommand,
  rm: async () => (await import('./disc/rm')).addRmCommand,
  ren: async () => (await import('./disc/ren')).addRenCommand,
  attr: async () => (await import('./disc/attr')).addAttrCommand,
  header: async () => (await import('./disc/header')).addHeaderCommand,
  undelete: async () => (await import('./disc/undelete')).addUndeleteCommand,
  copy: async () => (await import('./disc/copy')).addCopyCommand,
  clone: async () => (await import('./disc/copy')).addCloneCommand,
  check: async () => (await import('./disc/check')).addCheckCommand,
  diff: async () => (await import('./disc/diff')).addDiffCommand,
  map: async () => (await import('./disc/map')).addMapCommand,
  sector: async () => (await import('./disc/sector')).addSectorCommand,
  system: async () => (await import('./disc/system')).addSystemCommand,
  setup: async () => (await import('./disc/setup')).addSetupCommand,
  formats: async () => (await import('./disc/new')).addFormatsCommand,
};

const COMMANDS: Commands = {
  ...DISC_COMMANDS,
  asm: async () => (await import('./asm')).addAsmCommand,
  build: async () => (await import('./build')).addBuildCommand,
  run: async () => (await import('./run')).addRunCommand,
  dap: async () => (await import('./dap')).addDapCommand,
};

/** `wanted` is the first argument. Help, and the suggestion for an unknown command, need them all. */
export async function addCommands(program: Command, wanted: string): Promise<void> {
  if (wanted === '--version' || wanted === '-V') return;
  // Or else a file named -VIEW would be taken for the program's own -V.
  if (Object.hasOwn(DISC_COMMANDS, wanted)) program.enablePositionalOptions();
  const loaders = Object.hasOwn(COMMANDS, wanted) ? [COMMANDS[wanted]] : Object.values(COMMANDS);
  for (const load of loaders) (await load())(program);
}
