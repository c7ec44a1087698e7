; Roots, logarithms and powers.

F_CARRY_BIT             equ 0

NEWTON_TURNS            equ 3

; REAL SQR: the square root. It is exact whenever the root can be.
; Halving the exponent and the bits below it together gives a guess within 7%, which three turns of
; Newton's rule, root = (root + x / root) / 2, bring to the last bit.
real_sqr:
        call real_signum
        jp c,improper_argument
        scf
        ret z
        ld de,real_argument
        call copy_real
        ld a,(ix + REAL_EXPONENT)
        add a,EXPONENT_BIAS + 1
        rra
        ld (ix + REAL_EXPONENT),a
        ld a,(ix + REAL_TOP)
        jr nc,.halve
        or REAL_SIGN                    ; the exponent's odd bit
.halve: srl a
        ld (ix + REAL_TOP),a
        ld b,NEWTON_TURNS
.turn:  push bc
        ex de,hl
        push de
        ld hl,real_argument
        ld de,real_scratch
        call copy_real
        ex de,hl
        pop de
        push de
        call real_division
        ex de,hl
        pop hl
        call real_addition
        push hl
        pop ix
        dec (ix + REAL_EXPONENT)
        pop bc
        djnz .turn
        ret

; REAL LOG 10: the logarithm to base ten. Exit: as REAL LOG.
real_log_10:
        ld de,real_log10_of_2
        jr logarithm

; REAL LOG: the natural logarithm.
; Exit:  no carry, and minus, if the real is not above zero; it is then kept.
real_log:
        ld de,real_log_of_2

; The logarithm to base 2, times the real at DE. The exponent gives its whole part, and leaves m,
; from the root of 0.5 to the root of 2; then the series takes (m - 1) / (m + 1).
logarithm:
        call real_signum
        dec a
        or a
        ret m
        push de
        ld b,(ix + REAL_EXPONENT)
        ld (ix + REAL_EXPONENT),EXPONENT_BIAS
        ld de,real_root_half
        call real_comparison
        jr nc,.reduced
        inc (ix + REAL_EXPONENT)
        dec b
.reduced:
        push bc
        ld de,real_argument
        call copy_real
        push hl
        ex de,hl
        ld de,real_one
        call real_addition
        ex (sp),hl
        ld de,real_minus_one
        call real_addition
        pop de
        call real_division
        ld de,logarithm_series
        ld b,LOGARITHM_TERMS
        call odd_series
        pop af
        sub EXPONENT_BIAS
        ld d,0
        ld e,a
        jr nc,.whole
        neg
        ld e,a
        ld a,REAL_SIGN
.whole: call add_integer
        pop de
        jp real_multiplication

; REAL EXP: e to the power of the real, as 2^n * 2^x, where n is whole and x from -0.5 to 0.5.
real_exp:
        call real_signum
        ld b,a
        ld a,(ix + REAL_EXPONENT)
        cp EXPONENT_BIAS - MANTISSA_BITS
        jp c,store_one                  ; too near zero to show
        push hl
        cp EXPONENT_BIAS + 8
        jr nc,.out_of_range             ; 128 or more, so n always fits a byte
        push bc
        ld de,real_log2_of_e
        call real_multiplication
        call take_whole_part
        push de
        ld de,exponential_series
        ld b,EXPONENTIAL_TERMS
        call polynomial
        push hl
        pop ix
        ld a,(ix + REAL_EXPONENT)
        pop de
        pop bc
        inc b
        jr z,.negative
        add a,e
        jr c,.overflow
.store: ld (ix + REAL_EXPONENT),a
        pop hl
        scf
        ret
.negative:
        sub e
        jr nc,.store
.zero:  jp result_zero

.out_of_range:
        inc b
        jr z,.zero
.overflow:
        ld b,0
        jp result_overflow

GREATEST_SMALL_POWER    equ 38

; REAL POWER: raise the real at HL to the power of the real at DE. A negative number has only whole
; powers. Small whole powers are found by multiplying, and so are exact if they can be.
real_power:
        ex de,hl
        call real_signum
        ex de,hl
        jp z,store_one
        push af                         ; carry if the power is negative
        push hl
        ex de,hl
        ld de,real_saved
        call copy_real
        ld de,real_scratch
        call copy_real
        ex de,hl
        call real_fix
        ld e,(hl)
        pop hl
        push af                         ; carry and zero if it is whole
        call real_signum
        jr z,.of_zero
        call take_sign
        ld d,a
        pop af
        jr nc,.not_whole
        jr nz,.not_whole
        ld a,e
        rrca
        and d
        ld d,a                          ; the result's sign
        dec c
        jr nz,.by_logarithm
        ld a,e
        cp GREATEST_SMALL_POWER + 1
        jr nc,.by_logarithm
        push de
        call small_power
        pop de
        sbc a,a
        ld e,a                          ; 0 if it overflowed
        ld a,d
        call apply_sign
        pop af
        jr c,.invert
        ld a,e
        cpl
        or a
        ret nz
        scf
        ret

.invert:
        inc e
        jp z,real_reciprocal
        push hl
        jp result_zero

.of_zero:
        pop af
        pop af
        jp c,real_reciprocal
        scf
        ret

.not_whole:
        inc d
        dec d
        jr z,.by_logarithm
        pop af
        jp improper_argument

.by_logarithm:
        pop af
        push de
        call real_log
        ld de,real_saved
        call real_multiplication
        call c,real_exp
        pop de
        ret nc
        ld a,d
        call apply_sign
        scf
        ret

; Raise the real at HL to the power of A, which is not 0: square it for each bit after A's highest,
; and multiply by what it first was if that bit is 1.
small_power:
        ld de,real_argument
        call copy_real                  ; sets carry, which marks the end of the bits
        rla
.skip:  jr c,.next
        add a,a
        jr .skip
.bit:   push af
        call square_real
        pop bc
        ret nc
        push bc
        bit F_CARRY_BIT,c
        ld de,real_argument
        call nz,real_multiplication
        pop bc
        ret nc
        ld a,b
.next:  add a,a
        jr nz,.bit
        ret
