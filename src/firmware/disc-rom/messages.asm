; Everything that the ROM prints. It all goes through TXT OUTPUT, where a program can catch it.

; Codes in a message.
END_OF_TEXT             equ 0
NEW_LINE                equ 1
THE_DRIVE               equ 2           ; the letter of drive E
THE_NAME                equ 3           ; the file name at BC
THE_NUMBER              equ 4           ; BC in decimal

NUMBER_WIDTH            equ 3
WRAP_MARGIN             equ 5           ; a space in the window's last columns starts a new line

        macro message text
        db NEW_LINE,text,NEW_LINE,END_OF_TEXT
        endm

        macro drive_message text
        db NEW_LINE,"Drive ",THE_DRIVE,": ",text,NEW_LINE,END_OF_TEXT
        endm

        macro file_message text
        db NEW_LINE,THE_NAME," ",text,NEW_LINE,END_OF_TEXT
        endm

text_disc_missing:      drive_message "disc missing"
text_write_protected:   drive_message "disc is write protected"
text_read_fail:         drive_message "read fail"
text_write_fail:        drive_message "write fail"
text_disc_full:         drive_message "disc full"
text_directory_full:    drive_message "directory full"
text_not_found:         file_message "not found"
text_already_exists:    file_message "already exists"
text_read_only:         file_message "is read only"
text_bad_command:       message "Bad command"
text_boot_failed:       message "Failed to load boot sector"
text_cpm_failed:        message "Failed to load CP/M"
text_retry_ignore_cancel:
        db NEW_LINE,"Retry, Ignore or Cancel? ",END_OF_TEXT
text_disc_changed:
        db NEW_LINE,"Drive ",THE_DRIVE,": disc changed, closing ",THE_NAME,NEW_LINE,END_OF_TEXT
text_heading:
        db NEW_LINE,"Drive ",THE_DRIVE,": user",THE_NUMBER,NEW_LINE,END_OF_TEXT
text_gap:
        db "   ",END_OF_TEXT
text_size:
        db THE_NUMBER,"K",END_OF_TEXT
text_free:
        db NEW_LINE,NEW_LINE,THE_NUMBER,"K free",NEW_LINE,NEW_LINE,END_OF_TEXT

; Prints a message, obeying the codes in it.
; Entry: HL = the message; E and BC as its codes need
; Exit:  AF, HL corrupt
print_message:
        ld a,(hl)
        inc hl
        or a
        ret z
        push hl
        push de
        push bc
        call .print_code
        pop bc
        pop de
        pop hl
        jr print_message

.print_code:
        cp ' '
        jr z,print_word_break
        jp nc,TXT_OUTPUT
        ld h,b
        ld l,c
        cp THE_NAME
        jr z,print_name
        cp THE_NUMBER
        jr z,print_number
        cp NEW_LINE
        jr z,print_new_line
        ld a,e
        add a,'A'
        jp TXT_OUTPUT

; Prints a space, or starts a new line if this one is nearly full.
; Exit:  AF, DE, HL corrupt
print_word_break:
        call window_width
        sub WRAP_MARGIN
        ld e,a
        call TXT_GET_CURSOR
        ld a,e
        cp h
        jr c,print_new_line
        ld a,' '
        jp TXT_OUTPUT

; Starts a new line.
; Preserves every register.
print_new_line:
        push af
        ld a,CHAR_CR
        call TXT_OUTPUT
        ld a,CHAR_LF
        call TXT_OUTPUT
        pop af
        ret

; Like Amstrad's ROM, this takes the window to begin at the left of the screen.
; Exit:  A = the number of columns in the text window; F, DE, HL corrupt
window_width:
        call TXT_GET_WINDOW
        ld a,d
        inc a
        ret

; Prints a name with its padding, and without its attributes.
; Entry: HL = the name and type, which may be under a ROM
; Exit:  HL = the byte after them; AF, B corrupt
print_name:
        ld b,NAME_LENGTH
        call .part
        ld a,'.'
        call TXT_OUTPUT
        ld b,TYPE_LENGTH
.part:  rst RST_RAM_LAM
        inc hl
        and CHARACTER_MASK
        call TXT_OUTPUT
        djnz .part
        ret

; Prints HL in decimal, padded on the left to NUMBER_WIDTH.
; Exit:  AF, BC, DE, HL corrupt
print_number:
        ld c,NUMBER_WIDTH
.digit: dec c                           ; the columns that are left to fill
        ld b,16
        xor a
.divide:
        add hl,hl                       ; HL = HL / 10, with the remainder in A
        rla
        cp 10
        jr c,.next_bit
        sub 10
        inc l
.next_bit:
        djnz .divide
        push af
        ld a,h
        or l
        push af
        call nz,.digit                  ; the digits before this one come first
        pop af
        call z,.pad
        pop af
        add a,'0'
        jp TXT_OUTPUT

.pad:   dec c
        ret m
        ld a,' '
        call TXT_OUTPUT
        jr .pad
