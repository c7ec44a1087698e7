; Moving an FCB's extent to and from the directory. Each of these routines leaves the entry as the
; current one, and returns carry false if it fails.

NO_MODULE               equ &C0         ; unchanged, and unlike any that a record can be in

; Fills in the FCB from the entry that holds its extent.
open_extent:
        call find_extent
        ret nc
        ld a,(ix+FCB_EXTENT)
        inc hl
        push ix
        pop de
        inc de
        ld bc,ENTRY_SIZE - FCB_NAME
        ldir

        cp (ix+FCB_EXTENT)              ; the entry tells of the last extent that it holds
        ld (ix+FCB_EXTENT),a
        jr z,mark_unchanged
        sbc a,a
        and RECORDS_PER_EXTENT
        ld (ix+FCB_RECORDS),a
; Notes that closing has nothing to write. Exit: carry true
mark_unchanged:
        set UNCHANGED_BIT,(ix+FCB_MODULE)
        scf
        ret

; Makes an entry for the extent, with no records.
make_extent:
        call require_writable_drive
        call rewind_directory
.find:  call next_entry
        ret nc
        ld a,(hl)
        cp UNUSED_ENTRY
        jr nz,.find

        ex de,hl
        ld (ix+FCB_SPARE),0
        ld a,FCB_RECORDS
        call point_into_fcb
        ld b,ENTRY_SIZE - FCB_RECORDS
.clear: ld (hl),0
        inc hl
        djnz .clear
        ld a,(current_user)
        ld (de),a
        inc de
        ld a,FCB_NAME
        call point_into_fcb
        ld c,ENTRY_SIZE - FCB_NAME
        ldir
        call current_entry
        ld a,FCB_MODULE
        call add_offset
        res UNCHANGED_BIT,(hl)
        call note_entry_used
        call write_entry
        jr mark_unchanged

; Exit:  zero true if the FCB has changes that can be written
needs_closing:
        call is_drive_read_only
        ret nz
        bit UNCHANGED_BIT,(ix+FCB_MODULE)
        ret

; Closes the extent if it needs it.
leave_extent:
        call needs_closing
        scf
        ret nz
        ; continues in close_extent

; Merges the FCB into its entry. That fails if they have different blocks in the same place.
close_extent:
        call find_extent
        ret nc
        ld a,FCB_BLOCKS
        call add_offset
        ex de,hl
        ld a,FCB_BLOCKS
        call point_into_fcb
        ld c,BLOCK_LIST_SIZE
.merge: call merge_block
        scf
        ccf
        ret nz
        inc c
        dec c
        jr nz,.merge

        call current_entry
        ld a,FCB_EXTENT
        call add_offset
        ld a,(ix+FCB_EXTENT)
        cp (hl)
        jr c,.write                     ; the entry already reaches further
        ld (hl),a
        ld a,FCB_RECORDS - FCB_EXTENT
        call add_offset
        ld a,(ix+FCB_RECORDS)
        ld (hl),a
.write: call write_entry
        scf
        ret

; Fills whichever of two places in lists of blocks is empty from the other.
; Entry: HL and DE = the places, C = the bytes that are left
; Exit:  zero true if they now agree, and HL, DE and C have moved on
merge_block:
        call .fill_if_empty
        ex de,hl
        call .fill_if_empty
        ex de,hl
        call has_wide_blocks
        call nz,.compare
        ret nz
.compare:
        ld a,(de)
        inc de
        dec c
        cp (hl)
        inc hl
        ret

.fill_if_empty:                         ; the place at HL
        push bc
        push de
        push hl
        call fetch_block
        pop hl
        push hl
        jr nz,.done
        ex de,hl
        ldi
        call has_wide_blocks
        jr z,.done
        ldi
.done:  pop hl
        pop de
        pop bc
        ret

; Closes the extent, and moves the FCB to the start of the one after it.
; Entry: HL = open_extent, or open_or_make_extent
next_extent:
        push hl
        call leave_extent
        pop hl
        ret nc
        ld a,(ix+FCB_EXTENT)
        inc a
        and EXTENTS_PER_MODULE - 1
        ld (ix+FCB_EXTENT),a
        jr nz,.open
        inc (ix+FCB_MODULE)
        ld a,(ix+FCB_MODULE)
        and MODULES_PER_FILE - 1
        jr z,.failed
.open:  call jump_to_hl
        jr nc,.failed
        ld (ix+FCB_CURRENT),0
        ret
.failed:
        call mark_unchanged             ; what it holds belongs to the extent before
        or a
        ret

; Opens the extent, or makes it if it has no entry.
open_or_make_extent:
        call open_extent
        ret c
        jp make_extent
