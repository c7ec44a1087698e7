; The BIOS's two jumpblocks. A warm boot copies the standard one to just after the BDOS, and a cold
; boot copies the extended one to &BE80, after the disc commands.

; The standard jumpblock. A boot sector is given this address.
        pin_at &C17F
bios_jumpblock:
        jp bios_boot
        jp bios_wboot
        jp enter_const
        jp enter_conin
        jp enter_conout
        jp enter_list
        jp enter_punch
        jp enter_reader
        jp enter_home
        jp enter_seldsk
        jp bios_settrk
        jp bios_setsec
        jp bios_setdma
        jp enter_read
        jp enter_write
        jp enter_listst
        jp bios_sectran
        assert $ - bios_jumpblock == BIOS_ENTRY_COUNT * JUMP_SIZE

; Programs jump here to boot the disc again.
        pin_at &C1B2
        jp bar_cpm

; Boot sectors use the bytes of the extended jumpblock as a key, so its jumps go where the
; original's do. At each of those addresses is a second jump.
        macro by_way_of address,routine
.entry: jp address
        pin_at address
        jp routine
        org .entry + JUMP_SIZE
        endm

; What the jump at &0038 leads to while a program runs.
        pin_at &C163
pinned_interrupt:
        jp cpm_interrupt

        org &C460                       ; between the last of them and the BIOS commands
extended_jumpblock:
        by_way_of &C168,enter_firmware
        by_way_of &C0DB,set_reg_save
        by_way_of &C389,set_sio
        by_way_of &C301,set_cmnd_buffer
        by_way_of &C3DB,d0_in_status
        by_way_of &C3F7,d0_in
        by_way_of &C435,d0_out_status
        by_way_of &C445,d0_out
        by_way_of &C3E3,d1_in_status
        by_way_of &C3FF,d1_in
        by_way_of &C43A,d1_out_status
        by_way_of &C44B,d1_out
EXTENDED_JUMPBLOCK_SIZE equ $ - extended_jumpblock

; A standard entry that uses the firmware runs as a firmware routine does.
        macro as_firmware routine
        call enter_firmware
        dw routine
        ret
        endm

enter_const:    as_firmware bios_const
enter_conin:    as_firmware bios_conin
enter_conout:   as_firmware bios_conout
enter_list:     as_firmware bios_list
enter_punch:    as_firmware bios_punch
enter_reader:   as_firmware bios_reader
enter_home:     as_firmware bios_home
enter_seldsk:   as_firmware bios_seldsk
enter_read:     as_firmware bios_read
enter_write:    as_firmware bios_write
enter_listst:   as_firmware bios_listst
