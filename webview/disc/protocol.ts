/** The messages between the disc editor's page and the extension. */
import type { Settings } from '../../src/disc/configuration-edit';
import type { SectorPlace } from '../../src/disc/disc';
import type { SectorMark, SectorUse } from '../../src/disc/sector-map';
import type { SystemPart, SystemSummary } from '../../src/disc/system-tracks';
import type { ErasedState } from '../../src/disc/undelete';
import type { ScreenMode } from '../../src/formats/screen';
import type { View as Viewer } from '../../src/formats/views';
import type { HostFile } from '../../src/formats/import';

export type { HostFile, ScreenMode, SectorMark, SectorPlace, SystemPart, SystemSummary, Viewer };

/** No CPC disc holds this much, so the page does not read a larger drop. */
export const MAX_DROP_BYTES = 32 * 1024 * 1024;
export const MAX_DROP_FILES = 1024;

/** What the page may ask for; each is the command `cpc.disc.NAME`. */
export const PAGE_COMMANDS = [
  'addFiles',
  'open',
  'extract',
  'rename',
  'delete',
  'undelete',
  'copy',
  'paste',
  'format',
  'readAs',
  'copyDisc',
] as const;
export type PageCommand = (typeof PAGE_COMMANDS)[number];

export interface FileRow {
  /** Tells the file from every other on the disc, erased ones included. */
  key: string;
  /** Its address in the file system provider: what a drag carries. */
  uri?: string;
  /** None for an erased file, whose user number is lost. */
  user?: number;
  name: string;
  /** In bytes: the content's length. */
  size: number;
  /** What it takes on the disc. */
  kilobytes: number;
  readOnly: boolean;
  system: boolean;
  type: string;
  load?: number;
  entry?: number;
  /** Why it cannot be read whole. */
  damage?: string;
  /** Catalogue art, a user above 15, or extents without a start: AMSDOS could not open it. */
  isOdd: boolean;
  erased?: { state: ErasedState; explanation: string };
  /** The viewers that suit it, best first. */
  viewers: Viewer[];
}

export interface MapSector {
  r: number;
  size: number;
  marks: readonly SectorMark[];
  use: SectorUse;
  /** The keys of the files that claim it, erased ones last. */
  files: string[];
  /** Whether every byte is the same. */
  isBlank: boolean;
}

export interface FileSystemSummary {
  format: string;
  freeBytes: number;
  capacity: number;
  freeEntries: number;
}

export interface DiscModel {
  container: string;
  cylinders: number;
  sides: number;
  fileSystem?: FileSystemSummary;
  /** If it has system tracks, even blank ones. */
  system?: SystemSummary;
  files: FileRow[];
  /** By side, then cylinder, then position in the track. */
  map: MapSector[][][];
  faults: Fault[];
}

export interface Fault {
  severity: 'error' | 'warning' | 'note';
  message: string;
  explanation: string;
}

export interface ImageModel {
  uri: string;
  name: string;
  /** Why it cannot be edited. */
  readOnly?: string;
  /** The disc images in an archive, and the one that is shown. */
  archive?: { members: readonly string[]; member?: string };
  /** Whether the user chose the format that it is read in. */
  isFormatChosen: boolean;
  /** The file has changed on disk under unsaved edits. */
  hasConflict: boolean;
  /** Why there is no disc to show, or why the disc has nothing on it. */
  problem?: string;
  canFormat: boolean;
  disc?: DiscModel;
}

export interface Picture {
  width: number;
  height: number;
  pixels: Uint8Array;
  palette: readonly number[];
  mode: ScreenMode;
  /** Where the colours come from, in words. */
  paletteSource: string;
}

export interface SectorDetail {
  c: number;
  h: number;
  r: number;
  n: number;
  /** The status registers, in hex and in words. */
  st1: string;
  st2: string;
  copies: Uint8Array[];
}

export const CODE_VIEWERS = ['disassembly', 'hex'] as const;
export type CodeViewer = (typeof CODE_VIEWERS)[number];

/** What the pane beside the files is looking at. */
export type Subject =
  | { kind: 'file'; key: string; viewer: Viewer; mode?: ScreenMode }
  | { kind: 'sector'; place: SectorPlace }
  | { kind: 'system'; part: SystemPart; viewer: CodeViewer };

/** Part of a line. `kind` is a CSS class, which colours it. */
export interface Span {
  text: string;
  kind?: string;
}

export type Detail =
  | { kind: 'text'; lines: (readonly Span[])[]; isCut: boolean }
  | { kind: 'bytes'; bytes: Uint8Array; start: number; isCut: boolean }
  | { kind: 'picture'; picture: Picture }
  | { kind: 'sector'; sector: SectorDetail }
  | { kind: 'configuration'; sector: Uint8Array }
  | { kind: 'problem'; text: string };

export type ToPage =
  | { type: 'image'; image: ImageModel }
  | { type: 'pong' }
  | { type: 'detail'; subject: Subject; detail: Detail }
  /** With no keys and no sector, the pane shows the disc and its faults. */
  | { type: 'select'; keys: string[]; sector?: SectorPlace };

export type ToHost =
  | { type: 'ready' }
  | { type: 'ping' }
  | { type: 'selected'; keys: string[] }
  | { type: 'command'; command: PageCommand; keys: string[]; user?: number }
  | { type: 'inspect'; subject: Subject }
  | { type: 'openViewer'; key: string; viewer: Viewer; mode?: ScreenMode }
  | { type: 'exportPicture'; key: string; mode: ScreenMode }
  | { type: 'writeByte'; place: SectorPlace; offset: number; value: number }
  | { type: 'configure'; changes: Settings }
  | { type: 'copySystem' }
  | { type: 'showDiscsView' }
  | { type: 'dropUris'; uris: string[]; user?: number }
  | { type: 'dropFiles'; files: HostFile[]; user?: number }
  | { type: 'dropFailed'; reason: string }
  | { type: 'showMember'; member: string }
  | { type: 'resolveConflict'; keep: 'mine' | 'disk' };

/** What a context menu of the page passes to a command, and its `when` clauses see. */
export interface MenuContext {
  cpcImage: string;
  cpcKeys: string[];
  cpcUser?: number;
  /** `file` and `files`: one or several live files. */
  cpcItem: 'disc' | 'file' | 'files' | 'erased';
  cpcWritable: boolean;
  cpcHasDirectory: boolean;
  cpcHasHeader: boolean;
}
