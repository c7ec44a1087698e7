/** The calls that make up the disc system, and how to follow one from its entry to its return. */
import type { Call } from '../calls/call';
import { allCalls } from '../calls/table';
import { RST_FAR_CALL } from '../calls/entry-opcodes';
import { entryOf } from '../launch/entries';
import type { Unwatch } from '../machine/watches';
import { unwatchAll } from './breakpoints/target';
import { returnPointHere, watchReturn } from './returns';
import type { DecodedCall } from './stop';
import type { MachineView } from './view';

export const CAS_IN_OPEN = entryOf('CAS IN OPEN');
const CAS_CATALOG = entryOf('CAS CATALOG');
/** Hard and soft end of file: how a file is meant to end. */
const END_OF_FILE = [0x0f, 0x1a];
const REMEMBERED_CALLS = 1000;

interface Followed {
  returnedAt: number;
  /** Present while its return is awaited. */
  unwatch?: Unwatch;
  arm(): void;
}

function withSite(isWanted: (site: Call['sites'][number]) => boolean): Call[] {
  return allCalls().filter(({ sites }) => sites.some(isWanted));
}

/** The 13 that AMSDOS takes over. */
export const FILE_CALLS = withSite(
  (site) => site.kind === 'firmware' && site.address >= CAS_IN_OPEN && site.address <= CAS_CATALOG,
);
export const BAR_CALLS = withSite((site) => site.kind === 'command' && site.name >= ' ');
export const BIOS_CALLS = withSite((site) => site.kind === 'command' && site.name < ' ');

/** With the CPU at one of the cassette's entries. */
export function goesToDisc({ cpc }: MachineView): boolean {
  return cpc.memory.peek(cpc.cpu.pc) === RST_FAR_CALL;
}

export function hasFailed({ name, values }: DecodedCall): boolean {
  const valueOf = (wanted: string): unknown => values.find((each) => each.name === wanted)?.value;
  if (name === 'GET DR STATUS' || END_OF_FILE.some((code) => code === valueOf('error')))
    return false;
  return valueOf('ok') === 0 || valueOf('failed') === 1;
}

/** `onEntry` may give a function, which then gets the call's results when it returns. */
export function followCalls(
  view: MachineView,
  calls: readonly Call[],
  onEntry: (call: Call) => ((result: DecodedCall) => void) | undefined,
): Unwatch {
  const { cpc, stack, sites } = view;
  /** By the time of the call. One that is over is kept for a while, in case history goes back into it. */
  const followed = new Map<number, Followed>();
  const forget = (time: number): void => {
    followed.get(time)?.unwatch?.();
    followed.delete(time);
  };
  const follow = (call: Call, onReturn: (result: DecodedCall) => void): void => {
    const point = returnPointHere(cpc);
    const entry: Followed = {
      returnedAt: Infinity,
      arm() {
        entry.unwatch ??= watchReturn(cpc, stack, point, () => {
          Object.assign(entry, { returnedAt: cpc.now, unwatch: undefined });
          onReturn(view.describeExit(call));
        });
      },
    };
    forget(point.time);
    followed.set(point.time, entry);
    entry.arm();
    if (followed.size <= REMEMBERED_CALLS) return;
    for (const [time, { unwatch }] of followed) if (!unwatch) forget(time);
  };
  const watches = calls.map((call) =>
    sites.watch(call, () => {
      const onReturn = onEntry(call);
      if (onReturn) follow(call, onReturn);
    }),
  );
  const stopListening = stack.listen({
    rewound() {
      for (const [time, entry] of followed)
        if (time <= cpc.now && cpc.now < entry.returnedAt) entry.arm();
    },
    branched() {
      for (const time of followed.keys()) if (time > cpc.now) forget(time);
    },
  });
  return unwatchAll([...watches, stopListening, () => [...followed.keys()].forEach(forget)]);
}

/** `ok no, error &92 (file not found)` reads better as `failed: error &92 (file not found)`. */
export function describeResult(result: DecodedCall): string {
  const values = result.values.filter(({ name }) => name !== 'ok' && name !== 'failed');
  const listed = values.map(({ name, display }) => `${name} ${display}`).join(', ');
  const isEnd = !hasFailed(result) && values.some(({ name }) => name === 'error');
  const outcome = hasFailed(result) ? 'failed' : isEnd ? 'end' : 'ok';
  return listed ? `${outcome}: ${listed}` : outcome;
}
