; Writing a file under a temporary name, so that a failure never costs the file that it replaces.

new_name:
        ds DRIVE_AND_NAME_SIZE          ; the drive and name that the file is to have
temporary_fcb:
        ds FCB_SIZE
other_fcb:
        ds FCB_SIZE
; Makes the temporary file, empty and open.
; Exit:  AF, BC, DE, HL corrupt, as after all of these
begin_file:
        ld hl,new_name
        call refuse_read_only
        call name_temporary
        ex de,hl
        call erase_file
        ld de,temporary_fcb
        call_bdos BDOS_MAKE_FILE
        inc a
        ret nz
        give_up "The disc's directory is full."

; Prepares temporary_fcb: the new name, with the type $$$; or $$0, if that is its own type.
; Exit:  DE = temporary_fcb
name_temporary:
        ld hl,new_name
        ld de,temporary_fcb
        call prepare_fcb
        ld hl,temporary_fcb + FCB_TYPE
        ld bc,TYPE_LENGTH << 8
.next:  ld a,(hl)
        ld (hl),'$'
        xor (hl)
        or c
        ld c,a
        inc hl
        djnz .next
        ret nz
        dec hl
        ld (hl),'0'
        ret

; Writes a record of the temporary file, and moves on. If it does not fit, the file is erased.
; Entry: DE = the record's bytes
write_record:
        call_bdos BDOS_SET_DMA_ADDRESS
        ld de,temporary_fcb
        call_bdos BDOS_WRITE_RANDOM
        ld hl,(temporary_fcb + FCB_RANDOM)
        inc hl
        ld (temporary_fcb + FCB_RANDOM),hl
        or a
        ret z
        call discard_file
        give_up "The disc or its directory is full."

; Erases the temporary file. Nothing is then left for when_abandoned to do.
discard_file:
        ld hl,nothing
        ld (when_abandoned),hl
        ld de,temporary_fcb
        call_bdos BDOS_CLOSE_FILE
        ld hl,temporary_fcb
        jp erase_file

; Closes the temporary file.
close_file:
        ld de,temporary_fcb
        call_bdos BDOS_CLOSE_FILE
        inc a
        ret nz
        give_up "The file cannot be closed."

; Gives the temporary file, which is closed, the place of any file that has the new name.
install_file:
        ld hl,nothing
        ld (when_abandoned),hl
        ld hl,new_name
        call erase_file
        ld hl,temporary_fcb
        ld de,new_name
        call rename_file
        ret nz
        give_up "The temporary file cannot be renamed."

; Entry: HL = the old drive and name, DE = the new
; Exit:  zero true if there is no such file
rename_file:
        push de
        ld de,other_fcb
        call prepare_fcb
        pop hl
        ld de,other_fcb + FCB_SECOND
        ld bc,DRIVE_AND_NAME_SIZE
        ldir
        ld de,other_fcb
        call_bdos BDOS_RENAME_FILE
        inc a
        ret

; Erases a file, if it is there.
; Entry: HL = its drive and name
erase_file:
        push hl
        call refuse_read_only
        pop hl
        ld de,other_fcb
        call prepare_fcb
        ld c,BDOS_DELETE_FILE
        jp BDOS

; Abandons the program if a file is there and is read-only.
; Entry: HL = its drive and name
refuse_read_only:
        ld de,other_fcb
        call open_file
        ret z
        ld hl,other_fcb + FCB_READ_ONLY
        bit ATTRIBUTE_BIT,(hl)
        ret z
        ld hl,other_fcb
        call print_name
        give_up " is read-only, and cannot be replaced."
