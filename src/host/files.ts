/** The host's file system, with failures turned into errors that name the file and the cause. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { CpcError, messageOf } from '../common/errors';
import { type FileReader, pathKey } from '../common/files';
import { sameBytes } from '../disc/bytes';
import { tried, whileLocked } from './lock';
import { realPath } from './real-path';
import { resolve } from './resolve';
import { holdSignals } from './signals';
import { isHeldOpen, patiently, windowsDevice, windowsNameFault } from './windows';

/** Nothing that a CPC uses comes near this; a larger file is refused before it is read. */
export const MAX_FILE_SIZE = 32 * 1024 * 1024;
/** These may lead to a file that the shell has opened, perhaps to add to it. */
const OPEN_STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;
const IF_ANY = { throwIfNoEntry: false } as const;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
  ENOTDIR: 'is not a folder, or lies in something that is not',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'no space left on the device',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'is larger than this system lets a file be',
  EBUSY: 'is in use by another program',
  ELOOP: 'is a link that leads in a circle',
  ENAMETOOLONG: 'the name is too long',
  EIO: 'the device has failed to read or write',
};

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** Runs a file operation, turning its failure into a CpcError about `file`. */
export function onFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new CpcError(`${file}: ${causeOf(error)}`, { cause: error });
  }
}

function refuseSize(size: number): void {
  if (size > MAX_FILE_SIZE) {
    throw new CpcError('is larger than 32 MB, far more than any CPC file or disc');
  }
}

/** A pipe or a device has no size to go by, and may have no end. */
function readStream(file: string): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(MAX_FILE_SIZE + 1);
    for (let size = 0; ;) {
      const count = fs.readSync(descriptor, bytes, size, bytes.length - size, null);
      if (count === 0) return bytes.subarray(0, size);
      refuseSize((size += count));
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

export function readFile(file: string): Uint8Array {
  return onFile(file, () => {
    const stats = fs.statSync(file);
    refuseSize(stats.size);
    return new Uint8Array(stats.isFile() ? fs.readFileSync(file) : readStream(file));
  });
}

/** Opens a file or a device that is written bit by bit, and gives its descriptor. */
export function openToWrite(file: string): number {
  const device = windowsDevice(file);
  if (!device && !fs.existsSync(file)) checkNewName(file);
  return fs.openSync(device ?? file, OPEN_STREAM.test(file) ? 'a' : 'w');
}

function writeStream(file: string, bytes: Uint8Array): void {
  const descriptor = openToWrite(file);
  try {
    fs.writeFileSync(descriptor, bytes);
  } finally {
    fs.closeSync(descriptor);
  }
}

function checkNewName(file: string): void {
  const fault = windowsNameFault(file);
  if (fault) throw new CpcError(fault);
  if (!fs.existsSync(path.dirname(file))) throw new CpcError('its folder does not exist');
}

function checkReplaceable(file: string, old: fs.Stats | undefined): void {
  if (!old) {
    const missing = tried(() => fs.readlinkSync(file));
    if (missing) throw new CpcError(`is a link to ${missing}, which does not exist`);
    return checkNewName(file);
  }
  if ((old.mode & 0o222) === 0) throw new CpcError('is read-only');
  // Renaming asks only for the folder's permission.
  fs.accessSync(file, fs.constants.W_OK);
}

/** Not everyone may set these, and a USB stick or a network share may have none. */
function copyPermissions({ uid, gid, mode }: fs.Stats, to: string): void {
  const SAME_OWNER = -1;
  tried(() => fs.chownSync(to, SAME_OWNER, gid));
  tried(() => fs.chownSync(to, uid, gid));
  tried(() => fs.chmodSync(to, mode));
}

/** As `onFile`, for a file that may itself be written, so that a refusal has another cause. */
function inFolderOf(file: string, action: () => void): void {
  onFile(file, () => {
    try {
      action();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (syscall === 'rename' && isHeldOpen(error)) {
        throw new CpcError('is open in another program, such as an emulator; close it there');
      }
      if (code !== 'EACCES' && code !== 'EPERM') throw error;
      throw new CpcError('permission denied in its folder, where a new file has to be put');
    }
  });
}

/** `isWanted` has the last word, when all that is slow has been done. */
function replace(file: string, bytes: Uint8Array, isWanted: () => boolean): boolean {
  const isStream = OPEN_STREAM.test(file) || windowsDevice(file) !== undefined;
  const old = isStream ? undefined : onFile(file, () => fs.statSync(file, IF_ANY));
  // A device or a pipe cannot be replaced, only written to; a folder gives its own error.
  if (isStream || old?.isFile() === false) {
    onFile(file, () => writeStream(file, bytes));
    return true;
  }
  onFile(file, () => checkReplaceable(file, old));
  const target = old ? onFile(file, () => realPath(file)) : file;
  return whileChanging(target, (scratch) => {
    inFolderOf(file, () =>
      fs.writeFileSync(scratch, bytes, { flag: 'wx', flush: true, mode: old?.mode }),
    );
    if (old) copyPermissions(old, scratch);
    if (!isWanted()) return false;
    inFolderOf(file, () => patiently(() => fs.renameSync(scratch, target)));
    return true;
  });
}

/** Replaces a file so that, whatever happens, it holds either the old bytes or the new ones. */
export function replaceFile(file: string, bytes: Uint8Array): void {
  replace(file, bytes, () => true);
}

/** Runs `action`, which changes a file, in its turn and to its end. See `whileLocked`. */
export function whileChanging<T>(file: string, action: (scratch: string) => T): T {
  holdSignals();
  return whileLocked(file, action);
}

/**
 * As `replaceFile`, but gives false and does nothing unless the file still holds `old`; with none,
 * unless there is still no such file.
 */
export function replaceIfUnchanged(
  file: string,
  old: Uint8Array | undefined,
  bytes: Uint8Array,
): boolean {
  const isUnchanged = (): boolean =>
    old ? sameBytes(readFile(file), old) : !onFile(file, () => fs.lstatSync(file, IF_ANY));
  return whileChanging(file, () => isUnchanged() && replace(file, bytes, isUnchanged));
}

/** Whether two paths lead to one file that exists: by links, or in another letter case. */
export function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((file) =>
    tried(() => {
      const { dev, ino } = fs.statSync(file, { bigint: true });
      // Some network drives do not number their files.
      return ino === 0n ? pathKey(realPath(file)) : `${dev} ${ino}`;
    }),
  );
  return one !== undefined && one === other;
}

/** Throws a CpcError if `output` is one of the files that a command reads. */
export function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  if (inputs.some((input) => isSameFile(output, input))) {
    throw new CpcError(`${output}: is one of the files that are read, so it cannot be the output`);
  }
}

function list(folder: string): string[] {
  return onFile(folder, () =>
    fs
      .readdirSync(folder)
      .map((name) => path.join(folder, name))
      .filter((file) => tried(() => fs.statSync(file).isFile()))
      .sort(),
  );
}

function folders(folder: string): string[] {
  return onFile(folder, () => fs.readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(folder, name))
    .sort();
}

const modifiedAt = (file: string): number | undefined => tried(() => fs.statSync(file).mtimeMs);

export const hostFiles: FileReader = { read: readFile, resolve, list, folders, modifiedAt };
