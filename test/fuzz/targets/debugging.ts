/** What a user types into a debugger. */
import { Debugger } from '../../../src/debugger/debugger';
import { evaluate, extentOf, nameContextAt } from '../../../src/debugger/evaluate';
import { knownNames } from '../../../src/debugger/expressions/names';
import { shownFrames } from '../../../src/debugger/frames';
import { scopesAt } from '../../../src/debugger/scopes/scopes';
import { SECOND } from '../../../src/machine/cpc';
import { attempt, checkMessage, filesUnder } from '../case';
import { spoilBytes, spoilText, wordsOf } from '../random';
import { launchOf } from './machine';

export const fixtureFiles = (tool) => filesUnder('test', 'symbols', 'fixtures', tool);
const ignore = () => undefined;

export function stoppedAtEntry(launch) {
  const target = new Debugger(launch, { log: ignore, warn: ignore, stopOnEntry: true });
  target.advance(10 * SECOND);
  return target;
}

/** Opens a variable as a user would, a few levels down. */
export function look(variable, random, depth = 3) {
  checkMessage(`${variable.name} ${variable.value} ${variable.type ?? ''}`);
  const { count = 0, at } = variable.elements ?? {};
  const child = count > 0 ? at(random.below(count)) : random.pick(variable.children?.() ?? []);
  if (child && depth > 0) look(child, random, depth - 1);
}

export function lookAround(target, random) {
  for (const frame of shownFrames(target.view, target.halt)) {
    for (const scope of scopesAt(target, target.halt, frame).slice(0, 5)) {
      for (const variable of attempt(scope.variables) ?? []) attempt(() => look(variable, random));
    }
  }
}

export function steps(target, count) {
  for (let done = 0; done < count && target.halt; done++) {
    attempt(() => target.step('in', 'line'));
    target.advance(target.cpc.now + SECOND / 10);
  }
}

function expressionsIn(target, seeds, more = {}) {
  const { view } = target;
  const context = { ...nameContextAt(view, target.halt), ...more };
  const words = [...wordsOf(seeds.join(' ')), ...knownNames(view, context)];
  for (const seed of seeds) evaluate(view, seed, context);
  return {
    make: (random) => spoilText(random, random.pick(seeds), words),
    check(text, random) {
      attempt(() => extentOf(view, text, context));
      look(evaluate(view, text, context), random);
    },
  };
}

export function expressions() {
  const target = stoppedAtEntry(launchOf({ program: '/game.ihx' }, fixtureFiles('sdcc')));
  steps(target, 8);
  return expressionsIn(target, [
    "peekw(hl + 2) >> 8 == &2A && !(af' & %101) || peek($C000) <= 'a'",
    'shapes[1].x * -3 / 2 % 7 ^ ~grid[1][2] ? 0x10 : 20h',
    '(*current).next->ink + both.halves[0] << 1',
    '&shapes[0]',
    'speed * distance != title[2]',
    '"text" == "TEXT"',
    'TXT_OUTPUT',
  ]);
}

/** A watch in a stopped BASIC program. Half the time, the program has poked its own variables. */
export function basicExpressions() {
  const listing = '10 DIM g%(2,3),n$(2):a=1.5:b$="text":n$(1)=b$+"s":GOSUB 20\n20 GOTO 20\n';
  const target = stoppedAtEntry(launchOf({ program: '/a.bas' }, { '/a.bas': listing }));
  steps(target, 7);
  const { make, check } = expressionsIn(
    target,
    [
      'a*-2^2+g%(1,2) MOD 3\\2>=&FF AND NOT 1E3',
      'LEFT$(b$,2)+MID$(n$(1),1,3)+CHR$(65)<>"x"',
      'PEEK(@a)+LEN(b$)+ASC(b$)+INT(ABS(a))',
      'n$(1)',
    ],
    { isBasic: true },
  );
  const { bytes } = target.cpc.memory;
  const ram = bytes.slice(0, 0x10000);
  const [programAndVariables, pointers] = [
    [0x170, 0x100],
    [0xadb0, 0x300],
  ];
  return {
    make,
    check(text, random) {
      bytes.set(ram);
      if (random.oneIn(2)) {
        bytes.set(spoilBytes(random, ram, [programAndVariables, pointers]).subarray(0, ram.length));
        lookAround(target, random);
      }
      check(text, random);
    },
  };
}
