; Moving values between types and places. All of these keep HL, unless it is an operand.

; Make the value an integer from 0 to 255. Exit: A = that; zero if it is 0. B is kept.
to_byte:
        call to_integer
        ld a,d
        or a
        jp nz,improper_argument
        or e
        ret

; Make the value an integer. Exit: B is kept.
fn_cint:
to_integer:
        ld a,c
        cp INTEGER
        ret z
        call to_word
        ret c
        bit SIGN_BIT,d
        ret z
        jr to_word.overflow

; The same, but numbers from 32768 to 65535 wrap round.
; Exit:  no carry if a positive real was rounded.
fn_unt:
to_word:
        ld a,c
        cp STRING
        ret c
        jr z,to_real.mismatch
        ld c,INTEGER
        ld de,0
        ld a,(number_value + EXPONENT)
        sub EXPONENT_BIAS
        ret c
        sub 16 + 1
        jr nc,.overflow
        cpl                             ; how far to shift the top word
        push hl
        ld de,(number_value)            ; the first bit of D decides the rounding
        ld hl,(number_value + SIGN - 1)
        push hl
        set SIGN_BIT,h
        cp 8
        jr c,.bits
        sub 8
        ld d,l
        ld l,h
        ld h,0
.bits:  rl d
        inc a
        jr .count
.shift: srl h
        rr l
.count: dec a
        jr nz,.shift
        ld d,a
        ld e,a
        adc hl,de
        ex de,hl
        pop hl
        ld a,h
        pop hl
        jr c,.overflow
        ret z
        rla
        ret nc
        call negate_de
        rla
        ret c
.overflow:
        jp overflow

; Make the value a real. Exit: B is kept.
fn_creal:
to_real:
        ld a,c
        cp STRING
.mismatch:
        jp z,type_mismatch
        ret nc
        call absolute

; Make the value the real whose size is DE and whose sign is bit 7 of A. Exit: B is kept.
magnitude_to_real:
        push hl
        ld hl,number_value
        call store_magnitude
        pop hl
        ld c,REAL
        ret

; Store that real at HL. Exit: B is kept.
store_magnitude:
        ld c,a
        xor a
        ld (hl),a
        inc hl
        ld (hl),a
        inc hl
        ex de,hl
        or h
        ld a,EXPONENT_BIAS + 16 + 1
        jr nz,.shift
        ld h,l
        ld l,0
        ld a,h
        or a
        jr z,.store
        ld a,EXPONENT_BIAS + 8 + 1
.shift: dec a
        add hl,hl
        jr nc,.shift
        rl c                            ; the sign takes the place of the leading one
        rr h
        rr l
.store: ex de,hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),a
        ret

; Make DE positive. Exit: bit 7 of A = its sign before.
absolute:
        ld a,d
        or a
        ret p
        push af
        call negate_de
        pop af
        ret

; Change the sign of DE.
; Exit:  A = D.
negate_de:
        xor a
        sub e
        ld e,a
        sbc a,a
        sub d
        ld d,a
        ret

; Make the value HL, or DE, with no sign.
hl_result:
        ex de,hl
word_result:
        xor a

; Make the value the number whose size is DE and whose sign is bit 7 of A.
magnitude_result:
        bit SIGN_BIT,d
        jr nz,magnitude_to_real
        rla
        call c,negate_de
        jr integer_result

; Make the value -1 if carry is set, or else 0.
truth_result:
        sbc a,a

; Make the value A, with its sign.
signed_result:
        ld e,a
        rla
        sbc a,a
        ld d,a
        jr integer_result

; Make the value 0.
zero_result:
        xor a

; Make the value A.
byte_result:
        ld e,a
        ld d,0

; Make the value DE.
integer_result:
        ld c,INTEGER
        ret

; Exit:  A = the value's sign: -1, 0 or 1; zero if it is 0. BC and DE are kept.
sign_of_value:
        ld a,c
        cp STRING
        jr z,to_real.mismatch
        jr nc,.real
        ld a,d
        or e
        ret z
        ld a,d
        jr .sign
.real:  ld a,(number_value + EXPONENT)
        or a
        ret z
        ld a,(number_value + SIGN)
.sign:  rla
        sbc a,a
        or 1
        ret

; ABS(number)
fn_abs:
        call sign_of_value
        ret p

; Change the value's sign. The integer -32768 becomes a real.
negate_value:
        call sign_of_value
        ret z
        bit 0,c                         ; REAL is odd, and INTEGER even
        jr nz,negate_real
        call absolute
        cpl
        jr magnitude_result

; Change the sign of number_value.
negate_real:
        ld a,(number_value + SIGN)
        xor 1 << SIGN_BIT
        ld (number_value + SIGN),a
        ret

; Make the value the real at HL. Exit: HL = the byte after it. Sign, zero and carry are kept.
load_real:
        ld de,number_value
        jr copy_real

; Give the value type A, and store it at HL. Exit: an integer value is kept, and so is a real.
store_value:
        cp STRING
        jp z,store_string
        jr nc,.real
        call to_integer
        jp put_word
.real:  call to_real
        ex de,hl

; Store number_value at DE.
store_real:
        ld hl,number_value

; Copy a real from HL to DE. Exit: C = REAL.
copy_real:
        ldi
        ldi
        ldi
        ldi
        ldi
        ld c,REAL
        ret

; Put the value, which must be a number, where the routines of numbers/ take it.
to_accumulator:
        ld a,c
        ld (number_type),a
        cp STRING
        jp z,type_mismatch
        ret nc
        ld (number_value),de
        ret

; Make the value what they left there. Exit: AF is kept.
from_accumulator:
        ld bc,(number_type)
        ld de,(number_value)
        ret
