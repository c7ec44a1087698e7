; The three tables of key translations.

KEY_COUNT               equ 80
KEY_TABLES              equ 3           ; normal, shift and control, FIELD_ROOM apart
UNCHANGED               equ '-'

show_translations:
        say "Key translations (key: normal, shift, control):"
        ld c,0
        ld b,c                          ; how many keys have been shown
.key:   ld hl,normal_keys
        ld e,KEY_TABLES
.look:  call find_translation
        jr c,.show
        call next_key_table
        jr nz,.look
        jr .next
.show:  inc b
        call show_key
.next:  inc c
        ld a,c
        cp KEY_COUNT
        jr c,.key
        ld a,b
        ; continues in say_if_none

; Entry: A = how many entries a table has
say_if_none:
        or a
        ret nz
        say " none"
        ret

; Entry: C = the key
show_key:
        say "\n  "
        ld a,c
        call print_byte
        say ":"
        ld hl,normal_keys
        ld e,KEY_TABLES
.next:  say " "
        call find_translation
        ld a,UNCHANGED
        call nc,print_char
        ld a,(ix+0)
        call c,print_byte
        call next_key_table
        jr nz,.next
        ret

; Entry: HL = a table, E = how many are left
; Exit:  both moved on; zero true after the last
next_key_table:
        push de
        ld de,FIELD_ROOM
        add hl,de
        pop de
        dec e
        ret

; Entry: HL = a table, C = a key
; Exit:  carry true and IX = the key's entry; or carry false and IX = the table's end. A, D corrupt
find_translation:
        push hl
        pop ix
        inc ix
        ld d,(hl)
        inc d
.next:  or a
        dec d
        ret z
        ld a,(ix+1)
        cp c
        scf
        ret z
        inc ix
        inc ix
        jr .next

change_translations:
        say "A key normal shift control  adds a key; - leaves a code as it is\n"
        say "D key  deletes one, C clears them all, F finishes\n"
        ld ix,.routines
        jp edit_table
.routines:
        dw add_translation,delete_translation,clear_translations

; Exit:  C = a key's number, read from the line at HL
take_key:
        ld c,KEY_COUNT - 1
        call take_byte
        ld c,a
        ret c
        refuse "A key's number must be from 0 to 79."

; All of the line is checked before a table is changed.
add_translation:
        call take_key
        push bc,hl
        ld b,KEY_TABLES
.check: call take_code
        djnz .check
        call expect_end
        pop hl,bc
        push hl
        call forget_key
        ld hl,normal_keys
        ld e,KEY_TABLES
.next:  ex (sp),hl
        call take_code
        ex (sp),hl
        jr nc,.skip
        push af
        call find_translation
        pop af
        ld (ix+0),a
        ld (ix+1),c
        inc (hl)
.skip:  call next_key_table
        jr nz,.next
        pop hl
        ret

; Exit:  carry true and A = a code, read from the line at HL; carry false if it is left out
take_code:
        call skip_separators
        ret z
        inc hl
        cp UNCHANGED
        ret z
        dec hl
        push bc,de
        ld c,255
        call take_byte
        pop de,bc
        ret c
        refuse "A key's code must be from 0 to 255."

; The command D.
delete_translation:
        call take_key
        call expect_end
        call forget_key
        inc b
        dec b
        ret nz
        refuse "That key has no translation."

; Takes a key out of all three tables. The last entry moves into its place.
; Entry: C = the key
; Exit:  B = how many entries it had; AF, DE, HL, IX corrupt
forget_key:
        ld b,0
        ld hl,normal_keys
        ld e,KEY_TABLES
.next:  call find_translation
        jr nc,.absent
        inc b
        push bc,hl
        call skip_translations
        dec hl
        ld a,(hl)
        ld (ix+1),a
        dec hl
        ld a,(hl)
        ld (ix+0),a
        pop hl,bc
        dec (hl)
        jr .next
.absent:
        call next_key_table
        jr nz,.next
        ret

; The command C.
clear_translations:
        call expect_end
        xor a
        ld (normal_keys),a
        ld (shift_keys),a
        ld (control_keys),a
        ret
