import assert from 'node:assert/strict';
import { once } from 'node:events';
import { serializeDisc } from '../../src/disc/container';
import { blankDisc } from '../../src/disc/blank';
import { withHeader } from '../../src/disc/header';
import { putFile } from '../../src/disc/put';
import { tokeniseBasic } from '../../src/formats/basic-tokeniser';
import { withDebugClient } from '../support/debug-client';
import { describeWithOriginalRoms, ORIGINAL_ROMS } from '../support/outside';

/** A blank line first, so that no line of the text has its BASIC number divided by ten. */
const SUMS = `
10 total=0:name$="A"
20 FOR i%=1 TO 3
30 GOSUB 100:name$=name$+"B"
40 NEXT
50 IF total>5 THEN 70
60 PRINT "never"
70 END
100 total=total+i%*1.5
110 GOSUB 200
120 RETURN
200 RETURN
`;

const ROUTINE = `
        org &8000
start:  ld a,(ix+0)
        ld (result),a
        ret
result: db 0
`;
const CALLER = `10 MEMORY &7FFF:FOR a=0 TO 6:READ b:POKE &8000+a,b:NEXT
20 GOSUB 50
30 END
50 x=1:CALL &8000,42
60 RETURN
70 DATA &DD,&7E,0,&32,7,&80,&C9
`;

function discWith(files) {
  const put = (disc, [name, text]) => {
    const fields = { type: 0, load: 0x170, entry: 0 };
    return putFile(disc, name, withHeader({ user: 0, name }, fields, tokeniseBasic(text)));
  };
  return serializeDisc(Object.entries(files).reduce(put, blankDisc()));
}

function describeBasic(machine) {
  let client;
  const folder = withDebugClient((made) => (client = made));

  /** Each is a BASIC line's number, or `{ at, condition, ... }`. */
  async function breakAt(text, list, source = { path: folder.file('main.bas') }) {
    const lineOf = (at) => text.split('\n').findIndex((line) => parseInt(line) === at) + 1;
    const breakpoints = list
      .map((each) => (typeof each === 'number' ? { at: each } : each))
      .map(({ at, ...rest }) => ({ line: lineOf(at), ...rest }));
    return (await client.setBreakpointsRequest({ source, breakpoints })).body.breakpoints;
  }

  async function debug(text, lines = [], configuration = {}) {
    client.write('main.bas', text);
    const stopOnEntry = lines.length === 0;
    await client.prepare({ program: 'main.bas', stopOnEntry, ...machine, ...configuration });
    await breakAt(text, lines);
    await client.setExceptionBreakpointsRequest({ filters: ['basicError', 'reset'] });
    return client.start();
  }

  /** For each frame, the text from its column to the end of its line. */
  async function stack() {
    const shown = async ({ name, source, line, column }) => {
      if (!source) return name;
      const { content } = (await client.sourceRequest({ source, sourceReference: 0 })).body;
      return content.split('\n')[line - 1].slice(column - 1);
    };
    return Promise.all((await client.frames()).map(shown));
  }

  /** Where each command stops: a BASIC line's number, or the name of a routine. */
  async function walk(...commands) {
    const places = [];
    for (const command of commands) {
      const { reason } = await client.move(command);
      const name = reason === 'ended' ? reason : (await client.frames())[0].name;
      places.push(Number(name.replace('BASIC line ', '')) || name);
    }
    return places;
  }

  it('steps over, into, out of and back through lines, and shows GOSUBs as frames', async () => {
    assert.equal((await debug(SUMS)).reason, 'entry');
    assert.deepEqual(await stack(), ['10 total=0:name$="A"']);
    assert.deepEqual(await walk('next', 'next', 'next', 'next'), [20, 30, 40, 30]);
    assert.deepEqual(await walk('stepIn', 'stepIn', 'stepIn'), [100, 110, 200]);
    assert.deepEqual(await stack(), ['200 RETURN', '110 GOSUB 200', SUMS.split('\n')[3]]);
    assert.deepEqual(await walk('stepOut', 'stepOut'), [120, 30]);
    assert.deepEqual(await stack(), ['name$=name$+"B"']);
    assert.deepEqual(await walk('stepBack', 'stepBack', 'stepBack'), [30, 40, 30]);
    assert.equal(await client.show('total'), '0');
    assert.deepEqual(await walk('stepIn', 'stepBack', 'continue'), [100, 30, 'ended']);
    assert.equal(client.output, 'The program has ended.\n');
  });

  it('takes conditions, hit counts and log messages in BASIC, forwards and backwards', async () => {
    const stop = await debug(SUMS, [
      10,
      { at: 40, logMessage: '{name$} has {total}' },
      { at: 100, condition: 'i%=3 AND name$<>"A"' },
      { at: 200, hitCondition: '2' },
      60,
    ]);
    assert.deepEqual([stop.reason, stop.hitBreakpointIds.length], ['breakpoint', 1]);
    assert.deepEqual(await walk('continue', 'continue'), [200, 100]);
    assert.equal(await client.show('i%'), '3');
    assert.deepEqual(await walk('reverseContinue'), [200]);
    assert.equal(await client.show('i%'), '2');
    assert.deepEqual(await walk('continue', 'continue'), [100, 'ended']);
    assert.match(client.output, /^AB has 1.5\n(ABB has 4.5\n)+ABBB has 9\n/);
  });

  it('shows, works out and changes variables and arrays', async () => {
    const text = `10 DEFINT n:DEF FNf(x)=x:DIM Grid%(2,1),w$(300)
20 n=-2:a=0.1:b2.c$="hi"+"!":Grid%(1,0)=7:Grid%(2,1)=9:w$(299)="z"
30 PRINT a*n:later=1
40 END`;
    await debug(text, [30, 40], { consoleText: true });
    const { 'w$(0..300)': strings, ...values } = await client.scope('BASIC');
    assert.deepEqual(values, {
      a: '0.1',
      'b2.c$': '"hi!"',
      n: '-2',
      'Grid%(0..2,0..1)': '[[0, 0], [7, 0], [0, 9]]',
    });
    assert.match(strings, /^\["", .*…\]$/);
    for (const [expression, value] of [
      ['a=0.1', '-1'],
      ['grid%(n+4,1)/2', '4.5'],
      ['-2^2+7 MOD 4\\2', '-3'],
      ['MID$(B2.C$,2,1)+CHR$(65)', '"iA"'],
      ['PEEK(@n)', '254'],
      ['2^-1', '0.5'],
      ['HEX$(10,4)', '"000A"'],
      ['later', '0'],
      ['NOT n==-2 OR n!=-2', '0'],
    ]) {
      assert.equal(await client.show(expression), value, expression);
    }
    assert.equal(await client.show('b2.c', 'hover'), '"hi!"');
    assert.match(await client.show('sp'), /^&BF|^&C000/);
    await assert.rejects(client.show('hl', 'hover'), /hl is not a variable of this program/);
    await assert.rejects(client.show('grid%(3,0)'), /subscript 3 is out of range/);
    await assert.rejects(client.show('MID$(b2.c$,0)'), /0 is not from 1 to 255/);
    await assert.rejects(client.show('n=40000', 'repl'), /-32768 to 32767/);

    const { body } = await client.evaluateRequest({ expression: 'w$' });
    const { variablesReference } = body;
    const page = await client.variablesRequest({ variablesReference, start: 299, count: 9 });
    const elements = page.body.variables.map(({ name, value }) => `${name}=${value}`);
    assert.deepEqual([body.indexedVariables, ...elements], [301, 'w$(299)="z"', 'w$(300)=""']);

    await client.show('a=-1.25', 'repl');
    await client.send('setExpression', { expression: 'n', value: 'n*3' });
    await client.move('continue');
    assert.match(client.output, /^ 7\.5 \n/);
  });

  it('steps into a CALL and back out, and shows the line under a stop in machine code', async () => {
    client.write('routine.asm', ROUTINE);
    await debug(CALLER, [50], { debugInfo: 'routine.asm' });
    assert.deepEqual(await walk('stepIn'), ['start']);
    assert.deepEqual(await stack(), ['start:  ld a,(ix+0)', 'CALL &8000,42', '20 GOSUB 50']);
    assert.deepEqual([await client.show('a', 'watch', 2), await client.show('x')], ['7', '1']);
    assert.deepEqual(await walk('stepBack', 'stepIn', 'next', 'next', 'next'), [
      50,
      'start',
      'start',
      'start',
      60,
    ]);
    assert.equal(await client.show('PEEK(&8007)'), '42');
  });

  it('runs the routines of EVERY unseen, and hits a line that one puts off once', async () => {
    const text = `10 EVERY 1 GOSUB 100
20 FOR i=1 TO 4
30 CALL &BD19:CALL &BD19
40 j=i
50 NEXT
60 END
100 ticks=ticks+1
110 RETURN`;
    await debug(text, [{ at: 40, logMessage: '{i}' }, { at: 30, hitCondition: '1' }, 60]);
    assert.deepEqual(await walk('stepIn', 'stepIn', 'stepIn'), [40, 50, 30]);
    await breakAt(text, [{ at: 40, logMessage: '{i}' }, { at: 100, hitCondition: '1' }, 60]);
    await client.move('continue');
    assert.deepEqual((await stack()).slice(0, 2), ['100 ticks=ticks+1', 'interrupt']);
    assert.deepEqual(await walk('continue'), [60]);
    assert.equal(client.output, '1\n2\n3\n4\n');
  });

  it('stops on an error that is not trapped, and ends the run with it', async () => {
    const text = `10 ON ERROR GOTO 90:ERROR 5:PRINT "on"
20 ON ERROR GOTO 0:GOSUB 40
40 k=11:PRINT m(k)
90 PRINT "trapped":RESUME NEXT`;
    const stop = await debug(text, [], { stopOnEntry: false });
    assert.deepEqual(
      [stop.reason, stop.description],
      ['exception', 'Subscript out of range in 40'],
    );
    assert.deepEqual(await stack(), ['PRINT m(k)', 'GOSUB 40']);
    const exited = once(client, 'exited');
    assert.deepEqual(await walk('continue'), ['ended']);
    assert.equal((await exited)[0].body.exitCode, 1);
    assert.match(client.output, /main\.bas:3: Subscript out of range in 40\n$/);
  });

  it('changes strings, which then outlast the collecting of garbage', async () => {
    const text = `10 a$="old":b$=a$+"er":w$(1)=b$
20 x=FRE(""):c$=SPACE$(30):PRINT a$;"/";b$;"/";w$(1);"/";ASC(w$(2))
30 INPUT a$`;
    await debug(text, [20], { consoleText: true });
    const variablesReference = await client.scopeReference('BASIC');
    await client.setVariableRequest({ variablesReference, name: 'a$', value: '"brand new"' });
    for (const command of ['b$=LEFT$(a$,5)+b$', 'w$(1)=""', 'w$(2)="£"']) {
      await client.show(command, 'repl');
    }
    await assert.rejects(client.show('a$=5', 'repl'), /5 is not a string/);
    await assert.rejects(client.show('a$="€"', 'repl'), /no character "€"/);
    await assert.rejects(client.show(`a$="${'x'.repeat(256)}"`, 'repl'), /at most 255/);
    assert.deepEqual(await walk('next'), [30]);
    assert.match(client.output, /^brand new\/brandolder\/\/ 163 \n/);
    await client.continueRequest({ threadId: 1 });
    await client.move('pause');
    await assert.rejects(client.show('a$=""', 'repl'), /only between statements/);
  });

  it('takes no output for an error because ERR is left over from before a RUN', async () => {
    const text = `10 ON ERROR GOTO 40
20 PRINT "root";SQR(PEEK(&8000)-1)
30 END
40 POKE &8000,5:RUN`;
    assert.equal((await debug(text, [], { stopOnEntry: false })).reason, 'ended');
    assert.equal(client.output, 'The program has ended.\n');
  });

  it('stops on the line whose file is not found', async function () {
    if (machine.model === '464') this.skip(); // BASIC 1.0 has no error 32
    const stop = await debug('10 CLS\n20 LOAD"none"', [], { stopOnEntry: false });
    assert.equal(stop.description, 'File operation failed in 20');
  });

  it('ends the run in the editor that a syntax error opens', async () => {
    assert.equal((await debug('10 PRNT 1', [10])).reason, 'breakpoint');
    assert.deepEqual(await walk('continue', 'continue'), [10, 'ended']);
    assert.match(client.output, /main\.bas:1: Syntax error in 10\n$/);
  });

  it('pauses on the line that waits, and stops on the line that pokes', async () => {
    await debug('10 POKE &8000,1:y=2\n20 INPUT a$\n');
    await client.breakAtNames(['write &8000']);
    assert.deepEqual(await walk('continue', 'next'), [10, 20]);
    await client.continueRequest({ threadId: 1 });
    assert.deepEqual(await walk('pause'), [20]);
  });

  it("lists a disc's program as a source, and keeps its breakpoints from the next program", async () => {
    const menu = '10 MODE 1\n20 GOSUB 40\n40 x=1:RUN"GAME"\n';
    const game = '10 MODE 1\n20 y=5\n40 y=6\n50 END\n';
    client.write('game.dsk', discWith({ 'DISC.BAS': menu, 'GAME.BAS': game }));
    await client.prepare({ program: 'game.dsk', stopOnEntry: true, ...machine });
    await client.start();
    const [{ source }] = await client.frames();
    assert.deepEqual([source.name, await stack()], ['DISC.BAS', ['10 MODE 1']]);
    await breakAt(menu, [20], source);
    await client.breakAtNames(['CAS IN OPEN', 'line 50']);
    const tab = { path: 'cpc-disc:/game.dsk/0/GAME.BAS?image%3Dx%26view%3Dbasic' };
    await breakAt(game, [40], tab);
    assert.deepEqual(await walk('continue', 'continue'), [20, 'CAS IN OPEN']);
    assert.deepEqual(await stack(), ['CAS IN OPEN', 'RUN"GAME"', '20 GOSUB 40']);
    assert.deepEqual(await walk('stepOut'), [10]);
    assert.deepEqual(await walk('continue'), [40]);
    assert.deepEqual(
      [(await client.frames())[0].source.path, await stack()],
      [tab.path, ['40 y=6']],
    );
    assert.deepEqual(await walk('continue'), [50]);
  });

  it('takes CALL 0 for a reset that is meant, and gives the line behind disc activity', async () => {
    assert.equal((await debug('\n10 CAT\n20 CALL 0', [], { stopOnEntry: false })).reason, 'ended');
    assert.deepEqual(client.activity.get(1).caller, { file: folder.file('main.bas'), line: 2 });
  });

  it('names every fault of a listing', async () => {
    client.write('main.bas', '10 CLS\nPRINT 1\n10 END\n20 a=&12345\n');
    await assert.rejects(
      client.prepare({ program: 'main.bas', ...machine }),
      /main\.bas:2:1: .*line number/,
    );
    assert.match(client.output, /main\.bas:3:1: .*already.*\n.*main\.bas:4:6: &12345 does not fit/);
  });
}

describe('debugging our BASIC', () => describeBasic({}));
describeWithOriginalRoms('debugging BASIC 1.1', () => describeBasic({ roms: ORIGINAL_ROMS }));
describeWithOriginalRoms('debugging BASIC 1.0', () =>
  describeBasic({ roms: ORIGINAL_ROMS, model: '464' }),
);
