; Undocumented routines that real loaders call by address, mostly to read protected sectors with
; commands of their own. What each must do was found by watching those loaders, and the ports.
; The controller's routines want BC = PORT_FDC_STATUS. Registers that no head names are preserved.

; Sets a drive's XPB from the first ID that passes its head. The result has that ID.
; Entry: E = drive
; Exit:  as READ SECTOR
        pin_at &C56C
loader_detect_format:
        call with_motor
        jp read_format

; As receive_data.
        pin_at &C6E5
loader_receive_data:
        jp receive_data

; As send_data.
        pin_at &C6F5
loader_send_data:
        jp send_data

; Finds a track and calls a routine there, with the usual retries and messages.
; Entry: E = drive, D = track, HL = the routine, which returns carry true if it worked
; Exit:  carry false if the user gave up; A, BC, HL corrupt
        pin_at &C6FF
loader_insist:
        call loader_seek
        ret nc
        jp insist_on

; As MOVE TRACK, but the motor is left to the caller.
; Exit:  carry false if it failed; A corrupt
        pin_at &C766
loader_seek:
        push hl
        push de
        push bc
        push ix
        call find_xpb
        call seek_track
        pop ix
        jr loader_step.done

; Moves the head for a loader that keeps its own note of the track. It is jumped to.
; Entry: E = drive, D = track, HL = the note; the caller's BC, DE and HL are on the stack
; Exit:  carry false if it failed; A corrupt
        pin_at &C79A
loader_step:
        ld (hl),d
        ld a,d
        call move_head
.done:  pop bc
        pop de
        pop hl
        ret

; Waits for the head to take A steps and settle, and asks the controller how that went.
; Exit:  as loader_outcome
        pin_at &C7C7
loader_await_steps:
        push af
        ld a,(STEP_TIME)
        call wait_milliseconds
        pop af
        dec a
        jr nz,loader_await_steps
        ld a,(SETTLE_TIME)
        call wait_milliseconds
        ld a,FDC_SENSE_INTERRUPT
        call send_byte
        jp loader_outcome

; Waits A milliseconds.
; Exit:  AF corrupt
        pin_at &C7E0
wait_milliseconds:
        push af
        ld a,100
        call wait_10_microseconds
        pop af
        dec a
        jr nz,wait_milliseconds
        ret

; As loader_outcome, for READ ID.
        pin_at &C8F9
loader_id_outcome:
        jr loader_outcome

; Reads the result phase into RESULT.
; Exit:  A = 0, zero true; carry true after a normal ending
        pin_at &C907
loader_outcome:
        call loader_result
        ret c
        xor a
        ret

; Reads the result phase into RESULT.
; Exit:  A = the ending in ST0; carry and zero true if it was normal
        pin_at &C91C
loader_result:
        push hl
        call receive_result
        pop hl
        and ST0_ENDING_MASK
        ret nz
        scf
        ret

; Takes every interrupt that the controller has waiting. BC may be anything.
; Exit:  AF corrupt
        pin_at &C947
loader_clear_interrupts:
        push bc
.next:  ld a,FDC_SENSE_INTERRUPT
        call send_byte
        call loader_result
        cp ST0_INVALID
        jr nz,.next
        pop bc
        ret

; Sends byte A of drive E's XPB.
        pin_at &C959
loader_send_xpb_byte:
        call xpb_byte
        assert $ == &C95C

; Sends A as a byte of a command, unless the controller has a byte of its own to give.
        pin_at $
loader_send:
        push af
.wait:  in a,(c)
        jp p,.wait
        and MSR_TO_PROCESSOR
        jr nz,.done
        pop af
        push af
        inc c
        out (c),a
        dec c
        call let_status_settle
.done:  pop af
        ret

; Runs the rest of the caller with the motor on. That ends by returning with carry true if all went
; well, and its own caller then gets what READ SECTOR would give.
        pin_at &C976
with_motor:
        ld (OPERATION_ADDRESS),hl
        ex (sp),hl
        push de
        push bc
        push hl
        ld hl,after_motor
        ex (sp),hl
        push hl
        push af
        call motor_on
        pop af
        ld hl,(OPERATION_ADDRESS)
        ret

; Where the caller of with_motor returns to.
        pin_at &C9AD
after_motor:
        call motor_idle
        pop bc
        pop de
        pop hl
        ld a,0
        ret c
        ld hl,(RESULT_ST0)
        ld a,l
        and ST0_NOT_READY
        or h
        or DISC_ERROR
        ld hl,RESULT_COUNT
        ret

; Entry: E = drive, A = an offset in its XPB
; Exit:  A = the byte there; F corrupt
        pin_at &CA5C
xpb_byte:
        push hl
        push ix
        call find_xpb
        ex (sp),ix
        pop hl
        call add_a_to_hl
        ld a,(hl)
        pop hl
        ret
