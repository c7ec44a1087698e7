; A file as a row of records. Throughout, IX is its FCB and its drive is the active one.
;
; A record's number in the file gives its extent (of 128 records); the extent gives the directory
; entry; and the record's place in that entry gives one of the entry's blocks.

; Gives an FCB a name, and an empty entry at the start of the file. It is not yet marked open.
; Entry: HL = a parsed name
; Exit:  AF, BC, DE, HL corrupt
start_fcb:
        push ix
        pop de
        inc hl
        inc de
        ld bc,FCB_EXTENT - FCB_USER
        ldir
        ex de,hl
        ld b,FCB_SIZE - FCB_EXTENT
        jp clear

; Goes back to the first record.
rewind_file:
        ld (ix+FCB_POSITION),0
        ld (ix+FCB_POSITION+1),0
        ld (ix+FCB_POSITION+2),0
        ret

; Reads the next record.
; Entry: DE = where it is to go
; Exit:  carry false at the end of the file; A, BC, DE, HL corrupt
read_file_record:
        push de
        call reach_position
        call c,find_written_record
        pop de
        ret nc
        call read_disc_record
        ; continues in advance

; Moves the position on by one record.
; Exit:  carry true
advance:
        scf
        inc (ix+FCB_POSITION)
        ret nz
        inc (ix+FCB_POSITION+1)
        ret nz
        inc (ix+FCB_POSITION+2)
        ret

; Adds a record to the end of the file. An entry goes into the directory when the next one is begun.
; Entry: DE = where the record comes from
; Exit:  AF, BC, DE, HL corrupt
append_record:
        push de
        call fcb_holds_position
        call nz,begin_next_entry
        call find_block
        jr nz,.has_block
        push hl
        call allocate_block
        pop hl
        ld (hl),e
        call has_wide_blocks
        jr z,.has_block
        inc hl
        ld (hl),d
.has_block:
        call record_in_block
        pop de
        or a
        call write_disc_record

        call extent_of_position
        ld (ix+FCB_EXTENT),c
        ld a,(ix+FCB_POSITION)
        and RECORD_SIZE - 1
        inc a
        ld (ix+FCB_RECORDS),a
        jr advance

; Puts the FCB's full entry in the directory, and makes it an empty one for the position.
; Exit:  AF, BC, DE, HL corrupt
begin_next_entry:
        call add_to_directory
        call extent_of_position
        ld (ix+FCB_EXTENT),c
        ld (ix+FCB_MODULE),b
        ld a,FCB_RECORDS
        call fcb_field
        ld b,1 + BLOCK_LIST_SIZE
        jp clear

; Puts the FCB's entry in the first unused place, or fails because the directory is full.
; Exit:  AF, BC, DE, HL corrupt
add_to_directory:
        call finish_writing
        call start_pass
.next:  call next_slot
        jp nc,directory_full
        ld a,(hl)
        cp UNUSED_ENTRY
        jr nz,.next
        push de
        ex de,hl
        ld a,FCB_ENTRY
        call fcb_field
        ld bc,ENTRY_SIZE
        ldir
        pop de
        call rewrite_entry
        from_dph DPH_ENTRIES_USED
        scf
        sbc hl,de
        ret nc
        jp note_last_entry

; Makes sure that the FCB has the entry for its position.
; Exit:  carry false if the directory has none; A, BC, DE, HL corrupt
reach_position:
        call fcb_holds_position
        scf
        ret z
        ; continues in fetch_entry

; The same, always looking in the directory.
fetch_entry:
        call start_pass
.next:  call next_match
        ret nc
        call entry_holds_position
        jr nz,.next
        push de
        ex de,hl
        ld a,FCB_ENTRY
        call fcb_field
        ex de,hl
        ld bc,ENTRY_SIZE
        ldir
        pop de
        call finish_pass
        scf
        ret

; Exit:  zero true if the FCB's entry is the one for its position; A, BC, HL corrupt
fcb_holds_position:
        ld a,FCB_ENTRY
        call fcb_field
        ; continues in entry_holds_position

; The same for the entry at HL, which is preserved.
entry_holds_position:
        call extent_of_position
        ; continues in entry_holds_extent

; Entry: HL = an entry, B = module, C = extent
; Exit:  zero true if that extent belongs in the entry; A corrupt
entry_holds_extent:
        push de
        push hl
        from_xpb XPB_EXTENT_MASK
        cpl
        pop hl
        push hl
        ld de,ENTRY_EXTENT
        add hl,de
        ld e,a
        ld a,(hl)
        xor c
        and e
        jr nz,.done
        inc hl
        inc hl
        ld a,(hl)                       ; ENTRY_MODULE
        cp b
.done:  pop hl
        pop de
        ret

; Exit:  B = the module of the FCB's position, C = its extent there; AF corrupt
extent_of_position:
        push hl
        ld a,(ix+FCB_POSITION)
        ld l,(ix+FCB_POSITION+1)
        ld h,(ix+FCB_POSITION+2)
        rla
        adc hl,hl
        ld a,l
        and EXTENTS_PER_MODULE - 1
        ld c,a
        add hl,hl
        add hl,hl
        add hl,hl
        ld b,h
        pop hl
        ret

; Exit:  carry true and HL = the position's record on the disc, or carry false if the FCB's entry
;        does not have it; A, BC, DE corrupt
find_written_record:
        from_xpb XPB_EXTENT_MASK
        and (ix+FCB_EXTENT)
        ld d,a
        ld e,0
        srl d
        rr e
        ld l,(ix+FCB_RECORDS)
        ld h,0
        add hl,de
        ex de,hl                        ; DE = the records that the entry has
        call position_in_entry
        or a
        sbc hl,de
        ret nc
        call find_block
        ret z
        call record_in_block
        scf
        ret

; Exit:  HL = the position, counted from the first record of its entry; AF corrupt
position_in_entry:
        from_xpb XPB_EXTENT_MASK
        ld l,&FF
        srl a
        rr l                            ; A, L = the records in an entry, less one
        and (ix+FCB_POSITION+1)
        ld h,a
        ld a,l
        and (ix+FCB_POSITION)
        ld l,a
        ret

; Exit:  HL = the place in the FCB of the position's block, DE = that block; zero true and carry
;        false if there is none yet. A, B corrupt
find_block:
        from_xpb XPB_BLOCK_SHIFT
        ld b,a
        call position_in_entry
.halve: srl h
        rr l
        djnz .halve
        call has_wide_blocks
        push af
        jr z,.index
        add hl,hl
.index: ld a,l
        and BLOCK_LIST_SIZE - 1
        add a,FCB_BLOCKS
        call fcb_field
        ld e,(hl)
        ld d,0
        pop af
        jr z,.test
        inc hl
        ld d,(hl)
        dec hl
.test:  ld a,d
        or e
        ret

; Entry: DE = the position's block
; Exit:  HL = the position's record on the disc; AF, B, DE corrupt
record_in_block:
        from_xpb XPB_BLOCK_SHIFT        ; and H = XPB_BLOCK_MASK
        ld b,a
        ld a,h
        and (ix+FCB_POSITION)
        ex de,hl
.double:
        add hl,hl
        djnz .double
        or l
        ld l,a
        ret

; Entry: A = the offset of a field in the FCB or name at IX
; Exit:  HL = its address; AF corrupt
fcb_field:
        push ix
        pop hl
        jp add_a_to_hl
