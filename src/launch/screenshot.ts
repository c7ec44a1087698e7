import { HARDWARE_COLOURS } from '../common/colours';
import { encodePng } from '../formats/png';
import { PICTURE_HEIGHT, PICTURE_WIDTH } from '../machine/monitor';

/** A monitor picture as a PNG. Each line is drawn twice, which gives the right proportions. */
export function screenshotOf(picture: Uint8Array): Uint8Array {
  const height = 2 * PICTURE_HEIGHT;
  const pixels = new Uint8Array(PICTURE_WIDTH * height);
  for (let y = 0; y < height; y++) {
    const start = (y >> 1) * PICTURE_WIDTH;
    pixels.set(picture.subarray(start, start + PICTURE_WIDTH), y * PICTURE_WIDTH);
  }
  return encodePng({ width: PICTURE_WIDTH, height, pixels, palette: HARDWARE_COLOURS });
}
