; Starting CP/M: the cold boot, which runs the boot sector, and the warm boot, which loads the CCP
; and the BDOS.

DEFAULT_IOBYTE          equ &81         ; the console is the CPC's own, and the list is the printer

; BIOS BOOT: shuts down whatever is running, and boots from drive A. It does not return.
bios_boot:
        di
        ld sp,STACK_TOP
        call leave_program
        call flush_buffer
; |CPM: has the firmware start this ROM as the foreground program, at cold_boot.
bar_cpm:
        call motor_off
        call KL_CURR_SELECTION
        ld c,a
        ld hl,cold_boot
        jp MC_START_PROGRAM

; Gives the BIOS the least that it needs, and enters the boot sector with SP below the BIOS's data
; and BC = the ROM's BIOS jumpblock.
cold_boot:
        ld hl,BIOS_DATA
        ld b,CPM_VARIABLES_SIZE
        call clear
        ld hl,(INTERRUPT_JUMP + 1)
        ld (FIRMWARE_INTERRUPT),hl
        ld hl,CPM_DRIVES
        call start_bios
        ld hl,DEFAULT_IOBYTE            ; then drive A and user 0
        ld (IOBYTE),hl
        ld hl,bios_commands
        ld de,CPM_SET_MESSAGE
        ld bc,BIOS_COMMAND_COUNT * JUMP_SIZE
        ldir
        ld hl,extended_jumpblock
        ld bc,EXTENDED_JUMPBLOCK_SIZE
        ldir

.load:  ld de,0                         ; drive A, track 0
        ld c,BOOT_SECTOR
        ld hl,TPA
        call read_program_sector
        jr c,.enter
        ld hl,text_boot_failed
        call ask_retry                  ; whatever the answer, there is nothing else to do
        jr .load

.enter: call prepare_for_program
        ld sp,BIOS_DATA
        ld bc,bios_jumpblock
        ex de,hl                        ; the rest are undocumented, but as the original has them
        ld iy,CPM_DRIVES - POOL_DRIVES
        ld hl,TPA
        ld a,(hl)
        jp (hl)

; BIOS WBOOT: loads the CCP and the BDOS from drive A, and enters the CCP. It does not return.
bios_wboot:
        di
        ld sp,STACK_TOP
        call leave_program
        call empty_buffer
.load:  call load_system
        jr c,.loaded
        ld hl,text_cpm_failed
        call ask_retry
        jr .load

.loaded:
        push hl
        ld de,CCP_SIZE + BDOS_ENTRY_OFFSET
        add hl,de
        ld (BDOS_JUMP + 1),hl
        ld de,BDOS_SIZE - BDOS_ENTRY_OFFSET
        add hl,de
        ex de,hl
        ld hl,BIOS_WBOOT_OFFSET
        add hl,de
        ld (WARM_BOOT_JUMP + 1),hl
        ld hl,bios_jumpblock
        ld bc,BIOS_ENTRY_COUNT * JUMP_SIZE
        ldir
        ld a,OPCODE_JP
        ld (WARM_BOOT_JUMP),a
        ld (BDOS_JUMP),a
        ld bc,DEFAULT_DMA
        call bios_setdma

        call prepare_for_program
        ld hl,CCP_DRIVE_AND_USER
        ld a,(hl)
        and CCP_DRIVE_MASK
        cp DRIVE_COUNT
        jr c,.enter
        ld (hl),0                       ; the CCP could never start on a drive that is not there
.enter: ld c,(hl)
        pop hl
        jp (hl)

; Reads the CCP and the BDOS to the place that the CCP's first jump tells.
; Exit:  carry true, HL = the CCP; or carry false. A, BC, DE corrupt
load_system:
        ld de,0
        ld c,FIRST_CCP_SECTOR
        ld hl,CPM_DRIVES + DRIVES_SECTOR_BUFFER
        call read_program_sector
        ret nc
        ld hl,(CPM_DRIVES + DRIVES_SECTOR_BUFFER + 1)
        ld de,-CCP_ENTRY_OFFSET
        add hl,de
        ld de,BIOS_DATA - BIOS_ENTRY_COUNT * JUMP_SIZE - BDOS_SIZE - CCP_SIZE + 1
        or a
        sbc hl,de
        ret nc                          ; it would be loaded over the BIOS's variables
        add hl,de
        push hl
        ex de,hl
        ld hl,CPM_DRIVES + DRIVES_SECTOR_BUFFER
        ld bc,SECTOR_SIZE
        ldir
        ex de,hl

        ld de,0
        ld bc,((CCP_SIZE + BDOS_SIZE) / SECTOR_SIZE - 1) << 8 | FIRST_CCP_SECTOR
.next:  ld a,c
        inc c
        cp LAST_SYSTEM_SECTOR
        jr nz,.read
        ld c,BOOT_SECTOR
        inc d
.read:  call read_sector
        jr nc,.done
        inc h
        inc h
        djnz .next
.done:  pop hl
        ret

; As READ SECTOR, but a sector whose bytes are all the same is a failure too.
; Exit:  carry false if it failed; A, BC, HL corrupt
read_program_sector:
        call read_sector
        ret nc
        ld a,(hl)
        ld bc,SECTOR_SIZE
.next:  cpi
        scf
        ret nz
        jp pe,.next
        or a
        ret
