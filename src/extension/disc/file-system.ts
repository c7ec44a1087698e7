/** Lets the files inside images open as ordinary tabs, and save back. */
import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import { CpcError } from '../../common/errors';
import { sentence } from '../../common/wording';
import { serializeDisc } from '../../disc/container';
import type { Disc } from '../../disc/disc';
import { type DiscFile, fileNamed } from '../../disc/listing';
import { showName } from '../../disc/names';
import { putFiles } from '../../disc/put';
import { salvageFile } from '../../disc/read-file';
import { planImport } from '../../formats/import';
import { saveText } from '../../formats/save-back';
import { inform } from '../report';
import { nameOf, rewriteUri, sameUri, statOf, watchUri } from '../storage';
import {
  FILE_SCHEME,
  type FileAddress,
  parseFileAddress,
  parseFileUri,
  pathPartOf,
} from './file-uri';
import { liveFiles } from './items';
import {
  announceChange,
  type DiscAddress,
  findDocument,
  type FoundDisc,
  onDidChangeDisc,
  readDisc,
} from './open-documents';
import { bytesOfView, isEditableAs, isTextViewer } from './views';

const { File, Directory } = vscode.FileType;
const { Changed, Created, Deleted } = vscode.FileChangeType;
const { FileSystemError } = vscode;

async function asFileSystem<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof CpcError ? new FileSystemError(sentence(error.message)) : error;
  }
}

/** The disc that `uri` is in. */
function discOf(uri: vscode.Uri, address: DiscAddress): Promise<FoundDisc> {
  return asFileSystem(() =>
    readDisc(address).catch(async (error) => {
      throw (await statOf(address.image)) ? error : FileSystemError.FileNotFound(uri);
    }),
  );
}

function refuse(): never {
  throw FileSystemError.NoPermissions('Do that in the disc editor.');
}

function withText(disc: Disc, address: FileAddress, bytes: Uint8Array): Disc {
  const { user, name, viewer } = address;
  const file = fileNamed(disc, address);
  if (file ? !isEditableAs(salvageFile(disc, file), viewer) : !isTextViewer(viewer)) {
    throw FileSystemError.NoPermissions(
      `${showName(address)} is read-only, or is more than this text.`,
    );
  }
  if (file) return saveText(disc, file, bytes);
  return putFiles(disc, [planImport({ hostName: name, bytes }, { name, user, as: 'text' })]);
}

/** Saving a tab reaches the image file, unless that would save the user's other edits with it. */
async function save(address: FileAddress, found: FoundDisc, bytes: Uint8Array): Promise<void> {
  const { disc, readOnly, source } = found;
  if (readOnly) throw FileSystemError.NoPermissions(readOnly);
  const edited = withText(disc, address, bytes);
  if (edited === disc) return;
  const document = findDocument(address.image);
  if (!document) {
    await rewriteUri(address.image, source, serializeDisc(edited));
    return announceChange(address.image);
  }
  const wasDirty = document.isDirty;
  document.edit(`Save ${showName(address)}`, (current) => withText(current, address, bytes));
  if (wasDirty || !(await document.save())) {
    inform(`${showName(address)} is in ${document.name}, which is not yet saved.`);
  }
}

class DiscFileSystem implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;

  /** A disc keeps no times, so a file's is when its content was first seen to be as it is. */
  private readonly versions = new Map<string, { uri: vscode.Uri; hash: string; time: number }>();

  /** Those of them that have since left their discs. */
  private readonly gone = new Set<string>();

  async imageChanged(image: vscode.Uri): Promise<void> {
    const uris = [...this.versions.values()].map(({ uri }) => uri);
    const inside = uris.filter((uri) => sameUri(parseFileUri(uri)?.image ?? uri, image));
    for (const uri of inside) {
      const isGone = await this.find(uri).then(
        () => false,
        (error: vscode.FileSystemError) => error.code === 'FileNotFound',
      );
      const wasGone = this.gone.delete(uri.toString());
      if (isGone) this.gone.add(uri.toString());
      if (isGone && wasGone) continue;
      this.changed.fire([{ type: isGone ? Deleted : wasGone ? Created : Changed, uri }]);
    }
  }

  watch(uri: vscode.Uri): vscode.Disposable {
    const image = parseFileUri(uri)?.image;
    return image ? watchUri(image, () => this.imageChanged(image)) : vscode.Disposable.from();
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const parsed = parseFileUri(uri);
    if (parsed && parsed.name === undefined) {
      await discOf(uri, parsed);
      return { type: Directory, ctime: 0, mtime: 0, size: 0 };
    }
    const { bytes, isWritable } = await this.read(uri);
    const hash = createHash('sha256').update(bytes).digest('hex');
    const old = this.versions.get(uri.toString());
    const time = old?.hash === hash ? old.time : Math.max(Date.now(), (old?.time ?? 0) + 1);
    this.versions.set(uri.toString(), { uri, hash, time });
    const permissions = isWritable ? undefined : vscode.FilePermission.Readonly;
    return { type: File, ctime: 0, mtime: time, size: bytes.length, permissions };
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const parsed = parseFileUri(uri);
    if (!parsed) throw FileSystemError.FileNotFound(uri);
    if (parsed.name !== undefined) throw FileSystemError.FileNotADirectory(uri);
    const files = liveFiles((await discOf(uri, parsed)).disc);
    if (parsed.user === undefined) {
      return [...new Set(files.map(({ user }) => user))].map((user) => [String(user), Directory]);
    }
    const own = files.filter(({ user }) => user === parsed.user);
    return own.map(({ name }) => [pathPartOf(name, parsed.viewer), File]);
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return (await this.read(uri)).bytes;
  }

  async writeFile(
    uri: vscode.Uri,
    bytes: Uint8Array,
    options: { create: boolean; overwrite: boolean },
  ): Promise<void> {
    const address = parseFileAddress(uri);
    if (!address) throw FileSystemError.NoPermissions(`${nameOf(uri)} is not in a user.`);
    const found = await discOf(uri, address);
    const exists = fileNamed(found.disc, address) !== undefined;
    if (!exists && !options.create) throw FileSystemError.FileNotFound(uri);
    if (exists && options.create && !options.overwrite) throw FileSystemError.FileExists(uri);
    await asFileSystem(() => save(address, found, bytes));
  }

  createDirectory = refuse;
  delete = refuse;
  rename = refuse;

  private async find(uri: vscode.Uri): Promise<[FileAddress, FoundDisc, DiscFile]> {
    const address = parseFileAddress(uri);
    if (!address) {
      throw FileSystemError[parseFileUri(uri) ? 'FileIsADirectory' : 'FileNotFound'](uri);
    }
    const found = await discOf(uri, address);
    const file = fileNamed(found.disc, address);
    if (!file) throw FileSystemError.FileNotFound(uri);
    return [address, found, file];
  }

  private async read(uri: vscode.Uri): Promise<{ bytes: Uint8Array; isWritable: boolean }> {
    const [address, { disc, readOnly }, file] = await this.find(uri);
    const isWritable = !readOnly && isEditableAs(salvageFile(disc, file), address.viewer);
    return { bytes: await asFileSystem(async () => bytesOfView(disc, file, address)), isWritable };
  }
}

export function registerFileSystem(): vscode.Disposable[] {
  const provider = new DiscFileSystem();
  return [
    vscode.workspace.registerFileSystemProvider(FILE_SCHEME, provider, { isCaseSensitive: true }),
    onDidChangeDisc((image) => provider.imageChanged(image)),
  ];
}
