/** What the disk says of a path, however it is spelt. */
import { statSync } from 'node:fs';
import { realPath } from '../../hosts/node/disk-paths';

/** The same for all paths of one file or folder. Undefined if there is none. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives have no inode numbers.
    return ino === 0n ? realPath(path) : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}
