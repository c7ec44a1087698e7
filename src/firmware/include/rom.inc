; What the kernel and the ROMs that it calls agree on: restarts, ROM select bytes, the header.

RST_RESET               equ &00
RST_LOW_JUMP            equ &08
RST_FAR_CALL            equ &18
RST_RAM_LAM             equ &20
RST_FIRM_JUMP           equ &28
RST_USER                equ &30

OPCODE_JP               equ &C3
OPCODE_RST              equ &C7         ; + the restart's address
OPCODE_RET              equ &C9
JUMP_SIZE               equ 3           ; bytes in an entry of any jumpblock

SIGN_BIT                equ 7           ; of a byte, or of a word's high byte

; The top bits of a low address.
LOW_UPPER_OFF_BIT       equ 7           ; of its high byte
LOW_LOWER_OFF_BIT       equ 6
LOW_UPPER_ROM_OFF       equ &100 << LOW_UPPER_OFF_BIT

; The ROM select byte of a far address is an upper ROM's number, or else one of these. They keep
; the selection as it is, and say which ROMs are on.
FAR_BOTH_ROMS           equ &FC
FAR_UPPER_ROM           equ &FD
FAR_LOWER_ROM           equ &FE
FAR_NO_ROMS             equ &FF

; The first bytes of every upper ROM.
        enum &C000
ROM_CLASS:              ds 1
ROM_MARK:               ds 1
ROM_VERSION:            ds 1
ROM_MODIFICATION:       ds 1
ROM_COMMAND_TABLE:      ds 2            ; the address of its names, then a jump for each
ROM_FIRST_ENTRY:
        endenum
ROM_CLASS_FOREGROUND    equ 0
ROM_CLASS_BACKGROUND    equ 1
ROM_CLASS_MASK          equ 3
ROM_CLASS_ON_BOARD      equ &80         ; the ROM that also answers for every empty slot

BACKGROUND_ROMS         equ 16          ; slots that may hold one
COMMAND_NAME_LIMIT      equ 16          ; characters of a name that count
LAST_CHARACTER_BIT      equ 7           ; marks the end of a name

; The memory that a foreground program is given.
POOL_FIRST              equ &0040
POOL_LAST               equ &ABFF
STATIC_LAST             equ &B0FF       ; its own variables lie between the pool and here
STACK_TOP               equ &C000

; Put what follows at the address where programs expect to find it in Amstrad's ROM.
ROM_FILLER              equ &FF
        macro pin address
        assert $ <= address,"the code before a pinned routine has grown into it"
        ds address - $,ROM_FILLER
.pinned:                                ; tells the debugger that programs may come here
        endm
