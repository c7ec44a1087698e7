; Reading a line, with CP/M's editing keys.

        enum 0
LINE_ROOM:              ds 1
LINE_LENGTH:            ds 1
LINE_TEXT:
        endenum

; BDOS 10, READ CONSOLE BUFFER: reads a line into the buffer at DE, until Return or it is full.
bdos_read_console_buffer:
        ld (ix+LINE_LENGTH),0
        ld a,(column)
        ld (line_column),a
.key:   call wait_for_key
        and CHARACTER_MASK
        cp CHAR_CR
        jr z,.end
        cp CHAR_LF
        jr z,.end
        ld hl,editing_keys
        call edit_line
        jr z,.key

        ld c,a
        call point_past_line
        ld (hl),c
        inc (ix+LINE_LENGTH)
        ld a,c
        call echo_key
        ld a,(ix+LINE_LENGTH)
        cp 1
        jr nz,.stored
        ld a,c
        cp CONTROL_C
        jp z,WARM_BOOT_JUMP
.stored:
        ld a,(ix+LINE_LENGTH)
        cp (ix+LINE_ROOM)
        jr c,.key
.end:   ld a,CHAR_CR
        jp put_character

        macro editing_key key,routine
        db key
        dw routine
        endm

editing_keys:
        editing_key CHAR_BACK,erase_last
        editing_key CHAR_DEL,erase_last
        editing_key CONTROL_E,continue_on_new_line
        editing_key CONTROL_P,switch_listing
        editing_key CONTROL_R,retype_line
        editing_key CONTROL_U,abandon_line
        editing_key CONTROL_X,erase_line
EDITING_KEY_COUNT       equ ($ - editing_keys) / 3

; Entry: A = a key, HL = editing_keys
; Exit:  zero true if it was one of them, and has been obeyed; else A is preserved
edit_line:
        ld b,EDITING_KEY_COUNT
.next:  cp (hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        jr z,.obey
        djnz .next
        ret
.obey:  ex de,hl
        call jump_to_hl
        xor a
        ret

; Exit:  HL = the place of the next character; C preserved
point_past_line:
        call point_at_line
        ld e,b
        ld d,0
        add hl,de
        ret

; Exit:  HL = the text, B = its length, zero true if that is 0; C preserved
point_at_line:
        push ix
        pop hl
        inc hl
        ld b,(hl)
        inc hl
        inc b
        dec b
        ret

; Prints A, a control code as ^ and a letter.
; Exit:  AF corrupt
echo_key:
        call is_printable
        jp nc,put_expanded
        push af
        ld a,'^'
        call put_character
        pop af
        add a,'A' - 1
        jp put_character

; Control-X.
erase_line:
        ld (ix+LINE_LENGTH),0
        jr erase_to_end_of_text

; DEL and Control-H.
erase_last:
        call point_at_line
        ret z
        dec (ix+LINE_LENGTH)
        ; continues in erase_to_end_of_text

; Rubs out what is on the screen beyond the column where the line's text would end.
erase_to_end_of_text:
        ld a,(line_column)
        ld c,a
        call point_at_line
        jr z,.erase
.measure:
        ld a,(hl)
        inc hl
        cp CHAR_TAB
        jr nz,.not_tab
        ld a,c
        or TAB_WIDTH - 1
        ld c,a
        jr .measured
.not_tab:
        cp ' '
        jr nc,.measured
        inc c                           ; the ^
.measured:
        inc c
        djnz .measure

.erase: ld hl,column
        ld a,c
        cp (hl)
        ret nc
        dec (hl)
        push bc
        call .back
        ld c,' '
        call_bios BIOS_CONOUT_OFFSET
        call .back
        pop bc
        jr .erase

.back:  ld c,CHAR_BACK
        jump_bios BIOS_CONOUT_OFFSET

; Control-E.
continue_on_new_line:
        xor a
        ld (line_column),a
        jp put_new_line

; Control-P.
switch_listing:
        ld hl,is_listing
        ld a,(hl)
        cpl
        ld (hl),a
        ret

; Control-U.
abandon_line:
        ld (ix+LINE_LENGTH),0
        ; continues in retype_line

; Marks the line as void, and prints it again below.
retype_line:
        ld a,'#'
        call put_character
        call put_new_line
.indent:
        ld a,(column)
        ld hl,line_column
        cp (hl)
        jr nc,.text
        ld a,' '
        call put_character
        jr .indent

.text:  call point_at_line
        ret z
.next:  ld a,(hl)
        inc hl
        call echo_key
        djnz .next
        ret
