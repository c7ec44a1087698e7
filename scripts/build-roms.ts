/** Builds the folder that src/host/free-roms.ts reads. */
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { hostFiles } from '../src/host/files';
import { buildRom } from '../src/roms/build-rom';
import { buildCpm } from '../src/roms/cpm-build';
import { FREE_ROM_SLOTS, type FreeRomName } from '../src/roms/rom-set';
import type { DebugInfo } from '../src/symbols/debug-info';
import { packSpans } from '../src/symbols/packed-spans';

const SOURCES = path.resolve('src/firmware');
const OUTPUT = path.resolve('dist/firmware');

function withRelativePaths(key: string, value: unknown): unknown {
  return key === 'file' ? path.relative(SOURCES, String(value)).replaceAll('\\', '/') : value;
}

function write(name: string, type: string, bytes: Uint8Array, debugInfo: DebugInfo): void {
  writeFileSync(path.join(OUTPUT, `${name}${type}`), bytes);
  const packed = { ...debugInfo, spans: packSpans(debugInfo.spans) };
  writeFileSync(path.join(OUTPUT, `${name}.json`), JSON.stringify(packed, withRelativePaths));
}

export function buildRoms(): void {
  rmSync(OUTPUT, { recursive: true, force: true });
  cpSync(SOURCES, OUTPUT, { recursive: true });
  for (const name of Object.keys(FREE_ROM_SLOTS) as FreeRomName[]) {
    const { image, debugInfo } = buildRom(name, SOURCES, hostFiles);
    write(name, '.rom', image, debugInfo);
  }
  const cpm = buildCpm(SOURCES, hostFiles);
  for (const name of ['boot', 'system', ...cpm.utilities()]) {
    const { bytes, debugInfo } = cpm.part(name);
    write(`cpm/${name}`, name.includes('.') ? '' : '.bin', bytes, debugInfo());
  }
}
