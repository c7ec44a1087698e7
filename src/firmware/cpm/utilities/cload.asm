; CLOAD ["cassette file"] [disc file]: copies a file from the cassette to a disc, with no header.
; With no name it takes the first file. A disc file that it replaces is kept, with the type BAK.

        include "shared/program.asm"
        include "shared/parameters.asm"
        include "shared/files.asm"
        include "shared/new-file.asm"
        include "shared/cassette.asm"

PROTECTED_BIT           equ 0           ; of a file's type
END_OF_FILE             equ &1A

main:   call first_parameter
        call nz,parse_tape_name
        call skip_separators
        ld de,new_name
        call nz,parse_disc_name
        ld a,(tape_name)
        or a
        call nz,name_after_tape
        call start_cassette
        call describe_tape_file
        firmware CAS_IN_OPEN
        jp nc,tape_failed
        bit PROTECTED_BIT,a
        jr nz,.protected
        ld de,tape_name                 ; the header begins with the name that was found
        ld bc,TAPE_NAME_LENGTH
        ldir
        call name_after_tape
        call name_backup
        call refuse_read_only_backup
        call begin_file
        ld hl,discard_file
        ld (when_abandoned),hl
        call copy_records
        firmware CAS_IN_CLOSE
        call close_file
        call keep_backup
        call install_file
        call new_line
        ld hl,new_name
        call print_name
        say " is loaded.\n"
        ret
.protected:
        give_up "\nThe cassette file is protected."

; Gives the disc file the cassette file's name, unless it has one.
name_after_tape:
        ld a,(new_name + FCB_NAME)
        or a
        ret nz
        ld hl,tape_name
        ld de,new_name
        call parse_disc_name
.rest:  ld a,(hl)
        inc hl
        or a
        ret z
        cp ' '
        jr z,.rest
        jp bad_disc_name

; Copies the cassette file to the temporary file. END_OF_FILE fills up the last record.
copy_records:
        ld hl,record_buffer
        ld b,RECORD_SIZE
.next:  firmware CAS_IN_CHAR
        jr nc,.ended
        ld (hl),a
        inc hl
        djnz .next
        call .write
        jr copy_records
.ended: jp z,tape_failed
        ld a,b
        cp RECORD_SIZE
        ret z
.fill:  ld (hl),END_OF_FILE
        inc hl
        djnz .fill
.write: ld de,record_buffer
        jp write_record

; Makes backup_name the new name with the type BAK.
name_backup:
        ld hl,new_name
        ld de,backup_name
        ld bc,FCB_TYPE
        ldir
        ld hl,.type
        ld bc,TYPE_LENGTH
        ldir
        ret
.type:  db "BAK"

; Exit:  zero true if no backup is needed: the file is new, or is itself a backup
has_old_file:
        ld hl,new_name + FCB_TYPE
        ld de,backup_name + FCB_TYPE
        ld b,TYPE_LENGTH
.next:  ld a,(de)
        cp (hl)
        jr nz,.look
        inc de
        inc hl
        djnz .next
        ret
.look:  ld hl,new_name
        ld de,other_fcb
        jp open_file

; Fails before the tape is read, and not after.
refuse_read_only_backup:
        call has_old_file
        ret z
        ld hl,backup_name
        jp refuse_read_only

; Makes the old file the backup, in place of the one before.
keep_backup:
        call has_old_file
        ret z
        ld hl,backup_name
        call erase_file
        ld hl,new_name
        ld de,backup_name
        jp rename_file

        enum $
backup_name:            ds DRIVE_AND_NAME_SIZE
record_buffer:          ds RECORD_SIZE
tape_buffer:            ds TAPE_BUFFER_SIZE
        endenum
