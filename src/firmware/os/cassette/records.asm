; Records: what lies between two gaps on the tape.
;
; A record is a leader of 2048 one bits, a zero bit, a sync byte, the data in segments, and a
; trailer of 32 one bits. A segment is 256 bytes, the last padded with zeros, and then their CRC,
; inverted, high byte first.
;
; Interrupts are off while a record passes, so both sets of registers are in use. The main set
; belongs to bits.asm. In the alternate set, DE' counts the bytes that are left, H' those of the
; segment, and L' has the flags below. IX points at the data.

RECORD_WRITE_BIT        equ 0
RECORD_CHECK_BIT        equ 1
RECORD_PADDING_BIT      equ 2           ; the caller's data is used up

CRC_START               equ &FFFF
CRC_OF_GOOD_SEGMENT     equ &1D0F       ; what any data followed by its inverted CRC comes to
TRAILER_BYTES           equ 4

; CAS WRITE, CAS READ, CAS CHECK: write a record, read one, or compare one with memory. Reading and
; checking pass over records with another sync byte, and may take less than the record holds.
; They stop all sound, and leave the motor as they found it.
; Entry: HL = the data, DE = its length (0 means 64K), A = the sync byte.
; Exit:  carry set; or carry clear and A = the error, with zero set if that is 0, for ESC.
;        IX = the address after the last byte dealt with. BC, DE, HL corrupt.
cas_write:
        ld c,1 << RECORD_WRITE_BIT
        jr cas_read.record
cas_check:
        ld c,1 << RECORD_CHECK_BIT
        jr cas_read.record
cas_read:
        ld c,0
.record:
        ld (cas_sync),a
        push hl
        pop ix
        call cas_start_motor
        push af
        ld a,0
        call c,transfer_record
        pop bc
        push af
        ld a,b
        call cas_restore_motor
        pop af
        ret

; Takes over the 8255 and the sound chip for one record, so that ESC can be read directly.
; Entry: C = the RECORD_ flags, DE = the length, IX = the data. The motor is running.
; Exit:  as CAS READ.
transfer_record:
        push de
        push bc
        call sound_reset
        ld hl,peek_image
        ld de,cas_peek_in_ram
        ld bc,PEEK_IMAGE_SIZE
        ldir
        inc b
        call tape_wait                  ; the gap between a header and its data
        pop hl
        pop de
        ret nc

        di
        push de
        push hl
        ld a,PSG_KEYBOARD
        call psg_select
        ld bc,PORT_PPI_CONTROL + PPI_A_INPUT
        ld a,PPI_C_PSG_READ | PPI_C_MOTOR | KEY_ESCAPE / 8
        call .set_ppi
        exx
        pop hl
        pop de
        bit RECORD_WRITE_BIT,l
        exx
        call .read_or_write
        push af
        ld bc,PORT_PPI_CONTROL + PPI_A_OUTPUT
        ld a,PPI_C_MOTOR
        call .set_ppi
        pop af
        ei
        jr nc,.failed
        xor a
        scf
        ret

.failed:
        or a
        ret

.set_ppi:
        out (c),c
        dec b                           ; PORT_PPI_C
        out (c),a
        ret

.read_or_write:
        jr z,read_record

; Write or read a whole record.
; Exit: carry set; or carry clear and A = the error.
write_record:
        ld c,&FF                        ; as if a one bit had just been asked for
        ld e,0
        ld h,e                          ; 256 bytes
        call write_ones
        ret nc
        or a
        call write_bit
        ret nc
        ld a,(cas_sync)
        call write_byte
.segment:
        call c,transfer_segment
        ret nc
        push af
        push hl
        ld a,h
        cpl
        call write_byte
        pop hl
        ld a,l
        cpl
        call write_byte
        pop af
        jr z,.segment
        ld h,TRAILER_BYTES
        call write_ones
        jp c,write_bit                  ; which sends the trailer's last bit
        ret

; Writes H bytes of ones.
; Exit: carry set; or carry clear and A = the error, which may be ESC.
write_ones:
        push hl
        ld a,&FF
        call write_byte
        pop hl
        ret nc
        call test_escape
        ret z
        dec h
        jr nz,write_ones
        scf
        ret

; Finds a record that has the right sync byte, and reads or checks it; as write_record.
read_record:
        call find_leader
        ret nc
        call read_byte
        jr nc,read_record
        ld a,(cas_sync)
        cp d
        jr nz,read_record
.segment:
        call transfer_segment
        ret nc
        push af
        call read_byte
        call c,read_byte
        pop de
        ret nc
        push de
        ld de,CRC_OF_GOOD_SEGMENT
        ccf
        sbc hl,de
        jr nz,.damaged
        pop af
        jr z,.segment
        ret

.damaged:
        pop af
        ld a,ERROR_CRC
        or a
        ret

; Writes, reads or checks the 256 bytes of a segment.
; Exit: carry set and HL = their CRC, with zero set if there is more data; or carry clear and
;       A = the error.
transfer_segment:
        ld hl,CRC_START
        exx
        ld h,0
.byte:  call transfer_byte
        jr nc,.done
        bit RECORD_PADDING_BIT,l
        jr nz,.next
        inc ix
        dec de
        ld a,d
        or e
        jr nz,.next
        set RECORD_PADDING_BIT,l
.next:  dec h
        jr nz,.byte
        bit RECORD_PADDING_BIT,l
        scf
.done:  exx
        ret

; Writes, reads or checks one byte. It is entered and left with the alternate registers in front.
; Exit: carry set; or carry clear and A = the error.
transfer_byte:
        bit RECORD_WRITE_BIT,l
        jr z,.read
        xor a
        bit RECORD_PADDING_BIT,l
        call z,.peek
        exx
        call write_byte
        exx
        ret

.read:  exx
        call read_byte
        exx
        ret nc
        bit RECORD_PADDING_BIT,l
        ret nz
        bit RECORD_CHECK_BIT,l
        jr nz,.check
        ld (ix+0),a
        ret

.check: call .peek
        exx
        xor d
        exx
        ld a,ERROR_DIFFERENT
        ret nz
        scf
        ret

.peek:  ld a,c                          ; BC' is the Gate Array's port and state
        or GA_ROMS_OFF
        jp cas_peek_in_ram

; Reads the byte at IX with the ROMs off. RAM LAM will not do, as it turns interrupts on. This must
; run from RAM.
peek_image:
        out (c),a
        ld a,(ix+0)
        out (c),c
        ret
PEEK_IMAGE_SIZE         equ $ - peek_image

; Looks at the ESC key, whose row transfer_record has selected.
; Exit: zero set and A = 0 if it is down. Carry clear.
test_escape:
        ld a,high PORT_PPI_A
        in a,(&FF)
        and 1 << (KEY_ESCAPE & 7)
        ret
