; One operation on the disc, from starting the motor to the last try.

; Sets a drive's XPB from the first ID that passes its head, unless the XPB forbids it.
; Entry: E = drive
; Exit:  carry false if there was none; AF, BC, DE, HL corrupt
detect_format:
        ld a,XPB_KEEPS_FORMAT
        call xpb_byte
        or a
        scf
        ret nz
        ; continues in read_format

; The same, whatever the XPB says.
read_format:
        ld a,XPB_TRACK
        call xpb_byte
        ld d,a
        ld a,FDC_READ_ID
        call disc_operation
        ret nc
        ld a,(RESULT_SECTOR)
        call select_format
        scf
        ret

; The work of MOVE TRACK, for which there is no room at its pinned address.
seek_operation:
        ld a,FDC_SEEK
        ; continues in disc_operation

; Starts the motor, finds the track, and does a command there until it works or the user gives up.
; Entry: A = command, and the rest as READ SECTOR
; Exit:  as READ SECTOR
disc_operation:
        ld (OPERATION_COMMAND),a
        ld (OPERATION_ADDRESS),hl
        ld a,c
        ld (OPERATION_SECTOR),a
        push ix
        push bc
        call find_xpb
        call motor_on
        call seek_track
        call c,insist_on_command
        pop bc
        pop ix
        call motor_idle
        ld hl,RESULT_COUNT
        jp nc,error_status
        ld hl,(OPERATION_ADDRESS)
        xor a
        scf
        ret

; Does the command until it works, asking the user what to do whenever the tries run out.
; Entry: E = drive, D = track, IX = XPB
; Exit:  carry false if the user gave up; A, BC, HL corrupt
insist_on_command:
        ld a,(OPERATION_COMMAND)
        cp FDC_SEEK                     ; MOVE TRACK has nothing more to do
        scf
        ret z
        ld hl,try_command
        ; continues in insist_on

; The same for the routine at HL, which is as try_command.
insist_on:
        push hl
        call try_repeatedly
        pop hl
        ret c
        push hl
        call report_disc_error
        pop hl
        ret nc
        jr z,insist_on
        ret

; Tries the routine at HL up to RETRY_COUNT times. After each pair of tries the head comes to the
; track afresh: from the next track in, from the next track out, and from one end of the disc.
; Entry: E = drive, D = track
; Exit:  carry false if it never worked; A, BC, HL corrupt
try_repeatedly:
        ld a,(RETRY_COUNT)
        ld b,a
.round: call .try
        call .try

        ld a,d
        cp INNER_TRACK
        jr nc,.no_further_in
        inc a
        call visit_track
        call .try
        jr .outwards
.no_further_in:
        call .count

.outwards:
        ld a,d
        or a
        jr z,.no_further_out
        dec a
        call visit_track
        call .try
        jr .far
.no_further_out:
        call .count

.far:   bit 2,b                         ; a round is four tries, so the ends take turns
        ld a,INNER_TRACK
        push af
        call nz,visit_track
        pop af
        call z,realign
        jr .round

.try:   push bc                         ; these two return only if there is to be another try
        push hl
        call .routine
        pop hl
        pop bc
        jr c,.stop
        ld a,(RESULT_COUNT)
        cp RESULT_SIZE
        jr nz,.count                    ; a loader's routine may have sent no command
        call error_status
        and ST0_NOT_READY | ST1_NOT_WRITABLE
        jr nz,.stop                     ; trying will not cure these
.count: or a
        dec b
        ret nz
.stop:  pop hl
        ret

.routine:
        jp (hl)

; Gives the controller the command once.
; Entry: E = drive, D = track, IX = XPB
; Exit:  carry false if it failed; A, BC, HL corrupt
try_command:
        di
        ld hl,(OPERATION_ADDRESS)
        ld a,(OPERATION_COMMAND)
        call send_command
        ld a,(OPERATION_COMMAND)
        cp FDC_READ_ID
        jr z,.result
        cp FDC_FORMAT_TRACK
        jr z,.format
        call send_sector_id
        ld a,(OPERATION_COMMAND)
        cp FDC_WRITE_DATA
        jr z,.write
        call receive_data
.result:
        call receive_result
        ei
        jr .judge

.format:
        call send_track_layout
.write: call send_data
        call receive_result
        ei
        ld a,(WRITE_OFF_TIME)
        call wait_10_microseconds
.judge: call error_status
        cp DISC_ERROR + 1               ; carry if no fault is set
        ret

; Exit:  A = the error status of the last result; carry false
error_status:
        push hl
        ld hl,(RESULT_ST0)
        ld a,l
        and ST0_NOT_READY
        or h
        and ST1_FAULTS
        or DISC_ERROR
        pop hl
        ret

; Sends the rest of a command that reads or writes one sector.
; Entry: D = track, IX = XPB
; Exit:  AF, BC corrupt
send_sector_id:
        ld a,d
        call send_byte
        xor a                           ; head
        call send_byte
        ld a,(OPERATION_SECTOR)
        call send_byte
        ld a,(ix+XPB_SIZE_CODE)
        call send_byte
        ld a,(OPERATION_SECTOR)         ; it is also the last sector
        call send_byte
        ld a,(ix+XPB_TRANSFER_GAP)
        call send_byte
        ld a,WHOLE_SECTOR
        jp send_byte

; Sends the rest of a command that formats a track.
; Entry: IX = XPB
; Exit:  AF, BC corrupt
send_track_layout:
        ld a,(ix+XPB_SIZE_CODE)
        call send_byte
        ld a,(ix+XPB_SECTORS_PER_TRACK)
        call send_byte
        ld a,(ix+XPB_FORMAT_GAP)
        call send_byte
        ld a,(ix+XPB_FILLER)
        jp send_byte

; Asks the controller for a drive's status.
; Entry: E = drive
; Exit:  A = its ST3; F corrupt
sense_drive:
        push bc
        push hl
        ld a,FDC_SENSE_DRIVE
        call send_command
        call receive_result
        pop hl
        pop bc
        ret
