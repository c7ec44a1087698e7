import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { cpc } from '../support/cli';
import { withDebugClient } from '../support/debug-client';
import { CPM_DISC, describeWithOriginalCpm, ORIGINAL_ROMS } from '../support/outside';

/** Prints, opens a file, reads a sector directly and through ENTER FIRMWARE, and ends. */
const PROGRAM = `
        org &100
start:  ld c,2          ; @first
        ld e,"*"
        call 5          ; @print
        ld c,15         ; @printed
        ld de,&5C
        call 5
        ld hl,&4000
        ld de,&0500
        ld c,&43
        call &BE89
        inc c
        call &BE9B      ; @enter
        dw &BE89
        ld c,"!"        ; @entered
        call &AD0C      ; @conout
done:   rst 0           ; @done`;

const BOOT_SECTOR = `
        org &100
        ld hl,3         ; @first
        add hl,bc
        jp (hl)`;

function testSystem(system) {
  let client;
  const folder = withDebugClient((made) => (client = made));

  it('types the command, stops at &0100 and at calls, and ends at the warm boot', async () => {
    client.write('main.asm', PROGRAM);
    cpc(folder.path, 'asm', 'main.asm', '-o', 'main.com');
    const program = { program: 'main.com', debugInfo: 'main.asm', args: ['in.txt', 'x'] };
    await client.prepare({ ...system, ...program, stopOnEntry: true });
    assert.equal((await client.start()).reason, 'entry');
    assert.deepEqual([await client.value('pc'), await client.where()], [0x100, 'first']);
    assert.equal(await client.value('peek(&80)'), ' IN.TXT X'.length);

    const next = async () => [
      (await client.move('continue')).description,
      await client.value('pc'),
    ];
    await client.breakAtNames(['BDOS 2', 'BDOS 15']);
    assert.match((await next())[0], /^BDOS 2.* "\*"$/);
    assert.match((await next())[0], /^BDOS 15.* "IN.TXT"$/);
    await client.move('stepOut');
    await client.breakAtNames(['READ SECTOR', 'done']);
    assert.deepEqual(
      [await next(), await next(), await next()],
      [
        ['READ SECTOR drive A, track 5, sector &43, buffer &4000', 0xbe89],
        ['READ SECTOR drive A, track 5, sector &44, buffer &4000', 0xbe89],
        [undefined, await client.value('done')],
      ],
    );
    assert.equal((await client.move('continue')).reason, 'ended');
  });

  it('steps over the BDOS, ENTER FIRMWARE and the BIOS', async () => {
    await client.debug(PROGRAM, { ...system, start: 'cpm', lines: ['print', 'enter'] });
    const places = await client.walk('next', 'continue', 'next', 'next', 'next');
    assert.deepEqual(places, ['printed', 'enter', 'entered', 'conout', 'done']);
  });

  it("debugs a boot sector of the user's, which goes on to CP/M", async () => {
    await client.debug(BOOT_SECTOR, { ...system, start: 'boot' });
    assert.deepEqual([await client.where(), await client.value('sp')], ['first', 0xad33]);
    await client.breakAtNames(['BIOS SELDSK']);
    assert.match((await client.move('continue')).description, /SELDSK drive A/);
    assert.equal(await client.value('pc'), 0xad1b);
  });

  return () => client;
}

describe('debugging under the free CP/M', () => {
  const getClient = testSystem({});
  const stackOf = async (client) =>
    (await client.frames()).map(({ name, source }) => `${name} ${basename(source?.path ?? '')}`);

  it("shows CP/M's jump at &0005 as an entry, and steps from it to the function", async () => {
    const client = getClient();
    await client.debug(PROGRAM, { start: 'cpm', lines: ['print'] });
    await client.breakAtNames(['BDOS 15']);
    await client.move('continue');
    assert.deepEqual(await stackOf(client), ['BDOS ', 'start main.asm']);
    await client.move('stepIn');
    assert.match((await stackOf(client))[0], /^bdos_open_file /);
  });

  it("steps into the BDOS's and the BIOS's sources, and back out", async () => {
    const client = getClient();
    await client.debug(PROGRAM, { start: 'cpm', lines: ['print', 'conout'] });
    await client.move('stepIn');
    assert.deepEqual(await stackOf(client), ['bdos_console_output console.asm', 'start main.asm']);
    assert.deepEqual(await client.walk('stepOut', 'continue'), ['printed', 'conout']);
    await client.move('stepIn');
    assert.deepEqual(await stackOf(client), ['bios_conout devices.asm', 'start main.asm']);
    assert.deepEqual(await client.walk('stepOut'), ['done']);
  });

  it("does not take a program that lies where CP/M would for CP/M's", async () => {
    const client = getClient();
    await client.debug('org &9F00\nstart: ds 400,0\n nop ; @here\n ret', {
      entry: 0x9f00,
      lines: ['here'],
      names: ['bdos_entry'],
    });
    assert.deepEqual(await stackOf(client), ['start main.asm']);
  });
});

describeWithOriginalCpm('debugging under the original CP/M', () => {
  testSystem({ discA: CPM_DISC, roms: ORIGINAL_ROMS });
});
