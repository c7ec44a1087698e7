/** The messages between the screen panel's page and the extension. */

export type MachineState = 'running' | 'paused' | 'ended';

/** All but `turbo` are the settings `cpc.screen.NAME`. */
export const OPTIONS = [
  'sound',
  'keysByPosition',
  'fastDisc',
  'showBeam',
  'followBeam',
  'turbo',
] as const;
export type ScreenOptions = Record<(typeof OPTIONS)[number], boolean>;

export interface DriveLight {
  hasDisc: boolean;
  isActive: boolean;
  track: number;
}

export interface Frame {
  type: 'frame';
  /** One hardware colour number for each pixel. */
  picture: Uint8Array;
  state: MachineState;
  drives: DriveLight[];
  /** In the picture's pixels and lines. It may lie outside the picture. */
  beam?: { x: number; y: number };
}

/** To the page. It answers a frame with `ready` once that is drawn. */
export type ScreenUpdate =
  | Frame
  /** Left and right in turn. */
  | { type: 'sound'; samples: Float32Array; rate: number }
  | { type: 'options'; options: ScreenOptions }
  | { type: 'notice'; text: string };

/** From the page. */
export type ScreenInput =
  /** The page is new, and has no picture. */
  | { type: 'loaded' }
  | { type: 'ready' }
  | { type: 'press'; id: string; keys: number[]; isCharacter: boolean }
  /** With no id, every key. */
  | { type: 'release'; id?: string }
  | { type: 'paste'; text: string }
  | { type: 'toggle'; option: keyof ScreenOptions }
  | { type: 'reset' }
  | { type: 'screenshot' };
