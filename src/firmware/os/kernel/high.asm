; The high kernel: the code that must work whichever ROMs are on. It is stored here, and start-up
; copies it to &B900.
;
; The Gate Array cannot be read, so the firmware keeps its port in B' and its mode and ROM state
; in C'. Code that changes them runs in the alternate registers with interrupts off, and may use
; AF', DE' and HL' as it likes. It must leave carry' false (see interrupt_entry), and it ends by
; turning interrupts on.

HIGH_KERNEL             equ &B900

high_kernel_image:
        phase HIGH_KERNEL

        jp kl_u_rom_enable
        jp kl_u_rom_disable
        jp kl_l_rom_enable
        jp kl_l_rom_disable
        jp kl_rom_restore
        jp kl_rom_select
        jp kl_curr_selection
        jp kl_probe_rom
        jp kl_rom_deselect
        jp kl_ldir
        jp kl_lddr

; KL POLL SYNCHRONOUS: is an event waiting that outranks the one that is running?
; Exit:  carry if so. A and the other flags corrupt.
kl_poll_synchronous:
        ld a,(kl_sync_queue + 1)
        or a
        ret z
        jr compare_priority
        ds KL_SCAN_NEEDED - $

; KL SCAN NEEDED: have the next interrupt scan the keyboard.
; Exit:  HL corrupt.
kl_scan_needed:
        ld hl,kl_ticker_divider
        ld (hl),1
        ret

; The rest of KL POLL SYNCHRONOUS, for a queue that is not empty.
compare_priority:
        push hl
        ld hl,(kl_sync_queue)
        inc hl
        inc hl
        inc hl
        ld a,(kl_priority)
        cp (hl)
        pop hl
        ret

        include "interrupt-entry.asm"
        include "far-calls.asm"
        include "rom-state.asm"

HIGH_KERNEL_SIZE        equ $ - HIGH_KERNEL
        assert $ <= MAIN_JUMPBLOCK,"the high kernel runs into the jumpblock"
        dephase
