; Blocks: the lists of them in directory entries, and the table of those that are in use.

RECORDS_PER_K_SHIFT     equ 3

; Marks every block as free, but for the directory's.
; Exit:  AF, BC, DE, HL corrupt
clear_allocation:
        from_xpb XPB_LAST_BLOCK
        ex de,hl
        call block_bit
        ex de,hl                        ; DE = the table's last byte
        from_xpb XPB_DIRECTORY_BLOCKS
        push hl
        from_dph DPH_ALLOCATION
        ex de,hl
.clear: ld (hl),0
        or a
        sbc hl,de
        add hl,de
        dec hl
        jr nz,.clear
        pop bc
        inc hl
        ld (hl),c
        inc hl
        ld (hl),b
        ret

; Finds a block in the allocation table.
; Entry: DE = a block
; Exit:  HL = its byte in the allocation table, A = its bit; F corrupt
block_bit:
        push bc
        from_dph DPH_ALLOCATION
        ld a,e
        ld b,d
        rept 3
        srl b
        rra
        endm
        ld c,a
        add hl,bc
        ld a,e
        and 7
        ld b,a
        inc b
        ld a,1
.shift: rrca
        djnz .shift
        pop bc
        ret

; Entry: DE = a block
; Exit:  carry true if the disc has no such block; A, HL corrupt
is_beyond_disc:
        from_xpb XPB_LAST_BLOCK
        or a
        sbc hl,de
        ret

; Exit:  zero false if block numbers take two bytes; A corrupt
has_wide_blocks:
        push hl
        from_xpb XPB_LAST_BLOCK + 1
        pop hl
        or a
        ret

; Calls a routine for each block that an entry lists, with DE = the block and C as the last call
; left it. The routine may corrupt AF, DE and HL.
; Entry: HL = the entry, DE = the routine
; Exit:  AF, B, DE, HL corrupt
for_each_block:
        push ix
        push de
        pop ix
        ld a,ENTRY_BLOCKS
        call add_a_to_hl
        ld b,BLOCK_LIST_SIZE
        call has_wide_blocks
        jr nz,.wide
.narrow:
        ld e,(hl)
        ld d,0
        call .visit
        djnz .narrow
        pop ix
        ret

.wide:  ld e,(hl)
        inc hl
        dec b
        ld d,(hl)
        call .visit
        djnz .wide
        pop ix
        ret

.visit: inc hl
        ld a,d
        or e
        ret z                           ; no block here
        push hl
        call .routine
        pop hl
        ret
.routine:
        jp (ix)

; Marks an entry's blocks as in use, or as free.
; Entry: HL = the entry
; Exit:  AF corrupt
claim_blocks:
        ld a,TRUE
        jr mark_blocks
; As claim_blocks, but they become free.
release_blocks:
        ld a,FALSE
; The same, with A = TRUE for in use or FALSE for free.
mark_blocks:
        push bc
        push de
        push hl
        ld c,a
        ld de,.mark
        call for_each_block
        pop hl
        pop de
        pop bc
        ret

.mark:  call is_beyond_disc
        ret c
        call block_bit
        ld e,a
        ld a,(hl)
        xor c
        and e
        xor (hl)                        ; the block's bit becomes as C's
        ld (hl),a
        ret

; Takes the lowest free block, or fails because the disc is full.
; Exit:  DE = the block; AF, HL corrupt
allocate_block:
        from_dph DPH_ALLOCATION
        ld de,0
.skip:  ld a,(hl)
        inc a
        jr nz,.next                     ; this byte has a free block, if the disc reaches so far
        inc hl
        push hl
        ld hl,8
        add hl,de
        ex de,hl
        call is_beyond_disc
        pop hl
        jr nc,.skip
.next:  call is_beyond_disc
        jp c,disc_full
        call block_bit
        push af
        and (hl)
        jr z,.free
        pop af
        inc de
        jr .next
.free:  pop af
        or (hl)
        ld (hl),a
        ret

; Exit:  HL = the free space in K; AF, BC, DE corrupt
free_space:
        from_xpb XPB_LAST_BLOCK
        ex de,hl
        ld bc,0
.next:  call block_bit
        and (hl)
        jr nz,.used
        inc bc
.used:  ld a,d
        or e
        dec de
        jr nz,.next
        jr blocks_to_k

; Entry: HL = a directory entry
; Exit:  HL = the space that it takes in K; AF, BC, DE corrupt
size_of_entry:
        ld c,0
        ld de,.count
        call for_each_block
        jr blocks_to_k                  ; B is 0
.count: inc c
        ret

; Entry: BC = a number of blocks
; Exit:  HL = their size in K; AF corrupt
blocks_to_k:
        from_xpb XPB_BLOCK_SHIFT
        ld h,b
        ld l,c
.double:
        cp RECORDS_PER_K_SHIFT + 1
        ret c
        add hl,hl
        dec a
        jr .double
