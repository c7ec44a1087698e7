/** What a target of the fuzzer is, and what counts as passing. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { CpcError } from '../../src/common/errors';
import { memoryFiles } from '../assembler/support';
import { PROJECT } from '../support/outside';
import { Random } from './random';

export interface Target<Input = Uint8Array | string> {
  /** A valid input, spoilt. */
  make(random: Random): Input;
  /** Reads it and uses the result. To refuse it, it throws a CpcError or gives false. */
  check(input: Input, random: Random): unknown;
}

/** No seed has these words, so in a message they come from a value that was not meant to be there. */
export function checkMessage(message) {
  assert.doesNotMatch(message, /^$|\bundefined\b|\bNaN\b|\[object /);
}

/** Undefined if `action` throws a CpcError that is fit to be shown. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    return checkMessage(error.message);
  }
}

/** A FileReader of `{ '/folder/name': bytes or text }`. */
export function filesOf(files) {
  const paths = Object.keys(files).sort();
  const folders = [...new Set(paths.map(posix.dirname))];
  const inside = (all) => (folder) => {
    if (folder in files) throw new CpcError(`${folder}: is not a folder`);
    return all.filter((path) => path !== '/' && posix.dirname(path) === posix.resolve('/', folder));
  };
  return {
    ...memoryFiles(files),
    resolve(name, from) {
      const wanted = posix.resolve('/', posix.dirname(from), name.replaceAll('\\', '/'));
      return [...paths, ...folders].find((path) => path.toLowerCase() === wanted.toLowerCase());
    },
    list: inside(paths),
    folders: inside(folders),
  };
}

/** The files under a folder of the project, for `filesOf`. */
export function filesUnder(...parts) {
  const folder = join(PROJECT, ...parts);
  const names = readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [
        `/${name.replaceAll('\\', '/')}`,
        new Uint8Array(readFileSync(join(folder, name))),
      ]),
  );
}

/** Whether the input was accepted. Throws whatever is wrong. */
export function tryCase(target: Target, seed: number, number: number, onInput?) {
  const random = new Random(seed, number);
  const input = target.make(random);
  onInput?.(input);
  return attempt(() => target.check(input, random) !== false) ?? false;
}
