/**
 * Renames a symbol or a macro. Each program that has it is then assembled with the new name, and
 * must give the same bytes with every name meaning what it did; otherwise nothing is changed.
 */
import { errorsOf, type IndexEntry } from '../../assembler/assemble';
import { DIRECTIVES, isMnemonic, RESERVED_NAMES } from '../../assembler/keywords';
import { CpcError } from '../../common/errors';
import { baseName, type FileReader } from '../../common/files';
import { CONDITIONS } from '../../z80/instructions';
import { distinct, type Cursor, type Edit, type Place } from '../answers';
import { findFile, meaningsOf, namedAt, writingsOf } from './navigation';
import { holdersOf } from './outline';
import { placesOf, Program } from './program';
import { includedNames, isDirective, type Statement, type Token } from './scan';
import type { Sources } from './sources';

/** What may stand before a name to make it local or global. */
const MARK = /^[.@!]+/;
const NAME = /^[\p{L}_][\p{L}\d_.]*$/u;
const OPERAND_WORDS =
  /^(i?[xy][hl]|[hl][xy]|[ir]|high|low|mod|not|sh[lr]|eq|ne|[lg][te]|nul|defined)$/;

type Mention = Place & { token: Token; statement: Statement };

const where = ({ file, line }: Pick<Place, 'file' | 'line'>): string => `${baseName(file)}:${line}`;
const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function textAt(sources: Sources, { file, line, column, length }: Place): string {
  return sources.lines(file)[line - 1].text.slice(column - 1, column - 1 + length);
}

/** The name as its definition spells it, without a mark. */
function ownName(sources: Sources, { name, definitions }: IndexEntry): string {
  if (definitions.length > 0) return textAt(sources, definitions[0]).replace(MARK, '');
  throw new CpcError(`${name} is built in, or made by a macro or a setting: no source defines it.`);
}

/** The end of a writing such as `print.loop` that is the name itself. */
function tailOf(sources: Sources, place: Place, name: string): Place {
  const { file, line, column, length } = place;
  if (!same(textAt(sources, place).slice(-name.length), name)) {
    throw new CpcError(`At ${where(place)} it is spelt ${textAt(sources, place)}, not ${name}.`);
  }
  return { file, line, column: column + length - name.length, length: name.length };
}

export function renameTarget(sources: Sources, cursor: Cursor): Place {
  const program = sources.programs.first(cursor.file);
  const [named] = program ? namedAt(sources, program, cursor) : [];
  if (!named)
    throw new CpcError(
      'Only a label, a constant or a macro that the program assembles can be renamed.',
    );
  const tail = tailOf(sources, named.place, ownName(sources, named.entry));
  const before = textAt(sources, named.place).slice(0, -tail.length).replace(MARK, '');
  if (before && cursor.column < tail.column) throw new CpcError('A module cannot be renamed.');
  return tail;
}

/** A program's sources, with those that a false condition keeps it from including. */
function allSources(sources: Sources, program: Program): Set<string> {
  const all = new Set([program.main]);
  for (const file of all) {
    for (const name of sources.files.parsed(file, includedNames)) {
      const found = findFile(sources, name, file, program);
      if (found !== undefined) all.add(found);
    }
  }
  return all;
}

/** Where a name is written that the assembler gave no meaning: in code that it left out. */
function unreadMentions(sources: Sources, program: Program, name: string): Mention[] {
  const mentions: Mention[] = [];
  const dotted = `.${name.toLowerCase()}.`;
  for (const file of allSources(sources, program)) {
    for (const { number: line, statements } of sources.lines(file)) {
      for (const statement of statements) {
        const { label, operation, key, operands } = statement;
        const isKeyword = isMnemonic(key) || isDirective(key);
        for (const token of [label, isKeyword ? undefined : operation, ...operands]) {
          if (token?.kind !== 'word') continue;
          const at = `.${token.text.toLowerCase().replaceAll('@', '.')}.`.indexOf(dotted);
          const place = { file, line, column: token.column + at, length: name.length };
          if (at < 0 || program.namedAt(place).length > 0) continue;
          if (!isParameter(sources, place, token)) mentions.push({ ...place, token, statement });
        }
      }
    }
  }
  return mentions;
}

function isParameter(sources: Sources, { file, line }: Place, token: Token): boolean {
  return holdersOf(sources.outline(file), line).some(
    ({ kind, detail }) => kind === 'macro' && detail?.split(/[\s,{}]+/).includes(token.text),
  );
}

/** The label or the macro that a local name at a place belongs to. */
function scopeOf(sources: Sources, { file, line }: Place): string {
  const holders = holdersOf(sources.outline(file), line);
  const holder =
    holders.findLast(({ kind }) => kind === 'macro') ??
    holders.findLast(({ kind }) => kind !== 'local');
  return `${holder?.line}:${file}`;
}

/** Those mentions in unread code that are the entry's. Throws if one may or may not be. */
function unreadWritings(sources: Sources, program: Program, entries: Set<IndexEntry>): Place[] {
  const [entry] = entries;
  const [definition] = entry.definitions;
  const name = ownName(sources, entry);
  const spellings = placesOf(entry).map((place) => textAt(sources, place));
  const rivals = program.entries.filter(
    (other) => !entries.has(other) && same(other.name.split(/[.@]/).at(-1) ?? '', name),
  );
  return unreadMentions(sources, program, name).filter((mention) => {
    const { token, statement, column } = mention;
    // Up to the name's end: the `gfx.draw` of `gfx.draw.loop`.
    const text = token.text.slice(0, column - token.column + name.length);
    if (MARK.test(text) || statement.key === 'local') {
      const isInScope = scopeOf(sources, mention) === scopeOf(sources, definition);
      return entry.kind === 'local' && isInScope && same(text, spellings[0]);
    }
    if (rivals.some((other) => other.name === text)) return false;
    if (same(text, entry.name)) return true;
    if (!same(text, name)) return false;
    // A short name, as inside a module.
    if (!spellings.some((spelling) => same(spelling, name))) return false;
    if (rivals.length === 0) return true;
    throw new CpcError(
      `${text} at ${where(mention)} is not assembled, so its meaning is not known.`,
    );
  });
}

function checkName(
  sources: Sources,
  program: Program,
  entries: Set<IndexEntry>,
  name: string,
): void {
  const [error] = errorsOf(program.assembly);
  if (error)
    throw new CpcError(
      `Only a program that assembles can be checked. ${where(error)}: ${error.message}.`,
    );
  for (const entry of entries) {
    const old = ownName(sources, entry);
    if (same(old, name)) continue;
    const full = entry.name.slice(0, entry.name.length - old.length) + name;
    const [taken] = [
      ...program.entries.filter((other) => same(other.name, full)).flatMap(placesOf),
      ...unreadMentions(sources, program, name).filter(({ token }) => same(token.text, full)),
    ];
    if (taken) throw new CpcError(`${full} is a name already, at ${where(taken)}.`);
  }
}

function withEdits(sources: Sources, edits: Edit[]): FileReader {
  const { files } = sources;
  return {
    resolve: (name, from) => files.resolve(name, from),
    list: (folder) => files.list(folder),
    read(path) {
      const own = edits.filter(({ file }) => file === path).sort((a, b) => b.column - a.column);
      if (own.length === 0) return files.read(path);
      const lines = sources.lines(path).map(({ text }) => text);
      for (const { line, column, length, newText } of own) {
        const text = lines[line - 1];
        lines[line - 1] = text.slice(0, column - 1) + newText + text.slice(column - 1 + length);
      }
      return new TextEncoder().encode(lines.join('\n'));
    },
  };
}

/** The bytes, and which lines each name joins. A change of name leaves both as they are. */
function essenceOf({ assembly, entries }: Program): string {
  const bytes = [...assembly.segments, ...assembly.saves].map(
    ({ address, bytes }) => `${address}:${bytes.join()}`,
  );
  const names = entries.map((entry) => placesOf(entry).map(where).join());
  return JSON.stringify([assembly.entry, bytes, names.sort()]);
}

function checkResult(program: Program, edited: FileReader): void {
  const after = Program.assemble(program.main, edited, program.options);
  const [error] = after ? errorsOf(after.assembly) : [];
  if (error) throw new CpcError(`That would make an error at ${where(error)}: ${error.message}.`);
  if (!after || essenceOf(after) !== essenceOf(program)) {
    throw new CpcError(`That would change what ${baseName(program.main)} means.`);
  }
}

/** Throws a CpcError that says why, if it cannot be done rightly. */
export function rename(sources: Sources, cursor: Cursor, typed: string): Edit[] {
  renameTarget(sources, cursor);
  const newText = typed.trim().replace(MARK, '');
  const key = newText.toLowerCase();
  if (!NAME.test(newText)) throw new CpcError(`"${typed}" is not a name.`);
  if (RESERVED_NAMES.has(key) || CONDITIONS.includes(key) || isMnemonic(key)) {
    throw new CpcError(`${newText} is a register, a condition or an instruction.`);
  }
  // Ours would take most of these for a name, but the assembler that builds the project may not.
  if (DIRECTIVES.has(key) || OPERAND_WORDS.test(key)) {
    throw new CpcError(`${newText} is a word that assemblers keep for themselves.`);
  }
  const meanings = [...meaningsOf(sources, cursor)];
  const places = meanings.flatMap(([program, entries]) => {
    checkName(sources, program, entries, newText);
    const read = [...entries].flatMap((entry) =>
      writingsOf(program, entry).map((place) => tailOf(sources, place, ownName(sources, entry))),
    );
    return [...read, ...unreadWritings(sources, program, entries)];
  });
  const edits = distinct(places).map(({ file, line, column, length }) => {
    const place = { file, line, column, length };
    return { ...place, oldText: textAt(sources, place), newText };
  });
  const edited = withEdits(sources, edits);
  const touched = [...new Set(edits.map(({ file }) => file))].flatMap((file) =>
    sources.programs.all(file),
  );
  const whole = touched.filter(({ assembly }) => errorsOf(assembly).length === 0);
  for (const program of new Set([...meanings.map(([each]) => each), ...whole])) {
    checkResult(program, edited);
  }
  return edits;
}
