/** What the disk says of a path, however it is spelt. */
import { realpathSync, statSync } from 'node:fs';
import { corePath } from '../../node/host';

/** Without links, and in the disk's own case and Unicode form. Unchanged if there is no such file. */
export function realPath(path: string): string {
  try {
    return corePath(realpathSync.native(path));
  } catch {
    return corePath(path);
  }
}

/** The same for all paths of one file or folder. Undefined if there is none. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no files.
    return ino === 0n ? realPath(path) : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}
