; The free disc ROM, which takes the place of the DDI-1's in slot 7.
;
;   bios/     sectors and records: the controller, the motor, retries and disc formats
;   amsdos/   files: the cassette routines on disc, and the bar commands
;   cpm/      CP/M's BIOS: booting, the jumpblocks, and the character devices
;
; It calls only documented firmware entries that every CPC has. Unless its head says otherwise, a
; routine preserves IX and IY, and one that can fail returns carry true if all went well. Within
; AMSDOS most failures do not return at all: see amsdos/errors.asm.

        include "firmware.inc"
        include "../include/characters.inc"
        include "../include/rom.inc"
        include "structures.inc"
        include "variables.inc"
        include "bios/controller.inc"

; The pins of this ROM are many and close, so they come in any order, and the gaps between them are
; left empty. Code that grows into a pinned routine gets the error for an overlap.
        macro pin_at address
        org address
        pin address
        endm

        org ROM_CLASS
        db ROM_CLASS_BACKGROUND
        db 0,5,0                        ; mark, version, modification
        dw command_names

        jp start_rom
        jp bar_cpm
        jp bar_disc
        jp bar_disc_in
        jp bar_disc_out
        jp bar_tape
        jp bar_tape_in
        jp bar_tape_out
        jp bar_a
        jp bar_b
        jp bar_drive
        jp bar_user
        jp bar_dir
        jp bar_era
        jp bar_ren
; A cold boot of CP/M copies these jumps to &BE80.
bios_commands:
        jp set_message
        jp setup_disc
        jp select_format
        jp read_sector
        jp write_sector
        jp format_track
        jp move_track
        jp get_dr_status
        jp set_retry_count
BIOS_COMMAND_COUNT      equ ($ - bios_commands) / JUMP_SIZE

; Some protections look here for the first name, to be sure that the disc ROM is not another.
        pin_at &C072
command_names:
        str "CPM ROM"
        str "CPM"
        str "DISC"
        str "DISC.IN"
        str "DISC.OUT"
        str "TAPE"
        str "TAPE.IN"
        str "TAPE.OUT"
        str "A"
        str "B"
        str "DRIVE"
        str "USER"
        str "DIR"
        str "ERA"
        str "REN"
        db COMMAND_SET_MESSAGE,COMMAND_SETUP_DISC,COMMAND_SELECT_FORMAT
        db COMMAND_READ_SECTOR,COMMAND_WRITE_SECTOR,COMMAND_FORMAT_TRACK
        db COMMAND_MOVE_TRACK,COMMAND_GET_DR_STATUS,COMMAND_SET_RETRY_COUNT
        db 0

; These have pinned routines. What may lie anywhere comes after the last of them.
        include "start.asm"
        include "bios/formats.asm"
        include "bios/sectors.asm"
        include "bios/motor.asm"
        include "bios/errors.asm"
        include "bios/loader-entries.asm"
        include "cpm/jumpblocks.asm"
        include "amsdos/cas-entry.asm"

        include "bios/controller.asm"
        include "bios/operations.asm"
        include "bios/tracks.asm"
        include "bios/records.asm"
        include "messages.asm"
        include "amsdos/redirection.asm"
        include "amsdos/input.asm"
        include "amsdos/reading.asm"
        include "amsdos/output.asm"
        include "amsdos/backup.asm"
        include "amsdos/protection.asm"
        include "amsdos/commands.asm"
        include "amsdos/listing.asm"
        include "amsdos/catalogue.asm"
        include "amsdos/names.asm"
        include "amsdos/files.asm"
        include "amsdos/directory.asm"
        include "amsdos/blocks.asm"
        include "amsdos/drives.asm"
        include "amsdos/errors.asm"
        include "cpm/cpm.asm"
