/** Damaged debug files may give any number, and the debugger works through whatever it is told. */
import assert from 'node:assert/strict';
import { CdbTypes } from '../../src/symbols/cdb-types';
import { named, workingCopy } from './support';

describe('Numbers beyond the Z80 in a debug file', () => {
  const folder = workingCopy();

  it('give no type that is larger than memory, and no bit field wider than an integer', () => {
    const types = new CdbTypes();
    const member = (offset, chain) => `({${offset}}S:S$m$0_0$0({1}${chain}),Z,0,0)`;
    types.addStruct('a', `Fa$bits[${member(0, 'SB0$3:U')}${member(0, 'SB0$4294967296:U')}]`);
    types.addStruct('a', `Fa$far[${member(70000, 'SC:U')}]`);
    const bits = types.parse('a', 'STbits:S', 1).members.map((each) => each.bits);
    assert.deepEqual(bits, [{ shift: 0, width: 3 }, undefined]);
    assert.equal(types.parse('a', 'STfar:S', 1).size, 1);
    assert.equal(types.parse('a', 'DA300d,DA300d,SC:U', undefined).size, 0);
    assert.equal(types.parse('a', 'SC:U', 2 ** 32).size, 0);
  });

  it('give no symbol whose value is too long to be a number', () => {
    folder.take('pasmo');
    folder.edit(
      'game.sym',
      (text) => `${text}HUGE EQU 0${'F'.repeat(300)}H\nWIDE EQU 012345678H\n`,
    );
    const { symbols } = folder.load('game.bin', ['game.sym']).info;
    assert.deepEqual(
      [named(symbols, 'HUGE'), named(symbols, 'WIDE').value],
      [undefined, 0x12345678],
    );
  });

  it("do not make a line of z88dk's map run on into another bank", () => {
    folder.take('z88dk');
    const mark = (line, value) =>
      `__ASM_LINE_${line} = $${value} ; addr, local, , m, code, start.asm:${line}\n`;
    folder.edit('game.map', (text) => text + mark(1, '9000') + mark(2, '50000'));
    const { spans } = folder.load('game.bin', ['game.map'], { load: 0x4000 }).info;
    assert.equal(spans.find(({ address }) => address === 0x9000).size, 1);
  });
});
