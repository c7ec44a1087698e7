; The strings' space, and the descriptors of strings that an expression has in hand.
;
; A string's characters are either in the program or in a block of their own, which begins with
; their number and a zero. Blocks grow down from HIMEM. No two descriptors share one.
; Unless a head says otherwise, these routines keep HL.

; Make a block for A characters. This may move every other string.
; Exit:  last_string describes it. BC and DE are kept.
allocate_string:
        push hl
        push bc
        ld (last_string),a
        ld l,a
        ld h,0
        or a
        jr z,.done
        ld c,a
        ld b,h
        inc bc                          ; for the length and the zero
        inc bc
        call need_string_room
        ld hl,(strings_bottom)
        sbc hl,bc
        ld (strings_bottom),hl
        inc hl
        dec bc
        dec bc
        ld (hl),c
        inc hl
        ld (hl),b
        inc hl
.done:  ld (last_string + 1),hl
        pop bc
        pop hl
        ret

; Make sure that BC bytes are free. Exit: no carry. BC and DE are kept; HL is not.
need_string_room:
        call make_room
        ret nc
        ld a,ERROR_STRING_SPACE_FULL
        jp raise

; Make the value a string of the B characters at HL, which are in no block. HL is not kept.
text_result:
        ld a,b
        call allocate_string
        call fill_string
        jr push_string

; Make the value B characters of the string at DE, or as many as it has after the first C.
substring:
        call copy_part
        call release_string

; Make the value a new temporary descriptor, like last_string.
push_string:
        push hl
        ld hl,(next_temporary)
        ld a,l
        cp low(last_string)
        ld a,ERROR_TOO_COMPLEX
        jp z,raise
        push hl
        ex de,hl
        call store_descriptor
        ld (next_temporary),de
        pop de
        pop hl
        ld c,STRING
        ret

; As substring, but the result is only in last_string. Exit: DE is kept.
copy_part:
        ld a,(de)
        sub c
        jr nc,.left
        xor a
.left:  cp b
        jr c,.count
        ld a,b
.count: call allocate_string
        push hl
        push de
        call text_address
        ld b,0
        add hl,bc
        call fill_string
        pop de
        pop hl
        ret

; Exit:  HL = the characters of the string at DE. Only A is corrupt.
text_address:
        ld h,d
        ld l,e
        inc hl
        jp word_at

; Copy last_string's characters from HL. Exit: HL and DE = the bytes after them.
fill_string:
        ld de,(last_string + 1)
        ld a,(last_string)

; Copy A bytes from HL to DE.
copy_bytes:
        or a
        ret z
        ld c,a
        ld b,0
        ldir
        ret

; Read a string. Exit: DE = its descriptor.
read_string:
        call evaluate

; The value must be a string.
need_string:
        ld a,c
        cp STRING
        ret z
        jp type_mismatch

; Read a string, or take the value as one, and have done with it. Its characters stay where they
; are until the next string is made.
; Exit:  DE = the characters, A and B = their number; zero if there are none.
read_text:
        call evaluate
take_text:
        call need_string

; The same for the string at DE. Exit: C is kept.
release_string:
        push hl
        call pop_temporary
        ex de,hl
        ld b,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        jr nz,.done
        ld hl,(strings_bottom)          ; the newest block can be had back at once
        inc hl
        inc hl
        inc hl
        sbc hl,de
        jr nz,.done
        ld l,b
        add hl,de
        dec hl
        ld (strings_bottom),hl
.done:  pop hl
        ld a,b
        or a
        ret

; Drop the descriptor at DE if it is the newest temporary one. Exit: zero if it was. HL corrupt.
pop_temporary:
        ld hl,(next_temporary)
        dec hl
        dec hl
        dec hl
        ld a,l
        xor e
        ret nz
        ld a,h
        xor d
        ret nz
        ld (next_temporary),hl
        ret

; Store the value, which must be a string, at HL. HL is not kept.
store_string:
        call keep_string
        ex de,hl

; Copy last_string to DE.
store_descriptor:
        ld hl,last_string
        ldi
        ldi
        ldi
        ret

; Make last_string a descriptor of the value that a variable could have: the characters are copied
; unless they are the program's, or a block that no variable has.
keep_string:
        call need_string
        push hl
        ld a,(de)
        ld (last_string),a
        call text_address
        ld (last_string + 1),hl
        call is_in_program
        jr c,.keep
        call is_in_blocks
        jr nc,.copy
        call pop_temporary
        jr z,.done
.copy:  call copy_whole
.keep:  call pop_temporary
.done:  pop hl
        ret

; If the characters of the string at DE are the program's or a typed line's, give it a copy.
; Exit:  DE is kept.
unshare_string:
        push hl
        call text_address
        ld bc,(program_end)
        call is_above
        jr c,keep_string.done
        call copy_whole
        push de
        call store_descriptor
        pop de
        pop hl
        ret

; As copy_part, for the whole string.
copy_whole:
        ld bc,&FF00
        jp copy_part

; Exit:  carry if HL is in the program, or in the strings' blocks. BC corrupt.
is_in_program:
        ld bc,(program_end)
        call is_above
        ccf
        ret nc
        ld bc,(program_start)
        jr is_above

is_in_blocks:
        ld bc,(strings_top)
        call is_above
        ccf
        ret nc
        ld bc,(strings_bottom)

; Exit:  carry if HL is above BC.
is_above:
        ld a,c
        sub l
        ld a,b
        sbc a,h
        ret

; The + of strings.
concatenate:
        push de
        call evaluate_right
        call need_string
        ex (sp),hl
        ld a,(de)
        add a,(hl)
        jr c,.too_long
        call allocate_string
        push hl
        push de
        push de
        ld de,(last_string + 1)
        call .append
        pop hl
        call .append
        pop de
        call release_string
        pop de
        call release_string
        pop hl
        jp push_string

.append:
        ld c,(hl)
        inc hl
        call word_at
        ld a,c
        jp copy_bytes

.too_long:
        ld a,ERROR_STRING_TOO_LONG
        jp raise

; Compare the value with the right operand at HL. Exit: A = the sign of left less right.
compare_strings:
        push de
        call evaluate_right
        call take_text
        ld c,b
        ex (sp),hl
        ex de,hl
        call release_string
.next:  ld a,b
        or a
        jr z,.ended
        ld a,c
        or a
        jr z,.ended
        ld a,(de)
        sub (hl)
        jr nz,.differ
        inc de
        inc hl
        dec b
        dec c
        jr .next
.ended: ld a,b
        sub c
.differ:
        pop hl
        ret z
        jp compare_integers.sign
