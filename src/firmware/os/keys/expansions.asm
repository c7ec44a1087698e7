; Expansion strings: what the function keys type. The entries ignore bit 7 of a token, so 0 to 31
; serve as well as &80 to &9F: BASIC's KEY relies on it.

TOKEN_BIT               equ 7
FIRST_TOKEN             equ 1 << TOKEN_BIT
TOKEN_COUNT             equ 32

; The numeric keypad; and CONTROL with its ENTER key, which runs the next program on the tape.
default_strings:
        db 1,"0", 1,"1", 1,"2", 1,"3", 1,"4", 1,"5", 1,"6", 1,"7", 1,"8", 1,"9"
        db 1,".", 1,CHAR_CR
        db 5,"RUN",'"',CHAR_CR
DEFAULT_STRINGS_SIZE    equ $ - default_strings
EMPTY_STRINGS           equ TOKEN_COUNT - 13

; KM EXP BUFFER: move the strings to a new buffer, and put them back to their defaults.
; Entry: DE = the buffer, in the central 32K; HL = its length.
; Exit:  carry unless it is too short. A, BC, DE and HL corrupt.
km_exp_buffer:
        ld bc,-(DEFAULT_STRINGS_SIZE + EMPTY_STRINGS)
        push hl
        add hl,bc
        pop hl
        ret nc
        add hl,de
        ld (km_strings_limit),hl
        ld (km_strings),de
        ld hl,default_strings
        ld bc,DEFAULT_STRINGS_SIZE
        ldir
        ex de,hl
        ld c,EMPTY_STRINGS
        call clear_memory
        ld (km_strings_end),de
        xor a
        ld (km_expansion_token),a
        scf
        ret

; KM GET EXPAND: one character of a string.
; Entry: A = the token, L = the character's number, from 0.
; Exit:  carry and A = the character, if there is such a token and character. Past the string's
;        end, A = its length. DE corrupt.
km_get_expand:
        call find_string
        ret nc
        ex de,hl
        ld a,e
        cp (hl)
        ld a,(hl)
        jr nc,.done
        push de
        ld d,0
        adc hl,de                       ; the carry steps over the length
        pop de
        ld a,(hl)
        scf
.done:  ex de,hl
        ret

; KM SET EXPAND: give a token a new string.
; Entry: B = the token, HL = the string, anywhere in RAM, C = its length.
; Exit:  carry unless the token is bad or the buffer too full. A, BC, DE and HL corrupt.
km_set_expand:
        ld a,b
        call find_string
        ret nc
        push hl
        push bc
        ld b,0
        call resize_string
        pop bc
        pop hl
        ret nc

        ld a,(km_expansion_token)
        sub b
        jr nz,.copy
        ld (km_expansion_token),a       ; what was being read of the old string is dropped
.copy:  ld a,c
        ld (de),a
        inc c
.next:  dec c
        scf
        ret z
        rst RST_RAM_LAM
        inc hl
        inc de
        ld (de),a
        jr .next

; Move the strings that follow one, so that it may have a new length.
; Entry: DE = its length byte, BC = the new length.
; Exit:  carry unless there is no room. A, BC and HL corrupt.
resize_string:
        push de
        ex de,hl
        ld e,(hl)
        ld d,b
        inc hl
        push hl
        add hl,bc
        ex (sp),hl                      ; on the stack: where the next string will start
        add hl,de
        ex de,hl                        ; DE = where it starts now
        ld hl,(km_strings_end)
        or a
        sbc hl,de
        ld b,h
        ld c,l                          ; BC = bytes to move
        pop hl
        push hl
        add hl,bc                       ; HL = the new end
        push de
        ex de,hl
        ld hl,(km_strings_limit)
        sbc hl,de
        jr c,.full
        ld (km_strings_end),de
        pop hl
        pop de
        call move_memory
        pop de
        scf
        ret
.full:  pop de
        pop de
        pop de
        or a
        ret

; Copy BC bytes, perhaps none, from HL to DE. The two may overlap.
; Exit:  AF, BC, DE and HL corrupt.
move_memory:
        ld a,b
        or c
        ret z
        sbc hl,de
        add hl,de
        jr c,.upwards
        ldir
        ret
.upwards:
        add hl,bc
        dec hl
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        lddr
        ret

; Find a token's string in the buffer.
; Entry: A = a token. Exit: carry unless it is none, with DE = its length byte. A corrupt.
find_string:
        res TOKEN_BIT,a
        cp TOKEN_COUNT
        ret nc
        push hl
        ld hl,(km_strings)
        ld d,0
        inc a
        jr .count
.skip:  ld e,(hl)
        inc hl
        add hl,de
.count: dec a
        jr nz,.skip
        ex de,hl
        pop hl
        scf
        ret
