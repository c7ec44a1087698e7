/**
 * Reads the disc that a path names: an image, an archive's first image (`game.zip`, `game.dsk.gz`),
 * or one of an archive's images (`game.zip/side-b.dsk`).
 */
import { attempt, naming } from '../common/errors';
import { baseName, folderPart, type FileReader } from '../common/files';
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

export function readDiscAt(path: string, files: FileReader): DiscAtPath {
  const [, zip, inside] = MEMBER_PATH.exec(path) ?? [];
  // It may be a folder with an archive's name.
  const isMember = zip !== undefined && !attempt(() => files.list(zip));
  const [file, member] = isMember ? [zip, inside.replaceAll('\\', '/')] : [path];
  const bytes = files.read(file);
  const { disc, archive } = naming(file, () => openImage(bytes, member));
  // By their own names, the copies of two sides can be told apart.
  const unpacked = member
    ? folderPart(file) + baseName(member)
    : file.replace(IMAGE_AND_ARCHIVE_TYPES, '.dsk');
  return { disc, bytes, unpackedPath: archive && unpacked };
}
