; BASIC's variables. Whatever the firmware guide documents is where BASIC 1.1 keeps it, since
; programs peek and poke it. &AE2D to &AE54 and the accumulator belong to numbers/.
;
; The rest of memory, from the bottom up: the tokens of a typed line, the program, the variables,
; the arrays, free space, and the strings, which end at HIMEM.

; The type of a value is also its size. A string's value is a descriptor: length, then address.
INTEGER                 equ 2
STRING                  equ 3
REAL                    equ 5

LINE_LIMIT              equ 255         ; characters in a line
TOKENS_LIMIT            equ 300         ; bytes in a tokenised one
TOKEN_AREA_SIZE         equ &12F
TEMPORARY_LIMIT         equ 10
TIMERS                  equ 4
CHANNELS                equ 3

; What follows each event block of ours.
        enum 0
EVENT_PRIORITY:         ds 1            ; the kernel's priority before the event
EVENT_POSITION:         ds 2            ; the statement that it interrupted
EVENT_SUBROUTINE:       ds 2            ; the byte before its subroutine's first line
EVENT_FIELDS_SIZE:
        endenum
EVENT_BLOCK_SIZE        equ 7
TICKER_HEAD_SIZE        equ 6
CHANNEL_EVENT_SIZE      equ EVENT_BLOCK_SIZE + EVENT_FIELDS_SIZE
TIMER_SIZE              equ TICKER_HEAD_SIZE + CHANNEL_EVENT_SIZE

        enum &AC00
basic_ram:
strip_spaces:           ds 1            ; poke this, and typed lines lose their spaces
auto_on:                ds 1
auto_line:              ds 2
auto_step:              ds 2
stream:                 ds 1            ; where PRINT writes and INPUT reads
stay_on_line:           ds 1            ; INPUT was followed by a semicolon
printer_column:         ds 1
printer_width:          ds 1
file_column:            ds 1
break_ignored:          ds 1            ; ON BREAK CONT
for_type:               ds 1
for_start:              ds REAL
for_next:               ds 2
loop_end_line:          ds 2            ; the line of a NEXT or WEND that has been looked for
event_kind:             ds 1
break_block:            ds 2
break_fields:           ds EVENT_FIELDS_SIZE
channel_events:         ds CHANNELS * CHANNEL_EVENT_SIZE
timers:                 ds TIMERS * TIMER_SIZE
line:                   ds LINE_LIMIT + 3   ; text that is typed, listed or read from a file

error_line:             ds 2            ; as current_line
error_statement:        ds 2            ; as current_statement
error_number:           ds 1            ; ERR
disc_error:             ds 1            ; DERR
continue_statement:     ds 2            ; for CONT, or 0
continue_line:          ds 2
error_handler:          ds 2            ; the line of ON ERROR GOTO, or 0
in_handler:             ds 1

sound_channels:         ds 1
sound_envelopes:        ds 2
sound_period:           ds 2
sound_noise:            ds 1
sound_volume:           ds 1
sound_duration:         ds 2
envelope:               ds 16

zero_value:             ds REAL         ; stands for a variable that does not exist
letter_chains:          ds 2 * LETTERS  ; the newest variable that begins with each letter
function_chain:         ds 2
array_chains:           ds 2 * 3        ; of reals, integers and strings
letter_types:           ds LETTERS      ; DEFINT, DEFREAL and DEFSTR
name_type:              ds 1            ; of the name that was read last, as a record holds it
name_address:           ds 2
function_frame:         ds 2            ; the newest call of a user's function, or 0
parameter_chain:        ds 2            ; the parameters of the one that is being worked out
template_left:          ds 1            ; characters of PRINT USING's template yet to be used
data_line:              ds 2
data_position:          ds 2            ; the byte before the next item
frames_top:             ds 2            ; stack_top, but for what an expression has put there
current_statement:      ds 2            ; the byte before it
current_line:           ds 2            ; the address of its line's number, or 0 if it was typed
tracing:                ds 1
number_mode:            ds 1            ; what the tokeniser makes of digits
has_run:                ds 1            ; the program may hold addresses and offsets
first_line:             ds 2            ; a range of line numbers
last_line:              ds 2
load_address:           ds 2
merging:                ds 1
file_type:              ds 1
file_length:            ds 2
protected:              ds 1
digit_buffer:           ds 17           ; for HEX$ and BIN$, within the space of numbers/
        endenum

        enum &AE55
routine:                ds 2            ; the far address of the machine code that is being called
routine_rom:            ds 1
saved_position:         ds 2            ; the place in the program meanwhile
saved_stack:            ds 2
zone:                   ds 2
himem:                  ds 2
highest_himem:          ds 2
token_area:             ds 2
program_start:          ds 2            ; the byte before the first line, which is a zero
program_end:            ds 2            ; this and the next three must stay in this order
variables:              ds 2
arrays:                 ds 2
arrays_end:             ds 2
                        ds 1
stack_floor:            ds 1            ; a zero
stack:                  ds &1FF         ; of GOSUB, FOR and WHILE, and for expressions
stack_top:              ds 2            ; its first free byte
strings_bottom:         ds 2            ; the last free byte below the strings
strings_top:            ds 2
buffer_state:           ds 1
buffer_address:         ds 2            ; of the files' buffers
buffer_limit:           ds 2            ; HIMEM + 1, once they are given back
strings_shift:          ds 2
next_temporary:         ds 2
temporaries:            ds TEMPORARY_LIMIT * STRING ; descriptors of strings within an expression
last_string:            ds STRING       ; the descriptor that is being made
basic_ram_end:
        endenum

        assert line == &AC8A && error_line == &AD8C && current_statement == &AE1B
        assert protected == &AE2C && stack_top == &B06F && basic_ram_end == number_type

EXPONENT                equ 4           ; offsets in a real
SIGN                    equ 3
EXPONENT_BIAS           equ &80
