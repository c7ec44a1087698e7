; The line editor's two cursors. The cursor keys move the text cursor. With SHIFT they move the
; copy cursor, from under which COPY takes characters.

; The bits of a cursor key's character.
KEY_FORWARDS_BIT        equ 0           ; down or right
KEY_SIDEWAYS_BIT        equ 1           ; left or right

; Obey a cursor key. Entry: A = its character. Those of each set are up, down, left and right.
obey_cursor_key:
        cp CHAR_CONTROL_UP
        jr nc,jump_cursor
        ld hl,1
        bit KEY_SIDEWAYS_BIT,a
        jr nz,.along
        ld hl,(edit_width)
.along: bit KEY_FORWARDS_BIT,a
        call z,negate_hl
        ex de,hl                        ; DE = the step, in cells
        cp CHAR_SHIFT_UP
        jr nc,move_copy_cursor

        ld a,c
        or a
        jr z,.roam
        ld l,b
        ld h,0
        add hl,de
        inc h
        dec h
        jr nz,refuse
        cp l
        jr c,refuse
        ld b,l
        ret

        ; A line that is still empty may start anywhere.
.roam:  ld hl,(edit_origin)
        add hl,de
        ld (edit_origin),hl
        ret

; With CONTROL, up and down go to the ends of the text, and left and right to those of the row.
jump_cursor:
        ld e,a
        call txt_get_cursor             ; H = the column, from 1
        bit KEY_FORWARDS_BIT,e
        jr nz,.forwards
        bit KEY_SIDEWAYS_BIT,e
        jr z,.start
        dec h
        ld a,b
        sub h
        ld b,a
        ret nc
.start: ld b,0
        ret

.forwards:
        bit KEY_SIDEWAYS_BIT,e
        jr z,.end
        ld a,(edit_width)
        sub h
        add a,b
        ld b,a
        jr c,.end
        cp c
        ret c
.end:   ld b,c
        ret

; Move the copy cursor by DE cells, unless that would leave the window. It sets out from the text
; cursor.
move_copy_cursor:
        call copy_cell
        add hl,de
        call is_in_window
        ret nc
        ld (edit_copy),hl
        ret

; Exit:  carry and HL = the copy cursor's cell; or, if there is none, HL = the text cursor's.
copy_cell:
        ld hl,(edit_copy)
        call is_in_window
        ret c
        ld hl,NOWHERE                   ; once it has rolled out of the window, it is gone
        ld (edit_copy),hl
        ld a,b
        call cell_of
        or a
        ret

; COPY: type the character that is under the copy cursor, and step on. On an empty line, a copy
; cursor starts where the text cursor is.
copy_character:
        call copy_cell
        jr c,.read
        ld a,c
        or a
        jr nz,.refuse
        ld (edit_copy),hl
.read:  call go_to_cell
        call txt_rd_char
        jr nc,.refuse
        or a                            ; a zero would end the text
        jr z,.refuse
        ld de,1
        call shift_copy_cursor
        jp type_character
.refuse:
        jp refuse

; The text from the cursor on is about to move by DE cells. If the copy cursor is on that part or
; just after it, it goes along. Exit: AF and HL corrupt.
drag_copy_cursor:
        push de
        ld hl,(edit_copy)
        ld de,(edit_origin)
        or a
        sbc hl,de
        pop de
        ld a,h
        or a
        ret nz
        ld a,l
        cp b
        ret c
        ld a,c
        cp l
        ret c

; Move the copy cursor by DE cells, wherever that takes it.
; Exit:  HL corrupt.
shift_copy_cursor:
        ld hl,(edit_copy)
        add hl,de
        ld (edit_copy),hl
        ret

; Draw the copy cursor, or rub it out, unless it is where the text cursor is.
; Exit:  AF, DE and HL corrupt.
flip_copy_cursor:
        call copy_cell
        ex de,hl
        ld a,b
        call cell_of
        or a
        sbc hl,de
        ret z
        ex de,hl
        call go_to_cell
        call txt_place_cursor
        jp place_text_cursor

; Change the sign of HL.
; The flags are corrupt, but A is preserved.
negate_hl:
        push de
        ex de,hl
        or a
        sbc hl,hl
        sbc hl,de
        pop de
        ret
