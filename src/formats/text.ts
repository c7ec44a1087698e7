/** CPC text files, whose lines end in CR LF and which end at &1A, to and from Unicode. */
import { CpcError } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { hexDigits } from '../common/numbers';
import { isUniform } from '../disc/bytes';
import { RECORD_SIZE } from '../disc/disc-format';
import { END_MARK, isPadding, withoutEndMark } from '../disc/end-mark';
import { codeOf, DELETE, glyphOf, SPACE } from './characters';

const TAB = 0x09;
const LF = 0x0a;
const FORM_FEED = 0x0c;
const CR = 0x0d;
const ESCAPE = 0x1b;
const LAYOUT_CODES = [TAB, LF, FORM_FEED, CR];
/** An editor may fill a whole block after the end mark. */
const MOST_FILLING = 1024;
const MOST_ODD_CHARACTERS = 0.1;
/** Fewer printable bytes than this may well be machine code. */
export const CONVINCING_LENGTH = 16;

/** Up to the end mark; or, if there is none, up to any zeros that fill the last record. */
export function textPart(bytes: Uint8Array): Uint8Array {
  const mark = bytes.indexOf(END_MARK);
  return bytes.subarray(0, mark < 0 ? bytes.findLastIndex((byte) => byte !== 0) + 1 : mark);
}

/** Lines end in LF. Control codes other than tab and form feed become their pictures. */
export function decodeCpcText(bytes: Uint8Array): string {
  const characters = Array.from(textPart(bytes), (code) =>
    LAYOUT_CODES.includes(code) ? String.fromCharCode(code) : glyphOf(code),
  );
  return characters.join('').replace(/\r\n?/g, '\n');
}

/** The CPC's codes for a line. Throws a CpcError that names any character that it lacks. */
export function encodeLine(line: string, lineNumber: number): number[] {
  return [...line.normalize('NFC')].map((character, index) => {
    const code = codeOf(character);
    if (code !== undefined) return code;
    const number = `U+${hexDigits(character.codePointAt(0) ?? 0, 4)}`;
    const shown = /[\p{C}\p{Z}]/u.test(character) ? number : `"${character}" (${number})`;
    throw new CpcError(
      `line ${lineNumber}, column ${index + 1}: the CPC has no character ${shown}`,
    );
  });
}

/** With CR LF and the end mark. Throws a CpcError that names any character that the CPC lacks. */
export function encodeCpcText(text: string): Uint8Array {
  const lines = withoutEndMark(text).split(/\r\n?|\n/);
  const codes = lines.flatMap((line, index) => {
    const encoded = encodeLine(line, index + 1);
    if (encoded.includes(END_MARK)) {
      throw new CpcError(
        `line ${index + 1}: an end-of-file mark (&1A) would hide the text after it`,
      );
    }
    return [...encoded, ...(index < lines.length - 1 ? [CR, LF] : [END_MARK])];
  });
  return Uint8Array.from(codes);
}

/** A host text file, whatever its encoding, byte-order mark and line ends, as a CPC text file. */
export function hostTextToCpc(bytes: Uint8Array, isBasic = false): Uint8Array {
  const text = decodeHostText(bytes);
  // BASIC misreads a last line that has no line end.
  return encodeCpcText(isBasic && /\P{Cc}$/u.test(text) ? `${text}\n` : text);
}

/** Whether the text is followed by padding, or by whatever filled up the last record. */
export function endsAsText(bytes: Uint8Array): boolean {
  const text = textPart(bytes);
  const rest = bytes.subarray(text.length + 1);
  if (rest.every(isPadding)) return true;
  const isConvincing = text.length >= CONVINCING_LENGTH || text.at(-1) === LF || isUniform(rest);
  return isConvincing && bytes.length % RECORD_SIZE === 0;
}

/** Whether a file on a disc reads as text, up to an end mark in its last kilobyte. */
export function looksLikeCpcText(bytes: Uint8Array): boolean {
  const text = textPart(bytes);
  if (text.length === 0) return bytes.every((byte) => byte === END_MARK);
  if (text.length < bytes.length - MOST_FILLING || text.includes(0) || !endsAsText(bytes))
    return false;
  const isPlain = (code: number): boolean =>
    (code >= SPACE && code < DELETE) || code === ESCAPE || LAYOUT_CODES.includes(code);
  const odd = text.filter((code) => !isPlain(code)).length;
  if (odd === 0)
    return text.length >= CONVINCING_LENGTH || text.length >= bytes.length - RECORD_SIZE;
  const lines = text.filter((code, index) => code === CR && text[index + 1] === LF).length;
  return lines > 0 && odd <= text.length * MOST_ODD_CHARACTERS + lines;
}
