; The configuration sector: taking it apart, and putting it together.

        include "../../configuration.inc"

; The most that one field can have in the sector, and a translation for every key besides.
FIELD_ROOM              equ SECTOR_SIZE - CONFIG_FIELDS + 2 * KEY_COUNT

; The fields of variable length, in order: where each is kept, and the routine that skips it.
fields: dw sign_on,skip_sign_on
        dw printer_string,skip_string
        dw normal_keys,skip_translations
        dw shift_keys,skip_translations
        dw control_keys,skip_translations
        dw expansions,skip_expansions
        dw commands,skip_string
FIELD_ENTRY_SIZE        equ 4
FIELD_COUNT             equ ($ - fields) / FIELD_ENTRY_SIZE

; Entry: HL = a field
; Exit:  HL = the address after it; AF, BC corrupt
skip_sign_on:
        ld a,SIGN_ON_END
        ld bc,0
        cpir
        ret

skip_translations:
        call skip_string                ; which leaves the count in BC: an entry has two bytes
        add hl,bc
        ret

skip_expansions:
        ld a,(hl)
        inc hl
        inc a
.next:  dec a
        ret z
        inc hl                          ; the token
        call skip_string
        jr .next

; Preserves A.
skip_string:
        ld c,(hl)
        ld b,0
        inc hl
        add hl,bc
        ret

; Copies a field, unless it would pass the end of the sector.
; Entry: IX = its entry in `fields`, HL = from, DE = to
; Exit:  carry true, and HL and DE after it; or carry false. A, BC corrupt
copy_field:
        push de,hl
        ld e,(ix+2)
        ld d,(ix+3)
        call call_de
        pop de
        or a
        sbc hl,de
        ld b,h
        ld c,l
        ld hl,(room_left)
        sbc hl,bc
        ld (room_left),hl
        ex de,hl
        pop de
        ccf
        ret nc
        ldir
        ret

call_de:
        push de
        ret

; Calls a routine for each field, until one returns carry false.
; Entry: HL = the routine, which gets IX = the field's entry, HL = its place in the sector and
;        DE = its buffer, and returns HL = the next place
each_field:
        ld (.call + 1),hl
        ld hl,SECTOR_SIZE - CONFIG_FIELDS
        ld (room_left),hl
        ld hl,configuration + CONFIG_FIELDS
        ld ix,fields
        ld b,FIELD_COUNT
.next:  push bc
        ld e,(ix+0)
        ld d,(ix+1)
.call:  call 0
        pop bc
        ret nc
        ld de,FIELD_ENTRY_SIZE
        add ix,de
        djnz .next
        scf
        ret

room_left:
        dw 0

; Exit:  carry false if the sector is not a valid one
unpack_sector:
        ld hl,(configuration + CONFIG_SIGNATURE)
        ld de,SIGNATURE
        or a
        sbc hl,de
        scf
        ccf
        ret nz
        ld a,SIGN_ON_END
        ld (configuration + SECTOR_SIZE),a
        ld hl,copy_field
        jr each_field

; Abandons the program if the fields do not fit.
pack_sector:
        ld hl,configuration + CONFIG_FIELDS
        call clear_rest
        ld hl,.pack
        call each_field
        ret c
        give_up "The strings and tables do not fit in the sector. The disc is unchanged."
.pack:  ex de,hl
        call copy_field
        ex de,hl
        ret

; Fills the sector with the default settings and empty fields, and unpacks it.
use_defaults:
        ld hl,.defaults
        ld de,configuration
        ld bc,CONFIG_RESERVED
        ldir
        ex de,hl
        call clear_rest
        ld a,SIGN_ON_END
        ld (configuration + CONFIG_FIELDS),a
        jp unpack_sector

.defaults:
        dw SIGNATURE,50,250
        db 12,%10000001,FALSE,FALSE     ; LST:=LPT: PUN:=TTY: RDR:=TTY: CON:=CRT:
        rept 2                          ; 8 data bits, no parity, 1 stop bit
        db MODE_CLOCK_16 | MODE_ONE_STOP_BIT,TRANSMIT_ON | %01100000,RECEIVE_ON | %11000000
        endm
        dw 13,13,13                     ; 9600 baud
        db FALSE

; Fills the sector with zeros from HL on.
clear_rest:
        ld de,configuration + SECTOR_SIZE
.next:  ld (hl),0
        inc hl
        or a
        sbc hl,de
        add hl,de
        jr nz,.next
        ret
