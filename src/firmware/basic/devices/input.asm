; INPUT, LINE INPUT and READ.

; INPUT [#stream,][;]["prompt"; or "prompt",]variable,...
do_input:
        call with_stream
.again: push hl
        call input_prompt
        jr z,.file
        push hl
        call ask_line
        ex (sp),hl
.item:  call make_variable
        ex (sp),hl
        call read_item
        jr nc,.redo
        ex (sp),hl
        ld b,a
        call accept_comma
        jr nc,.last
        ld a,b
        or a
        ex (sp),hl
        jr z,.redo
        inc hl
        ex (sp),hl
        jr .item

.last:  call expect_end
        inc b
        dec b
        jr nz,.redo
        pop af
        pop af
        ret

.redo:  pop hl
        ld a,MESSAGE_REDO
        call print_message
        call new_line
        pop hl
        jr .again

.file:  pop af
.field: call make_variable
        call read_file_item
        call store_line_text
        call accept_comma
        jr c,.field
        ret

; LINE INPUT [#stream,][;]["prompt"; or "prompt",]variable
do_line:
        ld a,TOKEN_INPUT
        call expect
        call with_stream
        call input_prompt
        push af
        call make_variable
        call need_string
        pop af
        push hl
        push af
        call nz,ask_line
        pop af
        pop hl
        ld b,LINE_LIMIT
        call z,read_file_line

; Give the variable at DE, whose type is C, the text in `line`. Exit: HL is kept.
store_line_text:
        push hl
        push de
        ld a,c
        push af
        ld hl,line
        cp STRING
        jr z,.string
        call text_to_value
        jr .store
.string:
        ld b,-1
.count: inc b
        ld a,(hl)
        inc hl
        or a
        jr nz,.count
        ld hl,line
        call text_result
.store: pop af
        pop hl
        call store_value
        pop hl
        ret

; Read and show what comes before the variables of an INPUT. Exit: zero if the stream is a file.
input_prompt:
        ld a,';'
        call accept
        sbc a,a
        ld (stay_on_line),a
        ld a,(hl)
        cp QUOTE
        jr nz,.question
        call string_literal
        call release_string
        ex de,hl
        call .is_file
        call nz,print_text
        ex de,hl
        call accept_comma
        jr c,.is_file
        ld a,';'
        call expect
.question:
        call .is_file
        ld a,MESSAGE_QUESTION
        call nz,print_message
.is_file:
        ld a,(stream)
        cp FILE_STREAM
        ret

; Let the user type a line. Exit: HL = the line. BC and DE are kept.
ask_line:
        ld hl,line
        ld (hl),0
        call TEXT_INPUT
        jp nc,restart_statement
        ld a,(stay_on_line)
        or a
        ret nz
        jp new_line

; Give the variable at DE, whose type is C, the item of typed text or DATA at HL.
; Exit:  carry if all is well, with A = the comma or the end at HL. Or else, in DATA, zero for
;        a bad number, and not zero if more follows the item.
read_item:
        push de
        ld a,c
        push af
        call skip_blanks
        ld a,c
        cp STRING
        jr z,.string
        call text_to_number
        jr c,.store
        pop hl
        pop hl
        xor a
        ret

.string:
        ld a,(hl)
        cp QUOTE
        jr nz,.bare
        call string_literal
        jr .store
.bare:  ld (last_string + 1),hl
        ld b,-1
        dec hl
.next:  inc hl
        inc b
        call .is_end
        jr nc,.next
        call trimmed_string

.store: pop af
        ex (sp),hl
        call store_value
        pop hl
        call skip_blanks
.is_end:
        ld a,(hl)
        cp ','
        scf
        ret z
        cp TOKEN_COLON
        ret nz                          ; with carry for the line's end
        ld a,h
        cp high(line)                   ; a colon's token ends DATA, but may be typed as text
        ld a,(hl)
        ret

; READ variable,...
do_read:
        ld de,(data_position)
.item:  ex de,hl
        call find_data
        push hl
        ex de,hl
        call make_variable
        ex (sp),hl
        inc hl
        call read_item
        jr nc,.bad
        ex de,hl
        pop hl
        call accept_comma
        jr c,.item
        ld (data_position),de
        ret

.bad:   jp z,type_mismatch
        ld hl,(data_line)
        ld (current_line),hl
        jp syntax_error

; Move HL from the end of an item, or of a statement, to the byte before the next item.
; Exit:  DE is kept.
find_data:
        ld a,(hl)
        cp ','
        ret z
.statement:
        call skip_statement
        or a
        jr nz,.begun
        inc hl
        call skip_length
        ld a,ERROR_DATA_EXHAUSTED
        jp z,raise
        ld (data_line),hl
        inc hl
.begun: call next_token
        cp TOKEN_DATA
        jr nz,.statement
        ret

; RESTORE [line]
do_restore:
        ld de,(program_start)
        call nc,read_line
        ld (data_position),de
        ret
