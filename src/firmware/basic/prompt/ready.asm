; Starting up, and the Ready prompt.

FIRST_USER_CHARACTER    equ 240
DEFAULT_PRINTER_WIDTH   equ 132
DEFAULT_STEP            equ 10          ; of AUTO and RENUM, and their first line

; Get ready to run a program that may be in memory already. Entry: as take_memory.
start_quietly:
        call take_memory
        ld a,DEFAULT_ZONE
        ld (zone),a
        call clear_variables
        call reset_flow
        jp REAL_RND_RESET

; Clear BASIC's variables, and lay its memory out.
; Entry: DE and HL = the first and last free bytes.
take_memory:
        push hl
        push de
        ld hl,basic_ram
        ld bc,basic_ram_end - basic_ram
        call fill_zeros
        pop hl
        ld (token_area),hl
        ld de,TOKEN_AREA_SIZE
        add hl,de
        ld (program_start),hl
        ld (hl),0
        inc hl
        ld (program_end),hl
        ld (variables),hl
        pop hl
        ld (himem),hl
        ld (highest_himem),hl
        ld hl,DEFAULT_PRINTER_WIDTH << 8 | 1
        ld (printer_column),hl
        ld a,l
        ld (file_column),a
        ret

; |BASIC, and the way in after a reset: start the background ROMs, and sign on.
; Entry: DE and HL = the first and last free bytes.
bar_basic:
        ld sp,STACK_TOP
        call KL_ROM_WALK
        call take_memory
        ld a,(TEXT_INPUT)               ; older firmware has the editor and the reals elsewhere
        cp OPCODE_RST + RST_LOW_JUMP
        jr z,.suitable
        ld a,MESSAGE_WRONG_FIRMWARE
        call print_message
.stuck: jr .stuck

.suitable:
        call new_program
        ld de,FIRST_USER_CHARACTER
        call define_symbols
        call REAL_RND_RESET
        ld a,MESSAGE_SIGN_ON
        call remark
        call new_line

; Say Ready, and take lines for ever. A program may have left the text VDU in any state.
ready:
        ld sp,STACK_TOP
        call forget_expression
        ld a,(protected)
        or a
        call nz,wipe_program
        call reclaim_screen
        ld a,MESSAGE_READY
        call remark
        call enter_direct_mode

; End AUTO, and ask for a line.
stop_auto:
        xor a
        ld (auto_on),a
; Ask for a line, until one is not given up.
next_command:
        xor a
        ld (line),a
        call offer_line
        jr nc,next_command

; Obey the text in `line`, or put it in the program.
take_line:
        call new_line
        ld hl,line
        call skip_blanks
        or a
        jr z,stop_auto
        call text_to_line_number
        jr nc,.direct
        call enter_line

        ld a,(auto_on)
        or a
        jr z,next_command
        ld hl,(auto_line)
        ld de,(auto_step)
        add hl,de
        jr c,stop_auto
        ex de,hl
        jr offer_auto_line

.direct:
        call tokenise
        call heed_break
        ld hl,has_run
        ld (hl),h
        ld hl,(token_area)
        dec hl
        jp continue_at

; AUTO [first][,step]
do_auto:
        call read_numbering
        push de
        call read_step
        call expect_end
        ld (auto_step),de
        sbc a,a
        ld (auto_on),a
        pop de

; Offer line DE as AUTO does: with its text if it exists, or else just its number.
offer_auto_line:
        ld (auto_line),de
        call find_line
        inc hl
        inc hl
        jr c,edit_line
        ex de,hl
        call list_number
        call end_listed_line
        jr edit_line.offer

; EDIT line
do_edit:
        call read_line_number
        call expect_end
        call need_line
        inc hl
        inc hl

; Offer the line whose number is at HL for editing.
edit_line:
        call list_line
.offer: ld sp,STACK_TOP
        call enter_direct_mode
        call offer_line
        jr c,take_line
        call new_line
        jp ready

; Let the user edit `line`. Exit: carry unless it was given up.
offer_line:
        call KM_DISARM_BREAK
        ld hl,line
        jp TEXT_INPUT

; No line of the program is running from now on.
enter_direct_mode:
        ld hl,0
        ld (current_line),hl
        jp forget_expression

; Make sure that text will be seen in window 0, and start a new line if this one has been begun.
reclaim_screen:
        xor a
        call select_stream
        xor a
        call TXT_SET_GRAPHIC
        xor a
        call TXT_SET_BACK
        call TXT_VDU_ENABLE
        call stream_column
        dec a
        ret z
        jp new_line

; Read the step of AUTO or RENUM, which follows a comma or is left out. Exit: as read_numbering.
read_step:
        ld de,DEFAULT_STEP
        call accept_comma
        ret nc
        jp read_line_number

; Read a line number that may be left out. Exit: DE = it, or DEFAULT_STEP.
read_numbering:
        ld de,DEFAULT_STEP

; The same, but DE is kept if there is none.
optional_line_number:
        ld a,(hl)
        cp TOKEN_LINE_NUMBER
        jp z,read_token_word
        ret
