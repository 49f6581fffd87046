import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sync as writeAndRename } from 'write-file-atomic';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'it is a loop of symbolic links',
  ENOTDIR: 'a file stands where its folder should be',
  EEXIST: 'a file stands where its folder should be',
};

/**
 * A rename needs only the folder's permission and replaces anything, so the file itself is asked
 * first.
 */
function writableTarget(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const dangling = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return dangling
      ? writableTarget(resolve(realpathSync(dirname(path)), readlinkSync(path)))
      : path;
  }
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
  return path;
}

/**
 * Replaces a file's text in one step, or creates the file and its folders. The mode and owner stay,
 * and a symbolic link stays a link to the new text. Throws an error whose message is the cause
 * alone, such as `permission denied`.
 */
export function writeFileAtomic(path: string, text: string): void {
  try {
    const target = writableTarget(path);
    mkdirSync(dirname(target), { recursive: true });
    writeAndRename(target, text);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new Error(cause, { cause: error }) : error;
  }
}
