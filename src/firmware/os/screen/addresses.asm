; Screen Pack: from coordinates to screen addresses, and from an address to its neighbours.

; The leftmost pixel of a byte. Rotating a mask right gives the next pixel, and sets carry when that
; is in the next byte.
MODE_0_LEFT_PIXEL       equ %10101010
MODE_1_LEFT_PIXEL       equ %10001000
MODE_2_LEFT_PIXEL       equ %10000000
MODE_0_RIGHT_PIXEL      equ %01010101
MODE_1_RIGHT_PIXEL      equ %00010001
MODE_2_RIGHT_PIXEL      equ %00000001

; How pixels are packed in the present mode.
; Exit:  B = pixels in a byte, less one. C = mask of the leftmost. A and flags as SCR GET MODE.
scr_pixel_layout:
        ld a,(scr_mode)
        cp 1
        ld bc,1 * 256 + MODE_0_LEFT_PIXEL
        ret c
        ld bc,3 * 256 + MODE_1_LEFT_PIXEL
        ret z
        ld bc,7 * 256 + MODE_2_LEFT_PIXEL
        ret

; Where a pixel is in its line.
; Entry: DE = base x.
; Exit:  DE = bytes from the left edge, C = mask, B = pixels in a byte, less one. AF corrupt.
scr_pixel_in_row:
        call scr_pixel_layout
        ld a,c
        srl d
        rr e
        jr nc,.twos
        rrca
.twos:  ld c,a
        bit 1,b                         ; more than two pixels in a byte?
        ret z
        srl d
        rr e
        jr nc,.fours
        rrca
        rrca
.fours: ld c,a
        bit 2,b                         ; more than four?
        ret z
        srl d
        rr e
        ret nc
        rept 4
        rrca
        endm
        ld c,a
        ret

; SCR CHAR POSITION: the address of a character cell's top left byte.
; Entry: H = physical column, L = physical row.
; Exit:  HL = address, B = width of a character in bytes. AF corrupt.
scr_char_position:
        push de
        ld a,l
        ld l,h
        ld h,0
        ld e,a
        ld d,h
        ld b,1
        ld a,(scr_mode)
        cp b
        jr z,.double
        jr nc,.across
        add hl,hl
        inc b
.double:
        add hl,hl
        sla b
.across:
        ex de,hl
        add hl,hl
        add hl,hl
        add hl,hl
        call scr_row_address
        pop de
        ret

; SCR DOT POSITION: the address and mask of a pixel.
; Entry: DE = base x, HL = base y.
; Exit:  HL = address, C = mask, B = pixels in a byte, less one. AF, DE corrupt.
scr_dot_position:
        call scr_pixel_in_row
.line:  ld a,SCREEN_LINES - 1
        sub l
        ld l,a
        sbc a,a
        sub h
        ld h,a                          ; lines from the top
        ld a,l
        push af
        and -CELL_LINES & &FF
        ld l,a
        call scr_row_address
        pop af
        add a,a
        add a,a
        add a,a
        and SCREEN_LINE_BITS
        or h
        ld h,a
        ret

; The address of a byte in the top pixel line of a character row.
; Entry: HL = 8 * row, DE = bytes from the left edge.
; Exit:  HL = address. AF, DE corrupt.
scr_row_address:
        add hl,hl
        ex de,hl
        add hl,de
        ex de,hl
        add hl,hl
        add hl,hl
        add hl,de                       ; 16 * row + across + 64 * row
        ld de,(scr_offset)
        add hl,de
        ld a,h
        and SCREEN_OFFSET_BITS
        ld h,a
        ld a,(scr_base)
        or h
        ld h,a
        ret

; SCR NEXT BYTE: step a screen address one byte right.
; Entry: HL = address.
; Exit:  HL = new address. AF corrupt.
scr_next_byte:
        inc l
        ret nz
.carry: inc h
        ld a,h
        and SCREEN_OFFSET_BITS
        ret nz
.line_up:
        ld a,h                          ; past the end of a block: wrap to its start
        sub SCREEN_LINE_STEP
        ld h,a
        ret

; SCR PREV BYTE: step a screen address one byte left.
; Entry: HL = address.
; Exit:  HL = new address. AF corrupt.
scr_prev_byte:
        ld a,l
        dec l
        or a
        ret nz
.borrow:
        ld a,h
        dec h
        and SCREEN_OFFSET_BITS
        ret nz
.line_down:
        ld a,h                          ; before the start of a block: wrap to its end
        add a,SCREEN_LINE_STEP
        ld h,a
        ret

; SCR NEXT LINE: step a screen address one pixel line down.
; Entry: HL = address.
; Exit:  HL = new address. AF corrupt.
scr_next_line:
        ld a,h
        add a,SCREEN_LINE_STEP
        ld h,a
        and SCREEN_LINE_BITS
        ret nz
        ld a,h                          ; below the last block: the first block, one row on
        sub high SCREEN_SIZE
        ld h,a
.row_down:
        ld a,l
        add a,ROW_BYTES
        ld l,a
        ret nc
        jr scr_next_byte.carry

; SCR PREV LINE: step a screen address one pixel line up.
; Entry: HL = address.
; Exit:  HL = new address. AF corrupt.
scr_prev_line:
        ld a,h
        and SCREEN_LINE_BITS
        jr nz,scr_next_byte.line_up
        ld a,h                          ; above the first block: the last block, one row back
        or SCREEN_LINE_BITS
        ld h,a
.row_up:
        ld a,l
        sub ROW_BYTES
        ld l,a
        ret nc
        jr scr_prev_byte.borrow
