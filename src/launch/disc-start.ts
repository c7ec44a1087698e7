/** What to type to start a disc, or a file on it. */
import { CpcError } from '../common/errors';
import type { Disc } from '../disc/disc';
import { isBad, trackAt } from '../disc/disc';
import { isBasicType } from '../disc/header';
import { listDisc, type DiscFile } from '../disc/listing';
import { showName, type FileName } from '../disc/names';

const BOOT_SECTOR = 0x41;
const CCP_COMMANDS = ['DIR', 'ERA', 'REN', 'SAVE', 'TYPE', 'USER'];
const CCP_LINE_LENGTH = 127;
/** Names that makers gave to the file that starts a disc, the likeliest first. */
const USUAL_NAMES = ['DISC', 'DISK', 'MENU', 'LOADER', 'START', 'RUN', 'BOOT'];

/** A name with no type gets a dot, or AMSDOS would go on to look for NAME.BAS. */
export function runCommand(file: FileName): string {
  return `RUN"${showName(file)}${file.name.includes('.') ? '' : '.'}\n`;
}

/** A program that has the name of one of the CCP's own commands is told from it by its drive. */
export function cpmCommand(name: string, args = ''): string {
  const stem = name.replace(/\.COM$/, '');
  const line = `${CCP_COMMANDS.includes(stem) ? 'A:' : ''}${stem} ${args}`.trimEnd();
  if (/[\r\n]|\\n/.test(args)) throw new CpcError('they must be one line');
  if (line.length > CCP_LINE_LENGTH) {
    throw new CpcError(`the command has ${line.length} characters; CP/M takes ${CCP_LINE_LENGTH}`);
  }
  // A full line is taken without Enter.
  return `|CPM\n${line}${line.length < CCP_LINE_LENGTH ? '\n' : ''}`;
}

export function isCpmFile({ header, name }: DiscFile): boolean {
  return !header && name.endsWith('.COM');
}

/** What to type to start one file of a disc under AMSDOS. */
export function startCommandFor(file: DiscFile): string {
  if (isBasicFile(file) || file.header?.entry) return runCommand(file);
  throw new CpcError(`${file.name} is not a program: it is not BASIC, and has no entry address`);
}

/** As the disc ROM decides it: the boot sector is there, and is not one byte repeated. */
export function isBootable(disc: Disc): boolean {
  const sector = trackAt(disc, 0, 0).sectors.find(({ r }) => r === BOOT_SECTOR);
  return !!sector && !isBad(sector) && sector.copies[0].some((byte, _, all) => byte !== all[0]);
}

export function isBasicFile({ header, name }: DiscFile): boolean {
  return header ? isBasicType(header.type) : name.endsWith('.BAS');
}

/** The types that AMSDOS tries in turn for a name that has none. */
const TYPES_TRIED = ['', 'BAS', 'BIN'];

/** Lower is likelier. */
function rank(file: DiscFile): number {
  const [stem, type = ''] = file.name.split('.');
  const usual = USUAL_NAMES.indexOf(stem);
  return (
    (file.system ? 1000 : 0) +
    (TYPES_TRIED.includes(type) ? 0 : 500) +
    (usual < 0 ? USUAL_NAMES.length : usual) * 10 +
    (isBasicFile(file) ? 0 : 1)
  );
}

/** The file that is most likely meant to be run. Its name was meant to be typed with no type. */
export function startFileOf(disc: Disc): DiscFile | undefined {
  const programs = listDisc(disc)
    .files.filter((file) => !file.name.includes('"') && (isBasicFile(file) || file.header?.entry))
    .toSorted((a, b) => rank(a) - rank(b));
  if (programs.length === 0) return undefined;
  const [likeliest] = programs;
  const [stem] = likeliest.name.split('.');
  const found = TYPES_TRIED.map((type) => (type ? `${stem}.${type}` : stem)).flatMap((name) =>
    programs.filter((file) => file.user === likeliest.user && file.name === name),
  );
  return found.at(0) ?? likeliest;
}

export function startCommandOf(disc: Disc): string {
  const file = startFileOf(disc);
  const isCpmDisc = listDisc(disc).files.some(({ name }) => name.endsWith('.COM'));
  if (isBootable(disc) && (!file || isCpmDisc)) return '|CPM\n';
  return file ? runCommand(file) : 'CAT\n';
}
