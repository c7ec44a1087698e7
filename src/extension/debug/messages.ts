/** The messages between the extension and the worker thread that runs a machine. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import {
  OPTIONS,
  type ScreenInput,
  type ScreenOptions,
  type ScreenUpdate,
} from '../../../webview/screen/protocol';
import type { Diagnostic } from '../../assembler/assemble';
import type { ChangedImage } from '../../launch/loaded-disc';
import { KEY_COUNT } from '../../machine/key-layout';
import { type Check, isMessage, listOf, oneOf, optional, shape, text, upTo } from '../checks';

export type ToWorker =
  | { type: 'dap'; message: DebugProtocol.ProtocolMessage }
  | { type: 'screen'; input: ScreenInput }
  | { type: 'options'; options: ScreenOptions }
  /** Before `initialize`. */
  | { type: 'fold mistakes' }
  | { type: 'warm up' }
  | { type: 'shutdown' };

export type FromWorker =
  | { type: 'dap'; message: DebugProtocol.ProtocolMessage }
  | { type: 'warm' }
  | { type: 'launched'; model: string }
  | { type: 'screen'; update: ScreenUpdate }
  | { type: 'diagnostics'; diagnostics: Diagnostic[] }
  | { type: 'disc'; path: string; image: Uint8Array | undefined }
  /** What would be lost if the thread ended now. */
  | { type: 'unsaved'; discs: ChangedImage[] }
  /** The run has ended, and the user is to say what becomes of these. */
  | { type: 'written'; discs: ChangedImage[] };

const CHECKS: Record<ScreenInput['type'], Check> = {
  loaded: shape({}),
  ready: shape({}),
  press: shape({
    id: text,
    keys: listOf(upTo(KEY_COUNT - 1), KEY_COUNT),
    isCharacter: oneOf([true, false]),
  }),
  release: shape({ id: optional(text) }),
  paste: shape({ text }),
  toggle: shape({ option: oneOf(OPTIONS) }),
  reset: shape({}),
  screenshot: shape({}),
};

export function isScreenInput(message: unknown): message is ScreenInput {
  return isMessage(CHECKS, message);
}
