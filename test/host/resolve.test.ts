import assert from 'node:assert/strict';
import fs from 'node:fs';
import { hostFiles } from '../../src/host/files';
import { temporaryFolder } from '../support/cli';

describe('a file that a source names', () => {
  const folder = temporaryFolder();

  it('is found through a link whose name differs from its target only in case', () => {
    fs.mkdirSync(folder.file('shared', 'lib'), { recursive: true });
    fs.writeFileSync(folder.file('shared', 'lib', 'part.asm'), 'shared');
    fs.symlinkSync('shared/lib', folder.file('Lib'));
    fs.symlinkSync('shared/lib/part.asm', folder.file('PART.ASM'));
    for (const name of ['Lib/part.asm', 'PART.ASM']) {
      const found = hostFiles.resolve(name, folder.file('main.asm'));
      assert.equal(fs.readFileSync(found, 'utf8'), 'shared');
    }
  });
});
