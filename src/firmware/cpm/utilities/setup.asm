; SETUP: shows each setting of the configuration sector on the disc in drive A, lets the user change
; it, and writes the sector back.

        include "shared/program.asm"
        include "shared/parameters.asm"
        include "shared/sectors.asm"
        include "setup/sector.asm"
        include "setup/input.asm"
        include "setup/strings.asm"
        include "setup/translations.asm"
        include "setup/expansions.asm"
        include "setup/devices.asm"
        include "setup/options.asm"
        include "setup/serial.asm"

KEY_Y                   equ 43

system_disc:
        disc_role DRIVE_A,FALSE,"system disc"
updated_disc:
        disc_role DRIVE_A,TRUE,"system disc"

main:   ld hl,end_of_buffers
        call room_above
        jp c,.no_room
        ld hl,system_disc
        call find_sector
        jp nc,leave
        ld hl,configuration
        call load_sector
        call unpack_sector
        call nc,offer_defaults
        call review_settings
        call pack_sector
        say "\nWrite these settings to the disc in drive A"
        call ask_yes_or_no
        jr nz,.unchanged
        call write_settings
        say "Start CP/M afresh, so that they take effect"
        call ask_yes_or_no
        ret nz
.held:  ld a,KEY_Y                      ; or it would count again, and clear the initial commands
        firmware KM_TEST_KEY
        jr nz,.held
        ld de,BIOS_BOOT_OFFSET - BIOS_WBOOT_OFFSET
        jp enter_bios
.unchanged:
        give_up "The disc is unchanged."
.no_room:
        give_up "This CP/M leaves too little store for SETUP."

; Makes the configuration sector the present one. Abandons the program if the format has none.
; Entry: HL = the disc's role
; Exit:  carry false if the disc is missing or protected
find_sector:
        call use_disc
        call inspect_disc
        ret nc
        cp SYSTEM_FIRST_SECTOR
        jr nz,.other_format
        ld a,CONFIGURATION_SECTOR
        ld (sector),a
        scf
        ret
.other_format:
        give_up "The disc in drive A does not have the system format."

; Starts from the default settings, or abandons the program if they are not wanted.
offer_defaults:
        say "The disc has no valid configuration. Begin with the defaults"
        call ask_yes_or_no
        jp nz,main.unchanged
        jp use_defaults

; Writes the sector, once the disc allows it, and reads it back.
write_settings:
        ld hl,updated_disc
        call find_sector
        jr c,.write
        say "Put that right"
        call wait_for_key
        jr write_settings
.write: ld hl,configuration
        call store_sector
        ld hl,configuration
        jp compare_sector

; Shows each setting, and has it changed until the user is content.
review_settings:
        ld hl,.settings
.next:  call new_line
.again: push hl
        call .do                        ; show it
        push hl
        say "\nKeep this"
        call ask_yes_or_no
        pop hl
        jr z,.kept
        call .do                        ; change it
        pop hl
        jr .again
.kept:  pop de
        inc hl
        inc hl
        ld de,.end
        or a
        sbc hl,de
        add hl,de
        jr nz,.next
        ret

; Calls the routine whose address is at HL, and moves HL past that.
.do:    ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push hl
        ex de,hl
        call call_hl
        pop hl
        ret

.settings:
        dw show_commands,change_commands
        dw show_sign_on,change_sign_on
        dw show_printer_string,change_printer_string
        dw show_translations,change_translations
        dw show_expansions,change_expansions
        dw show_devices,change_devices
        dw show_saving,change_saving
        dw show_messages,change_messages
        dw show_keeping,change_keeping
        dw show_motor_on,change_motor_on
        dw show_motor_off,change_motor_off
        dw show_step_rate,change_step_rate
        dw show_channel_a,change_channel_a
        dw show_channel_b,change_channel_b
.end:

        enum $
sector_buffer:          ds SECTOR_SIZE
configuration:          ds SECTOR_SIZE + 1      ; and a mark that ends a runaway sign-on
typed_line:             ds LINE_TEXT + LONGEST_LINE + 1
; The fields of variable length, each as it is in the sector but with room to grow.
sign_on:                ds FIELD_ROOM
printer_string:         ds FIELD_ROOM
normal_keys:            ds FIELD_ROOM
shift_keys:             ds FIELD_ROOM
control_keys:           ds FIELD_ROOM
expansions:             ds FIELD_ROOM
commands:               ds FIELD_ROOM
end_of_buffers:
        endenum
