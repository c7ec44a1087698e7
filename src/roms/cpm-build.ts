/** Assembles the free CP/M from `folder`, which holds the sources of all the firmware. */
import { assembleOrThrow, bareBytes, type AssemblyOptions } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import { baseName, type FileReader } from '../common/files';
import { hexWord } from '../common/numbers';
import { TPA } from '../common/z80';
import type { CpmProgram, FreeCpm } from './cpm-disc';

/** As MOVCPM counts. */
const LARGEST_SIZE = 179;
const SMALLEST_SIZE = 64;

type Built = CpmProgram & { address: number };

function build(source: string, files: FileReader, options?: AssemblyOptions): Built {
  const assembly = assembleOrThrow(source, files, options);
  return { ...bareBytes(assembly), debugInfo: () => assembly.debugInfo };
}

/** The CCP and the BDOS, for one of MOVCPM's sizes. */
export function buildSystem(folder: string, files: FileReader, size = LARGEST_SIZE): Built {
  return build(`${folder}/cpm/system/system.asm`, files, { defines: { SYSTEM_SIZE: size } });
}

/** A bit for each byte that goes with the system's page. */
function relocationBits(largest: Built, smallest: Built): Uint8Array {
  const bits = new Uint8Array(Math.ceil(largest.bytes.length / 8));
  largest.bytes.forEach((byte, at) => {
    const moved = (byte - smallest.bytes[at]) & 0xff;
    if (moved === LARGEST_SIZE - SMALLEST_SIZE) bits[at >> 3] |= 0x80 >> (at & 7);
    else if (moved !== 0) {
      throw new CpcError(`MOVCPM could not move the byte at ${hexWord(largest.address + at)}`);
    }
  });
  return bits;
}

function buildMovcpm(system: Built, folder: string, files: FileReader): Built {
  const made = new Map([
    ['system.bin', system.bytes],
    ['relocation.bin', relocationBits(system, buildSystem(folder, files, SMALLEST_SIZE))],
  ]);
  return build(`${folder}/cpm/utilities/movcpm.asm`, {
    ...files,
    resolve: (name, from) => (made.has(name) ? name : files.resolve(name, from)),
    read: (path) => made.get(path) ?? files.read(path),
  });
}

/** Each part is assembled when it is first asked for. */
export function buildCpm(folder: string, files: FileReader): FreeCpm {
  const builders = new Map<string, () => Built>([
    ['boot', () => build(`${folder}/cpm/system/boot.asm`, files)],
    ['system', () => buildSystem(folder, files)],
  ]);
  for (const source of files.list(`${folder}/cpm/utilities`)) {
    const [, stem] = /^(.*)\.asm$/.exec(baseName(source)) ?? [];
    if (stem) builders.set(`${stem.toUpperCase()}.COM`, () => build(source, files));
  }
  builders.set('MOVCPM.COM', () => buildMovcpm(part('system'), folder, files));

  const built = new Map<string, Built>();
  function part(name: string): Built {
    const program = built.get(name) ?? builders.get(name)?.();
    if (!program) throw new CpcError(`${name} is no part of the free CP/M`);
    if (name !== 'system' && program.address !== TPA) {
      throw new CpcError(`${name} begins at ${hexWord(program.address)}, not ${hexWord(TPA)}`);
    }
    built.set(name, program);
    return program;
  }
  return { part, utilities: () => [...builders.keys()].filter(isUtility).toSorted() };
}

function isUtility(name: string): boolean {
  return name.endsWith('.COM');
}
