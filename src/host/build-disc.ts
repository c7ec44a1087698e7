/** Builds a manifest's disc and writes its image, for `cpc build` and the editor. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { Diagnostic } from '../assembler/assemble';
import { isSourceName } from '../assembler/source-names';
import { CpcError } from '../common/errors';
import { count } from '../common/wording';
import { sameBytes } from '../disc/bytes';
import { containerOf, serializeDisc } from '../disc/container';
import { listDisc } from '../disc/listing';
import { buildManifest } from '../project/build';
import { MANIFEST_NAME, manifestsAbove } from '../project/find';
import { hostFiles, onFile, readFile, refuseToOverwrite, replaceFile } from './files';
import { shippedCpm } from './free-roms';

export interface BuildResult {
  diagnostics: Diagnostic[];
  /** The image, and what it holds in words. Both are absent if there is an error. */
  output?: string;
  summary?: string;
}

/** A file is taken to be a manifest. A folder means the nearest one, in it or above it. */
export function manifestMeantBy(fileOrFolder: string): string {
  if (!onFile(fileOrFolder, () => fs.statSync(fileOrFolder)).isDirectory()) {
    if (!isSourceName(fileOrFolder)) return fileOrFolder;
    throw new CpcError(`${fileOrFolder}: is a source, not a manifest; "cpc asm" assembles it`);
  }
  const folder = path.resolve(fileOrFolder);
  const [first, ...others] = manifestsAbove(folder, hostFiles);
  if (first === undefined)
    throw new CpcError(`${folder}: has no ${MANIFEST_NAME}, nor has any folder above it`);
  const beside = others.filter((other) => path.dirname(other) === path.dirname(first));
  if (beside.length > 0 && path.basename(first).toLowerCase() !== MANIFEST_NAME) {
    const names = [first, ...beside].map((each) => path.basename(each)).join(', ');
    throw new CpcError(`${path.dirname(first)}: has several manifests; name one of ${names}`);
  }
  return first;
}

/** An image that would not change is left alone, so that its date tells when it did. */
function writeImage(image: string, bytes: Uint8Array, inputs: string[]): void {
  refuseToOverwrite(image, inputs);
  const isFile = onFile(image, () => fs.statSync(image, { throwIfNoEntry: false })?.isFile());
  const old = isFile ? readFile(image) : undefined;
  if (old && sameBytes(old, bytes)) return;
  if (old && old.length > 0 && !containerOf(old)) {
    throw new CpcError(`${image}: is not a disc image, so it is not replaced`);
  }
  const folder = path.dirname(image);
  onFile(folder, () => fs.mkdirSync(folder, { recursive: true }));
  replaceFile(image, bytes);
}

/** Throws a CpcError if the manifest cannot be read, or the image cannot be written. */
export function buildDisc(manifestPath: string, output?: string): BuildResult {
  const host = { files: hostFiles, freeCpm: shippedCpm() };
  const { diagnostics, inputs, built } = buildManifest(manifestPath, host);
  if (!built) return { diagnostics };
  const { disc, manifest } = built;
  const own = manifest.output.replaceAll('\\', '/');
  const image = output ?? path.resolve(path.dirname(manifestPath), own);
  writeImage(image, serializeDisc(disc), inputs);
  const { files, freeBytes } = listDisc(disc);
  const summary = `${count(files.length, 'file')}, ${freeBytes / 1024}K free`;
  return { diagnostics, output: image, summary };
}
