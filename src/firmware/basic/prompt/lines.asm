; Finding, storing, deleting and renumbering the program's lines.

DEFAULT_ZONE            equ 13

; Find line DE, which must exist. Exit: HL = the line.
need_line:
        call find_line
        ret c
        ld a,ERROR_NO_SUCH_LINE
        jp raise

; Exit:  HL = the first line whose number is at least DE, or the program's end; carry if it is
;        line DE, with BC = its length. DE is kept.
find_line:
        ld hl,(program_start)
        inc hl

; The same, from the line at HL.
.from:  ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        jr z,.back
        inc hl
        ld a,(hl)
        sub e
        inc hl
        ld a,(hl)
        sbc a,d
        dec hl
        jr nc,.reached
        dec hl
        dec hl
        add hl,bc
        jr .from

.reached:
        jr nz,.other
        ld a,(hl)
        sub e
        cp 1
.other: dec hl
.back:  dec hl
        ret

; Store the text at HL as line DE, or delete that line if there is no text.
enter_line:
        ld a,(hl)
        cp ' '
        jr nz,.text
        inc hl
.text:  push de
        push hl
        call tokenise
        pop hl
        call skip_blanks
        push af
        push bc
        ld hl,has_run
        ld a,(hl)
        ld (hl),0
        or a
        call nz,prepare_edit
        pop bc
        pop af
        pop de
        or a
        jr nz,store_line
        ld a,(auto_on)
        or a
        call z,need_line
        call find_line
        ret nc

; Delete the line at HL, whose length is BC. Exit: HL is kept.
delete_line:
        push hl
        ld d,h
        ld e,l
        add hl,bc
        call close_program_gap
        pop hl
        ret

; Store the BC tokens of the token area as line DE.
store_line:
        push bc
        push de
        call find_line
        call c,delete_line
        pop de
        pop bc
        push bc
        push de
        rept 4
        inc bc
        endm
        ld a,PROGRAM_POINTERS
        call open_gap
        ld d,b
        ld e,c
        call put_word
        pop de
        call put_word
        ex de,hl
        pop bc
        ld hl,(token_area)
        ldir
        ret

; Read [first][-[last]] into first_line and last_line, and pass the comma if more follows.
read_range:
        ld a,(hl)
        cp '#'
        jr z,.bounds                    ; LIST #stream needs no comma
        call .bounds
        jp comma_or_end

.bounds:
        ld de,1
        ld a,(hl)
        cp TOKEN_LINE_NUMBER
        ld bc,&FFFF
        jr nz,.first
        call read_token_word
        ld b,d
        ld c,e
.first: ld (first_line),de
        ld (last_line),bc
        ld a,TOKEN_MINUS
        call accept
        ret nc
        push de
        ld de,&FFFF
        call optional_line_number
        ld (last_line),de
        ex (sp),hl
        ex de,hl
        call compare_hl_de
        pop hl
        ret nc
        jp improper_argument

; DELETE [first][-[last]]
do_delete:
        call read_range
        call expect_end
        call prepare_edit
        call delete_range
        jp ready

; Delete the lines from first_line to last_line.
delete_range:
        ld de,(first_line)
        call find_line
        push hl
        ld de,(last_line)
        call find_line.from
        jr nc,.end
        add hl,bc
.end:   pop de
        jp close_program_gap

; Leave no lines, and nothing after them. The variables are kept, but not the ZONE.
erase_program:
        ld a,DEFAULT_ZONE
        ld (zone),a
        ld hl,(program_start)
        inc hl
        push hl
        inc hl
        inc hl
        ex de,hl
        ld hl,(program_end)
        call close_program_gap
        pop hl
        ld de,0
        jp put_word

; RENUM [new][,[old][,step]]
do_renum:
        call read_numbering
        ld (first_line),de
        ld de,0
        call accept_comma
        jr nc,.step
        cp ','
        call nz,read_line_number
.step:  push de
        call read_step
        call expect_end
        ld (last_line),de               ; the step
        pop de
        call find_line
        push hl
        ld de,(first_line)
        call find_line
        pop de
        call compare_hl_de              ; the lines must stay in order
        jr c,.improper
        push de
        ex de,hl
        xor a
        call number_lines

        ld ix,.note_address
        call each_token
        pop hl
        ld a,1
        call number_lines
        ld ix,.restore_number
        call each_token
        jp ready

.improper:
        jp improper_argument

.note_address:
        cp TOKEN_LINE_NUMBER
        ret nz
        push hl
        push de
        ex de,hl
        call get_word
        call find_line
        dec hl
        ex de,hl
        pop hl
        ld a,TOKEN_LINE_ADDRESS
        call c,replace_reference
        pop hl
        ret

.restore_number:
        cp TOKEN_LINE_NUMBER
        jp nz,restore_line_number
        push hl
        push ix
        ld hl,(loop_end_line)
        ld (current_line),hl
        ld a,MESSAGE_UNDEFINED_LINE
        call print_message
        ex de,hl
        call word_at
        call print_word
        call print_place
        call new_line
        pop ix
        pop hl
        ret

; Number the lines from HL as RENUM was told to; or with A = 0, only see that it can be done.
number_lines:
        ld de,(first_line)
        ld ixl,a
        or a
.line:  ld c,(hl)
        inc hl
        ld b,(hl)
        sbc a,a
        push af
        ld a,b
        or c
        jr z,.done
        pop af
        jr nz,do_renum.improper
        inc hl
        push hl
        ld a,ixl
        or a
        call nz,put_word
        ld hl,(last_line)
        add hl,de
        ex de,hl
        pop hl
        push af
        dec hl
        dec hl
        add hl,bc
        pop af
        jr .line
.done:  pop af
        ret
