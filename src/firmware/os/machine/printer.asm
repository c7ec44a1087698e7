; The machine pack's routines for the Centronics port.

TRANSLATION_LIMIT       equ 20
DEFAULT_TRANSLATION_COUNT equ 10
TRANSLATE_TO_NOTHING    equ &FF
PRINTER_PATIENCE        equ 12800       ; tries, for about 0.4 seconds

        enum &B804
mc_translation_count:   ds 1
mc_translations:        ds 2 * TRANSLATION_LIMIT        ; a character, then what is sent for it
        endenum

; The CPC's accents and signs become the codes where national character sets usually have them.
default_translations:
        db DEFAULT_TRANSLATION_COUNT
        db &A0,&5E, &A1,&5C, &A2,&7B, &A3,&23, &A6,&40
        db &AB,&7C, &AC,&7D, &AD,&7E, &AE,&5D, &AF,&5B

; MC RESET PRINTER: put the indirection and the translations back as they were at the start.
; Exit:  AF, BC, DE and HL corrupt.
mc_reset_printer:
        call set_indirections
        dw MC_WAIT_PRINTER
        db 1
        dw mc_wait_printer
        ld hl,default_translations
        ld bc,2 * DEFAULT_TRANSLATION_COUNT + 1
        ld de,mc_translation_count
        ldir
        ret

; MC PRINT TRANSLATION: replace the table that MC PRINT CHAR uses.
; Entry: HL = the table, in RAM: a count, and that many pairs.
; Exit:  carry unless it is too long. A, BC, DE and HL corrupt.
mc_print_translation:
        rst RST_RAM_LAM
        cp TRANSLATION_LIMIT + 1
        ret nc
        add a,a
        inc a
        ld c,a
        ld b,0
        ld de,mc_translation_count
        scf
        jp kl_ldir

; MC PRINT CHAR: translate a character and print it.
; Entry: A = the character. Exit: carry if it was sent. A corrupt.
mc_print_char:
        push bc
        push hl
        ld hl,mc_translation_count
        ld b,(hl)
        inc b
        jr .test
.next:  inc hl
        cp (hl)
        inc hl
        jr z,.found
.test:  djnz .next
        jr .send
.found: ld a,(hl)
        cp TRANSLATE_TO_NOTHING
        jr z,.done
.send:  call MC_WAIT_PRINTER
.done:  pop hl
        pop bc
        ret

; MC WAIT PRINTER (indirection): print a character as soon as the printer will take it.
; Entry: A = the character. Exit: carry unless the printer stayed busy. A and BC corrupt.
mc_wait_printer:
        ld bc,PRINTER_PATIENCE
.wait:  call mc_busy_printer
        jr nc,mc_send_printer
        dec c
        jr nz,.wait
        djnz .wait
        or a
        ret

; MC SEND PRINTER: print a character, without asking whether the printer is ready.
; Entry: A = the character; bit 7 is ignored. Exit: carry. A corrupt.
mc_send_printer:
        push bc
        ld b,high PORT_PRINTER
        and PRINTER_DATA_MASK
        out (c),a
        or PRINTER_STROBE
        di                              ; keep the strobe short
        out (c),a
        and PRINTER_DATA_MASK
        ei
        out (c),a
        pop bc
        scf
        ret

; MC BUSY PRINTER. Exit: carry if the printer is busy, or absent. The other flags are corrupt.
mc_busy_printer:
        push bc
        ld b,high PORT_PPI_B
        in c,(c)
        rl c
        rl c
        assert PPI_B_PRINTER_BUSY == 1 << 6
        pop bc
        ret
