; Powers of ten: the steps that reading and printing a real need.

; REAL SCALE: multiply the real at HL by 10 to the power of A, which is from -127 to 128.
real_scale:
        or a
        scf
        ret z
        ld bc,real_multiplication
        cp -127 & &FF
        jr c,.step
        neg
        ld bc,real_division
.step:  ld e,a
        sub GREATEST_EXACT_POWER + 1
        jr c,.by_power
        inc a
        ld d,a
        push de
        push bc
        ld e,GREATEST_EXACT_POWER
        call .by_power
        pop bc
        pop de
        ret nc
        ld a,d
        jr .step

.by_power:                              ; do the operation BC with 10 to the power of E
        ld a,e
        add a,a
        add a,a
        add a,e
        add a,low (powers_of_ten - REAL_SIZE)
        ld e,a
        adc a,high (powers_of_ten - REAL_SIZE)
        sub e
        ld d,a
        push bc
        ret

DECIMAL_DIGITS          equ 9
LOG10_OF_2              equ 77          ; in 256ths

; REAL TO DECIMAL: replace the real at HL with its nine significant digits, as a binary.
; Exit:  the magnitude is that binary times 10 to the power of E, which is signed. B = the sign, as
;        REAL SIGNUM gives it. C = how many bytes of the binary count, and HL points at the highest
;        of them. Zero has one byte and a power of 0.
real_to_decimal:
        call real_signum
        ld b,a
        jr nz,.estimate
        ld (hl),a
        ld c,1
        ld e,a
        ret
.estimate:
        push bc
        call take_sign
        push hl
        ld hl,(256 - LOG10_OF_2) * EXPONENT_BIAS - DECIMAL_DIGITS * 256
        ld de,LOG10_OF_2
        ld a,(ix + REAL_EXPONENT)
        call multiply_byte
        ld a,l
        sub EXPONENT_BIAS               ; the power, or one or two too few
        pop hl
        push af
        neg
.scale: call real_scale
        ld de,real_ten_digits
        call real_comparison
        jr c,.round
        pop af
        inc a
        push af
        ld a,-1
        jr .scale
.round: call real_to_binary
        pop af
        pop de
        ld b,d
        ld e,a
        inc hl
        inc hl
        inc hl
        or c                            ; neither zero nor carry
        ret
