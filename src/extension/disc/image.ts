/** What an editor holds: a disc, or the reason why a file is not one. */
import { CpcError } from '../../common/errors';
import { archiveKindOf, imagesInZip, openImage } from '../../disc/archive';
import { serializeDisc } from '../../disc/container';
import { type Disc, isUnformatted } from '../../disc/disc';

export interface Image {
  readonly disc?: Disc;
  /** Why there is no disc. */
  readonly problem?: string;
  /** The file that it was read from. An edited disc has none, nor has a file that was unreadable. */
  readonly source?: Uint8Array;
  /** Set if that file is an archive. A .gz has no members. */
  readonly archive?: { members: readonly string[]; member?: string };
}

/** One broken image in a .zip must not hide the others. */
function membersOf(source: Uint8Array): string[] {
  try {
    return archiveKindOf(source) === 'zip' ? imagesInZip(source) : [];
  } catch (error) {
    if (error instanceof CpcError) return [];
    throw error;
  }
}

export function readImage(name: string, source: Uint8Array, wanted?: string): Image {
  const isArchive = archiveKindOf(source) !== undefined;
  try {
    const { disc, member, members } = openImage(source, wanted);
    return { disc, source, archive: isArchive ? { members, member } : undefined };
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    const problem = `${name}: ${error.message}.`;
    const members = membersOf(source);
    const member = wanted ?? members[0];
    return { problem, source, archive: isArchive ? { members, member } : undefined };
  }
}

export function discOf({ disc, problem }: Image): Disc {
  if (!disc) throw new CpcError(problem);
  return disc;
}

/** What saving it writes. A hot-exit backup is these bytes and nothing else. */
export function bytesOfImage(image: Image): Uint8Array {
  return image.source ?? serializeDisc(discOf(image));
}

/** An empty file, or an image without a single sector: formatting it loses nothing. */
export function holdsNothing({ disc, source }: Image): boolean {
  return disc ? isUnformatted(disc) : source?.length === 0;
}
