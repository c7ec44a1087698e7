; SOUND, the envelopes, RELEASE and SQ.

DEFAULT_DURATION        equ 20
DEFAULT_VOLUME          equ 12
PERIOD_LIMIT            equ 4096
NOISE_PERIODS           equ 32
SECTIONS                equ 5           ; in an envelope
VOLUME_STEPS            equ 128         ; a section's count is less than this, or else it is
TONE_STEPS              equ 240         ; added to the first byte of a section that has an =
REPEATS_BIT             equ 7           ; in a tone envelope's number of sections

; SOUND channels,period[,duration[,volume[,volume envelope[,tone envelope[,noise]]]]]
do_sound:
        call read_byte
        ld (sound_channels),a
        call expect_comma
        call read_period
        ld (sound_period),de
        call accept_comma
        ld de,DEFAULT_DURATION
        call c,read_integer
        ld (sound_duration),de
        ld bc,NIBBLES << 8 | DEFAULT_VOLUME
        call .optional
        ld (sound_volume),a
        ld c,0
        call .optional
        ld (sound_envelopes),a
        call .optional
        ld (sound_envelopes + 1),a
        ld b,NOISE_PERIODS
        call .optional
        ld (sound_noise),a
        call expect_end

.queue: push hl
        ld hl,sound_channels
        call SOUND_QUEUE
        pop hl
        ret c
        call KL_POLL_SYNCHRONOUS
        jr nc,.queue
        jp restart_statement

; Exit:  A = a number less than B, or C if it is left out.
.optional:
        call accept_comma
        ld a,c
        ret nc
        ld a,(hl)
        cp ','
        ld a,c
        ret z
        ld a,b
        jp read_below

; Exit:  DE = a tone period.
read_period:
        call read_integer
        ld a,d
        cp high(PERIOD_LIMIT)
        ret c
.improper:
        jp improper_argument

; ENV number[,section]..., where a section is steps,size,time or =shape,period
do_env:
        call read_nibble
        or a
        jr z,read_period.improper
        ld bc,VOLUME_STEPS
        ld de,SOUND_AMPL_ENVELOPE
        jr read_envelope

; ENT [-]number[,section]..., where a section is steps,size,time or =period,time
do_ent:
        call read_integer
        call absolute
        and 1 << REPEATS_BIT
        ld b,a
        ld c,INTEGER
        call to_byte
        jr z,read_period.improper
        cp NIBBLES
        jr nc,read_period.improper
        ld c,TONE_STEPS
        ld de,SOUND_TONE_ENVELOPE

; Read the sections of envelope A, and give them to the firmware's entry DE.
; Entry: B = the first byte for no sections, C = VOLUME_STEPS or TONE_STEPS.
read_envelope:
        push de
        push af
        ld de,envelope + 1
.section:
        ld a,b
        ld (envelope),a
        res REPEATS_BIT,a
        cp SECTIONS
        call c,accept_comma
        jr nc,.done
        push de
        call read_section
        ex (sp),hl
        ld (hl),a
        inc hl
        call put_word
        ex de,hl
        pop hl
        inc b
        jr .section

.done:  call expect_end
        pop af
        pop bc
        push hl
        ld hl,envelope
        call call_bc
        pop hl
        ret

; Exit:  A, E and D = the three bytes of a section. BC is kept.
read_section:
        ld a,TOKEN_EQUAL
        call accept
        jr c,.absolute
        ld a,c
        call read_below
        push af
        call comma_integer
        ld a,e
        rla
        ld a,d
        adc a,0                         ; from -128 to 127
        jr nz,read_period.improper
        jr .time

.absolute:
        ld a,c
        cp TONE_STEPS
        jr z,.period
        call read_nibble
        or c
        push af
        call comma_word
        pop af
        ret

.period:
        call read_period
        or c
        push af
.time:  call comma_byte
        ld d,a
        pop af
        ret

; RELEASE channels
do_release:
        ld a,1 << CHANNELS
        call read_below
        ld bc,SOUND_RELEASE
        jp keeping_place

; SQ(channel)
fn_sq:
        call to_channel
        call SOUND_CHECK
        jp byte_result

; Exit:  A = the value, which must be 1, 2 or 4.
to_channel:
        call to_byte
        cp 4
        ret z
        dec a
        cp 2
        inc a
        ret c
        jp improper_argument
