; Graphics VDU: lines.
;
; A line has one pixel at each step along its longer axis: the one nearest the true line, or on a
; tie the one nearer its far end. It is always drawn rightwards (if it is shallow) or upwards, so it
; has the same pixels whichever end was given first. The pixels come in straight runs, one for each
; step across, and the line is drawn a run at a time.

SOLID_LINE              equ &FF

        enum gra_work
gra_line_along:         ds 2            ; base coordinates of the next pixel to draw
gra_line_across:        ds 2
gra_line_is_shallow:    ds 1            ; not zero if it runs along x
gra_line_step:          ds 2            ; across from one run to the next: 1 or -1
gra_line_hidden:        ds 2            ; pixels to pass over before the first that is drawn
gra_line_left:          ds 2            ; pixels still to draw
gra_line_steps_left:    ds 2            ; steps across before it leaves the window for good
        endenum
        enum scr_spare
gra_line_rise:          ds 2            ; how far it goes across
gra_line_run:           ds 2            ; a run is this long,
gra_line_fraction:      ds 2            ; plus this much divided by the rise,
gra_line_error:         ds 2            ; which mounts up here
        endenum

; GRA LINE RELATIVE: draw a line to a point at a distance from the cursor.
; Entry: DE = x distance, HL = y distance.
; Exit:  AF, BC, DE, HL corrupt.
gra_line_relative:
        call gra_add_cursor
        ; continues in gra_line_absolute

; GRA LINE ABSOLUTE: as GRA LINE, through the indirection.
gra_line_absolute:
        jp GRA_LINE

; GRA LINE (indirection): draw a line from the cursor to a point, and move the cursor there.
; Entry: DE = user x, HL = user y.
; Exit:  AF, BC, DE, HL corrupt.
gra_line:
        call gra_line_measure
        push hl
        call gra_line_clip_along
        call c,gra_line_clip_across
        pop hl
        ret nc
        call gra_line_first_run
.run:   ex de,hl                        ; DE = the run's length
        ld hl,(gra_line_hidden)
        or a
        sbc hl,de
        jr nc,.passed
        call gra_negate
        ex de,hl                        ; DE = the part that is not hidden
        ld hl,(gra_line_left)
        or a
        sbc hl,de
        jr z,.last
        jr c,.last
        ld (gra_line_left),hl
        call gra_line_draw_run
        ld hl,0
.passed:
        ld (gra_line_hidden),hl
        ld hl,(gra_line_steps_left)
        dec hl
        bit SIGN_BIT,h
        ret nz
        ld (gra_line_steps_left),hl
        ld hl,(gra_line_across)
        ld de,(gra_line_step)
        add hl,de
        ld (gra_line_across),hl
        ld hl,(gra_line_error)
        ld de,(gra_line_fraction)
        add hl,de
        ld de,(gra_line_rise)
        sbc hl,de
        jr nc,.carried
        add hl,de                       ; sets carry again
.carried:
        ld (gra_line_error),hl
        ld hl,(gra_line_run)
        jr c,.run
        inc hl
        jr .run
.last:  add hl,de
        ex de,hl
        ; continues in gra_line_draw_run

; Draw the next pixels along the line, if they are in the window.
; Entry: DE = how many.
; Exit:  AF, BC, DE, HL corrupt.
gra_line_draw_run:
        ld hl,(gra_line_along)
        push hl
        add hl,de
        ld (gra_line_along),hl
        dec hl
        ld b,h
        ld c,l                          ; the last pixel
        pop hl                          ; and the first
        ld de,(gra_line_across)
        ld a,(gra_line_is_shallow)
        or a
        jr nz,.level
        call gra_x_in_window
        ret nc
        call .is_solid
        jp z,scr_vertical
        jr gra_masked_vertical
.level: ex de,hl
        call gra_y_in_window
        ret nc
        call .is_solid
        jp z,scr_horizontal
        jr gra_masked_horizontal
.is_solid:
        ld a,(gra_line_mask)
        cp SOLID_LINE
        ld a,(gra_pen)
        ret

; As SCR VERTICAL, but in the pen and the background as the line mask says.
gra_masked_vertical:
        call scr_start_vertical
        ld a,(gra_line_mask)
        ld d,a
.pixel: rlc d
        call gra_write_masked
        call scr_prev_line
        dec e
        jr nz,.pixel
        ld a,d
        ld (gra_line_mask),a
        ret

; As SCR HORIZONTAL, but in the pen and the background as the line mask says. Neighbours in a byte
; that are alike are written together.
gra_masked_horizontal:
        push ix
        push bc
        ex (sp),hl
        or a
        sbc hl,de
        inc hl
        ex (sp),hl
        call scr_dot_position
        pop ix                          ; pixels to draw
        ld a,(gra_line_mask)
        ld d,a
        ld e,c                          ; the next pixel
.group: ld c,0
.pixel: ld a,c
        or e
        ld c,a
        rlc d
        dec ix
        ld a,ixh
        or ixl
        jr z,.last
        rrc e
        jr c,.next_byte
        ld a,d
        and %10000001                   ; this pixel's bit and the next one's
        jp pe,.pixel
        call .write
        jr .group
.next_byte:
        call .write
        call scr_next_byte
        jr .group
.last:  pop ix
        ld a,d
        ld (gra_line_mask),a
.write: ld a,d
        rra
        ; continues in gra_write_masked

; Write pixels in the pen or as background.
; Entry: Carry for the pen. HL = screen address, C = mask of the pixels.
; Exit:  AF, B corrupt.
gra_write_masked:
        ld a,(gra_pen)
        jr c,.write
        ld a,(gra_transparent)
        or a
        ret nz
        ld a,(gra_paper)
.write: ld b,a
        jp SCR_WRITE
