; The keyboard and the screen as CP/M devices, and the command buffer that types for the user.

; The command buffer does not count, so that a program that looks for Control-C does not drain it.
; Exit:  A = &FF if a key has been pressed, else 0
keyboard_status:
        call KM_READ_CHAR
        jr nc,.none
        call KM_CHAR_RETURN
        scf
.none:  sbc a,a
        ret

; Exit:  A = a key that has been pressed, or the command buffer's next character, or else the next
;        key; F, DE, HL corrupt
keyboard_in:
        ld hl,COMMANDS_LEFT
        ld a,(hl)
        or a
        jr z,wait_with_cursor
        call KM_READ_CHAR
        jr c,.pressed
        ld e,(hl)
        dec (hl)
        ld d,0
        ld hl,COMMAND_BUFFER_END
        sbc hl,de
        ld a,(hl)
        ret

.pressed:
        ld e,a
        ld a,(COMMANDS_ARE_KEPT)
        or a
        ld a,e
        ret nz
        ld (hl),0
        ret

; Shows the cursor, and waits.
; Exit:  A = the next key; F corrupt
wait_with_cursor:
        ld a,TRUE
        ld (CURSOR_IS_ON),a
        call TXT_CUR_ON
        jp KM_WAIT_CHAR

; Prints a character, first taking the cursor away.
; Entry: C = a character or control code
; Exit:  AF, HL corrupt
screen_out:
        ld hl,CURSOR_IS_ON
        ld a,(hl)
        ld (hl),FALSE
        or a
        call nz,TXT_CUR_OFF
        ld a,c
        jp TXT_OUTPUT

; SET CMND BUFFER: gives the keyboard device text to return while no key is pressed.
; Entry: HL = a count, up to 128, and the text; A = 0 if a key is to cancel it, &FF if not
; Exit:  AF, BC, DE, HL corrupt
set_cmnd_buffer:
        ld (COMMANDS_ARE_KEPT),a
        ld a,(hl)
        cp COMMAND_BUFFER_SIZE
        jr c,.fits
        ld a,COMMAND_BUFFER_SIZE
.fits:  ld (COMMANDS_LEFT),a
        or a
        ret z
        ld c,a
        ld b,0
        add hl,bc
        ld de,COMMAND_BUFFER_END - 1
        lddr
        ret

; Lets the user break into a wait for the printer or the serial interface. Control-C makes a warm
; boot, and Control-S waits for another key. Other keys are lost.
; Exit:  zero true for Control-Z; A corrupt
poll_keyboard:
        call KM_READ_CHAR
        jr nc,.nothing
        cp CONTROL_C
        jp z,bios_wboot
        cp CONTROL_Z
        ret z
        cp CONTROL_S
        call z,wait_with_cursor
.nothing:
        or TRUE
        ret
