/** Where a binary with no header loads, as far as what its toolchain left near it can tell. */
import { bareBytes, type AssemblyOptions } from '../assembler/assemble';
import { attempt } from '../common/errors';
import type { FileReader } from '../common/files';
import { ADDRESS_SPACE } from '../common/z80';
import { sameBytes } from '../disc/bytes';
import { typeOfName } from '../disc/names';
import { parseIntelHex } from '../formats/intel-hex';
import { filesNear } from '../symbols/candidates';
import type { DebugInfo } from '../symbols/debug-info';
import { candidatesNear } from '../symbols/find';
import { stemOf } from '../symbols/folders';
import { loadDebugFiles, type Candidate } from '../symbols/load';
import { ProgramBytes } from '../symbols/program-bytes';
import { sourceOfBinary } from './nearby-sources';

/** Each address that is tried means reading the debug files again. */
const MOST_TRIED = 16;
const ROUND_ADDRESS = 0x100;

export interface Placing {
  load: number;
  /** Only a source says. */
  entry?: number;
}

/** By the Intel HEX that it was made from, whose gaps it may have filled with anything. */
function originByHex(path: string, bytes: Uint8Array, files: FileReader): number | undefined {
  const isItsHex = (file: string): boolean =>
    typeOfName(file) === 'IHX' && stemOf(file) === stemOf(path);
  for (const file of filesNear(path, files).filter(isItsHex)) {
    const hex = attempt(() => parseIntelHex(file, files.read(file)));
    if (!hex) continue;
    const origin = bareBytes(hex).address;
    const isSame = hex.segments.every(({ address, bytes: own }) =>
      sameBytes(own, bytes.subarray(address - origin, address - origin + own.length)),
    );
    if (isSame) return origin;
  }
  return undefined;
}

function addressesOf({ spans }: DebugInfo): number[] {
  return spans.map(({ address, storedAt }) => storedAt ?? address);
}

function lowestOf(addresses: number[]): number[] {
  return addresses.toSorted((a, b) => a - b).slice(0, 1);
}

/** SLD has no lines for data, so data before the code shows only as a label, or not at all. */
function originsOfData(info: DebugInfo, length: number): number[] {
  return lowestOf(addressesOf(info)).flatMap((code) => {
    const labels = info.symbols.flatMap(({ kind, value }) =>
      kind === 'label' && value < code && value > code - length ? value : [],
    );
    return [...labels.sort((a, b) => a - b), code - (code % ROUND_ADDRESS)];
  });
}

/** An address counts only if the debug files match the binary when it is put there. */
function originByDebugFiles(
  path: string,
  bytes: Uint8Array,
  candidates: Candidate[],
  files: FileReader,
): number | undefined {
  const { origins, debugInfo } = loadDebugFiles(
    candidates.map((candidate) => ({ ...candidate, standing: 'namesake' })),
    { path, bytes: new ProgramBytes([], true) },
    files,
  );
  const addresses = new Set([
    ...debugInfo.map(addressesOf).flatMap((each) => [...each.slice(0, 1), ...lowestOf(each)]),
    ...origins,
    ...debugInfo.flatMap((info) => originsOfData(info, bytes.length)),
  ]);
  return [...addresses].slice(0, MOST_TRIED).find((address) => {
    if (address + bytes.length > ADDRESS_SPACE) return false;
    const placed = { path, bytes: new ProgramBytes([{ address, bytes }]) };
    const loaded = loadDebugFiles(candidates, placed, files);
    const hasLines = loaded.debugInfo.some(({ spans }) => spans.length > 0);
    return hasLines || loaded.origins.includes(address);
  });
}

/** The surest witness is asked first: one that has all the bytes, and then one that has its name. */
export function placingOf(
  path: string,
  bytes: Uint8Array,
  options: AssemblyOptions & { debugInfo?: readonly string[] },
  files: FileReader,
): Placing | undefined {
  const fromHex = originByHex(path, bytes, files);
  if (fromHex !== undefined) return { load: fromHex };
  const source = sourceOfBinary(path, bytes, options, files);
  if (source) return { load: bareBytes(source).address, entry: source.entry };
  const candidates =
    options.debugInfo?.map((file): Candidate => ({ path: file, standing: 'namesake' })) ??
    candidatesNear(path, { images: [] }, files);
  for (const standing of ['namesake', 'stranger']) {
    const some = candidates.filter((candidate) => candidate.standing === standing);
    const load = originByDebugFiles(path, bytes, some, files);
    if (load !== undefined) return { load };
  }
  return undefined;
}
