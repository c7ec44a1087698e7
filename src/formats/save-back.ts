/** Saves a file that was opened from a disc and edited. */
import { CpcError, naming } from '../common/errors';
import { decodeHostText } from '../common/host-text';
import { concatBytes } from '../disc/bytes';
import type { Disc } from '../disc/disc';
import { END_MARK } from '../disc/end-mark';
import type { EditOptions } from '../disc/file-edits';
import { rewriteFile } from '../disc/file-edits';
import { isProtected, patchHeader, toggleProtection } from '../disc/header';
import type { FileRef } from '../disc/names';
import { showName, typeOfName } from '../disc/names';
import type { FileContent } from '../disc/read-file';
import { hasDataBeyond, readDiscFile } from '../disc/read-file';
import { lineText, listBasic } from './basic';
import { hiddenInBasic } from './basic-hidden';
import { tokeniseBasic } from './basic-tokeniser';
import { hostTextToCpc, textPart } from './text';
import { guessView, textOf } from './views';

/** Gives a file a new body, unprotected as `FileContent.plain` is. Its header, if any, stays. */
export function saveBody(disc: Disc, ref: FileRef, plain: Uint8Array, options?: EditOptions): Disc {
  const { file, raw } = readDiscFile(disc, ref);
  if (!file.header) return rewriteFile(disc, file, plain, options);
  const body = isProtected(file.header.type) ? toggleProtection(plain) : plain;
  const header = patchHeader(raw, { length: plain.length });
  return rewriteFile(disc, file, concatBytes([header, body]), options);
}

/** Why a file that is shown as BASIC or text holds more than its text, if it does. */
export function hiddenInText(content: FileContent): string | undefined {
  const { file, plain } = content;
  if (hasDataBeyond(content, plain.length)) return 'it has data beyond the length in its header';
  if (guessView(content) === 'basic') return hiddenInBasic(plain, file.header !== undefined);
  // With no header to give the length, the rest of the end mark's record is only filling.
  const end = textPart(plain).length;
  const hasMore = file.header
    ? plain.subarray(end).some((byte) => byte !== 0 && byte !== END_MARK)
    : hasDataBeyond(content, end + 1);
  return hasMore ? 'it has data after its end mark' : undefined;
}

/** Unedited lines keep their tokens. */
function retokenised({ plain }: FileContent, text: string): Uint8Array {
  const known = new Map<string, Uint8Array>();
  for (const line of listBasic(plain).lines)
    if (line.tokens) known.set(lineText(line), line.tokens);
  return tokeniseBasic(text, known);
}

/** Saves an edited `textOf`, given as a host file's bytes. Tokenised BASIC stays tokenised. */
export function saveText(disc: Disc, ref: FileRef, host: Uint8Array, options?: EditOptions): Disc {
  const content = readDiscFile(disc, ref);
  const { file, plain } = content;
  const text = decodeHostText(host);
  if (text === textOf(content)) return disc;
  const body = naming(showName(file), () => {
    const hidden = hiddenInText(content);
    if (hidden) throw new CpcError(`it cannot be saved without loss, because ${hidden}`);
    if (guessView(content) === 'basic') return retokenised(content, text);
    const encoded = hostTextToCpc(host, typeOfName(file.name) === 'BAS');
    if (!file.header) return encoded;
    // A header gives the length, so the text ends as it did: in an end mark, in zeros or in neither.
    return concatBytes([encoded.subarray(0, -1), plain.subarray(textPart(plain).length)]);
  });
  return saveBody(disc, file, body, options);
}
