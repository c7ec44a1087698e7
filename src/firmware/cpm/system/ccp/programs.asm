; Loading and running a .COM file, and the file operations that the commands share.

; Opens or makes the file in command_fcb, at its first record.
; Entry: C = the BDOS function
start_command_file:
        xor a
        ld (command_fcb + FCB_CURRENT),a
; Calls BDOS function C for command_fcb. Exit: as use_fcb
use_command_fcb:
        ld de,command_fcb
; Exit:  A = the result + 1, zero true if that was NOT_FOUND; carry false
use_fcb:
        call BDOS_JUMP
        inc a
        or a
        ret

; Reads or writes the next record of the file in command_fcb.
; Entry: C = the BDOS function, HL = the record's address
; Exit:  zero true if it worked; HL = the address after it
transfer_record:
        push hl
        push bc
        ex de,hl
        call_bdos BDOS_SET_DMA_ADDRESS
        pop bc
        call use_command_fcb
        pop hl
        ld de,RECORD_SIZE
        add hl,de
        dec a
        ret

; Has records pass through DEFAULT_DMA again.
use_default_dma:
        ld de,DEFAULT_DMA
        ld c,BDOS_SET_DMA_ADDRESS
        jp BDOS_JUMP

; Runs the program that command_fcb names. With no name, a drive becomes the default.
run_program:
        call is_name_blank
        jr nz,.named
        ld a,(command_fcb + FCB_DRIVE)
        sub 1
        ret c
        jp choose_drive

.named: ld de,command_fcb + FCB_TYPE
        ld a,(de)
        cp ' '
        jp nz,reject_word
        ld hl,.type
        ld bc,TYPE_LENGTH
        ldir
        ld c,BDOS_OPEN_FILE
        call start_command_file
        jp z,reject_word
        ld hl,TPA
.load:  ld a,h
        cp high CCP_START
        jr nc,.too_big
        ld c,BDOS_READ_SEQUENTIAL
        call transfer_record
        jr z,.load

        call pass_parameters
        call print_new_line
        call use_default_dma
        call TPA
        ld sp,CCP_STACK                 ; it has returned, and so has left the CCP whole
        ld a,(ccp_drive)
        call choose_drive
        jp next_command

.too_big:
        ld hl,text_bad_load
        call print_line
        jp next_command

.type:  db "COM"

; Gives a program the rest of the line, and its first two words as FCBs.
pass_parameters:
        ld hl,(line_position)
        push hl
        ld de,DEFAULT_FCB
        call parse_name_to
        call parse_name_to              ; DE has reached FCB_SECOND
        xor a
        ld (de),a                       ; FCB_CURRENT

        pop hl
        dec hl
.space: inc hl
        ld a,(hl)
        or a
        jr z,.tail
        cp ' '
        jr nz,.space
.tail:  ld de,DEFAULT_DMA
        ld b,-1
.copy:  inc b
        inc de
        ld a,(hl)
        inc hl
        ld (de),a
        or a
        jr nz,.copy
        ld a,b
        ld (DEFAULT_DMA),a
        ret
