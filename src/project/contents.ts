/** The bytes that a manifest's sources give: assembled, unpacked from Intel HEX, or as they are. */
import { assemble, bareBytes, errorsOf } from '../assembler/assemble';
import type { Assembly, Diagnostic, Save, Segment } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import type { FileReader } from '../common/files';
import { parseHeader } from '../disc/header';
import { typeOfName } from '../disc/names';
import { isIntelHex, parseIntelHex } from '../formats/intel-hex';
import type { DebugInfo } from '../symbols/debug-info';
import { candidatesNear, linkedEntry } from '../symbols/find';
import { loadDebugFiles } from '../symbols/load';
import { ProgramBytes } from '../symbols/program-bytes';
import { BASE_PAGES } from '../symbols/reading';
import type { ManifestContent } from './manifest';

const HEX_TYPES = ['IHX', 'HEX'];

/** With no `run` or `end` to say otherwise, a source starts at its first instruction. */
export function firstInstruction({ spans }: DebugInfo, page?: number): number | undefined {
  const isThere = (own = 0): boolean => (page === undefined ? own < BASE_PAGES : own === page);
  const first = spans.find((span) => span.isCode && isThere(span.page));
  return first && (first.storedAt ?? first.address);
}

export interface Content {
  bytes: Uint8Array;
  /** For machine code: where it loads, and where it starts if it is more than data. */
  code?: { load: number; entry: number | undefined };
}

/** One source, assembled with one set of options. */
interface Unit {
  assembly: Assembly;
  /** What of it has been asked for. Undefined stands for the part that is in no page. */
  parts: Map<number | undefined, Segment>;
  item: ManifestContent;
}

export class Contents {
  readonly diagnostics: Diagnostic[] = [];
  private readonly units = new Map<string, Unit>();
  private readonly taken = new Set<Assembly>();

  /** `searched` is for debug files, which are not inputs of the build. */
  constructor(
    private readonly files: FileReader,
    private readonly searched: FileReader,
  ) {}

  /** Each source's, with the bytes that tell whether it is in memory. */
  get debugInfo(): DebugInfo[] {
    return [...this.units.values()].map(({ assembly, parts }) => {
      const saved = assembly.saves.filter(({ disc }) => disc);
      const loadedLater = [...parts.values(), ...saved].map(({ address, bytes }) => ({
        address,
        bytes,
      }));
      return { ...assembly.debugInfo, loadedLater };
    });
  }

  /** Undefined if the source has errors, which are then among the diagnostics. */
  assembled(item: ManifestContent): Assembly | undefined {
    const { assembly } = this.unitOf(item);
    return errorsOf(assembly).length > 0 ? undefined : assembly;
  }

  /** What a source saves to a disc, the first time that it is asked. */
  takeSaves(assembly: Assembly): Save[] {
    if (this.taken.has(assembly)) return [];
    this.taken.add(assembly);
    return assembly.saves.filter(({ disc }) => disc);
  }

  /** Of a source that has no errors. Throws a CpcError. */
  machineCode(item: ManifestContent): Content {
    const { page, source } = item;
    const { assembly, parts } = this.unitOf(item);
    const segments = assembly.segments
      .filter((segment) => segment.page === page)
      .map(({ address, bytes }) => ({ address, bytes }))
      .sort((a, b) => a.address - b.address);
    if (segments.length === 0) {
      throw new CpcError(
        `${source}: gives no bytes${page === undefined ? '' : ` in page ${page}`}`,
      );
    }
    const image = bareBytes({ segments });
    parts.set(page, image);
    const entry =
      (page === undefined ? assembly.entry : undefined) ??
      firstInstruction(assembly.debugInfo, page);
    return { bytes: image.bytes, code: { load: image.address, entry } };
  }

  /** A file that is not assembled. Throws a CpcError. */
  plain({ source }: ManifestContent, mayBeHex: boolean): Content {
    const file = this.files.read(source);
    const isHex = HEX_TYPES.includes(typeOfName(source)) && !parseHeader(file) && isIntelHex(file);
    if (!mayBeHex || !isHex) return { bytes: file };
    const hex = parseIntelHex(source, file);
    const image = bareBytes(hex);
    const bytes = new ProgramBytes(hex.segments);
    const candidates = candidatesNear(source, bytes, this.searched);
    const { debugInfo } = loadDebugFiles(candidates, { path: source, bytes }, this.searched);
    const entry = hex.entry ?? linkedEntry(debugInfo, image) ?? image.address;
    return { bytes: image.bytes, code: { load: image.address, entry } };
  }

  /** Warns of pages that a source fills and that nothing puts on the disc. */
  checkPages(): void {
    for (const { assembly, parts, item } of this.units.values()) {
      if (assembly.saves.some(({ disc }) => disc)) continue;
      const pages = new Set(assembly.segments.flatMap(({ page }) => page ?? []));
      for (const page of [...pages].filter((each) => !parts.has(each))) {
        const message = `its bytes in page ${page} are not on the disc: list it again, with "page": ${page}`;
        this.diagnostics.push({ ...item.at, message, severity: 'warning' });
      }
    }
  }

  private unitOf(item: ManifestContent): Unit {
    const { source, dialect, defines, includePaths } = item;
    const key = JSON.stringify([source, dialect, defines, includePaths]);
    let unit = this.units.get(key);
    if (!unit) {
      const assembly = assemble(source, this.files, { dialect, defines, includePaths });
      this.diagnostics.push(...assembly.diagnostics);
      this.units.set(key, (unit = { assembly, parts: new Map(), item }));
    }
    return unit;
  }
}
