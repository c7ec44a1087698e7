/** The bar under the picture: the machine's state, the drives' lights, and the buttons. */
import type { VNode } from 'preact';
import type { DriveLight, Frame, ScreenInput, ScreenOptions } from './protocol';

const STATE_NAMES = { running: 'Running', paused: 'Paused', ended: 'Ended' };

const TOGGLES: [keyof ScreenOptions, string, string][] = [
  ['showBeam', 'target', 'When paused, show the beam and the frame so far'],
  ['keysByPosition', 'game', 'Keys by position, for games'],
  ['sound', 'unmute', 'Sound'],
  ['fastDisc', 'save', 'Full speed while a disc or the tape is in use'],
  ['turbo', 'zap', 'Turbo'],
];

export interface BarProps {
  frame?: Omit<Frame, 'picture'>;
  options?: ScreenOptions;
  hasKeyboard: boolean;
  notice: string;
  send(input: ScreenInput): void;
}

interface ToolProps {
  icon: string;
  label: string;
  isOn?: boolean;
  disabled?: boolean;
  onClick(): void;
}

function Tool(props: ToolProps): VNode {
  return (
    <button
      class={`codicon codicon-${props.icon}`}
      title={props.label}
      aria-label={props.label}
      aria-pressed={props.isOn}
      disabled={props.disabled}
      // The keyboard stays with the CPC.
      onMouseDown={(event) => event.preventDefault()}
      onClick={props.onClick}
    />
  );
}

function Light({ name, drive }: { name: string; drive: DriveLight }): VNode {
  const label = `Drive ${name}: ${drive.hasDisc ? `track ${drive.track}` : 'empty'}`;
  return (
    <span
      class={drive.isActive ? 'drive active' : 'drive'}
      role="img"
      title={label}
      aria-label={label}
    >
      {name} {drive.hasDisc ? String(drive.track).padStart(2, '0') : '––'}
    </span>
  );
}

function statusOf({ frame, hasKeyboard, notice }: BarProps): string {
  if (!frame) return 'Starting';
  const hint = frame.state === 'running' && !hasKeyboard && 'Click to type';
  const beam = frame.beam && `beam at ${frame.beam.x}, ${frame.beam.y}`;
  return [STATE_NAMES[frame.state], notice || hint || beam].filter(Boolean).join(' · ');
}

export function Bar(props: BarProps): VNode {
  const { frame, options, send } = props;
  const status = statusOf(props);
  return (
    <>
      <span role="status" title={status}>
        {status}
      </span>
      {frame?.drives.map((drive, index) => (
        <Light
          name={'AB'[index]}
          drive={{ ...drive, isActive: drive.isActive && frame.state !== 'ended' }}
        />
      ))}
      <span role="toolbar" aria-label="Screen">
        {TOGGLES.map(([option, icon, label]) => (
          <Tool
            icon={icon}
            label={label}
            isOn={options?.[option] ?? false}
            onClick={() => send({ type: 'toggle', option })}
          />
        ))}
        <Tool
          icon="device-camera"
          label="Save a screenshot"
          onClick={() => send({ type: 'screenshot' })}
        />
        <Tool
          icon="debug-restart"
          label="Reset the CPC"
          disabled={frame?.state === 'ended'}
          onClick={() => send({ type: 'reset' })}
        />
      </span>
    </>
  );
}
