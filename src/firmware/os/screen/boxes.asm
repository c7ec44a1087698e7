; Screen Pack: filling, inverting and rolling rectangles.

; The place and size of a box of character cells.
; Entry: H = left column, D = right column, L = top row, E = bottom row, all physical.
; Exit:  HL = address of its top left byte, D = width in bytes, E = height in rows. AF, B corrupt.
scr_measure_box:
        ld a,e
        sub l
        inc a
        ld e,a
        ld a,d
        sub h
        inc a
        ld d,a
        call scr_char_position
        xor a
.widen: add a,d
        djnz .widen
        ld d,a
        ret

; SCR FILL BOX: fill a box of character cells with an ink.
; Entry: A = encoded ink. H = left column, D = right column, L = top row, E = bottom row.
; Exit:  AF, BC, DE, HL corrupt.
scr_fill_box:
        ld c,a
        call scr_measure_box
        ld a,e
        add a,a
        add a,a
        add a,a
        ld e,a
        ; continues in scr_flood_box

; SCR FLOOD BOX: fill a box of bytes with an ink.
; Entry: C = encoded ink, HL = the top left byte, D = width in bytes, E = height in lines.
; Exit:  AF, BC, DE, HL corrupt.
scr_flood_box:
        push hl
        ld b,d
        ld a,d
        dec a
        add a,l
        jr nc,.rest
        inc a                           ; the line runs into the next page by this much
        push af
        xor a
        sub l
        ld b,a
        call scr_flood_run
        call scr_next_byte.carry
        pop af
        ld b,a
.rest:  call scr_flood_run
        pop hl
        call scr_next_line
        dec e
        jr nz,scr_flood_box
        ret

; Fill bytes that lie within one 256-byte page.
; Entry: HL = address, B = how many (0 means 256), C = value.
; Exit:  L is past them. Flags and B corrupt.
scr_flood_run:
        dec b                           ; the last byte is done apart, so that 256 fits
        srl b
        jr nc,.pair
        ld (hl),c
        inc l
.pair:  srl b
        jr nc,.fours
        rept 2
        ld (hl),c
        inc l
        endm
.fours: inc b
        jr .count
.four:  rept 4
        ld (hl),c
        inc l
        endm
.count: djnz .four
        ld (hl),c
        inc l
        ret

; SCR CHAR INVERT: exchange two inks in a character cell. A second call undoes it.
; Entry: B, C = the encoded inks. H = physical column, L = physical row.
; Exit:  AF, BC, D, HL corrupt.
scr_char_invert:
        ld a,b
        xor c
        ld c,a
        call scr_char_position
.column:
        ld d,h
.line:  ld a,(hl)
        xor c
        ld (hl),a
        ld a,h
        add a,SCREEN_LINE_STEP
        ld h,a
        and SCREEN_LINE_BITS
        jr nz,.line
        ld h,d
        call scr_next_byte
        djnz .column
        ret

; SCR HW ROLL: roll the whole screen by one row, by changing its offset.
; Entry: B = 0 to roll down, else up. A = encoded ink for the row that appears.
; Exit:  AF, BC, DE, HL corrupt.
scr_hw_roll:
        ld c,a
        ld de,-ROW_BYTES
        ld hl,0                         ; the new row's left column and row
        inc b
        dec b
        jr z,.roll
        ld de,ROW_BYTES
        ld l,SCREEN_ROWS - 1
.roll:  push hl
        ld hl,(scr_offset)
        add hl,de
        call mc_wait_flyback
        call scr_set_offset
        pop hl
        call scr_char_position
        ld d,ROW_BYTES
.flood_row:
        ld e,CELL_LINES
        jp scr_flood_box

; SCR SW ROLL: roll a box of character cells by one row, by copying.
; Entry: B = 0 to roll down, else up. A = encoded ink for the row that appears.
;        H = left column, D = right column, L = top row, E = bottom row, all physical.
; Exit:  AF, BC, DE, HL corrupt.
scr_sw_roll:
        ld c,a
        push bc
        ld a,e
        sub l
        inc b
        djnz .start
        ld l,e                          ; rolling down starts from the bottom
.start: push af
        call scr_measure_box
        pop af
        ld e,a                          ; rows to copy
        pop bc
        call mc_wait_flyback
        inc e
.row:   dec e
        jr z,scr_hw_roll.flood_row
        push bc
        push de
        ld c,d
        ld d,h
        ld e,l
        inc b
        djnz .from_below
        call scr_prev_line.row_up
        jr .copy
.from_below:
        call scr_next_line.row_down
.copy:  push hl
        call scr_copy_row
        pop hl
        pop de
        pop bc
        jr .row

; Copy the eight lines of part of a character row.
; Entry: HL = top left byte to copy from, DE = to copy to, C = width in bytes.
; Exit:  AF, BC, DE, HL corrupt.
scr_copy_row:
        call .wraps
        jr z,.careful
        ex de,hl
        call .wraps
        ex de,hl
        jr z,.careful
        ld b,0
.line:  ld a,c
        push hl
        push de
        ldir
        ld c,a
        call .next_line
        jr nz,.line
        ret

.careful:
        push hl
        push de
        ld b,c
.byte:  ld a,(hl)
        ld (de),a
        inc l
        call z,scr_next_byte.carry
        inc e
        ex de,hl
        call z,scr_next_byte.carry
        ex de,hl
        djnz .byte
        call .next_line
        jr nz,.careful
        ret

; Take both addresses back from the stack and step them down. Zero is set after the last line.
.next_line:
        pop hl
        pop de
        ex (sp),hl
        ld a,d
        add a,SCREEN_LINE_STEP
        ld d,a
        ld a,h
        add a,SCREEN_LINE_STEP
        ld h,a
        and SCREEN_LINE_BITS
        ret

; Zero is set if C bytes from HL reach the end of a block.
.wraps: ld a,l
        add a,c
        ld a,h
        adc a,0
        cpl
        and SCREEN_LINE_STEP
        ret
