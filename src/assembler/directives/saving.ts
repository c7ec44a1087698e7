/** Directives that ask for files. They only add to the list of saves. */
import type { Cursor } from '../cursor';
import { Fault, Runaway } from '../diagnostics';
import { fillFormulas } from '../dialects/formulas';
import { ADDRESS, evaluateIn, evaluateWhole, SIZE, type Range } from '../evaluate';
import { parseExpression, parseOptional, type Expression } from '../expression';
import { rawText } from '../literals';
import { MEMORY_SIZE, pagesOfConfiguration, readView } from '../memory';
import { BYTES_PER_WORK, type Action, type Pass } from '../pass';
import type { Save } from '../saves';
import { isString } from '../token';
import type { Compiler, Compilers } from './compiler';
import { NamedFile } from './files';
import { setEntry } from './layout';

const RAM_CONFIGURATION: Range = { min: 0xc0, max: 0xff, name: 'a RAM configuration' };
const WORK_PER_SAVE = 1000;

function addSave(pass: Pass, fields: Pick<Save, 'name' | 'hasHeader'> & Partial<Save>): Save {
  const { file, line } = pass.statement;
  if (fields.name === '') throw new Fault(pass.column, 'the name of the file is empty');
  pass.spend(WORK_PER_SAVE);
  const save = { file, line, column: pass.column, address: 0, bytes: new Uint8Array(), ...fields };
  pass.saves.list.push(save);
  return save;
}

/** Gives a way to read the range: in the pages that are chosen now, but with whatever they then hold. */
function rangeOf(
  pass: Pass,
  from: Expression,
  length: Expression | undefined,
): { address: number; read: () => Uint8Array } {
  const { output } = pass;
  const { view } = output.memory;
  const address = evaluateIn(ADDRESS, from, pass) || 0;
  const room = { ...SIZE, max: MEMORY_SIZE - address, name: 'a size from that address' };
  const size = length ? evaluateIn(room, length, pass) || 0 : room.max;
  pass.spend(size / BYTES_PER_WORK);
  return { address, read: () => readView(view, address, size, output.bytes) };
}

function optionalAddress(expression: Expression | undefined, pass: Pass): Pick<Save, 'entry'> {
  return expression ? { entry: evaluateIn(ADDRESS, expression, pass) } : {};
}

/** WinAPE's `"a:name"`. With no letter it is drive A. */
function onDrive(text: string): Pick<Save, 'name' | 'disc' | 'hasHeader'> {
  const [, drive = 'A', name] = /^(?:([ab]):)?(.*)$/i.exec(text) ?? [];
  return { name, disc: { drive: drive.toUpperCase() === 'B' ? 'B' : 'A' }, hasHeader: true };
}

export function closeStream(pass: Pass): void {
  const broken = pass.saves.close(pass.output);
  if (!broken || pass.rules.dialect === 'sjasmplus') return;
  const message =
    'the bytes for this file do not follow each other in memory; it gets them without the gaps';
  pass.reports.add('warning', broken, broken.column, message);
}

function notCarriedOut(what: string): Action {
  return (pass) => pass.say('warning', pass.column, `${what} is not supported, so it is ignored`);
}

/** RASM's `save "file",address,size[,amsdos|dsk[,"image"]]`. It takes the bytes at the very end. */
function rasmSave(cursor: Cursor): Action {
  const file = cursor.expectString('a file name');
  cursor.expect(',');
  const from = parseExpression(cursor);
  cursor.expect(',');
  const length = parseExpression(cursor);
  const kind = cursor.accept(',') ? cursor.expectWord('AMSDOS or DSK') : undefined;
  if (kind && kind.key !== 'amsdos' && kind.key !== 'dsk') {
    cursor.rest();
    return notCarriedOut(`saving as ${kind.text}`);
  }
  const named =
    kind?.key === 'dsk' && cursor.accept(',') ? cursor.expectString("an image's name") : undefined;
  if (cursor.accept(',') && !cursor.acceptWord('a') && !cursor.accept('0')) {
    throw new Fault(
      cursor.column,
      "save's options for the side and the attributes are not supported",
    );
  }
  return (pass) => {
    const { saves } = pass;
    const image = named ? rawText(named) : saves.lastImage;
    const disc = kind?.key === 'dsk' && image !== undefined ? { disc: { image } } : undefined;
    if (kind?.key === 'dsk' && !disc)
      throw new Fault(kind.column, 'no image has been named so far');
    saves.lastImage = image;
    const { address, read } = rangeOf(pass, from, length);
    const name =
      cursor.rules.dialect === 'rasm' ? fillFormulas(rawText(file), file, pass) : rawText(file);
    const entry = pass.entry ?? address;
    const save = addSave(pass, { name, address, entry, hasHeader: kind !== undefined, ...disc });
    pass.lastChecks.push(() => void (save.bytes = read()));
  };
}

/** WinAPE's `save [direct] "file",address,size[,address,size...][,entry]`. */
function winapeSave(cursor: Cursor): Action {
  const isDirect = cursor.acceptWord('direct');
  const text = rawText(cursor.expectString('a file name'));
  cursor.expect(',');
  const numbers = cursor.list(() => parseExpression(cursor));
  const entry = numbers.length % 2 === 1 ? numbers.pop() : undefined;
  if (numbers.length === 0) throw cursor.unexpected('a size');
  return (pass) => {
    const ranges = numbers.flatMap((from, at) =>
      at % 2 === 0 ? rangeOf(pass, from, numbers[at + 1]) : [],
    );
    addSave(pass, {
      ...(isDirect ? onDrive(text) : { name: text, hasHeader: false }),
      address: ranges[0].address,
      bytes: Uint8Array.from(ranges.flatMap(({ read }) => [...read()])),
      ...optionalAddress(entry, pass),
    });
    pass.output.savedLength = pass.output.length;
  };
}

/** sjasmplus's `"file",address[,size[,entry[,type]]]`. It takes the bytes as they are now. */
function sjasmplusSave(hasHeader: boolean): Compiler {
  return (cursor) => {
    const { name } = new NamedFile(cursor);
    cursor.expect(',');
    const from = parseExpression(cursor);
    const length = parseOptional(cursor);
    const [entry, type] = hasHeader ? [parseOptional(cursor), parseOptional(cursor)] : [];
    return (pass) => {
      const { address, read } = rangeOf(pass, from, length);
      const fields = { name, address, bytes: read(), hasHeader, ...optionalAddress(entry, pass) };
      addSave(pass, type ? { ...fields, type: evaluateWhole(type, pass) & 0xff } : fields);
      pass.output.savedLength = pass.output.length;
    };
  };
}

function writeToFile(cursor: Cursor, isDirect: boolean): Action {
  const text = rawText(cursor.expectString('a file name'));
  const entry = parseOptional(cursor);
  const isOnDisc = isDirect || cursor.rules.dialect === 'maxam';
  return (pass) => {
    closeStream(pass);
    const target = isOnDisc ? onDrive(text) : { name: text, hasHeader: false };
    pass.saves.open(addSave(pass, { ...target, ...optionalAddress(entry, pass) }), pass.output);
  };
}

/** WinAPE's `write direct lower,upper,configuration`, where -1 is no ROM. */
function writeToMemory(cursor: Cursor): Action {
  const [lower, upper, configuration] = cursor.atEnd
    ? []
    : cursor.list(() => parseExpression(cursor));
  return (pass) => {
    const rom = [lower, upper].find((slot) => slot && (~evaluateWhole(slot, pass) & 0xffff) !== 0);
    if (rom) throw new Fault(rom.column, 'writing to a ROM is not supported; -1 writes to RAM');
    closeStream(pass);
    const byte = configuration ? evaluateIn(RAM_CONFIGURATION, configuration, pass) : 0;
    if (configuration || pass.output.memory.isPaged)
      pass.output.memory.mapPages(pagesOfConfiguration(byte));
  };
}

/** The action's errors are only warnings, and then it saves nothing. */
function excusing(action: Action): Action {
  return (pass) => {
    const { list } = pass.saves;
    const { length } = list;
    const excused = (pass.excused = { any: false });
    try {
      action(pass);
    } catch (error) {
      if (error instanceof Runaway || !(error instanceof Fault)) throw error;
      pass.report(error);
    } finally {
      pass.excused = undefined;
    }
    if (!excused.any) return;
    list.length = length;
    pass.say('warning', pass.column, `${pass.operation.text} is ignored, for its operands`);
  };
}

/** In our own dialect, a save that cannot be understood is no reason to give no bytes. */
function tolerantly(compiler: Compiler): Compiler {
  return (cursor, statement) => {
    try {
      const action = compiler(cursor, statement);
      cursor.expectEnd();
      return cursor.rules.dialect === 'cpc' ? excusing(action) : action;
    } catch (error) {
      if (!(error instanceof Fault) || cursor.rules.dialect !== 'cpc') throw error;
      cursor.rest();
      return notCarriedOut(`this form of ${statement.tokens[statement.start].text}`);
    }
  };
}

export const SAVING = {
  savebin: tolerantly(sjasmplusSave(false)),
  saveamsdos: sjasmplusSave(true),

  save: tolerantly((cursor) => {
    const isRasms = cursor.tokens.some(({ key }) => /^(amsdos|dsk|tape|hobeta)$/.test(key));
    const isWinapes = cursor.peek()?.key === 'direct' || (cursor.rules.isMaxam && !isRasms);
    return isWinapes ? winapeSave(cursor) : rasmSave(cursor);
  }),

  /** We make no snapshot, but start where it would. */
  savesna: tolerantly((cursor, { tokens, start }) => {
    new NamedFile(cursor);
    const entry = cursor.accept(',') ? setEntry(cursor) : undefined;
    const warn = notCarriedOut(`the file of ${tokens[start].text}`);
    return (pass) => {
      entry?.(pass);
      warn(pass);
    };
  }),

  /** The bytes that follow go to a file: Maxam's on the disc, and WinAPE's there if `direct`. */
  write(cursor, statement) {
    const isDirect = cursor.acceptWord('direct');
    if (isDirect && cursor.peek()?.key === 'sectors') {
      throw new Fault(cursor.column, 'write direct sectors is not supported');
    }
    if (isDirect && !isString(cursor.peek())) return writeToMemory(cursor);
    return tolerantly(() => writeToFile(cursor, isDirect))(cursor, statement);
  },

  /** sjasmplus's `output "file"[,t|a]`. It can only add to what this assembly has written. */
  output(cursor) {
    const { name } = new NamedFile(cursor);
    const mode = cursor.accept(',') ? cursor.expectWord('t or a') : undefined;
    return (pass) => {
      closeStream(pass);
      const earlier = pass.saves.list.findLast((save) => save.name === name);
      if (mode && mode.key !== 't' && !(mode.key === 'a' && earlier)) {
        throw new Fault(mode.column, 'output cannot change a file that is already on the host');
      }
      const save =
        mode?.key === 'a' && earlier ? earlier : addSave(pass, { name, hasHeader: false });
      pass.spend(save.bytes.length / BYTES_PER_WORK);
      pass.saves.open(save, pass.output);
    };
  },

  close: () => closeStream,
} satisfies Compilers;
