; The sound queues: adding sounds, and the events that ask for more.

; SOUND RESET: silences the chip, empties the queues and disarms their events. Envelopes are kept.
; Exit: AF, BC, DE, HL corrupt.
sound_reset:
        ld hl,0
        ld (sound_suspended),hl         ; and sound_playing
        ld (sound_busy),hl              ; and sound_has_ended
        ld hl,sound_end_event
        ld b,(1 << CLASS_ASYNCHRONOUS_BIT) | (1 << CLASS_NEAR_BIT)
        ld de,serve_ended_channels
        call kl_init_event              ; which leaves HL at sound_channels
        ld b,CHANNEL_COUNT * CHANNEL_SIZE
.clear: ld (hl),0
        inc hl
        djnz .clear
        ld a,PSG_MIXER_ALL_OFF          ; which is also every channel
        ld (sound_mixer),a
        ld hl,0 << 8 | %001001          ; channel A's number and mixer bits
        ld de,.channel
        jr for_channels_locked

.channel:
        ld (ix+CHANNEL_NUMBER),h
        ld (ix+CHANNEL_MIXER_BITS),l
        ld a,l
        and CHANNELS_MASK
        ld (ix+CHANNEL_BIT),a
        inc h
        sla l
; Empties a channel's queue and stops its sound. Corrupts AF, BC, DE.
flush_channel:
        ld (ix+CHANNEL_QUEUED),0
        jp stop_channel

; SOUND QUEUE: adds a sound to the queues of one or more channels, which then rendezvous to play it.
; It disarms their events, and continues any sounds that SOUND HOLD stopped.
; Entry: HL = the sound, in the central 32K: channels and flags, amplitude envelope, tone envelope,
;        tone period (2 bytes), noise period, volume, duration (2 bytes).
; Exit:  carry set if it was added; clear, and HL preserved, if a queue was full.
;        A, BC, DE, HL corrupt.
sound_queue:
        call sound_continue
        call lock_queues
        ld a,(hl)
        bit SOUND_FLUSH_BIT,a
        ld de,flush_channel
        call nz,for_channels
        push hl
        ld a,(hl)
        ld l,0
        ld de,.count
        call for_channels
        ld a,l
        pop hl
        and QUEUE_LENGTH                ; only a full queue's count has this bit
        push af
        ld a,(hl)
        ld de,add_to_queue
        call z,for_channels
        call unlock_queues
        pop af
        ret nz
        scf
        ret

.count: ld (ix+CHANNEL_EVENT+1),0
        ld a,(ix+CHANNEL_QUEUED)
        or l
        ld l,a
        ret

; SOUND CHECK: tells what a channel is doing, and disarms its event.
; Entry: A = the channel's bit. Of several, the lowest counts.
; Exit:  A = free places in the queue (bits 0 to 2), channels awaited for a rendezvous (bits 3
;        to 5), held (bit 6), playing (bit 7). BC, DE, HL corrupt.
sound_check:
        ld hl,0                         ; no event
        call set_sound_event
        ld a,l
        ret

; SOUND ARM EVENT: has an event kicked, once, as soon as a channel's queue has a free place.
; Entry: A = the channel's bit. HL = an event block that KL INIT EVENT has set up.
; Exit:  AF, BC, DE, HL corrupt.
sound_arm_event:
        call lock_queues
        call set_sound_event
        jr unlock_queues

; Makes HL the event of the lowest channel in A.
; Exit: L = that channel's status. AF, BC, DE corrupt.
set_sound_event:
        ld b,a
        neg
        and b
        ld de,.channel
        jr for_channels

.channel:
        ld (ix+CHANNEL_EVENT+1),h
        ld (ix+CHANNEL_EVENT),l
        ld a,(ix+CHANNEL_STATE)
        and STATE_REPORTED_MASK
        add a,QUEUE_LENGTH
        sub (ix+CHANNEL_QUEUED)
        ld l,a
        ret

; SOUND RELEASE: lets held sounds at the head of their queues go ahead. It also continues any
; sounds that SOUND HOLD stopped.
; Entry: A = the channels.
; Exit:  AF, BC, DE, HL corrupt.
sound_release:
        ld l,a
        call sound_continue
        ld a,l
        ld de,release_channel
; for_channels, with the queues locked.
for_channels_locked:
        call lock_queues
        call for_channels

; Unlocks the queues, and sees to any sound that has ended meanwhile. Then it kicks, and disarms,
; the event of each channel whose queue has room. That comes last because an event's routine may
; run at once, and call the sound manager.
; Exit: AF, BC, DE corrupt.
unlock_queues:
        push hl
        xor a
        ld (sound_busy),a
        call serve_ended_channels
        ld a,(sound_channels + CHANNEL_EVENT + 1)
        ld hl,sound_channels + CHANNEL_SIZE + CHANNEL_EVENT + 1
        or (hl)
        ld hl,sound_channels + 2 * CHANNEL_SIZE + CHANNEL_EVENT + 1
        or (hl)                         ; few programs arm any
        ld a,CHANNELS_MASK
        ld de,kick_channel_event
        call nz,for_channels
        pop hl
        ret

; Keeps sound_end_event out of the queues.
; All registers are preserved.
lock_queues:
        push hl
        ld hl,sound_busy
        ld (hl),1
        pop hl
        ret

; The routine of sound_end_event: moves each channel whose sound has ended on to its next.
; Exit: AF, BC, DE, HL corrupt.
serve_ended_channels:
        ld hl,sound_busy
        xor a
        cp (hl)
        ret nz
        inc hl                          ; sound_has_ended
        cp (hl)
        ret z
        ld (hl),a
        ld a,CHANNELS_MASK
        ld de,.channel
        jr for_channels_locked

.channel:
        ld a,(ix+CHANNEL_STATE)
        cp STATE_ENDED
        ret nz
        call next_sound
        bit STATE_PLAYING_BIT,(ix+CHANNEL_STATE)
        ret nz
        jp silence_channel

; Calls a routine for each of a set of channels, from A to C, with IX at the channel's block.
; Entry: A = the channels, in bits 0 to 2. DE = the routine, which may corrupt AF, BC and DE.
; Exit:  HL is passed from each call to the next, and back. AF, BC corrupt.
for_channels:
        and CHANNELS_MASK
        ret z
        push ix
        ld ix,sound_channels
.next:  srl a
        push af
        push de
        call c,.routine
        pop de
        ld bc,CHANNEL_SIZE
        add ix,bc
        pop af
        jr nz,.next
        pop ix
        ret

.routine:
        push de
        ret

; Kicks and disarms the channel's event, if it has one and its queue has room.
kick_channel_event:
        ld a,(ix+CHANNEL_EVENT+1)
        or a
        call nz,.take
        ret z
        push ix
        call kl_event
        pop ix
        ret

.take:  ld a,(ix+CHANNEL_QUEUED)        ; zero set if it is not due; else HL = the event
        sub QUEUE_LENGTH
        ret z
        call hold_interrupts            ; or one might kick it too
        ld l,(ix+CHANNEL_EVENT)
        ld h,(ix+CHANNEL_EVENT+1)
        xor a
        ld (ix+CHANNEL_EVENT+1),a
        or h
        ret

; Puts a sound at the end of a queue that has room. If the channel is idle, it is next.
; Entry: HL = the sound, as given to SOUND QUEUE.
; Exit:  AF, BC, DE corrupt.
add_to_queue:
        push hl
        ex de,hl
        ld a,(ix+CHANNEL_QUEUED)
        inc (ix+CHANNEL_QUEUED)
        call queue_place
        ld a,(de)
        and CHANNELS_MASK
        ld c,a                          ; the channels that it is sent to...
        ld a,(de)
        rrca
        rrca
        rrca
        and &FF >> 3
        or c                            ; ...and those that it names all rendezvous
        or (ix+CHANNEL_BIT)
        xor (ix+CHANNEL_BIT)            ; but no channel waits for itself
        ld (hl),a
        inc hl
        rept 2                          ; the two envelope numbers share a byte
        inc de
        ld a,(de)
        rld
        endm
        ex de,hl
        inc hl
        inc de
        ld bc,NOTE_SIZE - NOTE_PERIOD
        ldir
        ld a,(ix+CHANNEL_STATE)
        or a
        call z,next_sound
        pop hl
        ret

; Finds a place in the queue.
; Entry: A = how far from the head.
; Exit:  HL = its address. AF, BC corrupt.
queue_place:
        add a,(ix+CHANNEL_HEAD)
        and QUEUE_LENGTH - 1
        add a,a
        add a,a
        add a,a
        add a,CHANNEL_QUEUE
        ld c,a
        ld b,0
        push ix
        pop hl
        add hl,bc
        ret
