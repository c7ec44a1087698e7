/** Requests of our own, for what DAP has no place for. */
import * as path from 'node:path';
import { CpcError } from '../../common/errors';
import { serializeSnapshot } from '../../formats/snapshot';
import { refuseToOverwrite, replaceFile } from '../../host/files';
import type { RecordingFiles } from '../../host/recordings';
import type { Launch } from '../../launch/launch';
import { takeSnapshot } from '../../launch/snapshot';
import type { Context, Handlers } from '../context';

export interface DriveInfo {
  drive: 'A' | 'B';
  /** Absent if the drive is empty, or its disc has no image file. */
  image?: string;
  writeProtected: boolean;
}

const DRIVES = ['A', 'B'] as const;

function driveOf({ drive }: { drive: unknown }): number {
  const number = DRIVES.findIndex((name) => name === String(drive).toUpperCase());
  if (number < 0) throw new CpcError(`the drive must be "A" or "B", not ${JSON.stringify(drive)}`);
  return number;
}

function pathOf(value: unknown): string {
  if (typeof value === 'string' && value !== '') return path.resolve(value);
  throw new CpcError(`a path is needed, not ${JSON.stringify(value)}`);
}

export function cpcHandlers(context: Context): Handlers {
  const outputFile = (value: unknown): string => {
    const file = pathOf(value);
    refuseToOverwrite(file, context.run.debugger.launch.inputs);
    return file;
  };
  const describeDrives = (): { drives: DriveInfo[] } => {
    const { cpc, discs } = context.run.debugger.launch;
    const drives = cpc.fdc.drives.map(({ writeProtected }, number) => ({
      drive: DRIVES[number],
      image: discs.inDrive(number)?.path,
      writeProtected,
    }));
    return { drives };
  };
  const changeDrives = (action: (launch: Launch) => void): object => {
    const target = context.run.live;
    target.change(() => action(target.launch));
    return describeDrives();
  };

  return {
    'cpc/drives': describeDrives,
    'cpc/insertDisc': (args: { drive: unknown; image: unknown }) =>
      changeDrives(({ discs }) => discs.insert(driveOf(args), pathOf(args.image))),
    'cpc/ejectDisc': (args: { drive: unknown }) =>
      changeDrives(({ discs }) => discs.put(driveOf(args), undefined)),
    'cpc/swapDiscs': () => changeDrives(({ discs }) => discs.swap()),
    'cpc/writeProtect': (args: { drive: unknown; writeProtected?: boolean }) =>
      changeDrives(({ cpc }) => {
        cpc.fdc.drives[driveOf(args)].writeProtected = args.writeProtected === true;
      }),
    // With no argument, it toggles.
    'cpc/consoleText': ({ enabled }: { enabled?: boolean }) => {
      const { outputs } = context.run;
      outputs.showsText = enabled ?? !outputs.showsText;
      return { enabled: outputs.showsText };
    },
    'cpc/serialInput': ({ text }: { text: string }) => {
      const target = context.run.live;
      const { serial, cpc } = target.launch;
      if (!serial) throw new CpcError('no serial interface is fitted: set "serial" in launch.json');
      target.change(() => serial.receive(Buffer.from(text), cpc.now));
    },
    'cpc/saveSnapshot': ({ file }: { file: unknown }) =>
      replaceFile(outputFile(file), serializeSnapshot(takeSnapshot(context.run.debugger.cpc))),
    'cpc/startRecording': () => context.run.outputs.startRecording(),
    'cpc/stopRecording': ({ profile, coverage }: RecordingFiles) =>
      context.run.outputs.stopRecording({
        profile: profile && outputFile(profile),
        coverage: coverage && outputFile(coverage),
      }),
  };
}
