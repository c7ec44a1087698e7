/**
 * Looks for original ROMs on this computer. CPC emulators are mostly unpacked by hand, under names
 * that carry a version, so this looks for folders named like one and then searches inside them.
 */
import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import * as path from 'node:path';
import { distinctBy } from '../../common/distinct';
import { hostFiles } from '../../host/files';
import { MODELS, type Model } from '../../machine/model';
import { listOriginalRoms, romsForModel, type FoundRom } from '../../roms/originals';
import { ROM_SIZE } from '../../roms/originals-identity';

export interface RomFolder {
  path: string;
  found: FoundRom[];
  /** The models whose firmware and BASIC are both there. */
  models: Model[];
}

const EMULATOR_NAME =
  /amstrad|cpc|caprice|cap32|winape|arnold|sugarbox|amspirit|zesarux|ep128emu|retroarch|clock ?signal|\b(clk|ace|acedl|mame)\b/i;

/** Enough for Emulator.app/Contents/Resources/ROMImages/AmstradCPC, and for a Flatpak's files. */
const MAX_DEPTH = 6;
/** How many files and folders are looked at under one top folder. */
const MAX_ENTRIES = 5000;
/** A pair, with an AMSDOS header and some padding. */
const MAX_ROM_FILE_SIZE = 2 * ROM_SIZE + 1024;

/** The folders that programs are installed or unpacked into. */
export function installFolders(platform: string, home: string, env: NodeJS.ProcessEnv): string[] {
  const { join } = platform === 'win32' ? path.win32 : path.posix;
  const inHome = (...names: string[]): string[] => [home, ...names.map((name) => join(home, name))];
  if (platform === 'win32') {
    return [
      env.ProgramFiles,
      env['ProgramFiles(x86)'],
      env.APPDATA,
      env.LOCALAPPDATA,
      env.LOCALAPPDATA && join(env.LOCALAPPDATA, 'Programs'),
      ...['', 'Emulators', 'Games'].map((name) => `${env.SystemDrive ?? 'C:'}\\${name}`),
      ...inHome('Desktop', 'Documents', 'Downloads', 'Emulators', 'scoop\\apps'),
    ].filter((folder): folder is string => Boolean(folder));
  }
  const unix = ['/usr/local/share', '/opt'];
  if (platform === 'darwin') {
    // Not Desktop, Documents or Downloads: macOS would ask the user's permission for each.
    const own = inHome('Applications', 'Emulators', 'Library/Application Support');
    return ['/Applications', '/opt/homebrew/share', '/opt/local/share', ...unix, ...own];
  }
  return [
    ...['/usr/share', '/usr/share/games', '/snap', '/var/lib/flatpak/app', ...unix],
    env.XDG_DATA_HOME || join(home, '.local/share'),
    ...inHome('.config', '.local/share/flatpak/app', 'Applications', 'Downloads', 'Emulators'),
  ];
}

async function entriesOf(folder: string): Promise<Dirent[]> {
  return readdir(folder, { withFileTypes: true }).catch(() => []);
}

function examine(folder: string, candidates: string[]): RomFolder {
  const found = listOriginalRoms(folder, { ...hostFiles, list: () => candidates.sort() });
  const models = MODELS.filter((model) => {
    const { lower, basic } = romsForModel(found, model);
    return lower && basic;
  });
  return { path: folder, found, models };
}

/** `top` and the folders under it that hold any original ROM, nearest first. */
export async function romFoldersUnder(
  top: string,
  depth = MAX_DEPTH,
  onFolder?: (folder: string) => void,
): Promise<RomFolder[]> {
  const results: RomFolder[] = [];
  const queue = [{ folder: top, depth }];
  let budget = MAX_ENTRIES;
  for (const { folder, depth } of queue) {
    onFolder?.(folder);
    const candidates: string[] = [];
    for (const entry of (await entriesOf(folder)).slice(0, budget)) {
      budget--;
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (depth > 0) queue.push({ folder: file, depth: depth - 1 });
        continue;
      }
      const size = (await stat(file).catch(() => undefined))?.size ?? 0;
      if (size >= ROM_SIZE && size <= MAX_ROM_FILE_SIZE) candidates.push(file);
    }
    results.push(examine(folder, candidates));
    if (budget === 0) break;
  }
  return results.filter((result) => result.found.length > 0);
}

/** The emulators' folders that hold the ROMs of at least one model. */
export async function searchEmulators(parents: readonly string[]): Promise<RomFolder[]> {
  const searches = parents.map(async (parent) => {
    const emulators = (await entriesOf(parent)).filter(({ name }) => EMULATOR_NAME.test(name));
    return Promise.all(emulators.map(({ name }) => romFoldersUnder(path.join(parent, name))));
  });
  const usable = (await Promise.all(searches)).flat(2).filter(({ models }) => models.length > 0);
  return distinctBy(usable, ({ path }) => path);
}

/** "464, 6128 and AMSDOS" */
export function summaryOf({ models, found }: RomFolder): string {
  const names = [...models, ...(found.some((rom) => rom.part === 'disc') ? ['AMSDOS'] : [])];
  return new Intl.ListFormat('en-GB').format(names);
}
