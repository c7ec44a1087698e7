; Moving the head.

INNER_TRACK             equ 39

; Brings the head to a track, first finding track 0 if the drive has not been used.
; Entry: E = drive, D = track, IX = XPB
; Exit:  carry false if that failed and the user gave up; A, BC, HL corrupt
seek_track:
        ld a,(ix+XPB_IS_ALIGNED)
        or a
        jr nz,.aligned
.align: call recalibrate
        call nc,report_disc_error
        ret nc
        jr z,.align
        ld (ix+XPB_IS_ALIGNED),TRUE
        ld (ix+XPB_TRACK),0
.aligned:
        ld a,d
        cp (ix+XPB_TRACK)
        scf
        ret z
        ld (ix+XPB_TRACK),d
.seek:  ld a,d
        call move_head
        call nc,report_disc_error
        ret nc
        jr z,.seek
        ret

; Takes the head to track A and back. A failure is left for the next try to find.
; Entry: E = drive, D = the track that it is on
; Exit:  AF corrupt
visit_track:
        cp d
        ret z
        push bc
        push hl
        call move_head
        ld a,d
        call move_head
        pop hl
        pop bc
        ret

; The same by way of track 0, which corrects a head that is not where it was thought to be.
realign:
        push bc
        push hl
        call recalibrate
        ld a,d
        or a
        call nz,move_head
        pop hl
        pop bc
        ret

; Seeks a track, and waits for the head to settle there.
; Entry: E = drive, A = track
; Exit:  carry true and zero false if the head got there; A, BC, HL corrupt
move_head:
        push af
        ld a,FDC_SEEK
        call send_command
        pop af
        call send_byte
        jr wait_for_head

; Takes the head to track 0. The controller gives up after 77 steps, so it may need asking twice.
; Entry: E = drive
; Exit:  as move_head
recalibrate:
        call .once
        ret c
.once:  ld a,FDC_RECALIBRATE
        call send_command
        ; continues in wait_for_head

; Waits until a seek has ended and the head has stopped shaking. Other interrupts are thrown away.
; Entry: E = drive
; Exit:  as move_head
wait_for_head:
        ld a,FDC_SENSE_INTERRUPT
        call send_byte
        call receive_result
        xor e
        and ST0_SEEK_END | ST0_UNIT_MASK
        cp ST0_SEEK_END
        jr nz,wait_for_head
        ld a,(RESULT_ST0)
        and ST0_ENDING_MASK
        ret nz

        ld a,(SETTLE_TIME)
        or a
        call nz,wait_milliseconds
        inc a                           ; zero false
        scf
        ret
