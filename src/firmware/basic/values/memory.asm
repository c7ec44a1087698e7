; HIMEM, and making room in the program, the variables and the arrays.

MATRIX_SIZE             equ 8
CHARACTERS              equ 256
LOWEST_MATRIX           equ &4000       ; the firmware cannot read one under the lower ROM

; How many of arrays_end, arrays, variables and program_end lie beyond a gap in each area.
ARRAY_POINTERS          equ 1
VARIABLE_POINTERS       equ 2
PROGRAM_POINTERS        equ 4

; Insert BC bytes at HL. Entry: A = the area's number of pointers. Exit: BC and HL are kept.
open_gap:
        push hl
        push af
        call make_room
        jp c,memory_full
        pop af
        pop hl

; The same, but BC may be negative, and there is no check.
shift_tail:
        push hl
        push bc
        push af
        push hl
        ex de,hl
        ld hl,(arrays_end)
        or a
        sbc hl,de
        ex de,hl
        add hl,bc
        ex de,hl
        ld b,h
        ld c,l
        pop hl
        call move_bytes
        pop af
        pop bc
        ld hl,arrays_end + 1
.pointer:
        ld d,(hl)
        dec hl
        ld e,(hl)
        ex de,hl
        add hl,bc
        ex de,hl
        ld (hl),e
        inc hl
        ld (hl),d
        dec hl
        dec hl
        dec a
        jr nz,.pointer
        pop hl
        ret

; Take the program's bytes from DE up to HL out.
close_program_gap:
        ld a,PROGRAM_POINTERS

; The same anywhere. Entry: A as for open_gap.
close_gap:
        ex de,hl
        or a
        sbc hl,de
        ld b,h
        ld c,l
        ex de,hl
        jr shift_tail

; As open_gap, and fill the gap with zeros. Exit: HL is kept.
open_cleared_gap:
        call open_gap
        push hl
        call fill_zeros
        pop hl
        ret

; Clear BC bytes at HL; there are at least two. Exit: HL = the byte after them.
fill_zeros:
        ld (hl),0
        ld d,h
        ld e,l
        inc de
        dec bc
        ldir
        inc hl
        ret

; Copy BC bytes from HL to DE. They may overlap, and BC may be 0.
move_bytes:
        ld a,b
        or c
        ret z
        call compare_hl_de
        jr c,.up
        ldir
        ret
.up:    add hl,bc
        dec hl
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        lddr
        ret

; HIMEM
fn_himem:
        ld de,(himem)
        jp word_result

; MEMORY address
do_memory:
        call read_word
        push hl
        ld hl,(highest_himem)
        call compare_hl_de
        jr c,set_himem.full
        push de
        call TXT_GET_M_TABLE
        pop de
        call c,.stay_below

        ld a,(buffer_state)
        ld hl,(buffer_address)
        and BUFFER_IN | BUFFER_OUT
        call nz,.stay_below
        call set_himem
        ld hl,(buffer_address)          ; the buffers are now the program's to give back
        ld (buffer_limit),hl
        ld a,&FF
        jp release_buffers

; HIMEM may not rise to DE if that would take in HL.
.stay_below:
        ld bc,(himem)
        call is_above
        ret nc
        scf
        sbc hl,de
        ret nc
        jr set_himem.full

; Lower HIMEM by BC bytes. Exit: HL = the first of them.
lower_himem:
        ld hl,(himem)
        or a
        sbc hl,bc
        jr c,set_himem.full
        ex de,hl

; Make HIMEM DE, and move the strings there. Exit: HL = the byte after it.
set_himem:
        call collect_garbage
        ld hl,(himem)
        or a
        sbc hl,de
        ld b,h
        ld c,l
        call nc,.check
        ld (himem),de
        push de
        call move_strings
        pop hl
        inc hl
        ret

.check: call make_room
        ret nc
.full:  jp memory_full

; SYMBOL AFTER first
do_symbol_after:
        call next_token
        call read_count
        push hl
        ld hl,CHARACTERS
        call compare_hl_de
        jr c,.improper
        push de
        call TXT_GET_M_TABLE
        jr nc,.none
        ld de,(himem)                   ; the table can only go if nothing has been put below it
        inc de
        ld c,a
        call compare_hl_de
.improper:
        jp nz,improper_argument
        push hl
        ld de,CHARACTERS
        push bc
        call TXT_SET_M_TABLE
        pop de
        ld d,0
        call table_size
        pop hl
        add hl,bc
        dec hl
        ex de,hl
        call set_himem
.none:  pop de
        call define_symbols
        pop hl
        ret

; Give the characters from DE on a table below HIMEM.
define_symbols:
        call table_size
        ld a,d
        or a
        ret nz                          ; SYMBOL AFTER 256 needs none
        ld hl,(himem)
        sbc hl,bc
        ld a,h
        cp high(LOWEST_MATRIX)
        jr c,set_himem.full
        push de
        call lower_himem
        pop de
        jp TXT_SET_M_TABLE

; Exit:  BC = the size of the matrices of the characters from DE on. DE is kept.
table_size:
        ld hl,CHARACTERS
        or a
        sbc hl,de
        assert MATRIX_SIZE == 8
        add hl,hl
        add hl,hl
        add hl,hl
        ld b,h
        ld c,l
        ret
