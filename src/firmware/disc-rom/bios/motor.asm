; The motor, which one ticker times both as it speeds up and as it runs on after its last use.

; The ticker's event: a motor that was starting is now at speed, and one that was idle stops.
; Exit:  AF, BC, DE, HL corrupt
        pin_at &C9D6
motor_time_out:
        ld hl,MOTOR_IS_ON
        ld a,(hl)
        or a
        jr nz,motor_off
        ld (hl),TRUE
        ret

; Stops the motor at once.
; Exit:  AF, BC, DE, HL corrupt
motor_off:
        ld hl,MOTOR_TICKER
        call KL_DEL_TICKER
        xor a
        ld (MOTOR_IS_ON),a
        ld bc,PORT_MOTOR
        out (c),a
        ret

; Makes sure that the disc is at speed, and keeps it so until motor_idle.
; Exit:  AF corrupt; interrupts on
motor_on:
        push bc
        push de
        push hl
        ld hl,MOTOR_TICKER
        call KL_DEL_TICKER
        ld a,(MOTOR_IS_ON)
        or a
        jr nz,.done
        ld bc,PORT_MOTOR
        inc a
        out (c),a
        ld de,(MOTOR_ON_TIME)
        call start_motor_timer
.wait:  ld a,(MOTOR_IS_ON)
        or a
        jr z,.wait
.done:  pop hl
        pop de
        pop bc
        ret

; Lets the motor stop, unless it is wanted again in time. Preserves every register.
motor_idle:
        push af
        push bc
        push de
        push hl
        ld de,(MOTOR_OFF_TIME)
        call start_motor_timer
        pop hl
        pop de
        pop bc
        pop af
        ret

; Sets the ticker going.
; Entry: DE = fiftieths of a second until motor_time_out; 0 is for ever
; Exit:  AF, BC, DE, HL corrupt; interrupts on
start_motor_timer:
        ld hl,MOTOR_TICKER
        ld bc,0
        call KL_ADD_TICKER
        ei
        ret
