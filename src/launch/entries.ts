/** The fixed addresses that launching and debugging use. The table of calls has most of them. */
import type { Call } from '../calls/call';
import { findCall } from '../calls/table';

export function callNamed(name: string): Call {
  const call = findCall(name);
  if (!call) throw new Error(`${name} is not in the table of calls`);
  return call;
}

/** The address of a call's entry in RAM. */
export function entryOf(name: string): number {
  const site = callNamed(name).sites.find((each) => 'address' in each);
  if (!site) throw new Error(`${name} has no fixed address`);
  return site.address;
}

/** The firmware's variables, the kernel's code in RAM, and then the jumpblocks. */
export const FIRMWARE_VARIABLES = 0xb100;
export const HIGH_KERNEL = entryOf('KL U ROM ENABLE');
export const MAIN_JUMPBLOCK = entryOf('KM INITIALISE');
export const JUMPBLOCKS_END = 0xbe00;
export const INTERRUPT_ENTRY = entryOf('INTERRUPT ENTRY');
export const TXT_OUT_ACTION = entryOf('TXT OUT ACTION');
