/** A disc image that was put in a drive, and what is needed to carry the CPC's writes back to it. */
import { attempt, naming } from '../common/errors';
import type { FileReader } from '../common/files';
import { blankDisc } from '../disc/blank';
import { resized, sameBytes } from '../disc/bytes';
import { serializeDisc } from '../disc/container';
import type { Disc } from '../disc/disc';
import { deleteFile, moveToUser } from '../disc/file-edits';
import { fileNamed, findFile } from '../disc/listing';
import type { FileName } from '../disc/names';
import { putFile } from '../disc/put';
import { salvageFile } from '../disc/read-file';
import { hasSystemTracks, readSystemPart, writeSystemPart } from '../disc/system-tracks';
import { readDiscAt, type DiscAtPath } from './disc-path';

/** A disc or a tape that the CPC has written to. */
export interface ChangedImage {
  path: string;
  /** The image file when it was loaded, to tell whether someone else has changed it since. */
  original: Uint8Array | undefined;
  changed: Uint8Array;
  /** It came from an archive, which is never written to. `path` only gives its copy a name. */
  isPacked?: boolean;
}

const OTHER_USERS = Array.from({ length: 15 }, (_, index) => 15 - index);
const FORCE = { force: true };
const REPLACE = { replace: true, force: true };

function contentOf(disc: Disc, name: string): Uint8Array | undefined {
  const file = findFile(disc, name);
  return file && salvageFile(disc, file).raw;
}

export class LoadedDisc {
  private guest: { name: string; parked: FileName | undefined } | undefined;
  private bootSector: { own: Uint8Array; lent: Uint8Array } | undefined;

  /** As it goes into the drive. */
  disc: Disc;

  /** A disc that is made for a run has no `path`. */
  private constructor(
    readonly path: string | undefined,
    private readonly source: DiscAtPath,
  ) {
    this.disc = source.disc;
  }

  static read(path: string, files: FileReader): LoadedDisc {
    return new LoadedDisc(path, readDiscAt(path, files));
  }

  static made(disc: Disc = blankDisc()): LoadedDisc {
    return new LoadedDisc(undefined, { disc, bytes: new Uint8Array(), unpackedPath: undefined });
  }

  /** Puts the program of the launch in the boot sector, for this run only. */
  lendBootSector(bytes: Uint8Array): void {
    naming(`${this.path}: cannot take a boot sector`, () => {
      const own = readSystemPart(this.disc, 'boot');
      const lent = resized(bytes, own.length, 0);
      this.disc = writeSystemPart(this.disc, 'boot', lent);
      this.bootSector = { own, lent };
    });
  }

  /**
   * Adds the program of the launch. It is there for this run only, and is never written back. A
   * file of its name waits under another user number, or gives up its room if there is no other.
   */
  addGuest(name: string, bytes: Uint8Array): void {
    const { disc } = this;
    const isTaken = (user: number): boolean => !!fileNamed(disc, { user, name });
    const user = isTaken(0) ? OTHER_USERS.find((other) => !isTaken(other)) : undefined;
    const parked = user === undefined ? undefined : { user, name };
    const beside =
      parked && attempt(() => putFile(moveToUser(disc, name, parked.user, FORCE), name, bytes));
    this.disc =
      beside ??
      naming(`${this.path ?? 'a new disc'}: cannot take ${name}`, () =>
        putFile(disc, name, bytes, REPLACE),
      );
    this.guest = { name, parked: beside && parked };
  }

  /** What the image file would become, given the disc as it is now; undefined for no change. */
  changes(now: Disc): ChangedImage | undefined {
    if (this.path === undefined) return undefined;
    if (sameBytes(serializeDisc(now), serializeDisc(this.disc))) return undefined;
    const changed = serializeDisc(this.withOwnBootSector(this.withoutGuest(now)));
    const { bytes, unpackedPath } = this.source;
    if (unpackedPath) return { path: unpackedPath, original: undefined, changed, isPacked: true };
    return { path: this.path, original: bytes, changed };
  }

  private withOwnBootSector(now: Disc): Disc {
    const { bootSector } = this;
    if (!bootSector || !hasSystemTracks(now)) return now;
    const isStillLent = sameBytes(readSystemPart(now, 'boot'), bootSector.lent);
    return isStillLent ? writeSystemPart(now, 'boot', bootSector.own) : now;
  }

  private withoutGuest(now: Disc): Disc {
    if (!this.guest) return now;
    const { name, parked } = this.guest;
    const [given, present] = [contentOf(this.disc, name), contentOf(now, name)];
    // A file that the CPC has written under the guest's name is wanted.
    if (given && present && !sameBytes(given, present)) return now;
    const displaced = parked ? undefined : contentOf(this.source.disc, name);
    if (displaced) {
      return naming(`${this.path}: is not written back, since its own ${name} would be lost`, () =>
        putFile(now, name, displaced, REPLACE),
      );
    }
    // If the CPC has spoilt the directory, its writes matter more than tidiness.
    const tidied = attempt(() => {
      const cleared = present ? deleteFile(now, name, FORCE) : now;
      return parked && findFile(cleared, parked) ? moveToUser(cleared, parked, 0, FORCE) : cleared;
    });
    return tidied ?? now;
  }
}
