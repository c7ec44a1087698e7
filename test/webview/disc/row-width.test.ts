import assert from 'node:assert/strict';
import { hexRows } from '../../../src/formats/hex';
import { bytesPerRow } from '../../../webview/disc/row-width';

/** Monospaced fonts are at most 0.603 em wide (DejaVu Sans Mono, Menlo), and ours is 12px. */
const widthOf = (perRow) => {
  const [{ address, bytes, characters }] = hexRows(new Uint8Array(16), 0x4000, perRow);
  return `${address}  ${bytes}  ${characters}`.length * 0.603 * 12;
};

describe('a row of hex', () => {
  it('is the longest that fits the pane, with its characters', () => {
    for (const perRow of [16, 8]) {
      assert.equal(bytesPerRow(widthOf(perRow) + 2), perRow);
      assert.equal(bytesPerRow(widthOf(perRow) - 1), perRow / 2);
    }
    assert.equal(bytesPerRow(0), 4);
  });
});
