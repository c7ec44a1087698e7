; Passes through the directory of the active drive.
;
; The first pass after select_drive logs the disc in: it notes a checksum of each record, the blocks
; in use, and where the entries end. Later passes stop there, and notice a changed disc by its
; checksums. During a pass DE is the number of the present entry, and HL its address.

; Begins a pass, which reads the disc afresh. If the output file has a sector waiting, and that
; cannot be written, the user has been told; it does not fail a call that is about something else.
; Exit:  DE = -1; AF, HL corrupt
start_pass:
        push bc
        call empty_buffer
        ld a,(iy+IS_LOGGED_IN)
        or a
        jr nz,.ready
        call clear_allocation
        ld de,-1
        call note_last_entry
.ready: pop bc
        ld de,-1
        ret

; Goes to the next entry that has the user and name at IX, in which a question mark matches any
; character.
; Exit:  carry true, DE and HL = the entry; or carry false at the end. A corrupt
next_match:
        call next_entry
        ret nc
        ld a,FULL_NAME_LENGTH
        call entry_matches
        jr nz,next_match
        scf
        ret

; Entry: HL = an entry, IX = a name, A = how many of its characters count
; Exit:  zero true if they match; A corrupt
entry_matches:
        push bc
        push de
        push hl
        ld b,a
        push ix
        pop de
        inc de
        ld a,(de)
        cp (hl)                         ; the user
        jr nz,.done
.next:  inc de
        inc hl
        ld a,(de)
        cp '?'
        jr z,.same
        xor (hl)
        and CHARACTER_MASK
        jr nz,.done
.same:  djnz .next
.done:  pop hl
        pop de
        pop bc
        ret

; Goes to the next entry, unless it is known that no more are in use.
; Exit:  as next_match
next_entry:
        ld a,(iy+IS_LOGGED_IN)
        or a
        jr z,next_slot
        from_dph DPH_ENTRIES_USED
        inc de
        scf
        sbc hl,de
        dec de
        ccf
        ret nc
        ; continues in next_slot

; Goes to the next entry, in use or not.
; Exit:  as next_match
next_slot:
        inc de
        from_xpb XPB_LAST_ENTRY
        or a
        sbc hl,de
        jr nc,.exists
        ld (iy+IS_LOGGED_IN),TRUE
        or a
        ret

.exists:
        ld a,e
        and ENTRIES_PER_RECORD - 1
        call z,enter_directory_record
        from_dph DPH_DIRECTORY_RECORD
        ld a,e
        and ENTRIES_PER_RECORD - 1
        rept 5
        add a,a                         ; times ENTRY_SIZE
        endm
        call add_a_to_hl
        ld a,(iy+IS_LOGGED_IN)
        or a
        jr nz,.done
        ld a,(hl)
        cp UNUSED_ENTRY
        jr z,.done
        call claim_blocks
        call note_last_entry
.done:  scf
        ret

; Completes a pass that has found what it wanted, if the disc is still being logged in.
; Exit:  AF, DE, HL corrupt
finish_pass:
        ld a,(iy+IS_LOGGED_IN)
        or a
        ret nz
        call next_slot
        jr finish_pass

; Notes that no entry after entry DE is in use.
; Exit:  AF corrupt
note_last_entry:
        push hl
        ld a,DPH_ENTRIES_USED
        call dph_field
        inc de
        ld (hl),e
        inc hl
        ld (hl),d
        dec de
        pop hl
        ret

; Reads the record that holds entry DE, and checks that it is as it was.
; Exit:  AF, HL corrupt
enter_directory_record:
        call read_directory_record
        ld a,(iy+IS_LOGGED_IN)
        or a
        jr z,note_checksum
        call directory_checksum
        ret nc
        cp (hl)
        ret z
        call disc_changed
        call read_directory_record
        ; continues in note_checksum

; Remembers the checksum of the record that holds entry DE.
; Exit:  AF, HL corrupt
note_checksum:
        call directory_checksum
        ret nc
        ld (hl),a
        ret

; Adds up the bytes of a directory record.
; Entry: DE = an entry, whose record has been read
; Exit:  carry true, A = the record's checksum and HL = where that is kept; or carry false if the
;        format has no checksum for it
directory_checksum:
        push bc
        push de
        call record_of_entry
        ex de,hl
        from_xpb XPB_CHECKED_RECORDS
        scf
        sbc hl,de
        ccf
        jr nc,.done
        from_dph DPH_DIRECTORY_RECORD
        ld b,RECORD_SIZE
        xor a
.add:   add a,(hl)
        inc hl
        djnz .add
        ld c,a
        from_dph DPH_CHECKSUMS
        add hl,de
        ld a,c
        scf
.done:  pop de
        pop bc
        ret

; Entry: DE = an entry
; Exit:  HL = the number of its record, DE = the address of the directory's buffer; AF corrupt
record_of_entry:
        from_dph DPH_DIRECTORY_RECORD
        ex de,hl
        rept 2
        srl h
        rr l
        endm
        ret

; Reads the record that holds entry DE.
; Exit:  AF, HL corrupt
read_directory_record:
        push bc
        push de
        call record_of_entry
        call read_disc_record
        pop de
        pop bc
        ret

; Writes the present entry back to the disc.
; Exit:  AF, HL corrupt
rewrite_entry:
        push bc
        push de
        call record_of_entry
        scf
        call write_disc_record
        call finish_writing
        pop de
        pop bc
        jr note_checksum

; Erases the present entry.
; Exit:  AF corrupt
erase_entry:
        ld (hl),UNUSED_ENTRY
        push hl
        call rewrite_entry
        pop hl
        jp release_blocks

; Entry: HL = an entry, A = ENTRY_READ_ONLY or ENTRY_SYSTEM
; Exit:  zero false if it has that attribute; A corrupt
has_attribute:
        push hl
        call add_a_to_hl
        bit ATTRIBUTE_BIT,(hl)
        pop hl
        ret

; Abandons the files on the active drive. If IX is one of them, the call fails; if not, the new disc
; is logged in so that the pass can go on.
; Exit:  AF, HL corrupt
disc_changed:
        push bc
        push de
        ld d,(ix+FCB_DRIVE)
        point_hl IN_FCB
        call .abandon
        point_hl OUT_FCB
        call .abandon
        ld a,d
        cp (ix+FCB_DRIVE)
        ld a,ERROR_DISC_CHANGED
        jp nz,fail
        ld (iy+IS_LOGGED_IN),FALSE
        call start_pass
        call finish_pass
        pop de
        pop bc
        ret

.abandon:
        ld a,(hl)
        cp (iy+ACTIVE_DRIVE)
        ret nz
        ld e,a
        ld (hl),CLOSED
        ld bc,FCB_NAME
        add hl,bc
        ld b,h
        ld c,l
        ld hl,text_disc_changed
        jp print_message
