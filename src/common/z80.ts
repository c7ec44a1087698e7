/** Facts about the Z80 and its memory that parts which do not run it need too. */

export const ADDRESS_SPACE = 0x10000;
/** A ROM, or a bank of RAM. */
export const PAGE_SIZE = 0x4000;
export const LONGEST_INSTRUCTION = 4;
export const CALL = 0xcd;
export const JP = 0xc3;
/** Bytes in a JP, and so in an entry of any jumpblock. */
export const JUMP_SIZE = 3;
/** Where CP/M loads and starts a program, and the disc ROM a boot sector. */
export const TPA = 0x100;
/** CP/M's jumps in page zero. */
export const WARM_BOOT = 0x0000;
export const BDOS = 0x0005;
