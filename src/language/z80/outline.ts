/** The names that one source defines, nested as they are in it. */
import type { NameKind, OutlineItem } from '../answers';
import type { Line, Statement, Token } from './scan';

const KINDS: Record<string, NameKind | undefined> = {
  equ: 'constant',
  defl: 'variable',
  '=': 'variable',
};

const REPEATS = /^(rept|dup|repeat|irpc?)$/;
const CLOSERS = /^(endm|mend|endmacro|rend|endr|edup|endrepeat|until|endmod(ule)?|ends|endstruct)$/;

function textOf(line: Line, tokens: Token[]): string | undefined {
  const last = tokens.at(-1);
  return last && line.text.slice(tokens[0].column - 1, last.column + last.length - 1);
}

class Outliner {
  private readonly top: OutlineItem[] = [];
  /** Macros, modules and structs that have begun. A repeat holds its place, but has no item. */
  private readonly blocks: (OutlineItem | undefined)[] = [];
  /** The last ordinary label of each list, which owns the lines and the local labels after it. */
  private readonly owners = new Map<OutlineItem[], OutlineItem>();
  private readonly macros = new Set<string>();

  read(lines: Line[]): OutlineItem[] {
    for (const line of lines) {
      for (const statement of line.statements) this.take(line, statement);
      if (line.statements.length > 0) this.extendTo(line.number);
    }
    return this.top;
  }

  private get list(): OutlineItem[] {
    return this.blocks.findLast(Boolean)?.children ?? this.top;
  }

  private extendTo(number: number): void {
    const owner = this.owners.get(this.list);
    const local = owner?.children.findLast(({ kind }) => kind === 'local');
    for (const item of [...this.blocks, owner, local]) {
      if (item) item.lastLine = number;
    }
  }

  private take(line: Line, { label, key, operands }: Statement): void {
    if (key === 'macro' || key === 'module' || key === 'struct') {
      return this.open(line, key, label && key === 'macro' ? [label, ...operands] : operands);
    }
    if (key === 'define' && operands.length > 0) {
      this.add(line, operands[0], 'constant', operands.slice(1));
    } else if (key === 'let' && operands.length > 0) {
      this.add(line, operands[0], 'variable', operands.slice(2));
    }
    if (label && !this.macros.has(label.text)) {
      const isLocal = /^[.@]/.test(label.text) && this.owners.has(this.list);
      const kind = KINDS[key] ?? (isLocal ? 'local' : 'label');
      this.add(line, label, kind, KINDS[key] ? operands : []);
    }
    if (REPEATS.test(key)) this.blocks.push(undefined);
    else if (CLOSERS.test(key)) {
      const block = this.blocks.pop();
      if (block) block.lastLine = line.number;
    }
  }

  private open(line: Line, kind: NameKind, [name, ...rest]: Token[]): void {
    // RASM's modules do not nest, and `module` alone or `module off` ends one.
    const isEnd = kind === 'module' && (!name || name.text.toLowerCase() === 'off');
    if (isEnd) return void this.blocks.pop();
    if (!name) return;
    // In RASM, `struct point origin` is an instance.
    if (kind === 'struct' && rest[0]?.kind === 'word') return void this.add(line, rest[0], 'label');
    if (kind === 'macro') this.macros.add(name.text);
    this.owners.delete(this.list);
    this.blocks.push(this.add(line, name, kind, rest[0]?.text === ',' ? rest.slice(1) : rest));
  }

  private add(line: Line, name: Token, kind: NameKind, detail: Token[] = []): OutlineItem {
    const { text, column, length } = name;
    const item: OutlineItem = {
      name: text,
      kind,
      detail: textOf(line, detail),
      line: line.number,
      column,
      length,
      lastLine: line.number,
      children: [],
    };
    const { list } = this;
    const owner = this.owners.get(list);
    // Maxam writes every label with a dot, so one such cannot own the next.
    if (owner && /^[.@]/.test(text) && !/^[.@]/.test(owner.name)) {
      owner.children.push(item);
    } else {
      const isRepeated = kind === 'variable' && list.some((other) => other.name === text);
      if (!isRepeated) list.push(item);
      if (kind === 'local') item.kind = 'label';
      if (item.kind === 'label') this.owners.set(list, item);
    }
    return item;
  }
}

const outlines = new WeakMap<Line[], OutlineItem[]>();

export function outlineOf(lines: Line[]): OutlineItem[] {
  const outline = outlines.get(lines) ?? new Outliner().read(lines);
  outlines.set(lines, outline);
  return outline;
}

/** The first `most` items, counted at every depth. */
export function firstOf(items: OutlineItem[], most: number): OutlineItem[] {
  let left = most;
  const take = (list: OutlineItem[]): OutlineItem[] =>
    list.flatMap((item) => (left-- > 0 ? { ...item, children: take(item.children) } : []));
  return take(items);
}

/** Every item at any depth, each with the items that hold it, outermost first. */
export function flatten(
  items: OutlineItem[],
  holders: OutlineItem[] = [],
): { item: OutlineItem; holders: OutlineItem[] }[] {
  return items.flatMap((item) => [
    { item, holders },
    ...flatten(item.children, [...holders, item]),
  ]);
}

/** The items whose lines hold a line, outermost first. */
export function holdersOf(items: OutlineItem[], line: number): OutlineItem[] {
  const holder = items.findLast(
    (item) => item.line <= line && line <= item.lastLine && !/constant|variable/.test(item.kind),
  );
  return holder ? [holder, ...holdersOf(holder.children, line)] : [];
}
