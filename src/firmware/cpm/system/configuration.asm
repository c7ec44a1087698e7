; The configuration sector of a new system disc. SETUP changes it.

KEY_ESC                 equ 66
ASCII_ESCAPE            equ &1B

configuration_sector:
        dw SIGNATURE
        dw 50,250                       ; the motor: 1 s to start, and off after 5 s
        db 12                           ; milliseconds for a step
        db &81                          ; IOBYTE: CON: is CRT:, LST: is LPT:, the others TTY:
        db 0,0                          ; disc messages and register saving are both on
        db &44,&6A,&E1,&44,&6A,&E1      ; serial A and B: 8 bits, no parity, 1 stop bit
        dw 13,13,13                     ; 9600 baud
        db 0                            ; a key cancels the initial commands
        ds configuration_sector + CONFIG_FIELDS - $

        db "CPC Workbench free system for CP/M 2.2 programs",CHAR_CR,CHAR_LF,"$"
        db 0                            ; nothing for the printer
        db 1,ASCII_ESCAPE,KEY_ESC       ; one key is changed, to give what a terminal's does
        db 0,0                          ; none with Shift or Control
        db 0                            ; no expansions
        db 0                            ; no initial commands
