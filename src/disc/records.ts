/** Where a file's records lie, and reading them. */
import type { Piece } from './blocks';
import { bytesOfPiece, faultOfPiece, piecesAt } from './blocks';
import type { DirectoryEntry } from './directory';
import { RECORDS_PER_EXTENT } from './directory';
import type { Disc } from './disc';
import { FILLER } from './disc';
import type { DiscFormat } from './disc-format';
import { RECORD_SIZE } from './disc-format';

/** Something that spoils a file from byte `offset` of its records onwards. */
export interface Damage {
  readonly offset: number;
  readonly message: string;
}

export interface FilePiece {
  /** Its offset in the file. */
  readonly at: number;
  readonly block: number;
  readonly piece: Piece;
}

export interface Layout {
  /** In file order. */
  readonly pieces: readonly FilePiece[];
  readonly damage: readonly Damage[];
  readonly size: number;
}

function extentName(format: DiscFormat, part: number): string {
  return `extent ${part * (format.extentMask + 1)}`;
}

/** Follows a file's entries, which are in order, for at most `limit` bytes. */
export function layoutOf(
  disc: Disc,
  format: DiscFormat,
  entries: readonly DirectoryEntry[],
  limit = Infinity,
): Layout {
  const pieces: FilePiece[] = [];
  const damage: Damage[] = [];
  let size = 0;
  let nextPart = 0;
  for (const entry of entries) {
    if (size >= limit) break;
    if (entry.part > nextPart) {
      damage.push({
        offset: size,
        message: `${extentName(format, nextPart)} is missing from the directory`,
      });
    }
    nextPart = entry.part + 1;
    const end = Math.min(limit, size + entry.records * RECORD_SIZE);
    for (let index = 0; size < end; index++) {
      const block = entry.blocks[index];
      const length = Math.min(format.blockSize, end - size);
      if (!block) {
        damage.push({
          offset: size,
          message: `${extentName(format, entry.part)} has records without a block`,
        });
        size += length;
        continue;
      }
      for (const piece of piecesAt(disc, format, block * format.blockSize, length)) {
        const message = faultOfPiece(piece);
        if (message) damage.push({ offset: size, message });
        pieces.push({ at: size, block, piece });
        size += piece.length;
      }
    }
    if (entry.recordCount > RECORDS_PER_EXTENT) {
      const claim = `claims ${entry.recordCount} records; ${RECORDS_PER_EXTENT} is the most`;
      damage.push({ offset: size, message: `${extentName(format, entry.part)} ${claim}` });
    }
  }
  return { pieces, damage, size };
}

/** The records, with &E5 wherever the image has nothing. */
export function readLayout({ pieces, size }: Layout): Uint8Array {
  const bytes = new Uint8Array(size).fill(FILLER);
  for (const { at, piece } of pieces) bytes.set(bytesOfPiece(piece), at);
  return bytes;
}

/** A file's first record, if it has one. Never write into it: it is mostly a view of the image. */
export function firstRecord(
  disc: Disc,
  format: DiscFormat,
  entries: readonly DirectoryEntry[],
): Uint8Array {
  const layout = layoutOf(disc, format, entries, RECORD_SIZE);
  const stored = layout.pieces.length > 0 ? bytesOfPiece(layout.pieces[0].piece) : undefined;
  return stored?.length === RECORD_SIZE ? stored : readLayout(layout);
}
