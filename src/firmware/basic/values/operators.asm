; The operators. Each is entered with its left operand as the value, HL at its token and B = how
; tightly it binds. It reads its right operand, and leaves the result as the value.

; Read the right operand of an operator that takes either type of number.
; Exit:  zero if both are integers: BC = the left, DE = the right. Or else both are real: the left
;        lies just above the top of BASIC's stack, and the right is the value.
number_operands:
        ld a,c
        cp INTEGER
        jr nz,real_operands
        push de
        call evaluate_right
        ld a,c
        pop bc
        cp INTEGER
        ret z

; Make reals of the integer BC and the value, whose type is A. Exit: as real_operands.
promote_operands:
        push bc
        ld c,a
        call to_real
        pop de
        push hl
        call absolute
        ld hl,(stack_top)
        call store_magnitude
        jr real_operands.done

; As number_operands, but the operands always become real.
real_operands:
        call to_real
        push hl
        push bc
        ld a,REAL
        call reserve
        ex de,hl
        call store_real
        pop bc
        pop hl
        call evaluate_right
        call to_real
        push hl
        ld hl,(stack_top)
        ld de,-REAL
        add hl,de
        ld (stack_top),hl
.done:  pop hl
        or 1
        ret

; Read the right operand of an operator that takes integers. Exit: BC = left, DE = right.
integer_operands:
        call to_integer
        push de
        call evaluate_right
        call to_integer
        pop bc
        ret

; +, of numbers or strings. Here and in the next two, integers that overflow become reals.
op_add:
        ld a,c
        cp STRING
        jp z,concatenate
        call number_operands
        jr nz,.real
        push hl
        ld h,b
        ld l,c
        adc hl,de                       ; carry is clear
        jp po,op_subtract.integer
        pop hl
        call promote_operands
.real:  ld bc,REAL_ADDITION
        jr real_operation

; -
op_subtract:
        call number_operands
        jr nz,.real
        push hl
        ld h,b
        ld l,c
        sbc hl,de
        jp pe,.too_large
.integer:
        ex de,hl
        pop hl
        ld c,a
        ret
.too_large:
        pop hl
        call promote_operands
.real:  call negate_real
        jr op_add.real

; *
op_multiply:
        call number_operands
        jr nz,.real
        push de
        push bc
        push hl
        call magnitudes
        push af
        call multiply
        ex de,hl
        pop bc
        pop hl
        ld a,b
        jr c,.too_large
        pop bc
        pop bc
        jp magnitude_result
.too_large:
        pop bc
        pop de
        ld a,INTEGER
        call promote_operands
.real:  ld bc,REAL_MULTIPLICATION
        jr real_operation

; /, whose result is always real.
op_divide:
        call real_operands
        ld bc,REAL_DIVISION

; Apply the firmware's routine BC to two real operands.
real_operation:
        call apply_to_reals

; Deal with the flags from the firmware, after an operation that can only overflow or divide by
; zero. Exit: C = REAL.
check_real:
        ld c,REAL
        ret c
        ld a,ERROR_OVERFLOW
        jp nz,soft_error
        ld a,ERROR_DIVISION_BY_ZERO
        jp soft_error

; ^, whose result is always real.
op_power:
        call real_operands
        ld bc,REAL_POWER
        call apply_to_reals
        jp m,check_real

; The same as check_real, after an operation that cannot overflow but may refuse its argument.
check_argument:
        jr c,check_real
        jr z,check_real
        jp improper_argument

; Exit:  the result is in number_value, and the flags are as routine BC left them.
apply_to_reals:
        push hl
        ld hl,(stack_top)
        ld de,number_value
        call call_bc
        call load_real
        pop hl
        ret

; \, which rounds towards zero.
op_whole_divide:
        call integer_operands
        call signed_divide
        ld d,b
        ld e,c
        jp magnitude_result

; MOD
op_mod:
        call integer_operands
        push bc
        call signed_divide
        pop af                          ; the remainder has the sign of the left operand
        jp magnitude_result

; AND, OR and XOR
op_and:
        call integer_operands
        ld a,e
        and c
        ld e,a
        ld a,d
        and b
        jr op_xor.done

op_or:
        call integer_operands
        ld a,e
        or c
        ld e,a
        ld a,d
        or b
        jr op_xor.done

op_xor:
        call integer_operands
        ld a,e
        xor c
        ld e,a
        ld a,d
        xor b
.done:  ld d,a
        ld c,INTEGER
        ret

; A comparison's token, less TOKEN_GREATER - 1, has a bit for each outcome that makes it true.
OUTCOME_GREATER         equ 1
OUTCOME_EQUAL           equ 2
OUTCOME_LESS            equ 4

; The six comparisons, of numbers or strings. The result is -1 if true, or else 0.
op_compare:
        ld a,(hl)
        sub TOKEN_GREATER - 1
        push af
        ld a,c
        cp STRING
        jr z,.strings
        call number_operands
        call compare_operands
.compared:
        or a
        ld c,OUTCOME_LESS
        jp m,.outcome
        ld c,OUTCOME_GREATER
        jr nz,.outcome
        ld c,OUTCOME_EQUAL
.outcome:
        pop af
        and c
        add a,&FF
        jp truth_result

.strings:
        call compare_strings
        jr .compared

; Compare what number_operands gave. Exit: A = the sign of left less right. BC, DE and HL are kept.
compare_operands:
        jr z,compare_integers
        push hl
        ld hl,(stack_top)
        ld de,number_value
        call REAL_COMPARISON
        pop hl
        ret

; Exit:  A = the sign of BC less DE. Only the flags are corrupt.
compare_integers:
        ld a,b
        xor d
        jp m,.unlike
        jr nz,.high
        ld a,c
        sub e
        ret z
        jr .sign
.high:  ld a,b
        cp d
.sign:  sbc a,a
        or 1
        ret
.unlike:
        ld a,b
        rla
        jr .sign

; Make BC and DE positive, and exchange them. Exit: bit 7 of A is set if their signs differed.
magnitudes:
        ld a,b
        xor d
        push af
        call absolute
        push de
        ld d,b
        ld e,c
        pop bc
        call absolute
        pop af
        ret

; Exit:  HL = BC times DE, with no signs; carry if that does not fit. A and DE corrupt.
multiply:
        ld a,b
        or a
        ld a,c
        jr z,.start
        inc d
        dec d
        scf
        ret nz
        ld a,e
        ld d,b
        ld e,c
.start: ld hl,0
.bit:   srl a
        jr nc,.double
        add hl,de
        ret c
.double:
        or a
        ret z
        sla e
        rl d
        jr nc,.bit
        ret

; Divide BC by DE. Exit: BC and DE = the sizes of the quotient and the remainder; bit 7 of A = the
; quotient's sign. HL is kept.
signed_divide:
        ld a,d
        or e
        ld a,ERROR_DIVISION_BY_ZERO
        jp z,raise
        call magnitudes
        push af
        push hl
        ld hl,0
        ld a,d
        ld d,16
.bit:   rl e
        rla
        adc hl,hl
        sbc hl,bc
        jr nc,.fits
        add hl,bc
.fits:  ccf
        dec d
        jr nz,.bit
        rl e
        rla
        ld b,a
        ld c,e
        ex de,hl
        pop hl
        pop af
        ret
