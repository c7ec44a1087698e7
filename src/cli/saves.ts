/** Carries out what a source asks to have saved, as far as it is safe to let a source do so. */
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import * as path from 'node:path';
import type { Assembly, Save } from '../assembler/assemble';
import { putSave, savedFile } from '../assembler/save-files';
import { CpcError, naming } from '../common/errors';
import { blankDisc } from '../disc/blank';
import type { Disc } from '../disc/disc';
import { hostFiles, isSameFile, onFile, replaceFile, whileChanging } from '../host/files';
import { realPath } from '../host/real-path';
import { windowsNameFault } from '../host/windows';
import { createImage, editImage, readImage } from './disc/image-file';
import { stepsTo } from './shown-path';

export interface SaveOptions {
  /** Paths in the source begin here, and not at the main source's folder. */
  saveDir?: string;
  /** The images that WinAPE's and Maxam's drives stand for. */
  discA?: string;
  discB?: string;
}

/** A save that is not allowed, and why. */
export interface Refusal {
  save: Save;
  reason: string;
}

/** Files that a source has no business to replace with a program's bytes. */
const PRECIOUS =
  /^makefile$|\.(asm|z80|z8a|a80|s|src|mxm|inc|c|h|json|md|sh|bat|cmd|ps1|py|js|ts|dsk)$/i;

/** With its links followed, as far as it exists. */
function followed(file: string): string {
  if (fs.existsSync(file)) return onFile(file, () => realPath(file));
  const folder = path.dirname(file);
  return folder === file ? file : path.join(followed(folder), path.basename(file));
}

/** The folder that paths begin at, and the current folder if that is a project round it. */
function allowedFolders(base: string): string[] {
  const current = followed(process.cwd());
  const isProject = stepsTo(base, current) && !stepsTo(followed(homedir()), current);
  return isProject ? [base, current] : [base];
}

/** Where a path in the source leads. Like an include, it may use either slash and another case. */
function hostPath(name: string, base: string): string {
  const plain = path.resolve(base, name.replaceAll('\\', '/'));
  const folder = hostFiles.resolve(path.dirname(plain), plain) ?? path.dirname(plain);
  return followed(hostFiles.resolve(plain, plain) ?? path.join(folder, path.basename(plain)));
}

function whyRefused(
  name: string,
  target: string,
  isImage: boolean,
  base: string,
  inputs: readonly string[],
): string | undefined {
  const steps = allowedFolders(base)
    .map((folder) => stepsTo(target, folder))
    .find(Boolean);
  if (!steps || (/^[a-z]:/i.test(name) && path.sep === '/')) {
    return "it lies outside the source's folder and the current one; --save-dir moves where paths begin";
  }
  if (steps.some((step) => step.startsWith('.'))) return 'it is hidden, or in a hidden folder';
  if (inputs.some((input) => isSameFile(target, input)))
    return 'it is one of the files that are read';
  const old = onFile(target, () => fs.statSync(target, { throwIfNoEntry: false }));
  if (!old) return steps.map(windowsNameFault).find(Boolean);
  if (!old.isFile()) return 'it is not an ordinary file';
  return !isImage && PRECIOUS.test(path.basename(target))
    ? 'it would replace a source, a script or a disc image'
    : undefined;
}

export class SavePlan {
  readonly refusals: Refusal[] = [];
  private readonly files = new Map<string, Uint8Array>();
  private readonly images = new Map<string, Save[]>();

  constructor({ saves, sources }: Pick<Assembly, 'saves' | 'sources'>, options: SaveOptions) {
    const base = followed(path.resolve(options.saveDir ?? path.dirname(sources[0])));
    for (const save of saves) {
      const { disc } = save;
      const given = disc && 'drive' in disc ? options[`disc${disc.drive}`] : undefined;
      const image = disc && 'image' in disc ? disc.image : undefined;
      const name = image ?? save.name;
      const target = given === undefined ? hostPath(name, base) : followed(path.resolve(given));
      const reason =
        given === undefined && whyRefused(name, target, image !== undefined, base, sources);
      if (reason) this.refusals.push({ save, reason: `"${name}" is not written, since ${reason}` });
      else if ((given ?? image) === undefined) this.files.set(target, savedFile(save));
      else this.images.set(target, [...(this.images.get(target) ?? []), save]);
    }
  }

  savesInto(image: string): boolean {
    return this.images.has(followed(path.resolve(image)));
  }

  /** Throws a CpcError, before anything is written, if an image cannot take its files. */
  carryOut(): void {
    const edits = [...this.images].map(([image, saves]) => {
      if (this.files.has(image))
        throw new CpcError(`${image}: is saved both as a file and as a disc`);
      const edit = (disc: Disc): Disc => saves.reduce(putSave, disc);
      const isNew = !fs.existsSync(image);
      const old = isNew ? blankDisc() : readImage(image, {});
      return { image, edit, isNew, edited: naming(image, () => edit(old)) };
    });
    for (const target of [...this.files.keys(), ...this.images.keys()]) {
      onFile(target, () => fs.mkdirSync(path.dirname(target), { recursive: true }));
    }
    for (const { image, edit, isNew, edited } of edits) {
      // Another command of a parallel build may have made it meanwhile.
      whileChanging(image, () => {
        if (isNew && !fs.existsSync(image)) createImage(image, edited, false);
        else editImage(image, {}, edit);
      });
    }
    for (const [file, bytes] of this.files) replaceFile(file, bytes);
  }
}
