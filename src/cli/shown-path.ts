import * as path from 'node:path';

/** The steps from a folder down to a file, if it lies inside. */
export function stepsTo(file: string, folder: string): string[] | undefined {
  const relative = path.relative(folder, file);
  const steps = relative.split(path.sep);
  // From another drive, there is no relative path.
  return steps[0] === '..' || path.isAbsolute(relative) ? undefined : steps;
}

/** A path as short as it can be said: from the current folder, if it lies inside it. */
export function shownPath(file: string): string {
  return stepsTo(file, '.')?.join(path.sep) ?? file;
}
