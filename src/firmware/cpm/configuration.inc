; The configuration sector, which SETUP writes and the boot sector obeys, as offsets of its fields.

SIGNATURE               equ &1235
SIGN_ON_END             equ '$'

        enum 0
CONFIG_SIGNATURE:       ds 2
CONFIG_MOTOR_ON:        ds 2
CONFIG_MOTOR_OFF:       ds 2
CONFIG_STEP_RATE:       ds 1
CONFIG_IOBYTE:          ds 1
CONFIG_NO_MESSAGES:     ds 1
CONFIG_NO_SAVING:       ds 1
CONFIG_CHANNEL_A:       ds 3            ; the SIO's write registers 4, 5 and 3
CONFIG_CHANNEL_B:       ds 3
CONFIG_A_TRANSMIT:      ds 2            ; the 8253's divisors
CONFIG_A_RECEIVE:       ds 2
CONFIG_B_RATE:          ds 2
CONFIG_KEEPS_COMMANDS:  ds 1
CONFIG_RESERVED:        ds 77
CONFIG_FIELDS:                          ; those of variable length
        endenum
