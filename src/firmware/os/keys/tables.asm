; The three translation tables and the map of keys that repeat.

; KM GET TRANSLATE, KM GET SHIFT and KM GET CONTROL: what a key gives alone, with SHIFT, or with
; CONTROL.
; Entry: A = the key's number. Exit: A = its character or token. HL and the flags corrupt.
km_get_translate:
        ld hl,(km_normal_pointer)
        jr get_entry

km_get_shift:
        ld hl,(km_shift_pointer)
        jr get_entry

km_get_control:
        ld hl,(km_control_pointer)
; The same for the table at HL.
get_entry:
        call add_a_to_hl
        ld a,(hl)
        ret

; KM SET TRANSLATE, KM SET SHIFT and KM SET CONTROL.
; Entry: A = the key's number, B = its new character or token. Exit: AF and HL corrupt.
km_set_translate:
        ld hl,(km_normal_pointer)
        jr set_entry

km_set_shift:
        ld hl,(km_shift_pointer)
        jr set_entry

km_set_control:
        ld hl,(km_control_pointer)
; The same for the table at HL.
set_entry:
        cp KEY_COUNT
        ret nc
        call add_a_to_hl
        ld (hl),b
        ret

; KM GET REPEAT. Entry: A = the key's number.
; Exit:  not zero if the key may repeat. No carry. A and HL corrupt.
km_get_repeat:
        ld hl,(km_repeat_pointer)
        call find_key_bit
        and (hl)
        ret

; KM SET REPEAT. Entry: A = the key's number, B = &FF if it may repeat, 0 if not.
; Exit:  AF, C and HL corrupt.
km_set_repeat:
        cp KEY_COUNT
        ret nc
        ld hl,(km_repeat_pointer)
        call find_key_bit
        ld c,a
        ld a,b
        xor (hl)
        and c
        xor (hl)
        ld (hl),a
        ret

; Find key A in the map at HL. Exit: HL = its row, A = its bit. The flags are corrupt.
find_key_bit:
        push af
        rrca
        rrca
        rrca
        and &FF >> 3
        call add_a_to_hl
        pop af
        push hl
        and 7
        ld hl,.bits
        call add_a_to_hl
        ld a,(hl)
        pop hl
        ret
.bits:  db 1, 2, 4, 8, 16, 32, 64, 128

; Add A to HL.
; Exit:  AF corrupt.
add_a_to_hl:
        add a,l
        ld l,a
        ret nc
        inc h
        ret

; What km_initialise copies. A line is a row of the matrix, from bit 0 to bit 7.

NONE                    equ CHAR_NONE
F0                      equ FIRST_TOKEN
POUND                   equ &A3

        ; The two rows of cursor and function keys differ only in these.
        macro KEYPAD_ROWS up,enter
        db up, up + 3, up + 1, F0 + 9, F0 + 6, F0 + 3, enter, F0 + 10
        db up + 2, CHAR_COPY, F0 + 7, F0 + 8, F0 + 5, F0 + 1, F0 + 2, F0
        endm

        macro JOYSTICK_ROW
        db CHAR_LINE_UP, CHAR_LF, CHAR_BACK, CHAR_TAB, "XZ", NONE, CHAR_DEL
        endm

default_tables:
        KEYPAD_ROWS CHAR_UP,F0 + 11
        db CHAR_CLR, "[", CHAR_CR, "]", F0 + 4, NONE, &5C, NONE
        db "^-@p;:/."
        db "09oilkm,"
        db "87uyhjn "
        db "65rtgfbv"
        db "43ewsdcx"
        db "12", CHAR_ESCAPE, "q", CHAR_TAB, "a", CHAR_CAPS_LOCK, "z"
        JOYSTICK_ROW

        ; With SHIFT
        KEYPAD_ROWS CHAR_SHIFT_UP,F0 + 11
        db CHAR_CLR, "{", CHAR_CR, "}", F0 + 4, NONE, "`", NONE
        db POUND, "=|P+*?>"
        db "_)OILKM<"
        db "('UYHJN "
        db "&%RTGFBV"
        db "$#EWSDCX"
        db '!"', CHAR_ESCAPE, "Q", CHAR_TAB, "A", CHAR_CAPS_LOCK, "Z"
        JOYSTICK_ROW

        ; With CONTROL: a letter gives its place in the alphabet.
        KEYPAD_ROWS CHAR_CONTROL_UP,F0 + 12
        db CHAR_CLR, &1B, CHAR_CR, &1D, F0 + 4, NONE, &1C, NONE
        db &1E, NONE, 0, 16, NONE, NONE, NONE, NONE
        db &1F, NONE, 15, 9, 12, 11, 13, NONE
        db NONE, NONE, 21, 25, 8, 10, 14, NONE
        db NONE, NONE, 18, 20, 7, 6, 2, 22
        db NONE, NONE, 5, 23, 19, 4, 3, 24
        db NONE, "~", CHAR_ESCAPE, 17, CHAR_INSERT, 1, CHAR_SHIFT_LOCK, 26
        db NONE, NONE, NONE, NONE, NONE, NONE, NONE, CHAR_DEL

        ; All repeat but the function keys, RETURN, ESC, TAB, the locks and the fire buttons.
        db %00000111, %00000011, %01001011, &FF, &FF, &FF, &FF, &FF, %10101011, %10001111

default_pointers:
        dw km_normal_table, km_shift_table, km_control_table, km_repeat_map

default_settings:
        db 0, 0                         ; both locks off
        db 2, 30                        ; 25 repeats a second, after 0.6 seconds
