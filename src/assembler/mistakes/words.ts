/** What a word, a number or a character that cannot be read was likely meant as. */
import { CONDITIONS, MNEMONICS } from '../../z80/instructions';
import { COMPLETE_WORDS, RESERVED_NAMES } from '../keywords';
import type { Token } from '../token';

/** The 6502's, the 8080's and the 8086's words, other assemblers', and slips that look like others. */
const FOREIGN = new Map(
  `mov=ld move=ld mvi=ld lxi=ld load=ld jsr=call bsr=call rts=ret return=ret bra=jr xchg=ex
  outir=otir outdr=otdr jz=jp_z jnz=jp_nz jc=jp_c jnc=jp_nc beq=jr_z bne=jr_nz inr=inc dcr=dec
  endc=endif endf=endif fi=endif endmac=endm dfb=defb dfw=defw dfs=defs`
    .split(/\s+/)
    .map((entry) => entry.replace('_', ' ').split('=') as [string, string]),
);

/** `ldhl` or `retz`, with the space put back. */
function withSpace(key: string): string | undefined {
  for (const mnemonic of MNEMONICS) {
    if (!key.startsWith(mnemonic) || (COMPLETE_WORDS.has(mnemonic) && mnemonic !== 'ret')) continue;
    const operand = key.slice(mnemonic.length);
    const isBranch = /^(jp|jr|call|ret)$/.test(mnemonic);
    const fits = isBranch ? CONDITIONS.includes(operand) : RESERVED_NAMES.has(operand);
    if (fits) return `${mnemonic} ${operand}`;
  }
  return undefined;
}

/** The operation that a word stands for, where likeness alone would not find it. */
export function operationMeant(key: string): string | undefined {
  return FOREIGN.get(key) ?? withSpace(key);
}

/** A hint from the rest of a statement, one of whose words is no operation. */
export function statementHint(tokens: readonly Token[], word: Token): string | undefined {
  const at = tokens.indexOf(word);
  const [next, third] = [tokens.at(at + 1), tokens.at(at + 2)];
  if (word.key === 'rem') return 'a comment begins with ;';
  if (at === 1 && word.key === 'eq') return 'did you mean equ?';
  if (at !== 0 || !next) return undefined;
  if (next.text === '-' && next.isJoined && third?.isJoined) return 'a name cannot hold -';
  return next.text === '==' ? `a constant is written ${word.text} equ value` : undefined;
}

/** For a name that no symbol has, and that none is like. */
export function nameHint({ text, key }: Token): string | undefined {
  if (key === 'pc') return "$ is this statement's address";
  const digits = /^([\da-f]{2}|[\da-f]{4})h?$/i.exec(text)?.[1];
  return digits && `in hexadecimal it is written &${digits}`;
}

/** For a word that begins as a number does. */
export function numberHint({ text }: Token): string | undefined {
  if (/^#0x[\da-f]+$/i.test(text)) return 'write # or 0x, but not both';
  if (/^[\da-f]+$/i.test(text)) return `in hexadecimal it is written &${text}`;
  const [, hex, binary] = /^(?:(?:[&#$]|0x)[\da-f_]*(.)|(?:%|0b)[01_]*(.))/i.exec(`${text} `) ?? [];
  const digit = (hex ?? binary)?.trim();
  return digit ? `${digit} is no ${hex ? 'hexadecimal' : 'binary'} digit` : undefined;
}

/** What word processors and web pages make of the signs. */
const LOOKALIKES = Object.entries({ '"': '“”„', "'": '‘’`´′', '-': '–—−‐', '*': '×', ',': '，' });

export function characterHint(character: string): string | undefined {
  const meant = LOOKALIKES.find(([, others]) => others.includes(character))?.[0];
  return meant && `type ${meant} in its place`;
}
