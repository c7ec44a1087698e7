; The cassette manager's prompts and reports.
;
; A message is a list of words, ended by a 0. Each word is printed with a space after it, and goes
; on a new line if the window has no room for it.

press_message:          str "Press"
                        db 0
record_message:         str "REC"
                        str "and"
play_message:           str "PLAY"
                        str "then"
                        str "any"
                        str "key:"
                        db 0
loading_message:        str "Loading"
                        db 0
saving_message:         str "Saving"
                        db 0
found_message:          str "Found  "
                        db 0
unnamed_message:        str "Unnamed"
                        str "file    "
                        db 0
block_message:          str "block"
                        db 0
rewind_message:         str "Rewind"
                        str "tape"
                        db 0
read_message:           str "Read"
                        db 0
write_message:          str "Write"
                        db 0
error_message:          str "error"
                        db 0
ok_message:             str "Ok"
                        db 0

; Ask the user to set the deck for reading or writing, unless it is set so already or messages are
; off, and start the motor.
; Exit: carry set, or clear for ESC. A, BC, DE, HL corrupt.
prepare_to_write:
        ld a,low cas_out_state
        ld de,record_message
        jr prepare_to_read.prompt
prepare_to_read:
        ld a,low cas_in_state
        ld de,play_message
.prompt:
        ld hl,cas_prompted
        cp (hl)
        ld (hl),a
        jr z,.start
        ld a,(cas_quiet)
        or a
        jr nz,.start
        push de
        ld hl,press_message
        call print_on_fresh_line
        pop hl
        call print_words
        call km_flush
        call txt_cur_on
        call km_wait_key
        call txt_cur_off
        cp CHAR_ESCAPE
        ret z
        call tape_new_line
.start: jp cas_start_motor

; After a record: reports its error, if it had one other than ESC.
; Entry: AF as the record left it. HL = the message's first word.
; Exit:  BC, DE, HL corrupt.
report_any_error:
        ret c
        ret z
        push af
        call print_on_fresh_line
        ld hl,error_message
        call print_words
        pop af
        push af
        add a,'a' - ERROR_TIMING
        call txt_output
        call tape_new_line
        pop af
        ret

; Says that the block that is wanted has gone by. Exit: AF, BC, DE, HL corrupt.
ask_for_rewind:
        call fresh_line
        ld hl,rewind_message
; Prints the message at HL, and ends the line.
; Exit: AF, BC, DE, HL corrupt.
print_line:
        call print_words
        jr tape_new_line

; Says what is happening to a block, over the last such report, unless messages are off.
; Entry: HL = the message's first word. For report_block, IX = the block's header.
; Exit:  AF, BC, DE, HL, IX corrupt.
report_found_block:
        ld ix,cas_found_header
report_block:
        ld a,(cas_quiet)
        or a
        ret nz
        push hl
        call first_column
        pop hl
        call print_words
        ld c,0
        call print_name_and_number
        ld a,(ix+HEADER_IS_LAST)
        or a
        ret z
        jr tape_new_line

; Moves to the start of the next line, or to that of this one.
; Exit: AF, HL corrupt.
fresh_line:
        call txt_get_cursor
        dec h
        ret z
; Moves to the start of the next line. Exit: AF, HL corrupt.
tape_new_line:
        ld a,CHAR_LF
        call txt_output
; Moves to the start of this line. Exit: AF, HL corrupt.
first_column:
        ld a,1
        jp txt_set_column

; Prints the catalogue's line for the header that was found: name, number and type.
; Exit: AF, BC, DE, HL, IX corrupt.
list_found_block:
        call fresh_line
        ld ix,cas_found_header
        ld c,TAPE_NAME_SIZE
        call print_name_and_number
        ld a,(ix+HEADER_TYPE)
        and CATALOG_TYPE_MASK
        add a,CATALOG_FIRST_TYPE
        call txt_output
        jr print_space

; Prints the name in the header at IX, padded to at least C characters, and its block number.
; Exit: AF, BC, DE, HL corrupt.
print_name_and_number:
        push ix
        pop hl
        ld b,0
.count: ld a,(hl)
        or a
        jr z,.counted
        inc hl
        inc b
        bit 4,b
        assert TAPE_NAME_SIZE == 1 << 4
        jr z,.count
.counted:
        ld hl,unnamed_message
        inc b
        dec b
        call z,print_words
        jr z,.number
        ld a,b
        cp c
        jr nc,.room
        ld b,c
.room:  call make_room
        push ix
        pop hl
.character:
        ld a,(hl)
        inc hl
        call tape_upper_case
        or a
        jr nz,.show
        ld a,' '
.show:  push bc
        push hl
        call txt_wr_char                ; a control code in a name is shown, not obeyed
        pop hl
        pop bc
        djnz .character
        call print_space
.number:
        ld hl,block_message
        call print_words
        ld a,(ix+HEADER_NUMBER)
        ld b,0
        call print_decimal
; Exit: A corrupt.
print_space:
        ld a,' '
        jp txt_output

; Prints A in decimal. B counts the digits that wait on the stack.
print_decimal:
        ld c,-1
.divide:
        inc c
        sub 10
        jr nc,.divide
        add a,10 + '0'
        push af
        inc b
        ld a,c
        or a
        push af
        call z,make_room
        pop af
        call nz,print_decimal
        pop af
        jp txt_output

; As print_words, at the start of a line.
print_on_fresh_line:
        push hl
        call fresh_line
        pop hl
; Prints the message at HL.
; Exit: zero set. A, B, DE, HL corrupt.
print_words:
        ld a,(hl)
        or a
        ret z
        push hl
        ld b,0
.count: inc b
        bit LAST_CHARACTER_BIT,(hl)
        inc hl
        jr z,.count
        call make_room
        pop hl
.letter:
        ld a,(hl)
        inc hl
        res LAST_CHARACTER_BIT,a
        call txt_output
        djnz .letter
        call print_space
        jr print_words

; Starts a new line if this one has no room for B characters and a space.
; Exit: AF, DE, HL corrupt.
make_room:
        call txt_get_window
        ld a,d
        sub h
        ld e,a                          ; the width, less one
        call txt_get_cursor
        ld a,h
        dec a
        ret z
        add a,b
        scf
        sbc a,e
        ret c
        call first_column
        jp tape_new_line
