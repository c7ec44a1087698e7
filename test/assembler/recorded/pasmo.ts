/** Sources of our own, with the bytes that pasmo 0.5.3 gave. ` | ` is a line end. */
export const PASMO = [
  ['16 bits without a sign', ' dw 40000*2/4,(0-7)/2,(0-1) shr 1,0-1<0', '20 0E FC 7F FF 7F 00 00'],
  [
    'a sign that takes in the whole sum',
    ' dw -1+2,~1+1,not 1=1,-1 and 3',
    'FD FF FD FF 00 00 03 00',
  ],
  [
    'high and low as the loosest operators',
    ' db high 1234h+1,high(1234h)+1,low 1 or 100h',
    '12 12 01',
  ],
  ['org without its second operand', ' org 5,9 |  db $', '05'],
  ['shifts as tight as products', ' db 1+2 shl 3,1 or 2 xor 3', '11 00'],
  ['true as all ones', ' dw 1=1,1&&2,!0', 'FF FF FF FF FF FF'],
  [
    'its spellings of numbers',
    ' db &10,&h10,&x11,&o17,17q,10d,1$0,0x1f,#1f,$1f,%11',
    '10 10 03 0F 0F 0A 0A 1F 1F 1F 03',
  ],
  ['escapes in double quotes only', " db \"a\\n\\101\\x41\\q\",'\\n'''", '61 0A 41 41 71 5C 6E 27'],
  ['UTF-8 as its bytes', ' db "£"', 'C2 A3'],
  ['the low byte of what is too big', ' db 256,-129 |  ld a,1234h', '00 7F 3E 34'],
  [
    'brackets where no memory can be meant',
    ' ld b,(5) |  and (5) |  ld (hl),(5) |  ld a,(5)',
    '06 05 E6 05 36 05 3A 05 00',
  ],
  [
    'a minus after an index as that of all the rest',
    ' ld a,(ix-2+1) |  ld a,(ix+200)',
    'DD 7E FD DD 7E C8',
  ],
  [
    'bytes over earlier ones, and gaps',
    ' org 1 |  db 1,2 |  org 2 |  db 3 |  org 5 |  db 4',
    '01 03 00 00 04',
  ],
  [
    'a dot, a question mark and a dollar in names',
    ' nop | .x: nop | a?b: db .x,a?b | x$y: db xy',
    '00 00 01 02 04',
  ],
  [
    'names in their exact case',
    'n equ 1 | N equ 2 |  db n,N,defined n,defined K | k equ 1',
    '01 02 FF 00',
  ],
  ['a label on an org as the new address', ' org 5 | x: org 9 |  db x', '09'],
  ['hx as a symbol', 'hx equ 3 |  ld a,hx |  ld a,ixh', '3E 03 DD 7C'],
  [
    'no parameters in an inner macro',
    'mm macro q | nn macro w |  db q |  endm |  endm | q equ 7 |  mm 1 |  nn 2',
    '07',
  ],
  ['line numbers', '10 nop | 20 go: jp go', '00 C3 01 00'],
  [
    "a counter that is the repeat's own",
    'n equ 9 |  rept 2,n,5,2 |  db n |  endm |  db n',
    '05 07 09',
  ],
  [
    'macros, with locals and spare arguments',
    'mm macro q |  local x | x: db q*2,x |  endm |  mm 1+2 |  mm 1,2',
    '05 00 02 02',
  ],
  [
    'an endm that ends a conditional too',
    'mm macro q |  if q |  db 1 |  endm |  mm 0 |  mm 1',
    '01',
  ],
  [
    'procs and irp',
    ' proc |  local x | x: irp q,bc,de |  push q |  endm |  db x |  endp |  public y | y: nop',
    'C5 D5 00 00',
  ],
];
