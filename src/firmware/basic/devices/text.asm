; The statements for the screen's colours and its text.

MODES                   equ 3
COLOURS                 equ 32

; MODE number
do_mode:
        ld a,MODES
        call read_below
        ld ix,SCR_SET_MODE

; Call the firmware's entry IX, keeping HL.
call_firmware:
        push hl
        call call_ix
        pop hl
        ret

; CLS [#window]
do_cls:
        call with_window
        ld ix,TXT_CLEAR_WINDOW
        jr call_firmware

; INK ink,colour[,colour]
do_ink:
        call read_nibble
        push af
        call expect_comma
        call read_colours
        pop af
        ld ix,SCR_SET_INK
        jr call_firmware

; BORDER colour[,colour]
do_border:
        call read_colours
        ld ix,SCR_SET_BORDER
        jr call_firmware

; Exit:  B and C = two colours, which are the same if only one is given.
read_colours:
        call .one
        ld b,a
        call accept_comma
        ret nc
.one:   ld a,COLOURS
        call read_below
        ld c,a
        ret

; PAPER [#window,]ink
do_paper:
        call with_window
        call read_nibble
        ld ix,TXT_SET_PAPER
        jr call_firmware

; PEN [#window,][ink][,transparent]
do_pen:
        call with_window
        ld bc,TXT_SET_PEN
        ld de,TXT_SET_BACK

; Read [ink][,flag], and give them to the firmware's entries BC and DE.
set_ink_and_flag:
        ld a,(hl)
        cp ','
        jr z,.flag
        call read_nibble
.given: push de
        call keeping_place
        pop de
.flag:  call accept_comma
        ret nc
        call read_flag
        ld b,d
        ld c,e

; Call the firmware's entry BC, keeping HL.
keeping_place:
        push hl
        call call_bc
        pop hl
        ret

; LOCATE [#window,]column,row
do_locate:
        call with_window
        call read_pair
        push hl
        ex de,hl
        call TXT_SET_CURSOR
        pop hl
        ret

; Exit:  D and E = two numbers from 1 to 255.
read_pair:
        call read_ordinal
        ld d,a
        call comma_ordinal
        ld e,a
        ret

; WINDOW [#window,]left,right,top,bottom, or WINDOW SWAP window[,window]
do_window:
        cp TOKEN_SWAP
        jr z,.swap
        call with_window
        call read_pair
        ld b,d
        ld c,e
        call expect_comma
        call read_pair
        push hl
        ld h,b
        ld l,d
        ld d,c
        dec h
        dec l
        dec d
        dec e
        call TXT_WIN_ENABLE
        pop hl
        ret

.swap:  inc hl
        call .number
        ld c,a
        call accept_comma
        ld a,0
        call c,.number
        ld b,a
        ld ix,TXT_SWAP_STREAMS
        jp call_firmware
.number:
        ld a,PRINTER_STREAM
        jp read_below

; CURSOR [#window,][system][,user]
do_cursor:
        call with_window
        cp ','
        jr z,.user
        call read_flag
        or a
        call z,TXT_CUR_OFF
        call nz,TXT_CUR_ON
.user:  call accept_comma
        ret nc
        call read_flag
        or a
        jp z,TXT_CUR_DISABLE
        jp TXT_CUR_ENABLE

; TAG and TAGOFF [#window]
do_tag:
        call with_window
        ld a,&FF
        jr do_tagoff.set
do_tagoff:
        call with_window
        xor a
.set:   jp TXT_SET_GRAPHIC

; SYMBOL character,row,..., or SYMBOL AFTER
do_symbol:
        cp TOKEN_AFTER
        jp z,do_symbol_after
        call read_byte
        ld c,a
        call expect_comma
        ld de,envelope                  ; which is free, and where the firmware can read it
        ld b,MATRIX_SIZE
        scf
.row:   ld a,0
        call c,read_byte
        ld (de),a
        inc de
        dec b
        jr z,.set
        call accept_comma
        jr .row
.set:   call expect_end
        push hl
        ld a,c
        ld hl,envelope
        call TXT_SET_MATRIX
        pop hl
        ret c
        jp improper_argument

; FRAME
do_frame:
        jp MC_WAIT_FLYBACK
