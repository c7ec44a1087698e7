; The Text VDU (TXT): characters, control codes, windows and cursors, in eight streams.
;
; Physical coordinates count character cells from 0 at the top left of the screen; logical ones
; count from 1 at the top left of the window. The cursor may rest outside its window: it is brought
; in, and the window rolled, only when something is about to be drawn there.

STREAM_COUNT            equ 8
MATRIX_SIZE             equ 8
CONTROL_CODE_COUNT      equ 32
CONTROL_ENTRY_SIZE      equ 3           ; a count of parameters, and a routine
CONTROL_BUFFER_SIZE     equ 10          ; a code and up to nine parameters

; The bits of txt_state. The cursor blob shows only while the first two are clear.
CURSOR_DISABLED         equ &01         ; by the user
CURSOR_OFF              equ &02         ; by the system
VDU_DISABLED_BIT        equ 7
VDU_DISABLED            equ 1 << VDU_DISABLED_BIT

; The selected stream. The other streams are kept in txt_streams in the same form.
        enum &B726
txt_stream:
txt_cursor:                             ; physical; as a word, H = column and L = row
txt_cursor_row:         ds 1
txt_cursor_column:      ds 1
txt_window_is_part:     ds 1            ; zero if the window is the whole screen
txt_top_left:
txt_top:                ds 1
txt_left:               ds 1
txt_bottom_right:
txt_bottom:             ds 1
txt_right:              ds 1
txt_roll_count:         ds 1
txt_state:              ds 1
txt_pen:                ds 1            ; encoded
txt_paper:              ds 1            ; encoded
txt_painter:            ds 2            ; txt_paint_opaque or txt_paint_transparent
txt_graphic:            ds 1            ; not zero if characters go to the Graphics VDU
txt_stream_end:

txt_first_user_char:    ds 1
txt_has_user_matrices:  ds 1
txt_user_matrices:      ds 2
txt_cell:               ds 4 * MATRIX_SIZE      ; a character on its way to or from the screen
txt_control_length:     ds 1            ; bytes in the buffer
txt_control_buffer:     ds CONTROL_BUFFER_SIZE
txt_controls:           ds CONTROL_ENTRY_SIZE * CONTROL_CODE_COUNT
        endenum

STREAM_SIZE             equ txt_stream_end - txt_stream

        enum &B6B5
txt_stream_number:      ds 1
txt_streams:            ds STREAM_COUNT * STREAM_SIZE
        endenum

        include "streams.asm"
        include "windows.asm"
        include "cursor.asm"
        include "matrices.asm"
        include "characters.asm"
        include "controls.asm"
