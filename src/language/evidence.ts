/**
 * Whether a file is CPC work. The names .asm and .bas belong to every processor and every BASIC,
 * so the text decides. This runs when a file is opened, and imports nothing that is large.
 */

import { JUMP_SIZE } from '../common/z80';

/**
 * `unsure` is CPC work if the rest of its folder is. So is `doubtful`, which speaks of another
 * computer, as a conversion from one does; but it also speaks against its folder.
 */
export type Verdict = 'cpc' | 'unsure' | 'doubtful' | 'other';

/** Enough of a file to judge it by. */
export const SAMPLE_SIZE = 100_000;

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'im');
/** Where a statement's operation stands. */
const START = String.raw`^(?:[\w.@]+:?)?[ \t]*(?<![\w.@])`;
const HEX = '(?:#?0x|[&#$]|\\b0)';

const OTHER_PROCESSOR = anyOf(
  String.raw`${START}(?:mov[a-z]{0,3}|move\.[bwl]|ld[axy]|st[axy]|ldh|ldr|mvi|lxi|jsr|addi|rjmp|rcall)[ \t]+[^\s;=:]`,
  String.raw`^[ \t]*(?:%(?:include|define|macro)\b|section[ \t]+[."]|\.(?:model|intel_syntax)\b|\[?bits[ \t]+\d)`,
);
const Z80 = anyOf(String.raw`\bld[ \t]+(?:[abcdehl]|bc|de|hl|sp|i[xy]|\(\w+\))[ \t]*,`);
const OTHER_COMPUTER = anyOf(
  String.raw`\bdevice[ \t]+zx|\b(?:savetap|savenex|savetrd|buildzx|b_?call)\b`,
  String.raw`\b(?:spectrum|zx ?(?:8[01]|next)|msx2?|game ?boy|master system|coleco\w*|ti-?8[34]\w*|trs-?80)\b`,
);
const CPC_CODE = anyOf(
  String.raw`\bfirmware\.inc\b|\bdevice[ \t]+amstradcpc|\bcpct_\w`,
  String.raw`\b(?:buildsna|buildcpr|setcrtc|savecpcsna|savecdt|write[ \t]+direct)\b`,
  String.raw`\b(?:txt_output|km_(?:wait|read)_(?:char|key)|scr_set_mode|cas_in_open|mc_wait_flyback)\b`,
);
/** Those of the Gate Array, the CRTC, the 8255 and the disc controller. */
const PORT = anyOf(
  String.raw`\bld[ \t]+bc[ \t]*,[ \t]*${HEX}(?:7f(?!f[de])[\da-f]{2}|bc0[\da-f]|f[4-7](?!fe)[\da-f]{2}|f[ab]7e)h?\b`,
);
const USES_PORT = /\bout[ \t]*\(c\)|\bin[ \t]+\w,[ \t]*\(c\)/i;
const NEAR_JUMPBLOCK = new RegExp(
  String.raw`(?:\b(?:call|jp|equ)\b|=)[ \t]*(?:\w{1,2}[ \t]*,[ \t]*)?${HEX}(b[b-d][\da-f]{2})h?\b`,
  'gi',
);
const JUMPBLOCK = 0xbb00;
const CPC_WORDS = /\b(?:amstrad|cpc ?(?:464|664|6128)?|amsdos|winape|maxam|locomotive)\b/i;

const NUMBERED_LINE = /^\s*\d+[ \t]*[^\d\s]/;
const LOCOMOTIVE = anyOf(
  String.raw`(?:^[ \t]*\d+|:|\bthen|\belse)[ \t]*(?:\|[a-z]|(?:memory|symbol|openin|openout|env|ent|plotr|drawr|mover|origin|every|speed)\b(?![$%!#.]|\s*[=(]))`,
  String.raw`\bink\s+\d+\s*,\s*\d|\bcall\s*&b[b-d][\da-f]{2}\b|\b(?:copychr|dec)\$|\b(?:closein|closeout|tagoff)\b`,
);
const OTHER_BASIC = anyOf(
  String.raw`^[ \t]*\d+[ \t]*(?:screen\s+\d|def\s*proc|vdu\s|sys\s*\d|randomize\s+usr|colou?r\s+\d)`,
);

/** A constant with an entry's address may be only a buffer's. */
function usesJumpblock(code: string, countsConstants: boolean): boolean {
  return [...code.matchAll(NEAR_JUMPBLOCK)].some(
    ([text, digits]) =>
      (countsConstants || /^(call|jp)/i.test(text)) &&
      (parseInt(digits, 16) - JUMPBLOCK) % JUMP_SIZE === 0,
  );
}

export function judgeSource(source: string): Verdict {
  const text = source.slice(0, SAMPLE_SIZE);
  const code = text.replace(/;.*/g, '');
  if (/^\s*(?:<\?|#!)/.test(text) || (OTHER_PROCESSOR.test(code) && !Z80.test(code)))
    return 'other';
  const [namesCpc, namesOther] = [CPC_WORDS.test(text), OTHER_COMPUTER.test(text)];
  if (/\bdevice[ \t]+zx/i.test(code) && !namesCpc) return 'other';
  if (CPC_CODE.test(code) || (PORT.test(code) && USES_PORT.test(code))) return 'cpc';
  if (usesJumpblock(code, !namesOther)) return 'cpc';
  if (namesCpc === namesOther) return 'unsure';
  return namesCpc ? 'cpc' : 'doubtful';
}

export function judgeListing(listing: string): Verdict {
  const text = listing.slice(0, SAMPLE_SIZE);
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const numbered = lines.filter((line) => NUMBERED_LINE.test(line));
  if (numbered.length < lines.length / 2 || OTHER_BASIC.test(text)) return 'other';
  return LOCOMOTIVE.test(text) || CPC_WORDS.test(text) ? 'cpc' : 'unsure';
}

/** Other computers' discs are called .dsk too, but few of them are in this container. */
export function isCpcImage(start: Uint8Array): boolean {
  return /^(MV - CPC|EXTENDED)/.test(String.fromCharCode(...start.subarray(0, 8)));
}
