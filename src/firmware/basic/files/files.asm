; Opening and closing files, and their buffers.
;
; The two buffers are taken from below HIMEM when a file is opened, and given back when neither is
; in use, unless MEMORY has put HIMEM below them meanwhile.

FILE_BUFFER_SIZE        equ 2048
QUIET_MARK              equ '!'         ; before a name: no cassette messages

; buffer_state
BUFFER_IN               equ 1
BUFFER_OUT              equ 2
BUFFERS_TAKEN           equ 4

; A file's type.
TYPE_PROTECTED          equ &01
TYPE_KIND_MASK          equ &0E
TYPE_BASIC              equ &00
TYPE_BINARY             equ &02
TYPE_ASCII              equ &06

; Why a cassette or disc call failed.
FAILED_NOT_OPEN         equ &0E
FAILED_AT_END_MARK      equ &1A

; CAT
do_cat:
        jp nc,syntax_error
        push hl
        call abandon_files
        ld a,BUFFER_IN
        call claim_buffer
        call CAS_CATALOG
        jr z,broken_in
        jp release_input

; OPENIN name
do_openin:
        call read_string
        call expect_end
        call open_input
        cp TYPE_ASCII
        ret z
file_type_error:
        ld a,ERROR_FILE_TYPE
        jp raise

; Open the file whose name is the string at DE, and note what its header says.
; Exit:  A = its kind. HL is kept.
open_input:
        push hl
        ld a,BUFFER_IN
        ld hl,CAS_IN_OPEN
        call open_file
        ld (load_address),de
        ld (file_length),bc
        ld (file_type),a
        and TYPE_KIND_MASK
        pop hl
        ret

; OPENOUT name
do_openout:
        call read_string
        call expect_end

; Create the file whose name is the string at DE. Exit: HL is kept.
open_output:
        push hl
        ld a,BUFFER_OUT
        ld hl,CAS_OUT_OPEN
        call open_file
        ld a,1
        ld (file_column),a
        pop hl
        ret

; Open the file whose name is the string at DE, with buffer A and the firmware's entry HL.
open_file:
        push hl
        push de
        call claim_buffer
        ex de,hl
        pop de
        call release_string
        ex de,hl
        jr z,.noisy
        ld a,(hl)
        sub QUIET_MARK
        ld a,0
        jr nz,.noisy
        inc hl
        dec b
        dec a
.noisy: call CAS_NOISY
        pop ix
        call call_ix
        ret c
        jr z,broken_in
        ld a,ERROR_ALREADY_OPEN
        jp raise

; Raise the error for a cassette or disc call that failed, from its A and zero flag.
file_failed:
        jr z,broken_in
        cp FAILED_NOT_OPEN
; Raise "File not open" if zero is set, or else "EOF met".
not_open:
        ld a,ERROR_NOT_OPEN
        jp z,raise
end_of_file:
        ld a,ERROR_END_OF_FILE
        jp raise

; ESC was pressed, or the disc ROM had error A.
broken_in:
        ld (disc_error),a
        ld a,ERROR_BROKEN_IN
        jp raise

; CLOSEIN
do_closein:
        push hl
        call CAS_IN_CLOSE

; The input file has been closed. Pop HL.
release_input:
        ld a,~BUFFER_IN
        jr release_buffers

; CLOSEOUT
do_closeout:
        push hl
        call CAS_OUT_CLOSE
        jr c,.closed
        jr z,broken_in
.closed:
        ld a,~BUFFER_OUT
        jr release_buffers

; Forget any file that is open. Exit: HL is kept.
abandon_files:
        push hl
        call CAS_IN_ABANDON
        call CAS_OUT_ABANDON
        ld a,BUFFERS_TAKEN

; Keep only bits A of buffer_state, give the buffers back if that can be done, and pop HL.
release_buffers:
        ld hl,buffer_state
        and (hl)
        ld (hl),a
        cp BUFFERS_TAKEN
        jr nz,.done
        ld hl,(himem)
        inc hl
        ld de,(buffer_address)
        sbc hl,de
        jr c,.done
        ld a,0
        ld (buffer_state),a
        ld de,(buffer_limit)
        dec de
        call z,set_himem
.done:  pop hl
        ret

; Mark buffer A as in use. Exit: DE = that buffer.
claim_buffer:
        push af
        ld a,(buffer_state)
        or a
        jr nz,.taken
        ld hl,(himem)
        inc hl
        ld (buffer_limit),hl
        ld bc,2 * FILE_BUFFER_SIZE
        call lower_himem
        ld (buffer_address),hl
.taken: pop af
        ld de,(buffer_address)
        ld hl,buffer_state
        ld b,a
        or (hl)
        or BUFFERS_TAKEN
        ld (hl),a
        dec b
        ret z
        ld hl,FILE_BUFFER_SIZE
        add hl,de
        ex de,hl
        ret

; EOF
fn_eof:
        call CAS_TEST_EOF
        jr c,.known
        jr z,broken_in
.known: ccf
        jp truth_result
