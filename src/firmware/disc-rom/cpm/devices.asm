; The character entries of the standard jumpblock. Each of CP/M's four logical devices has two bits
; of the IOBYTE, which choose among four physical ones. All corrupt AF, BC, DE and HL.

; The place of each field in the IOBYTE.
CONSOLE_FIELD           equ 0
READER_FIELD            equ 2
PUNCH_FIELD             equ 4
LIST_FIELD              equ 6

; Jumps to one of the four addresses that follow.
        macro by_iobyte field
        ld b,field + 1
        call choose_device
        endm

; BIOS CONST.  Exit: A = &FF if the console has a character, else 0
bios_const:
        by_iobyte CONSOLE_FIELD         ; TTY, CRT, BAT, UC1
        dw CPM_D0_IN_STATUS,keyboard_status,reader_status,CPM_D1_IN_STATUS

; BIOS CONIN.  Exit: A = the console's next character
bios_conin:
        by_iobyte CONSOLE_FIELD
        dw CPM_D0_IN,keyboard_in,bios_reader,CPM_D1_IN

; BIOS CONOUT.  Entry: C = a character
bios_conout:
        by_iobyte CONSOLE_FIELD
        dw CPM_D0_OUT,screen_out,bios_list,CPM_D1_OUT

; BIOS LISTST.  Exit: A = &FF if the list device can take a character, else 0
bios_listst:
        by_iobyte LIST_FIELD            ; TTY, CRT, LPT, UL1
        dw CPM_D0_OUT_STATUS,always_ready,printer_status,CPM_D1_OUT_STATUS

; BIOS LIST.  Entry: C = a character
bios_list:
        by_iobyte LIST_FIELD
        dw CPM_D0_OUT,screen_out,printer_out,CPM_D1_OUT

; BIOS PUNCH.  Entry: C = a character
bios_punch:
        by_iobyte PUNCH_FIELD           ; TTY, PTP, UP1, UP2
        dw CPM_D0_OUT,always_ready,CPM_D1_OUT,screen_out

; BIOS READER.  Exit: A = the reader's next character
bios_reader:
        by_iobyte READER_FIELD          ; TTY, PTR, UR1, UR2
        dw CPM_D0_IN,end_of_file_in,CPM_D1_IN,keyboard_in

; Exit: A = &FF if the reader has a character, else 0
reader_status:
        by_iobyte READER_FIELD
        dw CPM_D0_IN_STATUS,always_ready,CPM_D1_IN_STATUS,keyboard_status

; Jumps to the routine that a field of the IOBYTE chooses.
; Entry: B = 1 + the place of a field; the table follows the call
choose_device:
        ld a,(IOBYTE)
        rlca
        rlca
.shift: rrca
        djnz .shift
        and 3 << 1
        pop hl
        call add_a_to_hl
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        jp (hl)

; The status of a device that never waits. As an output routine, it throws the character away.
always_ready:
        ld a,TRUE
        ret

; The reader that has nothing to give.
end_of_file_in:
        ld a,END_OF_FILE
        ret

; Exit: A = &FF if the printer can take a character, else 0
printer_status:
        call MC_BUSY_PRINTER
        ccf
        sbc a,a
        ret

; Prints C, however long the printer takes.
printer_out:
        ld a,c
        call MC_PRINT_CHAR
        ret c
        call poll_keyboard
        jr printer_out
