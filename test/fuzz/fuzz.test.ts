/** The quick, seeded form of `npm run fuzz`. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { fuzz } from '../../scripts/fuzz-watch';
import { tryCase } from './case';
import { TARGETS } from './targets';

const SEED = 6128;
/** Fewer of those that take long. */
const CASES = { disc: 8, drive: 1, xpb: 6, binary: 4, editing: 6 };
const USUAL_CASES = 12;
/** It goes on until a case is accepted, since one that is refused shows little. */
const MOST_CASES = 200;
/** Milliseconds. Mocha cannot end a test that never returns, and this can. */
const HANG = 60_000;

describe("spoilt input gives a result or an error of our own, and doesn't hang, for", () => {
  for (const [name, makeTarget] of Object.entries(TARGETS)) {
    it(name, () => {
      const target = makeTarget();
      let accepted = 0;
      const least = CASES[name] ?? USUAL_CASES;
      for (let number = 0; number < (accepted > 0 ? least : MOST_CASES); number++) {
        const run = () => tryCase(target, SEED, number);
        try {
          if (runInNewContext('run()', { run }, { timeout: HANG })) accepted++;
        } catch (cause) {
          throw new Error(`npm run fuzz -- ${name} --seed ${SEED} --case ${number}`, { cause });
        }
      }
      assert.ok(accepted > 0, 'every case is refused, so the seeds are no longer valid');
    });
  }
});

describe('the fuzzer', () => {
  it('finds a foreign error, a hang and a hunger for memory, and goes on after each', async () => {
    const job = { targets: join(__dirname, 'planted.ts'), target: 'planted', seed: 0 };
    const limits = { from: 0, to: 6, seconds: Infinity, hangSeconds: 1, megabytes: 64 };
    const { cases, accepted, findings } = await fuzz({ ...job, ...limits });
    assert.deepEqual([cases, accepted], [6, 2]);
    assert.deepEqual(
      findings.map((finding) => `${finding.case} ${finding.report.split('\n')[0]}`),
      ['2 RangeError: planted', '3 no end after 1 s', '4 out of memory'],
    );
  });
});
