; Asking for a disc, and finding out what has been put in.

ERROR_NOT_READY_BIT     equ 3           ; of the BIOS's error status
ERROR_DATA_BIT          equ 5
WRITE_PROTECT_BIT       equ 6           ; of the drive's status
PROBE_TRIES             equ 2           ; a sector that is not there costs two turns for each try
UNKNOWN_FORMAT          equ 0           ; a known one goes by its first sector number

DPH_VECTOR              equ &BE40       ; holds the address of the drives' disc parameter headers
DPH_SIZE                equ 16
DPH_XPB                 equ 10
XPB_IS_ALIGNED          equ 23

; The part that a disc plays: its drive, whether it will be written to, and what messages call it.
        macro disc_role in_drive,is_written,called
        db in_drive,is_written
        dz called
        endm

disc_is_written:
        db FALSE
disc_name:
        dw 0

; Makes a disc the one that is worked on.
; Entry: HL = its role
; Exit:  A, HL corrupt
use_disc:
        ld a,(hl)
        ld (drive),a
        inc hl
        ld a,(hl)
        ld (disc_is_written),a
        inc hl
        ld (disc_name),hl
        ret

; Prints " the source disc".
; Exit:  HL corrupt
print_disc_name:
        say " the "
        ld hl,(disc_name)
        jp print_string

; Prints " the source disc in drive A".
; Exit:  AF, HL corrupt
print_disc_and_drive:
        call print_disc_name
; Prints " in drive A". Exit: AF corrupt
print_in_drive:
        say " in drive "
        ld a,(drive)
        add a,'A'
        jp print_char

; Asks for a disc until there is one that can play its part.
; Entry: HL = its role
; Exit:  A = its format; F, BC, DE, HL, IX corrupt
ask_for_disc:
        call use_disc
; The same for the present disc.
ask_again:
        say "Put"
        call print_disc_and_drive
        call wait_for_disc
        call inspect_disc
        jr nc,ask_again
        ret

; As wait_for_key. From now on, the program asks for a system disc before it ends.
wait_for_disc:
        ld hl,ask_for_system_disc
        ld (way_out),hl
        jp wait_for_key

; Looks at the present disc.
; Exit:  carry true and A = its format; or carry false, having said that it is missing or protected
;        BC, DE, HL, IX corrupt
inspect_disc:
        call forget_head_position
        ld a,PROBE_TRIES
        firmware CPM_SET_RETRY_COUNT
        push af
        call identify_format
        pop bc
        push af
        ld a,b
        firmware CPM_SET_RETRY_COUNT
        pop af
        jr nc,.missing
        ld b,a
        ld a,(disc_is_written)
        or a
        call nz,is_protected
        ld a,b
        scf
        ret z
        say "The disc"
        call print_in_drive
        say " is write-protected.\n"
        or a
        ret
.missing:
        say "There is no disc"
        call print_in_drive
        say ".\n"
        or a
        ret

; Has the BIOS find track 0 afresh. It loses its place when it moves the head of an empty drive,
; and so few tries would not show it that.
; Exit:  AF, DE, HL corrupt
forget_head_position:
        ld hl,(DPH_VECTOR)
        ld de,DPH_XPB
        ld a,(drive)
        or a
        jr z,.add
        ld e,DPH_SIZE + DPH_XPB
.add:   add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld hl,XPB_IS_ALIGNED
        add hl,de
        ld (hl),FALSE
        ret

; Exit:  zero false if the present disc is write-protected; A, HL corrupt
is_protected:
        ld a,(drive)
        firmware CPM_GET_DR_STATUS
        jr c,.test
        inc hl
        ld a,(hl)
.test:  bit WRITE_PROTECT_BIT,a
        ret

; Tells the format by the sector numbers on track 0. A disc that has more sectors than the format
; is a foreign one, of which a copy would lose a part.
; Exit:  carry true and A = the format; or carry false if there is no disc
;        BC, DE, HL, IX corrupt
identify_format:
        xor a
        ld (track),a
        ld hl,.formats
.next:  ld a,(hl)
        inc hl
        or a
        scf
        ret z
        call .probe
        jr c,.found
        inc hl
        bit ERROR_NOT_READY_BIT,a
        jr z,.next
        ret
.found: ld a,(sector)
        push af
        add a,(hl)
        call .probe
        pop bc
        ld a,UNKNOWN_FORMAT
        ret c
        ld a,b
        scf
        ret

; Carry is true if sector A is there, even with bad data.
.probe: ld (sector),a
        push hl
        call try_sector
        pop hl
        ret c
        bit ERROR_DATA_BIT,a
        ret z
        scf
        ret

.formats:
        db SYSTEM_FIRST_SECTOR,SYSTEM_SECTORS
        db DATA_FIRST_SECTOR,DATA_SECTORS
        db IBM_FIRST_SECTOR,IBM_SECTORS
        db UNKNOWN_FORMAT

; Says that the present disc has none of the three formats.
; Exit:  AF, HL corrupt
report_unknown_format:
        say "The format of"
        call print_disc_name
        say " is not SYSTEM, DATA or IBM.\n"
        ret

; Exit:  zero true if a warm boot would find a CCP on the present disc, which has the system format
;        A, BC, DE, HL, IX corrupt
has_ccp:
        ld a,FIRST_CCP_SECTOR
        ld (sector),a
        call try_sector
        sbc a,a
        and (hl)
        cp OPCODE_JP
        ret

; Ends the program, once drive A has a disc that CP/M can be loaded from.
ask_for_system_disc:
        ld hl,nothing
        ld (when_abandoned),hl
        ld hl,WARM_BOOT_JUMP
        ld (way_out),hl
        ld hl,.role
        call use_disc
.again: say "Put a CP/M system disc in drive A"
        call wait_for_key
        call inspect_disc
        jr nc,.again
        cp SYSTEM_FIRST_SECTOR
        call z,has_ccp
        jp z,WARM_BOOT_JUMP
        say "That disc has no CP/M.\n"
        jr .again

.role:  disc_role DRIVE_A,FALSE,"system disc"
