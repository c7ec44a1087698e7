; Memory, ports, CALL and the bar commands.

PARAMETER_LIMIT         equ 32

; PEEK(address), which always reads RAM.
fn_peek:
        call to_word
        ex de,hl
        rst RST_RAM_LAM
        jp byte_result

; POKE address,byte
do_poke:
        call read_word
        call comma_byte
        ld (de),a
        ret

; INP(port)
fn_inp:
        call to_word
        ld b,d
        ld c,e
        in a,(c)
        jp byte_result

; OUT port,byte
do_out:
        call read_port
        out (c),a
        ret

; WAIT port,mask[,inversion]
do_wait:
        call read_port
        ld d,a
        call accept_comma
        ld a,0
        call c,read_byte
        ld e,a
.again: in a,(c)
        xor e
        and d
        jr z,.again
        ret

; Read port,byte. Exit: BC and A = those.
read_port:
        call read_word
        ld b,d
        ld c,e
        jp comma_byte

; |NAME[,parameter]... Entry: HL = the bar.
do_bar_command:
        push hl
        call skip_token
        call this_token
        ex (sp),hl
        inc hl
        ld a,(hl)
        inc hl
        or a
        call z,KL_FIND_COMMAND
        ld a,ERROR_UNKNOWN_COMMAND
        jp nc,raise
        ex de,hl
        pop hl
        jr call_with_parameters

; CALL address[,parameter]...
do_call:
        call read_word
        ld c,FAR_NO_ROMS

; Read the parameters at HL, and call the routine at far address DE and C. It is entered with
; A = their number and IX pointing at the last; each is a word, and DE is the last again. A string
; is passed as the address of its descriptor. HL is the end of the statement.
call_with_parameters:
        ld (routine),de
        ld a,c
        ld (routine_rom),a
        ld b,PARAMETER_LIMIT
.next:  call accept_comma
        jr nc,.call
        push bc
        call evaluate
        ld a,c
        cp STRING
        push af
        call nz,to_word
        pop af
        call z,unshare_string           ; the routine may change it, and may have the lower ROM on
        pop bc
        push de
        djnz .next

.call:  call expect_end
        ld (saved_position),hl
        ld ix,STACK_TOP - 2
        ld (saved_stack),ix
        ld a,PARAMETER_LIMIT
        sub b
        ld ix,0
        add ix,sp
        rst RST_FAR_CALL
        dw routine
        ld sp,(saved_stack)
        call forget_temporaries
        ld hl,(saved_position)
        ret
