/** A file on a disc as each viewer shows it, in the page and in a tab. */
import type { CodeViewer, Detail, Picture, Span, Viewer } from '../../../webview/disc/protocol';
import { CpcError } from '../../common/errors';
import { sentence } from '../../common/wording';
import type { Disc } from '../../disc/disc';
import type { DiscFile } from '../../disc/listing';
import { type FileContent, salvageFile } from '../../disc/read-file';
import { describeSystem, readSystemPart, type SystemPart } from '../../disc/system-tracks';
import { listBasic } from '../../formats/basic';
import { disassemblyLines } from '../../formats/disassembly';
import { hexDump } from '../../formats/hex';
import { encodePng } from '../../formats/png';
import { hiddenInText } from '../../formats/save-back';
import { atMonitorShape, decodeScreen, SCREEN_SIZE, type ScreenMode } from '../../formats/screen';
import { decodeCpcText } from '../../formats/text';
import { guessView, hasText, loadAddressOf, screenSettingsFor, textOf } from '../../formats/views';
import { codeSource, codeSpans, spansOfLines } from './code-view';

/** The page shows this many bytes of a file, to keep up with the arrow keys. A tab shows all. */
const PREVIEW_BYTES = { basic: 0x10000, text: 0x8000, hex: 0x4000, disassembly: 0x800 };
/** A file may be a screen, whatever it is called, if it would fill this much of one. */
const SMALLEST_SCREEN = SCREEN_SIZE / 2;

export interface View {
  readonly viewer: Viewer;
  /** Of a screen. Default: as its palette says, or as it looks. */
  readonly mode?: ScreenMode;
}

/** Best first. */
export function viewersFor(content: FileContent): Viewer[] {
  const best = guessView(content);
  if (best === 'basic') return ['basic', 'hex'];
  const others: Viewer[] = ['hex', 'disassembly', 'text'];
  if (content.plain.length >= SMALLEST_SCREEN) others.push('screen');
  return [...new Set([best, ...others])];
}

export function isTextViewer(viewer: Viewer): boolean {
  return viewer === 'basic' || viewer === 'text';
}

/** Why an edited text of the file could not be saved back with no loss, if it could not. */
export function whyNotEditable(content: FileContent): string | undefined {
  if (content.file.readOnly) return 'the file is R/O';
  if (content.damage.length > 0) return 'the file is damaged';
  return hasText(content) ? hiddenInText(content) : 'the file is not text';
}

export function isEditableAs(content: FileContent, viewer: Viewer): boolean {
  return isTextViewer(viewer) && !whyNotEditable(content);
}

function pictureOf(disc: Disc, content: FileContent, wanted?: ScreenMode): Picture {
  const settings = screenSettingsFor(disc, content);
  const mode = wanted ?? settings.mode;
  const paletteSource = {
    palette: `Inks from ${settings.paletteName}`,
    embedded: 'Inks stored in the screen',
    guess: 'Default inks',
  }[settings.source];
  return {
    ...atMonitorShape(decodeScreen(content.plain, { ...settings, mode })),
    mode,
    paletteSource,
  };
}

function linesOf(
  content: FileContent,
  viewer: 'basic' | 'text' | 'disassembly',
): (readonly Span[])[] {
  const { plain } = content;
  if (viewer === 'disassembly') return codeSpans(content);
  if (viewer === 'basic') {
    const { lines, fault } = listBasic(plain);
    const end: Span[][] = fault
      ? [[{ kind: 'invalid', text: `The listing stops: ${fault}.` }]]
      : [];
    return [...lines.map(({ spans }) => spans), ...end];
  }
  return decodeCpcText(plain)
    .split('\n')
    .map((text) => [{ text }]);
}

/** A copy, since a message would carry all that the bytes are a view of. */
function hexOf(bytes: Uint8Array, start: number, isCut = false): Detail {
  return { kind: 'bytes', bytes: Uint8Array.from(bytes), start, isCut };
}

export function previewOf(disc: Disc, file: DiscFile, { viewer, mode }: View): Detail {
  const content = salvageFile(disc, file);
  if (content.plain.length === 0) return { kind: 'problem', text: 'The file is empty.' };
  if (viewer === 'screen') return { kind: 'picture', picture: pictureOf(disc, content, mode) };
  const plain = content.plain.subarray(0, PREVIEW_BYTES[viewer]);
  const isCut = plain.length < content.plain.length;
  if (viewer === 'hex') return hexOf(plain, loadAddressOf(file), isCut);
  const lines = linesOf({ ...content, plain }, viewer);
  // The cut may have fallen inside an instruction.
  return {
    kind: 'text',
    lines: isCut && viewer === 'disassembly' ? lines.slice(0, -1) : lines,
    isCut,
  };
}

export function previewOfSystem(disc: Disc, part: SystemPart, viewer: CodeViewer): Detail {
  try {
    const bytes = readSystemPart(disc, part);
    if (part === 'configuration') return { kind: 'configuration', sector: bytes };
    const start = describeSystem(disc).parts.find((each) => each.part === part)?.address ?? 0;
    if (viewer === 'hex') return hexOf(bytes, start);
    return { kind: 'text', lines: spansOfLines(disassemblyLines(bytes, start)), isCut: false };
  } catch (error) {
    if (!(error instanceof CpcError)) throw error;
    return { kind: 'problem', text: sentence(error.message) };
  }
}

/** What a tab holds: a PNG, or UTF-8. */
export function bytesOfView(disc: Disc, file: DiscFile, { viewer, mode }: View): Uint8Array {
  const content = salvageFile(disc, file);
  const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
  if (viewer === 'screen') return encodePng(pictureOf(disc, content, mode));
  if (viewer === 'hex') return utf8(hexDump(content.plain, loadAddressOf(file)));
  return utf8(viewer === 'disassembly' ? codeSource(content) : textOf(content));
}
