; LIST: turning tokens back into text. Throughout, DE is where the next character goes in `line`,
; and C is not zero if the last thing listed would run into a word or a number.

CHAR_LITERAL            equ 1           ; makes the text VDU show the next control code

; LIST [first][-[last]][,#stream]
do_list:
        call read_range
        call with_stream
        call expect_end
        ld hl,0
        ld (current_line),hl
        call list_range
        jp ready

; Print the lines from first_line to last_line.
list_range:
        ld de,(first_line)
        call find_line
.line:  push hl
        call get_word
        ld a,d
        or e
        pop bc
        ret z
        ex de,hl
        add hl,bc
        push hl
        ld h,d
        ld l,e
        call word_at
        ld bc,(last_line)
        call is_above
        pop hl
        ret c
        push hl
        ex de,hl
        call list_line

        ld hl,line
.character:
        ld a,(hl)
        or a
        jr z,.listed
        cp ' '
        call c,list_control_code
        call print_char
        inc hl
        jr .character
.listed:
        call new_line
        call is_direct                  ; SAVE may be part of a program, whose events must wait
        jr nz,.served
        call KL_POLL_SYNCHRONOUS
        call c,serve_event
.served:
        pop hl
        jr .line

; A window is made to show the control code at HL. Elsewhere a line feed is given a return, which
; is dropped when the listing is read again. Exit: A = what is left to print.
list_control_code:
        ld a,(stream)
        cp PRINTER_STREAM
        ld a,CHAR_LITERAL
        call c,print_char
        ld a,(hl)
        ret c
        cp CHAR_LF
        ret nz
        call print_char
        ld a,CHAR_CR
        ret

; Begin `line` with the number HL and a space.
list_number:
        call number_word_to_text
        ld de,line
        call list_text
        ld a,' '
        jr list_char

; Put the text of the line whose number is at HL in `line`.
list_line:
        push hl
        call word_at
        call list_number
        pop hl
        inc hl
        inc hl
        ld c,0
.next:  ld a,(hl)
        or a
        jr z,end_listed_line
        push hl
        call skip_token
        ld (saved_position),hl
        pop hl
        call list_token
        ld hl,(saved_position)
        jr .next

; End the text in `line` with a zero.
end_listed_line:
        xor a
        ld (de),a
        ret

; List the text at HL, which ends in a zero.
list_text:
        ld a,(hl)
        or a
        ret z
        call list_char
        inc hl
        jr list_text

; List a space if C says so.
list_gap:
        inc c
        dec c
        ret z
        ld a,' '

; List A, if there is room. Exit: C = 0.
list_char:
        ld (de),a
        ld c,0
        ld a,e
        cp low(line + LINE_LIMIT)
        ret z
        inc de
        ret

; List the token A at HL. Entry: saved_position = its end.
list_token:
        inc hl
        cp TOKEN_COLON
        jr nz,.not_colon
        ld a,(hl)
        cp TOKEN_ELSE
        ret z
        cp TOKEN_APOSTROPHE
        ret z
        ld a,':'
        jr list_char

.not_colon:
        cp TOKEN_ZERO
        jr c,list_variable
        cp ' '
        jr c,list_constant
        cp TOKEN_BAR
        jr z,.command
        cp TOKEN_FUNCTION
        jr nz,.not_function
        ld a,(hl)
        jp list_keyword

.not_function:
        or a
        jp m,.keyword
        call is_name_character
        jr c,.spaced
        cp '!'
        scf
        jr z,.spaced
        sub '$'
        cp '&' + 1 - '$'
.spaced:
        call c,list_gap
        dec hl
        jr .rest

.command:
        call list_char
        ld a,(hl)
        or a
        ret m
        inc hl
        jr list_name

.keyword:
        push hl
        call list_keyword
        pop hl

.rest:  ld a,(saved_position)           ; a string, a remark and DATA are listed as they are
        cp l
        ret z
        ld a,(hl)
        inc hl
        call list_char
        jr .rest

; List a variable, whose token is A, with its suffix.
list_variable:
        push af
        call list_gap
        inc hl
        inc hl
        call list_name
        pop af
        cp TOKEN_REAL_NAME
        ld b,'!'
        jr z,.suffix
        ret nc
        xor '$' ^ TOKEN_STRING_NAME     ; and TOKEN_INTEGER_NAME gives %
        ld b,a
.suffix:
        ld a,b
        jr list_char

; List the name at HL, whose last character is marked.
list_name:
        ld a,(hl)
        res LAST_CHARACTER_BIT,a
        ld b,a
        call list_char
        ld a,b
        cp (hl)
        inc hl
        jr z,list_name
        call is_name_character
        rl c
        ret

; List a number or a line number, whose token is A.
list_constant:
        push af
        call list_gap
        pop af
        cp TOKEN_BINARY
        ld bc,1 << 8 | 1
        jr z,.ampersand
        cp TOKEN_HEX
        ld bc,4 << 8 | &0F
        jr z,.ampersand
        push de
        cp TOKEN_LINE_ADDRESS
        jr z,.address
        cp TOKEN_LINE_NUMBER
        jr z,.line
        dec hl
        dec hl
        call next_operand
        call to_accumulator
        call number_to_text
.text:  pop de
        call list_text
        inc c
        ret

.address:
        call line_number_at
        jr .word
.line:  call word_at
.word:  call number_word_to_text
        jr .text

.ampersand:
        push bc
        ld a,'&'
        call list_char
        dec b
        ld a,'X'
        call z,list_char
        pop bc
        push de
        call get_word
        xor a
        ld (digit_buffer + DIGITS_LIMIT),a
        call word_to_digits
        jr .text

; List the keyword whose token, or whose number as a function, is A.
list_keyword:
        ld b,a
        ld hl,keyword_index.a
        ld ixl,'A'
.entry: ld a,(hl)
        or a
        jr nz,.word
        inc hl
        inc ixl
        ld a,ixl
        cp 'A' + LETTERS + 1
        jr nz,.entry
        jp syntax_error

.word:  push hl
        call skip_name
        ld a,(hl)
        inc hl
        cp b
        jr z,.found
        pop af
        jr .entry

.found: pop hl
        push af
        ld a,ixl
        cp 'A' + LETTERS
        jr z,.rest
        call list_gap
        ld a,ixl
        call list_char
.rest:  call list_name
        pop af
        xor TOKEN_FN
        ret nz
        ld c,a
        ret
