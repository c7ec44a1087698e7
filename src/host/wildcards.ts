/** Windows's shells leave `*.bas` for the command to expand. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { CpcError } from '../common/errors';
import { hostFiles } from './files';

/** The files that `*` and `?` in a path's last part match, in any case, hidden ones aside. */
export function expandWildcards(pattern: string): string[] {
  const name = path.basename(pattern);
  if (!/[*?]/.test(name) || fs.existsSync(pattern)) return [pattern];
  const source = name.replace(/[$()+.[\\\]^{|}]/g, '\\$&').replace(/\*+/g, '.*');
  const wildcard = new RegExp(`^${source.replaceAll('?', '.')}$`, 'i');
  // As in cmd.exe, `*.*` matches a name with no dot too.
  const isMatch = (each: string): boolean =>
    !each.startsWith('.') &&
    (wildcard.test(each) || (!each.includes('.') && wildcard.test(`${each}.`)));
  const files = hostFiles
    .list(path.dirname(pattern))
    .filter((file) => isMatch(path.basename(file)));
  if (files.length === 0) throw new CpcError(`${pattern}: no file matches`);
  return files;
}
