import assert from 'node:assert/strict';
import { ScreenLink } from '../../src/extension/debug/screen-link';
import { withDebugClient } from '../support/debug-client';

const PRINTS = `
        org &4000
        ld a,0
        call &BC0E
        ld a,"#"
        call &BB5A      ; @print
        nop
        ret`;

/** Clears the screen, and writes to it when a frame has just been drawn. */
const BEHIND_THE_BEAM = `
        org &4000
        call &BC14
        ld b,20
wait:   halt
        djnz wait
        call &BD19
        ld a,&F0
        ld (&C100),a
        nop             ; @written
        nop
        ret`;

/** Gives the border another colour at each interrupt, for five frames. */
const STRIPES = `
        org &4000
        ld e,30
next:   halt
        ld bc,&7F10
        out (c),c
        ld a,e
        or &40
        out (c),a
        dec e
        jr nz,next
        nop             ; @done
        ret`;

describe('the paused screen', () => {
  let client;
  let frame;
  const options = { turbo: true };
  const openScreen = (target) => {
    const link = new ScreenLink(target, options, (update) => {
      frame = update;
      queueMicrotask(() => link.receive({ type: 'ready' }));
    });
    return link;
  };
  withDebugClient((made) => (client = made), { openScreen });
  const colours = () => new Set(frame.picture).size;
  beforeEach(() => Object.assign(options, { showBeam: true, followBeam: false }));

  it('has the beam, and the character that a step has printed', async () => {
    await client.debug(PRINTS, { lines: ['print'] });
    assert.equal(colours(), 1);
    await client.move('next');
    assert.equal(colours(), 2);
    assert.ok(frame.beam);
    options.showBeam = false;
    await client.move('next');
    assert.deepEqual([colours(), frame.beam], [2, undefined]);
  });

  it('lacks a byte that is written behind the beam, if it follows the beam', async () => {
    await client.debug(BEHIND_THE_BEAM, { lines: ['written'] });
    assert.equal(colours(), 2);
    options.followBeam = true;
    await client.move('next');
    assert.equal(colours(), 1);
  });

  it('has the frame so far when there are raster effects, also after a step back', async () => {
    await client.debug(STRIPES, { lines: ['done'] });
    assert.ok(frame.beam && colours() > 4);
    await client.move('stepBack');
    assert.ok(frame.beam && colours() > 4);
  });
});
