/** Reading a file from a disc. */
import { CpcError } from '../common/errors';
import { isUniform, roundUp } from './bytes';
import type { Disc } from './disc';
import { RECORD_SIZE } from './disc-format';
import { HEADER_SIZE, isProtected, toggleProtection } from './header';
import type { DiscFile } from './listing';
import { fileSystemOf, requireFile } from './listing';
import type { FileRef } from './names';
import { showName } from './names';
import type { Damage } from './records';
import { layoutOf, readLayout } from './records';

export interface FileContent {
  readonly file: DiscFile;
  /** Every record as stored. */
  readonly raw: Uint8Array;
  /** As stored, without the header, and without padding where the length is known. */
  readonly body: Uint8Array;
  /** The body as the CPC loads it: without protection. */
  readonly plain: Uint8Array;
  /** Empty if every record could be read. */
  readonly damage: readonly Damage[];
}

/** Whatever can be read of a file from a listing, erased or not; &E5 stands for what cannot. */
export function salvageFile(disc: Disc, file: DiscFile): FileContent {
  const layout = layoutOf(disc, fileSystemOf(disc).format, file.entries);
  const raw = readLayout(layout);
  const start = file.header ? HEADER_SIZE : 0;
  const body = raw.subarray(start, start + file.length);
  const plain = file.header && isProtected(file.header.type) ? toggleProtection(body) : body;
  return { file, raw, body, plain, damage: layout.damage };
}

/** Whether the records after the one in which `used` bytes of the body end hold anything. */
export function hasDataBeyond({ file, raw }: FileContent, used: number): boolean {
  return !isUniform(raw.subarray(roundUp(used, RECORD_SIZE) + (file.header ? HEADER_SIZE : 0)));
}

/** How the body differs from what the header or the records hold, as a sentence, if it does. */
export function lengthMismatch(content: FileContent): string | undefined {
  const { file } = content;
  if (file.header && file.header.length > file.length) {
    const share = `${file.length} of the ${file.header.length} bytes`;
    return `${showName(file)} has ${share} that its header says`;
  }
  if (!hasDataBeyond(content, file.length)) return undefined;
  return `${showName(file)} has data beyond the length in its header, which is left out`;
}

/** What spoils the part that is wanted, as a sentence. Damage beyond the body spares the body. */
export function damageTo({ file, damage }: FileContent, part: 'raw' | 'body'): string | undefined {
  const end = part === 'body' && file.header ? HEADER_SIZE + file.header.length : Infinity;
  const first = damage.find(({ offset }) => offset < end);
  return first && `${showName(file)} is damaged: ${first.message}`;
}

/** Throws a CpcError if there is no such file, or if the part that is needed is damaged. */
export function readDiscFile(
  disc: Disc,
  ref: FileRef,
  needed: 'raw' | 'body' = 'body',
): FileContent {
  const content = salvageFile(disc, requireFile(disc, ref));
  const damage = damageTo(content, needed);
  if (damage) throw new CpcError(damage);
  return content;
}
