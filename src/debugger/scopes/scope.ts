/** What the Variables view shows. */

const LONGEST_PREVIEW = 60;

export interface Variable {
  name: string;
  value: string;
  type?: string;
  /** Where in memory it is, or points to. */
  address?: number;
  /** For one that is kept there: how many bytes it has, and their location if they are in a page. */
  size?: number;
  location?: number;
  /** A new value for it is written in BASIC. */
  isBasic?: boolean;
  /** An expression with its value, for a watch. */
  expression?: string;
  children?(): Variable[];
  /** In place of children: those of an array, which may be too many to list. */
  elements?: { count: number; at(index: number): Variable };
  /** Throws a CpcError for a value that does not fit. */
  set?(value: number): void;
  /** In place of `set`, for a string of BASIC's. */
  setText?(text: string): void;
}

export interface Scope {
  name: string;
  hint?: 'arguments' | 'locals' | 'registers' | 'returnValue';
  variables(): Variable[];
}

/** Variables that are only a name and a value. */
export function plain(values: Record<string, string | number>): Variable[] {
  return Object.entries(values).map(([name, value]) => ({ name, value: String(value) }));
}

/** The first of `count` parts, as many as make a short preview of an array or a struct. */
export function firstParts(count: number, partAt: (index: number) => string): string {
  const parts: string[] = [];
  while (parts.length < count && parts.join().length < LONGEST_PREVIEW) {
    parts.push(partAt(parts.length));
  }
  return [...parts, ...(parts.length < count ? ['…'] : [])].join(', ');
}
