import assert from 'node:assert/strict';
import { packSpans, unpackSpans } from '../../src/symbols/packed-spans';

describe('Packed spans', () => {
  it('come back whole from JSON, across files, gaps, data, macros and copied code', () => {
    const code = { file: 'a.asm', size: 2, isCode: true };
    const spans = [
      { ...code, line: 9, address: 0xc000 },
      { ...code, line: 10, address: 0xc002, isCode: false },
      {
        ...code,
        file: 'b.inc',
        line: 1,
        address: 0xc010,
        usedAt: [{ file: 'a.asm', line: 11, id: 1 }],
      },
      { ...code, file: 'b.inc', line: 2, address: 0xb900, storedAt: 0xc012 },
      { ...code, line: 12, address: 0xb902 },
    ];
    assert.deepEqual(unpackSpans(JSON.parse(JSON.stringify(packSpans(spans)))), spans);
  });
});
