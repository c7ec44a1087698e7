/** Which files are sources, by their names. This is loaded at activation, so it stays small. */
import { typeOfName } from '../disc/names';

const PROGRAM_TYPES = ['ASM', 'Z80', 'Z8A', 'A80', 'S', 'SRC', 'MXM'];

/** The types of programs, and of files that are only there to be included. */
export const SOURCE_TYPES = [...PROGRAM_TYPES, 'INC'];

export function isSourceName(path: string): boolean {
  return SOURCE_TYPES.includes(typeOfName(path));
}

/** Whether it is a source that may be assembled by itself. */
export function isMainSourceName(path: string): boolean {
  return PROGRAM_TYPES.includes(typeOfName(path));
}

export function isListingName(path: string): boolean {
  return typeOfName(path) === 'BAS';
}
