; FILECOPY name [/Sn][Dn]: copies files from one disc to another with drive A alone. The name may
; have wildcards. S and D give the source's and the destination's user numbers.

        include "shared/program.asm"
        include "shared/parameters.asm"
        include "shared/sectors.asm"
        include "shared/files.asm"
        include "shared/new-file.asm"
        include "filecopy/choice.asm"

source: disc_role DRIVE_A,FALSE,"source disc"
destination:
        disc_role DRIVE_A,TRUE,"destination disc"

main:   call read_parameters
        ld hl,file_buffer + RECORD_SIZE
        call room_above
        jr c,.no_room
        add hl,hl
        ld l,h
        ld h,0
        rl h
        inc hl
        ld (buffer_records),hl
        call get_source
        call find_files
        call choose_files
        ld hl,names
.next:  ld de,new_name
        ld bc,DRIVE_AND_NAME_SIZE
        ldir
        push hl
        call copy_file
        ld hl,name_count
        dec (hl)
        call nz,get_source
        pop hl
        ld a,(name_count)
        or a
        jr nz,.next
        ret
.no_room:
        give_up "This CP/M leaves too little store for a buffer."

; These ask for a disc, and log it in.
get_source:
        ld hl,source
        ld a,(source_user)
        jr get_disc
get_destination:
        ld hl,destination
        ld a,(destination_user)
; Entry: HL = the disc's role, A = the user
get_disc:
        push af
        call use_disc
.again: call ask_again
        cp UNKNOWN_FORMAT
        jr nz,.known
        call report_unknown_format
        jr .again
.known: call_bdos BDOS_RESET_DISK_SYSTEM
        pop af
        ld e,a
        ld c,BDOS_SET_GET_USER_CODE
        jp BDOS

; Copies the file new_name, a buffer at a time. The source disc is in the drive.
copy_file:
        ld hl,0
        ld (records_copied),hl
        call open_source
        ld (file_records),hl
.part:  call fill_buffer
        call get_destination
        call open_destination
        call empty_buffer
        call close_file
        ld hl,(temporary_fcb + FCB_RANDOM)
        ld (records_copied),hl
        ld de,(file_records)
        or a
        sbc hl,de
        jr z,.whole
        call get_source
        call open_source
        ld de,(file_records)
        or a
        sbc hl,de
        jr z,.part
        jr wrong_source
.whole: call install_file
        ld hl,new_name
        call print_name
        say " is copied.\n"
        ret

; Exit:  HL = the file's length in records
open_source:
        ld hl,new_name
        ld de,source_fcb
        call open_file
        ld de,source_fcb
        jr nz,measure_file
wrong_source:
        give_up "That is not the same source disc as before."

; Entry: DE = an FCB
; Exit:  HL = its file's length in records, which is also its random record
measure_file:
        push de
        call_bdos BDOS_COMPUTE_FILE_SIZE
        pop ix
        ld l,(ix+FCB_RANDOM)
        ld h,(ix+FCB_RANDOM + 1)
        ret

; Makes the temporary file, or opens it at its end.
open_destination:
        ld hl,(records_copied)
        ld a,h
        or l
        jr nz,.again
        call begin_file
        ld hl,.warn
        ld (when_abandoned),hl
        ret
.again: call name_temporary
        call_bdos BDOS_OPEN_FILE
        ld de,temporary_fcb
        call measure_file               ; 0 if it is not there
        ld de,(records_copied)
        or a
        sbc hl,de
        ret z
        give_up "That is not the same destination disc as before."
.warn:  say "The destination disc is left with a part of the file, as "
        ld hl,temporary_fcb
        call print_name
        say ".\n"
        ret

; Reads from records_copied on, until the file ends or the buffer is full. Sets records_held.
fill_buffer:
        ld de,(records_copied)
        ld (source_fcb + FCB_RANDOM),de
        ld hl,(file_records)
        or a
        sbc hl,de
        ld de,(buffer_records)
        sbc hl,de
        jr nc,.set
        add hl,de
        ex de,hl
.set:   ld (records_held),de
        ld hl,.read
        jr each_record
.read:  call_bdos BDOS_SET_DMA_ADDRESS
        ld de,source_fcb
        call_bdos BDOS_READ_RANDOM
        ld hl,(source_fcb + FCB_RANDOM)
        inc hl
        ld (source_fcb + FCB_RANDOM),hl
        or a
        ret z
        ld hl,new_name
        call print_name
        give_up " has a part missing."

; Adds the records in the buffer to the temporary file.
empty_buffer:
        ld hl,write_record
        ; continues in each_record

; Calls a routine for each record in the buffer, with DE at its bytes.
; Entry: HL = the routine
each_record:
        ld de,file_buffer
        ld bc,(records_held)
.next:  ld a,b
        or c
        ret z
        push hl,bc,de
        call call_hl
        pop hl
        ld de,RECORD_SIZE
        add hl,de
        ex de,hl
        pop bc,hl
        dec bc
        jr .next

        enum $
source_user:            ds 1
destination_user:       ds 1
source_fcb:             ds FCB_SIZE
file_records:           ds 2
records_copied:         ds 2
records_held:           ds 2
buffer_records:         ds 2
name_count:             ds 1
names:                  ds DIRECTORY_ENTRIES * DRIVE_AND_NAME_SIZE
sector_buffer:          ds SECTOR_SIZE
file_buffer:
        endenum
