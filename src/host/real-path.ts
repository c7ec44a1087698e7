import * as fs from 'node:fs';

/**
 * The path of a file that exists, with its links followed. Only the system's own call also gives
 * its letter case and spells out short names (`GIT~1`), but that call fails on some RAM disks.
 */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return fs.realpathSync(file);
  }
}
