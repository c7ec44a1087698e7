; Playing sounds: starting, timing, stopping and pausing them.

VOLUME_MASK             equ &0F
MIXER_TONES             equ %000111
MIXER_NOISES            equ %111000

; Moves every playing sound on by a hundredth of a second. The interrupt handler calls it.
; Entry: interrupts off.
; Exit:  AF, BC, DE, HL corrupt.
sound_tick:
        ld a,(sound_playing)
        or a
        ret z
        push ix
        ld ix,sound_channels
.next:  rra                             ; as for_channels, but quicker: this runs all the time
        push af
        call c,.channel
        ld bc,CHANNEL_SIZE
        add ix,bc
        pop af
        or a
        jr nz,.next
        pop ix
        ret

.channel:
        dec (ix+ENVELOPE_PAUSE+OF_TONE)
        call z,step_tone
        bit SIGN_BIT,(ix+NOTE_DURATION+1)
        jr nz,.amplitude                ; the envelope decides when this sound ends
        dec (ix+NOTE_DURATION)
        jr nz,.amplitude
        dec (ix+NOTE_DURATION+1)
        jp m,end_sound
.amplitude:
        dec (ix+ENVELOPE_PAUSE)
        ret nz
        jp step_amplitude

; Leaves a sound that is over to sound_end_event, which runs when this interrupt's own work is done.
; Exit: AF, BC, DE, HL corrupt.
end_sound:
        ld a,STATE_ENDED
        ld (sound_has_ended),a
        call leave_playing
        ld hl,sound_end_event
        jp kl_event

; Takes a channel from sound_tick's care, and puts it in the state in A.
; Exit: AF, BC corrupt.
leave_playing:
        call hold_interrupts
        ld (ix+CHANNEL_STATE),a
        ld b,(ix+CHANNEL_BIT)
        ld c,0
; Of the channels in B, those in C are now playing, and the others not.
; Exit: AF corrupt.
set_playing:
        call hold_interrupts
        ld a,(sound_playing)
        or b
        xor b
        or c
        ld (sound_playing),a
        ret

; Makes a channel idle and silent.
; Exit: AF, BC corrupt.
stop_channel:
        xor a
        call leave_playing
; The same, but its state is left alone.
silence_channel:
        call hold_interrupts
        call mute_channel
        xor a
; Connects a channel to its tone generator, the noise generator, both or neither.
; Entry: A = MIXER_TONES and MIXER_NOISES, as wanted.
; Exit:  AF, BC corrupt.
set_mixer:
        and (ix+CHANNEL_MIXER_BITS)
        ld c,a
        ld a,(sound_mixer)
        or (ix+CHANNEL_MIXER_BITS)
        xor c                           ; the chip takes 0 for on
        ld (sound_mixer),a
        ld c,a
        ld a,PSG_MIXER
        jp psg_write

; Takes the sound at the head of the queue, and starts it.
; Exit: AF, BC, DE, HL corrupt.
start_sound:
        ld (ix+CHANNEL_STATE),STATE_PLAYING
        xor a
        call queue_place
        inc (ix+CHANNEL_HEAD)
        dec (ix+CHANNEL_QUEUED)
        push ix
        pop de
        ld c,NOTE_SIZE
        ldir

        ; sound_tick counts the low byte down to 0, and then again for each 1 in the high byte.
        ; A duration of 0 becomes -1, which means the same: the envelope, once.
        call get_duration
        bit SIGN_BIT,h
        jr nz,.tone
        dec hl
        bit SIGN_BIT,h
        jr nz,.store
        inc l
.store: call set_duration

.tone:  call start_tone
        call start_noise
        ld a,(ix+NOTE_VOLUME)
        and VOLUME_MASK
        ld (ix+NOTE_VOLUME),a
        call hold_interrupts
        jp start_amplitude

; Sets the sound's noise period, if it has one, and connects the channel.
; Entry: E = MIXER_TONES if it has a tone, else 0.
; Exit:  AF, BC corrupt.
start_noise:
        call hold_interrupts
        ld c,(ix+NOTE_NOISE)
        inc c
        dec c
        ld a,e
        jr z,set_mixer
        ld a,PSG_NOISE
        call psg_write
        ld a,MIXER_NOISES
        or e
        jr set_mixer

; Read or set what is left of the sound's duration, in HL.
; Exit: zero set if it is 0. A corrupt.
get_duration:
        ld l,(ix+NOTE_DURATION)
        ld h,(ix+NOTE_DURATION+1)
set_duration:
        ld (ix+NOTE_DURATION),l
        ld (ix+NOTE_DURATION+1),h
        ld a,h
        or l
        ret

; SOUND HOLD: stops all sounds where they are, until SOUND CONTINUE, SOUND QUEUE or SOUND RELEASE.
; Exit: carry set if any was playing. A, BC, HL corrupt.
sound_hold:
        call hold_interrupts
        ld hl,sound_playing
        ld a,(hl)
        or a
        ret z
        ld (hl),0
        dec hl                          ; sound_suspended
        or (hl)
        ld (hl),a
        push de
        ld a,CHANNELS_MASK
        ld de,mute_channel
        call for_channels
        pop de
        scf
        ret

; SOUND CONTINUE: lets the sounds that SOUND HOLD stopped go on.
; Exit: AF, BC, DE corrupt.
sound_continue:
        ld a,(sound_suspended)
        or a
        ret z
        call hold_interrupts
        ld b,a
        ld c,a
        call set_playing
        xor a
        ld (sound_suspended),a
        ld a,c
        ld de,write_volume
        jp for_channels

; Send the chip no volume, or the sound's present one. Corrupt AF, BC.
mute_channel:
        ld c,0
        jr write_volume.send
write_volume:
        ld c,(ix+NOTE_VOLUME)
.send:  ld a,(ix+CHANNEL_NUMBER)
        add a,PSG_VOLUME_A
        jp psg_write
