; The table of expansion strings.

TOKEN_COUNT             equ 32
LONGEST_EXPANSION       equ 30
EXPANSION_ROOM          equ 103         ; in the firmware's buffer, beside its own strings

show_expansions:
        say "Expansion strings (token: string):"
        ld hl,expansions
        ld a,(hl)
        inc hl
        ld d,a
        or a
        jp z,say_if_none
.next:  say "\n  "
        ld a,(hl)
        inc hl
        call print_byte
        say ": "
        call print_counted
        dec d
        jr nz,.next
        ret

change_expansions:
        say "A token string  adds a string, with ^M for Enter\n"
        say "D token  deletes one, C clears them all, F finishes\n"
        ld ix,.routines
        jp edit_table
.routines:
        dw add_expansion,delete_expansion,clear_expansions

; Reads a token from the line at HL, into `token`.
take_token:
        ld c,TOKEN_COUNT - 1
        call take_byte
        ld (token),a
        ret c
        refuse "A token must be from 0 to 31."

token:  db 0

; The command A. The string takes the place of any that the token has.
add_expansion:
        call take_token
        ld a,(hl)
        or a
        jr z,.string
        inc hl                          ; one separator: any more belong to the string
.string:
        ld c,LONGEST_EXPANSION
        call take_string
        push hl,bc
        call other_expansions_length
        pop bc
        add hl,bc
        ld de,-(EXPANSION_ROOM + 1)
        add hl,de
        jr c,.full
        push bc
        call forget_token
        ld hl,expansions
        push hl
        call skip_expansions
        ld a,(token)
        ld (hl),a
        inc hl
        ex de,hl
        pop hl
        inc (hl)
        pop bc,hl
        jp store_string
.full:  refuse "The firmware has room for 103 characters of expansions in all."

; Exit:  HL = the length of all the strings but that of `token`; AF, BC, DE, IX corrupt
other_expansions_length:
        ld ix,0
        ld hl,expansions
        ld d,(hl)
        inc hl
        inc d
.next:  dec d
        jr z,.ended
        ld e,(hl)
        inc hl
        call skip_string
        ld a,(token)
        cp e
        jr z,.next
        add ix,bc
        jr .next
.ended: push ix
        pop hl
        ret

; The command D.
delete_expansion:
        call take_token
        call expect_end
        call forget_token
        ret c
        refuse "That token has no string here."

; Takes `token` out of the table.
; Exit:  carry false if it was not there; A, BC, DE, HL corrupt
forget_token:
        ld hl,expansions
        ld a,(hl)
        inc hl
        inc a
.next:  or a
        dec a
        ret z
        ld d,h
        ld e,l
        inc hl
        call skip_string
        ld b,a
        ld a,(token)
        ex de,hl
        cp (hl)
        ex de,hl
        ld a,b
        jr nz,.next
        push de,hl                      ; this entry, and the next
        ld hl,expansions
        call skip_expansions
        pop de
        or a
        sbc hl,de
        ld b,h
        ld c,l
        ex de,hl
        pop de
        call copy_characters
        ld hl,expansions
        dec (hl)
        scf
        ret

; The command C.
clear_expansions:
        call expect_end
        xor a
        ld (expansions),a
        ret
