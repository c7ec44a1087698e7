; What NEW, CLEAR, RUN, an edit and an error each forget.

; NEW
do_new:
        jp nc,syntax_error
        call wipe_program
        jp ready

; As new_program, and leave nothing of it in memory.
wipe_program:
        call abandon_files
        call new_program
        call free_space
        ld b,h
        ld c,l
        inc bc
        inc bc
        ld hl,(arrays_end)
        dec hl
        call fill_zeros

; RAD and DEG
do_rad:
        xor a
        jr do_deg.set
do_deg:
        ld a,&FF
.set:   jp SET_ANGLE_MODE

; CLEAR, or CLEAR INPUT
do_clear:
        ld a,TOKEN_INPUT
        call accept
        jp c,KM_FLUSH
        push hl
        call clear_everything
        pop hl
        ret

; Forget the program and all that goes with it, but for any open files.
new_program:
        xor a
        ld (protected),a
        ld (tracing),a
        call clear_variables
        call erase_program
        jr reset_flow

; What CLEAR and RUN forget: all but the program.
clear_everything:
        call abandon_files
        call clear_variables
        call forget_offsets
        call do_rad

; Forget every place in the program that is being kept: loops, subroutines, handlers, events,
; functions, DATA and CONT.
reset_flow:
        call empty_stack
        ld hl,(program_start)
        ld (data_position),hl
        ld hl,0
        ld (function_chain),hl
        ld (continue_statement),hl
        ld (error_handler),hl
        ld (error_handler + 1),hl       ; and in_handler
        call reset_events

; Forget what a statement had in hand.
forget_expression:
        ld hl,(frames_top)
        ld (stack_top),hl
        ld hl,0
        ld (function_frame),hl
        ld (parameter_chain),hl
        call forget_temporaries
        xor a
        jp select_stream

; Drop the descriptors of strings that an expression had in hand.
; Exit:  HL corrupt.
forget_temporaries:
        ld hl,temporaries
        ld (next_temporary),hl
        ret

; Forget the variables, the arrays, the strings, and DEFINT and DEFSTR.
clear_variables:
        ld hl,(variables)
        ld (arrays),hl
        ld (arrays_end),hl
        ld hl,(himem)
        ld (strings_bottom),hl
        ld (strings_top),hl
        ld hl,letter_chains
        ld bc,letter_types - letter_chains
        call fill_zeros
        ld b,LETTERS
.type:  ld (hl),REAL
        inc hl
        djnz .type
        ret

; Get ready for the program to change: nothing may point into it, and it may point to nothing.
; This ends any statement that is running.
prepare_edit:
        ld ix,unshare_string
        call each_string
        call reset_flow

; Put the program back as it was typed.
forget_addresses:
        ld ix,restore_line_number
        call each_token

; Make every name in the program, and in a typed line that is running, look for its variable again.
forget_offsets:
        ld ix,.clear
        call each_token
        call is_direct
        ret nz
        ld hl,(token_area)
        jp each_token.token

.clear: call is_name_token
        ret nc
        xor a
        ld (de),a
        inc de
        ld (de),a
        ret

; For each_token: turn a line's address back into its number.
restore_line_number:
        cp TOKEN_LINE_ADDRESS
        ret nz
        push hl
        push de
        ex de,hl
        call line_number_at
        ex de,hl
        pop hl
        ld a,TOKEN_LINE_NUMBER
        call replace_reference
        pop hl
        ret

; Make the word at HL, and the token before it, DE and A. Exit: HL is after them.
replace_reference:
        dec hl
        ld (hl),a
        inc hl
        jp put_word

; Exit:  HL = the number of the line whose address, as a token holds it, is at HL.
line_number_at:
        call word_at
        inc hl
        inc hl
        inc hl
        jp word_at
