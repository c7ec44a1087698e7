; The blocks of a disc: the map of those in use, and the lists of them in entries and FCBs. A disc
; that has more than 256 blocks takes two bytes for each in a list.

; Leaves only the directory's blocks in use.
clear_allocation_map:
        ld bc,(last_block)
        call find_block_bit
        ld de,(allocation_map)
.clear: ld (hl),0
        or a
        sbc hl,de
        add hl,de
        dec hl
        jr nz,.clear
        ld hl,directory_blocks
        ldi
        ldi
        ret

; Entry: BC = a block
; Exit:  HL = the byte of the map that has its bit, A = the mask; BC and DE preserved
find_block_bit:
        push bc
        ld a,c
        rept 3
        srl b
        rr c
        endm
        ld hl,(allocation_map)
        add hl,bc
        and 7
        ld b,a
        inc b
        ld a,1
.shift: rrca
        djnz .shift
        pop bc
        ret

; Exit:  zero false if a list has two bytes for each block; only AF corrupt
has_wide_blocks:
        ld a,(last_block + 1)
        or a
        ret

; Entry: HL = a place in a list
; Exit:  BC = the block there, zero true if that is none, HL = the next place; DE preserved
fetch_block:
        ld c,(hl)
        inc hl
        ld b,0
        call has_wide_blocks
        jr z,.fetched
        ld b,(hl)
        inc hl
.fetched:
        ld a,b
        or c
        ret

; Marks the blocks of the entry at HL as in use, or as free.
claim_blocks:
        ld d,&FF
        jr mark_blocks
free_blocks:
        ld d,0
; The same, with D = &FF for in use or 0 for free.
mark_blocks:
        ld bc,FCB_BLOCKS
        add hl,bc
        ld a,l
        add a,BLOCK_LIST_SIZE
        ld e,a                          ; the low byte of the list's end
.next:  call fetch_block
        push hl
        call nz,.mark
        pop hl
        ld a,l
        cp e
        jr nz,.next
        ret

.mark:  ld hl,(last_block)
        sbc hl,bc
        ret c                           ; a damaged entry must not reach beyond the map
        call find_block_bit
        ld c,a
        ld a,(hl)
        xor d
        and c
        xor (hl)
        ld (hl),a
        ret

; Takes the free block that is nearest to another, so that the head has least far to go.
; Entry: BC = the other
; Exit:  carry true, BC = the block; or carry false if the disc is full
allocate_block:
        ld d,b
        ld e,c                          ; BC searches downwards, and DE upwards
.lower: ld a,b
        or c
        jr z,.higher
        dec bc
        call .take
        ret c
.higher:
        ld hl,(last_block)
        scf
        sbc hl,de
        jr c,.at_top
        inc de
        push bc
        ld b,d
        ld c,e
        call .take
        pop hl
        ret c
        ld b,h
        ld c,l
        jr .lower
.at_top:
        ld a,b
        or c
        jr nz,.lower
        ret

.take:  call find_block_bit
        or (hl)
        cp (hl)
        ret z
        ld (hl),a
        scf
        ret

; Exit:  A = the number in the FCB's list of the block that has the current record
current_block_number:
        ld a,(extent_mask)
        and (ix+FCB_EXTENT)
        ld h,a
        ld l,(ix+FCB_CURRENT)
        sla l                           ; HL = twice the record's number in the entry
        ld a,(block_shift)
        ld b,a
        inc b
.shift: srl h
        rr l
        djnz .shift
        ld a,l
        ret

; Entry: A = a number in the FCB's list
; Exit:  HL = its place
find_in_list:
        ld e,a
        ld d,0
        ld a,FCB_BLOCKS
        call point_into_fcb
        add hl,de
        call has_wide_blocks
        ret z
        add hl,de
        ret

; Exit:  BC = the block that has the current record, zero true if that is none
current_block:
        call current_block_number
        call find_in_list
        jp fetch_block

; Gives the current record a block.
; Exit:  as allocate_block
add_current_block:
        call current_block_number
        push af
        ld bc,0
        sub 1
        jr c,.allocate
        call find_in_list
        call fetch_block
        ld hl,(last_block)
        sbc hl,bc
        jr nc,.allocate
        ld bc,0                         ; the list is damaged
.allocate:
        call allocate_block
        pop de
        ret nc
        ld a,d
        call find_in_list
        ld (hl),c
        call has_wide_blocks
        scf
        ret z
        inc hl
        ld (hl),b
        ret

; Entry: BC = a block, A = a record, of which only the place in a block counts
; Exit:  HL = its number on the disc
record_in_block:
        ld h,b
        ld l,c
        ld bc,(block_shift)             ; C = the shift, B = the mask
        and b
.shift: add hl,hl
        dec c
        jr nz,.shift
        or l
        ld l,a
        ret

; Entry: A = an offset
; Exit:  HL = that field of the FCB; BC and DE preserved
point_into_fcb:
        push ix
        pop hl
; Exit: HL = HL + A; BC and DE preserved
add_offset:
        add a,l
        ld l,a
        ret nc
        inc h
        ret
