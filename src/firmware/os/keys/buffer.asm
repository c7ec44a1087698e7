; The ring of key presses between the scan and the program.

; Forget every press.
; Exit:  HL corrupt.
empty_key_buffer:
        call hold_interrupts
        ld hl,KEY_BUFFER_SIZE + 1
        ld (km_buffer_room),hl
        ld l,1
        ld (km_buffer_ready),hl
        ld hl,km_buffer_count
        ld (hl),0
        ret

; Add the press in BC, unless the buffer is full. Interrupts must be off.
; Exit:  AF and HL corrupt.
put_press:
        ld hl,km_buffer_room
        dec (hl)
        jr z,no_change
        call next_place
        ld (hl),c
        inc hl
        ld (hl),b
        ld hl,km_buffer_count
        inc (hl)
        ld l,low km_buffer_ready
; Count the byte at HL up. That also undoes the test of a buffer that was full or empty.
no_change:
        inc (hl)
        ret

; Take the oldest press. An interrupt may come at any point, so its place is freed last.
; Exit:  carry and BC = the press, if there is one; otherwise no carry, not zero and A preserved.
;        HL corrupt.
get_press:
        scf
        ccf
        ld hl,km_buffer_ready
        dec (hl)
        jr z,no_change
        call next_place
        ld c,(hl)
        inc hl
        ld b,(hl)
        ld hl,km_buffer_count
        dec (hl)
        ld l,low km_buffer_room
        scf
        jr no_change

; Step the index that follows the counter at HL round the ring.
; Exit:  HL = the address of its new place. AF corrupt.
next_place:
        inc hl
        ld a,(hl)
        inc a
        cp KEY_BUFFER_SIZE
        jr c,.inside
        xor a
.inside:
        ld (hl),a
        add a,a
        add a,low km_buffer
        ld l,a
        assert high km_buffer == high km_buffer_count
        ret
