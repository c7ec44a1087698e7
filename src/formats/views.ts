/** Which view suits a file on a disc, and what the views need to know about it. */
import { CpcError, naming } from '../common/errors';
import { TPA } from '../common/z80';
import type { Disc } from '../disc/disc';
import { END_MARK } from '../disc/end-mark';
import { FILE_TYPES, isBasicType } from '../disc/header';
import type { DiscFile } from '../disc/listing';
import { findFile } from '../disc/listing';
import type { FileRef } from '../disc/names';
import { showName, splitUser, typeOfName } from '../disc/names';
import type { FileContent } from '../disc/read-file';
import { readDiscFile } from '../disc/read-file';
import { basicText, listBasic, looksLikeBasic } from './basic';
import type { ScreenSettings } from './screen';
import {
  DEFAULT_INKS,
  embeddedSettings,
  guessMode,
  isPackedScreen,
  parseOcpPalette,
  SCREEN_ADDRESS,
  SCREEN_SIZE,
  screenMemory,
} from './screen';
import { decodeCpcText, looksLikeCpcText } from './text';

export const VIEWS = ['basic', 'text', 'screen', 'disassembly', 'hex'] as const;
export type View = (typeof VIEWS)[number];

/** The last 48 bytes of video memory are not shown, and are often not saved. */
const SHORTEST_SCREEN = SCREEN_SIZE - 48;
/** ECR is for écran. */
const SCREEN_TYPES = ['SCR', 'SCN', 'PIC', 'IMG', 'ECR'];

export function isScreenSized(length: number): boolean {
  return length >= SHORTEST_SCREEN && length <= SCREEN_SIZE;
}

/** Some discs give machine code the type of BASIC, so the first line must look right too. */
function isBasic({ file, plain }: FileContent): boolean {
  if (!file.header) return looksLikeBasic(plain);
  if (!isBasicType(file.header.type)) return false;
  const { lines, fault } = listBasic(plain);
  return !fault || (lines.length > 0 && !looksLikeCpcText(plain));
}

function isScreen({ file, plain }: FileContent): boolean {
  const isNamed = SCREEN_TYPES.includes(typeOfName(file.name));
  if (isPackedScreen(plain)) return typeOfName(file.name) !== 'WIN';
  const isPlaced = file.header?.load === SCREEN_ADDRESS || file.header?.type === FILE_TYPES.screen;
  return isScreenSized(plain.length) && (isNamed || isPlaced);
}

/** A file with a header needs no end mark, so an &1A before any line has ended is only a byte. */
function isText({ file, plain }: FileContent): boolean {
  if (!looksLikeCpcText(plain)) return false;
  return !file.header || !plain.includes(END_MARK) || decodeCpcText(plain).includes('\n');
}

export function guessView(content: FileContent): View {
  const { file } = content;
  if (isBasic(content)) return 'basic';
  if (isScreen(content)) return 'screen';
  if (isText(content)) return 'text';
  if (!file.header) return typeOfName(file.name) === 'COM' ? 'disassembly' : 'hex';
  const { load, entry, length } = file.header;
  const isProgram = entry !== 0 && entry >= load && entry < load + length;
  return isProgram || typeOfName(file.name) === 'BIN' ? 'disassembly' : 'hex';
}

/** Whether `textOf` makes sense of it. */
export function hasText(content: FileContent): boolean {
  return ['basic', 'text'].includes(guessView(content));
}

/** Where the file's first byte goes in memory. */
export function loadAddressOf({ header, name }: DiscFile): number {
  return header?.load ?? (typeOfName(name) === 'COM' ? TPA : 0);
}

/** A file as Unicode text, with LF line ends. Tokenised BASIC is listed. */
export function textOf(content: FileContent): string {
  return isBasic(content) ? basicText(listBasic(content.plain)) : decodeCpcText(content.plain);
}

/** The mode and inks in an OCP palette file on the disc. Throws a CpcError. */
export function readPalette(disc: Disc, ref: FileRef): ScreenSettings {
  const { plain } = readDiscFile(disc, ref);
  return naming(showName(splitUser(ref)), () => parseOcpPalette(plain));
}

export interface FoundSettings extends ScreenSettings {
  /** `guess`: the mode is judged from the pixels, and the inks are those of a reset. */
  readonly source: 'palette' | 'embedded' | 'guess';
  /** The name of the palette file, if that is the source. */
  readonly paletteName?: string;
}

/** How to show a screen: by the .PAL of the same name, by what it carries, or by a guess. */
export function screenSettingsFor(disc: Disc, { file, plain }: FileContent): FoundSettings {
  const palette = findFile(disc, { user: file.user, name: `${file.name.split('.')[0]}.PAL` });
  try {
    if (palette)
      return { ...readPalette(disc, palette), source: 'palette', paletteName: palette.name };
  } catch (error) {
    // Other programs call their own kinds of palette .PAL too.
    if (!(error instanceof CpcError)) throw error;
  }
  const embedded = embeddedSettings(screenMemory(plain));
  if (embedded) return { ...embedded, source: 'embedded' };
  return { mode: guessMode(plain), inks: DEFAULT_INKS, source: 'guess' };
}
