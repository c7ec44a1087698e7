; Screen Pack: starting up, the mode, and where in memory the screen is.

; SCR INITIALISE: put the pack as it is at power-on: mode 1, a clear screen at &C000, default inks.
; Exit:  AF, BC, DE, HL corrupt.
scr_initialise:
        ld a,DEFAULT_SCREEN_BASE
        ld (scr_base),a
        call scr_reset
        ld a,1
        ld (scr_mode),a
        call mc_set_mode
        ; continues in scr_clear

; SCR CLEAR: fill the screen with ink 0 and set its offset to 0.
; The default for the SCR MODE CLEAR indirection is the same routine.
; Exit:  AF, BC, DE, HL corrupt.
scr_clear:
scr_mode_clear:
        call scr_blank_inks             ; so that the picture goes all at once
        ld hl,0
        call scr_set_offset
        ld a,(scr_base)
        ld h,a
        xor a
        ld l,a
        ld c,high SCREEN_SIZE
.page:  ld b,256 / 4
.bytes: rept 4
        ld (hl),a
        inc l
        endm
        djnz .bytes
        inc h
        dec c
        jr nz,.page
        jp scr_start_flashing

; SCR RESET: restore the indirections, the inks, the flash periods and the write mode.
; Exit:  AF, BC, DE, HL corrupt.
scr_reset:
        xor a
        call scr_access
        call set_indirections
        dw SCR_READ
        db 3
        dw scr_read,scr_write,scr_mode_clear
        jp scr_reset_inks

; SCR SET MODE: change the mode and clear the screen. Every window becomes the whole screen, and
; pens and papers keep their ink numbers as far as the new mode has them.
; Entry: A = mode, taken modulo 4. Mode 3 is ignored.
; Exit:  AF, BC, DE, HL corrupt.
scr_set_mode:
        and GA_MODE_MASK
        cp MODE_COUNT
        ret z
        push af
        call scr_blank_inks
        call txt_leave_mode
        call gra_get_inks
        pop af
        push hl
        ld (scr_mode),a
        call mc_set_mode
        call SCR_MODE_CLEAR
        pop hl
        call gra_enter_mode
        call txt_enter_mode
        jp scr_start_flashing           ; in case SCR MODE CLEAR has been patched out

; SCR GET MODE
; Exit:  A = mode. Mode 0: carry. Mode 1: zero. Mode 2: neither.
scr_get_mode:
        ld a,(scr_mode)
        cp 1
        ret

; SCR CHAR LIMITS: the size of the screen in characters.
; Exit:  B = last physical column, C = last physical row. AF corrupt.
scr_char_limits:
        call scr_get_mode
        ld bc,(20 - 1) * 256 + SCREEN_ROWS - 1
        ret c
        ld b,40 - 1
        ret z
        ld b,80 - 1
        ret

; SCR SET BASE: move the screen to another 16K of memory.
; Entry: A = high byte of its address.
; Exit:  AF, HL corrupt.
scr_set_base:
        ld hl,(scr_offset)
        jr scr_set_offset.show

; SCR SET OFFSET: choose which byte of the screen is at the top left.
; Entry: HL = offset.
; Exit:  AF, HL corrupt.
scr_set_offset:
        ld a,(scr_base)
.show:  call scr_set_position
        jp mc_screen_offset

; SCR SET POSITION: choose the screen to draw on, without showing it.
; Entry: A = high byte of its base, HL = offset.
; Exit:  A and HL = the same, made legal. Flags corrupt.
scr_set_position:
        and SCREEN_BASE_BITS
        ld (scr_base),a
        ld a,h
        and SCREEN_OFFSET_BITS
        ld h,a
        res 0,l                         ; the CRTC counts in pairs of bytes
        ld (scr_offset),hl
        ; continues in scr_get_location

; SCR GET LOCATION
; Exit:  A = high byte of the screen's base, HL = its offset.
scr_get_location:
        ld hl,(scr_offset)
        ld a,(scr_base)
        ret
