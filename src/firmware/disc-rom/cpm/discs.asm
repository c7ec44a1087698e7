; The disc entries of the standard jumpblock, which deal in records of 128 bytes. bios/records.asm
; gathers those into sectors.

; BIOS SELDSK: chooses the drive.
; Entry: C = drive; bit 0 of E false if its disc is new, so that the format must be found
; Exit:  HL = its DPH, or 0 if there is no such drive or no disc; AF, BC, DE corrupt
bios_seldsk:
        ld a,c
        cp DRIVE_COUNT
        jr nc,.none
        bit 0,e
        ld e,c
        push de
        call z,.detect
        pop de
        jr nc,.none
        ld a,e
        ld (WANTED_DRIVE),a
        ld hl,(DPH_TABLE)
        or a
        ret z
        ld de,DPH_SIZE
        add hl,de
        ret

.none:  ld hl,0
        ret

.detect:                                ; what the buffer holds was named in the old format
        push de
        call empty_buffer
        pop de
        jp detect_format

; BIOS HOME: chooses track 0. The BDOS calls it before reading a directory, which must come from
; the disc itself if a change of disc is to be noticed.
; Exit:  AF, BC, DE, HL corrupt
bios_home:
        call empty_buffer
        xor a
        ld (FRESH_COUNT),a
        ld c,a
        ; continues in bios_settrk

; BIOS SETTRK.  Entry: BC = track.  Exit: A corrupt
bios_settrk:
        ld a,c
        ld (WANTED_TRACK),a
        ret

; BIOS SETSEC.  Entry: BC = the record in the track, from 0.  Exit: A corrupt
bios_setsec:
        ld a,c
        ld (WANTED_RECORD),a
        ret

; BIOS SETDMA.  Entry: BC = where the record is to go, or to come from
bios_setdma:
        ld (RECORD_ADDRESS),bc
        ret

; BIOS SECTRAN: records are in order, since it is the sectors that are interleaved.
; Exit:  HL = BC
bios_sectran:
        ld h,b
        ld l,c
        ret

; BIOS READ: reads the chosen record.
; Exit:  A = 0; or A = error status, HL = a count and then the controller's result.
;        F, BC, DE, HL corrupt
bios_read:
        xor a
        ld (FRESH_COUNT),a
        call read_record
        jr transfer_status

; BIOS WRITE: writes the chosen record.
; Entry: C = WRITE_ORDINARY, WRITE_DIRECTORY or WRITE_NEW_BLOCK
; Exit:  as BIOS READ
bios_write:
        push ix
        push bc
        ld de,(WANTED_DRIVE)
        call find_xpb
        ld a,c
        cp WRITE_NEW_BLOCK
        call z,begin_fresh_block
        call take_fresh_record
        call write_record
        pop bc
        pop ix
        jr nc,transfer_status
        dec c                           ; WRITE_DIRECTORY?
        call z,flush_buffer
; Turns the carry of a read or a write into the result of BIOS READ.
transfer_status:
        ld hl,RESULT_COUNT
        ret nc
        xor a
        ret

; Notes that nothing need be kept from the wanted record to the end of its block.
; Entry: E = drive, D = track, IX = XPB
; Exit:  AF, B corrupt
begin_fresh_block:
        ld (FRESH_DRIVE),de
        ld a,d
        sub (ix+XPB_RESERVED_TRACKS)
        ld b,a
        ld a,(WANTED_RECORD)
        ld (FRESH_RECORD),a
        jr z,.counted
.track: add a,(ix+XPB_RECORDS_PER_TRACK)
        djnz .track
.counted:
        cpl
        and (ix+XPB_BLOCK_MASK)
        inc a
        ld (FRESH_COUNT),a
        ret

; If the wanted record is the next of a new block, moves on to the one after it.
; Entry: E = drive, D = track, IX = XPB
; Exit:  carry false if it was, so that its sector need not be read first; A, B, HL corrupt
take_fresh_record:
        ld hl,FRESH_COUNT
        ld b,(hl)
        ld (hl),0
        ld a,b
        sub 1
        ret c
        ld hl,(FRESH_DRIVE)
        sbc hl,de
        scf
        ret nz
        ld hl,FRESH_RECORD
        ld a,(WANTED_RECORD)
        cp (hl)
        scf
        ret nz

        inc (hl)
        inc a
        cp (ix+XPB_RECORDS_PER_TRACK)
        jr c,.same_track
        ld (hl),0
        ld hl,FRESH_TRACK
        inc (hl)
.same_track:
        ld a,b
        dec a
        ld (FRESH_COUNT),a
        or a
        ret
