; The keyboard and the joysticks, and SPEED.

KEYS                    equ 80

; CAS SET SPEED's half-zero length and precompensation, for 1000 and 2000 baud.
SLOW_HALF_ZERO          equ 334
SLOW_PRECOMPENSATION    equ 25

; INKEY$
fn_inkey_string:
        call KM_READ_CHAR
        jp character_result

; INKEY(key): -1 if it is up, or else the state of SHIFT and CONTROL.
fn_inkey:
        call to_byte
        cp KEYS
        jr nc,do_key.improper
        call KM_TEST_KEY
        ld a,c
        jp nz,byte_result
        scf
        jp truth_result

; JOY(joystick)
fn_joy:
        call to_byte
        cp 2
        jr nc,do_key.improper
        call KM_GET_JOYSTICK
        dec e
        jp nz,byte_result
        ld a,l
        jp byte_result

; KEY token,string
do_key:
        cp TOKEN_DEF
        jr z,.define
        call read_byte
        push af
        call expect_comma
        call read_text
        ld c,a
        pop af
        ld b,a
        push hl
        ex de,hl
        call KM_SET_EXPAND
        pop hl
        ret c
.improper:
        jp improper_argument

; KEY DEF key,repeats[,normal[,shifted[,with CONTROL]]]
.define:
        inc hl
        ld a,KEYS
        call read_below
        ld c,a
        call expect_comma
        call read_flag
        neg
        ld de,KM_SET_REPEAT
        call .set
        ld de,KM_SET_TRANSLATE
        call .optional
        ld de,KM_SET_SHIFT
        call .optional
        ld de,KM_SET_CONTROL
.optional:
        call accept_comma
        ret nc
        call read_byte
.set:   ld b,a
        ld a,c
        push bc
        push hl
        call PCDE_INSTRUCTION
        pop hl
        pop bc
        ret

; SPEED INK first,second; SPEED KEY delay,interval; SPEED WRITE fast
do_speed:
        ld bc,SCR_SET_FLASHING
        cp TOKEN_INK
        jr z,.pair
        ld bc,KM_SET_DELAY
        cp TOKEN_KEY
        jr z,.pair
        ld a,TOKEN_WRITE
        call expect
        call read_flag
        or a
        ld bc,CAS_SET_SPEED
        ld de,SLOW_HALF_ZERO
        ld a,SLOW_PRECOMPENSATION
        jr z,.set
        ld de,SLOW_HALF_ZERO / 2
        add a,a
        jr .set
.pair:  inc hl
        call read_pair
.set:   push hl
        ex de,hl
        call call_bc
        pop hl
        ret
