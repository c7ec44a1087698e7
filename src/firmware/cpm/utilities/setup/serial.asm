; The two channels of the serial interface: the SIO's registers, and the 8253's divisors.

        enum 0
CHANNEL_MODE:           ds 1            ; write register 4
CHANNEL_TRANSMIT:       ds 1            ; 5: the data bits are in bits 6 and 5
CHANNEL_RECEIVE:        ds 1            ; 3: and in bits 7 and 6
        endenum
MODE_CLOCK_16           equ %01000000
MODE_ONE_STOP_BIT       equ %00000100   ; bits 3 and 2 count on from here
TRANSMIT_ON             equ %00001010   ; with RTS
RECEIVE_ON              equ %00100001   ; with the handshake lines
TWO_BITS                equ %11
BAUD_CLOCK              equ 2000000 / 16

; Each list is in the order of the SIO's codes. It has two for no parity, and stop bits begin at 1.
data_bits:
        db "5",0,"7",0,"6",0,"8",0
parities:
        db "NONE",0,"ODD",0,"NONE",0,"EVEN",0
stop_bits:
        db "1",0,"1.5",0,"2",0

; Each rate, and its divisor.
baud_rates:
        irp baud,19200,9600,4800,3600,2400,2000,1800,1200,600,300,200,150,110,75,50
        dw baud,(BAUD_CLOCK + baud / 2) / baud
        endm
BAUD_ENTRY_SIZE         equ 4
BAUD_COUNT              equ ($ - baud_rates) / BAUD_ENTRY_SIZE

show_channel_a:
        say "Serial channel A: sends at "
        ld de,(configuration + CONFIG_A_TRANSMIT)
        call print_baud
        say ", receives at "
        ld de,(configuration + CONFIG_A_RECEIVE)
        ld hl,configuration + CONFIG_CHANNEL_A
        jr show_channel

show_channel_b:
        say "Serial channel B: "
        ld de,(configuration + CONFIG_B_RATE)
        ld hl,configuration + CONFIG_CHANNEL_B
        ; continues in show_channel

; Entry: DE = a divisor, HL = a channel's registers
show_channel:
        push hl
        call print_baud
        pop hl
        say ",\n  data bits "
        ld c,(hl)
        inc hl
        ld a,(hl)
        rlca
        rlca
        rlca
        and TWO_BITS
        ld de,data_bits
        call print_word
        say ", parity "
        ld a,c
        and TWO_BITS
        ld de,parities
        call print_word
        say ", stop bits "
        ld a,c
        rrca
        rrca
        and TWO_BITS
        jp z,say_if_none
        dec a
        ld de,stop_bits
        jp print_word

; Entry: DE = a divisor
print_baud:
        ld ix,baud_rates + 2
        call find_baud
        jr nc,.other
        ld l,(ix-2)
        ld h,(ix-1)
        jr .print
.other: say "125000/"
        ex de,hl
.print: call print_number
        say " baud"
        ret

; Entry: IX = the first word of a column of baud_rates, DE = a value
; Exit:  carry true and IX = the word that has it, or carry false; A, BC corrupt
find_baud:
        ld b,BAUD_COUNT
.next:  ld a,(ix+0)
        xor e
        ld c,a
        ld a,(ix+1)
        xor d
        or c
        scf
        ret z
        rept BAUD_ENTRY_SIZE
        inc ix
        endm
        djnz .next
        or a
        ret

; Exit:  DE = the divisor for a rate that is read from the line at HL
take_baud:
        call take_number
        ld ix,baud_rates
        call find_baud
        ld e,(ix+2)
        ld d,(ix+3)
        ret c
        say "The baud rates are"
        ld hl,baud_rates
        ld b,BAUD_COUNT
.next:  say " "
        ld e,(hl)
        inc hl
        ld d,(hl)
        ex de,hl
        call print_number
        ld hl,BAUD_ENTRY_SIZE - 1
        add hl,de
        djnz .next
        refuse ""

change_channel_a:
        ask_line "Type both rates, data bits, parity and stop bits, as in 9600 9600 8 NONE 1"
        call take_baud
        push de
        call take_baud
        push de
        ld ix,configuration + CONFIG_CHANNEL_A
        call take_framing
        pop hl
        ld (configuration + CONFIG_A_RECEIVE),hl
        pop hl
        ld (configuration + CONFIG_A_TRANSMIT),hl
        ret

change_channel_b:
        ask_line "Type the rate, data bits, parity and stop bits, as in 9600 8 NONE 1"
        call take_baud
        push de
        ld ix,configuration + CONFIG_CHANNEL_B
        call take_framing
        pop hl
        ld (configuration + CONFIG_B_RATE),hl
        ret

; Reads the data bits, parity and stop bits that end the line at HL.
; Entry: IX = the channel's registers, which are set if all is well
take_framing:
        ld de,data_bits
        ld b,4
        call take_word
        jr nc,.bad_data
        push af
        ld de,parities
        ld b,4
        call take_word
        jr nc,.bad_parity
        push af
        ld de,stop_bits
        ld b,3
        call take_word
        jr nc,.bad_stop
        ld c,a
        call expect_end
        ld a,c
        add a,a
        add a,a
        add a,MODE_CLOCK_16 | MODE_ONE_STOP_BIT
        pop bc
        or b
        ld (ix+CHANNEL_MODE),a
        pop af
        rrca
        rrca
        ld b,a
        or RECEIVE_ON
        ld (ix+CHANNEL_RECEIVE),a
        ld a,b
        rrca
        or TRANSMIT_ON
        ld (ix+CHANNEL_TRANSMIT),a
        ret
.bad_data:
        refuse "The data bits must be 5, 6, 7 or 8."
.bad_parity:
        refuse "The parity must be ODD, EVEN or NONE."
.bad_stop:
        refuse "The stop bits must be 1, 1.5 or 2."
