/**
 * The free ROMs and CP/M as they ship. A folder holds NAME.rom, NAME.json (its debug information,
 * with paths relative to the folder) and the sources that users step into. Its subfolder cpm has
 * NAME.bin or NAME.COM, and the same beside each.
 */
import * as path from 'node:path';
import type { FreeCpm } from '../roms/cpm-disc';
import type { FreeRoms } from '../roms/rom-set';
import type { DebugInfo, SourceLine } from '../symbols/debug-info';
import { unpackSpans } from '../symbols/packed-spans';
import { hostFiles, onFile, readFile } from './files';

const known = new Map<string, DebugInfo>();

function readDebugInfo(folder: string, name: string): DebugInfo {
  const file = path.join(folder, `${name}.json`);
  const earlier = known.get(file);
  if (earlier) return earlier;
  const text = new TextDecoder().decode(readFile(file));
  const packed = onFile(file, () => JSON.parse(text));
  const info: DebugInfo = { ...packed, spans: unpackSpans(packed.spans) };
  const paths = new Map<string, string>();
  const locate = (line: SourceLine): void => {
    const absolute = paths.get(line.file) ?? path.join(folder, line.file);
    paths.set(line.file, absolute);
    line.file = absolute;
  };
  for (const span of info.spans) {
    locate(span);
    span.usedAt?.forEach(locate);
  }
  for (const { definedAt } of info.symbols) if (definedAt) locate(definedAt);
  known.set(file, info);
  return info;
}

/** The build puts it beside the bundle that is running. */
const SHIPPED = path.join(__dirname, 'firmware');

export function shippedRoms(folder = SHIPPED): FreeRoms {
  return (name) => ({
    image: readFile(path.join(folder, `${name}.rom`)),
    debugInfo: () => readDebugInfo(folder, name),
  });
}

export function shippedCpm(folder = SHIPPED): FreeCpm {
  return {
    part: (name) => ({
      bytes: readFile(path.join(folder, 'cpm', name.includes('.') ? name : `${name}.bin`)),
      debugInfo: () => readDebugInfo(folder, `cpm/${name}`),
    }),
    utilities: () =>
      hostFiles
        .list(path.join(folder, 'cpm'))
        .map((file) => path.basename(file))
        .filter((name) => name.endsWith('.COM')),
  };
}
