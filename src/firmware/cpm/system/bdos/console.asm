; The functions of the character devices, and those of the system as a whole.

DIRECT_INPUT            equ &FF         ; parameters of function 6
DIRECT_STATUS           equ &FE
GET_USER                equ &FF         ; of function 32
USER_MASK               equ &1F
TAB_WIDTH               equ 8

; BDOS 0, SYSTEM RESET: ends the program.
bdos_system_reset:
        jump_bios BIOS_WBOOT_OFFSET

; BDOS 1, CONSOLE INPUT: waits for a character, and echoes it unless it is a control code.
bdos_console_input:
        call wait_for_key
        call return_a
        call is_printable
        ret c
        jr put_expanded

; BDOS 2, CONSOLE OUTPUT: prints E.
bdos_console_output:
        ld a,e
        ; continues in put_expanded

; Prints A, a tab as spaces.
; Exit:  AF corrupt
put_expanded:
        cp CHAR_TAB
        jr nz,put_character
.space: ld a,' '
        call put_character
        ld a,(column)
        and TAB_WIDTH - 1
        jr nz,.space
        ret

; Prints A, obeying Control-S and Control-P, and keeps count of the column.
; Exit:  AF corrupt
put_character:
        push bc
        push de
        push hl
        ld c,a
        push bc
        call look_for_key
        pop bc
        push bc
        call_bios BIOS_CONOUT_OFFSET
        pop bc
        push bc
        ld a,(is_listing)
        or a
        call nz,bdos_list_output
        pop bc
        ld a,c
        call count_column
        pop hl
        pop de
        pop bc
        ret

; Keeps `column` up to date.
; Entry: A = a character that has been printed
count_column:
        ld hl,column
        cp CHAR_DEL
        ret z
        cp ' '
        jr c,.control
        inc (hl)
        ret
.control:
        cp CHAR_LF
        jr z,.first
        cp CHAR_BACK
        ret nz
        ld a,(hl)
        or a
        ret z
        dec (hl)
        ret
.first: ld (hl),0
        ret

; Starts a new line.
; Exit:  AF corrupt
put_new_line:
        ld a,CHAR_CR
        call put_character
        ld a,CHAR_LF
        jr put_character

; Exit:  carry true if A is a control code that does not move the cursor; A preserved
is_printable:
        cp CHAR_CR
        ret z
        cp CHAR_BACK
        ret c
        cp CHAR_LF + 1
        ccf
        ret nc
        cp ' '
        ret

; BDOS 3, READER INPUT.
bdos_reader_input:
        call_bios BIOS_READER_OFFSET
        jr return_a

; BDOS 4, PUNCH OUTPUT: sends C.
bdos_punch_output:
        jump_bios BIOS_PUNCH_OFFSET

; BDOS 5, LIST OUTPUT: sends C.
bdos_list_output:
        jump_bios BIOS_LIST_OFFSET

; BDOS 6, DIRECT CONSOLE I/O: prints E as it is; or takes a key, or 0 if there is none; or tells
; whether there is one.
bdos_direct_console_io:
        ld a,e
        cp DIRECT_STATUS
        jr nc,.look
        jump_bios BIOS_CONOUT_OFFSET
.look:  push af
        ld a,(held_key)
        add a,&FF
        sbc a,a
        jr nz,.known
        call_bios BIOS_CONST_OFFSET
.known: pop bc
        inc b                           ; DIRECT_INPUT?
        jr nz,return_a
        or a
        call nz,wait_for_key
        jr return_a

; BDOS 7, GET IOBYTE.
bdos_get_iobyte:
        ld a,(IOBYTE)
        jr return_a

; BDOS 8, SET IOBYTE.
bdos_set_iobyte:
        ld a,e
        ld (IOBYTE),a
        ret

; BDOS 9, PRINT STRING: prints from DE up to a dollar sign.
bdos_print_string:
        ld a,(de)
        cp '$'
        ret z
        call put_expanded
        inc de
        jr bdos_print_string

; BDOS 11, GET CONSOLE STATUS: 1 if a key has been pressed.
bdos_get_console_status:
        call look_for_key
        ret z
        ld a,1
        ; continues in return_a

; Makes A, or HL, the function's result.
; Exit:  A and the flags preserved
return_a:
        ld l,a
        ld h,0
return_hl:
        ld (result),hl
        ret

; BDOS 12, RETURN VERSION NUMBER.
bdos_return_version_number:
        ld a,VERSION
        jr return_a

; BDOS 32, SET/GET USER CODE.
bdos_set_get_user_code:
        ld a,e
        cp GET_USER
        ld a,(current_user)
        jr z,return_a
        ld a,e
        and USER_MASK
        ld (current_user),a
        ret

; Exit:  A = the key that is being held, or else the console's next
wait_for_key:
        ld hl,held_key
        ld a,(hl)
        ld (hl),0
        or a
        ret nz
        jump_bios BIOS_CONIN_OFFSET

; Takes a key, if there is one, and holds it for the next input. Control-S instead waits for
; another key, which ends the program if it is Control-C.
; Exit:  zero false if a key is being held
look_for_key:
        ld a,(held_key)
        or a
        ret nz
        call_bios BIOS_CONST_OFFSET
        or a
        ret z
        call_bios BIOS_CONIN_OFFSET
        cp CONTROL_S
        jr z,.pause
        ld (held_key),a
        ret
.pause: call_bios BIOS_CONIN_OFFSET
        cp CONTROL_C
        jp z,WARM_BOOT_JUMP
        xor a
        ret
