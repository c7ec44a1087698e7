/** The CPC's character set, and the Unicode characters that stand for it. */

export const SPACE = 0x20;
export const DELETE = 0x7f;
const FIRST_HIGH = 0x80;
/** Unicode's pictures of the control codes, from ␀. */
const CONTROL_PICTURES = 0x2400;

/** &80 to &FF. No two are alike, so text survives the trip out and back. */
const HIGH = [
  ...'\u00a0▘▝▀▖▌▞▛▗▚▐▜▄▙▟█',
  ...'·╵╶└╷│┌├╴┘─┴┐┤┬┼',
  ...'ˆ´¨£©¶§‘¼½¾±÷¬¿¡',
  ...'αβγδεθλμπσφψχωΣΩ',
  ...'🮠🮡🮣🮢🮧🮥🮦🮤🮨🮩🮮╳╱╲🮕▒',
  ...'▔▕▁▏◤◥◢◣🮎🮍🮏🮌🮜🮝🮞🮟',
  ...'☺☹♣♦♥♠○●□■♂♀♩♪☼🚀',
  ...'⭡⭣⭠⭢▲▼▶◀🯆🯅🯇🯈💣🍄⭥⭤',
];

/** Other characters that people use for the same shapes. */
const ALIASES = { '↑': '^', µ: 'μ', '↓': '⭣', '←': '⭠', '→': '⭢', '↕': '⭥', '↔': '⭤' };

/** A character that can be seen: a control code is given as its picture, such as `␇`. */
export function glyphOf(code: number): string {
  if (code >= FIRST_HIGH) return HIGH[code - FIRST_HIGH];
  if (code === DELETE) return '␡';
  return String.fromCharCode(code < SPACE ? CONTROL_PICTURES + code : code);
}

export function glyphsOf(bytes: Uint8Array): string {
  return Array.from(bytes, glyphOf).join('');
}

const CODES = new Map<string, number>();
for (let code = 0; code < 256; code++) {
  CODES.set(glyphOf(code), code);
  if (code < FIRST_HIGH) CODES.set(String.fromCharCode(code), code);
}

/** Undefined if the CPC lacks the character. */
export function codeOf(character: string): number | undefined {
  return CODES.get(ALIASES[character as keyof typeof ALIASES] ?? character);
}
