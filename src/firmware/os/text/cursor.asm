; Text VDU: the cursor's position, its blob, and the switches that hide the blob and the text.

; TXT SET COLUMN
; Entry: A = logical column.
; Exit:  AF, HL corrupt.
txt_set_column:
        ld hl,txt_left
        add a,(hl)
        dec a
        ld hl,(txt_cursor)
        ld h,a
        jr txt_move_cursor

; TXT SET ROW
; Entry: A = logical row.
; Exit:  AF, HL corrupt.
txt_set_row:
        ld hl,txt_top
        add a,(hl)
        dec a
        ld hl,(txt_cursor)
        ld l,a
        jr txt_move_cursor

; TXT SET CURSOR
; Entry: H = logical column, L = logical row.
; Exit:  AF, HL corrupt.
txt_set_cursor:
        call txt_to_physical
        ; continues in txt_move_cursor

; Move the cursor and its blob.
; Entry: H = physical column, L = physical row.
; Exit:  AF corrupt.
txt_move_cursor:
        call TXT_UNDRAW_CURSOR
.lifted:
        ld (txt_cursor),hl
        jp TXT_DRAW_CURSOR

; TXT GET CURSOR
; Exit:  H = logical column, L = logical row; they may be outside the window. A = the roll count,
;        which falls as the window rolls up and rises as it rolls down. Flags corrupt.
txt_get_cursor:
        ld hl,(txt_cursor)
        call txt_to_logical
        ld a,(txt_roll_count)
        ret

; TXT DRAW CURSOR and TXT UNDRAW CURSOR (indirections): invert the blob, unless it is hidden.
; Exit:  AF corrupt.
txt_draw_cursor:
txt_undraw_cursor:
        ld a,(txt_state)
        and CURSOR_DISABLED | CURSOR_OFF
        ret nz
        ; continues in txt_place_cursor

; TXT PLACE CURSOR and TXT REMOVE CURSOR: bring the cursor inside the window, and exchange the pen
; and the paper in its cell.
; Exit:  AF corrupt.
txt_place_cursor:
txt_remove_cursor:
        push bc
        push de
        push hl
        call txt_settle_cursor
        ld bc,(txt_pen)
        call scr_char_invert
        pop hl
        pop de
        pop bc
        ret

; TXT CUR ON: the system's switch for the cursor blob.
; Exit:  All registers preserved.
txt_cur_on:
        push af
        ld a,CURSOR_OFF
        call txt_clear_state
        pop af
        ret

; TXT CUR OFF
; Exit:  All registers preserved.
txt_cur_off:
        push af
        ld a,CURSOR_OFF
        call txt_set_state
        pop af
        ret

; TXT CUR ENABLE: the user's switch for the cursor blob.
; Exit:  AF corrupt.
txt_cur_enable:
        ld a,CURSOR_DISABLED
        ; continues in txt_clear_state

; Entry: A = bits of txt_state to clear.
; Exit:  AF corrupt.
txt_clear_state:
        push hl
        ld hl,txt_state
        cpl
        and (hl)
        call txt_set_state.change
        pop hl
        jp TXT_DRAW_CURSOR

; TXT CUR DISABLE
; Exit:  AF corrupt.
txt_cur_disable:
        ld a,CURSOR_DISABLED
        ; continues in txt_set_state

; Entry: A = bits of txt_state to set.
; Exit:  AF corrupt.
txt_set_state:
        push hl
        ld hl,txt_state
        or (hl)
        call .change
        pop hl
        ret
.change:
        push af
        call TXT_UNDRAW_CURSOR
        pop af
        ld (hl),a
        ret

; TXT VDU ENABLE: let the stream print. Also enables the cursor and forgets a half-sent code.
; Exit:  AF corrupt.
txt_vdu_enable:
        ld a,VDU_DISABLED | CURSOR_DISABLED
        call txt_clear_state
        jr txt_empty_control_buffer

; TXT VDU DISABLE: stop the stream printing. Also disables the cursor and forgets a half-sent code.
; Exit:  AF corrupt.
txt_vdu_disable:
        ld a,VDU_DISABLED | CURSOR_DISABLED
        call txt_set_state
        ; continues in txt_empty_control_buffer

; Forget a half-sent control code.
; Exit:  AF corrupt.
txt_empty_control_buffer:
        xor a
        ld (txt_control_length),a
        ret

; TXT ASK STATE
; Exit:  A = the stream's CURSOR_DISABLED, CURSOR_OFF and VDU_DISABLED bits.
txt_ask_state:
        ld a,(txt_state)
        ret
