; Pointing the cassette entries of the jumpblock at the disc, or back at the tape.

IN_ENTRY_COUNT          equ (CAS_OUT_OPEN - CAS_IN_OPEN) / JUMP_SIZE
OUT_ENTRY_COUNT         equ (CAS_CATALOG - CAS_OUT_OPEN) / JUMP_SIZE

; Keeps the entries as they are, for |TAPE, and selects the disc.
; Exit:  AF, BC, DE, HL corrupt
take_over_cassette:
        ld hl,CAS_IN_OPEN
        point_de TAPE_ENTRIES
        ld bc,CAS_ENTRY_COUNT * JUMP_SIZE
        ldir
        point_hl FAR_ADDRESS
        ld (hl),low cas_entry
        inc hl
        ld (hl),high cas_entry
        inc hl
        call KL_CURR_SELECTION
        ld (hl),a
        ld a,OPCODE_RET
        ld (CAS_HOOK),a
        xor a
        ; continues in bar_disc

; |DISC: files are read from and written to the disc.
; Entry: A = the number of parameters, which must be 0; so for all the commands here
bar_disc:
        call bar_disc_out
        ret nc
        xor a
        ; continues in bar_disc_in

; |DISC.IN: files are read from the disc, and CAT lists it.
bar_disc_in:
        call begin_command
        call expect_no_parameters
        ld hl,CAS_IN_OPEN
        ld b,IN_ENTRY_COUNT
        call point_at_disc
        ld hl,CAS_CATALOG
        ld b,1
        jr point_at_disc

; |DISC.OUT: files are written to the disc.
bar_disc_out:
        call begin_command
        call expect_no_parameters
        ld hl,CAS_OUT_OPEN
        ld b,OUT_ENTRY_COUNT
        ; continues in point_at_disc

; Makes entries of the jumpblock far calls to cas_entry.
; Entry: HL = the first of B entries
; Exit:  carry true; B, DE, HL corrupt
point_at_disc:
        point_de FAR_ADDRESS
.next:  ld (hl),OPCODE_RST + RST_FAR_CALL
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        djnz .next
        scf
        ret

; |TAPE: files are read from and written to the tape.
bar_tape:
        call bar_tape_out
        ret nc
        xor a
        ; continues in bar_tape_in

; |TAPE.IN: files are read from the tape, and CAT lists it.
bar_tape_in:
        call begin_command
        call expect_no_parameters
        ld de,CAS_IN_OPEN
        ld bc,IN_ENTRY_COUNT * JUMP_SIZE
        call point_at_tape
        ld de,CAS_CATALOG
        ld bc,JUMP_SIZE
        jr point_at_tape

; |TAPE.OUT: files are written to the tape.
bar_tape_out:
        call begin_command
        call expect_no_parameters
        ld de,CAS_OUT_OPEN
        ld bc,OUT_ENTRY_COUNT * JUMP_SIZE
        ; continues in point_at_tape

; Puts back entries of the jumpblock as take_over_cassette found them.
; Entry: DE = the first of BC bytes of entries
; Exit:  carry true; BC, DE, HL corrupt
point_at_tape:
        point_hl TAPE_ENTRIES - CAS_IN_OPEN
        add hl,de
        ldir
        scf
        ret
