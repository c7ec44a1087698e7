/** Where code is stored, where it runs, and where it starts. */
import { hexWord } from '../../common/numbers';
import type { Cursor } from '../cursor';
import { Fault } from '../diagnostics';
import { PASMO, RASM, SJASMPLUS } from '../dialect';
import { ADDRESS, BYTE, evaluateIn, SIZE, type Range } from '../evaluate';
import { constant, parseExpression, parseOptional, type Expression } from '../expression';
import type { Action, Pass } from '../pass';
import { selectPage } from './banks';
import type { Compilers } from './compiler';
import { bytesOf, filledWith, parseBytes } from './data';

const SJASMPLUS_ALIGNMENT = 4;
/** The bytes that share the high byte of their address. */
const ROW = 0x100;
const MAX_PROTECTED = 256;
const ALIGNMENT: Range = { ...SIZE, min: 1, name: 'an alignment' };

/** An address; or, while that is not known, the current one. */
function addressOf(expression: Expression, pass: Pass): number {
  const address = evaluateIn(ADDRESS, expression, pass);
  return Number.isNaN(address) ? pass.output.address : address;
}

/** Fills `size` bytes. In an enum it only counts them. */
function reserve(pass: Pass, size: number, fill: Expression | undefined): void {
  const { output } = pass;
  const byte = fill ? evaluateIn(BYTE, fill, pass) : 0;
  if (Number.isNaN(size)) return;
  if (pass.enumeration) {
    const wasInside = output.address <= SIZE.max;
    output.address += size;
    if (wasInside && output.address > SIZE.max)
      throw new Fault(pass.column, 'the enum runs past &FFFF');
  } else {
    const at = pass.claim(size, false);
    output.bytes.fill(byte, at, at + size);
  }
}

/** `size,bytes`: the last of the bytes fills what they leave. */
function sjasmplusBlock(cursor: Cursor): Action {
  const length = parseExpression(cursor);
  const items = cursor.accept(',') ? parseBytes(cursor, 'list') : [];
  return (pass) => {
    const size = evaluateIn(SIZE, length, pass);
    if (items.length === 0) return reserve(pass, size, undefined);
    pass.put(filledWith(bytesOf(items, pass), size || 0, length.column, pass));
  };
}

export function setEntry(cursor: Cursor): Action {
  const address = parseExpression(cursor);
  return (pass) => {
    const entry = evaluateIn(ADDRESS, address, pass);
    if (Number.isNaN(entry)) return;
    if (pass.entry !== undefined && pass.entry !== entry && pass.saves.list.length === 0) {
      pass.say('warning', address.column, `this replaces the entry address ${hexWord(pass.entry)}`);
    }
    pass.entry = entry;
  };
}

function refuseInside(pass: Pass, region: unknown, name: string): void {
  const { text } = pass.statement.tokens[pass.statement.start];
  if (region) throw new Fault(pass.column, `${text} cannot be used inside ${name}`);
}

function dephase(pass: Pass): void {
  refuseInside(pass, pass.enumeration, 'an enum');
  if (!pass.phase) throw new Fault(pass.column, 'there is no phase to end');
  pass.phase = undefined;
  pass.output.address = pass.output.storedAt;
}

export const LAYOUT = {
  /** A second operand is where the code is stored, as in Maxam and RASM; or sjasmplus's page. */
  org(cursor) {
    const address = parseExpression(cursor);
    const { dialect } = cursor.rules;
    if (dialect === 'pasmo' && cursor.accept(',')) {
      cursor.warn(new Fault(cursor.column, 'pasmo ignores a second operand of org, and so do we'));
      cursor.rest();
    }
    const second = parseOptional(cursor);
    const storedAt = dialect === 'sjasmplus' ? undefined : second;
    return (pass) => {
      const { output } = pass;
      refuseInside(pass, pass.structure, 'a struct');
      if (!pass.enumeration && dialect !== 'sjasmplus') refuseInside(pass, pass.phase, 'a phase');
      // To RASM, a `$` here is where the code is stored.
      if (pass.here !== output.storedAt) pass.doubts |= RASM;
      if (dialect === 'rasm') pass.here = output.storedAt;
      output.address = addressOf(address, pass);
      // In pasmo, a label on this line has the new address.
      const label = pass.ownLabel;
      if (label) pass.doubts |= PASMO;
      if (label && dialect === 'pasmo') label.value = output.address;
      if (second && !storedAt) selectPage(pass, second);
      if (pass.enumeration || pass.phase) return;
      output.storedAt = storedAt ? addressOf(storedAt, pass) : output.address;
    };
  },

  ds(cursor) {
    if (cursor.rules.dialect === 'sjasmplus') return sjasmplusBlock(cursor);
    const runs = cursor.list(() => ({
      size: parseExpression(cursor),
      fill: parseOptional(cursor),
    }));
    if (runs.length > 1) cursor.doubts |= SJASMPLUS | RASM;
    return (pass) => {
      for (const { size, fill } of runs) {
        if (pass.rules.dialect === 'rasm') pass.here = pass.output.address;
        reserve(pass, evaluateIn(SIZE, size, pass), fill);
      }
    };
  },

  align(cursor) {
    const isBare = cursor.atEnd && cursor.rules.dialect === 'sjasmplus';
    const boundary = isBare
      ? constant(SJASMPLUS_ALIGNMENT, cursor.column)
      : parseExpression(cursor);
    const fill = parseOptional(cursor);
    return (pass) => {
      const step = evaluateIn(ALIGNMENT, boundary, pass);
      reserve(pass, (step - (pass.output.address % step)) % step, fill);
    };
  },

  /** Moves on to the next 256 bytes, unless so many fit in these. */
  confine(cursor) {
    const size = parseExpression(cursor);
    return (pass) => {
      const left = ROW - (pass.output.address % ROW);
      if (evaluateIn({ ...SIZE, max: ROW }, size, pass) > left) reserve(pass, left, undefined);
    };
  },

  protect(cursor) {
    const from = parseExpression(cursor);
    cursor.expect(',');
    const to = parseExpression(cursor);
    return (pass) => {
      const [first, last] = [from, to].map((address) => evaluateIn(ADDRESS, address, pass));
      const { reserved, memory } = pass.output;
      if (reserved.length >= MAX_PROTECTED)
        throw new Fault(pass.column, 'too many ranges are protected');
      if (first <= last) reserved.push({ view: memory.view, first, last });
    };
  },

  nocode: () => (pass) => {
    const { address, storedAt } = pass.output;
    pass.settings.mutedAt = { address, storedAt };
    pass.output.isMuted = true;
  },

  /** RASM's `code skip` goes back to where `nocode` began. */
  code(cursor) {
    const goesBack = cursor.acceptWord('skip');
    return ({ output, settings }) => {
      output.isMuted = false;
      if (goesBack) Object.assign(output, settings.mutedAt);
    };
  },

  limit(cursor) {
    const address = parseExpression(cursor);
    return (pass) => {
      const limit = evaluateIn(ADDRESS, address, pass);
      if (!Number.isNaN(limit)) pass.output.limit = limit;
    };
  },

  phase(cursor) {
    const address = parseExpression(cursor);
    // sjasmplus may also name the page that the code is to run in.
    if (cursor.rules.dialect === 'sjasmplus') parseOptional(cursor);
    return (pass) => {
      refuseInside(pass, pass.enumeration, 'an enum');
      refuseInside(pass, pass.phase, 'a phase');
      pass.phase = { place: pass.place, column: pass.column };
      pass.output.address = addressOf(address, pass);
    };
  },

  dephase: () => dephase,

  enum(cursor) {
    const address = cursor.atEnd ? undefined : parseExpression(cursor);
    return (pass) => {
      const { output, names, place, column } = pass;
      refuseInside(pass, pass.enumeration, 'an enum');
      const outer = { outerAddress: output.address, outerOwner: names.owner };
      output.address = address ? addressOf(address, pass) : 0;
      pass.enumeration = { place, column, isOffsets: output.address === 0, ...outer };
    };
  },

  endenum: () => (pass) => {
    if (!pass.enumeration) throw new Fault(pass.column, 'there is no enum to end');
    pass.output.address = pass.enumeration.outerAddress;
    pass.names.owner = pass.enumeration.outerOwner;
    pass.enumeration = undefined;
  },

  /** A second operand is WinAPE's breakpoint, or RASM's memory set-up. */
  run(cursor) {
    const action = setEntry(cursor);
    const stop = cursor.rules.isMaxam ? parseOptional(cursor) : undefined;
    if (stop) {
      return (pass) => {
        action(pass);
        pass.breakpoints.push({ address: addressOf(stop, pass) });
      };
    }
    if (cursor.accept(',')) {
      cursor.warn(new Fault(cursor.column, 'the second operand of run is ignored'));
      cursor.rest();
    }
    return action;
  },

  /** Devpac's entry address. With no operand it is sjasmplus's `dephase`. */
  ent: (cursor) => (cursor.atEnd ? dephase : setEntry(cursor)),

  end(cursor) {
    const action = cursor.atEnd ? undefined : setEntry(cursor);
    return (pass) => {
      action?.(pass);
      const isInMain = pass.statement.file === pass.sources.files.main;
      if (!isInMain && pass.rules.isMaxam) {
        pass.say('warning', pass.column, 'this ends the whole program, and not only this file');
      }
      // RASM has no such directive, and sjasmplus none in the first column: both read on.
      const isLast =
        isInMain && pass.sources.parsed.get(pass.statement.file)?.at(-1) === pass.statement;
      if (!isLast) pass.doubts |= RASM | SJASMPLUS;
      pass.leaving = 'program';
    };
  },
} satisfies Compilers;
