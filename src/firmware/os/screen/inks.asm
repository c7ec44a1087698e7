; Screen Pack: encoding inks, their colours, and flashing.
; Colours are kept as hardware numbers, and reach the Gate Array at the next frame flyback.

COLOUR_COUNT            equ 32          ; 27, and five that repeat some of them
DEFAULT_FLASH_PERIOD    equ 10
FLASH_EVENT_CLASS       equ (1 << CLASS_ASYNCHRONOUS_BIT) | (1 << CLASS_NEAR_BIT)

; The hardware number of each colour. Colour = 9 * green + 3 * red + blue, each from 0 to 2.
scr_hardware_colours:
        db &14,&04,&15,&1C,&18,&1D,&0C,&05,&0D
        db &16,&06,&17,&1E,&00,&1F,&0E,&07,&0F
        db &12,&02,&13,&1A,&19,&1B,&0A,&03,&0B
        db &01,&08,&09,&10,&11

; Restore the default colours and flash periods.
; Exit:  AF, BC, DE, HL corrupt.
scr_reset_inks:
        ld hl,.defaults
        ld de,scr_flash_periods
        ld bc,.end - .defaults
        ldir
        xor a
        ld (scr_flash_phase),a
        ret
.defaults:
        db DEFAULT_FLASH_PERIOD,DEFAULT_FLASH_PERIOD
        db &04, &04,&0A,&13,&0C,&0B,&14,&15,&0D,&06,&1E,&1F,&07,&12,&19,&04,&17
        db &04, &04,&0A,&13,&0C,&0B,&14,&15,&0D,&06,&1E,&1F,&07,&12,&19,&0A,&07
.end:

; Which bits of a screen byte hold each bit of an ink number, lowest first. Only the last entry for
; a mode has bit 0 set.
; Exit:  HL = the table for the present mode. AF corrupt.
scr_ink_planes:
        ld a,(scr_mode)
        cp 1
        ld hl,.mode_0
        ret c
        ld hl,.mode_1
        ret z
        ld hl,.mode_2
        ret
.mode_0:
        db %11000000,%00001100,%00110000,%00000011
.mode_1:
        db %11110000,%00001111
.mode_2:
        db %11111111

; SCR INK ENCODE: the screen byte whose pixels all have an ink.
; Entry: A = ink. Bits that the mode has no use for are ignored.
; Exit:  A = encoded ink. Flags corrupt.
scr_ink_encode:
        push hl
        push de
        ld e,a
        ld d,0
        call scr_ink_planes
.plane: rr e
        sbc a,a
        and (hl)
        or d
        ld d,a
        bit 0,(hl)
        inc hl
        jr z,.plane
        pop de
        pop hl
        ret

; SCR INK DECODE: the ink of a screen byte's leftmost pixel.
; Entry: A = encoded ink.
; Exit:  A = ink. Flags corrupt.
scr_ink_decode:
        push bc
        push af
        call scr_pixel_layout
        pop af
        call scr_read.decode
        pop bc
        ret

; SCR READ (indirection): the ink of a pixel.
; Entry: HL = screen address, C = the pixel's mask.
; Exit:  A = ink. Flags corrupt.
scr_read:
        ld a,(hl)
.decode:
        push hl
        push bc
        and c
        ld c,a
        call scr_ink_planes
        ld b,1                          ; what this plane is worth
        push de
        ld e,0
.plane: ld a,(hl)
        and c
        jr z,.next
        ld a,e
        or b
        ld e,a
.next:  sla b
        bit 0,(hl)
        inc hl
        jr z,.plane
        ld a,e
        pop de
        pop bc
        pop hl
        ret

; SCR SET INK: choose an ink's colours. It flashes if they differ.
; Entry: A = ink, B = first colour, C = second colour.
; Exit:  AF, BC, DE, HL corrupt.
scr_set_ink:
        and PEN_COUNT - 1
        inc a
        jr scr_set_border.entry

; SCR SET BORDER: choose the border's colours. It flashes if they differ.
; Entry: B = first colour, C = second colour.
; Exit:  AF, BC, DE, HL corrupt.
scr_set_border:
        xor a
.entry: call scr_colour_entry
        ld a,b
        call .store
        add hl,de
        ld a,c
        call .store
        ld a,&FF
        ld (scr_inks_changed),a
        ret
.store: push hl
        and COLOUR_COUNT - 1
        ld hl,scr_hardware_colours
        call add_a_to_hl
        ld a,(hl)
        pop hl
        ld (hl),a
        ret

; SCR GET INK
; Entry: A = ink.
; Exit:  B = first colour, C = second colour. AF, DE, HL corrupt.
scr_get_ink:
        and PEN_COUNT - 1
        inc a
        jr scr_get_border.entry

; SCR GET BORDER
; Exit:  B = first colour, C = second colour. AF, DE, HL corrupt.
scr_get_border:
        xor a
.entry: call scr_colour_entry
        ld a,(hl)
        add hl,de
        ld e,(hl)
        call .search
        ld b,c
        ld a,e
.search:
        and GA_COLOUR_MASK
        ld hl,scr_hardware_colours
        ld c,0
.try:   cp (hl)
        ret z
        inc hl
        inc c
        jr .try

; Where a first colour is kept.
; Entry: A = 0 for the border, or ink + 1.
; Exit:  HL = its address, DE = the distance to the second colour. Flags corrupt.
scr_colour_entry:
        ld hl,scr_first_colours
        ld e,a
        ld d,0
        add hl,de
        ld de,scr_second_colours - scr_first_colours
        ret

; SCR SET FLASHING: choose how long flashing inks show each colour, from the next change on.
; Entry: H = frames for the first colour, L = for the second. 0 means 256.
scr_set_flashing:
        ld (scr_flash_periods),hl
        ret

; SCR GET FLASHING
; Exit:  H = frames for the first colour, L = for the second.
scr_get_flashing:
        ld hl,(scr_flash_periods)
        ret

; Stop the flashing and give every ink the colour of ink 0, which hides what is on the screen.
; Exit:  AF, BC, DE, HL corrupt.
scr_blank_inks:
        ld hl,scr_flash_block
        call kl_del_frame_fly
        call scr_flash_state
        jp mc_clear_inks

; Show the inks again, in their other colours, and keep them flashing.
; Exit:  AF, BC, DE, HL corrupt.
scr_start_flashing:
        call scr_flash_event.swap
        ld hl,scr_flash_block
        ld de,scr_flash_event
        ld b,FLASH_EVENT_CLASS
        jp kl_new_frame_fly

; Runs at each frame flyback: swap the colours when it is time, and send any that have changed.
; Exit:  AF, DE, HL corrupt.
scr_flash_event:
        ld hl,scr_flash_count
        dec (hl)
        jr z,.swap
        ld a,(scr_inks_changed)
        or a
        ret z
        call scr_flash_state
        jr .send
.swap:  ld hl,scr_flash_phase
        ld a,(hl)
        cpl
        ld (hl),a
        call scr_flash_state
        ld (scr_flash_count),a
.send:  xor a
        ld (scr_inks_changed),a
        jp mc_set_inks

; What the present phase of the flashing shows.
; Exit:  DE = its ink vector, A = its period. Flags corrupt.
scr_flash_state:
        ld a,(scr_flash_phase)
        or a
        ld de,scr_second_colours
        ld a,(scr_flash_periods)
        ret z
        ld de,scr_first_colours
        ld a,(scr_flash_periods + 1)
        ret
