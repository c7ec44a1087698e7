; Single sectors, through the extended BIOS. The program provides `sector_buffer`.

MESSAGES_OFF            equ &FF
SYSTEM_FIRST_SECTOR     equ &41
DATA_FIRST_SECTOR       equ &C1
IBM_FIRST_SECTOR        equ &01
SYSTEM_SECTORS          equ 9           ; on a track
DATA_SECTORS            equ 9
IBM_SECTORS             equ 8

; Where the next operation takes place. The first two are loaded together, as E and D.
drive:  db DRIVE_A
track:  db 0
sector: db 0

; Calls the extended BIOS for the present drive, track and sector, with its messages off.
; Entry: IX = the entry, HL = its buffer
; Exit:  carry true if it worked, or else A = the error status; BC, DE corrupt
disc_operation:
        push hl
        ld (.entry),ix
        ld a,MESSAGES_OFF
        firmware CPM_SET_MESSAGE
        pop hl
        push hl,af
        ld de,(drive)
        ld a,(sector)
        ld c,a
        call CPM_ENTER_FIRMWARE
.entry: dw 0
        pop bc
        push af
        ld a,b
        firmware CPM_SET_MESSAGE
        pop af,hl
        ret

; Reads the present sector into sector_buffer.
; Exit:  as disc_operation; HL = sector_buffer
try_sector:
        ld hl,sector_buffer
        ld ix,CPM_READ_SECTOR
        jr disc_operation

; These three abandon the program if they fail.
; Entry: HL = the sector's bytes
; Exit:  AF, BC, DE, HL, IX corrupt
load_sector:
        ld ix,CPM_READ_SECTOR
        call disc_operation
        ret c
        say "\nCannot read"
        jr bad_sector

store_sector:
        ld ix,CPM_WRITE_SECTOR
        call disc_operation
        ret c
        say "\nCannot write"
        jr bad_sector

compare_sector:
        push hl
        ld hl,sector_buffer
        call load_sector
        pop de
        ld hl,sector_buffer
        ld bc,SECTOR_SIZE
.next:  ld a,(de)
        inc de
        cpi
        jr nz,.differs
        jp pe,.next
        ret
.differs:
        say "\nThe data differs on"
        ; continues in bad_sector

; Ends a message with the place of the present sector, and abandons the program.
bad_sector:
        say " track "
        ld a,(track)
        call print_byte
        say ", sector &"
        ld a,(sector)
        rrca
        rrca
        rrca
        rrca
        call print_hex_digit
        ld a,(sector)
        call print_hex_digit
        say " of"
        call print_disc_name
        give_up "."

; Entry: A = the digit, in its low half
; Exit:  AF corrupt
print_hex_digit:
        and &0F
        add a,'0'
        cp '9' + 1
        jp c,print_char
        add a,'A' - ('9' + 1)
        jp print_char

        include "discs.asm"
