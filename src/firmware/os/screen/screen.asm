; The Screen Pack (SCR): modes, screen addresses, inks, and the drawing that the Text VDU and the
; Graphics VDU share.
;
; The screen is 16K, in eight blocks of 2K. Block n holds pixel line n of every character row, 80
; bytes to a row. The picture starts at the screen offset within each block, and wraps round from
; the end of a block to its start.
;
; Physical coordinates count character cells from 0 at the top left. Base coordinates count pixels
; from 0 at the bottom left. An encoded ink is the screen byte whose pixels all have that ink.

SCREEN_ROWS             equ 25
SCREEN_LINES            equ 200
ROW_BYTES               equ 80
CELL_LINES              equ 8
SCREEN_SIZE             equ &4000
DEFAULT_SCREEN_BASE     equ &C0

; The fields of a screen address's high byte.
SCREEN_BASE_BITS        equ &C0
SCREEN_LINE_BITS        equ &38
SCREEN_OFFSET_BITS      equ &07
SCREEN_LINE_STEP        equ &08

INK_VECTOR_SIZE         equ 17          ; hardware colours: the border, then inks 0 to 15

        enum &B7C3
scr_mode:               ds 1
scr_offset:             ds 2
scr_base:               ds 1            ; high byte
scr_write_jump:         ds 3            ; JP to the routine for the graphics write mode
scr_spare:              ds 8            ; lent to the Graphics VDU
scr_flash_periods:      ds 2            ; in frames: the second colours', then the first colours'
scr_second_colours:     ds INK_VECTOR_SIZE
scr_first_colours:      ds INK_VECTOR_SIZE
scr_flash_phase:        ds 1            ; &FF while the first colours show, &00 for the second
scr_inks_changed:       ds 1            ; not zero if the hardware has yet to be told
scr_flash_count:        ds 1            ; frames left in this phase
scr_flash_block:        ds LINK_SIZE + EVENT_SIZE
        endenum

        include "modes.asm"
        include "addresses.asm"
        include "inks.asm"
        include "pixels.asm"
        include "boxes.asm"
        include "matrices.asm"
