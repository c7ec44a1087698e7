; How every utility begins and ends. A program includes this first, and has a routine `main`.

        include "firmware.inc"
        include "../../../include/characters.inc"
        include "../../../include/cpm.inc"
        include "../../../include/rom.inc"
        include "../../files.inc"

TOP_OF_STORE            equ BDOS_JUMP + 1       ; holds the first address that is not the program's
COMMAND_TAIL            equ DEFAULT_DMA ; a length, then the parameters in upper case
STACK_SIZE              equ 128

FALSE                   equ &00
TRUE                    equ &FF
DRIVE_A                 equ 0
DRIVE_B                 equ 1
SECTOR_SIZE             equ 512

; Calls the firmware or the extended BIOS, in the way that suits either setting of SET REG SAVE.
        macro firmware routine
        call CPM_ENTER_FIRMWARE
        dw routine
        endm

        macro call_bdos function
        ld c,function
        call BDOS
        endm

; Prints a text, in which \n ends a line. Preserves every register.
        macro say message
        call print_inline
        dz message
        endm

; Prints the rest of a line, and abandons the program.
        macro give_up message
        call abandon_inline
        dz message
        endm

        org TPA

        ld sp,(TOP_OF_STORE)
        call main
        ; continues in leave

; Returns to CP/M.
leave:  ld hl,(way_out)
        jp (hl)

; Behind `give_up`.
abandon_inline:
        pop hl
        call print_string
        call new_line
        ld hl,(when_abandoned)
        call call_hl
        jr leave

call_hl:
        jp (hl)

nothing:
        ret

; Entry: HL = the first address that the program does not use
; Exit:  HL = how many bytes are free from there to the stack; carry true and HL = 0 if none
;        DE corrupt
room_above:
        ld de,STACK_SIZE
        add hl,de
        ex de,hl
        ld hl,(TOP_OF_STORE)
        or a
        sbc hl,de
        ret nc
        ld hl,0
        ret

way_out:
        dw WARM_BOOT_JUMP               ; ask_for_system_disc, once discs have been changed
when_abandoned:
        dw nothing                      ; tidies up, or says what was left half done

        include "console.asm"
