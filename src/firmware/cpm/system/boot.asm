; The boot sector, and after it the configuration sector that it obeys. A cold boot runs it with
; BC = the BIOS's jumpblock in the ROM.

        include "firmware.inc"
        include "../../include/characters.inc"
        include "../../include/cpm.inc"
        include "../configuration.inc"

SECTOR_SIZE             equ 512
CONFIGURATION           equ &4000       ; where it is loaded: clear of the lower ROM
FIRST_EXPANSION_TOKEN   equ &80

        macro firmware routine
        call CPM_ENTER_FIRMWARE
        dw routine
        endm

        org TPA
; Sets the machine up as the configuration sector says, and makes a warm boot.
boot_sector:
        ld (rom_jumpblock),bc
        ld a,2
        firmware SCR_SET_MODE
        ld de,0                         ; drive A, track 0
        ld c,CONFIGURATION_SECTOR
        ld hl,CONFIGURATION
        firmware CPM_READ_SECTOR
        jr nc,.start
        ld hl,(CONFIGURATION + CONFIG_SIGNATURE)
        ld de,SIGNATURE
        or a
        sbc hl,de
        push af
        ld hl,text_not_configured
        call nz,sign_on
        pop af
        call z,configure
.start: ld de,BIOS_WBOOT_OFFSET
        ; continues in enter_bios

; Entry: DE = the offset of an entry in the jumpblock
enter_bios:
        ld hl,(rom_jumpblock)
        add hl,de
        jp (hl)

; Obeys each field of the configuration sector.
configure:
        ld hl,CONFIGURATION + CONFIG_MOTOR_ON
        ld de,disc_timings
        ld bc,CONFIG_STEP_RATE - CONFIG_MOTOR_ON
        ldir
        ld a,(hl)
        ld (disc_timings.step),a
        ld hl,disc_timings
        firmware CPM_SETUP_DISC
        ld a,(CONFIGURATION + CONFIG_IOBYTE)
        ld (IOBYTE),a
        ld a,(CONFIGURATION + CONFIG_NO_MESSAGES)
        firmware CPM_SET_MESSAGE
        ld a,(CONFIGURATION + CONFIG_NO_SAVING)
        call CPM_SET_REG_SAVE
        ld hl,CONFIGURATION + CONFIG_CHANNEL_A
        firmware CPM_SET_SIO

        ld hl,CONFIGURATION + CONFIG_FIELDS
        call sign_on
        ld de,list_character
        call for_each
        ld de,KM_SET_TRANSLATE
        call translate_keys
        ld de,KM_SET_SHIFT
        call translate_keys
        ld de,KM_SET_CONTROL
        call translate_keys
        ld de,set_expansion
        call for_each
        ld a,(CONFIGURATION + CONFIG_KEEPS_COMMANDS)
        firmware CPM_SET_CMND_BUFFER
        ret

; Each of these takes its field at HL, and leaves HL after it.
sign_on:
        ld a,(hl)
        inc hl
        cp SIGN_ON_END
        ret z
        firmware TXT_OUTPUT
        jr sign_on

; Entry: DE = the firmware's routine for the table
translate_keys:
        ld (translate_key.routine),de
        ld de,translate_key
        ; continues in for_each

; A count, and so many items.
; Entry: DE = the routine that takes one
for_each:
        ld b,(hl)
        inc hl
        inc b
.next:  dec b
        ret z
        push bc
        push de
        call .item
        pop de
        pop bc
        jr .next
.item:  push de
        ret

; A character for the printer.
list_character:
        ld c,(hl)
        inc hl
        push hl
        ld de,BIOS_LIST_OFFSET
        call enter_bios
        pop hl
        ret

; A code, and the key that is to give it.
translate_key:
        ld b,(hl)
        inc hl
        ld a,(hl)
        inc hl
        push hl
        call CPM_ENTER_FIRMWARE
.routine:
        dw KM_SET_TRANSLATE
        pop hl
        ret

; A token, a length, and the text.
set_expansion:
        ld a,(hl)
        inc hl
        or FIRST_EXPANSION_TOKEN
        ld c,(hl)
        inc hl
        push hl
        ld b,0
        add hl,bc
        ex (sp),hl
        ld b,a
        firmware KM_SET_EXPAND
        pop hl
        ret

text_not_configured:
        db "This disc has no configuration: run SETUP",CHAR_CR,CHAR_LF,"$"

rom_jumpblock:
        dw 0

disc_timings:                           ; for SETUP DISC
        dw 0,0                          ; the motor
        db 175,15                       ; write current off, head settle
.step:  db 0
        db 1,3                          ; head unload, head load

        ds TPA + SECTOR_SIZE - $
        include "configuration.asm"
        ds TPA + 2 * SECTOR_SIZE - $
