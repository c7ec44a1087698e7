; Addition, and the last steps that all arithmetic shares.
;
; A result in the making has its mantissa in DEHL, eight more bits below that in A, its exponent in
; C and its sign in bit 7 of B. The address at which it belongs is on top of the stack.

; REAL REVERSE SUBTRACTION: replace the real at HL with the real at DE less it.
real_reverse_subtraction:
        push hl
        ld a,l
        cp e
        jr nz,.negate
        ld a,h
        cp d
        jp z,result_zero                ; both are the same five bytes
.negate:
        ld bc,REAL_TOP
        add hl,bc
        ld a,(hl)
        xor REAL_SIGN
        ld (hl),a
        inc hl
        inc c
        jr real_addition.at_exponent

; REAL ADDITION: add the real at DE to the real at HL. Whatever of the smaller lies more than eight
; bits below the greater's mantissa is dropped.
real_addition:
        push hl
        ld bc,REAL_EXPONENT
        add hl,bc
.at_exponent:
        ex de,hl
        add hl,bc
        ld a,(hl)
        or a
        jr z,.unchanged
        ld a,(de)
        or a
        jr z,.only_second
        sub (hl)
        jr c,.second_is_greater
        cp MANTISSA_BITS + 1
        jr c,.align
.unchanged:
        pop hl
        scf
        ret

.only_second:
        sbc hl,bc
        ex de,hl
        pop hl
        jp move_real

.second_is_greater:
        neg
        cp MANTISSA_BITS + 1
        jr nc,.only_second
        ex de,hl

; DE points at the greater exponent, and HL at the other, which is A less.
.align: ld ixh,d
        ld ixl,e
        ld b,a
        dec hl
        ld a,(hl)
        dec hl
        ld e,(hl)
        dec hl
        ld c,(hl)
        dec hl
        ld l,(hl)
        ld h,c
        ld d,a
        set REAL_SIGN_BIT,d
        xor (ix + REAL_TOP - REAL_EXPONENT)
        ld a,b
        jp m,.subtract
        or a
        call nz,shift_right
        ld c,(ix + REAL_MANTISSA - REAL_EXPONENT)
        ld b,(ix + REAL_MANTISSA + 1 - REAL_EXPONENT)
        add hl,bc
        ex de,hl
        ld c,(ix + REAL_MANTISSA + 2 - REAL_EXPONENT)
        ld b,(ix + REAL_TOP - REAL_EXPONENT)
        set REAL_SIGN_BIT,b
        adc hl,bc
        ex de,hl
        ld b,(ix + REAL_TOP - REAL_EXPONENT)
        ld c,(ix + 0)
        jr nc,result_round
        rr d
        rr e
        rr h
        rr l
        inc c
        jr nz,result_round.by_carry
        jr result_overflow

.subtract:
        or a
        call nz,shift_right
        neg
        ld c,a
        ld a,(ix + REAL_MANTISSA - REAL_EXPONENT)
        sbc a,l
        ld l,a
        ld a,(ix + REAL_MANTISSA + 1 - REAL_EXPONENT)
        sbc a,h
        ld h,a
        ld a,(ix + REAL_MANTISSA + 2 - REAL_EXPONENT)
        sbc a,e
        ld e,a
        ld b,(ix + REAL_TOP - REAL_EXPONENT)
        ld a,b
        set REAL_SIGN_BIT,a
        sbc a,d
        ld d,a
        call c,negate_result            ; the exponents were equal, so C is 0
        ld a,c
        ld c,(ix + 0)

; Shift the result left until its top bit is 1, round it, store it, and return to the caller.
result_normalise:
        inc d
        dec d
        jp m,result_round
        jr z,result_shift_byte
.bit:   dec c
        jr z,result_zero
        add a,a
        adc hl,hl
        rl e
        rl d
        jp p,.bit

; The same for a result whose top bit is 1 already. A half is rounded away from zero.
result_round:
        add a,a
.by_carry:
        jr nc,.store
        inc l
        jr z,.carry_on
.store: ld a,d
        xor b
        and ~REAL_SIGN
        xor b
        ld d,a
        ld a,l
        ld b,h
        pop hl
        push hl
        ld (hl),a
        inc hl
        ld (hl),b
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),c
        pop hl
        scf
        ret

.carry_on:
        inc h
        jr nz,.store
        inc e
        jr nz,.store
        inc d
        jr nz,.store
        inc c
        jr nz,.store

; Store the greatest real that has the result's sign, and return to the caller with an overflow.
result_overflow:
        pop hl
        push hl
        ld a,b
        or ~REAL_SIGN
        ld bc,REAL_TOP * 256 + &FF
.byte:  ld (hl),c
        inc hl
        djnz .byte
        ld (hl),a
        inc hl
        ld (hl),c
        pop hl
        or c
        ret

; Part of result_normalise: the top byte is 0, so shift by eight bits at once.
result_shift_byte:
        ld d,e
        ld e,h
        ld h,l
        ld l,a
        or h
        or e
        or d
        jr z,result_zero
        ld a,c
        sub 8
        ld c,a
        ld a,0
        jr z,result_zero
        jr nc,result_normalise

; Store zero, and return to the caller.
result_zero:
        pop hl
        push hl
        pop ix
        xor a
        ld (ix + REAL_EXPONENT),a
        scf
        ret

; Replace DEHL with 0 - DEHL, and change the sign in B. Exit: A corrupt.
negate_result:
        ld a,b
        cpl
        ld b,a
        xor a
        sub l
        ld l,a
        irp byte,h,e,d
        ld a,c
        sbc a,byte
        ld byte,a
        endm
        ret

; Shift DEHL right by A bits.
; Exit:  A = the last eight bits to leave it. B = 0. C corrupt.
shift_right:
        ld c,0
        cp 8
        jr c,.bits
.byte:  ld c,l
        ld l,h
        ld h,e
        ld e,d
        ld d,0
        sub 8
        cp 8
        jr nc,.byte
.bits:  ld b,a
        or a
        ld a,c
        ret z
.bit:   srl d
        rr e
        rr h
        rr l
        rra
        djnz .bit
        ret
