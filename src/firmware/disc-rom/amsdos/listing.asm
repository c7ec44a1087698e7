; |DIR, and what it shares with CAS CATALOG: a heading, columns to fit the window, the free space.

COLUMN_GAP              equ 3
DIR_COLUMN              equ FULL_NAME_LENGTH + 1 + COLUMN_GAP
CATALOG_COLUMN          equ DIR_COLUMN + 5      ; a read-only mark and a size as well

; |DIR[,name]: lists the files that match, in the directory's order.
bar_dir:
        call begin_command
        ld b,a                          ; with no parameter, an empty name
        or a
        jr z,.parse
        call expect_one_parameter
        call string_parameter
.parse: call start_listing
        ld a,DIR_COLUMN
        call count_columns
        ld c,a
        ld b,1                          ; the columns left in this row, plus one
        call start_pass
.next:  call next_visible
        jr nc,end_listing
        push bc
        ld bc,0
        call entry_holds_extent
        pop bc
        jr nz,.next                     ; only a file's first entry counts
        djnz .same_row
        ld b,c
        call print_new_line
        jr .name
.same_row:
        call print_gap
.name:  push bc
        inc hl
        call print_name
        pop bc
        jr .next

; Parses a pattern, selects its drive and prints the heading.
; Entry: HL = the text, B = its length
; Exit:  IX = the pattern; AF, BC, DE, HL corrupt
start_listing:
        point_ix FIRST_NAME
        call parse_pattern
        call default_to_blank_type
        call select_drive_of
        ld e,(ix+FCB_DRIVE)
        ld c,(ix+FCB_USER)
        ld b,0
        ld hl,text_heading
        jp print_message

; Prints the free space.
; Exit:  carry false, zero false
end_listing:
        call free_space
        ld b,h
        ld c,l
        ld hl,text_free
        call print_message
        or TRUE
        ret

; Goes to the next entry that matches and is not of a system file.
; Exit:  as next_match
next_visible:
        call next_match
        ret nc
        ld a,ENTRY_SYSTEM
        call has_attribute
        jr nz,next_visible
        scf
        ret

; Fits columns into the window.
; Entry: A = the width of a column with its gap
; Exit:  A = how many fit, or 1; F, BC, DE, HL corrupt
count_columns:
        ld c,a
        call window_width
        add a,COLUMN_GAP                ; the last needs none
        call divide
        or a
        ret nz
        inc a
        ret

; Exit:  A = A / C; F, B corrupt
divide: ld b,-1
.next:  inc b
        sub c
        jr nc,.next
        ld a,b
        ret

; Prints the spaces between two columns.
; Exit:  AF corrupt
print_gap:
        push hl
        ld hl,text_gap
        call print_message
        pop hl
        ret
