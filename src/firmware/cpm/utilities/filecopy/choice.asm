; Which files FILECOPY is to copy, and between which users.

GET_USER                equ &FF
DIRECTORY_ENTRIES       equ 64

; Checks the name, and sets source_user and destination_user.
read_parameters:
        ld e,GET_USER
        call_bdos BDOS_SET_GET_USER_CODE
        ld (source_user),a
        ld (destination_user),a
        call first_parameter
        jr z,.no_name
        ld a,(DEFAULT_FCB + FCB_DRIVE)
        cp DRIVE_A + 2
        jp nc,.other_drive
.name:  inc hl
        call is_at_separator
        jr nz,.name
        call skip_separators
        cp '/'
        ret nz
        inc hl
.option:
        call read_option
        call is_at_separator
        jr nz,.option
        say "From user "
        ld a,(source_user)
        call print_byte
        say " to user "
        ld a,(destination_user)
        call print_byte
        say ".\n"
        ret
.no_name:
        give_up "Name the files to copy, as in FILECOPY *.COM or FILECOPY NOTES.TXT /S0D3"
.other_drive:
        give_up "FILECOPY works in drive A only."

; Reads S or D and a user number, at HL.
read_option:
        ld a,(hl)
        inc hl
        ld ix,source_user
        cp 'S'
        jr z,.number
        ld ix,destination_user
        cp 'D'
        jr nz,.bad
.number:
        call parse_number
        jr nc,.bad
        ld a,b
        cp 2 + 1                        ; digits
        jr nc,.bad
        ld a,e
        ld (ix+0),a
        cp USER_COUNT
        ret c
        give_up "A user number must be from 0 to 15."
.bad:   give_up "The options are S and D, each with a user number, as in /S0D3"

; Fills `names` with the files that match, but for those with the system attribute.
find_files:
        xor a
        ld (name_count),a
        ld hl,DEFAULT_FCB
        ld de,source_fcb
        call prepare_fcb
        ld hl,names
        ld c,BDOS_SEARCH_FOR_FIRST
.next:  push hl
        ld de,source_fcb
        call BDOS
        pop de
        inc a
        jr z,.ended
        ld hl,DEFAULT_DMA - ENTRY_SIZE
        ld bc,ENTRY_SIZE
.entry: add hl,bc
        dec a
        jr nz,.entry
        call add_name
        ex de,hl
        ld c,BDOS_SEARCH_FOR_NEXT
        jr .next
.ended: ld a,(name_count)
        or a
        ret nz
        give_up "The source disc has no such file."

; Entry: HL = a directory entry, DE = the end of `names`
; Exit:  DE = its new end
add_name:
        push hl
        pop ix
        bit ATTRIBUTE_BIT,(ix+FCB_SYSTEM)
        ret nz
        ld a,DRIVE_A + 1
        ld b,DRIVE_AND_NAME_SIZE
.next:  and CHARACTER_MASK
        ld (de),a
        inc de
        inc hl
        ld a,(hl)
        djnz .next
        ld hl,name_count
        inc (hl)
        ret

; If the name has wildcards, offers to ask about each file, and keeps those that are wanted.
choose_files:
        ld hl,DEFAULT_FCB + FCB_NAME
        ld bc,FULL_NAME_LENGTH
        ld a,'?'
        cpir
        ret nz
        say "Choose the files one by one"
        call ask_yes_or_no
        ret nz
        ld hl,name_count
        ld a,(hl)
        ld (hl),0
        ld hl,names
        ld de,names
.next:  push af,de,hl
        say "Copy "
        call print_name
        call ask_yes_or_no
        pop hl,de
        ld bc,DRIVE_AND_NAME_SIZE
        jr nz,.skip
        ldir
        ld a,(name_count)
        inc a
        ld (name_count),a
.skip:  add hl,bc
        pop af
        dec a
        jr nz,.next
        ld a,(name_count)
        or a
        ret nz
        give_up "No file was chosen."
