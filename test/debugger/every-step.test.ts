import assert from 'node:assert/strict';
import { instructionTable } from '../../src/z80/instructions';
import { withDebugClient } from '../support/debug-client';

const HERE = 0x8000;
/** A RET. */
const ROUTINE = 0x4000;
const STACK = 0x9000;

/** Operands that keep it harmless, and that bring a jump to the next instruction. */
function bytesOf({ opcode, length, flow }, next) {
  if (opcode.length === 3) return [opcode[0], opcode[1], 0, opcode[2]];
  const size = length - opcode.length;
  const word = { jump: next, call: ROUTINE }[flow] ?? 0x6000;
  return [...opcode, ...(size === 2 ? [word & 0xff, word >> 8] : Array(size).fill(0))];
}

describe('a step over', () => {
  let client;
  withDebugClient((made) => (client = made));

  // The restarts are the firmware's, and test/dap/stepping.test.ts has them.
  it('ends at the next instruction, for each in the table and each way of its condition', async () => {
    await client.debug(' org &4000\n ret');
    const target = client.adapter.session.run.debugger;
    const { cpc } = target;
    const start = cpc.save();
    const instructions = instructionTable().filter(({ flow }) => flow !== 'rst');
    assert.ok(instructions.length > 1200);
    for (const instruction of instructions) {
      const { flow, length, mnemonic, operands, timeTaken } = instruction;
      const next = HERE + length;
      const pointer = flow === 'jump' ? next : 0x6000;
      for (const f of timeTaken ? [0x00, 0xff] : [0x00]) {
        target.change(() => {
          cpc.restore(start);
          cpc.memory.poke(HERE, bytesOf(instruction, next));
          cpc.memory.poke(STACK, [next & 0xff, next >> 8]);
          const pointers = { hl: pointer, ix: pointer, iy: pointer, de: 0x7000, sp: STACK };
          Object.assign(cpc.cpu, { ...pointers, pc: HERE, a: 0xff, f, bc: 0x02ff });
        });
        target.step('over', 'line');
        target.advance(cpc.now + 100_000);
        assert.deepEqual(
          [target.halt?.reason, cpc.cpu.pc],
          ['step', next],
          `${mnemonic} ${operands}`,
        );
      }
    }
  });
});
