; Amplitude and tone envelopes.
;
; An envelope is a count of sections and then the sections. An ordinary section is a count of steps,
; the size of each, and the pause after each (0 means 256). Other first bytes make a single step:
;
;   amplitude, 0            set the volume to the second byte, then pause
;   amplitude, &80 + shape  hand the volume to the chip's envelope, with the period that follows
;   tone, 0                 the same as 1
;   tone, &F0 + high bits   set the period, whose low bits are in the second byte, then pause

HARDWARE_SECTION        equ &80
ABSOLUTE_TONE_SECTION   equ &F0
TONE_REPEATS_BIT        equ 7           ; in a tone envelope's count of sections
ENVELOPE_NUMBER_MASK    equ &0F

; What a sound has if it names no amplitude envelope, or an empty one: two steady seconds.
default_envelope:
        db 1
        db 1, 0, 200

; SOUND AMPL ENVELOPE, SOUND TONE ENVELOPE: define an envelope.
; Entry: A = its number, 1 to 15. HL = its 16 bytes, in the central 32K.
; Exit:  carry set, HL 16 higher, A and BC corrupt; or, for a wrong number, carry clear and A, BC
;        and HL preserved. DE corrupt.
sound_ampl_envelope:
        ex de,hl
        call sound_a_address
        jr sound_tone_envelope.copy
sound_tone_envelope:
        ex de,hl
        call sound_t_address
.copy:  ex de,hl
        ret nc
        ldir
        ret

; SOUND A ADDRESS, SOUND T ADDRESS: find an amplitude or a tone envelope.
; Entry: A = its number, 1 to 15.
; Exit:  carry set, HL = its address, BC = its length, A corrupt; or, for a wrong number, carry
;        clear and HL corrupt.
sound_a_address:
        ld hl,amplitude_envelopes - ENVELOPE_SIZE
        jr sound_t_address.find
sound_t_address:
        ld hl,tone_envelopes - ENVELOPE_SIZE
.find:  or a
        ret z
        cp ENVELOPE_COUNT + 1
        ret nc
        ld bc,ENVELOPE_SIZE
.skip:  add hl,bc
        dec a
        jr nz,.skip
        scf
        ret

; Takes the first step of an envelope; as next_step.
; Entry: also HL = the envelope, A = its count of sections.
first_step:
        ld (ix+ENVELOPE_SECTIONS),a
        dec hl                          ; where a section before the first would be
        dec hl
        xor a
        ld (ix+ENVELOPE_STEPS),a
        jr next_step.section

; Moves on to an envelope's next step, and starts the pause that follows it.
; Entry: IX = the channel, plus OF_TONE for its tone envelope. E = the highest count of steps.
; Exit:  carry set, and A, C and B = the three bytes of the step's section; or carry clear if the
;        envelope is over. HL corrupt.
next_step:
        ld l,(ix+ENVELOPE_SECTION_LOW)
        ld h,(ix+ENVELOPE_SECTION_HIGH)
        ld a,(ix+ENVELOPE_STEPS)
        sub 1
        jr nc,.step
        xor a
.section:
        or (ix+ENVELOPE_SECTIONS)
        ret z
        dec (ix+ENVELOPE_SECTIONS)
        inc hl
        inc hl
        inc hl
        ld (ix+ENVELOPE_SECTION_LOW),l
        ld (ix+ENVELOPE_SECTION_HIGH),h
        ld a,(hl)
        dec a
        cp e
        jr c,.step
        xor a                           ; not a count: the section is a single step
.step:  ld (ix+ENVELOPE_STEPS),a
        ld a,(hl)
        inc hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        ld (ix+ENVELOPE_PAUSE),b
        scf
        ret

; Starts the sound's amplitude envelope from its beginning.
; Exit: AF, BC, DE, HL corrupt.
start_amplitude:
        ld a,(ix+NOTE_ENVELOPES)
        rrca
        rrca
        rrca
        rrca
        and ENVELOPE_NUMBER_MASK
        call sound_a_address
        sbc a,a
        and (hl)
        jr nz,.start
        ld hl,default_envelope
        ld a,(hl)
.start: ld e,HARDWARE_SECTION - 1
        call first_step
        jr step_amplitude.apply

; Takes the amplitude envelope's next step. When there is none, the envelope repeats, the sound
; ends, or the volume stays as it is, as the sound's duration says.
; Exit: AF, BC, DE, HL corrupt.
step_amplitude:
        ld d,0                          ; D = 1 if the last step had no pause
.next:  ld e,HARDWARE_SECTION - 1
        call next_step
        jr c,.apply
        call get_duration
        bit SIGN_BIT,h
        ret z
        inc hl
        call set_duration
        jr nz,start_amplitude
        dec d
        jp nz,end_sound
        ret                             ; 0 now counts as 256: time to hear the chip's envelope

.apply: or a
        jp m,.hardware
        jr z,.set
        ld a,c
        or a
        jr z,.write                     ; only a pause: the chip's envelope stays in charge
        ld a,(ix+NOTE_VOLUME)
.set:   add a,c
        and VOLUME_MASK
        ld (ix+NOTE_VOLUME),a
.write: jp write_volume

.hardware:
        push bc
        ld c,a
        ld a,PSG_ENVELOPE_SHAPE
        call psg_write
        pop hl
        ld a,PSG_ENVELOPE_PERIOD
        call write_period
        ld (ix+NOTE_VOLUME),PSG_USE_ENVELOPE
        call write_volume
        ld d,1
        jr .next

; Starts the sound's tone and its envelope.
; Exit: E = MIXER_TONES, or 0 if it has neither. AF, BC, D, HL corrupt.
start_tone:
        call hold_interrupts
        call restart_tone_envelope
        ld e,MIXER_TONES
        ret c
        ld bc,0
        ld a,(ix+NOTE_ENVELOPES)
        and ENVELOPE_NUMBER_MASK
        or (ix+NOTE_PERIOD)
        or (ix+NOTE_PERIOD+1)
        jr nz,change_tone
        ld e,a
        ret

; Finds the sound's tone envelope.
; Exit: HL = its address and A = its first byte, or A = 0 if there is none. BC corrupt.
find_tone_envelope:
        ld a,(ix+NOTE_ENVELOPES)
        and ENVELOPE_NUMBER_MASK
        call sound_t_address
        sbc a,a
        and (hl)
        ret

; Takes the tone envelope's next step. When there is none, it repeats or the tone stays as it is.
; Exit: AF, BC, E, HL corrupt.
step_tone:
        ld e,ABSOLUTE_TONE_SECTION - 1
        inc ix
        call next_step
        dec ix
        jr c,apply_tone_step
        call find_tone_envelope
        ret p                           ; TONE_REPEATS_BIT is clear
; Exit: also carry set if there was a step to take.
restart_tone_envelope:
        call find_tone_envelope
        res TONE_REPEATS_BIT,a
        ld e,ABSOLUTE_TONE_SECTION - 1
        inc ix
        call first_step
        dec ix
        ret nc
; Sets the period, or changes it, as the section in A and C says. Exit: as change_tone.
apply_tone_step:
        sub ABSOLUTE_TONE_SECTION
        ld h,a
        ld l,c
        jr nc,change_tone.set
        ld a,c
        rla
        sbc a,a
        ld b,a                          ; the step is signed
; Adds BC to the sound's period, and tells the chip.
; Exit: carry set. A, BC, HL corrupt.
change_tone:
        ld l,(ix+NOTE_PERIOD)
        ld h,(ix+NOTE_PERIOD+1)
        add hl,bc
.set:   ld (ix+NOTE_PERIOD),l
        ld (ix+NOTE_PERIOD+1),h
        ld a,(ix+CHANNEL_NUMBER)
        add a,a                         ; + PSG_TONE_A
; Writes HL to a pair of the chip's registers, of which A is the first.
; Exit: carry set. A, BC corrupt.
write_period:
        push af
        ld c,l
        call psg_write
        pop af
        inc a
        ld c,h
        call psg_write
        scf
        ret
