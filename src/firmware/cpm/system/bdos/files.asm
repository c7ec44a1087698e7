; The functions that work on a file's directory entries. Each takes an FCB, and all but the last
; give NOT_FOUND if there is no such file.

; BDOS 15, OPEN FILE: fills in the FCB from the entry of its extent.
bdos_open_file:
        ld (ix+FCB_MODULE),0
        call use_fcb_drive
        call open_extent
        jr return_entry

; BDOS 16, CLOSE FILE: writes the FCB back to its entry.
bdos_close_file:
        call use_fcb_drive
        call needs_closing
        ret nz
        call close_extent
        jr return_entry

; BDOS 22, MAKE FILE: makes an entry for an empty file. It does not look for one of the same name,
; and NOT_FOUND means that the directory is full.
bdos_make_file:
        ld (ix+FCB_MODULE),0
        call use_fcb_drive
        call make_extent
        jr return_entry

; BDOS 17, SEARCH FOR FIRST: copies the record that has the first match to the DMA buffer, and
; gives the entry's place in it. A drive of WILDCARD matches every entry, even an unused one,
; and is changed to 0.
bdos_search_for_first:
        call use_fcb_drive
        ld a,(ix+FCB_DRIVE)
        sub WILDCARD
        jr nz,.by_name
        ld (ix+FCB_DRIVE),a
        jr .find                        ; A = MATCH_NOTHING
.by_name:
        ld a,(ix+FCB_EXTENT)
        cp WILDCARD
        ld a,MATCH_EXTENT
        jr z,.find
        ld (ix+FCB_MODULE),0
.find:  call find_first
        jr show_entry

; BDOS 18, SEARCH FOR NEXT: the same for the next match.
bdos_search_for_next:
        ld ix,(sought_fcb)
        call use_fcb_drive
        call find_next
; Ends a search, by copying the directory's record to the DMA buffer.
show_entry:
        call return_entry
        ld hl,(directory_buffer)
        ld de,(dma_address)
        ld bc,RECORD_SIZE
        ldir
        ret

; BDOS 19, DELETE FILE: erases every file that matches.
bdos_delete_file:
        ld hl,.delete
        jr change_entries
.delete:
        call require_writable_file
        ld (hl),UNUSED_ENTRY
        jp free_blocks

; BDOS 23, RENAME FILE: gives the file the name at FCB_SECOND.
bdos_rename_file:
        ld a,(current_user)
        ld (ix+FCB_SECOND),a            ; which is then the start of the new entry
        ld hl,.rename
        jr change_entries
.rename:
        call require_writable_file
        ld a,FCB_SECOND + FCB_NAME
        ex de,hl
        inc de
        call point_into_fcb
        ld bc,FULL_NAME_LENGTH
        ldir
        ret

; BDOS 30, SET FILE ATTRIBUTES: copies the top bit of each character of the name.
bdos_set_file_attributes:
        ld hl,.copy
        jr change_entries
.copy:  push ix
        pop de
        ld b,FULL_NAME_LENGTH
.next:  inc de
        inc hl
        ld a,(de)
        xor (hl)
        and 1 << ATTRIBUTE_BIT
        xor (hl)
        ld (hl),a
        djnz .next
        ret

; Changes each entry of each file that matches.
; Entry: HL = a routine that changes the entry at HL
change_entries:
        ld (entry_changer),hl
        call use_fcb_drive
        call require_writable_drive
        call find_file
        jp nc,return_entry
.next:  call .change
        call write_entry
        call find_next
        jr c,.next
        ret

.change:
        ld de,(entry_changer)
        push de
        ret

; BDOS 35, COMPUTE FILE SIZE: sets FCB_RANDOM to the number of the record after the file's last.
bdos_compute_file_size:
        call use_fcb_drive
        xor a
        ld h,a
        ld l,a
        call set_random
        call find_file
.next:  jp nc,return_entry
        push ix
        push hl
        pop ix
        ld a,(ix+FCB_RECORDS)
        call record_in_file
        pop ix
        ld c,a
        ld a,l
        sub (ix+FCB_RANDOM)
        ld a,h
        sbc a,(ix+FCB_RANDOM+1)
        ld a,c
        sbc a,(ix+FCB_RANDOM+2)
        ld a,c
        call nc,set_random
        call find_next
        jr .next
