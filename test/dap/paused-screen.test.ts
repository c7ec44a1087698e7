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
  const options = { turbo: true, showBeam: false };
  const openScreen = (target) => {
    const link = new ScreenLink(target, options, (update) => {
      frame = update;
      queueMicrotask(() => link.receive({ type: 'ready' }));
    });
    return link;
  };
  withDebugClient((made) => (client = made), { openScreen });
  const colours = () => new Set(frame.picture).size;
  afterEach(() => (options.showBeam = false));

  it('has the character that a step has printed, unless the beam is asked for', async () => {
    await client.debug(PRINTS, { lines: ['print'] });
    assert.deepEqual([colours(), frame.beam], [1, undefined]);
    await client.move('next');
    assert.deepEqual([colours(), frame.beam], [2, undefined]);
    options.showBeam = true;
    await client.move('next');
    assert.ok(frame.beam);
  });

  it('has the frame so far when there are raster effects, also after a step back', async () => {
    await client.debug(STRIPES, { lines: ['done'] });
    assert.ok(frame.beam && colours() > 4);
    await client.move('stepBack');
    assert.ok(frame.beam && colours() > 4);
  });
});
