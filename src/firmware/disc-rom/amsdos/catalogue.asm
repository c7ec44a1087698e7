; CAS CATALOG, which sorts the files in the caller's buffer before it lists them.

; The buffer is left with a list of these, followed by zeros. Programs read it there.
        enum 0
LISTED_MARK:            ds 1            ; TRUE
LISTED_NAME:            ds FULL_NAME_LENGTH
LISTED_K:               ds 2
LISTED_SIZE:
        endenum
MOST_LISTED             equ BUFFER_SIZE / LISTED_SIZE

; CAS CATALOG: lists the default user's files on the default drive, sorted and with their sizes.
; Entry: DE = a 2K buffer, which may be under a ROM
; Exit:  zero false if it worked, though carry is false too, as with Amstrad's ROM;
;        BC, DE, HL corrupt
cas_catalog:
        call mark_stack
        push de
        ex de,hl
        ld bc,high BUFFER_SIZE
.clear: call clear                      ; 256 bytes
        dec c
        jr nz,.clear
        call start_listing              ; with an empty name

        ld c,0                          ; the files so far
        call start_pass
.next:  call next_visible
        jr nc,.print
        ex de,hl
        ex (sp),hl
        push hl
        call list_entry
        pop hl
        ex (sp),hl
        ex de,hl
        jr .next

.print: pop hl
        ld a,c
        or a
        call nz,print_list
        jp end_listing

; Adds an entry's size to its file in the list, first making a place for the file if it is new.
; Entry: DE = the entry, HL = the list, C = the number of files in it
; Exit:  C updated; AF, B, DE, HL corrupt
list_entry:
        ld b,c
        inc b
.find:  dec b                           ; B = the files from HL on
        jr z,.insert
        call compare_listed
        jr z,.add_size
        jr nc,.insert
        ld a,LISTED_SIZE
        call add_a_to_hl
        jr .find

.insert:
        ld a,c
        cp MOST_LISTED
        ret nc
        inc c
        push bc
        push de
        push hl
        call open_gap
        ld (hl),TRUE
        inc hl
        inc de
        ex de,hl
        ld bc,FULL_NAME_LENGTH
        ldir
        ex de,hl
        ld b,LISTED_SIZE - LISTED_K
        call clear
        pop hl
        pop de
        pop bc

.add_size:
        push bc
        ld bc,LISTED_K
        add hl,bc
        push hl
        ex de,hl
        call size_of_entry
        ex de,hl
        pop hl
        rst RST_RAM_LAM
        add a,e
        ld (hl),a
        inc hl
        rst RST_RAM_LAM
        adc a,d
        ld (hl),a
        pop bc
        ret

; Compares the names of a listed file and a directory entry, without their attributes.
; Entry: HL = a listed file, DE = an entry
; Exit:  zero true if they have the same name, carry true if the listed one comes first; A corrupt
compare_listed:
        push bc
        push de
        push hl
        ld b,FULL_NAME_LENGTH
.next:  inc de
        inc hl
        ld a,(de)
        and CHARACTER_MASK
        ld c,a
        rst RST_RAM_LAM
        and CHARACTER_MASK
        cp c
        jr nz,.done
        djnz .next
.done:  pop hl
        pop de
        pop bc
        ret

; Moves B listed files, from HL on, up by one place.
; Exit:  AF, BC corrupt
open_gap:
        ld a,b
        or a
        ret z
        push de
        push hl
        call listed_bytes
        ld b,d
        ld c,e
        add hl,bc
        dec hl
        ex de,hl
        ld hl,LISTED_SIZE
        add hl,de
        ex de,hl
        call KL_LDDR
        pop hl
        pop de
        ret

; Exit:  DE = the size of A listed files, one at least; AF corrupt
listed_bytes:
        push hl
        ld hl,0
        ld de,LISTED_SIZE
.add:   add hl,de
        dec a
        jr nz,.add
        ex de,hl
        pop hl
        ret

; Prints the list so that it reads down the columns.
; Entry: HL = the list, C = the number of files in it, one at least
; Exit:  AF, BC, DE, HL corrupt
print_list:
        push hl
        push bc
        ld a,CATALOG_COLUMN
        call count_columns
        pop bc
        push bc
        ld b,c
        ld c,a
        add a,b
        dec a
        call divide                     ; the rows: files / columns, rounded up
        pop bc
        pop hl
        ld b,a
        ld e,a
.row:   call print_new_line             ; B = the rows left, C = the files from this row's first
        push bc
        push hl
.column:
        call print_listed
        ld a,c
        sub e
        jr c,.row_done
        jr z,.row_done
        ld c,a
        call print_gap
        push de
        ld a,e
        call listed_bytes
        add hl,de
        pop de
        jr .column

.row_done:
        pop hl
        ld bc,LISTED_SIZE
        add hl,bc
        pop bc
        dec c
        djnz .row
        ret

; Prints a file's name, a star if it is read-only, and its size.
; Entry: HL = a listed file
; Exit:  AF corrupt
print_listed:
        push bc
        push hl
        inc hl
        call print_name
        rst RST_RAM_LAM
        ld c,a
        inc hl
        rst RST_RAM_LAM
        ld b,a
        pop hl
        push hl
        ld a,ENTRY_READ_ONLY
        assert LISTED_NAME == ENTRY_NAME
        call add_a_to_hl
        rst RST_RAM_LAM
        bit ATTRIBUTE_BIT,a
        ld a,' '
        jr z,.mark
        ld a,'*'
.mark:  call TXT_OUTPUT
        ld hl,text_size
        call print_message
        pop hl
        pop bc
        ret
