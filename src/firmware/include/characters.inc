; Characters with a meaning of their own: control codes, and what the special keys give.

CHAR_BELL               equ &07
CHAR_BACK               equ &08
CHAR_TAB                equ &09
CHAR_LF                 equ &0A
CHAR_LINE_UP            equ &0B
CHAR_CR                 equ &0D
CHAR_CLR                equ &10
CHAR_DEL                equ &7F

CHAR_COPY               equ &E0
CHAR_INSERT             equ &E1         ; Control and Tab
CHAR_BREAK_MARK         equ &EF         ; the place in the key buffer where a break event began
CHAR_UP                 equ &F0         ; the cursor keys: up, down, left, right
CHAR_SHIFT_UP           equ &F4
CHAR_CONTROL_UP         equ &F8
CHAR_ESCAPE             equ &FC

; In a translation table only: the key manager acts on these, and programs never see them.
CHAR_CAPS_LOCK          equ &FD
CHAR_SHIFT_LOCK         equ &FE
CHAR_NONE               equ &FF
