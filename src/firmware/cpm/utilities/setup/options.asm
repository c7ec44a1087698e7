; The three switches, and the drives' timings.

SLOWEST_STEP            equ 32

show_saving:
        say "The BIOS saves the alternate and IY registers (slow mode): "
        ld a,(configuration + CONFIG_NO_SAVING)
        jr print_yes_if_zero

show_messages:
        say "The BIOS shows disc errors: "
        ld a,(configuration + CONFIG_NO_MESSAGES)
        jr print_yes_if_zero

show_keeping:
        say "A key clears the initial commands: "
        ld a,(configuration + CONFIG_KEEPS_COMMANDS)
; Entry: A = a switch
print_yes_if_zero:
        or a
        jr z,.yes
        say "no"
        ret
.yes:   say "yes"
        ret

change_saving:
        ld hl,configuration + CONFIG_NO_SAVING
        jr flip_switch

change_messages:
        ld hl,configuration + CONFIG_NO_MESSAGES
        jr flip_switch

change_keeping:
        ld hl,configuration + CONFIG_KEEPS_COMMANDS
; Makes the switch at HL &FF if it is 0, and 0 if not.
flip_switch:
        ld a,(hl)
        cp 1
        sbc a,a
        ld (hl),a
        ret

show_motor_on:
        say "Motor on delay: "
        ld hl,(configuration + CONFIG_MOTOR_ON)
        jr print_fiftieths

show_motor_off:
        say "Motor off delay: "
        ld hl,(configuration + CONFIG_MOTOR_OFF)
; Entry: HL = a delay
print_fiftieths:
        call print_number
        say " fiftieths of a second"
        ret

change_motor_on:
        ask_line "Type the delay. The standard drive needs 50."
        call take_number
        call expect_end
        ld a,d
        or e
        jr z,.locks
        ld (configuration + CONFIG_MOTOR_ON),de
        ret
.locks: refuse "A delay of 0 would lock the machine."

change_motor_off:
        ask_line "Type the delay. 250 is usual, and 0 leaves the motor on."
        call take_number
        call expect_end
        ld (configuration + CONFIG_MOTOR_OFF),de
        ret

show_step_rate:
        say "Step rate: "
        ld a,(configuration + CONFIG_STEP_RATE)
        call print_byte
        say " milliseconds"
        ret

change_step_rate:
        ask_line "Type the rate. The standard drive needs 12."
        ld c,SLOWEST_STEP
        call take_byte
        jr nc,.bad
        call expect_end
        ld a,e
        inc a
        and ~1                          ; the controller counts in twos, and slower is safe
        jr z,.bad
        ld (configuration + CONFIG_STEP_RATE),a
        ret
.bad:   refuse "The rate must be from 1 to 32."
