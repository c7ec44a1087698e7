/** What Windows does otherwise. Elsewhere, each of these changes nothing. */
import * as path from 'node:path';

const DEVICE = String.raw`(con|prn|aux|nul|com[1-9]|lpt[1-9])`;
const BARE_DEVICE = new RegExp(`^${DEVICE}:?$`, 'i');
const DEVICE_NAME = new RegExp(String.raw`^${DEVICE} *(\.|$)`, 'i');
const ATTEMPTS = 50;
const PAUSE_MS = 20;

function isWindows(): boolean {
  return process.platform === 'win32';
}

/** The path of the device that `NUL` or `LPT1` means. Node would make a file of that name. */
export function windowsDevice(file: string): string | undefined {
  const name = isWindows() ? BARE_DEVICE.exec(file)?.[1] : undefined;
  return name && `\\\\.\\${name}`;
}

/** Why no file should be made with this path's name. Node makes some that Explorer cannot delete. */
export function windowsNameFault(file: string): string | undefined {
  if (!isWindows()) return undefined;
  const name = path.win32.basename(file);
  const device = DEVICE_NAME.exec(name)?.[1];
  if (device) return `Windows keeps the name ${device.toUpperCase()} for a device`;
  const character = /[<>:"|?*]/.exec(name)?.[0];
  if (character) return `Windows allows no ${character} in a name`;
  return /[^.][. ]+$/.test(name)
    ? 'Windows allows no dot or space at the end of a name'
    : undefined;
}

/** Windows will not rename or delete a file that a program has open, and says so in several ways. */
export function isHeldOpen(error: unknown): boolean {
  const { code = '' } = error as NodeJS.ErrnoException;
  return isWindows() && ['EPERM', 'EACCES', 'EBUSY'].includes(code);
}

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
}

/** Tries for a second while a file is held open, as virus scanners briefly hold new ones. */
export function patiently<T>(action: () => T): T {
  for (let left = ATTEMPTS; ; pause()) {
    try {
      return action();
    } catch (error) {
      if (--left === 0 || !isHeldOpen(error)) throw error;
    }
  }
}
