; Writing a file: the cassette's output routines, on disc. They fail as the input routines do.
;
; The file has the type $$$ until it is closed. Its header, which the caller may add to at any
; time, is written last, into a first record that was kept for it.

; CAS OUT OPEN: begins a new file.
; Entry: HL = the name, B = its length, DE = a 2K buffer
; Exit:  HL = the header; BC, DE corrupt
cas_out_open:
        call mark_stack
        ld a,(iy+OUT_FCB+FCB_DRIVE)
        cp CLOSED
        jp nz,not_as_expected
        push de
        point_ix FIRST_NAME
        call parse_file_name
        call select_drive_of
        pop de
        point_hl OUT_STREAM
        call start_stream
        ld hl,type_temporary
        call set_type
        call erase_temporary_file

        point_ix OUT_FCB
        point_hl FIRST_NAME
        call start_fcb
        ld a,(iy+ACTIVE_DRIVE)
        ld (ix+FCB_DRIVE),a
        point_hl OUT_HEADER
        jp succeed

; Erases what an earlier attempt left.
; Entry: IX = its name
; Exit:  AF, BC, DE, HL corrupt
erase_temporary_file:
        call start_pass
.next:  call next_match
        ret nc
        ld a,ENTRY_READ_ONLY
        call has_attribute
        jr nz,.read_only
        call erase_entry
        jr .next

.read_only:
        call say_read_only
        ld a,ERROR_CANNOT_REPLACE
        jp fail

; CAS OUT CHAR: adds a character to the buffer, first writing the buffer if it is full.
; Entry: A = the character
; Exit:  BC, DE, HL preserved
cas_out_char:
        push hl
        push de
        push bc
        call write_character
        pop bc
        pop de
        pop hl
        ret

; The work of CAS OUT CHAR, apart so that an error returns through the saved registers.
write_character:
        call mark_stack
        push af
        ld a,MODE_CHARACTERS
        call use_output
        fetch_word h,l,OUT_STREAM+STREAM_NEXT
        fetch_word d,e,OUT_STREAM+STREAM_BUFFER
        sbc hl,de                       ; carry is false
        ld a,h
        cp high BUFFER_SIZE
        call nc,write_buffered
        pop af
        fetch_word h,l,OUT_STREAM+STREAM_NEXT
        ld (hl),a
        inc hl
        store_word OUT_STREAM+STREAM_NEXT,h,l
        point_hl OUT_HEADER+HEADER_BUFFERED
        call .count
        point_hl OUT_HEADER+HEADER_LENGTH
        call .count
        jp succeed

.count: inc (hl)                        ; carries into as many bytes as it must
        ret nz
        inc hl
        jr .count

; CAS OUT DIRECT: writes the whole file from store.
; Entry: HL = the data, DE = its length, BC = the entry address, A = the file type
; Exit:  BC, DE, HL corrupt
cas_out_direct:
        call mark_stack
        push af
        push bc
        ld a,MODE_DIRECT
        call use_output
        pop bc
        pop af
        ld (iy+OUT_HEADER+HEADER_FILE_TYPE),a
        store_word OUT_HEADER+HEADER_LOAD_ADDRESS,h,l
        store_word OUT_HEADER+HEADER_ENTRY_ADDRESS,b,c
        store_word OUT_HEADER+HEADER_LOGICAL_LENGTH,d,e
        store_word OUT_HEADER+HEADER_LENGTH,d,e
        store_word OUT_STREAM+STREAM_BUFFER,h,l  ; the data is one big buffer
        store_word OUT_HEADER+HEADER_BUFFERED,d,e
        add hl,de
        store_word OUT_STREAM+STREAM_NEXT,h,l
        ld a,d
        or e
        call nz,write_buffered
        jp succeed

; Adds the HEADER_BUFFERED bytes before STREAM_NEXT to the file, and empties the buffer. The count
; is kept up to date, so that after an error, once room has been made, this carries on where it was.
; Exit:  IX = OUT_FCB; AF, BC, DE, HL corrupt
write_buffered:
        point_ix OUT_FCB
        call select_drive_of
        ld a,(iy+OUT_HEADER+HEADER_IS_FIRST_BLOCK)
        or a
        call nz,needs_header
        point_de OUT_HEADER
        call nz,append_record           ; to keep its place
        ld (iy+OUT_HEADER+HEADER_IS_FIRST_BLOCK),FALSE

.next:  fetch_word b,c,OUT_HEADER+HEADER_BUFFERED
        ld a,b
        or c
        jr z,.done
        fetch_word h,l,OUT_STREAM+STREAM_NEXT
        sbc hl,bc
        ex de,hl
        ld hl,-RECORD_SIZE
        add hl,bc                       ; HL = what will be left
        jr nc,.last
        ld bc,RECORD_SIZE
        jr .append
.last:  ld hl,0
.append:
        push hl
        call append_data
        pop hl
        store_word OUT_HEADER+HEADER_BUFFERED,h,l
        jr .next

.done:  fetch_word h,l,OUT_STREAM+STREAM_BUFFER
        store_word OUT_STREAM+STREAM_NEXT,h,l
        ret

; Adds a record to the file, protected if it is to be. A short one ends with END_OF_FILE.
; Entry: IX = OUT_FCB, DE = the data, which may be under a ROM; BC = its length, from 1 to 128
; Exit:  AF, BC, DE, HL corrupt
append_data:
        ld a,c
        cp RECORD_SIZE
        jr nz,.copy
        bit TYPE_PROTECTED_BIT,(iy+OUT_HEADER+HEADER_FILE_TYPE)
        jp z,append_record

.copy:  point_hl SPARE_RECORD
        push hl
        ex de,hl
        call KL_LDIR
        cp RECORD_SIZE
        jr z,.whole
        ld a,END_OF_FILE
        ld (de),a
.whole: bit TYPE_PROTECTED_BIT,(iy+OUT_HEADER+HEADER_FILE_TYPE)
        call nz,toggle_protection
        pop de
        jp append_record

; Exit:  zero true if the file is unprotected ASCII, the one kind that has no header; A corrupt
needs_header:
        ld a,(iy+OUT_HEADER+HEADER_FILE_TYPE)
        and TYPE_WITHOUT_VERSION
        cp TYPE_ASCII
        ret

; CAS OUT CLOSE: writes the rest of the file and gives it its name. An empty file is abandoned. If
; there is no room the stream stays open.
; Exit:  BC, DE, HL corrupt
cas_out_close:
        call mark_stack
        ld a,(iy+OUT_HEADER+HEADER_LENGTH)
        or (iy+OUT_HEADER+HEADER_LENGTH+1)
        or (iy+OUT_HEADER+HEADER_LENGTH+2)
        jr z,cas_out_abandon
        call expect_output
        call write_buffered
        call add_to_directory
        call choose_type
        call needs_header
        call nz,write_header
        ld (ix+FCB_DRIVE),CLOSED
        call replace_old_version
        jp succeed

; If the name was given without a type, gives it the one for its contents.
; Exit:  AF, BC, DE, HL corrupt
choose_type:
        ld a,(iy+OUT_HEADER+HEADER_NAME_TYPE)
        cp NO_TYPE
        ret nz
        point_de OUT_HEADER+HEADER_NAME_TYPE
        ld a,(iy+OUT_HEADER+HEADER_FILE_TYPE)
        and TYPE_CONTENTS_MASK
        ld hl,type_basic
        assert TYPE_BASIC == 0
        jp z,copy_type
        ld hl,type_binary
        cp TYPE_BINARY
        jp z,copy_type
        ld hl,type_blank
        jp copy_type

; Writes the header, with its checksum, over the file's first record.
; Entry: IX = OUT_FCB
; Exit:  AF, BC, DE, HL corrupt
write_header:
        point_hl OUT_HEADER
        push hl
        call header_checksum
        ld (hl),e
        inc hl
        ld (hl),d
        call rewind_file
        call reach_position
        call c,find_written_record
        pop de
        ret nc
        call write_disc_record
        jp finish_writing

; CAS OUT ABANDON: gives up the file. Entries that it has filled stay in the directory, as $$$.
; Exit:  BC, DE, HL corrupt
cas_out_abandon:
        call mark_stack
        call expect_output
        point_ix OUT_FCB
        call select_drive_of
        ld (ix+FCB_DRIVE),CLOSED
        point_hl OUT_FCB+FCB_ENTRY
        call release_blocks
        call finish_writing
        jp succeed

; Fails unless a file is open and has not been written in the other way.
; Entry: A = the mode
; Exit:  carry false; A, C corrupt
use_output:
        ld c,a
        call expect_output
        ld a,(iy+OUT_STREAM+STREAM_MODE)
        or c
        cp c
        jp nz,not_as_expected
        ld (iy+OUT_STREAM+STREAM_MODE),a
        ret

; Fails unless a file is open.
; Exit:  AF corrupt
expect_output:
        ld a,(iy+OUT_FCB+FCB_DRIVE)
        cp CLOSED
        ret nz
        jp not_as_expected
