; Reading and writing the records of an open file, in order or by number.

; Results other than 0.
NO_RECORD               equ 1           ; not written; or, for a write, no extent to put it in
DISC_FULL               equ 2
CANNOT_CLOSE            equ 3
NO_EXTENT               equ 4
DIRECTORY_FULL          equ 5
BEYOND_LARGEST_FILE     equ 6

; BDOS 20, READ SEQUENTIAL: reads the next record to the DMA buffer.
bdos_read_sequential:
        call use_fcb_drive
        ld a,(ix+FCB_CURRENT)
        cp RECORDS_PER_EXTENT
        jr nz,.read
        ld hl,open_extent
        call next_extent
        jr nc,fail_no_record
.read:  call read_current
        inc (ix+FCB_CURRENT)
        ret

; BDOS 21, WRITE SEQUENTIAL: writes the DMA buffer as the next record. An extent is followed by
; another as soon as it is full; if there is no room for that, it is the next write that fails.
bdos_write_sequential:
        call use_fcb_drive
        ld hl,leave_block_as_it_is
        call write_current
        inc (ix+FCB_CURRENT)
        ret p
        ld hl,open_or_make_extent
        jr next_extent

; BDOS 33, READ RANDOM: reads the record that FCB_RANDOM names, and makes it the next in order too.
bdos_read_random:
        ld hl,open_extent
        ld a,NO_EXTENT
        call seek_random
        ; continues in read_current

; Reads the current record, or ends the function if it was never written.
read_current:
        ld a,(ix+FCB_CURRENT)
        cp (ix+FCB_RECORDS)
        jr nc,fail_no_record
        call current_block
        jr z,fail_no_record
        call seek_current
        jp read_sought_record

fail_no_record:
        ld a,NO_RECORD
; Ends the function, with the result in A.
fail_with:
        call return_a
        jp bdos_exit

; BDOS 34, WRITE RANDOM: writes the record that FCB_RANDOM names.
bdos_write_random:
        ld hl,leave_block_as_it_is
        jr write_at_random

; BDOS 40, WRITE RANDOM WITH ZERO FILL: the same, but the rest of a new block will read as zeros.
bdos_write_random_with_zero_fill:
        ld hl,fill_block
; Entry: HL as for write_current
write_at_random:
        push hl
        ld hl,open_or_make_extent
        ld a,DIRECTORY_FULL
        call seek_random
        pop hl
        ; continues in write_current

; Writes the current record, first giving it a block if it has none.
; Entry: HL = a routine that prepares a new block, BC, and gives the kind of write in A
write_current:
        push hl
        call require_writable_drive
        push ix
        pop hl
        call require_writable_file
        ld a,(ix+FCB_CURRENT)
        cp RECORDS_PER_EXTENT
        jr nc,fail_no_record
        call current_block
        pop hl
        ld a,WRITE_ORDINARY
        jr nz,.write
        push hl
        call add_current_block
        pop hl
        ld a,DISC_FULL
        jr nc,fail_with
        push bc
        call jump_to_hl
        pop bc

.write: push af
        call seek_current
        pop af
        ld c,a
        call write_sought_record
        res UNCHANGED_BIT,(ix+FCB_MODULE)
        ld a,(ix+FCB_CURRENT)
        cp (ix+FCB_RECORDS)
        ret c
        inc a
        ld (ix+FCB_RECORDS),a
        ret

; A BIOS may take WRITE_NEW_BLOCK to cover a whole block's length from the record, so it is told
; only when that is the block's first.
leave_block_as_it_is:
        ld a,(block_mask)
        and (ix+FCB_CURRENT)
        ld a,WRITE_NEW_BLOCK
        ret z
        ld a,WRITE_ORDINARY
        ret

; Writes zeros over block BC.
fill_block:
        xor a
        call record_in_block
        push hl
        ld hl,(directory_buffer)
        ld b,RECORD_SIZE
.clear: ld (hl),0
        inc hl
        djnz .clear
        call use_directory_buffer
        pop hl
        ld c,WRITE_NEW_BLOCK
.next:  push hl
        push bc
        call seek_record
        pop bc
        call write_sought_record
        pop hl
        inc hl
        ld c,WRITE_ORDINARY
        ld a,(block_mask)
        and l
        jr nz,.next
        call restore_dma
        ld a,WRITE_ORDINARY
        ret

; As seek_record, for the current record.
; Entry: BC = the block that has the current record
seek_current:
        ld a,(ix+FCB_CURRENT)
        call record_in_block
        jp seek_record

; Moves the FCB to the record that FCB_RANDOM names, or else ends the function.
; Entry: HL = open_extent or open_or_make_extent, A = the result if that fails
seek_random:
        push af
        push hl
        call use_fcb_drive
        ld a,(ix+FCB_RANDOM+2)
        or a
        ld a,BEYOND_LARGEST_FILE
        jp nz,fail_with
        ld l,(ix+FCB_RANDOM)
        ld h,(ix+FCB_RANDOM+1)
        ld a,l
        and RECORDS_PER_EXTENT - 1
        ld (ix+FCB_CURRENT),a
        ld a,h
        rept 4
        rrca
        endm
        and MODULES_PER_FILE - 1
        ld d,a                          ; D = the module
        add hl,hl
        ld a,h
        and EXTENTS_PER_MODULE - 1
        ld e,a                          ; E = the extent

        ld a,(ix+FCB_MODULE)
        res UNCHANGED_BIT,a
        cp d
        jr nz,.move
        ld a,(ix+FCB_EXTENT)
        cp e
        jr nz,.move
        pop hl
        pop af
        ret

.move:  push de
        call leave_extent
        pop de
        ld a,CANNOT_CLOSE
        jr nc,.failed
        ld (ix+FCB_EXTENT),e
        ld (ix+FCB_MODULE),d
        pop hl
        call jump_to_hl
        pop bc
        ret c
        ld a,b
.failed:
        ld (ix+FCB_MODULE),NO_MODULE
        jp fail_with

; BDOS 36, SET RANDOM RECORD: sets FCB_RANDOM to the number of the next record in order.
bdos_set_random_record:
        ld a,(ix+FCB_CURRENT)
        call record_in_file
        ; continues in set_random

; Entry: A and HL = the number, from the top
set_random:
        ld (ix+FCB_RANDOM),l
        ld (ix+FCB_RANDOM+1),h
        ld (ix+FCB_RANDOM+2),a
        ret

; Entry: A = a record of the extent of the FCB, or of the entry, at IX
; Exit:  A and HL = its number in the file, from the top
record_in_file:
        ld e,a
        ld d,0
        ld a,(ix+FCB_MODULE)
        and 2 * MODULES_PER_FILE - 1
        ld l,a
        ld h,d
        ld b,5
.by_32: add hl,hl
        djnz .by_32
        ld a,(ix+FCB_EXTENT)
        and EXTENTS_PER_MODULE - 1
        or l
        ld l,a
        xor a
        ld b,7
.by_128:
        add hl,hl
        rla
        djnz .by_128
        add hl,de
        adc a,d
        ret
