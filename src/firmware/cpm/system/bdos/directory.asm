; Walking through the directory, a record of four entries at a time. A record that no longer has
; the checksum that it had means that the disc has been changed, and makes the drive read-only.

; How much of an FCB must match an entry.
MATCH_NOTHING           equ 0
MATCH_FILE              equ FCB_EXTENT
MATCH_EXTENT            equ FCB_RECORDS

; Goes to just before the first entry.
rewind_directory:
        ld hl,-1
        ld (entry_number),hl
        jump_bios BIOS_HOME_OFFSET

; Moves to the next entry.
; Exit:  carry true, HL = the entry; or carry false at the end of the directory
next_entry:
        ld hl,compare_checksum
        ; continues in advance_in_directory

; Entry: HL = what to do with the checksum of a record that is read
advance_in_directory:
        ld de,(entry_number)
        inc de
        push hl
        ld hl,(last_entry)
        or a
        sbc hl,de
        pop hl
        ccf
        ret nc
        ld (entry_number),de
        ld a,e
        and ENTRIES_PER_RECORD - 1
        jr nz,current_entry
        push hl
        call seek_directory_record
        call read_sought_record
        call restore_dma
        pop hl
        call jump_to_hl
        ; continues in current_entry

; Exit:  HL = the entry, carry true; BC and DE preserved
current_entry:
        ld a,(entry_number)
        and ENTRIES_PER_RECORD - 1
        rrca                            ; times ENTRY_SIZE
        rrca
        rrca
        ld hl,(directory_buffer)
        call add_offset
        scf
        ret

; Writes the record that has the current entry, unless the disc has proved to be another.
write_entry:
        call require_writable_drive
        call store_checksum
        call seek_directory_record
        ld c,WRITE_DIRECTORY
        call write_sought_record
        jp restore_dma

; Gets the BIOS ready to read or write the record that has the current entry.
seek_directory_record:
        call directory_record_number
        call seek_record
; Has records pass through the directory's buffer, until restore_dma.
use_directory_buffer:
        ld bc,(directory_buffer)
        jump_bios BIOS_SETDMA_OFFSET

; Exit:  HL = the number of the record that has the current entry
directory_record_number:
        ld hl,(entry_number)
        rept 2
        srl h
        rr l
        endm
        ret

; Remembers the checksum of the record in the directory's buffer.
store_checksum:
        call find_checksum
        ret nc
        ld (hl),a
        ret

; Makes the drive read-only if that checksum has changed.
compare_checksum:
        call find_checksum
        ret nc
        cp (hl)
        ret z
        jp bdos_write_protect_disk

; Exit:  carry true, A = the record's checksum, HL = where it is kept; or carry false if it is not
find_checksum:
        call directory_record_number
        ld de,(checked_records)
        or a
        sbc hl,de
        ret nc
        add hl,de
        ld de,(checksums)
        add hl,de
        ex de,hl
        ld hl,(directory_buffer)
        ld b,RECORD_SIZE
        xor a
.add:   add a,(hl)
        inc hl
        djnz .add
        ex de,hl
        scf
        ret

; Exit:  DE = the number of entries after which the directory is empty
get_entries_used:
        ld hl,(dph_address)
        inc hl
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ret

; Makes searches reach the current entry.
note_entry_used:
        call get_entries_used
        ld hl,(entry_number)
        or a
        sbc hl,de
        ret c
        add hl,de
        inc hl
        ex de,hl
        ; continues in set_entries_used

; Entry: DE = the number of entries after which the directory is empty
set_entries_used:
        ld hl,(dph_address)
        inc hl
        inc hl
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; Finds the first entry of the FCB's file, or that of its extent.
; Exit:  as find_next
find_file:
        ld a,MATCH_FILE
        jr find_first
find_extent:
        ld a,MATCH_EXTENT
        ; continues in find_first

; Entry: A = how much must match
find_first:
        ld (match_length),a
        ld (sought_fcb),ix
        call rewind_directory
        ; continues in find_next

; Exit:  carry true, HL = the next entry that matches the FCB; or carry false
find_next:
        call get_entries_used
        ld hl,(entry_number)
        inc hl
        or a
        sbc hl,de
        ret nc
        call next_entry
        ret nc
        call match_entry
        jr nz,find_next
        jp current_entry

; Entry: HL = an entry
; Exit:  zero true if it matches the FCB
match_entry:
        ld a,(match_length)
        or a
        ret z
        ld c,a
        ld a,(current_user)
        cp (hl)
        ret nz
        push ix
        pop de
        ld b,FULL_NAME_LENGTH
.name:  ld a,CHARACTER_MASK
        call .match_next
        ret nz
        djnz .name
        ld a,c
        cp MATCH_FILE
        ret z

        ld a,(extent_mask)              ; an entry may hold several extents
        cpl
        and EXTENTS_PER_MODULE - 1
        call .match_next
        ret nz
        inc de                          ; FCB_SPARE
        inc hl
        ld a,~(1 << UNCHANGED_BIT) & &FF
.match_next:                            ; compares the bits in A of the next byte of each
        inc de
        inc hl
        push bc
        ld b,a
        ld a,(de)
        cp WILDCARD
        jr z,.matched
        xor (hl)
        and b
.matched:
        pop bc
        ret

; Makes the current entry's place in its record the result, or NOT_FOUND if carry is false.
return_entry:
        ld a,NOT_FOUND
        jp nc,return_a
        ld a,(entry_number)
        and ENTRIES_PER_RECORD - 1
        jp return_a
