/** One file, in each of the viewers that suit it. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Choice, Icon, PaneHeader, Tool } from './controls';
import { send, useDetail } from './host';
import { Listing } from './listing';
import type { FileRow, ImageModel, Picture, ScreenMode, Viewer } from './protocol';

const VIEWER_NAMES: Record<Viewer, string> = {
  basic: 'BASIC',
  text: 'Text',
  screen: 'Screen',
  disassembly: 'Disassembly',
  hex: 'Hex',
};

const MODES = ([0, 1, 2] as const).map((mode): [ScreenMode, string] => [mode, `Mode ${mode}`]);

function Screen({ picture, name }: { picture: Picture; name: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, pixels, palette } = picture;
  useEffect(() => {
    const image = new ImageData(width, height);
    const view = new DataView(image.data.buffer);
    pixels.forEach((ink, index) => view.setUint32(index * 4, (palette[ink] << 8) | 0xff));
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [picture]);
  const label = `${name} as a mode ${picture.mode} screen`;
  return <canvas ref={canvas} width={width} height={height} role="img" aria-label={label} />;
}

export function FilePane({ image, file }: { image: ImageModel; file: FileRow }): VNode {
  const [wanted, setViewer] = useState<Viewer>();
  const [mode, setMode] = useState<ScreenMode>();
  const { key, viewers } = file;
  const viewer = wanted && viewers.includes(wanted) ? wanted : viewers[0];
  const detail = useDetail({ kind: 'file', key, viewer, mode }, image);
  const picture = detail?.kind === 'picture' ? detail.picture : undefined;
  const open = (): void => send({ type: 'openViewer', key, viewer, mode });
  return (
    <section class="detail" aria-label="Preview">
      <PaneHeader
        title={file.name}
        action={file.uri && <Tool icon="go-to-file" label="Open in a Tab" onClick={open} />}
      >
        <Choice
          label="Viewer"
          role="tab"
          options={viewers.map((each) => [each, VIEWER_NAMES[each]])}
          value={viewer}
          onChange={setViewer}
        />
      </PaneHeader>
      {file.damage && (
        <p class="caution">
          <Icon name="warning" /> {file.damage}
        </p>
      )}
      {file.erased && (
        <p class="caution">
          <Icon name={file.erased.state === 'intact' ? 'info' : 'warning'} />
          {`Erased: ${file.erased.explanation}.`}
        </p>
      )}
      <div
        class="content"
        role="tabpanel"
        aria-label={VIEWER_NAMES[viewer]}
        tabIndex={0}
        data-vscode-context='{"preventDefaultContextMenuItems": false, "cpcItem": "preview"}'
      >
        <Listing {...{ detail, viewer }} />
        {detail && 'isCut' in detail && detail.isCut && (
          <p class="note">
            This is only the start.{' '}
            {file.uri && (
              <button class="link" onClick={open}>
                Open all in a tab
              </button>
            )}
          </p>
        )}
        {picture && (
          <>
            <div class="options">
              <Choice
                label="Screen mode"
                role="radio"
                options={MODES}
                value={picture.mode}
                onChange={setMode}
              />
              <button
                class="link"
                onClick={() => send({ type: 'exportPicture', key, mode: picture.mode })}
              >
                Export PNG...
              </button>
            </div>
            <Screen picture={picture} name={file.name} />
            <p class="note caption">{picture.paletteSource}</p>
          </>
        )}
      </div>
    </section>
  );
}
