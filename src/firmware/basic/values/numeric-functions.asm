; The functions of numbers. See call_function for how each kind is entered.

ROUND_LIMIT             equ 39          ; places on either side of the point

        macro REAL_FUNCTION name,entry,check
name:   ld hl,entry
        jr check
        endm

        REAL_FUNCTION fn_atn,REAL_ARCTANGENT,may_refuse
        REAL_FUNCTION fn_cos,REAL_COSINE,may_refuse
        REAL_FUNCTION fn_sin,REAL_SINE,may_refuse
        REAL_FUNCTION fn_sqr,REAL_SQR,may_refuse
        REAL_FUNCTION fn_exp,REAL_EXP,may_overflow
        REAL_FUNCTION fn_log,REAL_LOG,may_overflow
        REAL_FUNCTION fn_log10,REAL_LOG_10,may_overflow
; TAN(angle)
fn_tan:
        ld hl,REAL_TANGENT

; Apply the firmware's routine HL to the value.
may_refuse:
        call apply_to_value
        jp check_argument

; The same, for a routine whose failure counts as an overflow.
may_overflow:
        call apply_to_value
        ld c,REAL
        ret c
        ld a,ERROR_OVERFLOW
        jp soft_error

; PI
fn_pi:
        ld hl,REAL_PI
        jr apply_to_value.real

; Exit:  C = REAL; B and the flags are as the routine left them.
apply_to_value:
        call to_real
.real:  ld b,h
        ld c,l
        ld hl,number_value
        call call_bc
        ld c,REAL
        ret

; FIX and INT(number). The result is an integer if it fits one.
fn_fix:
        ld hl,REAL_FIX
        jr fn_int.whole
fn_int:
        ld hl,REAL_INT
.whole: call to_accumulator
        ret c
        call apply_to_value
        call number_from_binary
        jp from_accumulator

; SGN(number)
fn_sgn:
        call sign_of_value
        jp signed_result

; ROUND(number[,places])
fn_round:
        call evaluate
        call to_accumulator
        push hl
        ld a,REAL + 1
        push af
        call reserve
        ex de,hl
        ld hl,number_type
        pop af
        call copy_bytes
        pop hl
        call accept_comma
        ld de,0
        call c,read_integer
        push hl
        ld hl,ROUND_LIMIT
        add hl,de
        ld bc,-2 * ROUND_LIMIT - 1
        add hl,bc
        jp c,improper_argument
        ld a,e
        ld hl,(stack_top)
        ld bc,REAL + 1
        sbc hl,bc
        ld (stack_top),hl
        ld de,number_type
        ldir
        call number_round
        jp nc,overflow
        pop hl
        jp from_accumulator

; MIN and MAX(number,number...)
fn_min:
        ld a,-1
        jr fn_max.choose
fn_max:
        ld a,1
.choose:
        push af                         ; how the one to keep compares with the other
        call evaluate
.next:  ld a,(hl)
        cp ','
        jr z,.another
        pop af
        ret

.another:
        ld b,0
        call number_operands
        jr nz,.reals
        call compare_integers
        ex (sp),hl
        cp h
        ex (sp),hl
        jr nz,.integer
        ld d,b
        ld e,c
.integer:
        ld c,INTEGER
        jr .next

.reals: call compare_operands
        pop bc
        push bc
        cp b
        push hl
        ld hl,(stack_top)
        call z,load_real
        pop hl
        ld c,REAL
        jr .next

; RND, or RND(number): 0 gives the last number again, and a negative one is a seed.
fn_rnd:
        ld a,(hl)
        cp '('
        ld a,1
        jr nz,.signed
        call bracketed
        call sign_of_value
.signed:
        push hl
        or a
        ld hl,REAL_LAST_RND
        jr z,.fetch
        call m,set_seed
        ld hl,REAL_RND
.fetch: call apply_to_value.real
        pop hl
        ret

; RANDOMIZE [seed]
do_randomize:
        jr c,.ask
        call evaluate
        push hl
        jr .seed
.ask:   push hl
.again: ld a,MESSAGE_SEED
        call print_message
        xor a
        ld (stay_on_line),a
        call ask_line
        call text_to_number
        jr nc,.again
        call skip_blanks
        or a
        jr nz,.again
.seed:  call set_seed
        pop hl
        ret

; Make the value the seed of the random numbers.
set_seed:
        ld hl,REAL_RND_SEED
        jp apply_to_value

; TIME
fn_time:
        call KL_TIME_PLEASE
        ld (number_value),hl
        ld (number_value + 2),de
        xor a
        ld hl,BINARY_TO_REAL
        jp apply_to_value.real
