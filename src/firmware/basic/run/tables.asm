; The routine for each statement, operator and function, in the order of their tokens.

statement_table:
        dw do_after,do_auto,do_border,do_call,do_cat,do_chain,do_clear,do_clg,do_closein
        dw do_closeout,do_cls,do_cont,do_data,do_def,do_defint,do_defreal,do_defstr,do_deg
        dw do_delete,do_dim,do_draw,do_drawr,do_edit,do_else,do_end,do_ent,do_env,do_erase,do_error
        dw do_every,do_for,do_gosub,do_goto,do_if,do_ink,do_input,do_key,do_let,do_line,do_list
        dw do_load,do_locate,do_memory,do_merge,do_mid,do_mode,do_move,do_mover,do_next,do_new
        dw do_on,do_on_break,do_on_error_goto_0,do_on_sq,do_openin,do_openout,do_origin,do_out
        dw do_paper,do_pen,do_plot,do_plotr,do_poke,do_print,do_rem,do_rad,do_randomize,do_read
        dw do_release,do_rem,do_renum,do_restore,do_resume,do_return,do_run,do_save,do_sound
        dw do_speed,do_stop,do_symbol,do_tag,do_tagoff,do_troff,do_tron,do_wait,do_wend,do_while
        dw do_width,do_window,do_write,do_zone,do_di,do_ei,do_fill,do_graphics,do_mask,do_frame
        dw do_cursor
        assert $ - statement_table == 2 * (TOKEN_CURSOR + 1 - FIRST_KEYWORD)

        macro OPERATOR binding,routine
        db binding
        dw routine
        endm

; The comparisons share the first entry.
operator_table:
        OPERATOR BINDS_COMPARISON,op_compare
        OPERATOR BINDS_SUM,op_add
        OPERATOR BINDS_SUM,op_subtract
        OPERATOR BINDS_PRODUCT,op_multiply
        OPERATOR BINDS_PRODUCT,op_divide
        OPERATOR BINDS_POWER,op_power
        OPERATOR BINDS_WHOLE_DIVISION,op_whole_divide
        OPERATOR BINDS_AND,op_and
        OPERATOR BINDS_MOD,op_mod
        OPERATOR BINDS_OR,op_or
        OPERATOR BINDS_XOR,op_xor
        assert high($) == high(statement_table)

function_table:
        dw fn_abs,fn_asc,fn_atn,fn_chr,fn_cint,fn_cos,fn_creal,fn_exp,fn_fix,fn_fre,fn_inkey,fn_inp
        dw fn_int,fn_joy,fn_len,fn_log,fn_log10,fn_lower,fn_peek,fn_remain,fn_sgn,fn_sin,fn_space
        dw fn_sq,fn_sqr,fn_str,fn_tan,fn_unt,fn_upper,fn_val

        dw fn_eof,fn_err,fn_himem,fn_inkey_string,fn_pi,fn_rnd,fn_time,fn_xpos,fn_ypos,fn_derr

        dw fn_bin,fn_dec,fn_hex,fn_instr,fn_left,fn_max,fn_min,fn_pos,fn_right,fn_round,fn_string
        dw fn_test,fn_testr,fn_copychr,fn_vpos
