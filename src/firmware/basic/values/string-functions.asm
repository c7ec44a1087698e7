; The functions of strings. See call_function for how each kind is entered.

DIGITS_LIMIT            equ 16          ; the most that HEX$ and BIN$ will pad to

; LEN(string)
fn_len:
        call take_text
        jp byte_result

; ASC(string)
fn_asc:
        call first_character
        jp byte_result

; Exit:  A = the first character of the value, which must have one.
first_character:
        call take_text
        jp z,improper_argument
        ld a,(de)
        ret

; CHR$(code)
fn_chr:
        call to_byte
        scf

; Make the value the character A if carry is set, or else an empty string.
character_result:
        ld c,a
        ld b,0
        rl b
        jr repeat_character

; SPACE$(count)
fn_space:
        call to_byte
        ld b,a
        ld c,' '
        jr repeat_character

; STRING$(count,character), where the character is a string or a code.
fn_string:
        call read_byte
        push af
        call expect_comma
        call evaluate
        ld a,c
        cp STRING
        jr z,.string
        call to_byte
        jr .code
.string:
        call first_character
.code:  pop bc
        ld c,a

; Make the value a string of B characters C.
repeat_character:
        ld a,b
        call allocate_string
        ld de,(last_string + 1)
        ld a,c
        inc b
        jr .count
.store: ld (de),a
        inc de
.count: djnz .store
        jp push_string

; LEFT$(string,count)
fn_left:
        call read_string
        call comma_byte
        ld b,a
        ld c,0
        jp substring

; RIGHT$(string,count)
fn_right:
        call read_string
        call comma_byte
        ld b,a
        ld a,(de)
        sub b
        jr nc,.from
        xor a
.from:  ld c,a
        jp substring

; MID$(string,start[,count]). Unlike the others, it is entered with HL at its token.
fn_mid:
        call next_token
        call expect_open
        call read_string
        call read_part
        jp substring

; Read the rest of MID$. Exit: C = the characters before the part, B = the most that it has.
read_part:
        call comma_ordinal
        dec a
        ld c,a
        call accept_comma
        ld a,&FF
        call c,read_byte
        ld b,a
        jp expect_close

; MID$(variable,start[,count])=string
do_mid:
        call expect_open
        call make_variable
        call need_string
        call unshare_string
        call read_part
        push de
        push bc
        call expect_equals
        call read_text
        pop bc
        ex (sp),hl
        cp b
        jr nc,.limited
        ld b,a
.limited:
        ld a,(hl)
        sub c
        jr c,.done
        cp b
        jr c,.copy
        ld a,b
.copy:  push af
        inc hl
        call word_at
        ld b,0
        add hl,bc
        ex de,hl
        pop af
        call copy_bytes
.done:  pop hl
        ret

; LOWER$ and UPPER$(string)
fn_lower:
        ld hl,to_lower
        jr fn_upper.convert
fn_upper:
        ld hl,to_upper
.convert:
        push hl
        call keep_string
        call push_string
        call unshare_string
        pop ix
        call text_address
        ld a,(de)
        ld b,a
        inc b
        jr .count
.next:  ld a,(hl)
        call call_ix
        ld (hl),a
        inc hl
.count: djnz .next
        ld c,STRING
        ret

; INSTR([start,]string,wanted)
fn_instr:
        call evaluate
        ld a,c
        cp STRING
        ld a,1
        jr z,.strings
        call to_byte
        jp z,improper_argument
        push af
        call expect_comma
        call read_string
        pop af
.strings:
        push af
        push de
        call expect_comma
        call read_text
        ld (saved_position),hl
        ld c,b
        ex de,hl
        pop de
        call release_string
        ex (sp),hl                      ; H = the place to try, which counts from 1
        ld a,h
        ld ixl,a
        pop hl
        ex de,hl
        dec hl
        call add_hl_a

.try:   ld a,b                          ; B and HL are the string; C and DE what is wanted
        sub ixl
        jr c,.absent
        inc a
        cp c
        jr c,.absent
        push hl
        push de
        push bc
        inc c
.compare:
        dec c
        jr z,.compared
        ld a,(de)
        cp (hl)
        inc de
        inc hl
        jr z,.compare
.compared:
        pop bc
        pop de
        pop hl
        ld a,ixl
        jr z,.done
        inc hl
        inc ixl
        jr nz,.try
.absent:
        xor a
.done:  ld hl,(saved_position)
        jp byte_result

; STR$(number)
fn_str:
        call to_accumulator
        call number_to_signed_text
        jp text_result

; VAL(string)
fn_val:
        call need_string
        ld a,(de)
        ld c,a
        ld b,0
        inc bc
        call need_string_room           ; for a copy with a zero after it
        call release_string
        ex de,hl
        ld de,(arrays_end)
        push de
        call copy_bytes
        xor a
        ld (de),a
        pop hl

; As text_to_number, but a bad number is an error.
text_to_value:
        call text_to_number
        ret c
        jp type_mismatch

; Read the number in the text at HL; it is 0 if nothing like one is there.
; Exit:  carry if all is well, with the value, and HL after it.
text_to_number:
        call number_read
        call from_accumulator
        ret c
        cp ERROR_OVERFLOW
        push af
        call z,soft_error
        pop af
        cp 1
        ret

; BIN$ and HEX$(number[,least digits])
fn_bin:
        ld bc,1 << 8 | 1
        jr fn_hex.digits
fn_hex:
        ld bc,4 << 8 | &0F
.digits:
        call read_word
        call accept_comma
        sbc a,a
        and DIGITS_LIMIT + 1
        call nz,read_below
        push hl
        call word_to_digits
        call text_result
        pop hl
        ret

; Write DE with at least A digits of B bits each; C has those bits set.
; Exit:  HL = the digits, B = their number.
word_to_digits:
        ld ixl,a
        ld hl,digit_buffer + DIGITS_LIMIT
.digit: ld a,e
        and c
        add a,&90                       ; the decimal adjustments turn 10 to 15 into letters
        daa
        adc a,&40
        daa
        dec hl
        ld (hl),a
        push bc
.shift: srl d
        rr e
        djnz .shift
        pop bc
        ld a,d
        or e
        jr nz,.digit
        ld a,low(digit_buffer + DIGITS_LIMIT)
        sub l
        cp ixl
        jr c,.digit
        ld b,a
        ret
