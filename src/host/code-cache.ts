/**
 * Runs a bundle with the code that V8 compiled for it last time, which saves a third of a short
 * command. Node does this by itself only from version 22. A cache that is missing, stale, damaged or
 * cannot be written costs only that time.
 */
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { Script } from 'node:vm';

/** The code after the stamp is best aligned. */
const STAMP_SIZE = 128;

/**
 * A cache is a stamp, and then the code twice. V8 takes damaged code on trust and crashes, and to
 * compare two copies is quicker than any checksum that is at hand so early.
 */
function readCache(file: string, stamp: Buffer): Buffer | undefined {
  try {
    const stored = fs.readFileSync(file);
    const middle = (stamp.length + stored.length) >> 1;
    const code = stored.subarray(stamp.length, middle);
    const isSound =
      stamp.equals(stored.subarray(0, stamp.length)) && code.equals(stored.subarray(middle));
    return isSound ? code : undefined;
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
    const code = script.createCachedData();
    fs.appendFileSync(draft, Buffer.concat([code, code]));
    fs.renameSync(draft, file);
  } catch {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** `cache` is written as the process ends, if it has succeeded and found none that it could use. */
export function runCached(bundle: string, cache: string): void {
  // V8 checks its flags, but not Node's patches to it, and of the source only the length.
  const { size, ctimeMs } = fs.statSync(bundle);
  const engine = `${process.arch} ${process.version} ${process.versions.v8}`;
  const stamp = Buffer.from(`${size} ${ctimeMs} ${engine}\n`.padEnd(STAMP_SIZE));
  const cachedData = readCache(cache, stamp);
  const source = `(function(require,__dirname){${fs.readFileSync(bundle, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', (status) => status === 0 && writeCache(cache, stamp, script));
  }
  script.runInThisContext()(createRequire(bundle), path.dirname(bundle));
}
