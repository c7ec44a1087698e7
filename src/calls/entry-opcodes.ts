/** The opcodes with which the entries of the firmware's jumpblocks begin. */
import { JP } from '../common/z80';

/** RST 1, which the firmware's own entries use. */
export const RST_LOW_JUMP = 0xcf;
/** RST 2 */
const RST_SIDE_CALL = 0xd7;
/** RST 3, which AMSDOS patches in. */
export const RST_FAR_CALL = 0xdf;
/** RST 5 */
const RST_FIRM_JUMP = 0xef;

/** What the firmware, and programs that patch it, put in an entry. */
export const ENTRY_OPCODES = [JP, RST_LOW_JUMP, RST_SIDE_CALL, RST_FAR_CALL, RST_FIRM_JUMP];

/** The firmware copies its restarts from the lower ROM to the same addresses in RAM. */
export const RESTARTS_END = 0x40;
