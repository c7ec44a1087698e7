; What the two streams have in common: settings, opening and closing.

DEFAULT_HALF_ZERO       equ 333         ; microseconds: 1000 baud on average
DEFAULT_PRECOMPENSATION equ 25

; CAS INITIALISE: abandons both streams, turns messages on and selects the default speed.
; Exit: AF, BC, DE, HL corrupt.
cas_initialise:
        call cas_in_abandon
        call cas_out_abandon
        xor a
        call cas_noisy
        ld hl,DEFAULT_HALF_ZERO
        ld a,DEFAULT_PRECOMPENSATION

; CAS SET SPEED: sets the speed of writing. Reading adapts itself to the tape.
; Entry: HL = half a zero bit (130 to 480) and A = the precompensation, both in microseconds.
; Exit:  AF, HL corrupt.
cas_set_speed:
        rept 2
        srl h
        rr l
        srl a
        endm
        ld h,l
        ld l,a
        ld (cas_precompensation),hl     ; and cas_half_zero
        ret

; CAS NOISY: turns the prompts and progress messages on or off. Errors are always reported.
; Entry: A = 0 for on.
cas_noisy:
        ld (cas_quiet),a
        ret

; CAS OUT OPEN: opens a file for writing. Nothing is written until there is a block to write.
; Entry: HL = its name, B = the name's length, DE = a 2K buffer.
; Exit:  carry set and HL = the header that every block will have, to which the caller may add;
;        or carry clear and A = the error. BC, DE, IX corrupt.
cas_out_open:
        ld ix,cas_out_state
; The same for the stream whose state is at IX. The name is cut to 16 characters, in upper case.
open_stream:
        ld a,(ix+0)
        or a
        jr nz,wrong_stream_state
        push ix
        ex (sp),hl
        inc (hl)                        ; STREAM_OPEN
        inc hl
        rept 2                          ; the buffer, and the pointer into it
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        endm
        ex de,hl
        pop hl
        push de
        ld c,HEADER_SIZE
.byte:  ld a,c
        cp HEADER_SIZE - TAPE_NAME_SIZE + 1
        sbc a,a
        cpl
        and b                           ; 0 beyond the name's end, or beyond its field
        jr z,.store
        dec b
        rst RST_RAM_LAM
        inc hl
        call tape_upper_case
.store: ld (de),a
        inc de
        dec c
        jr nz,.byte
        pop hl
.header equ cas_out_header - cas_out_state
        ld (ix+.header+HEADER_TYPE),FILE_TYPE_ASCII
        inc (ix+.header+HEADER_NUMBER)
        dec (ix+.header+HEADER_IS_FIRST)
        scf
        ret

; Returns the letter in A in upper case.
tape_upper_case:
        cp 'a'
        ret c
        cp 'z' + 1
        ret nc
        sub 'a' - 'A'
        ret

; Commits an open stream to characters or to direct transfer. It cannot do both.
; Entry: HL = the stream's state. A = STREAM_CHARACTERS or STREAM_DIRECT.
; Exit:  zero set; or zero and carry clear, and A = the error.
use_stream:
        cp (hl)
        ret z
        dec (hl)                        ; was it STREAM_OPEN?
        jr nz,.no
        ld (hl),a
        ret
.no:    inc (hl)
; Fails because the stream is not open, is open already, or is being used the other way.
wrong_stream_state:
        ld a,ERROR_STREAM_STATE
        or a
        ret

; CAS IN CLOSE: closes the file that is being read.
; Exit: carry set; or carry clear and A = the error, if none was open. BC, DE, HL corrupt.
cas_in_close:
        ld a,(cas_in_state)
        or a
        ld a,ERROR_STREAM_STATE
        ret z

; CAS IN ABANDON, CAS OUT ABANDON: close a stream at once, whatever it was doing.
; Exit: AF, BC, DE, HL corrupt. (Carry set and zero clear, for the entries that end here.)
cas_in_abandon:
        ld hl,cas_in_state
        jr cas_out_abandon.stream
cas_out_abandon:
        ld hl,cas_out_state
.stream:
        ld a,(cas_prompted)
        xor l
        jr nz,.close
        ld (cas_prompted),a             ; its next file needs a prompt of its own
.close: ld a,(hl)
        ld (hl),STREAM_CLOSED
        cp STREAM_CATALOG
        jr c,succeed
        inc hl                          ; a buffer that was read or filled piecemeal is left empty
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld bc,BLOCK_SIZE
        xor a
.wipe:  ld (de),a
        inc de
        cpi
        jp pe,.wipe
; Sets carry and clears zero, as a file entry does when all went well.
succeed:
        scf
        sbc a,a
        ret
