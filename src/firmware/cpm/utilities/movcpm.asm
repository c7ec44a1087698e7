; MOVCPM size *: makes a CCP and a BDOS for a smaller memory, which leaves room for resident
; drivers above them. They stay in memory, for SYSGEN * or for SAVE 34.
;
; The build supplies the two binary files: the largest system, and a bit for each of its bytes,
; from bit 7, which is set if the byte is the page of an address.

        include "firmware.inc"
        include "../../include/characters.inc"
        include "../../include/cpm.inc"
        include "../files.inc"

IMAGE_ADDRESS           equ &0980
IMAGE_SIZE              equ CCP_SIZE + BDOS_SIZE
SAVED_PAGES             equ 34

        org TPA
movcpm: call read_size
        ld de,text_usage
        jr nc,.print
        sub LARGEST_SYSTEM
        call relocate
        ld de,text_ready
        call .print
        ld hl,DEFAULT_FCB + FCB_NAME
.digit: ld a,(hl)
        inc hl
        cp '0'
        jr c,.named
        push hl
        ld e,a
        ld c,BDOS_CONSOLE_OUTPUT
        call BDOS
        pop hl
        jr .digit
.named: ld de,text_type
.print: ld c,BDOS_PRINT_STRING
        jp BDOS

; Exit:  carry true, A = the size, if the command line is a size that is allowed and then a star
read_size:
        ld a,(DEFAULT_FCB + FCB_SECOND + FCB_NAME) ; the CCP has made wildcards of a star
        xor WILDCARD
        ret nz
        ld hl,DEFAULT_FCB + FCB_NAME
        ld c,a
        ld d,3 + 1                      ; the most digits, and a space
.next:  ld a,(hl)
        inc hl
        cp ' '
        jr z,.end
        sub '0'
        cp 10
        ret nc
        ld b,10
.times: add a,c
        ccf
        ret nc
        djnz .times
        ld c,a
        dec d
        jr nz,.next
        or a
        ret
.end:   ld a,c
        cp SMALLEST_SYSTEM
        ccf
        ret nc
        cp LARGEST_SYSTEM + 1
        ret

; Entry: A = what to add to the page of each address
relocate:
        ld c,a
        ld hl,image
        ld de,relocation_bits
.eight: ld a,(de)
        inc de
        push de
        ld e,a
        ld b,8
.byte:  sla e
        jr nc,.moved
        ld a,(hl)
        add a,c
        ld (hl),a
.moved: inc hl
        djnz .byte
        pop de
        push hl
        push de
        ld de,image + IMAGE_SIZE
        or a
        sbc hl,de
        pop de
        pop hl
        jr nz,.eight
        ret

text_usage:
        db "Give a size from 64 to 179, a space and a star: MOVCPM 176 *$"
text_ready:
        db "The new system is in memory. Write it to a disc with SYSGEN *",CHAR_CR,CHAR_LF
        db "or keep it with SAVE 34 CPM$"
text_type:
        db ".COM$"

        ds IMAGE_ADDRESS - $
image:  incbin "system.bin"
        assert $ == image + IMAGE_SIZE && $ <= TPA + SAVED_PAGES * 256
relocation_bits:
        incbin "relocation.bin"
