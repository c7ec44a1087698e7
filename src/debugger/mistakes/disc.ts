/** Mistakes in the use of the disc system. */
import type { Call } from '../../calls/call';
import { RST_LOW_JUMP } from '../../calls/entry-opcodes';
import { allCalls } from '../../calls/table';
import { HEADER } from '../../common/file-header';
import { hexWord } from '../../common/numbers';
import { SECTOR_SIZE } from '../../disc/disc-format';
import { callNamed } from '../../launch/entries';
import { areasUnder, FIRMWARE_AREAS, type Area } from '../../launch/overlaps';
import { romSlotOf } from '../../machine/memory';
import { FIXED_AREA, POOL, POOL_SIZE, poolAddress, STREAM } from '../amsdos-ram';
import { unwatchAll } from '../breakpoints/target';
import { hasOverrun } from '../controller-status';
import {
  BIOS_CALLS,
  describeResult,
  FILE_CALLS,
  followCalls,
  goesToDisc,
  hasFailed,
} from '../disc-calls';
import type { MachineView } from '../view';
import type { Mistake } from './mistake';

const BUFFER_SIZE = 2048;
/** About what a disc call and an interrupt need below the stack pointer. */
const STACK_IN_USE = 48;

const CPM_ENTRIES = allCalls().flatMap((call) =>
  call.sites.flatMap((site) =>
    site.kind === 'cpm-extended' ? { call, address: site.address } : [],
  ),
);

/** A call that the disc ROM makes by itself is its own affair. */
function isFromDiscRom({ cpc, stack }: MachineView): boolean {
  const slot = romSlotOf(cpc.location);
  const frame = stack.current;
  return slot !== undefined && frame !== undefined && romSlotOf(frame.fromLocation) === slot;
}

export const FAILED_CALL: Mistake = {
  id: 'discError',
  label: 'Failed disc call',
  description: 'A CAS or BIOS call returns an error other than the end of the file.',
  isDefault: false,
  watch: (view, report) =>
    followCalls(view, [...FILE_CALLS, ...BIOS_CALLS], (call) => {
      if (isFromDiscRom(view)) return undefined;
      const { description } = view.describeEntry(call);
      return (result) => {
        if (!hasFailed(result)) return;
        report(
          `${description} ${describeResult(result)}`,
          'The call has returned with carry clear and the reason in A. Test carry after each disc call.',
        );
      };
    }),
};

/** The memory that a call is about to fill. */
function destinationOf(
  view: MachineView,
  { name }: Call,
): { start: number; size: number } | undefined {
  const { cpu, memory } = view.cpc;
  if (name === 'READ SECTOR')
    return isFromDiscRom(view) ? undefined : { start: cpu.hl, size: SECTOR_SIZE };
  const pool = poolAddress(memory);
  if (pool === undefined || !goesToDisc(view)) return undefined;
  const stream = pool + POOL.inputStream;
  if (name === 'CAS CATALOG') return { start: cpu.de, size: BUFFER_SIZE };
  if (name === 'CAS IN DIRECT') {
    return { start: cpu.hl, size: memory.peekRamWord(stream + STREAM.header + HEADER.length) };
  }
  const isFirst = memory.peekRam(stream + STREAM.mode) === 0;
  return isFirst
    ? { start: memory.peekRamWord(stream + STREAM.buffer), size: BUFFER_SIZE }
    : undefined;
}

/** What lies in some memory, and must not be overwritten while the disc system is at work. */
function victimsOf({ cpc }: MachineView, start: number, size: number): string[] {
  const { cpu, memory } = cpc;
  const pool = poolAddress(memory);
  const areas: Area[] = [
    ...FIRMWARE_AREAS,
    ["AMSDOS's variables", FIXED_AREA.start, FIXED_AREA.start + FIXED_AREA.size],
    ['the stack', cpu.sp - STACK_IN_USE, cpu.sp + 2],
  ];
  if (pool !== undefined) areas.unshift(["AMSDOS's workspace", pool, pool + POOL_SIZE]);
  return areasUnder(areas, start, size);
}

export const OVERWRITE: Mistake = {
  id: 'overwrite',
  label: 'Load over the system',
  description: "A load is about to overwrite AMSDOS's workspace, the jumpblock or the stack.",
  isDefault: true,
  watch: (view, report) =>
    followCalls(
      view,
      ['CAS IN DIRECT', 'CAS IN CHAR', 'CAS CATALOG', 'READ SECTOR'].map(callNamed),
      (call) => {
        const { start = 0, size = 0 } = destinationOf(view, call) ?? {};
        const victims = victimsOf(view, start, size);
        if (victims.length > 0) {
          report(
            `${call.name} would overwrite ${victims.join(' and ')}`,
            `It fills ${hexWord(start)} to ${hexWord((start + size - 1) & 0xffff)}, and the load itself needs that ` +
              'memory. Load lower down and move the bytes afterwards, or move what is in the way.',
          );
        }
        return undefined;
      },
    ),
};

export const TAPE: Mistake = {
  id: 'tape',
  label: 'CAS call goes to tape',
  description:
    'A file is opened on tape although |TAPE was not given, because AMSDOS is shut down.',
  isDefault: true,
  watch(view, report) {
    const { cpc, sites } = view;
    let tapeChosenAt = Infinity;
    const choose = (): void => void (tapeChosenAt = Math.min(tapeChosenAt, cpc.now));
    const check = (call: Call): void => {
      if (cpc.memory.peek(cpc.cpu.pc) !== RST_LOW_JUMP || tapeChosenAt <= cpc.now) return;
      report(
        `${view.describeEntry(call).description} goes to tape`,
        'RUN" shuts AMSDOS down before it starts a binary, and so does JUMP RESTORE. Bring it back ' +
          'with C=7, DE=&0040, HL=&ABFF and CALL KL_INIT_BACK.',
      );
    };
    return unwatchAll([
      ...['|TAPE', '|TAPE.IN', '|TAPE.OUT'].map((name) => sites.watch(callNamed(name), choose)),
      ...['CAS IN OPEN', 'CAS OUT OPEN', 'CAS CATALOG']
        .map(callNamed)
        .map((call) => sites.watch(call, () => check(call))),
    ]);
  },
};

export const NO_CPM: Mistake = {
  id: 'biosOutsideCpm',
  label: '&BE80 entry outside CP/M',
  description: "An entry of CP/M's extended jumpblock is called, and there is nothing there.",
  isDefault: true,
  watch: ({ cpc, code }, report) =>
    unwatchAll(
      CPM_ENTRIES.map(({ call, address }) =>
        cpc.watches.at(address, () => {
          const { cpu, memory } = cpc;
          // WZ holds the target of the last jump or call. Programs often keep code of their own here.
          const isEmpty =
            [0x00, 0xff].includes(memory.peek(address)) && !code.statementAt(address)?.span.isCode;
          if (cpu.wz !== address || !isEmpty) return false;
          const number = call.sites.find((site) => site.kind === 'command')?.name.charCodeAt(0);
          const advice =
            number &&
            ` Under AMSDOS, give KL FIND COMMAND the name &8${number} and far-call what it finds.`;
          report(
            `${call.name} at ${hexWord(address)} is called outside CP/M`,
            `The entries from &BE80 exist only under CP/M.${advice ?? ''}`,
          );
          return false;
        }),
      ),
    ),
};

export const OVERRUN: Mistake = {
  id: 'overrun',
  label: 'Controller overrun',
  description: 'The µPD765A ends a command because a byte was not taken or given in time.',
  isDefault: true,
  watch: (view, report) =>
    view.watchController({
      result(command, result) {
        if (!hasOverrun(result)) return;
        report(
          `FDC ${command.name} has overrun`,
          'A byte passes every 32 microseconds and must be moved within 26. Turn interrupts off ' +
            'during the transfer, and keep the loop short.',
        );
      },
    }),
};
