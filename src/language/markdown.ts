/** The pieces of a hover. Whatever the user typed stays text. */
import { hexByte, hexWord } from '../common/numbers';

export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

export function codeBlock(text: string, language: string): string {
  return `\`\`\`${language}\n${text.replaceAll('`', "'")}\n\`\`\``;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** `&2A` or `&4000`. A negative value is shown as the word that holds it. */
export function shortHex(value: number): string {
  if (!Number.isInteger(value) || value < -0x8000) return String(value);
  return value >= 0 && value <= 0xff ? hexByte(value) : hexWord(value < 0 ? value & 0xffff : value);
}

/** A value in each base that is of use. */
export function allBases(value: number): string {
  const isByte = Number.isInteger(value) && value >= 0 && value <= 0xff;
  const forms = [shortHex(value), String(value)];
  if (isByte) forms.push(`%${value.toString(2).padStart(8, '0')}`);
  return [...new Set(forms)].map((form) => `\`${form}\``).join(' · ');
}
