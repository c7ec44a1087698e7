/** The text that programs send to the screen through the firmware, without its control codes. */
import { JP } from '../common/z80';
import { SPACE } from '../formats/characters';
import type { Cpc } from '../machine/cpc';
import type { Unwatch } from '../machine/watches';
import { TXT_OUT_ACTION } from './entries';

export const LINE_FEED = 0x0a;

/** How many bytes follow each control code. */
// prettier-ignore
const PARAMETERS = [
  0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0, 9, 4, 0, 3, 2, 0, 2,
];

/** Gives `listener` each character's code, and each line feed. */
export function watchTextOutput(cpc: Cpc, listener: (code: number) => void): Unwatch {
  let parametersLeft = 0;
  return cpc.watches.at(TXT_OUT_ACTION, () => {
    if (cpc.memory.peek(TXT_OUT_ACTION) !== JP) return false;
    const code = cpc.cpu.a;
    if (parametersLeft > 0) parametersLeft--;
    else if (code >= SPACE || code === LINE_FEED) listener(code);
    else parametersLeft = PARAMETERS[code];
    return false;
  });
}
