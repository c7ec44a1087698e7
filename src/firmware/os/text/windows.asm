; Text VDU: windows, and keeping positions inside them.

ROLL_DOWN               equ &00
ROLL_UP                 equ &FF

; TXT WIN ENABLE: set the window, trimmed to fit the screen, and put the cursor at its top left.
; Entry: H, D = physical columns of its sides. L, E = physical rows of its top and bottom.
;        Each pair may be in either order.
; Exit:  AF, BC, DE, HL corrupt.
txt_win_enable:
        call scr_char_limits
        ld a,h
        call .trim
        ld h,a
        ld a,d
        call .trim
        ld d,a
        cp h
        jr nc,.rows
        ld d,h
        ld h,a
.rows:  push bc
        ld b,c
        ld a,l
        call .trim
        ld l,a
        ld a,e
        call .trim
        ld e,a
        cp l
        jr nc,.store
        ld e,l
        ld l,a
.store: pop bc
        ld (txt_top_left),hl
        ld (txt_bottom_right),de
        ld a,d
        xor b
        ld d,a
        ld a,e
        xor c
        or d
        or h
        or l
        ld (txt_window_is_part),a
        jp txt_move_cursor

; Bring A, which has a sign, within 0 to B.
.trim:  or a
        jp p,.positive
        xor a
.positive:
        cp b
        ret c
        ld a,b
        ret

; TXT GET WINDOW
; Exit:  H = left column, D = right column, L = top row, E = bottom row, all physical.
;        Carry is clear if that is the whole screen. A corrupt.
txt_get_window:
        ld hl,(txt_top_left)
        ld de,(txt_bottom_right)
        ld a,(txt_window_is_part)
        add a,&FF
        ret

; TXT CLEAR WINDOW: fill the window with the paper, and put the cursor at its top left.
; Exit:  AF, BC, DE, HL corrupt.
txt_clear_window:
        call TXT_UNDRAW_CURSOR
        call txt_get_window
        ld (txt_cursor),hl
        ; continues in txt_clear_box

; Fill a box with the paper, then put back the cursor blob.
; Entry: H = left column, D = right column, L = top row, E = bottom row, all physical.
; Exit:  AF, BC, DE, HL corrupt.
txt_clear_box:
        ld a,(txt_paper)
        call scr_fill_box
        jp TXT_DRAW_CURSOR

; TXT VALIDATE: where a character would be printed if the cursor were at a position.
; Entry: H = logical column, L = logical row.
; Exit:  H, L = the logical position inside the window. Carry if the window would not roll first;
;        otherwise B = ROLL_UP or ROLL_DOWN. A corrupt.
txt_validate:
        call txt_to_physical
        call txt_bring_inside
        push af
        call txt_to_logical
        pop af
        ret

; Entry: H = logical column, L = logical row.
; Exit:  H, L = the physical ones. AF corrupt.
txt_to_physical:
        ld a,(txt_left)
        add a,h
        ld h,a
        dec h
        ld a,(txt_top)
        add a,l
        ld l,a
        dec l
        ret

; Entry: H = physical column, L = physical row.
; Exit:  H, L = the logical ones. AF corrupt.
txt_to_logical:
        ld a,(txt_left)
        sub h
        cpl
        add a,2
        ld h,a
        ld a,(txt_top)
        sub l
        cpl
        add a,2
        ld l,a
        ret

; Bring a position inside the window. Off one side is the other side of the next row, or of the one
; before; off the top or bottom means a roll. Differences are taken to have a sign.
; Entry: H = physical column, L = physical row.
; Exit:  As TXT VALIDATE, but physical.
txt_bring_inside:
        ld a,(txt_right)
        cp h
        jp p,.check_left
        ld a,(txt_left)
        ld h,a
        inc l
.check_left:
        ld a,(txt_left)
        dec a
        cp h
        jp m,.check_top
        ld a,(txt_right)
        ld h,a
        dec l
.check_top:
        ld a,(txt_top)
        dec a
        cp l
        jp m,.check_bottom
        inc a
        ld b,ROLL_DOWN
        jr .roll
.check_bottom:
        ld a,(txt_bottom)
        cp l
        scf
        ret p
        ld b,ROLL_UP
.roll:  ld l,a
        or a
        ret

; Take away the cursor blob, then as txt_settle_cursor.
txt_lift_cursor:
        call TXT_UNDRAW_CURSOR
        ; continues in txt_settle_cursor

; Bring the cursor inside the window, rolling the window if need be.
; Exit:  H = the cursor's physical column, L = its row. AF, BC, DE corrupt.
txt_settle_cursor:
        ld hl,(txt_cursor)
        call txt_bring_inside
        ld (txt_cursor),hl
        ret c
        push hl
        ld hl,txt_roll_count
        ld a,b
        or 1                            ; -1 for a roll up, +1 for a roll down
        add a,(hl)
        ld (hl),a
        call txt_get_window
        ld a,(txt_paper)
        jr c,.part
        call scr_hw_roll
        pop hl
        ret
.part:  call scr_sw_roll
        pop hl
        ret
