; Text VDU: putting characters on the screen and reading them back.

CHAR_SOLID              equ &8F

; TXT WR CHAR: print a character at the cursor and move the cursor right. Control codes are printed
; as pictures.
; Entry: A = character.
; Exit:  AF, BC, DE, HL corrupt.
txt_wr_char:
        ld hl,txt_state
        bit VDU_DISABLED_BIT,(hl)
        ret nz
        push af
        call txt_lift_cursor
        inc h
        ld (txt_cursor),hl
        dec h
        pop af
        call TXT_WRITE_CHAR
        jp TXT_DRAW_CURSOR

; TXT WRITE CHAR (indirection): draw a character in a cell, in the stream's pen and paper.
; Entry: A = character, H = physical column, L = physical row.
; Exit:  AF, BC, DE, HL corrupt.
txt_write_char:
        push hl
        call txt_get_matrix
        ld de,txt_cell
        call scr_unpack
        pop hl
        call scr_char_position
        push ix
        ld ix,txt_cell
        ld e,b
        ld d,0
.column:
        push bc
        push hl
        push ix
        ld bc,(txt_pen)
        call .paint
        pop ix
        pop hl
        pop bc
        inc ix
        call scr_next_byte
        djnz .column
        pop ix
        ret
.paint: push hl
        ld hl,(txt_painter)
        ex (sp),hl
        ret

; The painters: each draws the eight lines of one byte's width of a character.
; Entry: HL = the top screen byte, IX = its mask, DE = distance between masks, C = pen, B = paper.
; Exit:  AF, BC, HL, IX corrupt.
txt_paint_opaque:
        ld a,c
        xor b
        ld c,a
.line:  ld a,(ix+0)
        and c
        xor b
        ld (hl),a
        add ix,de
        ld a,h
        add a,SCREEN_LINE_STEP
        ld h,a
        and SCREEN_LINE_BITS
        jr nz,.line
        ret

txt_paint_transparent:
        ld a,c
        xor (hl)
        and (ix+0)
        xor (hl)
        ld (hl),a
        add ix,de
        ld a,h
        add a,SCREEN_LINE_STEP
        ld h,a
        and SCREEN_LINE_BITS
        jr nz,txt_paint_transparent
        ret

; TXT SET BACK: choose whether characters are drawn with their paper.
; Entry: A = 0 for opaque, else transparent.
; Exit:  AF, HL corrupt.
txt_set_back:
        ld hl,txt_paint_opaque
        or a
        jr z,.chosen
        ld hl,txt_paint_transparent
.chosen:
        ld (txt_painter),hl
        ret

; TXT GET BACK
; Exit:  A = 0 if opaque, not 0 if transparent. DE, HL and flags corrupt.
txt_get_back:
        ld a,(txt_painter)
        sub low txt_paint_opaque
        ret

; TXT SET GRAPHIC: choose whether TXT OUTPUT sends everything, control codes too, to GRA WR CHAR.
; Entry: A = 0 for no, else yes.
txt_set_graphic:
        ld (txt_graphic),a
        ret

; TXT RD CHAR: read the character at the cursor.
; Exit:  Carry and A = the character; or no carry and A = 0 if the cell is like none.
txt_rd_char:
        push bc
        push de
        push hl
        call txt_lift_cursor
        call TXT_UNWRITE
        push af
        call TXT_DRAW_CURSOR
        pop af
        pop hl
        pop de
        pop bc
        ret

; TXT UNWRITE (indirection): recognise the character in a cell.
; Entry: H = physical column, L = physical row.
; Exit:  As TXT RD CHAR. BC, DE, HL corrupt.
txt_unwrite:
        push hl
        ld a,(txt_paper)                ; first, whatever is not in the paper
        call .repack
        ld hl,txt_cell
        ld b,MATRIX_SIZE
.invert:
        ld a,(hl)
        cpl
        ld (hl),a
        inc hl
        djnz .invert
        call txt_find_matrix
        pop hl
        jr nc,.by_pen
        cp CHAR_SOLID                   ; no paper at all: it may be on a paper of another ink
        scf
        ret nz
.by_pen:
        ld a,(txt_pen)
        call .repack
        jp txt_find_matrix
.repack:
        ld de,txt_cell
        jp scr_repack
