; Reading keys and characters.

; KM WAIT CHAR: wait for KM READ CHAR to give a character. Exit: carry, and A = the character.
km_wait_char:
        call km_read_char
        jr nc,km_wait_char
        ret

; KM READ CHAR: the next character, if there is one. It is the one from KM CHAR RETURN, or else
; the next of the expansion string being read, or else it comes from the next key.
; Exit:  carry and A = the character; or no carry and A = 0.
km_read_char:
        push de
        push hl
        ld hl,km_returned
        ld a,(hl)
        cp CHAR_NONE
        jr z,.string                    ; leave it alone: an event may return one at any moment
        ld (hl),CHAR_NONE
        jr .done

.string:
        ld hl,(km_expansion_index)      ; and the token in H
        ld a,h
        or a
        jr z,.key
.expand:
        call km_get_expand
        inc hl
        jr c,.remember
.key:   ld hl,0
        xor a
        call km_read_key
        jr nc,.remember
        cp FIRST_TOKEN
        jr c,.remember
        cp FIRST_TOKEN + TOKEN_COUNT
        ccf
        jr c,.remember
        ld h,a
        jr .expand
.remember:
        ld (km_expansion_index),hl
.done:  pop hl
        pop de
        ret c
        or 1                            ; some programs test A or the zero flag, not carry
        ld a,0
        ret

; KM FLUSH: throw away every key and character that is waiting. Exit: AF corrupt.
km_flush:
        call km_read_key
        jr c,km_flush
        xor a
        ld (km_expansion_token),a
        dec a
        assert CHAR_NONE == &FF

; KM CHAR RETURN: put one character back, to be read next. Entry: A = the character.
km_char_return:
        ld (km_returned),a
        ret

; KM WAIT KEY: wait for KM READ KEY to give a key. Exit: carry, and A = its character or token.
km_wait_key:
        call km_read_key
        jr nc,km_wait_key
        ret

; KM READ KEY: translate the next press, if there is one. Lock keys act here, and are not given.
; Exit:  carry and A = the character or token; or no carry.
        pin &1CE1
km_read_key:
        push bc
        push hl
.next:  call get_press
        jr nc,.done
        call translate_press
        ld hl,km_caps_lock
        cp CHAR_CAPS_LOCK
        jr c,.character
        jr z,.toggle
        dec hl
        assert km_shift_lock == km_caps_lock - 1
        cp CHAR_SHIFT_LOCK
        jr nz,.next
.toggle:
        ld a,(hl)
        cpl
        ld (hl),a
        jr .next

.character:
        bit SIGN_BIT,(hl)               ; is the caps lock on?
        jr z,.found
        cp 'a'
        jr c,.found
        cp 'z' + 1
        jr nc,.found
        sub 'a' - 'A'
.found: cp CHAR_NONE                    ; carry, and not zero
.done:  pop hl
        pop bc
        ret

; Look the press in BC up in the table that SHIFT, CONTROL and the shift lock choose.
; Exit:  A = the entry. BC and HL corrupt.
translate_press:
        ld a,c
        cp CHAR_BREAK_MARK
        ret z
        and ROW_MASK
        add a,a
        add a,a
        add a,a
        dec a
.bit:   inc a
        rrc b
        jr nc,.bit
        bit CONTROL_BIT,c
        jp nz,km_get_control
        bit SHIFT_BIT,c
        jp nz,km_get_shift
        ld hl,km_shift_lock
        bit SHIFT_BIT,(hl)
        jp nz,km_get_shift
        jp km_get_translate
