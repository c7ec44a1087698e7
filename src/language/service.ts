/** Everything that an editor may ask. Arguments and answers are plain data, to cross between threads. */
import { isSourceName } from '../assembler/source-names';
import { isManifestName } from '../project/find';
import { readManifest } from '../project/manifest';
import type { Completions, Cursor, Edit, Hover, OutlineItem, Place, Problem } from './answers';
import { Listing } from './basic/listing';
import { builtInText } from './call-text';
import { Files, type Workspace } from './workspace';
import { completions } from './z80/completion';
import { hover } from './z80/hover';
import * as navigation from './z80/navigation';
import { firstOf } from './z80/outline';
import { rename, renameTarget } from './z80/rename';
import { Sources } from './z80/sources';
import { costOf, describeCost, type LineRange } from './z80/timing';

export type Language = 'z80' | 'basic';

/** An outline goes through the thread that all extensions share, and a longer one would stall it. */
const LONGEST_OUTLINE = 10_000;

/** What F5 in a file should start. */
export interface Runnable {
  /** A manifest, or else a main source; or the file itself. */
  program: string;
  isForCpm: boolean;
  /** The other assembler that builds it. */
  builder?: string;
}

export class LanguageService {
  private readonly files: Files;
  private readonly sources: Sources;

  constructor(workspace: Workspace) {
    this.files = new Files(workspace);
    this.sources = new Sources(this.files);
  }

  /** These files' content has changed. `layout`: files came or went, or the settings changed. */
  changed(paths: string[], layout = false): void {
    for (const path of paths) {
      if (this.files.forgetContent(path)) this.sources.programs.changed(path);
    }
    if (!layout) return;
    this.files.forgetLayout();
    this.sources.programs.forget();
  }

  problems(language: Language | 'manifest', file: string): Problem[] {
    if (this.files.settings(file).errors === 'off') return [];
    if (language === 'z80') return this.sources.problems(file);
    if (language === 'basic') return this.listing(file).problems();
    return readManifest(file, this.files).diagnostics.map((each) => ({ ...each, length: 0 }));
  }

  hover(language: Language, cursor: Cursor): Hover | undefined {
    if (language === 'basic') return this.listing(cursor.file).hover(cursor);
    return hover(this.sources, cursor);
  }

  definitions(language: Language, cursor: Cursor): Place[] {
    if (language === 'basic') return this.listing(cursor.file).definitions(cursor);
    return navigation.definitions(this.sources, cursor);
  }

  references(language: Language, cursor: Cursor, withDefinitions: boolean): Place[] {
    if (language === 'basic') return this.listing(cursor.file).references(cursor, withDefinitions);
    return navigation.references(this.sources, cursor, withDefinitions);
  }

  highlights(language: Language, cursor: Cursor): Place[] {
    if (language === 'basic') return this.references(language, cursor, true);
    return navigation.highlights(this.sources, cursor);
  }

  completions(language: Language, cursor: Cursor): Completions | undefined {
    if (language === 'basic') return this.listing(cursor.file).completions(cursor);
    return completions(this.sources, cursor);
  }

  outline(language: Language, file: string): OutlineItem[] {
    if (language === 'basic') return this.listing(file).outline();
    return firstOf(this.sources.outline(file), LONGEST_OUTLINE);
  }

  /** `open`: the sources that are open, which may lie outside the workspace. */
  workspaceSymbols(query: string, open: string[]): navigation.WorkspaceSymbol[] {
    const all = new Set([...open, ...this.files.projectFiles().filter(isSourceName)]);
    return navigation.workspaceSymbols(this.sources, [...all], query);
  }

  /** Throws a CpcError if there is nothing to rename. */
  renameTarget(cursor: Cursor): Place {
    return renameTarget(this.sources, cursor);
  }

  /** Throws a CpcError if it cannot be done rightly. */
  rename(cursor: Cursor, name: string): Edit[] {
    return rename(this.sources, cursor, name);
  }

  cost(file: string, ranges: LineRange[]): ReturnType<typeof describeCost> {
    return describeCost(costOf(this.sources, file, ranges));
  }

  builtInInclude(): string {
    return builtInText();
  }

  runnable(file: string, isSource: boolean): Runnable {
    const { programs } = this.sources;
    const program = isSource && !isManifestName(file) ? programs.first(file) : undefined;
    const main = program?.main ?? file;
    const manifest = programs.rootsOf(main).find((root) => root.main === main)?.manifest;
    if (manifest !== undefined) return { program: manifest, isForCpm: false };
    const builder = program && this.sources.builderOf(program);
    return { program: main, isForCpm: program?.isForCpm ?? false, builder };
  }

  private listing(file: string): Listing {
    return new Listing(this.files, file);
  }
}
