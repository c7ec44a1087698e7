/** The worker's end of the screen panel. A frame is sent only once the last has been drawn. */
import type {
  Frame,
  MachineState,
  ScreenInput,
  ScreenOptions,
  ScreenUpdate,
} from '../../../webview/screen/protocol';
import { CpcError } from '../../common/errors';
import type { Screen } from '../../dap/host';
import type { Debugger } from '../../debugger/debugger';
import { settledPicture } from '../../launch/settled-picture';
import { PICTURE_HEIGHT, PICTURE_WIDTH, PIXELS_PER_CHARACTER } from '../../machine/monitor';
import { SAMPLE_RATE, SoundOutput } from '../../machine/sound';
import { DriveWatch } from './drive-watch';

/** The first frame after drawing begins is only part of one. */
const FRAMES_TO_BE_WHOLE = 2;
/** Silence is not sent. */
const INAUDIBLE = 1e-4;
/** In characters: more than a CPC's memory holds, and hours of typing. */
const LONGEST_PASTE = 0x20000;

export class ScreenLink implements Screen {
  private readonly drives: DriveWatch;
  private readonly picture = Buffer.alloc(PICTURE_WIDTH * PICTURE_HEIGHT);
  private frame: Omit<Frame, 'picture'> | undefined;
  private state: MachineState = 'running';
  private isSent = true;
  private isPageReady = true;
  private framesDrawn = 0;
  private sound: SoundOutput | undefined;

  constructor(
    private readonly target: Debugger,
    private readonly options: ScreenOptions,
    private readonly post: (update: ScreenUpdate) => void,
  ) {
    const { monitor } = target.cpc.video;
    this.drives = new DriveWatch(target.view);
    monitor.onFrame = () => {
      const isWhole = target.cpc.video.isDrawing && ++this.framesDrawn >= FRAMES_TO_BE_WHOLE;
      if (isWhole && this.state === 'running') this.show(monitor.picture);
    };
  }

  get wantsFullSpeed(): boolean {
    return this.options.turbo || (this.options.fastDisc && this.drives.isLoading);
  }

  update(state = this.state): void {
    const { target, options } = this;
    const { video } = target.cpc;
    if (this.state === 'ended') return;
    this.state = state;
    this.passSound(
      state === 'running' && options.sound && !target.isHurrying && !this.wantsFullSpeed,
    );
    if (state === 'running') {
      video.isDrawing = !target.isHurrying;
      if (!video.isDrawing) this.framesDrawn = 0;
    } else if (state === 'paused') {
      this.showPaused();
    } else {
      // Nothing follows the last frame, so it cannot wait.
      this.isPageReady = true;
      this.show(target.hasEnded ? settledPicture(target.cpc) : video.stillPicture());
    }
  }

  receive(input: ScreenInput): void {
    const { liveKeyboard } = this.target.launch;
    switch (input.type) {
      case 'ready':
        this.isPageReady = true;
        return this.send();
      case 'press':
        return liveKeyboard.press(input.id, input);
      case 'release':
        return liveKeyboard.release(input.id);
      case 'paste':
        return this.paste(input.text);
      case 'reset':
        if (this.state === 'running') return this.target.reset();
        return this.post({ type: 'notice', text: 'Only a running CPC can be reset' });
    }
  }

  private showPaused(): void {
    const { target } = this;
    const { video } = target.cpc;
    const wasDrawing = video.isDrawing;
    video.isDrawing = true;
    if (!wasDrawing) target.replayLastFrames();
    const { showBeam, followBeam } = this.options;
    if (!showBeam || this.framesDrawn < FRAMES_TO_BE_WHOLE) return this.show(video.stillPicture());
    const { x, y, picture } = video.monitor;
    // The frame so far lacks what a step has just written, which would pass for a fault.
    const isSoFar = followBeam || video.hasRasterEffects || target.halt?.reason === 'pause';
    this.show(isSoFar ? picture : video.stillPicture(), { x: x * PIXELS_PER_CHARACTER, y });
  }

  private show(picture: Uint8Array, beam?: Frame['beam']): void {
    const frame = { type: 'frame', state: this.state, drives: this.drives.lights(), beam } as const;
    if (JSON.stringify(frame) === JSON.stringify(this.frame) && this.picture.equals(picture))
      return;
    this.picture.set(picture);
    this.frame = frame;
    this.isSent = false;
    this.send();
  }

  private send(): void {
    if (this.isSent || !this.isPageReady || !this.frame) return;
    this.isSent = true;
    this.isPageReady = false;
    this.post({ ...this.frame, picture: new Uint8Array(this.picture) });
  }

  private passSound(isWanted: boolean): void {
    const { cpc } = this.target;
    if (!isWanted) {
      this.sound?.detach();
      this.sound = undefined;
      return;
    }
    this.sound ??= new SoundOutput(cpc);
    const samples = this.sound.take();
    if (samples.some((sample) => Math.abs(sample) > INAUDIBLE)) {
      this.post({ type: 'sound', samples, rate: SAMPLE_RATE });
    }
  }

  private paste(text: string): void {
    try {
      if (text.length > LONGEST_PASTE) throw new CpcError('it is far more than a CPC can hold');
      this.target.launch.typist.type(text);
    } catch (error) {
      if (!(error instanceof CpcError)) throw error;
      this.post({ type: 'notice', text: `Not typed: ${error.message}` });
    }
  }
}
