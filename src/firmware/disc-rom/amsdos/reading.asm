; Reading the input file, by characters or all at once. Errors are returned as input.asm says.

; CAS IN CHAR: reads a character. END_OF_FILE is given as an error, but can be read past.
; Exit:  A = the character; BC, DE, HL preserved
cas_in_char:
        push hl
        push de
        push bc
        call read_character
        pop bc
        pop de
        pop hl
        ret nc
        cp END_OF_FILE
        scf
        ret nz
        or a
        ret

; The work of CAS IN CHAR, apart so that an error returns through the saved registers.
read_character:
        call mark_stack
        ld b,(iy+IN_STREAM+STREAM_MODE)
        ld a,MODE_CHARACTERS
        call use_input
        ld a,b
        or a
        jr nz,.begun
        store_word IN_HEADER+HEADER_BUFFERED,a,a  ; until now, whatever the file's header had there
.begun:
        ld a,(iy+IN_HEADER+HEADER_LENGTH)
        or (iy+IN_HEADER+HEADER_LENGTH+1)
        or (iy+IN_HEADER+HEADER_LENGTH+2)
        jr z,.ended
        ld a,(iy+IN_HEADER+HEADER_BUFFERED)
        or (iy+IN_HEADER+HEADER_BUFFERED+1)
        call z,fill_input_buffer
        jr z,.ended
        ld de,-1
        call count_input
        dec hl
        rst RST_RAM_LAM
        scf
        ret

.ended: ld a,ERROR_HARD_END
        or a
        ret

; Reads as many records as the caller's buffer holds.
; Exit:  zero true if the file has no more records; A, BC, DE, HL corrupt
fill_input_buffer:
        point_ix IN_FCB
        call select_drive_of
        fetch_word d,e,IN_STREAM+STREAM_BUFFER
        store_word IN_STREAM+STREAM_NEXT,d,e
        push de
        ld hl,BUFFER_SIZE
        call read_whole_records
        ex de,hl
        pop de
        or a
        sbc hl,de
        store_word IN_HEADER+HEADER_BUFFERED,h,l
        ret

; Takes a character from what is left to read, or puts one back.
; Entry: DE = -1 or 1
; Exit:  HL = the place of the next character; AF corrupt
count_input:
        fetch_word h,l,IN_HEADER+HEADER_LENGTH
        add hl,de
        store_word IN_HEADER+HEADER_LENGTH,h,l
        ld a,(iy+IN_HEADER+HEADER_LENGTH+2)
        adc a,d
        ld (iy+IN_HEADER+HEADER_LENGTH+2),a
        fetch_word h,l,IN_HEADER+HEADER_BUFFERED
        add hl,de
        store_word IN_HEADER+HEADER_BUFFERED,h,l
        fetch_word h,l,IN_STREAM+STREAM_NEXT
        or a
        sbc hl,de
        store_word IN_STREAM+STREAM_NEXT,h,l
        ret

; CAS TEST EOF: tells whether there is a character to read. If the next is &1A, it is used up.
; Exit:  as CAS IN CHAR
cas_test_eof:
        call cas_in_char
        ret nc
        ; continues in cas_return

; CAS RETURN: puts the last character back. Preserves every register.
cas_return:
        push af
        push de
        push hl
        ld de,1
        call count_input
        pop hl
        pop de
        pop af
        ret

; CAS IN DIRECT: reads as many bytes as the header says, which is none if it was made up.
; Entry: HL = where they are to go
; Exit:  HL = the entry address; BC, DE corrupt
cas_in_direct:
        call mark_stack
        ld a,MODE_DIRECT
        call use_input
        point_ix IN_FCB
        call select_drive_of
        ex de,hl
        fetch_word h,l,IN_HEADER+HEADER_LENGTH
        call read_whole_records
        call c,read_data
        fetch_word h,l,IN_HEADER+HEADER_ENTRY_ADDRESS
        jp succeed

; Reads records for as long as the whole of each is wanted.
; Entry: IX = IN_FCB, DE = where the bytes are to go, HL = how many are wanted
; Exit:  carry true and BC = the fewer than 128 still wanted, or carry false if the file ended;
;        DE = the byte after the last one read; A, HL corrupt
read_whole_records:
        ld b,h
        ld c,l
        push de
        ld de,RECORD_SIZE
        or a
        sbc hl,de
        pop de
        ret c
        push hl
        push de
        ld bc,RECORD_SIZE
        call read_data
        pop hl
        jr nc,.ended
        ld de,RECORD_SIZE
        add hl,de
        ex de,hl
        pop hl
        jr read_whole_records

.ended: ex de,hl
        pop hl
        ret

; Reads the next record, and stores all or the start of it without any protection.
; Entry: IX = IN_FCB, DE = where the bytes are to go, BC = how many, from 0 to 128
; Exit:  carry false at the end of the file; A, BC, DE, HL corrupt
read_data:
        ld a,c
        or a
        scf
        ret z
        cp RECORD_SIZE
        jr nz,.copy
        bit TYPE_PROTECTED_BIT,(iy+IN_HEADER+HEADER_FILE_TYPE)
        jp z,read_file_record

.copy:  push bc
        push de
        point_de SPARE_RECORD
        call read_file_record
        push af
        bit TYPE_PROTECTED_BIT,(iy+IN_HEADER+HEADER_FILE_TYPE)
        call nz,toggle_protection
        pop af
        pop de
        pop bc
        ret nc
        point_hl SPARE_RECORD
        ldir
        ret

; Fails unless a file is open and has not been read in the other way.
; Entry: A = the mode
; Exit:  AF, C corrupt
use_input:
        ld c,a
        ld a,(iy+IN_FCB+FCB_DRIVE)
        cp CLOSED
        jp z,not_as_expected
        ld a,(iy+IN_STREAM+STREAM_MODE)
        or c
        cp c
        jp nz,not_as_expected
        ld (iy+IN_STREAM+STREAM_MODE),a
        ret
