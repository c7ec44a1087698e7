/** The disc ROM: its bar commands, and the extended BIOS jumpblock. */
import type { CallSite } from '../call';
import type { CallList } from '../notation';

export const BAR_COMMANDS: CallList = {
  text: `
CPM |CPM: Leaves BASIC and AMSDOS, and boots CP/M from drive A.
DISC |DISC: Makes the CAS routines read from disc and write to disc.
DISC.IN |DISC.IN: Makes the CAS routines read from disc.
DISC.OUT |DISC.OUT: Makes the CAS routines write to disc.
TAPE |TAPE: Makes the CAS routines read from tape and write to tape.
TAPE.IN |TAPE.IN: Makes the CAS routines read from tape.
TAPE.OUT |TAPE.OUT: Makes the CAS routines write to tape.
A |A: Makes A the default drive.
B |B: Makes B the default drive.
DRIVE |DRIVE: Chooses the default drive by its letter.
  parameter drive:descriptor
USER |USER: Chooses the default user, from 0 to 15.
  parameter user:number
DIR |DIR: Prints the names of the files that match, or of all, unsorted.
  parameter filename:descriptor
ERA |ERA: Erases the files that match.
  parameter filename:descriptor
REN |REN: Renames a file.
  parameter newname:descriptor, parameter oldname:descriptor
`,
  sitesOf: (name) => [{ kind: 'command', name }],
};

const EXTENDED_JUMPBLOCK = 0xbe80;
const ENTRY_SIZE = 3;
/** The first entries are also commands, whose names are the characters 1 to 9. */
const BIOS_COMMANDS = 9;

function extendedSites(place: string): CallSite[] {
  const address = parseInt(place, 16);
  const number = (address - EXTENDED_JUMPBLOCK) / ENTRY_SIZE + 1;
  const entry: CallSite = { kind: 'cpm-extended', address };
  if (number > BIOS_COMMANDS) return [entry];
  return [{ kind: 'command', name: String.fromCharCode(number) }, entry];
}

export const EXTENDED_BIOS_CALLS: CallList = {
  text: `
BE80 SET MESSAGE = BIOS SET MESSAGE: Chooses whether disc errors are printed and asked about.
  A quiet:flag -> A previous:flag ! F HL
BE83 SETUP DISC = BIOS SETUP DISC: Sets the drives' motor and head timings from nine bytes.
  HL timings ! AF BC DE HL
BE86 SELECT FORMAT = BIOS SELECT FORMAT: Sets a drive's XPB to a format, named by its first sector.
  E drive:drive, A format:hex ! AF BC DE HL
BE89 READ SECTOR = BIOS READ SECTOR: Reads one sector into memory.
  E drive:drive, D track, C sector:hex, HL buffer -> carry ok, -A error:disc-error, -HL status ! AF
BE8C WRITE SECTOR = BIOS WRITE SECTOR: Writes one sector from memory.
  E drive:drive, D track, C sector:hex, HL buffer -> carry ok, -A error:disc-error, -HL status ! AF
BE8F FORMAT TRACK = BIOS FORMAT TRACK: Formats a track from a list of sector IDs, four bytes each.
  E drive:drive, D track, HL ids -> carry ok, -A error:disc-error, -HL status ! AF
BE92 MOVE TRACK = BIOS MOVE TRACK: Moves a drive's head to a track.
  E drive:drive, D track -> carry ok, -A error:disc-error, -HL status ! AF
BE95 GET DR STATUS = BIOS GET STATUS: Gives the controller's status register 3 for a drive.
  A drive:drive -> carry ok, +A st3:hex, -HL status ! AF
BE98 SET RETRY COUNT = BIOS SET RETRY COUNT: Chooses how often a failing transfer is tried.
  A count -> A previous ! F HL
BE9B ENTER FIRMWARE: Calls a firmware routine from CP/M, with the registers that it needs.
  inline routine
BE9E SET REG SAVE: Chooses whether the BIOS may corrupt IY and the alternate registers.
  A fast:flag -> A previous:flag ! F HL
BEA1 SET SIO: Sets up the serial interface from twelve bytes.
  HL settings ! AF BC DE HL
BEA4 SET CMND BUFFER: Gives the console a counted text to read as if it were typed.
  HL buffer, A keep:flag ! AF BC DE HL
BEA7 D0 IN STATUS: Tells whether serial device 0 has a character.
  -> A ready:flag ! F BC DE HL
BEAA D0 IN: Waits for a character from serial device 0.
  -> A character:character ! F BC DE HL
BEAD D0 OUT STATUS: Tells whether serial device 0 can take a character.
  -> A ready:flag ! F BC DE HL
BEB0 D0 OUT: Sends a character to serial device 0.
  C character:character ! AF BC DE HL
BEB3 D1 IN STATUS: Tells whether serial device 1 has a character.
  -> A ready:flag ! F BC DE HL
BEB6 D1 IN: Waits for a character from serial device 1.
  -> A character:character ! F BC DE HL
BEB9 D1 OUT STATUS: Tells whether serial device 1 can take a character.
  -> A ready:flag ! F BC DE HL
BEBC D1 OUT: Sends a character to serial device 1.
  C character:character ! AF BC DE HL
`,
  sitesOf: extendedSites,
};
