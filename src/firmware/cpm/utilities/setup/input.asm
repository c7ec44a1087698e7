; Typed lines. A line that is refused is asked for again.

LONGEST_LINE            equ 255
LINE_LENGTH             equ 1           ; in the BDOS's buffer, after its size
LINE_TEXT               equ 2
TABLE_COMMAND_COUNT     equ 4

; Prints a request, and reads a line.
; Exit:  HL = the line, which ends with 0; AF, BC, DE corrupt
        macro ask_line request
        call ask_line_inline
        dz request
        endm

; Says what is wrong with the line, and goes back to the last ask_line.
        macro refuse reason
        call refuse_inline
        dz reason
        endm

; Behind `ask_line`.
ask_line_inline:
        pop hl
        ld (asking_stack),sp
        ld (asking_request),hl
.ask:   call print_string
        push hl
        ld de,.prompt                   ; through the BDOS, whose editing keys count the columns
        call_bdos BDOS_PRINT_STRING
        ld de,typed_line
        ld a,LONGEST_LINE
        ld (de),a
        call_bdos BDOS_READ_CONSOLE_BUFFER
        call new_line
        ld hl,typed_line + LINE_LENGTH
        call skip_string
        ld (hl),0
        ld hl,typed_line + LINE_TEXT
        ret
.prompt:
        db CHAR_CR,CHAR_LF,"> $"

; Behind `refuse`.
refuse_inline:
        pop hl
        call print_string
        call new_line
        ld sp,(asking_stack)
        ld hl,(asking_request)
        jr ask_line_inline.ask

asking_stack:
        dw 0
asking_request:
        dw 0

; Reads a number that stands alone.
; Entry: HL = the place in the line
; Exit:  DE = the number, HL = the separator after it; AF, B corrupt
take_number:
        call skip_separators
        call parse_number
        jr nc,.bad
        call is_at_separator
        ret z
.bad:   refuse "A whole number from 0 to 65535 was expected."

; As take_number, with a limit.
; Entry: C = the most that it may be
; Exit:  carry true and A = the number, or carry false if it is more
take_byte:
        call take_number
        ld a,d
        or a
        ret nz
        ld a,c
        cp e
        ccf
        ld a,e
        ret

; Refuses the line if there is more of it.
; Exit:  AF corrupt
expect_end:
        call skip_separators
        ret z
        refuse "There is too much on the line."

; Reads one of several words, in either case. After it must come a separator or =.
; Entry: HL = the place in the line; DE = B words, each of which ends with 0
; Exit:  carry true, A = the word's index and HL after it; or carry false. BC, DE corrupt
take_word:
        call skip_separators
        ld c,0
.word:  push hl
.next:  ld a,(de)
        or a
        jr z,.ended
        ld a,(hl)
        call upper_case
        ex de,hl
        cp (hl)
        ex de,hl
        jr nz,.other
        inc de
        inc hl
        jr .next
.ended: call is_at_separator
        jr z,.found
        cp '='
        jr z,.found
.other: pop hl
        call skip_word
        inc c
        djnz .word
        or a
        ret
.found: pop de
        ld a,c
        scf
        ret

; Entry: DE = a word, or the rest of one
; Exit:  DE = the next word; AF corrupt
skip_word:
        ld a,(de)
        inc de
        or a
        jr nz,skip_word
        ret

; Entry: DE = words as for take_word, A = an index
; Exit:  DE = that word; AF, B corrupt
find_word:
        or a
        ret z
        ld b,a
.next:  call skip_word
        djnz .next
        ret

; As find_word, and prints it. Preserves HL.
print_word:
        call find_word
        ex de,hl
        call print_string
        ex de,hl
        ret

; Obeys commands until F.
; Entry: IX = the addresses of the routines for A, D and C, which get HL = the rest of the line
edit_table:
        ld (.routines),ix
.next:  ask_line "Command:"
        ld de,.letters
        ld b,TABLE_COMMAND_COUNT
        call take_word
        jr nc,.bad
        cp TABLE_COMMAND_COUNT - 1      ; F?
        jp z,expect_end
        push hl
        ld hl,(.routines)
        add a,a
        ld e,a
        ld d,0
        add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        pop hl
        call call_de
        jr .next
.bad:   refuse "The commands are A, D, C and F."
.letters:
        db "A",0,"D",0,"C",0,"F",0
.routines:
        dw 0
