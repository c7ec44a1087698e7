; Kinds of character. Unless a head says otherwise, these routines change only AF.

CASE_DIFFERENCE         equ 'a' - 'A'

; Exit:  zero if A is a space, a tab or a line feed. A is kept.
is_blank:
        cp ' '
        ret z
        cp CHAR_TAB
        ret z
        cp CHAR_LF
        ret

; Move HL past any blanks. Exit: A = the character there.
skip_blanks:
        ld a,(hl)
        call is_blank
        ret nz
        inc hl
        jr skip_blanks

; Make A a capital, if it is a letter.
to_upper:
        cp 'a'
        ret c
        cp 'z' + 1
        ret nc
        sub CASE_DIFFERENCE
        ret

; Make A a small letter, if it is a capital.
to_lower:
        cp 'A'
        ret c
        cp 'Z' + 1
        ret nc
        add a,CASE_DIFFERENCE
        ret

; Exit:  carry if A is a letter, with A = 0 for A or a, and so on.
letter_number:
        or CASE_DIFFERENCE
        sub 'a'
        cp LETTERS
        ret

; Exit:  carry if A is a letter, a digit or a dot. A is kept.
is_name_character:
        push bc
        ld b,a
        call letter_number
        ld a,b
        pop bc
        ret c

; Exit:  carry if A is a digit or a dot. A is kept.
is_numeric:
        cp '.'
        scf
        ret z
; Exit: carry if A is a digit. A is kept.
is_digit:
        cp '0'
        ccf
        ret nc
        cp '9' + 1
        ret

; Read the digits at HL.
; Exit:  carry if they make a line number, with DE = that and HL after them; or else HL is kept.
text_to_line_number:
        push bc
        push hl
        ld de,0
.digit: ld a,(hl)
        call is_digit
        jr nc,.ended
        inc hl
        push hl
        sub '0'
        ld l,a
        ld h,0
        ld b,10
.times: add hl,de
        jr c,.too_large
        djnz .times
        ex de,hl
        pop hl
        jr .digit

.too_large:
        pop hl
        ld de,0
.ended: ld a,d
        or e
        jr z,.none
        ex (sp),hl
        scf
.none:  pop hl
        pop bc
        ret
