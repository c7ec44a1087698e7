; Arrays. The value of an array's record is the size of what follows, the number of dimensions,
; the length of each from the last to the first, and the elements.

DEFAULT_LENGTH          equ 11          ; of each dimension of an array that has had no DIM

; DIM name(bound,...),...
do_dim:
        push hl
        call read_name
        pop bc
        cp '('
        jr z,.bounds
        cp '['
        jp nz,syntax_error
.bounds:
        ld a,1
        call find_element.read
        call accept_comma
        jr c,do_dim
        ret

; Find an element, making the array if need be.
; Entry: BC = the name's token, HL = the opening bracket. Exit: as find_variable.
find_element:
        xor a

; Or with A = 1, take the subscripts as the bounds of a new array.
.read:  push bc
        ld c,a
        ld b,0
.subscript:
        call check_depth
        inc hl
        call read_count
        ex de,hl
        ex (sp),hl                      ; each goes on the stack, under the name
        push hl
        ex de,hl
        inc b
        ld a,(hl)
        cp ','
        jr z,.subscript
        cp ']'
        ld a,')'
        jr nz,.close
        ld a,(hl)
.close: call expect
        ld (saved_position),hl

        pop hl
        push bc
        dec c
        jr z,.dimension
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld a,d
        or e
        jr z,.search
        ld hl,(arrays)
        add hl,de
        dec hl
.found: pop af

; Entry: A = the number of subscripts, HL = the array's number of dimensions.
        cp (hl)
        jp nz,bad_subscript
        ld ixl,a
        dec hl
        dec hl
        dec hl
        ld a,(hl)
        ld ixh,a
        ld de,4
        add hl,de
        ld e,d
.index: ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ex (sp),hl
        or a
        sbc hl,bc
        jp nc,bad_subscript
        add hl,bc
        ld a,d
        or e
        jr z,.scaled
        push hl
        call multiply
        pop de
        add hl,de
.scaled:
        ex de,hl
        pop hl
        dec ixl
        jr nz,.index

        ld c,ixh
        inc c
        ld b,c
.size:  add hl,de
        djnz .size
        ex de,hl
        ld hl,(saved_position)
        scf
        ret

.search:
        dec hl
        dec hl
        call find_array
        call nc,make_array
        inc hl
        inc hl
        call remember_offset
        jr .found

.dimension:
        call find_array
        ld a,ERROR_ALREADY_DIMENSIONED
        jp c,raise
        call make_array
        pop bc
.drop:  pop af
        djnz .drop
        ld hl,(saved_position)
        ret

; Read a name, and look for an array of that name.
; Exit:  as search_chain, with BC = what the arrays' links count from.
find_array:
        call read_name
        ld a,c

; The same for the name that was read last, whose type is A.
.typed: ld bc,(arrays)
        dec bc
        and 3                           ; reals, integers, strings
        add a,a
        ld iy,array_chains - 2
        jp search_chain

; Make the array that find_array did not find.
; Entry: above the return address are find_element's B and C, and then the subscripts.
; Exit:  HL = its value. BC is kept.
make_array:
        push bc
        ld a,(name_type)
        inc a
        ld l,a
        ld h,0
        call .first_length
.multiply:
        push bc
        ld b,h
        ld c,l
        call multiply
        jp c,bad_subscript
        pop bc
        call .next_length
        jr nz,.multiply

        call .first_length
        ld e,b
        ld d,0
        ex de,hl
        add hl,hl
        inc hl
        add hl,de
        jr c,.full
        push hl
        ld de,2
        add hl,de
.full:  jp c,memory_full
        ex de,hl
        call record_size
        ld hl,(arrays_end)
        ld a,ARRAY_POINTERS
        call open_cleared_gap
        pop de
        pop bc
        push bc
        push de
        call write_record
        pop de
        ld (saved_stack),hl
        call put_word
        call .first_length
        ld (hl),b
        inc hl
.store: call put_word
        call .next_length
        jr nz,.store
        ld hl,(saved_stack)
        pop bc
        ret

; Exit:  B = the number of dimensions, and DE = the length of the last.
.first_length:
        ld ix,6
        add ix,sp
        ld c,(ix + 0)
        ld b,(ix + 1)
        inc b

; Exit:  zero if there are no more; or else DE = the length of the one before.
.next_length:
        inc ix
        inc ix
        ld de,DEFAULT_LENGTH
        bit 0,c                         ; is it a DIM?
        jr z,.counted
        ld e,(ix + 0)
        ld d,(ix + 1)
        inc de
.counted:
        dec b
        ret

; ERASE name,...
do_erase:
        push hl
        call forget_offsets
        pop hl
.next:  push hl
        call find_array
        jp nc,improper_argument
        push hl
        ld de,0
        call record_size
        pop hl
        push hl
        sbc hl,bc
        ex (sp),hl
        call get_word
        add hl,de
        pop de
        ld a,ARRAY_POINTERS
        call close_gap
        call relink_arrays
        pop hl
        call read_name
        call accept_comma
        jr c,.next
        ret

; Chain the arrays afresh.
relink_arrays:
        ld hl,array_chains
        ld bc,letter_types - array_chains
        call fill_zeros
        ld hl,(arrays)
.next:  ld de,(arrays_end)
        call compare_hl_de
        ret z
        push hl
        inc hl
        inc hl
        ld (name_address),hl
        call skip_name
        ld a,(hl)
        ld (name_type),a
        inc a
        call find_array.typed
        pop hl
        call write_record
        call get_word
        add hl,de
        jr .next
