import * as path from 'node:path';
import type { DiscAddress } from '../disc/open-documents';
import { localPath } from '../storage';

/** How a launch names a disc. One of an archive's is `game.zip/side-b.dsk`. */
export function discPathOf({ image, member }: DiscAddress): string {
  return path.join(localPath(image), member ?? '');
}
