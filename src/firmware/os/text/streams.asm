; Text VDU: starting up, the streams, and each stream's inks.

; TXT INITIALISE: put the pack as it is at power-on, with stream 0 selected and no user matrices.
; Exit:  AF, BC, DE, HL corrupt.
txt_initialise:
        call txt_reset
        xor a
        ld (txt_has_user_matrices),a
        ld (txt_stream_number),a
        ld hl,0 * 256 + 1               ; paper 0, pen 1
        call txt_default_stream
        ld hl,txt_stream
        ld de,txt_streams
        ld bc,STREAM_SIZE
        ldir
        ld hl,txt_streams               ; each of the others is a copy of the one before
        ld c,(STREAM_COUNT - 1) * STREAM_SIZE
        ldir
        ret

; TXT RESET: restore the indirections and the control code table, and forget a half-sent code.
; Exit:  AF, BC, DE, HL corrupt.
txt_reset:
        call set_indirections
        dw TXT_DRAW_CURSOR
        db 5
        dw txt_draw_cursor,txt_undraw_cursor,txt_write_char,txt_unwrite,txt_out_action
        ld hl,txt_default_controls
        ld de,txt_controls
        ld bc,CONTROL_ENTRY_SIZE * CONTROL_CODE_COUNT
        ldir
        jp txt_empty_control_buffer

; The mode is about to change: take away the cursor blobs, and turn encoded inks into ink numbers.
; Exit:  AF, BC, DE, HL corrupt.
txt_leave_mode:
        ld de,.stream
        jr txt_each_stream
.stream:
        call TXT_UNDRAW_CURSOR
        ld hl,txt_pen
        call .decode
        inc hl                          ; txt_paper
.decode:
        ld a,(hl)
        call scr_ink_decode
        ld (hl),a
        ret

; The mode has changed: start every stream afresh, with the inks that txt_leave_mode left.
; Exit:  AF, BC, DE, HL corrupt.
txt_enter_mode:
        ld de,txt_default_stream.same_inks
        ; continues in txt_each_stream

; Select each stream in turn, ending with the one that is selected now, and call a routine for it.
; Entry: DE = the routine, which may corrupt AF, BC, DE and HL.
; Exit:  AF, BC, HL corrupt.
txt_each_stream:
        ld b,STREAM_COUNT
.stream:
        ld a,(txt_stream_number)
        inc a
        call txt_str_select
        push bc
        push de
        call txt_call_de
        pop de
        pop bc
        djnz .stream
        ret

; Jump to the routine at DE.
txt_call_de:
        push de
        ret

; Give the selected stream its defaults: the whole screen, opaque, enabled, with the cursor off.
; A half-sent control code is forgotten.
; Entry: L = pen, H = paper, as ink numbers.
; Exit:  AF, BC, DE, HL corrupt.
txt_default_stream:
        ld (txt_pen),hl
.same_inks:
        ld hl,(txt_pen)
        ld a,l
        call scr_ink_encode
        ld (txt_pen),a
        ld a,h
        call scr_ink_encode
        ld (txt_paper),a
        ld a,CURSOR_OFF
        ld (txt_state),a
        call txt_empty_control_buffer
        xor a
        ld (txt_graphic),a
        call txt_set_back
        ld hl,0
        ld de,&7F7F                     ; trimmed to the screen
        jp txt_win_enable

; TXT STR SELECT: select a stream.
; Entry: A = stream, taken modulo 8.
; Exit:  A = the stream that was selected. HL and flags corrupt.
txt_str_select:
        and STREAM_COUNT - 1
        ld hl,txt_stream_number
        cp (hl)
        ret z
        push bc
        push de
        ld c,(hl)
        ld (hl),a
        ld b,a
        push bc
        ld a,c
        call txt_stream_address
        ex de,hl
        ld hl,txt_stream
        ld bc,STREAM_SIZE
        ldir
        pop bc
        ld a,b
        call txt_stream_address
        ld a,c
        ld de,txt_stream
        ld bc,STREAM_SIZE
        ldir
        pop de
        pop bc
        ret

; TXT SWAP STREAMS: exchange everything about two streams.
; Entry: B, C = the streams, each taken modulo 8.
; Exit:  AF, DE, HL corrupt.
txt_swap_streams:
        push bc
        ld a,c
        call txt_str_select
        push af
        ld a,b
        xor c
        and STREAM_COUNT - 1
        jr z,.done
        ld a,b
        call txt_stream_address
        ld de,txt_stream
        ld b,STREAM_SIZE
.byte:  ld a,(de)
        ld c,(hl)
        ld (hl),a
        ld a,c
        ld (de),a
        inc hl
        inc de
        djnz .byte
.done:  pop af
        pop bc
        jr txt_str_select

; Where a stream is kept while it is not selected.
; Entry: A = stream, taken modulo 8.
; Exit:  HL = its address. AF corrupt.
txt_stream_address:
        assert STREAM_SIZE == 14
        and STREAM_COUNT - 1
        ld l,a
        add a,a
        add a,a
        add a,a
        sub l
        add a,a
        ld hl,txt_streams
        jp add_a_to_hl

; TXT SET PEN
; Entry: A = ink.
; Exit:  AF, HL corrupt.
txt_set_pen:
        ld hl,txt_pen
        jr txt_set_paper.store

; TXT SET PAPER
; Entry: A = ink.
; Exit:  AF, HL corrupt.
txt_set_paper:
        ld hl,txt_paper
.store: push af
        call TXT_UNDRAW_CURSOR          ; the blob is made of both inks
        pop af
        call scr_ink_encode
        ld (hl),a
        jp TXT_DRAW_CURSOR

; TXT GET PEN
; Exit:  A = ink. Flags corrupt.
txt_get_pen:
        ld a,(txt_pen)
        jp scr_ink_decode

; TXT GET PAPER
; Exit:  A = ink. Flags corrupt.
txt_get_paper:
        ld a,(txt_paper)
        jp scr_ink_decode

; TXT INVERSE: exchange the pen and the paper.
; Exit:  AF, HL corrupt.
txt_inverse:
        call TXT_UNDRAW_CURSOR
        ld hl,(txt_pen)
        ld a,h
        ld h,l
        ld l,a
        ld (txt_pen),hl
        jp TXT_DRAW_CURSOR
