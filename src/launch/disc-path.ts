/**
 * Reads the disc that a path names: an image, an archive's first image (`game.zip`, `game.dsk.gz`),
 * or one of an archive's images (`game.zip/side-b.dsk`).
 */
import { CpcError, naming } from '../common/errors';
import type { FileReader } from '../common/files';
import { openImage } from '../disc/archive';
import type { Disc } from '../disc/disc';

const MEMBER_PATH = /^(.*\.zip)[\\/](.+\.e?dsk)$/i;
const IMAGE_AND_ARCHIVE_TYPES = /(\.e?dsk)?(\.zip|\.gz)?$/i;

export interface DiscAtPath {
  disc: Disc;
  /** The file's, so the archive's if it is one. */
  bytes: Uint8Array;
  /** For a disc in an archive: what it would be called, unpacked beside the archive. */
  unpackedPath: string | undefined;
}

/** Whether its name says that it is a disc. The first bytes of a program could be an archive's. */
export function isDiscPath(path: string): boolean {
  return /\.(e?dsk|zip|gz)$/i.test(path);
}

function readFileOf(path: string, files: FileReader): [file: string, Uint8Array, member?: string] {
  const [, archive, member] = MEMBER_PATH.exec(path) ?? [];
  try {
    if (archive) return [archive, files.read(archive), member.replaceAll('\\', '/')];
  } catch (error) {
    // It may be a folder with an archive's name.
    if (!(error instanceof CpcError)) throw error;
  }
  return [path, files.read(path)];
}

export function readDiscAt(path: string, files: FileReader): DiscAtPath {
  const [file, bytes, member] = readFileOf(path, files);
  const { disc, archive } = naming(file, () => openImage(bytes, member));
  return { disc, bytes, unpackedPath: archive && file.replace(IMAGE_AND_ARCHIVE_TYPES, '.dsk') };
}
