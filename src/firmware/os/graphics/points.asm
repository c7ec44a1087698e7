; Graphics VDU: plotting and testing points, and characters at any pixel.

; GRA PLOT RELATIVE: plot a point at a distance from the cursor.
; Entry: DE = x distance, HL = y distance.
; Exit:  AF, BC, DE, HL corrupt.
gra_plot_relative:
        call gra_add_cursor
        ; continues in gra_plot_absolute

; GRA PLOT ABSOLUTE: as GRA PLOT, through the indirection.
gra_plot_absolute:
        jp GRA_PLOT

; GRA PLOT (indirection): move the cursor to a point, and plot it in the pen if it is in the window.
; Entry: DE = user x, HL = user y.
; Exit:  AF, BC, DE, HL corrupt.
gra_plot:
        call gra_move_to_base
        call gra_in_window
        ret nc
        call scr_dot_position
        ld a,(gra_pen)
        ld b,a
        jp SCR_WRITE

; GRA TEST RELATIVE: test a point at a distance from the cursor.
; Entry: DE = x distance, HL = y distance.
; Exit:  As GRA TEST.
gra_test_relative:
        call gra_add_cursor
        ; continues in gra_test_absolute

; GRA TEST ABSOLUTE: as GRA TEST, through the indirection.
gra_test_absolute:
        jp GRA_TEST

; GRA TEST (indirection): move the cursor to a point, and find its ink.
; Entry: DE = user x, HL = user y.
; Exit:  A = the ink, or the paper if the point is outside the window. BC, DE, HL and flags corrupt.
gra_test:
        call gra_move_to_base
        call gra_in_window
        jp nc,gra_get_paper
        call scr_dot_position
        jp SCR_READ

; GRA WR CHAR: draw a character with its top left at the cursor, and move the cursor past it.
; Control codes are drawn as pictures.
; Entry: A = character.
; Exit:  AF, BC, DE, HL corrupt.
gra_wr_char:
        push ix
        call txt_get_matrix
        push hl
        pop ix
        call gra_ask_cursor
        call gra_from_user
        push hl
        ld hl,(gra_cursor_x)
        call gra_pixel_width
        inc a
        add a,a
        add a,a
        add a,a
        ld c,a
        ld b,0
        add hl,bc
        ld (gra_cursor_x),hl

        call .visible_columns
        pop hl
        ld a,c
        or a
        jr z,.done
        push hl                         ; base y, kept on top of the stack
        push bc
        call scr_dot_position
        pop de
        ld d,CELL_LINES
.line:  ex (sp),hl
        call gra_y_in_window
        dec hl
        ex (sp),hl
        call c,.draw_line
        call scr_next_line
        inc ix
        dec d
        jr nz,.line
        pop hl
.done:  pop ix
        ret

; Exit: C = a 1 for each of the eight columns from base x DE that is in the window.
.visible_columns:
        push de
        ld bc,8 * 256 + %11111111
        call gra_x_in_window
        jr nc,.column
        ld hl,7
        add hl,de
        ex de,hl
        call gra_x_in_window
        ex de,hl
        jr c,.have_columns
.column:
        call gra_x_in_window
        rl c
        inc de
        djnz .column
.have_columns:
        pop de
        ret

; Draw the columns in E of the matrix line at IX, starting at the pixel with mask C at HL.
.draw_line:
        push bc
        push de
        push hl
        ld d,(ix+0)
        ld a,(gra_transparent)
        or a
        jr z,.test
        ld a,e
        and d
        ld e,a
        jr .test
.skip:  sla d
        jr .next
.pixel: ld a,(gra_paper)
        sla d
        jr nc,.write
        ld a,(gra_pen)
.write: ld b,a
        call SCR_WRITE
.next:  rrc c
        jr nc,.test
        inc l
        call z,scr_next_byte.carry
.test:  sla e
        jr c,.pixel
        jr nz,.skip
        pop hl
        pop de
        pop bc
        ret
