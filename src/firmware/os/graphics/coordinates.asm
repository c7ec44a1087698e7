; Graphics VDU: the cursor, the origin and the window.

; GRA MOVE RELATIVE: move the cursor by a distance.
; Entry: DE = x distance, HL = y distance.
; Exit:  DE, HL and flags corrupt.
gra_move_relative:
        call gra_add_cursor
        ; continues in gra_move_absolute

; GRA MOVE ABSOLUTE: move the cursor.
; Entry: DE = user x, HL = user y.
gra_move_absolute:
        ld (gra_cursor_x),de
        ld (gra_cursor_y),hl
        ret

; Turn a relative point into an absolute one.
; Entry: DE, HL = distances from the cursor.
; Exit:  DE = user x, HL = user y. Flags corrupt.
gra_add_cursor:
        push hl
        ld hl,(gra_cursor_x)
        add hl,de
        ex (sp),hl
        ld de,(gra_cursor_y)
        add hl,de
        pop de
        ret

; GRA ASK CURSOR
; Exit:  DE = user x, HL = user y.
gra_ask_cursor:
        ld de,(gra_cursor_x)
        ld hl,(gra_cursor_y)
        ret

; GRA SET ORIGIN: move the origin, and put the cursor there.
; Entry: DE = standard x, HL = standard y.
; Exit:  DE, HL = 0.
gra_set_origin:
        ld (gra_origin_x),de
        ld (gra_origin_y),hl
.home:  ld hl,0
        ld d,h
        ld e,l
        jr gra_move_absolute

; GRA GET ORIGIN
; Exit:  DE = standard x, HL = standard y.
gra_get_origin:
        ld de,(gra_origin_x)
        ld hl,(gra_origin_y)
        ret

; Move the cursor, then as GRA FROM USER.
gra_move_to_base:
        ld (gra_cursor_x),de
        ld (gra_cursor_y),hl
        ; continues in gra_from_user

; GRA FROM USER: turn user coordinates into base coordinates. A point between pixels goes to the one
; nearer the origin.
; Entry: DE = user x, HL = user y.
; Exit:  DE = base x, HL = base y. AF corrupt.
gra_from_user:
        push bc
        ld bc,(gra_origin_y)
        call .halve
        ex de,hl
        ld bc,(gra_origin_x)
        ld a,(scr_mode)
        cp 1
        jr z,.mode_1
        jr c,.mode_0
        add hl,bc
        jr .done
.mode_0:
        res 1,c                         ; halve twice, and the origin's low two bits are lost
        bit SIGN_BIT,h
        jr z,.twice
        set 1,c
.twice: call .halve
        sra h
        rr l
        jr .done
.mode_1:
        call .halve
.done:  ex de,hl
        pop bc
        ret

; HL = (HL + BC) / 2. BC's lowest bit gives way to one that rounds HL towards zero.
.halve: res 0,c
        bit SIGN_BIT,h
        jr z,.add
        inc c
.add:   add hl,bc
        sra h
        rr l
        ret

; Scale two edges down to pixels.
; Entry: DE, HL = standard coordinates on the screen. A = the size of a pixel, less one.
; Exit:  DE, HL = the base coordinates. AF corrupt.
gra_edges_to_base:
        srl a
        ret nc
        srl h
        rr l
        srl d
        rr e
        jr gra_edges_to_base

; Exit:  A = a pixel's width in standard units, less one: 3, 1 or 0. Flags corrupt.
gra_pixel_width:
        ld a,(scr_mode)
        cp 1
        ret z
        sbc a,a
        and 3
        ret

; GRA WIN WIDTH: set the window's sides. It is trimmed to the screen and widened to whole bytes.
; Entry: DE, HL = standard x of the sides, in either order.
; Exit:  AF, DE, HL corrupt.
gra_win_width:
        push bc
        ld bc,STANDARD_WIDTH - 1
        call gra_trim_edges
        pop bc
        ld a,l
        or BYTE_WIDTH - 1
        ld l,a
        ld a,e
        and -BYTE_WIDTH & &FF
        ld e,a
        call gra_pixel_width
        call gra_edges_to_base
        ld (gra_right),hl
        ld (gra_left),de
        ret

; GRA WIN HEIGHT: set the window's top and bottom. It is trimmed to the screen.
; Entry: DE, HL = standard y of the edges, in either order.
; Exit:  AF, DE, HL corrupt.
gra_win_height:
        push bc
        ld bc,STANDARD_HEIGHT - 1
        call gra_trim_edges
        pop bc
        ld a,1
        call gra_edges_to_base
        ld (gra_top),hl
        ld (gra_bottom),de
        ret

; Bring two edges within 0 to BC, and sort them.
; Entry: DE, HL = the edges.
; Exit:  DE = the lower, HL = the higher. AF corrupt.
gra_trim_edges:
        call gra_trim
        ex de,hl
        call gra_trim
        or a
        sbc hl,de
        add hl,de
        ret nc
        ex de,hl
        ret

; Bring HL within 0 to BC.
; Exit:  AF corrupt.
gra_trim:
        bit SIGN_BIT,h
        jr z,.positive
        ld hl,0
.positive:
        ld a,c
        sub l
        ld a,b
        sbc a,h
        ret nc
        ld h,b
        ld l,c
        ret

; GRA GET W WIDTH
; Exit:  DE = standard x of the window's left edge, HL = of its right edge. AF corrupt.
gra_get_w_width:
        ld de,(gra_left)
        ld hl,(gra_right)
        call gra_pixel_width
.widen: srl a
        ret nc
        adc hl,hl
        sla e
        rl d
        jr .widen

; GRA GET W HEIGHT
; Exit:  DE = standard y of the window's top edge, HL = of its bottom edge. AF corrupt.
;        As on a CPC, the top is rounded down to an even number and the bottom up to an odd one.
gra_get_w_height:
        ld de,(gra_top)
        ld hl,(gra_bottom)
        ld a,1
        jr gra_get_w_width.widen

; GRA CLEAR WINDOW: fill the window with the paper, and put the cursor at the origin.
; Exit:  AF, BC, DE, HL corrupt.
gra_clear_window:
        call gra_get_w_width
        or a
        sbc hl,de
        ld a,BYTE_WIDTH - 1
        call gra_edges_to_base
        ld d,l
        inc d
        ld hl,(gra_top)
        ld a,(gra_bottom)
        cpl
        add a,l
        add a,2
        ld e,a
        push de
        ld de,(gra_left)
        call scr_dot_position
        pop de
        ld a,(gra_paper)
        ld c,a
        call scr_flood_box
        jp gra_set_origin.home

; Is a pixel in the window?
; Entry: DE = base x, HL = base y.
; Exit:  Carry if it is. A corrupt.
gra_in_window:
        call gra_y_in_window
        ret nc
        ; continues in gra_x_in_window

; Entry: DE = base x.
; Exit:  Carry if it is between the window's sides. A corrupt.
gra_x_in_window:
        push hl
        ld hl,(gra_left)
        scf
        sbc hl,de
        jr nc,.done
        ld hl,(gra_right)
        inc hl
        sbc hl,de
        ccf
.done:  pop hl
        ret

; Entry: HL = base y.
; Exit:  Carry if it is between the window's top and bottom. A corrupt.
gra_y_in_window:
        ld a,h
        or a
        ret nz
        ld a,(gra_top)
        cp l
        ccf
        ret nc
        ld a,(gra_bottom)
        scf
        sbc a,l
        ret
