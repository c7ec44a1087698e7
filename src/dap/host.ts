import type { Diagnostic } from '../assembler/assemble';
import type { Debugger } from '../debugger/debugger';
import type { ChangedImage } from '../launch/loaded-disc';
import type { LaunchHost } from '../launch/options';

/** Somewhere to show the machine. With one, the machine keeps to real time. */
export interface Screen {
  /** The user has asked it not to keep to real time just now. */
  readonly wantsFullSpeed: boolean;
  /** Before and after each slice of work, and when a stopped machine has been changed. */
  update(state: 'running' | 'paused' | 'ended'): void;
}

/** What a debug adapter needs from the place where it runs: an editor, or `cpc dap`. */
export interface AdapterHost extends LaunchHost {
  /** The exception filters that are on at first are offered as one. */
  readonly foldsMistakes?: boolean;
  /** Gives each run its screen. */
  openScreen?(target: Debugger): Screen;
  /** The assembler's errors and warnings for each launch, even if there are none. */
  showDiagnostics?(diagnostics: Diagnostic[]): void;
  /** An image's disc as the CPC has it now; undefined when that no longer differs, or matters. */
  showDisc?(path: string, image: Uint8Array | undefined): void;
  /** Decides what becomes of written discs. With no one to ask, they are saved as copies. */
  askToKeep?(discs: ChangedImage[]): void;
}
