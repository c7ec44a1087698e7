; Scanning the keyboard: which keys are down, which have just gone down, repeats and breaks.

JOYSTICK_0_ROW          equ 9
JOYSTICK_1_ROW          equ 6
JOYSTICK_MASK           equ &7F
ESCAPE_ROW              equ KEY_ESCAPE / 8
ESCAPE_BIT              equ KEY_ESCAPE & 7
RESET_KEY_COUNT         equ 3           ; SHIFT, CONTROL and ESC
JUST_PRESSED_BIT        equ 7                           ; in km_repeat_row, during a scan
BREAK_CLASS             equ 1 << CLASS_EXPRESS_BIT      ; synchronous, at a far address

; KM SCAN KEYS (indirection): read the keyboard, and put new presses into the buffer.
; Entry: interrupts off. Exit: AF, BC, DE and HL corrupt.
        pin &1D40
km_scan_keys:
        call read_key_matrix
        ld a,(km_steady + MODIFIER_ROW)
        and MODIFIERS
        ld c,a                          ; the first byte of a press in row 0
        ld hl,km_down + MODIFIER_ROW
        or (hl)
        ld (hl),a                       ; SHIFT and CONTROL are never new

        ld hl,km_down
        ld de,km_steady
        ld b,KEY_ROWS
.row:   ld a,(de)
        cp (hl)
        call nz,update_row
        inc hl
        inc de
        inc c
        djnz .row

        ld a,c
        and MODIFIERS
        ld c,a
        ld hl,km_repeat_row
        bit JUST_PRESSED_BIT,(hl)
        res JUST_PRESSED_BIT,(hl)
        jp nz,KM_TEST_BREAK

        ; The newest key repeats while it is down, but never runs ahead of the program.
        dec hl
        assert km_repeat_count == km_repeat_row - 1
        dec (hl)
        ret nz
        ld de,(km_repeat_row)
        ld b,d
        ld d,0
        ld hl,km_down
        add hl,de
        ld a,(hl)
        ld hl,(km_repeat_pointer)
        add hl,de
        and (hl)
        and b
        ret z
        ld hl,km_repeat_count
        inc (hl)
        ld a,(km_buffer_count)
        or a
        ret nz
        ld a,(km_repeat_period)
        ld (hl),a
        ld a,c
        or e
        ld c,a
        jp put_press

; A row has changed: record it, and take each key that has gone down.
; Entry: A = the row now, HL = its place in km_down, C = the first byte of a press in it.
; Exit:  AF corrupt.
update_row:
        push bc
        push de
        push hl
        ld e,a
        xor (hl)
        and e
        ld (hl),e
.key:   ld e,a
        neg
        and e                           ; the lowest of the new keys
        jr z,.done
        ld b,a
        ld a,c
        and ROW_MASK
        or 1 << JUST_PRESSED_BIT
        ld l,a
        ld h,b
        ld (km_repeat_row),hl
        ld a,(km_repeat_delay)
        ld (km_repeat_count),a
        call put_press
        ld a,e
        xor b
        jr .key
.done:  pop hl
        pop de
        pop bc
        ret

; Read all the rows into km_last_scan and km_steady. Contacts bounce as they open, so a key counts
; as up only when two scans agree.
; Exit:  AF, BC, DE and HL corrupt.
read_key_matrix:
        ld a,PSG_KEYBOARD
        call psg_select
        ld bc,PORT_PPI_CONTROL + PPI_A_INPUT
        out (c),c
        or PPI_C_PSG_READ
        ld c,a
        ld hl,km_last_scan
        ld de,km_steady
.row:   ld b,high PORT_PPI_C
        out (c),c
        ld b,high PORT_PPI_A
        in b,(c)
        ld a,(hl)
        ld (hl),b
        and b
        cpl
        ld (de),a
        inc hl
        inc de
        inc c
        ld a,l
        cp low km_steady
        jr nz,.row

        ld a,c
        and PPI_C_MOTOR | PPI_C_TAPE_WRITE
        ld bc,PORT_PPI_CONTROL + PPI_A_OUTPUT
        out (c),c
        dec b
        out (c),a
        ret

; KM TEST KEY: is a key down? It looks at the last scan, not at the hardware.
; Entry: A = the key's number.
; Exit:  not zero if it is. No carry. C = the bits of SHIFT and CONTROL. A and HL corrupt.
km_test_key:
        ld l,a
        ld a,(km_down + MODIFIER_ROW)
        and MODIFIERS
        ld c,a
        ld a,l
        ld hl,km_down
        call find_key_bit
        and (hl)
        ret

; KM GET JOYSTICK. Exit: A and H = joystick 0, L = joystick 1; a bit is set while it is pressed.
km_get_joystick:
        ld a,(km_down + JOYSTICK_1_ROW)
        and JOYSTICK_MASK
        ld l,a
        ld a,(km_down + JOYSTICK_0_ROW)
        and JOYSTICK_MASK
        ld h,a
        ret

; KM TEST BREAK (indirection): if ESC is down, raise a break, or reset the machine if SHIFT and
; CONTROL are the only other keys that are down.
; Entry: C = the bits of SHIFT and CONTROL. Interrupts off. Exit: AF and HL corrupt.
km_test_break:
        ld hl,km_steady + ESCAPE_ROW
        bit ESCAPE_BIT,(hl)
        ret z
        ld a,c
        cp MODIFIERS
        jr nz,km_break_event
        push bc
        ld hl,km_steady
        ld bc,KEY_ROWS << 8
.row:   ld a,(hl)
.key:   add a,a
        jr nc,.counted
        inc c
.counted:
        or a
        jr nz,.key
        inc hl
        djnz .row
        ld a,c
        pop bc
        cp RESET_KEY_COUNT
        jp z,reset_entry

; KM BREAK EVENT: if the break event is armed, kick it, disarm it, and mark this place in the key
; buffer. It may be called from an interrupt.
; Exit:  AF and HL corrupt.
km_break_event:
        call hold_interrupts
        ld hl,km_break_armed
        ld a,(hl)
        or a
        ret z
        ld (hl),0
        inc hl
        assert km_break_block == km_break_armed + 1
        push bc
        push de
        call kick
        ld c,CHAR_BREAK_MARK
        call put_press
        pop de
        pop bc
        ret

; KM ARM BREAK: have ESC kick an event, once.
; Entry: DE and C = the routine's far address. Exit: AF, BC, DE and HL corrupt.
km_arm_break:
        call km_disarm_break
        ld hl,km_break_block
        ld b,BREAK_CLASS
        call kl_init_event
        ld a,&FF
        ld (km_break_armed),a
        ret

; KM DISARM BREAK: make ESC an ordinary key, and forget a break that is waiting.
; Exit:  AF and HL corrupt.
km_disarm_break:
        push de
        ld hl,km_break_armed
        ld (hl),0
        inc hl
        call kl_del_synchronous
        pop de
        ret
