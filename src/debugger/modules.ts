/** The code of a launch whose source is known: the program's, the free ROMs' and CP/M's. */
import { RESTARTS_END } from '../calls/entry-opcodes';
import { TPA } from '../common/z80';
import { HIGH_KERNEL, MAIN_JUMPBLOCK } from '../launch/entries';
import type { Launch } from '../launch/launch';
import { romSlotOf, type RomSlot } from '../machine/memory';
import { BASIC_SLOT } from '../roms/rom-set';
import type { DebugInfo } from '../symbols/debug-info';
import type { CodeModule } from './module-map';

/** The first address of each stretch of RAM, and the one after its last. */
type Areas = [number, number][];

/** Where a ROM has code that it copies to RAM. A test holds these against the sources. */
const COPIED: Partial<Record<RomSlot, Areas>> = {
  lower: [
    [0, RESTARTS_END],
    [HIGH_KERNEL, MAIN_JUMPBLOCK],
  ],
  [BASIC_SLOT]: [[0xac00, 0xb100]],
};
const CPM_PARTS: Record<string, Areas> = { system: [[0x9000, 0xac00]], boot: [[TPA, 0x500]] };

function isIn(areas: Areas | undefined, location: number): boolean {
  return areas?.some(([start, end]) => location >= start && location < end) ?? false;
}

function romModule(slot: RomSlot, read: () => DebugInfo): CodeModule {
  return {
    slot,
    get info() {
      return read();
    },
    reaches: (location) => romSlotOf(location) === slot || isIn(COPIED[slot], location),
  };
}

function cpmModule({ freeCpm }: Launch, name: string): CodeModule {
  let part: ReturnType<typeof freeCpm.part> | undefined;
  const read = (): NonNullable<typeof part> => (part ??= freeCpm.part(name));
  return {
    slot: 'ram',
    get info() {
      return read().debugInfo();
    },
    get built() {
      return [{ address: this.info.spans[0].address, bytes: read().bytes }];
    },
    reaches: (location) => isIn(CPM_PARTS[name], location),
  };
}

export function modulesOf(launch: Launch): CodeModule[] {
  const built = launch.program?.kind === 'code' ? launch.program.segments : undefined;
  const reaches = (location: number): boolean => romSlotOf(location) === undefined;
  return [
    ...launch.debugInfo.map((info) => ({ info, built, reaches })),
    ...[...launch.roms].flatMap(([slot, rom]) =>
      rom.debugInfo ? romModule(slot, rom.debugInfo) : [],
    ),
    ...Object.keys(CPM_PARTS).map((name) => cpmModule(launch, name)),
  ];
}
