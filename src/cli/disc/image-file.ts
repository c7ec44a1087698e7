/** Reading and changing image files on the host. */
import * as fs from 'node:fs';
import { CpcError, naming } from '../../common/errors';
import { archiveKindOf, imagesInZip, openImage } from '../../disc/archive';
import { needsFormatting, serializeDisc } from '../../disc/container';
import { withFormat } from '../../disc/detect-format';
import { isUnformatted, type Disc } from '../../disc/disc';
import type { DiscFormat } from '../../disc/disc-format';
import type { DiscFile } from '../../disc/listing';
import { fileSystemOf, matchFiles } from '../../disc/listing';
import { Refusal, type RefusalReason } from '../../disc/refusal';
import { onFile, readFile, replaceFile, replaceIfUnchanged, whileChanging } from '../../host/files';

export interface ImageOptions {
  format?: DiscFormat;
  member?: string;
  /** The member is for another image too, so it counts only if this one has several. */
  isMemberShared?: boolean;
}

const FORMAT_ADVICE = '"cpc new" will format it';

/** What to add to a refusal's message: how to get round it with this command. */
type Advice = Partial<Record<RefusalReason, string>>;

const USUAL_ADVICE = {
  'read-only': '--force overrides that',
  'unknown-format': '"cpc map" shows its sectors, and --xpb can give their layout',
  unformatted: '"cpc new --force" will format it',
};

/** What can be done with a disc that has no directory. */
export function adviceWithoutDirectory(disc: Disc): string {
  if (needsFormatting(serializeDisc(disc))) return FORMAT_ADVICE;
  return USUAL_ADVICE[isUnformatted(disc) ? 'unformatted' : 'unknown-format'];
}

/** Runs `action`, with the image's name before any CpcError's message, and advice after it. */
export function onImage<T>(path: string, action: () => T, own: Advice = {}): T {
  try {
    return naming(path, action);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const advice = { ...USUAL_ADVICE, ...own }[error.reason];
    throw advice ? new CpcError(`${error.message}; ${advice}`) : error;
  }
}

function open(path: string, bytes: Uint8Array, options: ImageOptions, isForWriting: boolean): Disc {
  const { format, member } = options;
  return naming(path, () => {
    if (bytes.length === 0) throw new CpcError(`is empty, not a disc image; ${FORMAT_ADVICE}`);
    if (isForWriting && needsFormatting(bytes))
      throw new CpcError(`has no tracks; ${FORMAT_ADVICE}`);
    const isUnwanted =
      options.isMemberShared && archiveKindOf(bytes) === 'zip' && imagesInZip(bytes).length < 2;
    const { disc, archive, members } = openImage(bytes, isUnwanted ? undefined : member);
    if (archive && isForWriting) {
      throw new CpcError('is an archive, so it is read-only; "cpc clone" unpacks it');
    }
    if (members.length > 1 && member === undefined) {
      throw new CpcError(`has several images; choose one with --member: ${members.join(', ')}`);
    }
    return withFormat(disc, format);
  });
}

export function readImage(path: string, options: ImageOptions): Disc {
  return open(path, readFile(path), options, false);
}

export function withImage<T>(path: string, options: ImageOptions, action: (disc: Disc) => T): T {
  const disc = readImage(path, options);
  return onImage(path, () => action(disc));
}

/** Replaces an image with what `edit` makes of it: whole, or not at all. */
export function editImage(
  path: string,
  options: ImageOptions,
  edit: (disc: Disc) => Disc,
  advice?: Advice,
): void {
  whileChanging(path, () => {
    const bytes = readFile(path);
    const disc = open(path, bytes, options, true);
    const edited = onImage(path, () => edit(disc), advice);
    if (edited !== disc && !replaceIfUnchanged(path, bytes, serializeDisc(edited))) {
      throw new CpcError(`${path}: was changed by another program meanwhile, and is left so`);
    }
  });
}

/** Refuses to replace a file that holds anything, unless forced. */
export function createImage(path: string, disc: Disc, force: boolean | undefined): void {
  const old = onFile(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (old?.isFile() && !force && !needsFormatting(readFile(path))) {
    throw new CpcError(`${path}: already exists; --force replaces it`);
  }
  replaceFile(path, serializeDisc(disc));
}

/** Each file that the names or wildcards match, once; given none, every ordinary file. */
export function selectFiles(disc: Disc, names: readonly string[]): readonly DiscFile[] {
  if (names.length === 0) return fileSystemOf(disc).files;
  return [...new Set(names.flatMap((name) => matchFiles(disc, name)))];
}
