/** The files that a client names by path: sources of machine code, and listings of BASIC. */
import { existsSync } from 'node:fs';
import * as path from 'node:path';
import { CpcError } from '../common/errors';
import { baseName } from '../common/files';
import { decodeHostText } from '../common/host-text';
import type { MachineView } from '../debugger/view';
import { fileNamed } from '../disc/listing';
import { typeOfName } from '../disc/names';
import { salvageFile } from '../disc/read-file';
import { textOf } from '../formats/views';
import { readFile } from '../host/files';
import { realPath } from '../host/real-path';
import type { Launch } from '../launch/launch';

/** As the disc editor names the tab of a file: the image's name, the user, the file's name. */
const DISC_FILE = /^cpc-disc:\/([^/]*)\/(\d+)\/([^/?]*)/;

function followed(file: string): string {
  const plain = path.resolve(file.replaceAll('\\', '/'));
  return existsSync(plain) ? realPath(plain) : plain;
}

/** The one of `files` that a path means, whatever its links, slashes or letter case. */
function findPath(files: string[], clientPath: string): string | undefined {
  if (files.includes(clientPath)) return clientPath;
  const wanted = followed(clientPath);
  return (
    files.find((file) => followed(file) === wanted) ??
    files.find((file) => followed(file).toLowerCase() === wanted.toLowerCase())
  );
}

/** The debug information's name for a client's path. */
export function knownFile({ code }: MachineView, clientPath: string): string {
  const found =
    findPath(code.filesOf(code.programs), clientPath) ??
    findPath(code.filesOf(code.modules), clientPath);
  if (found === undefined)
    throw new CpcError(`${baseName(clientPath)} is not part of this program`);
  return found;
}

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** The text of a file that is open in a tab of the disc editor, from the disc that the CPC has. */
function discFileText({ discs }: Launch, [image, user, name]: string[]): string {
  const wanted = { user: Number(user), name: unescaped(unescaped(name)) };
  const isImage = (file = ''): boolean => encodeURIComponent(baseName(file)) === image;
  const candidates = [...discs.all()].sort(([a], [b]) => +isImage(b.path) - +isImage(a.path));
  for (const [, disc] of candidates) {
    const file = fileNamed(disc, wanted);
    if (file) return textOf(salvageFile(disc, file));
  }
  throw new CpcError(`${wanted.name} is not on any disc of this run`);
}

/** Undefined for a path that is not a BASIC program's. The text is as it is now. */
export function basicSourceAt(
  launch: Launch,
  clientPath: string,
): { file: string; text: string } | undefined {
  const onDisc = DISC_FILE.exec(clientPath)?.slice(1);
  if (onDisc) return { file: clientPath, text: discFileText(launch, onDisc) };
  const known = findPath([...launch.listings.keys()], clientPath);
  if (known === undefined && typeOfName(clientPath) !== 'BAS') return undefined;
  const file = known ?? clientPath;
  return { file, text: decodeHostText(readFile(file)) };
}
