/** The assemblers whose languages we read. `cpc` is our own. */

export const DIALECTS = ['cpc', 'pasmo', 'maxam', 'winape', 'rasm', 'sjasmplus'] as const;

export type Dialect = (typeof DIALECTS)[number];

export function isDialect(name: unknown): name is Dialect {
  return DIALECTS.includes(name as Dialect);
}

/** `; dialect: rasm`, on a line of its own. */
export const NAMING_COMMENT = /^[ \t]*(?:;+|\/\/)[ \t]*dialect[ \t]*[:=][ \t]*(\w+)[ \t]*$/im;

export const TITLES: Record<Dialect, string> = {
  cpc: 'CPC Workbench',
  pasmo: 'pasmo',
  maxam: 'Maxam',
  winape: 'WinAPE',
  rasm: 'RASM',
  sjasmplus: 'sjasmplus',
};

/** Some of the other assemblers, as bits. */
export type Peers = number;

export const PASMO: Peers = 1;
/** Maxam and WinAPE, which read alike whatever both accept. */
export const MAXAM: Peers = 2;
export const RASM: Peers = 4;
export const SJASMPLUS: Peers = 8;
export const ALL_PEERS: Peers = PASMO | MAXAM | RASM | SJASMPLUS;

/** The dialect that stands for each bit. */
export const PEERS: ReadonlyMap<Dialect, Peers> = new Map([
  ['winape', MAXAM],
  ['rasm', RASM],
  ['sjasmplus', SJASMPLUS],
  ['pasmo', PASMO],
]);

export function dialectsOf(peers: Peers): Dialect[] {
  return [...PEERS].filter(([, bit]) => peers & bit).map(([dialect]) => dialect);
}

/** How a message asks for the setting. */
export function askFor(dialects: readonly Dialect[]): string {
  return `set the dialect to ${dialects.join(' or ')}`;
}
