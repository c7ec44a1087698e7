/** Finds the file that a source or a manifest names, as Windows would: in any case, by any slash. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { tried } from './lock';
import { realPath } from './real-path';

/** macOS writes an accented letter as two characters, and most editors as one. */
function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** The entry of `folder` that `name` means: itself, or else one that differs only in case. */
function entryNamed(folder: string, name: string): string | undefined {
  if (fs.existsSync(path.join(folder, name))) return name;
  return tried(() => fs.readdirSync(folder))?.find((entry) => folded(entry) === folded(name));
}

function search(wanted: string): string | undefined {
  let found = path.parse(wanted).root;
  for (const part of wanted.slice(found.length).split(path.sep)) {
    const entry = entryNamed(found, part);
    if (entry === undefined) return undefined;
    found = path.join(found, entry);
  }
  return found;
}

/** `file`, with the letter case that `real` has: in its last parts, as far up as any link. */
export function spelledAs(file: string, real: string, { parse, sep } = path): string {
  const { root } = parse(file);
  const [parts, realParts] = [file.slice(root.length).split(sep), real.split(sep)];
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = realParts.pop() ?? '';
    if (folded(part) !== folded(parts[index])) break;
    parts[index] = part;
  }
  return root + parts.join(sep);
}

/**
 * Where the file system takes any letter case, the path still comes back with the file's own. Or
 * else one file would have several paths, and a breakpoint would find the lines of only one.
 */
export function resolve(name: string, from: string): string | undefined {
  const wanted = path.resolve(path.dirname(from), name.replaceAll('\\', '/'));
  if (!fs.existsSync(wanted)) return search(wanted);
  const real = tried(() => realPath(wanted)) ?? wanted;
  const spelled = spelledAs(wanted, real);
  // Where case matters, a link `Lib` may lead to a `lib` that is elsewhere.
  return spelled !== wanted && tried(() => realPath(spelled)) === real ? spelled : wanted;
}
