; Copying or comparing two discs, with one drive or two. The program that includes this defines
; IS_COPYING and DESTINATION_DRIVE. The work goes in passes of as many tracks as the store holds.

        include "program.asm"
        include "sectors.asm"
        include "tracks.asm"

HAS_TWO_DRIVES          equ DESTINATION_DRIVE != DRIVE_A
MOST_TRACKS_IN_A_PASS   equ 8

source: disc_role DRIVE_A,FALSE,"source disc"
destination:
        disc_role DESTINATION_DRIVE,IS_COPYING,"destination disc"

main:   if IS_COPYING
        say "Copies a whole disc, over all that is on the destination.\n"
        else
        say "Compares two whole discs.\n"
        endif
        call measure_store
.disc:  xor a
        ld (pass_start),a
.pass:  call do_pass
        ld a,(track)
        ld (pass_start),a
        cp TRACK_COUNT
        jr c,.pass
        ld hl,nothing
        ld (when_abandoned),hl
        if IS_COPYING
        say "\nThe disc is copied.\nCopy another"
        else
        say "\nThe discs are the same.\nCompare two more"
        endif
        call ask_yes_or_no
        jr z,.disc
        ret

; Sets pass_length, or abandons the program if not even one track fits.
measure_store:
        ld hl,track_buffers
        call room_above
        ld de,-TRACK_SIZE
        xor a
.next:  add hl,de
        jr nc,.counted
        inc a
        cp MOST_TRACKS_IN_A_PASS
        jr c,.next
.counted:
        ld (pass_length),a
        or a
        ret nz
        give_up "This CP/M leaves too little store for a track."

; Reads the tracks from pass_start on, and writes or compares them.
; Exit:  `track` is the first one of the next pass
do_pass:
        call get_source
        ld de,read_source_track
        call each_track
        call get_destination
        ld de,do_destination_track
        ; continues in each_track

; Calls a routine for each track of the pass, with HL at its buffer.
; Entry: DE = the routine, which preserves HL
each_track:
        ld (.call + 1),de
        ld hl,track_buffers
        ld a,(pass_length)
        ld b,a
        ld a,(pass_start)
        ld (track),a
.next:  push bc
.call:  call 0
        pop bc
        ld de,TRACK_SIZE
        add hl,de
        ld a,(track)
        inc a
        ld (track),a
        cp TRACK_COUNT
        ret z
        djnz .next
        ret

; These two are for each_track.
read_source_track:
        say "Reading"
        call show_track
        jp load_track

do_destination_track:
        if IS_COPYING
        say "Writing"
        call show_track
        push hl
        ld a,(must_format)
        or a
        call nz,format_track
        pop hl
        jp store_track
        else
        say "Checking"
        call show_track
        jp compare_track
        endif

; Exit:  zero true in the first pass; A corrupt
is_first_pass:
        ld a,(pass_start)
        or a
        ret

        if HAS_TWO_DRIVES

; Turns to the source disc. Before the first pass, asks for both discs.
get_source:
        call is_first_pass
        jr nz,.turn
.ask:   say "Put the source disc in drive A and the destination disc in drive B"
        call wait_for_disc
        call .turn
        call inspect_disc
        jr nc,.ask
        call take_source_format
        call get_destination
        call inspect_disc
        jr nc,.ask
        call take_destination_format
.turn:  ld hl,source
        jp use_disc

get_destination:
        ld hl,destination
        jp use_disc

        else

; Asks for the source disc.
get_source:
        call is_first_pass
        call nz,new_line
        ld hl,source
        call ask_for_disc
        ld b,a
        call is_first_pass
        ld a,b
        jr z,take_source_format
        ; continues in insist_on_format

; After the first pass both discs have one format, so a disc of any other is the wrong disc.
; Entry: A = the format of the disc that was put in
insist_on_format:
        ld hl,first_sector
        cp (hl)
        ret z
        say "That is not the same disc as before.\n"
        call ask_again
        jr insist_on_format

get_destination:
        call new_line
        ld hl,destination
        call ask_for_disc
        ld b,a
        call is_first_pass
        ld a,b
        jr z,take_destination_format
        jr insist_on_format

        endif

; Entry: A = the source disc's format
take_source_format:
        cp UNKNOWN_FORMAT
        jp nz,use_format
        call report_unknown_format
        jp leave

; Entry: A = the destination disc's format
take_destination_format:
        ld hl,first_sector
        sub (hl)
        if IS_COPYING
        ld (must_format),a
        ld hl,.warn
        ld (when_abandoned),hl
        ret z
        say "The destination will be formatted as it is written.\n"
        ret
.warn:  say "The copy is not complete: do not use the destination disc.\n"
        ret
        else
        ret z
        give_up "The discs have different formats."
        endif

        enum $
pass_start:             ds 1
pass_length:            ds 1
must_format:            ds 1
sector_buffer:          ds SECTOR_SIZE
track_buffers:
        endenum
