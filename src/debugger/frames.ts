/** The call stack as the user sees it: named, with macros as frames and without the glue. */
import { hexWord } from '../common/numbers';
import { BDOS, JP, PAGE_SIZE } from '../common/z80';
import type { BasicPlace } from '../launch/basic-ram';
import { BASE_RAM_SIZE, romSlotOf } from '../machine/memory';
import type { SourceLine } from '../symbols/debug-info';
import { isInterpreter, type BasicView } from './basic/basic-view';
import { gosubsOf } from './basic/gosubs';
import { columnIn, type Listing } from './basic/listing';
import type { Activation } from './c/variables';
import { framesOf, type Frame } from './call-stack';
import { isGlue, isJumpblock } from './glue';
import type { Halt } from './debugger';
import type { MachineView } from './view';

export interface ShownFrame {
  name: string;
  /** Absent for BASIC, and for the row that marks an interrupt. */
  place?: { address: number; location: number };
  line?: SourceLine;
  /** An entry of a jumpblock: worth its name, but with nothing to read. */
  isEntry?: boolean;
  /** For machine code: where its locals are. */
  call?: Activation;
  /** For a line of BASIC, which has no place. */
  basic?: { listing: Listing; line: number; column?: number };
}

/** `&4000`, `&C006 in ROM 7`, `&4000 in bank 5`. */
export function describePlace(address: number, location: number): string {
  const slot = romSlotOf(location);
  if (slot === 'lower') return `${hexWord(address)} in the lower ROM`;
  if (slot !== undefined) return `${hexWord(address)} in ROM ${slot}`;
  const isPlain = location < BASE_RAM_SIZE && location === address;
  return isPlain
    ? hexWord(address)
    : `${hexWord(address)} in bank ${Math.floor(location / PAGE_SIZE)}`;
}

/** `entered` is the call that led to the code at this place. */
function nameOf(view: MachineView, address: number, location: number, entered?: Frame): string {
  const { code, sites } = view;
  const label = code.routineAt(location);
  const call = sites.entryAt(location);
  if (call && (!label || isJumpblock(location))) return call.name;
  if (label) return label.symbol.name;
  const outer = entered && sites.entryAt(entered.targetLocation);
  return outer ? outer.name : describePlace(address, location);
}

function machineFrames(view: MachineView, { depth, isAstray }: Halt): ShownFrame[] {
  const { cpc, code, stack } = view;
  const calls = framesOf(stack.current);
  // While it waits, the CPU's PC has already passed the HALT.
  const here = cpc.cpu.halted ? (cpc.cpu.pc - 1) & 0xffff : cpc.cpu.pc;
  const places = [
    { address: here, location: cpc.memory.locate(here) },
    ...calls.map(({ from, fromLocation }) => ({ address: from, location: fromLocation })),
  ];
  return places.flatMap((place, level): ShownFrame[] => {
    const entered = calls.at(level);
    const marker = entered?.isInterrupt ? [{ name: 'interrupt' }] : [];
    if (isAstray && level === 0) {
      return [
        { name: describePlace(place.address, place.location), place, isEntry: true },
        ...marker,
      ];
    }
    const statement = code.statementAt(place.location);
    if (!statement && place.location === BDOS && cpc.memory.bytes[BDOS] === JP) {
      return [{ name: 'BDOS', place, isEntry: true }, ...marker];
    }
    const isEntry =
      isJumpblock(place.location) && (!statement || statement.module.slot !== undefined);
    const name = nameOf(view, place.address, place.location, entered);
    if (isEntry) return [{ name, place, isEntry }, ...marker];
    if (level > 0 && isGlue(code, place.location)) return marker;
    if (!statement) return [{ name, place }, ...marker];
    const call = { entrySp: entered?.slot ?? view.entrySp, isInnermost: level === 0 };
    const path = level === 0 ? statement.path.slice(0, depth + 1) : statement.path;
    const lines = path.map((line, at) => ({
      name: at === 0 ? name : `${name} (macro)`,
      place,
      line,
      call,
    }));
    return [...lines.reverse(), ...marker];
  });
}

function basicFrames(basic: BasicView, here: BasicPlace): ShownFrame[] {
  const frameAt = ({ number, offset }: BasicPlace): ShownFrame => {
    const shown = basic.show(number);
    return {
      name: `BASIC line ${number}`,
      basic: shown && {
        listing: shown.listing,
        line: shown.row.line,
        column: columnIn(shown.row, offset),
      },
    };
  };
  const callers = gosubsOf(basic.ram).flatMap(({ isEvent, from }) => [
    ...(isEvent ? [{ name: 'interrupt' }] : []),
    ...(from ? [frameAt(from)] : []),
  ]);
  return [frameAt(here), ...callers];
}

/** BASIC's lines stand for its interpreter, unless that is what has been stopped in. */
export function shownFrames(view: MachineView, halt: Halt): ShownFrame[] {
  const { basic, cpc } = view;
  const { isInBasic } = halt;
  const place = isInBasic ? basic?.ram.place : basic?.place;
  if (!basic || !place) return machineFrames(view, halt);
  if (isInBasic) return basicFrames(basic, place);
  const frames = machineFrames(view, halt);
  if (isInterpreter(cpc.location)) return [...frames, ...basicFrames(basic, place)];
  const first = frames.findIndex((frame) => frame.place && isInterpreter(frame.place.location));
  const inner = first < 0 ? frames : frames.slice(0, first);
  // The original kernel has no source that would show its far call to be glue.
  const isKernel = ({ place, isEntry }: ShownFrame, level: number): boolean =>
    level > 0 &&
    !!place &&
    !isEntry &&
    place.location === place.address &&
    basic.isSystem(place.location);
  return [...inner.filter((frame, level) => !isKernel(frame, level)), ...basicFrames(basic, place)];
}
