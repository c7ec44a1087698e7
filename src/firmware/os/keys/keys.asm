; The key manager. Fifty times a second an interrupt scans the keyboard and puts each new press
; into a buffer. A press becomes a character only when a program reads it: a translation table
; turns it into a character or a token, and a token stands for an expansion string.

KEY_BUFFER_SIZE         equ 20
EXPANSION_BUFFER_SIZE   equ 152

        enum &B496
km_normal_table:        ds KEY_COUNT
km_shift_table:         ds KEY_COUNT
km_control_table:       ds KEY_COUNT
km_repeat_map:          ds KEY_ROWS     ; a bit for each key that may repeat
km_default_buffer:      ds EXPANSION_BUFFER_SIZE
km_expansion_index:     ds 1            ; the next character of the string that is being read
km_expansion_token:     ds 1            ; and its token, or 0
km_returned:            ds 1            ; from KM CHAR RETURN, or CHAR_NONE
km_strings:             ds 2            ; the expansion buffer: a length and a string for each token
km_strings_limit:       ds 2            ; the byte after the buffer
km_strings_end:         ds 2            ; the byte after the last string
km_shift_lock:          ds 1            ; &FF if on
km_caps_lock:           ds 1
km_repeat_period:       ds 1            ; in scans
km_repeat_delay:        ds 1
km_down:                ds KEY_ROWS     ; a bit for each key that counts as down
km_last_scan:           ds KEY_ROWS     ; as the hardware gave it: a bit is clear if its key is down
km_steady:              ds KEY_ROWS     ; keys that were down in either of the last two scans
km_repeat_count:        ds 1            ; scans until the newest key repeats
km_repeat_row:          ds 1            ; that key
km_repeat_bit:          ds 1
km_break_armed:         ds 1
km_break_block:         ds EVENT_SIZE
km_buffer:              ds 2 * KEY_BUFFER_SIZE  ; a ring of presses
km_buffer_room:         ds 1            ; free places, plus 1
km_buffer_put:          ds 1            ; the place that was filled last
km_buffer_ready:        ds 1            ; presses waiting, plus 1
km_buffer_get:          ds 1            ; the place that was emptied last
km_buffer_count:        ds 1            ; presses waiting
km_normal_pointer:      ds 2            ; where the four tables are; programs may move them
km_shift_pointer:       ds 2
km_control_pointer:     ds 2
km_repeat_pointer:      ds 2
        endenum
        assert km_down == &B635 && km_repeat_pointer == &B691

; A press is two bytes: the key's row with these two bits, then the key's bit within the row. They
; are the bits that SHIFT and CONTROL have in their own row.
MODIFIER_ROW            equ KEY_SHIFT / 8
SHIFT_BIT               equ KEY_SHIFT & 7
CONTROL_BIT             equ KEY_CONTROL & 7
MODIFIERS               equ (1 << SHIFT_BIT) | (1 << CONTROL_BIT)
ROW_MASK                equ &0F

        include "reading.asm"           ; these two are pinned
        include "scan.asm"

; KM INITIALISE: set the key manager up as it is after switching on.
; Exit:  AF, BC, DE and HL corrupt.
km_initialise:
        ld hl,default_tables
        ld de,km_normal_table
        ld bc,km_default_buffer - km_normal_table
        ldir
        ld de,km_normal_pointer
        ld c,default_settings - default_pointers
        ldir
        ld de,km_shift_lock
        ld c,km_down - km_shift_lock
        ldir
        ex de,hl
        ld c,KEY_ROWS
        call clear_memory
        ex de,hl
        ld b,KEY_ROWS
.up:    ld (hl),&FF
        inc hl
        djnz .up

; KM RESET: empty the buffer, disarm the break event, and put the indirections and the expansion
; strings back. Translations, locks and delays stay.
; Exit:  AF, BC, DE and HL corrupt.
km_reset:
        call set_indirections
        dw KM_TEST_BREAK
        db 1
        dw km_test_break
        call set_indirections
        dw KM_SCAN_KEYS
        db 1
        dw km_scan_keys
        call empty_key_buffer
        call km_flush
        ld de,km_default_buffer
        ld hl,EXPANSION_BUFFER_SIZE
        call km_exp_buffer
        jp km_disarm_break

; KM GET STATE. Exit: L = the shift lock and H = the caps lock: &FF if on, 0 if off.
km_get_state:
        ld hl,(km_shift_lock)
        ret

; KM SET LOCKS. Entry: L and H as KM GET STATE gives them.
km_set_locks:
        ld (km_shift_lock),hl
        ret

; KM GET DELAY. Exit: H = the scans before a key's first repeat, L = the scans between repeats.
km_get_delay:
        ld hl,(km_repeat_period)
        ret

; KM SET DELAY. Entry: H and L as KM GET DELAY gives them; 0 means 256.
km_set_delay:
        ld (km_repeat_period),hl
        ret

        include "buffer.asm"
        include "expansions.asm"
        include "tables.asm"
