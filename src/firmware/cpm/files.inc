; File control blocks and directory entries, as offsets of their fields.

RECORD_SIZE             equ 128
NAME_LENGTH             equ 8
TYPE_LENGTH             equ 3
FULL_NAME_LENGTH        equ NAME_LENGTH + TYPE_LENGTH
BLOCK_LIST_SIZE         equ 16

; A directory entry is the same as far as ENTRY_SIZE, but has the user in place of the drive.
        enum 0
FCB_DRIVE:              ds 1            ; 0 for the default, 1 for A, 2 for B
FCB_NAME:               ds NAME_LENGTH
FCB_TYPE:               ds TYPE_LENGTH
FCB_EXTENT:             ds 1            ; which 16K of the module
FCB_SPARE:              ds 1
FCB_MODULE:             ds 1            ; which 512K of the file
FCB_RECORDS:            ds 1            ; how many the extent has
FCB_BLOCKS:             ds BLOCK_LIST_SIZE
ENTRY_SIZE:
FCB_CURRENT:            ds 1            ; the extent's next record
FCB_SEQUENTIAL_SIZE:
FCB_RANDOM:             ds 3            ; a record of the file
FCB_SIZE:
        endenum
FCB_SECOND              equ FCB_BLOCKS  ; where a second drive and name may be, before it is opened
DRIVE_AND_NAME_SIZE     equ FCB_EXTENT

FCB_READ_ONLY           equ FCB_TYPE    ; the attributes are ATTRIBUTE_BIT of these
FCB_SYSTEM              equ FCB_TYPE + 1
ATTRIBUTE_BIT           equ 7
CHARACTER_MASK          equ &7F
UNCHANGED_BIT           equ 7           ; of FCB_MODULE: closing has nothing to write

RECORDS_PER_EXTENT      equ 128
EXTENTS_PER_MODULE      equ 32
MODULES_PER_FILE        equ 16
ENTRIES_PER_RECORD      equ RECORD_SIZE / ENTRY_SIZE
UNUSED_ENTRY            equ &E5
WILDCARD                equ '?'
NOT_FOUND               equ &FF         ; in place of an entry's number in its record
USER_COUNT              equ 16
