/** The built-in firmware.inc: a constant for each way of reaching a call. */
import { BDOS } from '../common/z80';
import type { Call, CallSite } from './call';
import { allCalls, symbolOf } from './table';

export const FIRMWARE_INCLUDE = 'firmware.inc';

export interface FirmwareSymbol {
  name: string;
  value: number;
  /** The call that it leads to. */
  call?: Call;
}

const LAST_CHARACTER_MARK = 0x80;

/** Only what can simply be called has its plain name. The prefixes keep the rest from being. */
function symbolsAt(site: CallSite, { name, aliases }: Call): FirmwareSymbol[] {
  const symbol = symbolOf(name);
  switch (site.kind) {
    case 'firmware':
      return [name, ...aliases].map((each) => ({ name: symbolOf(each), value: site.address }));
    case 'cpm-extended':
      return [{ name: `CPM_${symbol}`, value: site.address }];
    case 'cpm-bios':
      return [{ name: `${symbol}_OFFSET`, value: site.offset }];
    case 'bdos':
      return [{ name: symbol.replace(/_\d+/, ''), value: site.number }];
    case 'command':
      if (name.startsWith('|')) return [];
      return [{ name: `COMMAND_${symbol}`, value: site.name.charCodeAt(0) | LAST_CHARACTER_MARK }];
  }
}

let symbols: readonly FirmwareSymbol[] | undefined;

export function firmwareSymbols(): readonly FirmwareSymbol[] {
  return (symbols ??= [
    ...allCalls().flatMap((call) =>
      call.sites.flatMap((site) => symbolsAt(site, call)).map((symbol) => ({ ...symbol, call })),
    ),
    { name: 'BDOS', value: BDOS },
  ]);
}
