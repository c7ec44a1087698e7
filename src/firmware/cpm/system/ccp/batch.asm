; Commands from A:$$$.SUB, which SUBMIT writes. Each record is a length and a line, and the last
; record comes first, so that a line is used up by shortening the file.

is_in_batch:            db 0
batch_fcb:              db 1,"$$$     SUB"
                        ds FCB_SEQUENTIAL_SIZE - FCB_EXTENT

; Takes the next line into the command buffer, and shows it. A key ends the batch.
; Exit:  carry false if there is none
read_batch_line:
        ld a,(is_in_batch)
        or a
        ret z
        ld c,BDOS_OPEN_FILE
        call use_batch_fcb
        jr z,.no_file
        ld a,(batch_fcb + FCB_RECORDS)
        sub 1
        jr c,end_batch
        ld (batch_fcb + FCB_CURRENT),a
        ld c,BDOS_READ_SEQUENTIAL
        call use_batch_fcb
        dec a
        jr nz,end_batch
        ld hl,DEFAULT_DMA
        ld de,command_length
        ld bc,RECORD_SIZE
        ldir

        ld hl,batch_fcb + FCB_MODULE
        res UNCHANGED_BIT,(hl)
        inc hl
        dec (hl)                        ; FCB_RECORDS
        ld c,BDOS_CLOSE_FILE
        call use_batch_fcb
        jr z,end_batch
        call_bdos BDOS_GET_READ_ONLY_VECTOR
        rra
        jr c,.no_file                   ; the line has not been used up, and would come for ever

        ld hl,command_length
        ld a,(hl)
        and COMMAND_ROOM
        ld e,a
        ld d,0
        inc hl
        ex de,hl
        add hl,de
        ld (hl),0
        ex de,hl
        call print_text
        call take_key
        scf
        ret z
        call end_batch
        jp next_command

.no_file:
        xor a
        ld (is_in_batch),a
        ret

; Erases the batch file, if commands are coming from it.
; Exit:  carry false
end_batch:
        ld hl,is_in_batch
        ld a,(hl)
        or a
        ret z
        ld (hl),0
        ld c,BDOS_DELETE_FILE
        ; continues in use_batch_fcb

; Entry: C = a BDOS function
; Exit:  as use_fcb
use_batch_fcb:
        ld de,batch_fcb
        jr use_fcb
