/** Reads the program of a launch, and finds out what kind of thing it is. */
import { assembleOrThrow, AssemblyError, bareBytes } from '../assembler/assemble';
import type { Diagnostic, Save, Segment } from '../assembler/assemble';
import { isMainSourceName } from '../assembler/source-names';
import { CpcError, naming } from '../common/errors';
import type { FileReader } from '../common/files';
import { decodeHostText } from '../common/host-text';
import { hexWord } from '../common/numbers';
import { ADDRESS_SPACE, TPA } from '../common/z80';
import { containerOf } from '../disc/container';
import { HEADER_SIZE, isBasicType, isProtected, parseHeader } from '../disc/header';
import { toggleProtection } from '../disc/header';
import { typeOfName } from '../disc/names';
import { isCdt } from '../formats/cdt';
import { isIntelHex, parseIntelHex } from '../formats/intel-hex';
import { isSnapshot, parseSnapshot, type Snapshot } from '../formats/snapshot';
import { buildManifest, type BuiltDisc } from '../project/build';
import { firstInstruction } from '../project/contents';
import type { FreeCpm } from '../roms/cpm-disc';
import type { DebugInfo } from '../symbols/debug-info';
import { linkedEntry } from '../symbols/find';
import { isDiscPath } from './disc-path';
import { placingOf } from './bare-binary';
import { gatherDebugInfo } from './debug-files';
import type { LaunchOptions, ProgramHost } from './options';

export interface MachineCode {
  kind: 'code';
  path: string;
  segments: Segment[];
  entry: number;
  debugInfo?: DebugInfo;
  saves?: Save[];
  warnings: Diagnostic[];
}

/** The disc of a manifest, which is in memory only. */
export type BuiltProgram = BuiltDisc & { warnings: Diagnostic[] };

/** A file that only the CPC's own software can start. `bytes` is the file as it goes on a disc. */
export interface DiscProgram {
  kind: 'basic' | 'cpm';
  path: string;
  bytes: Uint8Array;
}

export type Program =
  | MachineCode
  | DiscProgram
  | { kind: 'disc'; path: string; built?: BuiltProgram }
  | { kind: 'tape'; path: string }
  | { kind: 'snapshot'; path: string; snapshot: Snapshot };

function isLoadedAtTpa({ start }: LaunchOptions): boolean {
  return start === 'cpm' || start === 'boot';
}

function isText(bytes: Uint8Array): boolean {
  const text = decodeHostText(bytes);
  return text.includes('\n') && Array.from(text).every((c) => c >= ' ' || '\t\n\f\x1a'.includes(c));
}

/** What the assembler and a manifest had to say of a program that has no errors. */
export function warningsOf(program: Program | undefined): Diagnostic[] {
  if (program?.kind === 'disc') return program.built?.warnings ?? [];
  return program?.kind === 'code' ? program.warnings : [];
}

function assembleProgram(path: string, options: LaunchOptions, files: FileReader): MachineCode {
  const { dialect, defines, includePaths } = options;
  const assembly = assembleOrThrow(path, files, { dialect, defines, includePaths });
  const { segments, debugInfo, diagnostics, saves } = assembly;
  if (segments.length === 0) throw new CpcError(`${path}: has no instructions to run`);
  const first = firstInstruction(debugInfo) ?? segments[0].address;
  const entry = options.entry ?? assembly.entry ?? (isLoadedAtTpa(options) ? TPA : first);
  return { kind: 'code', path, segments, entry, debugInfo, saves, warnings: diagnostics };
}

function buildProgram(path: string, files: FileReader, freeCpm: FreeCpm): Program {
  const { built, diagnostics } = buildManifest(path, { files, freeCpm });
  if (!built) throw new AssemblyError(diagnostics);
  return { kind: 'disc', path, built: { ...built, warnings: diagnostics } };
}

/** A program that does not say where it starts may have debug files that do. */
function withLinkedEntry(
  program: MachineCode,
  options: LaunchOptions,
  host: ProgramHost,
): MachineCode {
  if (options.entry !== undefined || isLoadedAtTpa(options)) return program;
  const { debugInfo } = gatherDebugInfo(program, options, host);
  return { ...program, entry: linkedEntry(debugInfo, bareBytes(program)) ?? program.entry };
}

function hexProgram(
  path: string,
  bytes: Uint8Array,
  options: LaunchOptions,
  host: ProgramHost,
): MachineCode {
  const { segments, entry: own } = parseIntelHex(path, bytes);
  const entry = options.entry ?? own ?? segments[0].address;
  const program: MachineCode = { kind: 'code', path, segments, entry, warnings: [] };
  return own === undefined ? withLinkedEntry(program, options, host) : program;
}

function binaryProgram(path: string, file: Uint8Array, options: LaunchOptions): MachineCode {
  const header = parseHeader(file);
  const address = options.load ?? header?.load ?? (isLoadedAtTpa(options) ? TPA : undefined);
  if (address === undefined) {
    throw new CpcError(
      'has no AMSDOS header to say where it loads: give --load, or "load" in launch.json',
    );
  }
  const stored = header ? file.subarray(HEADER_SIZE, HEADER_SIZE + header.length) : file;
  if (header && stored.length < header.length) {
    throw new CpcError(`is cut short: it has ${stored.length} of its ${header.length} bytes`);
  }
  if (address + stored.length > ADDRESS_SPACE) {
    throw new CpcError(`its ${stored.length} bytes do not fit in memory from ${hexWord(address)}`);
  }
  const bytes = header && isProtected(header.type) ? toggleProtection(stored) : stored;
  const entry = options.entry ?? (header?.entry || address);
  return { kind: 'code', path, segments: [{ address, bytes }], entry, warnings: [] };
}

/** `files` reads what the program is made of; the host's own reader looks for debug files. */
export function readProgram(
  path: string,
  options: LaunchOptions,
  files: FileReader,
  host: ProgramHost,
): Program {
  if (typeOfName(path) === 'JSON') return buildProgram(path, files, host.freeCpm);
  if (isMainSourceName(path)) return assembleProgram(path, options, files);
  if (isDiscPath(path)) return { kind: 'disc', path };
  const bytes = files.read(path);
  const type = typeOfName(path);
  const header = parseHeader(bytes);
  if (containerOf(bytes)) return { kind: 'disc', path };
  if (type === 'CDT' || isCdt(bytes)) return { kind: 'tape', path };
  if (type === 'IHX' || isIntelHex(bytes)) return hexProgram(path, bytes, options, host);
  const isPlainText = !header && options.load === undefined && isText(bytes);
  if (isPlainText && type !== 'BAS' && type !== 'COM') return assembleProgram(path, options, files);
  return naming(path, () => {
    if (bytes.length === 0) throw new CpcError('is empty');
    if (isSnapshot(bytes) || type === 'SNA')
      return { kind: 'snapshot', path, snapshot: parseSnapshot(bytes) };
    if (header ? isBasicType(header.type) : type === 'BAS') return { kind: 'basic', path, bytes };
    if (!header && type === 'COM' && options.start !== 'boot') return { kind: 'cpm', path, bytes };
    if (header || options.load !== undefined || isLoadedAtTpa(options)) {
      return binaryProgram(path, bytes, options);
    }
    const placing = placingOf(path, bytes, options, host.files);
    const placed = { ...options, load: placing?.load, entry: options.entry ?? placing?.entry };
    return withLinkedEntry(binaryProgram(path, bytes, placed), placed, host);
  });
}
