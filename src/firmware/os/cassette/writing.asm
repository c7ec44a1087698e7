; Writing files. A block is written only when there is more to follow it, or the file is closed:
; until then it is not known whether it is the last.

FILE_GAP                equ 150         ; for tape_wait, twice: 3.9 s of silence round a file

; CAS OUT CHAR: writes a character.
; Entry: A = the character.
; Exit:  carry set; or carry clear and A = the error, with zero set if that is ESC. IX corrupt.
cas_out_char:
        push bc
        push de
        push hl
        ld c,a
        ld hl,cas_out_state
        ld a,STREAM_CHARACTERS
        call use_stream
        jr nz,.done
        ld a,(cas_out_header + HEADER_LENGTH + 1)
        cp high BLOCK_SIZE
        push bc
        call nc,write_block
        pop bc
        jr nc,.done
        ld hl,(cas_out_pointer)
        ld (hl),c
        inc hl
        ld (cas_out_pointer),hl
        ld hl,(cas_out_header + HEADER_LENGTH)
        inc hl
        ld (cas_out_header + HEADER_LENGTH),hl
.done:  jp cas_in_char.done

; CAS OUT DIRECT: writes a whole file from memory. Its last block waits for CAS OUT CLOSE, so the
; data must stay in place until then.
; Entry: HL = the data, DE = its length, BC = its entry address, A = its type.
; Exit:  carry set; or carry clear and A = the error, with zero set if that is ESC.
;        BC, DE, HL, IX corrupt.
cas_out_direct:
        push hl
        push af
        ld hl,cas_out_state
        ld a,STREAM_DIRECT
        call use_stream
        pop hl
        ld a,h
        pop hl
        jp nz,wrong_stream_state
        ld (cas_out_header + HEADER_TYPE),a
        ld (cas_out_header + HEADER_FILE_LENGTH),de
        ld (cas_out_header + HEADER_ENTRY),bc
.block: ld (cas_out_buffer),hl
        ld (cas_out_header + HEADER_LENGTH),de
        ld hl,-(BLOCK_SIZE + 1)
        add hl,de
        ccf
        ret c
        inc hl
        push hl                         ; what is left after this block
        ld hl,BLOCK_SIZE
        ld (cas_out_header + HEADER_LENGTH),hl
        call write_block
        pop de
        ret nc
        ld hl,(cas_out_buffer)
        ld bc,BLOCK_SIZE
        add hl,bc
        jr .block

; CAS OUT CLOSE: writes the last block and closes the file. An empty file is not written.
; Exit: carry set; or carry clear and A = the error, with zero set if that is ESC.
;       BC, DE, HL, IX corrupt.
cas_out_close:
        ld a,(cas_out_state)
        or a
        jp z,wrong_stream_state
        cp STREAM_ESCAPED
        jr z,.close
        ld a,&FF
        ld (cas_out_header + HEADER_IS_LAST),a
        ld hl,(cas_out_header + HEADER_LENGTH)
        ld a,h
        or l
        jr z,.close
        call write_block
        ret nc
.close: jp cas_out_abandon

; Writes the block at cas_out_buffer. After an error it starts the block again.
; Exit: carry set and zero clear; or, for ESC, carry clear, zero set and A = 0.
;       BC, DE, HL, IX corrupt.
write_block:
        call prepare_to_write
        jr nc,.escaped
        ld hl,saving_message
        ld ix,cas_out_header
        call report_block
        ld a,(cas_out_header + HEADER_IS_FIRST)
        call leave_gap
        jr nc,.escaped
        ld hl,(cas_out_buffer)
        ld (cas_out_pointer),hl
        ld (cas_out_header + HEADER_LOCATION),hl
.again: ld hl,cas_out_header
        ld de,HEADER_SIZE
        ld a,HEADER_SYNC
        call cas_write
        jr nc,.report
        ld hl,(cas_out_buffer)
        ld de,(cas_out_header + HEADER_LENGTH)
        ld a,DATA_SYNC
        call cas_write
.report:
        ld hl,write_message
        call report_any_error
        jr c,.written
        jr nz,.again
        jr .escaped

.written:
        ld a,(cas_out_header + HEADER_IS_LAST)
        call leave_gap
.escaped:
        ld hl,cas_out_state
        jr nc,stream_escaped
        ld hl,0
        ld (cas_out_header + HEADER_LENGTH),hl
        ld hl,cas_out_header + HEADER_NUMBER
; Ends a block that was read or written. HL = the block number in the stream's header.
block_done:
        inc (hl)
        ld bc,HEADER_IS_FIRST - HEADER_NUMBER
        add hl,bc
        ld (hl),b
        call cas_stop_motor
        jp succeed

; Ends a block that ESC broke off. HL = the stream's state.
stream_escaped:
        ld (hl),STREAM_ESCAPED
        call cas_stop_motor
        xor a
        ret

; Lets blank tape go by, if A is not 0.
; Exit: carry set, or clear for ESC. A, BC, HL corrupt.
leave_gap:
        cp 1
        ret c
        call .half
        ret nc
.half:  ld b,FILE_GAP
        jp tape_wait
