/** The rows of the file tree: grouping, sorting and selection, apart from how they are drawn. */
import { showAttributes } from '../../src/disc/names';
import type { FileRow } from './protocol';

export type Column = 'name' | 'size' | 'attributes' | 'type' | 'load' | 'entry';

/** Without a column, files are in the order of the directory. */
export interface Sort {
  column?: Column;
  descending?: boolean;
}

export interface Row {
  key: string;
  label: string;
  /** None outside the users' groups. */
  user?: number;
  /** The key of the group that it is, or is in. */
  group: string;
  /** A file's row has `file`; a group's has `members`. */
  file?: FileRow;
  members?: FileRow[];
}

const ODD_GROUP = 'group:odd';
const ERASED_GROUP = 'group:erased';
/** The groups that are not users. They come last, and start collapsed. */
export const OTHER_GROUPS = [ODD_GROUP, ERASED_GROUP];

export function attributesOf(file: FileRow): string {
  return file.erased?.state ?? showAttributes(file);
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

const ORDERS: Record<Column, (a: FileRow, b: FileRow) => number> = {
  name: (a, b) => byName(a.name, b.name),
  size: (a, b) => a.size - b.size,
  attributes: (a, b) => byName(attributesOf(a), attributesOf(b)),
  type: (a, b) => byName(a.type, b.type),
  load: (a, b) => (a.load ?? -1) - (b.load ?? -1),
  entry: (a, b) => (a.entry ?? -1) - (b.entry ?? -1),
};

/** A column's heading goes round: ascending, descending, the directory's order. */
export function nextSort(sort: Sort, column: Column): Sort {
  if (sort.column !== column) return { column };
  return sort.descending ? {} : { column, descending: true };
}

function sorted(files: FileRow[], { column, descending }: Sort): FileRow[] {
  if (!column) return files;
  const sign = descending ? -1 : 1;
  return files.toSorted((a, b) => sign * ORDERS[column](a, b) || byName(a.name, b.name));
}

export function groupOf({ user, isOdd }: Pick<FileRow, 'user' | 'isOdd'>): string {
  if (user === undefined) return ERASED_GROUP;
  return isOdd ? ODD_GROUP : `group:${user}`;
}

/** The visible rows: each user with its files (user 0 always), then odd and erased entries. */
export function rowsOf(files: FileRow[], sort: Sort, collapsed: string[]): Row[] {
  const users = new Set([0, ...files.flatMap(({ user, isOdd }) => (isOdd ? [] : (user ?? [])))]);
  const groups: Omit<Row, 'key'>[] = [
    ...[...users]
      .sort((a, b) => a - b)
      .map((user) => ({ group: groupOf({ user, isOdd: false }), label: `User ${user}`, user })),
    { group: ODD_GROUP, label: 'Odd entries' },
    { group: ERASED_GROUP, label: 'Erased' },
  ];
  return groups.flatMap(({ group, label, user }): Row[] => {
    const members = files.filter((file) => groupOf(file) === group);
    if (members.length === 0 && user !== 0) return [];
    const shown = collapsed.includes(group) ? [] : sorted(members, sort);
    return [
      { key: group, label, user, group, members },
      ...shown.map((file) => ({ key: file.key, label: labelOf(file), user, group, file })),
    ];
  });
}

/** An odd entry is not under its user, so its label has the number. */
function labelOf({ name, user, isOdd }: FileRow): string {
  return isOdd && user ? `${user}:${name}` : name;
}

export interface Selection {
  keys: string[];
  /** The row that has the cursor. */
  focus?: string;
  /** Where a range begins. */
  anchor?: string;
}

/** `only`: a plain click. `range`: with Shift. `toggle`: with Ctrl. `focus`: just the cursor. */
export type Gesture = 'only' | 'range' | 'toggle' | 'focus';

export function select(rows: Row[], old: Selection, key: string, gesture: Gesture): Selection {
  if (gesture === 'focus') return { ...old, focus: key };
  if (gesture === 'toggle') {
    const keys = old.keys.includes(key) ? old.keys.filter((k) => k !== key) : [...old.keys, key];
    return { keys, focus: key, anchor: key };
  }
  const to = rows.findIndex((row) => row.key === key);
  const from = gesture === 'range' ? rows.findIndex((row) => row.key === old.anchor) : -1;
  if (from < 0) return { keys: [key], focus: key, anchor: key };
  const range = rows.slice(Math.min(from, to), Math.max(from, to) + 1);
  return { keys: range.map((row) => row.key), focus: key, anchor: old.anchor };
}

/** The first row from `start` on, going round, whose label begins with `typed`. */
export function findByTyping(rows: Row[], start: number, typed: string): Row | undefined {
  const wrapped = [...rows.slice(start), ...rows.slice(0, start)];
  return wrapped.find((row) => row.label.toUpperCase().startsWith(typed.toUpperCase()));
}
