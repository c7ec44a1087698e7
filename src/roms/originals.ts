/** Finds Amstrad's original ROMs among a user's files, by what they hold and not by their names. */
import { CpcError } from '../common/errors';
import { baseName, type FileReader } from '../common/files';
import { withoutHeader } from '../disc/header';
import type { Model } from '../machine/model';
import { identifyRoms, ROM_SIZE, type RomIdentity } from './originals-identity';

export interface OriginalRoms {
  lower: Uint8Array;
  basic: Uint8Array;
  /** AMSDOS, if the folder holds it. */
  disc: Uint8Array | undefined;
}

export interface FoundRom extends RomIdentity {
  path: string;
  image: Uint8Array;
}

/** Cuts bytes into 16K images. The last is filled up with &FF, as a blank EPROM is. */
function toImages(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / ROM_SIZE) }, (_, index) => {
    const image = new Uint8Array(ROM_SIZE).fill(0xff);
    image.set(bytes.subarray(index * ROM_SIZE, (index + 1) * ROM_SIZE));
    return image;
  });
}

/** The one or two 16K images that a ROM file holds. */
export function readRomImages(path: string, files: FileReader): Uint8Array[] {
  const file = files.read(path);
  // A file of exactly one or two ROMs has no room for a header, whatever its first bytes add up to.
  const bytes = file.length % ROM_SIZE === 0 ? file : withoutHeader(file);
  if (bytes.length === 0) throw new CpcError(`${path}: is not a ROM image: it is empty`);
  if (bytes.length > 2 * ROM_SIZE) {
    throw new CpcError(
      `${path}: is not a ROM image: it has ${bytes.length} bytes, and a ROM has at most ` +
        `${ROM_SIZE}, or ${2 * ROM_SIZE} for a pair`,
    );
  }
  return toImages(bytes);
}

function originalsIn(path: string, files: FileReader): FoundRom[] {
  let images: Uint8Array[];
  try {
    images = readRomImages(path, files);
  } catch (error) {
    if (error instanceof CpcError) return [];
    throw error;
  }
  return identifyRoms(images).flatMap((identity, index) =>
    identity ? [{ ...identity, path, image: images[index] }] : [],
  );
}

/** Every original ROM in a folder. Those known by checksum come before any variant. */
export function listOriginalRoms(folder: string, files: FileReader): FoundRom[] {
  return files
    .list(folder)
    .flatMap((path) => originalsIn(path, files))
    .sort((a, b) => Number(a.isVariant) - Number(b.isVariant));
}

/** The ROMs for one model, as far as they are among those found. */
export function romsForModel(
  found: readonly FoundRom[],
  model: Model,
): Partial<Record<RomIdentity['part'], FoundRom>> {
  const matching = (part: RomIdentity['part']): FoundRom[] =>
    found.filter((rom) => rom.part === part && (rom.model ?? model) === model);
  const [lower] = matching('lower');
  const basics = matching('basic');
  const basic = basics.find((rom) => rom.path === lower?.path) ?? basics[0];
  return { lower, basic, disc: matching('disc')[0] };
}

function nameOf({ part, model }: Pick<RomIdentity, 'part' | 'model'>): string {
  return { lower: `the ${model}'s firmware`, basic: `the ${model}'s BASIC`, disc: 'AMSDOS' }[part];
}

/** For messages: "the 464's firmware (os.rom), AMSDOS (amsdos.rom)". */
export function describeRoms(found: readonly FoundRom[]): string {
  if (found.length === 0) return 'no original ROM';
  return found.map((rom) => `${nameOf(rom)} (${baseName(rom.path)})`).join(', ');
}

/** The original ROMs of a model. Files that are not ROMs, or cannot be read, are passed over. */
export function findOriginalRoms(folder: string, model: Model, files: FileReader): OriginalRoms {
  const found = listOriginalRoms(folder, files);
  const roms = romsForModel(found, model);
  if (roms.lower && roms.basic) {
    return { lower: roms.lower.image, basic: roms.basic.image, disc: roms.disc?.image };
  }
  const missing = (['lower', 'basic'] as const)
    .filter((part) => !roms[part])
    .map((part) => nameOf({ part, model }));
  throw new CpcError(`${folder}: lacks ${missing.join(' and ')}; found ${describeRoms(found)}`);
}
