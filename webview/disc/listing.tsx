/** Bytes as lines of text: BASIC, text, code or hex. */
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { type HexRow, hexRows } from '../../src/formats/hex';
import type { Detail, Span, Viewer } from './protocol';
import { useBytesPerRow } from './row-width';

function drawSpan({ text, kind }: Span): VNode | string {
  return kind ? <span class={`span-${kind}`}>{text}</span> : text;
}

function Lines({ lines, viewer }: { lines: (readonly Span[])[]; viewer: Viewer }): VNode {
  const drawn = useMemo(() => lines.map((spans) => [...spans.map(drawSpan), '\n']), [lines]);
  return <pre class={viewer}>{drawn}</pre>;
}

function Hex({ bytes, start }: { bytes: Uint8Array; start: number }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const perRow = useBytesPerRow(box);
  const spansOf = (row: HexRow): Span[] => [
    { kind: 'address', text: row.address },
    { text: `  ${row.bytes}  ${row.characters}` },
  ];
  const lines = useMemo(() => hexRows(bytes, start, perRow).map(spansOf), [bytes, start, perRow]);
  return (
    <div ref={box}>
      <Lines lines={lines} viewer="hex" />
    </div>
  );
}

/** Shows a detail that is lines or bytes, or the reason why there are none. */
export function Listing({ detail, viewer }: { detail?: Detail; viewer: Viewer }): VNode | null {
  if (detail?.kind === 'problem') return <p class="note">{detail.text}</p>;
  if (detail?.kind === 'bytes') return <Hex {...detail} />;
  return detail?.kind === 'text' ? <Lines lines={detail.lines} viewer={viewer} /> : null;
}
