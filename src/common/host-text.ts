/** The one place where the bytes of a host text file become a string. */

/** Windows-1252 from &80 to &9F. Some Node releases decode that encoding as Latin-1. */
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** How much of a file is looked at to recognise UTF-16 that has no byte-order mark. */
const SAMPLE_SIZE = 1024;
const BYTE_ORDER_MARK = 0xfeff;

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[0] === 0 && zeros[1] > sample.length / 4) return 'utf-16le';
  if (zeros[1] === 0 && zeros[0] > sample.length / 4) return 'utf-16be';
  return undefined;
}

/** Undefined without its byte-order mark, which must not be taken for UTF-16's. */
function decodeUtf32(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4 || bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = view.getUint32(0, true) === BYTE_ORDER_MARK;
  if (view.getUint32(0, isLittleEndian) !== BYTE_ORDER_MARK) return undefined;
  return Array.from({ length: bytes.length / 4 - 1 }, (_, index) =>
    String.fromCodePoint(view.getUint32(4 * index + 4, isLittleEndian)),
  ).join('');
}

function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) {
    text +=
      byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252_HIGH[byte - 0x80] : String.fromCharCode(byte);
  }
  return text;
}

/** Decodes UTF-8, 16, 32 or Windows-1252, drops a byte-order mark, and ends every line in LF. */
export function decodeHostText(bytes: Uint8Array): string {
  let text: string;
  try {
    text =
      decodeUtf32(bytes) ??
      new TextDecoder(utf16Encoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // UTF-8's mark may begin a file that an editor has since saved in Windows-1252.
    text = decodeWindows1252(bytes).replace(/^ï»¿/, '');
  }
  return text.replace(/\r+\n?/g, (run) => '\n'.repeat(run.endsWith('\n') ? 1 : run.length));
}
