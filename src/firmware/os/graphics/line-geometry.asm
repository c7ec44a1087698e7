; Graphics VDU: the sums that come before a line is drawn: its axes, its clipping and its runs.

; Move the cursor, and find the line's axes, the end that it is drawn from, its step and its rise.
; Entry: DE = user x, HL = user y of the new end.
; Exit:  HL = how far it goes along. Zero if it is drawn from the old end. A, BC, DE corrupt.
gra_line_measure:
        push de
        push hl
        call gra_ask_cursor
        call gra_from_user
        ld (gra_line_along),de
        ld (gra_line_across),hl
        ld b,h
        ld c,l
        pop hl
        pop de
        call gra_move_to_base
        or a
        sbc hl,bc
        ex de,hl
        ld bc,(gra_line_along)
        or a
        sbc hl,bc                       ; HL = x distance, DE = y distance
        push hl
        push de
        call gra_magnitude
        ex de,hl
        call gra_magnitude
        or a
        sbc hl,de
        sbc a,a
        ld (gra_line_is_shallow),a
        pop de
        pop hl
        jr c,.have_axes
        push hl
        ld hl,(gra_line_across)
        ld (gra_line_along),hl
        ld (gra_line_across),bc
        ex de,hl
        pop de
.have_axes:                             ; HL = distance along, DE = distance across
        bit SIGN_BIT,h
        push af
        jr z,.have_start
        push hl
        ld bc,(gra_line_along)
        add hl,bc
        ld (gra_line_along),hl
        ld hl,(gra_line_across)
        add hl,de
        ld (gra_line_across),hl
        ex de,hl
        call gra_negate
        ex de,hl
        pop hl
        call gra_negate
.have_start:
        ex de,hl
        ld bc,1
        bit SIGN_BIT,h
        jr z,.have_step
        ld bc,-1
        call gra_negate
.have_step:
        ld (gra_line_step),bc
        ld (gra_line_rise),hl
        ex de,hl
        pop af
        ret

; Find which pixels along the line are to be drawn: those in the window, perhaps less the old end.
; Entry: As gra_line_measure leaves it.
; Exit:  Carry if there are any. A, BC, DE, HL corrupt.
gra_line_clip_along:
        push af
        ld de,(gra_line_along)
        add hl,de                       ; DE = the first pixel, HL = the last
        pop af
        ld a,(gra_first_point)
        jr z,.old_end_first
        or a
        jr nz,.have_ends
        dec hl
        jr .have_ends
.old_end_first:
        or a
        jr nz,.have_ends
        inc de
.have_ends:
        ld a,h
        or a
        ret m
        push hl
        ld a,(gra_line_is_shallow)
        call gra_window_edges
        bit SIGN_BIT,d
        jr nz,.from_edge
        sbc hl,de
        jr c,.have_first
        add hl,de
.from_edge:
        ex de,hl
.have_first:
        ld hl,(gra_line_along)
        ld (gra_line_along),de
        call gra_negate
        add hl,de
        ld (gra_line_hidden),hl
        pop hl
        call gra_trim
        or a
        sbc hl,de
        inc hl
        ld (gra_line_left),hl
        ccf
        ret

; Find how many steps across the line may take before it is past the window.
; Exit:  Carry if it reaches the window's rows (or columns) at all. A, BC, DE, HL corrupt.
gra_line_clip_across:
        ld a,(gra_line_is_shallow)
        cpl
        call gra_window_edges
        ld de,(gra_line_across)
        sbc hl,de
        push hl
        ld h,b
        ld l,c
        or a
        sbc hl,de
        pop de
        ld a,(gra_line_step + 1)
        or a
        jr z,.have_distances
        call gra_negate
        ex de,hl
        call gra_negate
.have_distances:                        ; DE = steps to the near edge, HL = to the far one
        ld a,h
        or a
        ret m
        ld (gra_line_steps_left),hl
        bit SIGN_BIT,d
        jr nz,.reaches
        ld hl,(gra_line_rise)
        sbc hl,de
.reaches:
        ccf
        ret

; Entry: A = 0 for the window's bottom and top, else for its left and right.
; Exit:  HL = the lower edge, BC = the higher, in base coordinates. No carry.
gra_window_edges:
        or a
        ld hl,(gra_left)
        ld bc,(gra_right)
        ret nz
        ld hl,(gra_bottom)
        ld bc,(gra_top)
        ret

; Work out the runs. The first is half as long as the others, as it starts in mid-pixel.
; Entry: HL = how far the line goes along.
; Exit:  HL = the first run's length. AF, BC, DE corrupt.
gra_line_first_run:
        ld bc,(gra_line_rise)
        ld a,b
        or c
        jr z,.straight
        dec hl
        srl h
        rr l
        push af                         ; carry if the length is even
        call gra_divide                 ; half the line, rounded down
        ld (gra_line_error),hl
        pop af
        push de
        adc hl,hl                       ; doubling that gives the whole, without dividing again
        inc hl
        ex de,hl
        add hl,hl
        ex de,hl
.reduce:
        sbc hl,bc
        inc de
        jr nc,.reduce
        add hl,bc
        dec de
        ld (gra_line_run),de
        ld (gra_line_fraction),hl
        pop hl
.straight:
        inc hl
        ret

; Divide, with no signs.
; Entry: HL = dividend, BC = divisor, up to &8000.
; Exit:  DE = quotient, HL = remainder. AF corrupt.
gra_divide:
        ex de,hl
        ld hl,0
        ld a,d
        or a
        ld a,16
        jr nz,.bit
        ld d,e                          ; a byte needs only half the steps
        ld e,l
        ld a,8
.bit:   sla e
        rl d
        adc hl,hl
        sbc hl,bc
        inc e
        jr nc,.next
        add hl,bc
        dec e
.next:  dec a
        jr nz,.bit
        ret

; Exit:  HL = HL without its sign. AF corrupt.
gra_magnitude:
        bit SIGN_BIT,h
        ret z
        ; continues in gra_negate

; Exit:  HL = -HL. AF corrupt.
gra_negate:
        xor a
        sub l
        ld l,a
        sbc a,a
        sub h
        ld h,a
        ret
