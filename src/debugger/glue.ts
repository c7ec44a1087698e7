/**
 * The firmware's glue: what lies between a call to a jumpblock entry and the routine that does the
 * work. Stepping by lines passes through it, as it would through a compiler's thunks.
 */
import { BDOS } from '../common/z80';
import { JUMPBLOCKS_END, MAIN_JUMPBLOCK } from '../launch/entries';
import { DISC_SLOT } from '../roms/rom-set';
import type { Frame } from './call-stack';
import type { CodeMap } from './code-map';

/** A RET in RAM, through which the disc ROM passes every cassette call. */
const CAS_HOOK = 0xbe7f;

/** Sources of the free ROMs and CP/M. */
export const GLUE_FILES = [
  'os/kernel/restarts.asm',
  'os/kernel/far-calls.asm',
  'os/kernel/rom-state.asm',
  'os/kernel/high.asm',
  'disc-rom/amsdos/cas-entry.asm',
  'disc-rom/cpm/jumpblocks.asm',
  'disc-rom/cpm/enter-firmware.asm',
  'cpm/system/bdos/entry.asm',
];

export function isJumpblock(location: number): boolean {
  return location >= MAIN_JUMPBLOCK && location < JUMPBLOCKS_END;
}

export function isGlue(code: CodeMap, location: number): boolean {
  const statement = code.statementAt(location);
  if (statement && statement.module.slot === undefined) return false;
  // With no source for the firmware, there is no routine to arrive at.
  if (isJumpblock(location)) return code.modules.some(({ slot }) => slot === 'lower');
  if (location === CAS_HOOK) return code.modules.some(({ slot }) => slot === DISC_SLOT);
  // CP/M's entries are jumps in RAM, and most of them can be anywhere.
  if (!statement || location === BDOS) return code.jumpsIntoSystem(location);
  const file = statement.path[0].file.replaceAll('\\', '/');
  return GLUE_FILES.some((name) => file.endsWith(name));
}

/** Glue reaches its routine by a jump. What it calls in its own ROM is only a helper. */
export function isHelperCall(code: CodeMap, { fromLocation, targetLocation }: Frame): boolean {
  return (
    isGlue(code, fromLocation) &&
    !isGlue(code, targetLocation) &&
    code.statementAt(fromLocation)?.module === code.statementAt(targetLocation)?.module
  );
}
