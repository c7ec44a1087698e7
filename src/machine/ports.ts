/**
 * The I/O space. Each device looks at only a few address lines, all active low, so one access can
 * reach several of them.
 */
import { FLOATING_BUS, type Bus } from '../z80/bus';
import type { Cpc } from './cpc';
import { PORT_A, PORT_B, PORT_C } from './ppi';
import { A10_A5_SERIAL } from './serial/serial';

const A15_GATE_ARRAY = 0x8000;
const A14_CRTC = 0x4000;
const A13_ROM_SELECT = 0x2000;
const A12_PRINTER = 0x1000;
const A11_PPI = 0x0800;
const A10_A7_DISC = 0x0480;
const A8_CONTROLLER = 0x0100;
const A0_CONTROLLER_DATA = 0x0001;

/** A9 and A8, to the CRTC. */
const CRTC_SELECT = 0;
const CRTC_WRITE = 1;
const CRTC_STATUS = 2;
const CRTC_READ = 3;

/** Bits 7 and 6 of a write with A15 low. */
export const RAM_CONFIGURATION = 0xc0;

/** Port B: the links say Amstrad and 50 Hz, the disc interface grounds EXP, the printer is ready. */
export const B_LINKS = 0x1e;
const B_VSYNC = 0x01;
const B_TAPE_SHIFT = 7;

const C_KEYBOARD_ROW = 0x0f;
export const C_TAPE_MOTOR = 0x10;
export const C_TAPE_DATA = 0x20;
const C_PSG_FUNCTION = 0xc0;
/** What is wired to port C leaves its pins like this when they are inputs. */
const C_UNDRIVEN = 0x2f;
const PSG_READ = 0x40;
const PSG_WRITE = 0x80;
const PSG_SELECT = 0xc0;

export class Ports implements Bus {
  constructor(private readonly cpc: Cpc) {}

  input(port: number, time: number): number {
    const { fdc, watches } = this.cpc;
    const register = (port >> 8) & 3;
    let value = FLOATING_BUS;
    if (!(port & A14_CRTC)) value &= this.readCrtc(register, time);
    if (!(port & A11_PPI)) value &= this.readPpi(register, time);
    if (!(port & A10_A7_DISC) && port & A8_CONTROLLER) {
      value &= port & A0_CONTROLLER_DATA ? fdc.readData(time) : fdc.readStatus(time);
    }
    if (!(port & A10_A5_SERIAL)) value &= this.cpc.serial?.read(port, time) ?? FLOATING_BUS;
    // Neither video chip can tell a read from a write, so they take whatever is on the bus.
    if (!(port & A15_GATE_ARRAY && port & A14_CRTC)) this.writeVideo(port, value, time);
    if (watches.arePortsWatched) watches.accessed('in', port, value);
    return value;
  }

  output(port: number, value: number, time: number): void {
    const { memory, printer, fdc, watches } = this.cpc;
    if (watches.arePortsWatched) watches.accessed('out', port, value);
    if (!(port & A15_GATE_ARRAY) && value >= RAM_CONFIGURATION) memory.configureRam(value);
    if (!(port & A15_GATE_ARRAY && port & A14_CRTC)) this.writeVideo(port, value, time);
    if (!(port & A13_ROM_SELECT)) memory.selectUpperRom(value);
    if (!(port & A12_PRINTER)) printer.write(value);
    if (!(port & A11_PPI)) this.writePpi((port >> 8) & 3, value, time);
    if (!(port & A10_A5_SERIAL)) this.cpc.serial?.write(port, value, time);
    if (!(port & A10_A7_DISC)) {
      // The controller takes any write as data, even one to its status register's address.
      if (port & A8_CONTROLLER) fdc.writeData(value, time);
      else fdc.setMotor((value & 1) !== 0, time);
    }
  }

  beforeRead(location: number): void {
    this.cpc.watches.accessed('read', location, this.cpc.memory.bytes[location]);
  }

  beforeWrite(location: number, value: number): void {
    const { cpu, video, watches } = this.cpc;
    video.beforeWrite(location, cpu.now - 1);
    if (cpu.trapsAllWrites) watches.accessed('write', location, value);
  }

  private readCrtc(register: number, time: number): number {
    const { video } = this.cpc;
    if (register === CRTC_READ) return video.crtc.read();
    if (register !== CRTC_STATUS) return FLOATING_BUS;
    video.catchUp(time);
    return video.crtc.readStatus();
  }

  private writeVideo(port: number, value: number, time: number): void {
    const { video } = this.cpc;
    const register = (port >> 8) & 3;
    if (port & A14_CRTC) video.writeGateArray(value, time);
    else if (register === CRTC_SELECT) video.crtc.select(value);
    else if (register === CRTC_WRITE) video.writeCrtc(value, time);
  }

  private readPpi(port: number, time: number): number {
    const { ppi, psg, keyboard, video, tape } = this.cpc;
    if (port === PORT_B) {
      const vsync = video.isInVsync(time) ? B_VSYNC : 0;
      return ppi.read(port, B_LINKS | vsync | (tape.readLevel(time) << B_TAPE_SHIFT));
    }
    const control = ppi.read(PORT_C, 0);
    if (port === PORT_A && (control & C_PSG_FUNCTION) === PSG_READ) {
      return ppi.read(
        port,
        psg.read(psg.isPortSelected ? keyboard.readRow(control & C_KEYBOARD_ROW) : FLOATING_BUS),
      );
    }
    return ppi.read(port, port === PORT_C ? C_UNDRIVEN : FLOATING_BUS);
  }

  private writePpi(port: number, value: number, time: number): void {
    const { ppi, psg, tape } = this.cpc;
    const before = ppi.read(PORT_C, 0);
    ppi.write(port, value);
    const control = ppi.read(PORT_C, 0);
    const changed = before ^ control;
    if (changed & C_TAPE_MOTOR) tape.setMotor((control & C_TAPE_MOTOR) !== 0, time);
    if (changed & C_TAPE_DATA) tape.writeLevel(control & C_TAPE_DATA ? 1 : 0, time);
    if ((control & C_PSG_FUNCTION) === PSG_SELECT) psg.selected = ppi.read(PORT_A, FLOATING_BUS);
    if ((control & C_PSG_FUNCTION) === PSG_WRITE) psg.write(ppi.read(PORT_A, FLOATING_BUS), time);
  }
}
