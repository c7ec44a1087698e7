/**
 * Tells whether a program changes inks, the mode or the CRTC under the beam, frame after frame. It
 * is for whoever shows the picture, and is no part of the machine's state.
 */

/** In microseconds: somewhat less than a frame, and somewhat more. */
const SHORTEST_RUN = 18_000;
const LONGEST_GAP = 30_000;

export class RasterEffects {
  /** The times of the first and the latest change of a run of them. */
  private first = -Infinity;
  private latest = -Infinity;

  changed(time: number): void {
    if (!this.follows(time)) this.first = time;
    this.latest = time;
  }

  areOnAt(time: number): boolean {
    return this.follows(time) && this.latest - this.first >= SHORTEST_RUN;
  }

  /** Time may have gone back. */
  private follows(time: number): boolean {
    return time >= this.latest && time - this.latest <= LONGEST_GAP;
  }
}
