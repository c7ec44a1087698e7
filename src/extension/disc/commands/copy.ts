/** Copying files from one image to another, as they are stored. */
import { CpcError } from '../../../common/errors';
import { copyFiles } from '../../../disc/copy';
import type { Disc } from '../../../disc/disc';
import { fileSystemOf } from '../../../disc/listing';
import { type FileName } from '../../../disc/names';
import { sameUri } from '../../storage';
import { type DiscAddress, readDisc, showForEditing } from '../open-documents';
import { createImage } from './disc';
import { moveFiles } from './files';
import { pickImage } from './pick-image';
import { settleClashes } from './questions';
import { chosenFiles, describeFiles, selectFiles, type Target, targetOn } from './target';

/** A disc is a value, so a copied file can still be pasted after it is changed or deleted. */
interface Copied extends FileName {
  readonly from: Disc;
}

let clipboard: readonly Copied[] = [];

function copiesOf(from: Disc, files: readonly FileName[]): Copied[] {
  return files.map(({ user, name }) => ({ from, user, name }));
}

/** Files keep their users if they have several, or if the target names none. */
async function putCopies(target: Target, wanted: readonly Copied[]): Promise<void> {
  const document = await showForEditing(target.image);
  const user = wanted.every((each) => each.user === wanted[0].user) ? target.user : undefined;
  const nameFor = (copy: Copied): FileName => ({ user: user ?? copy.user, name: copy.name });
  const copies = await settleClashes(document.disc, wanted, nameFor);
  const copyAll = (to: Disc, from: Disc): Disc => {
    const files = copies.filter((copy) => copy.from === from);
    return copyFiles(from, files, to, { user, replace: true, force: true });
  };
  const sources = [...new Set(copies.map(({ from }) => from))];
  document.edit(`Copy ${describeFiles(copies)}`, (disc) => sources.reduce(copyAll, disc));
  selectFiles(target.image, copies.map(nameFor));
}

/** A drop of files from discs. Within one disc it moves them to the user that they land on. */
export async function copyInto(
  target: Target,
  files: readonly (DiscAddress & FileName)[],
): Promise<void> {
  if (files.every(({ image }) => sameUri(image, target.image))) {
    return target.user === undefined ? undefined : moveFiles(target, files, target.user);
  }
  const discs = new Map<string, Disc>();
  const copies: Copied[] = [];
  for (const file of files) {
    const id = JSON.stringify([file.image.toString(), file.member]);
    const from = discs.get(id) ?? (await readDisc(file)).disc;
    discs.set(id, from);
    copies.push(...copiesOf(from, [file]));
  }
  await putCopies(target, copies);
}

export async function copy(target: Target): Promise<void> {
  const { disc } = await readDisc(target);
  clipboard = copiesOf(disc, await chosenFiles(disc, target));
}

export async function paste(target: Target): Promise<void> {
  if (clipboard.length === 0) throw new CpcError('no file has been copied from a disc');
  await putCopies(target, clipboard);
}

/** With no file chosen, it copies them all. */
export async function copyTo(target: Target): Promise<void> {
  const { disc } = await readDisc(target);
  const files = target.keys.length > 0 ? await chosenFiles(disc, target) : fileSystemOf(disc).files;
  if (files.length === 0) throw new CpcError('there are no files on the disc');
  const title = `Copy ${describeFiles(files)} to which disc image?`;
  const image = await pickImage(title, { except: target.image, create: createImage });
  await putCopies(targetOn(image), copiesOf(disc, files));
}
