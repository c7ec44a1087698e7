/** Looking round a program's folder. A folder that cannot be read is taken to be empty. */
import { attempt } from '../common/errors';
import { baseName, type FileReader } from '../common/files';

/** A project is smaller than this; a home folder is not, and is not searched to its end. */
const MAX_FOLDERS = 400;
const MAX_DEPTH = 8;
const OUTPUT_FOLDER = /^(objs?|builds?|_build|bin|out|output|dist|debug|release|dsk|lst|exp)$/i;

export function folderOf(path: string, files: FileReader): string | undefined {
  return files.resolve('.', path);
}

/** The path of what `name` means inside a folder, if it exists. */
export function resolveIn(folder: string, name: string, files: FileReader): string | undefined {
  return files.resolve(name, `${folder}/_`);
}

/** Whether a folder has a name that builds give to the place for what they make. */
export function isOutputFolder(folder: string): boolean {
  return OUTPUT_FOLDER.test(baseName(folder));
}

/** The folder of a file or, if that is inside an output folder, the one above the output folder. */
export function projectFolderOf(path: string, files: FileReader): string | undefined {
  const own = folderOf(path, files);
  const parent = own && folderOf(own, files);
  if (parent && isOutputFolder(parent)) return folderOf(parent, files);
  return own && isOutputFolder(own) ? parent : own;
}

export function filesIn(folder: string, files: FileReader): string[] {
  return attempt(() => files.list(folder)) ?? [];
}

export function foldersIn(folder: string, files: FileReader): string[] {
  const all = attempt(() => files.folders?.(folder)) ?? [];
  return all.filter((each) => !/^(\.|node_modules$)/.test(baseName(each)));
}

/** The files in a folder and below it, the nearest first. */
export function filesBelow(root: string, files: FileReader): string[] {
  const queue = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of queue) {
    if (depth === MAX_DEPTH || queue.length >= MAX_FOLDERS) break;
    for (const inner of foldersIn(folder, files)) queue.push({ folder: inner, depth: depth + 1 });
  }
  return queue.slice(0, MAX_FOLDERS).flatMap(({ folder }) => filesIn(folder, files));
}

/** A file's name up to its first dot, in lower case. */
export function stemOf(path: string): string {
  return baseName(path).split('.')[0].toLowerCase();
}
