; Names of disc files, and file control blocks.

; Makes an FCB ready to be opened.
; Entry: HL = a drive and a name, as at the start of an FCB; DE = the FCB
; Exit:  DE preserved; AF, BC, HL corrupt
prepare_fcb:
        push de
        ld bc,DRIVE_AND_NAME_SIZE
        ldir
        xor a
        ld b,FCB_SIZE - DRIVE_AND_NAME_SIZE
.clear: ld (de),a
        inc de
        djnz .clear
        pop de
        ret

; Prepares an FCB, and opens its file.
; Entry: as prepare_fcb
; Exit:  zero true if there is no such file; A, BC, DE, HL corrupt
open_file:
        call prepare_fcb
        call_bdos BDOS_OPEN_FILE
        inc a
        ret

; Writes a name as NAME.TYP, into name_text.
; Entry: HL = an FCB
; Exit:  HL = name_text, which ends with 0; AF, BC, DE corrupt
spell_name:
        inc hl
        ld de,name_text
        ld b,NAME_LENGTH
        call .part
        ld a,(hl)
        and CHARACTER_MASK
        cp ' '
        jr z,.end
        ld a,'.'
        ld (de),a
        inc de
        ld b,TYPE_LENGTH
        call .part
.end:   xor a
        ld (de),a
        ld hl,name_text
        ret
.part:  ld a,(hl)
        inc hl
        and CHARACTER_MASK
        cp ' '
        jr z,.skip
        ld (de),a
        inc de
.skip:  djnz .part
        ret

; Entry: HL = an FCB
; Exit:  AF, BC, DE, HL corrupt
print_name:
        call spell_name
        jp print_string

name_text:
        ds FULL_NAME_LENGTH + 2
