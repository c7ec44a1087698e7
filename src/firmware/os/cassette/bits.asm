; The signal. A bit is one cycle of a square wave, and a one lasts twice as long as a zero.
;
; Between two edges there is other work to do, more at the end of a byte than within it. The
; refresh register measures it: cleared at each edge, it counts opcode fetches, which on these
; paths come about every 2 microseconds.
;
; Registers: HL = the CRC, D = the byte, E = a time. When writing, C = the bit that is waiting to
; be sent (0 or &FF); when reading, the signal's level, in bit 7.

CRC_POLYNOMIAL          equ &1021
SHORTEST_HALF           equ 16          ; times 4 microseconds: the least that can be written
REFRESH_MASK            equ &7F         ; the bits of R that count

; Writes the byte in A, top bit first; as write_bit. D corrupt.
write_byte:
        scf
        rla                             ; a one follows the byte through D, to mark its end
        ld d,a
.bit:   call write_bit
        ret nc
        sla d
        jr nz,.bit
        ret

; Writes the bit in carry. What goes out now is the bit before it, whose length depends on this one:
; a tape blurs the change from one kind of bit to the other, so precompensation lengthens the one,
; or shortens the zero, that comes before such a change.
; Exit: carry set; or carry clear and A = the error. B corrupt.
write_bit:
        sbc a,a
        push af
        ld a,PPI_TAPE_WRITE_HIGH
        call write_edge
        pop af
        push hl
        ld hl,(cas_precompensation)     ; and cas_half_zero
        ld b,c
        ld c,a
        xor b
        and l
        ld l,a                          ; the precompensation, or 0 if the two bits are alike
        ld a,h
        inc b
        jr nz,.zero
        add a,l
        add a,h
        jr .check
.zero:  sub l
.check: pop hl
        jr c,timing_error
        cp SHORTEST_HALF
        jr c,timing_error
        ld e,a
        ld a,c
        call update_crc
        ld a,PPI_TAPE_WRITE_LOW

; Makes an edge, E times 4 microseconds (and some 28 more, spent here) after the last.
; Entry: A = the control word that sets the new level.
; Exit:  carry set. A, B corrupt.
write_edge:
        push af
        ld a,r
        rra
        and REFRESH_MASK >> 1
        ld b,a
        ld a,e
        sub b
        jr c,.now
        ld b,a
        inc b
.delay: djnz .delay
.now:   pop af
        ld b,high PORT_PPI_CONTROL
        out (c),a
        xor a
        ld r,a
        scf
        ret

; Fails because a bit is too long or too short.
timing_error:
        ld a,ERROR_TIMING
        or a
        ret

; Adds the bit in the top of A to the CRC.
; Exit: AF corrupt.
update_crc:
        xor h
        add hl,hl
        ret p
        ld a,h
        xor high CRC_POLYNOMIAL
        ld h,a
        ld a,l
        xor low CRC_POLYNOMIAL
        ld l,a
        ret

; Reads a byte.
; Exit: carry set and A = D = the byte; or carry clear and A = the error. B, E corrupt.
read_byte:
        ld d,1                          ; this bit falls out when eight have followed it in
.bit:   ld e,0
        call read_edge
        call nz,read_edge
        jr z,timing_error
        ld a,(cas_threshold)
        cp e
        sbc a,a
        rl d
        push af
        call update_crc
        pop af
        jr nc,.bit
        ld a,d
        ret

; Waits for the next edge, and adds the time since the last one to E, in units of 11 microseconds.
; Exit: zero set if E overflowed first. A, B corrupt.
read_edge:
        ld a,r
        srl a
        ld b,a
        srl a
        add a,b
        rra
        srl a                           ; 3/16 of the fetches
        add a,e
        ld e,a
        sbc a,a
        inc a
        ret z
        ld b,high PORT_PPI_B
.poll:  inc e
        ret z
        in a,(c)
        xor c
        jp p,.poll                      ; PPI_B_TAPE_READ is the sign
        xor a
        ld r,a
        ld a,c
        xor &FF                         ; which also clears zero, as C is &7F or &80
        ld c,a
        ret

; Finds a leader, learns the tape's speed from it, and reads the zero bit that ends it.
;
; The signal may be upside down, and its halves unequal. So at every edge this looks at the last
; two halves together, which in a leader always make one whole one bit. They first fall below two
; thirds of that when they are both the zero's.
;
; H follows the length of a one, D is the half before, and L counts 256 steady halves.
; Exit: carry set; or, for ESC, carry clear and A = 0. BC, DE, HL corrupt.
find_leader:
        ld c,&7F
.afresh:
        ld l,&FF
.half:  call test_escape
        ret z
        ld e,0
        call read_edge
        jr z,.afresh
        ld a,e
        add a,d
        ld d,e
        jr c,.afresh
        ld e,a                          ; the last two halves
        srl a
        add a,e
        jr c,.not_short
        cp h
        jr c,.short
.not_short:
        ld a,h
        srl a
        add a,h
        jr c,.steady
        cp e
        jr c,.unsteady
.steady:
        ld a,e
        cp h
        sbc a,a
        or 1
        add a,h
        ld h,a                          ; one step nearer
        inc l
        dec l
        jr z,.half
        dec l
        jr .half

.short: inc l
        dec l
        jr z,.found
.unsteady:
        ld h,e
        jr .afresh

.found: ld a,h
        srl h
        srl h
        sub h
        ld (cas_threshold),a            ; three quarters of a one
        scf
        ret
