/** From a name to its definition and its uses. */
import type { IndexEntry } from '../../assembler/assemble';
import { isSourceName } from '../../assembler/source-names';
import { FIRMWARE_INCLUDE } from '../../calls/firmware-include';
import { remembered } from '../../common/remembered';
import { covers, distinct, keyOf, type Cursor, type OutlineItem, type Place } from '../answers';
import { BUILT_IN_INCLUDE, builtInPlace } from '../call-text';
import { flatten, holdersOf } from './outline';
import { placesOf, type Named, type Program } from './program';
import { namedFile } from './scan';
import type { Sources } from './sources';

const MOST_SYMBOLS = 1000;

export interface WorkspaceSymbol extends Place, Pick<OutlineItem, 'name' | 'kind'> {
  container: string;
}

/** The file that a name means in a source of a program, looked for as the assembler does. */
export function findFile(
  { files }: Sources,
  name: string,
  from: string,
  program: Program | undefined,
): string | undefined {
  const folders = program?.options.includePaths?.map((folder) => `${folder}/-`) ?? [];
  const found = [from, program?.main ?? from, ...folders].map((near) => files.resolve(name, near));
  return found.find((path) => path !== undefined);
}

/** What the cursor names. On the `print` of `print.loop`, that is `print`. */
export function namedAt(sources: Sources, program: Program, cursor: Cursor): Named[] {
  const { text } = sources.line(cursor) ?? { text: '' };
  return program.namedAt(cursor).map((named) => {
    const { entry, place } = named;
    const end = place.column - 1 + place.length;
    const rest = /\..*/.exec(text.slice(Math.max(cursor.column - 1, place.column), end))?.[0];
    const isWhole = !rest || entry.definitions.some(({ length }) => length >= place.length);
    const ownerName = isWhole ? undefined : entry.name.slice(0, -rest.length);
    const owner = ownerName && program.entries.find(({ name }) => name === ownerName);
    return owner && rest
      ? { entry: owner, place: { ...place, length: place.length - rest.length } }
      : named;
  });
}

/**
 * Every meaning that the name at the cursor has, in each program. A file that several programs
 * include ties their names together: a routine in it is used by each, and each may define a name
 * that it uses.
 */
export function meaningsOf(sources: Sources, cursor: Cursor): Map<Program, Set<IndexEntry>> {
  const meanings = new Map<Program, Set<IndexEntry>>();
  const programsOf = new Map<string, Program[]>();
  const programs = new Map<string, Program>();
  const places = new Map<string, Cursor>();
  const visit = (at: Cursor, find: (program: Program) => Named[]): void => {
    for (const found of remembered(programsOf, at.file, () => sources.programs.all(at.file))) {
      const program = remembered(
        programs,
        JSON.stringify([found.main, found.options]),
        () => found,
      );
      for (const { entry } of find(program)) {
        const known = remembered(meanings, program, () => new Set());
        if (known.has(entry)) continue;
        known.add(entry);
        for (const place of placesOf(entry)) places.set(keyOf(place), place);
      }
    }
  };
  visit(cursor, (program) => namedAt(sources, program, cursor));
  for (const place of places.values()) {
    visit(place, (program) =>
      program.namedAt(place).filter((named) => named.place.column === place.column),
    );
  }
  return meanings;
}

/** For `here.x`, where `here` is an instance of the struct `point`: `point.x`. */
function fieldOf({ entries }: Program, { name, definitions }: IndexEntry): IndexEntry | undefined {
  if (definitions.length > 0 || !name.includes('.')) return undefined;
  const instance = entries.findLast(
    (each) => each.definitions[0] && name.startsWith(`${each.name}.`),
  );
  if (!instance) return undefined;
  const [{ file, line }] = instance.definitions;
  const named = entries.filter(({ uses }) =>
    uses.some((at) => at.line === line && at.file === file),
  );
  const fields = named.map((struct) => struct.name + name.slice(instance.name.length));
  return entries.find((each) => fields.includes(each.name));
}

/** Where a name is written: by itself, in front of those that it owns, and after an instance. */
export function writingsOf(program: Program, entry: IndexEntry): Place[] {
  const owned = program.entries.filter(({ name }) => name.startsWith(`${entry.name}.`));
  const prefixes = owned.flatMap((child) => {
    const suffix = child.name.length - entry.name.length;
    // A label that is defined as `print.end` is a name of its own, which only looks owned.
    if (child.definitions.some(({ length }) => length > suffix)) return [];
    const qualified = child.uses.filter(({ length }) => length > suffix);
    return qualified.map((place) => ({ ...place, length: place.length - suffix }));
  });
  const ofInstances = program.entries.filter((each) => fieldOf(program, each) === entry);
  return [...placesOf(entry), ...prefixes, ...ofInstances.flatMap(placesOf)];
}

export function references(sources: Sources, cursor: Cursor, withDefinitions: boolean): Place[] {
  const places = [...meaningsOf(sources, cursor)].flatMap(([program, entries]) =>
    [...entries].flatMap((entry) => {
      const all = writingsOf(program, entry);
      return withDefinitions ? all : all.filter((place) => !entry.definitions.includes(place));
    }),
  );
  return distinct(places);
}

/** The same, as far as one program and one file go. */
export function highlights(sources: Sources, cursor: Cursor): Place[] {
  const program = sources.programs.first(cursor.file);
  if (!program) return [];
  const all = namedAt(sources, program, cursor).flatMap(({ entry }) => writingsOf(program, entry));
  return distinct(all.filter(({ file }) => file === cursor.file));
}

function symbolsOf(sources: Sources, file: string): WorkspaceSymbol[] {
  return flatten(sources.outline(file)).map(({ item, holders }) => {
    const { name, kind, line, column, length } = item;
    const container = holders.map((holder) => holder.name).join('.');
    return { name, kind, container, file, line, column, length };
  });
}

/** Those in whose names the letters of `query` come in order. */
export function workspaceSymbols(
  sources: Sources,
  files: string[],
  query: string,
): WorkspaceSymbol[] {
  const matches = ({ name }: WorkspaceSymbol): boolean => {
    let at = 0;
    return [...query.toLowerCase()].every(
      (letter) => (at = name.toLowerCase().indexOf(letter, at) + 1),
    );
  };
  const isClose = ({ name }: WorkspaceSymbol): number =>
    Number(name.toLowerCase().includes(query.toLowerCase()));
  const found = files.flatMap((file) => symbolsOf(sources, file).filter(matches));
  return found.sort((a, b) => isClose(b) - isClose(a)).slice(0, MOST_SYMBOLS);
}

/** For a name that the assembler never came to, or that a linker brings from another source. */
function definitionsByText(sources: Sources, { file, line }: Cursor, text: string): Place[] {
  const holders = holdersOf(sources.outline(file), line);
  const macro = holders.findLast(({ kind }) => kind === 'macro');
  const head = macro && sources.line({ file, line: macro.line });
  const parameter = head?.tokens.find((token) => token.text === text);
  if (macro && parameter) {
    return [{ file, line: macro.line, column: parameter.column, length: parameter.length }];
  }
  const near = holders.flatMap(({ children }) => children).findLast(({ name }) => name === text);
  if (near) return [{ file, line: near.line, column: near.column, length: near.length }];
  if (/^[.@]/.test(text)) return [];
  const named = (path: string): Place[] =>
    symbolsOf(sources, path).filter(({ name }) => name === text);
  const own = named(file);
  return own.length > 0 ? own : sources.files.projectFiles().filter(isSourceName).flatMap(named);
}

export function definitions(sources: Sources, cursor: Cursor): Place[] {
  const { token, statement } = sources.at(cursor);
  if (!token || !statement) return [];
  const program = sources.programs.first(cursor.file);
  const included = namedFile(statement);
  if (included && covers(included, cursor.column)) {
    const isBuiltIn = included.name.toLowerCase() === FIRMWARE_INCLUDE;
    const found = findFile(sources, included.name, cursor.file, program);
    const file = found ?? (isBuiltIn ? BUILT_IN_INCLUDE : undefined);
    return file === undefined ? [] : [{ file, line: 1, column: 1, length: 0 }];
  }
  const named = program ? namedAt(sources, program, cursor) : [];
  if (named.length === 0) {
    return token.kind === 'word' ? definitionsByText(sources, cursor, token.text) : [];
  }
  return distinct(
    named.flatMap(({ entry }) => {
      const defined = (program && fieldOf(program, entry)) ?? entry;
      return defined.definitions.length > 0
        ? defined.definitions
        : (builtInPlace(entry.name) ?? []);
    }),
  );
}
