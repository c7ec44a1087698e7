/** A run of bytes between the disc and the processor, which must keep up with the disc. */
import { type Encoding, FM } from '../../disc/encoding';

/**
 * The data sheet allows 27 µs in FM and 13 in MFM until the access begins, at 8 MHz, and the CPC's
 * chip runs at 4. An access is timed by its end, a microsecond later.
 */
const SERVICE_TIME = { fm: 55, mfm: 27 };

export interface Transfer {
  readonly toProcessor: boolean;
  /** When the first byte is offered or asked for. */
  readonly startsAt: number;
  readonly byteTime: number;
  /** How long a byte can wait for the processor. */
  readonly serviceTime: number;
  /** What is offered, which never changes, or the room for what is asked for. */
  readonly bytes: Uint8Array;
  /** How many bytes have been moved. */
  count: number;
  /** The processor was late, and no more bytes will move. */
  overrun: boolean;
}

export function offer(bytes: Uint8Array, startsAt: number, encoding: Encoding): Transfer {
  const { byteTime } = encoding;
  const serviceTime = encoding === FM ? SERVICE_TIME.fm : SERVICE_TIME.mfm;
  return { toProcessor: true, startsAt, byteTime, serviceTime, bytes, count: 0, overrun: false };
}

export function askFor(length: number, startsAt: number, encoding: Encoding): Transfer {
  return { ...offer(new Uint8Array(length), startsAt, encoding), toProcessor: false };
}

/**
 * A read or a write of the data register answers a request, whichever way the bytes are going.
 * Returns what the register then holds.
 */
export function serve(transfer: Transfer, register: number): number {
  if (!transfer.toProcessor) transfer.bytes[transfer.count] = register;
  return transfer.bytes[transfer.count++];
}

/** The processor is late. What is still asked for is taken from the data register as it stands. */
export function abandon(transfer: Transfer, register: number): void {
  transfer.overrun = true;
  if (!transfer.toProcessor) transfer.bytes.fill(register, transfer.count);
}

/** When the next byte is offered or asked for; Infinity if there is none. */
export function requestTime(transfer: Transfer): number {
  const isOver = transfer.overrun || transfer.count === transfer.bytes.length;
  return isOver ? Infinity : transfer.startsAt + transfer.count * transfer.byteTime;
}

/** The first moment at which the next byte is too late. */
export function overrunTime(transfer: Transfer): number {
  return requestTime(transfer) + transfer.serviceTime + 1;
}

/** The µPD765A does not notice an overrun on the last byte that it reads or writes of a field. */
export function reportsOverrun(transfer: Transfer): boolean {
  return transfer.overrun && transfer.count < transfer.bytes.length - 1;
}

export function copyTransfer(transfer: Transfer): Transfer {
  return { ...transfer, bytes: transfer.toProcessor ? transfer.bytes : transfer.bytes.slice() };
}
