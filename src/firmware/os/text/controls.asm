; Text VDU: TXT OUTPUT and the control codes.

; The first byte of an entry in the control code table.
CONTROL_PARAMETERS      equ &0F         ; how many follow the code
CONTROL_NEEDS_VDU       equ &80         ; not obeyed while the VDU is disabled

; TXT OUTPUT: print a character or obey a control code.
; Entry: A = character.
; Exit:  All registers preserved.
txt_output:
        push af
        push bc
        push de
        push hl
        call TXT_OUT_ACTION
        pop hl
        pop de
        pop bc
        pop af
        ret

; TXT OUT ACTION (indirection): the work of TXT OUTPUT. A control code waits in the buffer until its
; parameters have come. Its routine is then entered with HL = the buffer, B = the buffer's length,
; and A and C = the last byte, and may corrupt AF, BC, DE and HL.
; Entry: A = character.
; Exit:  AF, BC, DE, HL corrupt.
txt_out_action:
        ld c,a
        ld a,(txt_graphic)
        or a
        ld a,c
        jp nz,gra_wr_char
        ld hl,txt_control_length
        ld b,(hl)
        inc b
        cp CONTROL_CODE_COUNT
        jr c,.collect
        ld e,b
        dec e
        jp z,txt_wr_char
.collect:
        ld a,b
        cp CONTROL_BUFFER_SIZE + 1
        jr nc,.done
        ld (hl),b
        ld e,b
        ld d,0
        add hl,de
        ld (hl),c
        ld a,(txt_control_buffer)
        ld e,a
        ld hl,txt_controls
        add hl,de
        add hl,de
        add hl,de
        ld a,(hl)
        and CONTROL_PARAMETERS
        cp b
        ret nc
        ld a,(txt_state)
        and (hl)
        jp m,.done                      ; VDU_DISABLED and CONTROL_NEEDS_VDU
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld hl,txt_control_buffer
        ld a,c
        call txt_call_de
.done:  jp txt_empty_control_buffer

; TXT GET CONTROLS
; Exit:  HL = the control code table, which programs may change.
txt_get_controls:
        ld hl,txt_controls
        ret

        macro CONTROL parameters,routine
        db CONTROL_NEEDS_VDU | parameters
        dw routine
        endm

; What TXT RESET copies to txt_controls.
txt_default_controls:
        CONTROL 0,txt_control_settle            ; 0  NUL
        CONTROL 1,txt_wr_char                   ; 1  SOH  character
        CONTROL 0,txt_cur_disable               ; 2  STX
        CONTROL 0,txt_cur_enable                ; 3  ETX
        CONTROL 1,scr_set_mode                  ; 4  EOT  mode
        CONTROL 1,gra_wr_char                   ; 5  ENQ  character
        db 0                                    ; 6  ACK
        dw txt_vdu_enable
        CONTROL 0,txt_control_bell              ; 7  BEL
        CONTROL 0,txt_control_left              ; 8  BS
        CONTROL 0,txt_control_right             ; 9  TAB
        CONTROL 0,txt_control_down              ; 10 LF
        CONTROL 0,txt_control_up                ; 11 VT
        CONTROL 0,txt_clear_window              ; 12 FF
        CONTROL 0,txt_control_return            ; 13 CR
        CONTROL 1,txt_set_paper                 ; 14 SO   ink
        CONTROL 1,txt_set_pen                   ; 15 SI   ink
        CONTROL 0,txt_control_clear_cell        ; 16 DLE
        CONTROL 0,txt_control_clear_left        ; 17 DC1
        CONTROL 0,txt_control_clear_right       ; 18 DC2
        CONTROL 0,txt_control_clear_above       ; 19 DC3
        CONTROL 0,txt_control_clear_below       ; 20 DC4
        CONTROL 0,txt_vdu_disable               ; 21 NAK
        CONTROL 1,txt_control_back              ; 22 SYN  0 opaque, 1 transparent
        CONTROL 1,scr_access                    ; 23 ETB  graphics write mode
        CONTROL 0,txt_inverse                   ; 24 CAN
        CONTROL 9,txt_control_matrix            ; 25 EM   character, eight lines
        CONTROL 4,txt_control_window            ; 26 SUB  left, right, top, bottom
        db 0                                    ; 27 ESC  free for programs to use
        dw txt_control_escape
        CONTROL 3,txt_control_ink               ; 28 FS   ink, two colours
        CONTROL 2,txt_control_border            ; 29 GS   two colours
        CONTROL 0,txt_control_home              ; 30 RS
        CONTROL 2,txt_control_locate            ; 31 US   column, row

; Bring the cursor inside the window.
txt_control_settle:
        call txt_lift_cursor
        jp TXT_DRAW_CURSOR

; Bring the cursor inside the window, then move it by one cell.
txt_control_left:
        call txt_lift_cursor
        dec h
        jr txt_control_return.move
txt_control_right:
        call txt_lift_cursor
        inc h
        jr txt_control_return.move
txt_control_down:
        call txt_lift_cursor
        inc l
        jr txt_control_return.move
txt_control_up:
        call txt_lift_cursor
        dec l
        jr txt_control_return.move

; Bring the cursor inside the window, then move it to the left edge.
txt_control_return:
        call txt_lift_cursor
        ld a,(txt_left)
        ld h,a
.move:  jp txt_move_cursor.lifted

; Move the cursor to the top left of the window.
txt_control_home:
        ld hl,(txt_top_left)
        jp txt_move_cursor

; Move the cursor to a logical position.
txt_control_locate:
        inc hl
        ld h,(hl)
        ld l,c
        jp txt_set_cursor

; Clear the cell at the cursor.
txt_control_clear_cell:
        call txt_lift_cursor
        ld d,h
        jr txt_control_clear_right.row

; Clear from the left edge to the cursor.
txt_control_clear_left:
        call txt_lift_cursor
        ld d,h
        ld a,(txt_left)
        ld h,a
        jr txt_control_clear_right.row

; Clear from the cursor to the right edge.
txt_control_clear_right:
        call txt_lift_cursor
        ld a,(txt_right)
        ld d,a
.row:   ld e,l
        jp txt_clear_box

; Clear from the top left of the window to the cursor. On the top row of the screen, the row above
; is numbered 255, and so the window's columns are cleared all the way down. A CPC does the same.
txt_control_clear_above:
        call txt_control_clear_left
        call txt_get_window
        ld a,(txt_cursor_row)
        ld e,a
        dec e
        jr txt_control_clear_below.rows

; Clear from the cursor to the bottom right of the window.
txt_control_clear_below:
        call txt_control_clear_right
        call txt_get_window
        ld a,(txt_cursor_row)
        ld l,a
        inc l
.rows:  ld a,e
        cp l
        ret c
        ld a,(txt_paper)
        jp scr_fill_box

; Choose opaque or transparent characters by the parameter's lowest bit.
txt_control_back:
        and 1
        jp txt_set_back

; Redefine a character.
txt_control_matrix:
        inc hl
        ld a,(hl)
        inc hl
        jp txt_set_matrix

; Set the window, from physical columns and rows.
txt_control_window:
        inc hl
        ld a,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld l,(hl)
        ld h,a
        ld e,c
        jp txt_win_enable

; Set an ink's colours.
txt_control_ink:
        inc hl
        ld a,(hl)
        inc hl
        ld b,(hl)
        jp scr_set_ink

; Set the border's colours.
txt_control_border:
        inc hl
        ld b,(hl)
        jp scr_set_border

; Beep, in place of whatever is sounding.
txt_control_bell:
        push ix
        ld hl,.sound
        call sound_queue
        pop ix
        ret
.sound: db %10000111                    ; flush, on all three channels
        db 0,0                          ; no envelopes
        dw 90                           ; tone period
        db 0                            ; no noise
        db 11                           ; volume
        dw 20                           ; hundredths of a second

; ESC means nothing until a program puts a routine of its own in the table.
txt_control_escape:
        ret
