/** The sources of a program that left no lines, as pasmo's and WinAPE's do not. */
import { assemble, bareBytes, errorsOf } from '../assembler/assemble';
import type { Assembly, AssemblyOptions } from '../assembler/assemble';
import { isMainSourceName } from '../assembler/source-names';
import { attempt } from '../common/errors';
import type { FileReader } from '../common/files';
import { sameBytes } from '../disc/bytes';
import { filesIn, folderOf, projectFolderOf, resolveIn, stemOf } from '../symbols/folders';
import type { Candidate } from '../symbols/load';
import { ProgramBytes, type Image } from '../symbols/program-bytes';
import { emptyReading, type Reading } from '../symbols/reading';

/** How many sources that have not the program's name are assembled, to see if they give it. */
const MOST_STRANGERS = 12;

interface Source {
  path: string;
  isNamesake: boolean;
  assembly: Assembly;
}

/** Those near `program` that assemble: its namesakes, then `main`, then others. */
function* sourcesNear(
  program: string,
  stems: readonly string[],
  options: AssemblyOptions,
  files: FileReader,
): Generator<Source> {
  const project = projectFolderOf(program, files);
  const folders = [folderOf(program, files), project, project && resolveIn(project, 'src', files)];
  const all = [...new Set(folders)]
    .flatMap((folder) => (folder === undefined ? [] : filesIn(folder, files)))
    .filter(isMainSourceName);
  const namesakes = all.filter((path) => stems.includes(stemOf(path)));
  const strangers = all
    .filter((path) => !namesakes.includes(path))
    .sort((a, b) => Number(stemOf(b) === 'main') - Number(stemOf(a) === 'main'));
  for (const path of [...namesakes, ...strangers.slice(0, MOST_STRANGERS)]) {
    const assembly = attempt(() => assemble(path, files, options));
    if (assembly && errorsOf(assembly).length === 0) {
      yield { path, isNamesake: namesakes.includes(path), assembly };
    }
  }
}

function readingOf({ segments, debugInfo }: Assembly): Reading {
  const own = new ProgramBytes(segments.filter(({ page }) => page === undefined));
  const checks = debugInfo.spans.flatMap(({ address, storedAt = address, page, isCode }) => {
    const opcode = own.bytesAt({ address: storedAt }, 1).at(0)?.[0];
    return isCode && page === undefined && opcode !== undefined
      ? { address: storedAt, opcode }
      : [];
  });
  return { ...emptyReading(), ...debugInfo, checks };
}

function gives(assembly: Assembly, image: Image): boolean {
  return [bareBytes(assembly), ...assembly.saves].some(
    ({ address, bytes }) => address === image.address && sameBytes(bytes, image.bytes),
  );
}

/** The assembly of a source near a binary with no header, if it gives exactly its bytes. */
export function sourceOfBinary(
  path: string,
  bytes: Uint8Array,
  options: AssemblyOptions,
  files: FileReader,
): Assembly | undefined {
  for (const { assembly } of sourcesNear(path, [stemOf(path)], options, files)) {
    if (sameBytes(bareBytes(assembly).bytes, bytes)) return assembly;
  }
  return undefined;
}

/**
 * A source with one of these names counts if it turns out to give the program's instructions. One
 * with another name must give all the bytes of a part of the program that has no source yet.
 */
export function nearbySources(
  { path, images }: { path: string; images: readonly Image[] },
  stems: readonly string[],
  options: AssemblyOptions,
  files: FileReader,
): Candidate[] {
  const found: Candidate[] = [];
  let wanted = images;
  for (const { path: file, isNamesake, assembly } of sourcesNear(path, stems, options, files)) {
    const rest = wanted.filter((image) => !gives(assembly, image));
    if (isNamesake || rest.length < wanted.length) {
      found.push({ path: file, standing: 'stranger', reading: readingOf(assembly) });
    }
    wanted = rest;
    if (wanted.length === 0) break;
  }
  return found;
}
