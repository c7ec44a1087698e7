/** Which memory the bytes go to: RASM's banks, and sjasmplus's devices, slots and pages. */
import { hexWord } from '../../common/numbers';
import { PAGE_SIZE } from '../../common/z80';
import { Fault } from '../diagnostics';
import { ADDRESS, evaluateIn, evaluateWhole, type Range } from '../evaluate';
import { parseExpression, parseOptional, type Expression } from '../expression';
import { runsOf, SLOTS, type View } from '../memory';
import type { Pass } from '../pass';
import type { Compilers } from './compiler';

/** 64K and an expansion of 4 MB. */
const RASM_PAGES = 260;
const BANK: Range = { min: 0, max: RASM_PAGES - 1, name: 'a bank' };
const BANK_SET: Range = { min: 0, max: RASM_PAGES / SLOTS - 1, name: 'a set of banks' };
/** A new bank has 64K of addresses to keep track of. */
const WORK_PER_BANK = 8000;

/** How many pages each device has. Sources for the CPC long used the Spectrum's, for want of its own. */
const DEVICES = new Map([
  ['none', 0],
  ['amstradcpc464', 4],
  ['amstradcpc6128', 8],
  ['amstradcpcplus', 32],
  ['zxspectrum48', 4],
]);

function moveTo({ output }: Pass, address: number): void {
  output.address = output.storedAt = address;
  output.isMuted = false;
}

function leaveBank(pass: Pass): void {
  if (pass.structure) throw new Fault(pass.column, 'the bank cannot change inside a struct');
  pass.settings.bankEnds.set(pass.output.memory.view, pass.output.storedAt);
}

/** What can only be judged of one of RASM's banks once it is full. */
function checkBank(pass: Pass, view: View, page: number): void {
  const { place, column, reports, settings, saves } = pass;
  pass.lastChecks.push(() => {
    const runs = runsOf(view);
    if (runs.length === 0) return;
    const [[lowest], [, end]] = [runs[0], runs[runs.length - 1]];
    const warn = (message: string): void => reports.add('warning', place, column, message);
    if (end - lowest > PAGE_SIZE) {
      const message = `bank ${page} reaches from ${hexWord(lowest)} to ${hexWord(end - 1)}, which is more than 16K`;
      reports.add('error', place, column, message);
    } else if (saves.list.length > 0) {
      return;
    } else if (!settings.isSnapshot) {
      warn('without buildsna, RASM makes a cartridge of this; here the bank is a page of RAM');
    } else if (lowest % PAGE_SIZE !== 0) {
      warn(`as in RASM, the page begins with the bank's lowest address, ${hexWord(lowest)}`);
    }
  });
}

function deviceOf(pass: Pass): { pages: number; slot: number } {
  const { device } = pass.settings;
  if (device) return device;
  throw new Fault(
    pass.column,
    `${pass.operation.text} needs a device before it, such as AMSTRADCPC6128`,
  );
}

/** Puts a page in one of sjasmplus's slots: the current one, unless another is given. */
export function selectPage(
  pass: Pass,
  number: Expression,
  slot = deviceOf(pass).slot,
  ahead = 0,
): void {
  const range = { min: 0, max: deviceOf(pass).pages - 1 - ahead, name: 'a page of this device' };
  const page = evaluateIn(range, number, pass);
  if (!Number.isNaN(page)) pass.output.memory.mapPage(slot, page + ahead);
}

/** A slot is given by its number or by its address. */
function slotOf(expression: Expression, pass: Pass): number {
  const value = evaluateWhole(expression, pass) || 0;
  const slot = value < SLOTS ? value : value / PAGE_SIZE;
  if (Number.isInteger(slot) && slot >= 0 && slot < SLOTS) return slot;
  throw new Fault(expression.column, `there is no slot ${value}; slots go from 0 to ${SLOTS - 1}`);
}

export const BANKS = {
  buildsna(cursor) {
    cursor.rest();
    return ({ settings }) => void (settings.isSnapshot = true);
  },

  /** With no number it is a new workspace, for something that is to be saved. */
  bank(cursor) {
    const isNext = cursor.acceptWord('next');
    const number = cursor.atEnd ? undefined : parseExpression(cursor);
    return (pass) => {
      const { output, settings } = pass;
      const { memory } = output;
      leaveBank(pass);
      const after = isNext && output.page !== undefined ? output.page + 1 : undefined;
      const page = number ? evaluateIn(BANK, number, pass) : after;
      const isPage = page !== undefined && !Number.isNaN(page);
      if (!isPage) memory.openWorkspace();
      else if (!memory.selectBank(page)) {
        throw new Fault(pass.column, `bankset has already taken bank ${page}`);
      }
      const end = settings.bankEnds.get(memory.view);
      if (end === undefined) pass.spend(WORK_PER_BANK);
      if (end === undefined && isPage) checkBank(pass, memory.view, page);
      moveTo(pass, end ?? 0);
    };
  },

  bankset(cursor) {
    const number = parseExpression(cursor);
    return (pass) => {
      leaveBank(pass);
      const set = evaluateIn(BANK_SET, number, pass) || 0;
      pass.settings.isSnapshot = true;
      moveTo(pass, 0);
      if (!pass.output.memory.selectSet(set)) {
        throw new Fault(number.column, `bank has already taken a page of set ${set}`);
      }
    };
  },

  device(cursor) {
    const name = cursor.expectWord("a device's name");
    const pages = DEVICES.get(name.key);
    if (pages === undefined) {
      throw new Fault(
        name.column,
        `the device ${name.text} is not supported; the CPC's is AMSTRADCPC6128`,
      );
    }
    parseOptional(cursor);
    if (name.key.startsWith('zx')) {
      cursor.warn(
        new Fault(name.column, "memory begins as zeros here, without the Spectrum's variables"),
      );
    }
    return ({ settings }) => {
      settings.device = pages > 0 ? { pages, slot: settings.device?.slot ?? SLOTS - 1 } : undefined;
    };
  },

  slot(cursor) {
    const slot = parseExpression(cursor);
    return (pass) => void (deviceOf(pass).slot = slotOf(slot, pass));
  },

  page(cursor) {
    const page = parseExpression(cursor);
    return (pass) => selectPage(pass, page);
  },

  /** `mmu slot [last slot],page[,address]` */
  mmu(cursor) {
    const first = parseExpression(cursor);
    const isOption = (): boolean => /^[ewn]$/.test(cursor.peek()?.key ?? '');
    const last = cursor.endsOperand(0) || isOption() ? first : parseExpression(cursor);
    if (isOption() && cursor.take().key === 'n') {
      throw new Fault(first.column, "mmu's option n is not supported");
    }
    cursor.expect(',');
    const page = parseExpression(cursor);
    const address = parseOptional(cursor);
    return (pass) => {
      const [from, to] = [slotOf(first, pass), slotOf(last, pass)];
      for (let slot = from; slot <= to; slot++) selectPage(pass, page, slot, slot - from);
      if (!address) return;
      pass.output.address = evaluateIn(ADDRESS, address, pass) || 0;
      if (!pass.phase) pass.output.storedAt = pass.output.address;
    };
  },
} satisfies Compilers;
