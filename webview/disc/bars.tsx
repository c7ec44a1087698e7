/** The strips above the files: tools, free space, and whatever needs the user's attention. */
import type { ComponentChildren, VNode } from 'preact';
import { count } from '../../src/common/wording';
import { focusFiles, Icon, Tool } from './controls';
import { runCommand, send } from './host';
import { menuContext, openMenu } from './menu-context';
import type { DiscModel, FileRow, FileSystemSummary, ImageModel, PageCommand } from './protocol';

interface ToolbarProps {
  image: ImageModel;
  disc: DiscModel;
  selected: FileRow[];
  /** The user whose row has the cursor. */
  user?: number;
  onShowDisc(): void;
  onShowSystem(): void;
}

function Space({ format, freeBytes, capacity }: FileSystemSummary): VNode {
  const kilobytes = (bytes: number): string => `${Math.floor(bytes / 1024)}K`;
  return (
    <span class="space" role="status">
      <span class="format">{format}</span>
      <span class="gauge" aria-hidden>
        <span style={{ width: `${100 - (100 * freeBytes) / capacity}%` }} />
      </span>
      <span class="free-space">
        {kilobytes(freeBytes)} free<span class="capacity"> of {kilobytes(capacity)}</span>
      </span>
    </span>
  );
}

export function Toolbar(props: ToolbarProps): VNode {
  const { image, disc, selected, user, onShowDisc, onShowSystem } = props;
  const keys = selected.map((file) => file.key);
  const live = selected.filter((file) => file.user !== undefined).length;
  // The button is about to be disabled or replaced, and would take the focus with it.
  const runOnFiles = (command: PageCommand): void => {
    focusFiles();
    runCommand(command, keys);
  };
  const locked = image.readOnly !== undefined;
  const faults = disc.faults.filter(({ severity }) => severity !== 'note').length;
  return (
    <div class="toolbar" role="group" aria-label="Disc actions">
      {disc.fileSystem && (
        <>
          <vscode-button
            icon="add"
            disabled={locked}
            onClick={() => runCommand('addFiles', [], user)}
          >
            Add Files...
          </vscode-button>
          <Tool
            icon="desktop-download"
            label={keys.length > 0 ? 'Extract...' : 'Extract All...'}
            disabled={disc.files.length === 0}
            onClick={() => runCommand('extract', keys)}
          />
          <Tool
            icon="rename"
            label="Rename..."
            disabled={locked || live !== 1}
            onClick={() => runCommand('rename', keys)}
          />
          {live === 0 && keys.length > 0 ? (
            <Tool
              icon="discard"
              label="Undelete"
              disabled={locked}
              onClick={() => runOnFiles('undelete')}
            />
          ) : (
            <Tool
              icon="trash"
              label="Delete"
              disabled={locked || live === 0}
              onClick={() => runOnFiles('delete')}
            />
          )}
        </>
      )}
      {disc.system && <Tool icon="chip" label="System Tracks" showsLabel onClick={onShowSystem} />}
      <span data-vscode-context={menuContext(image, selected, user)}>
        <Tool
          icon="ellipsis"
          label="More Actions..."
          showsLabel={!disc.fileSystem}
          onClick={(event) => {
            event.stopPropagation();
            openMenu(event.currentTarget as Element);
          }}
        />
      </span>
      <span class="spacer" />
      {faults > 0 && (
        <button class="link" onClick={onShowDisc}>
          <Icon name="warning" /> {count(faults, 'fault')}
        </button>
      )}
      {disc.fileSystem && <Space {...disc.fileSystem} />}
    </div>
  );
}

function Banner({ icon, children }: { icon: string; children: ComponentChildren }): VNode {
  return (
    <div class={`banner ${icon}`} role={icon === 'warning' ? 'alert' : 'note'}>
      <Icon name={icon} />
      {children}
    </div>
  );
}

export function CutOffBanner(): VNode {
  return (
    <Banner icon="warning">
      <span>
        The extension is not answering, so this disc cannot be edited or saved. If that lasts, run{' '}
        <b>Developer: Reload Window</b>, which keeps unsaved edits.
      </span>
    </Banner>
  );
}

export function Banners({ image }: { image: ImageModel }): VNode {
  const { archive, readOnly, disc, problem } = image;
  const keep = (which: 'mine' | 'disk') => () => send({ type: 'resolveConflict', keep: which });
  return (
    <>
      {image.hasConflict && (
        <Banner icon="warning">
          <span>{image.name} has changed on disk, and you have unsaved edits.</span>
          <vscode-button onClick={keep('disk')}>Reload from Disk</vscode-button>
          <vscode-button secondary onClick={keep('mine')}>
            Keep My Edits
          </vscode-button>
        </Banner>
      )}
      {readOnly && (disc || archive) && (
        <Banner icon="lock">
          <span>{readOnly}</span>
          {archive?.members.some((member) => member !== archive.member) && (
            <select
              aria-label="Disc image in the archive"
              value={archive.member}
              onChange={(event) => send({ type: 'showMember', member: event.currentTarget.value })}
            >
              {archive.members.map((member) => (
                <option key={member} value={member}>
                  {member}
                </option>
              ))}
            </select>
          )}
          <button class="link" onClick={() => runCommand('copyDisc')}>
            Copy Disc...
          </button>
        </Banner>
      )}
      {disc && (!disc.fileSystem || image.isFormatChosen) && !problem && (
        <Banner icon="info">
          <span>
            {disc.fileSystem
              ? `This disc is read in the format that you chose: ${disc.fileSystem.format}.`
              : 'This disc has no directory in a known format. These are its sectors.'}
          </span>
          <button class="link" onClick={() => runCommand('readAs')}>
            Read As Format...
          </button>
        </Banner>
      )}
    </>
  );
}
