; Between a program's world and the firmware's. A CP/M program may use the alternate registers and
; IY, and keep its stack under the lower ROM; the firmware allows none of that. So calls and
; interrupts alike change to the BIOS's stack and give the firmware its own BC' and carry'.

; RST 7 leads here while a program runs. It takes nothing more from the program's stack.
cpm_interrupt:
        ld (CALLER_HL),hl
        ld (CALLER_SP),sp
        ld sp,CALLER_AF + 2
        push af
        ld hl,(FIRMWARE_INTERRUPT)
        jr call_as_firmware

; ENTER FIRMWARE: calls the routine whose address follows the call.
; Entry and exit: AF, BC, DE, HL and IX are the routine's. Interrupts end on.
enter_firmware:
        di
        ld (CALLER_HL),hl
        pop hl
        inc hl
        inc hl
        push hl
        ld (CALLER_SP),sp
        ld sp,CALLER_AF + 2
        push af
        dec hl
        ld a,(hl)
        dec hl
        ld l,(hl)
        ld h,a
        ; continues in call_as_firmware

; Calls the routine at HL with CALLER_AF and CALLER_HL, and returns by the stack at CALLER_SP. What
; it must put back is on the BIOS's stack, so a driver that it calls may come here again.
call_as_firmware:
        ld (CALLED_ROUTINE),hl
        ld hl,(CALLER_SP)
        ld sp,hl
        ld a,h
        sub BIOS_STACK_PAGE
        cp high(STACK_TOP) - BIOS_STACK_PAGE
        jr c,.on_stack
        ld sp,STACK_TOP
.on_stack:
        push hl
        ld hl,(INTERRUPT_JUMP + 1)      ; the firmware may turn this ROM off
        push hl
        ld hl,(FIRMWARE_INTERRUPT)
        ld (INTERRUPT_JUMP + 1),hl
        ld a,(SAVING_IS_OFF)
        or a
        jr nz,.without_saving

        push iy
        ex af,af'
        push af
        or a
        ex af,af'
        exx
        push bc
        push de
        push hl
        ld bc,(FIRMWARE_BC)
        exx
        call .routine
        di
        exx
        ld (FIRMWARE_BC),bc
        pop hl
        pop de
        pop bc
        exx
        ex af,af'
        pop af
        ex af,af'
        pop iy

.leave: ld (CALLER_HL),hl
        pop hl
        ld (INTERRUPT_JUMP + 1),hl
        pop hl
        ld sp,hl
        ld hl,(CALLER_HL)
        ei
        ret

.without_saving:
        call .routine
        di
        jr .leave

.routine:
        ld hl,(CALLED_ROUTINE)
        push hl
        ld hl,(CALLER_AF)
        push hl
        pop af
        ld hl,(CALLER_HL)
        ei
        ret

; SET REG SAVE: says whether the alternate registers and IY are the program's or the firmware's.
; Entry: A = 0 for the program's, &FF for the firmware's
; Exit:  A = the previous setting; F, HL corrupt
set_reg_save:
        di
        ld hl,SAVING_IS_OFF
        ld h,(hl)
        ld l,a
        or a
        call nz,claim_registers
        ld a,h
        or a
        call nz,note_firmware_bc
        ld a,l
        ld (SAVING_IS_OFF),a
        ld a,h
        ei
        ret

; Takes the machine from a program that will not go on.
; Exit:  AF, HL corrupt; interrupts on
leave_program:
        di
        call claim_registers
        ld hl,(FIRMWARE_INTERRUPT)
        jr direct_interrupts

; Hands the machine to the boot sector or the CCP.
; Exit:  AF, HL corrupt; interrupts on
prepare_for_program:
        di
        call note_firmware_bc
        ld hl,pinned_interrupt
; Makes RST 7 lead to HL, and turns interrupts on.
direct_interrupts:
        ld a,OPCODE_JP
        ld (INTERRUPT_JUMP),a
        ld (INTERRUPT_JUMP + 1),hl
        im 1
        ei
        ret

; Gives the firmware its BC' and carry', if a program has them. Interrupts must be off.
; Exit:  AF corrupt
claim_registers:
        ld a,(SAVING_IS_OFF)
        or a
        ret nz
        ex af,af'
        exx
        ld bc,(FIRMWARE_BC)
        exx
        ret

; Notes the firmware's BC' for claim_registers.
; Interrupts must be off.
note_firmware_bc:
        exx
        ld (FIRMWARE_BC),bc
        exx
        ret
