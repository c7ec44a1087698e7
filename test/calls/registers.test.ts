/** What the table says that a call preserves, the ROMs must preserve: ours, and the originals. */
import assert from 'node:assert/strict';
import { registerUse } from '../../src/calls/registers';
import { allCalls, findCall } from '../../src/calls/table';
import { describeWithOriginalRoms } from '../support/outside';
import { TestMachine } from '../support/test-machine';

/**
 * These wait for a key, a tape or a printer, or need a state that has not been set up: CAS OUT CHAR
 * an open stream, and the indirections the lower ROM.
 */
const NOT_CALLED = [
  /^(KM WAIT|MC PRINT CHAR|TEXT INPUT|CAS (WRITE|READ|CHECK|CATALOG|\w+ OPEN|OUT CHAR))/,
  /^(KL (DO|DONE|ROM WALK|INIT BACK|CHOKE|BANK)|SCR (HORIZONTAL|VERTICAL)|GRA FILL)|INTERRUPT/,
];
const INDIRECTIONS = 0xbdcd;

function checkPreserved(roms) {
  const machine = new TestMachine({ firmware: roms, discRom: roms }).takeOver();
  const start = machine.cpc.save();
  const broken = [];
  let checked = 0;
  for (const call of allCalls()) {
    const [site] = call.sites;
    const preserved = registerUse(call)?.preserved;
    if (!preserved || site.kind !== 'firmware' || site.address >= INDIRECTIONS) continue;
    if (NOT_CALLED.some((names) => names.test(call.name))) continue;
    for (const f of [0x00, 0xff]) {
      machine.cpc.restore(start);
      const given = { a: 1, f, bc: 0x0203, de: 0x0809, hl: 0x0607, ix: 0x1234, iy: 0x5678 };
      call.entry.forEach(({ register, type }, index) => {
        const isPointer = register.length === 2 && /address|string|real|name/.test(type);
        if (isPointer) given[register.toLowerCase()] = 0x4000 + 0x1000 * index;
      });
      Object.assign(machine.cpu, given);
      const before = {};
      for (const name of preserved) before[name] = machine.cpu[name.toLowerCase()];
      const after = machine.call(site.address, given, 5);
      const changed = preserved.filter((name) => after[name.toLowerCase()] !== before[name]);
      if (changed.length > 0) broken.push(`${call.name}: ${changed}`);
    }
    checked++;
  }
  assert.deepEqual([...new Set(broken)], []);
  assert.ok(checked > 170, `${checked} calls`);
}

describe("The table's preserved registers", () => {
  it('leave out results, and are named in pairs', () => {
    assert.deepEqual(registerUse(findCall('SCR DOT POSITION')), {
      corrupt: ['AF', 'DE'],
      preserved: ['IX', 'IY'],
    });
    assert.deepEqual(registerUse(findCall('KM TEST KEY')).preserved, ['B', 'DE', 'IX', 'IY']);
    assert.equal(registerUse(findCall('FAR CALL')), undefined);
  });

  it('are preserved by the free ROMs', () => checkPreserved('free'));
});

describeWithOriginalRoms("The table's preserved registers, on the original ROMs", () => {
  it('are preserved', () => checkPreserved('original'));
});
