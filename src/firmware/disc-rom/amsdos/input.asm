; Opening and closing the input file.
;
; A routine that fails returns carry false and an error number in A. Zero is false if the stream
; was not as expected or the file has ended, and true for anything else.

; A file with no header has no known length; this is enough for CAS IN CHAR to reach its last record.
UNKNOWN_LENGTH_HIGH     equ &80

; CAS IN OPEN: opens a file, and reads its header or makes one up. A name without a type is tried
; with none, then with BAS, then with BIN.
; Entry: HL = the name, B = its length, DE = a 2K buffer
; Exit:  HL = the header, DE = the load address, BC = the length, A = the file type
cas_in_open:
        call mark_stack
        ld a,(iy+IN_FCB+FCB_DRIVE)
        cp CLOSED
        jp nz,not_as_expected
        push de
        point_ix FIRST_NAME
        call parse_file_name
        call select_drive_of
        call find_input_file

        pop de
        point_hl IN_STREAM
        call start_stream
        ld (iy+IN_HEADER+HEADER_LENGTH+2),UNKNOWN_LENGTH_HIGH
        point_ix IN_FCB
        ld a,(iy+ACTIVE_DRIVE)
        ld (ix+FCB_DRIVE),a
        call read_header

        point_hl IN_HEADER
        fetch_word d,e,IN_HEADER+HEADER_LOAD_ADDRESS
        fetch_word b,c,IN_HEADER+HEADER_LOGICAL_LENGTH
        call succeed
        ld a,(iy+IN_HEADER+HEADER_FILE_TYPE)
        ret

; Gets a file's first entry into IN_FCB, or fails. A name without a type is given the one found.
; Entry: IX = the name
; Exit:  AF, BC, DE, HL corrupt
find_input_file:
        ld a,(ix+FCB_TYPE)
        cp NO_TYPE
        jr z,.search
        call .look
        ret c
        jp not_found

.search:
        ld hl,type_blank
        call .try
        call nc,.try                    ; BAS
        call nc,.try                    ; BIN
        ret c
        ld hl,type_blank
        call set_type
        jp not_found

.try:   call set_type
.look:  push hl
        push ix
        push ix
        pop hl
        point_ix IN_FCB
        call start_fcb
        call fetch_entry
        pop ix
        pop hl
        ret

; Sets up a stream, with the header of an ASCII file.
; Entry: HL = the stream, DE = its buffer, IX = the file's name
; Exit:  AF, BC, DE, HL corrupt
start_stream:
        push ix
        push hl
        ld b,STREAM_SIZE
        call clear
        ld a,FCB_USER
        call fcb_field
        pop ix
        ld (ix+STREAM_BUFFER),e
        ld (ix+STREAM_BUFFER+1),d
        ld (ix+STREAM_NEXT),e
        ld (ix+STREAM_NEXT+1),d
        ld (ix+STREAM_HEADER+HEADER_LOAD_ADDRESS),e
        ld (ix+STREAM_HEADER+HEADER_LOAD_ADDRESS+1),d
        ld (ix+STREAM_HEADER+HEADER_FILE_TYPE),TYPE_ASCII | TYPE_VERSION_1
        ld (ix+STREAM_HEADER+HEADER_IS_FIRST_BLOCK),TRUE
        ex de,hl
        ld a,STREAM_HEADER
        call fcb_field
        ex de,hl
        ld bc,1 + FULL_NAME_LENGTH
        ldir
        pop ix
        ret

; Takes the first record as the header if its checksum is right. If not, it is the first data.
; Entry: IX = IN_FCB
; Exit:  AF, BC, DE, HL corrupt
read_header:
        point_de SPARE_RECORD
        push de
        call read_file_record
        pop hl
        ret nc
        push hl
        call header_checksum
        call word_at_hl
        or a
        sbc hl,de
        pop hl
        jp nz,rewind_file
        point_de IN_HEADER
        ld bc,HEADER_SIZE
        ldir
        ret

; Adds up the bytes of a header.
; Entry: HL = a header
; Exit:  DE = the checksum that it should have, HL = the place of that; AF, B corrupt
header_checksum:
        ld de,0
        ld b,HEADER_CHECKSUM
.add:   ld a,(hl)
        inc hl
        add a,e
        ld e,a
        jr nc,.next
        inc d
.next:  djnz .add
        ret

; CAS IN CLOSE: closes the file, and stops the motor in case what was loaded takes over the machine.
; Exit:  BC, DE, HL corrupt
cas_in_close:
        call mark_stack
        ld a,(iy+IN_FCB+FCB_DRIVE)
        cp CLOSED
        jp z,not_as_expected
        call motor_off
        ; continues in cas_in_abandon

; CAS IN ABANDON: closes the file, if there is one.
cas_in_abandon:
        ld (iy+IN_FCB+FCB_DRIVE),CLOSED
        jp succeed
