/** CP/M 2.2: the standard BIOS jumpblock and the BDOS. */
import type { CallList } from '../notation';

export const BIOS_CALLS: CallList = {
  text: `
0 BIOS BOOT: Starts CP/M from cold.
3 BIOS WBOOT: Loads the CCP and the BDOS again, and goes to the prompt.
6 BIOS CONST: Tells whether the console has a character.
  -> A ready:flag
9 BIOS CONIN: Waits for a character from the console.
  -> A character:character
12 BIOS CONOUT: Sends a character to the console.
  C character:character
15 BIOS LIST: Sends a character to the list device.
  C character:character
18 BIOS PUNCH: Sends a character to the punch device.
  C character:character
21 BIOS READER: Waits for a character from the reader device.
  -> A character:character
24 BIOS HOME: Chooses track 0 for the next transfer.
27 BIOS SELDSK: Chooses the drive; unless bit 0 of E is set, finds the format of its disc.
  C drive:drive, E logged:hex -> HL dph
30 BIOS SETTRK: Chooses the track for the next transfer.
  BC track:number
33 BIOS SETSEC: Chooses the record in the track for the next transfer.
  BC record:number
36 BIOS SETDMA: Chooses the buffer for the next transfer.
  BC buffer
39 BIOS READ: Reads the chosen record of 128 bytes.
  -> A error:disc-error
42 BIOS WRITE: Writes the chosen record; C is 1 for the directory and 2 for a new block.
  C kind -> A error:disc-error
45 BIOS LISTST: Tells whether the list device can take a character.
  -> A ready:flag
48 BIOS SECTRAN: Turns a logical record number into a physical one.
  BC record:number, DE table -> HL record:number
`,
  sitesOf: (offset) => [{ kind: 'cpm-bios', offset: Number(offset) }],
};

/** Each is named with its number and its words, and is also found by either. */
export const BDOS_CALLS: CallList = {
  text: `
0 SYSTEM RESET: Ends the program with a warm boot.
1 CONSOLE INPUT: Waits for a character from the console, and echoes it.
  -> A character:character
2 CONSOLE OUTPUT: Prints a character, expanding tabs and obeying Control-S and Control-P.
  E character:character
3 READER INPUT: Waits for a character from the reader device.
  -> A character:character
4 PUNCH OUTPUT: Sends a character to the punch device.
  E character:character
5 LIST OUTPUT: Sends a character to the list device.
  E character:character
6 DIRECT CONSOLE IO: Prints a character as it is; with &FF, takes a key if there is one.
  E character:character -> A character:character
7 GET IOBYTE: Tells which devices stand for console, reader, punch and list.
  -> A iobyte:hex
8 SET IOBYTE: Chooses which devices stand for console, reader, punch and list.
  E iobyte:hex
9 PRINT STRING: Prints a text up to its dollar sign.
  DE text:dollar-string
10 READ CONSOLE BUFFER: Reads an edited line into a buffer whose first byte is its size.
  DE buffer
11 GET CONSOLE STATUS: Tells whether the console has a character.
  -> A ready:flag
12 RETURN VERSION NUMBER: Gives the version of CP/M, which is &22 for 2.2.
  -> HL version:hex
13 RESET DISK SYSTEM: Forgets every disc, selects drive A and puts the buffer at &80.
14 SELECT DISK: Chooses the default drive, and logs its disc in.
  E drive:drive
15 OPEN FILE: Fills in an FCB from the directory; &FF if the file is not there.
  DE filename:fcb -> A result:hex
16 CLOSE FILE: Writes an FCB back to the directory; &FF if the file is not there.
  DE filename:fcb -> A result:hex
17 SEARCH FOR FIRST: Fetches the first directory entry that matches; &FF if none does.
  DE filename:fcb -> A result:hex
18 SEARCH FOR NEXT: Fetches the next directory entry that matches; &FF if none does.
  -> A result:hex
19 DELETE FILE: Erases the files that match; &FF if none does.
  DE filename:fcb -> A result:hex
20 READ SEQUENTIAL: Reads a file's next record into the buffer; not 0 at its end.
  DE filename:fcb -> A result:hex
21 WRITE SEQUENTIAL: Writes the buffer as a file's next record; not 0 if there is no room.
  DE filename:fcb -> A result:hex
22 MAKE FILE: Creates an empty file and opens it; &FF if the directory is full.
  DE filename:fcb -> A result:hex
23 RENAME FILE: Gives a file the name at byte 16 of the FCB; &FF if it is not there.
  DE filename:fcb -> A result:hex
24 RETURN LOGIN VECTOR: Tells which drives are logged in, a bit each.
  -> HL drives:hex
25 RETURN CURRENT DISK: Tells the default drive.
  -> A drive:drive
26 SET DMA ADDRESS: Chooses the buffer of 128 bytes that records pass through.
  DE buffer
27 GET ALLOCATION ADDRESS: Finds the default drive's map of used blocks.
  -> HL map
28 WRITE PROTECT DISK: Makes the default drive read-only until it is reset.
29 GET READ ONLY VECTOR: Tells which drives are read-only, a bit each.
  -> HL drives:hex
30 SET FILE ATTRIBUTES: Copies the attribute bits of an FCB's name to the directory.
  DE filename:fcb -> A result:hex
31 GET DPB ADDRESS: Finds the default drive's disc parameter block.
  -> HL dpb
32 SET GET USER CODE: Chooses the user; with &FF, tells it.
  E user -> A user
33 READ RANDOM: Reads the record that bytes 33 to 35 of the FCB number; not 0 on failure.
  DE filename:fcb -> A result:hex
34 WRITE RANDOM: Writes the record that bytes 33 to 35 of the FCB number; not 0 on failure.
  DE filename:fcb -> A result:hex
35 COMPUTE FILE SIZE: Puts a file's length in records in bytes 33 to 35 of the FCB.
  DE filename:fcb
36 SET RANDOM RECORD: Puts a file's sequential position in bytes 33 to 35 of the FCB.
  DE filename:fcb
37 RESET DRIVE: Forgets the discs in some drives, a bit each.
  DE drives:hex -> A result:hex
40 WRITE RANDOM WITH ZERO FILL: Does as WRITE RANDOM, but first clears a new block.
  DE filename:fcb -> A result:hex
`,
  sitesOf: (number) => [{ kind: 'bdos', number: Number(number) }],
};
