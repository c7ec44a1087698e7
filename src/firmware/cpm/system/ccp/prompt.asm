; Starting up, and the loop that reads a command and obeys it.

; As ccp_start, but forgets any command in the buffer.
ccp_start_afresh:
        xor a
        ld (command_length),a
; Logs in drive A and the user's own, and obeys the command in the buffer if there is one.
; Entry: C = user * 16 + drive
ccp_start:
        ld sp,CCP_STACK
        push bc
        ld a,c
        rept 4
        rrca
        endm
        and USER_COUNT - 1
        ld e,a
        call_bdos BDOS_SET_GET_USER_CODE
        call_bdos BDOS_RESET_DISK_SYSTEM
        ld (is_in_batch),a
        pop bc
        ld a,c
        and CCP_DRIVE_MASK
        call choose_drive
        ld a,(command_length)
        or a
        jr z,next_command
        call prepare_command
        jr obey_command

; Prompts, and reads a command.
next_command:
        ld sp,CCP_STACK
        call use_default_dma
        call print_new_line
        ld a,(ccp_drive)
        add a,'A'
        call print_character
        ld a,'>'
        call print_character
        call read_command
; Obeys the line that prepare_command has left.
obey_command:
        call parse_name
        jr nz,reject_word
        call find_command
        call .run
        call parse_name                 ; nothing more should follow
        call is_name_blank
        jr nz,reject_word
        ld a,(command_fcb + FCB_DRIVE)
        or a
        jr z,next_command
        jr reject_word

.run:   jp (hl)

; Prints the word that was parsed last with a question mark, and gives up the command and any
; batch that it came from.
reject_word:
        call print_new_line
        ld hl,(word_position)
.next:  ld a,(hl)
        inc hl
        or a
        jr z,.end
        cp ' '
        jr z,.end
        call print_character
        jr .next
.end:   ld a,'?'
        call print_character
        call print_new_line
        call end_batch
        jr next_command

; Exit:  HL = the routine for the name in command_fcb
find_command:
        ld a,(command_fcb + FCB_NAME + COMMAND_NAME_LENGTH)
        sub ' '
        ld hl,command_fcb + FCB_DRIVE
        or (hl)
        jr nz,.program
        ld hl,built_in_commands
        ld c,BUILT_IN_COUNT
.command:
        ld de,command_fcb + FCB_NAME
        ld b,COMMAND_NAME_LENGTH
.compare:
        ld a,(de)
        cp (hl)
        jr nz,.skip
        inc de
        inc hl
        djnz .compare
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ret
.skip:  inc hl
        djnz .skip
        inc hl
        inc hl
        dec c
        jr nz,.command
.program:
        ld hl,run_program
        ret

; Reads a line from the batch file, or else from the console.
; Exit:  carry false
read_command:
        call read_batch_line
        ld de,command_buffer
        ld c,BDOS_READ_CONSOLE_BUFFER
        call nc,BDOS_JUMP
        ; continues in prepare_command

; Puts the line in capitals and ends it, ready to be parsed.
prepare_command:
        ld hl,command_length
        ld a,(hl)
        and COMMAND_ROOM
        ld b,a
        inc b
        inc hl
        ld (line_position),hl
        jr .count
.next:  ld a,(hl)
        sub 'a'
        cp 'z' - 'a' + 1
        jr nc,.kept
        add a,'A'
        ld (hl),a
.kept:  inc hl
.count: djnz .next
        xor a
        ld (hl),a
        ret

; Makes drive A the default. A drive that cannot be selected never becomes the CCP's.
choose_drive:
        push af
        ld e,a
        call_bdos BDOS_SELECT_DISK
        pop af
        ld (ccp_drive),a
        ; continues in publish_drive

; Leaves the user and the drive where the next warm boot will find them.
publish_drive:
        ld e,GET_USER
        call_bdos BDOS_SET_GET_USER_CODE
        rept 4
        add a,a
        endm
        ld hl,ccp_drive
        or (hl)
        ld (CCP_DRIVE_AND_USER),a
        ret

; Exit:  zero false if a key had been pressed, which is then lost; carry false
take_key:
        call_bdos BDOS_GET_CONSOLE_STATUS
        or a
        ret z
        call_bdos BDOS_CONSOLE_INPUT
        or &FF
        ret
