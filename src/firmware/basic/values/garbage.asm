; Collecting the blocks of strings that nothing uses any more, and moving the strings as a whole.

; Exit:  HL = the number of free bytes. Only the flags are corrupt.
free_space:
        push de
        ld hl,(strings_bottom)
        ld de,(arrays_end)
        or a
        sbc hl,de
        pop de
        ret

; See that BC bytes are free, collecting garbage if need be.
; Exit:  carry if they are not. Only AF and HL are corrupt.
make_room:
        call free_space
        sbc hl,bc
        ret nc
        call collect_garbage
        call free_space
        sbc hl,bc
        ret

; Close up the strings that are in use. Only AF and HL are corrupt.
collect_garbage:
        push bc
        push de
        push ix
        push iy
        ld ix,mark_block
        call each_string

        ld hl,(strings_bottom)          ; slide the marked blocks down
        inc hl
        ld d,h
        ld e,l
.block: ld bc,(strings_top)
        call is_above
        jr c,.packed
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ld a,b
        or a
        jr nz,.in_use
        add hl,bc
        jr .block

.in_use:
        push hl
        ld h,b
        ld l,c
        inc hl
        ld a,(hl)
        ld (de),a
        ld c,a
        inc de
        xor a
        ld (de),a
        ld b,a
        inc de
        ld (hl),e
        inc hl
        ld (hl),d
        pop hl
        ldir
        jr .block

.packed:
        dec de
        ld (strings_top),de
        call move_strings
        pop iy
        pop ix
        pop de
        pop bc
        ret

; For each_string: put the descriptor's address in its block's head. The block's length waits in
; the descriptor meanwhile, since a program may have poked another length there.
mark_block:
        call text_address
        call is_in_blocks
        ret nc
        dec hl
        ld a,(hl)
        or a
        ret nz
        ld (hl),d
        dec hl
        ld a,(hl)
        ld (hl),e
        inc de
        ld (de),a
        ret

; Move the strings so that they end at HIMEM.
move_strings:
        ld hl,(himem)
        ld de,(strings_top)
        or a
        sbc hl,de
        ret z
        ld (strings_shift),hl
        ld ix,.relocate
        call each_string

        ld hl,(strings_top)
        ld de,(strings_bottom)
        or a
        sbc hl,de
        ld b,h
        ld c,l
        ld hl,(himem)
        ld (strings_top),hl
        sbc hl,bc
        ld (strings_bottom),hl
        inc hl
        inc de
        ex de,hl
        jp move_bytes

.relocate:
        call text_address
        call is_in_blocks
        ret nc
        ld bc,(strings_shift)
        add hl,bc
        ex de,hl
        inc hl
        jp put_word

; Call the routine at IX for each string that is not empty, with DE = its descriptor.
; The routine must keep IX and IY.
each_string:
        ld hl,temporaries
        ld de,(next_temporary)
        call .range

        ld iy,.array
        ld bc,(arrays)
        dec bc
        ld hl,array_chains + 2 * 2      ; that of strings
        call .chain

        ld iy,.one
        call variables_base
        ld hl,letter_chains
.letter:
        push hl
        call .chain
        pop hl
        inc hl
        inc hl
        ld a,l
        cp low(function_chain)
        jr nz,.letter

        ld hl,(function_frame)
.frame: ld a,h
        or l
        ret z
        call get_word
        push de
        call .chain
        pop hl
        jr .frame

; Call IY for each string's record in the chain whose head is at HL. Exit: BC is kept.
.chain: call word_at
        or h
        ret z
        add hl,bc
        push hl
        push bc
        inc hl
        inc hl
        call skip_name
        ld a,(hl)
        inc hl
        cp STRING - 1
        call z,call_iy
        pop bc
        pop hl
        jr .chain

.array: call get_word
        ex de,hl
        add hl,de
        ex de,hl
        ld c,(hl)
        ld b,0
        inc hl
        add hl,bc
        add hl,bc

; The descriptors from HL up to DE.
.range: call compare_hl_de
        ret z
        push de
        push hl
        call .one
        pop hl
        pop de
        inc hl
        inc hl
        inc hl
        jr .range

.one:   ld a,(hl)
        or a
        ret z
        ex de,hl
        jp (ix)

; FRE(number), or FRE(string), which collects the garbage first.
fn_fre:
        ld a,c
        cp STRING
        jr nz,.count
        call release_string
        call collect_garbage
.count: call free_space
        jp hl_result
