/** Checks what the page sends. The page shows strangers' discs, so the host trusts none of it. */
import type { ToHost } from '../../../webview/disc/protocol';
import { CODE_VIEWERS, MAX_DROP_FILES, PAGE_COMMANDS } from '../../../webview/disc/protocol';
import { FIELDS } from '../../disc/configuration-fields';
import { SYSTEM_PARTS } from '../../disc/system-tracks';
import { VIEWS } from '../../formats/views';
import {
  bytes,
  type Check,
  isMessage,
  listOf,
  oneOf,
  optional,
  shape,
  text,
  upTo,
} from '../checks';

const keys = listOf(text);
/** A row may belong to a user that only a damaged directory has; the edit then says so. */
const user = optional(upTo(0xff));
const mode = upTo(2);
const place = shape({ cylinder: upTo(0xff), side: upTo(1), index: upTo(0xff) });
const view = { key: text, viewer: oneOf(VIEWS), mode: optional(mode) };
const fileSubject = shape({ kind: oneOf(['file']), ...view });
const sectorSubject = shape({ kind: oneOf(['sector']), place });
const systemSubject = shape({
  kind: oneOf(['system']),
  part: oneOf(SYSTEM_PARTS),
  viewer: oneOf(CODE_VIEWERS),
});
const subject: Check = (value) =>
  [fileSubject, sectorSubject, systemSubject].some((is) => is(value));
const changes = shape(Object.fromEntries(FIELDS.map(({ name }) => [name, optional(text)])));

const CHECKS: Record<ToHost['type'], Check> = {
  ready: shape({}),
  ping: shape({}),
  selected: shape({ keys }),
  command: shape({ command: oneOf(PAGE_COMMANDS), keys, user }),
  inspect: shape({ subject }),
  openViewer: shape(view),
  exportPicture: shape({ key: text, mode }),
  writeByte: shape({ place, offset: upTo(0xffff), value: upTo(0xff) }),
  configure: shape({ changes }),
  copySystem: shape({}),
  showDiscsView: shape({}),
  dropUris: shape({ uris: listOf(text), user }),
  dropFiles: shape({ files: listOf(shape({ hostName: text, bytes }), MAX_DROP_FILES), user }),
  dropFailed: shape({ reason: text }),
  showMember: shape({ member: text }),
  resolveConflict: shape({ keep: oneOf(['mine', 'disk']) }),
};

export function isMessageFromPage(value: unknown): value is ToHost {
  return isMessage(CHECKS, value);
}
