/** The whole page. */
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { Banners, CutOffBanner, Toolbar } from './bars';
import { coloursOf } from './colours';
import { focusFiles, Icon } from './controls';
import { DiscMap, sectorOn } from './disc-map';
import { DiscPane, SelectionPane } from './disc-pane';
import { useDrops } from './drops';
import { FilePane } from './file-pane';
import { FileTree } from './file-tree';
import { listen, runCommand, send, useIsCutOff, useKeptState } from './host';
import { menuContext } from './menu-context';
import type { DiscModel, ImageModel, SectorPlace, SystemPart } from './protocol';
import { groupOf, OTHER_GROUPS, type Selection } from './rows';
import { SectorPane } from './sector-pane';
import { SystemPane } from './system-pane';

function Problem({ image }: { image: ImageModel }): VNode {
  return (
    <div class="problem" role="alert">
      <Icon name={image.canFormat ? 'info' : 'error'} />
      <p>{image.problem}</p>
      {image.canFormat && (
        <vscode-button onClick={() => runCommand('format')}>Format...</vscode-button>
      )}
    </div>
  );
}

function DropHint({ hover }: { hover?: { user?: number } }): VNode {
  if (hover) return <footer>Drop to add to user {hover.user ?? 0}.</footer>;
  return (
    <footer>
      Hold <kbd>Shift</kbd> to drop files here.
      <span class="more">
        {' '}
        Or drop them on the{' '}
        <button class="link" onClick={() => send({ type: 'showDiscsView' })}>
          Discs view
        </button>
        , with no Shift.
      </span>
    </footer>
  );
}

function DiscEditor({ image, disc }: { image: ImageModel; disc: DiscModel }): VNode {
  const [selection, setSelection] = useKeptState<Selection>('selection', { keys: [] });
  const [collapsed, setCollapsed] = useKeptState('collapsed', OTHER_GROUPS);
  const [place, setPlace] = useKeptState<SectorPlace | undefined>('place', undefined);
  const [part, setPart] = useKeptState<SystemPart | undefined>('part', undefined);
  const hover = useDrops();
  const colours = useMemo(() => coloursOf(disc.files), [disc]);
  const selected = disc.files.filter((file) => selection.keys.includes(file.key));
  const keys = selected.map((file) => file.key);
  const focused = disc.files.find((f) => [f.key, groupOf(f)].includes(selection.focus ?? ''));
  const sector = place && sectorOn(disc, place);
  const takesDrops = disc.fileSystem !== undefined && !image.readOnly;

  function onSelect(next: Selection): void {
    setSelection(next);
    setPlace(undefined);
    setPart(undefined);
  }

  /** With no part of the system tracks, it shows the faults. */
  function showOfDisc(systemPart?: SystemPart): void {
    onSelect({ keys: [] });
    setPart(systemPart);
    // In a small editor the pane lies below the fold.
    document.querySelector('.detail')?.scrollIntoView({ block: 'nearest' });
  }

  useEffect(() => {
    // VS Code gives the focus to the page as a whole.
    const onFocus = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) focusFiles();
    };
    onFocus();
    window.addEventListener('focus', onFocus);
    return () => window.removeEventListener('focus', onFocus);
  }, []);
  useEffect(() => send({ type: 'selected', keys }), [JSON.stringify(keys)]);
  useLayoutEffect(() =>
    listen((message) => {
      if (message.type !== 'select') return;
      const [first] = message.keys;
      setSelection({ keys: message.keys, focus: first, anchor: first });
      setPlace(message.sector);
      setPart(undefined);
      setCollapsed(
        collapsed.filter((group) => message.keys.length === 0 || OTHER_GROUPS.includes(group)),
      );
    }),
  );

  function detail(): VNode {
    if (place && sector) {
      return <SectorPane key={JSON.stringify(place)} {...{ image, disc, place, sector }} />;
    }
    if (part && disc.system) {
      return <SystemPane {...{ image, part }} system={disc.system} onPart={setPart} />;
    }
    if (selected.length === 1) return <FilePane key={keys[0]} image={image} file={selected[0]} />;
    if (selected.length > 1) return <SelectionPane files={selected} />;
    return <DiscPane name={image.name} disc={disc} />;
  }

  return (
    <>
      <Toolbar
        {...{ image, disc, selected }}
        user={focused?.isOdd ? undefined : focused?.user}
        onShowDisc={() => showOfDisc()}
        onShowSystem={() => showOfDisc(part ?? 'configuration')}
      />
      <main class={hover && takesDrops ? 'dropping' : undefined}>
        <div class="browser">
          {disc.fileSystem && (
            <FileTree
              {...{ image, colours, selection, collapsed, onSelect }}
              files={disc.files}
              onCollapse={setCollapsed}
            />
          )}
          <DiscMap {...{ disc, colours }} lit={keys} cursor={sector && place} onPick={setPlace} />
        </div>
        {detail()}
      </main>
      {takesDrops && <DropHint hover={hover} />}
    </>
  );
}

export function Editor(): VNode | null {
  const [image, setImage] = useState<ImageModel>();
  useLayoutEffect(() => {
    send({ type: 'ready' });
    return listen((message) => message.type === 'image' && setImage(message.image));
  }, []);
  const cutOff = useIsCutOff() ? <CutOffBanner /> : null;
  if (!image) return cutOff;
  return (
    <div
      class="disc-editor"
      role="region"
      aria-label={image.name}
      data-vscode-context={menuContext(image, [])}
    >
      {cutOff}
      <Banners image={image} />
      {image.disc && !image.problem ? (
        <DiscEditor image={image} disc={image.disc} />
      ) : (
        <Problem image={image} />
      )}
    </div>
  );
}
