; The bar commands that choose the drive and user, and that erase and rename files.
;
; Each is entered with A = the number of parameters and IX = the address of the last, and corrupts
; every register. A string is given as the address of its length and its text's address.

; |A: makes A the default drive, if its disc can be read.
bar_a:
        ld c,0
        jr choose_drive

; |B: the same for drive B.
bar_b:
        ld c,1
; The same, with C = drive.
choose_drive:
        call begin_command
        ld a,c
        jr set_default_drive

; |DRIVE,letter: the same for either.
bar_drive:
        call begin_command
        call expect_one_parameter
        call string_parameter
        dec b
        jp nz,bad_command
        rst RST_RAM_LAM
        call upper_case
        sub 'A'
; Makes the drive in A the active one and the default.
set_default_drive:
        call select_drive
        ld a,(iy+ACTIVE_DRIVE)
        ld (iy+DEFAULT_DRIVE),a
        ret

; |USER,number: sets the default user, from 0 to 15.
bar_user:
        call begin_command
        call expect_one_parameter
        ld a,(ix+1)
        or a
        jp nz,bad_command
        ld a,(ix+0)
        cp USER_COUNT
        jp nc,bad_command
        ld (iy+DEFAULT_USER),a
        ret

; |ERA,name: erases the files that match. Each entry of a read-only one gets a message instead.
bar_era:
        call begin_command
        call expect_one_parameter
        call string_parameter
        point_ix FIRST_NAME
        call parse_pattern
        jp nc,bad_command
        call default_to_blank_type
        call select_drive_of
        call start_pass
        call next_match
        jp nc,not_found
.entry: ld a,ENTRY_READ_ONLY
        call has_attribute
        jr z,.erase
        call say_read_only
        jr .next
.erase: call erase_entry
.next:  call next_match
        jr c,.entry
        ret

; |REN,new,old: renames a file, perhaps into another user, and clears its attributes.
bar_ren:
        call begin_command
        dec a
        call expect_one_parameter
        ld de,FIRST_NAME                ; the old name
        call name_parameter
        ld de,SECOND_NAME               ; the new one
        call name_parameter

        point_ix SECOND_NAME
        ld a,(iy+FIRST_NAME+FCB_DRIVE)
        cp (ix+FCB_DRIVE)
        jp nz,bad_command
        call select_drive
        call start_pass
        call next_match
        jp c,already_exists

        point_ix FIRST_NAME
        call start_pass
        call next_match
        jp nc,not_found
.entry: ld a,ENTRY_READ_ONLY
        call has_attribute
        jp nz,is_read_only
        push de
        ex de,hl
        point_hl SECOND_NAME+FCB_USER
        ld bc,1 + FULL_NAME_LENGTH
        ldir
        pop de
        call rewrite_entry
        call next_match
        jr c,.entry
        ret

; Parses a parameter as the name of one file.
; Entry: IX = the parameter, DE = the name's offset in the pool
; Exit:  IX = the parameter before; AF, BC, DE, HL corrupt
name_parameter:
        call string_parameter
        push ix
        push iy
        pop ix
        add ix,de
        call parse_file_name
        call default_to_blank_type
        pop ix
        ret

; Entry: IX = a string parameter
; Exit:  HL = its text, B = its length, IX = the parameter before; AF corrupt
string_parameter:
        ld l,(ix+0)
        ld h,(ix+1)
        inc ix
        inc ix
        ld b,(hl)
        inc hl
        jp word_at_hl

; These fail unless A is the number that they expect.
expect_one_parameter:
        dec a
expect_no_parameters:
        or a
        ret z
        jp bad_command
