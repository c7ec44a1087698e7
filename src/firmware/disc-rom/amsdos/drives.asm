; The active drive, on which all work with files is done, and the geometry of its disc.

; Makes a drive active. Unless it has a file open, its disc may be another one by now, so the
; format is detected and the next pass through the directory logs it in.
; Entry: IX = an FCB or a name
; Exit:  AF corrupt
select_drive_of:
        ld a,(ix+FCB_DRIVE)
        ; continues in select_drive

; The same, with A = drive.
select_drive:
        cp DRIVE_COUNT
        jp nc,bad_command
        push bc
        push de
        push hl
        ld e,a
        ld d,TRUE
        cp (iy+IN_FCB+FCB_DRIVE)
        jr z,.known
        cp (iy+OUT_FCB+FCB_DRIVE)
        jr z,.known
        push de
        call detect_format
        jp nc,bad_command
        pop de
        ld d,FALSE
.known: ld (iy+IS_LOGGED_IN),d
        ld (iy+ACTIVE_DRIVE),e
        ld hl,(DPH_TABLE)
        dec e
        ld de,DPH_SIZE
        jr nz,.found
        add hl,de
.found: store_word ACTIVE_DPH,h,l
        pop hl
        pop de
        pop bc
        ret

; Entry: A = the offset of a field in the active drive's DPH
; Exit:  HL = its address; AF corrupt
dph_field:
        fetch_word h,l,ACTIVE_DPH
        jp add_a_to_hl

; Entry: A = the offset of a field in the active drive's XPB
; Exit:  HL = the word there, A = the byte; F corrupt
xpb_value:
        push af
        ld a,DPH_XPB
        call dph_value
        pop af
        call add_a_to_hl
        jr word_at_hl

; The same for the DPH.
dph_value:
        call dph_field
; Exit: HL = the word at HL, A = its low byte
word_at_hl:
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ret

; Reads a record of the active drive.
; Entry: HL = its number, counted from the start of the directory; DE = where it is to go
; Exit:  AF, BC, DE, HL corrupt
read_disc_record:
        call want_record
        call read_record
        ret c
        jp disc_error

; Writes a record of the active drive, at least as far as the sector buffer.
; Entry: HL = its number, DE = where it comes from; carry as for write_record
; Exit:  AF, BC, DE, HL corrupt
write_disc_record:
        push af
        call want_record
        pop af
        call write_record
        ret c
        jp disc_error

; Writes what is waiting in the sector buffer.
; Exit:  AF, BC, DE, HL corrupt
finish_writing:
        call flush_buffer
        ret c
        jp disc_error

; Tells the BIOS which record is wanted.
; Entry: HL = its number, DE = its address
; Exit:  AF, BC, DE, HL corrupt
want_record:
        ld (RECORD_ADDRESS),de
        ex de,hl
        from_xpb XPB_RESERVED_TRACKS
        ld c,a
        from_xpb XPB_RECORDS_PER_TRACK
        ex de,hl
        or a
.divide:
        sbc hl,de
        jr c,.divided
        inc c
        jr nz,.divide
.divided:
        add hl,de
        ld h,l
        ld l,c
        ld (WANTED_TRACK),hl            ; and WANTED_RECORD
        ld a,(iy+ACTIVE_DRIVE)
        ld (WANTED_DRIVE),a
        ret
