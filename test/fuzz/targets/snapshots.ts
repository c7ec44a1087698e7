/** Snapshots, made part by part so that most of them load: registers, memory, and chunks. */
import assert from 'node:assert/strict';
import { JP } from '../../../src/common/z80';
import { blankDisc } from '../../../src/disc/blank';
import { bytesOf } from '../../../src/disc/bytes';
import { serializeDisc } from '../../../src/disc/container';
import { littleEndian } from '../../../src/formats/cdt-blocks';
import { parseSnapshot, serializeSnapshot } from '../../../src/formats/snapshot';
import { BANK_SIZE } from '../../../src/formats/snapshot-memory';
import { gatherDebugInfo } from '../../../src/launch/debug-files';
import { applySnapshot, machineFor, takeSnapshot } from '../../../src/launch/snapshot';
import { Cpc } from '../../../src/machine/cpc';
import { MODELS } from '../../../src/machine/model';
import { SoundOutput } from '../../../src/machine/sound';
import { FRAME_TIME } from '../../../src/machine/video';
import { checkMessage, filesOf } from '../case';
import { spoilBytes, spoilText } from '../random';
import { checkDebugInfo } from './debug-files';
import { HOST, launched, USUAL_OPTIONS } from './machine';

const CODE = 0x8000;
const HEADER_SIZE = 0x100;
/** A launch costs as much as many loadings, so only one case in so many has it. */
const CASES_PER_LAUNCH = 200;
const TAGS =
  'label START 16384 1;alias SIZE 12;brk 16390 5;romlabel R 49152 7;' +
  'acebreak EXEC,RW,STOP,addr=16384,mask=65535,condition=,name=a;';

const PORTS = [0x7f00, 0xbc00, 0xbd00, 0xdf00, 0xef00, 0xf400, 0xf600, 0xf700, 0xfa7e, 0xfadd];
const FDC_DATA = 0xfb7f;

/** A loop that sends odd values to every chip, and reads them. */
function meddler(random) {
  const out = (port, value) => [0x01, ...littleEndian(port, 2), 0x3e, value, 0xed, 0x79];
  const wait = () => [0x06, 1 + random.small(255), 0x10, 0xfe, 0xed, 0x78];
  const steps = random.some(60, () =>
    random.pick([
      () => out(random.pick(PORTS), random.byte()),
      () => out(random.below(0x10000), random.byte()),
      () => [...out(0xbc00, random.below(16)), ...out(0xbd00, random.byte())],
      () => [out(0xfa7e, 1), random.some(9, () => [out(FDC_DATA, random.byte()), wait()])],
    ])(),
  );
  return [...steps.flat(3), JP, ...littleEndian(CODE, 2)];
}

/** Some registers and counters get other values: mostly those of the CRTC, which has most states. */
function spoilFields(random, seed) {
  const fields = { ...seed };
  const names = Object.keys(fields);
  random.some(12, () => {
    const name = random.oneIn(3) ? 'crtcRegisters' : random.pick(names);
    const value = fields[name];
    if (typeof value === 'number')
      fields[name] = random.pick([0, 0, random.byte()]) * 256 + random.byte();
    else fields[name] = value.with(random.below(value.length), random.byte());
  });
  return fields;
}

/** Runs and single bytes that unpack to 64K. */
function packedBank(random) {
  const packed = random.some(20, () => random.pick([[0xe5, 0], [random.below(0xe5)]]));
  const byte = random.byte();
  for (let left = BANK_SIZE - packed.length; left > 0; left -= 255) {
    packed.push([0xe5, Math.min(left, 255), byte]);
  }
  return packed.flat();
}

function makeChunk(random) {
  const address = () => [random.byte(), random.byte()];
  const symbol = () => [3, ...bytesOf('A.B'), ...Array(6).fill(0), ...address()];
  const [name, make] = random.pick([
    [`MEM${random.small(10)}`, () => packedBank(random)],
    [random.pick(['MEM0', 'MX08', 'MX40']), () => packedBank(random)],
    ['SYMB', () => random.some(5, symbol).flat()],
    ['BRKS', () => random.some(5, () => [...address(), random.byte(), 0, 0]).flat()],
    ['REMU', () => bytesOf(spoilText(random, TAGS))],
    [random.pick(['DSCA', 'ROMS', 'CPC+']), () => random.bytes(random.small(40))],
  ]);
  const data = Uint8Array.from(make());
  return { name, data: random.oneIn(5) ? spoilBytes(random, data) : data };
}

function checkChunks(snapshot) {
  const program = { kind: 'snapshot', path: '/a.sna', snapshot };
  const { debugInfo, notes } = gatherDebugInfo(program, USUAL_OPTIONS, {
    ...HOST,
    files: filesOf({}),
  });
  notes.forEach(checkMessage);
  debugInfo.forEach(checkDebugInfo);
}

/** Whatever state a machine is in, its snapshot's header must hold every value whole. */
function checkSaving(cpc) {
  const taken = takeSnapshot(cpc);
  const file = serializeSnapshot({ ...taken, ram: taken.ram.subarray(0, BANK_SIZE) });
  assert.deepEqual(parseSnapshot(file).fields, taken.fields);
}

export function snapshot() {
  const disc = blankDisc();
  const machines = MODELS.map((model) => launched({ model }, {}, 0.5).cpc);
  const seeds = machines.map((cpc) => takeSnapshot(cpc));
  return {
    make(random) {
      const seed = random.pick(seeds);
      const ram = seed.ram.slice(0, random.oneIn(4) ? undefined : BANK_SIZE);
      const fields = spoilFields(random, seed.fields);
      if (random.oneIn(2)) {
        ram.set(random.oneIn(4) ? random.bytes(4000) : meddler(random), CODE);
        fields.pc = CODE;
      }
      const chunks = random.oneIn(2) ? random.some(4, () => makeChunk(random)) : [];
      const version = chunks.length > 0 ? 3 : random.pick([1, 2, 3, 3]);
      const file = serializeSnapshot({ ...seed, version, fields, ram, chunks });
      const end = HEADER_SIZE + ram.length;
      const places = [
        [0x10, 1],
        [0x6b, 3],
        [0, HEADER_SIZE],
        [end, 8],
      ];
      return random.oneIn(5) ? spoilBytes(random, file, places) : file;
    },
    check(bytes, random) {
      const parsed = parseSnapshot(bytes);
      if (parsed.chunks.length > 0) checkChunks(parsed);
      if (random.oneIn(CASES_PER_LAUNCH)) {
        const options = { program: '/a.sna', discA: '/a.dsk', serial: random.oneIn(2) };
        const files = { '/a.dsk': serializeDisc(disc), '/a.sna': bytes };
        return checkSaving(launched(options, files, 0.15, true).cpc);
      }
      const { model, ...options } = machineFor(parsed);
      const cpc = new Cpc(model, machines[MODELS.indexOf(model)].memory.roms, options);
      cpc.fdc.drives[0].insert(disc);
      applySnapshot(cpc, parsed);
      cpc.video.isDrawing = random.oneIn(8);
      const sound = random.oneIn(8) ? new SoundOutput(cpc) : undefined;
      cpc.run(cpc.now + random.small(3 * FRAME_TIME));
      assert.ok(sound?.take().every(Number.isFinite) ?? true, 'the sound is not a number');
      checkSaving(cpc);
    },
  };
}
