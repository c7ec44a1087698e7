; SYSGEN [*|file]: writes the CCP and the BDOS to the system tracks. They come from another disc,
; from the image that MOVCPM has left in store (*), or from a file that SAVE 34 made of that.

FIRST_SECTOR            equ FIRST_CCP_SECTOR
SECTOR_COUNT            equ (CCP_SIZE + BDOS_SIZE) / SECTOR_SIZE
MOVCPM_IMAGE            equ &0980

        include "shared/program.asm"
        include "shared/system-tracks.asm"

main:   say "Writes the CCP and the BDOS.\n"
        call get_image
        ld a,(image)
        cp OPCODE_JP
        jr nz,.no_ccp
        ld a,(image + 1)
        cp low CCP_ENTRY_OFFSET         ; the origin is always at the start of a page
        jp z,store_image
.no_ccp:
        say "There is no CP/M "
        ld hl,(origin)
        call print_string
        give_up "."

; Fills the image from wherever the parameter says.
get_image:
        ld hl,DEFAULT_FCB + FCB_NAME
        ld a,(hl)
        cp ' '
        jp z,load_image
        ld bc,FULL_NAME_LENGTH
        ld a,'?'
        cpir
        jr nz,load_file
        ld hl,in_store
        ld (origin),hl
        ld hl,COMMAND_TAIL              ; only a lone * may be ambiguous
        ld b,(hl)
        ld c,0
.next:  inc hl
        ld a,(hl)
        cp ' '
        jr z,.space
        cp '*'
        jr nz,.ambiguous
        inc c
.space: djnz .next
        dec c
        ret z
.ambiguous:
        give_up "The name may not have wildcards."

; Reads the image from the file that DEFAULT_FCB names.
load_file:
        ld hl,in_file
        ld (origin),hl
        call_bdos BDOS_RETURN_CURRENT_DISK
        ld hl,DEFAULT_FCB + FCB_DRIVE
        inc a
        ld b,(hl)
        inc b
        djnz .named
        ld (hl),a                       ; resetting the disc system will change the current drive
.named: ld a,(hl)
        dec a
        cp DRIVE_B + 1
        jr nc,.no_file
        ld (source),a
        ld hl,source
        call ask_for_disc
        call_bdos BDOS_RESET_DISK_SYSTEM
        ld de,DEFAULT_FCB
        call_bdos BDOS_OPEN_FILE
        inc a
        jr z,.no_file
        ld a,(MOVCPM_IMAGE - TPA) / RECORD_SIZE
        ld (DEFAULT_FCB + FCB_CURRENT),a
        ld de,image
        ld b,SECTOR_COUNT * SECTOR_SIZE / RECORD_SIZE
.next:  push bc,de
        call_bdos BDOS_SET_DMA_ADDRESS
        ld de,DEFAULT_FCB
        call_bdos BDOS_READ_SEQUENTIAL
        pop de,bc
        or a
        jr nz,.short
        ld hl,RECORD_SIZE
        add hl,de
        ex de,hl
        djnz .next
        ret
.no_file:
        give_up "There is no such file."
.short: give_up "The file is too short to hold CP/M."

origin: dw on_disc
on_disc:
        dz "on the source disc"
in_file:
        dz "in the file"
in_store:
        dz "in store: run MOVCPM first"

        assert $ <= MOVCPM_IMAGE,"loading SYSGEN would overwrite MOVCPM's image"
        enum MOVCPM_IMAGE
image:                  ds SECTOR_COUNT * SECTOR_SIZE
sector_buffer:          ds SECTOR_SIZE
        endenum
