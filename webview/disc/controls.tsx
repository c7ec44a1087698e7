/** Small controls in VS Code's style. */
import '@vscode-elements/elements/dist/vscode-button/index.js';
import '@vscode-elements/elements/dist/vscode-toolbar-button/index.js';
import type { ComponentChildren, HTMLAttributes, VNode } from 'preact';

type CustomElement<Properties> = HTMLAttributes<HTMLElement> & Partial<Properties>;

declare module 'preact' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- JSX is typed by a namespace
  namespace JSX {
    interface IntrinsicElements {
      'vscode-button': CustomElement<{ icon: string; secondary: boolean; disabled: boolean }>;
      'vscode-toolbar-button': CustomElement<{
        icon: string;
        label: string;
        toggleable: boolean;
        checked: boolean;
      }>;
    }
  }
}

/** Keeps a key that the page has used from the browser, and from VS Code's own key bindings. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** Puts the keyboard in the file tree, or in the map if there is none. */
export function focusFiles(): void {
  document.querySelector<HTMLElement>('[role=treegrid], [role=grid]')?.focus();
}

export function Icon({ name, label }: { name: string; label?: string }): VNode {
  const meaning = label ? ({ role: 'img', 'aria-label': label } as const) : { 'aria-hidden': true };
  return <span class={`codicon codicon-${name}`} title={label} {...meaning} />;
}

interface ToolProps {
  icon: string;
  label: string;
  /** Writes the label beside the icon. */
  showsLabel?: boolean;
  disabled?: boolean;
  onClick(event: MouseEvent): void;
}

export function Tool({ icon, label, showsLabel, disabled, onClick }: ToolProps): VNode {
  return (
    <vscode-toolbar-button
      icon={icon}
      label={label}
      title={label}
      inert={disabled}
      onClick={onClick}
    >
      {showsLabel && <span class="tool-label">{label}</span>}
    </vscode-toolbar-button>
  );
}

interface ChoiceProps<T> {
  label: string;
  /** Tabs choose what is shown below them; radio buttons set an option. */
  role: 'tab' | 'radio';
  options: [value: T, label: string][];
  value: T;
  onChange(value: T): void;
}

/** One of a few, with one tab stop; the arrow keys choose. */
export function Choice<T>({ label, role, options, value, onChange }: ChoiceProps<T>): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: options.length - 1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    consume(event);
    const next = (options.findIndex(([option]) => option === value) + step) % options.length;
    onChange(options[next][0]);
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  const isTabs = role === 'tab';
  return (
    <div role={isTabs ? 'tablist' : 'radiogroup'} aria-label={label} onKeyDown={onKeyDown}>
      {options.map(([option, text]) => (
        <button
          key={text}
          role={role}
          {...{ [isTabs ? 'aria-selected' : 'aria-checked']: option === value }}
          tabIndex={option === value ? 0 : -1}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

interface PaneHeaderProps {
  title: string;
  /** Stays at the right of the first line, however the rest wraps. */
  action?: ComponentChildren;
  children?: ComponentChildren;
}

export function PaneHeader({ title, action, children }: PaneHeaderProps): VNode {
  return (
    <header>
      {action && <div class="action">{action}</div>}
      <h2>{title}</h2> {children}
    </header>
  );
}

/** Named values in a wrapping line. Those without a value are left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  return (
    <dl class="facts">
      {known.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
