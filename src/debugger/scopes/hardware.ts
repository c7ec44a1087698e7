/** The chips, as scopes. */
import { FIRMWARE_NUMBERS } from '../../common/colours';
import { hexByte, hexWord } from '../../common/numbers';
import { PAGE_SIZE } from '../../common/z80';
import { wordAt } from '../../disc/bytes';
import type { Cpc } from '../../machine/cpc';
import { START_HIGH, START_LOW } from '../../machine/crtc';
import type { Drive } from '../../machine/drive';
import { BORDER, INK } from '../../machine/gate-array';
import { romSlotOf } from '../../machine/memory';
import { screenAddress } from '../../machine/pixels';
import { RAM_CONFIGURATION } from '../../machine/ports';
import * as ay from '../../machine/psg';
import { USES_ENVELOPE } from '../../machine/sound';
import { decodeControllerCommand, describeControllerCommand } from '../breakpoints/controller';
import { describeMainStatus } from '../controller-status';
import { plain, type Scope, type Variable } from './scope';

// prettier-ignore
const CRTC_REGISTERS = [
  'horizontal total', 'horizontal displayed', 'HSYNC position', 'sync widths', 'vertical total',
  'vertical adjust', 'vertical displayed', 'VSYNC position', 'interlace and skew', 'max raster',
  'cursor start', 'cursor end', 'start high', 'start low',
];
const CHANNELS = ['A', 'B', 'C'];

const onOff = (isOn: boolean): string => (isOn ? 'on' : 'off');

function gateArray({ video, memory, cpu }: Cpc): Variable[] {
  const { inks, nextMode, lineCounter } = video.gateArray;
  const ink = (pen: number): string =>
    `${FIRMWARE_NUMBERS[inks[pen]]} (${hexByte(INK | inks[pen])})`;
  const pens = Array.from({ length: BORDER }, (_, pen) => pen);
  const slots = [0, 1, 2, 3].map((slot): [string, string] => {
    const rom = romSlotOf(memory.locate(slot * PAGE_SIZE));
    const bank = `bank ${memory.locateRam(slot * PAGE_SIZE) / PAGE_SIZE}`;
    const over = rom === 'lower' ? 'the lower ROM' : `ROM ${rom}`;
    return [hexWord(slot * PAGE_SIZE), rom === undefined ? bank : `${over}, over ${bank}`];
  });
  return [
    ...plain({ mode: nextMode, border: ink(BORDER) }),
    {
      name: 'inks',
      value: pens.map((pen) => FIRMWARE_NUMBERS[inks[pen]]).join(' '),
      children: () => plain(Object.fromEntries(pens.map((pen) => [pen, ink(pen)]))),
    },
    ...plain({
      'lower ROM': onOff(memory.paging.isLowerRomOn),
      'upper ROM': `${memory.paging.upperRom}, ${onOff(memory.paging.isUpperRomOn)}`,
      'RAM configuration': hexByte(RAM_CONFIGURATION | memory.paging.ramConfiguration),
      ...Object.fromEntries(slots),
      'interrupt counter': lineCounter,
      'interrupt pending': cpu.interruptRequested ? 'yes' : 'no',
    }),
  ];
}

function crtc({ video }: Cpc): Variable[] {
  const { registers, selected, column, row, raster } = video.crtc;
  const address = screenAddress((registers[START_HIGH] << 8) | registers[START_LOW], 0);
  return [
    { name: 'screen', value: hexWord(address), address },
    ...plain({ selected: `R${selected}`, column, row, raster }),
    ...CRTC_REGISTERS.map((name, number) => ({
      name: `R${number} ${name}`,
      value: `${hexByte(registers[number])} (${registers[number]})`,
    })),
  ];
}

function sound({ psg }: Cpc): Variable[] {
  const { registers: r } = psg;
  /** The mixer has a bit for each channel's tone, and then one for its noise. Set means off. */
  const mixed = (bit: number): string => onOff(!(r[ay.MIXER] & (1 << bit)));
  const channels = CHANNELS.map((name, index) => {
    const period = wordAt(r, ay.TONE_PERIOD + 2 * index);
    const level = r[ay.VOLUME + index];
    const volume = level & USES_ENVELOPE ? 'envelope' : `volume ${level}`;
    const mix = `tone ${mixed(index)}, noise ${mixed(CHANNELS.length + index)}`;
    return { name, value: `period ${period}, ${volume}, ${mix}` };
  });
  return [
    ...channels,
    ...plain({
      'noise period': r[ay.NOISE_PERIOD],
      envelope: `period ${wordAt(r, ay.ENVELOPE_PERIOD)}, shape ${r[ay.ENVELOPE_SHAPE]}`,
      selected: `R${psg.selected}`,
    }),
    {
      name: 'registers',
      value: Array.from(r, hexByte).join(' '),
      children: () =>
        Array.from(r, (value, number) => ({ name: `R${number}`, value: hexByte(value) })),
    },
  ];
}

function describeDrive(
  { disc, cylinder, writeProtected }: Drive,
  image: string | undefined,
): string {
  const contents = disc ? (image ?? 'a disc with no image file') : 'empty';
  return `${contents}, track ${cylinder}${writeProtected ? ', write-protected' : ''}`;
}

function controller({ fdc, now }: Cpc, images: (string | undefined)[]): Variable[] {
  const status = describeMainStatus(fdc.readStatus(now));
  const { progress, latches } = fdc.save();
  return plain({
    status,
    command: progress
      ? describeControllerCommand(decodeControllerCommand(progress.command))
      : 'none',
    'unread result': latches.result.map(hexByte).join(' ') || 'none',
    motor: onOff(fdc.drives[0].motorOn),
    'drive A': describeDrive(fdc.drives[0], images[0]),
    'drive B': describeDrive(fdc.drives[1], images[1]),
  });
}

/** `images` names the disc in each drive. */
export function hardwareScopes(cpc: Cpc, images: (string | undefined)[]): Scope[] {
  return [
    { name: 'Controller and Drives', variables: () => controller(cpc, images) },
    { name: 'Gate Array and Banks', variables: () => gateArray(cpc) },
    { name: 'CRTC', variables: () => crtc(cpc) },
    { name: 'AY', variables: () => sound(cpc) },
  ];
}
