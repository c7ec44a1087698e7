/** The editor's help for a BASIC listing. */
import { allCalls, findCall } from '../../calls/table';
import { checkBasic } from '../../formats/basic-tokeniser';
import { covers, type Completion, type Completions, type Cursor, type Hover } from '../answers';
import type { OutlineItem, Place, Problem } from '../answers';
import { describeCall, jumpblockCall } from '../call-text';
import { allBases, codeBlock, paragraphs, plain } from '../markdown';
import type { Files } from '../workspace';
import { noteOnKeyword } from './keyword-notes';
import { problemsOf } from './problems';
import { scanListing, spanOf, valueOf, WORDS, type Word } from './scan';

function describeKeyword(word: string): string | undefined {
  const note = noteOnKeyword(word.toUpperCase());
  return note && paragraphs(codeBlock(note.form, 'cpc-basic'), plain(note.summary));
}

const isLineNumber = ({ kind }: Word): boolean => kind === 'line' || kind === 'target';

export class Listing {
  private readonly lines: Word[][];
  private readonly words: Word[];
  /** The first word of each line, by its number. */
  private readonly numbered = new Map<number, Word>();

  constructor(
    private readonly files: Files,
    private readonly file: string,
  ) {
    this.lines = files.parsed(file, scanListing);
    this.words = this.lines.flat();
    for (const word of this.words.toReversed()) {
      if (word.kind === 'line') this.numbered.set(valueOf(word), word);
    }
  }

  problems(): Problem[] {
    return problemsOf(this.file, this.lines, this.files.parsed(this.file, checkBasic).faults);
  }

  /** A line's number, a function's DEF, an array's DIM, or where a variable is first written. */
  definitions(cursor: Cursor): Place[] {
    const same = this.sameAs(cursor);
    const isDefined = (word: Word): boolean => {
      const before = this.statementUpTo(word).map(({ text }) => text);
      return word.kind === 'line' || before[0] === 'DIM' || before.join() === 'DEF,FN';
    };
    const found = same.find(isDefined) ?? same.find(({ kind }) => kind === 'name');
    return found ? [{ file: this.file, ...spanOf(found) }] : [];
  }

  references(cursor: Cursor, withDefinitions: boolean): Place[] {
    const same = this.sameAs(cursor).filter(({ kind }) => withDefinitions || kind !== 'line');
    return same.map((word) => ({ file: this.file, ...spanOf(word) }));
  }

  hover(cursor: Cursor): Hover | undefined {
    const word = this.wordAt(cursor);
    const markdown = word && this.describe(word);
    return word && markdown ? { ...spanOf(word), markdown } : undefined;
  }

  /** The lines that GOSUB leads to, each named by its remark, and the functions. */
  outline(): OutlineItem[] {
    const isCall = (word: Word): boolean =>
      this.statementUpTo(word).findLast(({ kind }) => kind === 'keyword')?.text === 'GOSUB';
    const targets = this.words.filter(({ kind }) => kind === 'target');
    const called = new Set(targets.filter(isCall).map(valueOf));
    const item = (word: Word, name: string, kind: OutlineItem['kind']): OutlineItem[] => [
      { ...spanOf(word), name: name.trim(), kind, lastLine: word.line, children: [] },
    ];
    return this.words.flatMap((word, at) => {
      if (this.words[at - 1]?.text === 'FN' && this.words[at - 2]?.text === 'DEF') {
        return item(word, `FN${word.typed}`, 'macro');
      }
      if (word.kind !== 'line' || !called.has(valueOf(word))) return [];
      const above = this.lines[word.line - 2]?.slice(1, 2) ?? [];
      const remark = [...above, ...this.lines[word.line - 1]].findLast(
        ({ kind }) => kind === 'comment',
      );
      const title = remark?.text.replace(/^(rem|')[\s*=-]*|[\s*=-]*$/gi, '') ?? '';
      return item(word, `${word.text} ${title}`, 'label');
    });
  }

  completions({ line, column }: Cursor): Completions | undefined {
    const word = this.lines[line - 1]?.find((each) => each.column < column && covers(each, column));
    if (word && !/keyword|name|command|sign/.test(word.kind)) return undefined;
    const start = word && word.kind !== 'sign' ? word.column : column;
    if (word?.kind === 'command') {
      const items = allCalls()
        .filter(({ name }) => name[0] === '|')
        .map((call): Completion => ({
          label: call.name,
          kind: 'call',
          markdown: describeCall(call),
        }));
      return { column: start, items };
    }
    const others = this.words.filter((each) => each.kind === 'name' && each !== word);
    const names = [...new Map(others.map(({ text, typed }) => [text, typed])).values()];
    const isLower = /^[a-z]/.test(word?.typed ?? '');
    const keywords = [...WORDS].map((each) => (isLower ? each.toLowerCase() : each));
    const items = [
      ...names.map((label): Completion => ({ label, kind: 'variable' })),
      ...keywords.map((label): Completion => ({
        label,
        kind: 'keyword',
        markdown: describeKeyword(label),
      })),
    ];
    return { column: start, items };
  }

  private describe(word: Word): string | undefined {
    const value = valueOf(word);
    if (word.kind === 'keyword') return describeKeyword(word.text);
    if (word.kind === 'target') {
      const line = this.numbered.get(value)?.line;
      const text = line && this.files.text(this.file).split('\n')[line - 1];
      return text ? codeBlock(text, 'cpc-basic') : undefined;
    }
    if (word.kind === 'command') {
      const call = findCall(word.text);
      return call && describeCall(call);
    }
    if (word.kind !== 'number' || !Number.isInteger(value)) return undefined;
    const before = this.statementUpTo(word);
    // An address above &7FFF is often written as a negative number.
    const isNegative = before.at(-1)?.text === '-';
    const isCalled = before.at(isNegative ? -2 : -1)?.text === 'CALL';
    const call = isCalled && jumpblockCall(isNegative ? -value & 0xffff : value);
    return call ? describeCall(call) : allBases(value);
  }

  private wordAt({ line, column }: Cursor): Word | undefined {
    return this.lines[line - 1]?.findLast((word) => word.kind !== 'sign' && covers(word, column));
  }

  private sameAs(cursor: Cursor): Word[] {
    const word = this.wordAt(cursor);
    if (word && isLineNumber(word)) {
      return this.words.filter((each) => isLineNumber(each) && valueOf(each) === valueOf(word));
    }
    if (word?.kind !== 'name') return [];
    return this.words.filter(({ kind, text }) => kind === 'name' && text === word.text);
  }

  /** The words of a word's statement that come before it. */
  private statementUpTo(word: Word): Word[] {
    const before = this.lines[word.line - 1].filter(({ column }) => column < word.column);
    const end = before.findLastIndex(({ kind, text }) => kind === 'line' || text === ':');
    return before.slice(end + 1);
  }
}
