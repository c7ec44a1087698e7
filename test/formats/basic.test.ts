import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { blankDisc } from '../../src/disc/blank';
import { parseDisc } from '../../src/disc/container';
import { withHeader } from '../../src/disc/header';
import { putFile } from '../../src/disc/put';
import { readDiscFile } from '../../src/disc/read-file';
import { basicText, listBasic } from '../../src/formats/basic';
import { checkBasic, tokeniseBasic } from '../../src/formats/basic-tokeniser';
import { hiddenInText, saveText } from '../../src/formats/save-back';
import { encodeCpcText } from '../../src/formats/text';
import { textOf } from '../../src/formats/views';
import { assertRefused, join } from '../disc/images';
import { describeWithOriginalRoms, describeWithShared, sharedPath } from '../support/outside';
import { TestMachine } from '../support/test-machine';

/** Text, and the tokens that BASIC 1.1 makes of it and lists as it. The last suite checks both. */
const LINES = [
  ['PRINT "a:b";x$', 'bf 20 22613a6222 3b 030000f8'],
  ['Ab.9%=9+10+256', '02000041622eb9 ef 17 f4 190a f4 1a0001'],
  ['x=&FF AND &X101', '0d0000f8 ef 1cff00 20 fa 20 1b0500'],
  ['x!=0.5*32768', '040000f8 ef 1f0000000080 f6 1f0000000090'],
  ['IF x>=1 THEN 10 ELSE 20', 'a1 20 0d0000f8 f0 0f 20 eb 20 1e0a00 20 0197 20 1e1400'],
  ["CLS 'goto 5", '8a 20 01c0 676f746f2035'],
  ['REM £:print', 'c5 20 a33a7072696e74'],
  ['DATA 1,"a:b",to:END', '8c 20 312c22613a62222c746f 01 98'],
  ['|ERA,FNa(PI)', '7c004552c1 2c e4 0d0000e1 28 ff44 29'],
  ['ON ERROR GOTO 0:ON BREAK STOP', 'b4 01 b3 20 ce'],
  ['LIST 10-20,#8', 'a7 20 1e0a00 f5 1e1400 2c 23 16'],
  ['PRINT LEFT$("open', 'bf 20 ff75 28 226f70656e'],
];
const REALS = '0.000000001 1E-10 0.00000015 1.23456789E-02 0.123456789 999999999 1E+09 12345678.9';

function programOf(...lines) {
  const stored = lines.map((hex, index) => {
    const tokens = Buffer.from(hex.replaceAll(' ', ''), 'hex');
    return join([tokens.length + 5, 0, index + 1, 0], tokens, [0]);
  });
  return join(...stored, [0, 0]);
}
const textFor = (lines) => lines.map((line, index) => `${index + 1} ${line}\n`).join('');
const TEXT = textFor(LINES.map(([text]) => text));
const PROGRAM = programOf(...LINES.map(([, tokens]) => tokens));
const listed = (program) => basicText(listBasic(program));
const discWith = (body, type = 0) =>
  putFile(
    blankDisc(),
    'P.BAS',
    withHeader({ user: 0, name: 'P.BAS' }, { type, load: 0x170, entry: 0 }, body),
  );

describe('a number with spaces in it', () => {
  it('is tokenised as BASIC 1.1 does', () => {
    for (const [text, tokens] of [
      ['1 . 5', '1f0000004081'],
      ['.5 5', '1fcdcccc0c80'],
      ['1 e - 2', '1f3d0ad7237a'],
      ['1e1 0', '1f0000002084 20 0e'],
      ['& h ff', '1cff00'],
      ['& x 1 0', '1b0100 20 0e'],
    ]) {
      assert.deepEqual(tokeniseBasic(`1 ?${text}`), programOf(`bf ${tokens}`), text);
    }
  });
});

describe('listing BASIC', () => {
  it('lists as LIST does', () => assert.equal(listed(PROGRAM), TEXT));

  it('writes reals in nine digits, and as powers of ten only beyond those', () => {
    assert.equal(
      listed(tokeniseBasic(textFor(REALS.split(' ').map((real) => `x=${real}`)))).replace(
        /\d+ x=/g,
        '',
      ),
      `${REALS.replaceAll(' ', '\n')}\n`,
    );
  });

  it('parts words that a cruncher ran together, but not after a $', () => {
    assert.equal(listed(programOf('bf 0d0000c1 fa 030000c2 ec 0f')), '1 PRINT A AND B$TO 1\n');
  });

  it('turns the address of a line, as RUN leaves it, back into its number', () => {
    assert.equal(listed(programOf('a0 20 1d7901', '98')), '1 GOTO 2\n2 END\n');
  });

  it('gives spans to highlight', () => {
    const [{ spans }] = listBasic(tokeniseBasic('10 IF a$<"x" THEN |DIR,PI+1\'no')).lines;
    assert.equal(
      spans
        .filter(({ kind }) => kind !== 'plain')
        .map(({ kind }) => kind)
        .join(),
      'line-number,keyword,variable,operator,string,keyword,command,function,operator,number,comment',
    );
  });

  it('lists what it can of a broken program, and says where it breaks', () => {
    const listing = listBasic(join(programOf('e2 22070a22').subarray(0, -2), [3, 0, 9, 9, 9]));
    assert.equal(basicText(listing), '1 {&E2}"␇␊"\n');
    assert.match(listing.fault, /breaks after line 1/);
  });

  it('gives one line of text for each line, whatever its bytes', () => {
    const property = fc.property(fc.array(fc.uint8Array({ maxLength: 30 })), (lines) => {
      const program = programOf(...lines.map((line) => Buffer.from(line).toString('hex')));
      assert.equal(listed(program).split('\n').length, lines.length + 1);
    });
    fc.assert(property, { seed: 464, numRuns: 200 });
  });
});

describe('tokenising BASIC', () => {
  it('makes the tokens that the CPC makes', () => assert.deepEqual(tokeniseBasic(TEXT), PROGRAM));

  it('takes the parameters of a bar command after THEN for numbers, not line numbers', () => {
    const tokens = tokeniseBasic('10 IF a THEN |B,5').subarray(-8, -3);
    assert.deepEqual([...tokens], [0x7c, 0x00, 0xc2, 0x2c, 0x13]);
  });

  it('takes short forms and small letters, and puts the lines in order', () => {
    assert.equal(listed(tokeniseBasic('20 go to 10\n\n 10 ?1=>2')), '10 PRINT 1>=2\n20 GOTO 10\n');
  });

  it('finds every fault, and the column of every statement', () => {
    const { lines, faults } = checkBasic('20 a=&10000\nCLS\n10 CLS: PRINT"🚀":END \'x');
    assert.deepEqual(
      faults.map(({ line, column }) => [line, column]),
      [
        [1, 6],
        [2, 1],
      ],
    );
    assert.deepEqual([lines[0].line, ...lines[0].columns.values()], [3, 9, 19, 23]);
  });

  it('names the line that it cannot take', () => {
    assertRefused(() => tokeniseBasic('10 CLS\nPRINT'), /^line 2: .*line number/);
    assertRefused(() => tokeniseBasic('10 CLS\n10 END'), /^line 2: .*already/);
    assertRefused(() => tokeniseBasic('10 x=1E99'), /^line 1, column 6: .*too large/);
    assertRefused(() => tokeniseBasic('10 REM é'), /^line 1, column 8: .*"é"/);
  });
});

describe('saving an edited listing', () => {
  const save = (disc, text) => readDiscFile(saveText(disc, 'P.BAS', Buffer.from(text)), 'P.BAS');

  it('keeps it tokenised and protected, and leaves the other lines as they were', () => {
    const { file, plain } = save(
      discWith(programOf('bf0f', '98'), 1),
      '1 PRINT 1\r\n2 cls:end\r\n',
    );
    assert.deepEqual([file.header.type, plain], [1, programOf('bf0f', '8a0198')]);
  });

  const line = (number, tokens) => join([tokens.length + 4, 0, number, 0], tokens);
  const END = [0, 0];
  for (const [what, program, reason] of [
    ['code after its end', join(programOf('98'), [0xc9]), /1 byte of code or data after its end/],
    ['bytes behind a line', join(line(1, [0x98, 0, 1, 2, 0]), END), /line 1 hides 3 bytes/],
    ['a line with no end', join(line(1, [0x98]), END), /line 1 runs into the next/],
    ['an unknown token', programOf('98', 'e2'), /line 2 has bytes that are not BASIC/],
    ['code in a remark', programOf('c53e07c35abb'), /line 1 has machine code/],
    ['a CALL into itself', programOf('83201c7f01', 'c5c9'), /line 1 calls machine code/],
    ['a jump into a line', programOf('a01d7301'), /line 1 jumps to an address/],
  ]) {
    it(`is read-only, and says why, with ${what}`, () => {
      const disc = discWith(program);
      assert.match(hiddenInText(readDiscFile(disc, 'P.BAS')), reason);
      assertRefused(() => save(disc, '1 END'), reason);
    });
  }

  it('takes filling, graphics in a remark and the addresses that a run has left', () => {
    const disc = discWith(join(programOf('c58f8f', 'a0201d6f01'), [0x1a, 0]));
    assert.equal(textOf(readDiscFile(disc, 'P.BAS')), '1 REM██\n2 GOTO 1\n');
    const { plain } = save(disc, '1 REM██\n2 GOTO 1\n3 END');
    assert.deepEqual(plain, programOf('c58f8f', 'a0201e0100', '98'));
  });
});

describeWithShared('the listing probe', () => {
  for (const name of ['TOK.BAS', 'PROT.BAS', 'ASC.BAS']) {
    it(`lists ${name} exactly`, () => {
      const disc = parseDisc(readFileSync(sharedPath('probes', 'basic', 'listing.dsk')));
      const expected = readFileSync(sharedPath('probes', 'basic', 'listing.txt'), 'utf8');
      assert.equal(textOf(readDiscFile(disc, name)), expected);
      assert.equal(listed(tokeniseBasic(expected)), expected);
    });
  }
});

describeWithOriginalRoms('the original BASIC', () => {
  function resaved(disc, command, name) {
    const machine = new TestMachine({ firmware: 'original', discRom: 'original', discA: disc });
    machine.waitForPrompt().command('LOAD"P').run(5).command(command).run(8);
    return readDiscFile(machine.disc(), name);
  }

  it('makes those tokens of our text file', () => {
    const disc = putFile(blankDisc(), 'P.BAS', encodeCpcText(TEXT));
    assert.deepEqual(resaved(disc, 'SAVE"Q', 'Q.BAS').body, PROGRAM);
  });

  it('lists our tokens as we do', () => {
    const text = textFor([
      ...LINES.map(([line]) => line),
      ...REALS.split(' ').map((real) => `x=${real}`),
    ]);
    assert.equal(textOf(resaved(discWith(tokeniseBasic(text)), 'SAVE"Q",A', 'Q')), text);
  });
});
