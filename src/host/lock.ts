/**
 * Lets those that change one file take turns: the commands of a parallel build, two runs, the
 * editor. A lock names its holder, so the next in turn can clear up after one that was killed.
 */
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import * as path from 'node:path';
import { realPath } from './real-path';
import { patiently, pause } from './windows';

/** No edit takes this long, so an older lock is given up even if its holder cannot be asked. */
const STALE_AFTER_MS = 10_000;
/** So many characters of a file's name leave room for the rest of its lock's, on any system. */
const LONGEST_NAME = 80;
const LONGEST_LOCK = 512;
/** A process's number means something only here. Windows and its Linux have one host name. */
const SYSTEM = `${process.platform} ${hostname()}`;

/** The scratch file of each lock that this thread holds. */
const held = new Map<string, string>();

/** Undefined if it fails. */
export function tried<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The same by whatever links the file is reached, and whether or not it exists yet. */
function lockOf(file: string): string {
  const real = (each: string): string | undefined => tried(() => realPath(each));
  const { dir, base } = path.parse(real(file) ?? path.resolve(file));
  return path.join(real(dir) ?? dir, `.${base.slice(0, LONGEST_NAME)}.cpc-lock`);
}

function scratchFile(lock: string, token: string): string {
  return path.join(path.dirname(lock), `.cpc-${token}.tmp`);
}

function claimIn(lock: string): string | undefined {
  return tried(() => {
    const stats = fs.lstatSync(lock);
    return stats.isFile() && stats.size <= LONGEST_LOCK ? fs.readFileSync(lock, 'utf8') : '';
  });
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** False if the holder may still be at work. Throws if the lock cannot be removed. */
function clearIfStale(lock: string): boolean {
  const claim = claimIn(lock);
  const [, token, pid, system] = /^([\da-f]+) (\d+) (.*)$/.exec(claim ?? '') ?? [];
  const made = tried(() => fs.lstatSync(lock).mtimeMs) ?? Date.now();
  const isStale =
    Math.abs(Date.now() - made) > STALE_AFTER_MS || (system === SYSTEM && hasEnded(Number(pid)));
  // The holder may have ended in good order just now, and another have taken its turn.
  if (!isStale || claimIn(lock) !== claim) return false;
  if (token) fs.rmSync(scratchFile(lock, token), { force: true });
  fs.rmSync(lock, { force: true });
  return true;
}

/** Removes what a save that was killed has left beside a file. It never waits, and never fails. */
export function clearUpAfterKill(file: string): void {
  tried(() => clearIfStale(lockOf(file)));
}

function remove(file: string): void {
  tried(() => patiently(() => fs.unlinkSync(file)));
}

/** Throws if no lock can be made there. */
function acquire(lock: string, claim: string): void {
  for (;;) {
    try {
      return patiently(() => fs.writeFileSync(lock, claim, { flag: 'wx' }));
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      // A full file system may have room for the name, and none for the claim.
      if (syscall === 'write') fs.rmSync(lock, { force: true });
      if (code !== 'EEXIST') throw error;
    }
    if (!clearIfStale(lock)) pause();
  }
}

/**
 * `action` is given the path of a scratch file beside `file`, which it may make, and which does
 * not outlast the lock. Where no lock can be made it runs all the same, and will meet the cause.
 */
export function whileLocked<T>(file: string, action: (scratch: string) => T): T {
  const lock = lockOf(file);
  const outer = held.get(lock);
  if (outer) return action(outer);
  // It need only differ from others', and node:crypto is slow to load.
  const token = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER).toString(16);
  const claim = `${token} ${process.pid} ${SYSTEM}`;
  const scratch = scratchFile(lock, token);
  tried(() => acquire(lock, claim));
  held.set(lock, scratch);
  try {
    return action(scratch);
  } finally {
    held.delete(lock);
    remove(scratch);
    if (claimIn(lock) === claim) remove(lock);
  }
}
