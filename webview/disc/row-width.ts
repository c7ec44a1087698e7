/** How many bytes go in a row of hex, so that the row and its characters fit the pane. */
import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const ROW_LENGTHS = [16, 8, 4];
/** In pixels, for the 12px monospaced font of detail.css. */
const CHARACTER_WIDTH = 7.25;
/** In characters: a byte's digits, space and character; and the address, with the gaps. */
const BYTE_WIDTH = 4;
const ADDRESS_WIDTH = 7;

export function bytesPerRow(pixels: number): number {
  const room = (pixels / CHARACTER_WIDTH - ADDRESS_WIDTH) / BYTE_WIDTH;
  return ROW_LENGTHS.find((length) => length <= room) ?? Math.min(...ROW_LENGTHS);
}

export function useBytesPerRow(element: RefObject<HTMLElement | null>): number {
  const [perRow, setPerRow] = useState(ROW_LENGTHS[0]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setPerRow(bytesPerRow(contentRect.width)),
    );
    observer.observe(element.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  return perRow;
}
