; The errors that a program is not told of: each prints a message and waits for a key.

; Gives up if the active drive is read-only.
require_writable_drive:
        call is_drive_read_only
        ret z
        ld hl,(on_read_only_drive)
        jr give_up

; Gives up if a file is read-only.
; Entry: HL = an entry or an FCB, which is preserved
require_writable_file:
        push hl
        ld a,FCB_READ_ONLY
        call add_offset
        bit ATTRIBUTE_BIT,(hl)
        pop hl
        ret z
        ld hl,(on_read_only_file)
        ; continues in give_up

; Calls the error routine at HL. If it is a program's own, and returns, the function fails.
give_up:
        call jump_to_hl
        ld a,NOT_FOUND
        jp fail_with

; The BIOS cannot select the drive. If the error routine returns, no drive is active.
fail_bad_drive:
        ld hl,(on_bad_drive)
        call jump_to_hl
        ld a,NOT_FOUND
        call return_a
        ld (active_drive),a             ; none
        jp bdos_exit.as_it_is

; Any key but Control-C goes on as if all were well.
report_bad_sector:
        ld de,.text
        call report_error
        cp CONTROL_C
        ret nz
        rst WARM_BOOT_JUMP
.text:  db "Bad Sector$"

; The CCP must not come back to a drive that cannot be selected, or there would be no way out.
report_bad_drive:
        ld hl,CCP_DRIVE_AND_USER
        ld a,(active_drive)
        xor (hl)
        and CCP_DRIVE_MASK
        jr nz,.report
        ld a,(hl)
        and ~CCP_DRIVE_MASK & &FF
        ld (hl),a
.report:
        ld de,.text
        jr report_and_restart
.text:  db "Select$"

report_read_only_drive:
        ld de,text_read_only
        jr report_and_restart

report_read_only_file:
        ld de,text_file_read_only
; As report_error, and then a warm boot.
report_and_restart:
        call report_error
        rst WARM_BOOT_JUMP

text_file_read_only:
        db "File "
text_read_only:
        db "R/O$"

; Prints "Bdos Err On", the drive and the fault, and waits for a key.
; Entry: DE = what is wrong
; Exit:  A = the key that was pressed
report_error:
        push de
        ld de,.heading
        call bdos_print_string
        ld a,(active_drive)
        add a,'A'
        call put_character
        ld de,.colon
        call bdos_print_string
        pop de
        call bdos_print_string
        jp wait_for_key

.heading:
        db CHAR_CR,CHAR_LF,"Bdos Err On $"
.colon: db ": $"
