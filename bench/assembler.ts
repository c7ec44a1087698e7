/**
 * The assembler's speed on generated sources, beside pasmo's, RASM's and sjasmplus's where they
 * are on the PATH. Run `npm run bench:assembler`. Each figure is the median of five runs of the
 * whole command, start-up included.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const CLI = join(__dirname, '..', 'dist', 'cli.js');
const RUNS = 5;
const LINES_PER_ROUTINE = 20;
/** So many routines of 20 bytes fill most of the 64K. */
const ROUTINES_WITH_CODE = 3000;

const MACRO = ['STORE macro place,value', '  ld a,value', '  ld (place),a', '  endm'];
const RASM_MACRO = ['  macro STORE place,value', '  ld a,{value}', '  ld ({place}),a', '  endm'];

/** Twenty lines. Once memory is full, a routine's code is read, but left out by its `if`. */
function routine(n: number): string[] {
  return [
    `; Routine ${n}: counts down, and keeps its result.`,
    '',
    `COUNT_${n} equ (STEP_${n}*3+1) & 127`,
    `STEP_${n} equ ${n % 200}`,
    `  if ${n} < ${ROUTINES_WITH_CODE}`,
    `routine_${n}:`,
    `  ld b,COUNT_${n}       ; how often`,
    `  ld hl,result_${n}`,
    `loop_${n}:`,
    '  add a,(hl)',
    '  rlca',
    `  djnz loop_${n}`,
    '  ld (ix+2),a',
    `  STORE result_${n},STEP_${n}`,
    '  or a',
    '  ret',
    `result_${n}:`,
    '  db "A"',
    '  endif',
    '',
  ];
}

function source(lines: number, macro: string[]): string {
  const routines = Array.from({ length: lines / LINES_PER_ROUTINE }, (_, n) => routine(n));
  return [...macro, ...routines.flat(), ''].join('\n');
}

const NOT_FOUND = 127;
const TIMEOUT_MS = 60_000;

interface Seconds {
  elapsed: number;
  /** On all threads. */
  processor: number;
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** Undefined if the command is not installed, or takes over a minute. */
function measure(command: string[]): Seconds | undefined {
  const [elapsed, processor]: number[][] = [[], []];
  const script = `timeout ${TIMEOUT_MS / 1000} "$@" >/dev/null && times`;
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command]);
    const milliseconds = performance.now() - start;
    if (status === NOT_FOUND || milliseconds >= TIMEOUT_MS) return undefined;
    if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`);
    const times = [...stdout.toString().matchAll(/(\d+)m([\d.]+)s/g)];
    elapsed.push(milliseconds / 1000);
    processor.push(
      times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0),
    );
  }
  return { elapsed: median(elapsed), processor: median(processor) };
}

const show = ({ elapsed, processor }: Seconds): string =>
  `${elapsed.toFixed(2)} s, ${processor.toFixed(2)} s of processor`;

const folder = mkdtempSync(join(tmpdir(), 'cpc-bench-'));
const [input, ourOutput, theirOutput] = ['main.asm', 'ours', 'theirs'].map((name) =>
  join(folder, name),
);
const PEERS = [
  { macro: MACRO, command: ['pasmo', '--bin', input, theirOutput] },
  { macro: RASM_MACRO, command: ['rasm', input, '-ob', theirOutput] },
  { macro: MACRO, command: ['sjasmplus', `--raw=${theirOutput}`, input] },
];
try {
  console.log(`${cpus()[0].model}, Node ${process.version}`);
  for (const lines of [LINES_PER_ROUTINE, 100_000, 1_000_000]) {
    writeFileSync(input, source(lines, MACRO));
    const ours = measure([process.execPath, CLI, 'asm', input, '-o', ourOutput]);
    if (!ours) throw new Error('cpc asm did not finish');
    console.log(`${lines} lines: ${show(ours)}`);
    for (const { macro, command } of lines > LINES_PER_ROUTINE ? PEERS : []) {
      writeFileSync(input, source(lines, macro));
      const theirs = measure(command);
      if (!theirs) continue;
      if (!readFileSync(ourOutput).equals(readFileSync(theirOutput))) {
        throw new Error(`The bytes differ from those of ${command[0]}`);
      }
      const ratio = (ours.processor / theirs.processor).toFixed(1);
      console.log(`  ${command[0]}: ${show(theirs)}; ours takes ${ratio} times the processor`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
