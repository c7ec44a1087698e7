/** The thread that scripts/fuzz-watch.ts watches. */
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import '../support/plain-exports';
import { tryCase } from './case';

const [CASE, ACCEPTED] = [0, 1];
const { targets, target, seed, from, to, inputFile, counters } = workerData;
const subject = createRequire(__filename)(targets).TARGETS[target]();
const save = inputFile && ((input) => writeFileSync(inputFile, input));
const places = new Set();

for (let number = from; number < to; number++) {
  Atomics.store(counters, CASE, number);
  try {
    if (tryCase(subject, seed, number, save)) counters[ACCEPTED]++;
  } catch (error) {
    const report = String(error?.stack ?? error);
    const frames = report.split('\n').filter((line) => /^ +at /.test(line));
    const place = frames.slice(0, 2).join();
    const summary = [report.slice(0, 400).split(/\n +at /)[0], ...frames.slice(0, 6)].join('\n');
    if (!places.has(place)) parentPort.postMessage({ case: number, report: summary });
    places.add(place);
  }
}
