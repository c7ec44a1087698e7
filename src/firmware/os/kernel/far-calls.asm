; Calls that change the ROM state on the way in and put it back on the way out.
;
; All pass AF, BC, DE, HL and IX to the routine and back untouched. What they leave on the stack is
; part of their contract, because a routine may reach past it to its caller's return address, as
; AMSDOS does:
;
;   FIRM JUMP                       way back                                    2 bytes
;   LOW JUMP, FAR CALL &FC to &FF   way back, ROM state                         4 bytes
;   FAR CALL to a ROM, SIDE CALL    way back, IY, ROM state and selection       6 bytes

SIDE_ROM_COUNT          equ 4

; KL LOW PCHL: as LOW JUMP, with the low address in HL.
kl_low_pchl:
        di
        push hl
        exx
        pop de
        jr low_jump.go

; LOW JUMP (RST 1): jump into the bottom 16K. Nearly every jumpblock entry is one of these.
; Entry: a low address follows the RST. Bit 15 turns the upper ROM off, and bit 14 the lower.
low_jump:
        di
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
.go:    ex af,af'
        ld a,d
        res LOW_UPPER_OFF_BIT,d
        res LOW_LOWER_OFF_BIT,d
        rlca
        rlca

; Enter the routine at DE', with the ROMs that bits 1 and 0 of A' turn off, and arrange for the
; present state to come back when it returns.
enter_with_state:
        push bc
        ld hl,state_return
.enter: push hl
        push de
        add a,a
        add a,a

; Take the ROM state from A' (as in C'), leave the alternate registers, and return.
leave_with_state:
        xor c
        and GA_ROMS_OFF
        xor c                           ; clears carry'
        ld c,a
        out (c),c
        ex af,af'
        exx
        ei
        ret

; The way back from enter_with_state.
state_return:
        di
        exx
        ex af,af'
        pop hl
        ld a,l
        jr leave_with_state

; KL SIDE PCHL: as SIDE CALL, with the side address in HL.
kl_side_pchl:
        di
        push hl
        exx
        pop de
        jr side_call.go

; SIDE CALL (RST 2): call a routine in one of the four ROMs that begin with the foreground ROM.
; Entry: a side address follows the RST. Bits 15 and 14 say which ROM, the rest where in it.
side_call:
        di
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push hl
.go:    ex af,af'
        ld a,d
        set 7,d                         ; DE = the address, from &C000 up
        set 6,d
        rlca
        rlca
        and SIDE_ROM_COUNT - 1
        ld hl,kl_foreground_rom
        add a,(hl)
        jr far_call.go

; KL FAR PCHL: as FAR CALL, with the address in HL and the ROM select byte in C.
kl_far_pchl:
        di
        ex af,af'
        ld a,c
        push hl
        exx
        pop de
        jr far_call.go

; KL FAR CALL: as FAR CALL, with HL pointing at the far address.
kl_far_call:
        di
        push hl
        exx
        pop hl
        jr far_call.read

; FAR CALL (RST 3): call a routine anywhere.
; Entry: the word after the RST points at a far address: the routine, then a ROM select byte.
; A background ROM finds its data area in IY.
far_call:
        di
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push hl
        ex de,hl
.read:  ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ex af,af'
        ld a,(hl)
.go:    cp FAR_BOTH_ROMS
        jr nc,enter_with_state
        ld hl,kl_upper_rom
        ld b,(hl)
        push bc
        push iy
        call latch_upper_rom
        cp BACKGROUND_ROMS
        jr nc,.enter
        add a,a
        add a,low kl_rom_data
        ld l,a
        assert high kl_upper_rom == high kl_variables_end
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        push hl
        pop iy
.enter: ld a,FAR_UPPER_ROM
        ld hl,far_return
        jr enter_with_state.enter

; The way back from a routine in a ROM that far_call selected.
far_return:
        di
        exx
        ex af,af'
        pop iy
        pop hl
        ld a,h
        call latch_upper_rom
        ld a,l
        jr leave_with_state

; Select upper ROM A. Runs in the alternate registers, and leaves B' as it should be.
latch_upper_rom:
        ld (kl_upper_rom),a
        ld b,high PORT_ROM_SELECT
        out (c),a
        ld b,high PORT_GATE_ARRAY
        ret

; FIRM JUMP (RST 5): jump to the address that follows the RST, with the lower ROM on. It is turned
; off when the routine returns. The upper ROM is left alone.
firm_jump:
        di
        exx
        pop hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld hl,lower_rom_off
        push hl
        push de
        res GA_LOWER_ROM_OFF_BIT,c
        out (c),c                       ; as apply_rom_state: all of BASIC's arithmetic comes here
        exx
        ei
        ret

; Turn the lower ROM off, changing no register or flag.
lower_rom_off:
        di
        exx
        set GA_LOWER_ROM_OFF_BIT,c

; Send C' to the Gate Array, leave the alternate registers, and return.
apply_rom_state:
        out (c),c
        exx
        ei
        ret

; RST 6 was run with the lower ROM on. Note the ROM state for the user's routine, which may want
; to restore it, and go to that routine in RAM.
user_restart_from_rom:
        di
        exx
        ld hl,user_restart_state
        ld (hl),c
        ld l,low user_restart
        push hl
        exx
        jr lower_rom_off
