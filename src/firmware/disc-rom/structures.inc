; The records that the ROM shares with programs and with the disc, as offsets of their fields.

FALSE                   equ &00
TRUE                    equ &FF

DRIVE_COUNT             equ 2
USER_COUNT              equ 16
RECORD_SIZE             equ 128
SECTOR_SIZE             equ 512
BUFFER_SIZE             equ 2048        ; of the buffer that a program lends to a stream
END_OF_FILE             equ &1A

; Extended disc parameter block: a drive's format. Programs may patch it.
        enum 0
XPB_RECORDS_PER_TRACK:  ds 2            ; SPT
XPB_BLOCK_SHIFT:        ds 1            ; BSH: a block has 2^BSH records
XPB_BLOCK_MASK:         ds 1            ; BLM
XPB_EXTENT_MASK:        ds 1            ; EXM: an entry holds EXM + 1 extents of 16K
XPB_LAST_BLOCK:         ds 2            ; DSM: above 255, block numbers take two bytes
XPB_LAST_ENTRY:         ds 2            ; DRM
XPB_DIRECTORY_BLOCKS:   ds 2            ; AL0 and AL1: how the allocation table begins
XPB_CHECKED_RECORDS:    ds 2            ; CKS
XPB_RESERVED_TRACKS:    ds 2            ; OFF
XPB_FIRST_SECTOR:       ds 1
XPB_SECTORS_PER_TRACK:  ds 1
XPB_TRANSFER_GAP:       ds 1
XPB_FORMAT_GAP:         ds 1
XPB_FILLER:             ds 1
XPB_SIZE_CODE:          ds 1            ; a sector has 128 * 2^this bytes
XPB_RECORDS_PER_SECTOR: ds 1
XPB_FORMAT_SIZE:                        ; the fields so far are what a format sets
XPB_TRACK:              ds 1            ; where the head is
XPB_IS_ALIGNED:         ds 1            ; FALSE until the head has found track 0
XPB_KEEPS_FORMAT:       ds 1            ; TRUE stops the format from being detected
XPB_CHECKSUMS:          ds 16           ; one for each record of the directory
XPB_ALLOCATION:         ds 23           ; a bit for each block, from bit 7: set if in use
XPB_SIZE:
        endenum

; Disc parameter header. Programs may point its last three words at bigger tables.
        enum 0
DPH_SKEW_TABLE:         ds 2            ; always 0: none
DPH_ENTRIES_USED:       ds 2            ; the directory is empty from this entry on
                        ds 4
DPH_DIRECTORY_RECORD:   ds 2
DPH_XPB:                ds 2
DPH_CHECKSUMS:          ds 2
DPH_ALLOCATION:         ds 2
DPH_SIZE:
        endenum

; What the BIOS needs for its drives. AMSDOS and CP/M each keep one, in different places.
        enum 0
DRIVES_XPBS:            ds DRIVE_COUNT * XPB_SIZE
DRIVES_DPHS:            ds DRIVE_COUNT * DPH_SIZE
DRIVES_DIRECTORY_RECORD: ds RECORD_SIZE
DRIVES_SECTOR_BUFFER:   ds SECTOR_SIZE
DRIVES_SIZE:
        endenum

; Directory entry.
NAME_LENGTH             equ 8
TYPE_LENGTH             equ 3
FULL_NAME_LENGTH        equ NAME_LENGTH + TYPE_LENGTH
BLOCK_LIST_SIZE         equ 16
        enum 0
ENTRY_USER:             ds 1            ; or UNUSED_ENTRY
ENTRY_NAME:             ds NAME_LENGTH
ENTRY_TYPE:             ds TYPE_LENGTH
ENTRY_EXTENT:           ds 1            ; of the last extent that it holds, modulo 32
                        ds 1
ENTRY_MODULE:           ds 1            ; that extent's number / 32
ENTRY_RECORDS:          ds 1            ; in that extent
ENTRY_BLOCKS:           ds BLOCK_LIST_SIZE
ENTRY_SIZE:
        endenum
ENTRIES_PER_RECORD      equ RECORD_SIZE / ENTRY_SIZE
EXTENTS_PER_MODULE      equ 32
UNUSED_ENTRY            equ &E5
ENTRY_READ_ONLY         equ ENTRY_TYPE          ; the attributes are ATTRIBUTE_BIT of these
ENTRY_SYSTEM            equ ENTRY_TYPE + 1
ATTRIBUTE_BIT           equ 7
CHARACTER_MASK          equ &7F

; File control block: a drive, and a copy of the file's present entry. A name that has been parsed
; is the beginning of one, as far as the type.
        enum 0
FCB_DRIVE:              ds 1            ; or CLOSED
FCB_ENTRY:              ds ENTRY_SIZE
FCB_POSITION:           ds 3            ; the number of the next record in the file
FCB_SIZE:
        endenum
FCB_USER                equ FCB_ENTRY + ENTRY_USER
FCB_NAME                equ FCB_ENTRY + ENTRY_NAME
FCB_TYPE                equ FCB_ENTRY + ENTRY_TYPE
FCB_EXTENT              equ FCB_ENTRY + ENTRY_EXTENT
FCB_MODULE              equ FCB_ENTRY + ENTRY_MODULE
FCB_RECORDS             equ FCB_ENTRY + ENTRY_RECORDS
FCB_BLOCKS              equ FCB_ENTRY + ENTRY_BLOCKS
CLOSED                  equ &FF
NO_TYPE                 equ &FF         ; fills the type of a name that was given without a dot

; File header, as in a file's first record.
        enum 0
HEADER_USER:            ds 1
HEADER_NAME:            ds NAME_LENGTH
HEADER_NAME_TYPE:       ds TYPE_LENGTH
                        ds 6
HEADER_FILE_TYPE:       ds 1
HEADER_BUFFERED:        ds 2            ; in store: the bytes that wait in the stream's buffer
HEADER_LOAD_ADDRESS:    ds 2
HEADER_IS_FIRST_BLOCK:  ds 1
HEADER_LOGICAL_LENGTH:  ds 2
HEADER_ENTRY_ADDRESS:   ds 2
                        ds 36           ; for the program's own use
HEADER_LENGTH:          ds 3
HEADER_CHECKSUM:        ds 2
HEADER_SIZE:
        endenum

; A file type has the protection in bit 0, the contents in bits 1 to 3, and a version above.
TYPE_PROTECTED_BIT      equ 0
TYPE_CONTENTS_MASK      equ &0E
TYPE_WITHOUT_VERSION    equ &0F
TYPE_BASIC              equ &00
TYPE_BINARY             equ &02
TYPE_ASCII              equ &06
TYPE_VERSION_1          equ &10

; Stream: how a file is being read or written.
        enum 0
STREAM_MODE:            ds 1
STREAM_BUFFER:          ds 2
STREAM_NEXT:            ds 2            ; the place of the next character in the buffer
STREAM_HEADER:          ds HEADER_SIZE
STREAM_SIZE:
        endenum
MODE_UNDECIDED          equ 0
MODE_CHARACTERS         equ 1
MODE_DIRECT             equ 2
