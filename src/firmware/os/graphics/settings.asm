; Graphics VDU: starting up, the inks, and how lines are drawn.

; GRA INITIALISE: put the pack as it is at power-on.
; Exit:  AF, BC, DE, HL corrupt.
gra_initialise:
        call gra_reset
        ld hl,0 * 256 + 1               ; paper 0, pen 1
        ; continues in gra_enter_mode

; Start afresh in the present mode: the origin at the bottom left, the whole screen as the window.
; Entry: L = pen, H = paper, as ink numbers.
; Exit:  AF, BC, DE, HL corrupt.
gra_enter_mode:
        ld a,h
        call gra_set_paper
        ld a,l
        call gra_set_pen
        ld hl,0
        ld d,h
        ld e,l
        call gra_set_origin
        ld hl,STANDARD_WIDTH            ; DE is still 0
        call gra_win_width
        ld hl,STANDARD_HEIGHT
        ld de,0
        jp gra_win_height

; GRA RESET: restore the indirections and what GRA DEFAULT does, but for the write mode.
; Exit:  AF, BC, DE, HL corrupt.
gra_reset:
        call set_indirections
        dw GRA_PLOT
        db 3
        dw gra_plot,gra_test,gra_line
        jr gra_default.lines

; GRA DEFAULT: ink replaces what is there, the background is opaque, and lines are solid and whole.
; Exit:  AF, BC, DE, HL corrupt.
gra_default:
        xor a
        call scr_access
.lines: xor a
        call gra_set_back
        cpl
        call gra_set_first
        ; continues in gra_set_line_mask

; GRA SET LINE MASK: choose the pattern of lines, used from bit 7 down and round again.
; Entry: A = mask: a 1 is drawn in the pen, a 0 is background.
; Exit:  All registers preserved.
gra_set_line_mask:
        ld (gra_line_mask),a
        ret

; GRA SET FIRST: choose whether lines include their first point.
; Entry: A = 0 for no, else yes.
; Exit:  All registers preserved.
gra_set_first:
        ld (gra_first_point),a
        ret

; GRA SET BACK: choose what becomes of the background of characters and of masked lines.
; Entry: A = 0 to draw it in the paper, else to leave it alone.
; Exit:  All registers preserved.
gra_set_back:
        ld (gra_transparent),a
        ret

; GRA SET PEN
; Entry: A = ink.
; Exit:  AF corrupt.
gra_set_pen:
        call scr_ink_encode
        ld (gra_pen),a
        ret

; GRA SET PAPER
; Entry: A = ink.
; Exit:  AF corrupt.
gra_set_paper:
        call scr_ink_encode
        ld (gra_paper),a
        ret

; Exit:  L = pen, H = paper, as ink numbers. AF corrupt.
gra_get_inks:
        call gra_get_paper
        ld h,a
        call gra_get_pen
        ld l,a
        ret

; GRA GET PEN
; Exit:  A = ink. Flags corrupt.
gra_get_pen:
        ld a,(gra_pen)
        jp scr_ink_decode

; GRA GET PAPER
; Exit:  A = ink. Flags corrupt.
gra_get_paper:
        ld a,(gra_paper)
        jp scr_ink_decode
