/** Puts a snapshot into a machine, and takes one from it. Both are for use between runs. */
import { RST_LOW_JUMP } from '../calls/entry-opcodes';
import { CpcError } from '../common/errors';
import { JUMP_SIZE } from '../common/z80';
import type { Snapshot, SnapshotFields, SnapshotVersion } from '../formats/snapshot';
import { Cpc, SECOND, type CpcOptions } from '../machine/cpc';
import type { Model } from '../machine/model';
import { CRTC_TYPES } from '../machine/crtc';
import { LOWER_ROM_OFF, MODE_AND_ROMS, UPPER_ROM_OFF } from '../machine/gate-array';
import { B_LINKS, C_TAPE_DATA, C_TAPE_MOTOR } from '../machine/ports';
import { PORT_A, PORT_B, PORT_C, SET_MODE } from '../machine/ppi';
import { entryOf, MAIN_JUMPBLOCK } from './entries';
import { applyVideo, positionOf } from './snapshot-video';

// prettier-ignore
const REGISTERS = [
  'af', 'bc', 'de', 'hl', 'ix', 'iy', 'sp', 'pc', 'af2', 'bc2', 'de2', 'hl2', 'i', 'r',
] as const;
type Register = (typeof REGISTERS)[number];

const EI = 0xfb;

/** The entries from KM INITIALISE to SCR VERTICAL, which no disc ROM patches. */
const JUMPBLOCK_ENTRIES = (entryOf('SCR VERTICAL') - MAIN_JUMPBLOCK) / JUMP_SIZE + 1;

/** The machine to build for a snapshot. `wanted` fills in what it does not say, and may add RAM. */
export function machineFor(
  snapshot: Snapshot,
  wanted: CpcOptions & { model?: Model } = {},
): CpcOptions & { model: Model } {
  const model = snapshot.model ?? wanted.model ?? '6128';
  const ram = Math.max(snapshot.ram.length / 1024, wanted.ram ?? (model === '6128' ? 128 : 64));
  const stated = CRTC_TYPES.find(
    (type) => snapshot.version === 3 && type === snapshot.fields.crtcType,
  );
  return { model, ram, crtc: wanted.crtc ?? stated ?? 0 };
}

/** The machine's clock, ROMs, discs and tape stay as they are. */
export function applySnapshot(cpc: Cpc, snapshot: Snapshot): void {
  const { cpu, memory, psg } = cpc;
  const { fields, ram } = snapshot;
  if (ram.length > memory.ramSize) {
    throw new CpcError(
      `the snapshot has ${ram.length / 1024}K of RAM, and this CPC only ${memory.ramSize / 1024}K`,
    );
  }
  cpc.reset();
  for (const name of REGISTERS) cpu[name] = fields[name];
  cpu.iff1 = (fields.iff1 & 1) !== 0;
  cpu.iff2 = (fields.iff2 & 1) !== 0;
  cpu.im = Math.min(fields.im & 3, 2);
  memory.bytes.fill(0, 0, memory.ramSize).set(ram);
  memory.setPaging({
    isLowerRomOn: !(fields.modeAndRoms & LOWER_ROM_OFF),
    isUpperRomOn: !(fields.modeAndRoms & UPPER_ROM_OFF),
    upperRom: fields.upperRom,
    ramConfiguration: fields.ramConfiguration,
  });
  applyVideo(cpc.video, snapshot);
  cpc.ppi.restore({ latches: fields.ppiPorts, control: fields.ppiControl | SET_MODE });
  const portC = cpc.ppi.read(PORT_C, 0);
  cpc.tape.setMotor((portC & C_TAPE_MOTOR) !== 0, cpc.now);
  cpc.tape.writeLevel(portC & C_TAPE_DATA ? 1 : 0, cpc.now);
  psg.load(fields.psgRegisters, fields.psgSelected);
  cpc.printer.restore(fields.printer);
  applyDrives(cpc, fields);
}

export function takeSnapshot(cpc: Cpc, version: SnapshotVersion = 3): Snapshot {
  const { cpu, memory, ppi, psg, fdc, video } = cpc;
  const { crtc, gateArray } = video;
  const { isLowerRomOn, isUpperRomOn, upperRom, ramConfiguration } = memory.paging;
  const romsOff = (isLowerRomOn ? 0 : LOWER_ROM_OFF) | (isUpperRomOn ? 0 : UPPER_ROM_OFF);
  const fields: SnapshotFields = {
    ...(Object.fromEntries(REGISTERS.map((name) => [name, cpu[name]])) as Record<Register, number>),
    iff1: Number(cpu.iff1),
    iff2: Number(cpu.iff2),
    im: cpu.im,
    ...wayBack(cpc),
    pen: gateArray.pen,
    inks: gateArray.inks.slice(),
    modeAndRoms: MODE_AND_ROMS | romsOff | gateArray.nextMode,
    ramConfiguration,
    upperRom,
    crtcType: crtc.type,
    crtcSelected: crtc.selected,
    crtcRegisters: crtc.registers.slice(),
    ...positionOf(video),
    ppiPorts: Uint8Array.of(ppi.read(PORT_A, 0xff), ppi.read(PORT_B, B_LINKS), ppi.read(PORT_C, 0)),
    ppiControl: ppi.save().control,
    psgSelected: psg.selected,
    psgRegisters: psg.registers.slice(),
    printer: cpc.printer.save(),
    discMotor: Number(fdc.drives[0].motorOn),
    cylinders: Uint8Array.from(fdc.drives, (drive) => drive.cylinder),
  };
  const ram = memory.bytes.slice(0, memory.ramSize);
  return { version, model: cpc.model, fields, ram, chunks: [] };
}

/**
 * Whether a snapshot's RAM has the jumpblock of another firmware than the machine's. It points into
 * the ROM that built it, so such a program crashes if it calls the firmware.
 */
export function hasOtherFirmware({ ram }: Snapshot, { model, memory }: Cpc): boolean {
  const booted = new Cpc(model, memory.roms);
  booted.run(SECOND / 2);
  const own = booted.memory.bytes;
  const entries = Array.from(
    { length: JUMPBLOCK_ENTRIES },
    (_, index) => MAIN_JUMPBLOCK + JUMP_SIZE * index,
  );
  const isForeign = (at: number): boolean =>
    ram[at] === RST_LOW_JUMP && (ram[at + 1] !== own[at + 1] || ram[at + 2] !== own[at + 2]);
  return entries.filter(isForeign).length > JUMPBLOCK_ENTRIES / 2;
}

/**
 * The format cannot say that the CPU is halted, nor that an EI is holding off an interrupt for one
 * instruction. Either comes about again if the instruction is run once more.
 */
function wayBack({ cpu }: Cpc): Partial<SnapshotFields> {
  const pc = (cpu.pc - 1) & 0xffff;
  const isDue = cpu.interruptRequested && cpu.iff1;
  if (cpu.halted) return isDue ? {} : { pc };
  return isDue && cpu.last === EI ? { pc, iff1: 0, iff2: 0 } : {};
}

/** The controller is idle and knows where the heads are, and a motor that is on is up to speed. */
function applyDrives({ fdc, now }: Cpc, { discMotor, cylinders }: SnapshotFields): void {
  const state = fdc.save();
  const motorOn = (discMotor & 1) !== 0;
  const drives = state.drives.map((drive, index) => {
    return { ...drive, cylinder: cylinders[index], motorOn, settlesAt: now };
  });
  const units = state.seeks.units.map((unit, index) => {
    const { cylinder, disc } = drives[index % drives.length];
    return { ...unit, cylinder, wasReady: motorOn && disc !== undefined };
  });
  fdc.restore({ ...state, drives, seeks: { ...state.seeks, units } });
}
