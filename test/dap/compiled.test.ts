/** C by its lines and its types, and code in the pages of RAM. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withDebugClient } from '../support/debug-client';
import { describeWithTool, PROJECT } from '../support/outside';

const fixture = (...names) => join(PROJECT, 'test', 'symbols', 'fixtures', ...names);

/** A frame as its function and its line's text. */
function textOf({ name, source, line }) {
  if (!source?.path) return name;
  return `${name}: ${readFileSync(source.path, 'utf8').split('\n')[line - 1].trim()}`;
}

function helpersFor(client) {
  const stack = async () => (await client.frames()).map(textOf);
  return {
    stack,
    async walk(...commands) {
      const places = [];
      for (const command of commands) {
        places.push((await client.move(command)).reason === 'ended' ? 'ended' : (await stack())[0]);
      }
      return places;
    },
    async breakAt(path, text, options) {
      const line =
        readFileSync(path, 'utf8')
          .split('\n')
          .findIndex((each) => each.includes(text)) + 1;
      await client.setBreakpointsRequest({ source: { path }, breakpoints: [{ line, ...options }] });
    },
  };
}

describe('debugging C', () => {
  let client, stack, walk, breakAt;
  const folder = withDebugClient(
    (made) => ({ stack, walk, breakAt } = helpersFor((client = made))),
  );
  const main = fixture('sdcc', 'main.c');
  const program = fixture('sdcc', 'game.ihx');

  it('steps over, into, out of and back through lines', async () => {
    await client.prepare({ program });
    await breakAt(main, 'twice(i + 20)', { condition: 'score == 105' });
    await client.start();
    assert.deepEqual(await walk('stepIn', 'next'), ['twice: return value + value;', 'twice: }']);
    assert.equal((await stack())[1], 'main: shapes[i].x = twice(i + 20);');
    assert.deepEqual(await walk('stepOut', 'next', 'next', 'next', 'next', 'next'), [
      'main: shapes[i].x = twice(i + 20);',
      'main: score += 5;',
      'main: for (i = 0; i < 2; i++) {',
      'main: current = &shapes[1];',
      'main: score += area(current, 3, 4);',
      'main: score += sum(1, 2, 3);',
    ]);
    assert.equal(await client.value('score'), 117);
    assert.deepEqual(await walk('stepBack', 'stepBack'), [
      'main: score += area(current, 3, 4);',
      'main: current = &shapes[1];',
    ]);
    assert.equal(await client.value('score'), 110);
  });

  it('shows, works out and changes variables by their types', async () => {
    await client.prepare({ program }, { supportsVariableType: true });
    await breakAt(fixture('sdcc', 'shapes.c'), 'return sides');
    await client.start();
    const { sides, height } = await client.scope('Locals');
    assert.deepEqual([sides, height], ['{3, 4}', '&0004 (4)']);
    const globals = await client.scope('Globals');
    assert.deepEqual(
      [globals.title, globals.score, globals.step],
      ['"Shapes"', '&006E (110)', '&09 (9)'],
    );
    assert.equal(await client.show('step', 'hover', 2), '&FE (-2)');
    assert.match(await client.show('*current'), /^\{x: 42, ink: 5, visible: \d, next: &\w+\}$/);
    for (const [expression, value] of [
      ['shapes[0].x + current->ink', 45],
      ['(*current).x', 42],
      ['title[1]', 0x68],
      ['peekw(&score)', 110],
      ['&current == _current', 1],
    ]) {
      assert.equal(await client.value(expression), value, expression);
    }
    await assert.rejects(client.show('current->inc'), /no member inc; did you mean ink/);
    await assert.rejects(client.show('current->ink = 16', 'repl'), /does not fit/);
    for (const change of [
      'current->visible = 1',
      'speed = 2.5',
      'distance = -70000',
      'both.whole = &1234',
    ]) {
      await client.show(change, 'repl');
    }
    const shown = ['speed * 3', 'distance', 'both.halves', 'current->ink'].map((each) =>
      client.show(each),
    );
    assert.deepEqual(
      (await Promise.all(shown)).map((text) => text.replace(/, '.'/, '')),
      ['7.5', '&FFFEEE90 (-70000)', '{52, 18}', '&05 (5)'],
    );
    const { body } = await client.evaluateRequest({ expression: 'grid' });
    assert.deepEqual([body.type, body.indexedVariables], ['unsigned char[2][3]', 2]);
  });

  it('watches the whole of a variable, and counts lines for coverage', async () => {
    await client.prepare({ program, coverage: 'out.lcov' });
    await client.breakAtNames([{ name: 'write shapes', condition: 'value == 42' }]);
    await client.start();
    assert.equal(await client.value('shapes[1].x & 255'), 42);
    await client.disconnectRequest();
    assert.match(readFileSync(folder.file('out.lcov'), 'utf8'), /DA:21,1\n.*DA:24,2\nDA:25,1\n/s);
  });
});

describeWithTool('sdcc')("debugging C that uses the compiler's library", () => {
  let client, stack, walk, breakAt;
  const folder = withDebugClient(
    (made) => ({ stack, walk, breakAt } = helpersFor((client = made))),
  );

  it('passes through helpers and a library, and into what the library calls back', async () => {
    client.write(
      'main.c',
      `#include <stdlib.h>
int compare(const void *a, const void *b);
int pair[2];
void main(void) {
  volatile long big = 7;
  pair[0] = big * 1000 / 3;
  pair[1] = 1;
  qsort(pair, 2, sizeof(int), compare);
  big = 0;
}
int compare(const void *a, const void *b) {
  return *(int *)a - *(int *)b;
}
`,
    );
    const flags = '-mz80 --debug --opt-code-size --no-std-crt0 --code-loc 0x4000 --data-loc 0x6000';
    execFileSync('sdcc', [...flags.split(' '), 'main.c'], { cwd: folder.path });
    await client.prepare({ program: 'main.ihx', stopOnEntry: true });
    await breakAt(folder.file('main.c'), 'big = 0');
    await client.start();
    assert.deepEqual(await walk('next', 'stepIn', 'stepIn', 'stepIn'), [
      'main: volatile long big = 7;',
      'main: pair[0] = big * 1000 / 3;',
      'main: pair[1] = 1;',
      'main: qsort(pair, 2, sizeof(int), compare);',
    ]);
    assert.deepEqual([(await stack()).length, await client.value('big')], [1, 7]);
    assert.match((await walk('stepIn'))[0], /^compare: /);
    assert.equal((await stack()).at(-1), 'main: qsort(pair, 2, sizeof(int), compare);');
    assert.equal(await client.show('big', 'watch', (await stack()).length), '&00000007 (7)');
    assert.deepEqual(await walk('continue'), ['main: big = 0;']);
    assert.equal(await client.show('pair'), '{1, 2333}');
  });
});

describe('code in the pages of RAM', () => {
  let client, stack, walk, breakAt;
  const folder = withDebugClient(
    (made) => ({ stack, walk, breakAt } = helpersFor((client = made))),
  );
  const source = fixture('rasm', 'game.asm');
  const program = fixture('rasm', 'game.sna');

  it('stops only in its own page, and where the source asks to', async () => {
    await client.prepare({ program, coverage: 'out.lcov' });
    await breakAt(source, 'ld d,1');
    await client.breakAtNames(['banked']);
    await client.start();
    assert.deepEqual(await stack(), ['BANKED: banked: ld d,4', 'START: call banked']);
    assert.deepEqual(
      [await client.value('peek(banked+1)'), await client.value('peek(unbanked+1)')],
      [4, 1],
    );
    assert.equal((await client.move('continue')).description, 'Breakpoint in the source');
    assert.match((await stack())[0], /call unbanked$/);
    assert.match((await walk('continue'))[0], /: ld d,1$/);
    await client.disconnectRequest();
    const lineOf = (text) => readFileSync(source, 'utf8').split('\n').indexOf(text) + 1;
    const counts = ['banked: ld d,4', '        nop'].map((text) => `DA:${lineOf(text)},`);
    const lcov = readFileSync(folder.file('out.lcov'), 'utf8');
    assert.ok(lcov.includes(`${counts[0]}1\n`) && lcov.includes(`${counts[1]}0\n`), lcov);
  });

  it('counts a phase block that runs in a bank', async () => {
    await client.debug(
      ` org &8000
        ld bc,&7FC5
        out (c),c
        ld hl,stored
        ld de,&4000
        ld bc,2
        ldir
        call &4000
        ld bc,&7FC0
        out (c),c
        ret
stored: phase &4000
        inc a           ; @moved
        ret
        dephase`,
      { lines: ['moved'], coverage: 'out.lcov' },
    );
    await client.move('continue');
    assert.match(readFileSync(folder.file('out.lcov'), 'utf8'), /DA:13,1\nDA:14,1\n/);
  });
});

describe('a disc of overlays', () => {
  let client;
  withDebugClient((made) => (client = made));

  it("stops in the one that is loaded, under the line of the loader's listing", async () => {
    const loader =
      '10 MEMORY &3FFF\n20 LOAD"ONE.BIN":CALL &4000\n30 LOAD"TWO.BIN":CALL &4000 \' @calls\n';
    const files = [{ source: 'loader.bas', name: 'DISC.BAS' }];
    for (const [name, register] of [
      ['one', 'b'],
      ['two', 'c'],
    ]) {
      client.write(`${name}.asm`, ` org &4000\n${name}: ld ${register},1 ; @${name}\n ret\n`);
      files.push({ source: `${name}.asm`, name: `${name}.bin` });
    }
    client.write('loader.bas', loader);
    client.write('cpc.json', JSON.stringify({ output: 'out.dsk', files, run: 'DISC.BAS' }));
    await client.prepare({ program: 'cpc.json' });
    await client.breakAtLines(['two'], 'two.asm');
    await client.start();
    const frames = await client.frames();
    assert.deepEqual(
      frames.map(({ name }) => name),
      ['two', 'BASIC line 30'],
    );
    assert.deepEqual(
      [frames[1].source.name, await client.placeOf(frames[1])],
      ['loader.bas', 'calls'],
    );
  });
});
