; Showing the line that is being edited, and rolling the window to keep its cursor in view.

ROW_ABOVE               equ 0
ROW_BELOW               equ 26

; Set edit_width and edit_area from the window, and edit_origin from the text cursor.
; Exit:  AF, BC, DE and HL corrupt.
measure_window:
        call force_cursor_in
        call txt_get_window
        ld a,d
        sub h
        inc a
        ld c,a
        ld b,0
        ld (edit_width),bc
        ld a,e
        sub l
        inc a
        ld hl,0
        call .add_rows
        ld (edit_area),hl
        call txt_get_cursor
        ld a,l
        dec a
        ld l,h
        dec l
        ld h,b
        call .add_rows
        ld (edit_origin),hl
        ret
.add_rows:
        or a
        ret z
        add hl,bc
        dec a
        jr .add_rows

; Bring the text cursor inside the window, which rolls by one row if it is above or below.
; Exit:  AF corrupt.
force_cursor_in:
        call txt_place_cursor
        jp txt_remove_cursor

; Put the text cursor at place B. Exit: AF, DE and HL corrupt.
place_text_cursor:
        ld a,b
        call reveal
        ld a,b
        call cell_of

; Put the text cursor on cell HL, if that is in the window.
; Exit:  carry if it is. A and HL corrupt.
go_to_cell:
        call is_in_window
        ret nc
        push de
        ld de,(edit_width)
        xor a
.row:   inc a
        sbc hl,de
        jr nc,.row
        add hl,de
        ld h,l
        inc h
        ld l,a
        call txt_set_cursor
        pop de
        scf
        ret

; Exit:  carry if cell HL is in the window.
is_in_window:
        push de
        ld de,(edit_area)
        or a
        sbc hl,de
        add hl,de
        pop de
        ret

; Exit:  HL = the cell of place A in the text. AF corrupt.
cell_of:
        ld hl,(edit_origin)
        jp add_a_to_hl

; Roll the window until place A is in it. Exit: AF, DE and HL corrupt.
reveal:
        call cell_of
        call is_in_window
        ret c
.roll:  push hl
        bit SIGN_BIT,h
        ld hl,(edit_width)
        ld a,ROW_ABOVE
        jr nz,.direction
        call negate_hl
        ld a,ROW_BELOW
.direction:
        ex de,hl                        ; DE = how far everything moves
        call txt_set_row
        call force_cursor_in
        call shift_copy_cursor
        ld hl,(edit_origin)
        add hl,de
        ld (edit_origin),hl
        pop hl
        add hl,de
        call is_in_window
        jr nc,.roll
        xor a
        jr draw_text

; The text has changed from place A on: make room for its end, and draw that part.
; Exit:  AF, DE and HL corrupt.
show_change:
        push af
        ld a,c
        sub 1
        call nc,reveal
        pop af

; Draw as much of the text from place A on as is in the window. Exit: AF, DE and HL corrupt.
draw_text:
        cp c
        ret nc
        push af
        ld hl,(edit_text)
        call add_a_to_hl
        ld e,(hl)
        pop af
        call draw_character
        inc a
        jr draw_text

; Draw character E at place A, if that is in the window. Exit: DE and HL corrupt.
draw_character:
        push af
        push bc
        call cell_of
        call go_to_cell
        ld a,e
        call c,txt_wr_char
        pop bc
        pop af
        ret
