; The cassette motor, and waiting for the tape.

MOTOR_START_WAIT        equ 200         ; for tape_wait: 2.6 s, to reach its speed
TAPE_WAIT_LOOPS         equ 1720        ; with the interrupts that fall in it, about 13 ms

; CAS START MOTOR, CAS STOP MOTOR: switch the motor; as CAS RESTORE MOTOR.
cas_start_motor:
        ld a,PPI_C_MOTOR
        jr cas_restore_motor
cas_stop_motor:
        xor a

; CAS RESTORE MOTOR: puts the motor in a given state. If that starts it, waits until it is at speed.
; Entry: A = the state, as one of these three routines returned it.
; Exit:  A = the state before. Carry set; or clear, and zero set, if ESC cut the wait short.
cas_restore_motor:
        push bc
        push hl
        and PPI_C_MOTOR
        ld l,a
        ld b,high PORT_PPI_C
        in a,(c)
        and PPI_C_MOTOR
        push af
        cp l                            ; carry if it is off and is wanted on
        ld c,PPI_MOTOR_OFF
        bit PPI_C_MOTOR_BIT,l
        jr z,.switch
        inc c                           ; PPI_MOTOR_ON
.switch:
        inc b                           ; PORT_PPI_CONTROL
        out (c),c
        ccf
        ld b,MOTOR_START_WAIT
        call nc,tape_wait
        pop bc
        ld a,b
        pop hl
        pop bc
        ret

; Waits for B times 13 ms, or until ESC is pressed. Interrupts must be on.
; Exit: carry set; or, for ESC, carry clear, zero set and A = 0. A, BC, HL corrupt.
tape_wait:
        ld hl,TAPE_WAIT_LOOPS
.loop:  dec hl
        ld a,h
        or l
        jr nz,.loop
        ld a,KEY_ESCAPE
        call km_test_key
        jr nz,tape_escape
        djnz tape_wait
        scf
        ret

; Fails as ESC does: carry clear, zero set and A = 0.
tape_escape:
        xor a
        ret
