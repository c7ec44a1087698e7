; The statement loop.
;
; A statement's routine is entered with HL at the first token after its keyword, that token in A,
; and carry if it ends the statement. The routine returns with HL at the statement's end.

; Run from the end of a statement or a line, at HL.
run_from:
        ld sp,STACK_TOP
; Where a statement's routine returns to. At the end of a line, go on to the next.
statement_done:
        ld a,(hl)
        dec a
        jr z,next_statement
        inc a
        jp nz,syntax_error

        inc hl
        ld a,(hl)
        inc hl
        or (hl)
        jp z,end_of_program
        inc hl
        ld (current_line),hl
        inc hl
        ld a,(tracing)
        or a
        call nz,trace_line

; Run from the statement after the byte at HL.
next_statement:
        call KL_POLL_SYNCHRONOUS
        call c,serve_event
        ld (current_statement),hl
        ld de,statement_done
        push de
.blank: inc hl

; Obey the statement at HL.
obey_statement:
        ld a,(hl)
        cp ' '
        jr z,next_statement.blank
        cp FIRST_KEYWORD
        jr c,obey_other
        cp TOKEN_CURSOR + 1
        jp nc,syntax_error
        add a,a
        add a,low(statement_table)
        ex de,hl
        ld l,a
        ld h,high(statement_table)
        ld c,(hl)
        inc l
        ld b,(hl)
        ex de,hl
        push bc

; Step over one byte and any spaces. Exit: A = the token there; carry if it ends the statement.
; BC and DE are kept.
next_token:
        inc hl

; The same, without the first step.
this_token:
        ld a,(hl)
        cp ' '
        jr z,next_token
        cp TOKEN_COLON + 1
        ret

; Obey a statement that is empty, a bar command or an assignment. A is its first token.
obey_other:
        cp TOKEN_COLON + 1
        ret c
        cp TOKEN_BAR
        jp z,do_bar_command

; [LET] variable=value
do_let:
        call make_variable
        push de
        ld a,c
        push af
        call expect_equals
        call evaluate
        pop af
        ex (sp),hl
        call store_value
        pop hl
        ret

; Go back to the start of this statement, so that an event can be served first.
restart_statement:
        call forget_expression
        ld hl,(current_statement)

; As next_statement, from any depth.
continue_at:
        ld sp,STACK_TOP
        jr next_statement

; Show the current line's number. Exit: HL is kept.
trace_line:
        ld a,'['
        call print_char
        push hl
        call print_current_line
        pop hl
        ld a,']'
        jp print_char

; TRON and TROFF
do_tron:
        ld a,&FF
        jr do_troff.set
do_troff:
        xor a
.set:   ld (tracing),a
        ret

; Exit:  zero if the statement was typed, and is not the program's. Only AF is corrupt.
is_direct:
        ld a,(current_line + 1)
        or a
        ret

; Calls through a register.
call_bc:
        push bc
        ret
call_ix:
        jp (ix)
call_iy:
        jp (iy)
