/** What BASIC's commands and functions take, where that is a plain list. */

export type ValueType = 'number' | 'string' | 'any';

export interface Signature {
  /** A command's list may begin with `#stream`. A function's argument is one. */
  hasStream: boolean;
  types: ValueType[];
  /** How many must be given. */
  least: number;
  /** The last may be repeated. */
  repeats: boolean;
}

const TYPES: Record<string, ValueType> = { n: 'number', s: 'string', a: 'any' };

/**
 * Each line has a pattern and the words that it fits. In it, `N`, `S` and `A` are a number, a string
 * and any value, which may be left out if the letter is small; `#` is a stream, and `*` repeats.
 */
function signatures(table: string): ReadonlyMap<string, Signature> {
  const entries = table
    .trim()
    .split('\n')
    .flatMap((line) => {
      const [pattern, ...words] = line.trim().split(/ +/);
      const letters = pattern.match(/[a-z]/gi) ?? [];
      const signature = {
        hasStream: pattern.includes('#'),
        types: letters.map((letter) => TYPES[letter.toLowerCase()]),
        least: letters.filter((letter) => letter < 'a').length,
        repeats: pattern.includes('*'),
      };
      return words.map((word) => [word.replace('_', ' '), signature] as const);
    });
  return new Map(entries);
}

export const COMMANDS = signatures(`
  -        CAT CLEAR CLEAR_INPUT CLOSEIN CLOSEOUT CONT DEG DI EI END FRAME NEW RAD RETURN STOP
  -        TROFF TRON WEND
  n        CLG RANDOMIZE
  nn       MASK GRAPHICS_PEN
  N        ERROR FILL MEMORY MODE RELEASE WHILE WIDTH ZONE GRAPHICS_PAPER SPEED_WRITE SYMBOL_AFTER
  Nn       BORDER
  NNn*     SYMBOL
  Na*      CALL
  NN       OUT POKE SPEED_INK SPEED_KEY
  NS       KEY
  NNn      INK WAIT
  NNnn     DRAW DRAWR MOVE MOVER PLOT PLOTR
  NNnnn    KEY_DEF
  NNnnnn   ORIGIN
  NNnnnnn  SOUND
  S        MERGE OPENIN OPENOUT
  Sn       LOAD
  an       RUN
  #        CLS TAG TAGOFF
  #N       PAPER
  #nn      PEN CURSOR
  #NN      LOCATE
  #NNNN    WINDOW
`);

export const FUNCTIONS = signatures(`
  -        DERR EOF ERL ERR HIMEM INKEY$ PI TIME XPOS YPOS
  n        RND
  N        ABS ATN CHR$ CINT COS CREAL EXP FIX INKEY INP INT JOY LOG LOG10 PEEK REMAIN SGN SIN
  N        SPACE$ SQ SQR STR$ TAN UNT
  Nn       BIN$ HEX$ ROUND
  NN       TEST TESTR
  NA       STRING$
  NS       DEC$
  Aa*      MAX MIN
  A        FRE
  ASs      INSTR
  S        ASC LEN LOWER$ UPPER$ VAL
  SN       LEFT$ RIGHT$
  SNn      MID$
  #N       COPYCHR$ POS VPOS
`);
