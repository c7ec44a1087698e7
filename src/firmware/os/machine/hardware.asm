; The machine pack's routines for the Gate Array, the CRTC and the sound chip. They change the
; hardware alone, and do not tell the packs above them.

PEN_COUNT               equ 16
MODE_COUNT              equ 3

; MC WAIT FLYBACK: wait until the beam is flying back to the top. All registers are preserved.
mc_wait_flyback:
        push af
.wait:  ld a,high PORT_PPI_B
        in a,(0)
        rra
        jr nc,.wait
        pop af
        ret

; MC SET MODE. Entry: A = 0, 1 or 2; any other is ignored. Exit: AF corrupt.
mc_set_mode:
        cp MODE_COUNT
        ret nc
        di
        exx
        xor c
        and GA_MODE_MASK
        xor c
        ld c,a
        jp apply_rom_state

; MC SCREEN OFFSET: say where the picture starts.
; Entry: A = the top byte of its 16K, HL = the offset into that. Exit: AF corrupt.
mc_screen_offset:
        push bc
        push de
        push hl
        rrca                            ; the CRTC counts words, and has the 16K in bits 4 and 5
        rrca
        and CRTC_BASE_BITS
        ld d,a
        srl h
        rr l
        ld a,h
        and CRTC_OFFSET_BITS
        or d
        ld e,CRTC_START_HIGH
        call write_crtc
        inc e                           ; CRTC_START_LOW
        ld a,l
        call write_crtc
        pop hl
        pop de
        pop bc
        ret

; Write A to CRTC register E. Exit: B corrupt.
write_crtc:
        ld b,high PORT_CRTC_SELECT
        out (c),e
        inc b                           ; PORT_CRTC_WRITE
        out (c),a
        ret

; MC CLEAR INKS: give the border one colour and every pen another.
; Entry: DE = those two hardware colours. Exit: AF corrupt.
mc_clear_inks:
        push hl
        ld hl,0
        jr set_inks

; MC SET INKS: set the colours of the border and of all the pens.
; Entry: DE = 17 hardware colours, the border's first. Exit: AF corrupt.
mc_set_inks:
        push hl
        ld hl,1

; HL = the step from one pen's colour to the next. The caller's HL is on the stack.
set_inks:
        push de
        push bc
        ex de,hl
        ld bc,PORT_GATE_ARRAY + GA_BORDER
        call .set
        inc hl
        ld c,GA_SELECT_PEN
.pen:   call .set
        add hl,de
        inc c
        bit 4,c
        assert PEN_COUNT == 1 << 4
        jr z,.pen
        pop bc
        pop de
        pop hl
        ret

.set:   out (c),c
        ld a,(hl)
        and GA_COLOUR_MASK
        or GA_SET_COLOUR
        out (c),a
        ret

; MC SOUND REGISTER: write to the sound chip.
; Entry: A = the register, C = the value. Exit: AF and BC corrupt. Interrupts on.
mc_sound_register:
        di
        call psg_write
        ei
        ret

; The same, for a caller that has interrupts off.
psg_write:
        call psg_select
        ld b,high PORT_PPI_A
        out (c),c
        ld c,a
        or PPI_C_PSG_WRITE
        ld b,high PORT_PPI_C
        out (c),a
        out (c),c
        ret

; Select the sound chip's register A. Interrupts must be off.
; Exit:  A = port C with the sound chip idle and the cassette's bits as they were. B = that port.
psg_select:
        ld b,high PORT_PPI_A
        out (c),a
        ld b,high PORT_PPI_C
        in a,(c)
        or PPI_C_PSG_SELECT
        out (c),a
        and PPI_C_MOTOR | PPI_C_TAPE_WRITE
        out (c),a
        ret
