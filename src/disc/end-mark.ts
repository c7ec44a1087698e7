/** Ctrl-Z, with which CP/M, AMSDOS and DOS end a text. */

/** Ends a text file, and fills the last record of any file. */
export const END_MARK = 0x1a;

/** Whether a code after the end mark is mere filling. */
export function isPadding(code: number): boolean {
  return '\x1a\0\r\n'.includes(String.fromCharCode(code));
}

/** Up to an end mark that has only padding after it, or at most `leftOver` other characters. */
export function withoutEndMark(text: string, leftOver = 0): string {
  let end = text.length;
  while (end > 0 && isPadding(text.charCodeAt(end - 1))) end--;
  const mark = text.indexOf(String.fromCharCode(END_MARK), Math.max(0, end - leftOver));
  return mark < 0 ? text : text.slice(0, mark);
}
