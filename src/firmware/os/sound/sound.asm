; The sound manager. Each of the sound chip's three channels has a queue of sounds, which play
; under interrupt, shaped by an amplitude envelope and a tone envelope.
;
; The interrupt itself only steps the envelopes of the channels in sound_playing. Starting a sound
; takes too long for that, so it is done with interrupts on: by the entries, or by an event when a
; sound ends. sound_busy keeps that event out of the queues while an entry is in them.
; Whatever writes to the chip holds interrupts off, for a few registers at a time.
;
; Throughout the pack, IX points at the block of the channel in hand.

CHANNEL_COUNT           equ 3
CHANNELS_MASK           equ %111        ; a set of channels: bit 0 is A, bit 1 B, bit 2 C
QUEUE_LENGTH            equ 4

; The first byte of the sound that SOUND QUEUE is given. Bits 0 to 2 are the channels to play it on
; and bits 3 to 5 those to rendezvous with; bit 6 holds it, and bit 7 flushes the queues first.
SOUND_FLUSH_BIT         equ 7

; A sound in a queue.
        enum 0
NOTE_WAITS:             ds 1            ; the channels to rendezvous with, and NOTE_HOLD_BIT
NOTE_ENVELOPES:         ds 1            ; 16 * amplitude envelope + tone envelope
NOTE_PERIOD:            ds 2
NOTE_NOISE:             ds 1
NOTE_VOLUME:            ds 1
NOTE_DURATION:          ds 2            ; hundredths of a second, or minus a count of envelopes
NOTE_SIZE:
        endenum
NOTE_HOLD_BIT           equ 3

; A channel's block. It starts with a copy of the sound being played, whose period, volume and
; duration change as it plays.
        enum NOTE_SIZE
CHANNEL_NUMBER:         ds 1            ; 0 to 2
CHANNEL_BIT:            ds 1            ; 1, 2 or 4
CHANNEL_MIXER_BITS:     ds 1            ; its tone bit and its noise bit in the mixer
CHANNEL_STATE:          ds 1            ; 0 if idle, a STATE_, or 8 * the channels that it awaits
CHANNEL_EVENT:          ds 2            ; the armed event block, if the high byte is not 0
; How far the envelopes have got. Each field has the amplitude envelope's byte and then the tone
; envelope's, so that one routine serves both: for the tone envelope, IX is one higher.
ENVELOPE_PAUSE:         ds 2            ; hundredths of a second until the next step
ENVELOPE_STEPS:         ds 2            ; steps left in this section
ENVELOPE_SECTIONS:      ds 2            ; sections left after this one
ENVELOPE_SECTION_LOW:   ds 2            ; this section's address
ENVELOPE_SECTION_HIGH:  ds 2
                        ds 1
CHANNEL_HEAD:           ds 1            ; modulo 4, the place of the first sound in the queue
CHANNEL_QUEUED:         ds 1            ; how many sounds are in the queue
                        ds 4
CHANNEL_QUEUE:          ds QUEUE_LENGTH * NOTE_SIZE
CHANNEL_SIZE:
        endenum
OF_TONE                 equ 1           ; added to an ENVELOPE_ field

STATE_HELD              equ &40
STATE_PLAYING_BIT       equ 7
STATE_PLAYING           equ 1 << STATE_PLAYING_BIT
STATE_ENDED             equ &81         ; and the next sound has yet to be looked at
STATE_REPORTED_MASK     equ &F8

ENVELOPE_COUNT          equ 15
ENVELOPE_SIZE           equ 16          ; a count of sections, then up to five of three bytes each

        enum &B1ED
sound_suspended:        ds 1            ; the channels that SOUND HOLD has stopped
sound_playing:          ds 1            ; the channels that sound_tick attends to
sound_busy:             ds 1            ; not 0 while the queues are being changed
sound_has_ended:        ds 1            ; not 0 if a channel may be in STATE_ENDED
sound_end_event:        ds EVENT_SIZE
sound_channels:         ds CHANNEL_COUNT * CHANNEL_SIZE
sound_mixer:            ds 1            ; a copy of the chip's mixer register
amplitude_envelopes:    ds ENVELOPE_COUNT * ENVELOPE_SIZE
tone_envelopes:         ds ENVELOPE_COUNT * ENVELOPE_SIZE
        endenum

        assert sound_channels + CHANNEL_QUEUED == &B212
        assert sound_channels + CHANNEL_QUEUE == &B217
        assert amplitude_envelopes == &B2B6

        include "queues.asm"
        include "waiting.asm"
        include "playing.asm"
        include "envelopes.asm"
