/** One program, assembled for the editor: its main source and all that it includes. */
import { assemble, type Assembly, type AssemblyOptions } from '../../assembler/assemble';
import type { Emitted, IndexEntry } from '../../assembler/assemble';
import { CpcError } from '../../common/errors';
import type { FileReader } from '../../common/files';
import { remembered } from '../../common/remembered';
import { TPA } from '../../common/z80';
import { covers, type Cursor, type Place } from '../answers';

export interface Named {
  entry: IndexEntry;
  place: Place;
}

export function placesOf({ definitions, uses }: IndexEntry): Place[] {
  return [...definitions, ...uses];
}

export class Program {
  /** One of its files has changed since it was assembled. */
  isStale = false;
  private byLine: Map<string, Named[]> | undefined;

  private constructor(
    readonly main: string,
    readonly options: AssemblyOptions,
    readonly assembly: Assembly,
  ) {}

  /** Undefined if the main source cannot be read. */
  static assemble(main: string, files: FileReader, options: AssemblyOptions): Program | undefined {
    try {
      return new Program(main, options, assemble(main, files, { ...options, index: true }));
    } catch (error) {
      if (error instanceof CpcError) return undefined;
      throw error;
    }
  }

  get entries(): IndexEntry[] {
    return this.assembly.index ?? [];
  }

  get emitted(): Emitted[] {
    return this.assembly.emitted ?? [];
  }

  get isForCpm(): boolean {
    return this.assembly.debugInfo.spans[0]?.address === TPA;
  }

  includes(file: string): boolean {
    return this.assembly.sources.includes(file);
  }

  /** What is named at a place. In a macro's body, one name may mean another thing at each use. */
  namedAt({ file, line, column }: Cursor): Named[] {
    if (!this.byLine) {
      this.byLine = new Map();
      for (const entry of this.entries) {
        for (const place of placesOf(entry)) {
          remembered(this.byLine, `${place.line}:${place.file}`, () => []).push({ entry, place });
        }
      }
    }
    return this.byLine.get(`${line}:${file}`)?.filter(({ place }) => covers(place, column)) ?? [];
  }
}
