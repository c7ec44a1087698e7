/** Compares two readings of a source, and says where their bytes part. */
import { hexByte } from '../../common/numbers';
import { sameBytes } from '../../disc/bytes';
import type { Place, Severity } from '../diagnostics';
import { askFor, TITLES, type Dialect } from '../dialect';
import { rawText } from '../literals';
import { MEMORY_SIZE } from '../memory';
import type { Emitted } from '../output';
import type { Pass } from '../pass';
import { isString } from '../token';

const MAX_BYTES_SHOWN = 6;
const ONE_CHARACTER = /^(.|''|\\(.|x[\da-f]+|\d+))$/i;

interface Difference {
  place: Place;
  column: number;
  /** Ends the sentence "RASM would ...". */
  what: string;
}

export function giveSameBytes(ours: Pass, theirs: Pass): boolean {
  const [a, b] = [ours, theirs].map(({ output, saves }) => [...output.segments(), ...saves.list]);
  return (
    a.length === b.length &&
    a.every(({ address, bytes }, at) => address === b[at].address && sameBytes(bytes, b[at].bytes))
  );
}

function show(bytes: Uint8Array): string {
  const shown = Array.from(bytes.subarray(0, MAX_BYTES_SHOWN), hexByte).join(' ');
  return bytes.length > MAX_BYTES_SHOWN ? `${shown} ... (${bytes.length} bytes)` : shown;
}

function isSameStatement(a: Emitted | undefined, b: Emitted | undefined): boolean {
  return a?.span.line === b?.span.line && a?.column === b?.column && a?.span.file === b?.span.file;
}

/** The bytes of each statement, with the parts of a made-up instruction together. */
function byStatement({ output }: Pass): Emitted[] {
  const all: Emitted[] = [];
  for (const each of output.emitted()) {
    const last = all.at(-1);
    if (!last || !isSameStatement(last, each)) {
      all.push(each);
      continue;
    }
    // Each one's bytes follow the last one's in the same buffer.
    const { buffer, byteOffset, length } = last.bytes;
    last.bytes = new Uint8Array(buffer, byteOffset, length + each.bytes.length);
  }
  return all;
}

/** The first place at which the two lists are not `alike`. */
function inStatements(
  ours: Emitted[],
  theirs: Emitted[],
  alike: (own: Emitted, other: Emitted) => boolean,
): Difference | undefined {
  for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
    const [own, other] = [ours.at(at), theirs.at(at)];
    const isPair = own && other && isSameStatement(own, other);
    if (isPair && alike(own, other)) continue;
    const { span, column } = own ?? theirs[at];
    const what =
      isPair && !sameBytes(own.bytes, other.bytes)
        ? `give ${show(other.bytes)} here, not ${show(own.bytes)}`
        : 'give other bytes from here on';
    return { place: span, column, what };
  }
  return undefined;
}

function inConstants(ours: Pass, theirs: Pass): Difference | undefined {
  for (const { name, kind, value, at, column } of ours.shared.symbols.own.all()) {
    const other = theirs.shared.symbols.own.get(name)?.value ?? value;
    if (kind !== 'constant' || !at || !((other - value) % MEMORY_SIZE)) continue;
    return {
      place: at,
      column,
      what: `make ${name} ${other}, not ${value}, and so give other bytes`,
    };
  }
  return undefined;
}

/** The likely cause: what moves the addresses, or else a constant, or else the first other byte. */
function differenceOf(ours: Pass, theirs: Pass): Difference {
  const [a, b] = [byStatement(ours), byStatement(theirs)];
  const place = { file: ours.sources.files.main, line: 1 };
  return (
    inStatements(a, b, (own, other) => own.bytes.length === other.bytes.length) ??
    inConstants(ours, theirs) ??
    inStatements(
      a,
      b,
      (own, other) => own.span.address === other.span.address && sameBytes(own.bytes, other.bytes),
    ) ?? { place, column: 1, what: 'store or save the bytes otherwise' }
  );
}

/** Reports where each of the others differs from the chosen reading. */
export function reportDifferences(chosen: Pass, others: Pass[], severity: Severity): void {
  const groups = new Map<string, Difference & { dialects: Dialect[] }>();
  for (const other of others.filter((each) => !giveSameBytes(chosen, each))) {
    const difference = differenceOf(chosen, other);
    const key = [difference.place.file, difference.place.line, difference.column].join(':');
    const group = groups.get(key) ?? { ...difference, dialects: [] };
    if (other.rules.isMaxam) group.dialects.push('maxam');
    group.dialects.push(other.rules.dialect);
    groups.set(key, group);
  }
  for (const { place, column, what, dialects } of groups.values()) {
    const who = dialects[0] === 'maxam' ? 'Maxam and WinAPE' : TITLES[dialects[0]];
    const advice = `${askFor(dialects)} if the source is for that, or to ${chosen.rules.dialect} to keep these`;
    chosen.reports.add(severity, place, column, `${who} would ${what}; ${advice}`);
  }
}

/** RASM takes a long string in a sum for 0. Its dialect refuses that, so no reading would show it. */
export function reportStringSums({ shared, reports }: Pass): void {
  for (const statement of shared.reached) {
    if (statement.directive !== 'db' && statement.directive !== 'str') continue;
    const string = statement.tokens.find((token, at, tokens) => {
      const isInSum = at + 1 < tokens.length && tokens[at + 1].text !== ',';
      return isString(token) && isInSum && !ONE_CHARACTER.test(rawText(token));
    });
    if (!string) continue;
    const advice = `${askFor(['cpc'])} to keep its characters`;
    reports.add(
      'warning',
      statement,
      string.column,
      `RASM would take ${string.text} as 0 here; ${advice}`,
    );
  }
}
