; Reading punctuation, and numbers that must lie in a range. All of these keep BC, and all that do
; not give DE keep that too. Each `comma_` routine expects a comma first.

NIBBLES                 equ 16          ; inks, envelopes and volumes each have so many

; Exit:  carry if a comma was next, and is now passed; A is then the token after it.
accept_comma:
        ld a,','

; The same for token A.
accept:
        xor (hl)
        ret nz
        call next_token
        scf
        ret

; These four are `expect` for a sign of their own.
expect_open:
        ld a,'('
        jr expect
expect_close:
        ld a,')'
        jr expect
expect_equals:
        ld a,TOKEN_EQUAL
        jr expect
expect_comma:
        ld a,','

; Pass token A, which must be next. Exit: as next_token.
expect:
        cp (hl)
        jp z,next_token
        jp syntax_error

; Pass a comma, unless the statement ends here.
comma_or_end:
        call accept_comma
        ret c

; The statement must end here. Exit: carry.
expect_end:
        call this_token
        ret c
        jp syntax_error

; Exit:  DE = a number from -32768 to 32767.
comma_integer:
        call expect_comma
read_integer:
        push bc
        call evaluate
        call to_integer
        pop bc
        ret

; Exit:  DE = a number from -32768 to 65535.
comma_word:
        call expect_comma
read_word:
        push bc
        call evaluate
        call to_word
        pop bc
        ret

; Exit:  DE = a number from 0 to 32767.
read_count:
        call read_integer
        bit SIGN_BIT,d
        ret z
        jr read_below.improper

; Exit:  A = a number from 0 to 255; zero if it is 0.
comma_byte:
        call expect_comma
read_byte:
        push bc
        push de
        call evaluate
        call to_byte
        pop de
        pop bc
        ret

; Exit:  A = a number from 1 to 255.
comma_ordinal:
        call expect_comma
read_ordinal:
        call read_byte
        ret nz
        jr read_below.improper

; Exit:  A = 0 or 1.
read_flag:
        ld a,2
        jr read_below

; Exit:  A = a number from 0 to 15: an ink, an envelope or a volume.
read_nibble:
        ld a,NIBBLES

; Exit:  A = a number from 0 to one less than A.
read_below:
        push bc
        ld b,a
        call read_byte
        cp b
        pop bc
        ret c
.improper:
        jp improper_argument

; Exit:  DE = a line number, as it was typed.
read_line_number:
        ld a,(hl)
        cp TOKEN_LINE_NUMBER
        jp nz,syntax_error

; Exit:  DE = the word that follows the token at HL.
read_token_word:
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        jp next_token
