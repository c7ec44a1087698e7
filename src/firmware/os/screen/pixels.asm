; Screen Pack: writing pixels in the four write modes, and level and upright lines of them.

WRITE_MODE_COUNT        equ 4

; SCR ACCESS: choose how SCR WRITE combines an ink with what is on the screen.
; Entry: A = 0 to replace it, 1 for XOR, 2 for AND, 3 for OR; taken modulo 4.
; Exit:  AF, BC, DE, HL corrupt.
scr_access:
        ld hl,scr_pixels
        and WRITE_MODE_COUNT - 1
        jr z,.chosen
        ld hl,scr_write_xor
        dec a
        jr z,.chosen
        ld hl,scr_write_and
        dec a
        jr z,.chosen
        ld hl,scr_write_or
.chosen:
        ld (scr_write_jump + 1),hl
        ld a,OPCODE_JP
        ld (scr_write_jump),a
        ret

; SCR WRITE (indirection): write pixels of one byte in the present write mode.
; Entry: HL = screen address, C = mask of the pixels, B = encoded ink.
; Exit:  AF corrupt.
scr_write:
        jp scr_write_jump

; SCR PIXELS: write pixels of one byte, whatever the write mode.
; Entry: HL = screen address, C = mask of the pixels, B = encoded ink.
; Exit:  AF corrupt.
scr_pixels:
        ld a,b
        xor (hl)
        and c
        xor (hl)
        ld (hl),a
        ret

; The same in the other three write modes.
scr_write_xor:
        ld a,b
        and c
        xor (hl)
        ld (hl),a
        ret

scr_write_and:
        ld a,c
        cpl
        or b
        and (hl)
        ld (hl),a
        ret

scr_write_or:
        ld a,b
        and c
        or (hl)
        ld (hl),a
        ret

; SCR HORIZONTAL: draw a level line through SCR WRITE.
; Entry: A = encoded ink, DE = base x of its left end, BC = of its right end, HL = base y.
; Exit:  AF, BC, DE, HL corrupt.
scr_horizontal:
        push af
        push de
        ld d,b
        ld e,c
        call scr_pixel_in_row
        ld d,c
        ex de,hl
        ex (sp),hl                      ; keep the right end's mask and byte
        ex de,hl
        call scr_pixel_in_row
        ld a,e
        push af
        call scr_dot_position.line
        ld a,b
        ld b,MODE_0_RIGHT_PIXEL
        cp 4 - 1                        ; mode 1's pixels in a byte, less one
        jr c,.masks
        ld b,MODE_1_RIGHT_PIXEL
        jr z,.masks
        ld b,MODE_2_RIGHT_PIXEL
.masks: ld a,c
        add a,a
        sub b
        ld c,a                          ; the left end's pixel, and all to its right
        pop af
        pop de
        sub e
        ld e,a                          ; minus the number of bytes before the last
        ld a,d
        sub b
        cpl
        ld d,a                          ; the right end's pixel, and all to its left
        pop af
        ld b,a
        dec e
        jr .count
.byte:  call SCR_WRITE
        ld c,&FF
        inc l
        call z,scr_next_byte.carry
.count: inc e
        jr nz,.byte
        ld a,c
        and d
        ld c,a
        jp SCR_WRITE

; SCR VERTICAL: draw an upright line through SCR WRITE.
; Entry: A = encoded ink, DE = base x, HL = base y of its bottom end, BC = of its top end.
; Exit:  AF, BC, DE, HL corrupt.
scr_vertical:
        call scr_start_vertical
.pixel: call SCR_WRITE
        call scr_prev_line
        dec e
        jr nz,.pixel
        ret

; Entry: As SCR VERTICAL.
; Exit:  HL = the bottom pixel's address, C = its mask, B = the ink, E = pixels. AF, D corrupt.
scr_start_vertical:
        ld b,a
        ld a,c
        sub l
        inc a
        ld c,a
        push bc
        call scr_dot_position
        pop de
        ld b,d
        ret
