/** Opens an image file that may be packed in a .zip or a .gz. */
import { Gunzip, unzipSync } from 'fflate';
import { CpcError, messageOf, naming } from '../common/errors';
import { concatBytes } from './bytes';
import { parseDisc } from './container';
import { crc32 } from './crc32';
import type { Disc } from './disc';

/** No image file, and nothing that an archive unpacks to, may be larger. */
const MAX_IMAGE_SIZE = 32 * 1024 * 1024;

/** Deflate expands at most a thousandfold, so this much input keeps close to the limit. */
const CHUNK_SIZE = 4096;
const ZIP_SIGNATURE = [0x50, 0x4b];
const GZIP_SIGNATURE = [0x1f, 0x8b];

export type ArchiveKind = 'zip' | 'gzip';

export interface OpenedImage {
  readonly disc: Disc;
  /** Set if the image was packed; then it cannot be saved where it came from. */
  readonly archive: ArchiveKind | undefined;
  /** For a .zip: the image that was opened, and all the images in it, sorted. */
  readonly member: string | undefined;
  readonly members: readonly string[];
}

export function isImageName(name: string): boolean {
  return /\.e?dsk$/i.test(name);
}

export function archiveKindOf(bytes: Uint8Array): ArchiveKind | undefined {
  const begins = (signature: number[]): boolean => signature.every((b, at) => bytes[at] === b);
  if (begins(ZIP_SIGNATURE)) return 'zip';
  return begins(GZIP_SIGNATURE) ? 'gzip' : undefined;
}

function tooLarge(what: string): CpcError {
  return new CpcError(`${what} 32 MB, far more than any CPC disc`);
}

function unpacking<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof CpcError) throw error;
    throw new CpcError(`is a damaged archive: ${messageOf(error)}`, { cause: error });
  }
}

/** fflate neither checks nor gives an archive's checksums, but a sound file's must be in there. */
function checked(file: Uint8Array, archive: Uint8Array): Uint8Array {
  const checksum = crc32(file);
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  for (let offset = archive.length - 4; offset >= 0; offset--) {
    if (view.getUint32(offset, true) === checksum) return file;
  }
  throw new CpcError('is a damaged archive: what it unpacks to fails its checksum');
}

/** A little at a time, since the size that an archive declares may be false. */
function gunzip(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((part) => {
    size += part.length;
    if (size > MAX_IMAGE_SIZE) throw tooLarge('unpacks to more than');
    parts.push(part);
  });
  // Several .gz files may be joined into one, and each has its own checksum.
  const joined: Uint8Array[] = [];
  const endMember = (end: number): void =>
    void joined.push(checked(concatBytes(parts.splice(0)), bytes.subarray(0, end)));
  stream.onmember = endMember;
  for (let offset = 0; offset < bytes.length; offset += CHUNK_SIZE) {
    stream.push(bytes.subarray(offset, offset + CHUNK_SIZE), offset + CHUNK_SIZE >= bytes.length);
  }
  endMember(bytes.length);
  return concatBytes(joined);
}

/** The names of the files in a .zip, leaving out folders and the shadows that macOS adds. */
function namesInZip(bytes: Uint8Array): string[] {
  const names: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      size += originalSize;
      if (size > MAX_IMAGE_SIZE) throw tooLarge('unpacks to more than');
      if (!/\/$|(^|\/)\._/.test(name)) names.push(name);
      return false;
    },
  });
  return names.sort();
}

/** The disc images in a .zip, sorted, without unpacking any. */
export function imagesInZip(bytes: Uint8Array): string[] {
  return unpacking(() => namesInZip(bytes)).filter(isImageName);
}

function openZip(bytes: Uint8Array, wanted: string | undefined): OpenedImage {
  const members = imagesInZip(bytes);
  if (members.length === 0) throw new CpcError('is an archive with no .dsk file in it');
  const member =
    wanted === undefined
      ? members[0]
      : (members.find((name) => name === wanted) ??
        members.find((name) => name.toLowerCase() === wanted.toLowerCase()));
  if (member === undefined) throw new CpcError(`has no ${wanted}, only ${members.join(', ')}`);
  const image = unpacking(
    () => unzipSync(bytes, { filter: ({ name }) => name === member })[member],
  );
  return {
    disc: naming(member, () => parseDisc(checked(image, bytes))),
    archive: 'zip',
    member,
    members,
  };
}

/** Goes by content, not by name. Of a .zip with several images it opens `member`, or the first. */
export function openImage(bytes: Uint8Array, member?: string): OpenedImage {
  if (bytes.length > MAX_IMAGE_SIZE) throw tooLarge('is larger than');
  const archive = archiveKindOf(bytes);
  if (archive === 'zip') return openZip(bytes, member);
  const image = archive ? unpacking(() => gunzip(bytes)) : bytes;
  return { disc: parseDisc(image), archive, member: undefined, members: [] };
}
