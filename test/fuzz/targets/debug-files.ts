/** What toolchains write for a debugger. */
import assert from 'node:assert/strict';
import { remembered } from '../../../src/common/remembered';
import { PAGE_SIZE } from '../../../src/common/z80';
import { compiledScopes } from '../../../src/debugger/c/variables';
import { CodeMap } from '../../../src/debugger/code-map';
import { gatherDebugInfo } from '../../../src/launch/debug-files';
import { readProgram } from '../../../src/launch/program';
import { attempt, checkMessage, filesOf } from '../case';
import { Random, spoilBytes, spoilText } from '../random';
import { recordSpoiler } from '../records';
import { fixtureFiles, look, lookAround, steps, stoppedAtEntry } from './debugging';
import { HOST, launchOf, USUAL_OPTIONS } from './machine';

/** By toolchain: its programs, and then its debug files. */
const FIXTURES = {
  sjasmplus: ['game.sna game.bin', 'game.sld.txt game.lst game.sym'],
  rasm: ['game.sna', 'game.map game.rasm game.sym winape.sym zx.sym'],
  sdcc: ['game.ihx', 'game.cdb game.cdb main.lst game.map game.noi'],
  cpctelera: ['obj/game.ihx obj/game.bin', 'obj/main.rst obj/video/screen.rst obj/game.map'],
  z88dk: ['game.bin', 'game.map'],
  pasmo: ['game.hex game.cdt game.bin', 'game.sym basm.lst'],
};

const BASM_LISTING = `Context: game.asm
8000 08000 start                        4 start:  ld hl,message
8003        21 10 80                    4 start:  ld hl,message
8010        48 65 6C 6C                13 message: db "Hello",0
            6F 00
`;

/** Most cases name their files, since a search reads them all, and may assemble the sources. */
const CASES_PER_SEARCH = 50;
/** A launch costs as much as many readings, so only one case in so many has it. */
const CASES_PER_LAUNCH = 200;
const LOOKS = 3;

const isWhole = (value, least, most) => Number.isInteger(value) && value >= least && value <= most;

/** What debug-info.ts promises to the debugger. */
export function checkDebugInfo({ spans, symbols, functions = [], globals = [], breakpoints = [] }) {
  const fail = (what, item) =>
    assert.fail(
      `${what}: ${JSON.stringify(item, ['name', 'address', 'page', 'size', 'line', 'value'])}`,
    );
  const storages = [...globals, ...functions.flatMap(({ locals }) => locals)].map(
    (each) => each.storage,
  );
  const inMemory = storages.filter(({ kind }) => kind === 'memory');
  for (const each of [...spans, ...functions, ...breakpoints, ...inMemory]) {
    const { address, page = 0, size = 0, line = 1 } = each;
    if (!isWhole(address, 0, 0xffff) || !isWhole(page, 0, 0xff)) fail('no such place', each);
    if (!isWhole(size, 0, 0x10000)) fail('no such size', each);
    if (!isWhole(line, 1, Infinity)) fail('no such line', each);
  }
  for (const symbol of symbols) if (!Number.isFinite(symbol.value)) fail('no value', symbol);
}

/** Asks what a debugger would, of a machine that need not run. */
function lookUp(debugInfo, cpc, random) {
  const modules = debugInfo.map((info) => ({ info, reaches: () => true }));
  const view = { cpc, code: new CodeMap(modules, cpc.memory) };
  const { code } = view;
  for (const { spans, symbols, functions = [] } of debugInfo) {
    for (let done = 0; done < LOOKS; done++) {
      const { address = 0, page, file } = random.pick(random.pick([spans, functions])) ?? {};
      const location = page === undefined ? address : page * PAGE_SIZE + (address % PAGE_SIZE);
      code.routineAt(location);
      if (file) code.statementsIn(file).forEach((each) => code.locationsOf(each));
      const label = code.findSymbol(random.pick(symbols)?.name ?? '');
      if (label) code.statementOf(label);
      for (const scope of compiledScopes(view, location, { entrySp: 0xbff0, isInnermost: true })) {
        for (const variable of attempt(scope.variables) ?? [])
          attempt(() => look(variable, random));
      }
    }
  }
}

const soundPrograms = new Map();

function soundProgram(files, program) {
  const host = { ...HOST, files: filesOf(files) };
  const read = () => readProgram(program, { ...USUAL_OPTIONS, program }, host.files, host);
  return remembered(soundPrograms, files[program], read);
}

/** One file of a real build is spoilt, and read with some of the others. */
export function debugFiles() {
  const builds = Object.entries(FIXTURES).map(([tool, lists]) => {
    const [programs, reports] = lists.map((list) => list.split(' ').map((name) => `/${name}`));
    const more = tool === 'pasmo' && { '/basm.lst': Buffer.from(BASM_LISTING) };
    const files = { ...fixtureFiles(tool), ...more };
    const texts = Object.fromEntries(
      reports.map((path) => [path, Buffer.from(files[path]).toString()]),
    );
    const spoilers = Object.fromEntries(reports.map((path) => [path, recordSpoiler(texts[path])]));
    return { programs, reports, files, texts, spoilers };
  });
  const { cpc } = launchOf({}, {});
  cpc.memory.bytes.set(new Random('memory').bytes(cpc.memory.ramSize));
  let chosen;
  return {
    make(random) {
      const { programs, reports, files, texts, spoilers } = random.pick(builds);
      const program = random.pick(programs);
      const path = random.oneIn(CASES_PER_SEARCH) ? program : random.pick(reports);
      const others = reports.filter(() => random.oneIn(2 * reports.length));
      const isSearch = path === program || random.oneIn(CASES_PER_SEARCH);
      const debugInfo = isSearch ? undefined : [...new Set([...others, path])];
      chosen = { path, options: { ...USUAL_OPTIONS, program, debugInfo }, files };
      if (path === program) return spoilBytes(random, files[path]);
      return random.oneIn(10) ? spoilText(random, texts[path]) : spoilers[path](random);
    },
    check(input, random) {
      const files = { ...chosen.files, [chosen.path]: input };
      const { options } = chosen;
      const host = { ...HOST, files: filesOf(files) };
      const program = options.debugInfo
        ? soundProgram(chosen.files, options.program)
        : readProgram(options.program, options, host.files, host);
      const { debugInfo, notes, warnings, inputs } = gatherDebugInfo(program, options, host);
      [...notes, ...warnings].forEach(checkMessage);
      debugInfo.forEach(checkDebugInfo);
      lookUp(debugInfo, cpc, random);
      if (random.oneIn(CASES_PER_LAUNCH)) {
        const target = stoppedAtEntry(launchOf(options, files));
        steps(target, random.small(12));
        if (target.halt) lookAround(target, random);
      }
      return inputs.includes(chosen.path);
    },
  };
}
