; CSAVE disc file ["cassette file"] [0|1]: copies every record of a disc file to the cassette, as
; an ASCII file, at 1000 (0, the default) or 2000 (1) bits a second.

        include "shared/program.asm"
        include "shared/parameters.asm"
        include "shared/files.asm"
        include "shared/cassette.asm"

SLOW_HALF_ZERO          equ 333         ; microseconds, for CAS SET SPEED
SLOW_PRECOMPENSATION    equ 25
FAST_HALF_ZERO          equ 167
FAST_PRECOMPENSATION    equ 50

main:   call first_parameter
        ld de,disc_fcb
        call parse_disc_name
        call skip_separators
        call nz,parse_tape_name
        call parse_speed
        push af,hl
        ld a,(tape_name)
        or a
        call z,name_after_disc
        ld hl,disc_fcb
        ld de,disc_fcb
        call open_file
        jr z,.no_file
        call start_cassette
        pop hl,af
        firmware CAS_SET_SPEED
        call describe_tape_file
        firmware CAS_OUT_OPEN           ; the type that it gives the file is ASCII
        jp nc,tape_failed
        call copy_records
        firmware CAS_OUT_CLOSE
        jp nc,tape_failed
        call new_line
        ld hl,disc_fcb
        call print_name
        say " is saved.\n"
        ret
.no_file:
        give_up "The disc has no such file."

; Gives the cassette file the disc file's name.
name_after_disc:
        ld hl,disc_fcb
        call spell_name
        ld de,tape_name
        ld bc,FULL_NAME_LENGTH + 2
        ldir
        ret

; Entry: HL = the rest of the line
; Exit:  HL and A as CAS SET SPEED wants them
parse_speed:
        call skip_separators
        jr z,.slow
        ld b,a
        inc hl
        call skip_separators
        jr nz,.bad
        ld a,b
        cp '0'
        jr z,.slow
        cp '1'
        jr nz,.bad
        ld hl,FAST_HALF_ZERO
        ld a,FAST_PRECOMPENSATION
        ret
.slow:  ld hl,SLOW_HALF_ZERO
        ld a,SLOW_PRECOMPENSATION
        ret
.bad:   give_up "The speed must be 0 (1000 bits a second) or 1 (2000)."

; Sends the rest of the disc file to the cassette.
copy_records:
        ld de,disc_fcb
        call_bdos BDOS_READ_SEQUENTIAL
        or a
        ret nz
        ld hl,DEFAULT_DMA
        ld b,RECORD_SIZE
.next:  ld a,(hl)
        firmware CAS_OUT_CHAR
        jp nc,tape_failed
        inc hl
        djnz .next
        jr copy_records

        enum $
disc_fcb:               ds FCB_SIZE
tape_buffer:            ds TAPE_BUFFER_SIZE
        endenum
