; The way from a patched cassette entry to its routine.
;
; All 13 entries hold the same three bytes, a far call to cas_entry. Which one was called shows
; only in the address that its RST left on the stack, under the words that the kernel keeps there
; during a far call. That address must not be returned to, since the next entry begins there.

FAR_CALL_FRAME          equ 6           ; the kernel's return address, IY and the ROM state
SAVED_REGISTERS         equ 8

; Goes on to the routine of the entry that was called, by way of CAS_HOOK.
; Entry and exit: AF, BC, DE and HL are that routine's
        pin_at &CD30
cas_entry:
        push hl
        push de
        push bc
        push af
        ld hl,SAVED_REGISTERS + FAR_CALL_FRAME + 1
        add hl,sp
        ld d,h
        ld e,l
        dec hl
        ld a,(hl)                       ; the low byte of the address after the entry
        dec hl
        ld bc,FAR_CALL_FRAME
        lddr                            ; the kernel's words move up over that address...
        sub low (CAS_IN_OPEN + JUMP_SIZE)
        ld hl,cas_routines
        call add_a_to_hl
        ex de,hl
        ld (hl),d                       ; ...and the routine's goes into the room that they leave
        dec hl
        ld (hl),e
        pop af
        pop bc
        pop de
        pop hl

        call find_pool                  ; the kernel restores the caller's IY
        ex (sp),ix
        call .through_hook
        pop ix
        ret

.through_hook:
        push ix
        jp CAS_HOOK

; In the jumpblock's order.
cas_routines:
        jp cas_in_open
        jp cas_in_close
        jp cas_in_abandon
        jp cas_in_char
        jp cas_in_direct
        jp cas_return
        jp cas_test_eof
        jp cas_out_open
        jp cas_out_close
        jp cas_out_abandon
        jp cas_out_char
        jp cas_out_direct
        jp cas_catalog
        assert $ - cas_routines == CAS_ENTRY_COUNT * JUMP_SIZE
