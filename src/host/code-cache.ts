/**
 * Runs a bundle with the code that V8 compiled for it last time, which saves a third of a short
 * command. Node does this by itself only from version 22. A cache that is missing, stale or cannot
 * be written costs only that time.
 */
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { Script } from 'node:vm';

function readCache(file: string, stamp: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    return stamp.compare(stored, 0, stamp.length) === 0 ? stored.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Not by `replaceFile`, which would have to be compiled before any cache is read. */
function writeCache(file: string, stamp: Buffer, script: Script): void {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, stamp);
    fs.appendFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, file);
  } catch {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** `cache` is written as the process ends, if it has succeeded and found none that it could use. */
export function runCached(bundle: string, cache: string): void {
  // V8 checks its own version and flags, but of the source only the length.
  const { size, ctimeMs } = fs.statSync(bundle);
  const stamp = Buffer.from(`${size} ${ctimeMs} ${process.arch}\n`.padEnd(64));
  const cachedData = readCache(cache, stamp);
  const source = `(function(require,__dirname){${fs.readFileSync(bundle, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', (status) => status === 0 && writeCache(cache, stamp, script));
  }
  script.runInThisContext()(createRequire(bundle), path.dirname(bundle));
}
