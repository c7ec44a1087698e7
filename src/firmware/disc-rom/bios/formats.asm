; The three standard formats, which are told apart by their sector numbers.

SYSTEM_FIRST_SECTOR     equ &41
DATA_FIRST_SECTOR       equ &C1
IBM_FIRST_SECTOR        equ &01
FORMAT_MASK             equ &C0         ; the bits of a sector number that tell its format

; The start of an XPB, for 40 tracks of 512-byte sectors with 1K blocks and 64 directory entries.
        macro standard_format first_sector,sectors,reserved_tracks,format_gap
        dw sectors * 4                  ; records per track
        db 3,7,0                        ; block shift, block mask, extent mask
        dw (40 - reserved_tracks) * sectors / 2 - 1
        dw 63                           ; the last entry
        db %11000000,0                  ; the directory's blocks
        dw 16,reserved_tracks
        db first_sector,sectors
        db &2A,format_gap,UNUSED_ENTRY
        db 2,4                          ; size code, records per sector
        endm

; SELECT FORMAT: sets a drive's XPB for a standard format, whatever its disc has.
; Entry: A = the format's first sector number, E = drive
; Exit:  AF, BC, DE, HL corrupt
        pin_at &C581
select_format:
        and FORMAT_MASK
        ld hl,system_format
        cp SYSTEM_FIRST_SECTOR & FORMAT_MASK
        jr z,.copy
        ld hl,data_format
        cp DATA_FIRST_SECTOR & FORMAT_MASK
        jr z,.copy
        ld hl,ibm_format
.copy:  push ix
        call find_xpb
        ex (sp),ix
        pop de
        ld bc,XPB_FORMAT_SIZE
        ldir
        ret

data_format:
        standard_format DATA_FIRST_SECTOR,9,0,&52
ibm_format:
        standard_format IBM_FIRST_SECTOR,8,1,&50

; Finds a drive's XPB.
; Entry: E = drive
; Exit:  IX = its XPB; F corrupt
find_xpb:
        ld ix,(XPB_TABLE)
        bit 0,e
        ret z
        push de
        ld de,XPB_SIZE
        add ix,de
        pop de
        ret

; Some loaders copy this into an XPB themselves.
        pin_at &CA43
system_format:
        standard_format SYSTEM_FIRST_SECTOR,9,2,&52
