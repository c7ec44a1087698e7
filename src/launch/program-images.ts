/** The bytes of a program that can be known before it runs, by which its debug files are judged. */
import { attempt } from '../common/errors';
import type { FileReader } from '../common/files';
import { TPA } from '../common/z80';
import type { Disc } from '../disc/disc';
import { isBasicType } from '../disc/header';
import { listDisc } from '../disc/listing';
import { showName, typeOfName } from '../disc/names';
import { salvageFile } from '../disc/read-file';
import { filesOnTape } from '../formats/tape-files';
import type { Image } from '../symbols/program-bytes';
import { readDiscAt } from './disc-path';
import type { LaunchOptions } from './options';
import type { Program } from './program';

/** With `names`, only those files. */
function imagesOn(disc: Disc, names?: readonly string[]): Image[] {
  return listDisc(disc).files.flatMap((file) => {
    const { header, name } = file;
    const isCode = header ? !isBasicType(header.type) : typeOfName(name) === 'COM';
    if (!isCode || (names && !names.includes(showName(file)))) return [];
    const bytes = salvageFile(disc, file).plain;
    return { name, address: header?.load ?? TPA, entry: header?.entry, bytes };
  });
}

/** A disc or a tape that cannot be read has none: the launch reports that by itself. */
export function imagesOfProgram(program: Program | undefined, files: FileReader): Image[] {
  switch (program?.kind) {
    case 'code':
      return program.segments.map((segment) => ({ ...segment, entry: program.entry }));
    case 'cpm':
      return [{ address: TPA, bytes: program.bytes }];
    case 'snapshot': {
      const { ram, fields } = program.snapshot;
      return [{ address: 0, bytes: ram, entry: fields.pc, isMemory: true }];
    }
    case 'disc': {
      const { built, path } = program;
      return (
        attempt(() => imagesOn(built?.disc ?? readDiscAt(path, files).disc, built?.prebuilt)) ?? []
      );
    }
    case 'tape':
      return attempt(() => filesOnTape(files.read(program.path))) ?? [];
    default:
      return [];
  }
}

/** The discs and the tape that go in beside the program. */
export function mediaOf({ program, discA, discB, tape }: LaunchOptions): Program[] {
  const media = [
    ['disc', discA],
    ['disc', discB],
    ['tape', tape],
  ] as const;
  return media.flatMap(([kind, path]) =>
    path === undefined || path === program ? [] : { kind, path },
  );
}
