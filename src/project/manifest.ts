/**
 * The manifest: what a disc is built from. Every manifest that was ever valid must go on giving the
 * same disc, so fields are only ever added. syntaxes/manifest.schema.json describes them to editors.
 */
import { DIALECTS, type AssemblyOptions, type Diagnostic } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import { baseName, type FileReader } from '../common/files';
import { decodeHostText } from '../common/host-text';
import { parseNumber } from '../common/numbers';
import { DISC_FORMATS, formatNamed, type DiscFormat } from '../disc/disc-format';
import { legalName, MAX_USER } from '../disc/names';
import { STORE_MODES, type StoreMode } from '../formats/import';
import { MAX_PAGES } from '../symbols/reading';
import { JsonFile, LONE_BACKSLASH, refuse } from './json';
import type { Fields, Node, Placed, ValueReader } from './json';

const MANIFEST_VERSION = 1;

type SourceOptions = Pick<AssemblyOptions, 'dialect' | 'defines' | 'includePaths'>;

/** What a file and a run of sectors have in common. */
interface Content extends SourceOptions {
  /** A path as FileReader gives it. */
  source: string;
  assemble: boolean;
  /** Of an assembled source: the 16K page of RAM whose bytes are wanted. */
  page: number;
}

interface FileFields extends Content {
  name: string;
  user: number;
  as: StoreMode;
  load: number;
  entry: number;
  readOnly: boolean;
  system: boolean;
}

interface SectorFields extends Content {
  track: number;
  sector: number;
}

export type ManifestContent = Placed<Content> & { source: string };
export type ManifestFile = Placed<FileFields> & { source: string };
export type ManifestSectors = Placed<SectorFields> & { source: string; track: number };

interface ManifestFields extends SourceOptions {
  $schema: string;
  version: number;
  /** As it is written: from the manifest's folder, with either slash. */
  output: string;
  format: DiscFormat;
  utilities: boolean;
  /** Each has the manifest's dialect, constants and include folders together with its own. */
  files: ManifestFile[];
  sectors: ManifestSectors[];
  run: string;
}

export type Manifest = Placed<ManifestFields> &
  Pick<ManifestFields, 'output' | 'format' | 'files' | 'sectors'>;

const text = (node: Node): string =>
  node.type === 'string' && node.value !== '' ? node.value : refuse(node, 'text');

/** In JSON, the `\t` of `"assets\title.scr"` is a tab. */
function pathText(node: Node): string {
  if (/\p{Cc}/u.test(text(node))) throw new CpcError(LONE_BACKSLASH);
  return node.value;
}

const flag = (node: Node): boolean =>
  node.type === 'boolean' ? node.value : refuse(node, 'true or false');

function numberIn({ type, value }: Node): number | undefined {
  const number = type === 'string' ? parseNumber(value) : type === 'number' ? value : undefined;
  return Number.isSafeInteger(number) ? number : undefined;
}

function upTo(most: number, wanted = `a number from 0 to ${most}`): ValueReader<number> {
  return (node) => {
    const number = numberIn(node) ?? -1;
    return number >= 0 && number <= most ? number : refuse(node, wanted);
  };
}

function oneOf<T extends string>(choices: readonly T[]): ValueReader<T> {
  const wanted = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return (node) => choices.find((choice) => choice === node.value) ?? refuse(node, wanted);
}

const address = upTo(0xffff, 'an address, such as "&4000"');

const constant = (node: Node): number =>
  node.type === 'boolean' ? Number(node.value) : (numberIn(node) ?? refuse(node, 'a whole number'));

const defines: ValueReader<Record<string, number>> = (node, json) =>
  Object.fromEntries(
    json.entries(node).map(([key, value]) => {
      const shown = JSON.stringify(key.value);
      if (!/^[a-z_][\w.]*$/i.test(key.value)) json.report(key, `${shown} is not a constant's name`);
      return [key.value, json.read(value, shown, constant) ?? 0];
    }),
  );

/** Not a host file of any other kind, which a manifest from elsewhere could then destroy. */
const output = (node: Node): string =>
  /[^\\/]\.e?dsk$/i.test(pathText(node)) ? node.value : refuse(node, 'a path that ends in .dsk');

function fileName(node: Node): string {
  legalName(text(node));
  return node.value;
}

/** The readers of each kind of object. Paths are looked up as they are read. */
export function manifestFields(files: FileReader): {
  manifest: Fields<ManifestFields>;
  file: Fields<FileFields>;
  sectors: Fields<SectorFields>;
} {
  const path: ValueReader<string> = (node, json) => {
    const found = files.resolve(pathText(node), json.path);
    if (found === undefined) throw new CpcError(`${node.value}: no such file or folder`);
    return found;
  };
  const options: Fields<SourceOptions> = {
    dialect: oneOf(DIALECTS),
    defines,
    includePaths: (node, json) => json.list(node, '"includePaths"', path),
  };
  const content = { source: path, assemble: flag, page: upTo(MAX_PAGES - 1), ...options };
  const file = {
    ...content,
    name: fileName,
    user: upTo(MAX_USER),
    as: oneOf(STORE_MODES),
    load: address,
    entry: address,
    readOnly: flag,
    system: flag,
  };
  const sectors = { ...content, track: upTo(0xff), sector: upTo(0xff) };
  const needing = <T extends Content>(item: Placed<T>, ...names: (keyof T & string)[]): boolean => {
    const absent = names.find((name) => !item.places[name]);
    if (absent !== undefined) throw new CpcError(`"${absent}" is missing`);
    return names.every((name) => item[name] !== undefined);
  };
  const readFile: ValueReader<ManifestFile | undefined> = (node, json) => {
    const at = json.placeOf(node);
    if (node.type === 'string') return { source: path(node, json), at, places: { source: at } };
    if (node.type !== 'object') refuse(node, 'a path, or an object with a "source"');
    const item = json.object<FileFields>(node, 'a file', file);
    return needing(item, 'source') ? (item as ManifestFile) : undefined;
  };
  const readSectors: ValueReader<ManifestSectors | undefined> = (node, json) => {
    const item = json.object<SectorFields>(node, 'a run of sectors', sectors);
    return needing(item, 'source', 'track') ? (item as ManifestSectors) : undefined;
  };
  const manifest: Fields<ManifestFields> = {
    $schema: text,
    version: (node) =>
      node.value === MANIFEST_VERSION ? node.value : refuse(node, `${MANIFEST_VERSION}`),
    output,
    format: (node, json) => formatNamed(oneOf(DISC_FORMATS.map(({ name }) => name))(node, json)),
    utilities: flag,
    ...options,
    files: (node, json) => json.list(node, '"files"', readFile),
    sectors: (node, json) => json.list(node, '"sectors"', readSectors),
    run: text,
  };
  return { manifest, file, sectors };
}

/** A later version may have fields that this one has not, so nothing else is said about it. */
function checkVersion(root: Node, json: JsonFile): void {
  const version = root.children?.find(({ children }) => children?.[0].value === 'version')
    ?.children?.[1];
  if (version?.type !== 'number' || version.value <= MANIFEST_VERSION) return;
  json.report(
    version,
    `this manifest is of version ${version.value}, and needs a newer CPC Workbench`,
  );
}

function inherit<T extends SourceOptions>(item: T, from: SourceOptions): T {
  return {
    ...item,
    dialect: item.dialect ?? from.dialect,
    defines: { ...from.defines, ...item.defines },
    includePaths: [...(item.includePaths ?? []), ...(from.includePaths ?? [])],
  };
}

/**
 * `manifest` holds whatever could be read, even if there are errors. Throws a CpcError only if the
 * file cannot be read at all.
 */
export function readManifest(
  path: string,
  files: FileReader,
): { manifest?: Manifest; diagnostics: Diagnostic[] } {
  const json = new JsonFile(path, decodeHostText(files.read(path)));
  const { root, diagnostics } = json;
  if (root) checkVersion(root, json);
  if (!root || diagnostics.length > 0) return { diagnostics };
  const fields = manifestFields(files).manifest;
  const read = json.read(root, 'a manifest', () => json.object(root, 'a manifest', fields));
  if (!read) return { diagnostics };
  const stem = /^(.+)\.cpc\.json$/i.exec(baseName(path))?.[1] ?? 'disc';
  const manifest = {
    ...read,
    output: read.output ?? `build/${stem}.dsk`,
    format: read.format ?? formatNamed('data'),
    files: (read.files ?? []).map((file) => inherit(file, read)),
    sectors: (read.sectors ?? []).map((run) => inherit(run, read)),
  };
  return { manifest, diagnostics };
}
