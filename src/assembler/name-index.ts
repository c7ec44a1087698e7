/** For the editor: where each symbol and macro is defined and used. */
import { distinctBy } from '../common/distinct';
import type { SourceLine } from '../symbols/debug-info';
import type { Token } from './token';

/** A name as it is typed. Columns are from 1, in UTF-16 code units. */
export interface Occurrence extends SourceLine {
  column: number;
  length: number;
}

export interface IndexEntry {
  /** The full name: `print.loop`. An occurrence may spell only its end, or in another case. */
  name: string;
  kind: 'label' | 'local' | 'constant' | 'variable' | 'macro';
  /** Absent for a macro, and for a symbol that has no value or several. */
  value?: number;
  /** None for a symbol of firmware.inc or of `defines`; one for each assignment of a variable. */
  definitions: Occurrence[];
  uses: Occurrence[];
}

export type Named = Pick<IndexEntry, 'name' | 'kind' | 'value'> & { varies?: boolean };

interface Noted {
  definitions: Occurrence[];
  uses: Occurrence[];
}

const keyOf = ({ file, line, column }: Omit<Occurrence, 'length'>): string =>
  `${column}:${line}:${file}`;

export class NameIndex {
  private readonly noted = new Map<Named, Noted>();

  private readonly places = new Set<string>();

  /** Whether the name that is typed here has been noted. */
  has({ column }: Token, { file, line }: SourceLine): boolean {
    return this.places.has(keyOf({ file, line, column }));
  }

  note(role: keyof Noted, named: Named, name: Token, at: SourceLine): void {
    // A name that was pasted together is typed nowhere.
    if (name.origin?.line === 0) return;
    const { file, line, column } = name.origin ?? { ...at, column: name.column };
    let noted = this.noted.get(named);
    if (!noted) this.noted.set(named, (noted = { definitions: [], uses: [] }));
    this.places.add(keyOf({ file, line, column }));
    noted[role].push({ file, line, column, length: name.text.length });
  }

  /** The private labels of all the uses of a macro are one entry, since they are typed once. */
  entries(): IndexEntry[] {
    const entries = new Map<string, IndexEntry>();
    for (const [{ name, kind, value, varies }, { definitions, uses }] of this.noted) {
      const key = definitions.length > 0 ? keyOf(definitions[0]) : name;
      const entry = entries.get(key);
      if (entry) {
        delete entry.value;
        for (const use of uses) entry.uses.push(use);
        continue;
      }
      const known = value === undefined || Number.isNaN(value) || varies ? {} : { value };
      entries.set(key, { name: name.replace(/#\d+/, ''), kind, ...known, definitions, uses });
    }
    return [...entries.values()].map((entry) => ({
      ...entry,
      definitions: distinctBy(entry.definitions, keyOf),
      uses: distinctBy(entry.uses, keyOf),
    }));
  }
}
