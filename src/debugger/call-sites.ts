/** Where the calls of the table are in this machine: in its jumpblocks, and in the ROMs it has. */
import type { Call, CallSite } from '../calls/call';
import { ENTRY_OPCODES, RESTARTS_END } from '../calls/entry-opcodes';
import { allCalls } from '../calls/table';
import { BDOS, JP, JUMP_SIZE, WARM_BOOT } from '../common/z80';
import { entryOf, MAIN_JUMPBLOCK } from '../launch/entries';
import type { Cpc } from '../machine/cpc';
import { BASE_RAM_SIZE, romLocation } from '../machine/memory';
import type { Unwatch } from '../machine/watches';
import type { CallStack } from './call-stack';
import { isJumpblock } from './glue';
import { returnPointHere, watchReturn } from './returns';
import { romCommands } from './rom-commands';

const NEIGHBOURS = 8;

const EXTENDED_BIOS = entryOf('SET MESSAGE');
const EXTENDED_BIOS_ENTRIES = 21;

interface Place {
  call: Call;
  site: CallSite;
  location: number;
}

export class CallSites {
  private readonly places: Place[];
  private readonly byLocation = new Map<number, Place[]>();

  constructor(
    private readonly cpc: Cpc,
    private readonly stack: CallStack,
  ) {
    const commands = romCommands(cpc.memory);
    const locationsOf = (site: CallSite): number[] => {
      switch (site.kind) {
        case 'firmware':
          if (site.address >= RESTARTS_END) return [site.address];
          return [site.address, romLocation('lower', site.address)];
        case 'command':
          // The disc ROM calls the routines behind its BIOS commands itself, without the entries.
          return commands
            .filter(({ name }) => name === site.name)
            .map(({ entry, routine }) => (site.name < ' ' ? routine : entry));
        case 'cpm-extended':
          return [site.address];
        case 'bdos':
          // CP/M Plus runs programs in the second 64K.
          return [BDOS, BASE_RAM_SIZE + BDOS];
        case 'cpm-bios':
          return [];
      }
    };
    this.places = allCalls().flatMap((call) =>
      call.sites.flatMap((site) => locationsOf(site).map((location) => ({ call, site, location }))),
    );
    for (const place of this.places) {
      this.byLocation.set(place.location, [...(this.byLocation.get(place.location) ?? []), place]);
    }
  }

  /** The call that running the instruction at a location would make now. */
  callAt(location: number): Call | undefined {
    return this.byLocation.get(location)?.find((place) => this.isLive(place))?.call;
  }

  /** The call whose entry is at a location, where the registers of the time are not known. */
  entryAt(location: number): Call | undefined {
    const places = this.byLocation.get(location) ?? [];
    return places.find((place) => place.site.kind !== 'bdos' && this.isLive(place))?.call;
  }

  /** False if no ROM in this machine has it. */
  exists(call: Call): boolean {
    return call.sites.some(({ kind }) => kind === 'cpm-bios') || this.placesOf(call).length > 0;
  }

  /** Calls `onCall` once for each time that the call is made, by whichever route. */
  watch(call: Call, onCall: () => void): Unwatch {
    const { cpc } = this;
    /** An entry of CP/M's was passed at `time`, and leads on to the routine in the ROM. */
    let outer: { time: number; unwatch: Unwatch } | undefined;
    const leave = (): void => {
      outer?.unwatch();
      outer = undefined;
    };
    const arrive = ({ kind }: CallSite): void => {
      const isSameCall = kind === 'command' && outer !== undefined && outer.time < cpc.now;
      leave();
      if (kind === 'cpm-extended') {
        outer = {
          time: cpc.now,
          unwatch: watchReturn(cpc, this.stack, returnPointHere(cpc), leave),
        };
      }
      if (!isSameCall) onCall();
    };
    const watches = this.placesOf(call).map((place) =>
      cpc.watches.at(place.location, () => {
        if (this.isLive(place)) arrive(place.site);
        return false;
      }),
    );
    for (const site of call.sites) {
      if (site.kind === 'cpm-bios') watches.push(this.watchBiosEntry(site.offset, onCall));
    }
    return () => [leave, ...watches].forEach((unwatch) => unwatch());
  }

  private placesOf(call: Call): Place[] {
    return this.places.filter((place) => place.call === call);
  }

  /** CP/M's standard jumpblock can be anywhere: the jump at address 0 leads to its second entry. */
  private watchBiosEntry(offset: number, onCall: () => void): Unwatch {
    const { memory, watches } = this.cpc;
    let location: number | undefined;
    let unwatch: Unwatch | undefined;
    const follow = (): void => {
      if (!this.isCpm()) return;
      const now = memory.locateRam(memory.peekRamWord(WARM_BOOT + 1) - JUMP_SIZE + offset);
      if (now === location) return;
      location = now;
      unwatch?.();
      unwatch = watches.at(now, () => {
        if (this.isCpm()) onCall();
        return false;
      });
    };
    follow();
    const stopFollowing = watches.everyTick(follow);
    // After a warm boot, the BDOS calls the BIOS long before the next tick.
    const stopAtBdos = watches.at(BDOS, () => {
      follow();
      return false;
    });
    return () => {
      stopFollowing();
      stopAtBdos();
      unwatch?.();
    };
  }

  /** Whether the place holds what the table says, and not other code that has its address. */
  private isLive({ site, location }: Place): boolean {
    const { cpu, memory } = this.cpc;
    switch (site.kind) {
      case 'firmware':
        if (location >= BASE_RAM_SIZE) return true;
        if (site.address >= RESTARTS_END) {
          return this.looksLikeJumpblock(isJumpblock(location) ? location : undefined);
        }
        return memory.bytes[location] === memory.bytes[romLocation('lower', location)];
      case 'cpm-extended':
        return this.countEntries(EXTENDED_BIOS, EXTENDED_BIOS_ENTRIES) > EXTENDED_BIOS_ENTRIES / 2;
      case 'bdos':
        return cpu.c === site.number && this.isCpm();
      default:
        return true;
    }
  }

  /** A patch changes an entry or a few; a program that takes over the RAM changes them all. */
  private looksLikeJumpblock(entry: number = MAIN_JUMPBLOCK): boolean {
    const before = this.countEntries(entry - NEIGHBOURS * JUMP_SIZE, NEIGHBOURS);
    return before + this.countEntries(entry, NEIGHBOURS) >= NEIGHBOURS;
  }

  private countEntries(first: number, count: number): number {
    const { bytes } = this.cpc.memory;
    let found = 0;
    for (let entry = 0; entry < count; entry++) {
      if (ENTRY_OPCODES.includes(bytes[first + entry * JUMP_SIZE])) found++;
    }
    return found;
  }

  private isCpm(): boolean {
    const { peekRam } = this.cpc.memory;
    return peekRam(WARM_BOOT) === JP && peekRam(BDOS) === JP;
  }
}
