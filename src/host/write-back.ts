/** Carries the CPC's writes to the image files, without ever losing a change made on the host. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { CpcError } from '../common/errors';
import type { ChangedImage } from '../launch/loaded-disc';
import { onFile, replaceFile, replaceIfUnchanged } from './files';

/** `game.dsk` is saved as `game.cpc-1.dsk`, or with the next number that is free. */
function saveBeside({ path: file, changed }: ChangedImage): string {
  const { dir, name, ext } = path.parse(file);
  for (let number = 1; ; number++) {
    const copy = path.join(dir, `${name}.cpc-${number}${ext}`);
    if (!existsSync(copy) && replaceIfUnchanged(copy, undefined, changed)) return copy;
  }
}

function saveInTemporaryFolder({ path: file, changed }: ChangedImage): string {
  const folder = onFile(tmpdir(), () => mkdtempSync(path.join(tmpdir(), 'cpc-kept-')));
  const copy = path.join(folder, path.basename(file));
  try {
    replaceFile(copy, changed);
    return copy;
  } catch (error) {
    rmSync(folder, { recursive: true });
    throw error;
  }
}

/** What `action` gives, or the CpcError that it throws. */
function outcomeOf<T>(action: () => T): T | CpcError {
  try {
    return action();
  } catch (error) {
    if (error instanceof CpcError) return error;
    throw error;
  }
}

/**
 * Saves the CPC's disc beside its image or, where that is full or read-only, in the system's
 * temporary folder. Gives the path.
 */
export function saveCopy(disc: ChangedImage): string {
  const beside = outcomeOf(() => saveBeside(disc));
  const copy = beside instanceof CpcError ? outcomeOf(() => saveInTemporaryFolder(disc)) : beside;
  if (copy instanceof CpcError) throw beside;
  return copy;
}

/** Replaces the image. Throws a CpcError if it cannot, or if it is no longer the one loaded. */
export function replaceImage({ path: file, original, changed, isPacked }: ChangedImage): void {
  if (isPacked) throw new CpcError(`${file}: is in an archive, which is never written to`);
  if (!replaceIfUnchanged(file, original, changed)) {
    throw new CpcError(`${file}: was changed while the CPC was writing to it`);
  }
}

/** Replaces every image that it can. The others are saved as copies, and a CpcError says so. */
export function writeBack(discs: ChangedImage[]): void {
  const failures = discs.flatMap((disc) => {
    const failure = outcomeOf(() => replaceImage(disc));
    if (!(failure instanceof CpcError)) return [];
    const copy = outcomeOf(() => saveCopy(disc));
    const fate =
      copy instanceof CpcError ? `could not be kept in ${copy.message}` : `is in ${copy}`;
    return `${failure.message}; the CPC's version ${fate}`;
  });
  if (failures.length > 0) throw new CpcError(failures.join('; '));
}
