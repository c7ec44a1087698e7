; Choosing a drive, logging its disc in, and moving records to and from it.

FCB_DRIVE_MASK          equ &1F
HAS_BATCH_FILE          equ &FF
FEWEST_ENTRIES_SEARCHED equ 3           ; so many are found on an empty disc by a search for all

; The disc parameter header that BIOS SELDSK gives.
        enum 0
DPH_SKEW_TABLE:         ds 2
DPH_ENTRIES_USED:       ds 2            ; ours: the directory is empty from this entry on
                        ds 4
DPH_ADDRESSES:                          ; as drive_addresses
        endenum

; BDOS 13, RESET DISK SYSTEM: forgets every disc, and logs in drive A. Gives HAS_BATCH_FILE if the
; user has a file there whose name begins with $, which saves the CCP a search.
bdos_reset_disk_system:
        ld hl,0
        ld (logged_in_drives),hl
        ld (read_only_drives),hl
        ld de,DEFAULT_DMA
        call bdos_set_dma_address
        xor a
        ld (default_drive),a
        ld (batch_result),a
        call select_drive
        ld a,(batch_result)
        jp return_a

; BDOS 14, SELECT DISK: makes E the default drive.
bdos_select_disk:
        push de
        ld a,e
        call change_drive
        pop de
        ld a,e
        ld (default_drive),a
        ret

; BDOS 24, RETURN LOGIN VECTOR.
bdos_return_login_vector:
        ld hl,(logged_in_drives)
        jp return_hl

; BDOS 25, RETURN CURRENT DISK.
bdos_return_current_disk:
        ld a,(default_drive)
        jp return_a

; BDOS 26, SET DMA ADDRESS: records pass through DE from now on.
bdos_set_dma_address:
        ld (dma_address),de
; Tells the BIOS the program's DMA address.
restore_dma:
        ld bc,(dma_address)
        jump_bios BIOS_SETDMA_OFFSET

; BDOS 27, GET ALLOCATION ADDRESS.
bdos_get_allocation_address:
        ld hl,(allocation_map)
        jp return_hl

; BDOS 28, WRITE PROTECT DISK: until the drive is reset.
bdos_write_protect_disk:
        ld hl,read_only_drives
; Sets the active drive's bit in the word at HL.
add_active_drive:
        call find_drive_bit
        or (hl)
        ld (hl),a
        ret

; BDOS 29, GET READ ONLY VECTOR.
bdos_get_read_only_vector:
        ld hl,(read_only_drives)
        jp return_hl

; BDOS 31, GET DPB ADDRESS.
bdos_get_dpb_address:
        ld hl,(dpb_address)
        jp return_hl

; BDOS 37, RESET DRIVE: forgets the drives whose bits are set in DE.
bdos_reset_drive:
        ld hl,logged_in_drives
        call .remove
        ld hl,read_only_drives
.remove:
        ld a,e
        cpl
        and (hl)
        ld (hl),a
        inc hl
        ld a,d
        cpl
        and (hl)
        ld (hl),a
        ret

; Entry: HL = a word that has a bit for each drive
; Exit:  HL = the byte that has the active drive's, A = its mask; B corrupt, C and DE preserved
find_drive_bit:
        ld a,(active_drive)
        bit 3,a                         ; eight drives to a byte
        jr z,.in_byte
        inc hl
.in_byte:
        and 7
        ld b,a
        inc b
        ld a,&80
.shift: rlca
        djnz .shift
        ret

; Exit:  zero false if the active drive is read-only
is_drive_read_only:
        ld hl,read_only_drives
        call find_drive_bit
        and (hl)
        ret

; Makes the FCB's drive the active one. A drive of WILDCARD is the default.
use_fcb_drive:
        ld a,(ix+FCB_DRIVE)
        and FCB_DRIVE_MASK
        dec a
        cp (WILDCARD & FCB_DRIVE_MASK) - 1
        jr c,change_drive
        ld a,(default_drive)
        ; continues in change_drive

; Entry: A = the drive that is to be active
change_drive:
        ld hl,active_drive
        cp (hl)
        ret z
        ; continues in select_drive

; Makes drive A active, whether or not it was, and logs its disc in if need be.
select_drive:
        ld (active_drive),a
        ld c,a
        ld hl,logged_in_drives
        call find_drive_bit
        and (hl)
        push af
        add a,&FF
        sbc a,a
        ld e,a                          ; bit 0 tells the BIOS that it knows the disc
        call_bios BIOS_SELDSK_OFFSET
        ld a,h
        or l
        jp z,fail_bad_drive

        ld (dph_address),hl
        ld de,DPH_ADDRESSES
        add hl,de
        ld de,drive_addresses
        ld bc,DRIVE_ADDRESSES_SIZE
        ldir
        ld hl,(dpb_address)
        ld c,DPB_SIZE
        ldir
        pop af
        ret nz
        ; continues in log_in

; Reads the whole directory, for its checksums and for the blocks that are in use.
log_in: ld hl,logged_in_drives
        call add_active_drive
        call clear_allocation_map
        ld de,FEWEST_ENTRIES_SEARCHED
        call set_entries_used
        call rewind_directory
.next:  ld hl,store_checksum
        call advance_in_directory
        ret nc
        ld a,(hl)
        cp UNUSED_ENTRY
        jr z,.next
        push hl
        ld a,(current_user)
        cp (hl)
        jr nz,.claim
        inc hl
        ld a,(hl)
        cp '$'
        jr nz,.claim
        ld a,HAS_BATCH_FILE
        ld (batch_result),a
.claim: call note_entry_used
        pop hl
        call claim_blocks
        jr .next

; Tells the BIOS the track and the place of a record.
; Entry: HL = its number, counted from the start of the directory
seek_record:
        ld b,h
        ld c,l
        ld hl,0
        ld de,(records_per_track)
        ld a,16
.divide:
        sla c                           ; BC = BC / DE, with the remainder in HL
        rl b
        adc hl,hl
        sbc hl,de
        inc c
        jr nc,.next_bit
        add hl,de
        dec c
.next_bit:
        dec a
        jr nz,.divide

        push hl
        ld hl,(reserved_tracks)
        add hl,bc
        ld b,h
        ld c,l
        call_bios BIOS_SETTRK_OFFSET
        ld hl,(dph_address)
        ld e,(hl)                       ; DPH_SKEW_TABLE
        inc hl
        ld d,(hl)
        pop bc
        call_bios BIOS_SECTRAN_OFFSET
        ld b,h
        ld c,l
        jump_bios BIOS_SETSEC_OFFSET

; Reads the record that seek_record named.
read_sought_record:
        call_bios BIOS_READ_OFFSET
        jr check_transfer

; Writes the record that seek_record named.
; Entry: C = the kind of write
write_sought_record:
        call_bios BIOS_WRITE_OFFSET
; Calls the routine for a bad sector, unless the BIOS's result in A is 0.
check_transfer:
        or a
        ret z
        ld hl,(on_bad_sector)
jump_to_hl:
        jp (hl)
