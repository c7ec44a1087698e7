/** The files near a program that may be its debug files. Their content decides if they are. */
import type { FileReader } from '../common/files';
import { filesBelow, filesIn, folderOf, foldersIn, isOutputFolder } from './folders';
import { projectFolderOf, stemOf } from './folders';

const DEBUG_FILE = /\.(sld|sld\.txt|cdb|noi|map|rst|lst|lis|sym|symbols?|rasm|labels?|lbl)$/i;
/** RASM's map is whatever its output was sent to. */
const LOG_FILE = /\.(txt|log|out)$/i;
/** Enough for a listing of every module of a large project. */
const MAX_CANDIDATES = 500;

/** A listing from before linking says nothing that the one from after it does not. */
function withoutUnlinked(paths: string[]): string[] {
  const all = new Set(paths.map((path) => path.toLowerCase()));
  const isUnlinked = (key: string): boolean =>
    key.endsWith('.lst') && all.has(key.replace(/lst$/, 'rst'));
  return [...new Set(paths)].filter((path) => !isUnlinked(path.toLowerCase()));
}

/** All that are in a folder or below it. */
export function debugFilesBelow(folder: string, files: FileReader): string[] {
  const paths = filesBelow(folder, files).filter((path) => DEBUG_FILE.test(path));
  return withoutUnlinked(paths).slice(0, MAX_CANDIDATES);
}

/** The files beside a program, in its project's folder, and in the output folders there. */
export function filesNear(program: string, files: FileReader): string[] {
  const near = [...new Set([folderOf(program, files), projectFolderOf(program, files)])];
  return near.flatMap((folder) => {
    if (folder === undefined) return [];
    const outputs = foldersIn(folder, files).filter(isOutputFolder);
    return [...filesIn(folder, files), ...outputs.flatMap((each) => filesBelow(each, files))];
  });
}

/** Its namesakes first. */
export function debugFilesNear(
  program: string,
  stems: readonly string[],
  files: FileReader,
): string[] {
  const isNamesake = (path: string): boolean => stems.includes(stemOf(path));
  const wanted = filesNear(program, files).filter(
    (path) => DEBUG_FILE.test(path) || (LOG_FILE.test(path) && isNamesake(path)),
  );
  return withoutUnlinked(wanted)
    .sort((a, b) => Number(isNamesake(b)) - Number(isNamesake(a)))
    .slice(0, MAX_CANDIDATES);
}
