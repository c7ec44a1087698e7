; The kernel's RAM, at the addresses that the 6128 uses.

FIRMWARE_RAM            equ &B100       ; every pack's variables lie from here up
INTERRUPT_STACK_SIZE    equ 128

        enum &B82D
kl_pending:             ds 2            ; queue of asynchronous events that an interrupt kicked
kl_flags:               ds 1
kl_sound_divider:       ds 1            ; interrupts until the sound manager's next turn
                        ds 1
kl_saved_stack:         ds 2            ; the interrupted program's, while the next is in use
                        ds INTERRUPT_STACK_SIZE
kl_interrupt_stack:                     ; grows down from here
kl_time:                ds 4            ; interrupts counted, low byte first
                        ds 1
kl_frame_list:          ds 2
kl_fast_list:           ds 2
kl_ticker_list:         ds 2
kl_ticker_divider:      ds 1            ; interrupts until the next keyboard scan and tick
kl_sync_queue:          ds 2            ; synchronous events, most urgent first
kl_priority:            ds 1            ; class of the synchronous event that is running
kl_name:                ds COMMAND_NAME_LIMIT
kl_command_list:        ds 2
kl_ram_config:          ds 1
kl_upper_rom:           ds 1            ; the latch cannot be read, so this is its copy
kl_foreground:          ds 2            ; far address of the foreground program: its entry
kl_foreground_rom:      ds 1            ; and its ROM select byte
kl_rom_data:            ds 2 * BACKGROUND_ROMS  ; what each background ROM gets in IY
kl_variables_end:
        endenum
        assert kl_time == &B8B4 && kl_rom_data == &B8DA

; Bits of kl_flags.
KL_BUSY_BIT             equ 0           ; an interrupt is at work on kl_interrupt_stack
KL_SOUND_DUE_BIT        equ 1
KL_TICKERS_DUE_BIT      equ 2

; Every list is a chain of blocks that begin with the address of the next. A link whose top byte
; is zero ends the chain.
LINK_SIZE               equ 2

; An event block.
        enum 0
EVENT_LINK:             ds LINK_SIZE
EVENT_COUNT:            ds 1            ; kicks not yet served; negative if disarmed
EVENT_CLASS:            ds 1
EVENT_ROUTINE:          ds 2
EVENT_ROM:              ds 1
EVENT_SIZE:
        endenum
EVENT_COUNT_LIMIT       equ 127
EVENT_DISARMED          equ &C0

; The bits of a class. Bits 1 to 4 are a synchronous event's priority.
CLASS_NEAR_BIT          equ 0
CLASS_DISABLE_BIT       equ 5           ; only in kl_priority: outranks every normal event
CLASS_EXPRESS_BIT       equ 6
CLASS_ASYNCHRONOUS_BIT  equ 7
CLASS_IMMEDIATE         equ (1 << CLASS_ASYNCHRONOUS_BIT) | (1 << CLASS_EXPRESS_BIT)
