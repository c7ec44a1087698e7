; Sines, cosines, tangents and arctangents, in radians or degrees.

; Below 2^-16 radians an angle is its own sine, to the last bit, and its cosine is 1.
TINY_ANGLE_EXPONENT     equ EXPONENT_BIAS - 16
TINY_DEGREES_EXPONENT   equ TINY_ANGLE_EXPONENT + 6

; Less than 2^-24 of a half turn, left over from whole ones, is taken for an error of rounding. So
; SIN(PI) is 0, although PI is not quite pi.
LEFTOVER_EXPONENT       equ EXPONENT_BIAS - 24

; SET ANGLE MODE. Entry: A = 0 for radians, any other for degrees.
; Exit:  all registers are kept.
set_angle_mode:
        ld (real_angle_mode),a
        ret

; REAL COSINE. An angle of 65535 half turns or more is improper, here and in the next two.
real_cosine:
        call is_tiny_angle
        jp nc,store_one
        call take_sign
        call real_multiplication
        ld de,real_half
        call real_addition
        jr sine_of_half_turns

; REAL SINE.
real_sine:
        call is_tiny_angle
        jr c,.reduce
        ld de,radians_in_degree
        jr scale_if_degrees
.reduce:
        call real_multiplication

; Replace x, the real at HL, with the sine of x half turns.
sine_of_half_turns:
        call take_whole_part
        jp nc,improper_argument
        push hl
        pop ix
        push hl
        ld a,(ix + REAL_EXPONENT)
        cp LEFTOVER_EXPONENT + 1
        jp c,result_zero
        pop hl
        bit 0,e
        call nz,real_unary_minus
        ld de,sine_series
        ld b,SINE_TERMS
        jp odd_series

; Exit:  no carry if the angle at HL is tiny. DE = the real that turns it into half turns.
is_tiny_angle:
        push hl
        pop ix
        ld a,(real_angle_mode)
        or a
        ld a,TINY_ANGLE_EXPONENT
        ld de,half_turns_in_radian
        jr z,.compare
        ld a,TINY_DEGREES_EXPONENT
        ld de,half_turns_in_degree
.compare:
        cp (ix + REAL_EXPONENT)
        ret

; REAL TANGENT: the sine divided by the cosine, so that a right angle is a division by zero.
real_tangent:
        ld de,real_saved
        call copy_real
        push hl
        ex de,hl
        call real_cosine
        pop hl
        call c,real_sine
        ret nc
        ld de,real_saved
        jp real_division

; REAL ARCTANGENT. Beyond 1, it is a quarter turn less the arctangent of the reciprocal.
real_arctangent:
        call take_sign
        push af
        ld a,(ix + REAL_EXPONENT)
        cp TINY_ANGLE_EXPONENT + 1
        jr c,.sign
        cp EXPONENT_BIAS + 1
        push af
        call nc,real_reciprocal
        ld de,arctangent_series
        ld b,ARCTANGENT_TERMS
        call odd_series
        pop af
        ld de,real_quarter_turn
        call nc,real_reverse_subtraction
.sign:  pop af
        call apply_sign
        ld de,degrees_in_radian

; Multiply the real at HL by the real at DE, if angles are in degrees.
scale_if_degrees:
        ld a,(real_angle_mode)
        or a
        jp nz,real_multiplication
        scf
        ret
