; Errors: raising, trapping and reporting them.

DISC_ERROR_REPORTED_BIT equ 7           ; in DERR: the disc ROM has said what went wrong

; ERROR number
do_error:
        call read_ordinal
        push af
        call expect_end
        pop af
        jr raise

; Each of these raises the error that it is named after.
unexpected_next:
        ld a,ERROR_UNEXPECTED_NEXT
        jr raise
improper_argument:
        ld a,ERROR_IMPROPER_ARGUMENT
        jr raise
overflow:
        ld a,ERROR_OVERFLOW
        jr raise
memory_full:
        ld a,ERROR_MEMORY_FULL
        jr raise
bad_subscript:
        ld a,ERROR_SUBSCRIPT
        jr raise
type_mismatch:
        ld a,ERROR_TYPE_MISMATCH
        jr raise
syntax_error:
        ld a,ERROR_SYNTAX

; Raise error A.
raise:
        ld (error_number),a
        ld hl,(current_statement)
        ld (error_statement),hl
        ld hl,(current_line)
        ld (error_line),hl
        ld sp,STACK_TOP
        call forget_expression

        call is_direct
        jr z,report_error
        ld hl,(error_handler)
        ld a,h
        or a
        jr z,report_error
        dec hl
        ld a,(in_handler)
        cpl
        or a
        jr z,report_error
        ld (in_handler),a
        jp run_from

; Say what the last error was, and stop. A line with bad syntax is offered for editing.
report_error:
        call leave_handler
        call note_continue
        ld a,(error_number)
        cp ERROR_BROKEN_IN
        jr c,.report
        ld a,ERROR_UNKNOWN
        jr nz,.report
        ld a,ERROR_BROKEN_IN
        ld hl,disc_error
        bit DISC_ERROR_REPORTED_BIT,(hl)
        jr nz,.ready
.report:
        call print_report
        ld hl,error_number
        ld a,(hl)
        sub ERROR_SYNTAX
        jr nz,.ready
        ld (hl),a
        ld a,(protected)
        or a
        jr nz,.ready
        call is_direct
        jr nz,.edit
.ready: jp ready
.edit:  call new_line
        ld hl,(current_line)
        jp edit_line

; Make the statement that had the error the current one. Exit: HL = the byte before it.
leave_handler:
        xor a
        ld (in_handler),a
        ld hl,(error_line)
        ld (current_line),hl
        ld hl,(error_statement)
        ret

; Say "Break", and where.
print_break:
        ld a,MESSAGE_BREAK

; Print message A on a line of its own, with the current line's number if there is one.
print_report:
        push af
        call reclaim_screen
        pop af
        call print_message

; Print " in " and the current line's number, if there is one.
print_place:
        call is_direct
        ret z
        ld a,MESSAGE_IN
        call print_message

; Print that number alone.
print_current_line:
        ld hl,(current_line)
        call word_at

; Print HL as a number with no sign.
print_word:
        call number_word_to_text
        jp print_text

; Overflow and division by zero are only remarked on, unless errors are being trapped.
; Entry: A = the error. Exit: BC, DE and HL are kept.
soft_error:
        push hl
        ld hl,(error_handler)
        inc h
        dec h
        pop hl
        jp nz,raise

; Print message A and a new line in window 0. Exit: BC, DE and HL are kept.
remark:
        push hl
        ld l,a
        xor a
        call select_stream
        ld h,a
        ld a,l
        call print_message
        call new_line
        ld a,h
        pop hl
        jp select_stream

; ON ERROR GOTO line
do_on_error:
        call next_token
        ld a,TOKEN_GOTO
        call expect
        call read_line
        inc de
        ld (error_handler),de
        ret

; ON ERROR GOTO 0. Within a handler, it reports the error after all.
do_on_error_goto_0:
        ld de,0
        ld (error_handler),de
        ld a,(in_handler)
        or a
        ret z
        jp report_error

; RESUME, RESUME NEXT or RESUME line
do_resume:
        jr c,.again
        cp TOKEN_NEXT
        jr z,.next
        call read_last_line
        call .leave
        ex de,hl
        ret

.again: call .leave
        jp continue_at

.next:  inc hl
        call expect_end
        call .leave
        inc hl
        jp skip_statement

.leave: ld a,(in_handler)
        or a
        ld a,ERROR_UNEXPECTED_RESUME
        jp z,raise
        call leave_handler
        ld (error_number),a
        ret

; ERR
fn_err:
        ld a,(error_number)
        jp byte_result

; DERR
fn_derr:
        ld a,(disc_error)
        jp byte_result

; ERL. Unlike the functions, it is entered with HL at its token.
fn_erl:
        call next_token
        push hl
        ld hl,(error_line)
        ld a,h
        or a
        call nz,word_at
        ex de,hl
        pop hl
        jp word_result
