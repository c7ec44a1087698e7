; The serial interface: a Z80 SIO, whose channels A and B are special devices 0 and 1, and an 8253
; that makes their clocks. A channel raises DTR only while a character is wanted from it.

PORT_SIO_A              equ &FADD       ; control; a channel's data is at the port before
PORT_SIO_B              equ &FADF
PORT_TIMERS             equ &FBDC
PORT_TIMER_MODE         equ &FBDF

SIO_RECEIVER            equ 3           ; write registers
SIO_FRAMING             equ 4
SIO_TRANSMITTER         equ 5
SIO_CHANNEL_RESET       equ &18
SIO_DTR                 equ &80         ; in SIO_TRANSMITTER
SIO_RECEIVED            equ &01         ; in the status
SIO_BUFFER_EMPTY        equ &04
TIMER_SQUARE_WAVE       equ &36         ; with a count of two bytes
TIMER_NEXT              equ &40
TIMER_COUNT             equ 3

; SET SIO: resets and sets up the serial interface.
; Entry: HL = write registers 4, 5 and 3 for channel A, the same for B, and the three timers' counts
; Exit:  AF, BC, DE, HL corrupt
set_sio:
        ld bc,PORT_SIO_A
        ld de,TRANSMIT_SETTINGS
        call .channel
        ld c,low PORT_SIO_B
        inc de
        call .channel

        ld b,high PORT_TIMERS
        ld de,TIMER_SQUARE_WAVE << 8 | low PORT_TIMERS
.timer: ld c,low PORT_TIMER_MODE
        out (c),d
        ld c,e
        call .send
        call .send
        ld a,d
        add a,TIMER_NEXT
        ld d,a
        inc e
        ld a,e
        cp low(PORT_TIMERS) + TIMER_COUNT
        jr nz,.timer
        ret

.channel:
        ld a,SIO_CHANNEL_RESET
        out (c),a
        ld a,SIO_FRAMING
        call .register
        ld a,SIO_TRANSMITTER
        call .register
        ld (de),a
        ld a,SIO_RECEIVER
.register:
        out (c),a
.send:  ld a,(hl)
        inc hl
        out (c),a
        ret

; D0 IN STATUS and D1 IN STATUS.
; Exit:  A = &FF if a character has come, else 0; F, BC, HL corrupt
d0_in_status:
        call choose_channel_a
        jr serial_in_status
d1_in_status:
        call choose_channel_b
; The same for the channel that BC and HL name, as choose_channel_a leaves them.
serial_in_status:
        call has_received
        jr nz,serial_ready
        call raise_dtr                  ; long enough for the other end to begin a character
        call has_received
        push af
        call drop_dtr
        pop af
        jr nz,serial_ready
        ret

; D0 IN and D1 IN: waits for a character. Control-Z on the keyboard counts as one.
; Exit:  A = the character; F, BC, HL corrupt
d0_in:  call choose_channel_a
        jr serial_in
d1_in:  call choose_channel_b
; The same for the channel that BC and HL name.
serial_in:
        call has_received
        jr nz,.take
        call raise_dtr
.wait:  call poll_keyboard
        jr z,.end_of_file
        call has_received
        jr z,.wait
        call drop_dtr
.take:  dec c
        in a,(c)
        ret

.end_of_file:
        call drop_dtr
        ld a,END_OF_FILE
        ret

; Entry: BC = a control port
; Exit:  A = 0 and zero true if nothing has come
has_received:
        in a,(c)
        and SIO_RECEIVED
        ret

; D0 OUT STATUS and D1 OUT STATUS.
; Exit:  A = &FF if a character can be sent, else 0; F, BC corrupt
d0_out_status:
        ld bc,PORT_SIO_A
        jr serial_out_status
d1_out_status:
        ld bc,PORT_SIO_B
; The same for the channel whose control port is BC.
serial_out_status:
        in a,(c)
        and SIO_BUFFER_EMPTY
        ret z
serial_ready:
        or TRUE
        ret

; D0 OUT and D1 OUT: sends a character as soon as it can.
; Entry: C = the character
; Exit:  AF, BC, E corrupt
d0_out: ld e,c
        ld bc,PORT_SIO_A
        jr serial_out
d1_out: ld e,c
        ld bc,PORT_SIO_B
; Sends E on the channel whose control port is BC.
serial_out:
        call poll_keyboard
        call serial_out_status
        jr z,serial_out
        dec c
        out (c),e
        ret

; Exit:  BC = the channel's control port, HL = its entry in TRANSMIT_SETTINGS
choose_channel_a:
        ld bc,PORT_SIO_A
        ld hl,TRANSMIT_SETTINGS
        ret
choose_channel_b:
        ld bc,PORT_SIO_B
        ld hl,TRANSMIT_SETTINGS + 1
        ret

; These two say whether a character is wanted.
; Entry: BC and HL as choose_channel_a leaves them
; Exit:  AF corrupt
raise_dtr:
        ld a,SIO_DTR
        jr set_dtr
drop_dtr:
        xor a
; The same, with A = SIO_DTR or 0.
set_dtr:
        or (hl)
        push af
        ld a,SIO_TRANSMITTER
        out (c),a
        pop af
        out (c),a
        ret
