; Graphics VDU: filling an area.
;
; A pixel is open if it is in the window and has neither the pen's ink nor the fill's. The fill
; paints upright spans of open pixels and sweeps sideways from each. A lead is a stretch of the next
; column that has an open pixel in it. The newest lead is held here, so a shape that never forks
; needs no buffer; older ones wait in the caller's buffer.

        enum 0
LEAD_X:                 ds 2
LEAD_STRETCH:           ds 2            ; base y of its bottom, then of its top
LEAD_STEP:              ds 1            ; the sweep's direction: 1 or -1. 0 if there is no lead
LEAD_SIZE:
        endenum

; A CPC needs one byte of buffer, and seven for each fork. Counting the same way makes a short
; buffer run out where it would there.
LEAD_COST               equ 7

        enum gra_work
gra_fill_ink:           ds 1            ; encoded
gra_fill_is_whole:      ds 1            ; bit 0 is cleared when a lead is lost for want of room
gra_fill_buffer:        ds 2
gra_fill_next:          ds 2            ; the first free byte in the buffer
gra_fill_room:          ds 2            ; bytes free
gra_fill_lead:          ds LEAD_SIZE
        endenum
        enum scr_spare
gra_fill_bottom:        ds 1            ; the lead that is being followed
gra_fill_top:           ds 1
gra_fill_step:          ds 1
        endenum

; GRA FILL: fill the area round the cursor, as far as the window's edges and pixels that have the
; pen's ink or the fill's. It does not leak between pixels that touch at their corners.
; Entry: A = ink, HL = a buffer, DE = its length (0 means 65536).
; Exit:  Carry if it is all filled. No carry if the cursor is not on an open pixel, or if the buffer
;        was too short and part was left out. A, BC, DE, HL corrupt.
gra_fill:
        call scr_ink_encode
        ld (gra_fill_ink),a
        ld (gra_fill_buffer),hl
        ld (gra_fill_next),hl
        dec de
        ld (gra_fill_room),de
        call gra_ask_cursor
        call gra_from_user
        call gra_in_window
        ret nc
        ld h,l
        call gra_fill_span
        ret nc
        xor a
        ld (gra_fill_lead + LEAD_STEP),a
        inc a
        ld (gra_fill_is_whole),a
        push de
        push hl
        call .sweep
        pop hl
        pop de
        ld a,-1
.sweep: call gra_fill_look
.lead:  call gra_fill_take_lead
        jr z,.done
        ld (gra_fill_bottom),hl
        ld (gra_fill_step),a
        call gra_fill_span
        jr nc,.lead
        push hl
        ld l,h                          ; the rest of the lead can wait
        inc l
        ld a,(gra_fill_top)
        ld h,a
        cp l
        ld a,(gra_fill_step)
        call nc,gra_fill_hold
        pop hl
        push hl
        ld a,(gra_fill_bottom)          ; where the span overhangs the lead, look behind it too
        ld h,a
        call .look_back
        pop hl
        push hl
        ld a,(gra_fill_top)
        ld l,a
        call .look_back
        pop hl
        ld a,(gra_fill_step)
        jr .sweep
.done:  ld a,(gra_fill_is_whole)
        rra
        ret
.look_back:
        ld a,l
        cp h
        ret nc
        ld a,(gra_fill_step)
        neg
        ; continues in gra_fill_look

; Look beside a painted span, and hold a lead if there is an open pixel.
; Entry: DE = base x, L to H = base y, A = 1 to look right or -1 to look left.
; Exit:  AF, BC, HL corrupt.
gra_fill_look:
        push de
        ld b,a
        inc de
        or a
        jp p,.beside
        dec de
        dec de
.beside:
        call gra_x_in_window
        ld a,b
        call c,gra_fill_hold
        pop de
        ret

; Hold a stretch as the newest lead, if it has an open pixel.
; Entry: DE = base x, L to H = base y, A = step.
; Exit:  AF, BC, HL corrupt.
gra_fill_hold:
        push af
        push de
        push hl
        call gra_fill_seek
        push af
        call c,gra_fill_shelve_lead
        pop af
        pop hl
        pop de
        pop bc
        ret nc
        ld (gra_fill_lead + LEAD_X),de
        ld (gra_fill_lead + LEAD_STRETCH),hl
        ld a,b
        ld (gra_fill_lead + LEAD_STEP),a
        ret

; Move the held lead, if there is one, to the buffer.
; Exit:  AF, BC, DE, HL corrupt.
gra_fill_shelve_lead:
        ld a,(gra_fill_lead + LEAD_STEP)
        or a
        ret z
        ld hl,(gra_fill_room)
        ld bc,LEAD_COST
        sbc hl,bc
        jr c,.full
        ld (gra_fill_room),hl
        ld hl,gra_fill_lead
        ld de,(gra_fill_next)
        ld c,LEAD_SIZE
        ldir
        ld (gra_fill_next),de
        ret
.full:  xor a
        ld (gra_fill_is_whole),a
        ret

; Take the newest lead.
; Exit:  Zero if there is none. Otherwise DE = base x, L to H = base y, A = step. BC corrupt.
gra_fill_take_lead:
        ld a,(gra_fill_lead + LEAD_STEP)
        or a
        jr nz,.held
        ld hl,(gra_fill_next)
        ld de,(gra_fill_buffer)
        sbc hl,de
        ret z
        ld bc,LEAD_COST
        ld hl,(gra_fill_room)
        add hl,bc
        ld (gra_fill_room),hl
        ld hl,(gra_fill_next)
        ld de,gra_fill_lead + LEAD_SIZE
        ld b,LEAD_SIZE
.byte:  dec hl
        dec de
        rst RST_RAM_LAM                 ; BASIC's buffer is usually under this ROM
        ld (de),a
        djnz .byte
        ld (gra_fill_next),hl
.held:  ld hl,gra_fill_lead + LEAD_STEP
        ld a,(hl)
        ld (hl),0
        ld de,(gra_fill_lead + LEAD_X)
        ld hl,(gra_fill_lead + LEAD_STRETCH)
        or a
        ret

; Is the pixel with mask C at HL open? D = the fill's ink, E = the pen. If so, A XOR (HL) paints it.
        macro JUMP_UNLESS_OPEN closed
        ld a,(hl)
        xor e
        and c
        jr z,closed
        ld a,(hl)
        xor d
        and c
        jr z,closed
        endm

; Find the lowest open pixel in a stretch of a column.
; Entry: DE = base x, L to H = base y. The stretch may be empty.
; Exit:  Carry if there is one, with B = its y, HL = its address, C = its mask, D = the fill's ink
;        and E = the pen. Otherwise those are corrupt. A corrupt.
gra_fill_seek:
        ld a,h
        sub l
        ccf
        ret nc
        inc a
        push hl
        push af
        ld h,0
        call scr_dot_position
        pop af
        ld b,a
        ld de,(gra_pen)
        ld a,(gra_fill_ink)
        ld d,a
.pixel: JUMP_UNLESS_OPEN .next
        pop af                          ; the top of the stretch
        sub b
        inc a
        ld b,a
        scf
        ret
.next:  call scr_prev_line
        djnz .pixel
        pop hl
        or a
        ret

; Paint the span that holds the lowest open pixel in a stretch of a column.
; Entry: DE = base x, L to H = base y.
; Exit:  Carry if there is one, with L to H = the span. A, BC corrupt.
gra_fill_span:
        push de
        call gra_fill_seek
        jr nc,.done
        push hl
        push bc
        ld a,(gra_top)
        sub b
        ld b,a
        inc b
.up:    JUMP_UNLESS_OPEN .at_top
        xor (hl)
        ld (hl),a
        call scr_prev_line
        djnz .up
.at_top:
        ld a,(gra_top)
        sub b
        pop bc
        pop hl
        push af
        ld a,(gra_bottom)
        sub b
        jr z,.at_bottom
        neg
        ld b,a
.down:  call scr_next_line
        JUMP_UNLESS_OPEN .stopped
        xor (hl)
        ld (hl),a
        djnz .down
.stopped:
        ld a,(gra_bottom)
        add a,b
        ld b,a
.at_bottom:
        pop hl
        ld l,b
        scf
.done:  pop de
        ret
