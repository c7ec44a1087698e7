; BASIC's own stack. It holds a frame for each GOSUB, FOR and WHILE, whose last byte is its size;
; and above those, the reals and parameters that an expression has put by.

; A real always fits above the top.
STACK_LIMIT             equ stack_top - REAL

; The Z80's stack must leave room for the firmware above the disc ROM's variables.
LOWEST_STACK_POINTER    equ &BEC0

GOSUB_SIZE              equ 6           ; kind, position, line
WHILE_SIZE              equ 7           ; line, the WEND's end, condition
INTEGER_FOR_SIZE        equ 12 + 2 * INTEGER    ; variable, limit, step, then the fields below
REAL_FOR_SIZE           equ 12 + 2 * REAL

; Fields of a frame, counted back from its end.
WHILE_LINE              equ -7
WHILE_END               equ -5
WHILE_CONDITION         equ -3
FOR_DIRECTION           equ -10         ; the sign of the step
FOR_BODY                equ -9
FOR_LINE                equ -7
FOR_END                 equ -5          ; what follows the variable in its NEXT
FOR_NEXT                equ -3          ; where that variable is, or would be

; Take A bytes of the stack. Exit: HL = the first. BC and DE are kept.
reserve:
        ld hl,(stack_top)
        push hl
        call add_hl_a
        ld (stack_top),hl
        ld a,l
        sub low(STACK_LIMIT + 1)
        ld a,h
        sbc a,high(STACK_LIMIT + 1)
        pop hl
        ret c
        call empty_stack
        jp memory_full

; Drop every frame.
empty_stack:
        ld hl,stack
        jr set_stack

; Finish the frame whose last byte is at HL and whose size is A.
end_frame:
        ld (hl),a
        inc hl

; Make HL the top of the stack, with nothing on it but frames.
set_stack:
        ld (stack_top),hl
        ld (frames_top),hl
        ret

; Take off the frame that ends at HL, and all above it.
drop_frame:
        call frame_start
        jr set_stack

; Move HL from the end of a frame to its start. Only AF is corrupt.
frame_start:
        dec hl
        ld a,l
        sub (hl)
        ld l,a
        jr nc,.done
        dec h
.done:  inc hl
        ret

; Look for the loop that is closed at DE, but not beyond the newest GOSUB.
; Exit:  carry if it is found, with HL = the end of its frame. BC and DE are kept.
find_loop:
        ld hl,(stack_top)
.frame: push hl
        dec hl
        ld a,WHILE_SIZE - 1
        cp (hl)
        jr nc,.done
        inc a
        cp (hl)
        dec hl
        jr nz,.compare
        dec hl
        dec hl
.compare:
        ld a,(hl)
        dec hl
        cp d
        jr nz,.other
        ld a,(hl)
        cp e
        jr nz,.other
        scf
.done:  pop hl
        ret
.other: pop hl
        call frame_start
        jr .frame

; Store current_line, or DE, at HL, and move HL past it.
put_line:
        ld de,(current_line)
put_word:
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ret

; Fetch DE from HL, and move HL past it.
get_word:
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ret

; Exit:  HL = word number A of the table at HL. Only AF is corrupt.
table_word:
        add a,a
        call add_hl_a

; Exit:  HL = the word at HL. Only A is corrupt.
word_at:
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ret

; Add A to HL. Only AF is corrupt.
add_hl_a:
        add a,l
        ld l,a
        ret nc
        inc h
        ret

; Exit:  the flags of HL less DE. Only A is corrupt.
compare_hl_de:
        ld a,h
        sub d
        ret nz
        ld a,l
        sub e
        ret

; Refuse an expression that is nested too deeply. Only the flags are corrupt.
check_depth:
        push hl
        ld hl,-LOWEST_STACK_POINTER
        add hl,sp
        pop hl
        ret c
        jp memory_full
