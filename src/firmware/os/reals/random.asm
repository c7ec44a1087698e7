; Random numbers. The seed has 32 bits, and a random number is the seed divided by 2^32.

FIRST_SEED_LOW          equ &6C07
FIRST_SEED_HIGH         equ &8965

; The next seed is low * RANDOM_LOW_FACTOR + high * RANDOM_HIGH_FACTOR * 2^16 + the increment, where
; low and high are this one's words. That is the rule which the original's numbers follow.
RANDOM_LOW_FACTOR       equ &8965
RANDOM_HIGH_FACTOR      equ &F56C
RANDOM_INCREMENT_LOW    equ &8965
RANDOM_INCREMENT_HIGH   equ &6C07

; REAL RND RESET: give the generator the seed that it has at power-on.
; Exit:  HL corrupt. Other registers are kept.
real_rnd_reset:
        ld hl,FIRST_SEED_HIGH
        ld (real_random_seed + 2),hl
        ld hl,FIRST_SEED_LOW
        ld (real_random_seed),hl
        ret

; REAL RND SEED: make the seed from the real at HL, which is left as it is.
; Exit:  AF, B, DE, HL and IX corrupt.
real_rnd_seed:
        call real_signum
        ex de,hl
        call real_rnd_reset
        ex de,hl
        ret z
        ld de,real_random_seed
        ld b,MANTISSA_BITS / 8
.byte:  ld a,(de)
        xor (hl)
        ld (de),a
        inc de
        inc hl
        djnz .byte
        ret

; REAL RND: store the next random number at HL.
; Exit:  carry. AF, DE and IX corrupt.
real_rnd:
        push hl
        ld ix,real_random_seed
        ld hl,RANDOM_INCREMENT_LOW
        ld de,RANDOM_LOW_FACTOR
        call .word
        ld de,RANDOM_INCREMENT_HIGH
        add hl,de
        ld de,RANDOM_HIGH_FACTOR
        call .word
        pop hl
        jr real_last_rnd

.word:  call .byte
.byte:  ld a,(ix + 0)
        call multiply_byte
        ld (ix + 0),a
        inc ix
        ret

; REAL LAST RND: store the last random number at HL. Exit: as REAL RND.
real_last_rnd:
        push bc
        call .make
        pop bc
        ret
.make:  push hl
        ld hl,(real_random_seed)
        ld de,(real_random_seed + 2)
        ld bc,EXPONENT_BIAS
        xor a
        jp result_normalise
