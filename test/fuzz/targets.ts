/** Every parser of ours. Each entry makes its seeds, and gives a Target. */
import * as contents from './targets/contents';
import { debugFiles } from './targets/debug-files';
import { basicExpressions, expressions } from './targets/debugging';
import { archive, disc, drive, xpb } from './targets/discs';
import { binary, tape } from './targets/machine';
import { snapshot } from './targets/snapshots';
import { ASSEMBLERS, editing, manifest } from './targets/sources';

export const TARGETS = {
  ...{ disc, drive, archive, xpb, snapshot, tape, binary },
  'basic-tokens': contents.basicTokens,
  'basic-text': contents.basicListing,
  screen: contents.screen,
  'host-file': contents.hostFile,
  configuration: contents.configuration,
  'basic-expressions': basicExpressions,
  'debug-files': debugFiles,
  ...{ expressions, manifest, editing, ...ASSEMBLERS },
};
