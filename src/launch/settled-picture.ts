import type { Cpc } from '../machine/cpc';
import { FRAME_TIME } from '../machine/video';

/** Long enough for inks that wait for frame flyback, and then for a whole frame after that. */
const SETTLING_TIME = 4 * FRAME_TIME;

/** Runs the machine on for a few frames, and gives the last whole one. */
export function settledPicture(cpc: Cpc): Uint8Array {
  const { monitor } = cpc.video;
  const end = cpc.now + SETTLING_TIME;
  let picture = monitor.picture;
  cpc.video.isDrawing = true;
  monitor.onFrame = () => (picture = monitor.picture.slice());
  while (cpc.now < end) cpc.run(end);
  return picture;
}
