; Giving up. However deep the trouble is found, the stack goes back to where mark_stack noted it,
; and the call returns carry false with an error number in A.

ERROR_NOT_AS_EXPECTED   equ &0E         ; these two come with zero false, as from the cassette
ERROR_HARD_END          equ &0F

REPORTED                equ &80         ; the rest with zero true, and after a message
ERROR_BAD_COMMAND       equ REPORTED | &10
ERROR_ALREADY_EXISTS    equ REPORTED | &11
ERROR_NOT_FOUND         equ REPORTED | &12
ERROR_DIRECTORY_FULL    equ REPORTED | &13
ERROR_DISC_FULL         equ REPORTED | &14
ERROR_READ_ONLY         equ REPORTED | &16
ERROR_DISC_CHANGED      equ &09         ; not the manual's numbers, but what Amstrad's ROM gives
ERROR_CANNOT_REPLACE    equ &0A

; Begins a bar command. Preserves every register but IY.
begin_command:
        call find_pool
        ; continues in mark_stack

; Makes any error from now on return from the routine that calls this, which must not have pushed
; anything. Preserves every register but F.
mark_stack:
        push hl
        ld hl,4                         ; above HL and this call's return address
        add hl,sp
        store_word ERROR_STACK,h,l
        pop hl
        ret

; Fails with no message: the stream is open, or closed, or is being used in the other way.
not_as_expected:
        ld a,ERROR_NOT_AS_EXPECTED
        or a
        jr unwind

; These three fail with their messages.
bad_command:
        ld hl,text_bad_command
        ld a,ERROR_BAD_COMMAND
        jr fail_with_message

disc_full:
        ld hl,text_disc_full
        ld a,ERROR_DISC_FULL
        jr fail_with_message

directory_full:
        ld hl,text_directory_full
        ld a,ERROR_DIRECTORY_FULL
        jr fail_with_message

; These two fail with a message about a file.
; Entry: IX = its name
not_found:
        ld hl,text_not_found
        ld a,ERROR_NOT_FOUND
        jr fail_with_name

already_exists:
        ld hl,text_already_exists
        ld a,ERROR_ALREADY_EXISTS
        ; continues in fail_with_name

fail_with_name:
        push ix
        pop bc
        inc bc
        inc bc
        assert FCB_NAME == 2
        ; continues in fail_with_message

; Prints a message, and fails.
; Entry: HL = the message, BC as it needs, A = the error number
fail_with_message:
        push af
        ld e,(iy+ACTIVE_DRIVE)
        call print_message
        pop af
        jr fail

; Says that a file is read-only, and fails.
; Entry: HL = a directory entry
is_read_only:
        call say_read_only
        ld a,ERROR_READ_ONLY
        jr fail

; Fails after the BIOS has reported a fault of the disc.
; Entry: A = the BIOS's error status
disc_error:
        or REPORTED
        ; continues in fail

; Fails with zero true, and prints nothing.
; Entry: A = the error number
fail:   cp a
; Returns from the routine that called mark_stack, with AF as it is.
unwind: fetch_word h,l,ERROR_STACK
        ld sp,hl
        ret

; Says that a file is read-only.
; Entry: HL = a directory entry
; Exit:  AF, BC, HL corrupt
say_read_only:
        ld b,h
        ld c,l
        inc bc
        ld hl,text_read_only
        jp print_message

; Ends a call that has worked: carry true, zero false and, as with Amstrad's ROM, A = &FF.
succeed:
        scf
        sbc a,a
        ret
