/** What to do about a symbol that is not defined, or is defined again. */
import { FIRMWARE_INCLUDE, firmwareSymbols } from '../../calls/firmware-include';
import { closestName } from '../../common/suggest';
import type { Dialect } from '../dialect';
import type { Symbols } from '../names';
import type { Token } from '../token';
import { nameHint } from './words';

/** `owner` is the label that local labels belong to where the name stands. */
export function hintForName(name: Token, owner: string, symbols: Symbols): string | undefined {
  const { text } = name;
  const unincluded = symbols.builtIn ? [] : firmwareSymbols().map((symbol) => symbol.name);
  const include = `include "${FIRMWARE_INCLUDE}" defines`;
  if (unincluded.includes(text.toUpperCase())) return `${include} it`;
  const names = [...symbols.own.all(), ...(symbols.builtIn?.all() ?? [])]
    .map((each) => (each.name.startsWith(`${owner}.`) ? each.name.slice(owner.length) : each.name))
    .filter((each) => !each.includes('#'));
  const local = text[0] === '.' ? text : `.${text}`;
  const meant = closestName(text, names) ?? names.find((each) => each.endsWith(local));
  if (meant) return `did you mean ${meant}?`;
  const call = text.includes('_') ? closestName(text, unincluded) : undefined;
  return call ? `${include} ${call}` : nameHint(name);
}

const PRIVATE_LABELS: Partial<Record<Dialect, string>> = {
  cpc: 'begin it with a dot',
  sjasmplus: 'begin it with a dot',
  pasmo: 'name it after local',
};

/** For a label that a macro or a repeat defines each time round. */
export function hintForRepeatedLabel(dialect: Dialect): string {
  return `to have one for each use, ${PRIVATE_LABELS[dialect] ?? 'begin it with @'}`;
}
