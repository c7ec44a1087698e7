; Streams: 0 to 7 are windows, 8 is the printer and 9 is a file.

PRINTER_STREAM          equ 8
FILE_STREAM             equ 9
STREAMS                 equ 10
ENDLESS                 equ 255         ; a width at which lines are never broken
KEY_ESCAPE              equ 66

; Read an optional "#stream,", and run the rest of the calling routine with that stream selected.
; It goes on with A = the token at HL, and carry if the statement ends there.
with_window:
        ld b,PRINTER_STREAM
        jr with_stream.read
with_stream:
        ld b,STREAMS
.read:  ld a,(hl)
        cp '#'
        ld a,0
        jr nz,using_stream
        call read_stream
        push af
        call comma_or_end
        pop af

; The same for stream A.
using_stream:
        call select_stream
        pop bc
        push af
        call this_token
        call call_bc
        pop af
        push hl
        ld hl,stream
        cp (hl)
        pop hl
        ret z

; Select stream A. Exit: A = the one before. BC, DE and HL are kept.
select_stream:
        push hl
        ld hl,(stream - 1)
        push hl
        ld (stream),a
        cp PRINTER_STREAM
        call c,TXT_STR_SELECT
        pop af
        pop hl
        ret

; Read "#stream", which must be less than B. Exit: A = the stream.
read_stream:
        ld a,'#'
        call expect
        ld a,b
        jp read_below

; Exit:  A = the column that the stream's next character will go in, from 1. Only AF is corrupt.
stream_column:
        ld a,(stream)
        cp PRINTER_STREAM
        jr c,.window
        ld a,(printer_column)
        ret z
        ld a,(file_column)
        ret
.window:
        push hl
        call window_position
        ld a,h
        pop hl
        ret

; Exit:  H and L = the column and row of the next character. BC and DE are kept.
window_position:
        push bc
        call TXT_GET_CURSOR
        call TXT_VALIDATE
        pop bc
        ret

; Exit:  A = the stream's width. Only AF is corrupt.
stream_width:
        ld a,(stream)
        cp PRINTER_STREAM
        jr c,.window
        ld a,(printer_width)
        ret z
        ld a,ENDLESS
        ret
.window:
        push de
        push hl
        call TXT_GET_WINDOW
        ld a,d
        sub h
        inc a
        pop hl
        pop de
        ret

; Print the B characters at HL. Exit: B = 0; C and DE are kept.
print_text:
        inc b
        jr .count
.next:  ld a,(hl)
        inc hl
        call print_char
.count: djnz .next
        ret

; Exit:  only A is corrupt.
new_line:
        ld a,CHAR_CR
        call print_char
        ld a,CHAR_LF

; Send A to the stream. Exit: every register is kept.
print_char:
        push af
        ld a,(stream)
        cp PRINTER_STREAM
        jr nc,.device
        pop af
        jp TXT_OUTPUT

.device:
        ex (sp),hl                      ; H = the character
        push hl
        push bc
        push de
        push ix
        ld c,h
        ld hl,file_column
        jr nz,.file
        ld hl,printer_column
        ld a,c
        cp ' '
        jr c,.send
        ld a,(printer_width)
        inc a
        cp (hl)
        call z,new_line                 ; a line that a new WIDTH finds too long goes on
.send:  ld a,c
        call MC_PRINT_CHAR
        jr c,.sent
        push hl
        push bc
        ld a,KEY_ESCAPE                 ; the printer is busy, or is not there
        call KM_TEST_KEY
        pop bc
        pop hl
        jr z,.send
        call KM_FLUSH
        ld hl,(current_statement)
        jp break_in

.file:  ld a,c
        call CAS_OUT_CHAR
        call nc,file_failed
.sent:  ld a,c
        cp CHAR_CR
        jr nz,.count
        ld (hl),1
.count: cp ' '
        jr c,.done
        inc (hl)
        jr nz,.done
        dec (hl)
.done:  pop ix
        pop de
        pop bc
        pop af
        pop hl
        ret

; POS(#stream)
fn_pos:
        ld b,STREAMS
        call read_stream
        call using_stream
        call stream_column
        jp byte_result

; VPOS(#window)
fn_vpos:
        ld b,PRINTER_STREAM
        call read_stream
        call using_stream
        push hl
        call window_position
        ld a,l
        pop hl
        jp byte_result

; COPYCHR$(#window)
fn_copychr:
        ld b,PRINTER_STREAM
        call read_stream
        call using_stream
        call TXT_RD_CHAR
        jp character_result

; WIDTH columns
do_width:
        call read_ordinal
        ld (printer_width),a
        ret
