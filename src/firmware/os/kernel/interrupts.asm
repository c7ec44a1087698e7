; What an interrupt does. First come the urgent things, in the alternate registers and on the
; program's stack: it counts time, kicks the frame flyback and fast ticker events, and scans the
; keyboard. Whatever may take long comes after, on a stack of its own: sound, asynchronous events
; and the tickers. Most interrupts have none of that to do.

INTERRUPTS_PER_TICK     equ 6           ; 50 a second
INTERRUPTS_PER_SOUND    equ 3           ; 100 a second

; Serve the Gate Array's interrupt.
; Entry: in the alternate registers, with interrupts off and the lower ROM on.
; Exit:  the same. AF', DE' and HL' corrupt.
timer_interrupt:
        ld hl,kl_time
        inc (hl)
        call z,carry_time

        ld a,high PORT_PPI_B
        in a,(0)
        assert PPI_B_VSYNC == 1
        rra
        call c,kick_frame_list
        ld hl,(kl_fast_list)
        ld a,h
        or a
        call nz,kick_list

        ld hl,kl_ticker_divider
        dec (hl)
        call z,tick

        ld hl,kl_sound_divider
        dec (hl)
        jr nz,finish_interrupt
        ld (hl),INTERRUPTS_PER_SOUND
        ld a,(sound_playing)
        or a
        jr z,finish_interrupt
        ld hl,kl_flags
        set KL_SOUND_DUE_BIT,(hl)

; Do the slow work, if there is any.
finish_interrupt:
        ld hl,(kl_pending + 1)
        assert kl_flags == kl_pending + 2
        ld a,h
        or l
        ret z
        ld hl,kl_flags
        bit KL_BUSY_BIT,(hl)
        jr nz,.nested
        set KL_BUSY_BIT,(hl)
        ld (kl_saved_stack),sp
        ld sp,kl_interrupt_stack
        bit KL_SOUND_DUE_BIT,(hl)
        call nz,turn_of_sound

        ; Events may call the firmware and be interrupted, so they need the main registers.
        or a
        ex af,af'
        exx
        push af
        push bc
        push de
        push hl
        call run_pending
        pop hl
        pop de
        pop bc
        pop af
        exx
        ex af,af'
        ld sp,(kl_saved_stack)
        ret

        ; The interrupt that this one interrupted will do the rest, but sound cannot wait.
.nested:
        bit KL_SOUND_DUE_BIT,(hl)
        ret z

; Give the sound manager its turn.
; Entry: HL = kl_flags.
turn_of_sound:
        res KL_SOUND_DUE_BIT,(hl)
        push bc
        call sound_tick
        pop bc
        ret

; Run the pending events, with interrupts on, and count the tickers down if that is due.
; Exit:  interrupts off. AF, BC, DE and HL corrupt.
run_pending:
        ld hl,(kl_pending)
        ld a,h
        or a
        jr z,.tickers
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld (kl_pending),de
        ei
        call run_asynchronous
        di
        jr run_pending

.tickers:
        ld hl,kl_flags
        bit KL_TICKERS_DUE_BIT,(hl)
        ld (hl),0
        ret z
        set KL_BUSY_BIT,(hl)
        call count_tickers
        di
        jr run_pending

; A fiftieth of a second has passed. Entry: HL = kl_ticker_divider.
tick:
        ld (hl),INTERRUPTS_PER_TICK
        push bc
        call KM_SCAN_KEYS
        pop bc
        ld a,(kl_ticker_list + 1)
        or a
        ret z
        ld hl,kl_flags
        set KL_TICKERS_DUE_BIT,(hl)
        ret

; The low byte of the time, at HL, has wrapped round: carry into the other three.
carry_time:
        ld e,3
.next:  inc hl
        inc (hl)
        ret nz
        dec e
        jr nz,.next
        ret

; The beam is flying back: as kick_list for the frame flyback list, which may be empty.
kick_frame_list:
        ld hl,(kl_frame_list)
        ld a,h
        or a
        ret z

; Kick the event of every block on a frame flyback or fast ticker list.
; Entry: HL = the first block. Exit: AF, DE and HL corrupt.
kick_list:
        push bc
.next:  ld e,(hl)                       ; read the link first: the event may remove its block
        inc hl
        ld d,(hl)
        inc hl
        push de
        call kick
        pop hl
        ld a,h
        or a
        jr nz,.next
        pop bc
        ret

; Count each ticker down, and kick those that reach zero. A count that is zero already stays so.
; Exit:  AF, BC, DE and HL corrupt.
count_tickers:
        ld hl,(kl_ticker_list)
.next:  ld a,h
        or a
        ret z
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        call .count
        pop hl
        jr .next

.count: ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        ret z
        dec bc
        ld (hl),b
        dec hl
        ld (hl),c
        ld a,b
        or c
        ret nz
        ld d,h
        ld e,l
        inc hl
        inc hl
        ldi                             ; the count starts again from the reload value
        ldi
        jp kick

; KL TIME PLEASE. Exit: DEHL = the time, in 300ths of a second.
kl_time_please:
        di
        ld de,(kl_time + 2)
        ld hl,(kl_time)
        ei
        ret

; KL TIME SET. Entry: DEHL = the time.
kl_time_set:
        di
        ld (kl_time + 2),de
        ld (kl_time),hl
        ei
        ret

; Turn interrupts off. Exit: parity even if they were on. A corrupt.
stop_interrupts:
        ld a,i
        jp pe,.known
        ld a,i                          ; the Z80 says "off" if it was interrupted just then
.known: di
        ret

; Run the rest of the caller with interrupts off, and then leave them as they were. It is for
; routines that interrupts use too. All registers are preserved.
hold_interrupts:
        push af
        call stop_interrupts
        jp po,.already_off
        pop af
        exx
        ld hl,.release
        ex (sp),hl
        push hl
        exx
        ret
.already_off:
        pop af
        ret
.release:
        ei
        ret
