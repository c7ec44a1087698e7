; Turning text into tokens. Throughout, HL is the text, DE is where the next token goes, and BC is
; the room that is left.

; What digits are taken for.
DIGITS_ARE_NUMBERS      equ 0
DIGITS_ARE_LINES        equ 1           ; after GOTO and its kind, until a name or a keyword
DIGITS_ARE_TEXT         equ &FF         ; straight after a name

; Tokenise the text at HL into the token area, and end it as a program is ended.
; Exit:  BC = the number of tokens, with the line's end.
tokenise:
        ld de,(token_area)
        ld bc,TOKENS_LIMIT
        xor a
.mode:  ld (number_mode),a
.next:  ld a,(hl)
        or a
        jr z,.end
        call tokenise_item
        jr c,.mode
        jr .next

.end:   call emit
        ld (de),a
        inc de
        ld (de),a
        ld hl,TOKENS_LIMIT
        or a
        sbc hl,bc
        ld b,h
        ld c,l
        ret

; Tokenise what begins with character A. Exit: carry if number_mode is to be A.
tokenise_item:
        call is_numeric
        jp c,tokenise_number
        cp '&'
        jp z,tokenise_any_number
        jr c,.other                     ; spaces and commas are too common to look up
        cp ','
        call nz,match_keyword
        jr c,tokenise_keyword
        ld a,(hl)
        call letter_number
        jp c,tokenise_name

.other: ld a,(hl)
        inc hl
        or a
        ret m
        cp ' ' + 1
        jr nc,.sign
        ld a,(strip_spaces)
        or a
        ret nz
        ld a,' '
        jr emit

.sign:  cp ':'
        jr nz,.kept
        ld a,TOKEN_COLON
.reset: call emit
        jp tokenise_keyword.numbers
.kept:  cp '#'
        jr z,.reset
        cp TOKEN_BAR
        jp z,tokenise_command
        call emit
        cp QUOTE
        call z,copy_string

; Exit:  carry and A = DIGITS_ARE_NUMBERS, unless line numbers are expected.
after_sign:
        ld a,(number_mode)
        add a,1
        ret

; Store A. Exit: no carry. A is kept.
emit:
        ld (de),a
        inc de
        dec bc
        bit SIGN_BIT,b
        scf
        ccf
        ret z
line_too_long:
        ld a,ERROR_LINE_TOO_LONG
        jp raise

; A is the token, or a function's number.
tokenise_keyword:
        push af
        or a
        ld a,TOKEN_FUNCTION
        call p,emit
        pop af
        push af
        cp TOKEN_ELSE
        jr z,.colon
        cp TOKEN_APOSTROPHE
.colon: ld a,TOKEN_COLON
        call z,emit
        pop af
        call emit

        cp TOKEN_GREATER
        jr c,.word
        cp TOKEN_AND
        jr c,after_sign
.word:  push hl
        push bc
        ld hl,.special
        ld bc,.special_end - .special
        cpir
        ld a,c
        pop bc
        pop hl
        jr nz,.numbers
        cp .special_end - .remarks
        jr c,.remark
        cp .special_end - .before_text
        ld a,DIGITS_ARE_LINES
        ccf
        ret c

.text:  ld a,(hl)
        or a
        jr z,.numbers
        cp ':'
        jr z,.numbers
        inc hl
        or a
        jp m,.text
        cp ' '
        jr nc,.printable
        ld a,' '
.printable:
        call emit
        cp QUOTE
        call z,copy_string
        jr .text

.remark:
        ld a,(hl)
        or a
        ret z
        inc hl
        call emit
        jr .remark

.numbers:
        xor a                           ; DIGITS_ARE_NUMBERS
        scf
        ret

.special:
        db TOKEN_AUTO,TOKEN_DELETE,TOKEN_EDIT,TOKEN_ELSE,TOKEN_ERL,TOKEN_GOSUB,TOKEN_GOTO
        db TOKEN_LIST,TOKEN_RENUM,TOKEN_RESTORE,TOKEN_RESUME,TOKEN_RUN,TOKEN_THEN
.before_text:
        db TOKEN_DATA,TOKEN_DEFINT,TOKEN_DEFREAL,TOKEN_DEFSTR
.remarks:
        db TOKEN_REM,TOKEN_APOSTROPHE
.special_end:

; A bar, a zero, and the name in capitals.
tokenise_command:
        call emit
        xor a
        call emit
        ld ix,to_upper
        call copy_name
        jr tokenise_keyword.numbers

; A variable: the token for its suffix, room for its offset, and its name.
tokenise_name:
        push de
        ld a,TOKEN_PLAIN_REAL
        call emit
        xor a
        call emit
        call emit
        ld ix,copy_name.done
        call copy_name
        ld a,(hl)
        ex (sp),hl
        cp '!'
        jr z,.real
        sub '$'
        cp '%' + 1 - '$'
        jr nc,.plain
        xor TOKEN_STRING_NAME           ; and % gives TOKEN_INTEGER_NAME
        jr .suffix
.real:  ld a,TOKEN_REAL_NAME
.suffix:
        ld (hl),a
        pop hl
        inc hl
        push hl
.plain: pop hl
        ld a,DIGITS_ARE_TEXT
        scf
        ret

; Copy a name, passing each character through the routine at IX, and mark its end.
copy_name:
        ld a,(hl)
        call is_name_character
        jr nc,.mark
        call call_ix
        call emit
        inc hl
        jr copy_name
.mark:  ex de,hl
        dec hl
        set LAST_CHARACTER_BIT,(hl)
        inc hl
        ex de,hl
.done:  ret

; Copy the rest of a string, with its closing quote if it has one.
copy_string:
        ld a,(hl)
        or a
        ret z
        inc hl
        call emit
        cp QUOTE
        jr nz,copy_string
        ret
