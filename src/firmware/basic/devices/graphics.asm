; The statements and functions for graphics.

WRITE_MODES             equ 4
LEAST_FILL_BUFFER       equ 29

        macro POINT_STATEMENT name,entry
name:   ld bc,entry
        jr point_statement
        endm

        POINT_STATEMENT do_move,GRA_MOVE_ABSOLUTE
        POINT_STATEMENT do_mover,GRA_MOVE_RELATIVE
        POINT_STATEMENT do_draw,GRA_LINE_ABSOLUTE
        POINT_STATEMENT do_drawr,GRA_LINE_RELATIVE
        POINT_STATEMENT do_plotr,GRA_PLOT_RELATIVE
; PLOT, which like MOVE, DRAW and their relative forms above is a point_statement.
do_plot:
        ld bc,GRA_PLOT_ABSOLUTE

; Read x,y[,[ink][,write mode]], and give the point to the firmware's entry BC.
point_statement:
        push bc
        call read_point
        call accept_comma
        jr nc,.point
        cp ','
        jr z,.mode
        call read_nibble
        call GRA_SET_PEN
.mode:  call accept_comma
        jr nc,.point
        ld a,WRITE_MODES
        call read_below
        push bc
        push de
        push hl
        call SCR_ACCESS
        pop hl
        pop de
        pop bc
.point: pop ix

; Call the firmware's entry IX with DE = BC and HL = DE. Exit: HL is kept.
call_with_point:
        push hl
        ex de,hl
        ld d,b
        ld e,c
        call call_ix
        pop hl
        ret

; Exit:  BC and DE = two integers.
comma_point:
        call expect_comma
read_point:
        call read_integer
        ld b,d
        ld c,e
        jp comma_integer

; TEST and TESTR(x,y)
fn_testr:
        ld bc,GRA_TEST_RELATIVE
        jr fn_test.point
fn_test:
        ld bc,GRA_TEST_ABSOLUTE
.point: push bc
        call read_point
        pop ix
        call call_with_point
        jp byte_result

; XPOS
fn_xpos:
        call GRA_ASK_CURSOR
        jp integer_result

; YPOS
fn_ypos:
        call GRA_ASK_CURSOR
        ex de,hl
        jp integer_result

; ORIGIN x,y[,left,right,top,bottom]
do_origin:
        call read_point
        push bc
        push de
        call accept_comma
        jr nc,.origin
        call read_point
        push bc
        push de
        call comma_point
        ld ix,GRA_WIN_HEIGHT
        call call_with_point
        pop de
        pop bc
        ld ix,GRA_WIN_WIDTH
        call call_with_point
.origin:
        pop de
        pop bc
        ld ix,GRA_SET_ORIGIN
        jr call_with_point

; CLG [ink]
do_clg:
        call nc,set_graphics_paper
        ld bc,GRA_CLEAR_WINDOW
        jp keeping_place

; GRAPHICS PAPER ink, or GRAPHICS PEN [ink][,transparent]
do_graphics:
        ld a,TOKEN_PAPER
        call accept
        jr c,set_graphics_paper
        ld a,TOKEN_PEN
        call expect
        ld bc,GRA_SET_PEN
        ld de,GRA_SET_BACK
        jp set_ink_and_flag

; Read an ink, and make it the graphics paper.
set_graphics_paper:
        call read_nibble
        jp GRA_SET_PAPER

; MASK [pattern][,first point]
do_mask:
        ld bc,GRA_SET_LINE_MASK
        ld de,GRA_SET_FIRST
        cp ','
        jp z,set_ink_and_flag.flag
        call read_byte
        jp set_ink_and_flag.given

; FILL ink. It works in the free memory.
do_fill:
        call read_nibble
        push hl
        push af
        call collect_garbage
        ld bc,LEAST_FILL_BUFFER
        call make_room
        jp c,memory_full
        call free_space
        ex de,hl
        ld hl,(arrays_end)
        pop af
        call GRA_FILL
        pop hl
        ret
