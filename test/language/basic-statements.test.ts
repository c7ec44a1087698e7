import assert from 'node:assert/strict';
import { Dialogue } from '../firmware/basic/dialogue';
import { describeWithOriginalRoms } from '../support/outside';
import { Editor, lines } from './support';

/** The original BASIC runs each of these as line 20, before `30 END`, with no error. */
const GOOD = [
  'a=1 000+-2^-1:b=NOT NOT a=>1:c=a<2<3:a1data=@a',
  'a=1 . 5 5+1e - 2+& ff+& x 11',
  'a[1]=2:a$="x"+CHR$(65):MID$(a$,1,1)="y":b=a$<"z" AND INSTR(1,a$,"y")',
  'PLOT 1,1,,1:PEN ,1:MASK ,1:CLS#0:LOCATE#0,1,1:KEY DEF 1,1:SYMBOL AFTER 250',
  '?"a"1"b"TAB(9)-1;SPC(2),USING"#";1,2;:WRITE 1;2:PRINT"open',
  'FOR i=1TO 2 STEP 1:FOR j=1 TO 2:NEXT j,i:WHILE 0:WEND',
  'IF 0 THEN ELSE IF 1 GO TO 30 ELSE 30',
  'DEF FN a(x,y$)=x:b=FNa(1,"a")+POS(#0)+RND+RND(1)',
  'ON BREAK STOP:ON 0 GOSUB 30,30:AFTER 500,1 GOSUB 30:ENV 1,=1,2:|USER,0',
  'DEFSTR n:name="Bob"',
  'DATA it\'s,(,"a:b":CLS',
  'GOTO 30:never reached',
  'CLS ELSE never reached',
];

/** It stops at each of these, with Syntax error, Operand missing or Type mismatch. */
const BAD = [
  ['PRNT "x"', 'PRNT', 'PRNT is not a command; did you mean PRINT?'],
  ['GOTO30', 'GOTO30', 'GOTO30 is not a command; a space must follow GOTO'],
  ['FORi=1 TO 2', 'FORi', 'a space must follow FOR'],
  ['a=INT((1+2)*3', '(', 'this ( has no closing bracket'],
  ['PRINT 1+2)', ')', 'this ) has no opening bracket'],
  ['a=1+', '+', 'expected a value after +'],
  ['LOCATE 1', 'LOCATE', 'LOCATE needs 2 values'],
  ['POKE &8000;1', ';', 'expected a comma, but found ;'],
  ['MODE 1,1', ',', 'MODE has too many values'],
  ['MODE 1 CLS', 'CLS', 'a colon is missing before CLS'],
  ['IF 1 CLS', 'CLS', 'expected THEN, but found CLS'],
  ['IF 0 THEN 30 ELSE a=SIN 1', 'SIN', 'SIN is a function, so brackets must follow it'],
  ['name="Bob"', '"Bob"', 'a number is needed here, not a string'],
  ['PRINT "Score"+1', '1', 'a string is needed here, not a number'],
  ['time$="noon"', 'time', 'TIME is a keyword, so it cannot name a variable'],
  ['GOTO a', 'a', 'expected a line number, but found a'],
  ['INPUT "Age" a', 'a', 'expected ; or a comma, but found a'],
];

function marks(...text) {
  const editor = new Editor({ 'a.bas': lines(...text) });
  return editor.problems('a.bas').map((each) => [...editor.show([each]), each.message]);
}

describe('In a BASIC listing', () => {
  for (const statement of GOOD) {
    it(`${statement} has no mark`, () => assert.deepEqual(marks(`20 ${statement}`, '30 END'), []));
  }

  for (const [statement, word, message] of BAD) {
    it(`${statement} → ${message}`, () => {
      assert.deepEqual(marks(`20 ${statement}`, '30 END'), [[`a.bas:1 ${word}`, message]]);
    });
  }

  it('a loop without an end is marked, unless MERGE may bring one', () => {
    const loops = ['10 FOR i=1 TO 2:FOR j=1 TO 2:WHILE 1', '20 NEXT'];
    assert.deepEqual(marks(...loops), [
      ['a.bas:1 FOR', 'this FOR has no NEXT'],
      ['a.bas:1 WHILE', 'this WHILE has no WEND'],
    ]);
    assert.deepEqual(marks(...loops, '30 MERGE "more"'), []);
  });

  it('the mark that ends a text from a CPC is no word', () => {
    assert.deepEqual(marks('10 CLS\x1a'), []);
  });

  it('a line of endless brackets or signs is only an error', () => {
    for (const part of ['(', '-', 'NOT ', 'a(']) {
      assert.match(marks(`10 a=${part.repeat(3000)}1`)[0][1], /nested too deeply/);
    }
  });
});

describeWithOriginalRoms('The original BASIC', () => {
  it('stops at the statements that are marked, and at no others', () => {
    const original = new Dialogue({ firmware: 'original', discRom: 'original' });
    const stops = (statement) =>
      / in 20/.test(original.replay(`> 20 ${statement}\n> 30 END\n> RUN`));
    assert.deepEqual(GOOD.filter(stops), []);
    assert.deepEqual(
      BAD.filter(([statement]) => !stops(statement)),
      [],
    );
  });
});
