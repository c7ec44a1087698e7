; From CALL 5 to a function, and back.

        assert $ == BDOS_START
        ds BDOS_ENTRY_OFFSET            ; where other systems have a serial number
        jp bdos_entry

; Programs that want to survive a disc error put their own routines here.
on_bad_sector:          dw report_bad_sector
on_bad_drive:           dw report_bad_drive
on_read_only_drive:     dw report_read_only_drive
on_read_only_file:      dw report_read_only_file

; CALL 5: runs function C on the BDOS's own stack. One that does not exist gives 0.
bdos_entry:
        ld (caller_sp),sp
        ld sp,bdos_stack
        push ix
        push de
        pop ix
        ld hl,0
        ld (result),hl
        ld a,c
        cp FUNCTION_COUNT
        call c,run_function

; A function may also end by jumping here, at any depth.
bdos_exit:
        ld sp,bdos_stack - 2
        ld a,(default_drive)            ; an FCB may have named another
        ld hl,active_drive
        cp (hl)
        call nz,select_drive
.as_it_is:
        ld ix,(bdos_stack - 2)
        ld sp,(caller_sp)
        ld hl,(result)
        ld a,l
        ld b,h
        ret

; Entry: C = the function's number
run_function:
        ld b,0
        ld hl,.table
        add hl,bc
        add hl,bc
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld c,e                          ; where the BIOS wants a character
        jp (hl)

.table: dw bdos_system_reset,bdos_console_input,bdos_console_output,bdos_reader_input
        dw bdos_punch_output,bdos_list_output,bdos_direct_console_io,bdos_get_iobyte
        dw bdos_set_iobyte,bdos_print_string,bdos_read_console_buffer,bdos_get_console_status
        dw bdos_return_version_number,bdos_reset_disk_system,bdos_select_disk,bdos_open_file
        dw bdos_close_file,bdos_search_for_first,bdos_search_for_next,bdos_delete_file
        dw bdos_read_sequential,bdos_write_sequential,bdos_make_file,bdos_rename_file
        dw bdos_return_login_vector,bdos_return_current_disk,bdos_set_dma_address
        dw bdos_get_allocation_address,bdos_write_protect_disk,bdos_get_read_only_vector
        dw bdos_set_file_attributes,bdos_get_dpb_address,bdos_set_get_user_code
        dw bdos_read_random,bdos_write_random,bdos_compute_file_size,bdos_set_random_record
        dw bdos_reset_drive,.none,.none,bdos_write_random_with_zero_fill
FUNCTION_COUNT          equ ($ - .table) / 2
.none:  ret
