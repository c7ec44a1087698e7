; The CPC's chips as a program sees them: port addresses, commands and bits.
;
; A port is chosen by the top byte of its address, so a PORT_ constant is written with
; `ld bc,PORT_x + value` and `out (c),c`, or with `ld b,high PORT_x` and `out (c),a`.

; Gate Array (write only). The top two bits of the byte say what it is.
PORT_GATE_ARRAY         equ &7F00
GA_SELECT_PEN           equ &00         ; + pen 0 to 15, or GA_BORDER
GA_BORDER               equ &10
GA_SET_COLOUR           equ &40         ; + hardware colour, for the selected pen
GA_COLOUR_MASK          equ &1F
GA_SET_CONFIG           equ &80         ; + the bits below. The firmware keeps this byte in C'
GA_MODE_MASK            equ &03
GA_LOWER_ROM_OFF_BIT    equ 2
GA_UPPER_ROM_OFF_BIT    equ 3
GA_LOWER_ROM_OFF        equ 1 << GA_LOWER_ROM_OFF_BIT
GA_UPPER_ROM_OFF        equ 1 << GA_UPPER_ROM_OFF_BIT
GA_ROMS_OFF             equ GA_LOWER_ROM_OFF | GA_UPPER_ROM_OFF
GA_SET_RAM              equ &C0         ; + RAM configuration

; Upper ROM latch (write only).
PORT_ROM_SELECT         equ &DF00
LOWER_ROM_END           equ &4000

; 6845 CRTC.
PORT_CRTC_SELECT        equ &BC00
PORT_CRTC_WRITE         equ &BD00
CRTC_START_HIGH         equ 12
CRTC_START_LOW          equ 13
CRTC_BASE_BITS          equ %00110000   ; in CRTC_START_HIGH: which 16K
CRTC_OFFSET_BITS        equ %00000011
CRTC_REGISTER_COUNT     equ 16

; Printer latch (write only): seven bits of data and the strobe.
PORT_PRINTER            equ &EF00
PRINTER_DATA_MASK       equ &7F
PRINTER_STROBE          equ &80

; 8255 PPI. Port A is the sound chip's data bus.
PORT_PPI_A              equ &F400
PORT_PPI_B              equ &F500
PORT_PPI_C              equ &F600
PORT_PPI_CONTROL        equ &F700

PPI_A_OUTPUT            equ &82         ; control words: A and C out, B in. Either one clears
PPI_A_INPUT             equ &92         ; the outputs. A in, C out, B in
PPI_MOTOR_OFF           equ &08         ; control words that change one bit of port C
PPI_MOTOR_ON            equ &09
PPI_TAPE_WRITE_LOW      equ &0A
PPI_TAPE_WRITE_HIGH     equ &0B

PPI_B_VSYNC             equ &01
PPI_B_50_HZ             equ &10
PPI_B_PRINTER_BUSY      equ &40
PPI_B_TAPE_READ         equ &80

PPI_C_MOTOR_BIT         equ 4
PPI_C_MOTOR             equ 1 << PPI_C_MOTOR_BIT
PPI_C_TAPE_WRITE        equ &20
PPI_C_PSG_READ          equ &40
PPI_C_PSG_WRITE         equ &80
PPI_C_PSG_SELECT        equ &C0

; AY-3-8912 sound chip: its registers.
PSG_TONE_A              equ 0           ; two registers for each channel, low byte first
PSG_NOISE               equ 6
PSG_MIXER               equ 7
PSG_VOLUME_A            equ 8           ; one for each channel
PSG_ENVELOPE_PERIOD     equ 11          ; two registers, low byte first
PSG_ENVELOPE_SHAPE      equ 13
PSG_KEYBOARD            equ 14          ; the I/O port: one row of keys, 0 where one is down

PSG_MIXER_ALL_OFF       equ &3F         ; bits 0 to 2 silence a tone, bits 3 to 5 the noise
PSG_USE_ENVELOPE        equ &10         ; in a volume register

; Keyboard. A key's number is 8 * row + bit.
KEY_ROWS                equ 10
KEY_COUNT               equ 8 * KEY_ROWS
KEY_SHIFT               equ 21
KEY_CONTROL             equ 23
KEY_ESCAPE              equ 66

; Writing &FF here resets the devices on the expansion bus.
PORT_EXPANSION_RESET    equ &F8FF
