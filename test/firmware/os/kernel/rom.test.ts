import assert from 'node:assert/strict';
import { allCalls } from '../../../../src/calls/table';
import { KEY } from '../../../../src/machine/key-layout';
import { freeRom } from '../../../support/free-roms';
import { describeWithOriginalRoms } from '../../../support/outside';
import { describeProbes } from '../../../support/probes';
import { TestMachine } from '../../../support/test-machine';
import { entry, Lab } from '../../lab';

const DATA = 0x9000;

describeProbes('the kernel on our ROMs', 'firmware', {}, ['kernel']);
describeProbes('the original disc ROM on our firmware', 'disc-rom', { discRom: 'original' });
describeProbes('the original BASIC on our firmware', 'basic', { basic: 'original' });

describe('the firmware ROM', () => {
  it('leads each entry to the routine that has its name', () => {
    const { symbols } = freeRom('os').debugInfo();
    const labels = new Map(symbols.map(({ name, value }) => [name, value]));
    const lab = new Lab({ discRom: new Uint8Array(0x4000).fill(0xff) }).takeOver();
    const entries = allCalls()
      .map(({ name, sites }) => ({ name, ...sites[0] }))
      .filter(({ kind, address }) => kind === 'firmware' && address >= entry('KM INITIALISE'));
    assert.equal(entries.length, 203 + 32 + 14);
    for (const { name, address } of entries) {
      const label = name.toLowerCase().replaceAll(' ', '_');
      assert.equal(lab.word(address + 1) & 0x3fff, labels.get(label), name);
    }
  });

  it('starts with 64K of RAM, and whatever that holds', () => {
    const machine = new TestMachine({ model: '464' });
    machine.poke(
      0,
      Uint8Array.from({ length: 0x10000 }, (_, address) => address * 167 + 13),
    );
    assert.match(
      machine.command('mode 9').screenText(),
      /^Ready\nmode 9\nImproper argument\nReady$/m,
    );
  });

  it('takes a key that is pressed as soon as Ready shows', () => {
    const machine = new TestMachine();
    machine.runUntil(() => machine.screenText().endsWith('Ready'));
    machine.cpc.keyboard.setKey(KEY.F7, true);
    assert.match(machine.run(0.06).screenText(), /Ready\n7$/);
  });

  for (const [what, spoil] of [
    ["B'", 'exx\n ld b,0\n exx'],
    ["carry'", "ex af,af'\n scf\n ex af,af'"],
  ]) {
    it(`survives an interrupt after a program has changed ${what}`, () => {
      const lab = new Lab();
      lab.ask(lab.load(`start: di\n ${spoil}\n ei\n halt\n ret`).start);
      assert.deepEqual([lab.notes, lab.cpu.bc2, lab.cpu.af2 & 1], [['8000 ->'], 0x7f8d, 0]);
    });
  }

  it('leaves interrupts on after KL EVENT, at whichever instruction one arrives', () => {
    const lab = new Lab();
    lab.do('KL L ROM ENABLE');
    const routine = lab.word(entry('KL EVENT') + 1) & 0x3fff;
    for (let arrival = 1; arrival < 16; arrival++) {
      lab.do('KL SYNC RESET');
      lab.do('KL INIT EVENT', { hl: DATA, b: 0x03 });
      let count = 0;
      const stop = lab.cpc.watches.everywhere(() => {
        if (++count === arrival) lab.cpu.interruptRequested = true;
        return false;
      });
      lab.do(routine, { hl: DATA });
      stop();
      assert.ok(lab.cpu.iff1, `an interrupt at instruction ${arrival}`);
    }
  });
});

describeWithOriginalRoms('the original BASIC 1.1 on our firmware', () => {
  const boot = () => new Lab({ basic: 'original' }).waitForPrompt();

  it('runs a program that keeps to integers and strings', () => {
    const program = [
      '10 defint a-z:after 2 gosub 40',
      '20 while n=0:wend:for i=1 to 3:print #8,i*i;hex$(i+9);:next',
      '30 end',
      '40 n=1:return',
      'run\r',
    ];
    assert.equal(boot().feed(program.join('\r')).waitForPrompt().printed, ' 1 A 4 B 9 C');
  });

  it('defines a function key by its number', () => {
    const lab = boot().feed('key 1,"print #8,7"+chr$(13)\r');
    assert.equal(lab.press([KEY.F1]).run(0.5).printed, ' 7 \r\n');
  });

  it('calculates with reals', () => {
    assert.equal(boot().command('print #8,1/3;2^10').printed, ' 0.333333333  1024 \r\n');
  });
});
