/** Makes a BASIC program of a listing, and notices the program's first statement and its end. */
import { AssemblyError } from '../assembler/assemble';
import { CpcError } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { FILE_TYPES, parseHeader, withHeader } from '../disc/header';
import { BASIC_START, looksLikeBasic } from '../formats/basic';
import { describeBasicError } from '../formats/basic-errors';
import { checkBasic, joinLines } from '../formats/basic-tokeniser';
import { glyphOf } from '../formats/characters';
import type { Cpc } from '../machine/cpc';
import { ENVELOPE_PERIOD, VOLUME } from '../machine/psg';
import type { BasicError, BasicRam } from './basic-ram';
import type { DiscProgram } from './program';
import type { ProgramEvents } from './starter';
import { LINE_FEED, watchTextOutput } from './text-output';

/** With the disc ROM's workspace above it. */
const HIMEM = 42619;
const PROMPT = 'Ready\n';
/** Notes that are still queued at the end may play: until this long a rest, or this long in all. */
const LONGEST_REST_TICKS = 15;
const LONGEST_TUNE_TICKS = 1500;

/** The program's text, unless it is tokenised. */
export function listingOf({ bytes }: DiscProgram): string | undefined {
  return parseHeader(bytes) || looksLikeBasic(bytes) ? undefined : decodeHostText(bytes);
}

/** Throws an AssemblyError with every fault. */
function tokenised(file: string, text: string): Uint8Array {
  const { lines, faults } = checkBasic(text);
  if (faults.length > 0) {
    throw new AssemblyError(faults.map((fault) => ({ ...fault, file, severity: 'error' })));
  }
  if (lines.length === 0) throw new CpcError(`${file}: has no lines to run`);
  return joinLines(lines);
}

/** The program as the file that BASIC would save. */
export function basicFile(program: DiscProgram, name: string): Uint8Array {
  const { path, bytes } = program;
  if (parseHeader(bytes)) return bytes;
  const text = listingOf(program);
  const body = text === undefined ? bytes : tokenised(path, text);
  const room = HIMEM - BASIC_START;
  if (body.length > room) {
    throw new CpcError(`${path}: makes ${body.length} bytes, and BASIC has room for ${room}`);
  }
  const fields = { type: FILE_TYPES.basic, load: BASIC_START, entry: 0 };
  return withHeader({ user: 0, name }, fields, body);
}

/** `game.bas:12: Syntax error in 120`; with no line of the text if the program has left it. */
export function describeFailure(program: DiscProgram, ram: BasicRam, failed: BasicError): string {
  const { lines } = checkBasic(listingOf(program) ?? '');
  const own = lines.find(({ number }) => number === failed.number);
  const isOwn = own && own.bytes[0] === ram.bytes[failed.line];
  const place = isOwn ? `${program.path}:${own.line}` : program.path;
  return `${place}: ${describeBasicError(failed.error, failed.number)}`;
}

export interface BasicEvents extends Pick<ProgramEvents, 'entered'> {
  /** Whether the CPC waits for a key that the launch is not going to type. */
  isIdle(): boolean;
  ended(error: BasicError | undefined): void;
}

/** A program has ended at Ready, or in the editor that BASIC opens on a syntax error. */
function watchEnd(cpc: Cpc, ram: BasicRam, events: BasicEvents): void {
  let printed = '';
  let failed: BasicError | undefined;
  let idleTicks = 0;
  let silentTicks = LONGEST_REST_TICKS;
  watchTextOutput(cpc, (code) => {
    printed = (printed + (code === LINE_FEED ? '\n' : glyphOf(code))).slice(-PROMPT.length);
  });
  ram.watchErrors((error) => (failed = error));
  const unwatch = cpc.watches.everyTick(() => {
    const volumes = cpc.psg.registers.subarray(VOLUME, ENVELOPE_PERIOD);
    silentTicks = volumes.some((volume) => volume !== 0) ? 0 : silentTicks + 1;
    // The debugger may have gone back to before the error.
    if (failed && failed.line + failed.offset !== ram.word('statement')) failed = undefined;
    const isOver = failed !== undefined || (printed === PROMPT && ram.word('line') === 0);
    idleTicks = isOver && events.isIdle() && ram.isIntact ? idleTicks + 1 : 0;
    if (idleTicks === 0) return;
    if (silentTicks < LONGEST_REST_TICKS && idleTicks < LONGEST_TUNE_TICKS) return;
    unwatch();
    events.ended(failed);
  });
}

export function watchBasicProgram(cpc: Cpc, ram: BasicRam, events: BasicEvents): void {
  const unwatch = ram.watchStatements(() => {
    unwatch();
    watchEnd(cpc, ram, events);
    events.entered();
  });
}
