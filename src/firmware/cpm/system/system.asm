; The free CP/M 2.2: the CCP and the BDOS, as a warm boot loads them from the system tracks.
;
;   ccp/      the prompt, its built-in commands, and the loading of programs
;   bdos/     the functions behind CALL 5
;
; MOVCPM moves it by whole pages. The build finds the bytes to change by assembling it twice, so
; an address may be used in any way that makes a byte equal to its page plus a constant.

        include "firmware.inc"
        include "../../include/characters.inc"
        include "../../include/cpm.inc"
        include "../files.inc"

        ifndef SYSTEM_SIZE
SYSTEM_SIZE             equ LARGEST_SYSTEM
        endif

BDOS_START              equ (SYSTEM_SIZE - BDOS_PAGE_BELOW_SIZE) * 256
CCP_START               equ BDOS_START - CCP_SIZE
BIOS_START              equ BDOS_START + BDOS_SIZE

        org CCP_START
        include "ccp/ccp.asm"
        include "bdos/bdos.asm"
