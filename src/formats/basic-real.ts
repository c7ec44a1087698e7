/** BASIC's five-byte real numbers, and how LIST writes them. */
import { CpcError } from '../common/errors';

export const REAL_SIZE = 5;
const DIGITS = 9;
const EXPONENT_BIAS = 128;
const MANTISSA_BITS = 32;

/** Four bytes of mantissa, with the sign in place of the leading 1; then the exponent. */
export function decodeReal(bytes: Uint8Array): number {
  if (bytes[4] === 0) return 0;
  const mantissa = (bytes[3] | 0x80) * 2 ** 24 + (bytes[2] << 16) + (bytes[1] << 8) + bytes[0];
  const size = mantissa * 2 ** (bytes[4] - EXPONENT_BIAS - MANTISSA_BITS);
  return bytes[3] & 0x80 ? -size : size;
}

/** As LIST and PRINT write it, to nine digits. */
export function formatReal(value: number): string {
  if (value === 0) return '0';
  const [mantissa, power] = Math.abs(value)
    .toExponential(DIGITS - 1)
    .split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(power);
  const sign = value < 0 ? '-' : '';
  const withPoint = (whole: string, fraction: string): string =>
    sign + whole + (fraction && `.${fraction}`);
  if (exponent >= 0 && exponent < DIGITS) {
    return withPoint(
      digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'),
      digits.slice(exponent + 1),
    );
  }
  const zeros = -exponent - 1;
  if (exponent < 0 && zeros + digits.length <= DIGITS)
    return withPoint('0', '0'.repeat(zeros) + digits);
  const scale = `E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return withPoint(digits[0], digits.slice(1)) + scale;
}

/** The nearest real to a number. Throws a CpcError if it is too large. */
export function encodeReal(value: number): number[] {
  const size = Math.abs(value);
  let exponent = Math.floor(Math.log2(size)) + 1;
  let mantissa = Math.round(size * 2 ** (MANTISSA_BITS - exponent));
  if (mantissa >= 2 ** MANTISSA_BITS) [mantissa, exponent] = [mantissa / 2, exponent + 1];
  if (exponent + EXPONENT_BIAS > 0xff) {
    throw new CpcError(`${Number.isFinite(value) ? value : 'the number'} is too large for BASIC`);
  }
  if (exponent + EXPONENT_BIAS < 1) return new Array<number>(REAL_SIZE).fill(0);
  const byte = (index: number): number => (mantissa >>> (8 * index)) & 0xff;
  return [
    byte(0),
    byte(1),
    byte(2),
    (byte(3) & 0x7f) | (value < 0 ? 0x80 : 0),
    exponent + EXPONENT_BIAS,
  ];
}
