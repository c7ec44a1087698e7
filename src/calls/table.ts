/** The table of calls: every firmware entry, bar command, BIOS entry and BDOS function. */
import { parseNumber } from '../common/numbers';
import { closestName } from '../common/suggest';
import type { Call } from './call';
import { CASSETTE_CALLS } from './entries/cassette';
import { BDOS_CALLS, BIOS_CALLS } from './entries/cpm';
import { BAR_COMMANDS, EXTENDED_BIOS_CALLS } from './entries/disc-rom';
import { GRAPHICS_CALLS } from './entries/graphics';
import { KERNEL_CALLS } from './entries/kernel';
import { KEY_CALLS } from './entries/keys';
import { MACHINE_CALLS } from './entries/machine';
import { MATHS_CALLS } from './entries/maths';
import { SCREEN_CALLS } from './entries/screen';
import { SOUND_CALLS } from './entries/sound';
import { TEXT_CALLS } from './entries/text';
import { parseCalls } from './notation';

const LISTS = [
  KEY_CALLS,
  TEXT_CALLS,
  GRAPHICS_CALLS,
  SCREEN_CALLS,
  CASSETTE_CALLS,
  SOUND_CALLS,
  KERNEL_CALLS,
  MACHINE_CALLS,
  MATHS_CALLS,
  BAR_COMMANDS,
  EXTENDED_BIOS_CALLS,
  BIOS_CALLS,
  BDOS_CALLS,
];

/** `OPEN FILE` becomes `BDOS 15 OPEN FILE`, and goes by either half too. */
function withBdosNumber(call: Call): Call {
  const [site] = call.sites;
  if (site.kind !== 'bdos') return call;
  const numbered = `BDOS ${site.number}`;
  return { ...call, name: `${numbered} ${call.name}`, aliases: [numbered, `BDOS ${call.name}`] };
}

class Table {
  readonly calls = LISTS.flatMap(parseCalls).map(withBdosNumber);
  readonly byName = new Map<string, Call>();
  readonly byAddress = new Map<number, Call>();
  readonly byCpmAddress = new Map<number, Call>();

  constructor() {
    for (const call of this.calls) {
      for (const name of [call.name, ...call.aliases]) this.byName.set(name, call);
      for (const site of call.sites) {
        if (site.kind === 'firmware') this.byAddress.set(site.address, call);
        if (site.kind === 'cpm-extended') this.byCpmAddress.set(site.address, call);
      }
    }
  }
}

let built: Table | undefined;

/** It is read at its first use: most commands, and the extension's start, have none. */
function table(): Table {
  return (built ??= new Table());
}

export function allCalls(): readonly Call[] {
  return table().calls;
}

/** `cas_in_open` to `CAS IN OPEN`, `| dir` to `|DIR`, and `bdos &0F` to `BDOS 15`. */
function normalize(name: string): string {
  const spaced = name
    .replace(/[\s_]+/g, ' ')
    .trim()
    .toUpperCase()
    .replace('| ', '|');
  const number = parseNumber(/^BDOS ?(\S+)$/.exec(spaced)?.[1] ?? '');
  return number === undefined ? spaced : `BDOS ${number}`;
}

/** The call of that name, in any case, with spaces or underscores. */
export function findCall(name: string): Call | undefined {
  return table().byName.get(normalize(name));
}

/** The name of the call that `name` is most likely a slip for. */
export function suggestCall(name: string): string | undefined {
  return findCall(`|${name}`)?.name ?? closestName(name, table().byName.keys());
}

/** The firmware's call at an address. The entries from &BE80 count only `underCpm`. */
export function callAt(address: number, underCpm = false): Call | undefined {
  const { byAddress, byCpmAddress } = table();
  return byAddress.get(address) ?? (underCpm ? byCpmAddress.get(address) : undefined);
}

/** A call's name as a symbol: `CAS_IN_OPEN`. */
export function symbolOf(name: string): string {
  return name.replaceAll(' ', '_');
}
