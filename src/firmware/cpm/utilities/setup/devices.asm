; The IOBYTE: two bits for each logical device, from the lowest, choose its physical device.

DEVICE_COUNT            equ 4           ; logical ones, and physical ones for each
DEVICE_MASK             equ %11
ENDLESS_END_OF_FILE     equ %0110       ; CON:=BAT: with RDR:=PTR:

logical_devices:
        db "CON:",0,"RDR:",0,"PUN:",0,"LST:",0
physical_devices:
        db "TTY:",0,"CRT:",0,"BAT:",0,"UC1:",0
        db "TTY:",0,"PTR:",0,"UR1:",0,"UR2:",0
        db "TTY:",0,"PTP:",0,"UP1:",0,"UP2:",0
        db "TTY:",0,"CRT:",0,"LPT:",0,"UL1:",0

show_devices:
        say "Devices:"
        ld a,(configuration + CONFIG_IOBYTE)
        ld l,a
        ld h,0                          ; the logical device
.next:  say " "
        ld a,h
        ld de,logical_devices
        call print_word
        say "="
        ld a,h
        call find_choices
        ld a,l
        and DEVICE_MASK
        call print_word
        srl l
        srl l
        inc h
        ld a,h
        cp DEVICE_COUNT
        jr c,.next
        ret

; Entry: A = a logical device
; Exit:  DE = the names of its physical ones; AF, B corrupt
find_choices:
        add a,a
        add a,a
        ld de,physical_devices
        jp find_word

; Asks for one assignment, and makes it.
change_devices:
        ask_line "Type an assignment, such as LST:=CRT:"
        ld de,logical_devices
        ld b,DEVICE_COUNT
        call take_word
        jr nc,.bad_logical
        push af
        call find_choices
        call skip_separators
        cp '='
        jr nz,.physical
        inc hl
.physical:
        push de
        ld b,DEVICE_COUNT
        call take_word
        pop de
        jr nc,.bad_physical
        ld c,a
        call expect_end
        pop af
        ld b,a
        inc b
        ld a,~DEVICE_MASK
        jr .count
.shift: rlca
        rlca
        sla c
        sla c
.count: djnz .shift
        ld hl,configuration + CONFIG_IOBYTE
        and (hl)
        or c
        ld c,a
        and DEVICE_MASK << 2 | DEVICE_MASK
        cp ENDLESS_END_OF_FILE
        jr z,.locks
        ld (hl),c
        ret

.bad_physical:
        say "That device can be"
        ex de,hl
        ld b,DEVICE_COUNT
.list:  say " "
        call print_string
        djnz .list
        refuse ""
.bad_logical:
        refuse "The devices are CON: RDR: PUN: LST:"
.locks: refuse "With CON:=BAT: and RDR:=PTR: no command could ever be given."
